"""Sloping beams. A pitch of 9:12 has a cosine of 0.8, so 20 ft in plan is 25 ft long."""

import pytest

import substruct
from tests.kit import assert_search_equals_brute_force, assert_us_equals_si, check_figure, checks, ratios, value
from tests.problems.structures.beam.test_loads import beam, beam_case, reaction

PITCH = {"slope": "9:12"}


@pytest.mark.parametrize(
    ("name", "factor", "normal", "vertical"), [("dead", 1, 0.8, 1.25), ("snow", 1, 0.64, 1), ("wind", 0.6, 1, 1)]
)
def test_each_type_of_load_acts_in_its_own_way(name, factor, normal, vertical):
    result = beam({name: "400 plf"}, beam=PITCH)
    w = factor * normal * 0.4
    assert value(result, "max_moment", "kip*ft") == pytest.approx(w * 25**2 / 8)
    assert value(result, "max_shear", "kip") == pytest.approx(w * 25 / 2)
    assert value(result, "total_deflection", "in") == pytest.approx(5 * w / 12 * 300**4 / (384 * 29e3 * 204))
    assert check_figure(result, "total_deflection", "capacity", "in") == pytest.approx(300 / 240)
    assert reaction(result, 2, name) == pytest.approx(vertical * 4)
    on_support = result.to_dict()["reactions"]["support 1"][name]
    assert on_support.get("shear_x", {}).get("value", 0) == pytest.approx(3 if name == "wind" else 0)


def test_places_are_in_plan_and_weight_is_on_the_true_length():
    loads = {"points": [{"at": "5 ft", "live": "4 kip"}], "add_self_weight": True}
    result = beam(loads, beam=PITCH)
    assert [reaction(result, 1, name) for name in ("live", "dead")] == pytest.approx([3, 0.026 * 12.5])
    assert result.weight == pytest.approx(26 * 25)
    assert check_figure(result, "web_yielding", "demand", "kip") == pytest.approx(3.325)


def test_braces_are_as_far_apart_as_on_the_slope():
    edges = {"bottom_braces": None}
    sloped = beam({"dead": "500 plf"}, beam=PITCH | edges | {"braces": ["10 ft"]})
    level = beam({"dead": "400 plf"}, beam=edges | {"span": "25 ft", "braces": 1})
    assert ratios(sloped)["flexure"] == pytest.approx(ratios(level)["flexure"])
    assert "interaction" not in checks(level)


def test_axial_force_adds_to_bending_where_both_peak():
    root = beam(
        {"points": [{"at": "4 ft", "live": "2 kip"}]},
        "5.125x12",
        beam=PITCH | {"span": "4 ft", "supports": "cantilever"},
    )
    assert ratios(root)["interaction"] == pytest.approx(96_000 / (1850 * 123) + 1200 / (1100 * 61.5), rel=1e-6)
    simple = ratios(beam({"live": "200 plf"}, "5.125x12", beam=PITCH))
    assert simple["flexure"] <= simple["interaction"] < 1.002 * simple["flexure"]


def test_a_sloping_search_is_exact_and_the_same_in_either_units():
    geometry = {"slope": "30 deg", "overhang_left": "4 ft", "braces": 1, "bottom_braces": None}
    loads = {"dead": "150 plf", "snow": "300 plf", "wind": "-200 plf", "concentrated": {"roof_live": "300 lb"}}
    assert_us_equals_si(beam_case(loads, "3-1.75x14 LVL", beam=geometry))
    searched = beam_case(loads, beam=geometry, design={}, material={"kind": ["steel", "timber", "composite"]})
    assert assert_search_equals_brute_force(searched.problem())


@pytest.mark.parametrize(
    ("slope", "words"),
    [(6, '"6:12"'), ("2:1", "may be run to rise"), ("-5 deg", "from its low end"), ("30:12", "steeper than 24:12")],
)
def test_a_doubtful_slope_is_refused(slope, words):
    with pytest.raises(substruct.InputError, match=f"beam.slope: .*{words}"):
        beam({"dead": "100 plf"}, beam={"slope": slope})


@pytest.mark.parametrize(("typed", "decimal"), [("1/4:12", "0.25:12"), ("4 1/2:12", "4.5:12"), ("1/2", "6:12")])
def test_a_pitch_may_rise_by_a_fraction(typed, decimal):
    found, expected = (ratios(beam({"dead": "100 plf"}, beam={"slope": slope})) for slope in (typed, decimal))
    assert found == pytest.approx(expected)


def test_an_applied_moment_acts_in_full_and_the_seats_resist_it_over_the_run():
    result = beam({"moments": [{"at": "20 ft", "dead": "10 kip*ft"}]}, beam=PITCH)
    assert check_figure(result, "flexure", "demand", "kip*ft") == pytest.approx(10)
    assert [reaction(result, support, "dead") for support in (1, 2)] == pytest.approx([-0.5, 0.5])


def test_a_point_load_of_wind_bears_in_full():
    result = beam({"points": [{"at": "10 ft", "wind": "10 kip"}]}, "5.125x12", beam=PITCH)
    assert check_figure(result, "bearing", "demand", "kip") == pytest.approx(6)
