"""Checks or sizes a case."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from optimizer.errors import InputError
from optimizer.search import Method, proven_optimum, search
from optimizer.tradeoff import carbon_front
from problems.framework.custom import Constraint, as_stage
from studies.cases.case import Case
from studies.results.record import fixed_source
from studies.results.solved import Solved


def is_fixed(case: Case) -> bool:
    """Whether `check` would take the case: it leaves no choice."""
    return all(len(variable) == 1 for variable in case.problem(searching=False).variables.values())


def check_case(case: Case, constraints: Sequence[Constraint] = ()) -> Solved:
    problem = case.problem(searching=False)
    problem.extra = [as_stage(constraint) for constraint in constraints]
    stated = case.inputs.design.model_fields_set
    faults = [
        f"design.{name}: {'has several values' if name in stated else 'is missing'}; `check` needs one value for"
        " each variable, so give one, or use `size` to search"
        for name, variable in problem.variables.items()
        if len(variable) > 1
    ]
    if faults:
        raise case.source.located(InputError(*faults))
    return Solved(problem, np.zeros(len(problem.variables), int), None, case)


def size_case(
    case: Case, method: Method = "auto", seed: int = 0, front: bool = True, constraints: Sequence[Constraint] = ()
) -> Solved:
    problem = case.problem()
    problem.extra = [as_stage(constraint) for constraint in constraints]
    try:
        outcome = search(problem, case.inputs.objective, method, seed, front)
    except InputError as error:
        raise case.source.located(error) from None
    solved = Solved(problem, outcome.best, outcome, case)
    if not outcome.feasible:
        return solved
    if front and case.inputs.objective == "carbon":
        solved = replace(solved, by_carbon=carbon_front(problem, outcome.best, method, seed))
    return _rechecked(solved, constraints)


def _rechecked(solved: Solved, constraints: Sequence[Constraint] = ()) -> Solved:
    """No table or shortcut of the search reaches this check: it starts from the text that design.toml holds."""
    return replace(solved, recheck=check_case(Case.validate(fixed_source(solved)), constraints))


def size_together(cases: Sequence[Case]) -> list[Solved | None]:
    """The proven optima of cases that differ only in their problem's `site_keys`. None where one needs `size_case`."""
    problems = [case.problem() for case in cases]
    with np.errstate(all="ignore"):
        optima = type(problems[0]).search_together(problems)
    winners = [
        found and _rechecked(Solved(problem, found.best, proven_optimum(problem, found), case))
        for case, problem, found in zip(cases, problems, optima, strict=True)
    ]
    return [solved if solved and solved.status == "pass" else None for solved in winners]


def check_or_size(case: Case, method: Method, seed: int) -> Solved:
    """Checks a design as drawn, with the best values for any variables that it leaves open."""
    problem = case.problem(searching=False)
    try:
        best = search(problem, case.inputs.objective, method, seed, front=False).best
    except InputError as error:
        raise case.source.located(error) from None
    return Solved(problem, best, None, case)
