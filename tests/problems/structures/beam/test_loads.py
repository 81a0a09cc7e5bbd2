"""Earthquake, upward loads, trapezoids, moments and concentrated loads."""

import itertools

import numpy as np
import pytest

import substruct
from problems.components.framing.analysis import Cases
from problems.loads.combiner import Combination
from problems.mechanics.beams import Beam, SpanLoad
from tests.kit import check_figure, checks, ratios, value


def beam_case(loads, section="W12X26", **tables):
    geometry = {"span": "20 ft", "braces": "continuous", "bottom_braces": "continuous"} | tables.pop("beam", {})
    case = {"problem": "beam", "beam": geometry, "loads": {"add_self_weight": False} | loads}
    return substruct.load(case | {"method": {"basis": "ASD"}, "design": {"section": section}} | tables)


def beam(*arguments, **tables):
    return substruct.check(beam_case(*arguments, **tables))


def reaction(result, support, kind, effect="axial"):
    return result.to_dict()["reactions"][f"support {support}"][kind][effect]["value"]


def test_an_earthquake_reverses_and_has_a_vertical_effect():
    loads = {"dead": "100 plf", "points": [{"at": "10 ft", "seismic": "-4 kip"}]}
    result = beam(loads, "5.125x12", site={"sds": 1.0})
    assert check_figure(result, "flexure", "demand", "kip*ft") == pytest.approx(1.14 * 5 + 0.7 * 20)
    assert check_figure(result, "flexure", "capacity", "lb*in") == pytest.approx(1.6 * 2400 * 123)
    assert value(result, "min_reaction", "kip") == pytest.approx(0.46 - 0.7 * 2)
    assert (reaction(result, 1, "seismic"), value(result, "live_deflection", "in")) == (pytest.approx(-2), 0)


def test_an_upward_live_load_never_relieves_a_downward_one():
    lifted = {"start": "0 ft", "end": "20 ft", "live": "-150 plf", "dead": "-20 plf"}
    result = beam({"dead": "100 plf", "live": "400 plf", "partial": [lifted]})
    assert value(result, "max_moment", "kip*ft") == pytest.approx(0.48 * 50)
    assert value(result, "min_reaction", "kip") == pytest.approx(-0.7)
    assert [reaction(result, 1, kind) for kind in ("live", "live_minimum")] == pytest.approx([4, -1.5])
    assert "loads.partial[0].dead, loads.partial[0].live act upward" in str(result.to_dict()["warnings"])
    assert checks(result)["flexure"]["combination"] == "D + L (on 1)"


def test_loads_of_both_signs_get_the_worst_of_every_arrangement():
    spans = {"span": ["12 ft", "18 ft", "9 ft"]}
    ends = itertools.pairwise((0, 12, 30, 39))
    parts = [{"start": f"{a} ft", "end": f"{b} ft", "live": f"{w} plf"} for a, b in ends for w in (500, -300 - 9 * a)]
    forces = beam_case({"dead": "50 plf", "partial": parts}, beam=spans).problem().analysis.forces("ASD")
    live = [own.kind == "L" for own in forces.analysis.sets]
    by_set = forces.analysis.response.moment[:-1]
    dead = by_set[np.logical_not(live)].sum(axis=0)
    np.testing.assert_allclose(forces.moment.loads.max(axis=0), dead + by_set[live].clip(min=0).sum(axis=0), atol=0.1)
    np.testing.assert_allclose(forces.moment.loads.min(axis=0), dead + by_set[live].clip(max=0).sum(axis=0), atol=0.1)


def test_a_triangular_load_matches_its_closed_forms():
    result = beam({"snow": ["0 psf", "60 psf"], "tributary_width": "10 ft"})
    assert [reaction(result, n, "snow") for n in (1, 2)] == pytest.approx([2, 4])
    assert value(result, "max_moment", "kip*ft") == pytest.approx(0.6 * 400 / (9 * 3**0.5), rel=2e-4)
    assert value(result, "live_deflection", "in") == pytest.approx(0.006522 * 50 * 240**4 / (29e6 * 204), rel=3e-4)
    fixed = beam({"dead": ["0 plf", "600 plf"]}, beam={"supports": "fixed"})
    assert [reaction(fixed, n, "dead", "moment_y") for n in (1, 2)] == pytest.approx([240 / 30, -240 / 20])


@pytest.mark.parametrize(
    ("section", "tables"),
    [("W12X26", {"beam": {"braces": 0, "bottom_braces": None}}), ("5.125x15", {"method": {"shear_at": "d"}})],
)
def test_two_triangles_make_a_uniform_load(section, tables):
    tables["beam"] = tables.get("beam", {}) | {"span": ["20 ft", "14 ft"]}
    parts = [{"start": "0 ft", "end": "34 ft", "live": ends} for ends in (["0 plf", "400 plf"], ["400 plf", "0 plf"])]
    uniform, triangles = (ratios(beam(loads, section, **tables)) for loads in ({"live": "400 plf"}, {"partial": parts}))
    assert triangles == pytest.approx(uniform)


def test_a_trapezoid_tips_a_top_flange_as_its_steps_do():
    steps = [{"start": f"{n / 2} ft", "end": f"{n / 2 + 0.5} ft", "dead": f"{20 * n + 10} plf"} for n in range(26)]
    smooth = [{"start": "0 ft", "end": "13 ft", "dead": ["0 plf", "520 plf"]}]
    found = [beam({"partial": own}, beam={"braces": 0, "bottom_braces": None}) for own in (steps, smooth)]
    assert ratios(found[1])["top_flange_load"] == pytest.approx(ratios(found[0])["top_flange_load"], rel=1e-3)


