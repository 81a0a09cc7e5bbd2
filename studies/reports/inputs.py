"""The inputs and the ranges of a case, as the report lists them."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from pydantic import BaseModel

from optimizer.model.space import Interval
from optimizer.units import System, system_of
from studies.cases.source import KeyPath, join_key
from studies.results.solved import Solved
from studies.results.wording import range_text

LISTED_ELSEWHERE = {"problem", "title", "units", "sweep", "design"}


class Input(NamedTuple):
    key: str
    value: str
    default: bool
    meaning: str


def inputs(table: BaseModel, raw: Mapping[str, Any], system: System, path: KeyPath = ()) -> Iterator[Input]:
    for name, field in type(table).model_fields.items():
        value, at = getattr(table, name), (*path, name)
        if (not path and name in LISTED_ELSEWHERE) or value is None or (isinstance(value, list | dict) and not value):
            continue
        written = raw.get(name, field.default)
        if isinstance(value, BaseModel):
            yield from inputs(value, written if isinstance(written, Mapping) else {}, system, at)
        elif isinstance(written, list) and written and isinstance(written[0], Mapping):
            for number, entry in enumerate(written):
                yield Input(join_key((*at, number)), _text(entry), False, "")
        else:
            text = _text(written if isinstance(written, str | int | float | list | Mapping) else value)
            unit = next((extra.unit for extra in field.metadata if getattr(extra, "unit", None)), None)
            if unit and isinstance(value, float) and system_of(text) not in (None, system):
                text = f"{unit.show(value, system)} ({text})"
            yield Input(join_key(at), text, name not in raw, field.description or "")


def _text(value: Any) -> str:
    if isinstance(value, Mapping):
        return ", ".join(f"{name} {_text(part)}" for name, part in value.items())
    if isinstance(value, list):
        return ", ".join(map(_text, value))
    return str(value).lower() if isinstance(value, bool) else str(value)


def ranges(solved: Solved) -> Iterator[Input]:
    for name, variable in solved.problem.variables.items():
        count = "continuous" if isinstance(variable, Interval) else f"{len(variable):,}"
        yield Input(name, range_text(solved, variable), solved.problem.has_default_range(name), count)
