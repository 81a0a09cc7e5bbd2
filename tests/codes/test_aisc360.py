"""AISC 360-16, for 50 ksi steel."""

from math import inf, nan, pi, sqrt

from problems.codes.aisc360 import axial, combined, connections, flexure, shear
from tests.codes.worked import section, worked

E, FY = 29e6, 50e3
ROOT = sqrt(580)  # √(E / Fy)
W18X50 = {
    "A": 14.7, "d": 18.0, "bf": 7.5, "tf": 0.57, "tw": 0.355, "h": 16.056, "b": 3.75, "Ix": 800, "Sx": 88.9, "Zx": 101,
    "rx": 7.38, "Iy": 40.1, "Sy": 10.7, "Zy": 16.6, "ry": 1.65, "J": 1.24, "Cw": 3040, "rts": 1.98, "ho": 17.4,
}  # fmt: skip


def w(**changes):
    return section("i", **W18X50 | changes)


def pipe(ratio):
    return section("round", d=20, tw=20 / ratio, A=10, Sx=40, Zx=52, C=80, rx=7, ry=7)


def tube(flange=20, web=40, **changes):
    """By the flats' slenderness."""
    sizes = {"tw": 0.25, "b": flange / 4, "h": web / 4, "d": 12, "bf": 6, "A": 8, "rx": 4, "ry": 2.5, "J": 100, "C": 30}
    return section("rect", **sizes | {"Sx": 24, "Zx": 30, "Sy": 16, "Zy": 19} | changes)


def effective(slenderness, limit, c1, c2):
    """be / b by E7-3, with Fcr at Fy."""
    root = c2 * limit * ROOT / slenderness
    return (1 - c1 * root) * root


def euler(slenderness):
    return pi**2 * E / slenderness**2


TWIST = (pi**2 * E * 3040 / 240**2 + 11.2e6 * 1.24) / 840.1
test_axial = worked(
    (axial.design_axial, 100, 90),
    (axial.allowable_axial, 167, 100),
    (axial.tensile_strength, w(), FY, 735e3),
    (axial.slenderness, w(), 738, 99, 100),
    (axial.compressive_strength, w(tw=1), FY, 0, 1.65 * 105, 14.7 * FY * 0.658 ** (FY / euler(105))),
    (axial.compressive_strength, w(tw=1), FY, 0, 1.65 * 120, 14.7 * 0.877 * euler(120)),
    (axial.compressive_strength, w(tw=1), FY, 12, 12, 240, 14.7 * FY * 0.658 ** (FY / TWIST)),
    (axial.compressive_strength, pipe(50), FY, 0, 0, 500e3),
    (axial.compressive_strength, tube(20, 30), FY, 0, 0, 400e3),
    (axial.i_effective_area, w(h=14.2), FY, FY, 14.7 - 14.2 * 0.355 * (1 - effective(40, 1.49, 0.18, 1.31))),
    (axial.i_effective_area, w(tw=1, tf=0.25), FY, FY, 14.7 - 3.75 * (1 - effective(15, 0.56, 0.22, 1.49))),
    (
        axial.tube_effective_area,
        tube(40, 60),
        FY,
        FY,
        8 - 5 * (1 - effective(40, 1.4, 0.2, 1.38)) - 7.5 * (1 - effective(60, 1.4, 0.2, 1.38)),
    ),
    (axial.round_effective_area, pipe(60), FY, 10),
    (axial.round_effective_area, pipe(75), FY, 10 * (0.038 * 580 / 75 + 2 / 3)),
    (axial.round_effective_area, pipe(250), FY, 10 * (0.038 * 580 / 250 + 2 / 3)),
    (axial.round_effective_area, pipe(270), FY, nan),
    (lambda: axial.MAX_SLENDERNESS, 200),
)

