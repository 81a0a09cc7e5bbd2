"""The tables of a case file that soldier pile walls share."""

from itertools import pairwise
from typing import Annotated, Literal, Self

from pydantic import model_validator

from optimizer.model.space import Interval, Numbers, Options
from optimizer.units import ANGLE, DENSITY, DURATION, LENGTH, LINE_LOAD, LOW_STRESS, MONEY, PRESSURE, SIZE, STRESS, Unit
from problems.components.steel import SHAPES
from problems.framework.catalog_source import CatalogSource, load
from problems.framework.choices import numbers, options
from problems.framework.fields import (
    MAX_LAYERS,
    Fault,
    Parsed,
    PressureByHeight,
    Section,
    between,
    key,
    nonnegative,
    positive,
)
from problems.site import prices

GEC4 = "FHWA GEC 4 (1999)"
CALTRANS = "Caltrans Trenching and Shoring Manual (2025)"
CORROSION_RATE = Unit("loss per year", "mil/yr", "mm/yr")
SUBGRADE = Unit("modulus of subgrade reaction", "pci", "kN/m^3")
LAGGING = CatalogSource(
    lambda: load("lagging"),
    # Of two planks that cost the same by area, the wider is fewer pieces to place.
    lambda planks: planks.with_columns(order=planks["thickness"] - planks["width"] / 1e3).sorted_by("order"),
    required=("thickness", "width", "nominal_thickness", "nominal_width"),
    depth="thickness",
)


def distance(usual: str) -> Parsed:
    """Annotates a length that can be zero."""
    return nonnegative(LENGTH, maximum="1000 ft", usual=usual)


Setback = Annotated[float, distance("6 in to 200 ft")]
MinimumEmbedment = Annotated[float | None, distance("2 to 60 ft")]


class Wall(Section):
    height: Annotated[float, between(LENGTH, "6 in", "150 ft", usual="1 to 100 ft")] = key(
        "From the top of the wall to the bottom of the cut"
    )
    installation: Literal["drilled", "driven"] = key("A driven pile bears on the soil with its flange", "drilled")
    shaft_cover: Annotated[float, nonnegative(SIZE, usual="0.25 to 8 in")] = key(
        "Clearance at the section's corners in the shaft", "2 in"
    )
    stick_up: Annotated[float, distance("1 in to 12 ft")] = key("Steel above the top of the wall", "0 ft")
    backfill_slope: Annotated[float, nonnegative(ANGLE, "45 deg", usual="1 to 45 deg")] = key(
        "Rising behind the wall; for layers", "0 deg"
    )
    excavation_width: Annotated[float | None, positive(LENGTH, usual="3 to 1,000 ft")] = key(
        "For basal heave; by default very wide", None
    )


class Layer(Section):
    thickness: Annotated[float, positive(LENGTH, usual="3 in to 1,000 ft")] = key(
        "The first layer starts at the top of the wall"
    )
    unit_weight: Annotated[float, between(DENSITY, "20 pcf", "200 pcf", usual="70 to 170 pcf")] = key(
        "Total unit weight"
    )
    friction_angle: Annotated[float, nonnegative(ANGLE, "50 deg", usual="5 to 50 deg")] = key(
        "Effective; 0 for undrained clay", "0 deg"
    )
    cohesion: Annotated[float, nonnegative(PRESSURE, usual="20 to 15,000 psf")] = key(
        "Effective, or the undrained strength", "0 psf"
    )
    wall_friction: Annotated[float, nonnegative(ANGLE, "50 deg", usual="2 to 40 deg")] = key(
        "For Coulomb's theory", "0 deg"
    )
    ka: float | None = key("Horizontal active coefficient, in place of the theory's", None, gt=0, le=2)
    kp: float | None = key("Horizontal passive coefficient, in place of the theory's", None, ge=0, le=30)
    py: Literal["api_sand", "soft_clay", "stiff_clay"] | None = key(
        "The p-y curve; by default sand from 20 deg, else soft clay up to 1,000 psf", None
    )
    k: Annotated[float | None, between(SUBGRADE, "1 pci", "5000 pci", usual="5 to 2,000 pci")] = key(
        "Sand's initial p-y modulus; by default from the friction angle", None
    )
    eps50: float | None = key("Clay's strain at half its strength; by default from the cohesion", None, gt=0, le=0.1)

    @model_validator(mode="after")
    def _has_strength(self) -> Self:
        if not (self.friction_angle or self.cohesion or self.ka or "friction_angle" in self.model_fields_set):
            raise Fault("friction_angle", "is missing; give it, or a cohesion, or ka and kp")
        if self.wall_friction > self.friction_angle:
            raise Fault("wall_friction", "cannot exceed friction_angle; lower it")
        return self

    @model_validator(mode="after")
    def _suits_its_curve(self) -> Self:
        needs = {"k": "friction_angle", "eps50": "cohesion"}
        needs["py"] = "friction_angle" if self.py == "api_sand" else "cohesion"
        for name, strength in needs.items():
            if getattr(self, name) and not getattr(self, strength):
                raise Fault(name, f"needs this layer's {strength}; give that, or remove the key")
        return self


