"""Finds the notes, sign-offs and group headings among a table's rows. A row that may be an entry stays one."""

import re
from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property

from catalogs.headings import NAME
from catalogs.rows import SENTENCE_WORDS, Rows, pattern
from catalogs.sheet import NUMBERED_NOTE, is_quantity

_MAX_STRAYS = 10  # more rows than this are a group of entries
_NOTES_HEADING = pattern(r"((general|design|schedule|foot) ?)?(notes?|remarks|comments|legend|assumptions)\W*")
_NOTE = pattern(r"(notes?|n\.?b\.?|source|see)\b\W+\w.*|[*†#]+ ?[^\W\d]+\b.*|\*+ .*|.*:")
_SIGN_OFF = pattern(
    r"((prepared|checked|approved|designed|drawn|logged|reviewed|issued|printed)( by| on)?|by|date"
    r"|rev(ision)?|(job|project)( no| number| name| #)?|client|page \d+( of \d+)?)\.?(:.*)?"
)


@dataclass
class Footnotes:
    rows: Rows
    totals: Collection[int]
    banners: Collection[int]  # the rows with a cell that is merged across columns

    def find(self) -> list[int]:
        rows = self.rows
        others = [row for row in rows.cells if row not in self.totals]
        last_entry = next((row for row in reversed(others) if self._is_plain_entry(row)), 0)
        found: list[int] = []
        under_heading = False  # of "Notes:" or the like
        for previous, row in zip([None, *others], others, strict=False):
            follows_note = bool(found) and found[-1] == previous
            is_apart = follows_note or (previous is not None and row > previous + 1)
            if self._is_note(row, is_apart, row > last_entry, under_heading):
                found.append(row)
                under_heading = under_heading or bool(_NOTES_HEADING.fullmatch(rows.label(row)))
            else:
                under_heading = False
        return found

    def _is_plain_entry(self, row: int) -> bool:
        return self.rows.holds_values(row) and not _is_marked(self.rows.label(row))

    def _is_note(self, row: int, is_apart: bool, is_below: bool, under_heading: bool) -> bool:
        rows = self.rows
        if not is_apart and self._is_plain_entry(row):
            return False
        label = rows.label(row)
        if not label:  # all that it holds lies beside the table
            return True
        if rows.vocabulary.is_entry(label):
            return False
        at = rows.cells[row].index(label)
        texts = [cell for cell in rows.cells[row] if cell]
        if _is_marked(label):
            return self._is_marked_note(row, at, is_apart)
        if under_heading:
            is_numbered = label.rstrip(".)").isdecimal() and len(texts) > 1 and _is_phrase(texts[1])
            return is_numbered or not (is_quantity(label) or self._is_like_a_name(label, at))
        if rows.holds_values(row) or is_quantity(label):
            return False
        if len(texts) > 1:  # a sentence that its commas split
            values = filter(None, (rows.cells[row][column] for column in rows.keyed))
            return is_below and len(label.split()) >= SENTENCE_WORDS and all(map(_is_phrase, values))
        return row in self.banners or self._is_lone_note(label, at, is_below)

    def _is_marked_note(self, row: int, at: int, is_apart: bool) -> bool:
        """A row that starts like a note is an entry with an odd mark if it goes on like one."""
        rows = self.rows
        label = rows.cells[row][at]
        figures = [rows.cells[row][column] for column in rows.numeric if rows.cells[row][column]]
        if len(figures) > 1 and all(map(is_quantity, figures)):
            return False
        if is_apart and (_SIGN_OFF.fullmatch(label) or (label.endswith(":") and not self._is_like_a_name(label, at))):
            return True
        values = {column: rows.cells[row][column] for column in rows.keyed if column > at and rows.cells[row][column]}
        if len(label.split()) >= SENTENCE_WORDS and any(_is_phrase(values.get(at, "")) for at in rows.numeric):
            return True
        has_words = not is_apart and not rows.numeric.issuperset(values)
        return not (has_words or any(map(is_quantity, values.values())))

    def _is_lone_note(self, text: str, at: int, is_below: bool) -> bool:
        """A cell alone in its row is a note or a heading, unless it may be an entry whose values are missing."""
        rows = self.rows
        if at in rows.keyed:
            return is_below and _is_phrase(text)
        if rows.headings[at].key != NAME and at != rows.naming:
            return True
        if self._is_like_a_name(text, at) or (rows.vocabulary.is_catalog and _has_digit(text)):
            return is_below and _is_sentence(text)
        return True

    def _is_like_a_name(self, text: str, at: int) -> bool:
        """Whether a cell resembles the names above it: `P7` is like `P1`, but `Level 2` is not."""
        is_code = _has_digit(text) and " " not in text and not text.endswith(":")
        without_remark = re.sub(r"(?<=\d) \(.*\)$", "", text)  # as in "Pile 3 (corner)"
        return is_code or bool({_shape(text), _shape(without_remark)} & self._shapes[at])

    @cached_property
    def _shapes(self) -> list[set[str]]:
        """The patterns of each column's cells in the entries, down to the first heading of notes."""
        shapes: list[set[str]] = [set() for _ in self.rows.headings]
        for position, (row, cells) in enumerate(self.rows.cells.items()):
            if position and _NOTES_HEADING.fullmatch(self.rows.label(row)):
                break
            if row not in self.totals and (self._is_plain_entry(row) if position else self.rows.holds_values(row)):
                for found, cell in zip(shapes, cells, strict=True):
                    found.add(_shape(cell))
        return shapes


def strays(rows: Rows, entries: list[int]) -> list[int]:
    """The last entries, if they look like figures jotted under the table: sparse, and named unlike the rest."""
    at = rows.naming
    if at is None or rows.vocabulary.is_catalog or rows.headings[at].key:
        return []  # a known name, or a record's required keys, leave no doubt
    shapes: set[str] = set()
    for position, row in enumerate(entries):
        is_apart = position > 0 and row > entries[position - 1] + 1
        if position > 1 and (is_apart or not rows.cells[row][at]) and "" not in shapes:
            rest = [rows.cells[other] for other in entries[position : position + _MAX_STRAYS + 1]]
            width = sum(map(bool, rows.cells[entries[position - 1]]))
            if len(rest) <= _MAX_STRAYS and all(
                _shape(c[at]) not in shapes and sum(map(bool, c)) < width for c in rest
            ):
                return entries[position:]
        shapes.add(_shape(rows.cells[row][at]))
    return []


def _is_marked(label: str) -> bool:
    marks = (_NOTE, _NOTES_HEADING, _SIGN_OFF, NUMBERED_NOTE)
    return not is_quantity(label) and any(mark.fullmatch(label) for mark in marks)


def _is_phrase(text: str) -> bool:
    return len(text.split()) > 1 and not is_quantity(text)


def _is_sentence(text: str) -> bool:
    """Whether a cell is prose. `HSS 6 x 6 x 1/4` has many parts, but only one word."""
    return len(text.split()) >= SENTENCE_WORDS and len(re.findall(r"[^\W\d]{2,}", text)) > 2


def _has_digit(text: str) -> bool:
    return any(map(str.isdigit, text))


def _shape(text: str) -> str:
    if _has_digit(text):
        return re.sub(r"\d+", "0", text.casefold())
    return re.sub(r".*[^:]", "words", text, flags=re.DOTALL)
