"""The tables that describe a pier's soil, concrete and method, for any structure that stands on one."""

from typing import Annotated, Literal, Self

import numpy as np
from pydantic import model_validator

from catalogs.catalog import Catalog
from catalogs.names import nearest, tokens
from optimizer.model.space import Interval, Numbers, Options
from optimizer.units import ANGLE, DENSITY, LENGTH, PRESSURE, SIZE, Unit
from problems.codes.ibc.embedment import DEEPEST
from problems.codes.ibc.soils import ALSO_CALLED, TABLE_1806_2, UNFIT, Material, shaft_friction
from problems.components.concrete.bars import COUNTED_BARS, SPACED_BARS
from problems.components.concrete.materials import Concrete, Cover
from problems.framework.catalog_source import CatalogSource
from problems.framework.choices import numbers, options
from problems.framework.fields import Fault, Parsed, Section, between, key, nonnegative, positive
from problems.site.prices import ConcretePrice, DrillingPrice, RebarPrice

PER_DEPTH = Unit("pressure per depth", "psf/ft", "kPa/m")
PIER_SHAPES = CatalogSource(lambda: Catalog(["round", "square"], {"is_round": np.array([True, False])}))

Shape = Annotated[Options | None, options(PIER_SHAPES)]
Width = Annotated[Numbers | Interval | None, numbers(SIZE, maximum="20 ft", usual="8 to 120 in")]
Depth = Annotated[Numbers | Interval | None, numbers(LENGTH, maximum="100 ft", usual="1.5 to 60 ft")]
Bars = Annotated[Options | None, options(COUNTED_BARS)]
Ties = Annotated[Options | None, options(SPACED_BARS)]

_MATERIALS = {name: material for material, others in ALSO_CALLED.items() for name in (material, *others)}


def _material(raw: object, _: object) -> Material:
    for name, material in _MATERIALS.items():
        if tokens(name) in (tokens(str(raw)), tokens(f"class {raw}")):
            return material
    if UNFIT & {*str(raw).lower().split()}:
        raise ValueError(
            f'IBC 1806.2 presumes no strength for "{raw}"; give `bearing` and `lateral` from a soil report'
        )
    spelled_out = [name for name in _MATERIALS if len(name) > 2]  # one letter off a group symbol is another soil
    guess = "".join(f'did you mean "{near}"? ' for near in nearest(str(raw), spelled_out, 1))
    raise ValueError(f'"{raw}" is not in IBC Table 1806.2; {guess}The classes are {", ".join(TABLE_1806_2)}')


class Soil(Section):
    material: Annotated[Material | None, Parsed(_material)] = key(
        f"A class of IBC Table 1806.2 ({', '.join(TABLE_1806_2)}), or a soil or group symbol that it lists."
        " It gives `bearing` and `lateral` where they are left out; by default clay",
        None,
    )
    bearing: Annotated[float | None, positive(PRESSURE, "500 ksf", usual="500 to 100,000 psf")] = key(
        "Net allowable end bearing", None
    )
    lateral: Annotated[float | None, positive(PER_DEPTH, "10000 psf/ft", usual="30 to 2,500 psf/ft")] = key(
        "Allowable lateral pressure for each unit of depth, before any increase", None
    )
    isolated_pole: bool = key("Doubles `lateral` where 1/2 in of movement does no harm (IBC 1806.3.4)", False)
    side_friction: Annotated[float | None, nonnegative(PRESSURE, "50 ksf", usual="25 to 10,000 psf")] = key(
        "Allowable. It resists uplift and twist, and may carry the downward load in place of the base. Without it only"
        " twist counts on any, at the value of IBC 1810.3.3.1.4",
        None,
    )
    ignored_depth: Annotated[float, nonnegative(LENGTH, "30 ft", usual="3 in to 10 ft")] = key(
        "The top soil that gives no resistance", "0 ft"
    )
    frost_depth: Annotated[float, nonnegative(LENGTH, "30 ft", usual="5 in to 10 ft")] = key(
        "The minimum depth of the pier", "0 ft"
    )
    unit_weight: Annotated[float | None, between(DENSITY, "30 pcf", "170 pcf", usual="40 to 150 pcf")] = key(
        "Effective, for Broms in sand", None
    )
    friction_angle: Annotated[float | None, between(ANGLE, "15 deg", "50 deg", usual="20 to 45 deg")] = key(
        "For Broms in sand", None
    )
    cohesion: Annotated[float | None, positive(PRESSURE, "50 ksf", usual="100 to 10,000 psf")] = key(
        "Undrained, for Broms in clay", None
    )

    @property
    def table_bearing(self) -> float:
        return self.bearing or TABLE_1806_2[self.material or "clay"].bearing

    @property
    def allowable_bearing(self) -> float:
        return self.table_bearing

    @property
    def table_lateral(self) -> float:
        return self.lateral or TABLE_1806_2[self.material or "clay"].lateral

    @property
    def lateral_increase(self) -> float:
        return 2.0 if self.isolated_pole else 1.0

    @property
    def twist_friction(self) -> float:
        return shaft_friction(self.table_bearing) if self.side_friction is None else self.side_friction


class PierConcrete(Concrete):
    cover: Cover = key("Clear, to the ties", "3 in")
    least_steel_ratio: float = key(
        "Of the gross area. The default is 1 % of half of it (ACI 318 10.6.1.1, 10.3.1.2)", 0.005, ge=0.001, le=0.04
    )


class Method(Section):
    embedment: Literal["ibc", "czerniak", "broms"] = key("The formula for the depth", "ibc")
    constrained: bool = key("A slab or pavement holds the pier at the ground (IBC 1807.3.2.2)", False)
    depth_limit: Literal["embedment", "pressure"] = key(
        "What the 12 ft of IBC 1807.3.2.1 limits: the embedment, so that S1 is taken at most 4 ft down; or, by the"
        " newer reading, the depth at which S1 is taken",
        "embedment",
    )
    safety_factor: float = key("On Broms's ultimate resistance", 2.5, ge=1, le=10)
    most_depth_ratio: float = key("The depth over the width past which a pier is not rigid", 10.0, ge=1, le=100)

    @property
    def deepest_embedment(self) -> float:
        """Past this, the lateral pressure of IBC Eq. 18-1 grows no further. It is taken at a third of the embedment."""
        return 3 * DEEPEST if self.depth_limit == "pressure" else DEEPEST

    @model_validator(mode="after")
    def _keys_suit_the_formula(self) -> Self:
        if self.constrained and self.embedment != "ibc":
            raise Fault("constrained", f'{self.embedment.title()} is for a free head; use embedment = "ibc"')
        return self


class PierPrices(RebarPrice, DrillingPrice, ConcretePrice):
    pass


def refuse_missing_strength(soil: Soil, method: Method) -> None:
    if method.embedment != "broms":
        return
    if soil.cohesion and soil.friction_angle:
        raise Fault("soil.cohesion", "Broms takes sand or clay, not both; remove this or soil.friction_angle")
    for name in () if soil.cohesion else ("friction_angle", "unit_weight"):
        if getattr(soil, name) is None:
            raise Fault(f"soil.{name}", "is missing; Broms needs friction_angle and unit_weight, or else cohesion")
