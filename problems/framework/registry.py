"""The problems by name. Each is imported only when a case asks for it."""

from importlib import import_module
from importlib.resources import files
from typing import Any

from catalogs.names import nearest, tokens
from optimizer.errors import InputError
from problems.framework.problem import Problem

PROBLEMS = {  # each folder of problems/structures, and the class in its problem.py
    "beam": "Beam",
    "column": "Column",
    "joist": "Joist",
    "shear_walls": "ShearWalls",
    "cantilever_wall": "CantileverWall",
    "soldier_pile": "SoldierPile",
    "driven_pile": "DrivenPile",
    "pier": "Pier",
    "solar_mount": "SolarMount",
    "pile_group": "PileGroup",
    "spread_footing": "SpreadFooting",
    "anchored_wall": "AnchoredWall",
    "base_plate": "BasePlate",
}


def problem_name(given: object) -> str:
    for name in PROBLEMS:
        if isinstance(given, str) and tokens(given) == tokens(name):
            return name
    near = nearest(str(given), PROBLEMS, 1) if given else []
    fault = (
        "is missing" if given is None else f'"{given}" is not known' + "".join(f' (did you mean "{n}"?)' for n in near)
    )
    raise InputError(f"problem: {fault}; give one of {', '.join(PROBLEMS)}")


def problem_class(name: object) -> type[Problem[Any]]:
    folder = problem_name(name)
    return getattr(import_module(f"..structures.{folder}.problem", __package__), PROBLEMS[folder])


def template_text(name: object) -> str:
    """What `substruct new` writes."""
    package = import_module(f"..structures.{problem_name(name)}", __package__)
    return files(package).joinpath("template.toml").read_text("utf-8")
