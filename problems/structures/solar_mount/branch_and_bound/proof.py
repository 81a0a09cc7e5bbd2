"""Branch and bound among the mounts of one gust-effect factor and one kind of foundation.

Each site has a limit on the goal (limit.py). A round lists and checks all that lies within the limits.
"""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from optimizer.kinds import Array
from optimizer.model.check import Check
from optimizer.model.space import Design
from problems.structures.solar_mount.branch_and_bound.caps import MARGIN
from problems.structures.solar_mount.branch_and_bound.frames import Choices
from problems.structures.solar_mount.branch_and_bound.groups import NO_GROUP, cheapest_first, distinct_pairs, matches
from problems.structures.solar_mount.branch_and_bound.limit import Limit
from problems.structures.solar_mount.branch_and_bound.supports import Nodes, Supports, TooManyCandidates
from problems.structures.solar_mount.mount import Frame

FEW_CHOICES = 1000  # of upper members. With more, a lower limit is tried first.
SUPPORTS_PER_CHOICE = 10  # A support is only checked under upper members that pass, so more of them can be listed.
FEW_SIZES = 1500  # of foundations under the layouts, within a good guess
LISTED_PER_CHECK = 30  # choices of upper members, before those that are too light are dropped
SMALL_BATCH = 4000  # candidates times combinations. A smaller batch takes nearly as long to check.
MAX_BATCH = 512
MAX_SCREENED = 20_000  # pairs of upper members and a support. Of more, the cheapest few are likely to settle it.
MAX_PAIRS = 2_000_000  # upper members times supports, in one batch


class Best(NamedTuple):
    site: int
    goal: float
    candidate: Array
    utilization: float


class Uppers(NamedTuple):
    """Choices of the members above the poles, with their bounds."""

    choices: Choices
    added: Array  # the maximum that they add to a pole's load
    floors: Array  # the goal on the cheapest support that they can hold down

    @property
    def rows(self) -> Array:
        return self.choices.rows

    def take(self, which: Array) -> "Uppers":
        return Uppers(self.choices.take(which), self.added[which], self.floors[which])


def _take(positions: dict[str, Array], rows: Array) -> dict[str, Array]:
    return {name: each[rows] for name, each in positions.items()}


