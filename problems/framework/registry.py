"""The problems by name. Each is imported only when a case asks for it."""

from functools import cache
from importlib import import_module
from importlib.resources import files
from importlib.resources.abc import Traversable
from typing import Any

from catalogs.names import nearest, tokens
from optimizer.errors import InputError
from problems.framework.problem import Problem

_STRUCTURES = files(import_module("..structures", __package__))
PROBLEMS = tuple(sorted(each.name for each in _STRUCTURES.iterdir() if each.joinpath("template.toml").is_file()))


def problem_name(given: object) -> str:
    if isinstance(given, str) and given in PROBLEMS:
        return given
    for name in PROBLEMS:
        if isinstance(given, str) and tokens(given) == tokens(name):
            return name
    near = nearest(str(given), PROBLEMS, 1) if given else []
    fault = (
        "is missing" if given is None else f'"{given}" is not known' + "".join(f' (did you mean "{n}"?)' for n in near)
    )
    raise InputError(f"problem: {fault}; give one of {', '.join(PROBLEMS)}")


def problem_class(name: object) -> type[Problem[Any]]:
    """The class in the folder's problem.py that is named after the folder: `PileGroup` in `pile_group`."""
    return _class_in(problem_name(name))


@cache
def _class_in(folder: str) -> type[Problem[Any]]:
    return getattr(import_module(f"..structures.{folder}.problem", __package__), folder.title().replace("_", ""))


def template_text(name: object) -> str:
    """What `substruct new` writes."""
    return structure_file(name, "template.toml").read_text("utf-8")


def structure_file(name: object, file: str) -> Traversable:
    return _STRUCTURES.joinpath(problem_name(name)).joinpath(file)
