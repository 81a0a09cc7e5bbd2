"""Every pier of a case's ranges, priced once: a study asks for the same ones at every point."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from optimizer.kinds import Array
from optimizer.model.model import Objective, PricedCarbon
from optimizer.model.space import Design, Numbers, Options
from problems.codes.aci318.columns import POINTS
from problems.components.shafts.shaft import VARIABLES, Diagrams, Shaft
from problems.structures.solar_mount.branch_and_bound.caps import Caps
from problems.structures.solar_mount.branch_and_bound.goal import Goal
from problems.structures.solar_mount.footing import PREFIX
from problems.structures.solar_mount.mount import Mount

NAMES = [PREFIX + name for name in VARIABLES]
MAX_PIERS = 3_000_000
MAX_REMEMBERED = 8


class PierTable:
    """A hole is a shape, a width and a depth, and a cage is bars and ties. Piers are numbered hole by hole."""

    def __init__(self, mount: Mount, priced: PricedCarbon) -> None:
        self._variables, self._concrete = {name: mount.variables[name] for name in NAMES}, mount.case.concrete
        self._shape = shapes, widths, _, bars, ties = tuple(len(variable) for variable in self._variables.values())
        self.cages, self.hole_shape = bars * ties, self._shape[:3]
        every = self._at([*np.indices(self._shape, sparse=True)])
        costs = sum(line.total(priced) for line in every.quantities(mount.case.prices, mount.case.carbon))
        allowed = Caps.even(1.0, mount.waived).allow(mount.cage_checks(every), self._shape)
        self.costs = np.where(allowed, costs, np.inf).reshape(-1, self.cages)  # infinite where a rule is broken
        self.cheapest = self.costs.min(axis=1)
        self.most_expensive = float(self.costs[self.costs < np.inf].max(initial=0))
        self.holes = self._at([*np.indices(self._shape[:3], sparse=True), 0, 0])
        sections = shapes * widths * self.cages
        self._moments, self._steepest = np.zeros((sections, POINTS)), np.full(sections, -1.0)  # -1: not yet drawn

    @cached_property
    def cages_by_cost(self) -> Array:
        return np.argsort(self.costs, axis=1, kind="stable")

    def _at(self, positions: list[Array]) -> Shaft:
        return Shaft.of(Design(self._variables, dict(zip(NAMES, positions, strict=True))), self._concrete, PREFIX)

    def positions(self, piers: Array) -> dict[str, Array]:
        return dict(zip(NAMES, np.unravel_index(piers, self._shape), strict=True))

    def shafts(self, piers: Array, with_diagrams: bool = False) -> Shaft:
        shaft = self._at([*self.positions(piers).values()])
        if not with_diagrams:
            return shaft
        sections = piers // (self._shape[2] * self.cages) * self.cages + piers % self.cages
        if (new := self._steepest[sections] < 0).any():
            drawn = self.shafts(piers[new]).diagrams
            self._moments[sections[new]] = drawn.moments[drawn.row]
            self._steepest[sections[new]] = drawn.steepest[drawn.row]
        return replace(shaft, known_diagrams=Diagrams(self._moments, self._steepest, sections))


_tables: dict[object, PierTable] = {}


def pier_table(mount: Mount, objective: Objective = "cost") -> PierTable | None:
    """Tabulate the piers, with carbon in their cost as the objective prices it. None if they are too many."""
    variables, case = [mount.variables[name] for name in NAMES], mount.case
    if np.prod([float(len(variable)) for variable in variables]) > MAX_PIERS:
        return None
    ranges = [variable.values.tobytes() for variable in variables if isinstance(variable, Numbers)]
    catalogs = [variable.catalog for variable in variables if isinstance(variable, Options)]
    priced = PricedCarbon(Goal.of(objective).carbon_price)
    costing = case.prices, case.carbon, priced
    key = *ranges, *catalogs, *costing, case.concrete, case.method.most_depth_ratio, frozenset(mount.waived)
    if (table := _tables.get(key)) is None:
        if len(_tables) >= MAX_REMEMBERED:
            _tables.clear()
        table = _tables[key] = PierTable(mount, priced)
    return table
