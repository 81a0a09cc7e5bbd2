"""Chapter H and Appendix 8. Forces come in as magnitudes, and ratios as required over available strength."""

import numpy as np

from optimizer.kinds import Force, Inertia, Length, Moment, Ratio, Stress
from optimizer.model.space import Rows
from optimizer.worksheet.steps import clause
from problems.codes.aisc360.common import E, by_shape


@clause("interaction", "AISC 360-16 H1.1")
def interaction(axial: Ratio, major: Ratio, minor: Ratio = 0.0) -> Ratio:
    return np.where(axial >= 0.2, axial + 8 / 9 * (major + minor), axial / 2 + major + minor)


@clause("interaction", "AISC 360-16 H3.2")
def interaction_with_torsion(axial: Ratio, major: Ratio, minor: Ratio, shear: Ratio, torsion: Ratio) -> Ratio:
    return np.where(torsion > 0.2, axial + major + minor + (shear + torsion) ** 2, interaction(axial, major, minor))


def torsional_strength(section: Rows, Fy: Stress, length: Length) -> Moment:
    """Nominal torsional strength of a tube. An open shape is given none."""
    return by_shape(
        section,
        lambda: np.nan * section.A,
        lambda: round_torsion(section, Fy, length),
        lambda: tube_torsion(section, Fy),
    )


@clause("φ Tn", "AISC 360-16 H3.1")
def design_torsion(Tn: Moment) -> Moment:
    return 0.90 * Tn


@clause("Tn", "AISC 360-16 H3.1(a)")
def round_torsion(section: Rows, Fy: Stress, L: Length) -> Moment:
    ratio: Ratio = section.d / section.tw
    F_buckling: Stress = np.maximum(1.23 * E / (np.sqrt(L / section.d) * ratio**1.25), 0.60 * E / ratio**1.5)
    return np.minimum(F_buckling, 0.6 * Fy) * section.C


@clause("Tn", "AISC 360-16 H3.1(b)")
def tube_torsion(section: Rows, Fy: Stress) -> Moment:
    ratio: Ratio = section.h / section.tw
    Fcr: Stress = np.where(
        ratio <= 3.07 * np.sqrt(E / Fy),
        0.6 * Fy * np.minimum(2.45 * np.sqrt(E / Fy) / ratio, 1),
        0.458 * np.pi**2 * E / ratio**2,
    )
    return Fcr * section.C


@clause("B1", "AISC 360-16 Appendix 8.2.1")
def member_amplifier(P: Force, inertia: Inertia, Lc: Length, Cm: Ratio = 1.0, alpha: Ratio = 1.0) -> Ratio:
    """Moment amplifier B1, which is infinite once the member buckles. `alpha` is 1.0 for LRFD and 1.6 for ASD."""
    Pe: Force = np.pi**2 * E * inertia / Lc**2
    return np.where(alpha * P < Pe, np.maximum(Cm / (1 - alpha * P / Pe), 1), np.inf)


@clause("B2", "AISC 360-16 Appendix 8.2.2")
def sway_amplifier(P: Force, Pe_story: Force, alpha: Ratio = 1.0) -> Ratio:
    """Moment amplifier B2, which is infinite once the story buckles."""
    return np.where(alpha * P < Pe_story, np.maximum(1 / (1 - alpha * P / Pe_story), 1), np.inf)
