"""A force or a deflection at several places of a member, for any weights and wind areas of the members above it."""

from typing import NamedTuple

import numpy as np

from optimizer.kinds import Array

MAX_CELLS = 500_000  # in one array; more are worked through place by place


def spread(forces: Array, lines: Array) -> Array:
    """[..., load] through [load, place, layout].

    Row by row: as one product it wakes the threads of BLAS, which on a busy machine cost many times the work.
    """
    flat = forces.reshape(-1, 1, len(lines)) @ lines.reshape(len(lines), -1)
    return flat.reshape(*forces.shape[:-1], *lines.shape[1:])


def adding(signed: Array) -> Array:
    """What a load adds in the positive sense and in the negative, on a new first axis. It relieves neither."""
    return np.maximum(np.stack([signed, -signed]), 0)


class Effect(NamedTuple):
    """A load effect, signed so that weight adds to it."""

    high: Array  # from the pressures, by [combination, place, layout]
    low: Array
    g: Array  # by [combination, 1, 1]
    dead: Array  # for a unit of weight, by [place, layout]
    lifts: bool  # whether weight lifts some place, as long overhangs do an inner pole
    drag: Array | None  # the pressure on the frame, by [sense, combination, 1]; None if there is none

    @classmethod
    def of(cls, live: Array, g: Array, dead: Array, drag: Array | None = None) -> "Effect":
        """Build an effect. `live` has a first axis of like members, and the worst of them counts."""
        if g.min() < 0:
            sense = np.where(g < 0, -1, 1)
            live, g = live * sense[:, None, None], np.abs(g)
            drag = None if drag is None else drag * sense
        high, low = (live[0],) * 2 if len(live) == 1 else (live.max(axis=0), live.min(axis=0))
        pressure = adding(drag[:, None]) if drag is not None and drag.any() else None
        return cls(high, low, g[:, None, None], dead, bool(dead.min() < 0), pressure)

    def extremes(self, at: Array, weight: Array, own: Array = 0.0, both: bool = True) -> tuple[Array, Array]:
        """The maximum and the minimum over the places, by [combination, candidate]. `own` acts at every place.

        The maximum never falls as a weight grows: where weight lifts a place, only the minimum counts it.
        """
        unit = self.dead.take(at, axis=1)
        dead = unit * weight + own
        if len(dead) > 1 and dead.size * len(self.g) > MAX_CELLS:
            maximum, minimum = -np.inf, np.inf
            for place in range(len(dead)):
                part = self._replace(high=self.high[:, [place]], low=self.low[:, [place]], dead=self.dead[[place]])
                high, low = part.extremes(at, weight, own, both)
                maximum, minimum = np.maximum(maximum, high), np.minimum(minimum, low)
            return maximum, minimum
        dead = self.g * dead
        pressing = self.g * (np.maximum(unit, 0) * weight + own) if self.lifts else dead
        high = self.high.take(at, axis=2) + pressing
        if not both:
            return high.max(axis=1), 0.0
        low = high if self.low is self.high and not self.lifts else self.low.take(at, axis=2) + dead
        return high.max(axis=1), low.min(axis=1)

    def size(self, at: Array, load: "Carried", floor: bool = False) -> Array:
        """The maximum magnitude. With `floor`, a lower bound that holds for any greater load too."""
        maximum, minimum = self.extremes(at, load.weight, load.own_weight, not floor)
        if self.drag is not None:
            area = np.abs(self.dead).max(axis=0)[at] * load.area + load.own_area
            maximum = maximum + self.drag[0] * area
            minimum = minimum if floor else minimum - self.drag[1] * area
        return np.maximum(maximum, -minimum)


class Carried(NamedTuple):
    """What the members put on one of them."""

    weight: Array  # spread evenly over the rails
    area: Array = 0.0  # for drag from the front or the back, spread likewise
    own_weight: Array = 0.0  # at each place
    own_area: Array = 0.0
