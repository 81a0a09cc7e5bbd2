"""A force or a deflection at several places of a member, for any weights and wind areas of the members above it."""

from typing import NamedTuple

import numpy as np

from optimizer.kinds import Array

MAX_CELLS = 500_000  # in one array; more are worked through place by place


def spread(forces: Array, lines: Array) -> Array:
    """[member, combination, site, load] through [load, place, layout], as [member, place, combination, layout].

    The layouts of one site follow those of another. There is a product for each place: one large product would wake
    the threads of BLAS, which on a busy machine cost many times the work.
    """
    members, combinations, _, loads = forces.shape
    found = forces.reshape(members, 1, -1, loads) @ lines.swapaxes(0, 1)
    return found.reshape(members, lines.shape[1], combinations, -1)


def adding(signed: Array) -> Array:
    """What a load adds in the positive sense and in the negative, on a new first axis. It relieves neither."""
    return np.maximum(np.array([signed, -signed]), 0)


def columns(table: Array, at: Array) -> Array:
    """The candidates' columns of a table whose last axis is the layout. A lone column serves them all."""
    return table if table.shape[-1] == 1 else table.take(at, axis=-1)


class Effect(NamedTuple):
    """A load effect, signed so that weight adds to it."""

    high: Array  # from the pressures, by [place, combination, layout]
    low: Array
    g: Array  # by [combination, 1]
    dead: Array  # for a unit of weight, by [place, layout]
    lifts: bool  # whether weight lifts some place, as long overhangs do an inner pole
    drag: Array | None  # the pressure on the frame, by [sense, combination, layout]; None if there is none

    @classmethod
    def of(cls, live: Array, g: Array, dead: Array, drag: Array | None = None) -> "Effect":
        """Build an effect. `live` has a first axis of like members, and the worst of them counts."""
        g = g[:, None]
        if g.min() < 0:
            sense = np.where(g < 0, -1, 1)
            live, g = live * sense, np.abs(g)
            drag = None if drag is None else drag * sense
        high, low = (live[0],) * 2 if len(live) == 1 else (live.max(axis=0), live.min(axis=0))
        if (sites := live.shape[-1] // dead.shape[-1]) > 1:
            dead = np.tile(dead, sites)
        return cls(high, low, g, dead, bool(dead.min() < 0), None if drag is None else adding(drag))

    def extremes(self, at: Array, weight: Array, own: Array = 0.0, both: bool = True) -> tuple[Array, Array]:
        """The maximum and the minimum over the places, by [combination, candidate]. `own` acts at every place.

        The maximum never falls as a weight grows: where weight lifts a place, only the minimum counts it.
        """
        unit = self.dead.take(at, axis=1)[:, None]
        dead = unit * weight + own
        if len(dead) > 1 and dead.size * len(self.g) > MAX_CELLS:
            maximum, minimum = -np.inf, np.inf
            for place in (slice(n, n + 1) for n in range(len(dead))):
                part = self._replace(high=self.high[place], low=self.low[place], dead=self.dead[place])
                high, low = part.extremes(at, weight, own, both)
                maximum, minimum = np.maximum(maximum, high), np.minimum(minimum, low)
            return maximum, minimum
        dead = self.g * dead
        pressing = self.g * (np.maximum(unit, 0) * weight + own) if self.lifts else dead
        high = columns(self.high, at) + pressing
        if not both:
            return high.max(axis=0), 0.0
        low = high if self.low is self.high and not self.lifts else columns(self.low, at) + dead
        return high.max(axis=0), low.min(axis=0)

    def size(self, at: Array, load: "Carried", floor: bool = False) -> Array:
        """The maximum magnitude. With `floor`, a lower bound that holds for any greater load too."""
        maximum, minimum = self.extremes(at, load.weight, load.own_weight, not floor)
        if self.drag is not None:
            area = np.abs(self.dead).max(axis=0)[at] * load.area + load.own_area
            maximum = maximum + columns(self.drag[0], at) * area
            minimum = minimum if floor else minimum - columns(self.drag[1], at) * area
        return np.maximum(maximum, -minimum)


class Carried(NamedTuple):
    """What the members put on one of them."""

    weight: Array  # spread evenly over the rails
    area: Array = 0.0  # for drag from the front or the back, spread likewise
    own_weight: Array = 0.0  # at each place
    own_area: Array = 0.0
