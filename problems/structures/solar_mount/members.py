"""The members of a pole mount, down the load path."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from optimizer.kinds import Array, Force, Inertia, Length, Modulus, Moment, Ratio, SectionArea, Size, Stress
from optimizer.model.check import Check
from optimizer.model.space import Options, Rows
from optimizer.units import FORCE, INCH, RATIO, SIZE, STRESS
from optimizer.worksheet.steps import clause
from problems.codes.aisc360 import combined
from problems.codes.aisc360.common import E
from problems.codes.asce7 import wind
from problems.structures.solar_mount import joints
from problems.structures.solar_mount.build import Build
from problems.structures.solar_mount.case import MountCase
from problems.structures.solar_mount.effects import Carried
from problems.structures.solar_mount.hardware import BOLTS
from problems.structures.solar_mount.member import Forces, Member
from problems.structures.solar_mount.statics import Base, Statics
from problems.structures.solar_mount.strengths import BEYOND, resultant

CANTILEVER_K = 2.1
MAX_SWAY_AMPLIFIER = 1.5
SHIELDED_RAIL = 0.5  # of the first rail's drag, on each rail behind it
WEB_SHARE = 1 / 3  # of the area of a rail whose catalog gives no Aw
ARM_OFFSET = 4 * INCH  # from the end of a cross tube to the middle of its arm


@clause("f", "elastic, with the modules bracing the rail")
def rail_stress(M: Moment, P: Force, Sx: Modulus, A: SectionArea) -> Stress:
    return M / Sx + P / A


@clause("φ Fy", "Aluminum Design Manual 2020 F.2, at first yield")
def rail_design_stress(Fy: Stress) -> Stress:
    return 0.90 * Fy


@clause("φ Vn", "Aluminum Design Manual 2020 G.2")
def rail_shear_strength(Fy: Stress, Aw: SectionArea) -> Force:
    return 0.90 * 0.6 * Fy * Aw


class Rail(Member):
    name = "rail"

    @property
    def price(self) -> float:
        return self.case.prices.aluminium

    def carbon(self, section: Rows) -> Array:
        return self.case.carbon.aluminium

    def __init__(self, case: MountCase, statics: Statics, options: Options) -> None:
        super().__init__(case, statics, options)
        loads = statics.rail_loads
        self.factored_names, self.service_names = loads.names[loads.factored], loads.names[loads.service]

    def pieces(self) -> tuple[Array, Array]:
        return self.statics.rails, self.statics.slope

    def bulk(self, section: Rows, at: Array) -> dict[str, Array]:
        stated, exposed = self.case.frame.stack_depth, 1 + SHIELDED_RAIL * (self.statics.rails - 1)
        side = wind.FLAT_MEMBER * exposed * self.statics.slope * section.d
        return {"rail_stack": section.d if stated is None else stated, "rail_side": side}

    def forces(self, statics: Statics, at: Array, build: Build, floor: bool = False) -> tuple[Forces, Forces]:
        load = self.layouts.site[at], Carried(statics.modules + build.rail), floor
        moment, shear, bending, axial = (effect.size(*load) for effect in statics.rail_effects)
        return {"moment": moment, "shear": shear, "axial": axial}, {"EI": bending}

    def checks(self, section: Rows, at: Array, factored: Forces, service: Forces) -> Iterator[Check]:
        names, code, span = self.factored_names, "Aluminum Design Manual 2020", self.statics.span
        stress = rail_stress(factored["moment"], factored["axial"], section.Sx, section.A)
        yield Check(
            "rail_flexure", stress, rail_design_stress(section.Fy), STRESS, f"{code} F.2, H.1", "strength", names
        )
        capacity = rail_shear_strength(section.Fy, np.where(section.Aw > 0, section.Aw, WEB_SHARE * section.A))
        yield Check("rail_shear", factored["shear"], capacity, FORCE, f"{code} G.2", "strength", names)
        yield self.deflection(service["EI"] / (section.E * section.Ix), max(span, self.statics.slope - span))


class Beam(Member):
    name = "beam"
    leading_forces = ("flexure", "flexure_minor", "major", "minor")

    def pieces(self) -> tuple[Array, Array]:
        reach = self.layouts.reach
        span = self.layouts.spacing
        overhang = (self.case.array.width - (self.layouts.arms - 1) * span) / 2
        self.brace(reach, span, reach / 2, overhang=np.maximum(overhang, INCH))  # Lb divides by it
        return 2, self.case.array.width

    def joint_counts(self) -> dict[str, Array]:
        """Each of the two ends at a splice has its own clamp."""
        return {"clamp": 4 * (self.layouts.arms - 1)}

    def bulk(self, section: Rows, at: Array) -> dict[str, Array]:
        return {"beam_stack": self.in_stack(section.d), "beam_front": self.drag_area(section, at, section.d)}

    def forces(self, statics: Statics, at: Array, build: Build, floor: bool = False) -> tuple[Forces, Forces]:
        load = at, statics.carried(build), floor
        effects = statics.beam_effects
        factored = {
            "flexure": effects.moment.size(*load),
            "flexure_minor": effects.minor_moment.size(*load),
            "shear": effects.shear.size(*load),
            "compression": statics.sideways(at, build) / 2,
            "downslope": statics.arm_effects.downslope.size(*load)[self.factored],
        }
        return factored, {"major": effects.bending.size(*load), "minor": effects.minor_bending.size(*load)}

    def checks(self, section: Rows, at: Array, factored: Forces, service: Forces) -> Iterator[Check]:
        yield from self.strength(section, at, factored)
        yield self.deflection(_bent(section, service), self.layouts.reach[at])
        names, reaction = self.factored_names, 2 * factored["shear"]  # at most
        yield joints.seat_check(self.name, section, self.Fy(section), reaction, factored["flexure"], names)
        clamp = self.joint("clamp", section)
        tension = joints.clamp_tension(reaction, factored["downslope"], section.d, clamp.gauge)
        shear = resultant(factored["downslope"], factored["compression"]) / BOLTS
        yield joints.bolt_check(self.name, clamp, tension, shear, names)


def _bent(section: Rows, service: Forces) -> Size:
    return resultant(service["major"] / (E * section.Ix), service["minor"] / (E * section.Iy))


class Arm(Member):
    """Two cantilevers from its middle, each with a beam at its tip."""

    name = "arm"

    def pieces(self) -> tuple[Array, Array]:
        self.half = self.statics.span / 2
        self.brace(CANTILEVER_K * self.half, CANTILEVER_K * self.half, self.half)
        return self.layouts.arms, self.statics.span

    def joint_counts(self) -> dict[str, Array]:
        return {"saddle": self.count}

    def bulk(self, section: Rows, at: Array) -> dict[str, Array]:
        return {"arm_stack": self.in_stack(section.d / 2), "arm_side": self.drag_area(section, at, section.d)}

    def forces(self, statics: Statics, at: Array, build: Build, floor: bool = False) -> tuple[Forces, Forces]:
        own = build.arm / self.count[at]
        load = at, statics.carried(build, own / 2), floor
        tip, along = (effect.size(*load) for effect in statics.arm_effects)
        moment = tip * self.half + along * build.stack
        bending = tip * (self.half**3 / 3) + along * (build.stack * (self.half**2 / 2))
        at_strength = {"flexure": moment, "compression": along, "shear": tip}
        factored = {name: force[self.factored] for name, force in at_strength.items()}
        factored["flexure_minor"] = statics.sideways(at, build, own, build.arm_side / self.count[at]) * (self.half / 2)
        factored["unbalanced"] = statics.arm_torque(at, build)
        return factored, {"EI": bending[self.service]}

    def checks(self, section: Rows, at: Array, factored: Forces, service: Forces) -> Iterator[Check]:
        Lc, P = CANTILEVER_K * self.half, factored["compression"]
        yield self.slenderness(section, Lc)
        bent = {"flexure": section.Ix, "flexure_minor": section.Iy}
        moments = {name: factored[name] * combined.member_amplifier(P, inertia, Lc) for name, inertia in bent.items()}
        yield from self.strength(section, at, factored | moments)
        yield self.deflection(service["EI"] / (E * section.Ix), self.statics.span)
        Fy, names = self.Fy(section), self.factored_names
        yield joints.seat_check(self.name, section, Fy, factored["shear"], None, names)
        saddle = self.joint("saddle", section)
        force = joints.collar_force(factored["shear"], factored["unbalanced"], saddle.spacing)
        yield joints.saddle_check(self.name, section, Fy, force, factored["flexure"], names)
        yield from joints.saddle_plate_checks(self.name, section, saddle, force, 0.0, names)


class CrossTube(Member):
    """Two cantilevers from the top of a single pole. Its major axis resists the pressure on the glass."""

    name = "cross_tube"

    def pieces(self) -> tuple[Array, Array]:
        self.half = self.layouts.spacing / 2
        self.brace(CANTILEVER_K * self.half, CANTILEVER_K * self.half, self.half, shear_both_ways=True)
        return self.layouts.single, self.layouts.spacing

    def joint_counts(self) -> dict[str, Array]:
        return {"deep_saddle": self.count, "end_plate": 2 * self.count}

    def bulk(self, section: Rows, at: Array) -> dict[str, Array]:
        return {"cross_tube_front": self.drag_area(section, at, section.d)}

    def forces(self, statics: Statics, at: Array, build: Build, floor: bool = False) -> tuple[Forces, Forces]:
        own, half = (build.arm + build.cross_tube) / 2, self.half[at]
        load = at, statics.carried(build, own, build.cross_tube_front / 2), floor
        normal, downslope = (effect.size(*load) for effect in statics.tube_effects)
        factored = {
            "flexure": normal[self.factored] * half,
            "torsion": statics.arm_torque(at, build),
            "unbalanced": resultant(*statics.roll_and_twist(at, build))[self.factored],
            "flexure_minor": downslope[self.factored] * half,
            "shear": resultant(normal[self.factored], downslope[self.factored]),
            "compression": statics.sideways(at, build, own, build.arm_side / 2),
        }
        return factored, {
            "major": normal[self.service] * (half**3 / 3),
            "minor": downslope[self.service] * (half**3 / 3),
        }

    def checks(self, section: Rows, at: Array, factored: Forces, service: Forces) -> Iterator[Check]:
        used = self.layouts.single[at]
        yield from self.strength(section, at, factored, used)
        yield self.deflection(_bent(section, service), self.layouts.spacing[at], used)
        names, V = self.factored_names, factored["shear"]
        saddle = self.joint("deep_saddle", section)
        force = joints.collar_force(V, factored["unbalanced"], saddle.spacing)
        M = resultant(factored["flexure"], factored["flexure_minor"])
        yield joints.saddle_check(self.name, section, self.Fy(section), force, M, names, used)
        yield from joints.saddle_plate_checks(self.name, section, saddle, force, factored["torsion"], names, used)
        plate = self.joint("end_plate", section)
        tension = joints.flange_tension(factored["compression"], V * ARM_OFFSET, plate.side_gauge, 0.0, plate.gauge)
        shear = joints.flange_shear(V, factored["torsion"], plate.radius)
        yield joints.bolt_check(self.name, plate, tension, shear, names, used)


@clause("Pe,story", "AISC 360-16 Appendix 8.2.2, for a cantilever")
def sway_buckling_load(inertia: Inertia, h: Length) -> Force:
    return 0.85 * 3 * E * inertia / h**2


@clause("Mr", "AISC 360-16 Appendix 8.2")
def swayed(B2: Ratio, M: Moment) -> Moment:
    return B2 * M


def sway_amplifier(P: Force, inertia: Inertia, h: Length) -> Ratio:
    return combined.sway_amplifier(P, sway_buckling_load(inertia, h))


class Inertias(NamedTuple):
    """Those that a pole sways with."""

    major: Inertia
    minor: Inertia


class Pole(Member):
    """A cantilever from the ground. Its major axis resists wind on the front and the back."""

    name = "pole"
    leading_forces = (*Member.leading_forces, "top", "top_minor")

    def pieces(self) -> tuple[Array, Array]:
        self.Lc = self.case.frame.effective_length_factor * self.statics.pole_height
        self.brace(self.Lc, self.Lc, self.statics.pole_height, shear_both_ways=True)
        return self.layouts.poles, self.statics.height

    def joint_counts(self) -> dict[str, Array]:
        return {"cap": self.count}

    def bulk(self, section: Rows, at: Array) -> dict[str, Array]:
        front, side = (self.drag_area(section, at, width) for width in (section.bf, section.d))
        return {"pole_front": front, "pole_side": side}

    def forces(self, statics: Statics, at: Array, build: Build, floor: bool = False) -> tuple[Forces, Forces]:
        return self.forces_from(statics.base(at, build), floor)

    def forces_from(self, base: Base, floor: bool = False) -> tuple[Forces, Forces]:
        return self.forces_under(base.under(self.factored), base.under(self.service), floor)

    def forces_under(self, at_strength: Base, in_service: Base, floor: bool) -> tuple[Forces, Forces]:
        factored = {
            "flexure": np.maximum(at_strength.moment, at_strength.top_moment),
            "compression": np.maximum(at_strength.max_axial, 0),
            "flexure_minor": at_strength.side_moment,
            "shear": resultant(at_strength.shear, at_strength.side_shear),
            "top": at_strength.top_moment,
            "top_minor": at_strength.top_side_moment,
            "torsion": at_strength.torsion,
        }
        if not floor:
            factored["tension"] = np.maximum(-at_strength.min_axial, 0)
        return factored, {"major": in_service.sway, "minor": in_service.side_sway, "axial": in_service.max_axial}

    def checks(
        self, section: Rows, at: Array, factored: Forces, service: Forces, swaying: Inertias | None = None
    ) -> Iterator[Check]:
        """`swaying` allows for a foundation that bends. The drift is still from a fixed base."""
        h, inertias = self.statics.pole_height, Inertias(section.Ix, section.Iy)
        yield self.slenderness(section, self.Lc)
        major, minor = (sway_amplifier(factored["compression"], inertia, h) for inertia in swaying or inertias)
        rule = MAX_SWAY_AMPLIFIER, RATIO, "AISC 360-16 Appendix 7.2.1"
        yield Check("pole_sway", np.maximum(major, minor), *rule, "detailing", self.factored_names, BEYOND)
        moments = {"flexure": swayed(major, factored["flexure"]), "flexure_minor": minor * factored["flexure_minor"]}
        yield from self.strength(section, at, factored | moments)

        major, minor = (sway_amplifier(service["axial"], inertia, h) for inertia in inertias)
        drift = _bent(section, {"major": major * service["major"], "minor": minor * service["minor"]})
        limit = self.case.limits.pole_drift.at(h)
        yield Check("pole_drift", drift, limit, SIZE, "limits.pole_drift", "service", self.service_names, BEYOND)

        cap = self.joint("cap", section)
        moments_on_top = factored["top"], cap.gauge, factored["top_minor"], cap.side_gauge
        tension = joints.flange_tension(factored.get("tension", 0.0), *moments_on_top)
        shear = joints.flange_shear(factored["shear"], factored["torsion"], cap.radius)
        yield joints.bolt_check(self.name, cap, tension, shear, self.factored_names)
