"""One joist with the strip of floor or roof that it carries. Its loads are for each unit of the spacing."""

from collections.abc import Iterator
from functools import cached_property, partial

import numpy as np

from optimizer.kinds import Array
from optimizer.model.check import PASSING, Check
from optimizer.model.space import Rows
from optimizer.units import INCH
from problems.codes.nds import members as nds
from problems.components.framing import checks
from problems.components.framing.analysis import Analysis, Bearing, Bracing
from problems.components.framing.deflections import Deflections, Service, TimberService, bending_deflection, elastic
from problems.components.framing.envelope import Carried
from problems.components.framing.inputs import SPAN_LOADS
from problems.components.framing.member import Member
from problems.framework.problem import one
from problems.mechanics.beams import SpanLoad
from problems.structures.joist import made
from problems.structures.joist.case import JoistCase
from problems.structures.joist.flange import BottomFlange

SHORT_OVERHANG = 12 * INCH  # a support with less past it is taken as an end


def _loads(case: JoistCase, member: Member) -> dict[str, list[SpanLoad]]:
    pressures = case.loads.pressures()
    loads = {kind: [SpanLoad(0, member.length, pressures.get(kind, 0))] for kind in SPAN_LOADS.values()}
    for number, line in enumerate(case.loads.lines):
        at = member.place(line.at, f"loads.lines[{number}].at")
        for name, kind in SPAN_LOADS.items():
            loads[kind].append(SpanLoad(at, at, getattr(line, name)))
    return loads


def _bearings(case: JoistCase, member: Member) -> dict[str, list[Bearing]]:
    """The supports, by the id of the check on them."""
    joist = case.joist
    interior = joist.interior_bearing_length or max(joist.bearing_length, made.INTERIOR_BEARINGS[0])
    found: dict[str, list[Bearing]] = {"end_reaction": [], "interior_reaction": []}
    for number, at in enumerate(member.beam.supports):
        if member.to_end(at) >= SHORT_OVERHANG:
            found["interior_reaction"].append(Bearing(at, interior, number))
        else:
            found["end_reaction"].append(Bearing(at, joist.bearing_length, number))
    return found


class Strip:
    """`spread` is the width of floor that shares a concentrated load."""

    def __init__(self, case: JoistCase, member: Member, spread: float) -> None:
        self.case, self.spread = case, spread
        bottom = Bracing.of(member, case.joist.bottom_braces, "joist.bottom_braces")
        edges = Bracing.of(member, "continuous", ""), bottom
        concentrated = {kind: force / spread for kind, force in case.loads.concentrated.by_type().items()}
        self.analysis = Analysis(member, _loads(case, member), concentrated, edges, case, weighs=False)
        self.bearings = _bearings(case, member)
        self.supports = [bearing for listed in self.bearings.values() for bearing in listed]
        duration, shear_at = case.material.load_duration, case.method.shear_at
        self.timber = checks.TimberChecks(self.analysis, duration, shear_at, self.supports)
        self._services = TimberService(self.analysis, case.limits, case.material.creep)

    @cached_property
    def bottom_flange(self) -> BottomFlange:
        return BottomFlange(self.timber)

    def checks(self, section: Rows, carried: Carried) -> Iterator[Check]:
        if section.is_tji.any():
            yield from made.tji_member_checks(self.timber, section, carried)
            yield from self.bottom_flange.checks(section, carried)
            stiffened = self.case.joist.web_stiffeners
            for name, bearings in self.bearings.items():
                yield from made.tji_reaction_checks(name, self.timber, section, carried, bearings, stiffened)
            sag = partial(made.deflection, section=section, carried=carried)
            yield from self._services.at_softness(0.0).checks(carried, sag, section.is_tji)
        if section.is_timber.any():
            Cr = checks.repetitive_factor(section, carried.width <= nds.MAX_REPETITIVE_SPACING * PASSING)
            yield from self.timber.flexure(section, carried, Cr)
            yield from self.timber.shear(section, carried)
            for name, bearings in self.bearings.items():
                yield from self.timber.bearing(name, section, carried, bearings)
            yield from self._services.checks(section, carried)

    def service(self, section: Rows) -> Service:
        return self._services.of(section)

    def deflection(self, cases: Deflections, section: Rows, carried: Carried) -> Array:
        """One joist's deflection in each row of the cases."""
        if section.is_tji.item():
            return made.deflection(cases, section, carried)
        return elastic(cases, carried, nds.modulus(section), section.Ix)

    def deflected(self, section: Rows, spacing: float) -> Array:
        """One joist's total deflection: by load case, then by station."""
        total = self.service(section).total
        if section.is_tji.item():
            bending, shearing = total.along(np.nan_to_num(one(made.softness(section)))) * spacing
            return made.tji_deflection(section, bending, shearing)
        return bending_deflection(total.deflected.loads * spacing, nds.modulus(section), section.Ix)