class Ordinate(Section):
    depth: Annotated[float, distance("6 in to 300 ft")] = key("Two points at one depth make a step")
    pressure: Annotated[float, nonnegative(PRESSURE, usual="25 to 40,000 psf")] = key("Horizontal pressure")


class Soil(Section):
    active: Annotated[float | None, positive(DENSITY, "200 pcf", usual="15 to 130 pcf")] = key(
        "Equivalent fluid pressure", None
    )
    passive: Annotated[float | None, nonnegative(DENSITY, usual="50 to 1,500 pcf")] = key(
        "Allowable, growing from the bottom of the cut", None
    )
    unit_weight: Annotated[float | None, positive(DENSITY, "200 pcf", usual="70 to 170 pcf")] = key(
        "With `active`, turns a vertical surcharge into a lateral one", None
    )
    layers: list[Layer] = key("From the top of the wall down", [], max_length=MAX_LAYERS)
    theory: Literal["rankine", "coulomb"] = key("Gives the layers' coefficients", "rankine")
    least_active: float = key("Minimum active pressure of a cohesive layer, over its vertical stress", 0.25, ge=0, le=1)
    active_diagram: list[Ordinate] = key(
        "A report's diagram, by depth below the top of the wall", [], max_length=MAX_LAYERS
    )
    passive_diagram: list[Ordinate] = key("Allowable, by depth below the cut", [], max_length=MAX_LAYERS)
    passive_ignored: Annotated[float, distance("6 in to 20 ft")] = key(
        "No resistance is counted over this depth below the cut", "2 ft"
    )
    passive_width: float = key("Width that resists, in shaft diameters; at most the spacing", 2.0, gt=0, le=10)
    water_table: Annotated[float | None, nonnegative(LENGTH, usual="6 in to 400 ft")] = key(
        "Behind the wall, below its top", None
    )
    water_table_front: Annotated[float | None, nonnegative(LENGTH, usual="6 in to 400 ft")] = key(
        "In front, below the top of the wall; by default the cut, or `water_table` if deeper", None
    )
    submerged_share: float = key("Share of the growth of `passive` that is left under water", 0.5, gt=0, le=1)

    @model_validator(mode="after")
    def _has_both_sides(self) -> Self:
        for side in ("active", "passive"):
            fluid, diagram = getattr(self, side), getattr(self, f"{side}_diagram")
            if fluid is not None and diagram:
                raise Fault(side, f"and {side}_diagram are both given; keep one")
            if fluid is None and not diagram and not self.layers:
                raise Fault(side, f'is missing; give it (as "42 pcf"), or {side}_diagram, or [[soil.layers]]')
            if diagram and (
                len(diagram) < 2 or diagram[0].depth or any(b.depth < a.depth for a, b in pairwise(diagram))
            ):
                raise Fault(f"{side}_diagram", "needs two or more points, starting at a depth of 0 and going down")
        return self

    @property
    def active_from_layers(self) -> bool:
        return self.active is None and not self.active_diagram

    @property
    def passive_from_layers(self) -> bool:
        return self.passive is None and not self.passive_diagram


class Strip(Section):
    pressure: Annotated[float, nonnegative(PRESSURE, usual="20 to 15,000 psf")] = key("Vertical pressure on the strip")
    distance: Setback = key("From the wall to the strip's near edge")
    width: Annotated[float, positive(LENGTH, usual="9 in to 500 ft")] = key("Across the strip")


class LineSurcharge(Section):
    load: Annotated[float, nonnegative(LINE_LOAD, usual="100 to 50,000 plf")] = key(
        "Vertical load along a line parallel to the wall"
    )
    distance: Setback = key("From the wall")


class Loads(Section):
    surcharge: Annotated[float, nonnegative(PRESSURE, usual="10 to 2,000 psf")] = key(
        "Uniform lateral pressure", "0 psf"
    )
    vertical_surcharge: Annotated[float, nonnegative(PRESSURE, usual="20 to 5,000 psf")] = key(
        "Uniform, on the ground; times Ka", "0 psf"
    )
    strips: list[Strip] = key("Strip loads parallel to the wall", [], max_length=50)
    lines: list[LineSurcharge] = key("Line loads parallel to the wall", [], max_length=50)
    surcharge_below_cut: bool = key("Whether surcharges also act below the cut", True)
    seismic: PressureByHeight = key('Uniform above the cut, at service level: "160 psf" or "8H psf"', "0 psf")


