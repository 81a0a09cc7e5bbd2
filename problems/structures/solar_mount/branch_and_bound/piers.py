"""Bound 3: the piers that may pass under a layout's frames, for a limit on the cost of the whole."""

import itertools
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from optimizer.kinds import Array
from problems.components.shafts import checks
from problems.structures.solar_mount import footing
from problems.structures.solar_mount.branch_and_bound.caps import MARGIN
from problems.structures.solar_mount.branch_and_bound.frames import Frames
from problems.structures.solar_mount.branch_and_bound.holes import (
    UPLIFT,
    PoleSizes,
    hole_floors,
    likeliest_combinations,
)
from problems.structures.solar_mount.branch_and_bound.pier_table import PierTable
from problems.structures.solar_mount.footing import PREFIX
from problems.structures.solar_mount.mount import Mount
from problems.structures.solar_mount.statics import Base

MAX_ROWS = 20_000  # checked at a time
PRESCREEN_MINIMUM = 8  # Fewer candidates are quicker to check in full than to bound.
GUESSED_HOLES, GUESSED_CAGES = 40, 100  # tried at first


class Candidates(NamedTuple):
    """Poles on piers."""

    rows: Array  # the layouts, as `Frames` counts them
    poles: Array
    piers: Array  # as `PierTable` numbers them
    floors: Array  # the cost under the layout's cheapest upper members


class _BestCase(NamedTuple):
    """The best that a frame can do for its pier."""

    Ix: Array
    Iy: Array
    across: Array
    more_weight: Array


def growing(items: Array, first: int, maximum: int) -> Iterator[Array]:
    """Batches, each four times the last."""
    start, size = 0, first
    while start < len(items):
        yield items[start : start + size]
        start, size = start + size, max(1, min(4 * size, maximum))


