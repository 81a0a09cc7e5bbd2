"""Slopes, concentrated loads, lines that lift, and joists of more than one ply or of LVL."""

import pytest

import substruct
from problems.structures.joist.catalog import JOISTS
from tests.kit import assert_search_equals_brute_force, check_figure, ratios, value


def joist_case(loads, section="2x10", spacing="16 in", **geometry):
    design = {"section": section, "spacing": spacing} if section else {"spacing": spacing}
    joist = {"span": "12 ft", "bottom_braces": "continuous"} | geometry
    return substruct.load({"problem": "joist", "joist": joist, "loads": {"dead": "12 psf"} | loads, "design": design})


def joist(*arguments, **geometry):
    return substruct.check(joist_case(*arguments, **geometry))


def first_support(result):
    loads = result.to_dict()["reactions"]["support 1"]
    return {f"{kind} {effect}": found["value"] for kind, load in loads.items() for effect, found in load.items()}


def test_a_rafter_bends_under_its_plan_loads_and_costs_its_true_length():
    result = joist({"snow": "30 psf", "wind": "-10 psf"}, spacing="12 in", slope="9:12")
    assert check_figure(result, "flexure", "demand", "lb*ft") == pytest.approx((12 / 0.8 + 30) * 12**2 / 8)
    expected = {"dead line_load": 90, "snow line_load": 180, "wind line_load": -60, "wind line_shear": -45}
    assert first_support(result) == pytest.approx(expected)
    assert result.cost == pytest.approx(joist({}, spacing="12 in").cost / 0.8)
    level = joist({"dead": "9.6 psf", "snow": "19.2 psf", "wind": "-10 psf"}, spacing="12 in", span="15 ft")
    same = ("flexure", "shear", "total_deflection", "sheathing_flexure")
    assert [ratios(result)[name] for name in same] == pytest.approx([ratios(level)[name] for name in same])


def test_a_tjis_flanges_share_the_axial_force():
    result = joist({"snow": "30 psf"}, "9.5 TJI 210", "12 in", slope="9:12", span=["12 ft", "12 ft"])
    moment, axial = 45 * 12**2 / 8 * 12, 5 / 8 * 45 * 12 * 0.6
    assert ratios(result)["interaction"] / ratios(result)["flexure"] == pytest.approx(1 + axial * 9.5 / 2 / moment)


@pytest.mark.parametrize(("side", "share"), [("30 in", 16 / 30), ("4.5 in", 1)])
def test_joists_share_a_concentrated_load_by_its_width(side, share):
    result = joist({"live": "50 psf", "concentrated": {"live": "2000 lb", "side": side}})
    assert value(result, "max_moment", "lb*ft") == pytest.approx(16 * 18 + share * 6000)
    expected = {"dead line_load": 72, "live line_load": 300, "live_concentrated axial": 2}
    assert first_support(result) == pytest.approx(expected, rel=1e-4)


def test_a_search_over_spacings_gives_each_its_own_share():
    loads = {"roof_live": "20 psf", "concentrated": {"roof_live": "900 lb", "side": "14 in"}}
    searched = joist_case(loads, None, ["12 in", "16 in", "24 in"], slope="4:12", overhang_left="2 ft")
    assert assert_search_equals_brute_force(searched.problem())
    assert substruct.size(searched).status == "pass"


def test_lines_may_lift_and_carry_wind_and_earthquake():
    result = joist({"lines": [{"at": "6 ft", "live": "-400 plf", "seismic": "500 plf"}]}, spacing="12 in")
    assert value(result, "max_moment", "lb*ft") == pytest.approx(0.75 * 1200 + 0.525 * 1500 - 216)
    assert "loads.lines[0].live acts upward" in str(result.to_dict()["warnings"])


@pytest.mark.parametrize(
    ("section", "moment"),
    [
        ("2-2x10", 900 * 1.1 * 1.15 * 3 * 9.25**2 / 6),
        ("1.75x14 LVL", 2600 * (12 / 14) ** 0.136 * 1.04 * 1.75 * 14**2 / 6),
    ],
)
def test_each_product_has_its_own_repetitive_factor(section, moment):
    assert check_figure(joist({"live": "40 psf"}, section), "flexure", "capacity", "lb*in") == pytest.approx(moment)


def test_a_series_holds_only_solid_lumber():
    assert JOISTS.families(["2"]).names == ["2x4", "2x6", "2x8", "2x10", "2x12", "2x14"]
    assert set(JOISTS.families(["1.75"])["kind"]) == {"lvl", "lsl"}


def test_a_rafter_too_slender_over_its_eave_is_told_about_braces():
    loads, roof = {"roof_live": "20 psf"}, {"span": "21 ft", "overhang_left": "1.5 ft", "slope": "6:12"}
    bare, blocked = (joist(loads, "2x12", **roof, bottom_braces=rows).to_dict() for rows in (0, 1))
    assert (bare["status"], blocked["status"]) == ("fail", "pass")
    assert "say so with joist.bottom_braces" in str(bare["warnings"])
