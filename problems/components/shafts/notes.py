"""What a report says of any pier."""

from collections.abc import Iterator

from optimizer.model.check import PASSING
from optimizer.units import PRESSURE, System
from problems.components.shafts.inputs import PER_DEPTH, Method, Soil
from problems.components.shafts.shaft import Shaft
from problems.framework.problem import one

USUAL_RIGID_RATIO = 10  # of depth to width

NOT_CHECKED = (
    "Settlement and rotation of the pier; sloping ground, groundwater, scour and liquefaction",
    "Frost jacking, and swelling or collapsing soil",
    "How the pole passes its load to the pier: anchor bolts, base plate or embedded length, and the bars' development",
    "Seismic detailing of the cage (IBC 1810.3.9.4), and the crossties of a square cage (ACI 318 25.7.2.3)",
)


def warnings(shaft: Shaft, soil: Soil, method: Method) -> Iterator[str]:
    by_broms = method.embedment == "broms"
    missing = [f"soil.{name}" for name in ("bearing", "lateral")[: 2 - by_broms] if getattr(soil, name) is None]
    if missing and not soil.material:
        yield f"With no soil.material, {' and '.join(missing)} took the value for clay in IBC Table 1806.2."
    unused = ("lateral", "isolated_pole") if by_broms else ("unit_weight", "friction_angle", "cohesion")
    for name in unused:
        if getattr(soil, name):
            yield f'soil.{name} is not used when method.embedment is "{method.embedment}".'
    if method.safety_factor != Method.model_fields["safety_factor"].default and not by_broms:
        yield "method.safety_factor is used only by Broms: the other formulas take an allowable pressure."
    if method.depth_limit == "pressure" and (method.embedment != "ibc" or method.constrained):
        yield "method.depth_limit is used only by the IBC's formula for a pier that is free at the ground."
    if soil.isolated_pole and method.constrained:
        yield "soil.isolated_pole presumes that 1/2 in (13 mm) of movement does no harm; confirm that for the slab."
    if USUAL_RIGID_RATIO * PASSING < one(shaft.depth) / one(shaft.width) <= method.most_depth_ratio * PASSING:
        yield "method.most_depth_ratio lets a pier more than 10 widths deep count as rigid; confirm it by p-y."
    if shaft.concrete.least_steel_ratio < 0.005:
        yield "concrete.least_steel_ratio is below the 0.005 that ACI 318 asks of a column; confirm that it may be."


def _pressure_limit(soil: Soil, method: Method) -> str:
    if method.embedment == "czerniak":
        return "" if soil.lateral else " It grows no further below 15 ft (4.57 m) of resisting soil (IBC 1806.3.3)."
    if method.depth_limit == "pressure" and not method.constrained:
        return " It is taken at a third of the embedment, and no deeper than 12 ft (3.66 m)."
    return " It grows no further past an embedment of 12 ft (3.66 m) in resisting soil."


def method_notes(soil: Soil, method: Method, system: System) -> Iterator[str]:
    if method.embedment == "broms":
        yield f"The depth is Broms's for a short pier, with a safety factor of {method.safety_factor:g}."
    else:
        increase = f"times {soil.lateral_increase:.3g}" if soil.lateral_increase > 1 else "with no increase"
        lateral = PER_DEPTH.show(soil.table_lateral, system)
        yield f"The allowable lateral pressure is {lateral}, {increase}.{_pressure_limit(soil, method)}"
    side = ", or side friction does if it holds more" if soil.side_friction else ""
    yield (
        f"The base carries the downward load, at {PRESSURE.show(soil.allowable_bearing, system)} net{side}. Uplift is"
        f" held by 0.6 of the pier's weight and by {PRESSURE.show(soil.side_friction or 0, system)} of side friction,"
        f" and twist by {PRESSURE.show(soil.twist_friction, system)}."
    )
    pivot = "about the slab" if method.constrained else "freely"
    yield f"Shear and moment in the pier are those of a rigid body that tips {pivot} in soil that stiffens with depth."
