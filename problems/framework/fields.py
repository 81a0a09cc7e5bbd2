"""The building blocks of case files. A value is parsed here and is a plain float from then on."""

import math
import re
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field
from functools import cache, lru_cache
from pathlib import Path
from typing import Annotated, Any, ClassVar, Literal, get_args, get_origin

from pydantic import BaseModel, ConfigDict, Field, ValidationInfo, model_validator
from pydantic_core import core_schema

from catalogs.catalog import Catalog
from catalogs.headings import IGNORE
from catalogs.names import tokens
from catalogs.table import split_sheet
from catalogs.text import plain, refuse_escapes, refuse_outside
from optimizer.kinds import Array
from optimizer.units import FOOT, PRESSURE, SIZE, MissingUnit, Unit, size_of, split_quantity, system_of
from problems.framework.usual_range import usual_ranges

MAX_LAYERS = 500
SUGGESTED_UNITS = 3
MIN_DIVISOR = 50  # A limit of 360 is L/360, but one of 25 is in millimeters.
LARGEST_INCHES = 10  # of a limit on deflection
FLUID_PRESSURES = ("active", "passive", "at_rest")
LARGEST_COEFFICIENT = 12  # of earth pressure
STEEPEST_RUN = 6  # A slope typed as a number up to this may be the 2 of 2H:1V.


class Fault(ValueError):
    """Raised by a validator about a key below the one that it validates."""

    def __init__(self, key: str, message: str) -> None:
        super().__init__(message)
        self.key = key


class _OutOfBounds(ValueError):
    def __init__(self, text: str, fault: str) -> None:
        super().__init__(f'"{text}" {fault}')
        self.text = text


@dataclass
class Folder:
    """Where a case's relative paths start. Notes each file that the case names."""

    path: Path
    files: dict[str, Path] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)  # what the user should know of how those files were read
    columns: Mapping[str, str] = field(default_factory=dict)  # the case's [columns] table


def named_file(given: object, info: ValidationInfo) -> Path:
    """The file that a case names, and any `#sheet`. Read files through this, so that studies know of them."""
    if not isinstance(given, str) or not given or "\0" in given:
        raise ValueError("needs a file's path in quotes")
    refuse_escapes(given)
    folder = info.context or Folder(Path())
    path = folder.path / given.replace("\\", "/")
    try:
        refuse_outside(path)
    except ValueError as error:
        raise ValueError(f'"{given}" {error}') from None
    file, sheet = split_sheet(path)
    folder.files[given] = file.resolve()
    return file.absolute().with_name(f"{file.name}#{sheet}") if sheet else folder.files[given]


def column_map(raw: object, info: object = None) -> dict[str, str]:
    """The [columns] table. TOML and `--set` make nested tables of a heading with dots or spaces; this rejoins them."""
    if not isinstance(raw, Mapping):
        raise ValueError('must be a table, with lines such as "Retained height" = "wall.height"')
    found: dict[str, str] = {}
    for heading, target in raw.items():
        if isinstance(target, Mapping):
            found |= {f"{heading} {rest}": key for rest, key in column_map(target).items()}
        elif isinstance(target, str) and target.strip():
            found[str(heading)] = IGNORE if target.strip().casefold() == IGNORE else target.strip()
        else:
            raise Fault(str(heading), f'needs the key that this column sets, in quotes, or "{IGNORE}"')
    return found


