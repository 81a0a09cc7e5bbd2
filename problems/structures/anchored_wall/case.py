"""The case file of an anchored soldier pile wall."""

from functools import cache
from typing import Annotated, Any, Literal, Self

from pydantic import ValidationInfo, model_validator

from catalogs.catalog import Catalog, join
from optimizer.model.space import Interval, Numbers, Options
from optimizer.units import ANGLE, FORCE, LENGTH, PRESSURE, SIZE
from problems.components.shoring import inputs
from problems.components.shoring.inputs import (
    MinimumEmbedment,
    ShoringCase,
    ShoringPrices,
    ShoringSoil,
    distance,
)
from problems.framework.catalog_source import CatalogSource, load
from problems.framework.choices import counts, numbers, options
from problems.framework.fields import (
    Fault,
    LimitBySpan,
    Parsed,
    Section,
    between,
    key,
    nonnegative,
    positive,
    table,
)
from problems.site.prices import Prices
from problems.structures.anchored_wall.layouts import MAX_ROWS, parse_layouts

BOND = FORCE.per(LENGTH)
TENDONS = CatalogSource(
    "tendons", lambda: load("tendon"), lambda rows: rows.sorted_by("weight"), required=("breaking_load", "weight")
)
NO_TENDON = "none"


@cache
def no_tendon() -> Catalog:
    """A placeholder for a row that a layout does not have."""
    return Catalog([NO_TENDON]).with_columns(strands=0.0, breaking_load=0.0, weight=0.0)


def with_no_tendon(tendons: Catalog) -> Catalog:
    return tendons if NO_TENDON in tendons else join(no_tendon(), tendons)


def _tendons(raw: Any, info: ValidationInfo) -> Options:
    """Numbers of strands, or names in a catalog."""
    names = raw.get("names") if isinstance(raw, dict) else raw
    if names in (0, NO_TENDON, [NO_TENDON]):
        return Options(no_tendon())
    if isinstance(raw, dict) and "catalog" in raw and info.field_name == "strands":
        raise Fault("catalog", "belongs to a row; give it under strands_1, strands_2 and so on")
    listed = raw if isinstance(raw, list) else [raw]
    is_range = isinstance(raw, dict) and {"from", "to"} & set(raw)
    if is_range or all(isinstance(item, int | float) or str(item).isdigit() for item in listed):
        wanted = counts(len(TENDONS.catalog)).parse(raw, info).values
        return Options(TENDONS.catalog.take(wanted.astype(int) - 1))
    return options(TENDONS).parse(raw, info)


Tendons = Annotated[
    Options | None, Parsed(_tendons, None, {"type": ["string", "integer", "array", "object"]}, catalog=TENDONS.name)
]
Layouts = Annotated[Options | None, Parsed(parse_layouts, None, {"type": ["string", "array"]}, "1 to 100 ft")]
Lengths = Annotated[Numbers | Interval | None, numbers(LENGTH, zero=True, maximum="300 ft", usual="3 to 150 ft")]


class Wall(inputs.Wall):
    overdig: Annotated[float, distance("6 in to 10 ft")] = key(
        "Each stage is dug this far below the row that is to be installed", "2 ft"
    )
    facing_weight: Annotated[float, nonnegative(PRESSURE, usual="2 to 400 psf")] = key(
        "Of a facing that hangs on the piles", "0 psf"
    )


class AnchoredSoil(ShoringSoil):
    used = (*ShoringSoil.used, "water_can_fall", "side_friction", "end_bearing")
    used_in_layers = (*ShoringSoil.used_in_layers, "spt")


class Loads(inputs.Loads):
    axial: Annotated[float, nonnegative(FORCE, usual="0.5 to 400 kip")] = key(
        "Downward on each pile, at service level", "0 kip"
    )


