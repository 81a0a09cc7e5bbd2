"""A short pier that tips as a rigid body. The shear H and the moment M are magnitudes, and tip it the same way."""

from typing import Annotated, TypeAlias

import numpy as np

from optimizer.kinds import Angle, Area, Array, Density, Force, Length, Moment, Pressure, Ratio
from optimizer.units import LENGTH, Unit
from optimizer.worksheet.steps import clause, given

Cube: TypeAlias = Annotated[Array, Unit("volume", "ft^3", "m^3")]
RIGID = "rigid pier in soil whose stiffness grows with depth"


def cubic_root(p: Array, q: Array) -> Array:
    """The root of L³ = p L + q, for p and q of zero or more."""
    scale = np.sqrt(np.maximum(p, 1e-12) / 3)
    x = q / (2 * scale * scale * scale)
    cardano = np.cbrt(np.maximum(x, 1) + np.sqrt(np.maximum(x * x - 1, 0)))
    root = np.asarray(cardano + 1 / cardano)
    has_three = x < 1  # real roots. It is rare, and the cosines are slow.
    root[has_three] = 2 * np.cos(np.arccos(np.asarray(x)[has_three]) / 3)
    return scale * root


@clause("L", "Czerniak (1957), Resistance to overturning of single, short piles")
def czerniak_depth(H: Force, M: Moment, R: Density, b: Length, is_round: Array) -> Length:
    """A round face peaks at π/2 times its mean pressure. A flat one takes no such factor."""
    peak: Ratio = np.where(is_round, np.pi / 2, 1)
    p: Area = 9 * peak * H / (R * b)
    q: Cube = 12 * peak * M / (R * b)
    L = given("L", cubic_root(p, q), LENGTH, "the root of L³ = p L + q")
    return L


@clause("L", "Czerniak (1957), with the pressure at the toe held to that at the depth z")
def czerniak_capped_depth(H: Force, M: Moment, R: Density, b: Length, is_round: Array, z: Length) -> Length:
    """Czerniak's depth for a pier longer than `z`. For a shorter one it gives less than `czerniak_depth`."""
    peak: Ratio = np.where(is_round, np.pi / 2, 1)
    A: Length = 9 * peak * H / (R * z * b)
    return 0.5 * (A + np.sqrt(A**2 + 48 * peak * M / (R * z * b)))


@clause("L", "Broms (1964), short free-headed pile in cohesionless soil")
def broms_sand_depth(H: Force, M: Moment, FS: Ratio, gamma: Density, phi: Angle, b: Length) -> Length:
    Kp: Ratio = (1 + np.sin(phi)) / (1 - np.sin(phi))
    p: Area = 2 * FS * H / (Kp * gamma * b)
    q: Cube = 2 * FS * M / (Kp * gamma * b)
    L = given("L", cubic_root(p, q), LENGTH, "the root of L³ = p L + q")
    return L


@clause("L", "Broms (1964), short free-headed pile in cohesive soil")
def broms_clay_depth(H: Force, M: Moment, FS: Ratio, c: Pressure, b: Length) -> Length:
    """Broms's depth in clay below the top 1.5 b, which gives no resistance. `M` is the moment at that level."""
    f: Length = FS * H / (9 * c * b)
    return f + np.sqrt(FS * (M + H * f / 2) / (2.25 * c * b))


def shear_at(share: Array, H: Array, M: Array, L: Array) -> Array:
    """Shear at a share of the length that the soil resists."""
    return H - (9 * H + 12 * M / L) * share**2 + (8 * H + 12 * M / L) * share**3


def moment_at(share: Array, H: Array, M: Array, L: Array) -> Array:
    return M + H * L * share - (3 * H * L + 4 * M) * share**3 + (2 * H * L + 3 * M) * share**4


@clause("Vu", RIGID)
def greatest_shear(H: Force, M: Moment, L: Length) -> Force:
    """The greatest shear: at the head, or at the pivot."""
    pivot: Ratio = (3 * H * L + 4 * M) / np.maximum(4 * H * L + 6 * M, 1e-9)
    return np.maximum(H, (3 * H + 4 * M / L) * pivot**2 - H)


@clause("Mu", RIGID)
def greatest_moment(H: Force, M: Moment, L: Length) -> Moment:
    """Where the shear is zero, at the share ξ of the length."""
    B: Force = np.maximum(8 * H + 12 * M / L, 1e-9)
    ξ: Ratio = (H + np.sqrt(H**2 + 4 * B * H)) / (2 * B)
    return M + L * ξ * (H - (B + H) * ξ**2 / 3 + B * ξ * ξ**2 / 4)


@clause("Vu", "rigid pier that pivots at the slab")
def constrained_shear(H: Force, M: Moment, L: Length) -> Force:
    """A constrained pier's shear: above the slab, or the soil's resultant just below it."""
    return np.maximum(H, M / (0.75 * L))
