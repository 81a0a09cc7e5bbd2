"""Chapter F. A section outside a clause's scope gets NaN, which fails its check."""

import numpy as np

from optimizer.kinds import Length, Modulus, Moment, Ratio, SectionArea, Size, Stress
from optimizer.model.space import Rows
from optimizer.worksheet.steps import clause
from problems.codes.aisc360.common import E, by_shape

PHI: Ratio = 0.90
OMEGA: Ratio = 1.67


def major_axis_strength(section: Rows, Fy: Stress, Lb: Length = 0.0, Cb: Ratio = 1.0) -> Moment:
    """Nominal flexural strength of any shape about its major axis."""
    return by_shape(
        section,
        lambda: i_shape_strength(section, Fy, Lb, Cb),
        lambda: round_strength(section, Fy),
        lambda: rectangular_strength(section, Fy, Lb, Cb),
    )


def minor_axis_strength(section: Rows, Fy: Stress) -> Moment:
    """Nominal flexural strength of any shape about its minor axis."""
    return by_shape(
        section,
        lambda: i_minor_strength(section, Fy),
        lambda: round_strength(section, Fy),
        lambda: tube_local_buckling(
            Fy, section.Zy, section.Sy, section.A, section.bf, section.h, section.b, section.tw
        ),
    )


@clause("Cb", "AISC 360-16 F1(c)")
def moment_gradient_factor(M_max: Moment, MA: Moment, MB: Moment, MC: Moment) -> Ratio:
    """Lateral-torsional buckling factor Cb, from the moments' magnitudes at an unbraced segment's quarter points."""
    return np.where(M_max > 0, 12.5 * M_max / (2.5 * M_max + 3 * MA + 4 * MB + 3 * MC), 1)


@clause("Mny", "AISC 360-16 F6")
def i_minor_strength(section: Rows, Fy: Stress) -> Moment:
    Mp: Moment = np.minimum(Fy * section.Zy, 1.6 * Fy * section.Sy)
    lambda_f: Ratio = section.bf / (2 * section.tf)
    lambda_p: Ratio = 0.38 * np.sqrt(E / Fy)
    lambda_r: Ratio = np.sqrt(E / Fy)
    return np.where(
        lambda_f <= lambda_p,
        Mp,
        np.where(
            lambda_f <= lambda_r,
            Mp - (Mp - 0.7 * Fy * section.Sy) * (lambda_f - lambda_p) / (lambda_r - lambda_p),
            0.69 * E / lambda_f**2 * section.Sy,
        ),
    )


@clause("Mn/Ω", "AISC 360-16 F1(a)")
def allowable_moment(Mn: Moment) -> Moment:
    return Mn / OMEGA


@clause("φ Mn", "AISC 360-16 F1(a)")
def design_moment(Mn: Moment) -> Moment:
    return PHI * Mn


def i_shape_strength(section: Rows, Fy: Stress, Lb: Length, Cb: Ratio) -> Moment:
    """Nominal flexural strength of an I shape about its major axis: F2, F3 and F5."""
    Mp = plastic_moment(Fy, section.Zx)
    Mn = i_flange_buckling(section, Fy, Mp)
    if np.any(Lb):
        Mn = lesser_of(Mn, i_lateral_torsional_buckling(section, Fy, Mp, Lb, Cb))
    # Rolled webs are compact, but a corroded one may not be. F5 may be used for any such web (F4, user note).
    thin_web = section.h / section.tw > 3.76 * np.sqrt(E / Fy)
    if np.any(thin_web):
        Mn = np.where(thin_web, lesser_of(Mn, thin_web_strength(section, Fy, Lb, Cb)), Mn)
    return Mn


@clause("Mp", "AISC 360-16 F2.1")
def plastic_moment(Fy: Stress, Zx: Modulus) -> Moment:
    return Fy * Zx


@clause("Mn")
def lesser_of(first: Moment, second: Moment) -> Moment:
    return np.minimum(first, second)


@clause("Mn", "AISC 360-16 F2.1, F3.2, Table B4.1b")
def i_flange_buckling(section: Rows, Fy: Stress, Mp: Moment) -> Moment:
    lambda_f: Ratio = section.bf / (2 * section.tf)
    lambda_p: Ratio = 0.38 * np.sqrt(E / Fy)
    lambda_r: Ratio = np.sqrt(E / Fy)
    return np.where(
        lambda_f <= lambda_p,
        Mp,
        np.where(
            lambda_f <= lambda_r,
            Mp - (Mp - 0.7 * Fy * section.Sx) * (lambda_f - lambda_p) / (lambda_r - lambda_p),
            0.9 * E * np.clip(4 / np.sqrt(section.h / section.tw), 0.35, 0.76) * section.Sx / lambda_f**2,
        ),
    )


@clause("Mn", "AISC 360-16 F2.2")
def i_lateral_torsional_buckling(section: Rows, Fy: Stress, Mp: Moment, Lb: Length, Cb: Ratio) -> Moment:
    j: Ratio = section.J / (section.Sx * section.ho)
    Lp: Length = 1.76 * section.ry * np.sqrt(E / Fy)
    Lr: Length = 1.95 * section.rts * E / (0.7 * Fy) * np.sqrt(j + np.sqrt(j**2 + 6.76 * (0.7 * Fy / E) ** 2))
    slenderness: Ratio = np.maximum(Lb, Lp) / section.rts
    return np.where(
        Lb <= Lp,
        Mp,
        np.where(
            Lb <= Lr,
            np.minimum(Cb * (Mp - (Mp - 0.7 * Fy * section.Sx) * (Lb - Lp) / (Lr - Lp)), Mp),
            np.minimum(Cb * np.pi**2 * E / slenderness**2 * np.sqrt(1 + 0.078 * j * slenderness**2) * section.Sx, Mp),
        ),
    )


