"""Bound 1: for each layout, the sections that may pass under one gust-effect factor."""

import itertools
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from optimizer.kinds import Array
from optimizer.model.model import Objective
from optimizer.model.space import Design, Rows
from problems.components.steel import price_per_weight
from problems.structures.solar_mount.branch_and_bound import groups
from problems.structures.solar_mount.branch_and_bound.caps import MARGIN, Caps
from problems.structures.solar_mount.branch_and_bound.goal import Goal
from problems.structures.solar_mount.build import Build
from problems.structures.solar_mount.member import Forces, Member
from problems.structures.solar_mount.members import Rail
from problems.structures.solar_mount.mount import Mount

FEW_FRAMES = 200  # can all be checked in full
TRIED_PER_KEPT = 5  # choices of members that may be priced, for each that may be within the budget
FEW_CELLS = 10_000  # rows times sections, which can all be screened at once
SCREENED = 12  # of the cheapest sections in each row, where there are more
FIRST_TRIED = 30  # sections that get every combination at once, among all the rows; at least one of each


def _likeliest(member: Member, forces: Forces) -> Forces:
    """For each row, the combinations that maximize a leading force. A last axis is added for the sections."""
    leading = [force.argmax(axis=0) for name, force in forces.items() if name in member.leading_forces]
    cells = np.array(leading), np.arange(len(leading[0]) if leading else 0)
    return {name: force[cells][..., None] for name, force in forces.items()}


def passing_frames(mount: Mount, caps: Caps, candidates: Array) -> tuple[Array, str]:
    """The candidates whose frames pass on a fixed base, and the member that stops the last if none does."""
    rows = np.flatnonzero(mount.layout(Design.of(mount.variables, candidates)) >= 0)
    frequency = mount.frequency(Design.of(mount.variables, candidates[rows]))
    rows = rows[caps.allow([mount.vibration.check(frequency)], rows.shape)]
    at_fault = mount.pole.name
    for member in reversed(mount.members):
        if len(rows):
            design = Design.of(mount.variables, candidates[rows])
            rows = rows[caps.allow(mount.member_checks([member], design, mount.frame(design)), rows.shape)]
            at_fault = member.name
    return rows, "" if len(rows) else at_fault


class Choices(NamedTuple):
    """Sections for the first few members, in the order of their rows."""

    rows: Array
    sections: Array  # by [choice, member]
    extras: Array  # the goal, over that of the row's cheapest

    def take(self, which: Array) -> "Choices":
        return Choices(*(field[which] for field in self))

    def with_member(self, extra: Array, allowed: Array) -> "Choices":
        """Each choice with each section of the next member that its row allows. The tables are by [row, section]."""
        owners, options = np.nonzero(allowed)
        before, added = groups.matches(self.rows, owners)
        rows, sections, extras = self.take(before)
        return Choices(rows, np.column_stack([sections, options[added]]), extras + extra[rows, options[added]])