MP, MR = 5050e3, 0.7 * FY * 88.9
J = 1.24 / (88.9 * 17.4)
LP, LR = 1.76 * 1.65 * ROOT, 1.95 * 1.98 * 580 / 0.7 * sqrt(J + sqrt(J**2 + 6.76 * (0.7 / 580) ** 2))  # 5.83, 16.9 ft
AW = 16.056 * 0.1 / 4.275  # of a web thinned to 0.1 in
RPG, RT = 1 - AW / (1200 + 300 * AW) * (160.56 - 5.7 * ROOT), 7.5 / sqrt(12 + 2 * AW)
BE = 1.92 * 0.25 * ROOT * (1 - 0.38 / 40 * ROOT)  # of a 10 in flange
LOST = (10 - BE) * 0.25
SHIFT = LOST * 5.875 / (8 - LOST)
TUBE_LP, TUBE_LR = 0.13 * E * 2.5 * sqrt(800) / 1500e3, 2 * E * 2.5 * sqrt(800) / 840e3
test_flexure = worked(
    (flexure.design_moment, 100, 90),
    (flexure.allowable_moment, 167, 100),
    (flexure.moment_gradient_factor, 1, 0.75, 1, 0.75, 1.13636),  # 1.14 in the Manual's Table 3-1
    (flexure.moment_gradient_factor, 0, 0, 0, 0, 1),
    (flexure.major_axis_strength, w(), FY, MP),
    (flexure.major_axis_strength, w(), FY, 60, MP),
    (flexure.major_axis_strength, w(), FY, 140, 1.01, 1.01 * (MP - (MP - MR) * (140 - LP) / (LR - LP))),
    (flexure.major_axis_strength, w(), FY, 140, 2, MP),
    (flexure.major_axis_strength, w(), FY, 396, euler(200) * sqrt(1 + 0.078 * J * 200**2) * 88.9),
    (flexure.major_axis_strength, w(tf=0.25), FY, MP - (MP - MR) * (15 - 0.38 * ROOT) / (0.62 * ROOT)),
    (flexure.major_axis_strength, w(tf=0.125), FY, 0.9 * E * 4 / sqrt(16.056 / 0.355) * 88.9 / 900),
    (flexure.i_flange_buckling, w(tf=0.125, tw=1), FY, MP, 0.9 * E * 0.76 * 88.9 / 900),
    (flexure.i_flange_buckling, w(tf=0.125, tw=0.1), FY, MP, 0.9 * E * 0.35 * 88.9 / 900),
    (flexure.major_axis_strength, w(tw=16.056 / 85), FY, MP),
    (flexure.major_axis_strength, w(tw=16.056 / 95), FY, FY * 88.9),
    (
        flexure.thin_web_strength,
        w(tw=0.1),
        FY,
        120,
        1,
        RPG * FY * 88.9 * (1 - 0.3 * (120 / RT - 1.1 * ROOT) / (pi * ROOT / sqrt(0.7) - 1.1 * ROOT)),
    ),
    (flexure.thin_web_strength, w(tw=0.1), FY, 300, 1, RPG * 88.9 * euler(300 / RT)),
    (flexure.thin_web_strength, w(h=100, tw=0.5), FY, 0, 1, FY * 88.9 * (1 - 10 / 4200 * (200 - 5.7 * ROOT))),
    (flexure.thin_web_strength, w(tw=0.06), FY, 0, 1, nan),
    (flexure.minor_axis_strength, w(), FY, 830e3),
    (flexure.minor_axis_strength, w(Zy=20), FY, 1.6 * 535e3),
    (flexure.minor_axis_strength, w(tf=0.25), FY, 830e3 - 455.5e3 * (15 - 0.38 * ROOT) / (0.62 * ROOT)),
    (flexure.minor_axis_strength, w(tf=0.125), FY, 0.69 * E / 900 * 10.7),
    (flexure.major_axis_strength, pipe(40), FY, 2600e3),
    (flexure.major_axis_strength, pipe(48), FY, (0.021 * E / 48 + FY) * 40),
    (flexure.minor_axis_strength, pipe(170), FY, (0.021 * E / 170 + FY) * 40),
    (flexure.major_axis_strength, pipe(200), FY, 0.33 * E / 200 * 40),
    (flexure.major_axis_strength, pipe(270), FY, nan),
    (flexure.major_axis_strength, tube(), FY, 1500e3),
    (flexure.minor_axis_strength, tube(20, 20), FY, 950e3),
    (flexure.major_axis_strength, tube(30), FY, 1500e3 - 300e3 * (3.57 * 30 / ROOT - 4)),
    (flexure.major_axis_strength, tube(40), FY, FY * (144 - LOST * 5.875**2 - (8 - LOST) * SHIFT**2) / (6 + SHIFT)),
    (flexure.major_axis_strength, tube(20, 70), FY, 1500e3 - 300e3 * (0.305 * 70 / ROOT - 0.738)),
    (flexure.major_axis_strength, tube(20, 130), FY, 1500e3 - 300e3 * (0.305 * 130 / ROOT - 0.738)),
    (flexure.major_axis_strength, tube(20, 140), FY, nan),
    (flexure.major_axis_strength, tube(), FY, 600, 1500e3 - 660e3 * (600 - TUBE_LP) / (TUBE_LR - TUBE_LP)),
    (flexure.major_axis_strength, tube(), FY, 6000, 2 * E * sqrt(800) / 2400),
)

