"""A prismatic beam on rigid supports, solved exactly with Macaulay's brackets.

Positions run from the left end. Loads and deflections are positive downward, reactions upward, and moments sagging.
"""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from optimizer.kinds import Array


class SpanLoad(NamedTuple):
    """A line load from `start` to `end`, or a force where the two are one point."""

    start: float
    end: float
    amount: float

    @property
    def is_point(self) -> bool:
        return self.start == self.end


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


def _integral(loads: Sequence[SpanLoad], x: Array, order: int) -> Array:
    """The loads integrated `order` times from the left."""
    total = np.zeros(len(x))
    for start, end, amount in loads:
        if end > start:
            total += amount * (_bracket(x, start, order) - _bracket(x, end, order))
        else:
            total += amount * _bracket(x, start, order - 1)
    return total


class Beam(NamedTuple):
    length: float
    supports: tuple[float, ...]
    fixed: tuple[float, ...] = ()  # the supports that also hold rotation

    def solve(self, load_sets: Sequence[Sequence[SpanLoad]], stations: Array, softness: float = 0.0) -> Response:
        """Solve each set of loads. `softness` is EI / GA, for pinned supports; without it, shear moves no reaction."""
        scale, supports, fixed = self.length, np.array(self.supports), np.array(self.fixed)

        # The unknowns are the reactions, the fixing moments, and the slope and deflection at the left end.
        def of_unknowns(x: Array, order: int) -> Array:
            at = x[:, None] / scale
            ends = [_bracket(at + 1, 0.0, order - 3), _bracket(at + 1, 0.0, order - 4)]
            return np.hstack(
                [_bracket(at, supports / scale, order - 1), _bracket(at, fixed / scale, order - 2), *ends]
            ) * scale ** (order - 1)

        def of_loads(x: Array, order: int) -> Array:
            return np.array([_integral(loads, x, order) for loads in load_sets]).T

        beyond = np.array([2 * scale])

        def held(of: Callable[[Array, int], Array]) -> Array:
            """Boundary conditions: no force past the end, no deflection at a support, no slope at a fixed one."""
            rise = of(supports, 4) - (softness * of(supports, 2) if softness else 0)
            return np.vstack([of(beyond, 1), of(beyond, 2) / scale, rise / scale**3, of(fixed, 3) / scale**2])

        unknowns = np.linalg.solve(held(of_unknowns), held(of_loads))

        def effect(x: Array, order: int) -> Array:
            return (of_unknowns(x, order) @ unknowns - of_loads(x, order)).T

        moment, inside = effect(stations, 2), np.clip(supports, 1e-9 * scale, (1 - 1e-9) * scale)
        chords = _chords(supports, effect(inside, 2), stations)
        bending = softness * chords - effect(stations, 4)
        return Response(effect(stations, 1), moment, bending, moment - chords, unknowns[: len(supports)].T)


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
