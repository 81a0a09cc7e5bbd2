"""ACI 318-14 and 318-19."""

from functools import partial
from math import inf, nan, pi, sqrt

import numpy as np
import pytest

from problems.codes.aci318 import anchors, columns, common, development, flexure, pile_caps, punching, shear
from problems.codes.aci318.joint_interaction import Actions, Interaction, Joint, ring_layouts
from tests.codes.worked import worked

OLD, NEW = "ACI 318-14", "ACI 318-19"
R = sqrt(4000)

test_materials = worked(
    (common.root_fc, 4000, 63.246),
    (common.root_fc, 12_000, 100),
    (common.elastic_modulus, 4000, 3_604_997),
    (common.rupture_modulus, 4000, 474.34),
    (common.beta1, 3000, 0.85),
    (common.beta1, 6000, 0.75),
    (common.beta1, 10_000, 0.65),
    (common.yield_strain, 60_900, 0.002),
    (common.yield_strain, 61_100, 61.1 / 29_000),
    (common.phi_flexure, OLD, 0.0051, 60e3, 0.9),
    (common.phi_flexure, OLD, 0.004, 60e3, 0.65 + 0.25 * 2 / 3),
    (common.phi_flexure, NEW, 0.005, 80e3, 0.65 + 0.25 * (0.005 - 80 / 29_000) / 0.003),
    (common.phi_flexure, NEW, 0.001, 60e3, 0.65),
    (common.bearing_strength, 4000, 100, 225, 0.65 * 3400 * 100 * 1.5),
    (common.bearing_strength, 4000, 100, 900, 0.65 * 3400 * 100 * 2),
)

# ASME B1.1, coarse series
THREADS = {0.5: 13, 0.625: 11, 0.75: 10, 0.875: 9, 1: 8, 1.125: 7, 1.25: 7, 1.375: 6, 1.5: 6, 1.75: 5, 2: 4.5}
test_anchors = worked(
    *((anchors.thread_pitch, size, 1 / count) for size, count in (THREADS | {2.25: 4.5, 2.5: 4}).items()),
    (anchors.stress_area, 0.75, 0.1, 0.33446),  # 0.334 in ASME B1.1
    (anchors.usable_strength, 58e3, 36e3, 58e3),
    (anchors.usable_strength, 80e3, 36e3, 68.4e3),
    (anchors.usable_strength, 150e3, 105e3, 125e3),
    (anchors.steel_in_tension, 0.334, 58e3, 14_529),
    (anchors.steel_in_shear, 0.334, 58e3, 0.65 * 0.8 * 0.6 * 19_372),
    (anchors.bearing_area, 1.25, 0.75, pi / 4),
    (anchors.nut_width, 1, 1.625),
    (anchors.nut_bearing_area, 1.625, 1, 0.866025 * 1.625**2 - pi / 4),
    (anchors.projected_side, 10, 15, 4, 12, 1, 31),
    (anchors.projected_side, 4, 6, 6, 30, 2, 36),
    (anchors.in_seismic_tension, 1e4, True, 5250),
    (anchors.in_seismic_tension, 1e4, False, 7000),
    (anchors.pullout, 0.9, 4000, 28_800),
    (anchors.pullout, 0.9, 12_000, 72_000),
    (anchors.depth_near_edges, 12, 2.5, 9, 6, 12),
    (anchors.depth_near_edges, 12, 3, 9, 6, 6),
    (anchors.depth_near_edges, 12, 3, 9, 24, 8),
    (anchors.depth_near_edges, 12, 4, 9, 60, 12),
    (anchors.basic_breakout, 4000, 10, 24 * R * 10**1.5),
    (anchors.basic_breakout, 4000, 12, 16 * R * 12 ** (5 / 3)),
    (anchors.basic_breakout, 4000, 25, 16 * R * 25 ** (5 / 3)),
    (anchors.basic_breakout, 4000, 26, 24 * R * 26**1.5),
    (anchors.tension_breakout, 1e4, 1200, 10, 20, 0, 0, 1e4 * 1200 / 900),
    (anchors.tension_breakout, 1e4, 900, 10, 6, 3, 1.5, 1e4 / 1.2 / 1.1 * 0.82),
    (anchors.side_blowout, 4, 20, 0, 2.25, 4000, 160 * 4 * 1.5 * R),
    (anchors.side_blowout, 4, 8, 0, 2.25, 4000, 960 * R * 0.75),
    (anchors.side_blowout, 4, 2, 0, 2.25, 4000, 960 * R * 0.5),
    (anchors.side_blowout, 4, 20, 12, 2.25, 4000, 960 * R * 1.5),
    (anchors.side_blowout, 4, 20, 40, 2.25, 4000, 960 * R * 2),
    (anchors.shear_breakout, 6, 20, 0, 24, 0.5, 10, 4000, 7 * 8**0.2 * sqrt(0.5) * R * 6**1.5),
    (anchors.shear_breakout, 6, 6, 9, 24, 1, 10, 4000, 21 * 9 / 162 * 0.9 * 9 * R * 6**1.5),
    (anchors.shear_breakout, 30, 9, 6, 12, 1, 10, 4000, 24 * 12 / 288 * 0.925 * 9 * R * 8**1.5),
    (anchors.shear_breakout, 30, 9, 48, 12, 1, 10, 4000, 66 * 12 / 1152 * 0.8125 * sqrt(2) * 9 * R * 64),
    (anchors.pryout, 1e4, 2e4),
    (anchors.in_concrete, 1e4, 7e3),
    (anchors.anchor_reinforcement, 2, 60e3, 90e3),
    (anchors.interaction, 0.7, 0.5, 1),
)

