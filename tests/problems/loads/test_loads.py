"""Loads by type on every foundation, and the reactions of every problem."""

import math
import tomllib

import pytest

import substruct
from optimizer.units import size_of
from problems.framework.registry import template_text
from studies.results.record import fixed_source
from studies.results.run import size_case
from tests.kit import case, check_figure, ratios, value

FOUNDATIONS = ["spread_footing", "pier", "driven_pile", "pile_group"]


def loads(scale):
    wind = {"axial": f"{-1.2 * scale} kip", "shear_x": f"{0.1 * scale} kip", "moment_y": f"{0.5 * scale} kip*ft"}
    return {"dead": f"{scale} kip", "live": f"{0.8 * scale} kip", "wind": wind}


def drawn(problem, by_type):
    solved = size_case(substruct.load(tomllib.loads(template_text(problem)) | {"loads": by_type}), front=False)
    assert solved.status == "pass"
    return fixed_source(solved).raw


def reactions(result, unit="kip"):
    """By support and type, each effect in kips and feet."""
    sizes = {"line_load": f"{unit}/ft", "line_shear": f"{unit}/ft", "line_moment": unit}
    return {
        support: {
            kind: {
                name: x["value"]
                * size_of(x["unit"])
                / size_of(sizes.get(name, f"{unit}*ft" if name[0] in "mt" else unit))
                for name, x in load.items()
            }
            for kind, load in by_type.items()
        }
        for support, by_type in result.to_dict()["reactions"].items()
    }


@pytest.mark.parametrize(("problem", "scale"), [*zip(FOUNDATIONS, (100, 5, 60, 300), strict=True)])
def test_a_pass_holds_without_a_load_or_with_it_reversed_and_the_loads_reach_the_ground(problem, scale):
    raw = drawn(problem, loads(scale))
    reverse = {name: text[1:] if text[0] == "-" else f"-{text}" for name, text in raw["loads"]["wind"].items()}
    for change in ({"loads.live": None}, {"loads.wind": None}, {"loads.wind": reverse}):
        assert substruct.check(substruct.load(raw, change)).status == "pass", change
    (found,) = reactions(substruct.check(raw)).values()
    assert found["dead"]["axial"] > scale and found["live"] == {"axial": pytest.approx(0.8 * scale)}
    depth = substruct.check(raw).design.get("thickness", 0) / 12
    expected = {"axial": -1.2 * scale, "shear_x": 0.1 * scale, "moment_y": (0.5 + 0.1 * depth) * scale}
    assert found["wind"] == pytest.approx(expected)


def test_a_pier_gets_the_combinations_that_an_engineer_would_write():
    result = substruct.check(drawn("pier", loads(5)))
    assert check_figure(result, "uplift", "demand", "kip") == pytest.approx(0.6 * 6 - 0.6 * 5)
    assert check_figure(result, "tension", "demand", "kip") == pytest.approx(6 - 0.9 * 5)
    assert check_figure(result, "axial", "demand", "kip") == pytest.approx(1.2 * 5 + 4 + 6)


def test_a_cap_takes_its_own_weight_as_dead_load():
    result = substruct.check(drawn("pile_group", {"dead": "400 kip", "live": "300 kip"}))
    weight = reactions(result)["piles"]["dead"]["axial"] - 400
    assert value(result, "max_factored_axial", "kip") == pytest.approx(1.2 * (400 + weight) + 480)


def test_a_pile_that_is_pushed_both_ways_bends_about_its_weak_axis():
    def check(wind, **pile):
        design = {"section": "HP12X53", "tip_depth": "60 ft"}
        raw = tomllib.loads(template_text("driven_pile")) | {"design": design, "pile": pile}
        return ratios(substruct.check(raw | {"loads": {"dead": "50 kip", "wind": wind}}))

    assert check({"shear_x": "6 kip", "shear_y": "-4 kip"}) == check({"shear_x": "10 kip"}, bending_axis="weak")


@pytest.mark.parametrize(
    ("problem", "given", "key"),
    [
        ("spread_footing", {"dead": {"axial": "9 kip", "torsion": "1 kip*ft"}}, "loads.dead.torsion"),
        ("pier", {"dead": {"line_load": "900 plf"}}, "loads.dead.line_load"),
        ("pier", {"dead": "1 kip", "service": {"shear": "1 kip"}}, "loads.service"),
        ("driven_pile", {"service": {"shear_x": "5 kip"}, "factored": {"axial": "9 kip"}}, "loads.service.shear_x"),
        ("pile_group", {}, "loads.dead"),
        ("cantilever_wall", {"dead": {"line_shear": "100 plf"}}, "loads.dead.line_shear"),
    ],
)
def test_a_load_that_a_structure_cannot_take_is_refused(problem, given, key):
    with pytest.raises(substruct.InputError) as refusal:
        substruct.load(tomllib.loads(template_text(problem)) | {"loads": given})
    assert refusal.value.pairs[0][0] == key


