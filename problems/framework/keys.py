"""The keys of a kind of case, as data: for the schema, the manual, messages and studies."""

from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from typing import Any, NamedTuple, get_args

from pydantic.fields import FieldInfo

from optimizer.units import Unit
from problems.framework.fields import Parsed, Section
from problems.framework.usual_range import usual_ranges


class Key(NamedTuple):
    name: str  # as the manual writes it: soil.layers[].thickness
    field: FieldInfo
    table: type[Section] | None  # what the key holds, alone or in a list
    parsed: Parsed | None
    usual: str
    is_used: bool  # False for a key of a shared table that this structure accepts and does not read

    @property
    def unit(self) -> Unit | None:
        return self.parsed.unit if self.parsed else None

    @property
    def is_list(self) -> bool:
        return "list[" in str(self.field.annotation)


@cache
def keys_of(table: type[Section]) -> Mapping[tuple[str, ...], Key]:
    """Every key, with those of inner tables, by its path without the positions in lists."""
    return dict(_keys(table))


def key_at(table: type[Section], path: Iterable[str | int]) -> Key | None:
    return keys_of(table).get(tuple(part for part in path if isinstance(part, str)))


def _keys(table: type[Section]) -> Iterator[tuple[tuple[str, ...], Key]]:
    for name, field in table.model_fields.items():
        parsed = next((extra for extra in field.metadata if isinstance(extra, Parsed)), None)
        usual = table.usual.get(name, parsed.usual) if parsed else ""
        key = Key(name, field, _table_in(field.annotation), parsed, usual, table.uses((name,)))
        yield (name,), key
        for below, inner in keys_of(key.table).items() if key.table else ():
            path = (name, *below)
            yield (
                path,
                inner._replace(
                    name=f"{name}{'[]' if key.is_list else ''}.{inner.name}",
                    usual=inner.usual and table.usual.get(below[-1], inner.usual),
                    is_used=inner.is_used and table.uses(path),
                ),
            )


def _table_in(annotation: Any) -> type[Section] | None:
    if isinstance(annotation, type) and issubclass(annotation, Section):
        return annotation
    return next(filter(None, map(_table_in, get_args(annotation))), None)


def is_usual(table: Section, name: str) -> bool:
    """Whether a key that holds a plain quantity is within its usual range."""
    return any(usual.holds(getattr(table, name)) for usual in usual_ranges(keys_of(type(table))[name,].usual))
