"""`--max-types`: a few standard types for every feasible point, each checked against its own."""

import json
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from optimizer.errors import InputError
from optimizer.model.space import Design
from problems.framework.problem import Problem
from studies.batch.cover import best_cover, useful_columns
from studies.batch.plan import Plan
from studies.batch.runner import Runner
from studies.batch.tasks import Job
from studies.batch.type_costs import type_key, work_to_try_all
from studies.cases.case import Case
from studies.results.record import Json, fixing, written
from studies.results.run import size_case

MAX_WORK = 2e8  # candidates, for trying every type at every point
MAX_SIZINGS = 2000  # for sizing each type of a pool at every point
LARGEST_POOL = 200


@dataclass
class Standard:
    maximum: int
    proven: bool = False
    types: dict[str, Json] = field(default_factory=dict)  # by name
    names: dict[int, str] = field(default_factory=dict)  # by the point's place
    answers: dict[int, Json] = field(default_factory=dict)
    curve: list[tuple[int, float]] = field(default_factory=list)  # types allowed, and the share that they add


def standardize(plan: Plan, job: Job, runner: Runner, answers: list[Json], maximum: int) -> Standard:
    feasible = [at for at, found in enumerate(answers) if found.get("row", {}).get("status") == "pass"]
    if not feasible:
        return Standard(maximum)
    points, own = [plan.points[at] for at in feasible], [answers[at] for at in feasible]
    most_expensive = max(range(len(own)), key=lambda at: own[at]["objective"])
    case = Case.validate(job.base.with_values(points[most_expensive].values))
    problem = case.problem()
    if not any(name in problem.variables for name in problem.type_variables):
        raise InputError(f"--max-types: a {case.inputs.problem} has no stocked type; leave the flag out")

    exhaustive = work_to_try_all(problem) * len(points) <= MAX_WORK
    pool = None if exhaustive else _pool(case, problem, own)
    estimate = pool is not None and len(pool) * len(points) > MAX_SIZINGS
    tasks = [
        {"values": p.values, "types": {"own": o["written"]} if estimate else {}}
        for p, o in zip(points, own, strict=True)
    ]
    tables = [found.get("costs", {}) for found in runner.run(replace(job, types=pool), tasks, "Trying types")]
    keys = sorted({key for table in tables for key in table})
    costs = np.array([[table.get(key, np.inf) for key in keys] for table in tables]).reshape(len(tables), len(keys))
    if not np.isfinite(costs).any(axis=1).all():
        return Standard(maximum)
    useful = useful_columns(costs)
    costs, keys = costs[:, useful], [keys[column] for column in useful]

    counts = np.array([point.count for point in points])
    weights = np.maximum(counts, 1e-6 * (counts.max() or 1))  # an unsold point still gets a sensible type
    unlimited = weights @ np.array([found["objective"] for found in own])
    tried = sorted({*range(1, min(maximum + 3, 9)), maximum})
    covers = {k: best_cover(costs, weights, min(k, len(keys))) for k in tried}
    curve = [(k, max(cover.total / (unlimited or 1) - 1, 0.0)) for k, cover in covers.items() if cover.columns]
    standard = Standard(maximum, exhaustive and covers[maximum].proven, curve=curve)
    if not (chosen := covers[maximum].columns):
        return standard

    chosen.sort(key=lambda column: costs[np.isfinite(costs[:, column]), column].mean())
    designs = [json.loads(keys[column]) for column in chosen]
    names = [str(*design.values()) if len(design) == 1 else f"T{n}" for n, design in enumerate(designs, 1)]
    assigned = costs[:, chosen].argmin(axis=1)
    for n, at in dict(zip(assigned.tolist(), range(len(points)), strict=True)).items():
        designs[n] = _without_unused(job, points[at].values, designs[n])
    tasks = [{"values": p.values | fixing(job.base, designs[n])} for p, n in zip(points, assigned, strict=True)]
    standard.answers = dict(zip(feasible, runner.run(job, tasks, "Checking types"), strict=True))
    standard.names = {at: names[n] for at, n in zip(feasible, assigned, strict=True)}
    standard.types = dict(zip(names, designs, strict=True))
    return standard


def _without_unused(job: Job, values: Json, design: Json) -> Json:
    """A type without the variables that it leaves idle, as several poles do a cross tube. `values` is a point of it."""
    problem = Case.validate(job.base.with_values(values | fixing(job.base, design))).problem()
    unused = problem.unused_variables(Design.of(problem.variables, np.zeros(len(problem.variables), int)))
    return {name: value for name, value in design.items() if name not in unused}


def _pool(most_expensive: Case, problem: Problem[Any], own: list[Json]) -> list[Json]:
    """The points' own optima, and designs with more margin for the most expensive, which may serve all the others."""
    by_type = {
        type_key(problem, found["written"]): found["written"] for found in sorted(own, key=lambda f: f["objective"])
    }
    designs = _spread(list(by_type.values()), LARGEST_POOL)
    sturdy = {}
    for point in size_case(most_expensive).front:
        places = zip(problem.variables.items(), point.candidate, strict=True)
        design = {name: written(variable, at, problem.case.system) for (name, variable), at in places}
        sturdy[type_key(problem, design)] = design
    return designs + _spread(list(sturdy.values()), 12)


def _spread(designs: list[Json], maximum: int) -> list[Json]:
    return [
        designs[at]
        for at in np.unique(np.linspace(0, len(designs) - 1, min(maximum, len(designs))).round().astype(int))
    ]
