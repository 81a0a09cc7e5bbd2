"""Expands a [[members]] entry: one member, which may start from a case file, or one for each row of a table."""

import difflib
import os
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from catalogs.table import split_sheet
from catalogs.text import refuse_escapes
from optimizer.errors import InputError
from optimizer.units import LENGTH, Unit
from studies.batch.plan import Plan
from studies.batch.schedule import with_rows
from studies.cases.case import stated_columns
from studies.cases.paths import join_key
from studies.cases.source import Source, parse_setting
from studies.jobs.member import MEMBER_KEYS

ENTRY_KEYS = (*MEMBER_KEYS, "case", "rows")
NO_MARK = "has no mark; give one in a column headed `mark`"
NEAR_A_KEY = 0.8  # of difflib's ratio


@dataclass
class Entries:
    job: Source
    files: list[Path] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    def expanded(self, entry: Mapping[str, Any]) -> Iterator[Mapping[str, Any]]:
        for name in (name for name in entry if name not in ENTRY_KEYS):
            for near in difflib.get_close_matches(name.casefold(), ENTRY_KEYS, 1, NEAR_A_KEY):
                raise InputError((name, f'unknown key; did you mean "{near}"?'))
        own = {name: part for name, part in entry.items() if name not in ("case", "rows")}
        base = Source(own, self.job.path)
        if "case" in entry:
            base = self._case_file(entry["case"]).with_values(dict(_dotted(own)))
        if "rows" in entry:
            yield from self._rows(base, self._path("rows", entry["rows"]))
        else:
            yield base.raw

    def _path(self, key: str, given: Any) -> Path:
        try:
            if not isinstance(given, str) or not given or "\0" in given:
                raise ValueError("needs a file's path in quotes")
            refuse_escapes(given)
        except ValueError as error:
            raise InputError((key, str(error))) from None
        return self.job.folder / given.replace("\\", "/")

    def _case_file(self, given: Any) -> Source:
        path = self._path("case", given)
        try:
            source = Source.read(path)
        except InputError as error:
            raise InputError(("case", str(error))) from None
        if "members" in source.raw:
            raise InputError(("case", f"{path} is a job; name the case file of one member"))
        self.files.append(path)
        raw = {name: part for name, part in source.raw.items() if name != "sweep"}
        return Source(self._rebased(raw, path.parent), self.job.path)

    def _rebased(self, tree: Any, folder: Path) -> Any:
        """A case with the paths of its files made to work from the job's folder."""
        if isinstance(tree, Mapping):
            return {name: part if name == "title" else self._rebased(part, folder) for name, part in tree.items()}
        if isinstance(tree, str) and "." in tree and "\0" not in tree:
            text = tree.replace("\\", "/")
            if _is_file(folder / text) and not Path(text).is_absolute():
                return Path(os.path.relpath(folder.resolve(), self.job.folder.resolve()), text).as_posix()
        return tree

    def _rows(self, base: Source, path: Path) -> Iterator[Mapping[str, Any]]:
        columns = stated_columns(self.job) | stated_columns(base)
        try:
            plan = with_rows(_MemberPlan("schedule", base.with_values({"columns": columns})), path)
        except InputError as error:
            raise InputError(*(("rows", fault) for fault in InputError(*error.pairs, place=str(path)).faults)) from None
        faults = [(point.label, point.fault or ("" if "mark" in point.values else NO_MARK)) for point in plan.points]
        if any(fault for _, fault in faults):
            raise InputError(*(("rows", f"{label}: {fault}") for label, fault in faults if fault))
        self.files += plan.tables
        self.notes += [note for note in plan.notes if not note.endswith("unused: none.") and note.startswith(path.name)]
        for point in plan.points:
            values = point.values | point.drawn
            if "rests_on" in values:
                values["rests_on"] = _supports(values["rests_on"])
            if point.count != 1 or any(
                heading.casefold() == "count" and cell for heading, cell in point.passed.items()
            ):
                values["count"] = point.count
            yield base.with_values(values).raw


class _MemberPlan(Plan):
    undotted_keys = (*Plan.undotted_keys, "mark", "rests_on", "group", "extent")
    text_keys = (*Plan.text_keys, "mark", "rests_on", "group")

    def unit_of(self, dotted: str) -> Unit | None:
        return LENGTH if dotted == "extent" else super().unit_of(dotted)


def _supports(cell: str) -> Any:
    """Marks with commas between them, or TOML."""
    return parse_setting(f"value={cell}")[1] if cell.startswith(("[", "{")) else re.split(r"[,;]", cell)


def _dotted(tree: Mapping[str, Any], path: tuple[str, ...] = ()) -> Iterator[tuple[str, Any]]:
    """Each key of each table, so that it replaces only that key of a case file. A variable's range is one value."""
    for name, part in tree.items():
        if isinstance(part, Mapping) and path != ("design",) and name not in ("rests_on", "columns"):
            yield from _dotted(part, (*path, name))
        else:
            yield join_key((*path, name)), part


def _is_file(path: Path) -> bool:
    try:
        return split_sheet(path)[0].is_file()
    except (OSError, ValueError):  # as for a text that is too long to be a name
        return False
