"""The [project] table, which fills the title block."""

import datetime
from pathlib import Path
from typing import Annotated

from pydantic import ValidationInfo

from catalogs.text import read_bytes
from problems.framework.fields import Parsed, Section, key, named_file

MAX_CHARACTERS = 200
LOGO_MEGABYTES = 5
IMAGE_SIGNATURES = (b"\x89PNG\r\n\x1a\n", b"\xff\xd8\xff")


def _text(raw: object, _: object) -> str:
    """TOML reads a bare date or number as such, and a title block prints it as text."""
    if isinstance(raw, bool) or not isinstance(raw, str | int | float | datetime.date):
        raise ValueError("needs text in quotes")
    if len(str(raw)) > MAX_CHARACTERS:
        raise ValueError(f"is too long for a title block; keep it to {MAX_CHARACTERS} characters")
    return str(raw)


def _logo(raw: object, info: ValidationInfo) -> Path:
    path = named_file(raw, info)
    if not read_bytes(path, LOGO_MEGABYTES).startswith(IMAGE_SIGNATURES):
        raise ValueError(f'"{raw}" is not a PNG or JPEG image; save the logo as one')
    return path


Text = Annotated[str, Parsed(_text, schema={"type": ["string", "number"]})]


class Project(Section):
    number: Text = key("The job's number", "")
    name: Text = key("The project's name", "")
    client: Text = key("Whom the calculations are for", "")
    address: Text = key("Of the site", "")
    engineer: Text = key("Who prepared the calculations", "")
    checker: Text = key("Who checked them", "")
    date: Text = key("Printed as it is written", "")
    revision: Text = key("Of the calculations", "")
    logo: Annotated[Path | None, Parsed(_logo)] = key("The path of a PNG or JPEG image", None)
