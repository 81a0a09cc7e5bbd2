"""The [steel] table."""

from typing import Annotated, Literal

from optimizer.units import DURATION, SIZE, STRESS, Unit
from problems.framework.fields import Section, between, key, nonnegative, positive

CORROSION_RATE = Unit("loss per year", "mil/yr", "mm/yr")


class Steel(Section):
    standard: Literal["AISC 360-16"] = key("The edition", "AISC 360-16")
    fy: Annotated[float | None, between(STRESS, "24 ksi", "100 ksi", usual="30 to 80 ksi")] = key(
        "By default the family's usual grade: 35 ksi for pipe, 46 for round HSS and 50 for the rest", None
    )


class BuriedSteel(Steel):
    corrosion_loss: Annotated[float, nonnegative(SIZE, "1 in", usual="0.005 to 0.5 in")] = key(
        "From each exposed face, besides the rate's", "0 in"
    )
    corrosion_rate: Annotated[float, nonnegative(CORROSION_RATE, usual="0.1 to 20 mil/yr")] = key(
        "On both faces of an H-pile's plates, and the outside of a tube", "0 mil/yr"
    )
    design_life: Annotated[float, positive(DURATION, usual="0.25 to 200 yr")] = key(
        "Over which `corrosion_rate` acts", "75 yr"
    )

    @property
    def loss(self) -> float:
        return self.corrosion_loss + self.corrosion_rate * self.design_life
