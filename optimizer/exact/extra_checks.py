"""Best-first branch and bound, which lets an exact search honor checks that break the structure it relies on.

A box holds the positions that each variable may still take. The exact search, run on a box without the extra checks,
gives a lower bound for it. The box with the lowest bound is taken next: if its optimum passes the extra checks it is
the optimum of the whole, and otherwise the box is split. Invariant: every design that passes lies in one open box.
"""

import heapq
import itertools
import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from optimizer.kinds import Array
from optimizer.model.check import PASSING
from optimizer.model.model import Found, Model, Objective, score, snap
from optimizer.model.space import Design, subset

MAXIMUM_TABLE = 2_000_000  # combinations of one check's variables that are worth tabulating
MAXIMUM_BOXES = 400  # past this the proof is given up
MAXIMUM_BLIND_BOXES = 50  # the same where a check has no table, and a split rules out only one value

Box = Mapping[str, Array]
ExactSearch = Callable[[Model, Objective, bool], Found | None]  # as `Model.own_exact_search`


class _NoProof(Exception):
    """The exact search declined a box, or there are too many boxes."""


@dataclass(frozen=True)
class _Rule:
    """One extra check: the variables that it depends on, and where it passes if that could be tabulated."""

    names: tuple[str, ...]
    allowed: Array | None

    def within(self, box: Box) -> Array:
        assert self.allowed is not None
        return self.allowed[np.ix_(*(box[name] for name in self.names))]


def constrained_search(model: Model, objective: Objective, front: bool, exact: ExactSearch) -> Found | None:
    """Search under extra checks. None if `exact` declines, or the optimum cannot be proven in good time."""
    try:
        return _Tree(model, objective, exact).search(front)
    except _NoProof:
        return None


class _Tree:
    def __init__(self, model: Model, objective: Objective, exact: ExactSearch) -> None:
        self.model = model
        self.exact = exact
        self.objective = objective
        self.evaluated = 0
        self.boxes = 0
        self.limit = MAXIMUM_BOXES
        self.open: list[tuple[tuple[float, ...], int, Box, Array]] = []
        self._order = itertools.count()

    def search(self, front: bool) -> Found:
        whole = {name: np.arange(len(variable)) for name, variable in self.model.variables.items()}
        relaxed = self._solve(whole, front)
        rules = _rules(self.model)
        if any(rule.allowed is None for rule in rules):
            self.limit = MAXIMUM_BLIND_BOXES
        root = _tightened(whole, rules)
        miss = relaxed.best if root is None else self._add(root, relaxed.best)
        while self.open:
            *_, box, best = heapq.heappop(self.open)
            ratios = _extra_ratios(self.model, Design.of(self.model.variables, best))
            broken = [rule for rule, ratio in zip(rules, ratios, strict=True) if ratio.max() > PASSING]
            if not broken:
                points = np.vstack([relaxed.front, self._solve(box, True).front]) if front else best[None]
                return Found(best, points[score(self.model, points).passes], self.evaluated, sampled=True)
            for half in _halves(box, broken[0], dict(zip(box, best, strict=True))):
                if (tight := _tightened(half, rules)) is not None:
                    self._add(tight, best)
        return Found(miss, relaxed.front[:0], self.evaluated)

    def _add(self, box: Box, parent_best: Array) -> Array:
        """Opens the box if a design in it passes the problem's own checks. Returns its optimum, or its nearest miss."""
        inside = all(at in positions for at, positions in zip(parent_best, box.values(), strict=True))
        best = parent_best if inside else self._solve(box, False).best
        scores = score(self.model.relaxed(self.model.variables), best)
        if scores.passes[0]:
            bound = tuple(snap(each)[0] for each in (scores.total(self.objective), scores.cost, scores.utilization))
            heapq.heappush(self.open, (bound, next(self._order), box, best))
        return best

    def _solve(self, box: Box, front: bool) -> Found:
        """The exact search on a box, with its candidates as positions in the whole space."""
        self.boxes += 1
        variables = {name: subset(variable, box[name]) for name, variable in self.model.variables.items()}
        found = self.exact(self.model.relaxed(variables), self.objective, front)
        if found is None or self.boxes > self.limit:
            raise _NoProof
        self.evaluated += found.evaluated

        def in_whole(candidates: Array) -> Array:
            return np.stack([positions[candidates[..., axis]] for axis, positions in enumerate(box.values())], -1)

        return found._replace(best=in_whole(found.best), front=in_whole(found.front))


def _extra_ratios(model: Model, design: Design) -> list[Array]:
    return [check.envelope(1) for stage in model.extra for check in model.binding(stage)(design)]


def _ratios_at(model: Model, positions: Box) -> list[Array]:
    """The ratios of the extra checks, with every other variable at its first value."""
    first = {name: np.zeros(1, int) for name in model.variables}
    return _extra_ratios(model, Design(model.variables, first | dict(positions)))


def dependencies(model: Model) -> list[tuple[str, ...]]:
    """The variables of each extra check: those that give it two ratios when they are given two values."""
    searched = [name for name, variable in model.variables.items() if len(variable) > 1]
    varied = {name: _ratios_at(model, {name: np.arange(2)}) for name in searched}
    checks = range(len(_ratios_at(model, {})))
    return [tuple(name for name in searched if varied[name][number].size > 1) for number in checks]


def _rules(model: Model) -> list[_Rule]:
    rules = []
    for number, names in enumerate(dependencies(model)):
        shape = [len(model.variables[name]) for name in names]
        allowed = None
        if (size := math.prod(shape)) <= MAXIMUM_TABLE:
            grid = dict(zip(names, np.indices(shape).reshape(len(names), size), strict=True))
            allowed = (_ratios_at(model, grid)[number] <= PASSING).reshape(shape)
        rules.append(_Rule(names, allowed))
    return rules


def _tightened(box: Box, rules: list[_Rule]) -> Box | None:
    """The box without the positions that some rule never allows in it. None if it allows nothing."""
    box = dict(box)
    for rule in (rule for rule in rules if rule.allowed is not None):
        allowed = rule.within(box)
        if not allowed.any():
            return None
        for axis, name in enumerate(rule.names):
            box[name] = box[name][_by_position(allowed, axis).any(axis=1)]
    return box


def _by_position(allowed: Array, axis: int) -> Array:
    return np.moveaxis(allowed, axis, 0).reshape(allowed.shape[axis], -1)


def _halves(box: Box, rule: _Rule, broken_at: Mapping[str, int]) -> Iterator[Box]:
    """Splits one variable into the positions that allow no more than the broken one does, and the rest.

    Yields nothing where no split is left, since the rule then allows nothing in the box.
    """
    for axis, name in enumerate(rule.names):
        no_better = box[name] == broken_at[name]
        if rule.allowed is not None:
            allowed = _by_position(rule.within(box), axis)
            no_better = ~(allowed & ~allowed[no_better]).any(axis=1)
        if not no_better.all():
            yield {**box, name: box[name][no_better]}
            yield {**box, name: box[name][~no_better]}
            return
