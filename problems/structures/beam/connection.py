"""The beam's side of a simple end connection: a fillet each side of the web, or one line of bolts through it."""

from collections.abc import Iterator

import numpy as np

from optimizer.kinds import Array, Force, ForcePerLength, Ratio, Size
from optimizer.model.check import Check
from optimizer.model.model import Quantity
from optimizer.model.space import Design, Rows
from optimizer.units import FORCE, INCH, KSI, MATERIAL_WEIGHT, PCF, RATIO, SIZE
from optimizer.worksheet.steps import clause, given
from problems.codes.aisc360 import connections as aisc
from problems.components.framing.checks import STATICS
from problems.components.steel import yield_stress
from problems.structures.beam.case import BeamCase
from problems.structures.beam.steel import available

ELASTIC = "elastic method, AISC Manual Parts 7 and 8"
STEEL_DENSITY = 490 * PCF


@clause("R", ELASTIC)
def weld_force(V: Force, e: Size, length: Size) -> Force:
    """The concentric force that stresses the welds as much."""
    return V * np.sqrt(1 + (6 * e / length) ** 2)


@clause("Rn", "two fillets")
def welds(rn: ForcePerLength, length: Size) -> Force:
    return 2 * rn * length


@clause("r", ELASTIC)
def bolt_force(V: Force, e: Size, n: Ratio, pitch: Size) -> Force:
    """Force on the outermost bolt."""
    return V / n * np.sqrt(1 + (6 * e / ((n + 1) * pitch)) ** 2)


@clause("height", "connection.bolt_spacing, connection.edge_distance")
def bolt_line(n: Ratio, pitch: Size, edge: Size) -> Size:
    return (n - 1) * pitch + 2 * edge


def _weld_length(section: Rows, case: BeamCase) -> Array:
    return case.connection.weld_length or 0.75 * section.h


def _usual_fu(section: Rows, Fy: Array) -> Array:
    """Tensile strength of A992, A500 Grade C or A36: AISC Manual Table 2-4."""
    return np.where(Fy >= 50 * KSI, np.where(section.is_rect, 62, 65), 58) * KSI


def connection_checks(design: Design, case: BeamCase, reaction: Array, rows: list[str]) -> Iterator[Check]:
    section, joint, steel = design.section, case.connection, design.section.is_steel
    Fy = yield_stress(section, case.steel.fy)
    Fu = case.steel.fu or _usual_fu(section, Fy)

    def strength(name: str, force: Array, Rn: Array, number: str, factors: aisc.Factors = aisc.RUPTURE) -> Check:
        source = f"AISC 360-16 {number} ({case.method.basis})"
        return Check(name, force, available(Rn, factors, case), FORCE, source, "strength", rows, applies=steel)

    def rule(name: str, minimum: Array, actual: Array, source: str) -> Check:
        return Check(name, minimum, actual, SIZE, source, "detailing", applies=steel)

    reaction = given("V", reaction, FORCE, STATICS)
    if joint.kind == "welded":
        length, webs = _weld_length(section, case), 1 + section.is_rect
        force = weld_force(reaction, joint.eccentricity or 0.0, length)
        yield strength("weld", force, welds(aisc.fillet_strength(joint.electrode, design.weld_size), length), "J2.4")
        yield strength("web_rupture", force, aisc.shear_on_plane(Fu, webs * section.tw, length), "J4.2(b)")
        Rn = aisc.shear_on_plane(Fy, webs * section.tw, length)
        yield strength("web_shear_yielding", force, Rn, "J4.2(a)", aisc.YIELDING)
        yield rule("least_weld", aisc.min_fillet(section.tw), design.weld_size, "AISC 360-16 Table J2.4")
        yield rule("weld_length", 4 * design.weld_size, length, "AISC 360-16 J2.2b")
    else:
        eccentricity = 1.5 * INCH if joint.eccentricity is None else joint.eccentricity
        force = bolt_force(reaction, eccentricity, design.bolts, joint.bolt_spacing)
        Rn = aisc.bolt_shear(aisc.BOLT_SHEAR[joint.bolt_grade], joint.bolt_diameter, joint.shear_planes)
        yield strength("bolt_shear", force, Rn, "J3.6")
        Rn = aisc.bolt_bearing(Fu, section.tw, joint.bolt_diameter, joint.bolt_spacing, joint.edge_distance)
        yield strength("bolt_bearing", force, Rn, "J3.10")
        length = bolt_line(design.bolts, joint.bolt_spacing, joint.edge_distance)
    yield rule("connection_fit", length, section.h, "Within the web's flat height")
    yield rule("connection_height", section.h / 2, length, "AISC Manual Part 10: half the web, for erection")


def connection_quantities(design: Design, case: BeamCase, ends: int) -> Iterator[Quantity]:
    steel = design.section.is_steel
    if case.connection.kind == "bolted":
        yield Quantity("bolts", np.where(steel, ends * design.bolts, 0), RATIO, case.prices.bolt)
    else:
        metal = ends * design.weld_size**2 * _weld_length(design.section, case) * STEEL_DENSITY
        yield Quantity(
            "weld metal", np.where(steel, metal, 0), MATERIAL_WEIGHT, case.prices.weld, carbon=case.carbon.plate
        )