@clause("Mn", "AISC 360-16 F5")
def thin_web_strength(section: Rows, Fy: Stress, Lb: Length, Cb: Ratio) -> Moment:
    aw: Ratio = np.minimum(section.h * section.tw / (section.bf * section.tf), 10)
    Rpg: Ratio = np.minimum(1 - aw / (1200 + 300 * aw) * (section.h / section.tw - 5.7 * np.sqrt(E / Fy)), 1)
    rt: Size = section.bf / np.sqrt(12 * (1 + aw / 6))
    Lp: Length = 1.1 * rt * np.sqrt(E / Fy)
    Lr: Length = np.pi * rt * np.sqrt(E / (0.7 * Fy))
    F_lateral: Stress = np.where(
        Lb <= Lr, Cb * Fy * (1 - 0.3 * (Lb - Lp) / (Lr - Lp)), Cb * np.pi**2 * E / (np.maximum(Lb, Lr) / rt) ** 2
    )
    M_flange: Moment = i_flange_buckling(section, Fy, Fy * section.Sx)
    return np.where(section.h / section.tw <= 260, Rpg * np.minimum(F_lateral * section.Sx, M_flange), np.nan)


@clause("Mn", "AISC 360-16 F8")
def round_strength(section: Rows, Fy: Stress) -> Moment:
    slenderness: Ratio = section.d / section.tw
    Mp: Moment = Fy * section.Zx
    return np.where(
        slenderness <= 0.07 * E / Fy,
        Mp,
        np.where(
            slenderness <= 0.31 * E / Fy,
            np.minimum((0.021 * E / slenderness + Fy) * section.Sx, Mp),
            np.where(slenderness < 0.45 * E / Fy, 0.33 * E / slenderness * section.Sx, np.nan),
        ),
    )


def rectangular_strength(section: Rows, Fy: Stress, Lb: Length, Cb: Ratio) -> Moment:
    """Nominal flexural strength of a rectangular tube about its major axis: F7."""
    Mn = tube_local_buckling(Fy, section.Zx, section.Sx, section.A, section.d, section.b, section.h, section.tw)
    if np.any(Lb):
        Mn = lesser_of(Mn, tube_lateral_torsional_buckling(section, Fy, Lb, Cb))
    return Mn


@clause("Mn", "AISC 360-16 F7.1 to F7.3")
def tube_local_buckling(
    Fy: Stress, Z: Modulus, S: Modulus, A: SectionArea, d: Size, b: Size, h: Size, t: Size
) -> Moment:
    """Local buckling strength about either axis: `d` is the depth, `b` the flat flange and `h` the flat web."""
    Mp: Moment = Fy * Z
    root: Ratio = np.sqrt(E / Fy)
    Se: Modulus = effective_modulus(Fy, S, A, d, b, t) if np.any(b / t > 1.40 * root) else S
    M_flange: Moment = np.where(
        b / t <= 1.12 * root,
        Mp,
        np.where(b / t <= 1.40 * root, np.minimum(Mp - (Mp - Fy * S) * (3.57 * b / t / root - 4.0), Mp), Fy * Se),
    )
    M_web: Moment = np.where(
        h / t <= 2.42 * root,
        Mp,
        np.where(h / t <= 5.70 * root, np.minimum(Mp - (Mp - Fy * S) * (0.305 * h / t / root - 0.738), Mp), np.nan),
    )
    return np.minimum(M_flange, M_web)


@clause("Se", "AISC 360-16 F7.2(c)")
def effective_modulus(Fy: Stress, S: Modulus, A: SectionArea, d: Size, b: Size, t: Size) -> Modulus:
    """Effective section modulus, with the compression flange's lost width removed and the neutral axis moved."""
    be: Size = np.minimum(1.92 * t * np.sqrt(E / Fy) * (1 - 0.38 / (b / t) * np.sqrt(E / Fy)), b)
    shift: Size = (b - be) * t * (d - t) / 2 / (A - (b - be) * t)
    return (S * d / 2 - (b - be) * t * (d - t) / 2 * ((d - t) / 2 + shift)) / (d / 2 + shift)


@clause("Mn", "AISC 360-16 F7.4")
def tube_lateral_torsional_buckling(section: Rows, Fy: Stress, Lb: Length, Cb: Ratio) -> Moment:
    Mp: Moment = Fy * section.Zx
    Lp: Length = 0.13 * E * section.ry * np.sqrt(section.J * section.A) / Mp
    Lr: Length = 2 * E * section.ry * np.sqrt(section.J * section.A) / (0.7 * Fy * section.Sx)
    return np.where(
        Lb <= Lr,
        np.minimum(Cb * (Mp - (Mp - 0.7 * Fy * section.Sx) * (Lb - Lp) / (Lr - Lp)), Mp),
        np.minimum(2 * E * Cb * np.sqrt(section.J * section.A) * section.ry / np.maximum(Lb, Lr), Mp),
    )
