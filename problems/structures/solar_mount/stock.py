"""The rails' catalog, and the sections that each member is searched among by default."""

from functools import cache

import numpy as np

from catalogs.catalog import Catalog
from optimizer.kinds import Array
from optimizer.model.space import Options
from optimizer.units import INCH, KSI, LENGTH, MONEY, PLF, WEIGHT_PRICE
from problems.components.steel import SHAPES
from problems.framework.catalog_source import CatalogSource, load

ALUMINUM_E = 10_100 * KSI
WIDEST_FACE = 40  # in nominal walls. A thinner face dents in handling, and distorts under a weld.


def _finish_rails(rails: Catalog) -> Catalog:
    price = rails.columns.get("price", np.nan)
    if "price" in rails.units and not WEIGHT_PRICE.accepts(rails.units["price"]):
        price = price / rails["weight"]
    E = np.where(np.isnan(rails["E"]), ALUMINUM_E, rails["E"])
    d = np.where(rails["d"] > 0, rails["d"], 2 * rails["Ix"] / rails["Sx"])  # exact if it is symmetric, and else more
    return rails.with_columns({"price": "USD/lb", "d": "in"}, price=price, E=E, d=d).sorted_by("weight")


RAILS = CatalogSource(
    "rails",
    lambda: load("rails"),
    _finish_rails,
    required=("weight", "A", "Sx", "Ix", "Fy", "E"),
    price_units=(WEIGHT_PRICE, MONEY.per(LENGTH)),
)


def _thinnest(shapes: Catalog, among: Array, walls: int) -> Array:
    """The lightest few tubes of each outline. The catalog is sorted by weight."""
    seen: dict[tuple[float, float], list[int]] = {}
    for row in np.flatnonzero(among).tolist():
        seen.setdefault((shapes["d"][row], shapes["bf"][row]), []).append(row)
    return np.isin(np.arange(len(shapes)), [row for rows in seen.values() for row in rows[:walls]])


@cache
def usual_sections() -> dict[str, Options]:
    """Sizes that a fabricator can buy and weld: whole inches, and no wall under 1/8 in."""
    shapes = SHAPES.catalog
    d, bf, weight = shapes["d"], shapes["bf"], shapes["weight"]
    tube = shapes["is_rect"] & (d % INCH == 0) & (bf % INCH == 0) & (bf >= 2 * INCH) & (d <= 16 * INCH)
    square = tube & (d == bf) & (d <= WIDEST_FACE * shapes["tnom"])
    pipe = (shapes["family"] == "Pipe") & ~np.char.endswith(np.array(shapes.names), "XXS")
    w = (shapes["family"] == "W") & (d <= 14.5 * INCH)
    girders = _thinnest(shapes, tube & (d <= 3 * bf) & (bf <= 8 * INCH), 2) | (w & (weight <= 35 * PLF))
    closed = _thinnest(shapes, square, 3) | pipe
    return {
        "rail": Options(RAILS.catalog),
        "beam": Options(shapes.take(girders)),
        "arm": Options(shapes.take(girders)),
        "cross_tube": Options(shapes.take(closed & (d >= 2 * INCH) & (d <= 16 * INCH))),
        "pole": Options(shapes.take((closed | (w & (bf >= d / 2) & (weight <= 70 * PLF))) & (bf >= 2.8 * INCH))),
    }


@cache
def no_cross_tube() -> Options:
    """Several poles need none, so one section stands in for it."""
    return Options(usual_sections()["cross_tube"].catalog.take([0]))
