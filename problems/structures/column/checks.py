"""A column's checks, in steel and in timber."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from optimizer.kinds import Array, Moment, Ratio
from optimizer.model.check import Check
from optimizer.model.space import Design
from optimizer.units import FORCE, MOMENT, RATIO, Unit
from optimizer.worksheet.steps import clause, given
from problems.codes.aisc360 import axial, combined, connections, flexure, shear
from problems.codes.asce7.combinations import Basis
from problems.codes.nds import members as nds
from problems.components.framing.checks import (
    DURATION,
    OUT_OF_SCOPE,
    lamination_checks,
    repetitive_factor,
    timber_compression,
    volume_factor,
)
from problems.components.steel import yield_stress
from problems.structures.column.case import ColumnCase

BUCKLED = "the column buckles under its axial load"
SHEAR_PER_MOMENT = 4  # V L / M where no shear is given: that of a uniform load across a pinned column
GREATEST_DEAD_FACTOR = {"LRFD": 1.4, "ASD": 1.0}  # on self-weight, where the loads are already combined


class Demands(NamedTuple):
    """A column's forces, by load combination."""

    names: list[str]
    axial: Array
    moment_x: Array
    moment_y: Array
    shear_x: Array
    shear_y: Array
    duration: Array
    weighed_length: Array  # times the weight per length, the factored self-weight

    @classmethod
    def of(cls, case: ColumnCase, basis: Basis) -> "Demands":
        loads, stated = case.loads.by_type(), case.material.load_duration
        if case.loads.factored:
            names, duration = ["factored"], [stated or 1.0]
            factors, amounts = np.ones((1, 1)), np.array([case.loads.factored.amounts])
            on_weight = [GREATEST_DEAD_FACTOR[basis]]
        else:
            combos = case.loads.combinations(case.site.standard, basis, loads.keys(), case.site.sds)
            names, duration = [c.name for c in combos], [nds.load_duration(c.factors, stated) for c in combos]
            factors, amounts = (
                np.array([[c.factor(kind) for kind in loads] for c in combos]),
                np.array([*loads.values()]),
            )
            on_weight = [c.factor("D") for c in combos]
        length = case.column.overall if case.loads.add_self_weight else 0.0
        axial_forces, moments, shears = amounts[:, 0], amounts[:, 1:3], amounts[:, 3:]
        implied = np.where(shears == 0, SHEAR_PER_MOMENT * moments / case.column.overall, 0)
        Mx, My = np.abs(factors.dot(moments)).T
        Vx, Vy = (np.abs(factors.dot(shears)) + np.abs(factors.dot(implied))).T
        return cls(names, factors.dot(axial_forces), Mx, My, Vx, Vy, np.array(duration), length * np.array(on_weight))

    def at_base(self, design: Design) -> Array:
        """The axial force with any self-weight: by combination, then by candidate."""
        if not self.weighed_length.any():
            return design.stack(self.axial)
        return design.stack(self.axial) + design.stack(self.weighed_length) * design.section.weight

    def compression_and_tension(self, design: Design) -> tuple[Array, Array]:
        """Compression peaks at the base, and tension at the top, where the column's weight does not relieve it."""
        return np.maximum(self.at_base(design), 0), design.stack(np.maximum(-self.axial, 0))


@clause("Mr", "with the second-order effect")
def amplified(B: Ratio, M: Moment) -> Moment:
    return np.where(M > 0, B * M, 0)


def steel_checks(design: Design, case: ColumnCase, demands: Demands) -> Iterator[Check]:
    section, method, lrfd = design.section, case.method, case.method.basis == "LRFD"
    Fy, (Lcx, Lcy, Lb) = yield_stress(section, case.steel.fy), case.column.lengths()
    compression, tension = demands.compression_and_tension(design)
    ratios: dict[str, Array] = dict.fromkeys(("compression", "tension", "flexure_x", "flexure_y"), 0.0)

    def check(name: str, demand: Array, Rn: Array, chapter: str) -> Check:
        bends = chapter == "F"
        rules = (
            (flexure.design_moment, flexure.allowable_moment) if bends else (axial.design_axial, axial.allowable_axial)
        )
        capacity, source = rules[not lrfd](Rn), f"AISC 360-16 Chapter {chapter} ({method.basis})"
        ratios[name], reason = demand / capacity, BUCKLED if np.isinf(demand).any() else OUT_OF_SCOPE
        unit = MOMENT if bends else FORCE
        return Check(name, demand, capacity, unit, source, "strength", demands.names, reason, section.is_steel)

    def required(moments: Array, inertia: Array, length: float) -> Array:
        if not (method.amplify_moments and length):
            return design.stack(moments)
        B1 = combined.member_amplifier(compression, inertia, length, method.cm, 1.0 if lrfd else 1.6)
        return amplified(B1, design.stack(moments))

    if compression.any():
        Lcz = Lb if Lb > Lcy else 0.0
        yield check("compression", compression, axial.compressive_strength(section, Fy, Lcx, Lcy, Lcz), "E")
        ratio, source = axial.slenderness(section, Lcx, Lcy), "AISC 360-16 E2, user note"
        yield Check("slenderness", ratio, axial.MAX_SLENDERNESS, RATIO, source, "detailing", applies=section.is_steel)
    if tension.any():
        yield check("tension", tension, axial.tensile_strength(section, Fy), "D")
    if demands.moment_x.any():
        moment = required(demands.moment_x, section.Ix, Lcx)
        yield check("flexure_x", moment, flexure.major_axis_strength(section, Fy, Lb, method.cb), "F")
    if demands.moment_y.any():
        moment = required(demands.moment_y, section.Iy, Lcy)
        yield check("flexure_y", moment, flexure.minor_axis_strength(section, Fy), "F")
    total = combined.interaction(ratios["compression"] + ratios["tension"], ratios["flexure_x"], ratios["flexure_y"])
    reason = BUCKLED if np.isinf(total).any() else OUT_OF_SCOPE
    yield Check("interaction", total, 1, RATIO, "AISC 360-16 H1", "strength", demands.names, reason, section.is_steel)


