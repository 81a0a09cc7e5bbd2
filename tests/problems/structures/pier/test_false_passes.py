"""Piers that must not pass, and piers that must not fail."""

import math
import re

import pytest

import substruct
from optimizer.units import FOOT, KIP, PSF
from problems.codes.ibc import embedment
from problems.mechanics import rigid_pier
from tests.kit import case, check_figure, checks, ratios, value

SLENDER = {"shape": "round", "width": "18 in", "depth": "20 ft", "bars": "8-#7", "ties": "#3@6"}


def warning(result, words):
    return next((text for text in result.to_dict()["warnings"] if words in text), "")


def test_default_factored_loads_pair_the_wind_with_nine_tenths_of_the_weight():
    result = substruct.check(case("pier/default_axial"))
    assert result.status == "fail" and checks(result)["flexure"]["combination"] == "factored, 0.9D"
    assert ratios(result)["flexure"] == pytest.approx(1.12, abs=0.01)
    assert check_figure(result, "axial", "demand", "kip") == pytest.approx(40 / 0.6)


def test_a_stated_combination_is_also_tried_with_nine_tenths_of_the_weight():
    factored = {"axial": "66.7 kip", "shear": "5 kip", "moment": "141.7 kip*ft"}
    result = substruct.check(case("pier/default_axial", loads__factored=factored))
    assert ratios(result)["flexure"] == pytest.approx(1.12, abs=0.01) and warning(result, "derive_missing = false")
    alone = substruct.check(case("pier/default_axial", loads__factored=factored, loads__derive_missing=False))
    assert alone.status == "pass" and not warning(alone, "derive_missing")
    assert not warning(substruct.check(case("pier/square_ibc")), "derive_missing")
    assert warning(substruct.check(case("pier/default_axial", loads__derive_missing=False)), "is not used")


def test_a_pull_in_service_reaches_the_concrete():
    loads = {"service": {"axial": "-3 kip"}, "factored": {"axial": "4 kip"}}
    result = substruct.check(case("pier/friction_down", loads=loads))
    assert check_figure(result, "tension", "demand", "kip") == pytest.approx(3 / 0.6)


def test_default_factored_uplift_counts_on_nine_tenths_of_the_weight():
    """D = 3 and 0.6W - 0.6D = 2.3, so W = 6.83 and W - 0.9D = 4.13 kip."""
    result = substruct.check(case("pier/friction_down"))
    assert check_figure(result, "tension", "demand", "kip") == pytest.approx(4.133, abs=0.001)


def test_a_factored_load_that_is_left_out_is_not_taken_as_zero():
    result = substruct.check(case("pier/default_axial", loads__factored={"shear": "5 kip"}))
    default = substruct.check(case("pier/default_axial"))
    for name, unit in (("axial", "kip"), ("flexure", "kip*ft")):
        assert check_figure(result, name, "demand", unit) == pytest.approx(check_figure(default, name, "demand", unit))
    assert warning(result, "loads.factored.moment") and warning(result, "loads.factored.axial")


@pytest.mark.parametrize(
    ("keys", "kips"),
    [
        ({}, 0.25 * math.pi * 6),
        ({"soil__ignored_depth": "2 ft"}, 0.25 * math.pi * 4),
        ({"soil__side_friction": "50 psf"}, 1.5 * math.pi / 4),  # the base holds more
        ({"soil": {"material": "clay"}}, 1.5 * math.pi / 4),
    ],
)
def test_the_side_or_the_base_carries_the_load_and_never_both(keys, kips):
    result = substruct.check(case("pier/friction_down", **keys))
    assert ratios(result)["bearing"] == pytest.approx(3 / kips)
    assert keys or result.status == "pass"


@pytest.mark.parametrize("run", [substruct.check, substruct.size])
def test_rigidity_binds_a_check_and_a_search_alike(run):
    result = run(case("pier/square_ibc", design=SLENDER, soil__bearing="6 ksf"))
    assert result.status != "pass" and ratios(result)["rigidity"] == pytest.approx(20 / 15)
    result = run(case("pier/square_ibc", design=SLENDER, method__most_depth_ratio=14))
    assert ratios(result)["rigidity"] < 1 and warning(result, "p-y")


@pytest.mark.parametrize(
    ("kips", "limit", "depth"),
    [
        (1, 12, 6.768),  # under 12 ft the readings agree: d³ = 17.55 d + 191.3
        (1, 36, 6.768),
        (10, 12, 21.903),  # S1 = 800 psf, A = 14.625 ft
        (10, 36, 16.976),  # d³ = 175.5 d + 1,913
        (100, 36, 57.924),  # S1 = 2,400 psf, A = 48.75 ft
    ],
)
def test_both_readings_of_the_12_ft_limit(kips, limit, depth):
    """200 psf/ft on 2 ft, with the load 10 ft up."""
    found = embedment.free_depth(kips * KIP, kips * KIP * 10 * FOOT, 200 * PSF / FOOT, 2 * FOOT, limit * FOOT) / FOOT
    A = 2.34 * kips * 1000 / (200 * min(found, limit) / 3 * 2)
    assert found == pytest.approx(0.5 * A * (1 + math.sqrt(1 + 43.6 / A))) and found == pytest.approx(depth, rel=1e-4)


def test_the_newer_reading_is_a_key_and_is_named_where_it_does_nothing():
    old, new = (
        substruct.check(case("pier/square_ibc", design=SLENDER, soil__isolated_pole=False, method__depth_limit=reading))
        for reading in ("embedment", "pressure")
    )
    assert 12 < value(new, "required_depth", "ft") < value(old, "required_depth", "ft")
    assert warning(substruct.check(case("pier/square_czerniak", method__depth_limit="pressure")), "depth_limit")


def test_czerniak_takes_a_presumed_pressure_no_deeper_than_15_ft():
    """2,250 psf at the toe of a 3 ft square: L² = 12 x 300,000 / (2,250 x 3). Uncapped, L³ = 8,000."""
    capped = rigid_pier.czerniak_capped_depth(0, 300 * KIP * FOOT, 150 * PSF / FOOT, 3 * FOOT, False, 15 * FOOT)
    assert capped / FOOT == pytest.approx(23.094, abs=0.001)
    for soil, depth in (({"material": "sand"}, 23.094), ({"lateral": "150 psf/ft"}, 20)):
        result = substruct.check(case("pier/square_czerniak", soil=soil, loads={"service": {"moment": "300 kip*ft"}}))
        assert value(result, "required_depth", "ft") == pytest.approx(depth, abs=0.001)


def test_where_uplift_governs_it_says_what_friction_would_save():
    loads = {"service": {"axial": "1 kip", "uplift": "4 kip", "shear": "0.5 kip", "moment": "2 kip*ft"}}
    raw = {"problem": "pier", "loads": loads, "design": {"shape": "round"}}
    heavy = substruct.size(raw | {"soil": {"material": "clay"}})
    light = substruct.size(raw | {"soil": {"material": "clay", "side_friction": "250 psf"}})
    saving = 1 - value(light, "concrete_volume", "yd^3") / value(heavy, "concrete_volume", "yd^3")
    said = re.search(r'"250 psf".* (\d+) % less', warning(heavy, "Uplift governs"))
    assert int(said[1]) == round(100 * saving) and not warning(light, "Uplift governs")
