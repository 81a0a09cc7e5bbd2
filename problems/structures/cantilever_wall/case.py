"""The case file of a cantilever retaining wall."""

import math
from dataclasses import dataclass
from typing import Annotated, Literal, Self

from pydantic import model_validator

from optimizer.kinds import Array
from optimizer.model.space import Interval, Numbers, Options
from optimizer.units import ANGLE, DENSITY, LENGTH, LINE_LOAD, PRESSURE, SIZE, Unit
from problems.components.concrete.bars import SPACED_BARS
from problems.components.concrete.materials import CastInPlacePrices, Concrete, Cover
from problems.framework.choices import numbers, options
from problems.framework.fields import (
    CaseFile,
    Fault,
    LimitBySpan,
    Parsed,
    PressureByHeight,
    Section,
    SpanLimit,
    between,
    key,
    nonnegative,
    positive,
    table,
)
from problems.mechanics.earth_pressure import WATER
from problems.site.prices import PerArea

SUBGRADE = Unit("subgrade modulus", "pci", "kN/m^3")
Depth = Annotated[float, nonnegative(LENGTH, "100 ft", usual="1 in to 10 ft")]
Room = Annotated[float | None, nonnegative(LENGTH, "1000 ft", usual="1 in to 100 ft")]
BEARING = positive(PRESSURE, usual="500 to 40,000 psf")
SOIL_WEIGHT = between(DENSITY, "20 pcf", "200 pcf", usual="50 to 150 pcf")
OnTheStem = Annotated[float, nonnegative(LINE_LOAD, usual="20 plf to 30 klf")]
Thickness = Annotated[Numbers | Interval | None, numbers(SIZE, maximum="120 in", usual="6 to 120 in")]
Reach = Annotated[Numbers | Interval | None, numbers(LENGTH, zero=True, maximum="100 ft", usual="1 in to 60 ft")]
Bars = Annotated[Options | None, options(SPACED_BARS)]


@dataclass(frozen=True)
class Offset:
    """A limit on the resultant's eccentricity. It is written like one on deflection, with far smaller divisors."""

    limit: SpanLimit

    def at(self, width: Array) -> Array:
        return self.limit.at(width)


OffsetLimit = Annotated[Offset, Parsed(lambda raw, _: Offset(SpanLimit.parse(raw)), SIZE, usual="2 in to 15 ft")]


class Wall(Section):
    stem_height: Annotated[float, between(LENGTH, "1 ft", "50 ft", usual="1.5 to 45 ft")] = key("Above the footing")
    backfill_height: Annotated[float | None, positive(LENGTH, usual="1 to 45 ft")] = key(
        "At the stem, above the footing; by default `stem_height`", None
    )
    backfill_slope: Annotated[float, nonnegative(ANGLE, "45 deg", usual="1 to 35 deg")] = key(
        "Rising behind the wall", "0 deg"
    )
    soil_over_toe: Depth = key("Above the footing", "0 ft")
    restrained_against_sliding: bool = key("A slab or the like holds the base, so sliding is not checked", False)
    key_width: Annotated[float | None, between(SIZE, "8 in", "60 in", usual="8 to 48 in")] = key(
        "Of a shear key; by default half its depth, and at least 12 in", None
    )
    max_toe: Room = key("Room in front of the stem's base, as to a property line", None)
    max_heel: Room = key("Room behind the stem", None)

    @property
    def backfill(self) -> float:
        return self.backfill_height or self.stem_height

    @model_validator(mode="after")
    def _retains_soil(self) -> Self:
        if self.backfill > self.stem_height * (1 + 1e-9):
            raise Fault("backfill_height", "is above the top of the stem; lower it, or raise stem_height")
        if self.soil_over_toe >= self.backfill:
            raise Fault("soil_over_toe", "is as high as the backfill, so nothing is retained; lower it")
        return self


