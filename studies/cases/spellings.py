"""Applies the table of aliases to keys and to whole cases."""

import re
from collections.abc import Iterator, Mapping
from functools import cache, lru_cache
from typing import Any, NamedTuple

from optimizer.errors import InputError
from problems.framework.aliases import ALIASES, Alias
from problems.framework.keys import keys_of
from problems.framework.registry import problem_class
from studies.cases.paths import KeyPath, join_key, put, value_at


class Respelled(NamedTuple):
    raw: Mapping[str, Any]  # with the manual's keys
    written: Mapping[str, str]  # the user's spelling of each key that changed

    def as_written(self, text: str) -> str:
        """A message with the user's own spellings."""
        for key, spelling in self.written.items():
            text = re.sub(rf"(?<![\w.]){re.escape(key)}(?!\w)", spelling, text)
        return text


@cache
def aliases_of(problem: str) -> list[Alias]:
    """The aliases whose key the problem has."""
    keys = keys_of(problem_class(problem).Case)
    patterns = ((alias, alias.key.split(".*.")) for alias in ALIASES if alias.problem in ("", problem))
    return [
        alias
        for alias, parts in patterns
        if tuple(parts[0].split(".")) in keys and (len(parts) == 1 or any(path[-1] == parts[1] for path in keys))
    ]


def _swapped(path: KeyPath, old: str, new: str) -> KeyPath | None:
    """The path under the pattern `new`, if it fits the pattern `old`."""
    parts = old.split(".")
    if len(parts) != len(path) or any(part not in ("*", name) for part, name in zip(parts, path, strict=True)):
        return None
    return tuple(path[at] if part == "*" else part for at, part in enumerate(new.split(".")))


def current_key(problem: str, path: KeyPath) -> KeyPath:
    return next(filter(None, (_swapped(path, alias.spelling, alias.key) for alias in aliases_of(problem))), path)


@lru_cache(maxsize=1024)  # A study sets the same keys at every point.
def spellings(problem: str, path: KeyPath) -> tuple[KeyPath, ...]:
    """Every way to write the same key."""
    key = current_key(problem, path)
    return (key, *filter(None, (_swapped(key, alias.key, alias.spelling) for alias in aliases_of(problem))))


def respelled(problem: str, raw: Mapping[str, Any]) -> Respelled:
    written: dict[str, str] = {}
    tables = problem_class(problem).Case.model_fields
    for alias in aliases_of(problem):
        for path in list(_paths(raw, alias.spelling.split("."))):
            key = current_key(problem, path)
            if value_at(raw, key) is not None:
                other = written.get(join_key(key), join_key(key))
                raise InputError((join_key(path), f"gives {other} a second time; keep one"))
            value = value_at(raw, path)
            try:
                raw = put(put(raw, path, None), key, alias.convert(value) if alias.convert else value)
            except ValueError:
                fix = "must be true or false" if alias.convert else f"needs [{key[0]}] to be a table"
                raise InputError((join_key(path), f"{fix}; it is {value!r:.60}")) from None
            if not (path[0] in tables or raw[str(path[0])]):
                raw = put(raw, path[:1], None)
            if not alias.convert:
                written[join_key(key)] = join_key(path)
    return Respelled(raw, written)


def _paths(tree: Any, pattern: list[str], path: KeyPath = ()) -> Iterator[KeyPath]:
    """The case's paths that fit a pattern."""
    if not pattern:
        yield path
    elif pattern[0] == "*" and isinstance(tree, Mapping | list):
        for name, branch in tree.items() if isinstance(tree, Mapping) else enumerate(tree):
            yield from _paths(branch, pattern[1:], (*path, name))
    elif isinstance(tree, Mapping) and pattern[0] in tree:
        yield from _paths(tree[pattern[0]], pattern[1:], (*path, pattern[0]))
