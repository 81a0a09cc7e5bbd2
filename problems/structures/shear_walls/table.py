"""Reads a building's walls from a table, whose columns are the keys of a wall's model."""

from typing import TypeVar, get_args

from pydantic import BaseModel, ValidationInfo

from catalogs.headings import NAME, Vocabulary, words
from catalogs.table import BLANKS, Table
from problems.framework.fields import named_file
from problems.framework.tables import entry, in_row, is_bystander, opened, positions, refuse_lookalikes

MAX_WALLS = 120
STACKING = {"on", "below", "under", "over", "above", "stack", "stacks", "stacked", "supported"}
Row = TypeVar("Row", bound=BaseModel)


def slug(name: str) -> str:
    """A name as it stands in a key of [design]."""
    return "_".join(words(name))


def read_walls(name: str, info: ValidationInfo, model: type[Row]) -> list[Row]:
    """A `model` for each row of the table that a case names."""
    fields = model.model_fields
    vocabulary = Vocabulary(
        key_of=lambda heading: slug(heading) if slug(heading) in fields else "",
        is_essential=lambda key: key in ("length", "direction", "tributary_area"),
        texts=[key for key, field in fields.items() if str in (field.annotation, *get_args(field.annotation))],
    )
    with opened(named_file(name, info), vocabulary, info.context) as table:
        refuse_lookalikes(table, fields, lambda at: _meant_for(table, at))
        if not table.rows:
            raise ValueError("has no rows; add one for each wall")
        if len(table.rows) > MAX_WALLS:
            raise ValueError(f"has more than {MAX_WALLS} walls; split the building")
        return [_wall(table, line, model, vocabulary) for line in table.rows]


def _meant_for(table: Table, at: int) -> str | None:
    """The key that a column of text may be meant for: what a wall stands on is the one that could be missed."""
    given = positions(table)
    said = set(words(table.headings[at].name))
    if NAME not in given:
        return NAME if said & {"mark", "wall", "id", "label"} else None
    others = {row[at] for row in table.rows.values() if row[at] != row[given[NAME]]}
    names_walls = bool(others & set(table.filled(given[NAME]))) and not any(map(str.isdecimal, others))
    is_placed = is_bystander(table.headings[at])  # walls are often named after their grid lines
    return "on" if "on" not in given and (said & STACKING or (names_walls and not is_placed)) else None


def _wall(table: Table, line: int, model: type[Row], vocabulary: Vocabulary) -> Row:
    keys: dict[str, str | float] = {}
    with in_row(line, {}):
        for heading, cell in zip(table.headings, table.rows[line], strict=True):
            is_text = heading.key in vocabulary.texts
            is_blank = cell.casefold() in BLANKS and not (is_text and cell.isalpha())  # a wall may be named NA
            if heading.key and not is_blank:
                keys[heading.key] = cell if is_text else entry(table, heading, cell)
        return model.model_validate(keys)
