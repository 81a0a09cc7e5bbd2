"""Default ranges, set about a first estimate of the footing's size."""

import math
from collections.abc import Collection

import numpy as np

from catalogs.catalog import Catalog
from optimizer.kinds import Array
from optimizer.model.space import Design, Numbers, Options, Variable
from optimizer.units import FOOT, INCH, LENGTH, SIZE
from problems.components.concrete.bars import counted, spaced
from problems.components.concrete.mats import NONE, offered
from problems.structures.spread_footing.case import SpreadFootingCase
from problems.structures.spread_footing.stability import stability_checks
from problems.structures.spread_footing.statics import Loading, Pad, X, Y

THICKNESSES = np.array([*range(10, 24, 2), *range(24, 48, 3), *range(48, 121, 6)]) * INCH
USUAL_SPACING = 6 * INCH  # by weight alone, a search would pick many small bars
WIDEST_SPACING = 18 * INCH
COUNTS = np.array([*range(3, 17), *range(18, 33, 2), *range(36, 101, 4)])
CLOSEST_RING = 1.8 * INCH  # of the column's half perimeter, for each dowel
RING_COUNTS = [4, 6, 8, 12, 16, 20, 24, 32, 40, 48]


def first_estimate(case: SpreadFootingCase, service: Loading, waived: Collection[str] = ()) -> float:
    """The side of the smallest square, or the width of the narrowest strip, that the soil allows."""
    sides = np.geomspace(FOOT, 60 * FOOT, 60)
    variables = {"width": Numbers(sides, LENGTH), "thickness": Numbers(np.maximum(sides / 5, FOOT), SIZE)}
    design = Design(variables, dict.fromkeys(variables, np.arange(len(sides))))
    passes = np.ones(len(sides), bool)
    with np.errstate(all="ignore"):
        for check in stability_checks(Pad(case, design, "strip" if case.shape == "strip" else "square"), service):
            if check.id not in waived:
                passes &= check.envelope(1) <= 1
    return float(sides[passes.argmax()]) if passes.any() else 20 * FOOT


def min_sides(case: SpreadFootingCase) -> list[float]:
    """The minimum sides, which leave a ledge of 3 in about the column or wall, in whole steps."""
    column, minimum = case.column, FOOT if case.shape == "strip" else 2 * FOOT
    sides = column.width, column.length or column.width
    sides = (max(sides),) * 2 if case.shape == "square" else sides
    return [max(math.ceil(side / (3 * INCH) + 2 - 1e-6) * 3 * INCH, minimum) for side in sides]


def _sides(low: float, high: float, minimum: float, limit: float | None, maximum: int) -> Numbers:
    low = max(low, minimum)
    if limit and limit < high:
        low, high = min(low, 0.6 * limit), math.floor(limit + 1e-6)
    step = next((s for s in (3 * INCH, 6 * INCH, FOOT) if high - low <= maximum * s), 2 * FOOT)
    sides = np.arange(max(math.floor(low / step), 1) * step, high + 1e-6, step)
    sides = sides[sides >= min(minimum, high) - 1e-6]
    return Numbers.of([*sides, *([high] if limit and high >= limit - 1 else [])], LENGTH)


def _ends(variable: Variable) -> Array:
    return np.array([variable.at(0), variable.at(len(variable) - 1)])


def default_ranges(
    case: SpreadFootingCase, names: tuple[str, str], service: Loading, strength: Loading, searching: bool
) -> dict[str, Variable]:
    side = max(first_estimate(case, service), min_sides(case)[X])
    plan = _plan(case, first_estimate(case, service, case.waive) if case.waive else side, side)
    narrowest = min(_ends(variable)[0] for variable in plan.values())
    widest = max(_ends(variable)[1] for variable in plan.values())

    # Deep enough for one-way shear on a firm soil, and for dowels that carry load.
    deepest = max(widest / 5, 0.09 * math.sqrt(np.abs(strength.axial).max() / 3), 30 * INCH)
    thicknesses = THICKNESSES[: np.searchsorted(THICKNESSES, deepest) + 1][-20:]
    largest = int(np.clip(5 + max(side, narrowest) / (2 * FOOT), 7, 11))
    lifts = strength.up.any() or strength.tips(X) or strength.tips(Y)
    top = offered(spaced(range(4, min(largest, 9) + 1), [8, 12, 16]), or_none=True)
    return {
        **plan,
        "thickness": Numbers(thicknesses, SIZE),
        **_bottom_bars(case, names, plan, side, largest),
        "top_bars": top if searching and lifts else Options(NONE),
        **({"dowels": _dowels(case)} if case.column.material == "concrete" else {}),
    }


