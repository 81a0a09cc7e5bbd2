"""The load cases, as they are written and as arrays. x and y are the axes of the plan."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Annotated, Literal, NamedTuple, Self

import numpy as np
from pydantic import Field, model_validator

from optimizer.kinds import Array
from optimizer.units import FORCE, MOMENT
from problems.components.piles.inputs import one_or_several
from problems.framework.fields import Fault, Section, between, key, nonnegative

X, Y = AXES = 0, 1
MAX_CASES = 100
TOWARD_THE_CORNER = np.nan  # a direction that depends on the layout

# Factored over service loads, where one list must stand in for the other.
GRAVITY_FACTOR = 1.4
LATERAL_FACTOR = 1.6  # on a moment, a shear or an uplift; wind is 1.0W against 0.6W
SERVICE_DIVISOR = 1.4  # the lowest of the usual ratios: an earthquake is 1.0E against 0.7E
ROUNDING = 0.01  # A factored load that is the smaller by less than this share is taken as equal.
ACTIONS = ("axial load", "uplift", "shear", "moment")
TURNING_KEYS = ("moment_x", "moment_y", "moment", "shear_x", "shear_y", "shear")

Kind = Literal["service", "factored"]
Axial = Annotated[float, between(FORCE, "-1e6 kip", "1e6 kip", usual="4 to 30,000 kip")]
Shear = Annotated[float, between(FORCE, "-1e6 kip", "1e6 kip", usual="0.5 to 3,000 kip")]
Moment = Annotated[float, between(MOMENT, "-1e8 kip*ft", "1e8 kip*ft", usual="1 to 150,000 kip*ft")]
Factors = list[Annotated[float, Field(ge=0, le=2)]]


class Load(Section):
    name: str = key("Printed with the checks that it governs", "", max_length=40)
    axial: Axial = key("Downward; negative for uplift", "0 kip")
    uplift: Annotated[float, nonnegative(FORCE, "1e6 kip", usual="1 to 10,000 kip")] = key(
        "As a second case, in place of `axial`", "0 kip"
    )
    moment_x: Moment = key("About x; adds to the moment of a `shear_y` of the same sign", "0 kip*ft")
    moment_y: Moment = key("About y; adds to the moment of a `shear_x` of the same sign", "0 kip*ft")
    shear_x: Shear = key("Along x", "0 kip")
    shear_y: Shear = key("Along y", "0 kip")
    moment: Moment = key("In place of those four: a moment that may act in any direction", "0 kip*ft")
    shear: Shear = key("A shear that acts with `moment`, in any direction", "0 kip")

    @property
    def turns(self) -> bool:
        return bool(self.moment or self.shear)

    @property
    def is_fixed(self) -> bool:
        return bool(self.moment_x or self.moment_y or self.shear_x or self.shear_y)

    @property
    def magnitudes(self) -> dict[str, float]:
        """Of each of ACTIONS."""
        shear = math.hypot(self.shear_x, self.shear_y, self.shear)
        moment = math.hypot(self.moment_x, self.moment_y, self.moment)
        return dict(zip(ACTIONS, (max(self.axial, 0), max(-self.axial, 0), shear, moment), strict=True))

    def scaled(self, factor: float, downward: float) -> "Load":
        """A downward axial load becomes `downward`, and the rest is multiplied by `factor`."""
        turning = {name: factor * getattr(self, name) for name in TURNING_KEYS}
        return self.model_copy(update=turning | {"axial": downward if self.axial > 0 else factor * self.axial})

    def cases(self, name: str) -> Iterator[tuple[str, "Load"]]:
        if self.axial or not self.uplift:
            yield name, self
        if self.uplift:
            yield f"{name}, uplift", self.model_copy(update={"axial": -self.uplift})

    @model_validator(mode="after")
    def _has_one_direction(self) -> Self:
        if self.turns and self.is_fixed:
            name = "moment" if self.moment else "shear"
            raise Fault(name, f"acts in any direction, and others here do not; write it as {name}_x or {name}_y")
        if not (self.axial or self.uplift or self.turns or self.is_fixed):
            raise Fault("axial", 'is zero or missing, and the case has no other load; give it, as "500 kip"')
        return self


LoadList = Annotated[list[Load], Field(max_length=MAX_CASES), one_or_several(Load)]


class Loads(Section):
    service: LoadList = key("One table, or a list of them, at the top of the cap")
    factored: LoadList = key("The same keys as `service`")
    add_cap_weight: bool = key("False if the loads hold the weight of the cap and the soil on it", True)
    derive_missing: bool = key("False if a moment, shear or uplift in only one list is not to reach the other", True)
    service_weight_factors: Factors = key("On that weight; the highest and the lowest are tried", [1.0, 0.6])
    factored_weight_factors: Factors = key("The same, with factored loads", [1.2, 0.9])
    downdrag: Annotated[float, nonnegative(FORCE, usual="1 to 800 kip")] = key("On each pile, unfactored", "0 kip")
    downdrag_factor: float = key("On `downdrag`, with factored loads", 1.4, ge=1, le=2)

    @model_validator(mode="after")
    def _lists_are_filled(self) -> Self:
        for name in ("service", "factored", "service_weight_factors", "factored_weight_factors"):
            if not getattr(self, name):
                raise Fault(name, "is empty; give at least one entry")
        return self

    def stated(self, kind: Kind) -> list[tuple[str, Load]]:
        """The named cases of one list, with an `uplift` as a case of its own."""
        listed = getattr(self, kind)
        return [
            case
            for number, load in enumerate(listed, 1)
            for case in load.cases(load.name or (f"{kind} {number}" if len(listed) > 1 else kind))
        ]

    def peak(self, kind: Kind, action: str) -> float:
        return max(load.magnitudes[action] for _, load in self.stated(kind))

    def missing(self, kind: Kind) -> list[str]:
        """The actions that this list lacks and the other has. A factored one counts as missing if it is the smaller."""
        if kind == "factored":
            return [each for each in ACTIONS if self.peak(kind, each) < self.peak("service", each) * (1 - ROUNDING)]
        return [each for each in ACTIONS if self.peak("factored", each) and not self.peak(kind, each)]

    def derived(self, kind: Kind) -> Iterator[tuple[str, Load]]:
        """The other list's cases that hold what this one is missing. They do not raise a stated downward load."""
        missing = self.missing(kind) if self.derive_missing else []
        heaviest = math.inf if "axial load" in missing else self.peak(kind, "axial load")
        for name, load in self.stated("service" if kind == "factored" else "factored"):
            if not any(load.magnitudes[action] > self.peak(kind, action) for action in missing):
                continue
            if kind == "factored":
                yield f"{name}, factored up", load.scaled(LATERAL_FACTOR, min(GRAVITY_FACTOR * load.axial, heaviest))
            else:
                downward = min(load.axial / SERVICE_DIVISOR, heaviest)
                yield f"{name} ÷ {SERVICE_DIVISOR:g}", load.scaled(1 / SERVICE_DIVISOR, downward)


