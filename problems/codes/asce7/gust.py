"""The gust-effect factor of a flexible structure, 26.11.5."""

from typing import Annotated, NamedTuple, TypeAlias

import numpy as np

from optimizer.kinds import Array, Length, Ratio, Speed
from optimizer.units import FOOT, Unit
from optimizer.worksheet.steps import clause
from problems.codes.asce7.combinations import Standard
from problems.codes.asce7.wind import Exposure

HERTZ = Unit("frequency", "Hz", "Hz", converts=False)
Frequency: TypeAlias = Annotated[Array, HERTZ]

RIGID_FACTOR = 0.85  # 26.11.1
RIGID_FREQUENCY = 1.0  # A structure is flexible below this many hertz, 26.2.


class Turbulence(NamedTuple):
    """The wind's turbulence at a structure's equivalent height."""

    Iz: Ratio  # the intensity
    Lz: Length  # the integral length scale
    Vz: Speed  # the mean hourly speed


# Table 26.11-1: c, the length scale, its exponent and the minimum height; then the mean speed's factor and exponent
_GUSTS = {
    "B": (0.30, 320 * FOOT, 1 / 3, 30 * FOOT),
    "C": (0.20, 500 * FOOT, 1 / 5, 15 * FOOT),
    "D": (0.15, 650 * FOOT, 1 / 8, 7 * FOOT),
}
_MEAN_SPEED = {
    "ASCE 7-16": {"B": (0.45, 1 / 4), "C": (0.65, 1 / 6.5), "D": (0.80, 1 / 9)},
    "ASCE 7-22": {"B": (0.47, 1 / 4.5), "C": (0.66, 1 / 6.4), "D": (0.78, 1 / 8)},
}


def turbulence(standard: Standard, exposure: Exposure, h: float, V: float) -> Turbulence:
    c, scale, epsilon, z_min = _GUSTS[exposure]
    b, alpha = _MEAN_SPEED[standard][exposure]
    height = max(0.6 * h, z_min) / (33 * FOOT)
    return Turbulence(c * height ** (-1 / 6), scale * height**epsilon, b * height**alpha * V)


@clause("R size", "ASCE 7 26.11.5")
def size_effect(eta: Ratio) -> Ratio:
    """How much of a gust at the structure's frequency acts across one of its dimensions at once."""
    eta_0: Ratio = np.maximum(eta, 1e-4)  # the limit at zero is 1
    return 1 / eta_0 - (1 - np.exp(-2 * eta_0)) / (2 * eta_0**2)


@clause("Gf", "ASCE 7 26.11.5")
def flexible_factor(n1: Frequency, beta: Ratio, wind: Turbulence, B: Length, h: Length, L: Length) -> Ratio:
    """The gust-effect factor of a structure B wide, h tall and L deep, with the damping ratio `beta`."""
    Q: Ratio = np.sqrt(1 / (1 + 0.63 * ((B + h) / wind.Lz) ** 0.63))
    N1: Ratio = n1 * wind.Lz / wind.Vz
    Rn: Ratio = 7.47 * N1 / (1 + 10.3 * N1) ** (5 / 3)
    eta_h: Ratio = 4.6 * n1 * h / wind.Vz
    Rh: Ratio = size_effect(eta_h)
    eta_B: Ratio = 4.6 * n1 * B / wind.Vz
    RB: Ratio = size_effect(eta_B)
    eta_L: Ratio = 15.4 * n1 * L / wind.Vz
    RL: Ratio = size_effect(eta_L)
    R: Ratio = np.sqrt(Rn * Rh * RB * (0.53 + 0.47 * RL) / beta)
    gR: Ratio = np.sqrt(2 * np.log(3600 * n1)) + 0.577 / np.sqrt(2 * np.log(3600 * n1))
    return 0.925 * (1 + 1.7 * wind.Iz * np.sqrt((3.4 * Q) ** 2 + (gR * R) ** 2)) / (1 + 1.7 * 3.4 * wind.Iz)
