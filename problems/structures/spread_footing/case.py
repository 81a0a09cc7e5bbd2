"""The case file of a spread footing. x runs along the width, and y along the length."""

from typing import Annotated, Any, Literal, Self

from pydantic import model_validator

from optimizer.model.space import Interval, Numbers, Options
from optimizer.units import ANGLE, DENSITY, FORCE, LENGTH, LINE_LOAD, LOW_STRESS, MOMENT, PRESSURE, SIZE, STRESS
from problems.codes.asce7.combinations import Standard
from problems.components.concrete.materials import CastInPlacePrices, Concrete, Cover
from problems.components.concrete.mats import BARS, TOP_BARS
from problems.framework.choices import numbers, options
from problems.framework.fields import (
    CaseFile,
    Fault,
    Parsed,
    Section,
    between,
    key,
    nonnegative,
    positive,
    signed,
    table,
)

LOAD_TYPES = {"dead": "D", "live": "L", "roof_live": "Lr", "snow": "S", "rain": "R", "wind": "W", "seismic": "E"}
ON_A_COLUMN = ("axial", "moment_x", "moment_y", "shear_x", "shear_y")
ON_A_WALL = ("line_load", "line_moment", "line_shear")


def _axial(raw: Any, _: object) -> float:
    try:
        LINE_LOAD.parse(raw)
    except ValueError:
        return FORCE.parse(raw)
    raise ValueError(f'"{raw}" is a load on a wall; give it as line_load, with footing.shape = "strip"')


def _span(side: Numbers | Interval) -> tuple[float, float, int]:
    return side.at(0), side.at(len(side) - 1), len(side)


Force = Annotated[float, signed(FORCE, usual="0.05 to 1,000 kip")]
Moment = Annotated[float, signed(MOMENT, usual="0.3 to 8,000 kip*ft")]
Limit = Annotated[float | None, positive(LENGTH, usual="1 to 100 ft")]
Side = Annotated[Numbers | Interval | None, numbers(LENGTH, maximum="200 ft", usual="10 in to 60 ft")]
Bars = Annotated[Options | None, options(BARS)]


class Footing(Section):
    shape: Literal["square", "rectangular", "strip"] | None = key(
        "By default a strip under line loads; square under a square column with no moment, limit or `design.length`",
        None,
    )
    depth: Annotated[float, nonnegative(LENGTH, "50 ft", usual="6 in to 20 ft")] = key(
        "Of the underside below the ground; taken as at least the thickness", "1 ft"
    )
    max_width: Limit = key("As to a property line", None)
    max_length: Limit = key("As to a property line", None)


class Column(Section):
    width: Annotated[float, between(SIZE, "3 in", "240 in", usual="3 to 96 in")] = key("Along x; a wall's thickness")
    length: Annotated[float | None, between(SIZE, "3 in", "480 in", usual="3 to 360 in")] = key(
        "Along y; by default `width`", None
    )
    material: Literal["concrete", "masonry", "steel"] = key(
        "For steel, give the size halfway between the column's faces and its plate's edges", "concrete"
    )
    fc: Annotated[float | None, between(LOW_STRESS, "1000 psi", "20000 psi", usual="2,400 to 16,000 psi")] = key(
        "Of a concrete column or wall; by default the footing's", None
    )

    @model_validator(mode="after")
    def _strength_is_used(self) -> Self:
        if self.fc and self.material != "concrete":
            raise Fault("fc", f"is for a concrete column, and this one is {self.material}; remove it")
        return self


class Load(Section):
    axial: Annotated[float, Parsed(_axial, FORCE, usual="0.5 to 4,000 kip")] = key(
        "Downward; negative for uplift", "0 kip"
    )
    moment_x: Moment = key("About x; adds to the moment of a `shear_y` of the same sign", "0 kip*ft")
    moment_y: Moment = key("About y; adds to the moment of a `shear_x` of the same sign", "0 kip*ft")
    shear_x: Force = key("At the top of the footing, along its width", "0 kip")
    shear_y: Force = key("At the top of the footing, along its length", "0 kip")
    line_load: Annotated[float, signed(LINE_LOAD, usual="30 plf to 100 klf")] = key("On a strip: downward", "0 plf")
    line_moment: Annotated[float, signed(MOMENT.per(LENGTH), usual="0.02 to 200 kip*ft/ft")] = key(
        "On a strip: about the wall's line", "0 kip*ft/ft"
    )
    line_shear: Annotated[float, signed(LINE_LOAD, usual="10 plf to 20 klf")] = key(
        "On a strip: across the wall", "0 plf"
    )


