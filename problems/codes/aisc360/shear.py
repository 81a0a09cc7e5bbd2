"""Chapter G."""

import numpy as np

from optimizer.kinds import Force, Length, Ratio, Size, Stress
from optimizer.model.space import Rows
from optimizer.worksheet.steps import clause
from problems.codes.aisc360.common import E, by_shape


def major_axis_shear(section: Rows, Fy: Stress, Lv: Length) -> Force:
    """Nominal shear strength of any shape. `Lv` runs from the greatest shear to none, and matters for round tubes."""
    return by_shape(
        section,
        lambda: i_shape_shear(section, Fy),
        lambda: round_shear(section, Fy, Lv),
        lambda: tube_shear(Fy, section.h, section.tw),
    )


def minor_axis_shear(section: Rows, Fy: Stress, Lv: Length) -> Force:
    """Nominal weak-axis shear strength of any shape. Its φ is 0.90 and its Ω 1.67."""
    return by_shape(
        section,
        lambda: flange_shear(section, Fy),
        lambda: round_shear(section, Fy, Lv),
        lambda: tube_shear(Fy, section.b, section.tw),
    )


@clause("Vny", "AISC 360-16 G6")
def flange_shear(section: Rows, Fy: Stress) -> Force:
    return 2 * 0.6 * Fy * section.bf * section.tf * shear_buckling_coefficient(Fy, section.b / section.tf, 1.2)


@clause("Vn/Ω", "AISC 360-16 G1, G2.1(a)")
def allowable_shear(section: Rows, Fy: Stress, Vn: Force) -> Force:
    omega: Ratio = np.where(section.is_i & (section.h / section.tw <= 2.24 * np.sqrt(E / Fy)), 1.50, 1.67)
    return Vn / omega


@clause("φ Vn", "AISC 360-16 G1, G2.1(a)")
def design_shear(section: Rows, Fy: Stress, Vn: Force) -> Force:
    phi: Ratio = np.where(section.is_i & (section.h / section.tw <= 2.24 * np.sqrt(E / Fy)), 1.00, 0.90)
    return phi * Vn


@clause("Vn", "AISC 360-16 G2.1")
def i_shape_shear(section: Rows, Fy: Stress) -> Force:
    Cv1: Ratio = np.minimum(1.10 * np.sqrt(5.34 * E / Fy) / (section.h / section.tw), 1)
    return 0.6 * Fy * section.d * section.tw * Cv1


@clause("Cv2", "AISC 360-16 G2.2")
def shear_buckling_coefficient(Fy: Stress, slenderness: Ratio, kv: Ratio) -> Ratio:
    return np.where(
        slenderness <= 1.37 * np.sqrt(kv * E / Fy),
        np.minimum(1.10 * np.sqrt(kv * E / Fy) / slenderness, 1),
        1.51 * kv * E / (slenderness**2 * Fy),
    )


@clause("Vn", "AISC 360-16 G4")
def tube_shear(Fy: Stress, h: Size, t: Size) -> Force:
    return 0.6 * Fy * 2 * h * t * shear_buckling_coefficient(Fy, h / t, 5)


@clause("Vn", "AISC 360-16 G5")
def round_shear(section: Rows, Fy: Stress, Lv: Length) -> Force:
    slenderness: Ratio = section.d / section.tw
    F_buckling: Stress = np.maximum(
        1.60 * E / (np.sqrt(Lv / section.d) * slenderness**1.25), 0.78 * E / slenderness**1.5
    )
    return np.minimum(F_buckling, 0.6 * Fy) * section.A / 2
