"""Wind on the array and on its frame, at one tilt and for one gust-effect factor.

ASCE 7 takes the array as a monoslope up to 45 deg, and as a solid sign past that. The monoslope has the greater force
there, and the sign has seven times the twist. The wind takes no such step, so each set of cases also acts on the far
side of 45 deg, and fades in a straight line to nothing at 0 or 90 deg. That is this project's own rule.
"""

import itertools
import math
from functools import lru_cache

import numpy as np

from optimizer.kinds import Array, Pressure, Ratio
from optimizer.model.check import Check
from optimizer.units import DEGREE, RATIO
from optimizer.worksheet.steps import clause, given
from problems.codes.asce7 import wind
from problems.codes.asce7.gust import RIGID_FACTOR
from problems.structures.solar_mount.case import MountCase, MountSite, SolarArray
from problems.structures.solar_mount.pressures import HALVES, LoadCase, level_parts, rail_places

SIDES = (("front", 1), ("back", -1))  # the sense of the force, toward the high edge
HIDDEN_TILT = 30 * DEGREE  # By this tilt the level members lie within the array's outline.
LOWEST, HIGHEST = 0.25, 1.0  # h/L of ASCE 7 Figure 27.3-4
FLAT_TILT, LOWEST_IF_FLAT = 5 * DEGREE, 0.05  # Figure 27.3-7 covers these, with less force than 27.3-4's first row.
FAR_HALF = 0.5  # of a user's coefficients, on the half of the row that a gust misses
_FLOW_NAMES = {"clear": "", "obstructed": ", obstructed"}


def is_sign(tilt: float) -> bool:
    return tilt > wind.STEEPEST_ROOF


def height_ratio(array: SolarArray, tilt: float) -> float:
    """h/L of a monoslope."""
    return array.mean_height / (array.slope_length * math.cos(tilt))


def height_check(case: MountCase) -> Check:
    """Near the ground the flow under an array is choked, and the standard gives no coefficients."""
    array = case.array
    tilts = [min(tilt, 45 * DEGREE) for tilt in array.tilt]
    pairs = [(LOWEST_IF_FLAT if tilt < FLAT_TILT else LOWEST, height_ratio(array, tilt)) for tilt in tilts]
    minimum, ratio = max(pairs, key=lambda pair: pair[0] / pair[1])
    source = "ASCE 7 Figures 27.3-4 and 27.3-7: the minimum h/L"
    return Check("wind_height", minimum, ratio, RATIO, source, "detailing", applies=not case.wind.zones)


def exposed_share(tilt: Array) -> Array:
    """How much of the beams and the cross tube the wind meets from the front or the back."""
    return np.maximum(1 - tilt / HIDDEN_TILT, 0)


def _monoslope_share(tilt: float) -> float:
    return min(2 - tilt / (45 * DEGREE), 1)


def _sign_share(tilt: float) -> float:
    return min(tilt / (45 * DEGREE), 1)


def pressure_at(site: MountSite, z: float, speed: float) -> float:
    """The velocity pressure at a height."""
    Kz, Ke = wind.exposure_coefficient(site.standard, site.exposure, z), wind.elevation_factor(site.elevation)
    Kd = site.directionality_factor if site.standard == "ASCE 7-16" else 1.0
    return float(wind.velocity_pressure(Kz, site.topographic_factor, Kd, Ke, speed))


def _speed(case: MountCase, tilt: float) -> float:
    return (case.wind.is_operating(tilt) and case.wind.operating_speed) or case.site.wind_speed


def velocity_pressure(case: MountCase, tilt: float) -> float:
    """Velocity pressure at the mean height, or at the top of a sign."""
    height = sign_shape(case.array, tilt)[2] if is_sign(tilt) else case.array.mean_height
    return pressure_at(case.site, height, _speed(case, tilt))


@clause("p/C", "ASCE 7 27.3.2, 29.3.1: the pressure for a coefficient of 1")
def _gust_pressure(qh: Pressure, Kd: Ratio, G: Ratio) -> Pressure:
    return qh * Kd * G


def unit_pressure(case: MountCase, tilt: float, gust: float) -> float:
    Kd = 1.0 if case.site.standard == "ASCE 7-16" else case.site.directionality_factor
    return _gust_pressure(velocity_pressure(case, tilt), Kd, gust)


def _for_own_coefficients(case: MountCase, p: float) -> float:
    """A user's GCn includes the gusts on a rigid mount. A flexible one's higher factor still raises it."""
    return p / min(case.site.gust_factor or RIGID_FACTOR, RIGID_FACTOR)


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