def test_shear_at_d_leaves_out_the_near_part_of_a_trapezoid():
    result = beam({"dead": ["0 plf", "600 plf"]}, "5.125x15", method={"shear_at": "d"})
    x = 20 - (15 + 2.75) / 12
    assert check_figure(result, "shear", "demand", "lb") == pytest.approx(30 * x**2 / 2 - 2000)


def test_an_applied_moment_matches_its_closed_forms():
    result = beam({"moments": [{"at": "5 ft", "dead": "10 kip*ft"}]})
    assert [reaction(result, n, "dead") for n in (1, 2)] == pytest.approx([-0.5, 0.5])
    assert value(result, "max_moment", "kip*ft") == pytest.approx(7.5)
    at_end = beam({"moments": [{"at": "0 ft", "dead": "10 kip*ft"}]})
    sag = 120e3 * 240**2 / (9 * 3**0.5 * 29e6 * 204)
    assert value(at_end, "total_deflection", "in") == pytest.approx(sag, rel=3e-4)


def test_a_live_moment_that_relieves_is_taken_off():
    result = beam({"live": "400 plf", "moments": [{"at": "0 ft", "live": "-8 kip*ft"}]})
    assert value(result, "max_moment", "kip*ft") == pytest.approx(20)
    assert reaction(result, 1, "live") == pytest.approx(4.4)


def test_a_couple_shears_nothing_in_a_cantilever_and_shear_softens_a_fixed_end():
    tip = Beam(100, (0,), (0,)).solve([[SpanLoad(60, 60, 0, couple=5)], [SpanLoad(100, 100, 2)]], np.array([100.0]))
    assert tip.shearing.ravel() == pytest.approx([0, 200])
    propped = Beam(100, (0, 100), (0,)).solve([[SpanLoad(0, 100, 1)]], np.array([50.0]), softness=500)
    assert propped.reactions[0, 1] == pytest.approx((100**4 / 8 + 500 * 100**2 / 2) / (100**3 / 3 + 500 * 100))


def test_a_concentrated_load_stands_where_it_is_worst_in_place_of_the_uniform_one():
    loads = {"dead": "100 plf", "live": "100 plf", "concentrated": {"live": "2 kip"}}
    result = beam(loads)
    assert value(result, "max_moment", "kip*ft") == pytest.approx(5 + 10)
    assert checks(result)["flexure"]["combination"] == "D + L (concentrated L at 10 ft)"
    assert value(result, "max_shear", "kip") == pytest.approx(1 + 2, rel=1e-4)
    assert value(result, "live_deflection", "in") == pytest.approx(2000 * 240**3 / (48 * 29e6 * 204))
    assert reaction(result, 2, "live") == pytest.approx(2, rel=1e-4)
    assert ratios(beam(loads | {"live": "300 plf"})) == pytest.approx(
        ratios(beam({"dead": "100 plf", "live": "300 plf"}))
    )


def test_a_concentrated_load_on_two_spans_and_beside_a_point_load():
    result = beam({"concentrated": {"roof_live": "1 kip"}}, beam={"span": ["20 ft", "20 ft"]})
    assert value(result, "max_moment", "kip*ft") == pytest.approx(0.2074 * 20, rel=2e-3)
    assert reaction(result, 1, "roof_live_minimum") == pytest.approx(-0.0962, rel=2e-3)
    hoist = beam({"concentrated": {"live": "1 kip"}, "points": [{"at": "7.3 ft", "live": "3 kip"}]})
    assert value(hoist, "max_moment", "kip*ft") == pytest.approx(4 * 7.3 * 12.7 / 20)


def test_a_concentrated_load_gets_no_relief_near_a_support():
    result = beam({"concentrated": {"live": "2 kip"}}, "5.125x15", method={"shear_at": "d"})
    assert check_figure(result, "shear", "demand", "kip") == pytest.approx(2, rel=1e-4)


@pytest.mark.parametrize(
    ("loads", "geometry", "words"),
    [
        ({"dead": ["1 klf", "-1 klf"]}, {}, r"loads.dead: .*\[\[loads.partial\]\]"),
        ({"dead": ["1 klf"] * 3}, {}, "loads.dead: needs one value, or a list of up to 2"),
        ({"moments": [{"at": "0 ft", "dead": "1 kip*ft"}]}, {"supports": "propped"}, "at: is a fixed end"),
        ({"concentrated": {"live": "-1 kip"}}, {}, "loads.concentrated.live"),
    ],
)
def test_bad_loads_name_the_key(loads, geometry, words):
    with pytest.raises(substruct.InputError, match=words):
        beam(loads, beam=geometry)


def test_a_concentrated_load_meets_the_worst_pattern_of_snow():
    loads = {"snow": "200 plf", "concentrated": {"live": "2 kip"}}
    analysis = beam_case(loads, beam={"span": ["12 ft", "18 ft"], "overhang_left": "4 ft"}).problem().analysis
    is_snow = np.array([own.kind == "S" for own in analysis.sets])
    snow, live = analysis.response.moment[:-1][is_snow], analysis.response.moment[:-1][~is_snow]
    cases = Cases(analysis, [Combination("both", {"L": 1, "S": 1})])
    expected = np.maximum(snow, snow / 2).sum(axis=0) + live.max(axis=0).clip(min=0)
    np.testing.assert_allclose(
        cases.effect(analysis.response.moment).loads.max(axis=0)[expected > 0], expected[expected > 0], atol=10
    )
