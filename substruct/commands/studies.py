"""`sweep`, `schedule` and `compare`."""

import re
import sys
from pathlib import Path
from typing import Annotated, Any

import typer

from catalogs.table import split_sheet
from optimizer.units import figure
from studies.batch.catalog.issue import CATALOG, refuse_catalog, why_left_out
from studies.batch.compare import compare as compare_saved
from studies.batch.outputs import save_study
from studies.batch.package import refuse_long_package
from studies.batch.plan import Plan
from studies.batch.remarks import warning_line
from studies.batch.runner import collect_less_often
from studies.batch.schedule import apply_volumes, plan_schedule
from studies.batch.study import Study, run_study
from studies.batch.sweep import plan_sweep
from studies.reports.deliverables import Wanted
from substruct.commands import options as o
from substruct.terminal import aligned, wrapped

MAX_PRINTED = 40
PRINTED_WARNINGS = 12
JobsOption = Annotated[int | None, typer.Option(metavar="N", help="Processes to use; by default all cores.")]
SchedulerOption = Annotated[str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask cluster.")]
TypesOption = Annotated[int | None, typer.Option(metavar="K", help="Cover every point with at most K standard types.")]
VolumesOption = Annotated[
    Path | None, typer.Option(metavar="TABLE", help="Sales by point, to weight the choice of types.")
]
CatalogOption = Annotated[
    bool, typer.Option("--pdf", help=f"Write {CATALOG}. It needs --max-types, which writes it anyway.")
]


def sweep(
    case: o.CaseArgument,
    settings: o.SetOption = None,
    units: o.UnitsOption = None,
    out: o.OutOption = None,
    jobs: JobsOption = None,
    scheduler: SchedulerOption = None,
    max_types: TypesOption = None,
    volumes: VolumesOption = None,
    method: o.MethodOption = o.SearchMethod.auto,
    seed: o.SeedOption = 0,
    pdf: CatalogOption = False,
) -> None:
    """Size every point of the case's [sweep] table."""
    plan = plan_sweep(o.read_source(case, settings, units), settings or ())
    out = out or Path(f"{case.stem}-sweep")
    if pdf:
        refuse_catalog(len(plan.points), max_types)
    _run(plan, out, volumes, jobs=jobs, scheduler=scheduler, max_types=max_types, method=method.value, seed=seed)


def schedule(
    case: o.CaseArgument,
    rows: Annotated[
        Path,
        typer.Argument(metavar="ROWS", help="A CSV or xlsx table, or one sheet: book.xlsx#Sheet.", show_default=False),
    ],
    settings: o.SetOption = None,
    units: o.UnitsOption = None,
    out: o.OutOption = None,
    jobs: JobsOption = None,
    scheduler: SchedulerOption = None,
    max_types: TypesOption = None,
    volumes: VolumesOption = None,
    method: o.MethodOption = o.SearchMethod.auto,
    seed: o.SeedOption = 0,
    pdf: o.PdfOption = False,
    dxf: o.DxfOption = False,
    detail: o.DetailOption = o.DetailLevel.full,
) -> None:
    """Size every row of a table whose columns override the case."""
    plan = plan_schedule(o.read_source(case, settings, units), rows, settings or ())
    file, sheet = split_sheet(rows)
    out = out or Path("-".join([file.stem, *re.findall(r"\w+", sheet), "schedule"]))
    if pdf or dxf:
        refuse_long_package(len(plan.points))
    wanted = o.wanted(out, pdf, dxf, detail)
    _run(
        plan, out, volumes, wanted, jobs=jobs, scheduler=scheduler, max_types=max_types, method=method.value, seed=seed
    )


def compare(
    saved: Annotated[list[Path], typer.Argument(help="Folders that --out wrote, or their JSON files.")],
    out: o.OutOption = None,
) -> None:
    """Put two or more saved results or studies side by side."""
    comparison = compare_saved(saved)
    written = comparison.save(out) if out else []
    _print_table(comparison.rows[: 2 * MAX_PRINTED])
    if len(comparison.rows) > 2 * MAX_PRINTED:
        print(f"and {len(comparison.rows) - 2 * MAX_PRINTED:,} rows more, which --out saves")
    print()
    if comparison.remark_on_inputs:
        print(comparison.remark_on_inputs)
    else:
        _print_table(comparison.differences[: 2 * MAX_PRINTED])
        print()
    for line in [*comparison.findings, *([f"Wrote {', '.join(map(str, written))}"] if written else [])]:
        print(line)


def _run(plan: Plan, out: Path, volumes: Path | None, wanted: Wanted | None = None, **options: Any) -> None:
    if volumes:
        apply_volumes(plan, volumes)
    collect_less_often()
    try:
        study = run_study(plan, out, **options)
        written = save_study(study, out, wanted)
    except KeyboardInterrupt:
        print("Stopped. The same command resumes from the points that finished.", file=sys.stderr)
        raise typer.Exit(130) from None
    _print_study(study)
    o.report_written(out, written)
    if reason := why_left_out(study):
        print(f"{CATALOG} is left out: {reason}.", file=sys.stderr)
    for fault in study.faults[: 5 * MAX_PRINTED]:
        print(fault, file=sys.stderr)
    uncovered = study.standard and study.statuses["pass"] and not study.standard.types
    raise typer.Exit(2 if study.faults else 1 if uncovered else 0)


def _print_study(study: Study) -> None:
    columns = study.columns
    if len(study.answers) <= MAX_PRINTED:
        leads = [f"design.{name}" for name in study.plan.problem.type_variables[:1]]
        wanted = ("status", "type", *leads, study.objective, "utilization", "governing", "drawn.status", "saving")
        wanted += ("waived", "warning count") if study.warnings else ("waived",)
        first = list(columns)[: min(3, list(columns).index("status"))]
        names = [*first, *(name for name in columns if name.partition(" [")[0] in wanted and name not in first)]
        _print_table([names, *map(list, zip(*(columns[name] for name in names), strict=True))])
        print()
    if study.totals:
        _print_table([["totals", "quantity", "", "cost", "", "kg CO2e"], *([*line.values()] for line in study.totals)])
        print()
    if study.reused:
        print(f"Resumed: {study.reused:,} points were already finished.")
    print("\n".join(study.summary()))
    for kind in study.warnings[:PRINTED_WARNINGS]:
        print(wrapped(warning_line(kind, len(study.answers))))
    if len(study.warnings) > PRINTED_WARNINGS:
        print(f"and {len(study.warnings) - PRINTED_WARNINGS} rarer kinds of warning, which the dashboard lists")


def _print_table(rows: list[list[Any]]) -> None:
    numeric = {i for row in rows for i, cell in enumerate(row) if isinstance(cell, int | float)}
    texts = [
        [figure(c) if isinstance(c, float) else "" if c is None else " ".join(str(c).split()) for c in row]
        for row in rows
    ]
    print("\n".join(aligned(texts, numeric)))
