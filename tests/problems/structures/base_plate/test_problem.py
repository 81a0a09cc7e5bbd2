"""Base plates: figures by hand, properties, and what a user may get wrong."""

import random
from math import hypot, pi, sqrt

import numpy as np
import pytest

import substruct
from optimizer.model.space import Design
from problems.framework.figures import Circle, Sketch
from problems.structures.base_plate import statics, steel
from problems.structures.base_plate.geometry import Base
from studies.results.record import fixed_source
from studies.results.run import check_case, size_case
from tests.kit import assert_search_equals_brute_force, assert_us_equals_si, case, check_figure, checks, ratios, value
from tests.problems.structures.base_plate.random_cases import random_case

ROOT_FC = sqrt(4000) / 1000
POST = {"problem": "base_plate", "column": {"section": "HSS4X4X1/4"}, "loads": {"dead": "2 kip", "live": "3 kip"}}


def drawn(loads, **overrides):
    """A W12X96 on a 24 x 22 x 2 in plate. Its four 1 in rods are 18 in deep, on a pattern 12 in by 18.5 in."""
    loads = {name: f"{x} kip*in" if "moment" in name else f"{x} kip" for name, x in loads.items()}
    raw = case("base_plate/large_moment").source.raw | {"loads": {"factored": loads}}
    return substruct.check(substruct.load(raw, {name.replace("__", "."): x for name, x in overrides.items()}))


def demand(result, name, unit="kip"):
    return check_figure(result, name, "demand", unit)


def capacity(result, name, unit="kip"):
    return check_figure(result, name, "capacity", unit)


def warned(result):
    return " ".join(result.to_dict()["warnings"])


def test_uplift_with_a_small_moment_pulls_on_both_rows():
    result = drawn({"axial": -60, "moment_x": 185})
    assert value(result, "rod_tension", "kip") == pytest.approx(30 + 10)
    assert demand(result, "anchor_breakout") == pytest.approx(60)
    Ncbg = 66 * 72.5 / 54**2 / (1 + 185 / 60 / 27) * 16 * ROOT_FC * 18 ** (5 / 3)
    assert capacity(result, "anchor_breakout") == pytest.approx(0.7 * Ncbg)
    assert demand(result, "plate_tension", "kip*in/in") == pytest.approx(20 * 3.35 / 6.7)


def test_the_minor_axis_bears_along_the_width():
    result = drawn({"axial": 50, "moment_y": 900})
    Y = 17 - sqrt(17**2 - 2 * (900 + 50 * 6) / (2.21 * 24))
    assert value(result, "bearing_length", "in") == pytest.approx(Y)
    assert value(result, "rod_tension", "kip") == pytest.approx(2.21 * 24 * Y - 50)
    assert demand(result, "plate_bearing", "kip*in/in") == pytest.approx(2.21 * Y * (6.12 - Y / 2))


@pytest.mark.parametrize(("section", "cantilever"), [("HSS12X8X1/2", 7.2), ("Pipe10STD", (24 - 0.8 * 10.8) / 2)])
def test_a_tube_has_its_own_yield_lines(section, cantilever):
    result = drawn({"axial": 528}, column__section=section)
    assert demand(result, "plate_bearing", "kip*in/in") == pytest.approx(cantilever**2 / 2, rel=0.006)


def test_a_plate_the_size_of_its_column_bends_between_the_flanges():
    sizes = {"design__length": "14 in", "design__width": "13 in", "design__rod_offset": "3 in"}
    result = drawn({"axial": 364}, design__rod_gage="6 in", **sizes)
    assert demand(result, "plate_bearing", "kip*in/in") == pytest.approx(2 * 12.7 * 12.2 / 16 / 2)


def test_a_moment_with_no_solution_fails():
    limit = 48.62 * 21.25**2 / 2 - 376 * 9.25
    assert ratios(drawn({"axial": 376, "moment_x": 1.01 * limit}))["bearing_moment"] == pytest.approx(1.01)
    # This load needs 23 in of the plate, past the rods, so they cannot help.
    assert ratios(drawn({"axial": 48.62 * 23, "moment_x": 48.62 * 23}))["bearing_moment"] == pytest.approx(2)
    crushed = drawn({"axial": 1200, "moment_x": 10, "moment_y": 10})
    assert crushed.status == "fail" and "all of the bearing strength" in checks(crushed)["bearing_moment"]["reason"]


@pytest.mark.parametrize(
    ("settings", "gain"),
    [
        ({}, 1.5),
        ({"method__confinement": False}, 1),
        ({"support__width": "99 in", "support__length": "99 in"}, 2),
        ({"support__thickness": "1.5 in"}, 1.25),
    ],
)
def test_confinement_needs_a_similar_area_and_depth(settings, gain):
    result = drawn({"axial": 500}, **{"support__width": "33 in", "support__length": "60 in"} | settings)
    assert capacity(result, "bearing") == pytest.approx(2.21 * 22 * 24 * gain)


