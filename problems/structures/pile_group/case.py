"""The case file of a pile group."""

import math
from typing import Annotated, Literal, Self

from pydantic import model_validator

from optimizer.model.space import Interval, Numbers, Options
from optimizer.units import INCH, LENGTH, LOW_STRESS, SIZE, STRESS
from problems.components.concrete.materials import CastInPlacePrices, Concrete, Cover
from problems.components.concrete.mats import BARS, TOP_BARS
from problems.components.piles.inputs import Method, PileCase, PilePrices, PileSoil, PileVariables
from problems.framework.catalog_source import load
from problems.framework.choices import numbers, options
from problems.framework.fields import Fault, Section, between, key, nonnegative, positive, table
from problems.site.prices import Prices
from problems.structures.pile_group.layouts import LAYOUTS
from problems.structures.pile_group.loads import Loads

Spacing = Annotated[Numbers | Interval | None, numbers(LENGTH, maximum="60 ft", usual="2 to 30 ft")]
Bars = Annotated[Options | None, options(BARS)]
BarsOrNone = Annotated[Options | None, options(TOP_BARS)]
Pattern = Annotated[float | None, between(SIZE, "2 in", "480 in", usual="4 to 300 in")]
Limit = Annotated[float, positive(SIZE, usual="0.05 to 8 in")]
Side = Annotated[float | None, positive(LENGTH, usual="2 to 150 ft")]


class Column(Section):
    width: Annotated[float, between(SIZE, "6 in", "480 in", usual="8 to 240 in")] = key(
        "Along x; the diameter of a round column or pole"
    )
    length: Annotated[float | None, between(SIZE, "6 in", "720 in", usual="8 to 600 in")] = key(
        "Along y; by default `width`", None
    )
    shape: Literal["rectangular", "round"] = key("A round one counts as the square of the same area", "rectangular")
    material: Literal["concrete", "steel"] | None = key(
        "Concrete stands on dowels, and steel on a plate of this size; by default steel if there are [anchors]", None
    )
    fc: Annotated[float | None, between(LOW_STRESS, "17 MPa", "20000 psi", usual="2,400 to 16,000 psi")] = key(
        "Of a concrete column. Without it the dowels are sized on the cap's, and the column's crushing is not checked",
        None,
    )

    @property
    def sizes(self) -> tuple[float, float]:
        return self.width, self.length or self.width

    @property
    def area(self) -> float:
        return math.prod(self.sizes) * (math.pi / 4 if self.shape == "round" else 1)

    @model_validator(mode="after")
    def _round_has_one_size(self) -> Self:
        if self.shape == "round" and self.length not in (None, self.width):
            raise Fault("length", "differs from the width of a round column; remove it")
        return self


class Cap(Section):
    depth: Annotated[float, nonnegative(LENGTH, "50 ft", usual="6 in to 35 ft")] = key(
        "Of the underside below the ground", "0 ft"
    )
    pile_embedment: Annotated[float | None, between(SIZE, "3 in", "72 in", usual="3 to 48 in")] = key(
        "Of the piles in the cap; by default 6 in, or 1.5 widths for a fixed head", None
    )
    pile_tolerance: Annotated[float, nonnegative(SIZE, "12 in", usual="0.5 to 9 in")] = key(
        "How far out of place the cap's checks take each pile to be", "3 in"
    )
    largest_bar: Literal["#5", "#6", "#7", "#8", "#9", "#10", "#11", "#14", "#18"] = key(
        "That the mats may hold; d is to the middle of two layers of it", "#11"
    )
    max_width: Side = key("Along x, as to a property line", None)
    max_length: Side = key("Along y", None)

    @property
    def bar_diameter(self) -> float:
        rebar = load("rebar")
        return float(rebar["diameter"][rebar.find(self.largest_bar)])


