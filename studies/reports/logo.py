"""The project's logo."""

from typing import NamedTuple

from catalogs.text import read_bytes
from optimizer.errors import InputError
from problems.framework.project import LOGO_MEGABYTES, Project


class Logo(NamedTuple):
    content: bytes
    format: str


def read_logo(project: Project) -> Logo | None:
    if not project.logo:
        return None
    try:
        content = read_bytes(project.logo, LOGO_MEGABYTES)
    except ValueError as error:
        raise InputError(f"project.logo: {error}") from None
    return Logo(content, "png" if content.startswith(b"\x89PNG") else "jpeg")
