"""Which of a sheet's rows and columns belong to the table under its header."""

import itertools
from collections.abc import Collection

from catalogs.header import Header, header_keys, padded
from catalogs.headings import REMARKS, Heading, Vocabulary, words
from catalogs.rows import Rows
from catalogs.sheet import Sheet, column_letters, is_quantity

_TRANSPOSED_ROWS = 20  # enough to show headings that run down a column


def body_rows(sheet: Sheet, header: Header, vocabulary: Vocabulary) -> tuple[list[int], list[int]]:
    """The rows below the header, and those that repeat it, as on each page of a printed table."""
    lines = [_comparable(sheet.filled[row]) for row in header.rows]
    headings = [vocabulary.heading(text) for text in header.texts]
    body: list[int] = []
    repeats: list[int] = []
    for row in (row for row in sheet.filled if row > header.rows[-1]):
        line = sheet.typed(row)
        if _comparable(sheet.filled[row]) in lines:
            repeats.append(row)
        elif not any(map(is_quantity, line)) and _starts_a_table(line, headings, vocabulary):
            raise ValueError(f"row {row} starts another table, with other headings or units; give each its own sheet")
        else:
            body.append(row)
    return body, repeats


def _comparable(line: list[str]) -> str:
    return "\t".join(line).casefold().rstrip("\t")


def _starts_a_table(line: list[str], headings: list[Heading], vocabulary: Vocabulary) -> bool:
    measured = [(h.unit, cell.strip("[]() ")) for h, cell in zip(headings, line, strict=False) if h.key and h.unit]
    sizes = [(vocabulary.size_of(unit), vocabulary.size_of(cell)) for unit, cell in measured if cell.strip("\"'")]
    if all(new for _, new in sizes) and any(old != new for old, new in sizes):
        return True
    keyed = [cell for cell, key in zip(line, header_keys(line, vocabulary), strict=False) if key]
    if len(keyed) != 1:
        return bool(keyed)
    # A legend under the table explains one heading on each row, and a single letter may be a mark.
    explains = any(len(cell.split()) > 2 for cell in line if cell not in keyed)
    return not explains and len(keyed[0]) > 2


def table_columns(sheet: Sheet, header: Header, body: list[int]) -> list[int]:
    """The table's columns, without any that only widen a merged column or are wholly empty."""
    typed = [padded(sheet.typed(row), len(header.texts)) for row in body]
    widening = {at for row in header.rows for at in range(len(header.texts)) if sheet.is_from_left((row, at))}
    repeated = {at for at in widening if header.texts[at] == header.texts[at - 1]}
    return [
        at for at, text in enumerate(header.texts) if (text and at not in repeated) or any(line[at] for line in typed)
    ]


def picked(line: list[str], columns: list[int]) -> list[str]:
    return [line[at] if at < len(line) else "" for at in columns]


def refuse_bad_header(sheet: Sheet, headings: list[Heading], vocabulary: Vocabulary) -> None:
    if fault := next((heading.fault for heading in headings if heading.fault), ""):
        raise ValueError(fault)
    if entry := next((h.text for h in headings if h.text and not h.key and vocabulary.is_entry(h.text)), ""):
        raise ValueError(f'has no header above "{entry}"; add a first row, with "name" over the names')
    if not any(heading.key for heading in headings[1:]) and not vocabulary.is_catalog:
        lines = itertools.islice(sheet.filled.values(), _TRANSPOSED_ROWS)
        if len({vocabulary.heading(line[0]).key for line in lines} - {""}) > 1:
            raise ValueError("has its headings down the first column; transpose it, so that each entry is a row")


def second_lines(sheet: Sheet, rows: Rows, columns: list[int]) -> list[int]:
    """The rows of an entry that is merged down, which add nothing but a remark."""
    if not sheet.merged:
        return []
    telling = [i for i, heading in enumerate(rows.headings) if " ".join(words(heading.name)) not in REMARKS]
    continued = {
        row: [sheet.is_from_above((row, columns[i])) for i in telling if cells[i]] for row, cells in rows.cells.items()
    }
    return [row for row, flags in continued.items() if flags and all(flags)]


def overfull_rows(sheet: Sheet, header: Header, rows: Collection[int]) -> list[int]:
    """Rows with cells past the header. In CSV a comma may have split a cell; a workbook's cells never shift."""
    if not sheet.delimiter:
        return []
    return [row for row in rows if any(sheet.filled[row][len(header.texts) :])]


def values_above(sheet: Sheet, header: Header, vocabulary: Vocabulary) -> list[int]:
    above = itertools.takewhile(lambda row: row < header.rows[0], sheet.filled)
    return [row for row in above if _states_a_value(sheet.typed(row), vocabulary)]


def _states_a_value(line: list[str], vocabulary: Vocabulary) -> bool:
    """Whether a row above the header is more than a title: an entry, or an input that is meant for every entry."""
    cells = list(filter(None, line))
    if any(map(vocabulary.is_entry, cells)):
        return True
    keys = [vocabulary.heading(cell.rstrip(":= ")).key for cell in cells]
    has_key = any(key and key not in vocabulary.texts for key in keys)
    return (has_key and len(cells) > 1) or sum(map(is_quantity, cells)) > 1


def unheaded_columns(sheet: Sheet, header: Header, naming: list[int], rows: Collection[int]) -> list[str]:
    """The letters of those that hold something in an entry's row."""
    headed = {at for at, text in enumerate(header.texts) if text} | set(naming)
    used = {at for row in rows for at, cell in enumerate(sheet.typed(row)) if cell and at not in headed}
    return [column_letters(at) for at in sorted(used) if at < len(header.texts) or not sheet.delimiter]
