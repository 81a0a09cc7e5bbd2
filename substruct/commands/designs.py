"""`check` and `size`."""

from pathlib import Path

import typer

from studies.cases.case import Case
from studies.reports.deliverables import Wanted
from studies.results.run import check_case, size_case
from studies.results.solved import Solved
from substruct.commands import options as o
from substruct.result import Result
from substruct.terminal import result_lines


def check(
    case: o.CaseArgument,
    settings: o.SetOption = None,
    units: o.UnitsOption = None,
    out: o.OutOption = None,
    as_json: o.JsonOption = False,
    pdf: o.PdfOption = False,
    dxf: o.DxfOption = False,
    detail: o.DetailOption = o.DetailLevel.full,
) -> None:
    """Check one fixed design."""
    wanted = o.wanted(out, pdf, dxf, detail)
    _finish(check_case(Case.validate(o.read_source(case, settings, units))), out, wanted, as_json)


def size(
    case: o.CaseArgument,
    settings: o.SetOption = None,
    units: o.UnitsOption = None,
    out: o.OutOption = None,
    as_json: o.JsonOption = False,
    method: o.MethodOption = o.SearchMethod.auto,
    seed: o.SeedOption = 0,
    pdf: o.PdfOption = False,
    dxf: o.DxfOption = False,
    detail: o.DetailOption = o.DetailLevel.full,
) -> None:
    """Find the lightest or cheapest design that passes."""
    wanted = o.wanted(out, pdf, dxf, detail)
    loaded = Case.validate(o.read_source(case, settings, units))
    _finish(size_case(loaded, method.value, seed), out, wanted, as_json)


def _finish(solved: Solved, out: Path | None, wanted: Wanted, as_json: bool) -> None:
    result = Result(solved)
    written = result.save(out, **wanted._asdict()) if out else []
    if as_json:
        print(result.to_json())
    else:
        typer.echo("\n".join(result_lines(solved)))
    o.report_written(out, written, quiet=as_json)
    raise typer.Exit(int(solved.status != "pass"))
