"""Joists of three kinds in one catalog: TJI, solid timber, and the rows of a maker's allowable-load table."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import cache

import numpy as np

from catalogs.catalog import Catalog, join
from catalogs.headings import NAME, Vocabulary, words
from catalogs.names import tokens
from catalogs.table import BLANKS, Table
from optimizer.kinds import Array
from optimizer.units import LENGTH, LINE_LOAD, MONEY, SIZE, size_of
from problems.components.framing import products
from problems.components.framing.sections import SectionSource, rectangles
from problems.framework.catalog_columns import price_unit
from problems.framework.catalog_slips import USUAL_PRICES, unusual
from problems.framework.catalog_source import CatalogSource, load
from problems.framework.tables import note_columns, two_columns, unit_size, unused_columns
from problems.framework.usual_range import UsualRange

PRICE = MONEY.per(LENGTH)
_COLUMNS = {  # of a load table
    "span": (LENGTH, UsualRange("2 to 250 ft")),
    "total": (LINE_LOAD, UsualRange("5 to 4,000 plf")),
    "live": (LINE_LOAD, UsualRange("5 to 4,000 plf")),
    "depth": (SIZE, UsualRange("3 to 120 in")),
    "weight": (LINE_LOAD, UsualRange("0.5 to 250 plf")),
    "price": (PRICE, USUAL_PRICES[PRICE]),
}
_RATINGS = ("moment", "EI", "k", "shear", "end_short", "end_long", "interior_short", "interior_long")
_LOADS = ("total", "live")
_SOLID = ("sawn", "built_up", "lvl", "psl", "lsl")
_FILLERS = ("allowable", "load", "clear")


@cache
def _source() -> Catalog:
    return join(load("tji").with_columns(family="TJI"), products.stock(*_SOLID))


def _finish(rows: Catalog) -> Catalog:
    solid, made = rows.take(rows["width"] > 0), rows.take(~(rows["width"] > 0))
    made = made.with_columns(d=made["depth"], price=made.columns.get("price", np.nan), family="TJI", kind="tji")
    families = products.known_families(solid)
    solid = solid.with_columns(family=np.where(np.isin(families, ["", "glulam"]), "sawn", families))
    return join(rectangles(solid), made).sorted_by("weight")


def _compose(name: str) -> Catalog:
    listed = _source()
    if name not in listed and (product := products.named_product(name)):
        return join(listed.take([0]), product).take([1])
    return listed.take([listed.find(name)])


class _JoistSource(SectionSource):
    @property
    def vocabulary(self) -> Vocabulary:
        plain = super().vocabulary
        return replace(plain, key_of=lambda name: _load_table_key(name) or plain.key_of(name))

    def from_table(self, table: Table) -> Catalog:
        if any(heading.key in ("span", *_LOADS) for heading in table.headings):
            return _load_table(table)
        rows = super().from_table(table)
        for at in np.flatnonzero(rows["kind"] == "tji").tolist():
            if missing := [column for column in _RATINGS if not rows[column][at] > 0]:
                raise ValueError(
                    f'give "{rows.names[at]}" a value above zero for {", ".join(missing)}; or, for a load table, add'
                    " columns for span and total load"
                )
        return rows

    def families(self, families: Sequence[str], within: Catalog | None = None) -> Catalog:
        """The families, and also a series at every depth, as `TJI 210`."""
        catalog = self.catalog if within is None else within
        made = catalog.take(np.isin(catalog["kind"], ["tji", "table"]))
        names: list[str] = []
        for family in families:
            series = [name for name in made.names if tokens(name)[1:] == tokens(family)]
            names += series or super().families([family], within).names
        return self.pick(names, catalog)


JOISTS = _JoistSource("joists", _source, _finish, required=("weight", "d"), price_units=(PRICE,), compose=_compose)
SHEATHING = CatalogSource(
    "sheathing",
    lambda: load("sheathing"),
    required=("floor_span", "roof_span", "FbS", "FsIbQ", "EI"),
    compose=lambda name: load("sheathing").take([load("sheathing").find(name.replace("/", "-"))]),  # not a fraction
)


def _load_table_key(heading: str) -> str:
    name = " ".join(word for word in words(heading) if word not in _FILLERS)
    name = {"tl": "total", "ll": "live"}.get(name, name)
    return name if name in ("span", *_LOADS, "depth", "weight") else ""


def _places(table: Table, naming: int) -> dict[str, int]:
    """Where each column of a load table is. One that may be a load is refused, since the live load is optional."""
    places: dict[str, int] = {}
    for at, heading in enumerate(table.headings):
        if heading.key == "price":
            table.headings[at] = heading = replace(heading, unit=price_unit(heading) or "")
            if heading.name.casefold() != "price" and not (unit_size(heading.unit) and PRICE.accepts(heading.unit)):
                continue
        if heading.key in _COLUMNS and at != naming and places.setdefault(heading.key, at) != at:
            raise two_columns(heading.key, table.headings[places[heading.key]], heading)
    used = {naming: NAME} | {at: key for key, at in places.items()}
    for heading in (table.headings[at] for at in unused_columns(table, used)):
        if "live" not in places and re.search(r"(?i)\blive\b|\bll\b|\bl ?/ ?\d|deflection", heading.text):
            raise ValueError(f'column "{heading.text}" may be the allowable live load; if so, {heading.advice("live")}')
    note_columns(table, used)
    return places


def _column(table: Table, name: str, at: int | None, names: Array) -> Array:
    unit, usual = _COLUMNS[name]
    required = name not in ("live", "price")
    if at is None and not required:
        return np.full(len(table.rows), np.nan)
    if at is None or not unit_size(table.headings[at].unit) or not unit.accepts(table.headings[at].unit):
        raise ValueError(f'a load table needs a column headed like "{name} [{unit.us}]"')
    values = []
    for line, row in table.rows.items():
        try:
            values.append(table.number(row[at]) if row[at].casefold() not in BLANKS or required else np.nan)
            if values[-1] <= 0:
                raise ValueError("must be more than zero")
        except ValueError as error:
            raise ValueError(f'row {line}, column "{table.headings[at].text}": {error}') from None
    column = np.array(values) * size_of(table.headings[at].unit)
    table.notes.extend(unusual(table.headings[at].text, names, column, usual))
    return column


def _load_table(table: Table) -> Catalog:
    """Read a load table with a row for each joist and span, into columns such as `total 240` (span in inches)."""
    if not table.rows:
        raise ValueError("has no rows; add one for each joist and span")
    naming = next((at for at, heading in enumerate(table.headings) if heading.name.casefold() == NAME), 0)
    places = _places(table, naming)
    names = np.array([row[naming] for row in table.rows.values()])
    properties = {name: _column(table, name, places.get(name), names) for name in _COLUMNS}
    spans = properties.pop("span")
    loads = {name: properties.pop(name) for name in _LOADS}
    joists: dict[tuple[str | float, ...], tuple[str, dict[str, float]]] = {}
    for at, (line, row) in enumerate(table.rows.items()):
        if not tokens(row[naming]):
            raise ValueError(f"row {line} has no name; give it one")
        _, cells = joists.setdefault(tokens(row[naming]), (row[naming], {}))
        if f"total {spans[at]:.12g}" in cells:
            raise ValueError(f'row {line} repeats a span of "{row[naming]}"; keep one row')
        cells |= {f"{name} {spans[at]:.12g}": values[at] for name, values in loads.items()}
        cells |= {name: np.fmax(values[at], cells.get(name, np.nan)) for name, values in properties.items()}
    for _, cells in joists.values():  # makers leave the live load blank at spans where the total governs
        if any(title.startswith("live ") and not np.isnan(load) for title, load in cells.items()):
            blank = [title for title, load in cells.items() if title.startswith("live ") and np.isnan(load)]
            cells |= {title: cells[title.replace("live", "total")] for title in blank}
    titles = sorted({title for _, cells in joists.values() for title in cells})
    columns = {title: np.array([cells.get(title, np.nan) for _, cells in joists.values()]) for title in titles}
    rows = Catalog([name for name, _ in joists.values()], columns, {"d": "in", "weight": "lb/ft"})
    return rows.with_columns(d=rows["depth"], family="load table", kind="table").sorted_by("weight")


def at_span(rows: Catalog, span: float) -> Catalog:
    """The rows with `total` and `live`, the allowable loads at this span.

    Between two spans a load follows a power of the span, as moment and deflection make it. Below the shortest it
    stays level, and past the longest there is none.
    """
    found = {}
    for name in _LOADS:
        titles = sorted((title for title in rows.columns if title.startswith(f"{name} ")), key=_span_of)
        spans, found[name] = np.log([_span_of(title) for title in titles]), np.full(len(rows), np.nan)
        for at, loads in enumerate(np.log([rows[title] for title in titles]).T):
            if (listed := ~np.isnan(loads)).any():
                logarithm = np.interp(np.log(span) - 1e-12, spans[listed], loads[listed], right=-np.inf)
                found[name][at] = np.exp(logarithm)
    return rows.with_columns(dict.fromkeys(_LOADS, "lb/ft"), **found)


def _span_of(title: str) -> float:
    return float(title.split()[1])