K = 3 / 40 * 60e3 / R  # of 25.4.2, for Grade 60 in 4,000 psi
test_development = worked(
    (development.straight_length, NEW, 1, 60e3, 4000, 1.5, 47.434),  # 47 in for a #8, as tables of 25.4.2.3 give
    (development.straight_length, NEW, 1, 60e3, 4000, 4, True, K * 1.3 / 2.5),
    (development.straight_length, NEW, 0.75, 60e3, 4000, 1.5, K * 0.8 / 2 * 0.75),
    (development.straight_length, NEW, 0.875, 60e3, 4000, 1.75, K / 2 * 0.875),
    (development.straight_length, NEW, 1, 75e3, 4000, 2, K * 75 / 60 * 1.15 / 2),
    (development.straight_length, NEW, 1, 100e3, 4000, 2, K * 100 / 60 * 1.3 / 2),
    (development.straight_length, OLD, 1, 80e3, 4000, 2, False, 0.5, K * 80 / 60 / 2 * 0.5),
    (development.straight_length, NEW, 0.375, 60e3, 4000, 3, 12),
    (development.lap_length, NEW, 1, 60e3, 4000, 1.5, 12, 1.3 * K / 2),
    (development.lap_length, NEW, 0.75, 60e3, 4000, 3, 3, 1.3 * K * 0.8 / 1.5 * 0.75),
    (development.lap_length, NEW, 0.875, 60e3, 4000, 3, 12, 1.3 * K / 2.5 * 0.875),
    (development.lap_length, NEW, 1, 60e3, 4000, 3, 1.5, 1.3 * K / 0.5),
    (development.lap_length, NEW, 0.375, 60e3, 4000, 3, 12, 12),
    (development.compression_lap_length, 1, 60e3, 3000, 30),
    (development.compression_lap_length, 1, 70e3, 2500, 39 * 4 / 3),
    (development.compression_lap_length, 0.375, 60e3, 4000, 12),
    (development.hooked_length, OLD, 1.41, 60e3, 4000, 12, 2.5, 1200 / R * 0.7 * 1.41),
    (development.hooked_length, OLD, 1, 60e3, 4000, 12, 2, 18.9737),
    (development.hooked_length, OLD, 1.693, 60e3, 4000, 12, 3, 1200 / R * 1.693),
    (development.hooked_length, OLD, 1, 60e3, 4000, 12, 3, 0.2, 8),
    (development.hooked_length, OLD, 0.5, 60e3, 4000, 12, 3, 0.2, 6),
    (development.hooked_length, NEW, 1.41, 60e3, 4000, 8.5, 8.5, 60e3 * (4 / 15 + 0.6) / 55 / R * 1.41**1.5),
    (development.hooked_length, NEW, 1, 60e3, 8100, 5, 5, 60e3 * 1.6 * 1.25 / 55 / 90),
    (development.hooked_length, NEW, 1.693, 60e3, 8100, 20, 20, 60e3 * 2 / 55 / 90 * 1.693**1.5),
    (development.hooked_length, NEW, 1, 40e3, 10_000, 12, 12, 8),
    (development.hooked_length, NEW, 0.375, 60e3, 4000, 12, 12, 6),
    (development.compression_length, 1, 60e3, 4000, 18.9737),
    (development.compression_length, 1, 60e3, 6000, 18),
    (development.compression_length, 1, 60e3, 6000, 0.2, 8),
    (development.hook_extension, 1, 16),
    (development.hook_extension, 1.128, 17 * 1.128),
    (development.hook_extension, 1.41, 17 * 1.41),
    (development.hook_extension, 1.693, 18 * 1.693),
    (lambda: development.LARGEST_LAPPED_BAR, 1.41),
)

