"""Beams that must not pass, and beams that must. Each figure is worked out from the clause."""

import numpy as np
import pytest

import substruct
from tests.kit import assert_search_equals_brute_force, case, check_figure, checks, ratios, value

PACK, LVL, EAVE = "beam/sawn_grade_ignored", "beam/lvl_size_factor", "beam/short_overhang"


def warnings(result):
    return " ".join(result.to_dict()["warnings"])


def beam(section, loads, **tables):
    geometry = {"span": "30 ft", "braces": "continuous"} | tables.pop("beam", {})
    loads = {"add_self_weight": False} | loads
    return substruct.check(
        {"problem": "beam", "beam": geometry, "loads": loads, "design": {"section": section}} | tables
    )


def test_a_downward_wind_also_lifts_the_bare_flange():
    loads = {"dead": "50 plf", "wind": "400 plf"}
    both, stated = beam("W14X22", loads), beam("W14X22", loads, method={"reverse_wind": False})
    assert (both.status, stated.status) == ("fail", "pass")
    assert check_figure(both, "flexure", "demand", "lb*ft") == pytest.approx((400 - 0.9 * 50) * 30**2 / 8)
    assert "loads.reversing" in warnings(both)


def test_an_uplift_also_presses_down():
    result = beam("W14X22", {"dead": "100 plf", "wind": "-200 plf"})
    assert value(result, "max_moment", "lb*ft") == pytest.approx((1.2 * 100 + 200) * 30**2 / 8)


def test_two_plies_by_actual_size_keep_their_grade_and_one_plys_size_factor():
    for material in ({"grade": "Douglas Fir-Larch No. 2"}, {}):
        result = substruct.check(case(PACK, material=material))
        assert check_figure(result, "flexure", "capacity", "lb*in") == pytest.approx(900 * 1.1 * 3 * 9.25**2 / 6)
        assert result.status == "fail"


@pytest.mark.parametrize(
    ("section", "grade", "psi"), [("3.5x12", "Hem-Fir No. 2", 850 * 1.05), ("3.5x11.25", "20F-1.5E", 2000)]
)
def test_an_actual_size_takes_the_kind_of_its_grade(section, grade, psi):
    result = substruct.check(case(PACK, design__section=section, material__grade=grade))
    modulus = 3.5 * float(section[4:]) ** 2 / 6
    assert check_figure(result, "flexure", "capacity", "lb*in") == pytest.approx(psi * modulus)


@pytest.mark.parametrize(
    "overrides",
    [
        {"design__section": {"family": "glulam"}},
        {"design__section": {"family": ["sawn", "glulam"]}},
        {"design__section": "4x12", "material__grade": "24F-V4"},
        {"design": {}, "material__kind": "glulam"},
    ],
)
def test_a_grade_that_cannot_serve_the_sections_is_refused(overrides):
    with pytest.raises(substruct.InputError, match=r"material\.grade: .* cannot serve"):
        substruct.size(case(PACK, **overrides))


def test_an_unlisted_size_with_no_material_says_what_it_is_taken_for():
    assert "24F-V4 glulam" in warnings(substruct.check(case(PACK, material={}, design__section="3.25x9.5")))


@pytest.mark.parametrize(
    ("overrides", "factor"),
    [
        ({}, 1),
        ({"material__kind": "timber"}, 1),
        ({"material__kind": "sawn"}, 1.2),
        ({"design__section": "3.5x15.25"}, (12 / 15.25) ** 0.136),
        ({"design__section": "3.5x18"}, (12 / 18) ** 0.136),
        ({"design__section": "3.5x18", "material__kind": "glulam"}, 1),
    ],
)
def test_stated_values_get_the_size_factor_of_the_stated_kind(overrides, factor):
    result = substruct.check(case(LVL, **overrides))
    depth = float(overrides.get("design__section", "3.5x9.25")[4:])
    assert check_figure(result, "flexure", "capacity", "lb*in") == pytest.approx(2600 * factor * 3.5 * depth**2 / 6)


def test_a_short_overhang_does_not_tighten_its_spans_limit():
    assert substruct.check(case(EAVE)).status == "pass"
    strict = substruct.check(case(EAVE, limits__strict_overhangs=True))
    assert check_figure(strict, "live_deflection", "capacity", "in") == pytest.approx(24 / 360)
    assert strict.status == "fail"


def test_nor_does_it_under_uplift_when_the_tip_dips():
    result = beam("W16X26", {"wind": "-600 plf"}, beam={"overhang_right": "4 ft"})
    assert check_figure(result, "live_deflection", "capacity", "in") == pytest.approx(1)


