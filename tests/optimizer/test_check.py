"""A check's shortcuts give what a division for each combination would."""

import math

import numpy as np
import pytest

from optimizer.model.check import Check

FIGURES = [-1.0, 0.0, 0.5, 1.0, 2.0, 3.0, 5.0, math.inf, math.nan]
COMBINATIONS = 3


def ratio_by_hand(demand, capacity, applies):
    """Negative where the check does not apply."""
    if not applies:
        return -1.0
    ratio = demand / capacity if capacity > 0 else math.nan
    return math.inf if math.isnan(ratio) else max(ratio, 0.0)


def random_checks(candidates):
    """Each with its ratios, by [combination, candidate]."""
    random = np.random.default_rng(0)
    shapes = [(), (candidates,), (COMBINATIONS, candidates)]
    for _ in range(2000):
        demand = random.choice(FIGURES, shapes[-1])
        capacity = random.choice(FIGURES, shapes[random.integers(3)])
        applies = True if random.random() < 0.3 else random.random(shapes[random.integers(3)]) < 0.7
        with np.errstate(all="ignore"):
            ratios = np.vectorize(ratio_by_hand)(demand, capacity, applies)
        yield Check("any", demand, capacity, applies=applies), ratios


@pytest.mark.parametrize("candidates", [1, 4])
def test_the_envelope_is_the_highest_ratio(candidates):
    for check, ratios in random_checks(candidates):
        assert check.envelope(1).tolist() == np.maximum(ratios.max(axis=0), 0).tolist(), check


def test_the_first_combination_with_the_highest_ratio_governs():
    for check, ratios in random_checks(1):
        assert check.governing() == (ratios.argmax(), ratios.max(), COMBINATIONS), check