MCR = 7.5 * R * 12 * 20**2 / 6
test_flexure = worked(
    (flexure.block_depth, 2.04, 60e3, 4000, 12, 3),
    (flexure.tensile_strain, 3, 18, 4000, 0.0123),
    (flexure.flexural_strength, NEW, 2.04, 60e3, 4000, 12, 18, 0.9 * 122_400 * 16.5),
    (flexure.required_steel, 0.9 * 122_400 * 16.5, 60e3, 4000, 12, 18, 2.04),
    (flexure.required_steel, 1e8, 60e3, 4000, 12, 18, nan),
    (flexure.balanced_steel, 60e3, 4000, 12, 18, 0.85 * 0.85 * 4 / 60 * 87 / 147 * 216),
    (flexure.min_strain, OLD, 60e3, 0.004),
    (flexure.min_strain, NEW, 60e3, 0.005),
    (flexure.min_slab_ratio, NEW, 40e3, 0.0018),
    (flexure.min_slab_ratio, OLD, 50e3, 0.0020),
    (flexure.min_slab_ratio, OLD, 72e3, 0.0015),
    (flexure.min_slab_ratio, OLD, 80e3, 0.0014),
    (flexure.min_wall_horizontal_ratio, 0.625, 60e3, 0.0020),
    (flexure.min_wall_horizontal_ratio, 0.75, 60e3, 0.0025),
    (flexure.min_wall_horizontal_ratio, 0.5, 40e3, 0.0025),
    (flexure.max_spacing, 5, 15),
    (flexure.max_spacing, 12, 2, 18),
    (flexure.min_spacing, 1.41, 2.82),
    (flexure.min_spacing, 0.5, 0.5, 1.5),
    (flexure.min_spacing, 0.5, 1.5, 2.5),
    (flexure.min_spacing, 0.5, 1.5),
    (flexure.crack_control_spacing, 40e3, 2, 10),
    (flexure.crack_control_spacing, 40e3, 0.75, 12),
    (flexure.cracked_inertia, 16 * 57_000 * R / 29e6, 4000, 12, 19.5, 12 * 6**3 / 3 + 16 * 13.5**2),  # c is 6 in
    (flexure.effective_inertia, OLD, 0.9 * MCR, 3000, 4000, 12, 20, 8000),
    (flexure.effective_inertia, OLD, 2 * MCR, 3000, 4000, 12, 20, 3625),
    (flexure.effective_inertia, NEW, 0.6 * MCR, 3000, 4000, 12, 20, 8000),
    (flexure.effective_inertia, NEW, 0.75 * MCR, 3000, 4000, 12, 20, 3000 / (1 - 64 / 81 * 0.625)),
    (flexure.plain_flexural_strength, 4000, 12, 12, 3 * R * 200),
    (flexure.band_steel, 5, 1.5, 4),
)

