"""The footing as a rigid body, in service."""

from collections.abc import Iterator

import numpy as np

from optimizer.kinds import Area, Array, Density, Force, Length, Moment, Pressure, Ratio
from optimizer.model.check import Check
from optimizer.units import FORCE, LENGTH, MOMENT, PRESSURE, RATIO, SIZE, Unit
from optimizer.worksheet.steps import clause, given
from problems.components.concrete.materials import footing_size_checks
from problems.components.shallow import EffectiveBase, base_friction, bearing_capacity, mean_modulus
from problems.loads.combiner import RESISTING_FACTOR_IN_SERVICE
from problems.mechanics import shallow
from problems.structures.spread_footing.statics import STRIP, Loading, Pad, Reaction, X, Y

OFF_THE_BASE = "the resultant is off the base, or the footing lifts"
LONGEST = 10  # length over width, where the settlement formula ends; a strip is taken as that
RIGID_PROJECTION = 4  # thicknesses; past this a footing bends, and presses harder under the column


@clause("q", "rigid base, no tension")
def peak_pressure(k: Ratio, N: Force, A: Area, q_left_out: Pressure) -> Pressure:
    return k * N / A - q_left_out


@clause("Mo", "about the edge, with the factor of safety")
def overturning_moment(FS: Ratio, M: Moment, P_up: Force, B: Length) -> Moment:
    return FS * (M + P_up * B / 2)


@clause("Mr", "about the edge")
def resisting_moment(P_down: Force, W: Force, B: Length) -> Moment:
    return (P_down + W) * B / 2


@clause("Pp", "on the footing's side, from the depth D0 to its underside")
def passive_thrust(k_H: Ratio, gamma_p: Density, D: Length, D0: Length, b: Length) -> Force:
    return k_H * gamma_p * (D**2 - D0**2) / 2 * b


@clause("R", "friction and passive pressure")
def sliding_resistance(mu: Ratio, N: Force, Pp: Force) -> Force:
    return mu * np.maximum(N, 0) + Pp


def shown(pad: Pad, demand: Array, capacity: Array, unit: Unit) -> tuple[Array, Array, Unit]:
    return (demand / STRIP, capacity / STRIP, unit.per(LENGTH)) if pad.strip else (demand, capacity, unit)


def friction(pad: Pad) -> Array:
    return base_friction(pad.case.soil, pad.case.ground, pad.depth)


def bearing_pressure(reaction: Reaction) -> Array:
    """Bearing pressure on the basis of `soil.bearing`. A gross pressure is total, so it holds the water's share."""
    pad = reaction.pad
    for axis in pad.axes:
        given(f"e{'xy'[axis]}", reaction.shares[axis] * pad.sides[axis], LENGTH, "the moment at the underside over N")
    peak = given("k", reaction.plane.peak, RATIO, "peak over mean: 1 + 6 ex/B + 6 ey/L until a corner lifts")
    left_out = reaction.overburden if pad.case.soil.bearing_basis == "net" else -pad.buoyancy
    return np.where(reaction.on_the_base, peak_pressure(peak, reaction.load, pad.area, left_out), np.nan)


def capacity(reaction: Reaction, service: Loading) -> tuple[Array, Array]:
    """The uniform pressure on Meyerhof's effective base, and the ultimate pressure there."""
    pad, ground = reaction.pad, reaction.pad.case.ground
    bx, by = (
        np.where(reaction.on_the_base, s * (1 - 2 * e), np.nan) for s, e in zip(pad.sides, reaction.shares, strict=True)
    )
    width, length = (bx, np.inf) if pad.strip else (np.minimum(bx, by), np.maximum(bx, by))
    pushes = np.hypot(*service.shears)
    along_x = pad.design.stack(np.divide(service.shears[X], pushes, out=np.ones(len(pushes)), where=pushes > 0) ** 2)
    m = shallow.inclination_exponent(0.0 if pad.strip else bx / by)
    m = m * along_x + (3 - m) * (1 - along_x)  # the two directions' exponents sum to three
    overburden, buoyancy, push = ground.total_stress(pad.depth), pad.buoyancy * pad.area, pad.design.stack(pushes)
    base = EffectiveBase(width, length, bx * by, pad.depth, pad.depth, overburden, buoyancy, reaction.load, push, m)
    return bearing_capacity(ground, base)


def settlement(pad: Pad, service: Loading) -> Array:
    """Settlement under the column's load, without wind or earthquake."""
    soil, load = pad.case.soil, max(service.axial[~service.transient].max(), 0)
    short, long = np.minimum(*pad.sides), np.maximum(*pad.sides)
    short, ratio = (pad.sides[X], LONGEST) if pad.strip else (short, np.minimum(long / short, LONGEST))
    area = short**2 * ratio
    modulus = mean_modulus(pad.case.ground, pad.depth, np.sqrt(area))
    return shallow.elastic_settlement(load * area / pad.area, modulus, soil.poisson_ratio, area, ratio)


