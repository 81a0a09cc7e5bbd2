"""Finds the values of a case that lie outside their keys' usual ranges, and names the likely mistake."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import lru_cache
from typing import Any, NamedTuple

from optimizer.errors import InputError
from optimizer.units import FOOT, METRIC_TONS, PCF, System, Unit, has_doubtful_ton, size_of, split_quantity
from problems.framework.case_file import CaseFile
from problems.framework.fields import FLUID_PRESSURES, LARGEST_COEFFICIENT, HeightPressure, Section, SpanLimit
from problems.framework.keys import key_at
from problems.framework.usual_range import UsualRange, usual_ranges
from studies.cases.paths import KeyPath, join_key, leaves

PER_FOOT_OF_HEIGHT = UsualRange("1 to 150 psf")  # the 8 of "8H psf"
SPAN_DIVISORS = (10, 5000)  # the 360 of "L/360"
LISTED_ROWS = 3  # of one column, as a slip in a table's heading reaches every row


class Stated(NamedTuple):
    """One quantity of a case."""

    path: KeyPath
    text: str
    usual: str
    value: SpanLimit | HeightPressure | None  # once validated, if it may be a share of a span or a height

    @property
    def column(self) -> KeyPath:
        return tuple(part for part in self.path if isinstance(part, str))


def slip_warnings(inputs: CaseFile, raw: Mapping[str, Any]) -> list[str]:
    """A warning for each unusual value. Raises for a value that no real job has."""
    system = inputs._system
    warnings: dict[KeyPath, list[str]] = {}
    faults: dict[KeyPath, list[str]] = {}
    for stated in _stated(type(inputs), inputs, raw, (), system):
        try:
            for warning in _findings(stated, system):
                warnings.setdefault(stated.column, []).append(warning)
        except InputError as error:
            faults.setdefault(stated.column, []).extend(error.faults)
    if faults:
        raise InputError(*_first_rows(faults))
    return _first_rows(warnings)


@lru_cache(maxsize=4096)  # A study states the same quantities at every point.
def _findings(stated: Stated, system: System) -> tuple[str, ...]:
    return (*_outside_range(stated), *_metric_ton(stated, system))


def with_slips(error: InputError, model: type[CaseFile], raw: Mapping[str, Any]) -> InputError:
    """Adds the unusual values that a refusal does not name, since a slip in one key often breaks another's rule."""
    found: list[str] = []
    for path, text in leaves(raw):
        key = key_at(model, path)
        if key and isinstance(text, str) and join_key(path) not in dict(error.pairs):
            try:
                found += _outside_range(Stated(path, text, key.usual, None))
            except InputError as impossible:
                found += impossible.faults
    return InputError(*error.pairs, *found[:LISTED_ROWS])


def _first_rows(by_column: Mapping[KeyPath, list[str]]) -> list[str]:
    lines = []
    for column, found in by_column.items():
        lines += found[:LISTED_ROWS]
        if len(found) > LISTED_ROWS:
            lines.append(f"{join_key(column)}: {len(found) - LISTED_ROWS} more entries are like those.")
    return lines


def _stated(model: type[CaseFile], section: Any, raw: Any, path: KeyPath, system: System) -> Iterator[Stated]:
    if isinstance(section, list | tuple) and len(section) == 1 and isinstance(raw, Mapping):
        yield from _stated(model, section[0], raw, path, system)  # one table, where a list of them may stand
    elif isinstance(section, list | tuple):
        for index, entry in enumerate(section):
            given = raw[index] if isinstance(raw, list | tuple) and index < len(raw) else None
            yield from _stated(model, entry, given, (*path, index), system)
    elif isinstance(section, Section):
        stated = section.model_fields_set
        for name, value in [pair for pair in vars(section).items() if pair[0] in stated]:
            given = raw.get(name) if isinstance(raw, Mapping) else None
            key = key_at(model, (*path, name))
            if not (key and (key.unit or key.usual)):
                yield from _stated(model, value, given, (*path, name), system)
                continue
            if given is None and isinstance(value, float) and (unit := key.unit):  # a table's cell
                given = _as_text(value, unit, system)
            share = value if isinstance(value, SpanLimit | HeightPressure) else None
            for below, text in leaves(given):
                if isinstance(text, str) and "step" not in below:
                    yield Stated((*path, name, *below), text, key.usual, share)


def _as_text(value: float, unit: Unit, system: System) -> str:
    return f"{unit.convert(value, system):.6g} {unit.label(system)}"


def _outside_range(stated: Stated) -> Iterator[str]:
    key = join_key(stated.path)
    value = stated.value
    if isinstance(value, SpanLimit) and value.share:
        if not SPAN_DIVISORS[0] <= 1 / value.share <= SPAN_DIVISORS[1]:
            usual_limits = " to ".join(f"L/{divisor:,}" for divisor in SPAN_DIVISORS)
            yield f'{key} is "{stated.text}", outside its usual range of {usual_limits}. Check the number.'
    elif isinstance(value, HeightPressure) and value.per_height:
        finding = f"outside its usual range of {PER_FOOT_OF_HEIGHT.text} for each foot of height"
        yield from _warn_or_refuse(stated, PER_FOOT_OF_HEIGHT, value.per_height * FOOT, f"{finding}. Check the unit.")
    else:
        for usual, number, unit in _quantities(stated):
            if not usual.holds(number * size_of(unit)):
                finding = f"outside its usual range of {usual.text}. {_likely_slip(stated, usual, number, unit)}"
                yield from _warn_or_refuse(stated, usual, number * size_of(unit), finding)


def _quantities(stated: Stated) -> list[tuple[UsualRange, float, str]]:
    """The range that the text falls under, with its number and unit. Empty for a word, such as "continuous"."""
    with suppress(ValueError):
        number, unit = split_quantity(stated.text)
        return [(usual, number, unit) for usual in usual_ranges(stated.usual) if usual.measures(unit)]
    return []


def _warn_or_refuse(stated: Stated, usual: UsualRange, value: float, finding: str) -> Iterator[str]:
    if usual.is_impossible(value):
        raise InputError(f'{join_key(stated.path)}: no real job has "{stated.text}", which is far {finding}')
    if not usual.holds(value):
        yield f'{join_key(stated.path)} is "{stated.text}", {finding}'


def _likely_slip(stated: Stated, usual: UsualRange, number: float, unit: str) -> str:
    if stated.path[-1] in FLUID_PRESSURES and abs(number) < LARGEST_COEFFICIENT and size_of(unit) <= 10 * PCF:
        return f"If {number:g} is a coefficient, multiply it by the soil's unit weight."
    if isinstance(stated.value, SpanLimit) and (share := SpanLimit.likely_share(number)):
        return f'Was "{share}" meant?'
    return usual.likely_slip(stated.text) or "Check the number and its unit."


def _metric_ton(stated: Stated, system: System) -> Iterator[str]:
    if has_doubtful_ton(stated.text, system):
        yield f'{join_key(stated.path)} is "{stated.text}", which is {METRIC_TONS}.'
