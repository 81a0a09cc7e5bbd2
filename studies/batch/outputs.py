"""A study's folder: results.csv, results.xlsx, dashboard.html, and study.json, which `compare` reads."""

import base64
import gzip
import json
from collections import Counter
from pathlib import Path

from studies.batch.catalog.issue import catalog_files
from studies.batch.commands import command_lines, setting
from studies.batch.package import marks_of, schedule_package
from studies.batch.sheets import Rows, as_rows, csv_bytes, record_rows, xlsx_bytes
from studies.batch.study import Study
from studies.cases.case import FORMAT
from studies.cases.spellings import respelled
from studies.cases.stated import stated_inputs
from studies.reports.deliverables import Wanted, deliverables
from studies.reports.labels import heading_labels
from studies.reports.pages import PALETTE, render
from studies.results.files import write_files
from studies.results.record import Json, fixing

DETAILS_PER_CHUNK = 200  # the page unpacks one chunk for a click


def save_study(study: Study, folder: Path, wanted: Wanted | None = None) -> list[Path]:
    record = study_json(study)
    sheets: dict[str, Rows] = {"results": as_rows(study.columns)}
    for name in ("totals", "types", "warnings"):
        if record[name]:
            sheets[name] = record_rows(record[name])
    contents: dict[str, str | bytes] = {
        "results.csv": csv_bytes(as_rows(study.columns)),
        "results.xlsx": xlsx_bytes(sheets),
        "dashboard.html": _dashboard(study, record),
        "study.json": json.dumps(record, allow_nan=False, separators=(",", ":")),
    }
    if wanted and (wanted.pdf or wanted.dxf):
        contents |= deliverables(schedule_package(study), wanted, html=False)
    catalog, stale = catalog_files(study, folder)
    return write_files(folder, contents | catalog, study.inputs, stale)


def study_json(study: Study) -> Json:
    raw = study.plan.source.raw
    standard = study.standard
    served = Counter(standard.names.values() if standard else ())
    return {
        "format": FORMAT,
        "study": study.plan.kind,
        "problem": raw["problem"],
        "title": str(raw.get("title", "")) or study.plan.problem.heading,
        "objective": study.objective,
        "summary": study.summary(),
        "stated": stated_inputs(respelled(study.plan.name, raw).raw, study.plan.problem.Case, study.plan.system),
        "inputs": list(study.input_columns),
        "columns": {name: cells for name, cells in study.columns.items() if name not in study.reaction_columns},
        "totals": study.totals,
        "warnings": study.warnings,
        "types": [{"type": name, "points": served[name], **design} for name, design in standard.types.items()]
        if standard
        else [],
        "types_proven": standard.proven if standard else None,
        "types_curve": standard.curve if standard else [],
    }


def _dashboard(study: Study, record: Json) -> str:
    drivers: dict[str, list[float]] = {}
    for at, found in enumerate(study.answers):
        for name, _, _, cost, *_ in found.get("bill", ()):
            drivers.setdefault(name, [0] * len(study.answers))[at] += float(f"{cost:.4g}")
    details = [_detail(study, at) for at in range(len(study.answers))]
    chunks = [
        base64.b64encode(
            gzip.compress(f"[{','.join(details[at : at + DETAILS_PER_CHUNK])}]".encode(), 5, mtime=0)
        ).decode()
        for at in range(0, len(details), DETAILS_PER_CHUNK)
    ]
    headings = (name for line in (*record["totals"], *record["types"]) for name in line)
    extras = {
        # As pairs, since a page's JSON does not keep the order of keys. The warnings' text is in the details.
        "columns": [pair for pair in record["columns"].items() if pair[0] != "warnings"],
        "drivers": list(drivers.items()),
        "details": chunks,
        "details_per_chunk": DETAILS_PER_CHUNK,
        "leads": study.plan.problem.type_variables,
        "marks": marks_of(study.plan.points) if study.plan.kind == "schedule" else [],
        "labels": heading_labels(dict.fromkeys(headings)) | heading_labels(record["columns"]),
        "palette": PALETTE,
    }
    return render("dashboard.html", study=record, notes=study.plan.notes, data=record | extras)


def _detail(study: Study, at: int) -> str:
    """JSON text: the point's commands, warnings and checks."""
    found = study.answers[at]
    plan = study.plan
    setup = study.setup
    values = dict(plan.points[at].values)
    if study.standard and at in study.standard.names:
        values |= fixing(plan.source, study.standard.types[study.standard.names[at]])
    words = ["substruct", "size", str(plan.source.path or "CASE.toml")]
    for text in [*plan.settings, *(setting(key, value) for key, value in values.items())]:
        words += ["--set", text]
    words += ["--units", plan.system]
    if setup.method != "auto" or setup.seed:
        words += ["--method", setup.method, "--seed", str(setup.seed)]
    commands = command_lines([*words, "--out", f"point-{at + 1}"])
    return f"[{json.dumps(commands)},{json.dumps(study.warnings_by_point[at])},{found.get('detail', '[]')}]"
