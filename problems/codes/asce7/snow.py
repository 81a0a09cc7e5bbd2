"""Snow on a monoslope, Chapter 7. Loads act on the horizontal projection."""

from typing import Literal, TypeAlias

import numpy as np

from optimizer.kinds import Angle, Density, Length, Pressure, Ratio
from optimizer.units import DEGREE, FOOT, PCF, PSF
from optimizer.worksheet.steps import clause
from problems.codes.asce7.combinations import Standard

RiskCategory: TypeAlias = Literal["I", "II", "III", "IV"]

_IMPORTANCE = {"I": 0.8, "II": 1.0, "III": 1.1, "IV": 1.2}  # 7-16 Table 1.5-2
_MINIMUM_22 = {"I": 25 * PSF, "II": 30 * PSF, "III": 35 * PSF, "IV": 40 * PSF}  # 7-22 Table 7.3-4


def importance(standard: Standard, risk: RiskCategory) -> float:
    """Snow importance factor. 7-22 has none: its ground snow is mapped for each risk category."""
    return _IMPORTANCE[risk] if standard == "ASCE 7-16" else 1.0


@clause("pf", "ASCE 7 7.3")
def flat_snow(Ce: Ratio, Ct: Ratio, Is: Ratio, pg: Pressure) -> Pressure:
    return 0.7 * Ce * Ct * Is * pg


@clause("depth of the ground snow", "ASCE 7 Eq. 7.7-1")
def ground_depth(pg: Pressure) -> Length:
    gamma: Density = np.minimum(0.13 * pg / FOOT + 14 * PCF, 30 * PCF)
    return pg / gamma


def sliding_slope(Ct: float, slippery: bool) -> float:
    """Where the slope factor starts to fall, Figure 7.4-1. Between its graphs, the colder one."""
    slick, rough = (5, 30) if Ct <= 1 else (10, 37.5) if Ct <= 1.1 else (15, 45)
    return (slick if slippery else rough) * DEGREE


@clause("Cs", "ASCE 7 Figure 7.4-1")
def slope_factor(theta: Angle, theta_0: Angle) -> Ratio:
    return np.minimum(np.maximum((70 * DEGREE - theta) / (70 * DEGREE - theta_0), 0), 1)


def _light_snow(standard: Standard, risk: RiskCategory) -> float:
    return 20 * PSF if standard == "ASCE 7-16" else _MINIMUM_22[risk]


def minimum_snow(standard: Standard, risk: RiskCategory, pg: float, tilt: float) -> float:
    """A uniform case of its own below 15 degrees: 7-16 7.3.4, 7-22 7.3.3."""
    return importance(standard, risk) * min(pg, _light_snow(standard, risk)) if tilt < 15 * DEGREE - 1e-9 else 0.0


def rain_on_snow(standard: Standard, risk: RiskCategory, pg: float, tilt: float, run: float) -> float:
    """Rain-on-snow surcharge, 7.10. `run` is the horizontal distance from eave to ridge."""
    if 0 < pg <= _light_snow(standard, risk) * (1 + 1e-9) and tilt / DEGREE < run / FOOT / 50:
        return (5 if standard == "ASCE 7-16" else 8) * PSF
    return 0.0


def seismic_share(standard: Standard, pf: float) -> float:
    """The share of the snow that counts as seismic weight, 12.7.2."""
    minimum, share = (30 * PSF, 0.20) if standard == "ASCE 7-16" else (45 * PSF, 0.15)
    return share if pf > minimum else 0.0