@dataclass(frozen=True)
class Parsed:
    """An annotation whose function parses the key's raw value."""

    parse: Callable[[Any, ValidationInfo], Any]
    unit: Unit | None = None
    schema: Any = field(default_factory=lambda: {"type": "string"}, hash=False)
    usual: str = ""  # see usual_range.py; a key that takes two kinds of quantity joins two ranges with " or "
    catalog: str = ""  # the name of the catalog whose rows the key names
    rows: Callable[[], Catalog] | None = None  # that catalog, for a picker

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> core_schema.CoreSchema:
        is_optional = type(None) in get_args(source)
        return core_schema.with_info_plain_validator_function(
            lambda raw, info: None if raw is None and is_optional else self._parse(raw, info)
        )

    def _parse(self, raw: Any, info: ValidationInfo) -> Any:
        try:
            return self.parse(raw, info)
        except MissingUnit as error:
            raise self._advised(error, getattr(info, "field_name", None) or "") from None
        except _OutOfBounds as error:
            guesses = "".join(usual.likely_slip(error.text) for usual in usual_ranges(self.usual))
            raise ValueError(f"{error}. {guesses}" if guesses else str(error)) from None

    def _advised(self, error: MissingUnit, name: str) -> ValueError:
        """Some bare numbers are not quantities at all, and would be wrong with any unit after them."""
        number = error.number
        kind = error.kind
        if name in FLUID_PRESSURES and 0 < number < LARGEST_COEFFICIENT:
            return ValueError(f"{error}. If it is a coefficient, first multiply it by the soil's unit weight")
        if name.endswith("slope") and 1 <= number <= STEEPEST_RUN:
            angle = math.degrees(math.atan(1 / number))
            return ValueError(f'{number:g} has no unit; write an angle in quotes: {number:g}H:1V is "{angle:.1f} deg"')
        likely = [unit for usual in usual_ranges(self.usual) for unit in usual.likely_units(number, None)]
        if kind == SIZE:
            likely = [unit for unit in likely if unit in (kind.us, kind.si)] or likely
        return MissingUnit(number, kind, likely[:SUGGESTED_UNITS])

    def __get_pydantic_json_schema__(self, schema: Any, handler: Any) -> Any:
        return dict(self.schema)


def bounded(raw: object, unit: Unit, minimum: str | None, maximum: str | None, zero: bool) -> float:
    return (_bounded_text if isinstance(raw, str) else _bounded)(raw, unit, minimum, maximum, zero)


def _bounded(raw: object, unit: Unit, minimum: str | None, maximum: str | None, zero: bool) -> float:
    value = unit.parse(raw)
    if minimum is None and (value < 0 or (value == 0 and not zero)):
        raise ValueError(f'"{raw}" must be {"zero or more" if zero else "more than zero"}')
    if minimum and value < unit.parse(minimum):
        raise _OutOfBounds(str(raw), f"is too small; the minimum is {minimum}")
    if maximum and value > unit.parse(maximum):
        raise _OutOfBounds(str(raw), f"is too large; the maximum is {maximum}")
    return value


_bounded_text = lru_cache(maxsize=4096)(_bounded)  # A study states the same quantities at every point.


def positive(unit: Unit, maximum: str | None = None, *, usual: str = "") -> Parsed:
    return Parsed(lambda raw, _: bounded(raw, unit, None, maximum, zero=False), unit, usual=usual)


def nonnegative(unit: Unit, maximum: str | None = None, *, usual: str = "") -> Parsed:
    return Parsed(lambda raw, _: bounded(raw, unit, None, maximum, zero=True), unit, usual=usual)


def between(unit: Unit, minimum: str, maximum: str, *, usual: str = "") -> Parsed:
    return Parsed(lambda raw, _: bounded(raw, unit, minimum, maximum, zero=True), unit, usual=usual)


def signed(unit: Unit, *, usual: str = "") -> Parsed:
    return Parsed(lambda raw, _: unit.parse(raw), unit, usual=usual)


def key(description: str, default: Any = ..., **limits: Any) -> Any:
    """A key of a case file. Write the default as a user would; None makes the key optional."""
    return Field(default, description=description, **limits)


def table(description: str) -> Any:
    """A table that may be left out, because each of its keys has a default."""
    return Field(default_factory=dict, description=description)


@dataclass(frozen=True)
class HeightPressure:
    """A pressure: `160 psf`, or `8H psf` for each foot of height (each meter, with an SI unit)."""

    fixed: float = 0.0
    per_height: float = 0.0

    def at(self, height: Array) -> Array:
        return self.fixed + self.per_height * height

    @classmethod
    def parse(cls, raw: object, info: object = None) -> "HeightPressure":
        found = re.fullmatch(r"([\d.]+) ?[*x]? ?[Hh] ?(\D.*)?", plain(str(raw)))
        if not found:
            return cls(fixed=bounded(raw, PRESSURE, None, None, zero=True))
        if not found[2]:
            raise ValueError(f'"{raw}" has no unit; write "{found[1]}H psf" for each foot, or kPa for each meter')
        pressure = f"{found[1]} {found[2]}"
        return cls(per_height=PRESSURE.parse(pressure) / (size_of("m") if system_of(pressure) == "si" else FOOT))


