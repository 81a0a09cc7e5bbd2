"""The case file of a solar pole mount."""

from functools import cached_property
from typing import Annotated, Literal, Self

import numpy as np
from pydantic import model_validator

from optimizer.model.space import Interval, Numbers, Options
from optimizer.units import ANGLE, FOOT, LENGTH, PRESSURE, SIZE, SPEED, STRESS, WEIGHT, WEIGHT_PRICE
from problems.codes.asce7.combinations import Standard
from problems.codes.asce7.snow import RiskCategory
from problems.codes.asce7.wind import Exposure
from problems.components.shafts import inputs
from problems.components.shafts.inputs import Method, PierConcrete, PierPrices, Soil, refuse_missing_strength
from problems.components.steel import SHAPES
from problems.framework.choices import counts, numbers, options
from problems.framework.fields import (
    CaseFile,
    Fault,
    LimitBySpan,
    Parsed,
    Section,
    between,
    bounded,
    key,
    nonnegative,
    positive,
    table,
)
from problems.site.prices import Each
from problems.structures.solar_mount.stock import RAILS

MAX_TILTS = 6
MAX_POLES = 20


def _tilts(raw: object, _: object) -> tuple[float, ...]:
    listed = raw if isinstance(raw, list | tuple) else [raw]
    if not 1 <= len(listed) <= MAX_TILTS:
        raise ValueError(f'needs one angle or a list of up to {MAX_TILTS}, as ["15 deg", "45 deg"]')
    return tuple(sorted({bounded(tilt, ANGLE, None, "90 deg", zero=True) for tilt in listed}))


ModuleSide = Annotated[float, between(SIZE, "6 in", "150 in", usual="12 to 110 in")]
Gap = Annotated[float, nonnegative(SIZE, "12 in", usual="0.05 to 6 in")]
Shape = Annotated[Options | None, options(SHAPES)]


class SolarArray(Section):
    module_width: ModuleSide = key("A module's side that runs up the slope")
    module_length: ModuleSide = key("Its level side")
    module_weight: Annotated[float, between(WEIGHT, "1 lb", "500 lb", usual="5 to 120 lb")] = key(
        "Of one, with its clamps and wiring"
    )
    rows: int = key("Up the slope", ge=1, le=12)
    columns: int = key("Side by side; each lies on two rails", ge=1, le=30)
    row_gap: Gap = key("Added to each module, and loaded like it", "0 in")
    column_gap: Gap = key("Likewise", "0 in")
    tilt: Annotated[tuple[float, ...], Parsed(_tilts, ANGLE, {"type": ["string", "array"]}, "2 to 90 deg")] = key(
        f"From level, 0 to 90 deg. A list of up to {MAX_TILTS}, for an adjustable mount, is enveloped"
    )
    clearance: Annotated[float, between(LENGTH, "0 ft", "40 ft", usual="6 in to 25 ft")] = key(
        "Under the low edge, at the steepest tilt", "3 ft"
    )

    @property
    def slope_length(self) -> float:
        return self.rows * (self.module_width + self.row_gap)

    @property
    def width(self) -> float:
        return self.columns * (self.module_length + self.column_gap)

    @property
    def weight(self) -> float:
        return self.rows * self.columns * self.module_weight

    @cached_property
    def mean_height(self) -> float:
        """The array pivots about the top of the pole, so this is the same at every tilt."""
        return self.clearance + self.slope_length / 2 * float(np.sin(self.tilt[-1]))

    @model_validator(mode="after")
    def _stands_on_a_pole(self) -> Self:
        if self.mean_height < FOOT * (1 - 1e-9):
            raise Fault("clearance", "leaves a pole shorter than 1 ft (0.305 m); raise it")
        return self


class Site(Section):
    standard: Standard = key("The edition, for loads and their combinations", "ASCE 7-16")
    risk_category: RiskCategory = key("I to IV", "II")
    wind_speed: Annotated[float, between(SPEED, "10 mph", "300 mph", usual="85 to 220 mph")] = key(
        "Basic (3 s gust), for the risk category"
    )
    exposure: Exposure = key("B, C or D", "C")
    elevation: Annotated[float, between(LENGTH, "-1500 ft", "20000 ft", usual="1 to 12,000 ft")] = key(
        "Above the sea, for Ke", "0 ft"
    )
    topographic_factor: float = key("Kzt", 1.0, ge=1, le=4)
    directionality_factor: float = key("Kd", 0.85, ge=0.85, le=1)
    gust_factor: float | None = key(
        "G. By default 0.85, or for a mount under 1 Hz the factor of ASCE 7 26.11.5", None, ge=0.7, le=3
    )
    eccentric_wind: bool = key(
        "A solid sign's off-center cases act at 45 deg and below too, fading to nothing at 0 deg", True
    )
    ground_snow: Annotated[float, nonnegative(PRESSURE, "1000 psf", usual="1 to 450 psf")] = key(
        "pg. Under ASCE 7-22 give its strength-level value for the risk category, which is higher than 7-16's", "0 psf"
    )
    snow_exposure_factor: float = key("Ce", 1.0, ge=0.7, le=1.3)
    thermal_factor: float = key("Ct; 1.2 in the open air", 1.2, ge=0.85, le=1.3)
    slippery: bool = key(
        "Snow can slide off the glass. It does not count where the ground snow reaches the low edge", False
    )
    sds: float = key("SDS, in g. Zero leaves earthquakes out", 0.0, ge=0, le=4)
    s1: float = key("S1, in g; it sets a least base shear from 0.6", 0.0, ge=0, le=3)
    response_factor: float = key("R; 2 for an inverted pendulum (ASCE 7 Table 15.4-2)", 2.0, ge=1, le=8)

    @model_validator(mode="after")
    def _s1_has_an_earthquake(self) -> Self:
        if self.s1 and "sds" not in self.model_fields_set:
            raise Fault("sds", "is missing; s1 alone gives no earthquake, so add SDS, as sds = 0.8")
        return self


