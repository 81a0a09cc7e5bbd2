"""An anchored soldier pile wall: its checks, quantities and values."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from functools import partial

import numpy as np

from optimizer.exact.separable import separable_search
from optimizer.kinds import Array
from optimizer.model.check import Check
from optimizer.model.model import Part, Quantity, Stage
from optimizer.model.space import Design, Variable
from optimizer.units import ANGLE, FOOT, FORCE, LENGTH, MODULUS, MOMENT, PRESSURE, RATIO, SIZE
from optimizer.worksheet.steps import given, recording, unrecorded
from problems.components.shoring import heave, lagging, pile
from problems.components.shoring.drawings import plan, pressure_tables
from problems.components.shoring.heave import Base
from problems.components.shoring.inputs import GEC4
from problems.components.shoring.site_warnings import site_warnings
from problems.components.shoring.springs import NO_EQUILIBRIUM, SPRING_KEYS
from problems.components.steel import overridden_fy
from problems.framework.figures import Figure
from problems.framework.problem import Problem, Value, one
from problems.framework.unused import unused
from problems.loads.record import Load
from problems.structures.anchored_wall import bearing, drawings, notes
from problems.structures.anchored_wall.bond import USUAL_BOND_LENGTH
from problems.structures.anchored_wall.case import AnchoredWallCase
from problems.structures.anchored_wall.first_stage import FirstStage
from problems.structures.anchored_wall.layouts import all_depths, number_of
from problems.structures.anchored_wall.pressure import STIFF
from problems.structures.anchored_wall.sequence import Construction, Solution
from problems.structures.anchored_wall.tiebacks import PARTS, Tiebacks, anchor_reach
from problems.structures.anchored_wall.variables import fixed_at, layouts_of, variables_of

MINIMUM_EMBEDMENT = 8 * FOOT
NOMINAL_EMBEDMENT = 0.2  # of the height, as FHWA GEC 4 (1999) 5.5.3 gives a toe in weak soil


class AnchoredWall(Problem[AnchoredWallCase]):
    Case = AnchoredWallCase
    heading = "Anchored soldier pile wall"
    per = LENGTH
    bill_covers = "The quantities are for one pile, its anchors and a bay of lagging, and are divided by the spacing."
    type_variables = ("section",)
    exact_budget = 200_000  # of the general search, which tabulates nothing
    check_ids = (
        *("embedment", "stage_embedment", "axial_capacity", "basal_heave", "stability_number", "row_depth"),
        *("flexure", "interaction", "stage_flexure", "shear", "stage_shear", "stage_deflection"),
        *("tendon", "tendon_test", "bond_length", "least_bond_length", "unbonded_length"),
        *("anchor_cover", "anchor_spacing", "right_of_way", "test_reaction"),
        *lagging.CHECK_IDS,
        *pile.DETAILING_IDS,
    )
    not_checked = notes.NOT_CHECKED

    def __init__(self, case: AnchoredWallCase, searching: bool = True) -> None:
        self.layouts = layouts_of(case)
        self.construction = construction = Construction(case, all_depths(self.layouts.catalog))
        self.ground = construction.finished.ground
        self.tiebacks = Tiebacks(case, construction.finished)
        self.bearing = bearing.Bearing(case, construction.finished.layered)
        self.rows = range(1, construction.max_rows + 1)
        stated = case.limits.minimum_embedment
        usual = max(MINIMUM_EMBEDMENT, NOMINAL_EMBEDMENT * case.wall.height)
        self.minimum_embedment = usual if stated is None else stated
        self.first_stage = FirstStage(construction, self.minimum_embedment)
        self.practical_maximum = {f"bond_length_{row}": USUAL_BOND_LENGTH for row in self.rows}
        super().__init__(case, searching)
        self.variables = self.default_variables()  # which narrows and widens what [design] gives
        self.linking = (
            "anchor_depths",
            "spacing",
            "shaft_diameter" if case.wall.installation == "drilled" else "section",
        )
        self.alone = [("lagging",), *((f"strands_{row}",) for row in self.rows)]
        self.chosen = [] if searching else self._choose_what_is_not_drawn()

    def default_variables(self) -> Mapping[str, Variable]:
        return variables_of(self.case, self.layouts, self.tiebacks)

    def has_default_range(self, name: str) -> bool:
        """Whether the case leaves a range out. `strands` states the range of `strands_1`, and so on."""
        return not {name, name.rpartition("_")[0]} & self.case.design.model_fields_set

    def _choose_what_is_not_drawn(self) -> list[str]:
        """In a check, tendons, lengths and lagging that the case leaves out are the cheapest that pass."""
        free = [name for name, variable in self.variables.items() if len(variable) > 1]
        left_out = [n for n in free if n.startswith(("lagging", *PARTS)) and self.has_default_range(n)]
        if left_out:
            with np.errstate(all="ignore"):
                found = separable_search(self, "cost", front=False) if left_out == free else None
            # With other variables free the check is refused, and the refusal should name only those.
            at = dict(zip(self.variables, found.best if found else [0] * len(self.variables), strict=True))
            self.variables = {n: fixed_at(v, at[n]) if n in left_out else v for n, v in self.variables.items()}
        return left_out

    def unused_variables(self, design: Design) -> Collection[str]:
        return [f"{part}_{row}" for row in self.rows if row > one(design.anchor_depths.rows) for part in PARTS]

    def parts(self) -> list[Part]:
        section = ["section"] if self.case.wall.installation == "drilled" else []
        parts = [Part(["embedment"], [self._toe_checks, self._site_checks, self._method_checks])]
        if len(self.variables["section"]) == 1:  # so that a pile that fails still gets lagging that passes
            parts += [Part(section, [self._pile_checks]), Part(section, [self._lagging_checks], unranked="lagging")]
        else:
            parts.append(Part(section, [self._pile_checks, self._lagging_checks], unranked="lagging"))
        for row in self.rows:
            parts.append(Part([f"strands_{row}"], [partial(self._tendon_checks, row)]))
            parts.append(Part([f"bond_length_{row}", f"unbonded_length_{row}"], [partial(self._length_checks, row)]))
        return parts

    def stages(self) -> Sequence[Stage]:
        return [stage for part in self.parts() for stage in part.stages]

    def solve(self, design: Design) -> Solution:
        width = pile.bearing_width(design, self.case.wall)
        with unrecorded():
            return self.construction.solve(number_of(design.anchor_depths), design.spacing, width)

    @staticmethod
    def design_loads(solution: Solution) -> Array:
        """Each row's greatest horizontal load in any phase; NaN if the finished wall would need it to push."""
        return np.where(solution.slack, np.nan, solution.loads.max(axis=1))

    def _axial(self, design: Design, horizontal: Array) -> Array:
        wall, case = self.case.wall, self.case
        return bearing.axial_load(
            horizontal, case.anchors.inclination, wall.facing_weight, wall.height, design.spacing, case.loads.axial
        )

    def _toe_checks(self, design: Design) -> Iterator[Check]:
        built, solution = self.construction, self.solve(design)
        if recording():
            notes.show_toe(built, design, solution)
        source = " and ".join(notes.TOE_SOURCES[method] for method in built.methods)
        needed = solution.embedment[built.final]
        yield Check("embedment", needed, design.embedment, LENGTH, source, "stability", built.cases, pile.NO_BALANCE)

        cuts = built.depths[built.early, number_of(design.anchor_depths)]
        given("cut", cuts, LENGTH, "the stage's depth")
        needed = given("D", solution.embedment[built.early], LENGTH, "required below it, with the factor of safety")
        there = given("H + embedment − cut", self.ground.height + design.embedment - cuts, LENGTH, "provided")
        source, reason = f"{GEC4} 5.4.1", pile.NO_BALANCE
        yield Check("stage_embedment", needed, there, LENGTH, source, "stability", built.stages, reason, cuts > 0)

        load = self.bearing.load(design, self._axial(design, self.design_loads(solution).sum(axis=0)))
        yield Check("axial_capacity", load, self.bearing.capacity(design), FORCE, bearing.SOURCE, "stability")
        yield pile.embedment_rule(design, self.minimum_embedment)

    def _site_checks(self, design: Design) -> Iterator[Check]:
        case, built, layout = self.case, self.construction, design.anchor_depths
        if built.bases.depth.any():
            yield heave.heave_check(self._heave_factors(design), case.method, built.phases)
        closest, limit = np.minimum(design.spacing, layout.closest), "Stated limit (anchors.least_spacing)"
        yield Check("anchor_spacing", case.anchors.least_spacing, closest, SIZE, limit, "detailing")
        if case.anchors.require_test_reaction:
            yield self.tiebacks.test_reaction(design, self.design_loads(self.solve(design))[0])

    def _method_checks(self, design: Design) -> Iterator[Check]:
        """A method that the case names must suit the wall. The defaults suit any."""
        built, method = self.construction, self.case.method
        if method.apparent_pressure == "stiff_clay":
            Ns = given("γH / su", built.finished.stability_number, RATIO, "the stability number")
            source = f"{GEC4} 5.2.5: the range of the diagram for stiff clay"
            yield Check("stability_number", Ns, STIFF, RATIO, source, "detailing")
        if method.anchor_loads in ("hinge", "free_earth"):
            layout = design.anchor_depths
            source = "Statics: a single row lies above the pressure's resultant, so that the toe pushes toward the cut"
            resultant = built.resultant_depths[number_of(layout)]
            yield Check("row_depth", layout.depth_1, resultant, LENGTH, source, "detailing", applies=layout.rows == 1)

    def _heave_factors(self, design: Design) -> Array:
        """Safety factors against heave, by phase; NaN where no clay lies below the cut."""
        return Base(*(each[:, number_of(design.anchor_depths)] for each in self.construction.bases)).factor()

    def _pile_checks(self, design: Design) -> Iterator[Check]:
        case, built, solution = self.case, self.construction, self.solve(design)
        section, layout = pile.in_service(design.section, case.steel), number_of(design.anchor_depths)
        reason = pile.NO_BALANCE if np.isnan(solution.moment).any() else pile.NO_SECTION
        flexure, shear = pile.flexure_clause(case.steel), "AISC 360-16 Chapter G (ASD)"
        installed = np.cumsum(self.design_loads(solution), axis=0)

        if recording():
            notes.show_moment(built, design)
        moment = given("M", solution.moment[built.final], MOMENT, "the greatest on one pile: see the table of stages")
        Mc = pile.allowable_moment(section, case.steel)
        yield Check("flexure", moment, Mc, MOMENT, flexure, "strength", built.cases, reason)

        # A stage's rows are locked off at their design loads; the cantilever has none.
        pulls = np.concatenate([installed[[-1] * len(built.cases)], 0 * installed[:1], installed[:-1]])
        spans = built.longest_spans[:, layout]
        for name, phases in (("interaction", built.final), ("stage_flexure", built.early)):
            P, span, names = self._axial(design, pulls[phases]), spans[phases], built.phases[phases]
            given("M", solution.moment[phases], MOMENT, "the greatest on one pile")
            ratio = pile.interaction(section, case.steel, P, solution.moment[phases], Mc, span)
            yield Check(name, ratio, 1.0, RATIO, "AISC 360-16 H1.1 (ASD)", "strength", names, reason, span > 0)

        for name, phases in (("shear", built.final), ("stage_shear", built.early)):
            V = given("V", solution.shear[phases], FORCE, "the greatest on one pile")
            capacity = pile.allowable_shear(section, case.steel, case.wall.height / 2)
            yield Check(name, V, capacity, FORCE, shear, "strength", built.phases[phases], reason)

        sway, limit = self.first_stage.deflection(design, solution), case.limits.deflection.at(case.wall.height)
        source = "Stated limit (limits.deflection)"
        reason = NO_EQUILIBRIUM if self.first_stage.method == "py" and np.isfinite(section.Ix).all() else reason
        yield Check("stage_deflection", sway, limit, SIZE, source, "service", built.stages[0], reason)
        yield from pile.fit_checks(design, case.wall)

    def _lagging_checks(self, design: Design) -> Iterator[Check]:
        at, share = number_of(design.anchor_depths), self.construction.lagging_share
        peaks = {name: by_layout[at] for name, by_layout in self.construction.lagging_peaks.items()}
        return lagging.lagging_checks(design, self.case.lagging, share, peaks)

    def _pull(self, row: int, design: Design) -> Array:
        pull = self.design_loads(self.solve(design))[row - 1]
        return given("Th", pull, FORCE, "the row's greatest horizontal load: see the table of stages")

    def _tendon_checks(self, row: int, design: Design) -> Iterator[Check]:
        return self.tiebacks.tendon_checks(design, row, self._pull(row, design))

    def _length_checks(self, row: int, design: Design) -> Iterator[Check]:
        return self.tiebacks.length_checks(design, row, self._pull(row, design))

    def quantities(self, design: Design) -> Iterable[Quantity]:
        yield from pile.pile_quantities(design, self.case.wall, self.case.prices, self.case.carbon)
        yield from self.tiebacks.quantities(design, len(self.rows))

    def tributary(self, design: Design) -> Array:
        return design.spacing

    def _lateral_load(self, design: Design) -> Array:
        """What the rows and the toe of one pile hold between them, under every static load."""
        beam = self.construction.beams(0, number_of(design.anchor_depths).item())[0]
        forces = beam.solve(*notes.widths_of(self.construction, design))
        return forces.loads.sum() + forces.reaction

    def _row_values(self, design: Design, depths: Sequence[float]) -> dict[str, Value]:
        tiebacks, solution = self.tiebacks, self.solve(design)
        values: dict[str, Value] = {}
        bond_lengths = []
        reaches = []
        for row, pull in enumerate(self.design_loads(solution)[: len(depths)], 1):
            lengths = design[f"unbonded_length_{row}"], design[f"bond_length_{row}"]
            reaches.append(anchor_reach(*lengths, self.case.anchors.inclination))
            bond_lengths.append(tiebacks.bond_length(design, row, pull))
            finished = solution.loads[row - 1, self.construction.final].max()
            values |= {
                f"anchor_load_{row}": Value(tiebacks.load(finished), FORCE),
                f"anchor_design_load_{row}": Value(tiebacks.load(pull), FORCE),
                f"required_bond_length_{row}": Value(bond_lengths[-1], LENGTH),
                f"required_unbonded_length_{row}": Value(tiebacks.unbonded_length(depths[row - 1]), LENGTH),
            }
        longest = Value(np.max(bond_lengths), LENGTH)
        return {"required_bond_length": longest, **values, "anchor_reach": Value(max(reaches), LENGTH)}

    def values(self, design: Design) -> Mapping[str, Value]:
        case, built, solution, tiebacks = self.case, self.construction, self.solve(design), self.tiebacks
        layout, final, early = number_of(design.anchor_depths).item(), built.final, built.early
        depths, pulls, section = built.layouts[layout], self.design_loads(solution), design.section
        moment, section = solution.moment[final].max(), pile.in_service(section, case.steel)
        peak = max(peaks[layout] for peaks in built.lagging_peaks.values())
        pressure = max(beam.cut.ordinate(depths) for beam in built.finished_beams(layout))
        values = {
            "anchor_rows": Value(len(depths)),
            "apparent_pressure": Value(pressure, PRESSURE),
            "max_moment": Value(moment, MOMENT),
            "max_shear": Value(solution.shear[final].max(), FORCE),
            "required_section_modulus": Value(
                section.Sx * moment / pile.allowable_moment(section, case.steel), MODULUS
            ),
            "axial_load": Value(self._axial(design, pulls.sum()), FORCE),
            "lateral_load": Value(self._lateral_load(design), FORCE),
            "subgrade_reaction": Value(solution.reaction[final].max(), FORCE),
            "required_embedment": Value(solution.embedment[final].max(), LENGTH),
            "pile_length": Value(case.wall.stick_up + case.wall.height + design.embedment, LENGTH),
            "stage_max_moment": Value(solution.moment[early].max(), MOMENT),
            "stage_top_deflection": Value(self.first_stage.deflection(design, solution), SIZE),
            "lagging_moment": Value(lagging.lagging_moment(built.lagging_share, peak, design.spacing), lagging.BENDING),
            "wedge_angle": Value(tiebacks.wedge_angle, ANGLE),
        }
        values |= self._row_values(design, depths)
        if built.finished.clay_share:
            values["stability_number"] = Value(built.finished.stability_number)
        if built.finished.base.depth:
            values["basal_heave_factor"] = Value(self._heave_factors(design)[0])
        return values | ({"corrosion_loss": Value(case.steel.loss, SIZE)} if case.steel.loss else {})

    def reactions(self, design: Design) -> Mapping[str, Mapping[str, Load]]:
        """The reactions of one finished pile. x points into the cut. Each is the greatest of the methods."""
        solution, final, slope = self.solve(design), self.construction.final, np.tan(self.case.anchors.inclination)
        pulls = solution.loads[: int(one(design.anchor_depths.rows)), final]
        found = {
            f"anchor {row}": pile.by_load_type(*(Load.of(shear_x=pull, axial=-pull * slope) for pull in by_case))
            for row, by_case in enumerate(pulls, 1)
        }
        toe = zip(solution.reaction[final], pulls.sum(axis=0), strict=True)
        weight = self._axial(design, 0.0) + design.section.weight * (self.case.wall.stick_up + self.case.wall.height)
        on_toe = pile.by_load_type(*(Load.of(shear_x=shear, axial=pull * slope) for shear, pull in toe))
        return found | {"toe": {"dead": Load.of(axial=weight)} | on_toe}

    def warnings(self, design: Design) -> Iterator[str]:
        case, solution = self.case, self.solve(design)
        pulls = self.design_loads(solution)
        yield from site_warnings(case, self.ground, case.wall.height + one(design.embedment))
        yield from overridden_fy(case.steel.fy, design.section)
        yield from lagging.lagging_warnings(design, case.lagging, self.ground, self.construction.lagging_share)
        yield from notes.warnings(self.construction, self.tiebacks, design, pulls)
        if self.bearing.rests_on_guessed_blows(design, self._axial(design, pulls.sum())):
            yield "Axial capacity sets the embedment, with blow counts guessed from φ; give spt, or soil.side_friction."
        section = pile.in_service(design.section, case.steel)
        yield from pile.overstress_warnings(section, case.steel, solution.moment.max())
        yield from self.first_stage.warnings(design, solution)
        if self.first_stage.method != "py":
            yield from unused(case, "the deflection is not checked on springs", *SPRING_KEYS)
        if self.chosen:
            yield f"The case leaves out {', '.join(self.chosen)}; each is taken as the cheapest that passes."

    def method_notes(self, design: Design) -> Iterator[str]:
        yield from notes.method_notes(self.construction, self.tiebacks)
        yield notes.DEFLECTION[self.first_stage.method]

    def figures(self, design: Design) -> Iterator[Figure]:
        built, solution = self.construction, self.solve(design)
        yield drawings.section(self.tiebacks, design)
        yield plan(self.ground, design)
        yield drawings.anchor_schedule(self.tiebacks, design, self.design_loads(solution))
        yield drawings.stage_table(built, design, solution)
        yield drawings.diagrams(built, design)
        yield from pressure_tables(self.ground, one(design.embedment))
