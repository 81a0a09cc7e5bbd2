"""The checks of a pier: in the soil, as a concrete section, and of its cage.

The search of a solar mount relies on this: no ratio falls when a shear, a moment or a torsion grows.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from optimizer.kinds import Area, Array, Density, Force, Length, LowStress, Moment, Pressure, Ratio, SectionArea, Size
from optimizer.model.check import Check
from optimizer.units import FORCE, INCH, LENGTH, MOMENT, PRESSURE, SECTION_AREA, SIZE
from optimizer.worksheet.steps import clause, given
from problems.codes.aci318 import columns, shear
from problems.codes.aci318.common import phi_v, root_fc
from problems.codes.ibc import embedment
from problems.codes.ibc.soils import DEEPEST_INCREASE
from problems.components.concrete.materials import CAST_AGAINST_EARTH, METRIC_ROUNDING
from problems.components.shafts import frost
from problems.components.shafts.ground import PierGround
from problems.components.shafts.inputs import Method
from problems.components.shafts.shaft import Hole, Shaft
from problems.mechanics import rigid_pier
from problems.site.soil import PER_DEPTH

CHECK_IDS = (
    *("rigidity", "embedment", "bearing", "uplift", "twist", "frost_depth", "frost_jacking"),
    *("axial", "tension", "flexure", "shear", "torsion", "frost_tension"),
    *("least_steel", "most_steel", "bar_count", "bar_spacing", "tie_size", "tie_spacing", "cover"),
)


class Head(NamedTuple):
    """What acts on top of a pier, by load combination on the first axis."""

    names: Sequence[str]
    max_axial: Force  # downward. Where piers of one size take different loads, the maximum and the minimum.
    min_axial: Force
    shear: Force
    moment: Moment
    torsion: Moment
    axial_margin: Force = 0.0  # how far the axial loads may rise. The ratios are then lower bounds.
    dead: Force = 0.0  # unfactored, with no axis of combinations. It helps only against frost.

    def with_axes(self, count: int) -> "Head":
        """A copy with more axes at the end, to broadcast against that many of the piers'."""
        forces = {name: getattr(self, name) for name in ("max_axial", "min_axial", "shear", "moment", "torsion")}
        longer = {name: force.reshape(force.shape + (1,) * count) for name, force in forces.items()}
        return Head(self.names, dead=self.dead, **longer)


@clause("M", "statics, at the depth z0 where the soil starts to resist")
def lowered_moment(M0: Moment, H: Force, z0: Length) -> Moment:
    return M0 + H * z0


@clause("required depth")
def _below_ignored(z0: Length, d: Length) -> Length:
    return z0 + d


def _czerniak_length(shaft: Hole, H: Force, M: Moment, S: Density, presumed: bool) -> Length:
    """A pressure that is presumed from the IBC's table stops growing at 15 ft (1806.3.3)."""
    length = rigid_pier.czerniak_depth(H, M, S, shaft.width, shaft.is_round)
    if not (presumed and np.any(length > DEEPEST_INCREASE)):
        return length
    capped = rigid_pier.czerniak_capped_depth(H, M, S, shaft.width, shaft.is_round, DEEPEST_INCREASE)
    return np.where(length > DEEPEST_INCREASE, capped, length)


def _broms_length(shaft: Hole, H: Force, M: Moment, ground: PierGround) -> Length:
    """Broms's length. Through both sand and clay, the longer that the weakest of either would need alone."""
    phi = ground.weakest(shaft, in_sand=True)
    su = ground.weakest(shaft, in_sand=False)
    factor = ground.method.safety_factor
    length = np.zeros(1)
    if np.isfinite(su).any():
        length = np.where(np.isfinite(su), rigid_pier.broms_clay_depth(H, M, factor, su, shaft.width), 0)
    if np.isfinite(phi).any():
        weight = ground.profile.effective_stress(shaft.depth) / shaft.depth
        in_sand = rigid_pier.broms_sand_depth(H, M, factor, weight, phi, shaft.width)
        length = np.maximum(length, np.where(np.isfinite(phi), in_sand, 0))
    return length


