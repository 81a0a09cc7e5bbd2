"""Wind on the array and on its frame, at one tilt and for one gust-effect factor.

ASCE 7 takes the array as a monoslope up to 45 deg, and as a solid sign past that. The monoslope has the greater force
there, and the sign has seven times the twist. The wind takes no such step, so each set of cases also acts on the far
side of 45 deg, and fades in a straight line to nothing at 0 or 90 deg. That is this project's own rule.
"""

import math

import numpy as np

from optimizer.kinds import Array, Pressure, Ratio
from optimizer.model.check import Check
from optimizer.units import DEGREE, RATIO
from optimizer.worksheet.steps import clause, given
from problems.codes.asce7 import wind
from problems.structures.solar_mount.case import MountCase, MountSite, SolarArray
from problems.structures.solar_mount.pressures import HALVES, LoadCase, level_parts, rail_places

SIDES = (("front", 1), ("back", -1))  # the sense of the force, toward the high edge
HIDDEN_TILT = 30 * DEGREE  # By this tilt the level members lie within the array's outline.
LOWEST, HIGHEST = 0.25, 1.0  # h/L of ASCE 7 Figure 27.3-4
FLAT_TILT, LOWEST_IF_FLAT = 5 * DEGREE, 0.05  # Figure 27.3-7 covers these, with less force than 27.3-4's first row.


def is_sign(tilt: float) -> bool:
    return tilt > wind.STEEPEST_ROOF


def height_ratio(array: SolarArray, tilt: float) -> float:
    """h/L of a monoslope."""
    return array.mean_height / (array.slope_length * math.cos(tilt))


def height_check(array: SolarArray) -> Check:
    """Near the ground the flow under an array is choked, and the standard gives no coefficients."""
    tilts = [min(tilt, 45 * DEGREE) for tilt in array.tilt]
    pairs = [(LOWEST_IF_FLAT if tilt < FLAT_TILT else LOWEST, height_ratio(array, tilt)) for tilt in tilts]
    minimum, ratio = max(pairs, key=lambda pair: pair[0] / pair[1])
    return Check("wind_height", minimum, ratio, RATIO, "ASCE 7 Figures 27.3-4 and 27.3-7: the minimum h/L", "detailing")


def exposed_share(tilt: Array) -> Array:
    """How much of the beams and the cross tube the wind meets from the front or the back."""
    return np.maximum(1 - tilt / HIDDEN_TILT, 0)


def _monoslope_share(tilt: float) -> float:
    return min(2 - tilt / (45 * DEGREE), 1)


def _sign_share(tilt: float) -> float:
    return min(tilt / (45 * DEGREE), 1)


def pressure_at(site: MountSite, z: float) -> float:
    """The velocity pressure at a height."""
    Kz, Ke = wind.exposure_coefficient(site.standard, site.exposure, z), wind.elevation_factor(site.elevation)
    Kd = site.directionality_factor if site.standard == "ASCE 7-16" else 1.0
    return float(wind.velocity_pressure(Kz, site.topographic_factor, Kd, Ke, site.wind_speed))


def velocity_pressure(array: SolarArray, site: MountSite, tilt: float) -> float:
    """Velocity pressure at the mean height, or at the top of a sign."""
    return pressure_at(site, sign_shape(array, tilt)[2] if is_sign(tilt) else array.mean_height)


@clause("p/C", "ASCE 7 27.3.2, 29.3.1: the pressure for a coefficient of 1")
def _gust_pressure(qh: Pressure, Kd: Ratio, G: Ratio) -> Pressure:
    return qh * Kd * G


def unit_pressure(array: SolarArray, site: MountSite, tilt: float, gust: float) -> float:
    Kd = 1.0 if site.standard == "ASCE 7-16" else site.directionality_factor
    return _gust_pressure(velocity_pressure(array, site, tilt), Kd, gust)


def _by_strip(array: SolarArray, ends: list[float], values: Array) -> Array:
    """The mean over each rail's strip of values that step at `ends`, from the left."""
    edges = np.array([0, *ends, ends[-1] + array.width])
    totals = np.concatenate([[0], np.cumsum(np.diff(edges) * values)])
    strip = array.width / (2 * array.columns)
    return np.diff(np.interp(strip * np.arange(2 * array.columns + 1), edges, totals)) / strip


def sign_shape(array: SolarArray, tilt: float) -> tuple[float, float, float]:
    """B, s and h of the array seen from the front."""
    s = array.slope_length * math.sin(tilt)
    return array.width, s, array.mean_height + s / 2