class Anchors(Section):
    count: int = key("Of cast-in bolts with heads, nuts or plates", ge=4, le=200)
    diameter: Annotated[float, between(SIZE, "12 mm", "4 in", usual="12 mm to 4 in")] = key("Of a bolt")
    circle: Pattern = key("The diameter on which they are evenly spaced", None)
    width: Pattern = key("In place of `circle`: the side along x of a rectangle with as many on each side", None)
    length: Pattern = key("The side along y; by default `width`", None)
    embedment: Annotated[float | None, between(SIZE, "4 in", "240 in", usual="6 to 144 in")] = key(
        "To the bearing face of the head; by default 3 in above the bottom bars, or what suits the anchor bars", None
    )
    head: Annotated[float | None, positive(SIZE, "24 in", usual="0.7 to 12 in")] = key(
        "Across the nut, or a stiff plate; by default a heavy hex nut", None
    )
    weld: Annotated[float | None, positive(SIZE, "2 in", usual="0.1 to 1 in")] = key(
        "The E70 fillet, if one holds the head", None
    )
    fy: Annotated[float, between(STRESS, "30 ksi", "150 ksi", usual="33 to 135 ksi")] = key(
        "Of the bolts; ASTM F1554 Grade 55", "55 ksi"
    )
    fu: Annotated[float, between(STRESS, "50 ksi", "180 ksi", usual="55 to 160 ksi")] = key(
        "Their tensile strength", "75 ksi"
    )
    shear_lug: bool = key("True if a lug or an embedded stub takes the shear from the bolts", False)

    @property
    def head_size(self) -> float:
        return self.head or 1.5 * self.diameter + INCH / 8

    @property
    def extent(self) -> tuple[float, float]:
        width = self.circle or self.width or 0.0
        return width, self.length or width

    @model_validator(mode="after")
    def _makes_a_pattern(self) -> Self:
        if not (self.circle or self.width):
            raise Fault("circle", "is missing; give it, or `width` for bolts on a rectangle")
        if self.circle and (self.width or self.length):
            raise Fault("circle", "is given with width or length; keep one pattern")
        if self.width and self.count % 4:
            raise Fault("count", "must be a multiple of 4 on a rectangle; change it, or give `circle`")
        if self.head_size <= self.diameter:
            raise Fault("head", "must be wider than the bolt; give the size across the nut or plate")
        if self.fu < self.fy:
            raise Fault("fu", "is below anchors.fy; give the bolts' tensile strength too")
        return self


class CapConcrete(Concrete):
    cover: Cover = key("Clear, over the piles' heads and at the sides", "3 in")
    top_cover: Cover = key("Clear, to top bars", "2 in")


class GroupMethod(Method):
    efficiency: Literal["aashto", "converse_labarre", "none"] = key("Of closely spaced piles", "aashto")
    p_multipliers: list[float] | None = key("Of the rows from the front, up to three; by default AASHTO's", None)
    group_settlement: Literal["envelope", "vesic_soil", "vesic", "equivalent_footing"] = key(
        "Vesic's group factor on the soil's share of one pile's, or on all of it; or a footing's on the layers' moduli."
        " `envelope` is the greater of `vesic_soil` and the footing's",
        "envelope",
    )
    moment_section: Literal["quarter", "face"] = key(
        "CRSI's, a quarter of the column's size from its center; or ACI's, at its face", "quarter"
    )
    size_effect: bool = key("False leaves 318-19's size factor out of the cap's shear, as for a footing", True)

    @model_validator(mode="after")
    def _multipliers_fall(self) -> Self:
        rows = self.p_multipliers
        if rows is not None and not (
            1 <= len(rows) <= 3 and rows == sorted(rows, reverse=True) and 0.2 <= rows[-1] <= rows[0] <= 1
        ):
            raise Fault("p_multipliers", "needs one to three falling numbers from 1 to 0.2, as [0.8, 0.4, 0.3]")
        return self


class GroupSoil(PileSoil):
    used_in_layers = (*PileSoil.used_in_layers, "modulus")


class Limits(Section):
    settlement: Limit = key("Of the group, in service", "1 in")
    differential_settlement: Limit = key("Between the most and the least loaded pile", "1 in")
    head_deflection: Limit = key("Sideways, at the cap's underside", "1 in")
    spacing_ratio: float = key("Minimum spacing over the pile's nominal width", 2.5, ge=2, le=10)
    overhang_ratio: float = key("Of a rigid cap: column's face to outer piles, over the thickness", 2.2, ge=1, le=20)
    edge_clearance: Annotated[float, between(SIZE, "4 in", "48 in", usual="4 to 30 in")] = key(
        "From a pile's face to the edge", "9 in"
    )


