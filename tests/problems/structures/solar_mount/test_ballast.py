"""A mount on blocks: the loads on the blocks themselves, and their room under the frame."""

import math

import pytest

import substruct
from studies.results.run import size_case
from tests.kit import case, check_figure, checks, ratios, value
from tests.problems.structures.solar_mount.test_joints import FRAME
from tests.problems.structures.solar_mount.test_problem import sized

BLOCK = {"ballast_length": "10 ft", "ballast_width": "8 ft", "ballast_thickness": "24 in", "base_plate": "PL1.5-R1.25"}
WEIGHT = 150 * 10 * 8 * 2


def on_blocks(**keys):
    design = FRAME | BLOCK | {"poles": 2, "pole_spacing": "12 ft", "foundation": "ballast"}
    return substruct.check(case("solar_mount/top_15_free", design=design, frame={}, **keys))


def test_wind_pushes_on_the_block_too():
    wide, narrow = on_blocks(), on_blocks(design__ballast_width="7 ft")
    assert checks(wide)["ballast_sliding"]["combination"] == checks(narrow)["ballast_sliding"]["combination"]
    added = check_figure(wide, "ballast_sliding", "demand", "lb") - check_figure(
        narrow, "ballast_sliding", "demand", "lb"
    )
    assert added == pytest.approx(0.6 * value(wide, "velocity_pressure", "psf") * 0.85 * 1.45 * 1 * 2)


def test_an_earthquake_slides_a_block_by_its_own_inertia():
    assert "ballast_seismic_sliding" not in checks(on_blocks())
    result = on_blocks(site__sds=1.0, site__ground_snow="0 psf")
    frame = 0.7 * 0.5 * math.hypot(1, 0.3) * value(result, "dead_load", "lb") / 2
    assert check_figure(result, "ballast_seismic_sliding", "demand", "lb") == pytest.approx(frame + 0.7 * 0.3 * WEIGHT)
    assert check_figure(result, "ballast_seismic_sliding", "capacity", "lb") == pytest.approx(0.25 * 0.46 * WEIGHT)


def test_a_block_must_fit_under_the_rails_and_the_low_beam():
    low = {"array__tilt": "10 deg", "array__clearance": "2 ft"}
    sin = math.sin(math.radians(10))
    assert ratios(on_blocks(**low))["ballast_clearance"] == pytest.approx((24 + 14 + 6) / (24 + 52.5 * sin))
    long = on_blocks(array__clearance="2 ft", design__ballast_length="14 ft")
    assert ratios(long)["ballast_clearance"] == pytest.approx((24 + 4) / 24)


def test_the_search_keeps_the_blocks_under_a_low_array():
    keys = {"array__rows": 2, "array__tilt": "20 deg", "design": {"foundation": "ballast", "ballast_width": "4 ft"}}
    keys |= {"frame": {}, "array__clearance": "16 in"}
    free = sized(**keys, waive=["ballast_clearance"])
    held = sized(**keys)
    assert held.status == "pass" and held.recheck.status == "pass"
    assert held.summary.cost > free.summary.cost


def test_a_search_on_layered_soil_goes_on_where_its_bounds_leave_no_block_to_check():
    array = {"rows": 2, "columns": 1, "module_width": "51.3 in", "module_length": "93.9 in", "module_weight": "84 lb"}
    array |= {"row_gap": "0.5 in", "column_gap": "0.5 in", "tilt": "7 deg", "clearance": "16 ft"}
    site = {"standard": "ASCE 7-16", "risk_category": "I", "wind_speed": "95 mph", "exposure": "B", "sds": 0.4}
    site |= {"elevation": "1000 ft", "ground_snow": "60 psf"}
    layers = [{"thickness": "40 ft", "unit_weight": "120 pcf", "friction_angle": "33 deg"}]
    raw = {"problem": "solar_mount", "objective": "carbon", "array": array, "site": site}
    raw |= {"soil": {"layers": layers, "side_friction": "300 psf"}, "concrete": {"fc": "3000 psi"}}
    raw |= {"frame": {"stack_depth": "12 in"}, "limits": {"pole_drift": "H/15"}}
    raw |= {
        "ice": {"thickness": "1 in", "wind_speed": "40 mph"},
        "design": {"foundation": ["embedded_pole", "ballast"]},
    }
    assert size_case(substruct.load(raw), front=False).status == "pass"
