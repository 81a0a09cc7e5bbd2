"""The arguments that commands share."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from studies.cases.source import Source, parse_setting
from substruct.api import source_of


class Units(StrEnum):
    us = "us"
    si = "si"


class SearchMethod(StrEnum):
    auto = "auto"
    exact = "exact"
    ga = "ga"
    nsga2 = "nsga2"
    de = "de"


CaseArgument = Annotated[Path, typer.Argument(metavar="CASE", help="The case file.", show_default=False)]
SetOption = Annotated[
    list[str] | None, typer.Option("--set", metavar="KEY=VALUE", help='Override a key, as in "wall.height=12 ft".')
]
UnitsOption = Annotated[
    Units | None, typer.Option(case_sensitive=False, help="Units of the output; by default those of the case.")
]
OutOption = Annotated[Path | None, typer.Option(metavar="DIR", help="The folder to write to.")]
JsonOption = Annotated[bool, typer.Option("--json", help="Print only the result, as JSON.")]
MethodOption = Annotated[SearchMethod, typer.Option(case_sensitive=False, help="How to search.")]
SeedOption = Annotated[int, typer.Option(help="For ga, nsga2 and de. One seed gives one result.")]


def read_source(case: Path, settings: list[str] | None, units: Units | None) -> Source:
    return source_of(case, dict(map(parse_setting, settings or [])), units and units.value)
