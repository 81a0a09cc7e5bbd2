"""Reinforcement as it is called out: bars at a spacing (`#5@12`) and a number of bars (`8-#5`)."""

import re
from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from catalogs.catalog import Catalog
from catalogs.text import plain
from optimizer.units import SIZE, size_of, system_of
from problems.framework.catalog_source import CatalogSource, load

SOFT_METRIC = {13: 4, 16: 5, 19: 6, 22: 7, 25: 8, 29: 9, 32: 10, 36: 11, 43: 14, 57: 18}  # ASTM A615M


def _sizes(numbers: Iterable[int]) -> Catalog:
    rebar, numbers = load("rebar"), list(numbers)
    if metric := next((number for number in numbers if number in SOFT_METRIC), None):
        raise ValueError(
            f'bars go by their US size, in eighths of an inch; for a metric #{metric} write "#{SOFT_METRIC[metric]}"'
        )
    return rebar.take([rebar.find(f"#{number}") for number in numbers])


def _groups(
    bars: Catalog, names: list[str], share: np.ndarray, units: dict[str, str], **columns: np.ndarray
) -> Catalog:
    units = {"diameter": "in", "bar_area": "in^2", **units}
    each = {"number": np.array([float(name[1:]) for name in bars.names]), "diameter": bars["diameter"]}
    totals = {"bar_area": bars["area"], "area": bars["area"] * share, "weight": bars["weight"] * share}
    return Catalog(names, each | totals | columns, units).sorted_by("weight")


def spaced(numbers: Iterable[int], spacings: Iterable[float]) -> Catalog:
    """Every size at every spacing. `area` is for each unit of width, and `weight` for each unit of surface."""
    number, spacing = (grid.ravel() for grid in np.meshgrid(list(numbers), np.array(list(spacings), float)))
    names = [f"#{n}@{s:.13g}" for n, s in zip(number, spacing, strict=True)]
    units = {"spacing": "in", "area": "in^2/ft", "weight": "psf"}
    return _groups(_sizes(number), names, 1 / spacing, units, spacing=spacing)


def counted(numbers: Iterable[int], counts: Iterable[int]) -> Catalog:
    """Every count of every size. `area` is the total, and `weight` is for each unit of length."""
    number, count = (grid.ravel() for grid in np.meshgrid(list(numbers), list(counts)))
    names = [f"{c}-#{n}" for n, c in zip(number, count, strict=True)]
    return _groups(_sizes(number), names, count, {"area": "in^2", "weight": "lb/ft"}, count=count.astype(float))


def _spaced_by_name(name: str) -> Catalog:
    found = re.fullmatch(r"(?:#|no\.?)? ?(\d{1,2}) ?(?:@|at) ?(.+?)(?: ?o\.? ?c\.?)?", plain(name).casefold())
    if not found:
        raise ValueError(f'"{name}" is not a bar size at a spacing; write it like "#5@12" or "#5 @ 300 mm"')
    spacing = SIZE.parse(found[2] + " in" if found[2][-1].isdigit() else found[2])
    if not 1 <= spacing <= 60:
        raise ValueError(f'the spacing in "{name}" must be from 1 to 60 in; give a unit if it is not in inches')
    bars = spaced([int(found[1])], [spacing])
    metric = system_of(found[2]) == "si"
    return replace(bars, names=[f"#{int(found[1])}@{spacing / size_of('mm'):.13g} mm"]) if metric else bars


def _counted_by_name(name: str) -> Catalog:
    found = re.fullmatch(r"\(?([1-9]\d{0,2})\)? ?[-x]? ?(?:#|no\.?) ?(\d{1,2})", plain(name).casefold())
    if not found:
        raise ValueError(f'"{name}" is not a number of bars and their size; write it like "8-#5"')
    return counted([int(found[2])], [int(found[1])])


def _lightest_first(bars: Catalog) -> Catalog:
    return bars.sorted_by("weight")


SPACED_BARS = CatalogSource(
    "spaced_bars", lambda: spaced(range(3, 12), range(4, 19)), _lightest_first, compose=_spaced_by_name
)
COUNTED_BARS = CatalogSource(
    "counted_bars", lambda: counted(range(3, 12), range(2, 41)), _lightest_first, compose=_counted_by_name
)
