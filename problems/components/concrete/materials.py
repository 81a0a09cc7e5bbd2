"""What the structures of reinforced concrete share: the [concrete] table, its prices and the bar list."""

from collections.abc import Iterable, Iterator
from typing import Annotated, NamedTuple, Self

import numpy as np
from pydantic import model_validator

from optimizer.kinds import Array
from optimizer.model.check import Check
from optimizer.model.model import Quantity
from optimizer.units import DENSITY, INCH, KSI, LENGTH, LOW_STRESS, MATERIAL_WEIGHT, SIZE, STRESS, VOLUME, Unit
from problems.codes.aci318.common import Standard
from problems.framework.carbon import Carbon
from problems.framework.fields import Fault, Section, between, key
from problems.framework.figures import Column, Table
from problems.framework.problem import one
from problems.site.prices import Prices

Cover = Annotated[float, between(SIZE, "0.5 in", "12 in", usual="0.7 to 8 in")]

# ACI 318-14 Table 20.6.1.3.1, 318-19 Table 20.5.1.3.1. Its metric edition rounds 3 in to 75 mm and 2 in to 50 mm.
CAST_AGAINST_EARTH = 3 * INCH
METRIC_ROUNDING = 25 / 25.4
SMALLEST_FOOTING = 12 * INCH  # in depth below the ground, and in width


def allowing_metric(minimum: Array, provided: Array) -> Array:
    """A minimum dimension, lowered to what is provided where that is its rounded metric twin."""
    return np.where((provided < minimum) & (provided >= minimum * METRIC_ROUNDING * (1 - 1e-9)), provided, minimum)


def footing_size_checks(depth: Array, width: Array, frost_depth: float) -> Iterator[Check]:
    """The building code's minimums for any footing. `depth` is of its underside, below the ground."""
    for name, size in (("footing_embedment", depth), ("footing_width", width)):
        yield Check(name, allowing_metric(SMALLEST_FOOTING, size), size, SIZE, "IBC 2021 1809.4", "detailing")
    if frost_depth:
        yield Check("frost_depth", frost_depth, depth, SIZE, "IBC 2021 1809.5", "detailing")


class Concrete(Section):
    """A problem subclasses this to add its covers."""

    standard: Standard = key("The edition", "ACI 318-19")
    fc: Annotated[float, between(LOW_STRESS, "17 MPa", "15000 psi", usual="2,400 to 12,000 psi")] = key(
        "Specified strength, f'c", "4000 psi"
    )
    fy: Annotated[float, between(STRESS, "40 ksi", "100.1 ksi", usual="40 to 100.1 ksi")] = key(
        "Yield strength of the bars", "60 ksi"
    )
    unit_weight: Annotated[float, between(DENSITY, "135 pcf", "200 pcf", usual="135 to 165 pcf")] = key(
        "With its bars; normalweight only", "150 pcf"
    )

    @model_validator(mode="after")
    def _grade_is_allowed(self) -> Self:
        if self.standard == "ACI 318-14" and self.fy > 80 * KSI:
            raise Fault("fy", 'ACI 318-14 allows at most 80 ksi; lower it, or set standard = "ACI 318-19"')
        return self

    def quantity(self, name: str, volume: Array, price: float, carbon: Carbon) -> Quantity:
        return Quantity(name, volume, VOLUME, price, volume * self.unit_weight, carbon.of_concrete(self.fc))

    @property
    def cover_clause(self) -> str:
        return f"{self.standard} Table {'20.6.1.3.1' if self.standard == 'ACI 318-14' else '20.5.1.3.1'}"


class CastInPlacePrices(Prices):
    used = ("concrete", "rebar", "forms", "excavation")


class BarRun(NamedTuple):
    """A line of the bar list, for one design or many."""

    name: str
    bars: Array  # the chosen rows of a catalog of bars.py
    shape: str
    length: Array  # of one bar, with its hooks
    weight: Array  # of all of them

    def quantity(self, price: float, carbon: float) -> Quantity:
        """The bars add no weight to the design: the concrete's unit weight holds it."""
        return Quantity(self.name, self.weight, MATERIAL_WEIGHT, price, carbon=carbon)


def bar_list(runs: Iterable[BarRun], weight: Unit = MATERIAL_WEIGHT, note: str = "") -> Table:
    columns = [Column("Bars"), Column("Call-out"), Column("Shape"), Column("Length", LENGTH), Column("Weight", weight)]
    rows: list[list[float | str]] = [
        [run.name, str(run.bars.name.item()), run.shape, one(run.length) or "continuous", one(run.weight)]
        for run in runs
        if one(run.weight)
    ]
    return Table("Bar list", columns, rows, note, for_builder=True)
