"""The greatest effects in each stretch of a member under each load case, for sections of any weight."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from optimizer.kinds import Array
from optimizer.units import PLF

WEIGHTS = np.append(0, np.geomspace(1, 4000, 23)) * PLF
MARGIN = 0.1  # under the greatest at a tabulated weight; it covers the weights between
NOISE = 1e-7  # of the greatest effect


class Carried(NamedTuple):
    """What a candidate changes about the loads."""

    weight: Array  # its own, for each length
    width: Array = 1.0  # multiplies every effect: a joist's loads are for each unit of its spacing


class Effect(NamedTuple):
    """A load effect, by load case, then by station or place."""

    loads: Array
    per_weight: Array

    def at(self, weight: float) -> Array:
        return self.loads + weight * self.per_weight

    def times(self, sign: int) -> "Effect":
        return Effect(sign * self.loads, sign * self.per_weight)


class Envelope:
    """A row for each load case and group of stations in which the effect is positive.

    A peak is convex in the member's weight. It is tabulated, and a straight line between entries errs on the safe side.
    `either_sign` may differ by group. Where any group has it, a row is kept whatever the sign of its effect.
    """

    def __init__(self, effect: Effect, groups: Sequence[slice], either_sign: bool | Array, weighs: bool) -> None:
        self.weights = WEIGHTS if weighs else WEIGHTS[:2]
        top, bottom = np.zeros((2, len(self.weights), len(effect.loads), len(groups)))
        for number, group in enumerate(groups):
            loads, per_weight = (np.ascontiguousarray(values[:, group].T) for values in effect)
            values = np.empty_like(loads)
            for at, weight in enumerate(self.weights * weighs):
                np.add(np.multiply(per_weight, weight, out=values), loads, out=values)
                top[at, :, number], bottom[at, :, number] = values.max(axis=0), values.min(axis=0)
        magnitudes = np.maximum(top, -bottom)
        peaks = np.where(either_sign, magnitudes, np.maximum(top, 0))
        listed = magnitudes if np.any(either_sign) else peaks
        acts = (listed > NOISE * magnitudes.max(axis=(1, 2), keepdims=True)).any(axis=0)
        if np.any(either_sign) and not acts.any():
            acts[0, 0] = True  # the check is still listed
        self.case, self.group = np.nonzero(acts)
        self._peaks, self._magnitudes = (table[:, acts].T for table in (peaks, magnitudes))

    def __len__(self) -> int:
        return len(self.case)

    def keep_contenders(self, kinds: Array, scales: Sequence[Array] = (1.0,)) -> Array:
        """Drops the rows that cannot govern, and returns the places of those that stay.

        Rows of one kind have one capacity, but for a scale on the effect, which is by row and tabulated weight.
        """
        if len(self) < 2:
            return np.arange(len(self))
        contends = np.zeros(len(self), bool)
        kind = np.unique(kinds, axis=0, return_inverse=True)[1].ravel()
        for scale in scales:
            scaled = self._peaks * scale
            best = np.array([scaled[kind == own].max(axis=0) for own in range(kind.max() + 1)])
            # Weight adds to every row alike, so the margin is never more than that on the loads alone.
            minimum = best - MARGIN * np.minimum(best, best[:, 0].max())
            contends |= ((scaled >= minimum[kind]) & (scaled > 0)).any(axis=1)
        self.case, self.group = self.case[contends], self.group[contends]
        self._peaks, self._magnitudes = self._peaks[contends], self._magnitudes[contends]
        return np.flatnonzero(contends)

    def names(self, cases: Sequence[str], places: Sequence[str]) -> list[str]:
        rows = zip(self.case.tolist(), self.group.tolist(), strict=True)
        return [f"{cases[case]}, {places[group]}" if len(places) > 1 else cases[case] for case, group in rows]

    def peak(self, carried: Carried) -> Array:
        return self._read(self._peaks, carried)

    def magnitude(self, carried: Carried) -> Array:
        """The greatest of either sign, in the same rows."""
        return self._read(self._magnitudes, carried)

    def _read(self, table: Array, carried: Carried) -> Array:
        below = np.clip(np.searchsorted(self.weights, carried.weight) - 1, 0, len(self.weights) - 2)
        share = (carried.weight - self.weights[below]) / np.diff(self.weights)[below]
        values = np.diff(table).take(below, axis=1)
        values *= share
        values += table.take(below, axis=1)
        return values * carried.width


def by_row(values: Array, carried: Carried) -> Array:
    """A number for each row, on a leading axis that broadcasts with the candidates."""
    return np.reshape(values, (-1, *[1] * np.ndim(carried.weight)))
