"""A footing's loads and the pressure under it. A strip is a pad one foot long, under a column of that length."""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from optimizer.kinds import Array
from optimizer.model.space import Design
from optimizer.units import FOOT
from problems.codes.asce7.combinations import Basis
from problems.loads.record import LOAD_TYPES, Load
from problems.mechanics.contact import FARTHEST, Plane
from problems.structures.spread_footing.case import SpreadFootingCase

STRIP = FOOT
X, Y = 0, 1


class Loading(NamedTuple):
    """Loads on top of the footing, by combination. Moments and shears are by the axis along which they tip it."""

    names: list[str]
    dead: Array  # the factor
    water: Array  # the factor on buoyancy
    transient: Array  # wind or earthquake acts
    down: Array
    up: Array
    moments: tuple[Array, Array]
    shears: tuple[Array, Array]
    factored: bool

    @classmethod
    def of(cls, case: SpreadFootingCase, basis: Basis) -> "Loading":
        found, totals = zip(*case.loads.combined(case.site.standard, basis, case.site.sds), strict=True)
        _, along_x, along_y, shear_x, shear_y = np.array([_actions(total) for total in totals]).T
        by_type = {LOAD_TYPES[name]: _actions(load)[0] for name, load in case.loads.by_type.items()}
        axial = np.array([[each.factor(symbol) * force for symbol, force in by_type.items()] for each in found])
        dead = np.array([each.factor("D") for each in found])
        return cls(
            [each.name for each in found],
            dead,
            # In service it is H, which 0.6D does not lessen (ASCE 7 2.4.1). The slab's own forces hardly feel it.
            np.ones(len(dead)) if basis == "ASD" else dead,
            np.array([each.is_transient for each in found]),
            np.maximum(axial, 0).sum(axis=1),
            np.maximum(-axial, 0).sum(axis=1),
            (along_x, along_y),
            (shear_x, shear_y),
            basis == "LRFD",
        )

    @property
    def axial(self) -> Array:
        return self.down - self.up

    def tips(self, axis: int) -> bool:
        return bool(self.moments[axis].any() or self.shears[axis].any())


def _actions(load: Load) -> Array:
    on_wall = STRIP * np.array([load.line_load, load.line_moment, 0, load.line_shear, 0])
    return np.array([load.axial, load.moment_y, load.moment_x, load.shear_x, load.shear_y]) + on_wall


class Pad:
    def __init__(self, case: SpreadFootingCase, design: Design, shape: str) -> None:
        self.case, self.design, self.strip = case, design, shape == "strip"
        length = design.length if shape == "rectangular" else np.array(STRIP) if self.strip else design.width
        self.sides = (design.width, length)
        self.column = (case.column.width, STRIP if self.strip else case.column.length or case.column.width)
        self.axes = (X,) if self.strip else (X, Y)
        self.area = design.width * length
        self.thickness = design.thickness
        self.depth = np.maximum(case.depth, design.thickness)

    @cached_property
    def overburden(self) -> Array:
        """The footing and the soil on it, as a pressure."""
        cover = self.case.ground.total_stress(self.depth - self.thickness)
        return self.case.concrete.unit_weight * self.thickness + cover

    @property
    def buoyancy(self) -> Array:
        return 0.0 if self.case.soil.water_table is None else self.case.ground.pore_pressure(self.depth)

    def overhang(self, axis: int, for_moment: bool = False) -> Array:
        """Distance from the edge to the critical section, ACI 318 Table 13.2.7.1."""
        share = 0.5 if for_moment and self.case.column.material == "masonry" else 1
        return np.maximum(self.sides[axis] - share * self.column[axis], 0) / 2


class Reaction:
    """What the soil gives back, with the combinations on the leading axis."""

    def __init__(self, pad: Pad, loading: Loading) -> None:
        stack = pad.design.stack
        self.pad, self.names = pad, loading.names
        self.overburden = stack(loading.dead) * pad.overburden - stack(loading.water) * pad.buoyancy
        self.load = stack(loading.axial) + self.overburden * pad.area
        self.moments = [
            np.abs(stack(moment) + stack(shear) * pad.thickness)
            for moment, shear in zip(loading.moments, loading.shears, strict=True)
        ]
        self.ballast = self._ballast() if loading.factored else 0.0
        if np.any(self.ballast):
            self.overburden = self.overburden + self.ballast / pad.area
            self.load = self.load + self.ballast
        self.bears = self.load > 0
        self.shares = [
            np.where(self.bears, m / (self.load * s), 0) for m, s in zip(self.moments, pad.sides, strict=True)
        ]

    def _ballast(self) -> Array:
        """The weight that would keep the resultant on the base. Without it, the slab would not feel the whole load."""
        along_x, along_y = (m / (FARTHEST * side) for m, side in zip(self.moments, self.pad.sides, strict=True))
        return np.maximum(np.maximum(along_x, along_y) - self.load, 0)

    @cached_property
    def plane(self) -> Plane:
        return Plane.of(*self.shares)

    @property
    def on_the_base(self) -> Array:
        return self.bears & (np.maximum(*self.shares) < FARTHEST)

    def cantilever(self, axis: int, reach: Array, lighter_side: bool = False) -> tuple[Array, Array]:
        """The net upward force on the outer `reach` of one side, and its moment about the inner end."""
        side = self.pad.sides[axis]
        plane = self.plane.turned() if axis == Y else self.plane
        force, moment = (plane.mirrored() if lighter_side else plane).beyond(0.5 - reach / side)
        load, weight = np.maximum(self.load, 0), self.overburden * self.pad.sides[1 - axis] * reach
        return load * force - weight, load * side * moment - weight * reach / 2
