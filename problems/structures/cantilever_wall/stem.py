"""The stem, by ACI 318."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from optimizer.kinds import Array, Density, Force, ForcePerLength, Length, LowStress, MomentPerLength, Size
from optimizer.model.check import Check
from optimizer.units import FORCE, INCH, RATIO, SIZE
from optimizer.worksheet.steps import clause, given
from problems.codes.aci318 import development, shear
from problems.codes.aci318.common import elastic_modulus
from problems.components.concrete.slabs import Demand, formed_cover
from problems.loads.combiner import RESISTING_FACTOR
from problems.structures.cantilever_wall.bars import STRIP, Bars
from problems.structures.cantilever_wall.combinations import Combinations
from problems.structures.cantilever_wall.members import detailing, on_a_strip
from problems.structures.cantilever_wall.movement import movement

CROSSING_BAR = 0.625 * INCH  # room for the horizontal bars, which are chosen apart from the vertical ones


@clause("φ Pn", "a tenth of the squash load, and a moment magnifier of 1.4 (ACI 318 6.6.4.4.2, 6.6.4.5.2)")
def axial_limit(fc: LowStress, b: Size, h: Size, L: Length) -> Force:
    Pc: Force = np.pi**2 * 0.25 * elastic_modulus(fc) * (b * h**3 / 12) / (2 * L) ** 2
    return np.minimum(0.1 * fc * b * h, (1 - 1 / 1.4) * 0.75 * Pc)


@clause("M", "at the depth z of zero shear")
def reversed_moment(V: ForcePerLength, M0: MomentPerLength, gamma_h: Density, H: Length) -> MomentPerLength:
    """The stem above the backfill brings `V` and `M0` to its surface, and the earth pressure `gamma_h` opposes them."""
    z: Length = np.minimum(np.sqrt(2 * V / gamma_h), H)
    return M0 + V * z - gamma_h * z**3 / 6


def base_checks(bars: Bars, strength: Combinations) -> Iterator[Check]:
    wall, concrete = bars.wall, bars.concrete
    stem, (force, bending) = bars.stem, wall.stem(strength)
    yield stem.flexure(moment := on_a_strip("Mu", bending, strength, "at the stem's base"))
    yield _shear(bars, strength, force)

    sliding = on_a_strip("Vu", force, strength, "at the stem's base")
    developed = given("developed", np.minimum(bars.footing_room / stem.hooked_length(), 1), RATIO, "share of fy")
    mu = shear.FRICTION[concrete.joint]
    friction = shear.shear_friction(stem.area * developed, concrete.fy, concrete.fc, STRIP * stem.h, mu)
    figures = stem.shown(sliding.checked, friction, FORCE)
    yield Check("shear_friction", *figures, stem.cite("22.9.4"), "strength", strength.names)
    yield stem.development(moment, bars.footing_room, hooked=True)
    yield stem.min_steel()


def _shear(bars: Bars, strength: Combinations, force: Array) -> Check:
    """Check shear with the lightest dead load, since under 318-19 axial load helps and the shear is the same."""
    if bars.concrete.standard == "ACI 318-14":
        return bars.stem.shear(on_a_strip("Vu", force, strength, "at the stem's base"))
    light = strength.factors["dead"] == RESISTING_FACTOR
    demand = on_a_strip("Vu", force[light], strength.where(light), "at the stem's base")
    dead = sum(weight.force for weight in bars.wall.stem_weights if weight.source == "dead")
    axial = given("Nu", RESISTING_FACTOR * dead * STRIP, FORCE, "0.9 of the stem's weight and its dead load")
    return bars.stem.shear(demand, size_effect=True, axial=axial)


def other_checks(bars: Bars, strength: Combinations, static: Combinations) -> Iterator[Check]:
    wall, case, concrete = bars.wall, bars.wall.case, bars.concrete
    stem, loads = bars.stem, case.loads
    if loads.eccentricity:
        on_top = wall.total(strength, [("dead", loads.dead), ("live", loads.live)]) * loads.eccentricity
        top = bars.layer("stem", wall.design.stem_bars, wall.top, concrete.stem_cover)
        yield top.flexure(on_a_strip("Mu", on_top, strength, "at the stem's top"))
    if wall.earth.sways_back:
        yield _front_flexure(bars)

    if loads.dead or loads.live:
        axial = wall.total(strength, ((weight.source, weight.force) for weight in wall.stem_weights))
        demand = on_a_strip("Pu", axial, strength, "at the stem's base")
        limit = axial_limit(concrete.fc, STRIP, (wall.top + stem.h) / 2, case.wall.stem_height)
        figures = stem.shown(demand.checked, limit, FORCE)
        yield Check("stem_axial", *figures, stem.cite("6.6.4; range of the method"), "strength", strength.names)

    limit = case.limits.deflection.at(case.wall.stem_height)
    source = "Stated limit (limits.deflection)"
    yield Check("deflection", movement(bars, static), limit, SIZE, source, "service", "static", "the wall floats")
    yield from detailing(stem, wall.stem(static)[1].max(axis=0) * STRIP, against_earth=False)
    minimum = stem.cover + stem.diameter + CROSSING_BAR + formed_cover(stem.diameter)
    yield stem.rule("fit", minimum, wall.top, SIZE, f"Both covers and the bars; {concrete.cover_clause}")
    if bars.stem_is_lapped:
        yield from _lap_checks(bars)


def _front_flexure(bars: Bars) -> Check:
    """Shaken toward the backfill, the stem has its bars by the face that is in compression."""
    wall, stem = bars.wall, bars.stem
    earth, backfill = wall.earth, wall.case.wall.backfill
    surface = wall.design.footing_thickness + backfill
    force = -sum(thrust.horizontal for thrust in wall.swaying_back)
    moment = -sum(thrust.horizontal * (thrust.height - surface) for thrust in wall.swaying_back)
    fluid = RESISTING_FACTOR * earth.min_ka * earth.backfill.unit_weight.min() * np.cos(earth.incline)
    demand = Demand(wall.design.stack([reversed_moment(force, moment, fluid, backfill) * STRIP]), ["0.9H - E"])
    return replace(stem, d=stem.h - stem.d).flexure(demand, name="stem_front_flexure")


def _lap_checks(bars: Bars) -> Iterator[Check]:
    stem = bars.stem
    yield stem.rule("lap", bars.stem_lap(), bars.stem_room, SIZE, stem.cite("25.5.2.1"))
    yield stem.rule("lap_size", stem.diameter, development.LARGEST_LAPPED_BAR, SIZE, stem.cite("25.5.1.1"))
