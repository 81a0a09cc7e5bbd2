"""The case file of a single driven pile."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from optimizer.units import FORCE, LENGTH, MOMENT, SIZE
from problems.components.piles import inputs
from problems.components.piles.inputs import PileCase, PilePrices, PileVariables
from problems.framework.fields import Fault, Section, key, nonnegative, positive, signed, table

MAX_LOADS = 50
FALLBACK_LOAD_FACTOR = 1.6  # the largest of ASCE 7's, for a service case that the factored ones do not cover


class Pile(inputs.Pile):
    head_depth: Annotated[float, nonnegative(LENGTH, "100 ft", usual="3 in to 50 ft")] = key(
        "Below the ground, as under a cap", "0 ft"
    )
    stick_up: Annotated[float, nonnegative(LENGTH, "150 ft", usual="3 in to 100 ft")] = key(
        "Of the head above the ground", "0 ft"
    )

    @model_validator(mode="after")
    def _has_one_head(self) -> Self:
        if self.head_depth and self.stick_up:
            raise Fault("stick_up", "and head_depth are both given; keep one")
        return self


class Load(Section):
    name: str = key("Shown in the report", "", max_length=40)
    axial: Annotated[float, signed(FORCE, usual="1.5 to 2,000 kip")] = key("Downward; negative for uplift", "0 kip")
    uplift: Annotated[float, nonnegative(FORCE, usual="1 to 900 kip")] = key(
        "Net, as a second case in place of `axial`", "0 kip"
    )
    shear: Annotated[float, signed(FORCE, usual="0.3 to 250 kip")] = key("Horizontal", "0 kip")
    moment: Annotated[float, signed(MOMENT, usual="1.5 to 1,400 kip*ft")] = key(
        "With the shear's sign, it tips the pile the same way", "0 kip*ft"
    )

    @model_validator(mode="after")
    def _something_acts(self) -> Self:
        if not (self.axial or self.uplift or self.shear or self.moment):
            raise ValueError('has no load; give at least one of axial, uplift, shear and moment, as axial = "100 kip"')
        return self

    def effects(self) -> dict[str, float]:
        """The size of each, or zero."""
        return {
            "compression": max(self.axial, 0),
            "uplift": max(-self.axial, 0),
            "shear": abs(self.shear),
            "moment": abs(self.moment),
        }

    def times(self, factor: float) -> "Load":
        return self.model_copy(update={name: factor * getattr(self, name) for name in ("axial", "shear", "moment")})


LoadList = Annotated[list[Load], Field(min_length=1, max_length=MAX_LOADS), inputs.one_or_several(Load)]


class Loads(Section):
    service: LoadList = key("At the head: one table, or a list of them")
    factored: LoadList = key("The same keys, at strength level")
    downdrag: Annotated[float, nonnegative(FORCE, usual="1 to 900 kip")] = key(
        "From settling soil, unfactored", "0 kip"
    )
    downdrag_factor: float = key("Its load factor", 1.4, ge=1, le=2)

    def cases(self, level: str) -> dict[str, Load]:
        """By a name that is unique, with each `uplift` as a case of its own."""
        found: dict[str, Load] = {}
        loads: list[Load] = getattr(self, level)
        for number, load in enumerate(loads, 1):
            name = f"{level} {number}" if len(loads) > 1 else level
            name = f"{name}: {load.name}" if load.name else name
            if load.axial or not load.uplift:
                found[name] = load
            if load.uplift:
                found[f"{name}, uplift"] = load.model_copy(update={"axial": -load.uplift})
        return found

    def uncovered(self) -> dict[str, Load]:
        """The service cases with a compression, uplift, shear or moment that is more than any factored case has."""
        factored = [load.effects() for load in self.cases("factored").values()]
        largest = {name: max(effects[name] for effects in factored) * (1 + 1e-9) for name in factored[0]}
        return {
            name: load
            for name, load in self.cases("service").items()
            if any(size > largest[effect] for effect, size in load.effects().items())
        }

    def strength_cases(self) -> dict[str, Load]:
        """The factored cases, and one for each service case that they do not cover."""
        factor = FALLBACK_LOAD_FACTOR
        added = {f"{factor:g} × {name}": load.times(factor) for name, load in self.uncovered().items()}
        return self.cases("factored") | added


class Method(inputs.Method):
    p_multiplier: float = key("On the p-y curves, for a pile among others", 1.0, gt=0, le=1)


class Limits(Section):
    settlement: Annotated[float, positive(SIZE, usual="0.1 to 6 in")] = key("Of the head, in service", "1 in")
    head_deflection: Annotated[float, positive(SIZE, usual="0.1 to 6 in")] = key("Sideways, in service", "1 in")
    toe_share: float = key("The toe's deflection over the ground line's; 1 lets a stub rotate", 0.1, gt=0, le=1)


class DrivenPileCase(PileCase):
    pile: Pile = table("The head and the toe")
    loads: Loads = table("Service and factored loads")
    method: Method = table("Choices of method")
    limits: Limits = table("Limits in service")
    prices: PilePrices = table("Unit prices")
    design: PileVariables = table("Variables")

    @model_validator(mode="after")
    def _head_suits_loads(self) -> Self:
        if self.pile.head == "fixed" and any(load.moment for load in self.loads.service + self.loads.factored):
            raise Fault("pile.head", 'a fixed head cannot turn, so it takes no moment; remove that, or use "free"')
        return self
