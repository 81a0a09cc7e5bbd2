"""Chapter J: a web under a concentrated force, fillet welds and bolts. Strengths are nominal."""

from typing import NamedTuple

import numpy as np

from optimizer.kinds import Force, ForcePerLength, Length, Moment, Ratio, Size, Stress
from optimizer.model.space import Rows
from optimizer.units import INCH, KSI
from optimizer.worksheet.steps import clause
from problems.codes.aisc360.common import E

BOLT_SHEAR = {"A307": 27 * KSI, "A325-N": 54 * KSI, "A325-X": 68 * KSI, "A490-N": 68 * KSI, "A490-X": 84 * KSI}  # J3.2


class Factors(NamedTuple):
    phi: Ratio
    omega: Ratio


YIELDING, RUPTURE = Factors(1.00, 1.50), Factors(0.75, 2.00)
SIDESWAY = Factors(0.85, 1.76)
PLASTIFICATION = Factors(0.90, 1.67)


@clause("φ Rn", "AISC 360-16 B3.1")
def design_strength(Rn: Force, factors: Factors) -> Force:
    return factors.phi * Rn


@clause("Rn/Ω", "AISC 360-16 B3.2")
def allowable_strength(Rn: Force, factors: Factors) -> Force:
    return Rn / factors.omega


@clause("Rn", "AISC 360-16 J10.2")
def web_yielding(section: Rows, Fy: Stress, lb: Size, to_end: Size, webs: Ratio) -> Force:
    k: Size = (section.d - section.h) / 2
    return webs * Fy * section.tw * (np.where(to_end > section.d, 5, 2.5) * k + lb)


@clause("Rn", "AISC 360-16 J10.3")
def web_crippling(section: Rows, Fy: Stress, lb: Size, to_end: Size, webs: Ratio, Qf: Ratio = 1.0) -> Force:
    spread: Ratio = np.where(
        to_end >= section.d / 2,
        3 * lb / section.d,
        np.where(lb / section.d <= 0.2, 3 * lb / section.d, 4 * lb / section.d - 0.2),
    )
    root: Stress = np.sqrt(E * Fy * section.tf / section.tw)
    factor: Ratio = np.where(to_end >= section.d / 2, 0.80, 0.40)
    return webs * factor * section.tw**2 * (1 + spread * (section.tw / section.tf) ** 1.5) * root * Qf


@clause("Rn", "AISC 360-16 J10.4")
def web_sidesway(section: Rows, Lb: Length, U: Ratio, restraint: Ratio) -> Force:
    """Strength in web sidesway buckling.

    `restraint` is 1 where the loaded flange cannot rotate, and else 0. `U` is the moment over the yield moment.
    """
    Cr: Stress = np.where(U < 1, 960_000 * KSI, 480_000 * KSI)
    return Cr * section.tw**3 * section.tf / section.h**2 * (restraint + 0.4 * sidesway_ratio(section, Lb) ** 3)


@clause("ratio", "AISC 360-16 J10.4")
def sidesway_ratio(section: Rows, Lb: Length) -> Ratio:
    """The limit state applies up to 2.3 where the loaded flange cannot rotate, and else up to 1.7."""
    return section.h / section.tw / (Lb / section.bf)


@clause("U", "AISC 360-16 J10.4, Table K2.1")
def moment_utilization(section: Rows, Fy: Stress, M: Moment, alpha: Ratio) -> Ratio:
    """The bending stress at a concentrated force over Fy. `alpha` raises an ASD moment to strength level."""
    return alpha * M / (Fy * section.Sx)


@clause("Qf", "AISC 360-16 Table K3.2")
def rectangular_stress_factor(U: Ratio) -> Ratio:
    """Chord stress factor for a force across the whole width, on the face in compression."""
    return np.clip(1.3 - 0.4 * U, 0.4, 1)


@clause("Rn", "AISC 360-10 Table K1.1")
def wall_plastification(section: Rows, Fy: Stress, lb: Size, to_end: Size, U: Ratio) -> Force:
    """A round tube bears along a line, as under a longitudinal plate. An open end within a diameter halves it."""
    U_wall: Ratio = np.minimum(U, 1)
    Qf: Ratio = 1 - 0.3 * U_wall * (1 + U_wall)
    near_end: Ratio = np.where(to_end < section.d, 0.5, 1)
    return near_end * 5.5 * Fy * section.tw**2 * (1 + 0.25 * lb / section.d) * Qf


@clause("rn", "AISC 360-16 J2.4")
def fillet_strength(FEXX: Stress, size: Size) -> ForcePerLength:
    return 0.60 * FEXX * size / np.sqrt(2)


@clause("minimum size", "AISC 360-16 Table J2.4")
def min_fillet(t: Size) -> Size:
    return np.where(
        t <= 0.25 * INCH,
        INCH / 8,
        np.where(t <= 0.5 * INCH, 3 * INCH / 16, np.where(t <= 0.75 * INCH, 4, 5) * INCH / 16),
    )


@clause("Rn", "AISC 360-16 J4.2")
def shear_on_plane(F: Stress, t: Size, length: Size) -> Force:
    """Yielding with Fy, or rupture with Fu."""
    return 0.60 * F * t * length


@clause("Rn", "AISC 360-16 J3.6")
def bolt_shear(Fnv: Stress, diameter: Size, planes: Ratio) -> Force:
    return planes * Fnv * np.pi * diameter**2 / 4


@clause("Rn", "AISC 360-16 J3.10(a)")
def bolt_bearing(Fu: Stress, t: Size, diameter: Size, pitch: Size, edge: Size) -> Force:
    """Bearing or tearout at a standard hole, toward the next hole or the nearest edge."""
    hole: Size = diameter + np.where(diameter < 1 * INCH, INCH / 16, INCH / 8)
    lc: Size = np.minimum(pitch - hole, edge - hole / 2)
    return np.minimum(2.4 * diameter, 1.2 * lc) * t * Fu