def _across_slope(tilt: float, p: float) -> list[LoadCase]:
    if _monoslope_share(tilt) < 1e-9:
        return []
    pressures = p * _monoslope_share(tilt) * wind.monoslope_coefficients(min(tilt, 45 * DEGREE))
    cases = []
    for (direction, case), pair in zip(wind.MONOSLOPE_CASES, pressures, strict=True):
        low_to_high, drag = (pair, p) if direction == 180 else (pair[::-1], -p)
        cases.append(LoadCase("W", f"{direction}{case}", low_to_high[:, None], forward_drag=drag))
    return cases


def _along_beams(array: SolarArray, tilt: float, p: float) -> list[LoadCase]:
    zones, on_glass = [array.mean_height, 2 * array.mean_height], p * _monoslope_share(tilt)
    return [
        LoadCase("W", f"90{case}", on_glass * _by_strip(array, zones, CN), lopsided=True, side_drag=p)
        for case, CN in wind.ALONG_RIDGE.items()
    ]


def _on_sign(array: SolarArray, tilt: float, p: float) -> list[LoadCase]:
    """The pressure acts square to the array, and so has the sign's force as its level part.

    Case A is the mean of case B and its mirror image, so it never governs.
    """
    if _sign_share(tilt) < 1e-9:
        return []
    B, s, h = sign_shape(array, tilt)
    Cf, x = wind.sign_coefficient(B, s, h), rail_places(B, array.columns)
    spreads = {"B": Cf * (1 - 0.2 * B * x / np.mean(x**2))}  # B's resultant is 0.2 B off center
    if 2 * s <= B:
        spreads["C"] = _by_strip(array, [s * end for end in wind.OBLIQUE_ZONES], wind.oblique_coefficients(B, s, h))
    raised = 1 + HALVES * (4 * 0.05 * h / s if s > 0.9 * h else 0)  # on the ground, the resultant is 0.05 h higher
    on_glass = p * _sign_share(tilt) * raised
    return [
        LoadCase("W", f"{side} {case}", sense * on_glass * spread, lopsided=True, forward_drag=sense * p)
        for side, sense in SIDES
        for case, spread in spreads.items()
    ]


def _minimum(tilt: float, p: float) -> list[LoadCase]:
    on_outline = wind.MIN_PRESSURE * math.sin(tilt)
    return [
        LoadCase(
            "W", f"minimum, {side}", *level_parts(sense * on_outline, tilt), leads_only=True, forward_drag=sense * p
        )
        for side, sense in SIDES
    ]


def cladding_pressures(case: MountCase, tilt: float, p: float) -> Array:
    """Pressures on an edge rail, by [overhang or span, toward the glass or away], each for its effective area."""
    array = case.array
    strip = array.width / (2 * array.columns)
    a = wind.edge_zone(min(array.width, array.slope_length * math.cos(tilt)), array.mean_height)
    found = []
    for part, length in (("overhang", (array.slope_length - case.arm_length) / 2), ("span", case.arm_length)):
        CN = wind.cladding_coefficients(min(tilt, 45 * DEGREE), wind.effective_area(length, strip), a)
        for symbol, coefficient in zip((f"CN, {part}, down", f"CN, {part}, up"), CN, strict=True):
            given(symbol, coefficient, RATIO, "ASCE 7-16 Figure 30.7-1, clear flow, zone 3")
        found.append(np.sign(CN) * np.maximum(np.abs(p * _monoslope_share(tilt) * CN), wind.MIN_PRESSURE))
    return np.array(found)


def _cladding(case: MountCase, tilt: float, p: float) -> list[LoadCase]:
    """A short overhang's higher pressure would relieve the span, so the span's own acts throughout as well."""
    cases, short_overhangs = [], case.array.slope_length < 3 * case.arm_length
    for sense, overhang, span in zip(("down", "up"), *cladding_pressures(case, tilt, p), strict=True):
        cases.append(LoadCase("W", f"cladding, {sense}", span, overhang=overhang - span, rails_only=True))
        if short_overhangs:
            cases.append(LoadCase("W", f"cladding on the span, {sense}", span, rails_only=True))
    return cases


def wind_cases(case: MountCase, tilt: float, gust: float) -> list[LoadCase]:
    """The wind cases, which are the same and in the same order for every `gust`."""
    array, p = case.array, unit_pressure(case.array, case.site, tilt, gust)
    cases = _across_slope(tilt, p) + _along_beams(array, tilt, p)
    if is_sign(tilt) or case.site.eccentric_wind:
        cases += _on_sign(array, tilt, p)
    return cases + _minimum(tilt, p) + _cladding(case, tilt, p)