class Proof:
    def __init__(self, supports: Supports) -> None:
        self.supports = supports
        self.frames = supports.frames
        self.mount = supports.frames.mount
        self.budget = supports.budget
        self._min_batch = SMALL_BATCH // len(self.frames.statics.loads.names)

    def run(self, ceilings: Array) -> list[Best]:
        """The mounts that tie for each site's lowest goal, if it is at most that site's ceiling.

        A ceiling or a limit of minus infinity leaves its site out.
        """
        limits = self._first_limits(ceilings)
        found: list[Best] = []
        while limits:
            values = np.full(len(ceilings), -np.inf)
            values[[*limits]] = [limit.value * MARGIN for limit in limits.values()]
            nodes = self.supports.within(values)
            uppers, is_crowded = self._uppers(nodes, values, self._room(limits, nodes))
            best = self._best(uppers, nodes, values)
            found += best
            solved = {each.site for each in best}
            for site, limit in [*limits.items()]:
                if is_crowded[site] and limit.is_narrow:
                    raise TooManyCandidates
                if is_crowded[site]:
                    limit.lower()
                elif site in solved or not limit.advance():
                    del limits[site]
        return found

    def _first_limits(self, ceilings: Array) -> dict[int, Limit]:
        """Those of the sites that may have a mount within their ceiling."""
        frames, guess = self.frames, self.supports.guess
        top = np.minimum(self.supports.costliest(), ceilings)
        wanted = np.minimum(guess, top)
        rows, _, floors = self.supports.sizes_within(wanted * MARGIN)
        counts = frames.count(rows)
        sites = np.flatnonzero((counts > 0) | (wanted < top)).tolist()
        # A guess that leaves so much room is likely to be far too high.
        is_poor = (guess == np.inf) | (counts > FEW_SIZES)
        first: Array = np.where(is_poor, np.minimum(frames.lowest(rows, floors), wanted), wanted)
        floor = frames.lowest(np.arange(len(frames.at)), frames.floor)
        return {site: Limit(floor[site], first[site], top[site]) for site in sites}

    def _room(self, limits: dict[int, Limit], nodes: Nodes) -> Array:
        """How many choices of upper members each site may check. A limit that cannot be lowered gets all there is."""
        room = FEW_CHOICES + self.budget.checked
        floors = self.frames.lowest(nodes.rows, nodes.floors)
        for site, limit in limits.items():
            limit.clear(floors[site])
            if limit.is_narrow:
                room[site] = self.budget.maximum
        return room

    def _uppers(self, nodes: Nodes, limits: Array, room: Array) -> tuple[Uppers, Array]:
        """The upper members that leave enough for a support and can hold it down, and the sites with too many."""
        frames = self.frames
        is_crowded = frames.count(nodes.rows) > SUPPORTS_PER_CHOICE * room
        nodes = nodes.take(~is_crowded[frames.site[nodes.rows]])
        spare = limits[frames.site] - nodes.cheapest(len(frames.at))
        choices, is_cut = frames.affordable(spare, LISTED_PER_CHECK * room)
        rows, sections, extras = choices
        each = zip(self.mount.upper, sections.T, strict=True)
        added = sum(frames.added_weight(member.name, rows, own) for member, own in each)
        uppers = Uppers(choices, added, extras + nodes.cheapest_held_by(rows, added))
        uppers = uppers.take(uppers.floors <= limits[frames.site[rows]])
        is_crowded |= is_cut | (frames.count(uppers.rows) > room)
        return uppers.take(~is_crowded[frames.site[uppers.rows]]), is_crowded

    def _best(self, uppers: Uppers, nodes: Nodes, limits: Array) -> list[Best]:
        """Checks the upper members in batches, and those that pass on each support that they leave enough for.

        Each mount that passes lowers its site's entry in `limits`.
        """
        found: list[Best] = []
        maximum = min(MAX_BATCH, MAX_PAIRS // np.bincount(nodes.rows).max(initial=1))
        for batch in cheapest_first(self.frames.site[uppers.rows], uppers.floors, limits, self._min_batch, maximum):
            found += self._on_supports(uppers.take(batch), nodes, limits)
        return [best for best in found if best.goal <= limits[best.site]]

    def _on_supports(self, uppers: Uppers, nodes: Nodes, limits: Array) -> Iterator[Best]:
        mount, gust = self.mount, self.frames.statics.gust
        at, sites = self.frames.at[uppers.rows], self.frames.site[uppers.rows]
        _, sections, extras = uppers.choices
        above = mount.layout_positions(at) | {member.name: sections[:, n] for n, member in enumerate(mount.upper)}
        design = Design(mount.variables, above)
        frame = Frame(at, mount.build(design, at, mount.upper), np.full(len(at), gust))
        passes, used = self._judge(mount.member_checks(mount.upper, design, frame), sites)

        upper, lower = matches(np.where(passes, uppers.rows, NO_GROUP), nodes.rows)
        goals = extras[upper] + nodes.floors[lower]
        pairs = np.flatnonzero((goals <= limits[sites[upper]]) & (uppers.added[upper] >= nodes.lacking[lower]))
        # A pair with another gust-effect factor is left to the proof for that factor.
        pairs = pairs[self._gusts(frame, upper[pairs], nodes.poles[lower[pairs]]) == gust]
        if self._min_batch < len(pairs) <= MAX_SCREENED:
            pairs = pairs[self.supports.may_carry(frame, upper[pairs], nodes.take(lower[pairs]))]
        upper, lower, goals = upper[pairs], lower[pairs], goals[pairs]
        for batch in cheapest_first(sites[upper], goals, limits, self._min_batch, MAX_BATCH):
            own = upper[batch]
            candidates = mount.candidates(_take(above, own) | self.supports.positions(nodes.take(lower[batch])))
            passes, used_below = self._judge(mount.lower_checks(Design.of(mount.variables, candidates)), sites[own])
            for n in np.flatnonzero(passes).tolist():
                site, goal = int(sites[own[n]]), float(goals[batch[n]])
                limits[site] = min(limits[site], goal * MARGIN)
                yield Best(site, goal, candidates[n], float(max(used[own[n]], used_below[n])))

    def _gusts(self, frame: Frame, uppers: Array, poles: Array) -> Array:
        """The gust-effect factor of some of the frame's upper members, each on a pole."""
        options, vibration = self.mount.pole.options, self.mount.vibration
        uppers, poles, place = distinct_pairs(uppers, poles)
        at = frame.at[uppers]
        return vibration.gust(at, vibration.frequency(at, frame.build.upper_weight[uppers], options.at(poles)))[place]

    def _judge(self, checks: Iterable[Check], sites: Array) -> tuple[Array, Array]:
        """Which of the candidates at these sites pass, and their utilization."""
        self.budget.spend_checks(sites)
        used, passes, caps = np.zeros(len(sites)), np.ones(len(sites), bool), self.frames.caps
        for check in checks:
            if check.id not in caps.waived:
                ratio = check.envelope(1)
                passes &= ratio <= caps.of(check)
                if check.kind != "detailing":
                    np.maximum(used, ratio, out=used)
        return passes, used
