"""The [design] table: a value fixes a variable; a list, a range or a family is searched."""

import json
from collections.abc import Collection
from functools import lru_cache
from pathlib import Path
from typing import Any

from pydantic import ValidationInfo

from catalogs.catalog import Catalog
from catalogs.names import suggestion
from catalogs.table import split_sheet
from optimizer.model.space import Interval, Numbers, Options
from optimizer.units import RATIO, SIZE, Unit
from problems.framework.catalog_source import CatalogSource
from problems.framework.fields import Fault, Folder, Parsed, bounded, named_file
from problems.framework.usual_range import UsualRange

USUAL_DEPTH = UsualRange("1 to 96 in")
_VALUE_LIST_OR_TABLE = {"type": ["string", "number", "array", "object"]}


def numbers(unit: Unit, zero: bool = False, maximum: str | None = None, *, usual: str = "") -> Parsed:
    """Annotates a variable that is a quantity. `zero` allows a value of zero."""
    return Parsed(lambda raw, _: _numbers(raw, unit, zero, maximum), unit, _VALUE_LIST_OR_TABLE, usual)


def counts(maximum: int, zero: bool = False) -> Parsed:
    """Annotates a variable that is a whole number."""

    def parse(raw: Any, _: ValidationInfo) -> Numbers:
        found = _numbers({"step": 1, **raw} if isinstance(raw, dict) else raw, RATIO, zero, str(maximum))
        if not isinstance(found, Numbers) or (found.values % 1).any():
            raise ValueError("needs whole numbers")
        return found

    return Parsed(parse, None, _VALUE_LIST_OR_TABLE)


def options(choices: CatalogSource) -> Parsed:
    """Annotates a variable that is a row of a catalog."""

    def parse(raw: Any, info: ValidationInfo) -> Options:
        spec = raw if isinstance(raw, dict) else {"names": raw}
        _refuse_unknown(spec, ("family", "max_depth", "names", "catalog"))
        path = named_file(spec["catalog"], info) if "catalog" in spec else None
        folder = info.context or Folder(Path())
        stock = _stock(choices, path, folder) if path else None
        found = _options(choices, json.dumps(spec, default=str), stock)
        if "max_depth" in spec and not USUAL_DEPTH.holds(SIZE.parse(spec["max_depth"])):
            given = spec["max_depth"]
            warning = f'design.{info.field_name}.max_depth is "{given}", outside its usual range of {USUAL_DEPTH.text}.'
            folder.notes.append(f"{warning} {USUAL_DEPTH.likely_slip(given)}".strip())
        return found

    return Parsed(parse, None, _VALUE_LIST_OR_TABLE, catalog=choices.name, rows=lambda: choices.catalog)


def steps(low: str, high: str, step: str, unit: Unit) -> Numbers:
    """A default range, written as a user would."""
    return Numbers.steps(unit.parse(low), unit.parse(high), unit.parse(step), unit)


def _refuse_unknown(spec: dict[str, Any], known: Collection[str]) -> None:
    for name in spec:
        if name not in known:
            guess = suggestion(name, known)
            raise Fault(name, f"unknown key; {guess}The keys here are {', '.join(known)}")


def _numbers(raw: Any, unit: Unit, zero: bool, maximum: str | None) -> Numbers | Interval:
    if not isinstance(raw, dict):
        listed = raw if isinstance(raw, list | tuple) else [raw]
        if not listed:
            raise ValueError("the list is empty; give at least one value, or leave the key out")
        return Numbers.of([bounded(item, unit, None, maximum, zero) for item in listed], unit)
    _refuse_unknown(raw, ("from", "to", "step"))
    ends = {}
    for name in dict.fromkeys(["from", "to", *raw]):
        try:
            ends[name] = bounded(raw[name], unit, None, maximum, zero and name != "step")
        except KeyError:
            raise Fault(name, "is missing; a range needs `from` and `to`") from None
        except ValueError as error:
            raise Fault(name, str(error)) from None
    if ends["to"] < ends["from"]:
        raise ValueError(f"the range from {raw['from']} to {raw['to']} is empty; make `to` at least `from`")
    if "step" in ends:
        return Numbers.steps(ends["from"], ends["to"], ends["step"], unit)
    return Interval(ends["from"], ends["to"], unit) if ends["to"] > ends["from"] else Numbers.of([ends["to"]], unit)


def _texts(raw: Any) -> list[str]:
    listed = raw if isinstance(raw, list) else [raw]
    if not listed:
        raise ValueError("the list is empty; give at least one name, or leave the key out")
    if not all(isinstance(item, str) for item in listed):
        raise ValueError("needs a name in quotes, a list of names, or a table such as { family = ... }")
    return listed


def _stock(choices: CatalogSource, path: Path, folder: Folder) -> Catalog:
    """A user's catalog. It is read once for each saved version, and gives its notes every time."""
    try:
        status = split_sheet(path)[0].stat()
    except OSError:
        return choices.own(path, folder)  # says what is wrong with the file
    catalog, notes = _saved_stock(choices, path, tuple(folder.columns.items()), (status.st_mtime_ns, status.st_size))
    folder.notes += notes
    return catalog


@lru_cache(maxsize=64)
def _saved_stock(
    choices: CatalogSource, path: Path, columns: tuple[tuple[str, str], ...], version: tuple[int, int]
) -> tuple[Catalog, tuple[str, ...]]:
    folder = Folder(path.parent, columns=dict(columns))
    return choices.own(path, folder), tuple(folder.notes)


@lru_cache(maxsize=1024)  # a sweep asks for the same options at every point
def _options(choices: CatalogSource, spec_json: str, catalog: Catalog | None) -> Options:
    spec = json.loads(spec_json)
    if "names" in spec:
        catalog = choices.pick(_texts(spec["names"]), catalog)
    if "family" in spec:
        catalog = choices.families(_texts(spec["family"]), catalog)
    catalog = choices.catalog if catalog is None else catalog
    if "max_depth" in spec:
        if choices.depth not in catalog.columns:
            raise Fault("max_depth", "does not apply to this variable; remove it")
        try:
            limit = SIZE.parse(spec["max_depth"])
        except ValueError as error:
            raise Fault("max_depth", str(error)) from None
        catalog = catalog.take(catalog[choices.depth] <= limit * (1 + 1e-9))
        if not len(catalog):
            raise Fault("max_depth", f"nothing is as shallow as {spec['max_depth']}; raise it")
    return Options(catalog)
