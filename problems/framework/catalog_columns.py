"""Which column of a user's catalog gives which property."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from catalogs.catalog import Catalog
from catalogs.headings import NAME, Heading, Vocabulary, words
from catalogs.names import nearest
from catalogs.table import Table
from optimizer.units import Unit, shown_as
from problems.framework.tables import note_columns, two_columns, unit_size, unused_columns

PRICE = "price"
NAMING = ("section", "shape", "size", "designation", "member", "model", "product", "aisc manual label", "label")
_PRICE_WORDS = {"price", "prices", "cost", "rate"}
_PRICE_QUALIFIERS = {"unit", "net", "list", "our", "quoted", "material", "steel", "purchase", "delivered", "usd"}
_YIELD = re.compile(r"(min(imum)? )?(f y|yield( (stress|strength|point))?( fy)?|fy (min|yield)|steel fy)")
_YIELD_RANGES = {"ksi": (24, 80), "MPa": (165, 690), "psi": (24_000, 100_000)}
# AISC's tables use both letter cases of these, for different properties.
_OTHER_CASE = {"b": "the flat width", "H": "the flexural constant"}


def price_unit(heading: Heading) -> str | None:
    """The unit of a column of prices, as in `Unit cost ($/LF)`, `Price per lb` or `$/ft`; None for another column."""
    found = re.fullmatch(r"(.*?)[ ,_]*(?:(?:\$|usd)? ?(?:/|\bper |_per_) ?(\w.*))?", heading.name.casefold())
    said, per = (set(words(found[1])), found[2]) if found else (set(), "")
    is_money = bool(re.search(r"\$|usd", f"{heading.name} {heading.unit}".casefold()))
    if said - _PRICE_WORDS - _PRICE_QUALIFIERS - {"each"} or not (said & _PRICE_WORDS or (is_money and per)):
        return None
    unit = heading.unit
    if per:
        unit = f"{unit if unit and '/' not in unit else 'USD'}/{per}"
    unit = re.sub(r"(?i)\b(lf|lin\.? ?ft)\b", "ft", re.sub(r"(?i)^(per |/)", "USD/", unit))
    return re.sub(r"(?i) ?(/| per )? ?\b(ea|each|pc|piece)\.?$", "", unit)


def _yield_unit(cells: Sequence[str]) -> str:
    """The one unit in which these could all be yield stresses, if there is one."""
    numbers = [float(cell) if re.fullmatch(r"\d+(\.\d\d?)?", cell) else 0 for cell in cells]
    fitting = (unit for unit, (low, high) in _YIELD_RANGES.items() if all(low <= n <= high for n in numbers))
    return next(fitting, "")


@dataclass(frozen=True)
class CatalogColumns:
    base: Catalog  # the rows that ship
    price_units: Sequence[Unit]

    @cached_property
    def vocabulary(self) -> Vocabulary:
        return Vocabulary(self._key_of, is_entry=self.base.__contains__, is_catalog=True, texts=(NAME, "family"))

    def _key_of(self, name: str) -> str:
        if name in self.base.columns:
            return name
        said = " ".join(words(name))
        if said == NAME or said in NAMING:
            return NAME
        if price_unit(Heading(name, name, "")) is not None:
            return PRICE
        if _YIELD.fullmatch(said) and "Fy" in self.base.columns:
            return "Fy"
        return next((column for column in self.base.columns if " ".join(words(column)) == said), "")

    def units_of(self, key: str) -> Sequence[Unit]:
        if key == PRICE:
            return self.price_units
        return [shown_as(self.base.units[key])] if key in self.base.units else []

    def examples(self, key: str) -> str:
        """A heading for each way in which the column may be measured, since only the user knows which."""
        return " or ".join(f'"{key} [{kind.us}]"' for kind in self.units_of(key))

    def namings(self, table: Table) -> list[int]:
        """The columns that may hold the names, the likeliest first."""
        if named := [at for at, heading in enumerate(table.headings) if heading.name.casefold() == NAME]:
            return named[:1]
        others = [at for at, heading in enumerate(table.headings) if at and heading.key == NAME]
        return [0, *(at for at in others if any(cell in self.base for cell in table.filled(at)))]

    def choose(self, table: Table, naming: int) -> dict[str, int]:
        """The position of each property's column. It spells out the unit of a price, and notes what is ignored."""
        claims: dict[str, list[int]] = {}
        hints: dict[int, str] = {}
        for at, heading in enumerate(table.headings):
            if heading.key == PRICE:
                table.headings[at] = heading = replace(heading, unit=price_unit(heading) or "")
            if heading.key == "Fy" and not heading.unit and (unit := _yield_unit(table.filled(at))):
                table.headings[at] = heading = replace(heading, unit=unit)
                table.notes.append(f'column "{heading.text}" has no unit, and is read in {unit}')
            if at == naming or heading.key in ("", NAME):
                continue
            if hint := self._objection(heading, table):
                hints[at] = hint
            else:
                claims.setdefault(heading.key, []).append(at)
        chosen = {key: self._best(key, table, places) for key, places in claims.items()}
        used = {naming: NAME} | {at: key for key, at in chosen.items()}
        for at in unused_columns(table, used):
            hints.setdefault(at, self._hint(table.headings[at], chosen))
        note_columns(table, used, hints)
        return chosen

    def _objection(self, heading: Heading, table: Table) -> str:
        """Why a column that is not headed with a property's own name cannot be taken for it."""
        if heading.mapped_to or heading.name == heading.key:
            return ""
        if heading.name in _OTHER_CASE:
            return self._other_case(heading, table)
        if heading.name.casefold() == heading.key.casefold():
            return ""
        wanted = self.units_of(heading.key)
        if heading.key == PRICE and not wanted:
            return "this variable takes its price from [prices]"
        if wanted and not (unit_size(heading.unit) and any(kind.accepts(heading.unit) for kind in wanted)):
            return f"to use it, head it with its unit, as in {self.examples(heading.key)}"
        return ""

    def _other_case(self, heading: Heading, table: Table) -> str:
        names = [other.name for other in table.headings]
        hint = f"in AISC's tables it is {_OTHER_CASE[heading.name]}, and not {heading.key}"
        if heading.key in names or heading.name == "H":
            return hint
        # A table that writes Ht as ht or HT does not tell its properties apart by letter case.
        if not any(other.key == "Ht" and other.name != "Ht" for other in table.headings):
            raise ValueError(
                f'column "{heading.text}" is ambiguous: {hint}. For the overall width, {heading.advice("B")}'
            )
        return ""

    @staticmethod
    def _best(key: str, table: Table, places: list[int]) -> int:
        """A mapped column, or one with the property's own name, is preferred to one with another name for it."""
        headings = table.headings
        mapped = [at for at in places if headings[at].mapped_to]
        exact = [at for at in places if headings[at].name.casefold() == key.casefold()]
        first, *rest = mapped or exact or places
        if rest:
            raise two_columns(key, headings[first], headings[rest[0]])
        return first

    def _hint(self, heading: Heading, chosen: dict[str, int]) -> str:
        """What an ignored column seems to be meant for."""
        said = set(words(heading.name))
        is_money = said & _PRICE_WORDS or re.search(r"\$|usd", heading.text.casefold())
        if heading.mapped_to or heading.key:
            return ""
        if is_money and self.price_units and PRICE not in chosen:
            unit = price_unit(replace(heading, name=PRICE)) or ""
            fits = unit_size(unit) and any(kind.accepts(unit) for kind in self.price_units)
            return f'to use it, head it "{PRICE} [{unit}]"' if fits else f"to use it, head it {self.examples(PRICE)}"
        if said & {"grade", "spec", "astm", "yield", "fy"} and "Fy" in self.base.columns and "Fy" not in chosen:
            return 'it does not set the yield stress; a column "Fy [ksi]" does'
        if not unit_size(heading.unit):
            return ""
        alike = [key for key in self.base.units if key not in chosen and self.units_of(key)[0].accepts(heading.unit)]
        return f"the columns in such a unit are {', '.join(nearest(heading.name, alike, 8) or alike)}" if alike else ""
