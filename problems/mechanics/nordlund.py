"""Nordlund's method for piles of one section in sand: FHWA GEC 12 (FHWA-NHI-16-009) 7.2.1.3.1.

The charts are as geotech-references (S. O'Connell, MIT) digitizes them. Each is held at its edge, except that K delta
and the limit on the toe go on falling in looser sand.
"""

from collections.abc import Sequence

import numpy as np

from optimizer.kinds import Angle, Area, Array, Pressure, Ratio
from optimizer.units import DEGREE, FOOT, PSF
from optimizer.worksheet.steps import clause

# Figure 7-9, by the displaced volume in ft^3/ft
_VOLUMES = (0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 1.0, 1.2, 1.4, 1.6, 1.9)
_PIPE = (0.344, 0.411, 0.464, 0.514, 0.560, 0.594, 0.655, 0.700, 0.735, 0.763, 0.798)
_PRECAST = (0.467, 0.525, 0.579, 0.629, 0.672, 0.706, 0.767, 0.813, 0.849, 0.878, 0.913)
_H_PILE = (0.08, 0.10, 0.15, 0.20, 0.30, 0.40, 0.52), (0.731, 0.747, 0.791, 0.823, 0.887, 0.933, 0.979)

# Tables 7-6 and 7-7, for 0.1, 1 and 10 ft^3/ft. The tables start at 25 deg; the first column extends their slope.
_K_ANGLES = (20, 25, 30, 35, 40)
_K_DELTA = (0.55, 0.70, 0.85, 1.15, 1.70), (0.55, 0.85, 1.15, 1.75, 3.00), (0.55, 1.00, 1.45, 2.35, 4.30)

# Figure 7-14, for delta / phi of 0.2 to 1
_CF_ANGLES = (20, 25, 30, 35, 40, 45)
_CF = (
    (0.740, 0.661, 0.580, 0.488, 0.370, 0.241),
    (0.825, 0.759, 0.689, 0.612, 0.525, 0.431),
    (0.905, 0.864, 0.817, 0.757, 0.691, 0.620),
    (0.976, 0.966, 0.945, 0.917, 0.886, 0.841),
    (1.0,) * 6,
)

# Figure 7-16, with alpha t for depths of 20, 30 and 45 widths
_TOE_ANGLES = (20, 25, 30, 33, 35, 37, 40, 43, 45)
_ALPHA_T = (
    (0.365, 0.470, 0.580, 0.649, 0.682, 0.707, 0.750, 0.786, 0.800),
    (0.257, 0.390, 0.531, 0.621, 0.669, 0.707, 0.750, 0.786, 0.800),
    (0.178, 0.320, 0.491, 0.595, 0.657, 0.707, 0.750, 0.786, 0.800),
)
_NQ = (8.18, 15.0, 30.1, 46.5, 63.8, 89.8, 160.4, 296.5, 475.0)

# Figure 7-15, in tsf. It starts at 30 deg; the first point extends its fall of 30 % a degree.
_LIMIT_ANGLES = (20, *range(30, 44), 43.75)
_LIMITS = (0.2, 7.1, 10.1, 16.0, 24.5, 35.9, 53.7, 75.2, 102.3, 133.6, 168.3, 208.5, 251.6, 296.0, 339.2, 368.0)


def between_curves(x: Array, xs: Sequence[float], at: Array, labels: Sequence[float], curves: Array) -> Array:
    """Reads a chart of labelled curves: along each at `x`, then across them at `at`."""
    weights = (np.interp(at, labels, row) for row in np.eye(len(labels)))
    return sum(weight * np.interp(x, xs, curve) for weight, curve in zip(weights, curves, strict=True))


def friction_ratio(is_pipe: Array, is_concrete: Array, area: Area) -> Ratio:
    """delta / phi. `area` is the volume displaced by each length of pile."""
    V = area / FOOT**2
    solid = np.where(is_pipe, np.interp(V, _VOLUMES, _PIPE), np.interp(V, _VOLUMES, _PRECAST))
    return np.where(is_pipe | is_concrete, solid, np.interp(V, *_H_PILE))


def k_delta(phi: Angle, area: Area) -> Ratio:
    return between_curves(phi / DEGREE, _K_ANGLES, np.log10(area / FOOT**2), (-1, 0, 1), _K_DELTA)


def correction(phi: Angle, ratio: Ratio) -> Ratio:
    return between_curves(phi / DEGREE, _CF_ANGLES, ratio, (0.2, 0.4, 0.6, 0.8, 1.0), _CF)


def shaft_factor(phi: Angle, ratio: Ratio, area: Area) -> Ratio:
    """The shaft's unit resistance over the effective vertical stress."""
    return k_delta(phi, area) * correction(phi, ratio) * np.sin(ratio * phi)


def depth_factor(phi: Angle, depth_in_widths: Ratio) -> Ratio:
    return between_curves(phi / DEGREE, _TOE_ANGLES, depth_in_widths, (20, 30, 45), _ALPHA_T)


def bearing_factor(phi: Angle) -> Ratio:
    return np.exp(np.interp(phi / DEGREE, _TOE_ANGLES, np.log(_NQ)))


def toe_limit(phi: Angle) -> Pressure:
    return np.exp(np.interp(phi / DEGREE, _LIMIT_ANGLES, np.log(_LIMITS))) * 2000 * PSF


@clause("qp", "FHWA GEC 12 7.2.1.3.1")
def unit_toe(alpha_t: Ratio, Nq: Ratio, sigma_p: Pressure, qL: Pressure) -> Pressure:
    return np.minimum(alpha_t * Nq * sigma_p, qL)
