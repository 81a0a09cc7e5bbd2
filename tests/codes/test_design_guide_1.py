from math import sqrt

from problems.codes import design_guide_1 as guide
from tests.codes.worked import worked

test_holes = worked(
    (guide.hole_and_washer, 0.5, (1 + 5 / 16, 2, 1 / 4)),
    (guide.hole_and_washer, 0.75, (1 + 5 / 16, 2, 1 / 4)),
    (guide.hole_and_washer, 0.875, (1 + 9 / 16, 2.5, 5 / 16)),
    (guide.hole_and_washer, 1, (1 + 13 / 16, 3, 3 / 8)),
    (guide.hole_and_washer, 1.125, (2 + 1 / 16, 3, 1 / 2)),
    (guide.hole_and_washer, 1.25, (2 + 1 / 16, 3, 1 / 2)),
    (guide.hole_and_washer, 1.5, (2 + 5 / 16, 3.5, 1 / 2)),
    (guide.hole_and_washer, 1.75, (2.75, 4, 5 / 8)),
    (guide.hole_and_washer, 2, (3.25, 5, 3 / 4)),
    (guide.hole_and_washer, 2.5, (3.75, 5.5, 7 / 8)),
)

# A plate 20 long that bears 40 for each length, with rods 8 from its center.
test_statics = worked(
    (guide.line_bearing, 800, 20, 40),
    (guide.max_moment, 100, 40, 20, 8, 40 * 18**2 / 2 - 800),
    (guide.max_moment, 760, 40, 20, 8, 760 * 0.5),  # the axial load alone bears on 19
    (guide.max_moment, 900, 40, 20, 8, -100 * 8),
    (guide.critical_moment, 200, 40, 20, 200 * 7.5),
    (guide.critical_moment, -200, 40, 20, 0),
    (guide.bearing_length, 200, 600, 1500, 40, 20, 8, 14),
    (guide.bearing_length, 200, 1920, 1500, 40, 20, 8, 18 - sqrt(324 - 176)),
    (guide.bearing_length, -50, 300, 0, 40, 20, 8, 0),
    (guide.bearing_length, 200, 9000, 1500, 40, 20, 8, 18),
    (guide.rod_tension, 200, 600, 1500, 40, 14, 8, 0),
    (guide.rod_tension, 200, 2000, 1500, 40, 6, 8, 40),
    (guide.rod_tension, -50, 320, 0, 40, 0, 8, 25 + 20),
    (guide.bearing_pressure, 200, 40, 20, 6, 2),
    (guide.bearing_pressure, -50, 45, 20, 0, 0),
)

test_plate = worked(
    (guide.cantilever, 20, 14, 10, 10, 0.95, 0.8, 1, 5.25),
    (guide.cantilever, 14, 20, 10, 10, 0.95, 0.8, 1, 6),
    (guide.cantilever, 11, 11, 10, 10, 0.95, 0.8, 2.5, 2.5),
    (guide.inner_factor, 12, 6, 0.405, 1, 2 * 0.6 / 1.8),  # X = 0.36
    (guide.inner_factor, 10, 10, 2, 1, 1),
    (guide.between_flanges, 16, 9, 0.5, 1.5),
    (guide.inside_tube, 12, 8, 0.5, 1),
    (guide.bearing_moment, 2, 10, 20, 4, 2 * 16 / 2),
    (guide.bearing_moment, 2, 1, 20, 4, 2 * 3.5),
    (guide.bearing_moment, 2, 6, 6, 8, 2 * 64 / 2),
    (guide.tension_moment, 10, 1, 8, 2, 8, 5),
    (guide.tension_moment, 10, 6, 8, 2, 8, 7.5),
    (guide.tension_moment, 10, 1, 8, 4, 5, 8),
    (guide.plate_strength, 50e3, 2, 45e3),
    (guide.required_thickness, 45e3, 50e3, 2),
    (guide.hole_bearing, 58e3, 0.5, 1, 2, 2, 0.75 * 1.2 * 29e3),
    (guide.hole_bearing, 58e3, 0.5, 1, 2, 4, 0.75 * 2.4 * 29e3),
    (guide.friction, 1e5, 3000, 100, 0.65 * 4e4),
    (guide.friction, 1e6, 3000, 100, 0.65 * 6e4),
    (guide.friction, 1e6, 5000, 100, 0.65 * 8e4),
)
