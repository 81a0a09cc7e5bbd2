"""Turns pydantic's errors into messages that name the key and the fix."""

import difflib
from collections.abc import Iterator, Mapping
from typing import Any, get_args

from pydantic import BaseModel, ValidationError

from optimizer.worksheet.steps import unit_in
from problems.framework.fields import Fault
from studies.cases.source import KeyPath, join_key

MAX_FAULTS = 50
_WANTED = {
    "model_type": "must be a table: a [heading] with keys below it",
    "dict_type": "must be a table: a [heading] with keys below it",
    "list_type": "must be a list, in square brackets",
    "string_type": "must be text, in quotes",
    **dict.fromkeys(("float_type", "float_parsing", "finite_number"), "must be a plain number, with no unit"),
    **dict.fromkeys(("int_type", "int_parsing", "int_from_float"), "must be a whole number"),
    **dict.fromkeys(("bool_type", "bool_parsing"), "must be true or false"),
}


def table_in(annotation: Any) -> type[BaseModel] | None:
    """The table that a key holds, alone or in a list."""
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        return annotation
    return next(filter(None, map(table_in, get_args(annotation))), None)


def table_at(model: type[BaseModel], path: KeyPath) -> type[BaseModel]:
    """The deepest table along a path."""
    for part in path:
        if part in model.model_fields:
            model = table_in(model.model_fields[str(part)].annotation) or model
    return model


def all_keys(model: type[BaseModel], path: KeyPath = ()) -> Iterator[KeyPath]:
    for name, field in model.model_fields.items():
        yield (*path, name)
        if inner := table_in(field.annotation):
            yield from all_keys(inner, (*path, name))


def value_keys(model: type[BaseModel], raw: Any, path: KeyPath = ()) -> Iterator[KeyPath]:
    """The keys that are not tables, with a position for each entry that `raw` has of a list of tables."""
    for name, field in model.model_fields.items():
        inner = table_in(field.annotation)
        given = raw.get(name) if isinstance(raw, Mapping) else None
        if not inner:
            yield (*path, name)
        elif isinstance(given, list):
            for position, each in enumerate(given):
                yield from value_keys(inner, each, (*path, name, position))
        elif isinstance(given, Mapping) or "list[" not in str(field.annotation):
            yield from value_keys(inner, given, (*path, name))


def describe(error: ValidationError, model: type[BaseModel]) -> list[str]:
    faults = []
    for item in error.errors()[:MAX_FAULTS]:
        path, cause = item["loc"], item.get("ctx", {}).get("error")
        if isinstance(cause, Fault):
            path = (*path, cause.key)
        if cause:
            message = str(cause)
        elif item["type"] == "extra_forbidden":
            message = _unknown(model, path)
        elif item["type"] == "missing":
            message = _missing(model, path)
        elif item["type"] == "too_long":
            message = f"has a length of {len(item['input']):,}; shorten it to at most {item['ctx']['max_length']:,}"
        else:
            wanted = _WANTED.get(item["type"], item["msg"].replace("Input should", "must"))
            message = f"{wanted}; it is {item['input']!r:.60}"
        faults.append(f"{join_key(path)}: {message}" if path else message)
    return faults


def _unknown(model: type[BaseModel], path: KeyPath) -> str:
    name, known = str(path[-1]).casefold(), list(table_at(model, path[:-1]).model_fields)
    elsewhere = [join_key(other) for other in all_keys(model) if other[-1] == name]
    guesses = (
        difflib.get_close_matches(name, known, 1, 0.8) or elsewhere or difflib.get_close_matches(name, known, 1, 0.5)
    )
    return (
        f'unknown key; did you mean "{guesses[0]}"?'
        if guesses
        else f"unknown key; the keys here are {', '.join(known)}"
    )


def _missing(model: type[BaseModel], path: KeyPath) -> str:
    field = table_at(model, path[:-1]).model_fields.get(str(path[-1]))
    if field is None:
        return "is missing; add it"
    unit = next((extra.unit for extra in field.metadata if getattr(extra, "unit", None)), unit_in(field.annotation))
    return f"is missing; add it{f' in a unit such as {unit.us} or {unit.si}' if unit else ''} ({field.description})"
