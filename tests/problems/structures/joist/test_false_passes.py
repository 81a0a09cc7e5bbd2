"""Joists that must not pass, and joists that must. Each figure is worked out from the clause."""

import math

import numpy as np
import pytest

import substruct
from problems.mechanics.buckling import effective_lengths
from tests.kit import assert_search_equals_brute_force, case, check_figure, checks, ratios, value

UPLIFT, EAVE, FLOOR = "joist/tji_uplift", "joist/short_overhang", "joist/tji_15ft"
PARABOLIC = math.pi / math.sqrt(20.49)  # K of a pinned strut whose force is a parabola: Timoshenko and Gere


@pytest.mark.parametrize(
    ("braces", "force", "factor"),
    [
        ([0, 1], lambda x: 1 + 0 * x, 1),
        ([0, 0.25, 0.5, 0.75, 1], lambda x: 1 + 0 * x, 0.25),
        ([0, 1], lambda x: x * (1 - x), PARABOLIC),
        ([0, 1], lambda x: x, math.pi / math.sqrt(18.57)),
        ([0, 0.5], lambda x: 1 + 0 * x, 0.5 * math.pi / 1.1656),  # an overhang as long as its span: tan u = 2 u
    ],
)
def test_a_struts_effective_length(braces, force, factor):
    x = np.linspace(0, 1, 201)
    found = effective_lengths(300, 300 * np.array(braces), 300 * x, force(x)[None])
    assert found / 300 == pytest.approx([factor], rel=0.002)


def test_a_tjis_bare_flange_buckles_under_uplift():
    result = substruct.check(case(UPLIFT))
    slenderness = PARABOLIC * 240 / 1.75
    assert checks(result)["flange_slenderness"]["demand"] == pytest.approx(slenderness, rel=1e-3)
    braced, buckling = 4280 * 12 * 1.6, 0.822 * 0.508 * 2 * 535e6 / 16 / slenderness**2
    half = (1 + buckling / braced) / 1.8
    CL = half - math.sqrt(half**2 - buckling / braced / 0.9)
    assert check_figure(result, "flange_buckling", "capacity", "lb*in") == pytest.approx(CL * braced, rel=2e-3)
    assert check_figure(result, "flange_buckling", "demand", "lb*ft") == pytest.approx(0.6 * 64 * 2 * 20**2 / 8)


def test_waiving_its_slenderness_leaves_its_strength():
    waive = ["flange_slenderness", "end_reaction", "live_deflection", "total_deflection", "flexure"]
    assert substruct.check(case(UPLIFT, waive=waive)).status == "fail"
    assert substruct.check(case(UPLIFT, waive=[*waive, "flange_buckling"])).status == "pass"


def test_braces_restore_it():
    found = [
        ratios(substruct.check(case(UPLIFT, joist__bottom_braces=rows)))["flange_buckling"] for rows in (1, 3, 9, 40)
    ]
    assert found == sorted(found, reverse=True)
    assert found[-1] == pytest.approx(3840 / (4280 * 1.6), rel=0.01)
    assert "flange_buckling" not in checks(substruct.check(case(UPLIFT, joist__bottom_braces="continuous")))


def test_a_short_overhang_needs_no_bottom_braces():
    result = substruct.check(case(FLOOR, joist__overhang_left="1 ft", design__section="14 TJI 110"))
    assert ratios(result)["flange_buckling"] < 0.1
    assert result.status == "pass"


def test_a_downward_wind_also_lifts():
    gusty = {"loads__wind": "70 psf"}
    assert ratios(substruct.check(case(UPLIFT, **gusty)))["flange_buckling"] > 1
    assert "flange_buckling" not in checks(substruct.check(case(UPLIFT, method__reverse_wind=False, **gusty)))


def test_a_rafter_with_an_eave():
    result = substruct.check(case(EAVE))
    assert result.status == "pass"
    assert check_figure(result, "flexure", "demand", "lb*ft") == pytest.approx(1374, rel=0.015)
    assert substruct.check(case(EAVE, limits__strict_overhangs=True)).status == "fail"


@pytest.mark.parametrize(("method", "inches"), [({}, 90 - 1.75 - 9.25), ({"shear_at": "support"}, 90)])
def test_a_sawn_joists_shear_is_at_d(method, inches):
    result = substruct.check(case(FLOOR, design__section="2x10", joist__span="15 ft", method=method))
    assert check_figure(result, "shear", "demand", "lb") == pytest.approx(100 / 12 * inches)


def test_a_grade_is_not_dropped_for_a_tji():
    graded = {"design": {}, "material__grade": "Hem-Fir No. 2"}
    assert "TJI" not in substruct.size(case(FLOOR, **graded)).design["section"]
    assert "TJI" in substruct.size(case(FLOOR, material__kind=["TJI", "sawn"], **graded)).design["section"]
    with pytest.raises(substruct.InputError, match="24F-V4 is a glulam grade"):
        substruct.size(case(FLOOR, design={}, material__grade="24F-V4"))


@pytest.mark.parametrize(("kind", "factor"), [({}, 1), ({"kind": "sawn"}, 1.1 * 1.15)])
def test_stated_values_get_sawn_increases_only_by_their_kind(kind, factor):
    result = substruct.check(case(FLOOR, design__section="2x10", material=kind | {"fb": "2000 psi"}))
    assert check_figure(result, "flexure", "capacity", "lb*in") == pytest.approx(2000 * factor * 1.5 * 9.25**2 / 6)


def test_heat_weakens_a_tji():
    cool, hot = (substruct.check(case(FLOOR, material__temperature=heat)) for heat in ("normal", "hot"))
    for name in ("flexure", "shear", "end_reaction"):
        assert ratios(hot)[name] == pytest.approx(ratios(cool)[name] / 0.7)
    assert value(hot, "total_deflection", "in") == pytest.approx(value(cool, "total_deflection", "in") / 0.9)


def test_a_bearing_shorter_than_the_makers_is_rated_in_proportion():
    result = substruct.check(case(FLOOR, joist__bearing_length="1 in", waive=["end_bearing"]))
    assert check_figure(result, "end_reaction", "capacity", "lb") == pytest.approx(1005 / 1.75)


def test_the_dead_load_must_cover_the_joists():
    assert ratios(substruct.check(case(FLOOR, loads__dead="2 psf", design__spacing="12 in")))[
        "own_weight"
    ] == pytest.approx(2.6 / 2)


@pytest.mark.parametrize(("psf", "status"), [(8, "pass"), (-8, "pass"), (12, "fail"), (-12, "fail")])
def test_a_load_table_takes_no_net_uplift(psf, status):
    result = substruct.check(
        case(FLOOR, design__section={"catalog": "trusses.csv", "names": ["T14"]}, loads__wind=f"{psf} psf")
    )
    assert (result.status, ratios(result)["net_uplift"]) == (status, pytest.approx(abs(psf) / 10))


@pytest.mark.parametrize("waive", [["flange_slenderness"], ["flange_buckling", "flange_slenderness", "sheathing_span"]])
def test_search_equals_brute_force_with_checks_waived(waive):
    assert assert_search_equals_brute_force(case(UPLIFT, design={}, loads__wind="-25 psf", waive=waive).problem())
