"""Reads the sheets of an xlsx workbook, with what its formulas, merges and formats say of each cell."""

import datetime
import io
import itertools
import re
import warnings
import zipfile
from dataclasses import dataclass
from typing import Any

from catalogs.sheet import GROUPED, Place, Sheet

MAX_UNPACKED_MEGABYTES = 200
MAX_MERGED_CELLS = 500_000  # openpyxl makes an object of each
_STRICT = b"purl.oclc.org/ooxml/spreadsheetml"


@dataclass(frozen=True)
class _Package:
    """What the XML says, where openpyxl would report its own defaults."""

    has_formulas: bool
    awaits_calculation: bool  # a program wrote it, and left the formulas for Excel to calculate
    may_be_stale: bool


def read_workbook(content: bytes) -> list[Sheet]:
    package = _inspect(content)
    values = _load(content, data_only=True)
    formulas = _load(content, data_only=False) if package.has_formulas else None
    return [_sheet(page, formulas and formulas[page.title], package) for page in values.worksheets]


def _unreadable(error: Exception) -> ValueError:
    return ValueError(f"is not an xlsx workbook that can be read ({error}); save it as xlsx or CSV")


def _inspect(content: bytes) -> _Package:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_MEGABYTES * 2**20:
                raise ValueError(f"unpacks to more than {MAX_UNPACKED_MEGABYTES} MB")
            parts = {name: archive.read(name) for name in archive.namelist() if name.endswith(".xml")}
    except Exception as error:  # zipfile passes on whatever a decompressor raises
        raise _unreadable(error) from None
    book = parts.get("xl/workbook.xml", b"")
    if _STRICT in book:
        raise ValueError('is a Strict Open XML workbook; save it as an ordinary xlsx ("Excel Workbook") or as CSV')
    if sum(map(_merged_cells, parts.values())) > MAX_MERGED_CELLS:
        raise ValueError(f"has more than {MAX_MERGED_CELLS:,} merged cells; unmerge any whole columns")
    return _Package(
        has_formulas=any(re.search(rb"<(\w+:)?f[ >/]", part) for part in parts.values()),
        awaits_calculation=bool(re.search(rb'fullCalcOnLoad="(1|true)"', book)),
        may_be_stale=bool(re.search(rb'calc(OnSave|Completed)="(0|false)"', book)),
    )


def _merged_cells(xml: bytes) -> int:
    from openpyxl.utils import column_index_from_string

    count = 0
    for corners in re.findall(rb'mergeCell ref="([A-Z]{1,3})(\d{1,7}):([A-Z]{1,3})(\d{1,7})"', xml):
        left, top, right, bottom = map(bytes.decode, corners)
        count += (column_index_from_string(right) - column_index_from_string(left) + 1) * (int(bottom) - int(top) + 1)
    return count


def _load(content: bytes, data_only: bool) -> Any:
    import openpyxl

    try:
        with warnings.catch_warnings(action="ignore"):  # of styles and extensions that do not matter here
            return openpyxl.load_workbook(io.BytesIO(content), data_only=data_only, rich_text=True, keep_links=False)
    except Exception as error:  # openpyxl passes on whatever zipfile and the XML parser raise
        raise _unreadable(error) from None


def _sheet(page: Any, formula_page: Any, package: _Package) -> Sheet:
    sheet = Sheet({}, name=page.title, is_hidden=page.sheet_state != "visible")
    texts: dict[Place, str] = {}
    # The private cells skip the empty ones, of which there may be millions.
    for (row, column), cell in page._cells.items():
        if cell.value is not None:
            texts[row, column - 1] = _text(cell.value)
            _read_format(sheet, (row, column - 1), cell)
    if formula_page:
        texts |= _uncalculated_formulas(sheet, page, formula_page, package)
    _spread_merged(sheet, page, texts)
    for (row, column), text in sorted(texts.items()):
        line = sheet.lines.setdefault(row, [])
        line += [""] * (column - len(line)) + [text]
    sheet.hidden_rows = {row for row, size in page.row_dimensions.items() if size.hidden or size.height == 0}
    hidden = (size for size in page.column_dimensions.values() if size.hidden and size.min and size.max)
    sheet.hidden_columns = {column for size in hidden for column in range(size.min - 1, size.max)}
    return sheet


def _text(value: object) -> str:
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        return value.date().isoformat()
    if isinstance(value, float) and re.fullmatch(GROUPED, str(value)):
        return f"{value}0"  # Excel's 1.234 is never thousands, and a fourth decimal says so
    return str(value)


def _read_format(sheet: Sheet, place: Place, cell: Any) -> None:
    is_struck = cell.has_style and bool(cell.font.strike)
    struck = [is_struck]
    if isinstance(cell.value, list):  # runs of text, each with its own font or else the cell's
        runs = (run for run in cell.value if str(run).strip())
        struck = [is_struck if isinstance(run, str) else bool(run.font and run.font.strike) for run in runs]
    if any(struck):
        (sheet.struck if all(struck) else sheet.partly_struck).add(place)
    if cell.has_style and isinstance(cell.value, int | float):
        shown = re.fullmatch(r'[#0,.]+((?:"[^"]*"|\\.| )+)', cell.number_format.partition(";")[0])
        if shown and (suffix := re.sub(r'\\(.)|"', r"\1", shown[1]).strip()):
            sheet.suffixes[place] = suffix


def _uncalculated_formulas(sheet: Sheet, page: Any, formula_page: Any, package: _Package) -> dict[Place, str]:
    """Marks the formulas that have no true saved value, and returns their text.

    A program that cannot calculate saves no value, or saves 0 for every formula. A result of "" is saved as text.
    """
    formulas = {(row, at - 1): cell for (row, at), cell in formula_page._cells.items() if cell.data_type == "f"}
    saved = {(row, at): page.cell(row, at + 1) for row, at in formulas}
    sheet.may_be_stale = package.may_be_stale and bool(formulas)
    sheet.uncalculated = {place for place, cell in saved.items() if cell.value is None and cell.data_type != "str"}
    if package.awaits_calculation:
        zeros = {place for place, cell in saved.items() if _is_zero(cell.value)}
        if any(cell.value is not None for place, cell in saved.items() if place not in zeros):
            sheet.doubtful_zeros = zeros
        else:
            sheet.uncalculated |= zeros
    return {place: str(getattr(formulas[place].value, "text", formulas[place].value)) for place in sheet.uncalculated}


def _is_zero(value: object) -> bool:
    return value == 0 and not isinstance(value, bool)


def _spread_merged(sheet: Sheet, page: Any, texts: dict[Place, str]) -> None:
    last_row = max((row for row, _ in texts), default=0)
    last_column = max((column for _, column in texts), default=0)
    for block in page.merged_cells.ranges:
        corner = (block.min_row, block.min_col - 1)
        if corner in texts:
            rows = range(block.min_row, min(block.max_row, last_row) + 1)
            columns = range(block.min_col - 1, min(block.max_col, last_column + 1))
            covered = [place for place in itertools.product(rows, columns) if place != corner]
            sheet.merged |= dict.fromkeys(covered, corner)
            texts |= dict.fromkeys(covered, texts[corner])
