import shutil

import pytest

import substruct
from optimizer.model.space import Options
from problems.structures.shear_walls.problem import ShearWalls
from tests.kit import (
    EXAMPLES,
    ROOT,
    assert_search_equals_brute_force,
    assert_us_equals_si,
    case,
    check_figure,
    ratios,
    value,
)

ONE, STACK = "shear_walls/one_wall", "shear_walls/permit"
HOUSE, TEMPLATE = EXAMPLES / "shear_walls.toml", ROOT / "problems/structures/shear_walls/template.toml"
PLAN = {"length_x": "60 ft", "length_y": "30 ft"}


def test_overturning_is_carried_down():
    moment = 0.7 * (16.34 * 29.98 + 17.92 * 21.98 + 13.61 * 10.54)
    resisting = (0.6 - 0.14 * 1.173) * 0.6 * 40**2 / 2
    result = substruct.size(case(STACK))
    assert value(result, "max_uplift", "kip") == pytest.approx((moment - resisting) / 39.5, rel=1e-3)


def test_a_wall_that_stands_on_nothing_gets_a_warning():
    result = substruct.size(case(STACK, **{"walls[0].on": None}))
    assert any("W3 is carried down to no wall" in warning for warning in result.to_dict()["warnings"])


def test_straps_stay_above_the_lowest_story_and_a_heavy_wall_needs_nothing():
    design = substruct.size(TEMPLATE).to_dict()["design"]
    assert (design["holdown_a2"][:3], design["holdown_a1"][:3]) == ("MST", "HDU")
    assert substruct.size(case(ONE, **{"walls[0].dead_load": "400 plf"})).to_dict()["design"]["holdown_w"] == "none"
    assert substruct.check(case(ONE, design={"panel": "P1-8-6", "holdown": "none", "post": "2-2x4"})).status == "fail"


def test_wind_on_the_elevations():
    result = substruct.size(case(ONE, seismic=None, wind={"pressure": "20 psf"}, building=PLAN | {"roof_rise": "2 ft"}))
    assert [value(result, f"wind_shear_{way}", "lb") for way in "xy"] == pytest.approx([20 * 30 * 6, 20 * 60 * 6])
    assert check_figure(result, "panel_shear", "capacity", "plf") == pytest.approx(365)
    assert check_figure(result, "diaphragm_shear", "demand", "plf") == pytest.approx(0.6 * 7200 / 2 / 30)


def test_a_diaphragm_takes_at_least_a_fifth_of_sds():
    result = substruct.size(case(ONE, building=PLAN))
    assert check_figure(result, "diaphragm_shear", "demand", "plf") == pytest.approx(0.7 * 0.2 * 79_207 / 2 / 30)


def test_narrow_walls_and_light_framing_lose_strength():
    narrow = {"walls[0].length": "32 in", "walls[0].tributary_area": "50 sf"}
    result = substruct.size(case(ONE, building__framing="SPF/HF", **narrow))
    assert check_figure(result, "panel_shear", "capacity", "plf") == pytest.approx(260 * 0.92 * 2 / 3)


def test_drift_stiffens_a_narrow_wall_that_is_strong_enough():
    narrow = {"walls[0].length": "30 in", "walls[0].tributary_area": "130 sf"}
    stiff, free = (substruct.size(case(ONE, **narrow, **limit)) for limit in ({}, {"seismic__drift_limit": 0.05}))
    assert (stiff.governing, stiff.status) == ("drift", "pass")
    assert stiff.cost > free.cost


def test_posts_carry_the_overturning_of_every_story():
    moment = 0.7 * (16.34 * 29.98 + 17.92 * 21.98 + 13.61 * 10.54)
    result = substruct.size(case(STACK, design__post="8-2x4", design__post_w1="2-2x4"))
    dead = (1 + 0.14 * 1.173) * 0.6 * 16 / 12
    assert check_figure(result, "post_bearing", "demand", "kip") == pytest.approx(moment / 39.5 + dead, rel=1e-3)
    assert result.status == "infeasible"
    assert any("building.stud" in warning for warning in result.to_dict()["warnings"])


def test_a_table_may_have_exponents_and_remarks(tmp_path):
    path = tmp_path / "walls.csv"
    path.write_text("name,level,direction,length [ft],tributary area [sf],Remarks\nW,roof,x,1.7E+01,5.5e2,new\n")
    assert substruct.size(case(ONE, walls=str(path))).cost == substruct.size(case(ONE)).cost


def few_options(**overrides):
    catalogs = {
        "holdowns": ["HDU2", "HDU5", "HDU14 on 3.5x7.25", "MST48"],
        "panels": ["15/32 8d@6", "15/32 8d@3", "P2-8-2"],
    }
    return case(STACK, catalogs=catalogs, design__post=["2-2x4", "8-2x4"], **overrides)


@pytest.mark.parametrize("objective", ["cost", "weight"])
@pytest.mark.parametrize(("sds", "feasible"), [(0.3, True), (0.7, True), (2.5, False)])
def test_search_equals_brute_force(objective, sds, feasible):
    assert assert_search_equals_brute_force(few_options(seismic__sds=sds).problem(), objective) == feasible