class Soil(Section):
    unit_weight: Annotated[float, SOIL_WEIGHT] = key("Of the backfill, total", "120 pcf")
    toe_unit_weight: Annotated[float | None, SOIL_WEIGHT] = key("Of the soil in front; by default `unit_weight`", None)
    active: Annotated[float | None, positive(DENSITY, "200 pcf", usual="20 to 130 pcf")] = key(
        "Equivalent fluid pressure, active or at rest, for the backfill's own slope", None
    )
    ka: float | None = key("A coefficient on `unit_weight`, in place of `active`", None, gt=0, le=2)
    theory: Literal["rankine", "coulomb", "at_rest"] | None = key(
        'Gives the coefficient from `friction_angle`, in place of `active` or `ka`; by default "rankine"', None
    )
    friction_angle: Annotated[float | None, between(ANGLE, "5 deg", "50 deg", usual="15 to 45 deg")] = key(
        "Effective", None
    )
    wall_friction: Annotated[float, nonnegative(ANGLE, "50 deg", usual="5 to 40 deg")] = key(
        "For Coulomb and Mononobe-Okabe", "0 deg"
    )
    passive: Annotated[float | None, nonnegative(DENSITY, "2000 pcf", usual="30 to 1,000 pcf")] = key(
        "Equivalent fluid pressure in front; by default Rankine's from `friction_angle`, or none", None
    )
    passive_ignored: Depth = key("No resistance is counted over this depth below the ground in front", "1 ft")
    friction: float | None = key(
        "Coefficient under the base; by default tan(2/3 `friction_angle`), or 0.25", None, ge=0, le=1.5
    )
    friction_below_key: float | None = key(
        "Of soil on soil; by default from 1.5 times the angle of `friction`, up to `friction_angle` or 35 deg",
        None,
        ge=0,
        le=1.5,
    )
    bearing: Annotated[float, BEARING] = key("Allowable, gross")
    seismic_bearing: Annotated[float | None, BEARING] = key("The same with earthquake, if it differs", None)
    subgrade_modulus: Annotated[float | None, positive(SUBGRADE, usual="10 to 3,000 pci")] = key(
        "For the footing's rotation; by default 3 × `bearing` per inch", None
    )
    water_table: Annotated[float | None, nonnegative(LENGTH, "1000 ft", usual="6 in to 300 ft")] = key(
        "Behind the wall, below the top of the stem", None
    )
    submerged_share: float = key("Share of the growth of `passive` that is left under water", 0.5, gt=0, le=1)

    @model_validator(mode="after")
    def _has_one_pressure(self) -> Self:
        stated = [name for name in ("active", "ka", "theory") if getattr(self, name) is not None]
        if len(stated) > 1:
            raise Fault(stated[0], f"and {stated[1]} are both given; keep one")
        if self.theory and self.friction_angle is None:
            raise Fault("friction_angle", 'is missing, and the theory needs it; give it, as "32 deg"')
        if not stated and self.friction_angle is None:
            raise Fault("active", 'is missing; give it (as "42 pcf"), or ka, or friction_angle')
        if self.wall_friction > (self.friction_angle or math.inf):
            raise Fault("wall_friction", "cannot exceed friction_angle; lower it")
        if self.water_table is not None and self.unit_weight <= DENSITY.parse("65 pcf"):
            raise Fault("unit_weight", "would float under water; give the total unit weight")
        return self


class Loads(Section):
    dead: OnTheStem = key("On top of the stem", "0 plf")
    live: OnTheStem = key("On top of the stem", "0 plf")
    eccentricity: Annotated[float, nonnegative(SIZE, "60 in", usual="0.1 to 18 in")] = key(
        "Of both, from the centre of the stem's top toward the toe", "0 in"
    )
    surcharge: Annotated[float, nonnegative(PRESSURE, usual="5 to 1,000 psf")] = key(
        "Live: a uniform lateral pressure", "0 psf"
    )
    vertical_surcharge: Annotated[float, nonnegative(PRESSURE, usual="10 to 3,000 psf")] = key(
        "Live, on the backfill; times Ka", "0 psf"
    )
    kh: float = key("Horizontal seismic coefficient at strength level, on the backfill and the wall", 0.0, ge=0, le=1)
    seismic: PressureByHeight = key('In place of `kh`: uniform, at service level, as "160 psf" or "8H psf"', "0 psf")

    @model_validator(mode="after")
    def _has_one_earthquake(self) -> Self:
        if self.kh and self.seismic.at(1):
            raise Fault("kh", "and seismic are both given; keep one")
        return self


class WallConcrete(Concrete):
    stem_cover: Cover = key("Clear, to the vertical bars on the soil's side", "2 in")
    toe_cover: Cover = key("Clear, at the bottom and the ends of the footing", "3 in")
    heel_cover: Cover = key("Clear, at the top of the footing", "2 in")
    joint: Literal["smooth", "roughened", "monolithic"] = key("Between the stem and the footing", "smooth")


