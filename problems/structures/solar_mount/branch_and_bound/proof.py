"""Branch and bound among the mounts of one gust-effect factor.

A limit on the goal is raised until a mount within it passes.
"""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from optimizer.kinds import Array
from optimizer.model.check import Check
from optimizer.model.space import Design
from problems.structures.solar_mount.branch_and_bound.caps import MARGIN
from problems.structures.solar_mount.branch_and_bound.frames import Frames
from problems.structures.solar_mount.branch_and_bound.pier_table import PierTable
from problems.structures.solar_mount.branch_and_bound.piers import Candidates, Piers, growing
from problems.structures.solar_mount.mount import Frame

FEW_CHOICES = 1000  # with more, a lower limit is tried first.
PAIRS_PER_CHECK = 10  # poles on piers that may be bounded, for each full check allowed
FIRST_STEP = 0.004  # of the goal, by which the limit is raised; it doubles each time
NARROW = 1e-3  # of the goal. A lower limit that is nearer than this would save nothing.


class TooManyCandidates(Exception):
    """The bounds leave more than can be checked in good time."""


class Best(NamedTuple):
    goal: float
    candidate: Array
    utilization: float


def _take(positions: dict[str, Array], rows: Array) -> dict[str, Array]:
    return {name: each[rows] for name, each in positions.items()}


class Proof:
    def __init__(self, frames: Frames, table: PierTable, maximum: int) -> None:
        self.mount, self.frames, self.table, self.maximum = frames.mount, frames, table, maximum
        self.checked = 0

    def run(self, ceiling: float = np.inf) -> list[Best]:
        """The mounts that tie for the lowest goal, if it is at most `ceiling`."""
        frames = self.frames
        if not len(frames.at) or frames.floor.min() > ceiling * MARGIN:
            return []
        piers = Piers(self.mount, frames, self.table)
        costliest = frames.floor + sum(np.where(e < np.inf, e, 0).max(axis=1) for e in frames.extras.values())
        top = costliest.max() + self.mount.layouts.poles.max() * self.table.most_expensive * frames.cost_worth
        top = min(top, ceiling)
        if (wanted := piers.guess()) is None:
            if not len(floors := piers.possible_piers(top * MARGIN)[2]):
                return []
            wanted = floors.min()
        return self._raise_limit(piers, min(wanted, top), top)

    def _raise_limit(self, piers: Piers, wanted: float, top: float) -> list[Best]:
        cleared = self.frames.floor.min()  # none passes under this
        limit, step = wanted, max(FIRST_STEP * wanted, 1e-6 * top)
        while True:
            possible = piers.possible_piers(limit * MARGIN)
            low = max(cleared, possible[2].min(initial=limit))
            narrow = limit - low <= NARROW * limit
            maximum = self.maximum if narrow else FEW_CHOICES + self.checked
            supports = (
                piers.with_poles(*possible, limit * MARGIN, PAIRS_PER_CHECK * self.maximum)
                if len(possible[0]) <= maximum
                else None
            )
            if supports is None or (uppers := self._uppers(supports, limit * MARGIN, maximum)) is None:
                if narrow:
                    raise TooManyCandidates
                limit = (low + limit) / 2
            elif found := self._best(*uppers, supports, piers.lacking_weight(supports), limit * MARGIN):
                return found
            elif limit >= top:
                return []
            elif limit < wanted:
                cleared, limit = limit, wanted
            else:
                cleared, limit, step = limit, min(limit + step, top), 2 * step

    def _uppers(self, supports: Candidates, limit: float, maximum: int) -> tuple[Array, Array, Array] | None:
        """The row, sections and extra cost of the upper members that leave enough for a lower part, cheapest first."""
        found = [(np.zeros(0, int), np.zeros((0, len(self.mount.upper)), int), np.zeros(0), np.zeros(0))]
        for row in sorted({*supports.rows.tolist()}):
            floor = supports.floors[supports.rows == row].min()
            if (choices := self.frames.affordable(row, limit - floor, maximum)) is None:
                return None
            found.append((np.full(len(choices[1]), row), *choices, floor + choices[1]))
        rows, sections, extras, floors = map(np.concatenate, zip(*found, strict=True))
        order = np.argsort(floors, kind="stable")
        return rows[order], sections[order], extras[order]

    def _best(
        self, rows: Array, sections: Array, extras: Array, supports: Candidates, lacking: Array, limit: float
    ) -> list[Best]:
        """Checks the upper members in batches, and those that pass on each lower part that they leave enough for."""
        mount, found = self.mount, list[Best]()
        names = [member.name for member in mount.upper]
        uppers = mount.layout_positions(self.frames.at[rows]) | dict(zip(names, sections.T, strict=True))
        below = {"pole": supports.poles, **self.table.positions(supports.piers)}
        added = np.sum([self.frames.added_weight(name, rows, uppers[name]) for name in names], axis=0)
        for batch in growing(np.arange(len(rows)), 16, min(1024, 2_000_000 // max(len(supports.rows), 1))):
            goals = np.where(rows[batch, None] == supports.rows, extras[batch, None] + supports.floors, np.inf)
            if goals.min() > limit:
                break
            goals[added[batch, None] < lacking] = np.inf
            if not (open_ := goals.min(axis=1) <= limit).any():
                continue
            batch, goals = batch[open_], goals[open_]
            stands_on, used = self._check_uppers(_take(uppers, batch), supports.poles)
            pairs = np.argwhere((goals <= limit) & stands_on)
            for part in growing(pairs[np.argsort(goals[*pairs.T], kind="stable")], 16, 512):
                upper, lower = part[goals[*part.T] <= limit].T
                if not len(upper):
                    break
                candidates = mount.candidates(_take(uppers, batch[upper]) | _take(below, lower))
                checks = mount.lower_checks(Design.of(mount.variables, candidates))
                passes, used_below = self._judge(checks, len(candidates))
                for at in np.flatnonzero(passes).tolist():
                    if (goal := float(goals[upper[at], lower[at]])) <= limit:
                        found.append(Best(goal, candidates[at], float(max(used[upper[at]], used_below[at]))))
                        limit = min(limit, goal * MARGIN)
        return [best for best in found if best.goal <= limit]

    def _check_uppers(self, uppers: dict[str, Array], poles: Array) -> tuple[Array, Array]:
        """Which pass on which poles, by [upper, pole], and their utilization.

        A pair with another gust-effect factor does not pass here: the proof for that factor finds it.
        """
        mount, gust = self.mount, self.frames.statics.gust
        design = Design(mount.variables, uppers)
        at = mount.layout(design)
        build = mount.build(design, at, mount.upper)
        checks = mount.member_checks(mount.upper, design, Frame(at, build, np.full(len(at), gust)))
        passes, used = self._judge(checks, len(at))
        distinct, place = np.unique(poles, return_inverse=True)
        gusts = self.frames.gust_of(at[:, None], build.upper_weight[:, None], mount.pole.options.at(distinct))
        return (passes[:, None] & (gusts == gust))[:, place], used

    def _judge(self, checks: Iterable[Check], count: int) -> tuple[Array, Array]:
        """Which of the candidates pass, and their utilization."""
        self.checked += count
        if self.checked > self.maximum:
            raise TooManyCandidates
        used, passes, caps = np.zeros(count), np.ones(count, bool), self.frames.caps
        for check in checks:
            if check.id not in caps.waived:
                ratio = check.envelope(1)
                passes &= ratio <= caps.of(check)
                if check.kind != "detailing":
                    np.maximum(used, ratio, out=used)
        return passes, used
