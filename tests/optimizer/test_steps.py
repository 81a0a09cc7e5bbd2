from typing import NamedTuple

import numpy as np
import pytest

from optimizer.cache import AnalysisCache
from optimizer.kinds import Array, Force, Length, Moment, Ratio, Stress
from optimizer.units import FOOT, INCH, KIP
from optimizer.worksheet.formula import write_step
from optimizer.worksheet.steps import clause, record
from problems.codes.aisc360.common import E


@clause("M", "statics")
def midspan_moment(P: Force, span: Length) -> Moment:
    arm: Length = np.where(span > 10 * FOOT, span / 4, (span - 1 * FOOT) / 4)
    return P * arm


@clause("F")
def half_modulus() -> Stress:
    return E / 2


def test_a_step_shows_the_branch_and_the_numbers_of_the_governing_combination():
    loads = np.array([[2 * KIP], [4 * KIP]])
    with record() as sheet:
        recorded = midspan_moment(loads, 9 * FOOT)
    assert recorded.tolist() == midspan_moment(loads, 9 * FOOT).tolist()
    arm, moment = (write_step(line, "us", 1, 2) for line in sheet)
    assert (arm.formula, arm.numbers, arm.condition) == ("(span − 1 ft) / 4", "(9 ft − 1 ft) / 4", "span ≤ 10 ft")
    assert (moment.formula, moment.numbers, moment.result) == ("P × arm", "4 kip × 2 ft", "8 kip*ft")
    assert write_step(sheet[1], "si", 1, 2).result == "10.85 kN*m"


def test_an_imported_constant_keeps_its_unit():
    with record() as sheet:
        half_modulus()
    assert write_step(sheet[0], "us").numbers == "29,000 ksi / 2"


class Pair(NamedTuple):
    total: np.ndarray
    both: np.ndarray


def test_per_distinct_solves_each_set_of_arguments_once():
    solved = []

    def solve(a, b):
        solved.extend(zip(a, b, strict=True))
        return Pair(a + b, np.stack([a, b]))

    cached, rng = AnalysisCache(solve), np.random.default_rng(0)
    for size in (3, 200, 50):
        a, b = rng.integers(5, size=(1, size)) * 1.5, rng.integers(30, size=(4, 1)) * 1.0
        found = cached(a, b)
        assert np.array_equal(found.total, a + b)
        assert np.array_equal(found.both, np.broadcast_arrays(a, b))
    assert len(solved) == len(set(solved))


@clause("psi")
def hook_factor(s: Length, db: Length, top: Array) -> Ratio:
    return np.where((s >= 6 * db) & (db < 1.5 * INCH), 1.0, np.where(top, 1.6, 1.3))


@pytest.mark.parametrize(
    ("s", "top", "reason"),
    [
        (6, True, "s ≥ 6 × db and db < 1.5 in"),
        (5, True, "s < 6 × db and a top bar"),
        (5, False, "s < 6 × db and not a top bar"),
    ],
)
def test_a_compound_condition_prints_the_parts_that_decide_it(s, top, reason):
    with record() as sheet:
        hook_factor(s * INCH, 1 * INCH, top)
    assert write_step(sheet[0], "us").condition == reason
