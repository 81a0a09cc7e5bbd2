"""The case file of a spread footing. x runs along the width, and y along the length."""

from collections.abc import Collection
from functools import cached_property
from typing import Annotated, Literal, Self

from pydantic import model_validator

from optimizer.model.space import Interval, Numbers, Options
from optimizer.units import LENGTH, LOW_STRESS, SIZE
from problems.components.concrete.materials import CastInPlacePrices, Concrete, Cover
from problems.components.concrete.mats import BARS, TOP_BARS
from problems.framework.case_file import CaseFile
from problems.framework.choices import numbers, options
from problems.framework.fields import Fault, Section, between, key, nonnegative, positive, table
from problems.loads.record import ALONG_A_LINE, AT_A_POINT
from problems.loads.tables import LoadsByType
from problems.site.hazards import Site
from problems.site.profile import SoilProfile
from problems.site.soil import IgnoredDepth, Soil


def _span(side: Numbers | Interval) -> tuple[float, float, int]:
    return side.at(0), side.at(len(side) - 1), len(side)


Limit = Annotated[float | None, positive(LENGTH, usual="1 to 100 ft")]
Side = Annotated[Numbers | Interval | None, numbers(LENGTH, maximum="200 ft", usual="10 in to 60 ft")]
Bars = Annotated[Options | None, options(BARS)]


class Footing(Section):
    shape: Literal["square", "rectangular", "strip"] | None = key(
        "By default a strip under line loads; square under a square column with no moment, limit or `design.length`",
        None,
    )
    depth: Annotated[float, nonnegative(LENGTH, "50 ft", usual="6 in to 20 ft")] = key(
        "Of the underside below the ground; at least the thickness, and by default at least `soil.frost_depth`", "1 ft"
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


class Loads(LoadsByType):
    takes = (*AT_A_POINT, *ALONG_A_LINE)

    def keys_with(self, effects: Collection[str]) -> list[str]:
        """The keys that state any of these effects."""
        return [f"{kind}.{name}" for kind, load in self.by_type.items() for name in load.effects if name in effects]


class FootingSoil(Soil):
    used = (
        *("bearing", "bearing_basis", "transient_increase", "material", "modulus", "poisson_ratio"),
        *("friction", "passive", "lateral", "ignored_depth", "frost_depth", "submerged_share"),
    )
    used_in_layers = ("modulus", "adhesion")
    usual = {"bearing": "500 to 40,000 psf"}

    ignored_depth: IgnoredDepth = key("No resistance is counted over this depth below the ground", "1 ft")

    @property
    def checks_capacity(self) -> bool:
        """A report's allowable pressure wins over the layers' strength."""
        return self.has_uniform_strength or not self.allowable_bearing

    @property
    def checks_settlement(self) -> bool:
        from_layers = self.is_layered and not self.allowable_bearing
        return bool(self.modulus or from_layers or any(layer.modulus for layer in self.layers))

    @property
    def side_pressure(self) -> float:
        """The equivalent fluid that resists on the footing's side."""
        return (self.lateral or 0.0) if self.passive is None else self.passive

    @model_validator(mode="after")
    def _bears(self) -> Self:
        if not (self.allowable_bearing or self.has_uniform_strength or self.is_layered):
            raise Fault("bearing", 'is missing; give it (as "3000 psf"), or layers, or friction_angle, or cohesion')
        if self.checks_settlement and not self.has_uniform_strength:
            self.refuse_layers_without_strength(unless="modulus" if self.allowable_bearing else "")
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
        "Checked with `soil.modulus`, or with layers and no allowable pressure", "1 in"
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
    column: Column = table("The column or wall, at the footing's center")
    loads: Loads = table("Unfactored, at the top of the footing")
    site: Site = table("The edition, and SDS")
    soil: FootingSoil = table("An allowable pressure, the soil's properties, or layers")
    concrete: FootingConcrete = table("Materials and covers")
    method: Method = table("Choices of method")
    limits: Limits = table("Factors of safety and limits in service")
    prices: CastInPlacePrices = table("Unit prices")
    design: Variables = table("Variables")

    @cached_property
    def ground(self) -> SoilProfile:
        return self.soil.shallow_profile()

    @property
    def depth(self) -> float:
        """Of the underside, unless the footing is thicker than that."""
        is_stated = "depth" in self.footing.model_fields_set
        return self.footing.depth if is_stated else max(self.footing.depth, self.soil.frost_depth)

    @property
    def shape(self) -> str:
        if self.footing.shape or self.loads.keys_with(ALONG_A_LINE):
            return self.footing.shape or "strip"
        oblong = self.column.length not in (None, self.column.width) or self.loads.keys_with(
            AT_A_POINT.keys() - {"axial"}
        )
        limited = self.footing.max_width or self.footing.max_length
        return "rectangular" if oblong or limited or self.design.length else "square"

    @model_validator(mode="after")
    def _suits_its_shape(self) -> Self:
        design, strip = self.design, self.shape == "strip"
        if misplaced := self.loads.keys_with(AT_A_POINT if strip else ALONG_A_LINE):
            keys = ", ".join(ALONG_A_LINE if strip else AT_A_POINT)
            raise Fault(f"loads.{misplaced[0]}", f"does not suit a {self.shape} footing; use {keys}")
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
