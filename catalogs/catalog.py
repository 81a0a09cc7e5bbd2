"""A catalog is a list of names with columns of properties."""

import csv
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from catalogs.headings import Heading
from catalogs.names import Token, nearest, tokens
from catalogs.table import BLANKS, Table

DATA = Path(__file__).parent / "data"


@dataclass(frozen=True, eq=False)
class Catalog:
    names: Sequence[str]
    columns: Mapping[str, NDArray[Any]] = field(default_factory=dict)  # numbers (NaN where blank) or text
    units: Mapping[str, str] = field(default_factory=dict)  # as the file's header gave them

    def __len__(self) -> int:
        return len(self.names)

    def __getitem__(self, column: str) -> NDArray[Any]:
        return self.columns[column]

    def __contains__(self, name: str) -> bool:
        return tokens(name) in self._positions

    @cached_property
    def name_array(self) -> NDArray[Any]:
        return np.array(self.names)

    @cached_property
    def _positions(self) -> dict[tuple[Token, ...], int]:
        return {tokens(name): position for position, name in enumerate(self.names)}

    def find(self, name: str) -> int:
        """The position of a name, however it is typed. The ValueError for a miss lists the nearest names."""
        if name not in self:
            near = nearest(name, self.names) or self.names[:3]
            raise ValueError(f'"{name[:60]}" is not in the catalog; the nearest are {", ".join(near)}')
        return self._positions[tokens(name)]

    def take(self, which: Sequence[int] | NDArray[Any]) -> "Catalog":
        """The rows at some positions, or under a mask."""
        positions = np.arange(len(self))[which]
        columns = {name: column[positions] for name, column in self.columns.items()}
        return Catalog([self.names[p] for p in positions], columns, self.units)

    def sorted_by(self, column: str) -> "Catalog":
        return self.take(np.lexsort((self.name_array, self[column])))

    def with_columns(self, units: Mapping[str, str] | None = None, **columns: Any) -> "Catalog":
        added = {name: np.array(np.broadcast_to(column, len(self))) for name, column in columns.items()}
        return Catalog(self.names, {**self.columns, **added}, {**self.units, **(units or {})})

    def scaled(self, size_of: Callable[[str], float]) -> "Catalog":
        """A copy with each column multiplied by the size of its unit."""
        scaled = {name: self[name] * size_of(unit) for name, unit in self.units.items()}
        return replace(self, columns={**self.columns, **scaled})


def join(*parts: Catalog) -> Catalog:
    """One catalog of all the rows. A column that a part lacks is blank there."""
    blanks = {name: "" if c.dtype.kind == "U" else np.nan for part in parts for name, c in part.columns.items()}
    columns = {
        name: np.concatenate([part.columns.get(name, np.full(len(part), blank)) for part in parts])
        for name, blank in blanks.items()
    }
    units = {name: unit for part in parts for name, unit in part.units.items()}
    return Catalog([name for part in parts for name in part.names], columns, units)


def catalog_of(table: Table, naming: int, columns: Mapping[str, int]) -> Catalog:
    """Build a catalog from the position of a table's names, and that of each column to keep."""
    if not table.rows:
        raise ValueError("has no rows; add one for each entry")
    first_seen: dict[tuple[Token, ...], int] = {}
    for line, row in table.rows.items():
        if not row[naming]:
            raise ValueError(f"row {line} has no name; give it one")
        if first_seen.setdefault(tokens(row[naming]), line) != line:
            raise ValueError(f'row {line} repeats the name "{row[naming]}"; keep one row')
    units = {name: table.headings[at].unit for name, at in columns.items() if table.headings[at].unit}
    names = [row[naming] for row in table.rows.values()]
    return Catalog(names, {name: _column(table, at) for name, at in columns.items()}, units)


def _column(table: Table, at: int) -> NDArray[Any]:
    """Numbers if every cell is one or is blank, and else text."""
    heading = table.headings[at]
    cells = {line: "" if row[at].casefold() in BLANKS else row[at] for line, row in table.rows.items()}
    numbers = []
    for line, cell in cells.items():
        try:
            numbers.append(table.number(cell) if cell else np.nan)
        except ValueError as error:
            if heading.unit:
                raise ValueError(f'row {line}, column "{heading.text}": {error}') from None
            return np.array(list(cells.values()))
    return np.array(numbers)


def sources() -> dict[str, str]:
    """The catalogs that ship, each with what it holds and where its figures come from."""
    return {path.stem: path.read_text(encoding="utf-8").strip() for path in sorted(DATA.glob("*.source"))}


@cache
def shipped(name: str) -> Catalog:
    """A table that ships: a header, then a row for each name. Figures stay in the file's units."""
    header, *lines = filter(None, csv.reader((DATA / f"{name}.csv").read_text(encoding="utf-8").splitlines()))
    headings = [Heading.parse(text) for text in header]
    table = Table(headings, dict(enumerate(lines, 2)))
    return catalog_of(table, 0, {heading.name: at for at, heading in enumerate(headings) if at})
