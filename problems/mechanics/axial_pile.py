"""A driven pile's unit resistances in clay and on rock, the beta method, and settlement."""

import numpy as np

from optimizer.kinds import Angle, Array, Force, Length, Pressure, Ratio, SectionArea, Size, Stress
from optimizer.units import PSF
from optimizer.worksheet.steps import clause
from problems.mechanics.nordlund import between_curves

VESIC = "Vesic (1977), NCHRP Synthesis 42"

# FHWA GEC 12 Figure 7-17 in ksf, for depths of 10 and 40 widths, as geotech-references (MIT) digitizes it
_SU = (0, 0.25, 0.5, 0.8, 1.0, 1.3, 1.5, 1.8, 2.0, 2.2, 2.5, 2.8, 3.05, 3.45)
_STEEL = (
    (0, 0.23, 0.403, 0.660, 0.801, 0.965, 1.063, 1.164, 1.170, 1.127, 1.000, 0.858, 0.780, 0.780),
    (0, 0.26, 0.503, 0.784, 0.948, 1.140, 1.295, 1.456, 1.516, 1.581, 1.524, 1.408, 1.279, 1.279),
)
_CONCRETE = (
    (0, 0.26, 0.503, 0.784, 0.948, 1.140, 1.249, 1.359, 1.369, 1.328, 1.164, 1.004, 0.907, 0.827),
    (0, 0.26, 0.503, 0.784, 1.106, 1.346, 1.497, 1.695, 1.799, 1.819, 1.767, 1.633, 1.490, 1.367),
)


def api_adhesion(su: Pressure, stress: Pressure) -> Pressure:
    """API RP 2GEO 8.1.3."""
    psi = np.maximum(su, 1e-12) / np.maximum(stress, 1e-12)
    return su * np.minimum(0.5 * psi ** np.where(psi <= 1, -0.5, -0.25), 1)


def tomlinson_adhesion(su: Pressure, depth_in_widths: Ratio, is_concrete: Array) -> Pressure:
    """Tomlinson (1979), and never more than the clay's own strength."""
    ksf = 1000 * PSF
    steel, concrete = (between_curves(su / ksf, _SU, depth_in_widths, (10, 40), c) for c in (_STEEL, _CONCRETE))
    return np.minimum(np.where(is_concrete, concrete, steel) * ksf, su)


def at_rest_beta(phi: Angle) -> Ratio:
    """Burland (1973): a lower bound, as driving raises the pressure on the shaft."""
    return (1 - np.sin(phi)) * np.tan(phi)


@clause("qp", "FHWA GEC 12 7.2.1.3.2")
def clay_toe(su: Pressure) -> Pressure:
    return 9 * su


@clause("qp", "FHWA GEC 12 Table 7-9")
def beta_toe(Nt: Ratio, sigma_p: Pressure) -> Pressure:
    return Nt * sigma_p


@clause("qp", "The layer's stated limit, or its cone resistance")
def limited_toe(q_method: Pressure, q_limit: Pressure) -> Pressure:
    return np.minimum(q_method, q_limit)


@clause("qp", "Meyerhof (1976), near a weaker layer")
def toe_near_weak_layer(q_layer: Pressure, q_weak: Pressure, H: Length, reach: Length) -> Pressure:
    """Unit toe resistance near a weaker layer.

    `H` is the distance to the weaker layer, which is felt within `reach`.
    """
    return q_weak + (q_layer - q_weak) * H / reach


@clause("Rp")
def toe_resistance(qp: Pressure, Ap: SectionArea) -> Force:
    return qp * Ap


@clause("Rp", "Open tube: the lesser of plugged and coring")
def open_toe_resistance(qp: Pressure, Ap: SectionArea, A_steel: SectionArea, R_inside: Force) -> Force:
    return np.minimum(qp * Ap, qp * A_steel + R_inside)


@clause("Rp", "An H-pile with no plug bears on its steel alone")
def unplugged_toe_resistance(qp: Pressure, A_steel: SectionArea) -> Force:
    return qp * A_steel


@clause("Rp")
def partly_plugged_toe_resistance(open_share: Ratio, qp: Pressure, Ap: SectionArea) -> Force:
    return open_share * qp * Ap


@clause("Rs", "Soil that drags the pile down gives it no support; AASHTO LRFD 10.7.3.7")
def shaft_below_settling_soil(Rs_whole: Force, DD: Force) -> Force:
    """Where the depth of that soil is not known, it holds as much of the shaft's friction as it drags with."""
    return np.maximum(Rs_whole - DD, 0)


@clause("Rp", "On rock; AASHTO LRFD 10.7.3.2.3, 10.8.3.5.4c")
def rock_toe_resistance(qu: Stress, strength: Stress, A: SectionArea) -> Force:
    """Toe resistance on rock: no more than crushes the pile, whose material has `strength`."""
    return np.minimum(2.5 * qu, strength) * A


@clause("Rp", "On hard rock the pile's own strength governs; AASHTO LRFD 10.7.3.2.3")
def hard_rock_toe_resistance(strength: Stress, A: SectionArea) -> Force:
    return strength * A


@clause("s1", VESIC)
def shortening(Qp: Force, Qs: Force, alpha_s: Ratio, D: Length, L_free: Length, A: SectionArea, E: Stress) -> Size:
    """A pile's elastic shortening. `D` is the length in soil that holds the pile, and `L_free` the length above it."""
    return ((Qp + alpha_s * Qs) * D + (Qp + Qs) * L_free) / (A * E)


@clause("s2", VESIC)
def toe_settlement(Cp: Ratio, Qp: Force, b: Size, qp: Pressure) -> Size:
    return Cp * Qp / (b * qp)


@clause("s3", VESIC)
def shaft_settlement(Cp: Ratio, Qs: Force, D: Length, b: Size, qp: Pressure) -> Size:
    Cs: Ratio = (0.93 + 0.16 * np.sqrt(D / b)) * Cp
    return Cs * Qs / (D * qp)


@clause("s", VESIC)
def pile_settlement(s1: Size, s2: Size, s3: Size) -> Size:
    return s1 + s2 + s3


@clause("sg", VESIC)
def group_settlement(s: Size, Bg: Length, b: Size) -> Size:
    """A group's settlement, from one pile's settlement under the mean load. `Bg` is the group's width."""
    return s * np.sqrt(np.maximum(Bg / b, 1))
