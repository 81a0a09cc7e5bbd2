"""Writes a line of a clause twice: in symbols, and with the numbers put in."""

import ast
import inspect
import re
import sys
from dataclasses import dataclass
from typing import Any

import numpy as np

from optimizer import units
from optimizer.model.space import Rows
from optimizer.units import RATIO, System, Unit, figure
from optimizer.worksheet.steps import Line, unit_in, unrecorded

_GREEK = {
    "alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "epsilon": "ε", "theta": "θ", "lambda": "λ", "mu": "μ",
    "nu": "ν", "pi": "π", "rho": "ρ", "sigma": "σ", "tau": "τ", "phi": "φ", "psi": "ψ", "omega": "Ω",
    "PHI": "φ", "OMEGA": "Ω",
}  # fmt: skip
_FUNCTIONS = {
    "minimum": "min",
    "maximum": "max",
    "sqrt": "√",
    "cbrt": "∛",
    "arctan": "atan",
    "arcsin": "asin",
    "log": "ln",
}
_FLAGS = {"is_i": "an I shape", "top": "a top bar", "stirrups": "with stirrups", "ties_count": "tied for shear"}
_UNIT_NAMES = {"INCH": "in", "FOOT": "ft", "POUND": "lb", "DEGREE": "deg", "YEAR": "yr"} | {
    name: name.lower() for name in ("PSI", "KSI", "KIP", "PLF", "PSF", "PCF", "MPH")
}
_SUM, _PRODUCT, _POWER, _ATOM = range(4)
_OPERATORS: dict[type, tuple[str, int]] = {
    ast.Add: (" + ", _SUM), ast.Sub: (" − ", _SUM), ast.Mult: (" × ", _PRODUCT), ast.Div: (" / ", _PRODUCT),
    ast.Pow: ("^", _POWER),
}  # fmt: skip
_RELATIONS: dict[type, tuple[str, str]] = {  # as it holds, and as it fails
    ast.Lt: ("<", "≥"), ast.LtE: ("≤", ">"), ast.Gt: (">", "≤"), ast.GtE: ("≥", "<"),
    ast.Eq: ("=", "≠"), ast.NotEq: ("≠", "="),
}  # fmt: skip


@dataclass(frozen=True)
class Step:
    symbol: str
    formula: str
    numbers: str
    result: str
    source: str
    condition: str = ""  # why this branch of the clause applies


class _NotOneNumber(Exception):
    """The value is a table or a curve, which a step cannot show."""


def pretty(name: str) -> str:
    """Write `phi_Mn` as `φ Mn`."""
    return " ".join(_GREEK.get(word, word) for word in name.strip("_").split("_"))


def write_step(line: Line, system: System, combination: int = 0, combinations: int = 1) -> Step | None:
    """The line under one of its load combinations; None if its value is no single number."""
    symbols, numbers = (_Writer(line, system, combination, combinations, numeric) for numeric in (False, True))
    try:
        result = line.unit.show(float(symbols.pick(line.value)), system)
    except (_NotOneNumber, TypeError, ValueError):
        return None
    if line.expression is None:
        return Step(pretty(line.symbol), "", "", result, line.source)
    if any(isinstance(node, ast.Lambda) for node in ast.walk(line.expression)):
        return None  # chooses among clauses, which have their own steps
    with unrecorded(), np.errstate(all="ignore"):
        formula = symbols.write(line.expression)[0]
        try:
            put_in = numbers.write(line.expression)[0]
        except _NotOneNumber:
            put_in = ""
    if formula == pretty(line.symbol):
        return None  # only hands on another clause's result
    formula, put_in = ("" if text == result else text for text in (formula, put_in))
    condition = " and ".join(dict.fromkeys(symbols.conditions))
    return Step(pretty(line.symbol), formula, "" if put_in == formula else put_in, result, line.source, condition)


