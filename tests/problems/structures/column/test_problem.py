import math

import numpy as np
import pytest

import substruct
from optimizer.model.space import Design
from problems.framework.problem import Footprint
from tests.kit import (
    EXAMPLES,
    assert_search_equals_brute_force,
    assert_us_equals_si,
    case,
    check_figure,
    checks,
    ratios,
)

STEEL = "column/w14x99"


def post(loads, section="6x6", **column):
    tables = {"column": {"length": "10 ft"} | column, "loads": loads, "design": {"section": section}}
    return substruct.check({"problem": "column"} | tables)


def test_moments_are_amplified_by_default():
    result = substruct.check(case(STEEL, method={}))
    euler = math.pi**2 * 29_000 * 402 / 168**2
    assert check_figure(result, "flexure_y", "demand", "kip*ft") == pytest.approx(80 / (1 - 400 / euler))


def test_asd_is_lrfd_over_one_and_a_half():
    lrfd, asd = (ratios(substruct.check(case(STEEL, method__basis=basis))) for basis in ("LRFD", "ASD"))
    assert asd["interaction"] == pytest.approx(lrfd["interaction"] * 0.9 * 1.67)


def test_wind_may_put_a_column_in_tension():
    result = post({"dead": "10 kip", "wind": "30 kip"}, "HSS4X4X1/4")
    assert (checks(result)["tension"]["combination"], checks(result)["tension"]["demand"]) == ("0.9D - W", 21)


def test_a_post_in_biaxial_bending_follows_equation_3_9_3():
    result = post({"live": {"axial": "6 kip", "moment_x": "6 kip*in", "moment_y": "3 kip*in"}})
    fc, fb1, fb2 = 6000 / 5.5**2, 6000 / (5.5**3 / 6), 3000 / (5.5**3 / 6)
    FcE = 0.822 * 470_000 / (120 / 5.5) ** 2
    half = (1 + FcE / 700) / 1.6
    Fc = 700 * (half - math.sqrt(half**2 - FcE / 700 / 0.8))
    assert ratios(result)["interaction"] == pytest.approx((fc / Fc) ** 2 + (fb1 + fb2) / (750 * (1 - fc / FcE)))


def test_a_buckled_or_slender_post_fails():
    buckled = post({"live": {"axial": "40 kip", "moment_x": "1 kip*in"}})
    assert "buckles" in checks(buckled)["interaction"]["reason"]
    assert [name for name, r in ratios(post({"live": "1 lb"}, "4x4", length="15 ft")).items() if r > 1] == [
        "slenderness"
    ]


def test_a_post_on_a_plate():
    result = post({"live": "6 kip"}, bears_on_plate=True)
    assert check_figure(result, "bearing", "capacity", "lb") == pytest.approx(625 * 5.5**2)


@pytest.mark.parametrize("objective", ["cost", "weight"])
def test_search_equals_brute_force(objective):
    assert assert_search_equals_brute_force(substruct.load(EXAMPLES / "column.toml").problem(), objective)


def test_us_equals_si():
    assert_us_equals_si(substruct.load(EXAMPLES / "column.toml"), substruct.size)


@pytest.mark.parametrize(
    ("overrides", "words"),
    [
        ({"column": {}}, "column.length: is missing"),
        ({"loads": {}}, "loads.dead: is missing"),
        ({"loads__dead": "5 kip"}, "keep one or the other"),
        ({"material": {"kind": ["steel", "sawn"]}, "design": {}}, "LRFD loads cannot serve timber"),
    ],
)
def test_bad_input_names_the_key(overrides, words):
    with pytest.raises(substruct.InputError, match=words):
        substruct.size(case(STEEL, **overrides))


def test_shear_is_checked_where_it_is_given():
    loads = {"factored": {"axial": "1 kip", "shear_x": "2 kip", "shear_y": "-1 kip"}}
    steel = post(loads, "W14X99")
    assert check_figure(steel, "shear_x", "capacity", "kip") == pytest.approx(0.6 * 50 * 14.2 * 0.485)
    assert check_figure(steel, "shear_y", "capacity", "kip") == pytest.approx(0.9 * 0.6 * 50 * 2 * 14.6 * 0.78)
    assert ratios(post(loads))["shear_y"] == pytest.approx(1.5 * 1000 / 5.5**2 / 170)


