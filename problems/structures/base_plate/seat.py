"""The smallest block of concrete on which one design's checks hold."""

import numpy as np

from optimizer.kinds import Array
from optimizer.model.check import PASSING
from optimizer.units import INCH
from problems.framework.problem import one
from problems.structures.base_plate.anchorage import Anchorage
from problems.structures.base_plate.geometry import Base
from problems.structures.base_plate.loads import Demands

# What is tried, beyond the side that the plate and the cover need.
GROWTH = np.r_[0:12:1, 12:60:2, 60:120:6, 120:240:12, 240:1201:120] * INCH


def seat(base: Base, loads: Demands) -> tuple[float, float, float]:
    """The sides along x and y, and the thickness. What the case states stands."""
    support = base.case.support
    width, length = (support.width, support.length) if support.width and support.length else _min_sides(base, loads)
    frustum = (base.confinement - 1) * np.maximum(base.x.side, base.y.side) / 4
    return width, length, support.thickness or one(_whole_inches(np.maximum(base.rod_depth, frustum)))


def _whole_inches(size: Array) -> Array:
    return np.ceil(size / INCH - 1e-9) * INCH


def _min_sides(base: Base, loads: Demands) -> tuple[float, float]:
    """The block with the shortest long side, and then the smallest area, such that every larger one holds too."""
    x, y = (_whole_inches(np.maximum(line.side, 2 * (line.offset + base.rod_edge))) for line in (base.x, base.y))
    widths, lengths = (grid.ravel() for grid in np.meshgrid(x + GROWTH[::-1], y + GROWTH[::-1]))
    worst = np.zeros(len(widths))
    for check in Anchorage(base, loads, (widths, lengths)).concrete_checks():
        if check.id not in base.case.waive:
            worst = np.maximum(worst, check.envelope(1))
    # A design that fails even on the largest block gets the block on which it fails no worse.
    holds = (worst <= max(worst[0], 1) * PASSING).reshape(len(GROWTH), -1)
    all_larger_hold = np.logical_and.accumulate(np.logical_and.accumulate(holds, axis=0), axis=1).ravel()
    best = np.lexsort((widths * lengths, np.maximum(widths, lengths), ~all_larger_hold))[0]
    return float(widths[best]), float(lengths[best])