VC = partial(shear.concrete_shear, NEW, 4000, 12, 30)  # the size factor is 1/√2
OLD_VC = partial(shear.concrete_shear, OLD, 4000, 12, 30, 0)
test_shear = worked(
    (shear.size_factor, 8, 1),
    (OLD_VC, 2 * R * 360),
    (partial(OLD_VC, axial_stress=500), 2.5 * R * 360),
    (partial(OLD_VC, axial_stress=-250), R * 360),
    (partial(OLD_VC, axial_stress=-600), 0),
    (VC, 2.88, 1.6 / sqrt(2) * R * 360),  # ρ is 0.008
    (partial(VC, size_effect=False), 2.88, 1.6 * R * 360),
    (partial(VC, size_effect=False), 200, 5 * R * 360),
    (partial(VC, axial_stress=300), 2.88, (1.6 / sqrt(2) * R + 50) * 360),
    (partial(VC, axial_stress=3000), 2.88, (1.6 / sqrt(2) * R + 200) * 360),
    (partial(VC, axial_stress=3000, size_effect=False), 9.72, 5 * R * 360),
    (partial(VC, axial_stress=-900), 2.88, 0),
    (partial(VC, stirrups=True), 2.88, 2 * R * 360),
    (partial(VC, stirrups=True, axial_stress=300), 9.72, (2.4 * R + 50) * 360),
    (partial(VC, stirrups=np.False_, axial_stress=3000), 2.88, (1.6 / sqrt(2) * R + 200) * 360),
    (partial(VC, stirrups=True, axial_stress=3000), 9.72, 5 * R * 360),
    (shear.stirrup_shear, 0.4, 80e3, 10, 4000, 12, 30, 72_000),
    (shear.stirrup_shear, 1.2, 60e3, 4, 4000, 12, 30, 8 * R * 360),
    (shear.min_stirrups, 4000, 80e3, 12, 10, 0.1),
    (shear.min_stirrups, 6400, 60e3, 12, 10, 0.12),
    (shear.max_stirrup_spacing, 3.9 * R * 360, 4000, 12, 30, 15),
    (shear.max_stirrup_spacing, 4.1 * R * 360, 4000, 12, 30, 7.5),
    (shear.max_stirrup_spacing, 0, 4000, 12, 60, 24),
    (shear.max_stirrup_spacing, inf, 4000, 12, 60, 12),
    (shear.design_shear, 100, 75),
    (shear.shear_friction, 1, 80e3, 4000, 1000, shear.FRICTION["smooth"], 10e3, 0.75 * 0.6 * 70e3),
    (shear.shear_friction, 1, 60e3, 4000, 1000, shear.FRICTION["roughened"], -15e3, 0.75 * 40e3),
    (shear.shear_friction, 1, 60e3, 4000, 1000, shear.FRICTION["monolithic"], 0.75 * 84e3),
    (shear.shear_friction, 9, 60e3, 3000, 100, 1, 75 * 600),
    (shear.shear_friction, 9, 60e3, 6000, 100, 1, 75 * 960),
    (shear.shear_friction, 9, 60e3, 15_000, 100, 1, 75 * 1600),
    (shear.shear_friction, 9, 60e3, 3000, 100, 0.6, 75 * 600),
    (shear.shear_friction, 9, 60e3, 6000, 100, 0.8, 75 * 800),
)

test_punching = worked(
    (punching.punching_strength, 4000, 100, 10, 0.75 * 4 * R * 1000),
    (punching.punching_strength, 4000, 100, 10, 4, 0.75 * 3 * R * 1000),
    (punching.punching_strength, 4000, 400, 10, 0.75 * 3 * R * 4000),
    (punching.punching_strength, 4000, 400, 10, 1, punching.CORNER, 0.8, 0.75 * 2.5 * 0.8 * R * 4000),
    (punching.flexural_share, 30, 30, 0.6),
    (punching.moment_transfer_stress, -1e6, 30, 30, 10, 0.4 * 1e6 * 15 / (45_000 + 5000 + 135_000)),
    (punching.min_steel, 100e3, 4000, 60e3, 100, 10, 48, 5 * 100 * 4800 / (30 * 60e3)),
    (punching.min_steel, 90e3, 4000, 60e3, 100, 10, 48, 0),
    (punching.equivalent_shear, -50e3, 20, 10, 100, 10, 80e3),
)

test_pile_caps = worked(
    *((pile_caps.share_outside, beyond, 12, share) for beyond, share in ((-9, 0), (3, 0.75), (9, 1))),
    (pile_caps.deep_one_way, 4000, 100, 30, 20, 15, 1, 1.5 * 2.25 * 2.1 * R * 3000),
    (pile_caps.deep_one_way, 4000, 100, 30, 20, 60, 1, 1.5 * 2 * R * 3000),
    (pile_caps.deep_one_way, 4000, 100, 30, 5, 15, 1, 10 * R * 3000),
    (pile_caps.deep_two_way, 4000, 20, 40, 30, 20, 10, 1.5 * (8 * 40 + 12 * 20) * R * 30),
    (pile_caps.deep_two_way, 4000, 20, 40, 30, 10, 20, 1.5 * (12 * 40 + 8 * 20) * R * 30),
    (pile_caps.deep_two_way, 4000, 30, 30, 30, 1, 1, 1.5 * 32 * 60 * R * 30),
    (pile_caps.punching_with_stirrups, 4000, 100, 10, 120, 0.8, 750 * (1.6 * R + 120)),
    (pile_caps.punching_with_stirrups, 4000, 100, 10, 130, 0.8, 750 * (2 * R + 130)),
    (pile_caps.punching_with_stirrups, 4000, 100, 10, 400, 0.8, 750 * 6 * R),
    (pile_caps.punching_steel, 80, 4000, 60e3, 100, 48, 0.8, 5 * 80 * 4800 / (30 * 60e3)),
    (pile_caps.punching_steel, 72, 4000, 60e3, 100, 48, 0.8, 0),
    (pile_caps.socket_strength, 4000, 12, 18, 9, 0.75 * 3400 * 216 / 4.6),
    (pile_caps.strut_shear, 4000, 100, 30, 24, 48, 1, 0.8, 5 * 0.5 * 0.8 * R * 3000),
    (pile_caps.strut_shear, 4000, 100, 30, 24, 54, 1, 0.8, 0),  # flatter than 25 degrees
    (pile_caps.strut_shear, 4000, 100, 30, 24, 3, 1, 1, 10 * R * 3000),
)