test_shear = worked(
    (shear.major_axis_shear, w(), FY, 0, 191_700),  # 192 kip in the Manual's Table 3-2
    (shear.major_axis_shear, w(tw=0.2), FY, 0, 108e3 * 1.1 * sqrt(5.34 * 580) / 80.28),
    (shear.design_shear, w(tw=16.056 / 53), FY, 100, 100),
    (shear.design_shear, w(tw=16.056 / 55), FY, 100, 90),
    (shear.allowable_shear, w(tw=16.056 / 53), FY, 150, 100),
    (shear.allowable_shear, w(tw=16.056 / 55), FY, 167, 100),
    (shear.minor_axis_shear, w(), FY, 0, 60e3 * 4.275),
    (shear.minor_axis_shear, w(tf=0.125), FY, 0, 60e3 * 0.9375 * 1.1 * sqrt(1.2 * 580) / 30),
    (shear.major_axis_shear, tube(), FY, 0, 150e3),
    (shear.major_axis_shear, tube(20, 70), FY, 0, 262.5e3 * 1.1 * sqrt(2900) / 70),
    (shear.minor_axis_shear, tube(80), FY, 0, 300e3 * 1.51 * 2900 / 6400),
    (shear.major_axis_shear, pipe(40), FY, 80, 150e3),
    (shear.major_axis_shear, pipe(256), FY, 80, 1.6 * E / (2 * 1024) * 5),
    (shear.minor_axis_shear, pipe(256), FY, 8000, 0.78 * E / 4096 * 5),
)

test_combined = worked(
    (combined.interaction, 0.2, 0.45, 0.18, 0.76),
    (combined.interaction, 0.18, 0.45, 0.18, 0.72),
    (combined.interaction_with_torsion, 0.1, 0.3, 0.1, 0.1, 0.22, 0.5 + 0.32**2),
    (combined.interaction_with_torsion, 0.1, 0.3, 0.1, 0.1, 0.2, 0.45),
    (combined.design_torsion, 100, 90),
    (combined.torsional_strength, w(), FY, 80, nan),
    (combined.torsional_strength, pipe(40), FY, 80, 2400e3),
    (combined.torsional_strength, pipe(256), FY, 80, 1.23 * E / 2048 * 80),
    (combined.torsional_strength, pipe(256), FY, 8000, 0.6 * E / 4096 * 80),
    (combined.torsional_strength, tube(), FY, 0, 900e3),
    (combined.torsional_strength, tube(20, 70), FY, 0, 900e3 * 2.45 * ROOT / 70),
    (combined.torsional_strength, tube(20, 80), FY, 0, 0.458 * euler(80) * 30),
    (combined.member_amplifier, euler(10) / 5, 100, 100, 1.25),
    (combined.member_amplifier, euler(10) / 8, 100, 100, 0.6, 1.6, 1),
    (combined.member_amplifier, euler(10) * 1.01, 100, 100, inf),
    (combined.sway_amplifier, 20, 100, 1.25),
    (combined.sway_amplifier, -20, 100, 1),
    (combined.sway_amplifier, 70, 100, 1.6, inf),
)