class Anchors(Section):
    inclination: Annotated[float, between(ANGLE, "0 deg", "60 deg", usual="2 to 60 deg")] = key(
        "Below the horizontal", "15 deg"
    )
    bond: Annotated[float | None, positive(BOND, usual="0.5 to 100 kip/ft")] = key(
        "Ultimate load transfer along the bond length; by default presumed from the layers that it lies in", None
    )
    bond_safety_factor: float = key("On `bond`", 2.0, ge=1, le=10)
    test_load: float = key("The test load over the design load", 1.33, ge=1, le=2.5)
    require_test_reaction: bool = key("The soil must resist the top row's test load; if false, it is a warning", True)
    right_of_way: Annotated[float | None, positive(LENGTH, usual="10 to 1,000 ft")] = key(
        "How far behind the wall an anchor may reach", None
    )
    least_bond_length: Annotated[float, distance("3 to 50 ft")] = key("Of any anchor", "4.5 m")
    least_unbonded_length: Annotated[float, distance("3 to 100 ft")] = key("4.5 m for strand, 3 m for bars", "4.5 m")
    least_cover: Annotated[float, distance("2 to 40 ft")] = key("Ground over the middle of the bond length", "4.5 m")
    least_spacing: Annotated[float, nonnegative(SIZE, usual="1 to 12 ft")] = key(
        "Between anchors, along the wall and down it", "1.2 m"
    )
    wedge_angle: Annotated[float | None, between(ANGLE, "15 deg", "80 deg", usual="25 to 75 deg")] = key(
        "Of the failure plane, above the horizontal; by default from the soil, the backslope and the earthquake", None
    )


class Method(inputs.WallMethod):
    anchor_loads: Literal["envelope", "tributary", "hinge", "free_earth"] = key(
        "How the rows share the pressure; `envelope` is the worse of `tributary` and `free_earth`", "envelope"
    )
    apparent_pressure: Literal["auto", "sand", "stiff_clay", "soft_clay", "given"] = key(
        "The diagram; `given` takes the active pressure as it is", "auto"
    )
    stiff_clay_ratio: float = key("Stiff clay's apparent pressure over γH", 0.3, ge=0.2, le=0.5)
    lagging_limit: Annotated[float | None, positive(PRESSURE, usual="100 to 5,000 psf")] = key(
        "Maximum earth pressure on the lagging; 400 psf, unless in soft clay or `lagging_load_share` is given", None
    )
    deflection_method: Literal["auto", "py", "pivot", "fixity"] = key(
        "For the cantilever stage; `auto` is `py` (springs) with layers, else `pivot`", "auto"
    )


class Limits(Section):
    deflection: LimitBySpan = key('At the top in the cantilever stage: "1 in", or "H/100" of the whole cut', "H/100")
    minimum_embedment: MinimumEmbedment = key("Below the cut; by default a fifth of the height, and 8 ft or more", None)


class AnchoredPrices(Prices):
    used = (*ShoringPrices.used, "anchor", "anchor_drilling", "strand")


class Variables(inputs.PileVariables):
    anchor_depths: Layouts = key("Below the top of the wall: a list of depths, or a list of such layouts", None)
    rows: Annotated[Numbers | None, counts(MAX_ROWS)] = key("Keeps only the layouts with so many rows", None)
    strands: Tendons = key("Number of 0.6 in strands, or a tendon's name, for each row without its own", None)
    bond_length: Lengths = key("For each row without its own", None)
    unbonded_length: Lengths = key("For each row without its own", None)
    strands_1: Tendons = key("Of the top row", None)
    bond_length_1: Lengths = key("Of the top row", None)
    unbonded_length_1: Lengths = key("Of the top row", None)
    strands_2: Tendons = key("Of the second row", None)
    bond_length_2: Lengths = key("Of the second row", None)
    unbonded_length_2: Lengths = key("Of the second row", None)
    strands_3: Tendons = key("Of the third row", None)
    bond_length_3: Lengths = key("Of the third row", None)
    unbonded_length_3: Lengths = key("Of the third row", None)
    strands_4: Tendons = key("Of the fourth row", None)
    bond_length_4: Lengths = key("Of the fourth row", None)
    unbonded_length_4: Lengths = key("Of the fourth row", None)


class AnchoredWallCase(ShoringCase):
    wall: Wall = table("Geometry")
    soil: AnchoredSoil = table("Layers, equivalent fluid pressures, or a report's diagrams")
    loads: Loads = table("Surcharges and earthquake")
    anchors: Anchors = table("The tiebacks")
    method: Method = table("Choices of method")
    limits: Limits = table("Limits in service")
    prices: AnchoredPrices = table("Unit prices")
    design: Variables = table("Variables")

    @model_validator(mode="after")
    def _suits_the_wall(self) -> Self:
        if self.wall.height < LENGTH.parse("3 ft"):
            raise Fault("wall.height", 'is too low for tiebacks; use problem = "soldier_pile"')
        return self
