"""What the chapters share, and bearing."""

from typing import Literal, TypeAlias

import numpy as np

from optimizer.kinds import Force, LowStress, Ratio, SectionArea, Stress
from optimizer.units import KSI, PSI
from optimizer.worksheet.steps import clause

Standard: TypeAlias = Literal["ACI 318-14", "ACI 318-19"]

Es: Stress = 29_000 * KSI
CRUSHING_STRAIN = 0.003
phi_v = 0.75  # shear, Table 21.2.1


@clause("√fc", "ACI 318 22.5.3.1, 22.6.3.1, 25.4.1.4")
def root_fc(fc: LowStress) -> LowStress:
    """The root of f'c as a stress, with the cap that shear and development put on it."""
    return np.minimum(np.sqrt(fc * PSI), 100 * PSI)


@clause("Ec", "ACI 318 19.2.2.1")
def elastic_modulus(fc: LowStress) -> Stress:
    return 57_000 * np.sqrt(fc * PSI)


@clause("fr", "ACI 318 19.2.3.1")
def rupture_modulus(fc: LowStress) -> LowStress:
    return 7.5 * np.sqrt(fc * PSI)


@clause("beta_1", "ACI 318 Table 22.2.2.4.3")
def beta1(fc: LowStress) -> Ratio:
    return np.minimum(np.maximum(0.85 - 0.05 * (fc - 4000 * PSI) / (1000 * PSI), 0.65), 0.85)


@clause("epsilon_tc", "ACI 318 Table 21.2.2")
def tension_controlled_strain(standard: Standard, fy: Stress) -> Ratio:
    """The strain from which a section is tension-controlled."""
    if standard == "ACI 318-14":
        return 0.005
    return yield_strain(fy) + 0.003


@clause("epsilon_ty", "ACI 318 21.2.2.1")
def yield_strain(fy: Stress) -> Ratio:
    """The code permits 0.002 for Grade 60. Its metric twin, 420 MPa, counts as that."""
    return np.where(np.abs(fy - 60 * KSI) < KSI, 0.002, fy / Es)


@clause("phi", "ACI 318 Table 21.2.2")
def phi_flexure(standard: Standard, epsilon_t: Ratio, fy: Stress) -> Ratio:
    """Strength reduction factor for moment, with or without axial load, in a member without spirals."""
    epsilon_ty: Ratio = yield_strain(fy)
    epsilon_tc: Ratio = tension_controlled_strain(standard, fy)
    return np.where(
        epsilon_t >= epsilon_tc,
        0.9,
        np.maximum(0.65 + 0.25 * (epsilon_t - epsilon_ty) / (epsilon_tc - epsilon_ty), 0.65),
    )


@clause("φ Bn", "ACI 318 Table 22.8.3.2")
def bearing_strength(fc: LowStress, A1: SectionArea, A2: SectionArea) -> Force:
    """Bearing strength on `A1`. `A2` is the base of the largest frustum with 2 to 1 sides that fits under it."""
    return 0.65 * 0.85 * fc * A1 * np.minimum(np.sqrt(A2 / A1), 2)