class _Writer:
    def __init__(self, line: Line, system: System, combination: int, combinations: int, numeric: bool) -> None:
        self.names, self.units = dict(line.names or {}), line.units or {}
        self.system, self.numeric = system, numeric
        self.combination, self.combinations = combination, combinations
        self.conditions: list[str] = []

    def pick(self, value: Any) -> Any:
        array = np.asarray(value)
        if array.size == 1:
            return array.item()
        if array.size == len(array) == self.combinations:
            return array[self.combination].item()
        raise _NotOneNumber

    def value(self, node: ast.expr) -> Any:
        return eval(ast.unparse(node), self.names)  # a part of one of our own clauses, never a user's text

    def write(self, node: ast.expr) -> tuple[str, int]:
        """The text, and how tightly it binds."""
        match node:
            case ast.Constant(value=int() | float() as number):
                return figure(number, 6), _ATOM
            case ast.Name(id=name) if name in _UNIT_NAMES and self.names.get(name) == getattr(units, name):
                return f"1 {_UNIT_NAMES[name]}", _PRODUCT
            case ast.Name() | ast.Attribute():
                return self._name(node)
            case ast.BinOp() if type(node.op) in _OPERATORS:
                return self._operation(node)
            case ast.UnaryOp(op=ast.USub(), operand=operand):
                return "−" + self._bound(operand, _PRODUCT), _SUM
            case (
                ast.IfExp(test=test, body=yes, orelse=no)
                | ast.Call(func=ast.Attribute(attr="where"), args=[test, yes, no])
            ):
                return self._branch(test, yes, no)
            case ast.Call():
                return self._call(node)
        raise NotImplementedError(f"a step cannot show `{ast.unparse(node)}`")

    def _bound(self, node: ast.expr, tightness: int) -> str:
        text, binds = self.write(node)
        return text if binds >= tightness else f"({text})"

    def _holds(self, test: ast.expr) -> bool:
        try:
            return bool(self.pick(self.value(test)))
        except _NotOneNumber:
            return True

    def _branch(self, test: ast.expr, yes: ast.expr, no: ast.expr) -> tuple[str, int]:
        if not self.numeric:
            self.conditions += self._reasons(test)
        return self.write(yes if self._holds(test) else no)

    def _reasons(self, test: ast.expr) -> list[str]:
        """The parts of a condition that decide it, each as it holds."""
        holds = self._holds(test)
        match test:
            case ast.BinOp(op=ast.BitAnd() | ast.BitOr(), left=left, right=right):
                return [
                    reason for part in (left, right) if self._holds(part) == holds for reason in self._reasons(part)
                ]
            case ast.Call(func=ast.Attribute(attr="any"), args=[inner]):
                return self._reasons(inner)
            case ast.Compare(left=left, ops=[op], comparators=[right]):
                return [f"{self._bound(left, _SUM)} {_RELATIONS[type(op)][not holds]} {self._bound(right, _SUM)}"]
            case ast.Name(id=name) | ast.Attribute(attr=name):
                return [("" if holds else "not ") + _FLAGS.get(name, pretty(name.removeprefix("is_")))]
        raise NotImplementedError(f"a step cannot show the condition `{ast.unparse(test)}`")

    def _operation(self, node: ast.BinOp) -> tuple[str, int]:
        sign, binds = _OPERATORS[type(node.op)]
        left = self._bound(node.left, binds + (binds == _POWER))
        right = self._bound(node.right, binds + (not isinstance(node.op, ast.Add | ast.Mult)))
        if binds == _POWER and right in ("2", "3", "4"):
            return left + "²³⁴"[int(right) - 2], binds
        if isinstance(node.op, ast.Mult) and isinstance(node.left, ast.Constant) and re.fullmatch("1 [a-z]+", right):
            return left + right[1:], binds  # 12 × 1 in
        return left + sign + right, binds

    def _name(self, node: ast.Name | ast.Attribute) -> tuple[str, int]:
        name = node.id if isinstance(node, ast.Name) else node.attr
        if not self.numeric or name == "pi":
            return pretty(name), _ATOM
        if isinstance(node, ast.Name):
            return self._number(node, self.units.get(name) or _unit_of_constant(name, self.value(node)))
        return self._number(node, _unit_of_attribute(self.value(node.value), name))

    def _number(self, node: ast.expr, unit: Unit) -> tuple[str, int]:
        value = self.pick(self.value(node))
        if not isinstance(value, int | float):
            raise _NotOneNumber
        return unit.show(value, self.system), _SUM if value < 0 else _PRODUCT if unit.us else _ATOM

    def _call(self, node: ast.Call) -> tuple[str, int]:
        function = self.value(node.func)
        if symbol := getattr(function, "symbol", None):  # another clause, which has its own step
            unit = unit_in(inspect.get_annotations(function).get("return")) or RATIO
            return self._number(node, unit) if self.numeric else (pretty(symbol), _ATOM)
        name = ast.unparse(node.func).rpartition(".")[2]
        if node.keywords:
            raise NotImplementedError(f"a step cannot show the keywords of `{ast.unparse(node)}`")
        return f"{_FUNCTIONS.get(name, pretty(name))}({', '.join(self.write(each)[0] for each in node.args)})", _ATOM


def _unit_of_constant(name: str, value: Any) -> Unit:
    """A constant's unit, from its annotation in the module that defines it, which may not be the clause's own."""
    scopes = (getattr(module, "__dict__", {}) for module in list(sys.modules.values()))
    hints = (scope.get("__annotations__", {}).get(name) for scope in scopes if scope.get(name) is value)
    return next(filter(None, map(unit_in, hints)), RATIO)


def _unit_of_attribute(owner: Any, name: str) -> Unit:
    if isinstance(owner, Rows):
        return units.shown_as(owner.catalog.units.get(name, ""))
    hints = (inspect.get_annotations(kind).get(name) for kind in type(owner).__mro__)
    return next(filter(None, map(unit_in, hints)), RATIO)
