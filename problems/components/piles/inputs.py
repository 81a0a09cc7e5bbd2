"""The tables of a case file that single piles and pile groups share."""

from typing import Annotated, Literal, Self

from pydantic import WrapValidator, model_validator

from optimizer.model.space import Interval, Numbers, Options
from optimizer.units import DURATION, FORCE, LENGTH, LOW_STRESS, MONEY, PRESSURE, SIZE, STRESS, Unit
from problems.components.piles.sections import PILES
from problems.framework.choices import numbers, options
from problems.framework.fields import CaseFile, Fault, Section, between, key, nonnegative, positive, table
from problems.site import prices
from problems.site.soil import Layer, Soil

__all__ = ["Layer", "Method", "Pile", "PileCase", "PilePrices", "PileVariables", "Prestressed", "Soil", "Steel"]

CORROSION_RATE = Unit("loss per year", "mil/yr", "mm/yr")


def one_or_several(entry: type[Section]) -> WrapValidator:
    """A list's only entry may stand alone, as a table. Its errors then name no index."""
    return WrapValidator(lambda raw, as_list: [entry.model_validate(raw)] if isinstance(raw, dict) else as_list(raw))


class Pile(Section):
    head: Literal["free", "fixed"] = key("Whether the head can turn", "free")
    bending_axis: Literal["strong", "weak"] = key("Of an H-pile", "strong")
    toe: Literal["closed", "open"] = key("Whether a tube is closed, and an H-pile plugged with soil", "closed")
    least_penetration: Annotated[float, nonnegative(LENGTH, "1000 ft", usual="2 to 200 ft")] = key(
        "In soil with any strength; 0 turns the check off", "10 ft"
    )
    least_width: Annotated[float, nonnegative(SIZE, usual="2 to 36 in")] = key("Of any section", "8 in")
    least_wall: Annotated[float | None, nonnegative(SIZE, usual="0.1 to 2 in")] = key(
        "Of steel as bought; by default IBC's proportions for an H, and for a tube 3/16 in or 1/70 of its diameter",
        None,
    )


class Steel(Section):
    fy: Annotated[float | None, between(STRESS, "24 ksi", "100 ksi", usual="30 to 80 ksi")] = key(
        "By default the family's usual grade", None
    )
    allowable_stress: float = key(
        "Axial, in service, over Fy; 0.5 with load tests. At most 32 ksi is used", 0.35, gt=0, le=0.6
    )
    corrosion_rate: Annotated[float, nonnegative(CORROSION_RATE, "40 mil/yr", usual="0.1 to 20 mil/yr")] = key(
        "On both faces of an H-pile's plates, and the outside of a tube", "0 mil/yr"
    )
    design_life: Annotated[float, positive(DURATION, "500 yr", usual="1 to 200 yr")] = key(
        "Over which `corrosion_rate` acts", "75 yr"
    )
    corrosion_loss: Annotated[float, nonnegative(SIZE, "1 in", usual="0.005 to 0.5 in")] = key(
        "From each face, besides the rate's", "0 in"
    )

    @property
    def loss(self) -> float:
        return self.corrosion_loss + self.corrosion_rate * self.design_life


class Prestressed(Section):
    fc: Annotated[float, between(LOW_STRESS, "34 MPa", "15000 psi", usual="4,900 to 12,000 psi")] = key(
        "Specified strength, f'c", "6000 psi"
    )
    strand_stress: Annotated[float, between(STRESS, "110 ksi", "200 ksi", usual="110 to 200 ksi")] = key(
        "After losses", "172.5 ksi"
    )
    stiffness_share: float = key("Of the gross section's, in bending", 0.7, ge=0.2, le=1)
    spliced: bool = key("Whether a pile too long to lift whole may be spliced", False)


