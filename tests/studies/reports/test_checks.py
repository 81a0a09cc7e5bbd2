from optimizer.units import RATIO
from optimizer.worksheet.explain import Verdict
from optimizer.worksheet.expression import Number, Operation, Symbol
from optimizer.worksheet.formula import Step
from studies.reports.checks import workings

DEPTH = Step("d", Number("12", "in"), "to the bars")
COVER = Step("c", Number("3", "in"), "clear")
ARM = Step(
    "z",
    Number("10.8", "in"),
    "lever arm",
    Operation("×", Number("0.9"), Symbol("d")),
    Operation("×", Number("0.9"), DEPTH.value),
)


def check(kind, ratio, *steps):
    return Verdict(kind, kind, "", "", ratio, 1.0, RATIO, ratio, "", steps)


def sources(*checks):
    return [[equation.source for equation in working.equations] for working in workings(checks, "us", "member")]


def test_a_check_gets_the_steps_that_it_needs_from_a_rule_that_is_only_listed():
    assert sources(check("detailing", 0.5, DEPTH, COVER), check("strength", 0.5, ARM)) == [["to the bars", "lever arm"]]


def test_a_rule_that_fails_is_worked_out_and_a_later_check_refers_to_it():
    found = sources(check("detailing", 1.5, DEPTH, COVER), check("strength", 0.5, DEPTH, ARM))
    assert found == [["to the bars", "clear"], ["as in check 1", "lever arm"]]