def required_depth(shaft: Hole, loads: Head, ground: PierGround) -> Length:
    method = ground.method
    top = ground.ignored_depth(shaft)
    H = loads.shear
    b = shaft.width
    M = loads.moment if method.constrained else lowered_moment(loads.moment, H, top)
    if method.embedment == "broms":
        return _below_ignored(top, _broms_length(shaft, H, M, ground))
    source = f"{ground.lateral_increase:.3g} × the allowable lateral pressure"
    S = given(
        "S" if method.embedment == "ibc" else "R", ground.lateral_increase * ground.lateral(shaft), PER_DEPTH, source
    )
    if method.embedment == "czerniak":
        return _below_ignored(
            top, _czerniak_length(shaft, H, M, S, presumed=not (ground.soil.lateral or ground.is_derived))
        )
    b = given("b", np.where(shaft.is_round, b, np.sqrt(2) * b), LENGTH, "the diameter, or a square's diagonal")
    if method.constrained:
        return _below_ignored(top, embedment.constrained_depth(M, S, b))
    return _below_ignored(top, embedment.free_depth(H, M, S, b, method.deepest_embedment))


def embedment_clause(method: Method) -> str:
    ibc = f"IBC 2021 1807.3.2.{2 if method.constrained else 1}"
    return {"ibc": ibc, "czerniak": "Czerniak (1957)", "broms": "Broms (1964)"}[method.embedment]


@clause("q", "net: the pier stands in for the soil that it replaces")
def bearing_pressure(P: Force, A: Area) -> Pressure:
    return P / A


@clause("Qs", "side friction below the depth z0")
def side_resistance(f: Pressure, perimeter: Length, depth: Length, z0: Length) -> Force:
    return f * perimeter * np.maximum(depth - z0, 0)


@clause("Ta", "ASCE 7 2.4.1: 0.6 of the pier's weight, less any buoyancy")
def uplift_resistance(gamma: Density, A: Area, depth: Length, Qs: Force) -> Force:
    return 0.6 * gamma * A * depth + Qs


@clause("Ta", "side friction at the face")
def twist_resistance(Qs: Force, width: Length) -> Moment:
    return Qs * width / 2


@clause("qa", "IBC 2021 1810.3.3.1.4: the base or the side, and never both")
def base_or_side(q_base: Pressure, Qs: Force, A: Area) -> Pressure:
    return np.maximum(q_base, Qs / A)


def _side_resistance(shaft: Hole, friction: Pressure, ground: PierGround) -> Force:
    return side_resistance(friction, shaft.girth * shaft.width, shaft.depth, ground.soil.friction_top)


def bearing_capacity(shaft: Hole, ground: PierGround) -> Pressure:
    """The allowable downward load over the area of the base."""
    base = ground.bearing_increase * ground.bearing(shaft)
    if not (friction := ground.soil.side_friction):
        return base
    return base_or_side(base, _side_resistance(shaft, friction, ground), shaft.area)


def uplift_capacity(shaft: Hole, ground: PierGround) -> Force:
    Qs = _side_resistance(shaft, ground.soil.side_friction or 0.0, ground)
    return uplift_resistance(ground.unit_weight(shaft), shaft.area, shaft.depth, Qs)


def frost_uplift(shaft: Hole, ground: PierGround) -> Force:
    return frost.uplift(ground.soil, shaft.girth * shaft.width, shaft.depth)


def frost_check(shaft: Hole, dead: Force, ground: PierGround, prefix: str = "") -> Check:
    lift = frost_uplift(shaft, ground)
    friction = _side_resistance(shaft, ground.soil.side_friction or 0.0, ground)
    weight = ground.unit_weight(shaft) * shaft.area * shaft.depth
    return frost.jacking_check(ground.soil, lift, dead + weight, friction, prefix)


def twist_capacity(shaft: Hole, ground: PierGround) -> Moment:
    return twist_resistance(_side_resistance(shaft, ground.twist_friction(shaft), ground), shaft.width)


def rigidity_check(shaft: Hole, method: Method, prefix: str = "") -> Check:
    """The formulas for the depth take the pier as a rigid body, which a slender one is not."""
    source = "Range of a rigid pier (method.most_depth_ratio)"
    return Check(f"{prefix}rigidity", shaft.depth, method.most_depth_ratio * shaft.width, LENGTH, source, "detailing")


def soil_checks(shaft: Hole, loads: Head, ground: PierGround, prefix: str = "") -> Iterator[Check]:
    yield embedment_check(shaft, loads, ground, prefix)
    yield from base_and_side_checks(shaft, loads, ground, prefix)


def embedment_check(shaft: Hole, loads: Head, ground: PierGround, prefix: str = "") -> Check:
    required = required_depth(shaft, loads, ground)
    source = embedment_clause(ground.method)
    return Check(f"{prefix}embedment", required, shaft.depth, LENGTH, source, "stability", loads.names)