class Steel(Section):
    fy: Annotated[float | None, between(STRESS, "24 ksi", "100 ksi", usual="30 to 80 ksi")] = key(
        "By default the family's usual grade", None
    )
    allowable_bending: float | None = key("Fb / Fy on Sx, in place of AISC 360-16", None, gt=0, le=1)
    unbraced_length: Annotated[float, distance("1 to 100 ft")] = key(
        "For lateral-torsional buckling; 0 takes lagging and soil as bracing", "0 ft"
    )
    corrosion_loss: Annotated[float, nonnegative(SIZE, "1 in", usual="0.005 to 0.5 in")] = key(
        "Lost from each exposed face", "0 in"
    )
    corrosion_rate: Annotated[float, nonnegative(CORROSION_RATE, usual="0.1 to 15 mil/yr")] = key(
        "On each face, added to the loss", "0 mil/yr"
    )
    design_life: Annotated[float, positive(DURATION, usual="0.25 to 150 yr")] = key(
        "Over which `corrosion_rate` acts", "75 yr"
    )

    @property
    def loss(self) -> float:
        return self.corrosion_loss + self.corrosion_rate * self.design_life


class Lagging(Section):
    grade: Literal["Douglas Fir-Larch No. 2", "Douglas Fir-Larch No. 1", "Hem-Fir No. 2", "Hem-Fir No. 1"] = key(
        "Species and grade", "Douglas Fir-Larch No. 2"
    )
    fb: Annotated[float | None, positive(LOW_STRESS, "5000 psi", usual="300 to 3,000 psi")] = key(
        "Reference bending value, for any size", None
    )
    fv: Annotated[float | None, positive(LOW_STRESS, "1000 psi", usual="50 to 400 psi")] = key(
        "Reference shear value", None
    )
    fc_perp: Annotated[float | None, positive(LOW_STRESS, "3000 psi", usual="200 to 1,500 psi")] = key(
        "Reference bearing value", None
    )
    wet: bool = key("Wet service", True)
    incised: bool = key("Incised for treatment", True)
    load_duration: float = key("CD of the static case: 0.9 if permanent, up to 1.25 for shoring", 0.9, ge=0.9, le=1.6)
    end_gap: Annotated[float, nonnegative(SIZE, usual="0.05 to 2.5 in")] = key(
        "Between a plank's end and the web", "0.25 in"
    )
    least_seat: Annotated[float, positive(SIZE, usual="0.5 to 6 in")] = key(
        "Minimum bearing of a plank on a flange", "1.5 in"
    )
    tube_seat: Annotated[float, positive(SIZE, usual="1 to 8 in")] = key(
        "Bearing on the angles that a pipe or tube needs", "3 in"
    )


class WallMethod(Section):
    safety_factor: float | None = key(
        "On the toe's lateral resistance; by default 1.5 on layers, and 1.0 on an allowable passive pressure",
        None,
        ge=1,
        le=10,
    )
    seismic_safety_factor: float | None = key(
        "The same in the seismic case; by default `safety_factor`", None, ge=1, le=10
    )
    embedment_increase: float = key("On a cantilever's depth of balance, for the toe's reaction", 1.2, ge=1, le=3)
    heave_safety_factor: float = key("Against basal heave: 1.5 for shoring, 2.5 if permanent", 1.5, ge=1, le=10)
    lagging_load_share: float | None = key(
        "Share of the pressure that arching leaves on the lagging; by default 0.6, or 1 in soft clay", None, gt=0, le=1
    )


class Prices(prices.SteelPrice, prices.DrillingPrice, prices.ConcretePrice):
    driving: Annotated[float, nonnegative(MONEY.per(LENGTH), usual="2 to 500 USD/ft")] = key(
        "Driving a pile", "30 USD/ft"
    )
    lagging: prices.PerTimber = key("Lagging in place, by nominal volume", "4 USD/fbm")


class PileVariables(Section):
    section: Annotated[Options | None, options(SHAPES)] = key("The steel shape", None)
    spacing: Annotated[Numbers | Interval | None, numbers(LENGTH, maximum="30 ft", usual="1.5 to 16 ft")] = key(
        "Center to center", None
    )
    shaft_diameter: Annotated[Numbers | Interval | None, numbers(SIZE, maximum="12 ft", usual="10 to 120 in")] = key(
        "Of a drilled pile", None
    )
    embedment: Annotated[Numbers | Interval | None, numbers(LENGTH, maximum="300 ft", usual="2 to 150 ft")] = key(
        "Below the cut", None
    )
    lagging: Annotated[Options | None, options(LAGGING)] = key("Nominal size of the planks", None)


def refuse_unused_shaft(wall: Wall, design: PileVariables) -> None:
    if wall.installation == "driven" and design.shaft_diameter:
        raise Fault(
            "design.shaft_diameter", 'a driven pile has no shaft; remove it, or set wall.installation = "drilled"'
        )