@pytest.mark.parametrize(
    ("feet", "limit", "allowed"), [(2, "L/360", 0.2), (6, "L/360", 144 / 360), (2, "0.1 in", 0.1), (2, "L/1000", 0.12)]
)
@pytest.mark.parametrize("load", [{"live": "10 kip"}, {"wind": "-10 kip"}])
def test_a_loaded_tip_keeps_its_own_limit(feet, limit, allowed, load):
    tables = {"beam": {"span": "10 ft", "overhang_right": f"{feet} ft"}, "limits": {"live_deflection": limit}}
    result = beam("W16X26", {"points": [{"at": f"{10 + feet} ft"} | load]}, method={"reverse_wind": False}, **tables)
    force, overhang = 10 if "live" in load else 6, 12 * feet
    tip = force * overhang**2 * (120 + overhang) / (3 * 29_000 * 301)
    assert value(result, "live_deflection", "in") == pytest.approx(tip, rel=1e-5)
    assert ratios(result)["live_deflection"] == pytest.approx(tip / allowed, rel=1e-5)


def test_a_tip_that_rises_far_is_pointed_out():
    assert "tip rises" in warnings(substruct.check(case(EAVE, beam__overhang_left="6 ft")))


@pytest.mark.parametrize(
    ("loads", "span", "pounds"),
    [
        ({"live": "1200 plf"}, 8, 100 * (48 - 1.5 - 9.25)),
        ({"live": "1200 plf"}, 2, 100 * (12 - 6)),  # a quarter of the span
        ({"wind": "-2000 plf"}, 8, 100 * 48),  # an uplift is not reduced
        ({"points": [{"at": "6 in", "live": "3 kip"}]}, 8, 3000 * (90 / 96) * (4.5 / 9.25)),
        ({"points": [{"at": "24 in", "live": "3 kip"}]}, 8, 2250),
    ],
)
def test_timber_shear_at_d(loads, span, pounds):
    result = beam("4x10", loads, beam={"span": f"{span} ft", "bearing_length": "3 in"}, method={"shear_at": "d"})
    assert check_figure(result, "shear", "demand", "lb") == pytest.approx(pounds)


def test_shear_is_at_the_support_unless_the_loads_are_known_to_bear_on_top():
    result = beam("4x10", {"live": "2400 plf"}, beam={"span": "3 ft"})
    assert check_figure(result, "shear", "demand", "lb") == pytest.approx(3600)
    assert "method.shear_at" in warnings(result)


def test_the_required_bearing_length_of_timber():
    end = substruct.check(case(LVL))
    assert value(end, "required_bearing_length", "in") == pytest.approx(6000 / (750 * 3.5))
    assert "at least 2.286 in" in warnings(end)
    assert "bearing_length" not in warnings(substruct.check(case(LVL, beam__bearing_length="3 in")))
    inside = substruct.check(case(LVL, beam__span=["8 ft", "8 ft"]))
    assert value(inside, "required_bearing_length", "in") == pytest.approx(15_000 / (750 * 3.5) - 0.375)


@pytest.mark.parametrize(
    ("section", "klf"), [("W18X50", 8.5), ("W18X50", 10), ("HSS12X6X3/16", 5), ("HSS12.750X0.375", 1.8)]
)
def test_steel_just_passes_on_its_required_bearing_length(section, klf):
    loads = {"live": f"{klf} klf"}
    needed = value(beam(section, loads, beam={"span": "10 ft"}), "required_bearing_length", "in")
    found = ratios(beam(section, loads, beam={"span": "10 ft", "bearing_length": f"{needed} in"}))
    assert max(ratio for name, ratio in found.items() if name.startswith("w")) == pytest.approx(1)


POST = {"points": [{"at": "15 ft", "live": "10 kip"}]}


@pytest.mark.parametrize(
    ("braces", "kips", "Cr", "restraint"), [("continuous", 10, 960_000, 1), (0, 10, 960_000, 0), (0, 40, 480_000, 0)]
)
def test_web_sidesway(braces, kips, Cr, restraint):
    result = beam("W18X50", {"points": [{"at": "15 ft", "live": f"{kips} kip"}]}, beam={"braces": braces})
    h = 18 - 2 * 0.972
    nominal = Cr * 0.355**3 * 0.57 / h**2 * (restraint + 0.4 * (h / 0.355 / (360 / 7.5)) ** 3)
    assert check_figure(result, "web_sidesway", "capacity", "kip") == pytest.approx(0.85 * nominal)


@pytest.mark.parametrize(
    "geometry", [{"braces": 1}, {"braces": 2}, {"bottom_braces": "continuous"}, {"stiffeners": True}]
)
def test_a_braced_or_stiffened_web_does_not_sway(geometry):
    assert "web_sidesway" not in checks(beam("W18X50", POST, beam=geometry))


def test_a_round_tubes_wall():
    plain = 0.9 * 5.5 * 46 * 0.349**2 * (1 + 0.25 * 5.5 / 12.8)
    at_end = beam("HSS12.750X0.375", {"live": "100 plf"})
    assert check_figure(at_end, "wall_plastification", "capacity", "kip") == pytest.approx(plain / 2)
    U = 16 * 360 / 4 / (46 * 41)
    under_post = check_figure(beam("HSS12.750X0.375", POST), "wall_plastification", "capacity", "kip")
    assert under_post == pytest.approx(plain * (1 - 0.3 * U * (1 + U)))


