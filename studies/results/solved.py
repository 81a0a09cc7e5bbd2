"""A problem with the design that was checked or found. Everything that is printed is derived from this."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from optimizer.kinds import Array
from optimizer.model.model import Quantity, Total, score
from optimizer.model.space import Design, Options, Variable
from optimizer.search import Outcome
from optimizer.units import System, Unit
from optimizer.worksheet.explain import Verdict, verdicts
from problems.framework.fields import Section
from problems.framework.keys import keys_of
from problems.framework.problem import TOTAL_UNITS, Problem, Value, one
from problems.framework.unused import NOT_USED, unused_by_structure
from studies.cases.case import Case

NEGLIGIBLE = 1e-6  # of a reaction, in pounds and inches


class Alternative(NamedTuple):
    """A candidate in brief."""

    candidate: Array
    cost: float
    weight: float
    carbon: float
    utilization: float
    governing: str


def _effects(load: Section) -> dict[str, Value]:
    keys = keys_of(type(load))
    return {name: Value(x, unit) for name, x in load if (unit := keys[name,].unit) and not abs(x) < NEGLIGIBLE}


@dataclass(frozen=True)
class Solved:
    problem: Problem[Any]
    candidate: Array
    outcome: Outcome | None  # None if the design was checked as drawn
    case: Case | None  # None for a user's own problem
    recheck: "Solved | None" = None  # a search's winner, read and checked afresh as `check` would
    by_carbon: Array | None = None  # the front of carbon against cost, under that objective
    answered: Collection[str] = ()  # warnings that a job resolves: their text, or the key that they call unused

    @cached_property
    def system(self) -> System:
        return self.problem.case.system

    @property
    def objective(self) -> Total:
        return self.problem.case.objective

    @cached_property
    def design(self) -> Design:
        return Design.of(self.problem.variables, self.candidate)

    @cached_property
    def verdicts(self) -> list[Verdict]:
        return self.recheck.verdicts if self.recheck else verdicts(self.problem, self.design)

    @property
    def waived(self) -> list[Verdict]:
        return [verdict for verdict in self.verdicts if verdict.waived]

    @cached_property
    def status(self) -> str:
        if not any(verdict.fails for verdict in self.verdicts):
            return "pass"
        return "infeasible" if self.outcome and not self.outcome.feasible else "fail"

    @property
    def default_ranges(self) -> list[str]:
        """The variables that were searched over a range that the case does not state."""
        searched = (name for name, variable in self.problem.variables.items() if len(variable) > 1)
        return [name for name in searched if self.problem.has_default_range(name)]

    @cached_property
    def quantities(self) -> list[Quantity]:
        with np.errstate(all="ignore"):
            lines = list(self.problem.quantities(self.design))
        return [
            Quantity(line.name, one(line.amount), line.unit, one(line.price), one(line.weight), one(line.carbon))
            for line in lines
            if one(line.amount)
        ]

    @cached_property
    def summary(self) -> Alternative:
        """The headline figures.

        `governing` is the check with the highest ratio, and a detailing rule only if nothing else fails.
        """
        counted = [v for v in self.verdicts if v.kind != "detailing" and not v.waived]
        ranked = [v for v in counted if v.fails] or [v for v in self.verdicts if v.fails] or counted
        tributary = one(self.problem.tributary(self.design))
        return Alternative(
            self.candidate,
            sum(line.total("cost") for line in self.quantities) / tributary,
            sum(line.total("weight") for line in self.quantities) / tributary,
            sum(line.total("carbon") for line in self.quantities) / tributary,
            max((v.ratio for v in counted), default=0.0),
            max(ranked, key=lambda v: v.ratio).id if ranked else "",
        )

    @cached_property
    def front(self) -> list[Alternative]:
        return self._alternatives(self.outcome.front) if self.outcome and len(self.outcome.front) else []

    @cached_property
    def carbon_front(self) -> list[Alternative]:
        return [] if self.by_carbon is None else self._alternatives(self.by_carbon)

    def _alternatives(self, candidates: Array) -> list[Alternative]:
        scores = score(self.problem, candidates)
        design = Design.of(self.problem.variables, candidates)
        governing = np.full(len(candidates), "", object)
        highest = np.zeros(len(candidates))
        with np.errstate(all="ignore"):
            for check in (c for stage in self.problem.all_stages() for c in stage(design) if c.kind != "detailing"):
                ratio = np.broadcast_to(check.envelope(1), len(candidates))
                governing[ratio > highest], highest = check.id, np.maximum(highest, ratio)
        columns = [each.tolist() for each in (scores.cost, scores.weight, scores.carbon, scores.utilization)]
        return [Alternative(*row) for row in zip(candidates, *columns, governing, strict=True)]

    @cached_property
    def reactions(self) -> dict[str, dict[str, dict[str, Value]]]:
        """Reactions by support, type of load and effect. What is zero is left out."""
        if self.recheck:
            return self.recheck.reactions
        with np.errstate(all="ignore"):
            supports = self.problem.reactions(self.design)
        return {
            support: {kind: effects for kind, load in loads.items() if (effects := _effects(load))}
            for support, loads in supports.items()
        }

    def unit_of(self, total: Total) -> Unit:
        unit = TOTAL_UNITS[total]
        return unit.per(self.problem.per) if self.problem.per else unit

    def show(self, variable: Variable, position: int) -> str:
        if isinstance(variable, Options):
            return variable.catalog.names[position]
        return variable.unit.show(float(variable.at(position)), self.system, 5)

    def shown(self, candidate: Array) -> dict[str, str]:
        return {name: self.show(variable, at) for name, variable, at in self.chosen(candidate)}

    def chosen(self, candidate: Array) -> list[tuple[str, Variable, int]]:
        """The variables that a candidate uses, each with its position."""
        variables = self.problem.variables
        design = self.design if candidate is self.candidate else Design.of(variables, candidate)
        unused = self.problem.unused_variables(design)
        return [(name, v, at) for (name, v), at in zip(variables.items(), candidate, strict=True) if name not in unused]

    @cached_property
    def warnings(self) -> list[str]:
        return [text for text in self._warnings if text.partition(NOT_USED)[0] not in self.answered]

    @property
    def unused_keys(self) -> list[str]:
        return [text.partition(NOT_USED)[0] for text in self._warnings if NOT_USED in text]

    @cached_property
    def _warnings(self) -> list[str]:
        checked = self.recheck or self
        with np.errstate(all="ignore"):
            found = [*unused_by_structure(self.problem.case), *self.problem.warnings(self.design)]
            found += checked.problem.load_warnings(checked.design)
            found += [*self._unused_waivers(), *self._search_warnings()]
        return [*self.case.notes, *map(self.case.spelled.as_written, found)] if self.case else found

    def _unused_waivers(self) -> Iterator[str]:
        checked = {verdict.id for verdict in self.verdicts}
        if unused := [name for name in self.problem.waived if name not in checked]:
            yield f"waive names {', '.join(unused)}, which this design does not have."

    def _search_warnings(self) -> Iterator[str]:
        if not self.outcome:
            return
        if self.status == "fail":
            yield "The winner failed when it was checked afresh. That is a fault of substruct; please report it."
            return
        if self.status == "infeasible":
            if not self.outcome.proven:
                yield "The search found no design that passes, but it does not prove that there is none."
            return
        limits = {verdict.id: verdict.capacity for verdict in self.verdicts}
        for name, variable, at in self.chosen(self.candidate):
            if isinstance(variable, Options) or len(variable) == 1:
                continue
            share = at / (len(variable) - 1)
            minimum = 0 if variable.unit.us or not self.case else 1  # a count stops at one
            can_go_lower = variable.at(0) > self.problem.practical_minimum.get(name, minimum) * (1 + 1e-9)
            can_go_higher = variable.at(at) < self.problem.practical_maximum.get(name, np.inf) * (1 - 1e-9)
            can_go_higher &= 2 * variable.at(at) - variable.at(max(at - 1, 0)) <= limits.get(f"{name}_limit", np.inf)
            if (share > 1 - 1e-6 and can_go_higher) or (share < 1e-6 and can_go_lower):
                end = "top" if share > 0.5 else "bottom"
                value = self.show(variable, at)
                yield f"design.{name} is at the {end} of its range ({value}); a wider range may do better."
