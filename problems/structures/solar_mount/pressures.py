"""A load on the array at one tilt, and the cases of snow and earthquake.

A pressure is given for the lower and the upper half of the slope, and for each rail's strip from left to right.
`normal` presses on the glass, and `downslope` acts in the array's plane toward the low edge.
"""

import math
from typing import NamedTuple

import numpy as np

from optimizer.kinds import Array
from problems.codes.asce7 import snow
from problems.codes.asce7.seismic import response_coefficient
from problems.site.hazards import SEISMIC_IMPORTANCE
from problems.structures.solar_mount.case import MountCase, MountSite, SolarArray

HALVES = np.array([[-1.0], [1.0]])


class LoadCase(NamedTuple):
    kind: str  # "W", "S" or "E"
    name: str
    normal: Array  # broadcasts to [half, rail]
    downslope: Array = 0.0  # broadcasts to [rail]
    lopsided: bool = False  # the left differs from the right
    leads_only: bool = False  # a case for the combinations in which its kind is the main load
    sideways: float = 0.0  # a pressure along the beams
    forward_g: float = 0.0  # acceleration toward the high edge
    sideways_g: float = 0.0
    forward_drag: float = 0.0  # the wind's pressure on the frame for a Cf of 1, toward the high edge
    side_drag: float = 0.0  # and along the beams
    overhang: float = 0.0  # a pressure on the rails' overhangs, besides `normal`
    rails_only: bool = False  # a pressure on cladding, which is too local to reach the beams


def rail_places(width: float, columns: int) -> Array:
    """The rails' distances from the array's center. A rail lies under each quarter point of a module."""
    return width * ((np.arange(2 * columns) + 0.5) / (2 * columns) - 0.5)


def level_parts(pressure: float, tilt: float) -> tuple[float, float]:
    """The normal and downslope parts of a level load toward the high edge."""
    return pressure * math.sin(tilt), -pressure * math.cos(tilt)


class Snow(NamedTuple):
    flat: float
    sloped: float
    balanced: float  # with rain on snow, and no less than the minimum


def is_buried(array: SolarArray, site: MountSite, tilt: float) -> bool:
    """Whether the snow on the ground reaches the low edge, which leaves that on the array nowhere to slide (7.4)."""
    low_edge = array.mean_height - array.slope_length / 2 * math.sin(tilt)
    return bool(site.ground_snow) and bool(snow.ground_depth(site.ground_snow) >= low_edge)


def snow_loads(array: SolarArray, site: MountSite, tilt: float) -> Snow:
    slides = site.slippery and not is_buried(array, site, tilt)
    code = site.standard, site.risk_category
    flat = snow.flat_snow(site.snow_exposure_factor, site.thermal_factor, snow.importance(*code), site.ground_snow)
    sloped = flat * float(snow.slope_factor(tilt, snow.sliding_slope(site.thermal_factor, slides)))
    rain = snow.rain_on_snow(*code, site.ground_snow, tilt, array.slope_length * math.cos(tilt))
    return Snow(flat, sloped, max(sloped + rain, snow.minimum_snow(*code, site.ground_snow, tilt)))


def snow_cases(array: SolarArray, site: MountSite, tilt: float) -> list[LoadCase]:
    """Balanced, and with half of it gone from each half of the array in turn (7.5). The name says where all lies."""
    loads, cos, sin = snow_loads(array, site, tilt), math.cos(tilt), math.sin(tilt)
    if not loads.balanced:
        return []
    sides = np.repeat([-1.0, 1.0], array.columns)
    cases = [LoadCase("S", "", loads.balanced * cos**2, loads.balanced * cos * sin)]
    for name, loaded in (("low", -HALVES), ("high", HALVES), ("left", -sides), ("right", sides)):
        share, across = 0.75 + 0.25 * loaded, loaded.ndim == 1
        parts = loads.sloped * cos**2 * share, loads.sloped * cos * sin * (share if across else 0.75)
        cases.append(LoadCase("S", name, *parts, lopsided=across, leads_only=True))
    return cases


def seismic_coefficient(case: MountCase) -> float:
    """Seismic coefficient, with the minimum values for a structure unlike a building, 15.4.1."""
    site, R = case.site, case.seismic.r
    Ie = SEISMIC_IMPORTANCE[site.risk_category]
    near_fault = 0.8 * site.s1 * Ie / R if site.s1 >= 0.6 else 0.0
    return max(float(response_coefficient(site.sds, R, Ie)), 0.03, near_fault)


def seismic_cases(case: MountCase, tilt: float) -> list[LoadCase]:
    """Seismic cases: each direction with 30 % of the other (12.5.3.1). The pressures are the snow's inertia."""
    if not (site := case.site).sds:
        return []
    Cs, loads = seismic_coefficient(case), snow_loads(case.array, site, tilt)
    mass = snow.seismic_share(site.standard, loads.flat) * loads.balanced * math.cos(tilt)
    directions = {"front": (1, 0.3), "back": (-1, 0.3), "side, front": (0.3, 1), "side, back": (-0.3, 1)}
    inertia = Cs * mass
    return [
        LoadCase("E", name, *level_parts(y * inertia, tilt), sideways=x * inertia, forward_g=y * Cs, sideways_g=x * Cs)
        for name, (y, x) in directions.items()
    ]
