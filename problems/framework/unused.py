"""Warnings about keys that a case states and its analysis does not use."""

from collections.abc import Iterator
from functools import cache

from problems.framework.case_file import CaseFile
from problems.framework.fields import Section
from problems.framework.keys import keys_of

NOT_USED = " is not used: "


def unused(case: Section, reason: str, *keys: str) -> Iterator[str]:
    """A warning for each of these keys, such as `soil.layers[].py`, that the case gives a value of its own."""
    for key in keys:
        if _is_stated(case, key):
            yield f"{key}{NOT_USED}{reason}."


def unused_by_structure(case: CaseFile) -> Iterator[str]:
    """One warning for the keys of the shared tables that serve only other structures."""
    if stated := [name for name in _ignored_keys(type(case)) if _is_stated(case, name)]:
        yield f"Not used by {case.problem}: {', '.join(stated)}."


@cache
def _ignored_keys(model: type[CaseFile]) -> list[str]:
    keys = keys_of(model)
    return [key.name for path, key in keys.items() if not key.is_used and keys[path[:-1]].is_used]


def _is_stated(table: object, key: str) -> bool:
    if isinstance(table, list):
        return any(_is_stated(entry, key) for entry in table)
    name, _, rest = key.partition(".")
    name = name.removesuffix("[]")
    if not isinstance(table, Section) or name not in table.model_fields_set:
        return False
    return _is_stated(getattr(table, name), rest) if rest else is_changed(table, name)


def is_changed(table: Section, name: str) -> bool:
    """Whether the key holds anything but its default."""
    if name not in table.model_fields_set:
        return False
    key = keys_of(type(table))[name,]
    default = key.field.default
    if key.parsed and default is not None:
        default = key.parsed.parse(default, None)  # type: ignore[arg-type]
    return bool(getattr(table, name) != default)
