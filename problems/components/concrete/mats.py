"""A footing's bars, called out by number or by spacing. The column that does not apply holds zero."""

import numpy as np

from catalogs.catalog import Catalog, join
from optimizer.kinds import Array
from optimizer.model.space import Options, Rows
from problems.components.concrete.bars import COUNTED_BARS, SPACED_BARS
from problems.framework.catalog_source import CatalogSource

UNITS = {"diameter": "in", "bar_area": "in^2", "bar_weight": "lb/ft", "spacing": "in"}
NONE = Catalog(["none"], {name: np.zeros(1) for name in [*UNITS, "count", "weight"]}, UNITS)


def either(bars: Catalog) -> Catalog:
    """Rows of bars.py, under the same columns."""
    zero = np.zeros(len(bars))
    columns = {name: bars.columns.get(name, zero) for name in ("diameter", "bar_area", "spacing", "count", "weight")}
    return Catalog(bars.names, columns | {"bar_weight": bars["weight"] * bars["bar_area"] / bars["area"]}, UNITS)


def offered(bars: Catalog, or_none: bool = False) -> Options:
    return Options(join(NONE, either(bars)) if or_none else either(bars))


def _by_name(name: str) -> Catalog:
    return either((SPACED_BARS if "@" in name or " at " in name.casefold() else COUNTED_BARS).pick([name]))


def _lightest_first(bars: Catalog) -> Catalog:
    return bars.sorted_by("weight")


def _all() -> Catalog:
    return join(either(SPACED_BARS.catalog), either(COUNTED_BARS.catalog))


BARS = CatalogSource("bars", _all, _lightest_first, compose=_by_name)
TOP_BARS = CatalogSource(
    "top_bars",
    lambda: join(NONE, _all()),
    _lightest_first,
    compose=lambda n: NONE if n.casefold() == "none" else _by_name(n),
)


def laid_out(bars: Rows, room: Array) -> tuple[Array, Array]:
    """How many bars lie side by side in `room`, and at what spacing. Spaced bars get one at each edge."""
    if bars.catalog["count"].all():
        count = bars.count
    else:
        fitted = np.ceil((room - bars.diameter) / np.maximum(bars.spacing, 1) - 1e-9) + 1
        count = np.where(bars.spacing > 0, np.maximum(fitted, 2), bars.count)
    return count, (room - bars.diameter) / np.maximum(count - 1, 1)
