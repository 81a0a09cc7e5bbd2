"""A steel beam's web, or a tube's wall, at its supports and point loads."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from optimizer.kinds import Array
from optimizer.model.check import Check
from optimizer.model.space import Rows
from optimizer.units import FORCE, LENGTH, MOMENT
from optimizer.worksheet.steps import given
from problems.codes.aisc360 import connections as aisc
from problems.components.framing.analysis import Bearing, Forces
from problems.components.framing.checks import STATICS
from problems.components.framing.envelope import Carried, by_row
from problems.components.framing.member import NEAR
from problems.components.steel import yield_stress
from problems.structures.beam.case import BeamCase
from problems.structures.beam.steel import available

SIDESWAY_LIMITS = {True: 2.3, False: 1.7}  # J10.4, by whether the loaded flange is held against rotation
ALPHA = {"LRFD": 1.0, "ASD": 1.5}  # J10.4
TUBE_ALPHA = {"LRFD": 1.0, "ASD": 1 / 0.6}  # Chapter K


class Strength(NamedTuple):
    id: str
    capacity: Array
    source: str
    applies: Array


class Webs:
    """The forces on some bearings: a row for each bearing and load case that may govern."""

    def __init__(self, section: Rows, forces: Forces, carried: Carried, case: BeamCase, bearings: Sequence[Bearing]):
        self.section = section
        self.forces = forces
        self.carried = carried
        self.case = case
        self.pressing, self.rows = forces.on_bearings(*bearings)
        self.places = np.array([bearing.at for bearing in bearings])
        self.lengths = self._by_row([bearing.length for bearing in bearings])
        self.Fy = yield_stress(section, case.steel.fy)

    def _by_row(self, by_bearing: Sequence[float] | Array) -> Array:
        return by_row(np.asarray(by_bearing)[self.pressing.group], self.carried)

    def _utilization(self, alpha: dict[str, float]) -> Array:
        moment = self.forces.moments_at(self.places, self.carried)[self.pressing.group]
        moment = given("M", moment, MOMENT, "the greatest at this place in any load case")
        return aisc.moment_utilization(self.section, self.Fy, moment, alpha[self.case.method.basis])

    def strengths(self, lb: Array) -> Iterator[Strength]:
        """The strengths that grow with the bearing's length: linearly, but for a break at a fifth of the depth."""
        section, Fy, case = self.section, self.Fy, self.case
        to_end = self._by_row(self.forces.analysis.member.to_end(self.places))
        if (has_web := section.is_i | section.is_rect).any():
            webs = np.where(section.is_rect, 2, 1)
            Rn = aisc.web_yielding(section, Fy, lb, to_end, webs)
            yield Strength("web_yielding", available(Rn, aisc.YIELDING, case), "AISC 360-16 J10.2", has_web)
            Qf: Array = 1.0
            if section.is_rect.any():
                Qf = np.where(section.is_rect, aisc.rectangular_stress_factor(self._utilization(TUBE_ALPHA)), 1)
            Rn = aisc.web_crippling(section, Fy, lb, to_end, webs, Qf)
            yield Strength("web_crippling", available(Rn, aisc.RUPTURE, case), "AISC 360-16 J10.3", has_web)
        if section.is_round.any():
            Rn = aisc.wall_plastification(section, Fy, lb, to_end, self._utilization(TUBE_ALPHA))
            capacity = available(Rn, aisc.PLASTIFICATION, case)
            yield Strength("wall_plastification", capacity, "AISC 360-10 Table K1.1", section.is_round)

    def _check(self, strength: Strength) -> Check:
        force = given("R", self.pressing.peak(self.carried), FORCE, STATICS)
        source = f"{strength.source} ({self.case.method.basis})"
        return Check(strength.id, force, strength.capacity, FORCE, source, "strength", self.rows, "", strength.applies)

    def bearing_checks(self) -> Iterator[Check]:
        if self.rows:
            yield from map(self._check, self.strengths(self.lengths))

    def sidesway_checks(self, unbraced: Sequence[float], restrained: bool) -> Iterator[Check]:
        """Check web sidesway. `unbraced` is the bottom flange's length between braces at each bearing."""
        if self.rows:
            Lb = given("Lb", self._by_row(unbraced), LENGTH, "between the braces of the bottom flange")
            Rn = aisc.web_sidesway(self.section, Lb, self._utilization(ALPHA), 1.0 if restrained else 0.0)
            applies = self.section.is_i & (aisc.sidesway_ratio(self.section, Lb) <= SIDESWAY_LIMITS[restrained])
            capacity = available(Rn, aisc.SIDESWAY, self.case)
            yield self._check(Strength("web_sidesway", capacity, "AISC 360-16 J10.4", applies))


def web_checks(
    section: Rows, forces: Forces, carried: Carried, case: BeamCase, bearings: Sequence[Bearing]
) -> Iterator[Check]:
    if bearings and not case.beam.stiffeners:
        yield from Webs(section, forces, carried, case, bearings).bearing_checks()
    top, bottom = forces.analysis.edges.values()
    # Stiffeners stop the bottom flange's sway only where a deck holds the top flange against rotation.
    if bottom.continuous or (top.continuous and case.beam.stiffeners) or not section.is_i.any():
        return
    unbraced = {
        bearing: segment.length
        for bearing in bearings
        for segment in bottom.segments
        if segment.start + NEAR < bearing.at < segment.end - NEAR
    }
    if unbraced:
        webs = Webs(section, forces, carried, case, list(unbraced))
        yield from webs.sidesway_checks(list(unbraced.values()), restrained=top.continuous)
