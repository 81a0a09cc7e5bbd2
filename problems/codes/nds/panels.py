"""Sheathing over three or more equal spans, by the APA Panel Design Specification and NDS Chapter 9.

Each figure is for a unit of the panel's width.
"""

from typing import Annotated

from optimizer.kinds import Array, LineLoad, Pressure, Ratio, Size
from optimizer.units import INCH, Unit
from optimizer.worksheet.steps import clause

APA = "APA Panel Design Specification, three spans"
BENDING = Unit("moment per length", "lb*in/ft", "N*m/m")
PanelMoment = Annotated[Array, BENDING]
PanelStiffness = Annotated[Array, Unit("stiffness per length", "lb*in^2/ft", "N*m^2/m")]


@clause("M", APA)
def moment(pressure: Pressure, spacing: Size) -> PanelMoment:
    return pressure * spacing**2 / 10


@clause("V", APA)
def shear(pressure: Pressure, clear_span: Size) -> LineLoad:
    return 0.6 * pressure * clear_span


@clause("δ", APA)
def deflection(pressure: Pressure, clear_span: Size, EI: PanelStiffness) -> Size:
    return pressure * (clear_span + 0.25 * INCH) ** 4 / (145.25 * EI)


@clause("M′", "NDS 2018 9.3")
def moment_capacity(FbS: PanelMoment, CD: Ratio) -> PanelMoment:
    return FbS * CD


@clause("V′", "NDS 2018 9.3")
def rolling_shear_capacity(FsIbQ: LineLoad, CD: Ratio) -> LineLoad:
    return FsIbQ * CD
