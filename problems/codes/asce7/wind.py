"""Wind on an open monoslope, on a solid sign, and on their parts: Chapters 26, 27, 29 and 30."""

from functools import lru_cache
from typing import Literal, TypeAlias

import numpy as np

from optimizer.kinds import Area, Array, Length, Pressure, Ratio, Size, Speed
from optimizer.units import DEGREE, FOOT, MPH, PSF
from optimizer.worksheet.steps import clause
from problems.codes.asce7.combinations import Standard

Exposure: TypeAlias = Literal["B", "C", "D"]
Flow: TypeAlias = Literal["clear", "obstructed"]  # under a free roof: obstructed if more than half is blocked

STEEPEST_ROOF = 45 * DEGREE * (1 + 1e-9)
MIN_PRESSURE = 16 * PSF  # on the area projected on a vertical plane, 27.1.5 and 29.7; on cladding, 30.2.2

# Table 26.11-1: the constant of Kz, α and zg
_TERRAIN = {
    "ASCE 7-16": {"B": (2.01, 7.0, 1200 * FOOT), "C": (2.01, 9.5, 900 * FOOT), "D": (2.01, 11.5, 700 * FOOT)},
    "ASCE 7-22": {"B": (2.41, 7.5, 3280 * FOOT), "C": (2.41, 9.8, 2460 * FOOT), "D": (2.41, 11.5, 1935 * FOOT)},
}

# Figure 27.3-4, by tilt in steps of 7.5 degrees: windward then leeward for each of MONOSLOPE_CASES.
# At 0 degrees the wind meets the high edge first, and at 180 the low edge. Positive acts toward the top surface.
MONOSLOPE_CASES = ((0, "A"), (0, "B"), (180, "A"), (180, "B"))
_CLEAR = np.array([
    [1.2, 0.3, -1.1, -0.1, 1.2, 0.3, -1.1, -0.1],
    [-0.6, -1.0, -1.4, 0.0, 0.9, 1.5, 1.6, 0.3],
    [-0.9, -1.3, -1.9, 0.0, 1.3, 1.6, 1.8, 0.6],
    [-1.5, -1.6, -2.4, -0.3, 1.7, 1.8, 2.2, 0.7],
    [-1.8, -1.8, -2.5, -0.5, 2.1, 2.1, 2.6, 1.0],
    [-1.8, -1.8, -2.4, -0.6, 2.1, 2.2, 2.7, 1.1],
    [-1.6, -1.8, -2.3, -0.7, 2.2, 2.5, 2.6, 1.4],
])  # fmt: skip
_OBSTRUCTED = np.array([
    [-0.5, -1.2, -1.1, -0.6, -0.5, -1.2, -1.1, -0.6],
    [-1.0, -1.5, -1.7, -0.8, -0.2, -1.2, 0.8, -0.3],
    [-1.1, -1.5, -2.1, -0.6, 0.4, -1.1, 1.2, -0.3],
    [-1.5, -1.7, -2.3, -0.9, 0.5, -1.0, 1.3, 0.0],
    [-1.5, -1.8, -2.3, -1.1, 0.6, -1.0, 1.6, 0.1],
    [-1.5, -1.8, -2.2, -1.1, 0.7, -0.9, 1.9, 0.3],
    [-1.3, -1.8, -1.9, -1.2, 0.8, -0.9, 2.1, 0.4],
])  # fmt: skip

# Figure 27.3-7: within h of the windward edge, to 2 h, and beyond
ALONG_RIDGE = {
    "clear": {"A": (-0.8, -0.6, -0.3), "B": (0.8, 0.5, 0.3)},
    "obstructed": {"A": (-1.2, -0.9, -0.6), "B": (0.5, 0.5, 0.3)},
}

# Figure 29.3-1, cases A and B, by s / h (rows) and B / s (columns)
_CLEARANCES = (0.16, 0.2, 0.3, 0.5, 0.7, 0.9, 1.0)
_ASPECTS = (0.05, 0.1, 0.2, 0.5, 1, 2, 4, 5, 10, 20, 30, 45)
_SIGN = np.array([
    [1.95, 1.90, 1.85, 1.85, 1.80, 1.80, 1.85, 1.85, 1.85, 1.90, 1.90, 1.95],
    [1.95, 1.90, 1.85, 1.80, 1.80, 1.80, 1.80, 1.80, 1.85, 1.90, 1.90, 1.95],
    [1.95, 1.90, 1.85, 1.80, 1.80, 1.80, 1.80, 1.80, 1.80, 1.85, 1.85, 1.85],
    [1.95, 1.85, 1.80, 1.75, 1.75, 1.70, 1.70, 1.70, 1.70, 1.70, 1.70, 1.75],
    [1.90, 1.85, 1.75, 1.70, 1.65, 1.60, 1.60, 1.55, 1.55, 1.55, 1.55, 1.55],
    [1.85, 1.75, 1.70, 1.60, 1.55, 1.50, 1.45, 1.45, 1.40, 1.40, 1.40, 1.40],
    [1.80, 1.70, 1.65, 1.55, 1.45, 1.40, 1.35, 1.35, 1.30, 1.30, 1.30, 1.30],
])  # fmt: skip

