"""A solar mount: its search, and what is reported of one design."""

import copy
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import Self

import numpy as np

from optimizer.errors import InputError
from optimizer.kinds import Array
from optimizer.model.model import Found, Model, Objective
from optimizer.model.space import Design, Variable
from optimizer.units import FORCE, LENGTH, MOMENT, PRESSURE, SIZE, WEIGHT
from problems.codes.asce7 import wind
from problems.codes.asce7.gust import HERTZ
from problems.components.posts.pier import Pier
from problems.framework.figures import Figure
from problems.framework.problem import Value, one
from problems.loads.record import Load
from problems.structures.solar_mount import drawings, notes, pressures, wind_cases
from problems.structures.solar_mount.branch_and_bound.search import search
from problems.structures.solar_mount.branch_and_bound.sizes import sizes_of
from problems.structures.solar_mount.branch_and_bound.together import search_together
from problems.structures.solar_mount.case import MountCase
from problems.structures.solar_mount.check_ids import CHECK_IDS
from problems.structures.solar_mount.clamps import clamp_loads
from problems.structures.solar_mount.footing import unused_variables
from problems.structures.solar_mount.kit_costs import kit_costs
from problems.structures.solar_mount.loads import combine
from problems.structures.solar_mount.mount import Frame, Mount
from problems.structures.solar_mount.reactions import pier_reactions, total_reactions


def _standard_pressures(case: MountCase, tilt: float, p: float) -> dict[str, float]:
    """The sign's pressure, or the monoslope's for the first of the case's flows."""
    if wind_cases.is_sign(tilt):
        return {"sign_pressure": p * wind.sign_coefficient(*wind_cases.sign_shape(case.array, tilt))}
    pairs = zip(wind.MONOSLOPE_CASES, wind.monoslope_coefficients(tilt, case.wind.flows[0]), strict=True)
    return {
        f"pressure_{angle}_{name.lower()}_{half}": p * CN
        for (angle, name), pair in pairs
        for half, CN in zip(("windward", "leeward"), pair, strict=True)
    }