class Frames:
    """A row is a layout that is left, at one site. The tables are by member, and then by [row, section]."""

    def __init__(self, mount: Mount, objective: Objective, caps: Caps, gust: float, poles: Array | None = None) -> None:
        """`poles` says which may have this `gust`, by [layout, pole]; by default any."""
        self.mount, self.caps, self.statics = mount, caps, mount.statics_under(gust)
        self.goal = Goal.of(objective)
        self.stuck_at = ""  # the first member for which no layout has a section strong enough
        self.at = np.arange(len(mount.layouts)) if poles is None else np.flatnonzero(poles.any(axis=1))
        self.goals: dict[str, Array] = {}  # infinite where struck out
        self.minimum = Build()  # by row
        self._weights: dict[str, Array] = {}
        for member in mount.members:
            self._add(member, poles)
            if not len(self.at):
                return
        self.site = mount.layouts.site[self.at]
        self.worth = mount.pole.count[self.at] * self.goal.cost_worth  # of a cost that each pole has
        self.floor = self.worth * mount.case.prices.pole + sum(goals.min(axis=1) for goals in self.goals.values())
        self.extras = {name: goals - goals.min(axis=1, keepdims=True) for name, goals in self.goals.items()}
        layouts = mount.layouts
        self._share = (layouts.pole_share * layouts.poles / mount.pole.count)[self.at]  # the maximum, of any weight
        lowest = np.where(layouts.single, 1.0, np.clip(layouts.shares.min(axis=0), 0, 1 / layouts.poles))
        self.evenness = (lowest / layouts.pole_share)[self.at] / MARGIN  # the minimum share, over the maximum
        self._bound_gains()

    def lowest(self, rows: Array, values: Array) -> Array:
        """By site: the minimum of some values, each of which belongs to a row."""
        return groups.lowest(self.site[rows], values, len(self.mount.sites))

    def highest(self, rows: Array, values: Array) -> Array:
        return -self.lowest(rows, -values)

    def count(self, rows: Array) -> Array:
        """By site: how many of these rows it has."""
        return np.bincount(self.site[rows], minlength=len(self.mount.sites))

    def _goals(self, member: Member, every: Rows, weight: Array) -> Array:
        goal = self.goal
        price = price_per_weight(every, member.price) + goal.carbon_price * member.carbon(every)
        joints = sum(line.total(goal.priced) for line in member.hardware(every, self.at[:, None]).lines(member.case))
        return (weight * price + joints) * goal.cost_worth + weight * goal.weight_worth

    def _add(self, member: Member, poles: Array | None) -> None:
        every = member.options.at(np.arange(len(member.options)))
        shape = len(self.at), len(member.options)
        adds = {name: np.broadcast_to(each, shape) for name, each in member.adds(every, self.at[:, None]).items()}
        goals = self._goals(member, every, adds[member.name])
        if member is self.mount.pole and poles is not None:
            goals[~poles[self.at]] = np.inf
        self._screen(member, every, goals, adds)
        self._confirm(member, goals)
        if not (left := goals < np.inf).any():
            self.stuck_at = member.name
        self.goals[member.name] = goals
        self._weights[member.name] = adds[member.name]
        self.minimum = self.minimum._replace(
            **{n: np.where(left, each, np.inf).min(axis=1) for n, each in adds.items()}
        )
        self._keep(left.any(axis=1))

    def _keep(self, left: Array) -> None:
        if not left.all():
            self.at, self.minimum = self.at[left], self.minimum.take(left)
            for tables in (self.goals, self._weights):
                tables.update({name: table[left] for name, table in tables.items()})

    def _screen(self, member: Member, every: Rows, goals: Array, adds: Mapping[str, Array]) -> None:
        """Strikes out sections by a few combinations, as if each added to the loads only what the lightest does."""
        if isinstance(member, Rail):
            self._screen_rails(member, goals, adds["rail"][0])
            return
        used = member.count[self.at] > 0
        goals[~used, 1:] = np.inf
        if not len(rows := np.flatnonzero(used)):
            return
        build = self.minimum.take(rows)._replace(**{name: each[rows].min(axis=1) for name, each in adds.items()})
        few = [_likeliest(member, each) for each in member.forces(self.statics, self.at[rows], build, floor=True)]
        at = self.at[rows, None]
        sections = every.positions[None]
        if goals.size > FEW_CELLS:  # Most that are too weak fail under one combination, and only the cheapest matter.
            first = ({name: force[:1] for name, force in forces.items()} for forces in few)
            passes = self.caps.allow(member.checks(every, at, *first), goals[rows].shape)
            goals[rows] = np.where(passes, goals[rows], np.inf)
            sections = np.argsort(goals[rows], axis=1)[:, :SCREENED]
        cells = rows[:, None], sections
        passes = self.caps.allow(member.checks(member.options.at(sections), at, *few), goals[cells].shape)
        goals[cells] = np.where(passes, goals[cells], np.inf)

    def _screen_rails(self, member: Rail, goals: Array, weights: Array) -> None:
        """Nothing is above a rail and the layout does not matter, so its check is exact, and serves a whole site."""
        layouts = self.mount.layouts
        sites, rails = np.indices((len(self.mount.sites), len(weights))).reshape(2, -1)
        at = sites * layouts.per_site
        forces = member.forces(self.statics, at, Build(rail=weights[rails]))
        passes = self.caps.allow(member.checks(member.options.at(rails), at, *forces), at.shape)
        goals[~passes.reshape(-1, len(weights))[layouts.site[self.at]]] = np.inf

    def _confirm(self, member: Member, goals: Array) -> None:
        """Tries each row's cheapest sections under every combination, until one passes."""
        if isinstance(member, Rail):
            return
        rows = np.flatnonzero(member.count[self.at] > 0)
        count = max(FIRST_TRIED // max(len(rows), 1), 1)
        while len(rows := rows[goals[rows].min(axis=1) < np.inf]):
            sections = np.argsort(goals[rows], axis=1, kind="stable")[:, :count]
            each, sections = np.repeat(rows, sections.shape[1]), sections.ravel()
            passes = self.may_pass(member, each, sections) & (goals[each, sections] < np.inf)
            goals[each[~passes], sections[~passes]] = np.inf
            rows, count = rows[~passes.reshape(len(rows), -1).any(axis=1)], 3 * count

    def may_pass(self, member: Member, rows: Array, sections: Array) -> Array:
        """Whether each section may pass in its row, under every combination and the lightest of the other members."""
        at, section = self.at[rows], member.options.at(sections)
        build = self.minimum.take(rows)._replace(**member.adds(section, at))
        forces = member.forces(self.statics, at, build, floor=True)
        return self.caps.allow(member.checks(section, at, *forces), rows.shape)

    def fault_in_all(self) -> str:
        """The member that stops every frame, if they are few. A bound can miss it, and every foundation be tried."""
        if np.prod([(goals < np.inf).sum(axis=1) for goals in self.goals.values()], axis=0).sum() > FEW_FRAMES:
            return ""
        left = [[np.flatnonzero(goals[row] < np.inf) for goals in self.goals.values()] for row in range(len(self.at))]
        at, *sections = np.array(
            [(at, *each) for at, own in zip(self.at, left, strict=True) for each in itertools.product(*own)]
        ).T
        positions = self.mount.layout_positions(at) | dict(zip(self.goals, sections, strict=True))
        return passing_frames(self.mount, self.caps, self.mount.candidates(positions))[1]

    def _bound_gains(self) -> None:
        """Tables of the maximum that spending above the floor can buy in weight."""
        self._free_weight, self._weight_rate, self._max_weight = np.zeros((3, len(self.at)))
        for name, extra in self.extras.items():
            gain = np.where(extra < np.inf, self._weights[name] - getattr(self.minimum, name)[:, None], 0.0)
            free = np.where(extra == 0, gain, 0.0).max(axis=1)
            rate = np.where(extra > 0, (gain - free[:, None]) / extra, 0.0).max(axis=1)
            self._free_weight, self._max_weight = self._free_weight + free, self._max_weight + gain.max(axis=1)
            self._weight_rate = np.maximum(self._weight_rate, rate)

    def gain(self, rows: Array, spare: Array) -> Array:
        """The maximum weight that `spare` can add to the lightest frame."""
        bought = self._free_weight[rows] + self._weight_rate[rows] * np.maximum(spare, 0)
        return np.fmin(bought, self._max_weight[rows]) * MARGIN

    def more_weight(self, rows: Array, spare: Array) -> Array:
        """The maximum that one pole's load can then differ from that under the lightest frame."""
        return self.gain(rows, spare) * self._share[rows]

    def added_weight(self, member: str, rows: Array, sections: Array) -> Array:
        """The maximum that these sections of one member add to a pole's load, over that under the lightest frame."""
        gain = self._weights[member][rows, sections] * MARGIN - getattr(self.minimum, member)[rows]
        return gain * self._share[rows]

    def affordable(self, spare: Array, maximum: Array) -> tuple[Choices, Array]:
        """Each choice of upper members within its row's `spare`, and the sites left out for passing their `maximum`."""
        rows = np.flatnonzero(spare >= 0)
        choices = Choices(rows, np.zeros((len(rows), 0), int), np.zeros(len(rows)))
        is_cut = np.zeros(len(maximum), bool)
        for member in self.mount.upper:
            extra = self.extras[member.name]
            is_near = extra <= spare[:, None]
            tried = np.bincount(self.site[choices.rows], is_near.sum(axis=1)[choices.rows], len(maximum))
            is_cut |= tried > TRIED_PER_KEPT * maximum
            choices = choices.take(~is_cut[self.site[choices.rows]]).with_member(extra, is_near)
            choices = choices.take(choices.extras <= spare[choices.rows])
            is_cut |= self.count(choices.rows) > maximum
        return choices.take(~is_cut[self.site[choices.rows]]), is_cut