def _plan(case: SpreadFootingCase, smallest: float, side: float) -> dict[str, Variable]:
    """Default ranges in plan. `side` is the first estimate, and `smallest` the same without the waived checks."""
    design, minimum = case.design, min_sides(case)
    rooms = [
        None if f"{name}_limit" in case.waive else getattr(case.footing, f"max_{name}") for name in ("width", "length")
    ]
    if case.shape != "rectangular":
        room = min(filter(None, rooms), default=None)
        return {
            "width": design.width or design.length or _sides(0.6 * smallest, 1.8 * side + FOOT, minimum[X], room, 64)
        }
    column = case.column.width, case.column.length or case.column.width
    stated = design.width, design.length
    limits = [_ends(variable)[1] if variable else room for variable, room in zip(stated, rooms, strict=True)]
    plan: dict[str, Variable] = {}
    for axis, name in enumerate(("width", "length")):
        narrow = min(limits[1 - axis] or side, side)
        high = max(1.6 * side + FOOT, min(1.4 * side**2 / narrow, 4 * side), column[axis] + 2 * FOOT)
        plan[name] = stated[axis] or _sides(0.6 * smallest, high, minimum[axis], limits[axis], 26)
    return plan


def _mat(case: SpreadFootingCase, plan: dict[str, Variable], axis: int, side: float, largest: int) -> Options:
    """A pad's bars along `axis`. Only the largest size comes in more than the likely width holds at 6 in."""
    across = _ends(plan.get(("length", "width")[axis], plan["width"]))
    along = _ends(plan.get(("width", "length")[axis], plan["width"]))
    likely = np.clip(side**2 / min(along[1], side), *across)
    closest = case.limits.least_spacing or USUAL_SPACING
    counts = COUNTS[
        np.searchsorted(COUNTS, across[0] / WIDEST_SPACING) : np.searchsorted(COUNTS, across[1] / closest) + 1
    ]
    bars = counted(range(max(4, largest - 6), largest + 1), counts if len(counts) else COUNTS[-3:])
    if case.limits.least_spacing:  # then a check keeps them apart
        return offered(bars)
    return offered(bars.take((bars["count"] <= likely / USUAL_SPACING) | (bars["number"] == largest)))


def _bottom_bars(
    case: SpreadFootingCase, names: tuple[str, str], plan: dict[str, Variable], side: float, largest: int
) -> dict[str, Variable]:
    if case.shape != "strip":
        return {names[axis]: _mat(case, plan, axis, side, largest) for axis in (X, Y)}
    across = spaced(range(4, min(largest + 2, 11) + 1), [6, 8, 10, 12, 14, 16, 18])
    along = counted(range(4, largest + 1), range(2, max(int(_ends(plan["width"])[1] / USUAL_SPACING), 6)))
    return {names[X]: offered(across), names[Y]: offered(_without_many_small_bars(along))}


def _without_many_small_bars(bars: Catalog) -> Catalog:
    """The choices with at most eight #4 or twelve #5."""
    return bars.take((bars["number"] >= 6) | (bars["count"] <= 4 * (bars["number"] - 2)))


def _dowels(case: SpreadFootingCase) -> Options:
    if case.shape == "strip":
        return offered(spaced(range(4, 9), [6, 8, 10, 12, 16, 18]))
    half_perimeter = case.column.width + (case.column.length or case.column.width)
    rings = counted(
        range(4, 12), RING_COUNTS[: max(int(np.searchsorted(RING_COUNTS, half_perimeter / CLOSEST_RING, "right")), 3)]
    )
    return offered(_without_many_small_bars(rings))