class Loads(Section):
    standard: Standard = key("Of the combinations", "ASCE 7-16")
    sds: float = key("Adds the vertical earthquake, 0.2 SDS D", 0.0, ge=0, le=3)
    reversing: list[Literal["wind", "seismic"]] = key(
        "The loads that also act with every sign reversed; by default both", ["wind", "seismic"]
    )
    dead: Load = table("Without the footing's own weight")
    live: Load | None = key("The same keys as `dead`", None)
    roof_live: Load | None = key("The same keys as `dead`", None)
    snow: Load | None = key("The same keys as `dead`", None)
    rain: Load | None = key("The same keys as `dead`", None)
    wind: Load | None = key("The same keys, at strength level", None)
    seismic: Load | None = key("The same keys, at strength level", None)

    def stated(self, names: tuple[str, ...]) -> list[str]:
        """Those keys, wherever they are not zero."""
        loads = ((kind, getattr(self, kind)) for kind in LOAD_TYPES)
        return [f"{kind}.{name}" for kind, load in loads if load for name in names if getattr(load, name)]


class Soil(Section):
    bearing: Annotated[float | None, positive(PRESSURE, usual="500 to 40,000 psf")] = key("Allowable pressure", None)
    bearing_basis: Literal["net", "gross"] = key("A net pressure leaves out the footing and the soil on it", "net")
    transient_increase: float = key("On `bearing`, with wind or earthquake", 1.0, ge=1, le=2)
    unit_weight: Annotated[float, between(DENSITY, "65 pcf", "200 pcf", usual="80 to 150 pcf")] = key(
        "Total", "120 pcf"
    )
    friction_angle: Annotated[float | None, nonnegative(ANGLE, "50 deg", usual="15 to 45 deg")] = key(
        "For the bearing capacity", None
    )
    cohesion: Annotated[float, nonnegative(PRESSURE, usual="20 to 10,000 psf")] = key(
        "Effective, or the undrained strength", "0 psf"
    )
    modulus: Annotated[float | None, positive(STRESS, usual="30 to 20,000 ksf")] = key(
        "Young's modulus, for settlement", None
    )
    poisson_ratio: float = key("For settlement", 0.3, ge=0, le=0.5)
    water_table: Annotated[float | None, nonnegative(LENGTH, usual="6 in to 300 ft")] = key("Below the ground", None)
    friction: float | None = key(
        "Coefficient under the base; by default tan(2/3 `friction_angle`), or 0.25", None, ge=0, le=1.5
    )
    passive: Annotated[float, nonnegative(DENSITY, "2000 pcf", usual="30 to 1,000 pcf")] = key(
        "Equivalent fluid, on the footing's side", "0 pcf"
    )
    passive_ignored: Annotated[float, nonnegative(LENGTH, "50 ft", usual="1 in to 10 ft")] = key(
        "No resistance is counted over this depth below the ground", "1 ft"
    )

    @property
    def has_strength(self) -> bool:
        return bool(self.friction_angle or self.cohesion)

    @model_validator(mode="after")
    def _bears(self) -> Self:
        if not (self.bearing or self.has_strength):
            raise Fault("bearing", 'is missing; give it (as "3000 psf"), or friction_angle, or cohesion')
        return self


class FootingConcrete(Concrete):
    cover: Cover = key("Clear, at the bottom and the sides", "3 in")
    top_cover: Cover = key("Clear, to top bars", "2 in")
    joint: Literal["smooth", "roughened", "monolithic"] = key("Under the column or wall", "smooth")


class Method(Section):
    effective_depth: Literal["mean", "upper"] = key(
        "Of a pad's two layers of bars, for flexure and one-way shear", "mean"
    )


