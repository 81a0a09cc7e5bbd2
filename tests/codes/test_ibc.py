"""IBC 2021, Chapter 18."""

from math import sqrt

import pytest

from optimizer.units import PCF, PSF
from problems.codes.ibc import embedment, soils
from tests.codes.worked import worked


@pytest.mark.parametrize("pounds", [1000, 30_000])
def test_a_free_pole_satisfies_equation_18_1(pounds):
    """A 2 ft pier in 200 psf/ft, pushed 10 ft up. The larger load needs more than 12 ft."""
    d = embedment.free_depth(pounds, pounds * 120, 200 * PCF, 24) / 12
    A = 2.34 * pounds / (200 * min(d, 12) / 3 * 2)
    assert (d > 12) == (pounds > 1000)
    assert d == pytest.approx(0.5 * A * (1 + sqrt(1 + 4.36 * 10 / A)))


test_values = worked(
    (embedment.constrained_depth, 120e3, 200 * PCF, 24, 12 * (4.25 * 10_000 / 400) ** (1 / 3)),
    (embedment.constrained_depth, 12e6, 200 * PCF, 24, 12 * sqrt(4.25e6 / 4800)),
    (lambda: [row.bearing / PSF for row in soils.TABLE_1806_2.values()], [12_000, 4000, 3000, 2000, 1500]),
    (lambda: [row.lateral / PCF for row in soils.TABLE_1806_2.values()], [1200, 400, 200, 150, 100]),
    (lambda: soils.DEEPEST_INCREASE, 180),
    (soils.shaft_friction, 1500 * PSF, 250 * PSF),
    (soils.shaft_friction, 4000 * PSF, 500 * PSF),
)