def base_and_side_checks(shaft: Hole, loads: Head, ground: PierGround, prefix: str = "") -> Iterator[Check]:
    """Bearing, uplift, twist and frost."""
    names, depth, soil = loads.names, shaft.depth, ground.soil
    pressure = bearing_pressure(np.maximum(loads.max_axial, 0), shaft.area)
    source = "IBC 2021 1806.2, 1810.3.3.1.4" if soil.side_friction else "IBC 2021 1806.2"
    yield Check(f"{prefix}bearing", pressure, bearing_capacity(shaft, ground), PRESSURE, source, "stability", names)

    holds = uplift_capacity(shaft, ground)
    pull = np.maximum(-loads.min_axial - loads.axial_margin, 0)
    yield Check(f"{prefix}uplift", pull, holds, FORCE, "IBC 2021 1810.3.3.1.5", "stability", names)
    if (twisted := loads.torsion > 0).any():
        holds = twist_capacity(shaft, ground)
        source = "Statics, with IBC 2021 1810.3.3.1.4"
        reason = "no side friction resists the twist"
        yield Check(f"{prefix}twist", loads.torsion, holds, MOMENT, source, "stability", names, reason, twisted)
    if soil.frost_depth:
        yield Check(f"{prefix}frost_depth", soil.frost_depth, depth, LENGTH, "IBC 2021 1809.5", "detailing")
    if soil.adfreeze:
        yield frost_check(shaft, loads.dead, ground, prefix)


def resisted_length(shaft: Hole, ground: PierGround) -> Length:
    """The length that the soil resists. NaN where the pier ends in the ignored soil."""
    length = shaft.depth - ground.ignored_depth(shaft)
    return np.where(length > 0, length, np.nan)


def greatest_moment(shaft: Hole, loads: Head, ground: PierGround) -> Moment:
    if ground.method.constrained:
        return loads.moment
    M = lowered_moment(loads.moment, loads.shear, ground.ignored_depth(shaft))
    return rigid_pier.greatest_moment(loads.shear, M, resisted_length(shaft, ground))


def greatest_shear(shaft: Hole, loads: Head, ground: PierGround) -> Force:
    if ground.method.constrained:
        return rigid_pier.constrained_shear(loads.shear, loads.moment, shaft.depth)
    M = lowered_moment(loads.moment, loads.shear, ground.ignored_depth(shaft))
    return rigid_pier.greatest_shear(loads.shear, M, resisted_length(shaft, ground))


@clause("d", "ACI 318 22.5.2.2")
def shear_depth(is_round: Array, width: Size, cage: Size) -> Size:
    return np.where(is_round, 0.8 * width, (width + cage) / 2)


@clause("φ Vn", "ACI 318 22.5.1.1, 9.6.3.1, 10.7.6.5.2")
def tied_shear(ties_count: Array, Vc: Force, Vs: Force, fc: LowStress, b: Size, d: Size, s: Size) -> Force:
    """Ties that are too light or too far apart carry nothing, and leave the shear at which minimum stirrups are due."""
    V1: Force = root_fc(fc) * b * d
    return phi_v * np.where(
        ties_count,
        Vc + np.where(s <= np.minimum(d / 4, 12 * INCH), Vs, np.minimum(Vs, 4 * V1)),
        np.minimum(Vc, V1),
    )


def concrete_shear(shaft: Shaft, d: Size, ties_count: Array, Nu: Force) -> Force:
    standard, fc = shaft.concrete.standard, shaft.concrete.fc
    As = given("As", shaft.bars.area / 3, SECTION_AREA, "a third of the bars, on the side in tension")
    return shear.concrete_shear(standard, fc, shaft.width, d, As, stirrups=ties_count, axial_stress=Nu / shaft.area)


def shear_strength(shaft: Shaft, Nu: Force) -> Force:
    concrete, b, s = shaft.concrete, shaft.width, shaft.ties.spacing
    fc = concrete.fc
    fy = concrete.fy
    Av = 2 * shaft.ties.bar_area
    d = shear_depth(shaft.is_round, b, shaft.cage)
    ties_count = (Av >= shear.min_stirrups(fc, fy, b, s)) & (s <= np.minimum(d / 2, 24 * INCH))
    Vc = concrete_shear(shaft, d, ties_count, Nu)
    return tied_shear(ties_count, Vc, shear.stirrup_shear(Av, fy, s, fc, b, d), fc, b, d, s)


