"""The case file of a pier on its own."""

from typing import Self

from pydantic import model_validator

from problems.components.shafts import inputs
from problems.components.shafts.inputs import Method, PierConcrete, PierPrices, PierSoil, refuse_missing_strength
from problems.framework.case_file import CaseFile
from problems.framework.fields import Section, key, table
from problems.loads.record import AT_A_POINT, CombinedLoad
from problems.loads.tables import LoadsByType
from problems.site.hazards import Site


class Loads(LoadsByType):
    takes = (*AT_A_POINT, "torsion")
    takes_combined = ("axial", "uplift", "shear", "moment", "torsion")
    usual = {
        **dict.fromkeys(("axial", "uplift"), "25 lb to 400 kip"),
        **dict.fromkeys(("shear", "shear_x", "shear_y"), "50 lb to 200 kip"),
        **dict.fromkeys(("moment", "moment_x", "moment_y"), "0.15 to 5,000 kip*ft"),
        "torsion": "0.05 to 1,000 kip*ft",
    }

    service: CombinedLoad | None = key("In place of loads by type: from allowable stress combinations", None)
    factored: CombinedLoad | None = key("From strength combinations; by default from `service`", None)
    derive_missing: bool = key("False if `factored` is the only strength combination, exactly as it stands", True)


class LonePierSoil(PierSoil):
    used = (*PierSoil.used, "one_third_increase")


class Variables(Section):
    shape: inputs.Shape = key('"round" or "square"', None)
    width: inputs.Width = key("Diameter or side", None)
    depth: inputs.Depth = key("Below the ground", None)
    bars: inputs.Bars = key('Vertical bars, as "8-#5"', None)
    ties: inputs.Ties = key('As "#3@10"', None)


class PierCase(CaseFile):
    loads: Loads = table("What the pole brings down, at the ground")
    site: Site = table("The edition, and SDS")
    soil: LonePierSoil = table("Allowable values, a class of the IBC, or layers")
    concrete: PierConcrete = table("Concrete and bars")
    method: Method = table("Choices of method")
    prices: PierPrices = table("Unit prices")
    design: Variables = table("Variables")

    @model_validator(mode="after")
    def _soil_suits_the_method(self) -> Self:
        refuse_missing_strength(self.soil, self.method)
        return self
