"""The pile as a beam on its anchors, at one depth of the cut.

Depths run from the top of the wall. Shear and moment are positive in the sense of the retained soil's push.
"""

from typing import NamedTuple

import numpy as np

from optimizer.kinds import Array, Length, MomentPerLength, Pressure
from optimizer.worksheet.steps import clause, given
from problems.components.shoring.inputs import GEC4
from problems.components.shoring.lagging import BENDING
from problems.structures.anchored_wall.pressure import Cut

IN_SPAN = np.linspace(0, 1, 101)


@clause("M span", f"{GEC4} 5.4.1, tributary area method")
def span_moment(pressure: Pressure, span: Length) -> MomentPerLength:
    return pressure * span**2 / 10


class Forces(NamedTuple):
    """Forces on one pile, which is the last axis."""

    loads: Array  # horizontal, by row
    reaction: Array  # at the bottom of the cut
    moment: Array
    shear: Array
    embedment: Array  # required below this cut


class Beam:
    def __init__(self, cut: Cut, rows: tuple[float, ...], method: str, safety_factor: float, seismic: float) -> None:
        self.cut, self.rows, self.safety_factor = cut, np.array(rows), safety_factor
        self.method = method
        self.earth = cut.earth(rows)
        self.push = cut.push(rows, seismic)
        self.supports = np.append(rows, cut.depth)
        self.thrust = self.push.integral(cut.depth, 1)
        self.loads = self._tributary() if self.method == "tributary" else self._hinged()
        self.reaction = self.thrust - self.loads.sum()
        self.rests_on_passive = self.method == "free_earth" and self.reaction > 0

    @property
    def name(self) -> str:
        return ", ".join(filter(None, [self.method.replace("_", " "), self.cut.loading.name]))

    def _tributary(self) -> Array:
        """Each row takes the pressure from midspan to midspan."""
        return np.diff(self.push.integral((self.supports[:-1] + self.supports[1:]) / 2, 1), prepend=0)

    def _hinged(self) -> Array:
        """There is no moment at any row but the first, nor at the cut."""
        hinges = self.supports[1:]
        return np.linalg.solve(np.maximum(hinges[:, None] - self.rows, 0), self.push.integral(hinges, 2))

    def solve(self, s: Array, b: Array, bp: Array) -> Forces:
        """Solve for piles at the spacing `s`. Below the cut, soil drives on the width `b` and resists on `bp`."""
        loads, cut = self.loads[:, None] * s, self.cut.depth
        if self.rests_on_passive:
            loads, tip = self.free_earth(s, b, bp)
            moment, shear = self._extremes_on_passive(loads, tip, s, b, bp)
        else:
            moment = self.greatest_moment() * s
            shear = np.abs(self._above_cut(self._sides, 1, self.loads[:, None], 1.0)).max() * s
        embedment = self._tip(s, b, bp, self.safety_factor) - cut
        return Forces(loads, self.thrust * s - loads.sum(axis=0), moment, shear, embedment)

    @property
    def _sides(self) -> Array:
        """Where the shear above the cut is greatest."""
        return np.concatenate([self.rows, self.rows + 1e-6, [self.cut.depth]])[:, None]

    @property
    def _in_spans(self) -> Array:
        return (self.rows + np.diff(self.supports) * IN_SPAN[:, None]).reshape(-1, 1)

    def _extremes_on_passive(self, loads: Array, tip: Array, s: Array, b: Array, bp: Array) -> tuple[Array, Array]:
        """The greatest moment and shear under free earth support; NaN where the toe finds no balance."""
        toe = self.cut.toe
        count = int(np.searchsorted(toe.depths, np.nan_to_num(tip).max())) + 1
        depths = toe.depths[:count, None]
        shears = self._above_cut(self._sides, 1, loads, s)
        at_cut = self._above_cut(self._sides[-1:], 2, loads, s)
        toe_moments = at_cut + shears[-1] * (depths - self.cut.depth) + toe.net(2, b, bp, count)
        toe_shears = shears[-1] + toe.net(1, b, bp, count)
        moments = np.vstack([self._above_cut(self._in_spans, 2, loads, s), np.where(depths < tip, toe_moments, 0)])
        shears = np.vstack([shears, np.where(depths < tip, toe_shears, 0)])
        return np.abs(moments).max(axis=0), np.abs(shears).max(axis=0)

    def greatest_moment(self) -> float:
        """Greatest moment per length of wall, with a hinge at the cut."""
        top = given("M top", self.push.integral(self.rows[0], 2), BENDING, "of the pressure above the top row")
        if self.method == "tributary" and len(self.rows) > 1:
            knots, peaks = self.push.knots, np.maximum(self.push.tops, self.push.bottoms)
            span_of = np.searchsorted(self.supports, (knots[:-1] + knots[1:]) / 2) - 1
            spans = [(peaks[span_of == n].max(initial=0), length) for n, length in enumerate(np.diff(self.supports))]
            return max(top, span_moment(*max(spans, key=lambda span: span[0] * span[1] ** 2)))
        sagging = -self._above_cut(self._in_spans, 2, self._hinged()[:, None], 1.0).min()
        return max(top, given("M span", sagging, BENDING, "statics, with hinges at the lower rows and the cut"))

    def _above_cut(self, depth: Array, order: int, loads: Array, s: Array) -> Array:
        """The shear (1) or the moment (2) of the anchors and the pressure above the cut, by depth and pile."""
        above = np.minimum(depth, self.cut.depth)
        pushed = self.push.integral(above, order)
        if order == 2:
            pushed = pushed + self.thrust * (depth - above)
        total = s * pushed
        for row, load in zip(self.rows, loads, strict=True):
            total = total - np.where(depth > row, (depth - row) ** (order - 1), 0) * load
        return total

    def internal(self, depth: Array, order: int, loads: Array, s: Array, b: Array, bp: Array) -> Array:
        """The shear (1) or the moment (2), by depth and pile."""
        toe = self.cut.toe
        below = b * toe.driving.integral(depth, order) - bp * toe.passive.integral(depth, order)
        return self._above_cut(depth, order, loads, s) + below

    def toe_terms(self, depth: Array) -> tuple[Array, Array, Array]:
        """The reaction, and the driving and passive pressures down to `depth`, on a unit width.

        They are forces; under free earth support, moments about the lowest row. A reaction that pulls counts as a push.
        """
        driving, passive = self.cut.toe.driving, self.cut.toe.passive
        if self.method != "free_earth":
            return abs(self.reaction), driving.integral(depth, 1), passive.integral(depth, 1)
        lowest = self.rows[-1]
        moments = [p.integral(depth, 1) * (depth - lowest) - p.integral(depth, 2) for p in (driving, passive)]
        return abs(self.reaction) * (self.cut.depth - lowest), moments[0], moments[1]

    def _tip(self, s: Array, b: Array, bp: Array, factor: float) -> Array:
        demand = factor * s * abs(self.reaction)
        if self.method != "free_earth":
            return self.cut.toe.balance(demand, factor * b, bp, None)
        lowest = self.rows[-1]
        return self.cut.toe.balance(demand * (self.cut.depth - lowest), factor * b, bp, lowest)

    def free_earth(self, s: Array, b: Array, bp: Array) -> tuple[Array, Array]:
        """The rows' loads and the tip's depth when moments balance about the lowest row with no factor of safety."""
        tip, loads = self._tip(s, b, bp, 1.0), self.loads[:, None] * s
        loads[-1] += self.internal(tip[None], 1, loads, s, b, bp)[0]
        return loads, tip
