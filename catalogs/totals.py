"""Finds the rows that add up others. A pile may be marked "Total", so the name alone seldom decides."""

import math
import re
from dataclasses import dataclass, field

from catalogs.rows import SENTENCE_WORDS, Rows, pattern
from catalogs.sheet import is_quantity

_ROUNDING = 0.005  # a total may be shown with fewer digits than its terms
_SUBTOTAL = pattern(r".*\b(sub[- ]?tot(als?)?|grand totals?)\b.*")
_GROUP_TOTAL = pattern(r".+\btotals?\W*")  # as Excel names the sum of a group, even of one row
_AVERAGE = pattern(r"(average|avg|mean)\W*")
# These may well name an entry, so that only their figures can make totals of them.
_IF_IT_ADDS_UP = pattern(r"(all|overall|combined|totals?|(number|no\.?) of|(carried|brought) (forward|fwd))\b.*")
_TOTAL = pattern(r"totals?\W*")
_MAYBE_TOTAL = pattern(r"(totals?|sum)\b.*|(tot|ttl|σ|∑)\W*")
_BARE_TOTAL = pattern(r"(sub[- ]?|grand )?totals?:?")


@dataclass
class Totals:
    found: list[int] = field(default_factory=list)
    doubtful: list[int] = field(default_factory=list)  # named like totals, but kept as entries
    by_chance: list[int] = field(default_factory=list)  # kept as entries, although they add up those above


def find_totals(rows: Rows) -> Totals:
    totals = Totals()
    named = {row: label for row in rows.cells if (label := _total_label(rows, row))}
    naming = rows.naming if _may_have_unnamed_totals(rows) else None
    hinted = {row for row in rows.cells if row not in named and _IF_IT_ADDS_UP.fullmatch(rows.label(row))}
    if not (named or hinted) and naming is None:
        return totals
    entries = [row for row in rows.cells if row not in named and rows.holds_values(row)]
    always_filled = [at for at in rows.keyed if entries and all(rows.cells[row][at] for row in entries)]
    whole = _Sums.of([rows.cells[row] for row in entries])
    so_far = _Sums()
    group = _Sums()
    for row, cells in rows.cells.items():
        is_total = False
        if row in named:
            is_last = bool(entries) and row > entries[-1]
            has_gaps = not all(cells[at] for at in always_filled)
            is_total = has_gaps or _is_total(named[row], cells, is_last, (group, so_far, whole))
            if not is_total:
                totals.doubtful.append(row)
        elif row in hinted:
            is_total = any(sums.rows > 1 and sums.match_all(cells) for sums in (group, so_far))
        elif naming is not None and not cells[naming] and any(cells[at] for at in rows.keyed):
            adds_up = any(sums.rows > 1 and sums.match_all(cells) for sums in (group, so_far))
            is_total = adds_up and not _may_be_chance(rows, cells, entries, always_filled)
            if adds_up and not is_total:
                totals.by_chance.append(row)
            if not is_total:
                naming = None  # this table leaves the names of its entries blank
        if is_total:
            totals.found.append(row)
            group = _Sums()
        elif rows.holds_values(row):
            group.add(cells)
            so_far.add(cells)
    return totals


def _may_be_chance(rows: Rows, cells: list[str], entries: list[int], always_filled: list[int]) -> bool:
    """One figure with no name, as 8 ft under two of 4 ft, is a total only in a table of marks that ends with one."""
    figures = list(filter(None, cells))
    if len(figures) > 1 or figures[0].startswith("=") or not all(cells[at] for at in always_filled):
        return False
    return rows.naming != 0 or bool(entries and rows.cells[entries[-1]][0])


def _is_total(label: str, cells: list[str], is_last: bool, sums: tuple["_Sums", ...]) -> bool:
    """Whether a row is a total. `sums` run from the last total, from the header, and over the whole table."""
    group, so_far, _ = sums
    if _AVERAGE.fullmatch(label):  # it may also be a case between a good one and a poor one
        return is_last and so_far.match_any(cells, divisor=so_far.rows)
    if so_far.rows and (_SUBTOTAL.fullmatch(label) or (is_last and _TOTAL.fullmatch(label))):
        return True
    if group.rows == 1 and (_GROUP_TOTAL.fullmatch(label) or _TOTAL.fullmatch(label)) and group.match_any(cells):
        return True
    has_several_figures = sum(map(is_quantity, cells)) > 1
    if group.rows == 1 and label.casefold().startswith("total ") and has_several_figures and group.match_all(cells):
        return True
    return any(each.rows > 1 and each.match_any(cells) for each in sums)


def _total_label(rows: Rows, row: int) -> str:
    label = rows.label(row)
    is_short_text = len(label.split()) <= SENTENCE_WORDS + 1 and not is_quantity(label)
    if is_short_text and any(kind.fullmatch(label) for kind in (_SUBTOTAL, _GROUP_TOTAL, _AVERAGE, _MAYBE_TOTAL)):
        return label
    # In a later column the word may be a remark on an entry, unless the row has no name.
    if rows.naming is None or not rows.cells[row][rows.naming] or is_quantity(label):
        return next(filter(_BARE_TOTAL.fullmatch, rows.cells[row]), "")
    return ""


def _may_have_unnamed_totals(rows: Rows) -> bool:
    if rows.naming is None or rows.headings[rows.naming].is_excused:
        return False
    return not all(cells[rows.naming] for cells in rows.cells.values())


@dataclass
class _Sums:
    """The running sum of each column."""

    rows: int = 0
    amounts: dict[int, float] = field(default_factory=dict)

    @classmethod
    def of(cls, lines: list[list[str]]) -> "_Sums":
        sums = cls()
        for cells in lines:
            sums.add(cells)
        return sums

    def add(self, cells: list[str]) -> None:
        self.rows += 1
        for at, cell in enumerate(cells):
            self.amounts[at] = self.amounts.get(at, 0.0) + _amount(cell)

    def match_any(self, cells: list[str], divisor: int = 1) -> bool:
        return any(self._match(at, cell, divisor) for at, cell in enumerate(cells))

    def match_all(self, cells: list[str]) -> bool:
        filled = [(at, cell) for at, cell in enumerate(cells) if cell not in ("", "0")]
        if filled and any(label.fullmatch(filled[0][1]) for label in (_IF_IT_ADDS_UP, _MAYBE_TOTAL)):
            del filled[0]
        return bool(filled) and all(self._match(at, cell) for at, cell in filled)

    def _match(self, at: int, cell: str, divisor: int = 1) -> bool:
        if re.match(r"=(SUM|AVERAGE|SUBTOTAL|COUNTA?)\(", cell):
            return True
        amount = _amount(cell) * divisor
        return amount != 0 and math.isclose(amount, self.amounts.get(at, 0.0), rel_tol=_ROUNDING)


def _amount(cell: str) -> float:
    """A cell's leading number, read loosely, or else zero."""
    found = re.match(r"\$?(-?\d+(?:,\d{3}(?!\d))*)(?:[.,](\d+))?", cell)
    return float(f"{found[1].replace(',', '')}.{found[2] or 0}") if found else 0.0