class GroupPrices(Prices):
    used = (*CastInPlacePrices.used, *PilePrices.used, "pile_setup")


class Variables(PileVariables):
    layout: Annotated[Options | None, options(LAYOUTS)] = key(
        'Piles along x and along y: "5x4", "3x3 ring", "2x2+1"', None
    )
    spacing: Spacing = key("Center to center, each way", None)
    spacing_x: Spacing = key("In place of `spacing`", None)
    spacing_y: Spacing = key("In place of `spacing`", None)
    edge_distance: Annotated[Numbers | Interval | None, numbers(SIZE, maximum="240 in", usual="9 to 96 in")] = key(
        "From the outer piles' centers; by default 12 in clear, or a third of the thickness if that is more", None
    )
    thickness: Annotated[Numbers | Interval | None, numbers(SIZE, maximum="288 in", usual="18 to 240 in")] = key(
        "Of the cap", None
    )
    bars: Bars = key('At the bottom, each way, as "#8@9" or "14-#8"', None)
    bars_x: Bars = key("In place of `bars`: those that run along x", None)
    bars_y: Bars = key("In place of `bars`: those that run along y", None)
    top_bars: BarsOrNone = key('Each way, or "none"', None)
    stirrups: BarsOrNone = key('Upright legs on a square grid all over the cap, as "#4@12"; or "none"', None)
    tension_bars: BarsOrNone = key('From each pile to the top of the cap, as "4-#8"; or "none"', None)
    dowels: Bars = key('From a concrete column, evenly spaced inside its ties, as "8-#8"', None)
    anchor_bars: BarsOrNone = key('Upright hooked legs beside each anchor bolt, as "2-#8"; or "none"', None)


class PileGroupCase(PileCase):
    soil: GroupSoil = table("Layers or a cone sounding, water and rock")
    column: Column = table("The column, pier or base plate, at the cap's center")
    cap: Cap = table("Level and details")
    anchors: Anchors | None = key("Anchor bolts, if the column stands on them", None)
    loads: Loads = table("At the top of the cap: by type, or service and factored")
    concrete: CapConcrete = table("Of the cap")
    method: GroupMethod = table("Choices of method")
    limits: Limits = table("Limits in service and of layout")
    prices: GroupPrices = table("Unit prices")
    design: Variables = table("Variables")

    @property
    def has_dowels(self) -> bool:
        return not self.anchors and self.column.material != "steel"

    @model_validator(mode="after")
    def _dowels_suit_the_column(self) -> Self:
        for name, stated in (("design.dowels", self.design.dowels), ("column.fc", self.column.fc)):
            if stated and not self.has_dowels:
                stands_on = "[anchors]" if self.anchors else 'a base plate (column.material = "steel")'
                raise Fault(name, f"is for a concrete column on dowels, and this one stands on {stands_on}; remove one")
        if self.design.dowels and (self.design.dowels.catalog["count"] < 4).any():
            raise Fault("design.dowels", 'need a number, four or more; write them like "8-#8"')
        return self

    @model_validator(mode="after")
    def _variables_agree(self) -> Self:
        design = self.design
        for both in ("spacing", "bars"):
            if getattr(design, both) and (getattr(design, f"{both}_x") or getattr(design, f"{both}_y")):
                raise Fault(f"design.{both}", f"is given with {both}_x or {both}_y; keep `{both}`, or those two")
        for name in ("bars", "bars_x", "bars_y", "top_bars"):
            if (bars := getattr(design, name)) and bars.catalog["diameter"].max() > self.cap.bar_diameter:
                raise Fault(f"design.{name}", f"holds a bar over cap.largest_bar ({self.cap.largest_bar}); raise that")
        if design.stirrups and design.stirrups.catalog["count"].any():
            raise Fault("design.stirrups", 'need a spacing; write them like "#4@12"')
        for name in ("tension_bars", "anchor_bars"):
            if (bars := getattr(design, name)) and bars.catalog["spacing"].any():
                raise Fault(f"design.{name}", 'need a number; write them like "4-#8"')
        if design.anchor_bars and not self.anchors:
            raise Fault("design.anchor_bars", "need an [anchors] table; add it, or remove them")
        return self