def test_a_retaining_wall_takes_the_record_on_its_stem_and_gives_its_own():
    as_table, as_text = (
        substruct.check(case("cantilever_wall/stem_7ft", loads__dead=x)) for x in ({"line_load": "500 plf"}, "500 plf")
    )
    assert ratios(as_table) == ratios(as_text)
    static = [load for kind, load in reactions(as_text)["soil"].items() if kind != "seismic"]
    for name, effect, unit in (
        ("base_load", "line_load", "klf"),
        ("base_shear", "line_shear", "klf"),
        ("base_moment", "line_moment", "kip"),
    ):
        assert sum(load.get(effect, 0) for load in static) == pytest.approx(value(as_text, name, unit))


def beam(**geometry):
    raw = {"problem": "beam", "beam": {"braces": "continuous", **geometry}, "design": {"section": "W12X26"}}
    return reactions(substruct.check(raw | {"loads": {"dead": "974 plf", "live": "1 klf"}}))


def test_a_beams_live_reaction_is_the_greatest_of_its_patterns():
    found = beam(span=["16 ft", "16 ft"])
    assert [loads["dead"]["axial"] for loads in found.values()] == pytest.approx([6, 20, 6])
    assert [loads["live"]["axial"] for loads in found.values()] == pytest.approx([7, 20, 7])
    assert found["support 1"]["live_minimum"] == {"axial": pytest.approx(-1)}


def test_a_fixed_end_tips_its_support_toward_the_span():
    found = beam(span="12 ft", supports="fixed")
    assert [loads["live"]["moment_y"] for loads in found.values()] == pytest.approx([12, -12], rel=1e-6)


def test_a_joists_reaction_is_for_each_length_of_its_support():
    raw = {"problem": "joist", "joist": {"span": "16 ft"}, "loads": {"dead": "15 psf", "live": "40 psf"}}
    assert reactions(substruct.size(raw), "lb")["support 2"] == {
        "dead": {"line_load": pytest.approx(120)},
        "live": {"line_load": pytest.approx(320)},
    }


def test_a_columns_reactions_are_a_footings_loads():
    """The shear that goes with `moment_x` is `shear_y` on a support."""
    wind = {"moment_x": "20 kip*ft", "shear_major": "2 kip"}
    column = substruct.size(
        {"problem": "column", "column": {"length": "10 ft"}, "loads": {"dead": "50 kip", "wind": wind}}
    )
    assert reactions(column)["base"]["wind"] == {"shear_y": 2, "moment_x": 20}
    base = column.to_dict()["reactions"]["base"]
    copied = {kind: {name: "{value} {unit}".format(**x) for name, x in load.items()} for kind, load in base.items()}
    footing = substruct.size(tomllib.loads(template_text("spread_footing")) | {"loads": copied})
    assert reactions(footing)["soil"]["wind"]["moment_x"] == pytest.approx(20 + footing.design["thickness"] / 6)


def test_a_soldier_piles_earthquake_is_at_strength_level():
    result = substruct.check(case("soldier_pile/seismic_10ft"))
    toe = reactions(result)["toe"]
    assert toe["earth"]["shear_x"] + 0.7 * toe["seismic"]["shear_x"] == pytest.approx(
        value(result, "shear_at_cut", "kip")
    )


def test_anchors_and_toe_hold_the_wall():
    result = substruct.size(case("anchored_wall/two_rows", method__anchor_loads="tributary"))
    earth = [loads["earth"] for loads in reactions(result).values()]
    assert sum(load["shear_x"] for load in earth) == pytest.approx(value(result, "lateral_load", "kip"))
    assert sum(load["axial"] for load in earth) == pytest.approx(0, abs=1e-6)


def test_shear_walls_bring_the_base_shear_down():
    result = substruct.size(tomllib.loads(template_text("shear_walls")))
    found = reactions(result)
    total = sum(loads["wind"].get("shear_x", 0) for loads in found.values())
    assert total == pytest.approx(value(result, "wind_wall_shear_x", "kip"))
    total = sum(loads["seismic"].get("moment_y", 0) for loads in found.values())
    assert total == pytest.approx(1.3 * value(result, "seismic_overturning_x", "kip*ft"))


@pytest.mark.parametrize("poles", [1, 3])
def test_a_mounts_reactions_agree_with_what_its_piers_are_checked_for(poles):
    mount = substruct.size(case("solar_mount/top_15_free", design={"poles": poles}))
    found = reactions(mount)
    assert sum(loads["dead"]["axial"] for loads in found.values()) == pytest.approx(value(mount, "dead_load", "kip"))
    wind = found["pier 1"]["wind"]
    assert 0.6 * wind["shear_y"] == pytest.approx(value(mount, "service_base_shear", "kip"), rel=0.01)
    assert 0.6 * math.hypot(wind["moment_x"], wind["moment_y"]) >= 0.9 * value(mount, "service_base_moment", "kip*ft")
