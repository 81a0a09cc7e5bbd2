"""The exact search. A frame (a layout, a spacing and a pile's width) splits the rest into parts that are independent.

For any cap on the utilization, a frame's best design takes each part's cheapest option under the cap. So each part is
tabulated once, and the front comes from lowering the cap, only where a frame can still beat the front so far.
"""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from optimizer.exact.batch import Points
from optimizer.kinds import Array
from optimizer.model.check import PASSING
from optimizer.model.model import UNSOLVED, Found, Model, Objective, Stage, snap
from optimizer.model.pareto import non_dominated
from optimizer.model.space import Design, Interval

CELLS = 1_500_000  # in one part's table, which bounds the memory
MAX_CELLS = 200_000_000  # over all layouts; past it the general search takes over
AXES = 5  # the frame's three, then a part's two


class Part(NamedTuple):
    """Variables that are chosen together, and the stages that depend on them and on the frame alone.

    The options must rank in the same order of cost whatever the rest of the design is. Those of `apart` need not:
    each gets its own best options of the other variables, and the totals decide. One part may have such a variable.
    """

    variables: Sequence[str]
    stages: Sequence[Stage]
    apart: str | None = None


class Table(NamedTuple):
    lowest: Array  # by row, option of `apart` and rank: the least utilization of the options up to that rank
    row: Array  # of each frame
    worst: Array  # by frame: the lowest that the part's highest ratio can be


