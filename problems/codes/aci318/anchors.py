"""Cast-in headed bolts in cracked concrete, with no supplementary reinforcement."""

import numpy as np

from optimizer.kinds import Array, Force, LowStress, Ratio, SectionArea, Size, Stress
from optimizer.units import INCH, KSI, PSI
from optimizer.worksheet.steps import clause
from problems.codes.aci318.common import root_fc

phi_c = 0.70  # where the concrete fails: 318-14 17.3.3, 318-19 Table 17.5.3
IN_EARTHQUAKE = 0.75  # on the concrete's strength in tension: 318-14 17.2.3.4.4, 318-19 17.10.5.4

# The coarse series of ASME B1.1: threads in an inch, by diameter.
_THREADS = {0.5: 13, 0.625: 11, 0.75: 10, 0.875: 9, 1: 8, 1.125: 7, 1.25: 7, 1.375: 6, 1.5: 6, 1.75: 5, 2: 4.5}
_THREADS |= {2.25: 4.5, 2.5: 4}


def thread_pitch(da: Array) -> Array:
    return INCH / np.interp(da / INCH, list(_THREADS), list(_THREADS.values()))


def nut_width(da: Array) -> Array:
    """Across the flats of a heavy hex nut, ASME B18.2.2."""
    return 1.5 * da + INCH / 8


@clause("Ase", "ACI 318-14 R17.4.1.2, 318-19 R17.6.1.2")
def stress_area(da: Size, pitch: Size) -> SectionArea:
    return np.pi / 4 * (da - 0.9743 * pitch) ** 2


@clause("futa", "ACI 318-14 17.4.1.2, 318-19 17.6.1.2")
def usable_strength(fu: Stress, fya: Stress) -> Stress:
    return np.minimum(np.minimum(fu, 1.9 * fya), 125 * KSI)


@clause("φ Nsa", "ACI 318-14 17.4.1.2, 318-19 17.6.1.2; ductile steel")
def steel_in_tension(Ase: SectionArea, futa: Stress) -> Force:
    return 0.75 * Ase * futa


@clause("φ Vsa", "ACI 318-14 17.5.1, 318-19 17.7.1; on a grout pad")
def steel_in_shear(Ase: SectionArea, futa: Stress) -> Force:
    return 0.65 * 0.8 * 0.6 * Ase * futa


@clause("Abrg", "a round head, or the circle inside a nut")
def bearing_area(head: Size, da: Size) -> SectionArea:
    return np.pi / 4 * (head**2 - da**2)


@clause("Abrg", "a hexagonal nut")
def nut_bearing_area(flats: Size, da: Size) -> SectionArea:
    return np.sqrt(3) / 2 * flats**2 - np.pi / 4 * da**2


@clause("Npn", "ACI 318-14 17.4.3.4, 318-19 17.6.3.2.2")
def pullout(Abrg: SectionArea, fc: LowStress) -> Force:
    return 8 * Abrg * np.minimum(fc, 10_000 * PSI)


@clause("hef'", "ACI 318-14 17.4.2.3, 318-19 17.6.2.1.2")
def depth_near_edges(hef: Size, edges: Ratio, ca_max: Size, s: Size) -> Size:
    """Effective embedment near three or more edges within 1.5 hef. `ca_max` is the furthest of those `edges`."""
    return np.where(edges >= 3, np.minimum(np.maximum(ca_max / 1.5, s / 3), hef), hef)


@clause("Nb", "ACI 318-14 17.4.2.2, 318-19 17.6.2.2")
def basic_breakout(fc: LowStress, hef: Size) -> Force:
    return np.where(
        (hef >= 11 * INCH) & (hef <= 25 * INCH),
        16 * root_fc(fc) * (hef / INCH) ** (5 / 3) * INCH**2,
        24 * root_fc(fc) * (hef / INCH) ** 1.5 * INCH**2,
    )