def timber_checks(design: Design, case: ColumnCase, demands: Demands) -> Iterator[Check]:
    section, amplify, (lex, ley, lu) = design.section, case.method.amplify_moments, case.column.lengths()
    compression, tension = demands.compression_and_tension(design)
    Mx, My = design.stack(demands.moment_x), design.stack(demands.moment_y)
    ratios: dict[str, Array] = dict.fromkeys(("compression", "tension", "flexure_x", "flexure_y"), 0.0)

    def check(name: str, demand: Array, capacity: Array, number: str, unit: Unit = FORCE) -> Check:
        ratios[name], source = demand / capacity, f"NDS 2018 {number}"
        return Check(name, demand, capacity, unit, source, "strength", demands.names, BUCKLED, section.is_timber)

    def slenderness(name: str, ratio: Array, number: str) -> Check:
        source = f"NDS 2018 {number}"
        return Check(name, ratio, nds.MAX_SLENDERNESS, RATIO, source, "detailing", applies=section.is_timber)

    CD = given("CD", design.stack(demands.duration), RATIO, DURATION)
    Ey_min = nds.stability_modulus(section, section.Ey_min)
    FcE1 = nds.column_buckling_stress(nds.stability_modulus(section, section.Emin), lex, section.d)
    FcE2, FbE = nds.column_buckling_stress(Ey_min, ley, section.bf), np.inf
    if compression.any():
        yield check("compression", compression, timber_compression(section, CD, FcE1, FcE2), "3.7")
        yield slenderness("slenderness", nds.column_slenderness(section, lex, ley), "3.7.1.4")
        if case.column.bears_on_plate:
            yield check("bearing", compression, nds.bearing_capacity(section, section.d, 1.0), "3.10.2")
    if tension.any():
        yield check("tension", tension, nds.tension_capacity(section, CD), "3.8.1")
    if Mx.any():
        RB = nds.beam_slenderness(nds.effective_length(lu, section.d, nds.ANY_LOADING), section.d, section.ply)
        # Either face may be in tension, so an unbalanced layup gets its lower value.
        Fb = nds.braced_bending(section, section.Fb_negative, CD, repetitive_factor(section))
        FbE = nds.beam_buckling_stress(Ey_min, RB)
        CV = volume_factor(section, case.column.overall)
        capacity = nds.moment_capacity(section, Fb, nds.beam_stability(FbE, Fb), CV)
        moment = amplified(nds.major_amplifier(compression / section.A, FcE1), Mx) if amplify else Mx
        yield check("flexure_x", moment, capacity, "3.3, 3.9.2", MOMENT)
        yield slenderness("beam_slenderness", RB, "3.3.3.7")
    buckling = nds.lateral_buckling(compression / section.A, FcE2, Mx / section.Sx, FbE)
    if Mx.any() or My.any():
        yield check("lateral_buckling", buckling, 1, "Equation 3.9-4", RATIO)
    if My.any():
        capacity = nds.minor_moment_capacity(section, nds.braced_bending(section, section.Fby, CD))
        moment = amplified(nds.minor_amplifier(buckling), My) if amplify else My
        yield check("flexure_y", moment, capacity, "3.3, 3.9.2", MOMENT)
    total = nds.interaction(ratios["compression"], ratios["tension"], ratios["flexure_x"], ratios["flexure_y"])
    yield check("interaction", total, 1, "3.9", RATIO)
    if not case.material.fc:
        yield from lamination_checks(section)


def shear_checks(design: Design, case: ColumnCase, demands: Demands, steel: bool) -> Iterator[Check]:
    section, basis, length = design.section, case.method.basis, case.column.overall
    for name, forces in (("shear_x", demands.shear_x), ("shear_y", demands.shear_y)):
        if not forces.any():
            continue
        if steel:
            Fy, source = yield_stress(section, case.steel.fy), f"AISC 360-16 Chapter G ({basis})"
            if name == "shear_x":
                rule = shear.design_shear if basis == "LRFD" else shear.allowable_shear
                capacity = rule(section, Fy, shear.major_axis_shear(section, Fy, length))
            else:
                strength = connections.design_strength if basis == "LRFD" else connections.allowable_strength
                capacity = strength(shear.minor_axis_shear(section, Fy, length), connections.Factors(0.90, 1.67))
        else:
            CD = given("CD", design.stack(demands.duration), RATIO, DURATION)
            share = section.minor_shear if name == "shear_y" else 1
            capacity, source = nds.shear_capacity(section, CD) * share, "NDS 2018 3.4"
        applies = section.is_steel if steel else section.is_timber
        yield Check(name, design.stack(forces), capacity, FORCE, source, "strength", demands.names, applies=applies)