def test_near_edges_breakout_blowout_and_shear_by_hand():
    support = {"support__width": "26 in", "support__length": "30.5 in", "support__thickness": "40 in"}
    result = drawn({"axial": -20, "shear_y": 4}, **support)
    hef = 18.5 / 3
    Ncbg = 26 * 30.5 / (9 * hef**2) * (0.7 + 0.3 * 6 / (1.5 * hef)) * 24 * ROOT_FC * hef**1.5
    assert capacity(result, "anchor_breakout") == pytest.approx(0.7 * Ncbg)
    Nsb = 160 * 6 * sqrt(1.5014) * ROOT_FC
    assert ratios(result)["anchor_blowout"] == pytest.approx(5 / (0.7 * Nsb * (1 + 7 / 6) / 4), rel=1e-4)
    Vcbg = 26 * 9 / (4.5 * 36) * (0.7 + 0.3 * 7 / 9) * 9 * ROOT_FC * 6**1.5
    assert capacity(result, "anchor_shear_breakout") == pytest.approx(0.7 * Vcbg)
    assert ratios(result)["anchor_interaction"] == pytest.approx((20 / Ncbg + 4 / Vcbg) / 0.7 / 1.2)


def test_two_rods_take_the_shear_unless_friction_or_a_lug_does():
    loads = {"axial": 100, "shear_x": 15, "shear_y": 20}
    on_rods = drawn(loads, design__rod_count=8, design__rod_gage="18 in")
    assert on_rods.status == "fail" and "shear lug" in warned(on_rods)
    assert demand(on_rods, "anchor_shear") == pytest.approx(12.5)
    assert capacity(on_rods, "anchor_pryout") == pytest.approx(1.4 * 60 / 54 * 16 * ROOT_FC * 18 ** (5 / 3))
    by_friction = drawn(loads, method__friction=True)
    assert by_friction.status == "pass" and ratios(by_friction)["friction"] == pytest.approx(25 / 26)
    assert "anchor_shear" in ratios(drawn(loads | {"axial": 90}, method__friction=True))
    assert "anchor_shear" in ratios(drawn(loads, method__friction=True, method__seismic_anchors=True))
    with_lug = drawn(loads, anchors__shear_lug=True)
    assert with_lug.status == "pass" and "lug must take 25 kip" in warned(with_lug)


def test_an_earthquake_takes_overstrength_and_weakens_the_concrete():
    raw = case("base_plate/large_moment").source.raw | {"loads": {"dead": "10 kip", "seismic": "-20 kip"}}
    ruled, exempt = (substruct.check(raw | {"method": method}) for method in ({}, {"seismic_anchors": False}))
    assert (demand(ruled, "anchor_breakout"), demand(exempt, "anchor_breakout")) == pytest.approx((51, 11))
    for name, share in (("anchor_breakout", 0.75), ("anchor_pullout", 0.75), ("anchor_tension", 1)):
        assert capacity(ruled, name) == pytest.approx(share * capacity(exempt, name))
    assert "method.overstrength is not given" in warned(ruled)


def test_the_weld_takes_the_flange_and_the_shear():
    result = drawn({"axial": 100, "moment_x": 3000, "shear_y": 19.4}, design__rod_diameter="1.5 in")
    flange = (3000 / 131 - 100 / 28.2) * 0.9
    assert demand(result, "weld", "kip/in") == pytest.approx(hypot(flange / 2 / 1.5, 19.4 / (2 * 9.7)))
    assert capacity(result, "weld", "kip/in") == pytest.approx(1.392 * 5, rel=1e-3)


@pytest.mark.parametrize(
    ("settings", "broken"),
    [
        ({"design__rod_count": 2}, "anchor_count"),
        ({"design__thickness": "3/8 in"}, "plate_thickness"),
        ({"design__width": "12 in", "design__rod_gage": "8 in"}, "plate_size"),
        ({"design__rod_offset": "11 in"}, "hole_edge"),
        ({"design__rod_offset": "8 in"}, "washer_clearance"),
        ({"design__rod_offset": "3 in", "design__rod_count": 6}, "washer_clearance"),
        ({"design__rod_gage": "3.5 in"}, "anchor_spacing"),
        ({"design__weld": "1/4 in"}, "weld_size"),
        ({"anchors__head": "1 in"}, "anchor_head"),
        ({"support__width": "20 in", "support__length": "40 in"}, "support_size"),
        ({"support__width": "30 in", "support__length": "24 in", "concrete__side_cover": "3 in"}, "anchor_edge"),
        ({"support__thickness": "21 in"}, "anchor_depth"),
    ],
)
def test_each_detailing_rule_fails_alone(settings, broken):
    assert [name for name, ratio in ratios(drawn({"axial": 10}, **settings)).items() if ratio > 1] == [broken]


