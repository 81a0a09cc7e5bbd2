"""Development of bars without confining ties. `excess` is the steel required over that provided (25.4.10)."""

import numpy as np

from optimizer.kinds import Array, LowStress, Ratio, Size, Stress
from optimizer.units import INCH, KSI, PSI
from optimizer.worksheet.steps import clause
from problems.codes.aci318.common import Standard, root_fc

LARGEST_LAPPED_BAR = 1.41 * INCH  # a #11, 25.5.1.1


@clause("psi_g", "ACI 318-19 Table 25.4.2.5")
def _grade_factor(standard: Standard, fy: Stress) -> Ratio:
    """Grade factor, which 318-14 lacks. The limits leave room for the metric grades, 420 and 550 MPa."""
    if standard == "ACI 318-14":
        return 1.0
    return np.where(fy <= 61 * KSI, 1.0, np.where(fy <= 81 * KSI, 1.15, 1.3))


@clause("ld", "ACI 318-14 25.4.2.3, 318-19 25.4.2.4")
def straight_length(
    standard: Standard, db: Size, fy: Stress, fc: LowStress, cb: Size, top: Array = False, excess: Ratio = 1.0
) -> Size:
    """Development length of a straight bar in tension.

    `cb` is the lesser of the cover to the bar's center and half the spacing. `top`: over 12 in is cast below.
    """
    psi_t: Ratio = np.where(top, 1.3, 1.0)
    psi_s: Ratio = np.where(db <= 0.75 * INCH, 0.8, 1.0)
    psi_g: Ratio = _grade_factor(standard, fy)
    basic: Size = 3 / 40 * fy / root_fc(fc) * psi_t * psi_s * psi_g / np.minimum(cb / db, 2.5) * db
    return np.maximum(excess * basic, 12 * INCH)


@clause("lst", "ACI 318 Table 25.5.2.1, Class B")
def lap_length(standard: Standard, db: Size, fy: Stress, fc: LowStress, cover: Size, s: Size) -> Size:
    """The lap of vertical bars in tension that are all spliced at one level, each beside its dowel."""
    cb: Size = np.maximum(np.minimum(cover + db / 2, (s - db) / 2), db / 2)
    psi_s: Ratio = np.where(db <= 0.75 * INCH, 0.8, 1.0)
    psi_g: Ratio = _grade_factor(standard, fy)
    ld: Size = 3 / 40 * fy / root_fc(fc) * psi_s * psi_g / np.minimum(cb / db, 2.5) * db
    return np.maximum(1.3 * ld, 12 * INCH)


@clause("lsc", "ACI 318 25.5.5.1")
def compression_lap_length(db: Size, fy: Stress, fc: LowStress) -> Size:
    diameters: Ratio = np.where(fy <= 60 * KSI, 0.0005 * fy / PSI, 0.0009 * fy / PSI - 24)
    weak: Ratio = np.where(fc < 3000 * PSI, 4 / 3, 1.0)
    return weak * np.maximum(diameters * db, 12 * INCH)


def hooked_length(
    standard: Standard, db: Array, fy: Array, fc: Array, spacing: Array, side_cover: Array, excess: Array = 1.0
) -> Array:
    """Development length of a standard hook with 2 in of tail cover or more. 318-19 gives no credit for `excess`."""
    if standard == "ACI 318-14":
        return _hook_14(db, fy, fc, side_cover, excess)
    return _hook_19(db, fy, fc, spacing, side_cover)


@clause("ldh", "ACI 318-14 25.4.3.1")
def _hook_14(db: Size, fy: Stress, fc: LowStress, side_cover: Size, excess: Ratio) -> Size:
    psi_c: Ratio = np.where((side_cover >= 2.5 * INCH) & (db < 1.5 * INCH), 0.7, 1.0)
    basic: Size = fy * psi_c / (50 * root_fc(fc)) * db
    return np.maximum(excess * basic, np.maximum(8 * db, 6 * INCH))


@clause("ldh", "ACI 318-19 25.4.3.1")
def _hook_19(db: Size, fy: Stress, fc: LowStress, s: Size, side_cover: Size) -> Size:
    psi_r: Ratio = np.where((s >= 6 * db) & (db < 1.5 * INCH), 1.0, 1.6)
    psi_o: Ratio = np.where((side_cover >= 6 * db) & (db < 1.5 * INCH), 1.0, 1.25)
    psi_c: Ratio = np.minimum(fc / (15_000 * PSI) + 0.6, 1)
    basic: Size = fy * psi_r * psi_o * psi_c / (55 * root_fc(fc)) * db * np.sqrt(db / INCH)
    return np.maximum(basic, np.maximum(8 * db, 6 * INCH))


@clause("ldc", "ACI 318 25.4.9")
def compression_length(db: Size, fy: Stress, fc: LowStress, excess: Ratio = 1.0) -> Size:
    basic: Size = np.maximum(fy / (50 * root_fc(fc)), 0.0003 * fy / PSI) * db
    return np.maximum(excess * basic, 8 * INCH)


def bend_radius(db: Array) -> Array:
    """Bend radius to the outside of a standard hook, Table 25.3.1."""
    return np.select([db <= 1 * INCH, db < 1.5 * INCH], [4, 5], 6) * db


def hook_extension(db: Array) -> Array:
    """The whole leg of a 90 degree hook, from the outside of the bar, Table 25.3.1."""
    return bend_radius(db) + 12 * db
