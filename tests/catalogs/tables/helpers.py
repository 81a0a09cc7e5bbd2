"""Writes small tables and workbooks, and reads them without sizing anything."""

import re
import zipfile
from pathlib import Path

import openpyxl

from studies.batch.schedule import plan_schedule
from studies.cases.source import Source
from tests.kit import ROOT

FILES = Path(__file__).parent / "files"
WALL = FILES / "wall.toml"


def template(problem):
    return ROOT / "problems" / "structures" / problem / "template.toml"


def plan(path, case=WALL, **overrides):
    return plan_schedule(Source.read(case).with_values(overrides), path)


def rows(planned):
    """Each row's first passed cell, then its values."""
    assert not [point.fault for point in planned.points if point.fault]
    return [(*list(point.passed.values())[:1], *point.values.values()) for point in planned.points]


def notes(read):
    return "\n".join(read.notes)


def saved(folder, text, name="table.csv"):
    (folder / name).write_text(text, encoding="utf-8")
    return folder / name


def workbook(folder, sheets, merge=(), edit=None):
    """`sheets` is a list of rows, or has one by each sheet's name. `merge` and `edit` apply to the last sheet."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, lines in (sheets if isinstance(sheets, dict) else {"Sheet1": sheets}).items():
        page = book.create_sheet(name)
        for line in lines:
            page.append(line)
    for block in merge:
        page.merge_cells(block)
    if edit:
        edit(page)
    book.save(folder / "book.xlsx")
    return folder / "book.xlsx"


def rewritten(path, *changes):
    """The workbook with patterns replaced in its XML, for what openpyxl cannot write."""
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name).decode() for name in archive.namelist()}
    for pattern, new in changes:
        assert any(re.search(pattern, text) for text in parts.values()), pattern
        parts = {name: re.sub(pattern, new, text) for name, text in parts.items()}
    with zipfile.ZipFile(path, "w") as archive:
        for name, text in parts.items():
            archive.writestr(name, text)
    return path
