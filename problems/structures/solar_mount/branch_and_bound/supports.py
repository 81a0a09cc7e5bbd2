"""Bound 2: the poles and foundations that may carry a layout's frames, for a limit on the goal of the whole."""

from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np

from optimizer.kinds import Array
from problems.structures.solar_mount.branch_and_bound.frames import Frames
from problems.structures.solar_mount.branch_and_bound.groups import cheapest_first, distinct_pairs, lowest
from problems.structures.solar_mount.branch_and_bound.screen import Screen, chunks
from problems.structures.solar_mount.branch_and_bound.sizes import Sizes
from problems.structures.solar_mount.build import Build
from problems.structures.solar_mount.case import MAX_POLES
from problems.structures.solar_mount.mount import Frame

NODES_PER_CHECK = 100  # that may be bounded, for each full check allowed
WEIGHT_STEPS = 12  # in each of two rounds that find the weight that a foundation lacks
NODE_CELLS = 20  # what one node counts as, among the cells of an array


class TooManyCandidates(Exception):
    """The bounds leave more than can be checked in good time."""


class Budget:
    def __init__(self, maximum: int, sites: int = 1) -> None:
        self.maximum = maximum  # of full checks, at all the sites together
        self.checked = np.zeros(sites, int)
        self.bounded = 0

    def spend_checks(self, sites: Array) -> None:
        """One at each of `sites`."""
        self.checked += np.bincount(sites, minlength=len(self.checked))
        if self.checked.sum() > self.maximum:
            raise TooManyCandidates

    def spend_nodes(self, count: int) -> None:
        self.bounded += count
        if self.bounded > NODES_PER_CHECK * self.maximum:
            raise TooManyCandidates


class Nodes(NamedTuple):
    """Poles on foundations, in the order of their rows."""

    rows: Array  # the layouts, as `Frames` counts them
    poles: Array
    sizes: Array  # as `Sizes` numbers them
    details: Array
    floors: Array  # the goal under the layout's cheapest upper members
    lacking: Array  # the minimum that costlier ones must add to a pole's load, to hold it down

    def take(self, which: Array) -> "Nodes":
        return Nodes(*(field[which] for field in self))

    def cheapest(self, count: int) -> Array:
        """The lowest floor in each of `count` rows."""
        return lowest(self.rows, self.floors, count)

    def cheapest_held_by(self, rows: Array, added: Array) -> Array:
        """For each of some frames, the lowest floor in its row that the weight which it adds can hold down."""
        found = np.full(len(rows), np.inf)
        nodes = self.take(np.lexsort((self.floors, self.rows)))
        for row in np.unique(rows).tolist():
            frames, own = (slice(*each.searchsorted((row, row + 1))) for each in (rows, nodes.rows))
            first = np.searchsorted(-np.minimum.accumulate(nodes.lacking[own]), -added[frames])
            found[frames] = np.append(nodes.floors[own], np.inf)[first]
        return found

    @classmethod
    def joined(cls, parts: Iterable["Nodes"]) -> "Nodes":
        none = cls(*np.zeros((4, 0), int), *np.zeros((2, 0)))
        return cls(*map(np.concatenate, zip(none, *parts, strict=True)))


def _lacking(screen: Screen, rows: Array, nodes: Nodes, more: Array) -> Array:
    """A lower bound on the weight, of up to `more`, that each needs to hold in the soil."""
    lacking = np.zeros(len(rows))
    short = np.flatnonzero(~screen.in_soil(rows, nodes.sizes, nodes.poles, lacking))[:, None]
    for parts in (WEIGHT_STEPS, WEIGHT_STEPS**2) if len(short) else ():
        tried = lacking[short] + more[short] / parts * np.arange(1, WEIGHT_STEPS)
        holds = screen.in_soil(rows[short], nodes.sizes[short], nodes.poles[short], tried)
        lacking[short] = np.where(holds, lacking[short], tried).max(axis=1, keepdims=True)
    return lacking


