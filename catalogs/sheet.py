"""The cells of a CSV file or of one sheet of a workbook, before the table is found among them."""

import re
from dataclasses import dataclass, field
from functools import cached_property

Place = tuple[int, int]  # the row as a spreadsheet numbers it, and the column from 0

GROUPED = r"[-+]?[1-9]\d{0,2}[.,]\d{3}"  # a decimal in one locale, and thousands in another
_QUANTITY = re.compile(r"[-+−]?\$? ?[.,]?\d\S*( \S+){0,2}|[\[{].*[=\d].*", re.DOTALL)
_SPACED_THOUSANDS = re.compile(r"(?<=\d)[\u00a0\u202f\u2009](?=\d{3}(?![\d/]))")
NUMBERED_NOTE = re.compile(r"\(?\d{1,2}[.)] +[^\W\d]{2,}\S*( .*)|\(?\d{1,2}[.)] +[^\W\d]{4,}", re.DOTALL)


def is_quantity(cell: str) -> bool:
    """Whether a cell is a number with at most a unit after it, or a list of values."""
    return bool(_QUANTITY.fullmatch(cell)) and not NUMBERED_NOTE.fullmatch(cell)


def _cleaned(cell: str) -> str:
    """The cell without padding, or the no-break spaces that some locales put between thousands."""
    cell = cell.strip().strip("\u200b\ufeff")
    if cell.isascii():
        return cell
    return re.sub("[\u00a0\u202f\u2009]", " ", _SPACED_THOUSANDS.sub("", cell))


def column_letters(column: int) -> str:
    before, last = divmod(column, 26)
    return (column_letters(before - 1) if before else "") + chr(ord("A") + last)


def address(place: Place) -> str:
    return f"{column_letters(place[1])}{place[0]}"


@dataclass
class Sheet:
    """All but `lines` and `delimiter` is what only a workbook can tell."""

    lines: dict[int, list[str]]  # a merged cell's text stands in every place that it covers
    delimiter: str = ""
    name: str = ""
    is_hidden: bool = False
    may_be_stale: bool = False  # it has formulas, and was saved without calculating them
    merged: dict[Place, Place] = field(default_factory=dict)  # from each covered place to the top left one
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    struck: set[Place] = field(default_factory=set)
    partly_struck: set[Place] = field(default_factory=set)
    uncalculated: set[Place] = field(default_factory=set)
    doubtful_zeros: set[Place] = field(default_factory=set)  # formulas whose 0 may be only a placeholder
    suffixes: dict[Place, str] = field(default_factory=dict)  # text that a number's format shows after it

    @cached_property
    def filled(self) -> dict[int, list[str]]:
        """The rows, without blank rows, ruled lines, and rows that only continue the merged cells above them."""
        trimmed = {n: [_cleaned(cell) for cell in line] for n, line in self.lines.items()}
        return {
            n: line
            for n, line in trimmed.items()
            if not re.fullmatch(r"[-–—]*|[=_]{3,}|```\w*", "".join(line)) and not self._continues(n, line)
        }

    def _continues(self, row: int, line: list[str]) -> bool:
        return bool(self.merged) and all(self.is_from_above((row, at)) for at, cell in enumerate(line) if cell)

    def is_from_above(self, place: Place) -> bool:
        return self.merged.get(place, place)[0] < place[0]

    def is_from_left(self, place: Place) -> bool:
        return self.merged.get(place, place)[1] < place[1]

    def typed(self, row: int) -> list[str]:
        """A row with each merged cell's text only in its first column."""
        line = self.filled[row]
        return ["" if self.is_from_left((row, at)) else cell for at, cell in enumerate(line)] if self.merged else line