class _Row(NamedTuple):
    axial: float
    moments: tuple[float, float]
    shears: tuple[float, float]
    direction: float
    weight_factor: float
    light: bool


@dataclass(frozen=True)
class Cases:
    """Each array has an entry for each case. Pairs are by the axis along which a load tips or pushes the cap.

    A load that may act in any direction is held along x, and `direction` turns it.
    """

    names: Sequence[str]
    axial: Array
    moments: Array
    shears: Array
    direction: Array
    weight_factor: Array
    light: Array  # where the cap's weight helps, so that buoyancy counts
    downdrag: float

    @classmethod
    def of(cls, loads: Loads, factored: bool) -> "Cases":
        kind: Kind = "factored" if factored else "service"
        factors = getattr(loads, f"{kind}_weight_factors") if loads.add_cap_weight else [0.0]
        listed = [*loads.stated(kind), *loads.derived(kind)]
        rows = [row for name, load in listed for row in _variants(name, load, factors)]
        columns = (np.array(column).T for column in zip(*(row for _, row in rows), strict=True))
        axial, moments, shears, direction, weight, light = columns
        downdrag = loads.downdrag * (loads.downdrag_factor if factored else 1)
        return cls([name for name, _ in rows], axial, moments, shears, direction, weight, light, downdrag)

    def on_column(self, width: float, length: float) -> tuple[Array, Array]:
        """The sizes of the moments and the shears, by axis. The corner is that of a rectangle with these sides."""
        direction = np.where(np.isnan(self.direction), np.arctan2(width, length), self.direction)
        cos, sin = np.round([np.cos(direction), np.sin(direction)], 15)
        moments, shears = (np.abs([x * cos, y + x * sin]) for x, y in (self.moments, self.shears))
        return moments, shears

    @property
    def pushes(self) -> bool:
        return bool(self.shears.any())

    @property
    def tips(self) -> bool:
        return self.pushes or bool(self.moments.any())

    @property
    def may_lift(self) -> bool:
        return self.tips or bool((self.axial < 0).any())


def _variants(name: str, load: Load, factors: Sequence[float]) -> Iterator[tuple[str, _Row]]:
    moments, shears, directions = (load.moment_y, load.moment_x), (load.shear_x, load.shear_y), {"": 0.0}
    if load.turns:
        moments, shears = (abs(load.moment), 0.0), (abs(load.shear), 0.0)
        directions = {" along x": 0.0, " along y": np.pi / 2, " to a corner": TOWARD_THE_CORNER}
    weights = [(max(factors), False)]
    if max(factors) and (load.turns or load.is_fixed or load.axial < 0):
        weights.append((min(factors), True))
    for words, direction in directions.items():
        for factor, light in weights:
            suffix = f" (cap × {factor:g})" if len(weights) > 1 else ""
            yield name + words + suffix, _Row(load.axial, moments, shears, direction, factor, light)