def _across_slope(tilt: float, p: float, flow: wind.Flow) -> list[LoadCase]:
    if _monoslope_share(tilt) < 1e-9:
        return []
    pressures = p * _monoslope_share(tilt) * wind.monoslope_coefficients(min(tilt, 45 * DEGREE), flow)
    cases = []
    for (direction, case), pair in zip(wind.MONOSLOPE_CASES, pressures, strict=True):
        low_to_high, drag = (pair, p) if direction == 180 else (pair[::-1], -p)
        cases.append(LoadCase("W", f"{direction}{case}{_FLOW_NAMES[flow]}", low_to_high[:, None], forward_drag=drag))
    return cases


@lru_cache(maxsize=64)  # A study has one array at many sites.
def _along_beams_coefficients(array: SolarArray, flow: wind.Flow) -> dict[str, Array]:
    zones = [array.mean_height, 2 * array.mean_height]
    return {case: _by_strip(array, zones, CN) for case, CN in wind.ALONG_RIDGE[flow].items()}


def _along_beams(array: SolarArray, tilt: float, p: float, flow: wind.Flow) -> list[LoadCase]:
    on_glass = p * _monoslope_share(tilt)
    return [
        LoadCase("W", f"90{case}{_FLOW_NAMES[flow]}", on_glass * CN, lopsided=True, side_drag=p)
        for case, CN in _along_beams_coefficients(array, flow).items()
    ]


@lru_cache(maxsize=64)
def _sign_coefficients(array: SolarArray, tilt: float) -> dict[str, Array]:
    """Cf of each case, by [half, rail]. Case A is the mean of case B and its mirror image, so it never governs."""
    B, s, h = sign_shape(array, tilt)
    Cf, x = wind.sign_coefficient(B, s, h), rail_places(B, array.columns)
    spreads = {"B": Cf * (1 - 0.2 * B * x / np.mean(x**2))}  # B's resultant is 0.2 B off center
    if 2 * s <= B:
        spreads["C"] = _by_strip(array, [s * end for end in wind.OBLIQUE_ZONES], wind.oblique_coefficients(B, s, h))
    raised = 1 + HALVES * (4 * 0.05 * h / s if s > 0.9 * h else 0)  # on the ground, the resultant is 0.05 h higher
    return {case: raised * spread for case, spread in spreads.items()}


def _on_sign(array: SolarArray, tilt: float, p: float) -> list[LoadCase]:
    """The pressure acts square to the array, and so has the sign's force as its level part."""
    if _sign_share(tilt) < 1e-9:
        return []
    on_glass = p * _sign_share(tilt)
    by_case = _sign_coefficients(array, tilt)
    return [
        LoadCase("W", f"{side} {case}", sense * on_glass * Cf, lopsided=True, forward_drag=sense * p)
        for side, sense in SIDES
        for case, Cf in by_case.items()
    ]


def _by_zone(case: MountCase, tilt: float, p: float) -> list[LoadCase]:
    """A user's force and moment, each both ways. The moment is a step in pressure at the middle of the slope."""
    array = case.array
    zones = case.wind.zones_at(tilt)
    ends = np.cumsum([zone.length or array.width for zone in zones]).tolist()

    def by_rail(coefficients: list[float]) -> Array:
        left = _by_strip(array, ends, np.abs([*coefficients, 0.0]))[: array.columns]
        return _for_own_coefficients(case, p) * np.concatenate([left, left[::-1]])

    step = 4 * HALVES * by_rail([zone.moment for zone in zones])
    forces = {"down": by_rail([zone.down for zone in zones]), "up": -by_rail([zone.up for zone in zones])}
    cases = [LoadCase("W", "90", 0.0, side_drag=p)]
    for (name, force), (edge, sense) in itertools.product(forces.items(), (("high", 1), ("low", -1))):
        way = 1 if name == "down" else -1
        even = LoadCase("W", f"{name}, {edge}", force + way * sense * step, forward_drag=way * p)
        cases.append(even)
        if case.site.eccentric_wind:
            uneven = even.normal * np.repeat([1.0, FAR_HALF], array.columns)
            cases.append(even._replace(name=f"{even.name}, left", normal=uneven, lopsided=True))
    return cases