class Supports:
    """Each step adds one choice to the nodes, within the limit, and drops those that fail at their most optimistic.

    A guess or a limit is by site.
    """

    def __init__(self, frames: Frames, sizes: Sizes, poles: Array, budget: Budget) -> None:
        """`poles` says which may be used, by [row, pole]."""
        self.frames = frames
        self.sizes = sizes
        self.budget = budget
        self._sizes_within: dict[bytes, tuple[Array, Array, Array]] = {}
        self._with_pole = frames.floor[:, None] + np.where(poles, frames.extras["pole"], np.inf)
        self._poles = np.flatnonzero((self._with_pole < np.inf).any(axis=0))
        lightest = Frame(frames.at, frames.minimum, frames.statics.gust)
        self._screen = Screen(
            frames.mount, sizes, frames.caps, lightest, frames.statics.base(frames.at, frames.minimum)
        )

    def positions(self, nodes: Nodes) -> dict[str, Array]:
        kind = np.full(len(nodes.rows), [*self.frames.mount.footings].index(self.sizes.kind))
        return {"pole": nodes.poles, "foundation": kind, **self.sizes.positions(nodes.sizes, nodes.details)}

    @cached_property
    def guess(self) -> Array:
        """The goal on a support that seems to pass under a cheapest frame. It is most often the optimum."""
        frames, goals = self.frames, self._with_pole
        if not self._screen.footing.foundation.pole_is_in_soil:
            goals = np.where(goals == goals.min(axis=1, keepdims=True), goals, np.inf)
        rows, poles = np.nonzero(goals < np.inf)
        goals = goals[rows, poles]
        floors = self._screen.floors(rows, poles)
        worth = frames.worth[rows]
        bounds = goals + worth * floors.min(axis=1)
        tried = np.argsort(bounds)[: np.count_nonzero(bounds < np.inf)]
        if self.sizes.details > 1:  # Try one for each site and number of poles.
            kinds = frames.site[rows] * MAX_POLES + frames.mount.layouts.poles[frames.at[rows]]
            tried = tried[np.unique(kinds[tried], return_index=True)[1]]
        found = np.full(len(frames.mount.sites), np.inf)
        for batch in cheapest_first(frames.site[rows[tried]], bounds[tried], found, 1, len(tried)):
            some = tried[batch]
            costs = self._screen.estimate(rows[some], poles[some], floors[some])
            np.minimum(found, frames.lowest(rows[some], goals[some] + worth[some] * costs), out=found)
        return found

    def costliest(self) -> Array:
        """An upper bound on the goal of any mount."""
        frames = self.frames
        members = sum(np.where(extra < np.inf, extra, 0).max(axis=1) for extra in frames.extras.values())
        foundation = self.sizes.costliest(self._poles) if len(self._poles) else 0.0
        rows = np.flatnonzero(self._with_pole.min(axis=1) < np.inf)
        return frames.highest(rows, (frames.floor + members + frames.worth * foundation)[rows])

    def within(self, limits: Array) -> Nodes:
        """The support of every passing mount within the limits, and perhaps more."""
        rows, sizes, _ = self.sizes_within(limits)
        limit = limits[self.frames.site]
        nodes = Nodes.joined(self._with_poles(rows, sizes, limit))
        parts = chunks(len(nodes.rows), len(self.frames.statics.loads.names))
        return Nodes.joined(found for part in parts for found in self._completed(nodes.take(part), limit))

    def sizes_within(self, limits: Array) -> tuple[Array, Array, Array]:
        """Each row and size of foundation that may be within the limits, and a lower bound on its goal."""
        key = limits.tobytes()
        if key not in self._sizes_within:
            self._sizes_within = {key: self._with_sizes(limits[self.frames.site])}
        return self._sizes_within[key]

    # From here on, `limit` is by row.

    def _with_sizes(self, limit: Array) -> tuple[Array, Array, Array]:
        frames = self.frames
        cheapest = self._with_pole.min(axis=1)
        rows = np.flatnonzero(cheapest + frames.worth * self.sizes.bare_floors.min() <= limit)
        spare = limit - frames.floor
        holds = self._screen.holding(rows, None, frames.more_weight(rows, spare[rows]))
        floors = cheapest[rows, None] + frames.worth[rows, None] * self.sizes.bare_floors
        place, sizes = np.nonzero(holds & (floors <= limit[rows, None]))
        rows, floors = rows[place], floors[place, sizes]
        # The size itself leaves less to spare.
        more = frames.more_weight(rows, spare[rows] - frames.worth[rows] * self.sizes.bare_floors[sizes])
        kept = np.ones(len(rows), bool)
        for part in chunks(len(rows), NODE_CELLS):
            kept[part] = self._screen.in_soil(rows[part], sizes[part], None, more[part])
        return rows[kept], sizes[kept], floors[kept]

    def _with_poles(self, rows: Array, sizes: Array, limit: Array) -> Iterator[Nodes]:
        by_size = self.sizes.floors(self._poles).T
        for part in chunks(len(rows), NODE_CELLS * max(len(self._poles), 1)):
            own = rows[part, None]
            floors = self._with_pole[own, self._poles] + self.frames.worth[own] * by_size[sizes[part]]
            each, pole = np.nonzero(floors <= limit[own])
            self.budget.spend_nodes(len(each))
            floors = floors[each, pole]
            some = Nodes(rows[part][each], self._poles[pole], sizes[part][each], 0 * each, floors, 0 * floors)
            more = self._more(some, limit) + self.frames.added_weight("pole", some.rows, some.poles)
            yield some.take(self._screen.in_soil(some.rows, some.sizes, some.poles, more))

    def _more(self, nodes: Nodes, limit: Array) -> Array:
        """The maximum that the members above it can add to a pole's load, over that under the lightest frame."""
        return self.frames.more_weight(nodes.rows, limit[nodes.rows] - nodes.floors)

    def _completed(self, nodes: Nodes, limit: Array) -> Iterator[Nodes]:
        """Those that may pass with their pole's own weight and drag, with each detail that may be strong enough."""
        frames = self.frames
        screen, own, stands = self._on_poles(frames.at, frames.minimum, nodes.rows, nodes.poles)
        nodes, own = nodes.take(stands), own[stands]
        more = self._more(nodes, limit)
        nodes = nodes._replace(lacking=_lacking(screen, own, nodes, more))
        # That weight bears on the soil too.
        holds = screen.in_soil(own, nodes.sizes, nodes.poles, more, nodes.lacking * frames.evenness[nodes.rows])
        nodes, own = nodes.take(holds), own[holds]
        for part in chunks(len(own), NODE_CELLS * self.sizes.details):
            each, some = self._with_details(nodes.take(part), limit)
            yield some.take(
                screen.strong(own[part][each], some.sizes, some.details, some.poles, self._more(some, limit))
            )

    def _with_details(self, nodes: Nodes, limit: Array) -> tuple[Array, Nodes]:
        """Each detail that leaves enough to buy the weight that is lacking, and the node that it came from."""
        rows = nodes.rows[:, None]
        costs = self.sizes.costs(nodes.poles, nodes.sizes)
        floors = self._with_pole[rows, nodes.poles[:, None]] + self.frames.worth[rows] * costs
        spare = limit[rows] - floors
        each, details = np.nonzero((spare >= 0) & (self.frames.more_weight(rows, spare) >= nodes.lacking[:, None]))
        self.budget.spend_nodes(len(each))
        return each, nodes.take(each)._replace(details=details, floors=floors[each, details])

    def may_carry(self, above: Frame, uppers: Array, nodes: Nodes) -> Array:
        """Whether each node may pass in the soil and in its pole, under the actual members that `uppers` picks."""
        screen, rows, stands = self._on_poles(above.at, above.build, uppers, nodes.poles)
        return stands & screen.in_soil(rows, nodes.sizes, nodes.poles, np.zeros(len(rows)))

    def _on_poles(self, at: Array, build: Build, which: Array, poles: Array) -> tuple[Screen, Array, Array]:
        """Some frames, each on a pole: a screen of the distinct ones, the row of each, and if its pole may pass."""
        mount, statics, caps = self.frames.mount, self.frames.statics, self.frames.caps
        which, poles, rows = distinct_pairs(which, poles)
        at = at[which]
        pole = mount.pole.options.at(poles)
        build = build.take(which)._replace(**mount.pole.adds(pole, at))
        base = statics.base(at, build)
        stands = caps.allow(mount.pole.checks(pole, at, *mount.pole.forces_from(base, floor=True)), at.shape)
        return Screen(mount, self.sizes, caps, Frame(at, build, statics.gust), base), rows, stands[rows]
