"""Lengths, bar callouts and plotting scales, as a drafter writes them."""

import math
import re
from fractions import Fraction
from typing import NamedTuple

from optimizer.units import FOOT, LENGTH, SIZE, System, Unit, size_of

MILLIMETERS = 25.4  # in an inch
FRACTION_BITS = 4  # US lengths are rounded to 1/16 in
FINE_BITS = 5
LETTER_HEIGHT = {"us": 3 / 32, "si": 2.5}  # of capitals on paper, in the drawing's units
ARCHITECTS_SCALES = (2, 4, 8, 12, 16, 24, 32, 48, 64, 96, 128, 192)
ENGINEERS_SCALES = (240, 360, 480, 600, 1200, 2400)
SCALES = {"us": ARCHITECTS_SCALES + ENGINEERS_SCALES, "si": (2, 5, 10, 20, 25, 50, 100, 200, 500, 1000, 2000)}

_SPACED_BARS = re.compile(r"(#\d{1,2})@(\d+(?:\.\d+)?)( mm)?")
_LENGTH = r"((?:\d{1,3}(?:,\d{3})+|\d+)(?:\.\d+)?) (ft|in|mm|m)"
_LENGTH_IN_A_PHRASE = re.compile(rf"(?<!\S){_LENGTH}(?= (?:long|above|clear|deep)\b)")
# A whole number before "in" may be a count, unless it is one of several sizes.
_INCHES = re.compile(r"(?<!\S)(\d+\.\d+|(?<= x )\d+|\d+(?= in x )) in(?=[ ,;]|$)")


class Scale(NamedTuple):
    """A plotting scale of 1 to `factor`."""

    system: System
    factor: int

    @classmethod
    def at_least(cls, system: System, factor: float) -> "Scale":
        standard = SCALES[system]
        return cls(system, next((each for each in standard if each >= factor), standard[-1]))

    @property
    def letter(self) -> float:
        """The height in model space of text that plots at the standard height."""
        return LETTER_HEIGHT[self.system] * self.factor

    @property
    def name(self) -> str:
        if self.system == "si":
            return f"1:{self.factor}"
        if self.factor in ENGINEERS_SCALES:
            return f'1" = {feet_and_inches(self.factor)}'
        return f"{inches(FOOT / self.factor, FINE_BITS)} = {feet_and_inches(FOOT)}"


def drawing_units(system: System) -> float:
    """How many make an inch."""
    return 1.0 if system == "us" else MILLIMETERS


def _rounded(length: float, bits: int) -> Fraction:
    """Halves round up, as in CAD programs."""
    return Fraction(math.floor(length * 2**bits + 0.5 + 1e-9), 2**bits)


def inches(length: float, bits: int = FRACTION_BITS) -> str:
    whole, part = divmod(_rounded(length, bits), 1)
    if not part:
        return f'{whole}"'
    return f'{whole} {part}"' if whole else f'{part}"'


def feet_and_inches(length: float) -> str:
    feet, rest = divmod(_rounded(length, FRACTION_BITS), 12)
    if not feet:
        return inches(length)
    zero = "0 " if 0 < rest < 1 else ""
    return f"{feet}'-{zero}{inches(float(rest))}"


def length_text(length: float, system: System, unit: Unit = LENGTH) -> str:
    """A length that is given in inches. A `SIZE`, such as a thickness, is not broken into feet."""
    if length < 0:
        return "-" + length_text(-length, system, unit)
    if system == "si":
        return str(_rounded(length * MILLIMETERS, 0))
    if unit != SIZE:
        return feet_and_inches(length)
    is_in_32nds = math.isclose(length, _rounded(length, FINE_BITS), abs_tol=1e-4)  # as sheathing is
    return inches(length, FINE_BITS if is_in_32nds else FRACTION_BITS)


def quantity_text(value: float, unit: Unit, system: System) -> str:
    if unit in (LENGTH, SIZE) and math.isfinite(value):
        return length_text(value, system, unit)
    return unit.show(value, system)


def drafted(text: str, system: System) -> str:
    """Restate a list of lengths, and bars' lengths and spacing. On a metric drawing `#5@12` would read as 12 mm."""

    def length(found: re.Match[str]) -> str:
        return length_text(float(found[1].replace(",", "")) * size_of(found[2]), system)

    def bars(found: re.Match[str]) -> str:
        spacing = float(found[2]) / MILLIMETERS if found[3] else float(found[2])
        return f"{found[1]} @ {length_text(spacing, system, SIZE)}"

    if re.fullmatch(f"{_LENGTH}(, {_LENGTH})*", text):
        return re.sub(_LENGTH, length, text)
    text = _SPACED_BARS.sub(bars, _LENGTH_IN_A_PHRASE.sub(length, text))
    return _INCHES.sub(_as_a_fraction, text) if system == "us" else text


def _as_a_fraction(found: re.Match[str]) -> str:
    size = float(found[1])
    return inches(size) if math.isclose(size, _rounded(size, FRACTION_BITS), abs_tol=1e-3) else found[0]