def sliding(reaction: Reaction, service: Loading) -> tuple[Array, Array]:
    """Passive pressure acts on the side that faces the load, or on the narrower if it comes both ways."""
    pad, soil = reaction.pad, reaction.pad.case.soil
    faces = [pad.sides[1 - axis] for axis in (X, Y) if service.shears[axis].any()]
    face = faces[0] if len(faces) == 1 else np.minimum(*pad.sides)
    thrust = 0.0
    if soil.side_pressure:
        top = np.clip(soil.ignored_depth, pad.depth - pad.thickness, pad.depth)
        fluid = soil.side_pressure * np.where(np.greater(pad.buoyancy, 0), soil.submerged_share, 1)
        # Where the factor on D stands in for the factor of safety, the earth needs a factor of its own.
        factor = pad.design.stack(np.where(service.dead < 1, RESISTING_FACTOR_IN_SERVICE, 1.0))
        thrust = passive_thrust(given("k_H", factor, RATIO, "ASCE 7 2.4.1"), fluid, pad.depth, top, face)
    return pad.design.stack(np.hypot(*service.shears)), sliding_resistance(friction(pad), reaction.load, thrust)


def stability_checks(pad: Pad, service: Loading) -> Iterator[Check]:
    soil, limits, names, stack = pad.case.soil, pad.case.limits, service.names, pad.design.stack
    reaction, transient = Reaction(pad, service), stack(service.transient)

    def factor(minimum: float) -> Array:
        """A combination that already lowers the dead load needs only the rest of the factor."""
        return stack(np.maximum(minimum * np.minimum(service.dead, 1), 1))

    def stable(name: str, figures: tuple[Array, Array, Unit], key: str, applies: Array = True) -> Check:
        return Check(name, *figures, f"Stated limit ({key})", "stability", names, OFF_THE_BASE, applies)

    if soil.allowable_bearing:
        allowable = soil.allowable_bearing * np.where(transient, soil.transient_increase, 1)
        yield stable("bearing", (bearing_pressure(reaction), allowable, PRESSURE), "soil.bearing")
    if soil.checks_capacity:
        pressure, ultimate = capacity(reaction, service)
        minimum = given(
            "FS", np.where(transient, limits.transient_bearing_capacity, limits.bearing_capacity), RATIO, ""
        )
        yield stable("bearing_capacity", (pressure, ultimate / minimum, PRESSURE), "limits.bearing_capacity")
    if soil.checks_settlement:
        source = "Stated limit (limits.settlement)"
        yield Check("settlement", settlement(pad, service), limits.settlement, SIZE, source, "service")

    weight, down, up = reaction.overburden * pad.area, stack(service.down), stack(service.up)
    for axis in filter(service.tips, pad.axes):
        driving = overturning_moment(factor(limits.overturning), reaction.moments[axis], up, pad.sides[axis])
        resisting = resisting_moment(down, weight, pad.sides[axis])
        yield stable("overturning", shown(pad, driving, resisting, MOMENT), "limits.overturning")
    if np.any(service.shears):
        push, resisting = sliding(reaction, service)
        push = given("FS", factor(limits.sliding), RATIO, "limits.sliding, less what the factor on D gives") * push
        yield stable("sliding", shown(pad, push, resisting, FORCE), "limits.sliding")
    if service.up.any():
        lift = given("FS", factor(limits.uplift), RATIO, "limits.uplift, less what the factor on D gives") * up
        holding = given("P_down", down, FORCE, "on the column") + given(
            "W", weight, FORCE, "footing and soil, less buoyancy"
        )
        yield stable("uplift", shown(pad, lift, holding, FORCE), "limits.uplift")
    if np.any(np.array([*service.moments, *service.shears])[:, ~service.transient]):
        share = np.where(reaction.on_the_base, reaction.plane.contact(), np.nan)
        source = "Stated limit (limits.contact)"
        yield Check("contact", limits.contact, share, RATIO, source, "detailing", names, OFF_THE_BASE, ~transient)


def geometry_checks(pad: Pad) -> Iterator[Check]:
    footing = pad.case.footing
    narrowest = pad.sides[X] if pad.strip else np.minimum(*pad.sides)
    yield from footing_size_checks(pad.depth, narrowest, pad.case.soil.frost_depth)
    for axis in pad.axes:
        name, side = ("width", "length")[axis], pad.sides[axis]
        yield Check("column_fit", pad.column[axis], side, SIZE, "Geometry", "detailing")
        source = f"Range of the method: a rigid footing projects at most {RIGID_PROJECTION} times its thickness"
        yield Check("rigidity", pad.overhang(axis), RIGID_PROJECTION * pad.thickness, SIZE, source, "detailing")
        if maximum := (footing.max_width, footing.max_length)[axis]:
            yield Check(f"{name}_limit", side, maximum, LENGTH, f"Stated limit (footing.max_{name})", "detailing")
