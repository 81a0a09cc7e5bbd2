"""`check` and `size`."""

from pathlib import Path

import typer

from studies.cases.case import Case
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
) -> None:
    """Check one fixed design."""
    _finish(check_case(Case.validate(o.read_source(case, settings, units))), out, as_json)


def size(
    case: o.CaseArgument,
    settings: o.SetOption = None,
    units: o.UnitsOption = None,
    out: o.OutOption = None,
    as_json: o.JsonOption = False,
    method: o.MethodOption = o.SearchMethod.auto,
    seed: o.SeedOption = 0,
) -> None:
    """Find the lightest or cheapest design that passes."""
    loaded = Case.validate(o.read_source(case, settings, units))
    _finish(size_case(loaded, method.value, seed), out, as_json)


def _finish(solved: Solved, out: Path | None, as_json: bool) -> None:
    result = Result(solved)
    written = result.save(out) if out else []
    if as_json:
        print(result.to_json())
    else:
        typer.echo("\n".join(result_lines(solved)))
        if written:
            print(f"Wrote {', '.join(map(str, written))}")
    raise typer.Exit(int(solved.status != "pass"))
