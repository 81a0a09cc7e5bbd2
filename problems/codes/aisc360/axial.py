"""Chapters D and E."""

import numpy as np

from optimizer.kinds import Force, Length, Ratio, SectionArea, Size, Stress
from optimizer.model.space import Rows
from optimizer.worksheet.steps import clause
from problems.codes.aisc360.common import E, G, by_shape

MAX_SLENDERNESS = 200  # E2, user note


@clause("φ Pn", "AISC 360-16 D2(a), E1")
def design_axial(Pn: Force) -> Force:
    return 0.90 * Pn


@clause("Pn/Ω", "AISC 360-16 D2(a), E1")
def allowable_axial(Pn: Force) -> Force:
    return Pn / 1.67


@clause("Pn", "AISC 360-16 D2(a)")
def tensile_strength(section: Rows, Fy: Stress) -> Force:
    """Nominal strength in tensile yielding. Rupture belongs to the connection."""
    return Fy * section.A


@clause("Lc/r", "AISC 360-16 E2")
def slenderness(section: Rows, Lcx: Length, Lcy: Length) -> Ratio:
    return np.maximum(Lcx / section.rx, Lcy / section.ry)


@clause("Pn", "AISC 360-16 E3, E7")
def compressive_strength(section: Rows, Fy: Stress, Lcx: Length, Lcy: Length, Lcz: Length = 0.0) -> Force:
    """Give `Lcz` where an I shape is free to twist over a length greater than `Lcy` (E4)."""
    Fe_bending: Stress = np.pi**2 * E / np.maximum(slenderness(section, Lcx, Lcy), 0.001) ** 2
    Fe: Stress = (
        np.where(section.is_i, np.minimum(Fe_bending, torsional_buckling_stress(section, Lcz)), Fe_bending)
        if np.any(Lcz > 0)
        else Fe_bending
    )
    Fcr: Stress = np.where(Fy / Fe <= 2.25, 0.658 ** (Fy / Fe) * Fy, 0.877 * Fe)
    Ae: SectionArea = by_shape(
        section,
        lambda: i_effective_area(section, Fy, Fcr),
        lambda: round_effective_area(section, Fy),
        lambda: tube_effective_area(section, Fy, Fcr),
    )
    return Fcr * Ae


@clause("Fe", "AISC 360-16 E4(a)")
def torsional_buckling_stress(section: Rows, Lcz: Length) -> Stress:
    return (np.pi**2 * E * section.Cw / Lcz**2 + G * section.J) / (section.Ix + section.Iy)


@clause("lost width", "AISC 360-16 E7.1")
def lost_width(b: Size, t: Size, lambda_r: Ratio, c1: Ratio, c2: Ratio, Fy: Stress, Fcr: Stress) -> Size:
    root: Ratio = c2 * lambda_r / (b / t) * np.sqrt(Fy / Fcr)
    return np.where(b / t <= lambda_r * np.sqrt(Fy / Fcr), 0, b * np.maximum(1 - (1 - c1 * root) * root, 0))


@clause("Ae", "AISC 360-16 E7.1, Table B4.1a")
def i_effective_area(section: Rows, Fy: Stress, Fcr: Stress) -> SectionArea:
    web: Size = lost_width(section.h, section.tw, 1.49 * np.sqrt(E / Fy), 0.18, 1.31, Fy, Fcr)
    flange: Size = lost_width(section.b, section.tf, 0.56 * np.sqrt(E / Fy), 0.22, 1.49, Fy, Fcr)
    return section.A - web * section.tw - 4 * flange * section.tf


@clause("Ae", "AISC 360-16 E7.1, Table B4.1a")
def tube_effective_area(section: Rows, Fy: Stress, Fcr: Stress) -> SectionArea:
    web: Size = lost_width(section.h, section.tw, 1.40 * np.sqrt(E / Fy), 0.20, 1.38, Fy, Fcr)
    flange: Size = lost_width(section.b, section.tw, 1.40 * np.sqrt(E / Fy), 0.20, 1.38, Fy, Fcr)
    return section.A - 2 * (web + flange) * section.tw


@clause("Ae", "AISC 360-16 E7.2")
def round_effective_area(section: Rows, Fy: Stress) -> SectionArea:
    ratio: Ratio = section.d / section.tw
    return np.where(
        ratio <= 0.11 * E / Fy,
        section.A,
        np.where(ratio < 0.45 * E / Fy, np.minimum(0.038 * E / (Fy * ratio) + 2 / 3, 1) * section.A, np.nan),
    )
