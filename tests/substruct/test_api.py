import json
import pickle
import tomllib

import numpy as np
import pytest

import substruct
from tests.kit import EXAMPLES, case, in_si

EXAMPLE = EXAMPLES / "soldier_pile.toml"


def test_a_path_a_dict_and_a_loaded_case_give_one_result():
    ways = (EXAMPLE, str(EXAMPLE), tomllib.loads(EXAMPLE.read_text("utf-8")), substruct.load(EXAMPLE))
    results = [substruct.size(way) for way in ways]
    assert len({result.to_json() for result in results}) == 1
    best = results[0]
    assert (best.status, best.design["section"], best.design["embedment"]) == ("pass", "W24X94", 25.5)
    assert (best.weight, best.governing) == (587.5, "embedment")


def test_results_as_frames():
    result = substruct.size(EXAMPLE)
    assert result.to_frame().set_index("id").loc["flexure", "capacity"] == pytest.approx(610.5)
    front = result.to_frame("pareto")
    assert front["weight [lb/ft]"].is_monotonic_increasing and front["utilization"].is_monotonic_decreasing
    assert result.to_frame("quantities")["cost [USD]"].sum() / 6 == pytest.approx(result.cost)


def test_an_extra_constraint_moves_the_optimum_and_is_listed():
    result = substruct.size(EXAMPLE, constraints=[lambda d: substruct.Check("depth", d.section.d, 22, "in")])
    assert result.design["section"] == "W21X101"
    assert result.to_frame().set_index("id").loc["depth", "demand"] == 21.4


def test_an_si_case_answers_in_si_unless_told_otherwise():
    metric = in_si(case("soldier_pile/backslope_12ft"))
    assert substruct.check(metric).to_dict()["weight"]["unit"] == "kN/m"
    assert substruct.check(metric, units="us").weight == pytest.approx(893.75)


def test_a_users_own_problem_is_proven_on_lists_and_saves_a_report(tmp_path):
    result = substruct.optimize(
        lambda d: d.b * d.h,
        lambda d: substruct.Check("bending", 100, d.b * d.h**2 / 6),
        {"b": [2, 4], "h": range(4, 20)},
    )
    assert result.design == {"b": 2, "h": 18}
    result.save(tmp_path)
    assert json.loads((tmp_path / "result.json").read_text())["search"]["proven"]


@pytest.mark.parametrize("variables", [{}, {"x": (2, 1)}, {"x": []}, {"x": "wide"}])
def test_bad_variables_are_refused(variables):
    with pytest.raises(substruct.InputError, match="variables"):
        substruct.optimize(lambda d: d.x, lambda d: [], variables)


def test_a_stock_list_limits_the_choice_and_sets_the_price(tmp_path):
    (tmp_path / "yard.csv").write_text("Name;Price [USD/ft];note\nw24x94;200;\nW18X143;71,5;surplus\nW8X10;;\n")
    text = EXAMPLE.read_text("utf-8").replace('{ family = ["W", "HP"] }', '{ catalog = "yard.csv" }')
    (tmp_path / "wall.toml").write_text(text.replace('"weight"', '"cost"'))
    result = substruct.size(tmp_path / "wall.toml")
    assert result.design["section"] == "W18X143"
    assert result.to_frame("quantities")["cost [USD]"][0] == pytest.approx(71.5 * 37.5)
    result.save(tmp_path / "deep" / "out")
    assert substruct.check(tmp_path / "deep" / "out" / "design.toml").cost == pytest.approx(result.cost)


@pytest.mark.parametrize(
    ("table", "says"),
    [
        ("name,price [USD/lb]\nW14X143,1\n", "W14X145"),
        ("name,price\nW14X145,1\n", "unit"),
        ("name,price [USD/lb]\nW14X145,cheap\n", "row 2"),
        ("name,price [USD/lb]\nW14X145,1\nw14x145,2\n", "repeats"),
        ("", "empty"),
    ],
)
def test_a_bad_stock_list_is_refused(tmp_path, table, says):
    (tmp_path / "yard.csv").write_text(table)
    with pytest.raises(substruct.InputError, match=f"design.section: yard.csv.*{says}"):
        substruct.load(EXAMPLE, {"design.section": {"catalog": str(tmp_path / "yard.csv")}})


def test_numpy_values_are_taken_and_saved(tmp_path):
    numbers = {"soil.passive_width": np.float32(2), "design.spacing": np.array(["6 ft", "8 ft"]), "title": np.str_("A")}
    case = substruct.load(EXAMPLES / "wall_schedule.toml", numbers)
    substruct.size(case).save(tmp_path)
    assert substruct.check(tmp_path / "design.toml").status == "pass"
    rows = substruct.sweep(substruct.load(case, {"sweep": {"soil.passive_width": np.arange(1, 3)}}), out=tmp_path)
    assert rows["soil.passive_width"].tolist() == [1, 2]


def test_a_studys_warnings_come_as_python_warnings(tmp_path):
    (tmp_path / "rows.csv").write_text('soil.active [pcf],waive\n35,\n0.33,"deflection, shear"\n')
    with pytest.warns(substruct.InputWarning, match=r"Warning at 1 of 2: soil\.active is"):
        rows = substruct.schedule(EXAMPLES / "wall_schedule.toml", tmp_path / "rows.csv")
    assert rows["waived"].notna().tolist() == [False, True]


def test_a_result_can_be_sent_to_another_process():
    result = substruct.size(case("solar_mount/top_15_free", design={"poles": 2, "pole_spacing": "12 ft"}))
    assert pickle.loads(pickle.dumps(result)).to_dict() == result.to_dict()
