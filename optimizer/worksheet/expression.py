"""A formula as a tree. Its plain text and its typeset forms are all written from this, so they cannot disagree."""

from collections.abc import Iterator
from dataclasses import dataclass

SUM, PRODUCT, POWER, ATOM = range(4)  # how tightly a part binds
_BINDING = {"×": PRODUCT, "/": PRODUCT, "^": POWER}
_SUPERSCRIPTS = {"2": "²", "3": "³", "4": "⁴"}


@dataclass(frozen=True)
class Symbol:
    name: str


@dataclass(frozen=True)
class Phrase:
    """A condition in words."""

    words: str


@dataclass(frozen=True)
class Number:
    digits: str
    unit: str = ""


@dataclass(frozen=True)
class Negative:
    operand: "Expression"


@dataclass(frozen=True)
class Operation:
    sign: str  # + − × / ^, or a relation such as ≤
    left: "Expression"
    right: "Expression"


@dataclass(frozen=True)
class Call:
    name: str
    arguments: tuple["Expression", ...]


Expression = Symbol | Phrase | Number | Negative | Operation | Call


def binding(node: Expression) -> int:
    match node:
        case Number(digits, unit):
            return SUM if digits.startswith("-") else PRODUCT if unit else ATOM
        case Negative():
            return SUM
        case Operation(sign):
            return _BINDING.get(sign, SUM)
    return ATOM


def operand_bindings(sign: str) -> tuple[int, int]:
    """How tightly the left and the right operand must bind to go without parentheses."""
    own = _BINDING.get(sign, SUM)
    return (own + 1 if sign == "^" else own), (own + 1 if sign in "−/^" else own)


def text(node: Expression, tightness: int = SUM) -> str:
    """The formula on one line, in parentheses if it binds less tightly than `tightness`."""
    if binding(node) < tightness:
        return f"({text(node)})"
    match node:
        case Symbol(words) | Phrase(words):
            return words
        case Number(digits, unit):
            return f"{digits} {unit}".strip()
        case Negative(operand):
            return "−" + text(operand, PRODUCT)
        case Call(name, arguments):
            return f"{name}({', '.join(map(text, arguments))})"
    left, right = map(text, (node.left, node.right), operand_bindings(node.sign))
    if node.sign == "^":
        return left + _SUPERSCRIPTS.get(right, "^" + right)
    return f"{left} {node.sign} {right}"


def leaves(node: Expression) -> Iterator[Symbol | Phrase | Number]:
    match node:
        case Negative(operand):
            yield from leaves(operand)
        case Operation(_, left, right):
            yield from leaves(left)
            yield from leaves(right)
        case Call(_, arguments):
            for argument in arguments:
                yield from leaves(argument)
        case _:
            yield node