@dataclass(frozen=True)
class SpanLimit:
    """A deflection limit: `1 in`, or a share of the span or height, as `L/360` or `H/100`."""

    fixed: float = 0.0
    share: float = 0.0

    def at(self, span: Array) -> Array:
        return self.fixed + self.share * span

    @classmethod
    def parse(cls, raw: object, info: object = None) -> "SpanLimit":
        found = re.fullmatch(r"(?:[LlHh]|span) ?/ ?(.+)", plain(str(raw)))
        if not found:
            cls._refuse_bare_number(raw)
            return cls(fixed=bounded(raw, SIZE, None, None, zero=False))
        divisor, rest = split_quantity(found[1])
        if rest or divisor < 1:
            raise ValueError(f'"{raw}" is not a limit; write it like "L/360" or "1 in"')
        return cls(share=1 / divisor)

    @staticmethod
    def likely_share(number: float) -> str:
        """Suggest `L/360` for 360 and for 0.00278. Empty for a number that is more likely a length."""
        divisor = 1 / number if 0 < number < 1 else number
        return f"L/{divisor:.0f}" if divisor >= MIN_DIVISOR else ""

    @classmethod
    def _refuse_bare_number(cls, raw: object) -> None:
        found = re.fullmatch(r"(?:1 ?[/:] ?(?=[1-9]\d))?(\d{0,5}\.?\d{1,12})", plain(str(raw)))
        if not found:
            return
        number = float(found[1])
        if share := cls.likely_share(number) if found[0] == found[1] else f"L/{number:g}":
            raise ValueError(f'{raw} has no unit; write "{share}" for a share of the span or height, in quotes')
        if number >= LARGEST_INCHES:
            raise ValueError(f'{raw} has no unit; write "{number:g} mm" in quotes, or a share of the span or height')


PressureByHeight = Annotated[HeightPressure, Parsed(HeightPressure.parse, PRESSURE, usual="5 to 3,000 psf")]
LimitBySpan = Annotated[SpanLimit, Parsed(SpanLimit.parse, SIZE, usual="0.05 to 12 in")]


class Section(BaseModel):
    """A table of a case file."""

    model_config = ConfigDict(extra="forbid", frozen=True, validate_default=True, allow_inf_nan=False, defer_build=True)

    shorthand: ClassVar[str] = ""  # the key that text stands for, where it is given in place of the table
    # A table that structures share accepts every key. Each structure's subclass lists the keys that it reads,
    # and may narrow their usual ranges, by the last part of the key.
    used: ClassVar[Collection[str]] = ()
    usual: ClassVar[Mapping[str, str]] = {}

    @classmethod
    def uses(cls, path: tuple[str, ...]) -> bool:
        """Whether the structure reads this key of the table, or of a table inside it."""
        return not cls.used or path[0] in cls.used

    @model_validator(mode="before")
    @classmethod
    def _forgive_spelling(cls, raw: Any) -> Any:
        """Choices among words match in any letter case and spacing."""
        if not isinstance(raw, dict):
            return {cls.shorthand: raw} if cls.shorthand and isinstance(raw, str) else raw
        words = _words(cls)
        # pydantic would take `true` for the number 1; as text it is refused.
        raw = {k: str(v).lower() if isinstance(v, bool) and k in _numeric(cls) else v for k, v in raw.items()}
        return {k: words[k].get(tokens(v), v) if k in words and isinstance(v, str) else v for k, v in raw.items()}


@cache
def _numeric(section: type[Section]) -> set[str]:
    hints = {name: {info.annotation, *get_args(info.annotation)} for name, info in section.model_fields.items()}
    return {name for name, kinds in hints.items() if kinds & {int, float} and bool not in kinds}


@cache
def _words(section: type[Section]) -> dict[str, dict[Any, str]]:
    found = {name: _literals(info.annotation) for name, info in section.model_fields.items()}
    return {name: {tokens(word): word for word in words} for name, words in found.items() if words}


def _literals(hint: Any) -> list[str]:
    if get_origin(hint) is Literal:
        return [word for word in get_args(hint) if isinstance(word, str)]
    return [word for part in get_args(hint) for word in _literals(part)]


def choice_named(text: str, hint: Any) -> str:
    """The choice that some text stands for, in its own spelling. Other text is unchanged."""
    return next((word for word in _literals(hint) if tokens(word) == tokens(text)), text)
