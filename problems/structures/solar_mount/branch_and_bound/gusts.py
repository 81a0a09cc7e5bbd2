"""Bound 3: the gust-effect factors that are yet to be tried, and with which poles."""

import numpy as np

from optimizer.kinds import Array
from optimizer.model.check import PASSING
from problems.structures.solar_mount.branch_and_bound.caps import MARGIN
from problems.structures.solar_mount.branch_and_bound.frames import Frames
from problems.structures.solar_mount.branch_and_bound.screen import Screen, chunks
from problems.structures.solar_mount.branch_and_bound.sizes import Sizes
from problems.structures.solar_mount.mount import Frame
from problems.structures.solar_mount.vibration import next_gust

Branch = tuple[float, Array]  # a factor, and which poles can have it, by [layout, pole]


class Gusts:
    """A pair is a layout and a pole that may be strong enough under the rigid factor."""

    def __init__(self, rigid: Frames, tables: list[Sizes]) -> None:
        self.mount = rigid.mount
        self.frames = rigid
        self._tables = tables
        self._rows, self._poles = np.nonzero(rigid.extras["pole"] < np.inf)
        self._floors = rigid.floor[self._rows] + rigid.extras["pole"][self._rows, self._poles]
        self._has_foundation = np.zeros(len(self._rows), bool)  # in its floor

        frequency = self._frequency(np.arange(len(self._rows)), 0.0)
        self._lowest = self.mount.vibration.gust(rigid.at[self._rows], frequency)
        if (check := self.mount.vibration.check(frequency)).id not in rigid.caps.waived:
            self._lowest[check.ratios() > PASSING] = np.inf

    def _frequency(self, pairs: Array, gain: Array) -> Array:
        rows = self._rows[pairs]
        weight = self.frames.minimum.upper_weight[rows] + gain
        poles = self.mount.pole.options.at(self._poles[pairs])
        return self.mount.vibration.frequency(self.frames.at[rows], weight, poles)

    def _branch(self, gust: float, pairs: Array) -> Branch:
        pairs = pairs[self._lowest[pairs] <= gust]
        able = np.zeros((len(self.mount.layouts), len(self.mount.pole.options)), bool)
        able[self.frames.at[self._rows[pairs]], self._poles[pairs]] = True
        return gust, able

    def first(self) -> Branch | None:
        return self._branch(self.frames.statics.gust, np.arange(len(self._rows)))

    def _above(self, gust: float, limits: Array) -> Array:
        """The pairs that can have a higher factor than `gust` within their site's limit."""
        frames = self.frames
        spare = limits[frames.site[self._rows]] * MARGIN - self._floors
        pairs = np.flatnonzero((spare >= 0) & (self._floors + self._lowest < np.inf))
        rows = self._rows[pairs]
        rounding = frames.minimum.upper_weight[rows] * (MARGIN - 1)
        frequency = self._frequency(pairs, frames.gain(rows, spare[pairs]) + rounding)
        return pairs[self.mount.vibration.gust(frames.at[rows], frequency) > gust]

    def _drop_weak(self, pairs: Array) -> None:
        """Rule out those whose pole fails under some combination. `Frames` tried only the cheapest poles so."""
        frames = self.frames
        for part in chunks(len(pairs), len(frames.statics.loads.names)):
            some = pairs[part]
            self._floors[some[~frames.may_pass(self.mount.pole, self._rows[some], self._poles[some])]] = np.inf

    def _add_foundations(self, pairs: Array) -> None:
        """Raise their floors by the cheapest foundation that the soil may hold, under the heaviest members."""
        frames = self.frames
        layouts, rows = np.unique(self._rows[pairs], return_inverse=True)
        lightest = Frame(frames.at[layouts], frames.minimum.take(layouts), frames.statics.gust)
        base = frames.statics.base(lightest.at, lightest.build)
        poles = self._poles[pairs]
        costs = np.full(len(pairs), np.inf)
        for sizes in self._tables:
            more = frames.more_weight(layouts, np.inf)
            holds = Screen(self.mount, sizes, frames.caps, lightest, base).holding(np.arange(len(layouts)), None, more)
            for part in chunks(len(pairs), holds.shape[1]):
                own = sizes.floors(poles[part]).min(axis=1, where=holds[rows[part]], initial=np.inf)
                costs[part] = np.minimum(costs[part], own)
        self._floors[pairs] += frames.worth[layouts[rows]] * costs
        self._has_foundation[pairs] = True

    def after(self, gust: float, limits: Array) -> Branch | None:
        """The next factor that a mount within its site's limit can have."""
        pairs = self._above(gust, limits)
        if len(new := pairs[~self._has_foundation[pairs]]):
            self._add_foundations(new)
            self._drop_weak(np.intersect1d(new, self._above(gust, limits)))
            pairs = self._above(gust, limits)
        if not len(pairs):
            return None
        following = max(next_gust(gust), float(self._lowest[pairs].min()))
        if self.mount.suits_site(self.frames.statics.gust) and not self.mount.suits_site(following):
            return None
        return self._branch(following, pairs)