FACTORS = connections.YIELDING, connections.RUPTURE, connections.SIDESWAY, connections.PLASTIFICATION
CRIPPLING, THIN = 0.355**2 * sqrt(E * FY * 0.57 / 0.355), (0.355 / 0.57) ** 1.5
SWAY, RATIO = 0.355**3 * 0.57 / 16.056**2, 16.056 / 0.355 / 40
test_connections = worked(
    *((connections.design_strength, 1, each, phi) for each, phi in zip(FACTORS, (1, 0.75, 0.85, 0.9), strict=True)),
    *(
        (connections.allowable_strength, omega, each, 1)
        for each, omega in zip(FACTORS, (1.5, 2, 1.76, 1.67), strict=True)
    ),
    (connections.web_yielding, w(), FY, 4, 19, 1, 17_750 * (5 * 0.972 + 4)),
    (connections.web_yielding, w(), FY, 4, 18, 2, 35_500 * (2.5 * 0.972 + 4)),
    (connections.web_crippling, w(), FY, 6, 9, 1, 0.8 * CRIPPLING * (1 + THIN)),
    (connections.web_crippling, w(), FY, 3, 8, 1, 0.4 * CRIPPLING * (1 + 0.5 * THIN)),
    (connections.web_crippling, w(), FY, 4.32, 8, 2, 0.5, 0.4 * CRIPPLING * (1 + 0.76 * THIN)),
    (connections.web_sidesway, w(), 300, 0.9, 1, 960e6 * SWAY * (1 + 0.4 * RATIO**3)),
    (connections.web_sidesway, w(), 300, 1, 0, 480e6 * SWAY * 0.4 * RATIO**3),
    (connections.moment_utilization, w(), FY, 2222.5e3, 1.5, 0.75),
    *((connections.rectangular_stress_factor, U, Qf) for U, Qf in ((0.5, 1), (1, 0.9), (3, 0.4))),
    (connections.wall_plastification, pipe(40), FY, 8, 20, 0.5, 5.5 * 12_500 * 1.1 * 0.775),
    (connections.wall_plastification, pipe(40), FY, 8, 10, 2, 0.5 * 5.5 * 12_500 * 1.1 * 0.4),
    (connections.fillet_strength, 70e3, 1 / 16, 1856.16),  # 1.392 kip/in with φ, as in the Manual's Part 8
    *(
        (connections.min_fillet, t, size / 16)
        for t, size in ((0.25, 2), (0.3, 3), (0.5, 3), (0.6, 4), (0.75, 4), (0.9, 5))
    ),
    (connections.shear_on_plane, 65e3, 0.5, 10, 195e3),
    (lambda: list(connections.BOLT_SHEAR.values()), [27e3, 54e3, 68e3, 68e3, 84e3]),
    (connections.bolt_shear, 54e3, 0.75, 2, 47_713),  # 35.8 kip with φ, in the Manual's Table 7-1
    (connections.bolt_bearing, 65e3, 0.5, 0.75, 3, 3, 58_500),
    (connections.bolt_bearing, 65e3, 0.5, 0.875, 3, 1.25, 1.2 * (1.25 - 15 / 32) * 32_500),
    (connections.bolt_bearing, 65e3, 0.5, 1, 2.75, 3, 1.2 * 1.625 * 32_500),
)
