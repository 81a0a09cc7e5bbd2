"""The proven search. Parts are independent, so each takes its best options under a cap on the utilization."""

from collections.abc import Collection, Mapping, Sequence
from itertools import groupby

import numpy as np

from optimizer.kinds import Array
from optimizer.model.check import PASSING
from optimizer.model.model import UNSOLVED, Found, Objective, snap, tally
from optimizer.model.space import Design, Variable
from problems.structures.shear_walls.parts import Part


class RatedPart:
    """The combinations of one part's variables that are its cheapest under some cap, cheapest first.

    A part that cannot pass keeps those that come nearest, among those that break the fewest detailing rules.
    """

    def __init__(
        self, part: Part, options: Mapping[str, Variable], objective: Objective, waived: Collection[str]
    ) -> None:
        shape = tuple(len(options[name]) for name in part.variables)
        design = Design(options, dict(zip(part.variables, np.indices(shape, sparse=True), strict=True)))
        cost, weight = np.zeros((2, *shape))
        for line in part.quantities(design):
            cost += line.amount * line.price
            weight += line.weight
        binding = (check for check in part.checks(design) if check.id not in waived)
        used, worst, excess, broken_rules = tally(binding, shape)
        allowed = np.ones(shape, bool)
        for fault in (worst >= UNSOLVED, broken_rules, np.maximum(worst, PASSING), excess):
            allowed &= fault <= fault[allowed].min()
        goal = cost if objective == "cost" else weight
        self.passes = bool(worst.min() <= PASSING)
        self.evaluated = cost.size
        self._keep(np.argwhere(allowed), snap(goal[allowed]), snap(cost[allowed]), snap(used[allowed]))

    def _keep(self, positions: Array, goal: Array, cost: Array, used: Array) -> None:
        """Ranks combinations by price, with ties sharing a rank, and drops those that a cheaper one outdoes."""
        order = np.lexsort((cost, goal))
        starts = np.append(True, (np.diff(goal[order]) > 0) | (np.diff(cost[order]) > 0))
        ranks = starts.cumsum() - 1
        best_before = np.append(np.inf, np.minimum.accumulate(used[order]))[np.flatnonzero(starts)][ranks]
        kept = (used[order] < best_before) | (ranks == 0)
        rows = zip(ranks[kept].tolist(), used[order][kept].tolist(), positions[order][kept].tolist(), strict=True)
        self._ties: list[list[tuple[float, list[int]]]] = []
        for _, tied in groupby(rows, key=lambda row: row[0]):
            self._ties.append([(utilization, at) for _, utilization, at in tied])
        self._lowest = [min(utilization for utilization, _ in tied) for tied in self._ties]  # falling
        self.minimum = self._lowest[-1]

    def utilization(self, cap: float) -> float:
        """The lowest among the cheapest combinations that are within the cap."""
        return next(lowest for lowest in self._lowest if lowest <= cap)

    def positions(self, cap: float) -> list[int]:
        """The first of the cheapest combinations that are within the cap."""
        return next(at for tied in self._ties for utilization, at in tied if utilization <= cap)


def _choose(parts: Sequence[RatedPart], cap: float) -> tuple[list[int], float]:
    """The best candidate within a cap, and its utilization."""
    used = max(part.utilization(cap) for part in parts)
    return [position for part in parts for position in part.positions(used)], used


def best_of_each(parts: Sequence[RatedPart], possible: bool, front: bool) -> Found:
    """`possible` is False where the building fails a check whatever is chosen."""
    best, used = _choose(parts, np.inf)
    points = [best] if possible and all(part.passes for part in parts) else []
    lowest = max(part.minimum for part in parts)
    while front and points and used > lowest:
        point, used = _choose(parts, np.nextafter(used, 0))
        points.append(point)
    evaluated = sum(part.evaluated for part in parts)
    return Found(np.array(best), np.array(points, int).reshape(-1, len(best)), evaluated, settled=True)