class Search:
    def __init__(self, model: Model, frame: Sequence[str], parts: Sequence[Part], objective: Objective) -> None:
        self.model, self.frame, self.parts, self.objective = model, frame, parts, objective
        self.sizes = {name: len(variable) for name, variable in model.variables.items()}
        options = max(math.prod(self.sizes[name] for name in self._axes(part) if name) for part in parts)
        self._cells = options * math.prod(self.sizes[name] for name in frame[1:])  # for each layout

    @property
    def fits(self) -> bool:
        continuous = any(isinstance(variable, Interval) for variable in self.model.variables.values())
        return not continuous and self._cells <= 4 * CELLS and self._cells * self.sizes[self.frame[0]] <= MAX_CELLS

    @staticmethod
    def _axes(part: Part) -> list[str | None]:
        return [part.apart, *part.variables] if part.apart else [*part.variables]

    def run(self, front: bool) -> Found:
        self.ranked = [self._ranked(part) for part in self.parts]
        nothing = np.zeros(0)
        self.best = self.front = Points(nothing, nothing, nothing, nothing, np.zeros((0, len(self.sizes)), int))
        layouts, step = np.arange(self.sizes[self.frame[0]]), max(1, CELLS // self._cells)
        for start in range(0, len(layouts), step):
            self._sweep(layouts[start : start + step], front)
        frames = math.prod(self.sizes[name] for name in self.frame)
        options = sum(math.prod(self.sizes[name] for name in self._axes(part) if name) for part in self.parts)
        return Found(self.best.candidates[0], self.front.candidates, frames * options)

    def _totals(self, positions: Mapping[str, Array]) -> tuple[Array, Array]:
        """The objective and the cost."""
        design = Design(self.model.variables, positions)
        lines, tributary = list(self.model.quantities(design)), self.model.tributary(design)
        cost = snap(sum(line.amount * line.price / tributary for line in lines))
        return cost if self.objective == "cost" else snap(sum(line.weight / tributary for line in lines)), cost

    def _ranked(self, part: Part) -> Array:
        """The positions of a part's options, by variable and rank. The last layout has every row."""
        shape = [self.sizes[name] for name in part.variables]
        options = np.indices(shape).reshape(len(shape), math.prod(shape))
        positions = {name: np.full(options.shape[1], size - 1) for name, size in self.sizes.items()}
        objective, cost = self._totals(positions | dict(zip(part.variables, options, strict=True)))
        return options[:, np.lexsort((cost, objective))]

    def _table(self, part: Part, ranked: Array, layouts: Array) -> Table:
        names = [*self.frame, *filter(None, self._axes(part))]
        ranges = [layouts, *(np.arange(self.sizes[name]) for name in names[1:])]
        ranges += [np.zeros(1, int)] * (AXES - len(ranges))
        design = Design(self.model.variables, dict(zip(names, np.ix_(*ranges), strict=False)))
        worst = utilization = np.zeros([1] * AXES)
        for check in (check for stage in part.stages for check in self.model.binding(stage)(design)):
            ratio = check.envelope(AXES)
            ratio = ratio.reshape((1,) * (AXES - ratio.ndim) + ratio.shape)
            if (ratio[:, :, -1:] == ratio[:, :, :1]).all() and (ratio == ratio[:, :, :1]).all():
                ratio = ratio[:, :, :1]  # the width seldom matters to an anchor
            worst = np.maximum(worst, ratio)
            if check.kind != "detailing":
                utilization = np.maximum(utilization, ratio)
        minimum = worst.min(axis=(3, 4), keepdims=True)
        level = np.where(worst <= np.maximum(minimum, PASSING), snap(np.minimum(utilization, UNSOLVED)), np.inf)
        shape, own = [len(each) for each in ranges], level.shape[:3]
        level = np.broadcast_to(level, (*own, *shape[3:])).reshape(math.prod(own), -1, ranked.shape[1])
        order = np.ravel_multi_index(tuple(ranked), [self.sizes[n] for n in part.variables]) if len(ranked) else [0]
        row = np.broadcast_to(np.arange(len(level)).reshape(own), shape[:3]).ravel()
        return Table(np.minimum.accumulate(level[..., order], axis=-1), row, minimum.ravel()[row])

    def _pick(self, tables: Sequence[Table], frames: Array, which: Array, cap: Array) -> Points:
        """The best design of some frames, each under its cap. `frames` holds the positions of all of them."""
        positions = dict(zip(self.frame, frames[:, None, which], strict=True))
        utilization = np.zeros((1, len(which)))
        for part, ranked, table in zip(self.parts, self.ranked, tables, strict=True):
            apart, row = np.arange(table.lowest.shape[1])[:, None], table.row[which]
            low, high = np.zeros((len(apart), len(which)), int), ranked.shape[1] - 1
            for _ in range(high.bit_length()):
                middle = (low + high) // 2
                under = table.lowest[row, apart, middle] <= cap
                low, high = np.where(under, low, np.minimum(middle + 1, high)), np.where(under, middle, high)
            utilization = np.maximum(utilization, table.lowest[row, apart, low])
            positions |= dict(zip(part.variables, ranked[:, low], strict=True))
            positions |= {part.apart: apart} if part.apart else {}
        objective, cost = (np.broadcast_to(total, utilization.shape) for total in self._totals(positions))
        at = np.lexsort((utilization, cost, objective, utilization > cap), axis=0)[0], np.arange(len(which))
        candidates = np.stack([np.broadcast_to(positions[name], utilization.shape)[at] for name in self.sizes], -1)
        return Points(np.full(len(which), PASSING), objective[at], cost[at], utilization[at], candidates)

    def _sweep(self, layouts: Array, front: bool) -> None:
        tables = [self._table(part, ranked, layouts) for part, ranked in zip(self.parts, self.ranked, strict=True)]
        grids = np.meshgrid(layouts, *(np.arange(self.sizes[name]) for name in self.frame[1:]), indexing="ij")
        frames = np.stack([grid.ravel() for grid in grids])
        worsts = np.minimum([table.worst for table in tables], UNSOLVED)
        worst = worsts.max(axis=0)
        which = np.flatnonzero(worst <= PASSING)
        if not len(which):
            excess = snap(np.maximum(worsts - PASSING, 0).sum(axis=0))
            near = snap(worst) == snap(worst).min()
            which = np.flatnonzero(near & (excess == excess[near].min()))
            missed = self._pick(tables, frames, which, np.full(len(which), 2 * UNSOLVED))
            self.best = self.best.joined(missed._replace(worst=np.maximum(snap(worst[which]), PASSING + 1e-12))).first()
            return
        # Each entry is a frame with the utilizations, from `low` to `high`, at which it is still to be tried.
        low = np.max([table.lowest[..., -1].min(axis=1)[table.row[which]] for table in tables], axis=0)
        high = np.full(len(which), 2.0)
        while len(which):
            points = self._pick(tables, frames, which, high)
            self.best = self.best.joined(points).first()
            both = self.front.joined(points)
            self.front = both.take(non_dominated(both.objective, both.utilization, both.cost, *both.candidates.T))
            cheaper = np.append(np.inf, self.front.utilization)[np.searchsorted(self.front.objective, points.objective)]
            high = np.nextafter(np.minimum(points.utilization, cheaper), 0)
            alive = (high >= low) & (points.utilization > 0) & (front | (points.objective <= self.best.objective[0]))
            which, low, high = which[alive], low[alive], high[alive]
            if front:
                middle = (low + high) / 2
                which, low, high = np.tile(which, 2), np.append(middle, low), np.append(high, middle)
