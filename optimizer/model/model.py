"""What a search needs to know of a problem, and the plain evaluation that every shortcut must agree with."""

import copy
from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from optimizer.kinds import Array
from optimizer.model.check import PASSING, Check
from optimizer.model.space import Design, Variable
from optimizer.units import Unit


class PricedCarbon(NamedTuple):
    """An objective between cost and carbon: the cost, with carbon charged at this price."""

    price: float


Total = Literal["cost", "weight", "carbon"]
TOTALS: tuple[Total, ...] = ("cost", "weight", "carbon")
Objective = Total | PricedCarbon
Stage = Callable[[Design], Iterable[Check]]


@dataclass(frozen=True)
class Quantity:
    """A line of the bill of quantities."""

    name: str
    amount: Array
    unit: Unit
    price: Array  # for each internal unit of the amount
    weight: Array = 0.0  # what the line adds to the design's weight
    carbon: Array = 0.0  # for each internal unit of the amount

    def total(self, objective: Objective) -> Array:
        if isinstance(objective, PricedCarbon):
            return self.amount * (self.price + objective.price * self.carbon)
        if objective == "weight":
            return self.weight
        return self.amount * (self.price if objective == "cost" else self.carbon)


class Found(NamedTuple):
    """What a search returns. Candidates are rows of positions, in the order of the model's variables."""

    best: Array  # the optimum, or the nearest miss
    front: Array  # passing candidates, cheapest first; may hold dominated ones. Empty if and only if none passes.
    evaluated: int  # see `Outcome.evaluated`
    is_nearest: bool = False  # a miss that a local search need not improve
    sampled: bool = False  # the front may lack points


class Part(NamedTuple):
    """Variables that are chosen together, and the stages that depend on them and on the model's `linking` ones alone.

    The options must rank in the same order of cost whatever the rest of the design is. Those of `unranked` need not:
    each gets its own best options of the other variables, and the totals decide. One part may have such a variable.
    """

    variables: Sequence[str]
    stages: Sequence[Stage]
    unranked: str | None = None
    quantities: Callable[[Design], Iterable[Quantity]] | None = None  # its own lines of the bill, if it has them


class Model(ABC):
    variables: Mapping[str, Variable]

    # Groups of variables that can each be chosen alone once the rest are set, as a wall's bar groups can.
    # The search sees in the arrays' shapes whether that holds, and enumerates a group with the rest if not.
    # A quantity that depends on a group must not be negative.
    alone: Sequence[Sequence[str]] = ()

    linking: Sequence[str] = ()  # with `parts`: the variables that every part depends on
    # `auto` is exact up to this many combinations of the other variables. A count stands in for a time budget
    # so that a result does not depend on the machine.
    exact_budget: int = 20_000_000

    # Checks that the user adds to the problem's own.
    extra: Sequence[Stage] = ()

    @abstractmethod
    def stages(self) -> Sequence[Stage]:
        """The checks, cheap ones first. A search drops the candidates that fail between one stage and the next."""

    @abstractmethod
    def quantities(self, design: Design) -> Iterable[Quantity]: ...

    def tributary(self, design: Design) -> Array:
        """What cost and weight are divided by: the length of wall that one pile holds, say."""
        return 1.0

    def parts(self) -> Sequence[Part]:
        """Every stage, by the part that it belongs to, if the model splits so. See exact/separable.py."""
        return ()

    def own_exact_search(self, objective: Objective, front: bool) -> Found | None:
        """A proven search that knows the problem's structure. None leaves it to the general one.

        It must set the `waived` checks aside. It never sees `extra`, which exact/extra_checks.py handles.
        """
        return None

    def relaxed(self, variables: Mapping[str, Variable]) -> "Model":
        """The same model without `extra`, over subsets of its variables. Override it to rebuild what rests on them."""
        model = copy.copy(self)
        model.variables = variables
        model.extra = ()
        return model

    @property
    def waived(self) -> Collection[str]:
        """The ids of checks that are printed, but count toward neither passing nor the utilization."""
        return ()

    def binding(self, stage: Stage) -> Stage:
        """The stage without its waived checks."""
        if not (waived := self.waived):
            return stage
        return lambda design: (check for check in stage(design) if check.id not in waived)

    def printed_stages(self) -> list[Stage]:
        return [*self.stages(), *self.extra]

    def all_stages(self) -> list[Stage]:
        """Every check that a design must pass."""
        return [self.binding(stage) for stage in self.printed_stages()]


class Scores(NamedTuple):
    cost: Array
    weight: Array
    carbon: Array
    utilization: Array
    worst: Array  # the highest ratio, detailing included
    excess: Array  # how far all the checks together are over their limits
    broken_rules: Array  # how many detailing rules are broken

    @property
    def passes(self) -> Array:
        return self.worst <= PASSING

    def total(self, objective: Objective) -> Array:
        if isinstance(objective, PricedCarbon):
            return self.cost + objective.price * self.carbon
        return getattr(self, objective)


UNSOLVED = 1e6  # stands for an infinite ratio where candidates are ranked


def score(model: Model, candidates: Array) -> Scores:
    """Every check and quantity of each candidate, with no shortcut."""
    design = Design.of(model.variables, candidates)
    count = len(np.atleast_2d(candidates))
    cost, weight, carbon = np.zeros((3, count))
    with np.errstate(all="ignore"):
        tributary = model.tributary(design)
        for line in model.quantities(design):
            cost += line.amount * line.price / tributary
            weight += line.weight / tributary
            carbon += line.total("carbon") / tributary
        checks = (check for stage in model.all_stages() for check in stage(design))
        utilization, worst, excess, broken_rules = tally(checks, (count,))
    worst[~np.isfinite(cost + weight)] = np.inf
    return Scores(cost, weight, carbon, utilization, worst, excess, broken_rules)


def tally(checks: Iterable[Check], shape: tuple[int, ...]) -> tuple[Array, Array, Array, Array]:
    """The `utilization`, `worst`, `excess` and `broken_rules` of `Scores`, for candidates laid out in `shape`."""
    utilization, worst, excess, broken_rules = np.zeros((4, *shape))
    for check in checks:
        ratio = check.envelope(len(shape))
        np.maximum(worst, ratio, out=worst)
        excess += np.clip(ratio - PASSING, 0, UNSOLVED)
        if check.kind == "detailing":
            broken_rules += ratio > PASSING
        else:
            np.maximum(utilization, ratio, out=utilization)
    return utilization, worst, excess, broken_rules


def snap(values: Array) -> Array:
    """Round to about eleven digits, so that sums which differ only by their order tie. Used to rank, never to pass."""
    bits = np.asarray(values, dtype=float).view(np.int64)
    return ((bits + (1 << 15)) & ~np.int64((1 << 16) - 1)).view(float)
