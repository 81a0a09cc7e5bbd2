"""The case file of a base plate."""

from dataclasses import replace
from typing import Annotated, Any, Self

from pydantic import ValidationInfo, model_validator

from optimizer.model.space import Numbers, Options, Variable
from optimizer.units import KSI, SIZE, STRESS
from problems.components.concrete.materials import Concrete, Cover
from problems.components.framing.sections import SECTIONS
from problems.components.steel_inputs import Steel
from problems.framework.case_file import CaseFile
from problems.framework.choices import counts, numbers, options
from problems.framework.fields import Fault, Section, between, key, positive, table
from problems.loads.record import AT_A_POINT
from problems.loads.tables import LoadList, LoadsByType
from problems.site.hazards import Site
from problems.site.prices import Prices

F1554 = {36 * KSI: 58 * KSI, 55 * KSI: 75 * KSI, 105 * KSI: 125 * KSI}  # Fu by Fy
METRIC_GRADE = 0.99  # 248 MPa is Grade 36
_ANY_SECTION = options(SECTIONS)


def _one_steel_section(raw: Any, info: ValidationInfo) -> Options:
    found: Options = _ANY_SECTION.parse(raw, info)
    if len(found) != 1:
        raise ValueError(f'names {len(found)} sections; a plate serves one, as "W10X49"')
    if found.catalog["kind"][0] != "steel":
        raise ValueError(
            f"{found.catalog.names[0]} is timber, and a base plate is welded to a steel column; give a W, HP, HSS or"
            " pipe, or stand the timber post on a manufactured base"
        )
    return found


class Column(Section):
    section: Annotated[Options, replace(_ANY_SECTION, parse=_one_steel_section)] = key(
        "A W, HP, HSS or pipe. Its depth lies along y"
    )


class Loads(LoadsByType):
    takes = tuple(AT_A_POINT)
    takes_combined = (*AT_A_POINT, "uplift")
    needs = "factored"
    usual = {
        **dict.fromkeys(("shear_x", "shear_y"), "0.05 to 500 kip"),
        **dict.fromkeys(("moment_x", "moment_y"), "0.35 to 3,000 kip*ft"),
    }

    factored: LoadList = key("In place of loads by type: one strength combination, or a list", [])


class PlateSteel(Section):
    fy: Annotated[float, between(STRESS, "24 ksi", "100 ksi", usual="30 to 70 ksi")] = key(
        "Yield strength; ASTM A36", "36 ksi"
    )
    grout: Annotated[float, positive(SIZE, "4 in", usual="0.5 to 4 in")] = key("The pad's thickness", "1.5 in")


class Anchors(Section):
    fy: Annotated[float, between(STRESS, "30 ksi", "150 ksi", usual="33 to 135 ksi")] = key(
        "Of the rods; ASTM F1554 Grade 36", "36 ksi"
    )
    fu: Annotated[float | None, between(STRESS, "50 ksi", "180 ksi", usual="55 to 160 ksi")] = key(
        "Their tensile strength; by default that of the highest F1554 grade that `fy` meets", None
    )
    head: Annotated[float | None, positive(SIZE, "24 in", usual="0.7 to 12 in")] = key(
        "Across a stiff plate at the embedded end; by default a heavy hex nut", None
    )
    shear_lug: bool = key("True if a lug or an embedded stub takes the shear from the rods", False)

    @property
    def tensile_strength(self) -> float:
        met = (fu for fy, fu in F1554.items() if self.fy >= METRIC_GRADE * fy)
        return self.fu or max(met, default=self.fy)

    @model_validator(mode="after")
    def _is_a_steel(self) -> Self:
        if self.tensile_strength < self.fy:
            raise Fault("fu", "is below anchors.fy; give the rods' tensile strength")
        return self


class SupportConcrete(Concrete):
    used = ("standard", "fc", "cover", "side_cover")

    cover: Cover = key("Clear, under the rods", "3 in")
    side_cover: Cover = key("Clear, from a rod to the side of the support", "2 in")


Side = Annotated[float | None, positive(SIZE, "200 ft", usual="8 in to 60 ft")]


class Support(Section):
    width: Side = key("Along x, with the plate at its center. Without it, edges are far and A2 = A1", None)
    length: Side = key("Along y", None)
    thickness: Annotated[float | None, positive(SIZE, "200 ft", usual="6 in to 60 ft")] = key(
        "By default what the rods need", None
    )

    @model_validator(mode="after")
    def _has_both_sides(self) -> Self:
        if (self.width is None) != (self.length is None):
            missing = "length" if self.width else "width"
            raise Fault(missing, "is missing; give both sides of the concrete, or neither")
        return self


class Method(Section):
    confinement: bool = key("Whether a stated support raises the bearing strength by √(A2/A1)", True)
    friction: bool = key("Whether friction takes the shear where it can take it all, except in an earthquake", False)
    seismic_anchors: bool | None = key(
        "Whether ACI 318-19 17.10 applies. By default it does with `loads.seismic`; false suits Seismic Design"
        " Categories A and B, and true marks factored loads as seismic",
        None,
    )
    overstrength: float = key("Ω0, on `loads.seismic` under 17.10; 1 if that load has it already", 3.0, ge=1, le=4)


class PlatePrices(Prices):
    used = ("plate", "anchor_rod", "rod_setting", "weld")


PlateSide = Annotated[Variable | None, numbers(SIZE, maximum="240 in", usual="4 to 96 in")]


class Variables(Section):
    length: PlateSide = key("Of the plate, along y: the column's web or depth", None)
    width: PlateSide = key("Along x", None)
    thickness: Annotated[Variable | None, numbers(SIZE, maximum="24 in", usual="0.25 to 10 in")] = key(
        "Of the plate", None
    )
    rod_count: Annotated[Numbers | None, counts(24)] = key("In all: an even number, in two rows along x", None)
    rod_diameter: Annotated[Variable | None, numbers(SIZE, maximum="2.5 in", usual="12 mm to 2.5 in")] = key(
        "Of a rod", None
    )
    rod_offset: Annotated[Variable | None, numbers(SIZE, maximum="120 in", usual="1.5 to 48 in")] = key(
        "From the column's center to each row, along y; by default the usual edge distance sets it", None
    )
    rod_gage: Annotated[Variable | None, numbers(SIZE, maximum="240 in", usual="3 to 96 in")] = key(
        "Between the outer rods of a row, along x; by default the usual edge distance sets it", None
    )
    embedment: Annotated[Variable | None, numbers(SIZE, maximum="240 in", usual="4 to 96 in")] = key(
        "From the top of the concrete to the bearing face of the head", None
    )
    weld: Annotated[Variable | None, numbers(SIZE, maximum="2 in", usual="0.1 to 1.25 in")] = key(
        "The E70 fillet, all around the column", None
    )

    @model_validator(mode="after")
    def _rods_make_two_rows(self) -> Self:
        if self.rod_count and (self.rod_count.values % 2).any():
            raise Fault("rod_count", "must be even, since the rods stand in two equal rows; give 4, 6 or 8")
        return self


class BasePlateCase(CaseFile):
    column: Column = table("The column")
    loads: Loads = table("What the column brings down, at the top of the concrete")
    plate: PlateSteel = table("The plate's steel, and its grout")
    anchors: Anchors = table("Cast-in rods with a head or a nut")
    concrete: SupportConcrete = table("The support's concrete")
    support: Support = table("The size of the pedestal, footing or pier")
    steel: Steel = table("The column's grade")
    site: Site = table("The edition, and SDS")
    method: Method = table("Choices of method")
    prices: PlatePrices = table("Unit prices")
    design: Variables = table("Variables")