class Method(Section):
    sand: Literal["unified", "nordlund", "beta"] | None = key(
        "By default the Unified CPT method for a sounding, and Nordlund's for layers; `beta` is (1 − sin φ) tan φ", None
    )
    clay: Literal["unified", "alpha", "tomlinson"] | None = key(
        "By default the Unified CPT method for a sounding, and API's alpha for layers", None
    )
    count_toe: bool = key("Whether the toe's resistance counts", True)
    toe_stress_limit: Annotated[float | None, positive(PRESSURE, usual="1 to 20 ksf")] = key(
        "Caps the effective stress in Nordlund's toe; GEC 12's text gives 3 ksf, and its example none", None
    )
    toe_embedment: float = key("Widths into a sand before it bears fully", 3, ge=0, le=20)
    weak_layer_reach: float = key("Widths below a toe in sand within which a weaker layer is felt", 10, ge=0, le=20)
    safety_factor: float | None = key("On resistance, against service loads; by default 3", None, ge=1, le=10)
    uplift_safety_factor: float | None = key("By default 3, or `safety_factor` if more", None, ge=1, le=10)
    resistance_factor: float | None = key("In place of a safety factor, against factored loads", None, gt=0, le=1)
    uplift_resistance_factor: float | None = key("By default 0.7 of `resistance_factor`", None, gt=0, le=1)
    settlement_coefficient: float = key("Vesic's Cp: 0.02 to 0.04 in sand, 0.02 to 0.03 in clay", 0.03, gt=0, le=0.2)
    shaft_distribution: float = key("Vesic's αs: 0.5 for even friction, 0.67 for growing", 0.67, gt=0, le=1)
    cyclic: bool = key("Cyclic p-y curves", False)
    cycles: int = key("Of load, for stiff clay's cyclic curve", 100, ge=1, le=10_000_000)
    check_driving: bool = key("False where a wave equation analysis or predrilling settles it", True)
    drivable_resistance: Annotated[float | None, positive(FORCE, usual="20 to 10,000 kip")] = key(
        "The nominal resistance that the section can be driven to, by a wave equation analysis", None
    )

    @model_validator(mode="after")
    def _has_one_format(self) -> Self:
        for name in ("safety_factor", "uplift_safety_factor"):
            if self.lrfd and getattr(self, name):
                raise Fault(name, "and resistance_factor are both given; keep one")
        if self.uplift_resistance_factor and not self.lrfd:
            raise Fault("resistance_factor", "is missing, and uplift_resistance_factor needs it; give it")
        if self.drivable_resistance and not self.check_driving:
            raise Fault("drivable_resistance", "is not used with check_driving = false; remove check_driving")
        return self

    @property
    def lrfd(self) -> bool:
        """Whether the soil's resistance is held against factored loads."""
        return self.resistance_factor is not None

    @property
    def compression_factor(self) -> float:
        """The resistance factor, or else the safety factor."""
        return self.resistance_factor or self.safety_factor or 3.0

    @property
    def uplift_factor(self) -> float:
        if self.lrfd:
            return self.uplift_resistance_factor or 0.7 * self.compression_factor
        return self.uplift_safety_factor or max(self.compression_factor, 3.0)


class PilePrices(prices.SteelPrice):
    precast: prices.PerVolume = key("Prestressed piles, delivered", "1200 USD/yd^3")
    driving: Annotated[float, nonnegative(MONEY.per(LENGTH), usual="2 to 500 USD/ft")] = key(
        "Driving a pile", "30 USD/ft"
    )


class PileVariables(Section):
    section: Annotated[Options | None, options(PILES)] = key("HP, W, pipe, round HSS or prestressed", None)
    tip_depth: Annotated[Numbers | Interval | None, numbers(LENGTH, maximum="500 ft", usual="4 to 350 ft")] = key(
        "Below the ground", None
    )


class PileCase(CaseFile):
    soil: Soil = table("Layers or a cone sounding, water and rock")
    pile: Pile = table("The head and the toe")
    steel: Steel = table("Steel piles")
    prestressed: Prestressed = table("Concrete piles")
    method: Method = table("Choices of method")

    @property
    def sand_method(self) -> str:
        return self.method.sand or ("unified" if self.soil.cpt else "nordlund")

    @property
    def clay_method(self) -> str:
        return self.method.clay or ("unified" if self.soil.cpt else "alpha")

    @property
    def pile_downdrag(self) -> float:
        """On one pile, unfactored. Each problem has a [loads] table of its own."""
        return float(getattr(getattr(self, "loads", None), "downdrag", 0.0))

    @model_validator(mode="after")
    def _unified_method_has_its_sounding(self) -> Self:
        for name in ("sand", "clay"):
            if getattr(self.method, name) == "unified" and not self.soil.cpt:
                raise Fault(f"method.{name}", '"unified" needs a sounding; give soil.cpt, or remove the key')
        return self

    @model_validator(mode="after")
    def _wave_equation_has_its_section(self) -> Self:
        sections = getattr(self.design, "section", None)
        if self.method.drivable_resistance and (sections is None or len(sections) > 1):
            raise Fault("method.drivable_resistance", "holds for one section; set design.section to the one analyzed")
        return self
