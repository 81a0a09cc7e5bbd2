"""A rigid pier in plain scalar Python, derived again by a model. No engineer has reviewed it.

The soil is in pounds and feet, and the concrete in pounds and inches.
"""

from math import cos, pi, radians, sqrt, tan

from tests.problems.derivations.scalar_aci318 import AREA, DIAMETER

PRESUMPTIVE = {  # IBC Table 1806.2: bearing and lateral
    "crystalline bedrock": (12000, 1200),
    "sedimentary rock": (4000, 400),
    "gravel": (3000, 200),
    "sand": (2000, 150),
    "clay": (1500, 100),
}


def root(rising, low=1e-6, high=200.0):
    for _ in range(60):
        middle = (low + high) / 2
        low, high = (middle, high) if rising(middle) < 0 else (low, middle)
    return high


def ibc_depth(shear, moment, breadth, lateral, constrained=False, deepest=12):
    """1807.3.2, as printed: Eq. 18-1 and 18-3."""

    def free(d):
        a = 2.34 * shear / (lateral * min(d, deepest) / 3 * breadth)
        return d - 0.5 * a * (1 + sqrt(1 + 4.36 * moment / shear / a))

    return root((lambda d: d**2 - 4.25 * moment / (lateral * min(d, 12) * breadth)) if constrained else free)


def czerniak_depth(shear, moment, width, lateral, shape):
    """On a presumed pressure, which stops growing at 15 ft (IBC 1806.3.3)."""
    a, b = (14.14, 18.85) if shape == "round" else (9, 12)
    return root(lambda d: d**2 * min(d, 15) - (a * shear * d + b * moment) / width / lateral)


def broms_sand_depth(shear, moment, width, unit_weight, angle):
    """Moments about the toe of three times Rankine's pressure."""
    kp = tan(radians(45 + angle / 2)) ** 2
    return root(lambda d: 3 * kp * unit_weight * width * d**2 / 2 * d / 3 - moment - shear * d)


def broms_clay_depth(shear, moment, width, cohesion):
    f = shear / (9 * cohesion * width)
    return 1.5 * width + f + sqrt((moment + shear * (1.5 * width + f / 2)) / (2.25 * cohesion * width))


def internal_forces(shear, moment, length, slices=2000):
    """The most shear and moment, summed down a reaction a z + b z^2 that balances the head."""
    a = (18 * shear * length + 24 * moment) / length**3
    b = -(24 * shear * length + 36 * moment) / length**4
    step, maximum = length / slices, (shear, moment)
    for i in range(slices):
        z = (i + 0.5) * step
        push = (a * z + b * z**2) * step
        shear, moment = shear - push, moment + (shear - push / 2) * step
        maximum = max(maximum[0], abs(shear)), max(maximum[1], abs(moment))
    assert abs(shear) + abs(moment) / length < 1e-3 * maximum[0]
    return maximum


def area(shape, width):
    return width**2 * (pi / 4 if shape == "round" else 1)


def round_moment_strength(width, count, bar, tie, fc, fy, axial, turn=0.0, cover=3):
    """phi Mn at a factored axial load, by strain compatibility (ACI 318-19 22.2, 21.2.2)."""
    radius = width / 2
    cage = radius - cover - DIAMETER[tie] - DIAMETER[bar] / 2
    depths = [radius - cage * cos(2 * pi * (i + turn) / count) for i in range(count)]
    beta = min(0.85, max(0.65, 0.85 - 0.05 * (fc - 4000) / 1000))

    def strength(c):
        block, force, moment = min(beta * c, width), 0, 0
        for i in range(200):
            y = (i + 0.5) * block / 200
            push = 0.85 * fc * 2 * sqrt(y * (width - y)) * block / 200
            force, moment = force + push, moment + push * (radius - y)
        for y in depths:
            push = AREA[bar] * (max(-fy, min(fy, 87000 * (c - y) / c)) - (0.85 * fc if y < block else 0))
            force, moment = force + push, moment + push * (radius - y)
        strain = 0.003 * (max(depths) - c) / c
        phi = max(0.65, min(0.9, 0.65 + 0.25 * (strain - fy / 29e6) / 0.003))
        return phi * force, phi * moment

    return strength(root(lambda c: strength(c)[0] - axial))[1]


def round_shear_strength(width, count, bar, tie, spacing, fc, fy, axial):
    """ACI 318-19 22.5, and 9.6.3.1 for a pier whose ties are too few to count."""
    d, legs, root_fc = 0.8 * width, 2 * AREA[tie], sqrt(fc)
    help_ = min(axial / 6 / area("round", width), 0.05 * fc)
    by_steel = 8 * (count * AREA[bar] / 3 / (width * d)) ** (1 / 3)
    if legs >= max(0.75 * root_fc, 50) * width * spacing / fy and spacing <= min(d / 2, 24):
        return 0.75 * ((max(2, by_steel) * root_fc + help_) * width * d + legs * fy * d / spacing)
    return 0.75 * min(by_steel * min(1, sqrt(2 / (1 + d / 10))) * root_fc + help_, root_fc) * width * d
