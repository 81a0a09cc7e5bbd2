"""The Unified CPT method for driven piles: Lehane and others (2020) in sand, and (2022) in clay.

Friction wears down as the pile slides past, so it falls with the height `h` above the tip. `D` is the diameter of
the pile, or of a circle with the area of its outline.
"""

import numpy as np

from optimizer.kinds import Array, Length, Pressure, Ratio, Size
from optimizer.units import DEGREE, INCH
from optimizer.worksheet.steps import clause

SAND_SOURCE = "Unified CPT method, Lehane and others (2020)"
CLAY_SOURCE = "Unified CPT method, Lehane and others (2022)"
CONE_DIAMETER: Size = 35.7 / 25.4 * INCH
INTERFACE_FRICTION = np.tan(29 * DEGREE)
SAND_FATIGUE = 0.4  # the exponent on h / D
CLAY_FATIGUE = 0.25  # the exponent on h / D*
SAND_TENSION = 0.75  # of the friction in compression; clay gives all of it
SENSITIVE_CLAY = 0.5  # Fst
SILT_LIKE = 2.05  # the index Ic above which the cone is partly undrained
CLAY_LIKE = 2.5
SAND_TOE_ZONE = 1.5  # diameters above and below the toe over which the cone's resistance is averaged
CLAY_TOE_ZONE = 1.0  # diameters below it


def drained_resistance(qt: Pressure, Ic: Ratio) -> Pressure:
    """What the cone would read in a silty sand if it drained fully."""
    is_silty = (Ic > SILT_LIKE) & (Ic <= CLAY_LIKE)
    return qt * np.where(is_silty, 3.93 * Ic**2 - 14.78 * Ic + 14.78, 1)


def plug_length_ratio(inside: Size) -> Ratio:
    """The share of the soil below an open tube that rises into it. `inside` is its inner diameter."""
    return np.tanh(0.3 * np.sqrt(inside / CONE_DIAMETER))


def sand_friction(qc: Pressure, Are: Ratio) -> Pressure:
    """Next to the tip, without dilation. `Are` is the share of the pile's outline that displaces soil."""
    return qc / 44 * Are**0.3 * INTERFACE_FRICTION


def dilation_friction(qc: Pressure, stress: Pressure, D: Size) -> Pressure:
    """What sand adds as it dilates under load, at any height. `stress` is effective and vertical."""
    return qc**0.67 * stress**0.33 / 10 * CONE_DIAMETER / D * INTERFACE_FRICTION


def clay_friction(qt: Pressure, is_sensitive: Array) -> Pressure:
    """Next to the tip."""
    return 0.07 * np.where(is_sensitive, SENSITIVE_CLAY, 1) * qt


def fatigued_length(h: Length, D: Size, exponent: float) -> Length:
    """The integral of max(1, h / D) ^ -exponent, from the tip up to `h`."""
    beyond = (np.maximum(h / D, 1) ** (1 - exponent) - 1) / (1 - exponent)
    return np.minimum(h, D) + D * beyond


@clause("qp", SAND_SOURCE)
def sand_toe(qt_toe: Pressure) -> Pressure:
    """Unit resistance in sand of a closed toe, at a settlement of a tenth of its diameter."""
    return 0.5 * qt_toe


@clause("qp", CLAY_SOURCE)
def clay_toe(qt_toe: Pressure) -> Pressure:
    """Unit resistance in clay of a closed toe."""
    return 0.8 * qt_toe


@clause("open share", SAND_SOURCE)
def open_share_in_sand(Are: Ratio) -> Ratio:
    """An open toe's share of a closed toe's resistance."""
    return (0.12 + 0.38 * Are) / 0.5


@clause("open share", CLAY_SOURCE)
def open_share_in_clay(D_star: Size, D: Size) -> Ratio:
    """An open toe's share of a closed toe's resistance. A solid pile `D_star` across has the same area of steel."""
    return (0.2 + 0.6 * (D_star / D) ** 2) / 0.8
