"""Prices that problems share. A problem's [prices] table inherits those that it uses. The defaults are placeholders."""

from typing import Annotated

from optimizer.units import AREA, MONEY, VOLUME, WEIGHT_PRICE, Unit
from problems.framework.fields import Section, key, nonnegative

TIMBER_VOLUME = Unit("volume", "fbm", "m^3")

PerWeight = Annotated[float, nonnegative(WEIGHT_PRICE, usual="0.1 to 30 USD/lb")]
PerVolume = Annotated[float, nonnegative(MONEY.per(VOLUME), usual="3 to 2,500 USD/yd^3")]
PerArea = Annotated[float, nonnegative(MONEY.per(AREA), usual="0.2 to 150 USD/ft^2")]
PerTimber = Annotated[float, nonnegative(MONEY.per(TIMBER_VOLUME), usual="0.2 to 40 USD/fbm")]
Each = Annotated[float, nonnegative(MONEY, usual="2 to 7,500 USD")]


class SteelPrice(Section):
    steel: PerWeight = key("Structural steel, in place", "1.25 USD/lb")


class ConcretePrice(Section):
    concrete: PerVolume = key("Concrete, in place", "200 USD/yd^3")


class DrillingPrice(Section):
    drilling: PerVolume = key("Drilling, by the volume of the hole", "250 USD/yd^3")


class RebarPrice(Section):
    rebar: PerWeight = key("Reinforcing bars, in place", "1.20 USD/lb")


class FormworkPrice(Section):
    forms: PerArea = key("Formwork, by contact area", "10 USD/ft^2")


class ExcavationPrice(Section):
    excavation: PerVolume = key("Excavation with backfill", "40 USD/yd^3")
