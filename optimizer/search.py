"""Chooses a search, runs it, and says what it proved."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, get_args

import numpy as np

from optimizer.errors import InputError
from optimizer.exact.archive import Archive
from optimizer.exact.enumeration import exact
from optimizer.exact.extra_checks import constrained_search, dependencies
from optimizer.exact.layout import Entangled, Layout
from optimizer.exact.separable import separable_search
from optimizer.heuristic.local import improve_miss
from optimizer.heuristic.population import differential_evolution, genetic
from optimizer.kinds import Array
from optimizer.model.model import Found, Model, Objective, score, snap
from optimizer.model.pareto import non_dominated
from optimizer.model.space import Interval

Method = Literal["auto", "exact", "ga", "nsga2", "de"]
EXACT_LIMIT = 25  # times a model's budget


@dataclass(frozen=True)
class Outcome:
    best: Array  # the optimum, or the nearest miss
    front: Array  # by rising objective
    method: Method
    space: int | None  # the product of the variables' sizes; None with a continuous variable
    evaluated: int  # trials: a candidate checked, where each option of a part that is chosen alone counts as one
    feasible: bool
    sampled: bool  # the front may lack points

    @property
    def proven(self) -> bool:
        return self.method == "exact"


def refuse_bad_options(method: str, seed: int) -> None:
    if method not in get_args(Method):
        raise InputError(f'method: "{method}" is not one of {", ".join(get_args(Method))}')
    if not 0 <= seed < 2**32:
        raise InputError(f"seed: {seed} is out of range; give a whole number from 0 to {2**32 - 1}")


def search(
    model: Model, objective: Objective = "cost", method: Method = "auto", seed: int = 0, front: bool = True
) -> Outcome:
    """Find the optimum and the Pareto front. Without `front` only the optimum is sought, which is quicker."""
    refuse_bad_options(method, seed)
    continuous = [name for name, variable in model.variables.items() if isinstance(variable, Interval)]
    if continuous and method == "exact":
        raise InputError(f"design.{continuous[0]}: the exact method needs a step in this range; add one, or use de")
    if continuous and method == "auto":
        method = "de"
    with np.errstate(all="ignore"):  # a NaN fails its check, which reports it
        if method in ("auto", "exact") and (own := _structured_search(model, objective, front)):
            found = own
            method = "exact"
        else:
            found, method = _general_search(model, objective, method, seed, front)
    best = found.best
    points = found.front[:0]
    feasible = bool(len(found.front))
    if not feasible:
        best = best if found.is_nearest else improve_miss(model, objective, best)
    elif front:
        points = np.vstack([best, found.front])
        scores = score(model, points)
        points = points[non_dominated(snap(scores.total(objective)), snap(scores.utilization))]
    return Outcome(best, points, method, _space(model), found.evaluated, feasible, found.sampled or method != "exact")


def proven_optimum(model: Model, found: Found) -> Outcome:
    """What `search` gives with no front, for an optimum that was proven elsewhere."""
    return Outcome(found.best, found.front[:0], "exact", _space(model), found.evaluated, True, found.sampled)


def _space(model: Model) -> int | None:
    variables = model.variables.values()
    return None if any(isinstance(variable, Interval) for variable in variables) else math.prod(map(len, variables))


def _structured_search(model: Model, objective: Objective, front: bool) -> Found | None:
    """The search for the model's structure, under branch and bound where extra checks break that structure."""
    if not model.extra:
        return separable_search(model, objective, front) if model.parts() else model.own_exact_search(objective, front)
    if model.parts() or type(model).own_exact_search is not Model.own_exact_search:
        return constrained_search(model, objective, front, _structured_search)
    if Layout(model.variables, _independent_groups(model)).core_size > model.exact_budget:
        return constrained_search(model, objective, front, _within_budget)
    return None


def _within_budget(model: Model, objective: Objective, front: bool) -> Found | None:
    """The general exact search, if `auto` would choose it."""
    if Layout(model.variables, model.alone).core_size > model.exact_budget:
        return None
    found, method = _general_search(model, objective, "auto", 0, front)
    return found if method == "exact" else None


def _independent_groups(model: Model) -> list[Sequence[str]]:
    """The groups, without variables that an extra check ties together: their broadcast could fill the memory."""
    groups = list(model.alone)
    for names in dependencies(model) if model.extra else ():
        tied = [group for group in groups if set(group) & set(names)]
        tied.sort(key=lambda group: math.prod(len(model.variables[name]) for name in group))
        for group in tied[:-1]:  # the largest can stay
            groups[groups.index(group)] = [name for name in group if name not in names]
    return groups


def _general_search(model: Model, objective: Objective, method: Method, seed: int, front: bool) -> tuple[Found, Method]:
    groups = _independent_groups(model)
    while True:
        archive = Archive(model, Layout(model.variables, groups), objective, front or method == "nsga2")
        try:
            used = _run(archive, method, seed)
        except Entangled as entangled:
            groups.remove(entangled.group)
        else:
            return archive.found(), used


def _run(archive: Archive, method: Method, seed: int) -> Method:
    size = archive.layout.core_size
    budget = archive.model.exact_budget
    if method == "auto":
        method = "exact" if size <= budget else "nsga2" if archive.keep_front else "ga"
    if method == "exact" and size > EXACT_LIMIT * budget:
        raise InputError(
            f"design: {size:,} combinations are past the exact method's limit of {EXACT_LIMIT * budget:,};"
            " narrow the ranges, use larger steps, or use --method auto"
        )
    if method == "exact" or size == 1:
        exact(archive)
    elif method == "de":
        differential_evolution(archive, seed)
    else:
        genetic(archive, seed, two_objectives=method == "nsga2")
    return method