def test_an_anchor_plate_raises_the_pullout_strength():
    result = drawn({"axial": -20}, anchors__head="3 in")
    assert capacity(result, "anchor_pullout") == pytest.approx(0.7 * 8 * 2 * pi * 4)


def test_rods_between_the_flanges_pull_on_the_web():
    result = drawn({"axial": -40}, design__rod_offset="2.5 in", design__rod_gage="5 in")
    assert demand(result, "column_wall", "kip/in") == pytest.approx(2 * 10 / (2 * (2.5 - 0.275)))
    assert capacity(result, "column_wall", "kip/in") == pytest.approx(0.9 * 50 * 0.55)


def test_a_thin_plate_allows_a_smaller_weld():
    assert drawn({"axial": 10}, design__weld="1/4 in", design__thickness="3/4 in").status == "pass"


@pytest.mark.parametrize("count", [4, 6, 8])
def test_pressures_and_rod_forces_balance_any_load(count):
    rng = np.random.default_rng(count)
    loads = rng.uniform([-150, 0, 0], [900, 2500, 1500], (90, 3)) * rng.choice([0, 0.1, 1, 1], (90, 3))
    loads = loads[loads[:, 1:].any(axis=1)]
    listed = [{"axial": f"{P} kip", "moment_x": f"{x} kip*in", "moment_y": f"{y} kip*in"} for P, x, y in loads]
    raw = case("base_plate/large_moment", design__rod_count=count).source.raw | {"loads": {"factored": listed}}
    problem = substruct.load(raw).problem()
    design = Design.of(problem.variables, np.zeros(len(problem.variables), int))
    base, demands = Base(problem.case, design), problem.demands.stacked(design)
    with np.errstate(all="ignore"):
        solvable = np.all([check.ratios() <= 1 for check in statics.bearing_checks(base, demands)], axis=0)
        bendings = statics.solve(base, demands)
        pressures = [steel.pressure(bending) for bending in bendings]
    axial = peak = 0
    for bending, fp, applied in zip(bendings, pressures, (demands.moment_x, demands.moment_y), strict=True):
        along, C = bending.axis.along, fp * bending.Y * bending.axis.across.side
        moment = bending.share * (C * (along.side - bending.Y) / 2 + (bending.near - bending.far) * along.offset)
        assert moment[solvable] == pytest.approx(applied[solvable], abs=1e-3)
        axial, peak = axial + bending.share * (C - bending.total), peak + bending.share * fp
    assert solvable.sum() > 50 and axial[solvable] == pytest.approx(demands.axial[solvable], abs=1e-3)
    assert peak[solvable].max() <= 2210 * (1 + 1e-9)


@pytest.mark.parametrize("axial", [-40, 60, 376])
def test_a_slight_second_moment_changes_little(axial):
    loads = {"axial": axial, "moment_x": 3000}
    alone = ratios(drawn(loads, design__rod_count=6))
    assert ratios(drawn(loads | {"moment_y": 0.01}, design__rod_count=6)) == pytest.approx(alone, rel=1e-3)


@pytest.mark.parametrize("seed", range(8))
def test_more_load_never_helps(seed):
    rng = random.Random(seed)
    loads = {"axial": rng.choice([-30, 20, 200]), "moment_x": rng.uniform(0, 2000), "moment_y": rng.choice([0, 400])}
    loads["shear_y"] = 5
    support = rng.choice([{}, {"support__width": "36 in", "support__length": "40 in"}])
    less, more = (ratios(drawn({name: k * x for name, x in loads.items()}, **support)) for k in (1, 1.3))
    assert all(more[name] >= ratio * (1 - 1e-9) for name, ratio in less.items())


def test_us_equals_si():
    assert_us_equals_si(case("base_plate/pedestal"))


@pytest.mark.parametrize("seed", range(5))
def test_search_equals_brute_force(seed):
    ranges = {
        "length": ["11 in", "16 in", "22 in", "28 in"],
        "width": ["11 in", "16 in", "22 in"],
        "thickness": ["0.5 in", "1 in", "1.5 in", "2.5 in"],
        "rod_count": [4, 6],
        "rod_diameter": ["0.75 in", "1.25 in"],
        "embedment": ["8 in", "15 in", "24 in"],
        "weld": ["3/16 in", "1/4 in", "3/8 in"],
    }
    model = substruct.load(random_case(random.Random(seed)) | {"design": ranges}).problem()
    assert assert_search_equals_brute_force(model, ("cost", "weight", "carbon")[seed % 3])


