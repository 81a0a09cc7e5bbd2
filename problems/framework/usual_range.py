"""The usual range of a dimensioned key, which tells a slip of the unit from a real job."""

from dataclasses import dataclass
from functools import cache, cached_property

from optimizer.units import System, Unit, size_of, split_quantity, system_of

IMPOSSIBLE = 100  # No real job has a value this many times the top of its usual range.

# Units that get typed for one another, the commonest of each kind first.
# fmt: off
COMMON_UNITS = (
    "ft", "in", "m", "mm", "kip", "lb", "kN", "N", "psf", "psi", "ksi", "ksf", "kPa", "MPa", "Pa", "GPa",
    "plf", "klf", "kN/m", "N/m", "pcf", "pci", "kcf", "kN/m^3", "kg/m^3", "MN/m^3",
    "kip*ft", "lb*ft", "kip*in", "lb*in", "kN*m", "N*m", "ft^2", "in^2", "m^2", "mm^2", "mph", "m/s", "km/h", "deg",
    "USD/lb", "USD/ton", "USD/kg", "USD/tonne", "USD/yd^3", "USD/ft^3", "USD/fbm", "USD/m^3", "yr",
)
# fmt: on


@dataclass(frozen=True)
class UsualRange:
    """Written as `500 to 20,000 psf` or `6 in to 30 ft`. It bounds the magnitude, and zero is always usual."""

    text: str

    @cached_property
    def unit(self) -> str:
        return split_quantity(self.text.partition(" to ")[2])[1]

    @cached_property
    def ends(self) -> tuple[float, float]:
        (low, low_unit), (high, unit) = map(split_quantity, self.text.split(" to "))
        return low * size_of(low_unit or unit), high * size_of(unit)

    def measures(self, unit: str) -> bool:
        return Unit("", self.unit, "").accepts(unit)

    def holds(self, value: float) -> bool:
        low, high = self.ends
        return value == 0 or low * (1 - 1e-9) <= abs(value) <= high * (1 + 1e-9)

    def is_impossible(self, value: float) -> bool:
        """Whether a value is too large to be meant. A negligible load or thickness is odd, but possible."""
        return abs(value) > IMPOSSIBLE * self.ends[1]

    def likely_units(self, number: float, system: System | None) -> list[str]:
        """The units that would make a number usual: those of `system` if there are any."""
        units = [unit for unit in COMMON_UNITS if self.measures(unit) and self.holds(number * size_of(unit))]
        return [unit for unit in units if system_of(f"1 {unit}") == system] or units

    def likely_slip(self, text: str) -> str:
        """A question that names what was probably meant by a quantity. Empty if no unit explains it."""
        number = split_quantity(text)[0]
        meant = [f"{number:g} {unit}" for unit in self.likely_units(number, system_of(text))[:2]]
        return f"Was {' or '.join(meant)} meant?" if number and meant else ""


@cache
def usual_ranges(text: str) -> tuple[UsualRange, ...]:
    """A key that takes two kinds of quantity joins their ranges with ` or `."""
    return tuple(UsualRange(part) for part in text.split(" or ") if part)