class Limits(Section):
    overturning: float = key("Minimum factor of safety; the 0.6 on dead load counts toward it", 1.5, ge=1, le=10)
    sliding: float = key("The same", 1.5, ge=1, le=10)
    uplift: float = key("The same", 1.5, ge=1, le=10)
    bearing_capacity: float = key("Minimum factor of safety on the ultimate pressure", 3.0, ge=1, le=10)
    transient_bearing_capacity: float = key("The same with wind or earthquake", 2.25, ge=1, le=10)
    contact: float = key("Minimum share of the base that bears, without wind or earthquake", 0.5, gt=0, le=1)
    least_spacing: Annotated[float | None, positive(SIZE, "18 in", usual="2 to 18 in")] = key(
        "Of the bottom bars, for placing. Without it, their default range keeps them about 6 in apart", None
    )
    settlement: Annotated[float, positive(SIZE, usual="0.1 to 6 in")] = key(
        "Checked if `soil.modulus` is given", "1 in"
    )


class Variables(Section):
    width: Side = key("Along x", None)
    length: Side = key("Along y", None)
    thickness: Annotated[Numbers | Interval | None, numbers(SIZE, maximum="240 in", usual="6 to 120 in")] = key(
        "Of the footing", None
    )
    bars: Bars = key('At the bottom: each way in a pad, as "11-#8" or "#6@12"; across a strip', None)
    bars_x: Bars = key("In place of `bars`: those that run along the width", None)
    bars_y: Bars = key("In place of `bars`: those that run along the length, or along a strip", None)
    top_bars: Annotated[Options | None, options(TOP_BARS)] = key('Each way, or "none"', None)
    dowels: Bars = key("Into the column or wall", None)


class SpreadFootingCase(CaseFile):
    footing: Footing = table("Shape and depth")
    column: Column = table("The column or wall, at the footing's centre")
    loads: Loads = table("Unfactored, at the top of the footing")
    soil: Soil = table("An allowable pressure, or the soil's properties")
    concrete: FootingConcrete = table("Materials and covers")
    method: Method = table("Choices of method")
    limits: Limits = table("Factors of safety and limits in service")
    prices: CastInPlacePrices = table("Unit prices")
    design: Variables = table("Variables")

    @property
    def shape(self) -> str:
        if self.footing.shape or self.loads.stated(ON_A_WALL):
            return self.footing.shape or "strip"
        oblong = self.column.length not in (None, self.column.width) or self.loads.stated(ON_A_COLUMN[1:])
        limited = self.footing.max_width or self.footing.max_length
        return "rectangular" if oblong or limited or self.design.length else "square"

    @model_validator(mode="after")
    def _suits_its_shape(self) -> Self:
        design, strip = self.design, self.shape == "strip"
        if misplaced := self.loads.stated(ON_A_COLUMN if strip else ON_A_WALL):
            keys = ", ".join(ON_A_WALL if strip else ON_A_COLUMN)
            raise Fault(f"loads.{misplaced[0]}", f"does not suit a {self.shape} footing; use {keys}")
        if not self.loads.stated(ON_A_COLUMN + ON_A_WALL):
            raise Fault("loads", 'is empty; give at least [loads.dead] with axial = "100 kip"')
        if design.bars and (design.bars_x or (design.bars_y and not strip)):
            raise Fault("design.bars", "is given with bars_x or bars_y; keep `bars`, or those two")
        if design.dowels and self.column.material != "concrete":
            raise Fault("design.dowels", f"are checked only under concrete, not {self.column.material}; remove them")
        if self.shape == "square" and design.width and design.length and _span(design.width) != _span(design.length):
            raise Fault("design.length", "differs from design.width in a square footing; remove it")
        if strip:
            lengths = {"design.length": design.length, "column.length": self.column.length}
            for name, length in (lengths | {"footing.max_length": self.footing.max_length}).items():
                if length:
                    raise Fault(name, "does not apply to a strip; remove it")
            for name in ("bars", "bars_x", "top_bars", "dowels"):
                if (bars := getattr(design, name)) and bars.catalog["count"].any():
                    raise Fault(f"design.{name}", 'of a strip need a spacing; write them like "#5@12"')
        elif design.dowels and (design.dowels.catalog["count"] < 4).any():
            raise Fault("design.dowels", 'of a column need a number, four or more; write them like "8-#6"')
        return self