class Method(Section):
    thrust: Literal["horizontal", "parallel_to_slope", "wall_friction"] | None = key(
        "The static thrust's direction; by default the theory's own, and horizontal for `active` or `ka`", None
    )
    vertical_thrust_resists: bool = key("In overturning and sliding; bearing always counts it", False)
    wall_inertia: bool = key("Adds `kh` times the weight of the wall and of the soil on its heel", True)
    bearing_relieves_heel: bool = key("Whether the pressure under the heel offsets the weight on it", True)


class Limits(Section):
    overturning: float = key("Minimum factor of safety", 1.5, ge=1, le=10)
    sliding: float = key("Minimum factor of safety", 1.5, ge=1, le=10)
    seismic_overturning: float = key("The same with 0.7E", 1.1, ge=1, le=10)
    seismic_sliding: float = key("The same with 0.7E", 1.1, ge=1, le=10)
    eccentricity: OffsetLimit = key("Of the resultant; L is the base's width", "L/6")
    seismic_eccentricity: OffsetLimit = key("The same with 0.7E, or with 0.6H", "L/3")
    deflection: LimitBySpan = key('Static movement at the top: "1 in" or "H/100"', "H/100")
    least_top_thickness: Annotated[float, positive(SIZE, usual="4 to 36 in")] = key("Of a battered stem", "8 in")


class Prices(CastInPlacePrices):
    battered_forms: PerArea = key("Added to `forms` on a battered face", "1.50 USD/ft^2")


class Variables(Section):
    stem_thickness: Thickness = key("At its base", None)
    stem_top_thickness: Thickness = key("At its top; the front face is battered", None)
    batter: Annotated[Numbers | Interval | None, numbers(SIZE, zero=True, maximum="120 in", usual="0.5 to 72 in")] = (
        key("In place of `stem_top_thickness`: how much thinner the top is", None)
    )
    footing_thickness: Thickness = key("Of the toe and the heel", None)
    toe: Reach = key("From the stem's front face", None)
    heel: Reach = key("From the stem's back face", None)
    key_depth: Reach = key("Of a shear key, below the footing", None)
    stem_bars: Bars = key('Vertical, on the soil\'s side, as "#5@12"', None)
    horizontal_bars: Bars = key("Along the stem: both faces together", None)
    toe_bars: Bars = key("Across the bottom of the footing", None)
    heel_bars: Bars = key("Across the top of the footing", None)
    footing_bars: Bars = key("Along the footing: top and bottom together", None)
    key_bars: Bars = key("Vertical, at the key's front face", None)

    @model_validator(mode="after")
    def _has_one_taper(self) -> Self:
        if self.batter and self.stem_top_thickness:
            raise Fault("batter", "and stem_top_thickness are both given; keep one")
        return self


class CantileverWallCase(CaseFile):
    wall: Wall = table("Geometry")
    soil: Soil = table("Pressures and strengths")
    loads: Loads = table("Axial loads, surcharges and earthquake")
    concrete: WallConcrete = table("Materials and covers")
    method: Method = table("Choices of method")
    limits: Limits = table("Factors of safety and limits in service")
    prices: Prices = table("Unit prices")
    design: Variables = table("Variables")

    @property
    def water_level(self) -> float:
        """Behind the wall, above the top of the footing. Water stands no higher than the ground."""
        if self.soil.water_table is None:
            return -math.inf
        return min(self.wall.stem_height - self.soil.water_table, self.wall.backfill)

    @property
    def buoyant_share(self) -> float:
        """What is left of the weight of a wedge of backfill whose foot is under water."""
        submerged = (max(self.water_level, 0) / self.wall.backfill) ** 2
        return 1 - submerged * WATER / self.soil.unit_weight

    @model_validator(mode="after")
    def _backfill_stands(self) -> Self:
        soil, kh, slope = self.soil, self.loads.kh, self.wall.backfill_slope
        if soil.friction_angle is None:
            if kh:
                raise Fault("soil.friction_angle", 'is missing, and loads.kh needs it; give it, as "30 deg"')
            return self
        if slope > soil.friction_angle:
            raise Fault("wall.backfill_slope", "is steeper than soil.friction_angle, so it cannot stand; flatten it")
        limit = self.buoyant_share * math.tan(min(soil.friction_angle - slope, math.pi / 2 - soil.wall_friction))
        if kh and kh >= limit:
            raise Fault(
                "loads.kh",
                f"Mononobe-Okabe has no solution from {limit:.3f} up, where the backfill itself slides; flatten or"
                " drain the backfill, or give loads.seismic from a slope stability analysis",
            )
        return self
