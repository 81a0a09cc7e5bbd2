"""A report's steps come from the clauses themselves.

In a search, `@clause` only calls the function. While one design is being printed, it runs the same source with a
note taken after each assignment and return, so the formula printed is the formula computed.
"""

import ast
import inspect
import textwrap
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from functools import cache, wraps
from typing import Any, ParamSpec, TypeVar

from optimizer.kinds import Array
from optimizer.units import RATIO, Unit

Arguments = ParamSpec("Arguments")
Value = TypeVar("Value")


@dataclass(frozen=True)
class Line:
    """A line of a clause as it ran. `formula.py` turns it into text."""

    symbol: str
    value: Array
    unit: Unit
    source: str
    expression: ast.expr | None = None  # None for a value that a solver found
    names: Mapping[str, Any] | None = None  # what the expression could see
    units: Mapping[str, Unit] | None = None


_sheet: ContextVar[list[Line] | None] = ContextVar("sheet", default=None)


def recording() -> bool:
    return _sheet.get() is not None


@contextmanager
def record() -> Iterator[list[Line]]:
    """Collects the lines of the clauses that run inside."""
    sheet: list[Line] = []
    token = _sheet.set(sheet)
    try:
        yield sheet
    finally:
        _sheet.reset(token)


@contextmanager
def unrecorded() -> Iterator[None]:
    """Keeps a solver's trials off the sheet."""
    token = _sheet.set(None)
    try:
        yield
    finally:
        _sheet.reset(token)


def given(symbol: str, value: Value, unit: Unit, source: str) -> Value:
    """Puts a value that has no formula (a root, a look-up) on the sheet, and returns it."""
    if (sheet := _sheet.get()) is not None:
        sheet.append(Line(symbol, value, unit, source))
    return value


def clause(symbol: str, source: str = "") -> Callable[[Callable[Arguments, Value]], Callable[Arguments, Value]]:
    """Marks a module-level function whose lines a report prints. `symbol` names what it returns.

    Annotate the arguments, the result and each local with `optimizer.kinds`.
    tests/problems/test_printed_steps.py refuses any syntax that a step cannot show.
    """

    def mark(function: Callable[Arguments, Value]) -> Callable[Arguments, Value]:
        @wraps(function)
        def run(*args: Arguments.args, **kwargs: Arguments.kwargs) -> Value:
            if _sheet.get() is None:
                return function(*args, **kwargs)
            return _noting(function, symbol, source)(*args, **kwargs)

        run.symbol = symbol  # type: ignore[attr-defined]
        return run

    return mark


def unit_in(annotation: Any) -> Unit | None:
    found = (getattr(extra, "unit", extra) for extra in getattr(annotation, "__metadata__", ()))
    return next((unit for unit in found if isinstance(unit, Unit)), None)


@cache
def _noting(function: Any, symbol: str, source: str) -> Any:
    """The function compiled again, with its annotated assignments and its returns passed through `note`."""
    tree = ast.parse(textwrap.dedent(inspect.getsource(function)))
    definition = tree.body[0]
    assert isinstance(definition, ast.FunctionDef)
    definition.decorator_list = []
    units = {name: unit for name, hint in inspect.get_annotations(function).items() if (unit := unit_in(hint))}
    lines: list[tuple[str, Unit, ast.expr]] = []

    def note(number: int, value: Array, local_names: dict[str, Any]) -> Array:
        name, unit, expression = lines[number]
        if (sheet := _sheet.get()) is not None:
            sheet.append(Line(name, value, unit, source, expression, function.__globals__ | local_names, units))
        return value

    for node in list(ast.walk(definition)):
        if isinstance(node, ast.Return) and node.value:
            lines.append((symbol, units.get("return", RATIO), node.value))
        elif isinstance(node, ast.AnnAssign) and node.value and isinstance(node.target, ast.Name):
            units[node.target.id] = unit_in(eval(ast.unparse(node.annotation), function.__globals__)) or RATIO
            lines.append((node.target.id, units[node.target.id], node.value))
        else:
            match node:
                case ast.Assign(targets=[ast.Name(id=name)], value=ast.Call(ast.Name("given"), [_, _, kind, _])):
                    units[name] = eval(ast.unparse(kind), function.__globals__)
            continue
        node.value = ast.parse(f"_note({len(lines) - 1}, ({ast.unparse(node.value)}), locals())", mode="eval").body
    scope = function.__globals__ | {"_note": note}
    exec(compile(ast.fix_missing_locations(tree), inspect.getfile(function), "exec"), scope)
    return scope[definition.name]
