"""Tables as CSV and xlsx, in which a user's text never becomes a formula."""

import csv
import io
import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

Rows = Iterable[Sequence[Any]]
LONGEST_CELL = 32_767  # Excel's limit, in UTF-16 units
CUT_MARK = " [cut here; results.csv has it whole]"
_NOT_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def as_rows(columns: Mapping[str, Sequence[Any]]) -> Rows:
    yield list(columns)
    yield from zip(*columns.values(), strict=True)


def record_rows(records: Sequence[Mapping[str, Any]]) -> Rows:
    headings = list(dict.fromkeys(key for record in records for key in record))
    return [headings, *([record.get(key) for key in headings] for record in records)]


def csv_bytes(rows: Rows) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerows([_guarded(cell) for cell in row] for row in rows)
    content = text.getvalue()
    return content.encode("ascii" if content.isascii() else "utf-8-sig", "replace")  # Excel needs the mark for UTF-8


def _guarded(cell: Any) -> Any:
    if isinstance(cell, str) and cell.lstrip().startswith(tuple("=+-@")) and not re.fullmatch(r"[-+]?[\d.]*", cell):
        return f"'{cell}"
    return cell


def _cell_text(text: str) -> str:
    text = _NOT_XML.sub(" ", text)
    encoded = text.encode("utf-16-le")
    if len(encoded) <= 2 * LONGEST_CELL:
        return text
    return encoded[: 2 * (LONGEST_CELL - len(CUT_MARK))].decode("utf-16-le", "ignore") + CUT_MARK


def xlsx_bytes(sheets: Mapping[str, Rows]) -> bytes:
    """XlsxWriter takes half of openpyxl's time over a large study."""
    from xlsxwriter import Workbook

    content = io.BytesIO()
    with Workbook(content, {"in_memory": True}) as book:
        bold = book.add_format({"bold": True})
        for title, (headings, *rows) in sheets.items():
            sheet = book.add_worksheet(title)
            sheet.freeze_panes(1, 0)
            for column, name in enumerate(headings):
                sheet.set_column(column, column, min(max(len(name) + 3, 12), 40))
                sheet.write_string(0, column, _cell_text(name), bold)
            for number, row in enumerate(rows, 1):
                _write_row(sheet, number, row)
    return content.getvalue()


def _write_row(sheet: Any, number: int, row: Sequence[Any]) -> None:
    for column, value in enumerate(row):
        if isinstance(value, str):
            sheet.write_string(number, column, _cell_text(value))  # `write` would make formulas and links
        elif isinstance(value, float):
            sheet.write_number(number, column, value)  # Most cells are these, and `write` is slower.
        elif value is not None:
            sheet.write(number, column, value)
