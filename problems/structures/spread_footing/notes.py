"""The footing's warnings, and the notes on its method."""

from collections.abc import Iterator

import numpy as np

from optimizer.units import DENSITY, SIZE
from problems.components.concrete.materials import SMALLEST_FOOTING
from problems.framework.problem import one
from problems.framework.unused import unused
from problems.site.notes import layer_warnings
from problems.structures.spread_footing import stability
from problems.structures.spread_footing.statics import STRIP, Loading, Pad, Reaction


def assumptions(pad: Pad, service: Loading) -> Iterator[str]:
    """What only the user can confirm."""
    case, soil = pad.case, pad.case.soil
    if soil.friction is None and np.any(service.shears):
        yield f"soil.friction is not given, so {one(stability.friction(pad)):.2f} is assumed."
    if not (soil.checks_settlement or soil.allowable_bearing):
        yield "Settlement is not checked, and it often governs; give soil.modulus."
    if soil.checks_settlement and pad.strip and one(stability.settlement(pad, service)) > case.limits.settlement:
        yield "A wider strip settles no less by this method. Only a stiffer soil or a lighter load helps."
    yield from layer_warnings(case, soil, one(pad.depth), one(pad.sides[0] if pad.strip else np.minimum(*pad.sides)))
    if case.footing.depth not in (0, SMALLEST_FOOTING) and case.footing.depth < one(pad.thickness):
        yield "The footing is thicker than footing.depth, so its underside is taken as deeper than that."


def unused_inputs(pad: Pad, service: Loading) -> Iterator[str]:
    case, soil = pad.case, pad.case.soil
    if not soil.checks_settlement:
        yield from unused(case, "it needs soil.modulus", "limits.settlement", "soil.poisson_ratio")
    if not soil.allowable_bearing:
        yield from unused(case, "it needs soil.bearing", "soil.transient_increase", "soil.bearing_basis")
    if not soil.checks_capacity:
        keys = "limits.bearing_capacity", "limits.transient_bearing_capacity"
        yield from unused(case, "it needs soil.friction_angle or soil.cohesion", *keys)
    if soil.bearing:
        yield from unused(case, "soil.bearing is given", "soil.material")
    if soil.is_layered and not soil.checks_capacity:
        yield "The strength of soil.layers is not used for bearing, since the case states what the soil bears."
    if not any("E" in name for name in service.names):
        yield from unused(case, "it needs [loads.seismic]", "site.sds")
    if soil.allowable_bearing and not service.transient.any():
        yield from unused(case, "it needs wind or earthquake", "soil.transient_increase")
    if not np.any(service.shears):
        of_sliding = (
            "soil.friction",
            "soil.passive",
            "soil.lateral",
            "soil.ignored_depth",
            "limits.sliding",
            "concrete.joint",
        )
        yield from unused(case, "it needs a horizontal load", *of_sliding)
    elif soil.passive is not None:
        yield from unused(case, "soil.passive is given", "soil.lateral")
    if np.any(service.shears) and not soil.side_pressure:
        yield from unused(case, "it needs soil.passive", "soil.ignored_depth")
    if not (np.any(service.shears) and soil.side_pressure and one(pad.buoyancy)):
        yield from unused(case, "it needs passive pressure under water", "soil.submerged_share")
    if not any(service.tips(axis) for axis in pad.axes):
        yield from unused(case, "it needs a moment or a horizontal load", "limits.overturning", "limits.contact")
    if not service.up.any():
        yield from unused(case, "it needs an upward load", "limits.uplift")
    if pad.strip:
        yield from unused(case, "it needs bars that span both ways", "method.effective_depth")


def on_the_method(pad: Pad, strength: Loading) -> Iterator[str]:
    case = pad.case
    yield (
        f"Loads are combined by {case.site.standard}: 2.4 for the soil, and 2.3 for the concrete. The footing and"
        " the soil on it are dead load. The footing is rigid, and the soil takes no tension."
    )
    if reversing := [kind for kind in case.loads.reversing if getattr(case.loads, kind)]:
        yield f"These loads also act with every sign reversed: {', '.join(reversing)}."
    if np.any(Reaction(pad, strength).ballast > 0):
        yield (
            "A factored combination would lift or tip the footing. Its concrete is designed for the whole load, as if"
            " the footing were just heavy enough to hold it."
        )
    if case.soil.allowable_bearing and case.soil.bearing_basis == "net":
        yield "soil.bearing is net: the weight of the footing and the soil on it is taken off the peak pressure."
    if not case.soil.is_layered:
        yield f"The soil weighs {DENSITY.show(case.ground.unit_weight[0], case.system)}."
    if case.soil.checks_capacity:
        yield "Bearing capacity is Vesic's: gross, on the effective base, and for an inclined load."
    if case.soil.checks_capacity and len(case.ground.layers) > 1:
        yield "Each layer within four widths below the base is tried, under the load spread down to it at 2 to 1."
    yield from _on_the_bars(pad, strength)


def _on_the_bars(pad: Pad, strength: Loading) -> Iterator[str]:
    case = pad.case
    if pad.strip:
        yield f"Steps are for a length of {SIZE.show(STRIP, case.system)}."
    else:
        layer = "the mean of the two layers" if case.method.effective_depth == "mean" else "the upper layer"
        yield (
            f"d is to {layer}; lay the bars of the longer span lowest. Bars are evenly spaced, with one at each edge,"
            " and there are enough for the central band to hold its share."
        )
    yield (
        "A bar is straight where that develops it, and hooked otherwise. An overhang that plain concrete could"
        " carry (ACI 318 Chapter 14) needs no development."
    )
    if case.concrete.standard == "ACI 318-19":
        yield "Shear has no size factor (13.2.6.2)."
    if case.column.material == "concrete" and np.any(strength.moments):
        place = (
            "in one line along the wall's middle" if pad.strip else "evenly spaced around the column, inside its ties"
        )
        yield f"The dowels are the only steel across the joint. They are {place}."
