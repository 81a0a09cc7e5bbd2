"""The limits on a mount's ratios that one search holds it to."""

from collections.abc import Collection, Iterable, Mapping
from typing import NamedTuple

import numpy as np

from optimizer.kinds import Array
from optimizer.model.check import PASSING, Check
from problems.structures.solar_mount.check_ids import IN_INTERACTION, PART_OF, PARTS

MARGIN = 1 + 1e-12  # a bound is summed in another order than the figure that it bounds


class Caps(NamedTuple):
    ratios: Mapping[str, float]  # the maximum, by part. A detailing rule's is always 1.
    waived: Collection[str]  # ids of checks that have none

    @classmethod
    def even(cls, ratio: float, waived: Collection[str]) -> "Caps":
        return cls(dict.fromkeys(PARTS, ratio), waived)

    def of(self, check: Check) -> float:
        return PASSING if check.kind == "detailing" else self.ratios[PART_OF[check.id]]

    def allow(self, checks: Iterable[Check], shape: tuple[int, ...]) -> Array:
        """Whether a bound allows each candidate: no check is past its cap by more than round-off."""
        passes, ndim = np.ones(shape, bool), len(shape)
        for check in checks:
            if check.id in self.waived or (check.id in IN_INTERACTION and IN_INTERACTION[check.id] not in self.waived):
                continue
            demand, applies = check.worst_demand(ndim)
            holds = demand <= self.of(check) * MARGIN * check.capacity
            if applies is not True:
                holds = holds | ~applies
            passes &= holds.all(axis=0) if holds.ndim > ndim else holds
        return passes
