"""Columns that must not pass, and sections that must not win. Each figure is worked out from the clause."""

import math

import pytest

import substruct
from problems.components.steel import SHAPES
from tests.kit import assert_search_equals_brute_force, case, check_figure, checks, ratios

PACK = "column/sawn_grade_ignored"


def column(lengths, loads=None, **tables):
    loads = loads or {"dead": "20 kip"}
    return {"problem": "column", "column": lengths, "loads": loads, "design": {"section": "W8X31"}} | tables


def stability(slenderness):
    """CP of Douglas Fir-Larch No. 2, 6 in wide."""
    ratio = 0.822 * 580_000 / slenderness**2 / 1485
    half = (1 + ratio) / 1.6
    return half - math.sqrt(half**2 - ratio / 0.8)


@pytest.mark.parametrize(
    ("x", "y", "CP"),
    [(96, 96, 0.6 * stability(96 / 4.5)), (96, 12, stability(96 / 5.5)), (18, 12, stability(12 / 1.5))],
    ids=["the plies slip", "the strong axis", "each ply alone"],
)
def test_a_pack_of_studs_keeps_its_grade(x, y, CP):
    result = substruct.check(case(PACK, column__effective_length_x=f"{x} in", column__effective_length_y=f"{y} in"))
    assert check_figure(result, "compression", "capacity", "lb") == pytest.approx(CP * 1485 * 24.75)


def test_stated_values_get_no_size_factor_without_their_kind():
    stated = {"design__section": "4x4", "column__length": "15 in"}
    unknown, sawn = (
        check_figure(
            substruct.check(case(PACK, material=kind | {"fc": "1000 psi"}, **stated)), "compression", "capacity", "lb"
        )
        for kind in ({}, {"kind": "sawn"})
    )
    assert (unknown, sawn) == pytest.approx((1000 * 3.5**2, 1150 * 3.5**2), rel=0.015)


@pytest.mark.parametrize(
    ("stated", "missing", "slenderness"),
    [
        ({"effective_length_x": "21 ft"}, "y", 252 / 2.02),
        ({"effective_length_x": "8 ft"}, "y", 120 / 2.02),
        ({"effective_length_y": "5 ft"}, "x", 120 / 3.47),
    ],
)
def test_one_effective_length_does_not_pass_for_both_unremarked(stated, missing, slenderness):
    result = substruct.check(column({"length": "10 ft"} | stated))
    assert checks(result)["slenderness"]["demand"] == pytest.approx(slenderness)
    assert f"column.effective_length_{missing} is not given" in str(result.to_dict()["warnings"])


def test_both_effective_lengths_are_taken_as_stated():
    result = substruct.check(column({"length": "10 ft", "effective_length_x": "21 ft", "effective_length_y": "10 ft"}))
    assert checks(result)["slenderness"]["demand"] == pytest.approx(252 / 3.47)
    assert "is not given" not in str(result.to_dict()["warnings"])


def test_wind_acts_one_way_on_request():
    loads = {"dead": "10 kip", "wind": "30 kip"}
    assert "tension" in checks(substruct.check(column({"length": "10 ft"}, loads)))
    assert "tension" not in checks(substruct.check(column({"length": "10 ft"}, loads, method={"reverse_wind": False})))


@pytest.mark.parametrize(("feet", "kips"), [(12, 230), (20, 300), (28, 450), (16, 520), (30, 60)])
def test_no_thin_tube_wins_by_default(feet, kips):
    result = substruct.size(column({"length": f"{feet} ft"}, {"dead": f"{kips} kip"}, design={}))
    row = SHAPES.pick([result.design["section"]])
    assert row["is_i"].item() or row["d"].item() <= min(16, 40 * row["tw"].item())


def test_waiving_a_buckled_columns_flexure_does_not_pass_its_interaction():
    loads = {"dead": {"axial": "2000 kip", "moment_y": "1 kip*ft"}}
    result = substruct.check(column({"length": "20 ft"}, loads, waive=["compression", "flexure_y"]))
    assert (result.status, ratios(result)["interaction"]) == ("fail", math.inf)


@pytest.mark.parametrize("waive", [["slenderness"], ["compression", "interaction"]])
def test_search_equals_brute_force_with_checks_waived(waive):
    raw = column({"length": "24 ft"}, {"dead": "2 kip"}, design={}, material={"kind": ["steel", "sawn"]}, waive=waive)
    assert assert_search_equals_brute_force(substruct.load(raw).problem())
