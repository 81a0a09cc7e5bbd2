"""A steel beam's strength checks."""

from collections.abc import Iterator

import numpy as np

from optimizer.kinds import Array
from optimizer.model.check import Check
from optimizer.model.space import Rows
from optimizer.units import FORCE, LENGTH, MOMENT, RATIO
from optimizer.worksheet.steps import given
from problems.codes.aisc360 import axial, connections, flexure, shear
from problems.components.framing.analysis import Bending, Forces
from problems.components.framing.checks import OUT_OF_SCOPE, STATICS
from problems.components.framing.envelope import Carried, by_row
from problems.components.framing.rafters import AxialStrength, buckling_lengths, with_axial_force
from problems.components.steel import yield_stress
from problems.structures.beam.case import BeamCase


def available(Rn: Array, factors: connections.Factors, case: BeamCase) -> Array:
    rule = connections.design_strength if case.method.basis == "LRFD" else connections.allowable_strength
    return rule(Rn, factors)


def _gradient(side: Bending, carried: Carried, stated: float | None) -> Array:
    if stated:
        return given("Cb", stated, RATIO, "method.cb")
    Cb = flexure.moment_gradient_factor(side.moments.magnitude(carried), *side.at_quarters(carried))
    if side.free.any():
        return given("Cb", np.where(by_row(side.free, carried), 1, Cb), RATIO, "AISC 360-16 F1(c): 1 at a free end")
    return Cb


def member_checks(section: Rows, forces: Forces, carried: Carried, case: BeamCase) -> Iterator[Check]:
    def compression(_: Bending) -> Array:
        """It is never more than the strength in tension."""
        Fy = yield_stress(section, case.steel.fy)
        Pn = axial.compressive_strength(section, Fy, *buckling_lengths(forces.analysis))
        return axial.design_axial(Pn) if case.method.basis == "LRFD" else axial.allowable_axial(Pn)

    strength = AxialStrength(compression, f"AISC 360-16 H1 ({case.method.basis})")
    return with_axial_force(_flexure_and_shear(section, forces, carried, case), forces, carried, strength)


def _flexure_and_shear(section: Rows, forces: Forces, carried: Carried, case: BeamCase) -> Iterator[Check]:
    Fy, basis, applies = yield_stress(section, case.steel.fy), case.method.basis, section.is_steel
    for side in forces.bending:
        moment = given("M", side.moments.peak(carried), MOMENT, "sagging" if side.sign > 0 else "hogging")
        Lb, Cb = 0.0, 1.0
        if not side.edge.continuous:
            Lb = given("Lb", by_row(side.length, carried), LENGTH, "between braces")
            Cb = _gradient(side, carried, case.method.cb)
        Mn = flexure.major_axis_strength(section, Fy, Lb, Cb)
        capacity = flexure.design_moment(Mn) if basis == "LRFD" else flexure.allowable_moment(Mn)
        source = f"AISC 360-16 Chapter F ({basis})"
        yield Check("flexure", moment, capacity, MOMENT, source, "strength", side.rows, OUT_OF_SCOPE, applies)

    force = given("V", forces.greatest_shear.peak(carried), FORCE, STATICS)
    Vn = shear.major_axis_shear(section, Fy, max(part.length for part in forces.analysis.member.parts))
    capacity = (shear.design_shear if basis == "LRFD" else shear.allowable_shear)(section, Fy, Vn)
    source = f"AISC 360-16 Chapter G ({basis})"
    yield Check("shear", force, capacity, FORCE, source, "strength", forces.shear_rows, OUT_OF_SCOPE, applies)