def test_a_moment_without_a_shear_implies_one():
    loads = {"factored": {"moment_x": "500 kip*ft"}}
    stub, tall = (post(loads, "W14X99", length=length) for length in ("3 ft", "14 ft"))
    assert check_figure(stub, "shear_x", "demand", "kip") == pytest.approx(4 * 500 / 3)
    assert (stub.status, tall.status, tall.to_dict()["warnings"]) == ("fail", "pass", [])
    loads["factored"]["shear_x"] = "170 kip"
    assert post(loads, "W14X99", length="3 ft").status == "pass"


def test_self_weight_adds_to_compression_and_to_the_base_but_not_against_tension():
    loads = {"dead": "10 kip", "wind": "-30 kip", "reversing": [], "add_self_weight": True}
    raw = {"problem": "column", "column": {"length": "20 ft"}, "loads": loads, "design": {"section": "W8X31"}}
    found = substruct.check(raw).to_dict()
    demands = {check["id"]: check["demand"] for check in found["checks"]}
    assert (demands["compression"], demands["tension"]) == pytest.approx((1.4 * 10.62, 21))
    assert found["reactions"]["base"]["dead"]["axial"]["value"] == pytest.approx(10.62)


def post_case(section, **tables):
    raw = {"problem": "column", "column": {"length": "8 ft"}, "loads": {"live": "5 kip"}}
    return substruct.load(raw | {"design": {"section": section} if section else {}} | tables)


@pytest.mark.parametrize(
    ("section", "Fc", "Emin", "c", "b", "d", "Kf"),
    [
        ("3-2x6", 1350 * 1.1, 580e3, 0.8, 4.5, 5.5, 0.6),
        ("3.5x5.25 PSL", 2500, 914_880, 0.9, 3.5, 5.25, 1),
        ("2-1.75x5.5 LVL", 2510, 1_016_535, 0.9, 3.5, 5.5, 0.6),
    ],
)
def test_built_up_and_composite_posts(section, Fc, Emin, c, b, d, Kf):
    alpha = 0.822 * Emin / (96 / b) ** 2 / Fc
    half = (1 + alpha) / (2 * c)
    expected = Kf * (half - (half**2 - alpha / c) ** 0.5) * Fc * b * d
    assert check_figure(substruct.check(post_case(section)), "compression", "capacity", "lb") == pytest.approx(expected)


def test_posts_are_built_up_only_when_asked_and_psl_is_of_the_column_grade():
    winners = [substruct.size(post_case(None, material={"kind": kind})) for kind in ("sawn", "built-up", "PSL")]
    assert [result.to_dict()["design"]["section"] for result in winners] == ["4x4", "3-2x4", "3.5x3.5 PSL"]
    with pytest.raises(substruct.InputError, match=r'give "1\.8E PSL"'):
        substruct.check(post_case("5.25x5.25 PSL", material={"grade": "2.0E PSL"}))


def test_a_footprint_has_the_depth_along_y_and_steel_has_no_limit_to_its_seat():
    for name, top in (("4x6", (3.5, 5.5)), ("HSS6X4X1/4", (np.inf, np.inf))):
        problem = post_case(name).problem()
        design = Design.of(problem.variables, np.zeros(1, int))
        assert [float(np.ravel(side)[0]) for side in problem.seat(design)] == [*top, np.inf]
    assert problem.footprint(design) == Footprint("steel", (4, 6), (4, 6, 0))


def test_psl_too_deep_for_a_post_blames_the_section_and_the_advice_works():
    case = {"problem": "column", "column": {"length": "9 ft"}, "loads": {"dead": "20 kip"}}
    with pytest.raises(substruct.InputError, match=r'design\.section: .*max_depth = "7 in"'):
        substruct.size(case | {"design": {"section": {"family": "PSL"}}})
    posts = substruct.size(case | {"design": {"section": {"family": "PSL", "max_depth": "7 in"}}})
    assert posts.to_dict()["design"] == {"section": "5.25x5.25 PSL"}