# Case C, by zone (rows) and B / s (columns). A zone that a short sign lacks repeats the first value given.
OBLIQUE_ZONES = (1, 2, 3, 4, 5, 10)  # where each but the last ends, in multiples of s
_OBLIQUE_ASPECTS = (2, 3, 4, 5, 6, 7, 8, 9, 10, 13, 45)
_OBLIQUE = np.array([
    [2.25, 2.60, 2.90, 3.10, 3.30, 3.40, 3.55, 3.65, 3.75, 4.00, 4.30],
    [1.50, 1.70, 1.90, 2.00, 2.15, 2.25, 2.30, 2.35, 2.45, 2.60, 2.55],
    [1.15, 1.15, 1.30, 1.45, 1.55, 1.65, 1.70, 1.75, 1.85, 2.00, 1.95],
    [1.10, 1.10, 1.10, 1.05, 1.05, 1.05, 1.05, 1.00, 0.95, 1.50, 1.85],
    [1.10, 1.10, 1.10, 1.05, 1.05, 1.05, 1.05, 1.00, 0.95, 1.35, 1.85],
    [1.10, 1.10, 1.10, 1.05, 1.05, 1.05, 1.05, 1.00, 0.95, 0.90, 1.10],
    [0.55, 0.55, 0.55, 0.55, 0.55, 0.55, 0.55, 0.55, 0.55, 0.55, 0.55],
])  # fmt: skip

# 7-16 Figure 30.7-1, zone 3: CN toward the top surface and away from it, by tilt (columns) for an effective
# wind area up to a², up to 4 a², and beyond.
_CLADDING_TILTS = np.array([0, 7.5, 15, 30, 45]) * DEGREE
_CLADDING = {
    "clear": (
        ((2.4, 3.2, 3.6, 5.2, 5.2), (-3.3, -4.2, -3.8, -5.0, -4.6)),
        ((1.8, 2.4, 2.7, 3.9, 3.9), (-1.7, -2.1, -2.9, -3.8, -3.5)),
        ((1.2, 1.6, 1.8, 2.6, 2.6), (-1.1, -1.4, -1.9, -2.5, -2.3)),
    ),
    "obstructed": (
        ((1.0, 1.6, 2.4, 3.2, 4.2), (-3.6, -5.1, -4.2, -4.6, -3.8)),
        ((0.8, 1.2, 1.8, 2.4, 3.2), (-1.8, -2.6, -3.2, -3.5, -2.9)),
        ((0.5, 0.8, 1.2, 1.6, 2.1), (-1.2, -1.7, -2.1, -2.3, -1.9)),
    ),
}

FLAT_MEMBER = 2.0  # Cf of a flat-sided member of an open frame, Figure 29.4-2


def exposure_coefficient(standard: Standard, exposure: Exposure, z: float) -> float:
    return _exposure_coefficient(z, *_TERRAIN[standard][exposure])


@clause("Kz", "ASCE 7 Table 26.10-1")
def _exposure_coefficient(z: Length, k: Ratio, alpha: Ratio, zg: Length) -> Ratio:
    return k * (np.maximum(z, 15 * FOOT) / zg) ** (2 / alpha)


@clause("Ke", "ASCE 7 Table 26.9-1")
def elevation_factor(elevation: Length) -> Ratio:
    return np.exp(-0.0000362 * elevation / FOOT)


@clause("qh", "ASCE 7 26.10.2")
def velocity_pressure(Kz: Ratio, Kzt: Ratio, Kd: Ratio, Ke: Ratio, V: Speed) -> Pressure:
    """Velocity pressure. 7-22 moves Kd from here to the design pressure, so give it 1."""
    return 0.00256 * PSF * Kz * Kzt * Kd * Ke * (V / MPH) ** 2


def monoslope_coefficients(tilt: float, flow: Flow = "clear") -> Array:
    """CN for each of MONOSLOPE_CASES, windward then leeward. Below 7.5 degrees the first row holds."""
    table = _CLEAR if flow == "clear" else _OBSTRUCTED
    place = tilt / (7.5 * DEGREE)
    row = min(int(place + 1e-9), len(table) - 2)
    share = place - row if row else 0.0
    return (table[row] + share * (table[row + 1] - table[row])).reshape(-1, 2)


def sign_coefficient(B: float, s: float, h: float) -> float:
    """Cf of a sign B wide and s tall, with its top at h."""
    return float(np.interp(s / h, _CLEARANCES, [np.interp(B / s, _ASPECTS, row) for row in _SIGN]))


def oblique_coefficients(B: float, s: float, h: float) -> Array:
    """Cf of each zone from the windward end. The case applies where B / s is 2 or more."""
    return min(1.8 - s / h, 1) * np.array([np.interp(B / s, _OBLIQUE_ASPECTS, row) for row in _OBLIQUE])


def round_member_coefficient(D: Size, q: Pressure) -> Ratio:
    """Cf of a round member of an open frame, Figure 29.4-2: 1.2 up to D √q of 2.5 (ft, psf), and 0.8 past it.

    Just past that speed the force is held at its value there, which a lesser wind reaches.
    """
    return np.clip(1.2 * 2.5**2 / ((D / FOOT) ** 2 * (q / PSF)), 0.8, 1.2)


@clause("a", "ASCE 7-16 Figure 30.7-1")
def edge_zone(least_width: Length, h: Length) -> Length:
    """The width of the zone along a free roof's edge. `least_width` is the roof's smaller dimension in plan."""
    return np.maximum(np.minimum(0.1 * least_width, 0.4 * h), np.maximum(0.04 * least_width, 3 * FOOT))


@clause("A", "ASCE 7 26.2, effective wind area")
def effective_area(span: Length, width: Length) -> Area:
    return span * np.maximum(width, span / 3)


@lru_cache(maxsize=256)  # A study has one array at many sites.
def cladding_coefficients(tilt: float, area: float, a: float, flow: Flow = "clear") -> tuple[float, ...]:
    """CN at the edge of an open monoslope: toward the top surface, and away from it."""
    band = 0 if area <= a**2 else 1 if area <= 4 * a**2 else 2
    return tuple(float(np.interp(tilt, _CLADDING_TILTS, row)) for row in _CLADDING[flow][band])