@pytest.mark.parametrize("limit", [0.022, 0.025])
def test_search_equals_brute_force_where_drift_ties_a_walls_choices(limit):
    narrow = {"walls[0].length": "30 in", "walls[0].tributary_area": "100 sf"}
    loaded = case(ONE, seismic__drift_limit=limit, building=PLAN, **narrow)
    assert assert_search_equals_brute_force(loaded.problem())


@pytest.mark.parametrize(
    ("sds", "waive"),
    [
        (0.7, ["holdown_post"]),
        (0.7, ["holdown"]),
        (0.7, ["panel_shear", "drift"]),
        (2.5, ["panel_shear", "holdown", "drift", "post_compression", "post_bearing"]),
        (2.5, list(ShearWalls.check_ids)),
    ],
)
def test_search_equals_brute_force_with_checks_waived(sds, waive):
    assert assert_search_equals_brute_force(few_options(seismic__sds=sds, waive=waive).problem())


def test_check_ids_are_those_that_a_case_yields():
    assert set(ratios(substruct.size(TEMPLATE))) == set(ShearWalls.check_ids)


def test_options_set_on_the_design_become_its_variables():
    problem = substruct.load(TEMPLATE, {"design.Panel_A1": "P1-8-2", "design.post": "3-2x4"}).problem()
    subsets = {name: Options(variable.catalog.take([-1])) for name, variable in problem.variables.items()}
    narrowed = problem.case.model_copy(update={"design": problem.case.design.model_copy(update=subsets)})
    assert ShearWalls(narrowed).variables == subsets


def test_an_extra_constraint_keeps_the_proof():
    def no_close_nails(design):
        return substruct.Check("nailing", 3, design.panel_n1.nailing)

    result = substruct.size(HOUSE, constraints=[no_close_nails]).to_dict()
    assert (result["design"]["panel_n1"], result["search"]["proven"]) == ("15/32 8d@4 both sides", True)


def test_a_nearest_miss_can_be_built():
    result = substruct.size(case(STACK, seismic__sds=2.5, design__post="4-2x4"))
    assert (result.status, result.to_dict()["design"]["holdown_w1"]) == ("infeasible", "HDU11 on 3.5x5.5")


def test_a_family_of_panels_may_be_searched():
    design = substruct.size(case(ONE, catalogs__panels={"family": "7/16 8d"})).to_dict()["design"]
    assert design["panel_w"] == "7/16 8d@6"


def test_an_input_with_nothing_to_act_on_is_named():
    warnings = substruct.size(case(ONE, building__parapet="3 ft")).to_dict()["warnings"]
    assert "building.parapet is not used: it needs [wind]." in warnings


def test_the_general_search_agrees_on_a_house_of_many_walls():
    assert substruct.size(HOUSE, method="ga").cost == pytest.approx(substruct.size(HOUSE).cost)


def test_us_equals_si():
    assert_us_equals_si(substruct.load(TEMPLATE), substruct.size)


def test_the_saved_design_keeps_the_table_of_walls_and_ones_own_panels(tmp_path):
    for path in EXAMPLES.glob("shear_walls.*"):
        shutil.copy(path, tmp_path)
    (tmp_path / "own.csv").write_text(
        "mark,sides,nailing [in],seismic [plf],wind [plf]\nSW6,1,6,310,435\nSW2,1,2,770,1075\n"
    )
    result = substruct.size(substruct.load(tmp_path / HOUSE.name, {"catalogs.panels": {"catalog": "own.csv"}}))
    result.save(tmp_path / "out")
    again = substruct.check(tmp_path / "out" / "design.toml")
    assert (again.status, again.to_dict()["design"]["panel_n1"], ratios(again)) == ("pass", "SW2", ratios(result))
    assert any("Ga [kip/in]" in warning for warning in result.to_dict()["warnings"])


@pytest.mark.parametrize(
    ("overrides", "words"),
    [
        ({"seismic": None}, "site.sds: is missing"),
        ({"wind": {"pressure": "20 psf"}}, "building.length_x: is missing"),
        ({"walls[0].level": "rof"}, "W3: level: .* roof"),
        ({"walls[0].on": "W1"}, "one story down"),
        ({"walls[0].name": "w2"}, "has the name of another"),
        ({"levels[0].height": "21.98 ft"}, "a height of its own"),
        ({"seismic__category": "C"}, 'seismic.category: .* "D"'),
        ({"design": {"panel_w1": "P1-8-6", "panel_W1": "P1-8-4"}}, "another spelling"),
        ({"design__panel_w4": "P1-8-6"}, "design.panel_w4: names no variable"),
        ({"design__holdown_w1": "MST37"}, "a strap ties two stories"),
    ],
)
def test_bad_input_names_the_key(overrides, words):
    with pytest.raises(substruct.InputError, match=words):
        substruct.size(case(STACK, **overrides))


def test_a_bad_cell_of_the_table_is_named(tmp_path):
    (tmp_path / "walls.csv").write_text("name,level,direction,length [ft],tributary area [sf]\nA,roof,x,ten,500\n")
    with pytest.raises(substruct.InputError, match='row 2, column "length"'):
        substruct.size(case(ONE, walls=str(tmp_path / "walls.csv")))
