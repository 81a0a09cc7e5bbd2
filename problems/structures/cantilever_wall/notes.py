"""The wall's warnings, and the notes on its method."""

from collections.abc import Iterator

from optimizer.model.check import PASSING
from optimizer.units import ANGLE, DENSITY, FOOT, PCF, PRESSURE
from problems.framework.problem import one
from problems.framework.unused import idle_keys
from problems.structures.cantilever_wall import stability
from problems.structures.cantilever_wall.case import SUBGRADE
from problems.structures.cantilever_wall.combinations import Combinations
from problems.structures.cantilever_wall.earth import SERVICE_SHARE, Earth
from problems.structures.cantilever_wall.statics import Statics

LOWEST_CODE_PRESSURE = 29.9 * PCF  # 30 pcf in IBC Table 1610.1, less the rounding of its metric twin
TALL = 25 * FOOT


def assumptions(wall: Statics) -> Iterator[str]:
    """What only the user can confirm."""
    case, earth, soil, system = wall.case, wall.earth, wall.case.soil, wall.case.system
    if earth.ka * soil.unit_weight < LOWEST_CODE_PRESSURE:
        fluid = DENSITY.show(earth.ka * soil.unit_weight, system)
        yield f"The earth pressure of {fluid} is below the minimum in IBC Table 1610.1; confirm it in the soils report."
    if earth.theory == "at_rest" and earth.kae:
        rigid = PRESSURE.show(SERVICE_SHARE * case.loads.kh * soil.unit_weight * one(wall.height), system)
        yield (
            "The wall is taken to yield in an earthquake, as Mononobe-Okabe requires. If rock or a slab keeps it from"
            f' that, give loads.seismic in place of loads.kh; Wood\'s thrust on a rigid wall is "{rigid}".'
        )
    if earth.shakes and not case.loads.kh:
        yield "loads.seismic gives no acceleration, so the wall's own inertia is left out. loads.kh would include it."
    if earth.inertia and case.loads.dead:
        yield (
            "loads.dead steadies the wall in the earthquake, but loads.kh does not act on it. That holds only if"
            " something else, such as a floor's own bracing, takes its inertia."
        )
    if soil.friction is None and not case.wall.restrained_against_sliding:
        yield f"soil.friction is not given, so {earth.friction:.2f} is assumed."
    if soil.passive is None and earth.passive:
        yield f"soil.passive is not given, so Rankine's {DENSITY.show(earth.passive, system)} is assumed."


def before_its_dead_load(wall: Statics, static: Combinations) -> Iterator[str]:
    """Only the user knows whether the backfill or the structure above comes first."""
    if not wall.case.loads.dead:
        return
    loads = wall.case.loads.model_copy(update={"dead": 0.0, "live": 0.0})
    case = wall.case.model_copy(update={"loads": loads})
    checks = stability.stability_checks(Statics(case, Earth(case), wall.design), static)
    failed = [check.id for check in checks if check.id not in case.waive and check.ratios().max() > PASSING]
    if failed:
        yield f"Without loads.dead the wall fails {', '.join(failed)}. Brace it, or backfill after that load is on."


def unused_inputs(wall: Statics, searching: bool) -> Iterator[str]:
    case, earth = wall.case, wall.earth
    if not (earth.kae or earth.theory == "coulomb" or earth.direction == "wall_friction"):
        yield from idle_keys(case, 'loads.kh, theory = "coulomb" or thrust = "wall_friction"', "soil.wall_friction")
    if not (case.loads.dead or case.loads.live):
        yield from idle_keys(case, "loads.dead or loads.live", "loads.eccentricity")
    if not earth.shakes:
        keys = "soil.seismic_bearing", "limits.seismic_overturning", "limits.seismic_sliding"
        yield from idle_keys(case, "loads.kh or loads.seismic", *keys)
    if not (earth.wet and earth.passive):
        yield from idle_keys(case, "soil.water_table and passive pressure", "soil.submerged_share")
    if not earth.incline and not (earth.kae and case.soil.wall_friction):
        yield from idle_keys(case, "an inclined thrust", "method.vertical_thrust_resists")
    if case.wall.restrained_against_sliding:
        keys = "limits.sliding", "limits.seismic_sliding", "soil.friction_below_key"
        yield from idle_keys(case, "a check of sliding", *keys)
    if not (searching or one(wall.design.key_depth)):
        yield from idle_keys(case, "design.key_depth", "design.key_bars", "wall.key_width", "soil.friction_below_key")


def on_the_loads(wall: Statics) -> Iterator[str]:
    case, earth, system = wall.case, wall.earth, wall.case.system
    origin = {None: "as stated", "at_rest": "at rest"}.get(earth.theory) or f"by {str(earth.theory).title()}"
    yield (
        f"Earth pressure, with K = {earth.ka:.4f} {origin}, acts on the vertical plane through the heel's end, up"
        f" to the surface, at {ANGLE.show(earth.incline, system)} to the horizontal. Its vertical part"
        f" {'resists' if case.method.vertical_thrust_resists else 'does not resist'} overturning and sliding."
    )
    if earth.kae:
        inertia = "acts with it, as does that of the soil on its heel" if case.method.wall_inertia else "is left out"
        yield (
            f"The earthquake adds Mononobe-Okabe's {earth.kae:.4f} less Coulomb's {earth.coulomb:.4f},"
            f" inclined at the wall friction, at 0.6 of the height. The wall's own inertia {inertia}."
        )
    elif earth.shakes:
        yield "loads.seismic is uniform and at service level: it stands for 0.7E."
    if earth.kae and case.buoyant_share < 1:
        yield (
            f"Under water the sliding wedge keeps its mass and {case.buoyant_share:.3f} of its weight. Mononobe-Okabe"
            " takes kh over that share, and acts on that weight."
        )
    if earth.sways_back:
        yield "-E is the inertia of the stem above the backfill, toward the backfill. The rest leans on the soil."
    yield (
        "Combinations follow ASCE 7-16 2.3 and 2.4. H is earth, water and the thrust of surcharges; Q is the weight"
        " of the surcharge on the heel. L, Q and the surcharges' thrust are each tried as absent. Where H resists,"
        " it is the drained earth alone, at 0.6 in service and 0.9 for strength."
    )
    if earth.wet:
        yield (
            "Water is hydrostatic, and in front stands no higher than the ground. Uplift varies linearly, and"
            " takes the factor of the dead load that it lightens."
        )


def on_the_wall(wall: Statics) -> Iterator[str]:
    earth = wall.earth
    yield (
        "Each combination has its own resultant and bearing pressure. A factored resultant that falls off the"
        " base is held at its edge. The stem's flexural strength leaves out its axial load, which is small."
    )
    yield (
        "A bar is straight where that develops it, and hooked otherwise. A toe, heel or key that plain concrete"
        " could carry (ACI 318 Chapter 14) needs no development toward its tip."
    )
    yield (
        "Movement at the top is the immediate bending of the stem and the footing, plus the footing's tilt on a"
        f" subgrade modulus of {SUBGRADE.show(earth.subgrade_modulus, wall.case.system)}. It is an estimate."
    )
    if one(wall.design.key_depth):
        yield (
            "The key extends the passive pressure to its foot. The force that friction and the soil above leave to"
            " it acts below the base, and adds to the overturning moment. Its weight is left out. Sliding is"
            " also checked through the soil at its foot, with the earth pressure behind it and a friction of"
            f" {earth.friction_below_key:.2f}."
        )
    if wall.case.wall.backfill > TALL:
        yield "Past 25 ft (7.5 m), counterforts or reinforced soil usually cost less than a cantilever."
