"""Bound 4: the gust-effect factors that are yet to be tried, and with which poles."""

import numpy as np

from optimizer.kinds import Array
from problems.structures.solar_mount.branch_and_bound.caps import MARGIN
from problems.structures.solar_mount.branch_and_bound.frames import Frames, PolePairs
from problems.structures.solar_mount.branch_and_bound.holes import (
    UPLIFT,
    PoleSizes,
    hole_floors,
    likeliest_combinations,
)
from problems.structures.solar_mount.branch_and_bound.pier_table import PierTable
from problems.structures.solar_mount.footing import across
from problems.structures.solar_mount.vibration import next_gust

MAX_CELLS = 200_000  # pairs times holes, bounded at a time


class FlexibleBranches:
    def __init__(self, rigid: Frames, pairs: PolePairs, table: PierTable, limit: float) -> None:
        """`limit` is the goal of the best rigid mount, and is infinite if there is none."""
        self.mount, self.frames, self.pairs = rigid.mount, rigid, pairs
        self._floors = np.where(pairs.lowest_gust < np.inf, pairs.floors, np.inf)  # by pair, of the whole mount
        self.has_strong_pole = False  # among the flexible ones
        rows = self._above(rigid.statics.gust, limit)
        for part in np.array_split(rows, len(rows) * len(table.cheapest) // MAX_CELLS + 1):
            if len(part):
                self._floors[part] += self._pier_floors(part, table)

    def _pier_floors(self, rows: Array, table: PierTable) -> Array:
        """A lower bound on the goal of all the piers; infinite where the pole fails. More weight may stop uplift."""
        mount, caps, at = self.mount, self.frames.caps, self.pairs.at[rows]
        pole = mount.pole.options.at(self.pairs.poles[rows])
        base = mount.statics.base(at, self.pairs.above.take(rows)._replace(**mount.pole.adds(pole, at)))
        strong = caps.allow(mount.pole.checks(pole, at, *mount.pole.forces_from(base, floor=True)), rows.shape)
        self.has_strong_pole |= bool(strong.any())
        service = likeliest_combinations(mount.statics.loads, base, table)[0]
        sizes = PoleSizes(pole.Ix, pole.Iy, across(pole))
        each = hole_floors(mount, table, caps.without(UPLIFT), at, base, sizes, service).min(axis=1)
        return np.where(strong, each * mount.layouts.poles[at] * self.frames.cost_worth, np.inf)

    def _above(self, gust: float, limit: float) -> Array:
        """The pairs that can have a higher factor than `gust` within `limit`."""
        pairs, vibration = self.pairs, self.mount.vibration
        rows = np.flatnonzero((self._floors <= limit * MARGIN) & (self._floors < np.inf))
        bought = pairs.above.upper_weight[rows] * MARGIN + (limit * MARGIN - self._floors[rows]) / pairs.rate
        poles = self.mount.pole.options.at(pairs.poles[rows])
        frequency = vibration.frequency(pairs.at[rows], np.minimum(bought, pairs.heaviest[rows]), poles)
        return rows[vibration.gust(frequency) > gust]

    def after(self, gust: float, limit: float) -> tuple[float, Array] | None:
        """The next factor that a mount within `limit` can have, and which poles can have it, by [layout, pole]."""
        if not len(rows := self._above(gust, limit)):
            return None
        lowest = self.pairs.lowest_gust[rows]
        following = max(next_gust(gust), float(lowest.min()))
        rows, able = rows[lowest <= following], np.zeros((len(self.mount.layouts), len(self.mount.pole.options)), bool)
        able[self.pairs.at[rows], self.pairs.poles[rows]] = True
        return following, able
