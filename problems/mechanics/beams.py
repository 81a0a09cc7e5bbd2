"""A prismatic beam on rigid supports, solved exactly with Macaulay's brackets.

Positions run from the left end. Loads and deflections are positive downward, reactions upward, and moments sagging.
An applied couple is positive clockwise.
"""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from optimizer.kinds import Array


class SpanLoad(NamedTuple):
    """A line load from `start` to `end`, or a force and a couple where the two are one point."""

    start: float
    end: float
    amount: float  # of a line load, at its start
    gradient: float = 0.0  # what a line load gains in each unit of length
    couple: float = 0.0

    @classmethod
    def trapezoid(cls, start: float, end: float, first: float, last: float) -> "SpanLoad":
        return cls(start, end, first, (last - first) / (end - start))

    @property
    def is_point(self) -> bool:
        return self.start == self.end

    @property
    def acts(self) -> bool:
        return bool(self.amount or self.gradient or self.couple)

    @property
    def lifts(self) -> bool:
        """Whether any of it acts upward. The margin is for the rounding at a triangle's tip."""
        return min(self.amount, self.at(self.end)) < -1e-9 * abs(self.amount)

    def at(self, x: Array) -> Array:
        """A line load's intensity."""
        return self.amount + self.gradient * (x - self.start)

    def force_between(self, left: Array, right: Array) -> Array:
        """The part of a line load that lies between two places."""
        left, right = np.clip(left, self.start, self.end), np.clip(right, self.start, self.end)
        return (right - left) * self.at((left + right) / 2)

    def cut(self, start: float, end: float) -> "SpanLoad":
        return self._replace(start=start, end=end, amount=self.at(start))

    def times(self, factor: float) -> "SpanLoad":
        return SpanLoad(self.start, self.end, factor * self.amount, factor * self.gradient, factor * self.couple)

    def plus(self, other: "SpanLoad") -> "SpanLoad":
        """The sum of two loads in one place."""
        sums = self.amount + other.amount, self.gradient + other.gradient, self.couple + other.couple
        return SpanLoad(self.start, self.end, *sums)


class Response(NamedTuple):
    """A beam's response. Each field is by set of loads, then by station or support."""

    shear: Array
    moment: Array
    bending: Array  # the deflection from bending, times EI
    shearing: Array  # the deflection from shear, times GA
    reactions: Array


def _bracket(x: Array, at: Array, power: int) -> Array:
    if power < 0:
        return np.zeros(np.broadcast(x, at).shape)
    return np.where(x > at, (x - at) ** power / math.factorial(power), 0.0)


def _integral(loads: Sequence[SpanLoad], x: Array, order: int, couples: bool) -> Array:
    """The loads integrated `order` times from the left."""
    total = np.zeros(len(x))
    for load in loads:
        start, end = load.start, load.end
        if load.is_point:
            total += load.amount * _bracket(x, start, order - 1)
        else:
            total += load.amount * _bracket(x, start, order) - load.at(end) * _bracket(x, end, order)
        if load.gradient:
            total += load.gradient * (_bracket(x, start, order + 1) - _bracket(x, end, order + 1))
        if load.couple and couples:
            total -= load.couple * _bracket(x, start, order - 2)
    return total


class Beam(NamedTuple):
    length: float
    supports: tuple[float, ...]
    fixed: tuple[float, ...] = ()  # the supports that also hold rotation

    def solve(self, load_sets: Sequence[Sequence[SpanLoad]], stations: Array, softness: float = 0.0) -> Response:
        """Solve each set of loads. `softness` is EI / GA; without it, shear moves no reaction.

        Deflection from shear follows the area under the shear diagram, which is the moment without the couples.
        """
        scale, supports, fixed = self.length, np.array(self.supports), np.array(self.fixed)

        # The unknowns are the reactions, the fixing moments, and the slope and deflection at the left end.
        def of_unknowns(x: Array, order: int, couples: bool) -> Array:
            at = x[:, None] / scale
            fixing = _bracket(at, fixed / scale, order - 2) if couples else np.zeros((len(x), len(fixed)))
            ends = [_bracket(at + 1, 0.0, order - 3), _bracket(at + 1, 0.0, order - 4)]
            return np.hstack([_bracket(at, supports / scale, order - 1), fixing, *ends]) * scale ** (order - 1)

        def of_loads(x: Array, order: int, couples: bool) -> Array:
            return np.array([_integral(loads, x, order, couples) for loads in load_sets]).T

        beyond = np.array([2 * scale])

        def held(of: Callable[[Array, int, bool], Array]) -> Array:
            """Boundary conditions: no force past the end, no deflection at a support, no slope at a fixed one."""
            rise = of(supports, 4, True) - (softness * of(supports, 2, False) if softness else 0)
            past_the_end = of(beyond, 1, True), of(beyond, 2, True) / scale
            return np.vstack([*past_the_end, rise / scale**3, of(fixed, 3, True) / scale**2])

        unknowns = np.linalg.solve(held(of_unknowns), held(of_loads))

        def effect(x: Array, order: int, couples: bool = True) -> Array:
            return (of_unknowns(x, order, couples) @ unknowns - of_loads(x, order, couples)).T

        moment = effect(stations, 2)
        has_couples = self.fixed or any(load.couple for loads in load_sets for load in loads)
        shear_area = effect(stations, 2, couples=False) if has_couples else moment
        chords = _chords(supports, effect(supports, 2, couples=False), stations)
        bending = softness * chords - effect(stations, 4)
        return Response(effect(stations, 1), moment, bending, shear_area - chords, unknowns[: len(supports)].T)


def _chords(supports: Array, values: Array, x: Array) -> Array:
    """Straight lines through the values at the supports, carried on over the overhangs."""
    if len(supports) == 1:
        return values
    span = np.clip(np.searchsorted(supports, x) - 1, 0, len(supports) - 2)
    share = (x - supports[span]) / np.diff(supports)[span]
    return values[:, span] * (1 - share) + values[:, span + 1] * share


def patterns(parts: int) -> list[tuple[bool, ...]]:
    """Which spans and overhangs are loaded, all of them first.

    An influence line changes sign at each support but at most one, so these hold the worst of all arrangements.
    """
    found = [(True,) * parts]
    for skipped in range(1, parts + 1):
        found += [tuple((i + (i >= skipped) + first) % 2 == 0 for i in range(parts)) for first in (0, 1)]
    return [pattern for pattern in dict.fromkeys(found) if any(pattern)]
