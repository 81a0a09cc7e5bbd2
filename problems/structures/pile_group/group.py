"""The geometry of a group and its cap, and the pile loads under a rigid cap."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from optimizer.kinds import Area, Array, Force, Length, Moment, Ratio
from optimizer.model.space import Design, Rows
from optimizer.units import FORCE, INCH, MOMENT
from optimizer.worksheet.steps import clause, given, recording
from problems.components.piles.single import SinglePile
from problems.structures.pile_group.case import PileGroupCase
from problems.structures.pile_group.loads import AXES, Cases, X, Y


class Line(NamedTuple):
    """The piles at one distance from the center, on one side. `count` is zero where a layout has no such line."""

    at: Array
    count: Array


@dataclass(frozen=True)
class Group:
    """Pairs are by axis."""

    case: PileGroupCase
    piles: SinglePile
    design: Design

    def either(self, name: str, axis: int) -> Array:
        """The variable `name`, or its twin for one axis."""
        return getattr(self.design, name if hasattr(self.design, name) else f"{name}_{'xy'[axis]}")

    @property
    def section(self) -> Rows:
        return self.design.section

    @property
    def head(self) -> float:
        return self.case.cap.depth

    @property
    def count(self) -> Array:
        return self.design.layout.count

    @cached_property
    def along(self) -> tuple[Array, Array]:
        return self.design.layout.along_x, self.design.layout.along_y

    @cached_property
    def spacing(self) -> tuple[Array, Array]:
        return self.either("spacing", X), self.either("spacing", Y)

    @cached_property
    def closest(self) -> Array:
        on_the_grid = np.minimum(*(np.where(self.along[a] > 1, self.spacing[a], np.inf) for a in AXES))
        return np.minimum(on_the_grid, np.where(self.has_center, self.to_corner, np.inf))

    @cached_property
    def has_center(self) -> Array:
        """Where a pile is added between the four of a 2x2."""
        return self.design.layout.center > 0

    @cached_property
    def to_corner(self) -> Array:
        return np.hypot(*self.reach)

    @cached_property
    def reach(self) -> list[Array]:
        """Distance from the center to the outer piles' centers."""
        return [(self.along[a] - 1) / 2 * self.spacing[a] for a in AXES]

    @cached_property
    def squares(self) -> list[Array]:
        """Σx² and Σy²."""
        layout = self.design.layout
        return [layout.squares_x * self.spacing[X] ** 2, layout.squares_y * self.spacing[Y] ** 2]

    @cached_property
    def outline(self) -> list[Array]:
        """The group's size across the piles' outer faces."""
        return [2 * reach + self.section.width for reach in self.reach]

    @cached_property
    def edge(self) -> Array:
        if hasattr(self.design, "edge_distance"):
            return self.design.edge_distance
        clear = self.case.limits.edge_clearance + 3 * INCH
        minimum = np.maximum(self.nominal_width / 2 + clear, self.design.thickness / 3)  # larger bars need longer hooks
        return np.ceil(minimum / (3 * INCH) - 1e-9) * 3 * INCH

    @cached_property
    def nominal_width(self) -> Array:
        """An HP12 counts as 12 in, whatever it measures."""
        return np.where(self.section.is_i, np.floor(self.section.width / INCH + 1e-9) * INCH, self.section.width)

    @cached_property
    def sides(self) -> list[Array]:
        return [2 * (reach + self.edge) for reach in self.reach]

    @cached_property
    def area(self) -> Array:
        return self.sides[X] * self.sides[Y]

    @cached_property
    def embedment(self) -> Array:
        return self.case.cap.pile_embedment or (1.5 * self.nominal_width if self.fixed else 6 * INCH)

    @property
    def fixed(self) -> bool:
        return self.case.pile.head == "fixed"

    @cached_property
    def d(self) -> Array:
        """One depth for both ways and any bars, so that each mat can be chosen alone."""
        below = self.embedment + self.case.concrete.cover + self.case.cap.bar_diameter
        return np.maximum(self.design.thickness - below, 1e-3 * INCH)

    @cached_property
    def column(self) -> tuple[float, float]:
        column = self.case.column
        share = np.sqrt(np.pi) / 2 if column.shape == "round" else 1.0
        return share * column.sizes[X], share * column.sizes[Y]

    def lines(self, axis: int) -> list[Line]:
        """Lines of piles from the outside in. The line through the center adds no shear or moment to the cap."""
        found = []
        for k in range(int(np.max(self.along[axis])) // 2):
            at = self.reach[axis] - k * self.spacing[axis]
            across = np.where(self.design.layout.ring * k > 0, 2, self.along[1 - axis])
            found.append(Line(at, across * (2 * k + 1 < self.along[axis])))
        return found

    @cached_property
    def overburden(self) -> tuple[Array, Array]:
        """The pressure of the cap and the soil on it: total, and less any buoyancy."""
        ground, thickness = self.piles.ground, self.design.thickness
        top = np.maximum(self.head - thickness, 0)
        total = self.case.concrete.unit_weight * thickness + ground.total_stress(top)
        return total, total - ground.pore_pressure(self.head)


@clause("P,pile", "rigid cap; the most loaded pile")
def max_pile_load(N: Force, n: Ratio, Mx: Moment, My: Moment, x: Length, y: Length, Σxx: Area, Σyy: Area) -> Force:
    return N / n + My * x / Σxx + Mx * y / Σyy


@clause("P,pile", "rigid cap; the least loaded pile")
def min_pile_load(N: Force, n: Ratio, Mx: Moment, My: Moment, x: Length, y: Length, Σxx: Area, Σyy: Area) -> Force:
    return N / n - My * x / Σxx - Mx * y / Σyy


class Actions:
    """The loads at the cap's underside, with the load cases on the leading axis."""

    def __init__(self, group: Group, cases: Cases) -> None:
        self.group, self.cases, self.names = group, cases, cases.names
        stack = group.design.stack
        self.pressure = stack(cases.weight_factor) * np.where(stack(cases.light), *group.overburden[::-1])
        self.axial = stack(cases.axial) + self.pressure * group.area
        self.shears = [np.abs(shear) for shear in self._turned(cases.shears)]

    @cached_property
    def _direction(self) -> tuple[Array, Array]:
        direction = self.group.design.stack(self.cases.direction)
        if np.isnan(direction).any():
            x, y = (self.group.reach[a] / np.maximum(self.group.squares[a], 1e-9) for a in AXES)
            direction = np.where(np.isnan(direction), np.arctan2(y, x), direction)
        return np.round(np.cos(direction), 15), np.round(np.sin(direction), 15)

    def _turned(self, pair: Array) -> list[Array]:
        (cos, sin), (x, y) = self._direction, map(self.group.design.stack, pair)
        return [x * cos, y + x * sin]

    @cached_property
    def at_top(self) -> list[Array]:
        """The column's moments, with their signs."""
        return self._turned(self.cases.moments)

    @cached_property
    def moments(self) -> list[Array]:
        shears = self._turned(self.cases.shears)
        return [np.abs(self.at_top[a] + shears[a] * self.group.design.thickness) for a in AXES]


class Reactions:
    """A pile at (x, y) carries `mean` + `slopes` · (x, y), with x and y measured toward the pressed corner."""

    def __init__(self, actions: Actions, fixing: list[Array]) -> None:
        """Distribute the loads.

        `fixing` sums the moments at fixed heads, which the piles' axial loads must also balance.
        """
        self.actions, self.group, self.names = actions, actions.group, actions.names
        self.moments = [actions.moments[a] + fixing[a] for a in AXES]
        self.squares = [np.where(squares > 0, squares, 1.0) for squares in self.group.squares]  # a row has no reach
        self.mean = actions.axial / self.group.count
        self.slopes = [self.moments[a] / self.squares[a] for a in AXES]
        spread = self.slopes[X] * self.group.reach[X] + self.slopes[Y] * self.group.reach[Y]
        self.maximum, self.minimum = self.mean + spread, self.mean - spread

    def note(self, minimum: bool = False) -> None:
        """Puts the distribution among the steps of the check that follows."""
        if not recording():
            return
        actions, group = self.actions, self.group
        if actions.cases.weight_factor.any():
            given("W", actions.pressure * group.area, FORCE, "the cap and the soil on it, times their factor")
        N = given("N", actions.axial, FORCE, "at the cap's underside")
        source = "at the cap's underside" + ", with the moments at the piles' heads" * group.fixed
        My, Mx = (given(name, moment, MOMENT, source) for name, moment in zip(("My", "Mx"), self.moments, strict=True))
        (min_pile_load if minimum else max_pile_load)(N, group.count, Mx, My, *group.reach, *self.squares)