class FrameInputs(Section):
    arm_length: Annotated[float | None, between(LENGTH, "6 in", "150 ft", usual="1 to 40 ft")] = key(
        "Between the two beams; by default half the array's length up the slope", None
    )
    stack_depth: Annotated[float | None, nonnegative(SIZE, "60 in", usual="1.5 to 40 in")] = key(
        "From the glass to the pivot on top of the pole, square to the array; by default the depth of the rail, the"
        " beam and half the arm. Zero is a frame in one plane",
        None,
    )
    damping_ratio: float = key("Of critical, for the gust-effect factor of a mount under 1 Hz", 0.01, ge=0.001, le=0.1)
    effective_length_factor: float = key("K of the poles", 2.1, ge=2, le=4)


class Steel(Section):
    standard: Literal["AISC 360-16"] = key("The edition; members are checked by LRFD", "AISC 360-16")
    fy: Annotated[float | None, between(STRESS, "25 ksi", "100 ksi", usual="30 to 80 ksi")] = key(
        "Of every steel member; by default 35 ksi for pipe, 46 for round HSS and 50 for the rest", None
    )


class Limits(Section):
    pole_drift: LimitBySpan = key("At the top, from a fixed base, under allowable stress combinations", "H/60")
    deflection: LimitBySpan = key("Of each member from its supports. L is the span, or twice an overhang", "L/120")


class Prices(PierPrices):
    # At no price every section would tie, and a search would have nothing to go by.
    steel: Annotated[float, positive(WEIGHT_PRICE, usual="0.2 to 15 USD/lb")] = key(
        "Structural steel, in place", "1.25 USD/lb"
    )
    aluminium: Annotated[float, positive(WEIGHT_PRICE, usual="0.5 to 40 USD/lb")] = key("Rails, in place", "4 USD/lb")
    pole: Each = key("For each pole: its cap, its base and the setting up of its pier", "250 USD")


class Variables(Section):
    poles: Annotated[Numbers | None, counts(MAX_POLES)] = key("How many, in one row", None)
    pole_spacing: Annotated[Numbers | Interval | None, numbers(LENGTH, maximum="400 ft", usual="1 to 60 ft")] = key(
        "Between poles. With one pole, between the two arms: the length of the cross tube", None
    )
    rail: Annotated[Options | None, options(RAILS)] = key("From the `rails` catalog, or your own", None)
    beam: Shape = key("Two run level under the rails", None)
    arm: Shape = key("They run up the slope, under the beams", None)
    cross_tube: Shape = key("Carries the arms of a single pole; a pipe or an HSS", None)
    pole: Shape = key("A pipe or an HSS; with several poles also a W shape", None)
    pier_shape: inputs.Shape = key('"round", the default, or "square"', None)
    pier_width: inputs.Width = key("Diameter or side", None)
    pier_depth: inputs.Depth = key("Below the ground", None)
    pier_bars: inputs.Bars = key('Vertical bars, as "8-#5"', None)
    pier_ties: inputs.Ties = key('As "#3@10"', None)

    @model_validator(mode="after")
    def _spacing_has_steps(self) -> Self:
        if isinstance(self.pole_spacing, Interval):
            raise Fault("pole_spacing", 'needs a step in its range; add one, as step = "6 in"')
        return self


class MountCase(CaseFile):
    array: SolarArray = table("The modules")
    site: Site = table("Wind, snow and earthquake")
    frame: FrameInputs = table("The frame's fixed geometry")
    steel: Steel = table("Steel")
    limits: Limits = table("Movement")
    soil: Soil = table("Allowable values, or a class of the IBC")
    concrete: PierConcrete = table("The piers' concrete and bars")
    method: Method = table("Choices of method for the piers")
    prices: Prices = table("Unit prices")
    design: Variables = table("Variables")

    @property
    def arm_length(self) -> float:
        return self.frame.arm_length or self.array.slope_length / 2

    @model_validator(mode="after")
    def _parts_agree(self) -> Self:
        refuse_missing_strength(self.soil, self.method)
        if self.arm_length > self.array.slope_length * (1 + 1e-9):
            raise Fault("frame.arm_length", "is longer than the array's slope; shorten it, or leave it out")
        return self
