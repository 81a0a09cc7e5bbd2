"""The load at a support. z is up, and x and y lie in the plan.

`axial` presses down. `shear_x` pushes along x, and `moment_y` tips the support the same way; likewise `shear_y` with
`moment_x`. So a shear at a height h above the support adds h times itself to its moment, whatever the signs.
"""

from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from typing import Annotated, Any, Self

from optimizer.kinds import Array
from optimizer.units import FORCE, LENGTH, LINE_LOAD, MOMENT, Unit
from problems.framework.fields import Parsed, Section, key, nonnegative, signed
from problems.framework.problem import one

LOAD_TYPES = {"dead": "D", "live": "L", "roof_live": "Lr", "snow": "S", "rain": "R", "wind": "W", "seismic": "E"}
LINE_MOMENT = MOMENT.per(LENGTH)
AT_A_POINT = {"axial": FORCE, "shear_x": FORCE, "shear_y": FORCE, "moment_x": MOMENT, "moment_y": MOMENT}
ALONG_A_LINE = {"line_load": LINE_LOAD, "line_shear": LINE_LOAD, "line_moment": LINE_MOMENT}
EFFECTS: Mapping[str, Unit] = {**AT_A_POINT, "torsion": MOMENT, **ALONG_A_LINE}
_TIPS = {"shear_x": "moment_y", "shear_y": "moment_x", "line_shear": "line_moment", "shear": "moment"}


def _axial(raw: Any, _: object) -> float:
    try:
        LINE_LOAD.parse(raw)
    except ValueError:
        return FORCE.parse(raw)
    raise ValueError(f'"{raw}" is a load for each length; give a force, or give it as line_load on a strip footing')


Shear = Annotated[float, signed(FORCE, usual="0.05 to 1,000 kip")]
Bending = Annotated[float, signed(MOMENT, usual="0.3 to 8,000 kip*ft")]


class Load(Section):
    shorthand = "axial"

    axial: Annotated[float, Parsed(_axial, FORCE, usual="0.5 to 4,000 kip")] = key(
        "Downward; negative for uplift", "0 kip"
    )
    shear_x: Shear = key("Along x", "0 kip")
    shear_y: Shear = key("Along y", "0 kip")
    moment_x: Bending = key("About x; adds to the moment of a `shear_y` of the same sign", "0 kip*ft")
    moment_y: Bending = key("About y; adds to the moment of a `shear_x` of the same sign", "0 kip*ft")
    torsion: Bending = key("About the vertical", "0 kip*ft")
    line_load: Annotated[float, signed(LINE_LOAD, usual="30 plf to 100 klf")] = key("On a wall: downward", "0 plf")
    line_shear: Annotated[float, signed(LINE_LOAD, usual="10 plf to 20 klf")] = key("Across the wall", "0 plf")
    line_moment: Annotated[float, signed(LINE_MOMENT, usual="0.02 to 200 kip*ft/ft")] = key(
        "About the wall's line; adds to the moment of a `line_shear` of the same sign", "0 kip*ft/ft"
    )

    @classmethod
    def of(cls, **effects: Array) -> Self:
        """Build a load from numbers in internal units."""
        return _zero(cls).model_copy(update={name: one(amount) for name, amount in effects.items()})

    @property
    def effects(self) -> dict[str, float]:
        """The effects that are not zero."""
        return {name: amount for name, amount in self if amount and name != "name"}

    def plus(self, other: "Load", factor: float = 1.0) -> Self:
        return self.model_copy(update={name: getattr(self, name) + factor * x for name, x in other.effects.items()})

    def times(self, factor: float) -> Self:
        return self.model_copy(update={name: factor * amount for name, amount in self.effects.items()})

    def lowered(self, depth: float) -> Self:
        """The same load about a point further down."""
        moments = {
            moment: getattr(self, moment) + depth * x
            for shear, x in self.effects.items()
            if (moment := _TIPS.get(shear))
        }
        return self.model_copy(update=moments)


@cache
def _zero(kind: type[Load]) -> Any:
    return kind()


class CombinedLoad(Load):
    """A load case that the user has combined."""

    shorthand = ""

    name: str = key("Printed with the checks that it governs", "", max_length=40)
    uplift: Annotated[float, nonnegative(FORCE, usual="1 to 10,000 kip")] = key(
        "Net, as a second case in place of `axial`", "0 kip"
    )
    shear: Shear = key("Horizontal, in any direction", "0 kip")
    moment: Bending = key("In any direction. With the shear's sign, it tips the same way", "0 kip*ft")


def named_cases(loads: Sequence[CombinedLoad], level: str) -> Iterator[tuple[str, CombinedLoad]]:
    """The loads that are already combined, with each `uplift` as a case of its own."""
    for number, load in enumerate(loads, 1):
        name = load.name or (f"{level} {number}" if len(loads) > 1 else level)
        if load.axial or not load.uplift:
            yield name, load.model_copy(update={"uplift": 0.0})
        if load.uplift:
            yield f"{name}, uplift", load.model_copy(update={"axial": -load.uplift, "uplift": 0.0})