@pytest.mark.parametrize("seed", range(8))
def test_the_checks_hold_on_the_seat_and_on_more_but_not_on_much_less(seed):
    raw = random_case(random.Random(seed)) | {"support": {}, "method": {"confinement": False}}
    solved = size_case(substruct.load(raw), front=False)
    width, length, thickness = solved.problem.footprint(solved.design).seat

    def status(*sizes):
        support = {name: f"{size} in" for name, size in zip(("width", "length", "thickness"), sizes, strict=True)}
        return substruct.check(fixed_source(solved).raw | {"support": support}).status

    assert status(width, length, thickness) == status(width + 7, 2 * length, thickness + 9) == "pass"
    assert status(0.88 * width, 0.88 * length, thickness) == status(width, length, thickness - 1) == "fail"


def test_a_small_post_gets_the_usual_plate_and_needs_little_concrete():
    solved = size_case(substruct.load(POST))
    result = substruct.size(POST)
    assert list(result.design.values()) == [10, 10, 0.5, 4, 0.75, 8, 3 / 16]
    assert solved.problem.footprint(solved.design)[:4] == ("steel", (7, 7), (12, 12, 12), 4000)
    (warning,) = result.to_dict()["warnings"]
    assert "12 in along x by 12 in along y" in warning


def test_the_footprint_keeps_a_stated_support_and_squares_a_pipe():
    solved = check_case(case("base_plate/pedestal", column__section="HSS8.625X0.322"))
    footprint = solved.problem.footprint(solved.design)
    assert footprint.seat == (24, 26, 36)
    assert footprint.sides == pytest.approx([(8.625 * sqrt(pi) / 2 + 16) / 2] * 2, rel=1e-3)


def test_on_a_tight_pedestal_the_rods_stand_between_the_flanges():
    raw = POST | {"column": {"section": "W12X65"}, "support": {"width": "16 in", "length": "16 in"}}
    result = substruct.size(raw)
    assert result.status == "pass" and value(result, "rod_offset", "in") == 3.5


def test_the_plan_has_each_hole_in_its_place():
    solved = check_case(case("base_plate/pedestal"))
    plan = next(figure for figure in solved.problem.figures(solved.design) if isinstance(figure, Sketch))
    holes = {mark.center for mark in plan.marks if isinstance(mark, Circle) and mark.diameter == 1 + 13 / 16}
    assert holes == {(x, y) for x in (-6, 0, 6) for y in (-6, 6)}


def test_the_section_may_come_from_a_users_catalog(tmp_path):
    (tmp_path / "own.csv").write_text("name,Fy [ksi]\nW8X31,36\nW10X49,36\n")
    section = {"catalog": str(tmp_path / "own.csv"), "names": ["W8X31"]}
    result = drawn({"axial": -20}, column__section=section)
    assert capacity(result, "column_wall", "kip/in") == pytest.approx(0.9 * 36 * 0.435)


@pytest.mark.parametrize(("fy", "fu"), [("248 MPa", 58), ("55 ksi", 75), ("105 ksi", 125)])
def test_a_grade_of_rod_gives_its_tensile_strength(fy, fu):
    assert capacity(drawn({"axial": -20}, anchors__fy=fy), "anchor_tension") == pytest.approx(0.75 * 0.60574 * fu, 1e-4)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"column": {"section": "6x6"}}, "column.section.*timber"),
        ({"column": {"section": {"family": "W8"}}}, "column.section.*serves one"),
        ({"column": {}}, "column.section"),
        ({"loads": {}}, r"loads.dead.*\[loads.factored\]"),
        ({"loads": {"dead": "5 kip", "factored": {"axial": "7 kip"}}}, "loads.factored.*keep one"),
        ({"loads": {"dead": {"torsion": "5 kip*ft"}}}, "loads.dead.torsion"),
        ({"loads": {"factored": {"moment": "5 kip*ft"}}}, "loads.factored.moment.*moment_x"),
        ({"support": {"width": "24 in"}}, "support.length"),
        ({"anchors": {"fy": "130 ksi"}}, "anchors.fu"),
        ({"design": {"rod_count": 5}}, "design.rod_count.*even"),
    ],
)
def test_bad_input_names_its_key(change, message):
    with pytest.raises(substruct.InputError, match=message):
        substruct.load(POST | change)


def test_inputs_that_do_nothing_are_named():
    result = drawn({"axial": 10}, site__sds=1.0, method__friction=True, method__overstrength=2)
    assert all(f"{key} is not used" in warned(result) for key in ("site.sds", "method.friction", "method.overstrength"))
