"""Embedded posts and poles, 1807.3. `S` is the allowable lateral pressure for each unit of depth."""

import numpy as np

from optimizer.kinds import Area, Density, Force, Length, Moment, Pressure
from optimizer.units import FOOT, INCH, LENGTH
from optimizer.worksheet.steps import clause, given
from problems.mechanics.rigid_pier import Cube, cubic_root

DEEPEST: Length = 12 * FOOT  # for the purpose of computing the lateral pressure


@clause("z", "IBC 2021 1807.3.2.1")
def _pressure_depth(root: Length, limit: Length) -> Length:
    """Depth at which the lateral pressure is taken. `root` is the depth that solves the equation with no limit."""
    return np.minimum(root, limit)


@clause("d", "IBC 2021 1807.3.2.1, Eq. 18-1")
def free_depth(P: Force, M: Moment, S: Density, b: Length, limit: Length = DEEPEST) -> Length:
    """The depth of a pole that is free at the ground. Past an embedment of `limit` the pressure grows no further.

    The equation is written with M for P h, so that it holds with no shear.
    """
    p: Area = 3 * 2.34 * P / (S * b)
    q: Cube = 3 * 2.34 * 1.09 * M / (S * b)
    root = given("root", cubic_root(p, q), LENGTH, "of d³ = p d + q, which is Eq. 18-1 with S1 at d / 3")
    S1: Pressure = S * _pressure_depth(root, limit) / 3
    A: Length = 2.34 * P / (S1 * b)
    return 0.5 * (A + np.sqrt(A**2 + 4.36 * 2.34 * M / (S1 * b)))


@clause("d", "IBC 2021 1807.3.2.2, Eq. 18-3")
def constrained_depth(Mg: Moment, S: Density, b: Length) -> Length:
    root: Length = np.maximum(np.cbrt(4.25 * Mg / (S * b)), 1e-6 * INCH)
    S3: Pressure = S * _pressure_depth(root, DEEPEST)
    return np.sqrt(4.25 * Mg / (S3 * b))
