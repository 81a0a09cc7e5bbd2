"""What the chapters share."""

from collections.abc import Callable

import numpy as np

from optimizer.kinds import Array, Stress
from optimizer.model.space import Rows
from optimizer.units import KSI

E: Stress = 29_000 * KSI
G: Stress = 11_200 * KSI


def by_shape(section: Rows, i: Callable[[], Array], round_: Callable[[], Array], rect: Callable[[], Array]) -> Array:
    """Each section's value from the clause for its shape. A clause runs only if such a section is present."""
    value: Array = np.nan
    for present, rule in ((section.is_i, i), (section.is_round, round_), (section.is_rect, rect)):
        if present.all():
            return rule()
        if present.any():
            value = np.where(present, rule(), value)
    return value