def section_checks(shaft: Shaft, loads: Head, ground: PierGround, prefix: str = "") -> Iterator[Check]:
    """Check the concrete under axial load, moment and shear."""
    concrete, names, margin = shaft.concrete, loads.names, loads.axial_margin
    code = concrete.standard
    reason = "the pier ends above the soil that resists, or its bars are spent in tension"
    compression = columns.axial_strength(concrete.fc, concrete.fy, shaft.area, shaft.bars.area)
    push = np.maximum(loads.max_axial, 0)
    yield Check(f"{prefix}axial", push, compression, FORCE, f"{code} 22.4.2", "strength", names)
    tension = columns.tensile_strength(concrete.fy, shaft.bars.area)
    pull = np.maximum(-loads.min_axial - margin, 0)
    yield Check(f"{prefix}tension", pull, tension, FORCE, f"{code} 22.4.3", "strength", names, applies=pull > 0)
    if ground.soil.adfreeze:
        lift = frost.factored_tension(frost_uplift(shaft, ground), loads.dead)
        yield Check(f"{prefix}frost_tension", lift, tension, FORCE, f"{code} 22.4.3")

    Mu = greatest_moment(shaft, loads, ground)
    diagrams, steepest, row = shaft.diagrams
    capacity = columns.moment_at_load(diagrams, row, loads.min_axial, tension, compression)
    if not np.array_equal(loads.max_axial, loads.min_axial):
        capacity = np.minimum(capacity, columns.moment_at_load(diagrams, row, loads.max_axial, tension, compression))
    if np.any(margin):
        capacity = capacity + steepest[row] * (columns.POINTS - 1) / (tension + compression) * margin
    given("Pu", loads.min_axial, FORCE, "at the head")
    given("φ Mn", capacity, MOMENT, f"{code} 22.2, 22.4: from the interaction diagram, at Pu")
    yield Check(f"{prefix}flexure", Mu, capacity, MOMENT, f"{code} 22.4", "strength", names, reason)

    Vu = greatest_shear(shaft, loads, ground)
    capacity = shear_strength(shaft, loads.min_axial + margin)
    yield Check(f"{prefix}shear", Vu, capacity, FORCE, f"{code} 22.5", "strength", names, reason)


def strength_checks(shaft: Shaft, loads: Head, ground: PierGround, prefix: str = "") -> Iterator[Check]:
    """Check the section, and hold its torsion below the threshold at which it would need reinforcement."""
    yield from section_checks(shaft, loads, ground, prefix)
    yield from torsion_checks(shaft, loads.torsion, loads.names, prefix)


def torsion_checks(shaft: Hole, torsion: Moment, names: Sequence[str], prefix: str = "") -> Iterator[Check]:
    if (twisted := torsion > 0).any():
        capacity = columns.threshold_torsion(shaft.concrete.fc, shaft.area, shaft.girth * shaft.width)
        source = f"{shaft.concrete.standard} 22.7.4"
        yield Check(f"{prefix}torsion", torsion, capacity, MOMENT, source, "strength", names, applies=twisted)


@clause("As", "ACI 318 10.6.1.1")
def steel_limit(rho: Ratio, Ag: SectionArea) -> SectionArea:
    return rho * Ag


@clause("s", "geometry")
def bar_spacing(is_round: Array, cage: Size, n: Ratio) -> Size:
    return np.where(is_round, cage * np.sin(np.pi / n), cage / np.ceil(n / 4))


def cage_checks(shaft: Shaft, prefix: str = "") -> Iterator[Check]:
    concrete, bars, ties = shaft.concrete, shaft.bars, shaft.ties

    def rule(name: str, demand: Array, capacity: Array, unit: Array, section: str) -> Check:
        reason = "the cage does not fit inside the cover"
        return Check(prefix + name, demand, capacity, unit, f"{concrete.standard} {section}", "detailing", "", reason)

    minimum = steel_limit(concrete.least_steel_ratio, shaft.area)
    yield rule("least_steel", minimum, bars.area, SECTION_AREA, "10.6.1.1, 10.3.1.2 (concrete.least_steel_ratio)")
    yield rule("most_steel", bars.area, steel_limit(0.08, shaft.area), SECTION_AREA, "10.6.1.1")
    yield rule("bar_count", 4.0, bars.count, "", "10.7.3.1")
    spacing = bar_spacing(shaft.is_round, shaft.cage, bars.count)
    yield rule("bar_spacing", columns.min_bar_spacing(bars.diameter), spacing, SIZE, "25.2.3")
    yield rule("tie_size", columns.min_tie(bars.diameter), ties.diameter, SIZE, "25.7.2.2")
    maximum = columns.max_tie_spacing(bars.diameter, ties.diameter, shaft.width)
    yield rule("tie_spacing", ties.spacing, maximum, SIZE, "25.7.2.1")
    needed = CAST_AGAINST_EARTH * METRIC_ROUNDING
    yield Check(f"{prefix}cover", needed, shaft.cover, SIZE, concrete.cover_clause, "detailing")
