"""A pile group and its cap: its variables, checks and quantities."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from optimizer.kinds import Array
from optimizer.model.check import PASSING, Check
from optimizer.model.model import Quantity, Stage
from optimizer.model.space import Design, Options, Variable
from optimizer.units import AREA, FORCE, LENGTH, MOMENT, RATIO, SIZE, VOLUME
from problems.components.concrete.materials import bar_list
from problems.framework.figures import Figure
from problems.framework.problem import Problem, Value, one
from problems.loads.record import Load
from problems.structures.pile_group import cap_bars, cap_shear, cautions, drawings, members, notes
from problems.structures.pile_group.analysis import Analysis, Setting
from problems.structures.pile_group.case import PileGroupCase
from problems.structures.pile_group.check_ids import CHECK_IDS
from problems.structures.pile_group.loads import X, Y
from problems.structures.pile_group.ranges import THINNEST, default_ranges
from problems.structures.pile_group.sway import components

CHOSEN_ALONE = ("tip_depth", "bars", "bars_x", "bars_y", "top_bars", "tension_bars", "dowels", "anchor_bars")


class PileGroup(Problem[PileGroupCase]):
    Case = PileGroupCase
    heading = "Pile group and cap"
    not_checked = notes.NOT_CHECKED
    check_ids = CHECK_IDS
    type_variables = ("section", "layout", "thickness")
    practical_minimum = {"thickness": THINNEST} | dict.fromkeys(("spacing", "spacing_x", "spacing_y"), members.CLOSEST)
    exact_budget = 5_000_000

    def __init__(self, case: PileGroupCase, searching: bool = True) -> None:
        self.setting = Setting(case)
        super().__init__(case, searching)
        piles = self.setting.piles
        piles.refuse_tips(self.variables["tip_depth"], case.cap.depth)
        self.variables = {**self.variables, "tip_depth": piles.tips_down_to_rock(self.variables["tip_depth"])}
        self.practical_minimum = {**self.practical_minimum, "tip_depth": piles.default_tips(case.cap.depth).at(0)}
        self.practical_maximum = {"tip_depth": piles.ground.rock}
        if case.has_dowels and not searching and not case.design.dowels:
            self.variables = {**self.variables, "dowels": self._lightest_dowels()}
        self.alone = [(name,) for name in CHOSEN_ALONE if name in self.variables]

    def _lightest_dowels(self) -> Options:
        """The lightest usual dowels that pass, or else the nearest miss, for a design drawn without them."""
        usual = self.variables["dowels"]
        assert isinstance(usual, Options)
        positions = {name: np.array([len(variable) - 1]) for name, variable in self.variables.items()}
        design = Design(self.variables, positions | {"dowels": np.arange(len(usual))})
        worst = np.full(len(usual), PASSING)
        with np.errstate(all="ignore"):
            for check in self.binding(self._joint_checks)(design):
                worst = np.maximum(worst, check.envelope(1))
        return Options(usual.catalog.take([int(worst.argmin())]))

    def default_variables(self) -> Mapping[str, Variable]:
        return default_ranges(self.setting, self.searching)

    def analysis(self, design: Design) -> Analysis:
        return Analysis(self.setting, design)

    def stages(self) -> Sequence[Stage]:
        return (
            self._member_checks,
            self._soil_checks,
            self._group_checks,
            self._sway_checks,
            self._concrete_checks,
            self._joint_checks,
            self._bar_checks,
        )

    def _member_checks(self, design: Design) -> Iterator[Check]:
        analysis = self.analysis(design)
        yield from members.layout_checks(analysis.group)
        yield from members.lateral_spacing_checks(analysis)
        yield from members.row_checks(analysis.service)
        yield from members.row_checks(analysis.factored)
        yield from members.axial_checks(analysis)
        yield from cap_bars.stirrup_checks(analysis.cap)
        if analysis.anchorage:
            yield from analysis.anchorage.fit_checks()
            yield from analysis.anchorage.bolt_checks()

    def _soil_checks(self, design: Design) -> Iterator[Check]:
        analysis = self.analysis(design)
        return analysis.support.pile_checks(analysis.on_the_soil)

    def _group_checks(self, design: Design) -> Iterator[Check]:
        analysis = self.analysis(design)
        yield from analysis.support.block_checks(analysis.on_the_soil)
        yield from analysis.settlement.checks()

    def _sway_checks(self, design: Design) -> Iterator[Check]:
        analysis = self.analysis(design)
        yield from members.service_sway_checks(analysis)
        yield from members.bending_checks(analysis.factored)

    def _concrete_checks(self, design: Design) -> Iterator[Check]:
        analysis = self.analysis(design)
        yield from cap_shear.column_checks(analysis.cap)
        yield from cap_shear.deep_checks(analysis.cap)
        yield from cap_shear.pile_punching_checks(analysis.cap)
        if analysis.anchorage:
            yield from analysis.anchorage.checks(cap_bars.has_top_mat(analysis.cap))

    def _joint_checks(self, design: Design) -> Iterator[Check]:
        return self.analysis(design).joint.checks()

    def _bar_checks(self, design: Design) -> Iterator[Check]:
        cap = self.analysis(design).cap
        yield from cap_bars.bottom_checks(cap)
        if self.setting.bolts:
            yield from cap_bars.joint_checks(cap, self.setting.bolts)
        yield from cap_bars.top_checks(cap)
        yield from cap_bars.tension_checks(cap)

    def quantities(self, design: Design) -> Iterator[Quantity]:
        analysis, prices = self.analysis(design), self.case.prices
        group = analysis.group
        length = np.maximum(design.tip_depth - group.head, 0) + group.embedment
        yield from group.piles.quantities(group.section, length, prices, self.case.carbon, group.count)
        yield Quantity("Pile set-ups", group.count, RATIO, prices.pile_setup)
        volume = group.area * design.thickness
        yield self.case.concrete.quantity("concrete", volume, prices.concrete, self.case.carbon)
        yield Quantity("forms", 2 * sum(group.sides) * design.thickness, AREA, prices.forms)
        yield Quantity("excavation", group.area * group.head, VOLUME, prices.excavation)
        yield from (run.quantity(prices.rebar, self.case.carbon.rebar) for run in analysis.bar_runs())

    def seat(self, design: Design) -> tuple[Array, Array, Array]:
        """A column that is stated to be concrete is a pedestal, on which the member above stands."""
        column = self.case.column
        width, length = self.analysis(design).group.sides
        if column.material == "concrete":
            width, length = np.divide(column.sizes, np.sqrt(2) if column.shape == "round" else 1)
        return width, length, design.thickness

    def values(self, design: Design) -> Mapping[str, Value]:
        analysis = self.analysis(design)
        group, support = analysis.group, analysis.support
        service, factored = analysis.service.reactions, analysis.factored.reactions
        values = {
            "piles": Value(group.count),
            "cap_width": Value(group.sides[X], LENGTH),
            "cap_length": Value(group.sides[Y], LENGTH),
            "edge_distance": Value(group.edge, SIZE),
            "pile_embedment": Value(group.embedment, SIZE),
            "effective_depth": Value(group.d, SIZE),
            "cap_weight": Value(group.area * design.thickness * self.case.concrete.unit_weight, FORCE),
            "max_service_axial": Value(service.actions.axial.max(), FORCE),
            "max_factored_axial": Value(factored.actions.axial.max(), FORCE),
            "min_factored_axial": Value(factored.actions.axial.min(), FORCE),
            "max_factored_overturning": Value(np.hypot(*factored.actions.moments).max(), MOMENT),
            "max_service_pile_load": Value(service.maximum.max(), FORCE),
            "min_service_pile_load": Value(service.minimum.min(), FORCE),
            "max_factored_pile_load": Value(factored.maximum.max(), FORCE),
            "min_factored_pile_load": Value(factored.minimum.min(), FORCE),
            "shaft_resistance": Value(support.resistance.shaft, FORCE),
            "toe_resistance": Value(support.resistance.toe, FORCE),
            "efficiency": Value(support.efficiency()),
            "settlement": Value(analysis.settlement.total().max(), SIZE),
        }
        if self.setting.service.pushes:
            values["sway"] = Value(analysis.sway().max(), SIZE)
        if self.setting.factored.pushes:
            values["max_pile_moment"] = Value(np.hypot(*components(analysis.factored.sways, "moment")).max(), MOMENT)
        if analysis.anchorage:
            values["max_anchor_tension"] = Value(analysis.anchorage.pulled.peak.max(), FORCE)
            values["anchor_embedment"] = Value(analysis.anchorage.embedment, SIZE)
        return values

    def reactions(self, design: Design) -> Mapping[str, Mapping[str, Load]]:
        """The loads on all the piles together, at the cap's underside."""
        group, loads = self.analysis(design).group, self.case.loads
        total, effective = (pressure * group.area if loads.add_self_weight else 0.0 for pressure in group.overburden)
        passed = loads.passed_down(Load.of(axial=total), one(design.thickness))
        return {"piles": passed | {"earth": Load.of(axial=effective - total + loads.downdrag * group.count)}}

    def warnings(self, design: Design) -> Iterator[str]:
        analysis = self.analysis(design)
        yield from cautions.overload(analysis.factored.reactions)
        service, drag = analysis.service.reactions, self.case.loads.downdrag
        axial = np.maximum(service.maximum + drag, -service.minimum)
        soil, piles = analysis.on_the_soil, self.setting.piles
        required = piles.required_resistance(soil.maximum.max() + soil.actions.cases.downdrag)
        yield from piles.warnings(design.section, analysis.group.head, design.tip_depth, axial, drag, required)
        yield from cautions.warnings(analysis, self.variables["layout"], self.searching)

    def method_notes(self, design: Design) -> Iterator[str]:
        yield from notes.method(
            self.analysis(design).group, self.setting.service.pushes or self.setting.factored.pushes
        )
        yield from self.setting.piles.method_notes(design.section)

    def figures(self, design: Design) -> Iterator[Figure]:
        analysis = self.analysis(design)
        yield drawings.plan(analysis.group)
        yield drawings.section(analysis)
        yield drawings.elevation(analysis.group)
        yield drawings.load_table(analysis.service.reactions, analysis.factored.reactions)
        yield from drawings.pile_figures(analysis)
        yield bar_list(analysis.bar_runs())
