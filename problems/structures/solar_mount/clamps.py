"""The loads on the clamps of the modules and of the rails, at the allowable stress level, as makers rate them."""

from typing import NamedTuple

import numpy as np

from optimizer.worksheet.steps import unrecorded
from problems.loads.combiner import WIND_IN_SERVICE
from problems.structures.solar_mount.case import MountCase
from problems.structures.solar_mount.statics import Statics
from problems.structures.solar_mount.wind_cases import fastener_suction, unit_pressure

RAIL_ALLOWANCE = 1.1  # on the modules' weight, for that of the rails


class ClampLoads(NamedTuple):
    """The greatest on one clamp. No weight is counted against an uplift."""

    module_clamp_uplift: float  # of a clamp between two modules, which holds a quarter of each
    rail_clamp_uplift: float  # where a rail crosses a beam
    rail_clamp_slip: float  # down the slope, there


def clamp_loads(case: MountCase, statics: Statics) -> ClampLoads:
    loads = statics.rail_loads
    length = statics.slope
    held = statics.strip * length / case.array.rows
    with unrecorded():
        local = (fastener_suction(case, t, unit_pressure(case, t, statics.gust), held) for t in case.array.tilt)
        suction = max(*local, -loads.normal[loads.factored].min())

    lower, upper = loads.normal[loads.factored, 0].transpose(1, 0, 2)
    overhang = loads.overhang[loads.factored] * (length - statics.span) / 2
    least = (lower + upper) * length / 4 - np.abs(upper - lower) * length**2 / (8 * statics.span) + overhang

    weight = RAIL_ALLOWANCE * statics.modules / statics.area
    downslope = loads.downslope[loads.service, 0] + loads.downslope_g[loads.service, None] * weight
    slip = np.abs(downslope).max() * statics.strip * length / 2
    return ClampLoads(WIND_IN_SERVICE * suction * held, WIND_IN_SERVICE * max(-least.min(), 0) * statics.strip, slip)