def test_bending_weakens_a_rectangular_tubes_webs():
    light, heavy = (beam("HSS12X6X3/16", {"points": [{"at": "15 ft", "live": f"{kips} kip"}]}) for kips in (1, 6))
    Qf = 1.3 - 0.4 * 1.6 * 6 * 90 / (50 * 19.4)
    assert ratios(heavy)["web_crippling"] == pytest.approx(6 * ratios(light)["web_crippling"] / Qf)


def test_a_glulam_of_three_laminations_needs_its_own_values():
    loads = {"live": "5 plf"}
    assert ratios(beam("3.125x4.5", loads))["laminations"] == pytest.approx(5.5 / 4.5)
    assert "laminations" not in checks(beam("3.125x4.5", loads, material={"kind": "glulam", "fb": "1800 psi"}))


@pytest.mark.parametrize("waive", [["live_deflection", "total_deflection"], ["flexure", "bearing"], ["shear"]])
def test_search_equals_brute_force_with_checks_waived(waive):
    material = {"kind": ["steel", "glulam", "sawn"]}
    loaded = case(EAVE, design={}, material=material, method__shear_at="d", waive=waive)
    assert assert_search_equals_brute_force(loaded.problem())


def unbraced(section, loads, **geometry):
    return beam(section, loads, beam={"braces": 0} | geometry)


def series_moment(span, moment, tipping):
    """The elastic buckling moment of a W18X50 in kip*in, with twelve sine waves of twist and the load on top.

    `moment` is the diagram over its peak, and `tipping` gives the load's work for that peak from a product of waves.
    """
    EIy, GJ, ECw, height = 29000 * 40.1, 11200 * 1.24, 29000 * 3040, 9.0
    x, k = np.linspace(0, 1, 2001), np.arange(1, 13) * np.pi / span
    waves = np.sin(np.outer(k * span, x))
    products = waves[:, None] * waves
    stiffness = np.diag((GJ * k**2 + ECw * k**4) * span / 2)
    bending = (products * moment(x) ** 2).mean(axis=2) * span / EIy
    work = height * tipping(products) / span
    return next(M for M in range(100, 9000) if np.linalg.eigvalsh(stiffness - M * work - M**2 * bending)[0] < 0)


@pytest.mark.parametrize(
    ("loads", "supports", "moment", "tipping"),
    [
        ({"dead": "300 plf"}, "simple", lambda x: 4 * x * (1 - x), lambda both: 8 * both.mean(axis=2)),
        ({"dead": "300 plf"}, "fixed", lambda x: 6 * x * (1 - x) - 1, lambda both: 12 * both.mean(axis=2)),
        (
            {"points": [{"at": "15 ft", "dead": "5 kip"}]},
            "simple",
            lambda x: 2 * np.minimum(x, 1 - x),
            lambda both: 4 * both[..., 1000],
        ),
    ],
)
def test_a_load_on_the_top_flange_buckles_a_span_as_the_series_solution_does(loads, supports, moment, tipping):
    capacity = check_figure(unbraced("W18X50", loads, supports=supports), "top_flange_load", "capacity", "kip*in")
    assert 0.93 < capacity / (0.9 * series_moment(360, moment, tipping)) < 1.03


def test_a_load_on_the_top_flange_fails_a_beam_that_chapter_f_passes():
    loads = {"dead": "300 plf", "live": "500 plf"}
    on_top, centered = (unbraced("W12X26", loads, span="20 ft", **keys) for keys in ({}, {"load_height": "centroid"}))
    assert (on_top.status, centered.status) == ("fail", "pass")
    assert ratios(on_top)["flexure"] == ratios(centered)["flexure"] and "beam.load_height" in warnings(on_top)


@pytest.mark.parametrize(
    ("geometry", "span"), [({"supports": "cantilever", "span": "10 ft"}, 14), ({"overhang_right": "10 ft"}, 25)]
)
def test_a_free_end_with_its_load_on_top_has_a_longer_length(geometry, span):
    at = "10 ft" if "supports" in geometry else "40 ft"
    result = unbraced("W18X50", {"points": [{"at": at, "dead": "5 kip"}]}, **geometry)
    plain = beam("W18X50", {"dead": "300 plf"}, beam={"braces": 0, "span": f"{span} ft"}, method={"cb": 1.0})
    capacity = check_figure(plain, "flexure", "capacity", "kip*ft")
    assert check_figure(result, "top_flange_load", "capacity", "kip*ft") == pytest.approx(capacity)


def test_braces_a_stated_cb_and_uplift_leave_the_top_flange_out_unless_it_is_asked_for():
    dead = {"dead": "300 plf"}
    lifted = beam("W18X50", {"wind": "-300 plf"}, beam={"braces": 0}, method={"reverse_wind": False})
    stated = beam("W18X50", dead, beam={"braces": 0}, method={"cb": 1.14})
    for result in (unbraced("W18X50", dead, braces=2), unbraced("HSS12X4X1/4", dead), stated, lifted):
        assert "top_flange_load" not in ratios(result)
    asked = ratios(unbraced("W18X50", dead, braces=2, load_height="top"))
    assert asked["top_flange_load"] > asked["flexure"]
