"""A floor or roof of joists: its variables, checks and quantities."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cache, cached_property, partial

import numpy as np

from catalogs.catalog import Catalog
from optimizer.errors import InputError
from optimizer.kinds import Array
from optimizer.model.check import PASSING, Check
from optimizer.model.model import Quantity, Stage
from optimizer.model.space import Design, Numbers, Options, Rows, Variable
from optimizer.units import AREA, INCH, LENGTH, LINE_LOAD, PRESSURE, SIZE
from optimizer.worksheet.explain import verdicts
from problems.codes.nds import grades, panels
from problems.codes.nds import members as nds
from problems.components.framing import checks, drawings, materials, notes
from problems.components.framing.analysis import Analysis, Bearing, Bracing
from problems.components.framing.deflections import Deflections, Service, bending_deflection, elastic
from problems.components.framing.envelope import Carried
from problems.components.framing.inputs import SPAN_LOADS
from problems.components.framing.member import Member
from problems.components.framing.runners_up import runners_up
from problems.components.framing.sections import stated_kinds
from problems.framework.figures import Figure
from problems.framework.problem import Problem, Value, one
from problems.framework.unused import unused
from problems.loads.record import Load
from problems.mechanics.beams import SpanLoad
from problems.structures.joist import made
from problems.structures.joist.case import JoistCase
from problems.structures.joist.catalog import JOISTS, at_span
from problems.structures.joist.drawings import across_joists
from problems.structures.joist.flange import BottomFlange

NARROWEST = 1.5 * INCH  # the width of a joist under its sheathing
SHORT_OVERHANG = 12 * INCH  # a support with less past it is taken as an end


@cache
def _usual_sections() -> Catalog:
    return JOISTS.families(["TJI", "2x6", "2x8", "2x10", "2x12"])


def _sections(case: JoistCase) -> Options:
    material, joist = case.material, case.joist
    is_table = stated_kinds(case.design.section) == {"table"}
    kinds = None if is_table else material.kind
    default = ["sawn"] if materials.states_timber(material) else ["tji", "sawn"]
    rows = materials.candidates(case.design.section, _usual_sections(), material, kinds, default)
    rows = materials.graded(rows, material)
    if is_table:
        if len(joist.span) > 1 or joist.overhang_left or joist.overhang_right or case.loads.lines:
            raise InputError(
                "design.section: a load table holds only for one simple span under a uniform load;"
                " remove the other spans, overhangs and lines, or use TJI or sawn joists"
            )
        rows = at_span(rows, joist.span[0])
    heat = grades.heat_factors(grades.Service(material.wet, temperature=material.temperature))
    return Options(rows.with_columns(None, **heat, is_tji=rows["kind"] == "tji"))


class Joist(Problem[JoistCase]):
    Case = JoistCase
    heading = "Joists"
    per = AREA
    bill_covers = "The quantities are for one joist, without sheathing; the total is divided by the area it carries."
    type_variables = ("section",)
    practical_minimum = {"spacing": 12 * INCH}
    check_ids = (
        *("flexure", "shear", "slenderness", "live_deflection", "total_deflection", "depth"),
        *("end_reaction", "interior_reaction", "end_bearing", "interior_bearing", "total_load", "live_load"),
        *("flange_buckling", "flange_slenderness", "net_uplift", "own_weight"),
        *("sheathing_span", "sheathing_flexure", "sheathing_shear", "sheathing_deflection"),
    )
    not_checked = (
        "Floor vibration, concentrated live loads, ponding and fire",
        "Holes and notches; hangers, rim boards, blocking, and the web under a bearing wall",
        "Crushing of the plate that a joist bears on, and hold-downs",
        "The strength and stiffness of braces, and bracing during erection",
        "Thrust and axial load in sloping rafters; diaphragm forces",
        "The sheathing's fasteners, its wet service, and line loads on it",
    )

    def __init__(self, case: JoistCase, searching: bool = True) -> None:
        self.sections = _sections(case)
        super().__init__(case, searching)
        self.variables = {**self.variables, "section": self.sections}
        self.kinds = set(self.sections.catalog["kind"].tolist())
        if "tji" in self.kinds and case.material.wet:
            raise InputError('material.wet: TJI are for dry service; remove the key, or set material.kind = "sawn"')
        if case.design.spacing and case.design.spacing.at(0) < 4 * INCH:
            raise InputError("design.spacing: is closer than joists can stand; give at least 4 in")
        joist = case.joist
        self.member = member = Member(joist, "simple", case.system)
        pressures = {kind: amount for name, kind in SPAN_LOADS.items() if (amount := getattr(case.loads, name, 0))}
        loads = {kind: [SpanLoad(0, member.length, pressures.get(kind, 0))] for kind in SPAN_LOADS.values()}
        for number, line in enumerate(case.loads.lines):
            at = member.place(line.at, f"loads.lines[{number}].at")
            for name, kind in SPAN_LOADS.items():
                loads[kind].append(SpanLoad(at, at, getattr(line, name)))
        edges = Bracing.of(member, "continuous", ""), Bracing.of(member, joist.bottom_braces, "joist.bottom_braces")
        self.analysis = Analysis(member, loads, edges, case, weighs=False)
        self.service = Service(self.analysis, case.limits, case.material.creep)

        interior = joist.interior_bearing_length or max(joist.bearing_length, made.INTERIOR_BEARINGS[0])
        self.bearings: dict[str, list[Bearing]] = {"end_reaction": [], "interior_reaction": []}
        for number, at in enumerate(member.beam.supports):
            if member.to_end(at) >= SHORT_OVERHANG:
                self.bearings["interior_reaction"].append(Bearing(at, interior, number))
            else:
                self.bearings["end_reaction"].append(Bearing(at, joist.bearing_length, number))
        supports = [bearing for listed in self.bearings.values() for bearing in listed]
        self.timber = checks.TimberChecks(self.analysis, case.material.load_duration, case.method.shear_at, supports)
        self._combine_pressures(pressures)

    def _combine_pressures(self, pressures: dict[str, float]) -> None:
        """Combine the area loads for the sheathing, and for a load table."""
        case = self.case
        combos = case.loads.combinations(case.site.standard, "ASD", pressures.keys())
        self.uplift_checks = list(made.uplift_checks(combos, pressures))
        self.total = {c.name: abs(sum(c.factor(kind) * p for kind, p in pressures.items())) for c in combos}
        self.live = {
            c.name[2:].removeprefix("+ "): abs(sum(c.factor(kind) * p for kind, p in pressures.items() if kind != "D"))
            for c in combos[1:]
            if c.factor("D") == 1
        }
        self.durations = [nds.load_duration(c.factors, case.material.load_duration) for c in combos]
        self.is_floor = "L" in pressures or not pressures.keys() & {"Lr", "S", "W"}
        panel = case.sheathing.panel.at(0)
        self.rated_span = float(panel.floor_span if self.is_floor else panel.roof_span)
        self.practical_maximum = {"spacing": self.rated_span}

    def default_variables(self) -> Mapping[str, Variable]:
        return {"section": self.sections, "spacing": Numbers.of([12, 16, 19.2, 24], SIZE)}

    def stages(self) -> Sequence[Stage]:
        return [self._joist_checks, self._sheathing_checks]

    def _carried(self, design: Design) -> Carried:
        return Carried(0 * design.section.weight, design.spacing)

    def _deflection(self, cases: Deflections, section: Rows, carried: Carried, kind: str) -> Array:
        if kind == "tji":
            return made.deflection(cases, section, carried)
        return elastic(cases, carried, nds.modulus(section), section.Ix)

    @cached_property
    def _bottom_flange(self) -> BottomFlange:
        return BottomFlange(self.timber)

    def _deflected(self, design: Design) -> Array | None:
        """One joist's total deflection: by load case, then by station. A load table does not give it."""
        section = design.section
        if "table" in self.kinds:
            return None
        bending, shearing = self.service.total.along(np.nan_to_num(one(made.softness(section)))) * one(design.spacing)
        if section.is_tji.item():
            return made.tji_deflection(section, bending, shearing)
        return bending_deflection(bending, nds.modulus(section), section.Ix)

    def _joist_checks(self, design: Design) -> Iterator[Check]:
        case, section, carried = self.case, design.section, self._carried(design)
        if "table" in self.kinds:
            yield from made.table_checks(design, self.total, self.live)
            yield from self.uplift_checks
        if section.is_tji.any():
            yield from made.tji_member_checks(self.timber, section, carried)
            yield from self._bottom_flange.checks(section, carried)
            for name, bearings in self.bearings.items():
                yield from made.tji_reaction_checks(
                    name, self.timber, section, carried, bearings, case.joist.web_stiffeners
                )
        if section.is_sawn.any():
            Cr = np.where(design.spacing <= nds.MAX_REPETITIVE_SPACING * PASSING, section.Cr, 1)
            yield from self.timber.flexure(section, carried, Cr)
            yield from self.timber.shear(section, carried)
            for name, bearings in self.bearings.items():
                yield from self.timber.bearing(name, section, carried, bearings)
        for kind, applies in (("tji", section.is_tji), ("sawn", section.is_sawn)):
            if applies.any():
                sag = partial(self._deflection, section=section, carried=carried, kind=kind)
                yield from self.service.checks(carried, sag, applies)
        source, reason = "loads.dead includes the joists", "loads.dead is missing, and must include the joists"
        own_weight = section.weight / design.spacing
        yield Check("own_weight", own_weight, case.loads.dead, PRESSURE, source, "detailing", reason=reason)
        yield from checks.depth_checks(section, case.limits)

    def _sheathing_checks(self, design: Design) -> Iterator[Check]:
        panel, spacing, clear = self.case.sheathing.panel.at(0), design.spacing, design.spacing - NARROWEST
        yield Check("sheathing_span", spacing, self.rated_span, SIZE, "IBC 2018 Table 2304.8(3)", "detailing")
        pressure, CD, names = design.stack([*self.total.values()]), design.stack(self.durations), [*self.total]
        moment, capacity = panels.moment(pressure, spacing), panels.moment_capacity(panel.FbS, CD)
        yield Check("sheathing_flexure", moment, capacity, panels.BENDING, "NDS 2018 Chapter 9", "strength", names)
        shear, capacity = panels.shear(pressure, clear), panels.rolling_shear_capacity(panel.FsIbQ, CD)
        yield Check("sheathing_shear", shear, capacity, LINE_LOAD, "NDS 2018 Chapter 9", "strength", names)
        if self.live:
            sag = panels.deflection(design.stack([*self.live.values()]), clear, panel.EI)
            limit, source = spacing / (360 if self.is_floor else 240), "IBC 2018 Table 1604.3"
            yield Check("sheathing_deflection", sag, limit, SIZE, source, "service", [*self.live])

    def quantities(self, design: Design) -> Iterator[Quantity]:
        section, prices, length = design.section, self.case.prices, self.member.length
        price = np.where(np.isnan(section.price), prices.made_joists * section.weight, section.price)
        carbon = self.case.carbon.made_joists * section.weight
        if section.is_sawn.any():
            price = np.where(section.is_sawn, materials.timber_price(section, prices) * section.A, price)
            carbon = np.where(section.is_sawn, self.case.carbon.lumber * section.A, carbon)
        yield Quantity("joist", length, LENGTH, price, length * section.weight, carbon)
        yield Quantity("placing", length, LENGTH, prices.placing)

    def tributary(self, design: Design) -> Array:
        return self.member.length * design.spacing

    def values(self, design: Design) -> Mapping[str, Value]:
        section, carried = design.section, self._carried(design)
        values = drawings.force_values(self.timber.forces, carried)
        if "table" not in self.kinds:
            sag = partial(self._deflection, section=section, carried=carried, kind=section.kind.item())
            values |= notes.deflection_values(self.service, sag)
        return values | {"depth": Value(section.d, SIZE)}

    def reactions(self, design: Design) -> Mapping[str, Mapping[str, Load]]:
        """Reactions per length of the support."""
        supports = self.analysis.reactions(Carried(0.0))
        return {
            name: {kind: Load.of(line_load=load.axial) for kind, load in loads.items()}
            for name, loads in supports.items()
        }

    def warnings(self, design: Design) -> Iterator[str]:
        case, section = self.case, design.section
        found = verdicts(self, design)
        worst = notes.governing(found)
        yield from materials.unused_keys(self.case, case.material, self.kinds)
        yield from self._unused_keys()
        yield from notes.load_warnings(self.analysis, lines=case.loads.lines)
        yield from materials.assumption_warnings(section, case.material)
        yield from notes.uplift_warnings(self.timber.forces, self._carried(design))
        yield from notes.reversal_warnings(worst)
        if not case.limits.strict_overhangs and (deflected := self._deflected(design)) is not None:
            yield from notes.tip_warnings(self.member, deflected)
        if section.is_sawn.item():
            yield from notes.timber_warnings(self.member, section, found, "joist.bottom_braces")
        if "tji" in self.kinds and self._bottom_flange.names and "bottom_braces" not in case.joist.model_fields_set:
            yield (
                "The bottom edge is in compression in places, and is taken as braced only at the supports, which"
                " weakens a TJI. If blocking, strapping or a ceiling holds it, say so with joist.bottom_braces."
            )

    def _unused_keys(self) -> Iterator[str]:
        case = self.case
        if not self.bearings["interior_reaction"]:
            yield from unused(
                case, "there is no interior support", "joist.interior_bearing_length", "joist.web_stiffeners"
            )
        elif "tji" not in self.kinds:
            yield from unused(case, "it is for TJI", "joist.web_stiffeners")
        if "sawn" not in self.kinds:
            yield from unused(case, "it is for sawn joists", "method.shear_at")
        if "table" in self.kinds:
            yield from unused(case, "design.section is a load table", "joist.bottom_braces", "material.kind")
            yield "Deflection and bearing are as the load table's notes allow; [limits] is not applied to them."

    def method_notes(self, design: Design) -> Iterator[str]:
        case, section = self.case, design.section
        yield from notes.analysis_notes(self.analysis, "ASD", case.limits)
        if section.is_sawn.item():
            yield materials.timber_note(section, case.material)
        elif section.is_tji.item():
            yield "The TJI's properties are the maker's, with no increase for repetitive members."
            if self._bottom_flange.names:
                yield (
                    "The bottom flange is a column between its braces, under the force that each load case gives it"
                    " along its length, with no help from the web. Its stiffness is derived from the joist's EI."
                )
        else:
            yield "The table's loads are interpolated between spans, and get no factor for load duration."
        yield (
            f"The sheathing is rated {case.sheathing.panel.catalog.names[0]}, with its strength axis across three or"
            f" more spans, as a {'floor' if self.is_floor else 'roof'}. The dead load includes the joists' weight."
        )

    def figures(self, design: Design) -> Iterator[Figure]:
        section, carried = design.section, self._carried(design)
        yield drawings.elevation(self.analysis, one(section.d), "timber", one(design.spacing))
        yield across_joists(section, one(design.spacing), self.case.sheathing.panel.at(0))
        yield drawings.diagrams(self.timber.forces, carried, self._deflected(design), "ASD")
        yield drawings.combined_reactions(self.timber.forces, carried, "ASD")
        yield from runners_up(self)
