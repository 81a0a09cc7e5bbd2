"""SDPWS 2015."""

from optimizer.units import PLF
from problems.codes import sdpws
from tests.codes.worked import worked

test_walls = worked(
    (sdpws.wall_shear, 0.7, 1000, 0.5, 300, 200, 700),
    (sdpws.unit_shear, 960, 96, 10),
    *((sdpws.aspect_factor_alone, h, 10, factor) for h, factor in ((18, 1), (24, 0.95), (35, 0.8125))),
    *((sdpws.aspect_factor_in_line, h, 10, factor) for h, factor in ((18, 1), (24, 20 / 24))),
    (sdpws.wall_capacity, 400, sdpws.SPECIES_FACTOR["SPF/HF"], 0.5, 184),
    (sdpws.needs_thick_edges, 2, "8d", 0, True),
    (sdpws.needs_thick_edges, 2.4, "8d", 350 * PLF, False),
    (sdpws.needs_thick_edges, 3, "10d", 0, True),
    (sdpws.needs_thick_edges, 3.5, "10d", 0, False),
    (sdpws.needs_thick_edges, 6, "8d", 360 * PLF, True),
    (sdpws.overturning, 1000, 96, 96_000),
    (sdpws.uplift, 96_000, 0.6, 20, 2, 100, 92, 300, 46_000 / 92 + 300),
    (sdpws.uplift, 1000, 0.6, 20, 0, 100, 92, 0, 0),
    (sdpws.post_force, 92_000, 1.1, 20, 16, 92, 300, 1652),
    (sdpws.end_force, 900, 90, 81, 1000),
    (sdpws.anchor_slip, 3000, 4000, 0.16, 0.16),
    (sdpws.anchor_slip, 0, 4000, 0.16, 0.125),
    # Equation 4.3-1 in its own units: 8 v h³ / (E A b) + v h / (1000 Ga) + h Δa / b
    (
        sdpws.wall_deflection,
        480 * PLF,
        96,
        48,
        1.6e6,
        10.5,
        14e3,
        0.1,
        0.025,
        8 * 480 * 512 / 67.2e6 + 3840 / 14e3 + 0.25,
    ),
    (sdpws.story_drift, 0.5, 4, 1.25, 1.6),
    *((sdpws.drift_limit, 4, Ie, limit) for Ie, limit in ((1, 0.025), (1.25, 0.02), (1.5, 0.015))),
    *((sdpws.drift_limit, 5, Ie, limit) for Ie, limit in ((1, 0.02), (1.25, 0.015), (1.5, 0.01))),
    (sdpws.diaphragm_shear, 0.7, 10_000, 240, 480, 100, 250, 20),
    (sdpws.diaphragm_capacity, 300, sdpws.SPECIES_FACTOR["DF/SP"], sdpws.MAXIMUM_WIND_FACTOR, 420),
    (lambda: [sdpws.MAXIMUM_WALL_ASPECT, sdpws.MAXIMUM_BLOCKED_ASPECT, sdpws.MAXIMUM_UNBLOCKED_ASPECT], [3.5, 4, 3]),
    (lambda: [sdpws.HEIGHT_LIMIT, sdpws.WIDEST_NAILING], [780, 6]),
)