def _minimum(tilt: float, p: float) -> list[LoadCase]:
    on_outline = wind.MIN_PRESSURE * math.sin(tilt)
    return [
        LoadCase(
            "W", f"minimum, {side}", *level_parts(sense * on_outline, tilt), leads_only=True, forward_drag=sense * p
        )
        for side, sense in SIDES
    ]


def _cladding_minimum(case: MountCase, tilt: float) -> float:
    return 0.0 if case.wind.is_operating(tilt) else wind.MIN_PRESSURE


def cladding_pressures(case: MountCase, tilt: float, p: float) -> Array:
    """Pressures on an edge rail, by [overhang or span, toward the glass or away], each for its effective area."""
    array = case.array
    if case.wind.cladding:
        own = max(_for_own_coefficients(case, p) * case.wind.cladding, _cladding_minimum(case, tilt))
        return np.array([[own, -own], [own, -own]])
    strip = array.width / (2 * array.columns)
    a = wind.edge_zone(min(array.width, array.slope_length * math.cos(tilt)), array.mean_height)
    on_glass = p * _monoslope_share(tilt)
    minimum = _cladding_minimum(case, tilt)
    found = []
    for part, length in (("overhang", (array.slope_length - case.arm_length) / 2), ("span", case.arm_length)):
        area = wind.effective_area(length, strip)
        by_flow = [wind.cladding_coefficients(min(tilt, 45 * DEGREE), area, a, flow) for flow in case.wind.flows]
        source = f"ASCE 7-16 Figure 30.7-1, {case.wind.flow} flow, zone 3"
        down = given(f"CN, {part}, down", max(CN for CN, _ in by_flow), RATIO, source)
        up = given(f"CN, {part}, up", min(CN for _, CN in by_flow), RATIO, source)
        found.append((max(on_glass * down, minimum), min(on_glass * up, -minimum)))
    return np.array(found)


def fastener_suction(case: MountCase, tilt: float, p: float, area: float) -> float:
    """On a fastener at the edge, whose effective area is the one that it holds (26.2)."""
    if case.wind.cladding:
        return float(cladding_pressures(case, tilt, p).max())
    array = case.array
    a = wind.edge_zone(min(array.width, array.slope_length * math.cos(tilt)), array.mean_height)
    CN = min(wind.cladding_coefficients(min(tilt, 45 * DEGREE), area, a, flow)[1] for flow in case.wind.flows)
    return max(-p * _monoslope_share(tilt) * float(CN), _cladding_minimum(case, tilt))


def _cladding(case: MountCase, tilt: float, p: float) -> list[LoadCase]:
    """A short overhang's higher pressure would relieve the span, so the span's own acts throughout as well."""
    cases, short_overhangs = [], case.array.slope_length < 3 * case.arm_length
    for sense, overhang, span in zip(("down", "up"), *cladding_pressures(case, tilt, p), strict=True):
        cases.append(LoadCase("W", f"cladding, {sense}", span, overhang=overhang - span, rails_only=True))
        if short_overhangs:
            cases.append(LoadCase("W", f"cladding on the span, {sense}", span, rails_only=True))
    return cases


def _by_the_standard(case: MountCase, tilt: float, p: float) -> list[LoadCase]:
    cases = []
    for flow in case.wind.flows:
        cases += _across_slope(tilt, p, flow) + _along_beams(case.array, tilt, p, flow)
    if is_sign(tilt) or case.site.eccentric_wind:
        cases += _on_sign(case.array, tilt, p)
    return cases


def wind_cases(case: MountCase, tilt: float, gust: float) -> list[LoadCase]:
    """The wind cases, which are the same and in the same order for every `gust`."""
    p = unit_pressure(case, tilt, gust)
    cases = _by_zone(case, tilt, p) if case.wind.zones else _by_the_standard(case, tilt, p)
    if not case.wind.is_operating(tilt):  # The minimum belongs to the design storm.
        cases += _minimum(tilt, p)
    return cases + _cladding(case, tilt, p)


def wind_on_ice(case: MountCase, tilt: float, winds: list[LoadCase]) -> list[LoadCase]:
    """The same cases at the speed that comes with the ice, but for the minimum."""
    if not (case.ice.thickness and case.ice.wind_speed):
        return []
    scale = (case.ice.wind_speed / _speed(case, tilt)) ** 2
    scaled = ("normal", "forward_drag", "side_drag", "overhang")
    return [
        each._replace(kind="Wi", **{name: scale * getattr(each, name) for name in scaled})
        for each in winds
        if not each.leads_only
    ]
