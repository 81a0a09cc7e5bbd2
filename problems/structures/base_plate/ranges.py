"""Default ranges: plates in whole inches and stock thicknesses, and the usual rods."""

import math

import numpy as np

from optimizer.kinds import Array
from optimizer.model.space import Numbers, Rows, Variable
from optimizer.units import INCH, RATIO, SIZE
from problems.codes.aci318.common import bearing_strength
from problems.codes.aisc360.connections import min_fillet
from problems.structures.base_plate.case import BasePlateCase
from problems.structures.base_plate.geometry import MIN_THICKNESS, PROJECTION
from problems.structures.base_plate.loads import Demands

THICKNESSES = np.r_[0.5:1:0.125, 1:3:0.25, 3:5:0.5, 5:9] * INCH
DIAMETERS = np.array([0.75, 1, 1.25, 1.5, 1.75, 2, 2.5]) * INCH
COUNTS = (4, 6, 8)
EMBEDMENTS = np.array([8, 10, 12, 15, 18, 21, 24, 30, 36, 48]) * INCH
SHALLOWEST = 4 * INCH  # embedment, in concrete too thin for the first of `EMBEDMENTS`
WELDS = np.array([3, 4, 5, 6, 8, 10, 12, 16]) / 16 * INCH
LARGEST_POST = 7 * INCH  # a deeper column's plate starts at `COLUMN_THICKNESS`
COLUMN_THICKNESS = 0.75 * INCH
NARROWEST = 8 * INCH  # of a plate, so that its rods hold the column upright in erection
PAST_FACE = 0.5 * INCH  # of a plate with no rods on that side
FINE_REACH = 10  # inches past the smallest side, up to which sides step by 1 in and not 2
MIN_REACH = 22  # inches past the smallest side
SPARE_SIDE = 1.4  # the largest side, over that of a square plate that just bears the axial load


def _sides(face: float, usual: float, support: float | None, needed: float) -> Numbers:
    """From the usual side, or from the column's own on a support with little more room than that."""
    cramped = support is not None and support < usual + 2 * PROJECTION
    first = math.ceil((face + 2 * PAST_FACE if cramped else usual) / INCH - 1e-9)
    last = max(first + MIN_REACH, math.ceil(needed / INCH))
    inches = [side for side in range(first, last + 2) if side <= first + FINE_REACH or side % 2 == 0]
    return Numbers.of(np.array(inches) * INCH, SIZE)


def _from(sizes: Array, minimum: float) -> Numbers:
    return Numbers.of(sizes[sizes >= minimum], SIZE)


def _embedments(case: BasePlateCase) -> Numbers:
    """In thin concrete they start at the deepest whole inch that leaves the cover under the smallest rod."""
    room = (case.support.thickness or math.inf) - case.concrete.cover - DIAMETERS[0]
    first = np.clip(np.floor(room / INCH + 1e-9) * INCH, SHALLOWEST, EMBEDMENTS[0])
    return Numbers.of(np.union1d(EMBEDMENTS, [first]), SIZE)


def _largest(stated: Variable | None) -> float:
    return float(stated.at(len(stated) - 1)) if stated else 0.0


def default_ranges(case: BasePlateCase, loads: Demands) -> dict[str, Variable]:
    """The rods' places are variables only where the case states them."""
    column, design, support = Rows(case.column.section.catalog, 0), case.design, case.support
    bearing = SPARE_SIDE * math.sqrt(max(loads.axial.max(), 0) / bearing_strength(case.concrete.fc, 1.0, 1.0))
    width = max(column.bf + 2 * (PAST_FACE if column.is_i else PROJECTION), NARROWEST)
    past_rods = 4 * PROJECTION
    ranges: dict[str, Variable | None] = {
        "length": _sides(
            column.d,
            column.d + 2 * PROJECTION,
            support.length,
            max(bearing, 2 * _largest(design.rod_offset) + past_rods),
        ),
        "width": _sides(column.bf, width, support.width, max(bearing, _largest(design.rod_gage) + past_rods)),
        "thickness": _from(THICKNESSES, COLUMN_THICKNESS if column.d > LARGEST_POST else MIN_THICKNESS),
        "rod_count": Numbers.of(COUNTS, RATIO),
        "rod_diameter": Numbers.of(DIAMETERS, SIZE),
        "rod_offset": design.rod_offset,
        "rod_gage": design.rod_gage,
        "embedment": _embedments(case),
        "weld": _from(WELDS, min_fillet(column.tf)),
    }
    return {name: variable for name, variable in ranges.items() if variable}
