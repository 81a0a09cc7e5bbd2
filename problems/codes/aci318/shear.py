"""One-way shear and shear friction. Axial load is positive in compression."""

import numpy as np

from optimizer.kinds import Array, Force, LowStress, Ratio, SectionArea, Size, Stress
from optimizer.units import INCH, KSI, PSI
from optimizer.worksheet.steps import clause
from problems.codes.aci318.common import Standard, phi_v, root_fc

FRICTION = {"monolithic": 1.4, "roughened": 1.0, "smooth": 0.6}  # Table 22.9.4.2


def concrete_shear(
    standard: Standard,
    fc: Array,
    b: Array,
    d: Array,
    As: Array,
    *,
    size_effect: bool = True,
    stirrups: Array = False,
    axial_stress: Array | None = None,
) -> Array:
    """One-way shear strength of the concrete. `stirrups` is true with at least Av,min; `axial_stress` is Nu / Ag.

    Shallow foundations may leave out the size effect (318-19 13.2.6.2).
    """
    if standard == "ACI 318-14":
        return _shear_14(fc, b, d) if axial_stress is None else _shear_14_with_axial(fc, b, d, axial_stress)
    lambda_s = size_factor(d) if size_effect and not np.all(stirrups) else 1.0
    if axial_stress is None and stirrups is False:
        return _shear_19(fc, b, d, As, lambda_s)
    if stirrups is False:
        return _shear_19_with_axial(fc, b, d, As, lambda_s, axial_stress)
    return _shear_19_in_full(fc, b, d, As, lambda_s, stirrups, 0.0 if axial_stress is None else axial_stress)


def shear_clause(standard: Standard) -> str:
    return f"{standard} {'22.5.5.1' if standard == 'ACI 318-14' else 'Table 22.5.5.1'}"


@clause("lambda_s", "ACI 318-19 22.5.5.1.3")
def size_factor(d: Size) -> Ratio:
    return np.minimum(np.sqrt(2 / (1 + d / (10 * INCH))), 1)


@clause("Vc", "ACI 318-14 22.5.5.1")
def _shear_14(fc: LowStress, b: Size, d: Size) -> Force:
    return 2 * root_fc(fc) * b * d


@clause("Vc", "ACI 318-14 22.5.6.1, 22.5.7.1")
def _shear_14_with_axial(fc: LowStress, b: Size, d: Size, sigma: LowStress) -> Force:
    axial: Ratio = np.where(sigma >= 0, 1 + sigma / (2000 * PSI), np.maximum(1 + sigma / (500 * PSI), 0))
    return 2 * axial * root_fc(fc) * b * d


@clause("Vc", "ACI 318-19 Table 22.5.5.1(c)")
def _shear_19(fc: LowStress, b: Size, d: Size, As: SectionArea, lambda_s: Ratio) -> Force:
    rho_w: Ratio = As / (b * d)
    return np.minimum(8 * lambda_s * np.cbrt(rho_w), 5) * root_fc(fc) * b * d


@clause("Vc", "ACI 318-19 Table 22.5.5.1(c), 22.5.5.1.1, 22.5.5.1.2")
def _shear_19_with_axial(fc: LowStress, b: Size, d: Size, As: SectionArea, lambda_s: Ratio, sigma: LowStress) -> Force:
    rho_w: Ratio = As / (b * d)
    vc: LowStress = 8 * lambda_s * np.cbrt(rho_w) * root_fc(fc) + np.minimum(sigma / 6, 0.05 * fc)
    return np.minimum(np.maximum(vc, 0), 5 * root_fc(fc)) * b * d


@clause("Vc", "ACI 318-19 Table 22.5.5.1")
def _shear_19_in_full(
    fc: LowStress, b: Size, d: Size, As: SectionArea, lambda_s: Ratio, stirrups: Array, sigma: LowStress
) -> Force:
    rho_w: Ratio = As / (b * d)
    k: Ratio = np.where(stirrups, np.maximum(2, 8 * np.cbrt(rho_w)), 8 * lambda_s * np.cbrt(rho_w))
    root_of_fc: LowStress = root_fc(fc)
    vc: LowStress = k * root_of_fc + np.minimum(sigma / 6, 0.05 * fc)
    return np.minimum(np.maximum(vc, 0), 5 * root_of_fc) * b * d


@clause("Vs", "ACI 318-14 22.5.10.5.3, 318-19 22.5.8.5.3; 22.5.1.2")
def stirrup_shear(Av: SectionArea, fyt: Stress, s: Size, fc: LowStress, b: Size, d: Size) -> Force:
    """Shear strength of the stirrups, no more than the section's size allows."""
    return np.minimum(Av * np.minimum(fyt, 60 * KSI) * d / s, 8 * np.sqrt(fc * PSI) * b * d)


@clause("Av,min", "ACI 318-14 9.6.3.3, 318-19 9.6.3.4; 10.6.2.2")
def min_stirrups(fc: LowStress, fyt: Stress, b: Size, s: Size) -> SectionArea:
    return np.maximum(0.75 * np.sqrt(fc * PSI), 50 * PSI) * b * s / np.minimum(fyt, 60 * KSI)


@clause("s,max", "ACI 318 9.7.6.2.2, 10.7.6.5.2")
def max_stirrup_spacing(Vs: Force, fc: LowStress, b: Size, d: Size) -> Size:
    """Maximum spacing of stirrups that are required to carry `Vs`."""
    return np.where(Vs <= 4 * np.sqrt(fc * PSI) * b * d, np.minimum(d / 2, 24 * INCH), np.minimum(d / 4, 12 * INCH))


@clause("φ Vn", "ACI 318 Table 21.2.1")
def design_shear(Vn: Force) -> Force:
    return phi_v * Vn


@clause("φ Vn", "ACI 318 22.9.4")
def shear_friction(Avf: SectionArea, fy: Stress, fc: LowStress, Ac: SectionArea, mu: Ratio, Nu: Force = 0.0) -> Force:
    """Shear-friction strength. `Nu` is the permanent compression across the plane, or a tension if negative."""
    v_max: LowStress = np.where(
        mu >= 1,
        np.minimum(np.minimum(0.2 * fc, 480 * PSI + 0.08 * fc), 1600 * PSI),
        np.minimum(0.2 * fc, 800 * PSI),
    )
    clamp: Force = Avf * np.minimum(fy, 60 * KSI) + np.minimum(Nu, Nu / phi_v)
    return phi_v * np.minimum(mu * clamp, v_max * Ac)
