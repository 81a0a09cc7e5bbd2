"""The keys of every case."""

import re
from typing import Annotated, Any

from pydantic import BeforeValidator, PrivateAttr

from optimizer.model.model import Total
from optimizer.units import System
from problems.framework.carbon import Carbon
from problems.framework.fields import Parsed, Section, column_map, key, table
from problems.framework.project import Project


def _split_ids(raw: object) -> object:
    """A schedule's cell, or `--set`, gives them as one text."""
    return re.findall(r"[^\s,;]+", raw) if isinstance(raw, str) else raw


class CaseFile(Section):
    problem: str = key("The kind of structure")
    title: str = key("Printed at the top of the report", "")
    objective: Total = key("What the search minimizes", "cost")
    units: System | None = key("The units of the output; by default those that the case mostly uses", None)
    waive: Annotated[list[str], BeforeValidator(_split_ids)] = key(
        "Checks that are printed, but set aside on the engineer's judgment", []
    )
    project: Project = table("The title block")
    carbon: Carbon = table("Embodied carbon of the materials")
    columns: Annotated[dict[str, str], Parsed(column_map, schema={"type": "object"})] = table(
        'Your own headings of tables, each with the key that it sets, or "ignore"'
    )
    sweep: dict[str, Any] = table("Inputs that `substruct sweep` varies; other commands ignore it")
    design: Section = table("A value fixes a variable; a list, a range or a family is searched")

    _system: System = PrivateAttr("us")

    @property
    def system(self) -> System:
        """The units in which warnings, notes and labels quote figures."""
        return self.units or self._system