test_columns = worked(
    (columns.axial_strength, 4000, 100e3, 400, 4, 0.52 * (3400 * 396 + 320e3)),
    (columns.tensile_strength, 60e3, 4, 216e3),
    (columns.max_tie_spacing, 0.75, 0.375, 24, 12),
    (columns.max_tie_spacing, 1.41, 0.375, 24, 18),
    (columns.max_tie_spacing, 1, 0.5, 12, 12),
    (columns.min_tie, 1.27, 0.375),
    (columns.min_tie, 1.41, 0.5),
    (columns.min_bar_spacing, 0.5, 2),
    (columns.min_bar_spacing, 1.41, 3.525),
    (columns.threshold_torsion, 4000, 400, 80, 0.75 * R * 2000),
    (columns.equivalent_compression, 100, 200, -300, 10, 20, 100 + 120 + 40),
    (columns.bearing_with_dowels, 1e5, 2, 100e3, 1e5 + 0.65 * 160e3),
    (partial(columns.bar_places, False, 8), [[-1, 0, 1, 1, 1, 0, -1, -1], [1, 1, 1, 0, -1, -1, -1, 0]]),
    (partial(columns.bar_places, False, 6), [[-1, 1, 1, 1, -1, -1], [1, 1, 0, -1, -1, 0]]),
)

# A 20 in square with 2 in² at 2.5 in from each of two faces. With c of 5 in, a is 4.25 in; the top bars are at 43.5
# ksi and the bottom ones yield. With c of 15 in, a is 12.75 in; the top bars yield and the bottom are at 14.5 ksi.
SQUARE = [
    (0.9 * (289e3 + 80.2e3 - 120e3), 0.9 * (289e3 * 7.875 + 200.2e3 * 7.5)),
    (0.65 * (867e3 + 113.2e3 - 29e3), 0.65 * (867e3 * 3.625 + 142.2e3 * 7.5)),
]


@pytest.mark.parametrize(("load", "moment"), SQUARE)
def test_a_square_column(load, moment):
    diagram = columns.interaction_diagram(NEW, 4000.0, 60e3, False, 20.0, 15.0, 4, 4.0)
    ends = columns.tensile_strength(60e3, 4), columns.axial_strength(4000, 60e3, 400, 4)
    assert columns.moment_at_load(diagram, 0, load, *ends) == pytest.approx(moment, rel=2e-3)


def test_a_round_column():
    """20 in, with four bars of 1 in² on 15 in. With a of 10 in the block is a half circle, and c is 11.76 in."""
    c, block = 10 / 0.85, 3400 * pi * 50
    moments = []
    for levels in ([7.5, 0, 0, -7.5], [7.5 / sqrt(2)] * 2 + [-7.5 / sqrt(2)] * 2):
        forces = [np.clip(87e3 * (1 - (10 - y) / c), -60e3, 60e3) - 3400 * (y > 0) for y in levels]
        moments.append((0.65 * (block + sum(forces)), 0.65 * (block * 40 / 3 / pi + np.dot(forces, levels))))
    load, moment = min(moments, key=lambda point: point[1])
    diagram = columns.interaction_diagram(NEW, 4000.0, 60e3, True, 20.0, 15.0, 4, 4.0)
    ends = columns.tensile_strength(60e3, 4), columns.axial_strength(4000, 60e3, 100 * pi, 4)
    assert columns.moment_at_load(diagram, 0, load, *ends) == pytest.approx(moment, rel=3e-3)


@pytest.mark.parametrize(("load", "moment"), SQUARE)
@pytest.mark.parametrize("along_x", [0, 1])
def test_a_joint_on_dowels(load, moment, along_x):
    ((x, y),) = ring_layouts(4, 7.5, 7.5)
    actions = Actions(np.array([load]), np.array([along_x]), np.array([1 - along_x]))
    by_compression = Interaction(Joint(NEW, 4000, 60e3, (20, 20)), actions).strength(x, y, 1.0)
    assert by_compression[-1] == pytest.approx(moment, rel=3e-3)


def test_dowels_are_spaced_evenly_from_the_corners():
    ((x, y),) = ring_layouts(6, 10, 5)
    assert sorted(zip(x, y, strict=True)) == [(-10, -5), (-10, 5), (0, -5), (0, 5), (10, -5), (10, 5)]