@clause("side of ANc", "ACI 318-14 17.4.2.1, 318-19 17.6.2.1")
def projected_side(hef: Size, c1: Size, c2: Size, s: Size, gaps: Ratio) -> Size:
    """One side of the breakout area of even bolts, the outer two `s` apart. It reaches `c1` and `c2` past them."""
    return c1 + np.minimum(s, 3 * hef * gaps) + c2


@clause("Ncbg", "ACI 318-14 17.4.2, 318-19 17.6.2")
def tension_breakout(Nb: Force, ANc: SectionArea, hef: Size, ca_min: Size, ex: Size, ey: Size) -> Force:
    """Concrete breakout of a group in tension, whose resultant is `ex` and `ey` from the bolts' centroid."""
    ANco: SectionArea = 9 * hef**2
    psi_ec: Ratio = 1 / ((1 + ex / (1.5 * hef)) * (1 + ey / (1.5 * hef)))
    psi_ed: Ratio = np.minimum(0.7 + 0.3 * ca_min / (1.5 * hef), 1)
    return ANc / ANco * psi_ec * psi_ed * Nb


@clause("Nsbg", "ACI 318-14 17.4.4, 318-19 17.6.4")
def side_blowout(ca1: Size, ca2: Size, s: Size, Abrg: SectionArea, fc: LowStress) -> Force:
    """Side-face blowout strength of the bolts along one edge, whose outer two are `s` apart."""
    Nsb: Force = 160 * ca1 * np.sqrt(Abrg) * root_fc(fc)
    corner: Ratio = (1 + np.minimum(np.maximum(ca2 / ca1, 1), 3)) / 4
    return np.where(s > 0, 1 + np.minimum(s / (6 * ca1), 1), corner) * Nsb


@clause("Vcbg", "ACI 318-14 17.5.2, 318-19 17.7.2")
def shear_breakout(ca: Size, ca2: Size, s: Size, ha: Size, da: Size, hef: Size, fc: LowStress) -> Force:
    """Shear breakout of a row `s` long, toward an edge `ca` away, with an edge `ca2` beyond each end."""
    ca1: Size = np.minimum(ca, np.maximum(np.maximum(ca2, ha) / 1.5, s / 3))
    k: Ratio = np.minimum(7 * (np.minimum(hef, 8 * da) / da) ** 0.2 * np.sqrt(da / INCH), 9)
    Vb: Force = k * root_fc(fc) * (ca1 / INCH) ** 1.5 * INCH**2
    AVc: SectionArea = (s + 2 * np.minimum(ca2, 1.5 * ca1)) * np.minimum(ha, 1.5 * ca1)
    psi_ed: Ratio = np.minimum(0.7 + 0.3 * ca2 / (1.5 * ca1), 1)
    psi_h: Ratio = np.maximum(np.sqrt(1.5 * ca1 / ha), 1)
    return AVc / (4.5 * ca1**2) * psi_ed * psi_h * Vb


@clause("Vcpg", "ACI 318-14 17.5.3.1, 318-19 17.7.3.1")
def pryout(Ncbg: Force) -> Force:
    return 2 * Ncbg


@clause("φ Rn", "ACI 318-14 17.3.3, 318-19 Table 17.5.3")
def in_concrete(Rn: Force) -> Force:
    return phi_c * Rn


@clause("φ Nn", "ACI 318-14 17.2.3.4.4, 318-19 17.10.5.4")
def in_seismic_tension(Nn: Force, earthquake: Array) -> Force:
    """Design strength of the concrete in tension, where some combinations have an earthquake."""
    return np.where(earthquake, IN_EARTHQUAKE * phi_c * Nn, phi_c * Nn)


@clause("φ Nn", "ACI 318-14 17.4.2.9, 318-19 17.5.2.1")
def anchor_reinforcement(As: SectionArea, fy: Stress) -> Force:
    return 0.75 * As * fy


@clause("interaction", "ACI 318-14 17.6.3, 318-19 17.8.3")
def interaction(tension: Ratio, shear: Ratio) -> Ratio:
    """Interaction of the highest tension and shear ratios. It is 1 where their sum is 1.2."""
    return (tension + shear) / 1.2
