"""The case file of a pier on its own."""

from typing import Annotated, Self

from pydantic import model_validator

from optimizer.units import FORCE, MOMENT
from problems.components.shafts import inputs
from problems.components.shafts.inputs import Method, PierConcrete, PierPrices, Soil, refuse_missing_strength
from problems.framework.fields import CaseFile, Fault, Section, key, nonnegative, signed, table

USUAL_FORCE = "25 lb to 400 kip"


class HeadLoads(Section):
    axial: Annotated[float, signed(FORCE, usual=USUAL_FORCE)] = key("Downward; negative for uplift", "0 kip")
    shear: Annotated[float, signed(FORCE, usual="50 lb to 200 kip")] = key("Horizontal", "0 kip")
    moment: Annotated[float, signed(MOMENT, usual="0.15 to 5,000 kip*ft")] = key(
        "With the shear's sign, it tips the pier the same way", "0 kip*ft"
    )
    uplift: Annotated[float, nonnegative(FORCE, usual=USUAL_FORCE)] = key(
        "Net, as a second case in place of `axial`", "0 kip"
    )
    torsion: Annotated[float, signed(MOMENT, usual="0.05 to 1,000 kip*ft")] = key("About the pier's axis", "0 kip*ft")


class Loads(Section):
    service: HeadLoads = table("At the ground, from allowable stress combinations")
    factored: HeadLoads | None = key("At the ground, from strength combinations; by default from `service`", None)
    derive_missing: bool = key("False if `factored` is the only strength combination, exactly as it stands", True)

    @model_validator(mode="after")
    def _something_acts(self) -> Self:
        for name, loads in (("service", self.service), ("factored", self.factored)):
            if loads is not None and not any(dict(loads).values()):
                raise Fault(name, 'has no load; give at least one of axial, shear and moment, as shear = "2 kip"')
        return self


class PierSoil(Soil):
    one_third_increase: bool = key(
        "For loads from IBC's alternative combinations with wind or earthquake (1806.1). It raises `bearing`, and"
        " `lateral` unless `isolated_pole` doubles that",
        False,
    )

    @property
    def allowable_bearing(self) -> float:
        return self.table_bearing * (4 / 3 if self.one_third_increase else 1)

    @property
    def lateral_increase(self) -> float:
        return max(super().lateral_increase, 4 / 3 if self.one_third_increase else 1)


class Variables(Section):
    shape: inputs.Shape = key('"round" or "square"', None)
    width: inputs.Width = key("Diameter or side", None)
    depth: inputs.Depth = key("Below the ground", None)
    bars: inputs.Bars = key('Vertical bars, as "8-#5"', None)
    ties: inputs.Ties = key('As "#3@10"', None)


class PierCase(CaseFile):
    loads: Loads = table("What the pole brings down")
    soil: PierSoil = table("Allowable values, or a class of the IBC")
    concrete: PierConcrete = table("Concrete and bars")
    method: Method = table("Choices of method")
    prices: PierPrices = table("Unit prices")
    design: Variables = table("Variables")

    @model_validator(mode="after")
    def _soil_suits_the_method(self) -> Self:
        refuse_missing_strength(self.soil, self.method)
        return self