class SolarMount(Mount):
    heading = "Solar mount"
    check_ids = CHECK_IDS
    type_variables = ("pole", "poles", "pole_spacing", "cross_tube", "arm", "beam", "rail")
    site_keys = ("site.ground_snow", "site.wind_speed", "site.exposure")
    not_checked: Sequence[str] = (*notes.NOT_CHECKED, *Pier.not_checked)
    bill_covers = "The quantities leave out the modules and their clamps. The weight is of the members above ground."

    _has_layouts = True

    def __init__(self, case: MountCase, searching: bool = True) -> None:
        super().__init__(case, searching)
        below = (line for footing in self.footings.values() for line in footing.foundation.not_checked)
        self.not_checked = (*notes.NOT_CHECKED, *dict.fromkeys(below))

    def relaxed(self, variables: Mapping[str, Variable]) -> Model:
        """The tables of forces rest on the variables, so subsets get a mount of their own."""
        if variables is self.variables:
            return super().relaxed(variables)
        design = self.case.design.model_copy(update=variables)
        try:
            return type(self)(self.case.model_copy(update={"design": design}), self.searching)
        except InputError:  # None of these numbers of poles fits at any of these spacings.
            empty = copy.copy(self)
            empty.variables, empty.extra, empty._has_layouts = variables, (), False
            return empty

    def own_exact_search(self, objective: Objective, front: bool) -> Found | None:
        if not self._has_layouts:
            miss = np.zeros(len(self.variables), int)
            return Found(miss, miss[None][:0], 0, is_nearest=True)
        if not self.suits_site(self.statics.gust):  # The nearest miss is the design that passes all else.
            found = search(self, objective, front=False)
            return found and found._replace(front=found.front[:0])
        return search(self, objective, front)

    @classmethod
    def search_together(cls, problems: Sequence[Self]) -> list[Found | None]:
        return search_together(problems, problems[0].case.objective)

    def estimate_types(self, candidates: Array) -> Array | None:
        """The objective with each candidate's type, and the rest chosen to suit; infinite where the type fails."""
        if not self.suits_site(self.statics.gust):
            return np.full(len(candidates), np.inf)
        tables = sizes_of(self, self.case.objective)
        return tables and kit_costs(self, tables, candidates, self.case.objective)

    def unused_variables(self, design: Design) -> Collection[str]:
        below = unused_variables(self.footings, self.footing(design).foundation.name)
        return below if one(design.poles) == 1 else {*below, "cross_tube"}

    def values(self, design: Design) -> Mapping[str, Value]:
        frame = self.frame(design)
        return self._site_values(one(frame.gust)) | self._frame_values(design, frame) | self._ground_values(design)

    def _frame_values(self, design: Design, frame: Frame) -> dict[str, Value]:
        build, statics = frame.build, self.statics_under(one(frame.gust))
        forces = total_reactions(statics, frame.at.item(), build) | clamp_loads(self.case, statics)._asdict()
        return {
            "natural_frequency": Value(self.frequency(design), HERTZ),
            "gust_factor": Value(frame.gust),
            "stack_depth": Value(build.stack, SIZE),
            "dead_load": Value(statics.modules + build.upper_weight + build.pole, WEIGHT),
        } | {name: Value(force, FORCE) for name, force in forces.items()}

    def _ground_values(self, design: Design) -> dict[str, Value]:
        loads = self.ground_forces(design)
        service = loads.service.head()
        factored = loads.factored.head()
        return {
            "service_base_axial": Value(service.max_axial.max(), FORCE),
            "service_base_uplift": Value(max(-service.min_axial.min(), 0), FORCE),
            "service_base_shear": Value(service.shear.max(), FORCE),
            "service_base_moment": Value(service.moment.max(), MOMENT),
            "factored_base_axial": Value(factored.max_axial.max(), FORCE),
            "factored_base_shear": Value(factored.shear.max(), FORCE),
            "factored_base_moment": Value(factored.moment.max(), MOMENT),
            "factored_base_torsion": Value(factored.torsion.max(), MOMENT),
            **self.footing(design).foundation.values(design, design.pole, loads),
        }

    def _site_values(self, gust: float) -> dict[str, Value]:
        """The site's pressures. Of several tilts, the greatest in size."""
        array, site = self.case.array, self.case.site
        found: dict[str, list[float]] = {}
        for tilt in array.tilt:
            p, snow = wind_cases.unit_pressure(self.case, tilt, gust), pressures.snow_loads(array, site, tilt)
            own = {"velocity_pressure": wind_cases.velocity_pressure(self.case, tilt)}
            if not self.case.wind.zones:
                own |= _standard_pressures(self.case, tilt, p)
            own["cladding_pressure"] = max(wind_cases.cladding_pressures(self.case, tilt, p).flat, key=abs)
            own |= {"flat_snow": snow.flat, "sloped_snow": snow.sloped, "design_snow": snow.balanced}
            for name, pressure in own.items():
                found.setdefault(name, []).append(pressure)
        values = {"mean_height": Value(array.mean_height, LENGTH), "clearance": Value(array.clearance, LENGTH)}
        if self.case.ice.thickness:
            values["ice_weight"] = Value(pressures.ice_weight(self.case), PRESSURE)
        values |= {name: Value(max(each, key=abs), PRESSURE) for name, each in found.items()}
        return values | ({"seismic_coefficient": Value(pressures.seismic_coefficient(self.case))} if site.sds else {})

    def reactions(self, design: Design) -> Mapping[str, Mapping[str, Load]]:
        frame = self.frame(design)
        gust = one(frame.gust)
        loads = combine(self.case, self.cases_under(gust), unfactored=True)
        unfactored = self.analysis(self.sites, self.layouts, loads, gust)
        return pier_reactions(unfactored, frame.at, frame.build)

    def warnings(self, design: Design) -> Iterable[str]:
        return notes.warnings(self, design)

    def load_warnings(self, design: Design) -> Iterable[str]:
        return self.footing(design).foundation.warnings(design, design.pole, self.ground_forces(design))

    def method_notes(self, design: Design) -> Iterable[str]:
        return notes.method_notes(self, design)

    def figures(self, design: Design) -> Iterable[Figure]:
        return drawings.figures(self, design)
