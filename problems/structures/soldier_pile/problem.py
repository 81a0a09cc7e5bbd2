"""A cantilever soldier pile wall: its variables, checks and quantities."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import partial

import numpy as np

from optimizer.cache import AnalysisCache
from optimizer.kinds import Array
from optimizer.model.check import Check
from optimizer.model.model import Quantity, Stage
from optimizer.model.space import Design, Options, Variable
from optimizer.units import FOOT, FORCE, INCH, LENGTH, MODULUS, MOMENT, SIZE
from optimizer.worksheet.steps import given, recording
from problems.components.shoring import heave, lagging, pile
from problems.components.shoring.cantilever import Cantilever, Solution
from problems.components.shoring.drawings import plan, pressure_tables, section_marks
from problems.components.shoring.ground import Ground
from problems.components.shoring.inputs import LAGGING
from problems.components.shoring.site_warnings import site_warnings
from problems.components.shoring.springs import NO_EQUILIBRIUM, SPRING_KEYS
from problems.components.steel import overridden_fy
from problems.framework.figures import Figure, Sketch
from problems.framework.problem import Problem, Value, one
from problems.framework.unused import unused
from problems.loads.record import Load
from problems.mechanics.profile import Profile
from problems.structures.soldier_pile import clauses, drawings
from problems.structures.soldier_pile.case import SoldierPileCase
from problems.structures.soldier_pile.deflection import Deflection, fixity_of, method_of

NARROWEST_FLANGE = 5 * INCH  # in the default range; on less, a misplaced pile leaves the lagging no seat
USUAL_HEIGHT_LIMIT = 18 * FOOT


class SoldierPile(Problem[SoldierPileCase]):
    Case = SoldierPileCase
    heading = "Cantilever soldier pile wall"
    per = LENGTH
    bill_covers = "The quantities are for one pile and one bay of lagging; the total is divided by the spacing."
    alone = (("lagging",),)
    type_variables = ("section",)
    check_ids = (
        *("embedment", "toe_reaction", "basal_heave", "flexure", "shear", "deflection"),
        *lagging.CHECK_IDS,
        *pile.DETAILING_IDS,
    )
    not_checked = (
        "Global and slope stability, and ground that slopes down in front of the wall",
        "Basal heave, unless layers show clay; piping and seepage forces: water is taken as hydrostatic",
        "Liquefaction, and passive resistance lost in an earthquake; frost, scour and swelling soil",
        "Settlement and movement of the ground and of anything on it",
        "Axial load in the piles, and loads on a guard rail or on the stick-up",
        "Lateral-torsional buckling, unless steel.unbraced_length is given",
        "Driveability, and the stability of an open hole",
        "Deflection and decay of the lagging; drainage; a permanent facing and its connections",
    )

    def __init__(self, case: SoldierPileCase, searching: bool = True) -> None:
        super().__init__(case, searching)
        method = case.method
        self.ground = ground = Ground(case.wall, case.soil, case.loads)
        self.factors = ground.safety_factors(method)
        self.cases = list(self.factors)
        fixity = fixity_of(case, method_of(case, ground))
        self.cantilever = Cantilever(ground, [*self.factors.values()], method.embedment_increase, fixity)
        self._solve = AnalysisCache(self.cantilever.solve)
        wanted = case.limits.deflection_case
        limited = np.array([name == wanted or wanted not in self.cases for name in self.cases])
        self.deflection = Deflection(case, ground, self.cantilever, limited)
        self.base = heave.weakest_base(ground)
        self.share = lagging.load_share(ground, method)
        peak = lagging.peak_pressure(ground, Profile.of(ground.active, ground.knots), self.share)
        peaks = {"static": peak, "seismic": peak + ground.seismic}
        self.peaks = {name: peaks[name] for name in self.cases}
        stated = case.limits.minimum_embedment
        self.minimum_embedment = case.wall.height if stated is None else stated

    def default_variables(self) -> Mapping[str, Variable]:
        case = self.case
        ranges = pile.Ranges("48 in", 4 * case.wall.height, NARROWEST_FLANGE)
        return {
            **pile.pile_variables(case.wall, case.design, ranges, case.waive),
            "lagging": Options(LAGGING.pick(["3x12", "4x12", "6x12"])),
        }

    def stages(self) -> Sequence[Stage]:
        springs = [self._spring_screen, self._spring_checks] if self.deflection.method == "py" else []
        return [self._pile_checks, self._lagging_checks, *springs]

    def solve(self, design: Design) -> tuple[Solution, tuple[Array, ...]]:
        width = pile.bearing_width(design, self.case.wall)
        return self._solve(design.spacing, width), self.cantilever.widths(design.spacing, width)

    def _pile_checks(self, design: Design) -> Iterator[Check]:
        case, cases, height = self.case, self.cases, self.case.wall.height
        solution, widths = self.solve(design)
        section = pile.in_service(design.section, case.steel)
        reason = pile.NO_BALANCE if np.isnan(solution.balance).any() else pile.NO_SECTION

        pile.show_widths(widths)
        balance = given("D0", solution.balance - height, LENGTH, "below the cut, where the moments balance")
        if recording():
            clauses.moment_balance(*widths, *solution.balance_terms)
        required = clauses.required_embedment(case.method.embedment_increase, balance)
        yield Check("embedment", required, design.embedment, LENGTH, clauses.METHOD, "stability", cases, reason)
        if self.cantilever.toe_in_doubt:
            meaning = "below the cut, for the soil behind the toe to supply its reaction, with the factor of safety"
            needed = given("D", solution.tip - height, LENGTH, meaning)
            yield Check("toe_reaction", needed, design.embedment, LENGTH, clauses.REVERSAL, "stability", cases, reason)
        if self.base.depth:
            yield heave.heave_check(self.base.factor(), case.method, "static")

        given("z", solution.moment_depth, LENGTH, "below the top, where the shear is zero")
        moment = clauses.pile_moment(*widths, *solution.moment_terms)
        capacity = pile.allowable_moment(section, case.steel)
        yield Check("flexure", moment, capacity, MOMENT, pile.flexure_clause(case.steel), "strength", cases, reason)

        given("z", solution.shear_depth, LENGTH, "below the top, where the shear is greatest")
        shear = clauses.pile_shear(*widths, *solution.shear_terms)
        capacity = pile.allowable_shear(section, case.steel, solution.moment_depth)
        yield Check("shear", shear, capacity, FORCE, "AISC 360-16 Chapter G (ASD)", "strength", cases, reason)

        if self.deflection.method != "py":
            sway = self.deflection.by_fixity(design, solution, self.deflection.transformed)
            yield self._deflection_check(design, sway, reason)
        yield pile.embedment_rule(design, self.minimum_embedment)
        yield from pile.fit_checks(design, case.wall)

    def _spring_screen(self, design: Design) -> Iterator[Check]:
        """Drops piles that are sure to move too much. The full check is the greater, and is the one printed."""
        if not recording() and "deflection" not in self.waived:
            yield self._deflection_check(design, self.deflection.lower_bound(design), pile.NO_SECTION)

    def _spring_checks(self, design: Design) -> Iterator[Check]:
        sway = self.deflection.by_springs(design, self.deflection.transformed, self.deflection.limited)
        yield self._deflection_check(design, sway, NO_EQUILIBRIUM)

    def _deflection_check(self, design: Design, sway: Array, reason: str) -> Check:
        limit, source = self.case.limits.deflection.at(self.case.wall.height), "Stated limit (limits.deflection)"
        applies = design.stack(self.deflection.limited)
        return Check("deflection", sway, limit, SIZE, source, "service", self.cases, reason, applies)

    def _lagging_checks(self, design: Design) -> Iterator[Check]:
        return lagging.lagging_checks(design, self.case.lagging, self.share, self.peaks)

    def quantities(self, design: Design) -> Iterable[Quantity]:
        return pile.pile_quantities(design, self.case.wall, self.case.prices, self.case.carbon)

    def tributary(self, design: Design) -> Array:
        return design.spacing

    def values(self, design: Design) -> Mapping[str, Value]:
        case = self.case
        solution, widths = self.solve(design)
        section = pile.in_service(design.section, case.steel)
        moments = clauses.pile_moment(*widths, *solution.moment_terms)
        balance = solution.balance.max() - case.wall.height
        peak = max(self.peaks.values())
        sways = self.deflection.by_each_method(design, solution)
        values = {
            "balance_embedment": Value(balance, LENGTH),
            "required_embedment": Value(clauses.required_embedment(case.method.embedment_increase, balance), LENGTH),
            "pile_length": Value(case.wall.stick_up + case.wall.height + design.embedment, LENGTH),
            "max_moment": Value(moments.max(), MOMENT),
            "max_moment_depth": Value(solution.moment_depth[moments.argmax()], LENGTH),
            "max_shear": Value(clauses.pile_shear(*widths, *solution.shear_terms).max(), FORCE),
            "shear_at_cut": Value(self.cantilever.net(case.wall.height, 1, widths).max(), FORCE),
            "moment_at_cut": Value(self.cantilever.net(case.wall.height, 2, widths).max(), MOMENT),
            "required_section_modulus": Value(
                section.Sx * moments.max() / pile.allowable_moment(section, case.steel), MODULUS
            ),
            "top_deflection": Value(sways[self.deflection.method], SIZE),
            **{f"top_deflection_{name}": Value(sway, SIZE) for name, sway in sways.items()},
            "lagging_moment": Value(lagging.lagging_moment(self.share, peak, design.spacing), lagging.BENDING),
        }
        if self.base.depth:
            values["basal_heave_factor"] = Value(self.base.factor())
        return values | ({"corrosion_loss": Value(case.steel.loss, SIZE)} if case.steel.loss else {})

    def reactions(self, design: Design) -> Mapping[str, Mapping[str, Load]]:
        """The loads of one pile on the soil, at the bottom of the cut. x points into the cut."""
        wall, widths = self.case.wall, self.solve(design)[1]
        shears, moments = (self.cantilever.net(wall.height, order, widths).ravel() for order in (1, 2))
        by_case = [Load.of(shear_x=shear, moment_y=moment) for shear, moment in zip(shears, moments, strict=True)]
        weight = Load.of(axial=design.section.weight * (wall.stick_up + wall.height))
        return {"toe": {"dead": weight} | pile.by_load_type(*by_case)}

    def warnings(self, design: Design) -> Iterator[str]:
        case, height = self.case, self.case.wall.height
        yield from site_warnings(case, self.ground, height + one(design.embedment))
        yield from overridden_fy(case.steel.fy, design.section)
        yield from lagging.lagging_warnings(design, case.lagging, self.ground, self.share)
        yield from heave.heave_warnings(self.ground, case.method)
        if height > USUAL_HEIGHT_LIMIT:
            yield "Cantilevers are seldom built past 18 ft (5.5 m), as they move too much; consider tiebacks."
        yield from self._deflection_warnings(design)
        solution, widths = self.solve(design)
        section = pile.in_service(design.section, case.steel)
        moment = clauses.pile_moment(*widths, *solution.moment_terms).max()
        yield from pile.overstress_warnings(section, case.steel, moment)

    def _deflection_warnings(self, design: Design) -> Iterator[str]:
        case, method = self.case, self.deflection.method
        sways = self.deflection.by_each_method(design, self.solve(design)[0])
        limit = case.limits.deflection.at(case.wall.height)
        if sways[method] <= limit and not sways.get("py", 0) <= limit:
            moved = f"the top moves {SIZE.show(sways['py'], case.system, 3)}, which is past the limit"
            outcome = moved if np.isfinite(sways["py"]) else "the toe finds no equilibrium"
            yield f'On p-y springs {outcome}. Set method.deflection_method = "py" to design for that.'
        if method != "fixity":
            yield from unused(case, f'the deflection is checked by "{method}"', "method.deflection_fixity")
        if method != "py":
            yield from unused(case, "the deflection is not checked on springs", *SPRING_KEYS)
        if not (method == "py" or case.soil.passive_from_layers):
            yield from unused(case, "the passive pressure is given", "soil.layers[].kp")
        if not self.deflection.transformed:
            yield from unused(case, 'method.stiffness is "steel"', "concrete.fc", "concrete.stiffness_share")
        if case.limits.deflection_case not in ("worst", *self.cases):
            yield "limits.deflection_case names the seismic case, but there is none; the static one is limited."

    def method_notes(self, design: Design) -> Iterator[str]:
        method = self.case.method
        factors = " and ".join(f"{factor:g} ({name})" for name, factor in self.factors.items())
        yield (
            "Driving pressure acts on the spacing s above the cut and on the pile's width b below it; passive pressure"
            f" acts on bp. Embedment is {method.embedment_increase:g} times the depth at which the resisting moment is"
            f" {factors} times the driving moment."
        )
        yield "Moments and shears are at service level, with a factor of 1.0. The steel alone carries them."
        yield self.deflection.method_note()
        yield f"The lagging spans between the piles' centers under {self.share:g} of the peak pressure."
        if self.case.wall.installation == "drilled":
            yield "The shaft's fill must be strong enough to bear over its whole diameter. It is priced to the top."

    def figures(self, design: Design) -> Iterator[Figure]:
        solution, widths = self.solve(design)
        yield Sketch("Section", section_marks(self.ground, design))
        yield plan(self.ground, design)
        shape = partial(self.deflection.shape, design, solution, widths)
        yield drawings.diagrams(self.cantilever, self.cases, solution, widths, shape, one(design.embedment))
        yield self.deflection.side_by_side(design, solution, self.cases)
        yield from pressure_tables(self.ground, one(design.embedment))
