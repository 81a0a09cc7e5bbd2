"""What is typeset has the value of the formula that was computed."""

import math
import operator
import random
from xml.etree import ElementTree

import pytest

from optimizer.worksheet.expression import Call, Negative, Number, Operation, Symbol, text
from studies.reports.mathematics import LINE, SHORT, layout, mathml, pieces, symbol, width

VALUES = {"a": 1.3, "b": 0.7, "c": 2.9}
SIGNS = {"+": operator.add, "−": operator.sub, "×": operator.mul, "/": operator.truediv, "^": operator.pow}
FUNCTIONS = {"min": min, "max": max, "abs": abs, "√": math.sqrt, "∛": math.cbrt}


def random_expression(rng, depth):
    if not depth:
        return rng.choice([*map(Symbol, VALUES), Number("2"), Number("-1.5"), Number("1,200.5")])
    left, right = (random_expression(rng, rng.randint(max(depth - 2, 0), depth - 1)) for _ in range(2))
    return rng.choice(
        [
            *(Operation(sign, left, right) for sign in "+−××//"),
            Operation("^", left, Number("2")),
            Negative(left),
            Call(rng.choice(["min", "max"]), (left, right)),
            Call(rng.choice("√∛"), (Call("abs", (left,)),)),
        ]
    )


def value(node):
    match node:
        case Symbol(name):
            return VALUES[name]
        case Number(digits):
            return float(digits.replace(",", ""))
        case Negative(operand):
            return -value(operand)
        case Call(name, arguments):
            return FUNCTIONS[name](*map(value, arguments))
    return SIGNS[node.sign](value(node.left), value(node.right))


def as_read(box):
    """The box as Python. A product with no sign becomes `@`, which a reader takes before a slash."""
    parts = [as_read(part) for part in box.parts]
    match box.tag:
        case "mn":
            return box.text.replace(",", "").replace("−", "-")
        case "mspace":
            return "@"
        case "mfrac":
            return f"(({parts[0]})/({parts[1]}))"
        case "msup":
            return f"{parts[0]}**({parts[1]})"
        case "msqrt" | "mroot":
            return f"{'cbrt' if box.tag == 'mroot' else 'sqrt'}({parts[0]})"
        case "fence":
            return f"{'abs' if box.text == '||' else ''}({parts[0]})"
    return "".join(parts) or box.text.replace("−", "-").replace("×", "*")


def test_typeset_formulas_keep_their_value_however_they_break():
    rng = random.Random(0)
    broken = 0
    for _ in range(300):
        expression = random_expression(rng, rng.randint(1, 8))
        try:
            expected = value(expression)
        except ZeroDivisionError:
            continue
        line = pieces(layout(expression))
        assert max(map(width, line)) <= LINE + SHORT, text(expression)
        read = "".join(map(as_read, line)).replace("[", "(").replace("]", ")")
        if "|" in read:  # An opened pair of bars cannot be told from two.
            continue
        assert not any(f"/{name}@" in read for name in [*VALUES, "2"]), read
        names = VALUES | {"sqrt": math.sqrt, "cbrt": math.cbrt}
        assert eval(read.replace("@", "*"), names) == pytest.approx(expected, rel=1e-7, abs=1e-6), text(expression)
        broken += len(line) > 1
    assert broken > 10


@pytest.mark.parametrize(
    ("name", "markup"),
    [
        ("Mu", "<msub><mi>M</mi><mtext>u</mtext></msub>"),
        ("As,min", "<msub><mi>A</mi><mtext>s,min</mtext></msub>"),
        ("β 1", "<msub><mi>β</mi><mtext>1</mtext></msub>"),
        ("Fb′", "<msubsup><mi>F</mi><mtext>b</mtext><mo>′</mo></msubsup>"),
        ("√fc", "<msqrt><msub><mi>f</mi><mtext>c</mtext></msub></msqrt>"),
        ("Mn/Ω", "<mrow><msub><mi>M</mi><mtext>n</mtext></msub><mo>/</mo><mi>Ω</mi></mrow>"),
        ("arm", "<mtext>arm</mtext>"),
        ("to plane", "<mtext>to plane</mtext>"),
        ("FS", "<mtext>FS</mtext>"),
        ("<b>", "<mtext>&lt;b&gt;</mtext>"),
    ],
)
def test_a_name_is_a_letter_with_its_subscript_or_else_a_word(name, markup):
    assert mathml(symbol(name)) == markup


def test_a_quantity_keeps_its_unit_upright_and_inside_its_power():
    squared = Operation("/", Operation("^", Number("18", "in"), Number("2")), Number("6"))
    root = ElementTree.fromstring(mathml(layout(squared)))
    assert root.tag == "mfrac"
    assert [each.text for each in root.find("msup/mrow")] == ["(", "18\xa0in", ")"]
