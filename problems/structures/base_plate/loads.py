"""The strength combinations on a base. It is symmetric, so only the axial load keeps its sign."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from optimizer.kinds import Array
from optimizer.model.space import Design
from problems.codes.design_guide_1 import mu, phi_f
from problems.loads.record import Load, named_cases
from problems.structures.base_plate.case import BasePlateCase


class Demands(NamedTuple):
    """Each field has an entry for each combination."""

    names: list[str]
    axial: Array
    moment_x: Array
    moment_y: Array
    shear_x: Array
    shear_y: Array
    seismic: Array  # whether the rules for anchors in an earthquake apply
    by_friction: Array
    on_rods: Array  # whether the rods take a shear

    @classmethod
    def of(cls, case: BasePlateCase) -> "Demands":
        distinct: dict[tuple[float, ...], str] = {}
        for name, load, seismic in _combinations(case):
            sizes = map(abs, (load.moment_x, load.moment_y, load.shear_x, load.shear_y))
            distinct.setdefault((load.axial, *sizes, seismic), name)
        # Of the loads that are only axial, the two extremes govern.
        concentric = [row[0] for row in distinct if not any(row[1:])]
        extremes = min(concentric, default=0), max(concentric, default=0)
        kept = {row: name for row, name in distinct.items() if any(row[1:]) or row[0] in extremes}
        axial, moment_x, moment_y, shear_x, shear_y, marked = np.array(list(kept)).T
        shear, in_earthquake = np.hypot(shear_x, shear_y), marked > 0
        held = (shear > 0) & (not case.anchors.shear_lug)
        by_friction = held & case.method.friction & ~in_earthquake & (shear <= phi_f * mu * axial)
        forces = axial, moment_x, moment_y, shear_x, shear_y
        return cls(list(kept.values()), *forces, in_earthquake, by_friction, held & ~by_friction)

    def stacked(self, design: Design) -> "Demands":
        return Demands(self.names, *map(design.stack, self[1:]))

    @property
    def shear(self) -> Array:
        return np.hypot(self.shear_x, self.shear_y)


def amplifies_earthquake(case: BasePlateCase) -> bool:
    return "seismic" in case.loads.by_type and case.method.seismic_anchors is not False


def _combinations(case: BasePlateCase) -> Iterator[tuple[str, Load, bool]]:
    """The name and the load of each, and whether the rules for anchors in an earthquake apply."""
    loads, method = case.loads, case.method
    for name, stated in named_cases(loads.factored, "factored"):
        yield name, stated, bool(method.seismic_anchors)
    if not loads.by_type:
        return
    for combination, load in loads.combined(case.site.standard, "LRFD", case.site.sds):
        if amplifies_earthquake(case) and (factor := combination.factor("E")):
            amplified = load.plus(loads.by_type["seismic"], factor * (method.overstrength - 1))
            yield combination.name.replace("E", "Ω0 E"), amplified, True
        else:
            yield combination.name, load, False
