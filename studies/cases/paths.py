"""Dotted keys, and the nested tables that they point into."""

import re
from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache
from typing import Any

MAX_DEPTH = 8  # parts of a key
INDEX_DIGITS = 100  # Python refuses to make an int of thousands of digits
KeyPath = tuple[str | int, ...]


@lru_cache(maxsize=1024)
def split_key(dotted: str) -> KeyPath:
    parts = re.findall(r"[^.\[\]\s\"']+", dotted)
    return tuple(int(part) if part.isdecimal() and len(part) <= INDEX_DIGITS else part for part in parts)


def join_key(path: Iterable[str | int]) -> str:
    return "".join(f"[{part}]" if isinstance(part, int) else f".{part}" for part in path).removeprefix(".")


def leaves(tree: Any, path: KeyPath = ()) -> Iterator[tuple[KeyPath, Any]]:
    if isinstance(tree, Mapping | list):
        for name, branch in tree.items() if isinstance(tree, Mapping) else enumerate(tree):
            yield from leaves(branch, (*path, name))
    else:
        yield path, tree


def value_at(tree: Any, path: KeyPath) -> Any:
    """A key's value. None where the case has no such key."""
    try:
        for part in path:
            tree = tree[part]
    except (KeyError, IndexError, TypeError):
        return None
    return tree


def put(tree: Any, path: KeyPath, value: Any) -> Any:
    """A copy with one key set, or removed if the value is None."""
    if not path or len(path) > MAX_DEPTH:
        raise ValueError("is not a key; write one like wall.height")
    head = path[0]
    rest = path[1:]
    if isinstance(head, int):
        if not isinstance(tree, list) or head >= len(tree):
            raise ValueError(f"the case has no entry [{head}] there; entries count from 0")
        entries = list(tree)
        entries[head] = put(tree[head], rest, value) if rest else value
        return entries
    if not isinstance(tree, Mapping):
        raise ValueError(f'"{head}" cannot be set inside a value or a list; set the whole key, or one entry as [0]')
    changed = {**tree, head: put(tree.get(head, {}), rest, value) if rest else value}
    return {name: branch for name, branch in changed.items() if branch is not None}
