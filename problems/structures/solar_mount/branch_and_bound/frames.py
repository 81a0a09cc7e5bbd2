"""Bound 1: for each layout, the sections that may pass under one gust-effect factor."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from optimizer.kinds import Array
from optimizer.model.check import PASSING
from optimizer.model.model import Objective
from optimizer.model.space import Rows
from problems.components.steel import price_per_weight
from problems.structures.solar_mount.branch_and_bound.caps import MARGIN, Caps
from problems.structures.solar_mount.branch_and_bound.goal import Goal
from problems.structures.solar_mount.build import Build
from problems.structures.solar_mount.footing import across
from problems.structures.solar_mount.members import Forces, Member, Rail
from problems.structures.solar_mount.mount import Mount

FIRST_TRIED = 2  # sections of each layout that get every combination at once


class PolePairs(NamedTuple):
    """The pairs of a layout and a pole that may be strong enough, whatever their gust-effect factor."""

    at: Array
    poles: Array
    lowest_gust: Array  # under the lightest members; infinite where the frequency fails
    above: Build  # the minimum of the members above the poles
    heaviest: Array  # the maximum weight of those members
    floors: Array  # a lower bound on the frame's goal, at their minimum weight
    rate: float  # the minimum that a unit more of their weight adds to it


def _likeliest(member: Member, forces: Forces) -> Forces:
    """The combinations that maximize a leading force, with a last axis for the sections."""
    rows = list({int(force.sum(axis=1).argmax()) for name, force in forces.items() if name in member.leading_forces})
    return {name: force.take(rows, axis=0)[..., None] for name, force in forces.items()}


class Frames:
    """A row is a layout that is left. The tables are by member, and then by [row, section]."""

    def __init__(self, mount: Mount, objective: Objective, caps: Caps, gust: float, poles: Array | None = None) -> None:
        """`poles` says which may have this `gust`, by [layout, pole]; by default any."""
        self.mount, self.caps, self.statics = mount, caps, mount.statics_under(gust)
        self.cost_worth, self._carbon_price, self._weight_worth = Goal.of(objective)
        self.stuck_at = ""  # the first member for which no layout has a section strong enough
        self.pairs: PolePairs | None = None  # where the search goes on, with higher factors
        self.at = np.arange(len(mount.layouts)) if poles is None else np.flatnonzero(poles.any(axis=1))
        self.goals: dict[str, Array] = {}  # infinite where struck out
        self.minimum = Build()  # by row
        self._weights: dict[str, Array] = {}
        self._rates: dict[str, float] = {}  # each member's lowest goal for a unit of weight
        for member in mount.members:
            self._add(member, poles)
            if not len(self.at):
                return
        self.floor = self._fittings() + sum(goals.min(axis=1) for goals in self.goals.values())
        self.extras = {name: goals - goals.min(axis=1, keepdims=True) for name, goals in self.goals.items()}
        self._bound_gains()

    def _fittings(self) -> Array:
        return self.mount.layouts.poles[self.at] * self.mount.case.prices.pole * self.cost_worth

    def _add(self, member: Member, poles: Array | None) -> None:
        every = member.options.at(np.arange(len(member.options)))
        shape = len(self.at), len(member.options)
        adds = {name: np.broadcast_to(each, shape) for name, each in member.adds(every, self.at[:, None]).items()}
        price = price_per_weight(every, member.price) + self._carbon_price * member.carbon(every)
        rates = price * self.cost_worth + self._weight_worth
        goals = adds[member.name] * rates
        self._screen(member, every, goals, adds)
        strong = goals < np.inf
        if member is self.mount.pole:
            self._strike_by_gust(every, goals, poles)
        tried = (goals < np.inf).any()
        self._confirm(member, goals, adds)
        if not (left := goals < np.inf).any() and (tried or not strong.any()):
            self.stuck_at = member.name
        self.goals[member.name] = goals
        self._weights[member.name] = adds[member.name]
        self._rates[member.name] = float(rates.min())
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
        if isinstance(member, Rail):  # Nothing is above it and the layout does not matter, so its check is exact.
            forces = member.forces(self.statics, self.at[:1], Build(rail=adds["rail"][0]))
            goals[:, ~self.caps.allow(member.checks(every, self.at[:1], *forces), goals.shape[1:])] = np.inf
            return
        used = member.count[self.at] > 0
        goals[~used, 1:] = np.inf
        if len(rows := np.flatnonzero(used)):
            build = self.minimum.take(rows)._replace(**{name: each[rows].min(axis=1) for name, each in adds.items()})
            few = (_likeliest(member, each) for each in member.forces(self.statics, self.at[rows], build, floor=True))
            passes = self.caps.allow(member.checks(every, self.at[rows, None], *few), goals[rows].shape)
            goals[rows] = np.where(passes, goals[rows], np.inf)

    def _confirm(self, member: Member, goals: Array, adds: Mapping[str, Array]) -> None:
        """Tries each row's cheapest sections under every combination, until one passes."""
        if isinstance(member, Rail):
            return
        rows, count = np.flatnonzero(member.count[self.at] > 0), FIRST_TRIED
        while len(rows := rows[goals[rows].min(axis=1) < np.inf]):
            sections = np.argsort(goals[rows], axis=1, kind="stable")[:, :count]
            each, sections = np.repeat(rows, sections.shape[1]), sections.ravel()
            build = self.minimum.take(each)._replace(**{name: table[each, sections] for name, table in adds.items()})
            forces = member.forces(self.statics, self.at[each], build, floor=True)
            checks = member.checks(member.options.at(sections), self.at[each], *forces)
            passes = self.caps.allow(checks, each.shape) & (goals[each, sections] < np.inf)
            goals[each[~passes], sections[~passes]] = np.inf
            rows, count = rows[~passes.reshape(len(rows), -1).any(axis=1)], 3 * count

    def gust_of(self, at: Array, upper_weight: Array, pole: Rows) -> Array:
        """The gust-effect factor; infinite where the mount fails for its low frequency."""
        vibration = self.mount.vibration
        frequency = vibration.frequency(at, upper_weight, pole)
        if (check := vibration.check(frequency)).id in self.caps.waived:
            return vibration.gust(frequency)
        return np.where(check.ratios() <= PASSING, vibration.gust(frequency), np.inf)

    def _strike_by_gust(self, every: Rows, goals: Array, poles: Array | None) -> None:
        """Strikes out the poles that have a higher factor even under the lightest members."""
        rows, sections = np.nonzero(goals < np.inf)
        at, above = self.at[rows], self.minimum.take(rows)
        gusts = self.gust_of(at, above.upper_weight, self.mount.pole.options.at(sections))
        if poles is None:
            at_lowest_rates = sum(rate * getattr(self.minimum, name) for name, rate in self._rates.items())
            floors = (self._fittings() + at_lowest_rates)[rows] + goals[rows, sections]
            left = (np.where(self.goals[name] < np.inf, weights, 0.0) for name, weights in self._weights.items())
            heaviest = np.sum([weights.max(axis=1) for weights in left], axis=0)[rows] * MARGIN
            self.pairs = PolePairs(at, sections, gusts, above, heaviest, floors, min(self._rates.values()))
        else:
            goals[~poles[self.at]] = np.inf
        is_flexible = gusts > self.statics.gust
        goals[rows[is_flexible], sections[is_flexible]] = np.inf

    def _bound_gains(self) -> None:
        """Tables of the maximum that spending above the floor can buy: weight, and a stiffer or a slimmer pole."""
        self._free_weight, self._weight_rate, self._max_weight = np.zeros((3, len(self.at)))
        for name, extra in self.extras.items():
            gain = np.where(extra < np.inf, self._weights[name] - getattr(self.minimum, name)[:, None], 0.0)
            free = np.where(extra == 0, gain, 0.0).max(axis=1)
            rate = np.where(extra > 0, (gain - free[:, None]) / extra, 0.0).max(axis=1)
            self._free_weight, self._max_weight = self._free_weight + free, self._max_weight + gain.max(axis=1)
            self._weight_rate = np.maximum(self._weight_rate, rate)
        order = np.argsort(self.extras["pole"], axis=1, kind="stable")
        self._pole_extras = np.take_along_axis(self.extras["pole"], order, 1)
        poles = self.mount.pole.options.at(order)
        self._stiffest = np.maximum.accumulate(np.stack([poles.Ix, poles.Iy, -across(poles)]), axis=2)

    def more_weight(self, rows: Array, spare: Array) -> Array:
        """The maximum that one pole's load can differ from that under the lightest frame."""
        gain = np.minimum(self._free_weight[rows] + self._weight_rate[rows] * spare, self._max_weight[rows])
        return gain * self.mount.layouts.pole_share[self.at[rows]]

    def added_weight(self, member: str, rows: Array, sections: Array) -> Array:
        """The maximum that these sections of one member add to a pole's load, over that under the lightest frame."""
        gain = self._weights[member][rows, sections] * MARGIN - getattr(self.minimum, member)[rows]
        return gain * self.mount.layouts.pole_share[self.at[rows]]

    def best_pole(self, rows: Array, spare: Array) -> tuple[Array, Array, Array]:
        """The maximum Ix and Iy, and the minimum size across, among the poles that `spare` can buy."""
        maximum = int((self._pole_extras <= spare.max(initial=0)).sum(axis=1).max())
        last = (self._pole_extras[rows, :maximum] <= spare[:, None]).sum(axis=1) - 1
        Ix, Iy, slimness = self._stiffest[:, rows, last]
        return Ix, Iy, -slimness

    def affordable(self, row: int, spare: float, maximum: int) -> tuple[Array, Array] | None:
        """Each choice of a layout's upper members within `spare`, and its extra cost; None if there are too many."""
        sections, spent = np.zeros((1, 0), int), np.zeros(1)
        for extra in (self.extras[member.name] for member in self.mount.upper):
            near = np.flatnonzero(extra[row] <= spare)
            if len(spent) * len(near) > 50 * maximum:
                return None
            totals = spent[:, None] + extra[row, near]
            before, added = np.nonzero(totals <= spare)
            if len(before) > maximum:
                return None
            sections, spent = np.column_stack([sections[before], near[added]]), totals[before, added]
        return sections, spent
