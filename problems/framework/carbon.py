"""The [carbon] table: embodied carbon from cradle to gate (A1 to A3). Carbon is held as a weight of CO2e."""

from typing import Annotated, Any

import numpy as np

from optimizer.kinds import Array
from optimizer.model.space import Rows
from optimizer.units import CARBON, PSI, Unit, size_of
from problems.framework.fields import Section, key, nonnegative

PER_VOLUME = CARBON.per(Unit("volume", "m^3", "m^3"))
PER_LENGTH = CARBON.per(Unit("length", "m", "m"))
PerVolume = Annotated[float, nonnegative(PER_VOLUME, usual="20 to 1,500 kg/m^3")]
# Carbon Leadership Forum, 2023 North American Material Baselines: ready mix, in kg CO2e/m^3 by f'c in psi.
READY_MIX = {3000: 262, 4000: 308, 5000: 365, 6000: 385}
SOURCES = (
    "Embodied carbon is from cradle to gate (A1 to A3). The default factors are North American averages: the Carbon"
    " Leadership Forum's 2023 baselines for steel and concrete, and the American Wood Council's declarations for wood."
    " Those for strand, aluminum, grout, precast piles and I-joists are estimates. Work on site, forms, light hardware"
    " and carbon stored in wood are not counted."
)


def _by_weight(material: str, factor: float) -> Any:
    return key(f"{material}, in kg CO2e for each kg", factor, ge=0, le=50)


class Carbon(Section):
    steel: float = _by_weight("Rolled sections, fabricated", 1.22)
    hollow_steel: float = _by_weight("HSS and pipe, fabricated", 1.99)
    plate: float = _by_weight("Plate, anchor rods and weld metal", 1.73)
    rebar: float = _by_weight("Reinforcing bars, fabricated", 0.854)
    strand: float = _by_weight("Prestressing strand", 2.0)
    aluminium: float = _by_weight("Extrusions", 10.0)
    made_joists: float = _by_weight("I-joists, and the joists of a load table", 0.55)
    concrete: Annotated[float | None, nonnegative(PER_VOLUME, usual="80 to 1,500 kg/m^3")] = key(
        "By default from f'c: 262, 308, 365 and 385 kg/m^3 at 3,000, 4,000, 5,000 and 6,000 psi or more", None
    )
    precast: PerVolume = key("Prestressed piles, with their strand", "600 kg/m^3")
    anchor_grout: Annotated[float, nonnegative(PER_LENGTH, usual="3 to 200 kg/m")] = key(
        "For each length of tieback; by default neat cement in a 6 in hole", "22 kg/m"
    )
    lumber: PerVolume = key("Sawn lumber and lagging", "63 kg/m^3")
    glulam: PerVolume = key("Glulam", "137 kg/m^3")
    composite_lumber: PerVolume = key("LVL, PSL and LSL", "361 kg/m^3")
    sheathing: PerVolume = key("OSB or plywood", "243 kg/m^3")

    def of_concrete(self, fc: float = 0.0) -> float:
        """The factor by volume. Concrete with no stated strength takes the weakest mix."""
        if self.concrete is not None:
            return self.concrete
        return float(np.interp(fc / PSI, [*READY_MIX], [*READY_MIX.values()])) * size_of("kg/m^3")

    def of_steel(self, section: Rows) -> Array:
        return np.where(section.is_i, self.steel, self.hollow_steel)