class Piers:
    """Optimistic pier check: assume the minimum `Build`, with the best frame that the remaining budget allows."""

    def __init__(self, mount: Mount, frames: Frames, table: PierTable) -> None:
        self.mount, self.frames, self.table, self.caps = mount, frames, table, frames.caps
        self._paired = 0
        self._ground = mount.ground, PREFIX
        statics, loads = frames.statics, frames.statics.loads
        base = statics.base(frames.at, frames.minimum)
        self._base, self._poles = np.stack(base), mount.layouts.poles[frames.at]
        self._service, self._factored = likeliest_combinations(loads, base, table)

        rows = np.arange(len(frames.at))
        best = PoleSizes(*frames.best_pole(rows, np.full(len(rows), np.finfo(float).max)))
        holes = hole_floors(mount, table, self.caps.without(UPLIFT), frames.at, base, best, self._service)
        self._worth = self._poles * frames.cost_worth
        self.hole_floors = frames.floor[:, None] + self._worth[:, None] * holes

        # The weight that each hole lacks against uplift, under one combination.
        lifting = self._service[base.min_axial[self._service].sum(axis=1).argmin()]
        cap = np.inf if UPLIFT in self.caps.waived else self.caps.ratios["pier"]
        held = cap * MARGIN * checks.uplift_capacity(table.holes, mount.ground).ravel()
        self._ballast = (-base.min_axial[lifting][:, None] - held) / max(loads.down_g[lifting], 1e-9)

    def _best_case(self, rows: Array, spare: Array) -> _BestCase:
        return _BestCase(*self.frames.best_pole(rows, spare), self.frames.more_weight(rows, spare) * MARGIN)

    def _head(self, basis: Array, rows: Array, best: _BestCase) -> checks.Head:
        statics, base = self.mount.statics, Base(*self._base[:, basis].take(rows, axis=2))
        margin = np.maximum(statics.loads.down_g[basis, None], 0) * best.more_weight
        return footing.head(statics, base, best.Ix, best.Iy, slice(None))._replace(axial_margin=margin)

    def _in_soil(self, rows: Array, piers: Array, best: _BestCase) -> Array:
        case, shaft = self.mount.case, self.table.shafts(piers)
        fits = footing.fit_checks(case, self.mount.statics, self.frames.at[rows], shaft, best.across)
        in_soil = checks.soil_checks(shaft, self._head(self._service, rows, best), *self._ground)
        return self.caps.allow([*fits, *in_soil], rows.shape)

    def _strong(self, rows: Array, piers: Array, best: _BestCase) -> Array:
        shaft = self.table.shafts(piers, with_diagrams=True)
        head = self._head(self._factored, rows, best)
        return self.caps.allow(checks.strength_checks(shaft, head, *self._ground), rows.shape)

    def _filter(
        self, test: Callable[[Array, Array, _BestCase], Array], rows: Array, piers: Array, spare: Array
    ) -> Array:
        parts = (slice(start, start + MAX_ROWS) for start in range(0, len(rows), MAX_ROWS))
        passes = (test(rows[part], piers[part], self._best_case(rows[part], spare[part])) for part in parts)
        return np.concatenate([np.zeros(0, bool), *passes])

    def _with_cages(self, rows: Array, holes: Array, limit: float) -> tuple[Array, Array, Array]:
        floors = self.frames.floor[rows, None] + self._worth[rows, None] * self.table.costs[holes]
        pair, cages = np.nonzero((floors <= limit) & (floors < np.inf))
        return rows[pair], holes[pair] * self.table.cages + cages, floors[pair, cages]

    def guess(self) -> float | None:
        """The cost with a pier that seems to pass under a cheapest frame. It is most often the optimum."""
        floors = np.where(self._ballast <= 0, self.hole_floors, np.inf)
        by_floor = np.argsort(floors.min(axis=1))
        leaders = by_floor[np.unique(self._poles[by_floor], return_index=True)[1]]  # one for each number of poles
        floors = floors[leaders].ravel()
        order = np.argsort(floors)[: np.count_nonzero(floors < np.inf)]
        for some_holes in growing(order, GUESSED_HOLES, 1000):
            rows, holes = np.divmod(some_holes, len(self.table.costs))
            held = self._filter(self._in_soil, leaders[rows], holes * self.table.cages, np.zeros(len(rows)))
            rows, piers, costs = self._with_cages(leaders[rows[held]], holes[held], np.inf)
            for some in growing(np.argsort(costs), GUESSED_CAGES, MAX_ROWS):
                if (strong := self._filter(self._strong, rows[some], piers[some], np.zeros(len(some)))).any():
                    return float(costs[some[strong]].min())
        return None

    def possible_piers(self, limit: float) -> tuple[Array, Array, Array]:
        """The layout, the pier and the floor of every passing mount within `limit`, and perhaps of more."""
        rows, holes = np.nonzero(self.hole_floors <= limit)
        spare = limit - self.hole_floors[rows, holes]
        held = self._ballast[rows, holes] <= self.frames.more_weight(rows, spare) * MARGIN
        rows, holes, spare = rows[held], holes[held], spare[held]
        held = self._filter(self._in_soil, rows, holes * self.table.cages, spare)
        rows, piers, floors = self._with_cages(rows[held], holes[held], limit)
        strong = self._filter(self._strong, rows, piers, limit - floors)
        return rows[strong], piers[strong], floors[strong]

    def lacking_weight(self, supports: Candidates) -> Array:
        """The minimum that the upper members must add to each pole's load to hold its pier down."""
        own = self.frames.added_weight("pole", supports.rows, supports.poles)
        return self._ballast[supports.rows, supports.piers // self.table.cages] - own

    def with_poles(self, rows: Array, piers: Array, floors: Array, limit: float, maximum: int) -> Candidates | None:
        """Each possible pier under each pole that may serve it; None after `maximum` pairs in all."""
        totals = floors[:, None] + self.frames.extras["pole"][rows]
        pair, poles = np.nonzero(totals <= limit)
        self._paired += len(pair)
        if self._paired > maximum:
            return None
        found = Candidates(rows[pair], poles, piers[pair], totals[pair, poles])
        if (count := len(found.rows)) <= PRESCREEN_MINIMUM:
            return found
        parts = (Candidates(*(each[part] for each in found)) for part in growing(np.arange(count), 1000, 1000))
        passes = np.concatenate([self._may_pass(part, limit) for part in parts])
        return Candidates(*(each[passes] for each in found))

    def _may_pass(self, candidates: Candidates, limit: float) -> Array:
        """Whether each pier may pass, with the pole known, and under every combination."""
        mount, frames, (rows, poles, piers, floors) = self.mount, self.frames, candidates
        case, statics, at, pole = mount.case, frames.statics, frames.at[rows], mount.pole.options.at(poles)
        base = statics.base(at, frames.minimum.take(rows)._replace(**mount.pole.adds(pole, at)))
        margin = np.maximum(statics.loads.down_g[:, None], 0) * frames.more_weight(rows, limit - floors) * MARGIN
        service, factored = (
            footing.head(statics, base, pole.Ix, pole.Iy, basis)._replace(axial_margin=margin[basis])
            for basis in (statics.loads.service, statics.loads.factored)
        )
        shaft = self.table.shafts(piers, with_diagrams=True)
        every = itertools.chain(
            footing.fit_checks(case, statics, at, shaft, footing.across(pole)),
            checks.soil_checks(shaft, service, *self._ground),
            checks.strength_checks(shaft, factored, *self._ground),
            mount.pole.checks(pole, at, *mount.pole.forces_from(base, floor=True)),
        )
        return self.caps.allow(every, rows.shape)
