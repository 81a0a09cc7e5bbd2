"""A spread footing: its variables, checks and quantities."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from optimizer.kinds import Array
from optimizer.model.check import PASSING, Check
from optimizer.model.model import Quantity, Stage, score
from optimizer.model.space import Design, Options, Variable
from optimizer.units import AREA, FORCE, LENGTH, MOMENT, PRESSURE, SIZE, VOLUME, size_of
from problems.components.concrete.materials import BarRun, bar_list
from problems.framework.figures import Figure
from problems.framework.problem import Problem, Value, one
from problems.loads.record import Load
from problems.structures.spread_footing import drawings, joint, notes, stability
from problems.structures.spread_footing.case import SpreadFootingCase
from problems.structures.spread_footing.check_ids import CHECK_IDS
from problems.structures.spread_footing.dowel_flexure import DowelFlexure
from problems.structures.spread_footing.ranges import THICKNESSES, default_ranges, min_sides
from problems.structures.spread_footing.slab import Slab
from problems.structures.spread_footing.statics import STRIP, Loading, Pad, Reaction, X, Y


class SpreadFooting(Problem[SpreadFootingCase]):
    Case = SpreadFootingCase
    heading = "Spread footing"
    check_ids = CHECK_IDS
    not_checked = (
        "Consolidation and differential settlement, and a weak layer under a stated `bearing`",
        "Footings on or near a slope",
        "Liquefaction, frost heave, scour and swelling soil",
        "Seismic detailing and ties between footings (ACI 318 18.13)",
        "The column or wall itself; anchor rods and masonry's dowels; breakout of a group of dowels in tension",
    )

    def __init__(self, case: SpreadFootingCase, searching: bool = True) -> None:
        design, self.shape = case.design, case.shape
        self.service, self.strength = Loading.of(case, "ASD"), Loading.of(case, "LRFD")
        self.dowel_flexure = DowelFlexure(case, self.strength)
        self.bar_names = ("bars_x", "bars_y")
        if self.shape == "strip":
            self.bar_names = ("bars_x" if design.bars_x else "bars", "bars_y")
        elif design.bars or (self.shape == "square" and not (design.bars_x or design.bars_y)):
            self.bar_names = ("bars", "bars")
        super().__init__(case, searching)
        self.practical_minimum = dict(zip(("width", "length"), min_sides(case), strict=True), thickness=THICKNESSES[0])
        self.alone = [(name,) for name, variable in self.variables.items() if isinstance(variable, Options)]
        self.type_variables = [name for name in ("width", "length", "thickness") if name in self.variables]
        self.length = STRIP if case.system == "us" or self.shape != "strip" else size_of("m")
        if self.shape == "strip":
            self.per = LENGTH
            self.bill_covers = f"The quantities are for one {'foot' if case.system == 'us' else 'meter'} of footing."
        drawn = not searching and all(len(self.variables[name]) == 1 for name in self.type_variables)
        self.assumes_dowels = drawn and "dowels" in self.variables and not design.dowels
        if self.assumes_dowels:
            self.variables = {**self.variables, "dowels": self._lightest_dowels()}

    def default_variables(self) -> Mapping[str, Variable]:
        return default_ranges(self.case, self.bar_names, self.service, self.strength, self.searching)

    def _lightest_dowels(self) -> Options:
        """The cheapest dowels that pass, or else the nearest miss, for a footing drawn without them."""
        dowels = self.variables["dowels"]
        assert isinstance(dowels, Options)
        candidates = np.zeros((len(dowels), len(self.variables)), int)
        candidates[:, list(self.variables).index("dowels")] = np.arange(len(dowels))
        with np.errstate(all="ignore"):
            checks = self.binding(self._joint_checks)(Design.of(self.variables, candidates))
            ratios = [check.envelope(1) for check in checks]
        worst = np.max(np.broadcast_arrays(np.full(len(dowels), PASSING), *ratios), axis=0)
        return Options(dowels.catalog.take([np.lexsort((score(self, candidates).cost, worst))[0]]))

    def pad(self, design: Design) -> Pad:
        return Pad(self.case, design, self.shape)

    def slab(self, design: Design) -> Slab:
        return Slab(self.pad(design), self.bar_names)

    def stages(self) -> Sequence[Stage]:
        return [self._stability_checks, self._joint_checks, self._bottom_checks, self._top_checks]

    def _stability_checks(self, design: Design) -> Iterator[Check]:
        yield from stability.stability_checks(pad := self.pad(design), self.service)
        yield from stability.geometry_checks(pad)

    def _joint_checks(self, design: Design) -> Iterator[Check]:
        pad = self.pad(design)
        if "dowels" in self.variables:
            yield from joint.Dowels(pad).checks(self.strength, self.dowel_flexure)
        else:
            yield joint.bearing_without_dowels(pad, self.strength)

    def _bottom_checks(self, design: Design) -> Iterator[Check]:
        return self.slab(design).bottom_checks(self.strength, self.service)

    def _top_checks(self, design: Design) -> Iterator[Check]:
        return self.slab(design).top_checks(self.strength)

    def _runs(self, design: Design) -> Iterator[BarRun]:
        yield from self.slab(design).runs(self.length / STRIP)
        if "dowels" in self.variables:
            yield joint.Dowels(self.pad(design)).run(self.length / STRIP)

    def quantities(self, design: Design) -> Iterator[Quantity]:
        pad, prices, share = self.pad(design), self.case.prices, self.length / STRIP
        volume = pad.area * pad.thickness * share
        yield self.case.concrete.quantity("concrete", volume, prices.concrete, self.case.carbon)
        edges = 2 * (self.length if pad.strip else sum(pad.sides))
        yield Quantity("forms", edges * pad.thickness, AREA, prices.forms)
        yield Quantity("excavation", pad.area * pad.depth * share, VOLUME, prices.excavation)
        yield from (run.quantity(prices.rebar, self.case.carbon.rebar) for run in self._runs(design))

    def tributary(self, design: Design) -> Array:
        return self.length if self.shape == "strip" else 1.0

    def seat(self, design: Design) -> tuple[Array, Array, Array]:
        """A column that is stated to be concrete is a pedestal, on which the member above stands."""
        pad, column = self.pad(design), self.case.column
        is_pedestal = column.material == "concrete" and "material" in column.model_fields_set and not pad.strip
        width, length = pad.column if is_pedestal else pad.sides
        return width, length, pad.thickness

    def values(self, design: Design) -> Mapping[str, Value]:
        pad, soil, service = self.pad(design), self.case.soil, self.service
        reaction, factored = Reaction(pad, service), Reaction(pad, self.strength)
        peak = np.maximum(factored.load, 0) * factored.plane.peak / pad.area - factored.overburden
        load, _, unit = stability.shown(pad, self.strength.axial.max(), 0.0, FORCE)
        values = {
            "bearing_pressure": Value(stability.bearing_pressure(reaction).max(), PRESSURE),
            "contact": Value((reaction.plane.contact() * reaction.on_the_base).min()),
            "factored_load": Value(load, unit),
            "factored_pressure": Value(peak.max(), PRESSURE),
            "effective_depth": Value(self.slab(design).layer(0).d, SIZE),
        }
        if soil.checks_capacity:
            pressure, ultimate = stability.capacity(reaction, service)
            worst = np.argmin(ultimate / pressure)
            values["bearing_capacity"] = Value(np.broadcast_to(ultimate, pressure.shape)[worst], PRESSURE)
            values["bearing_factor"] = Value((ultimate / pressure)[worst])
        if soil.checks_settlement:
            values["settlement"] = Value(stability.settlement(pad, service), SIZE)
        if (pushed := np.hypot(*service.shears) > 0).any():
            push, resisting = stability.sliding(reaction, service)
            values["sliding_factor"] = Value((resisting / push)[pushed].min())
        if "dowels" in self.variables:
            values["dowel_lap"] = Value(joint.Dowels(pad).lap(), SIZE)
        return values | self._at_the_base(reaction)

    def _at_the_base(self, reaction: Reaction) -> dict[str, Value]:
        """The greatest of each action in service: from above, and at the underside."""
        pad, service = reaction.pad, self.service
        greatest = {
            "service_axial": (service.axial, FORCE),
            "base_load": (reaction.load, FORCE),
            "base_shear": (np.hypot(*service.shears), FORCE),
            "base_moment": (np.hypot(reaction.moments[X], reaction.moments[Y]), MOMENT),
        }
        values = {}
        for name, (amounts, kind) in greatest.items():
            amount, _, unit = stability.shown(pad, amounts.max(), 0.0, kind)
            values[name] = Value(amount, unit)
        return values

    def reactions(self, design: Design) -> Mapping[str, Mapping[str, Load]]:
        pad = self.pad(design)
        weight = (
            Load.of(line_load=pad.overburden * design.width) if pad.strip else Load.of(axial=pad.overburden * pad.area)
        )
        lift = weight.times(-one(pad.buoyancy / pad.overburden))
        return {"soil": self.case.loads.passed_down(weight, one(pad.thickness)) | {"earth": lift}}

    def warnings(self, design: Design) -> Iterator[str]:
        if self.assumes_dowels:
            name = design.dowels.name.item()
            yield f"design.dowels is not given, so {name} is assumed: the lightest that passes, or comes nearest."
        if self.case.column.material == "concrete" and not self.case.column.fc and self._joint_fails(design):
            yield "column.fc is not given, so the joint is checked with the footing's f'c."
        yield from notes.assumptions(self.pad(design), self.service)
        yield from notes.unused_inputs(self.pad(design), self.service)

    def _joint_fails(self, design: Design) -> bool:
        checks = self.binding(self._joint_checks)(design)
        return any(
            check.id in ("column_bearing", "dowel_flexure") and check.ratios().max() > PASSING for check in checks
        )

    def method_notes(self, design: Design) -> Iterator[str]:
        return notes.on_the_method(self.pad(design), self.strength)

    def figures(self, design: Design) -> Iterator[Figure]:
        slab, runs = self.slab(design), list(self._runs(design))
        reaction = Reaction(slab.pad, self.service)
        yield drawings.section(slab, runs)
        if self.shape != "strip":
            yield drawings.plan(slab)
        yield from drawings.pressures(reaction, self.service)
        yield drawings.combinations(reaction)
        if self.case.soil.is_layered:
            yield self.case.ground.table()
        yield bar_list(runs, note=self.bill_covers)
