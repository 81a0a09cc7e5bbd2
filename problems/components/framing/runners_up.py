"""Sets the materials of one search against each other, even one that the front leaves out."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from optimizer.model.model import score
from optimizer.model.space import Design, Interval
from optimizer.units import RATIO
from problems.components.framing.products import label
from problems.framework.figures import Column, Diagram, Figure, Panel, Table
from problems.framework.problem import TOTAL_UNITS, Problem

CAPS = np.linspace(0.4, 1, 121)
MAX_CANDIDATES = 20_000


def runners_up(problem: Problem[Any]) -> Iterator[Figure]:
    shape = [len(variable) for variable in problem.variables.values()]
    continuous = any(isinstance(variable, Interval) for variable in problem.variables.values())
    if not problem.searching or continuous or np.prod(shape) > MAX_CANDIDATES:
        return
    candidates = np.indices(shape).reshape(len(shape), -1).T
    sections = Design.of(problem.variables, candidates).section
    if len(set(sections.kind)) < 2:
        return
    scores, objective = score(problem, candidates), problem.case.objective
    goal = scores.total(objective)
    units = {name: unit.per(problem.per) if problem.per else unit for name, unit in TOTAL_UNITS.items()}
    curves, rows = {}, []
    for kind in sorted(set(sections.kind)):
        name = label(str(kind))
        if len(own := np.flatnonzero(scores.passes & (sections.kind == kind))):
            minimum = np.where(scores.utilization[own, None] <= CAPS + 1e-9, goal[own, None], np.inf).min(axis=0)
            curves[name], best = minimum, own[np.lexsort((scores.utilization[own], scores.cost[own], goal[own]))[0]]
            figures = [scores.total(total)[best] for total in units]
            rows.append([name, sections.name[best], *figures, scores.utilization[best]])
        else:
            rows.append([name, "none passes", "", "", "", ""])
    if len(curves) > 1:
        panel, note = Panel(objective.title(), units[objective], curves), "The best of each within a utilization."
        yield Diagram("One material against another", "Utilization", CAPS, [panel], unit=RATIO, note=note)
    totals = [Column(name.title(), unit) for name, unit in units.items()]
    yield Table(
        "The best of each material", [Column("Material"), Column("Section"), *totals, Column("Utilization")], rows
    )
