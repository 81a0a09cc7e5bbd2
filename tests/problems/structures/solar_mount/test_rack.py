"""The braced rack, against the statics of one frame."""

import math

import numpy as np
import pytest

import substruct
from tests.kit import assert_us_equals_si, check_figure, ratios, value
from tests.problems.structures.solar_mount.test_problem import fixed, mount, sized

RACK = {
    "frame": {"kind": "rack", "stack_depth": "0 in"}, "array__tilt": "30 deg", "design__poles": 2,
    "design__pole_spacing": "12 ft", "design__arm": "HSS2X2X1/8", "design__pole": "HSS3X3X1/8",
    "design__pier_width": "24 in", "site__wind_speed": "130 mph",
}  # fmt: skip
SIN = 0.5
COS = math.sqrt(0.75)
SPAN = 0.6 * 17.5
HEIGHT = 3 + 17.5 / 2 * SIN


def truss(lower, upper):
    """By the method of joints, under a pressure on each half: the forces in the posts, strut and diagonal."""
    halves = np.array([lower, upper]) * 17.5 / 2 * 20.7825 / 2
    couple = (halves[1] - halves[0]) * 17.5 / 4 / SPAN
    front, rear = halves.sum() / 2 - couple, halves.sum() / 2 + couple
    slant = math.atan2(HEIGHT + SPAN / 2 * SIN, SPAN * COS)
    joints = [[0, 0, COS, 0], [-1, 0, SIN, 0], [0, 0, -COS, -math.cos(slant)], [0, -1, -SIN, -math.sin(slant)]]
    tensions = np.linalg.solve(joints, [-front * SIN, front * COS, -rear * SIN, rear * COS])
    return *tensions, slant


@pytest.mark.parametrize("name", ["0B", "180A"])
def test_the_forces_are_those_of_a_truss(name):
    problem, design = fixed(**RACK)
    at, statics = problem.layout(design), problem.statics
    row = statics.loads.names.index(f"0.9D + W({name})")
    bare = type(problem.build(design, at))()  # no weight and no drag, but the modules'
    front, rear, _, diagonal, slant = truss(*statics.loads.normal[row, 0, :, 0] * 144)
    feet = np.array([-front - diagonal * math.sin(slant), -rear]) + 0.9 * 750 / 4
    base = statics.base(at, bare)
    assert [base.max_axial[row, 0], base.min_axial[row, 0]] == pytest.approx([feet.max(), feet.min()])
    assert base.shear[row, 0] == pytest.approx(abs(diagonal) * math.cos(slant))
    assert statics.on_each_pole(at.item(), bare)[row] == pytest.approx([*feet, *feet])
    ours = problem.members[2].forces(statics, at, bare)[0]["compression"][row, 0]
    assert abs(diagonal) < ours < 1.1 * abs(diagonal)  # with the wind on the posts


def test_the_rear_post_is_a_cantilever_along_the_row():
    result = substruct.check(mount(**RACK | {"design__pole": "HSS6X6X1/4"}, site__ground_snow="0 psf"))
    p = 2.0 * 0.85 * value(result, "velocity_pressure", "psf")
    rear = HEIGHT + SPAN / 2 * SIN
    on_top = 3.5 * 17.5 * 4 / 12 / 4 + (SPAN + math.hypot(rear, SPAN * COS)) * 2 / 12 / 2
    moment = p * (on_top + 6 / 12 * rear / 2) * rear
    assert moment < check_figure(result, "pole_flexure_minor", "demand", "lb*ft") < 1.03 * moment  # with B2


def test_its_feet_carry_the_whole_weight():
    result = substruct.check(mount(**RACK))
    feet = result.to_dict()["reactions"].values()
    assert len(feet) == 4
    assert sum(foot["dead"]["axial"]["value"] for foot in feet) == pytest.approx(value(result, "dead_load", "kip"))
    assert_us_equals_si(mount(**RACK))


def test_a_long_row_is_lighter_as_a_rack():
    keys = {"array__columns": 8, "array__tilt": "30 deg", "soil__side_friction": "300 psf", "design__poles": 5}
    rack, poles = (sized(**keys, frame={"kind": kind}) for kind in ("rack", "pole"))
    assert rack.status == "pass" and rack.outcome.proven
    assert rack.summary.weight < poles.summary.weight


def test_a_small_rack_stands_on_piers_with_no_side_friction():
    small = {"array__rows": 2, "array__tilt": "30 deg", "frame": {"kind": "rack"}}
    solved = sized(**small)
    assert solved.status == "pass" and not any("design.poles is at the bottom" in text for text in solved.warnings)
    for soil, widths in (({}, 2), ({"soil__side_friction": "250 psf"}, 3)):
        spacing = ratios(substruct.check(mount(**RACK | small | soil)))["pier_spacing"]
        assert spacing == pytest.approx(widths * 24 / (0.6 * 84 * COS))


@pytest.mark.parametrize(
    ("post", "strength"),
    [
        ("HSS8X8X1/8", 50 * 0.116**2 / (1 - 2.75 / 8) * (2 * 6 / 8 + 4 * math.sqrt(1 - 2.75 / 8))),
        ("Pipe6STD", 0.9 * 5.5 * 50 * 0.261**2 * (1 + 0.25 * 6 / 6.625)),
        ("W6X15", 0.9 * 6.25 * 50 * 0.26**2),
    ],
)
def test_the_diagonals_gussets_pull_on_the_posts_wall(post, strength):
    result = substruct.check(mount(**RACK | {"design__pole": post, "site__wind_speed": "160 mph"}))
    assert check_figure(result, "pole_wall", "demand", "kip") == value(result, "factored_base_shear", "kip")
    assert 0.95 * strength < check_figure(result, "pole_wall", "capacity", "kip") < 1.001 * strength  # by Qf
    assert (ratios(result)["pole_wall"] > 1) == (post == "HSS8X8X1/8")


@pytest.mark.parametrize(
    ("keys", "words"), [({"array__tilt": "70 deg"}, "array.tilt.*60 deg"), ({"design__poles": 1}, "design.poles")]
)
def test_bad_input_names_the_key(keys, words):
    with pytest.raises(substruct.InputError, match=words):
        substruct.check(mount(**RACK | keys))


def test_the_reactions_give_the_wind_both_ways_whichever_is_greater():
    zones = [{"down": 1.0, "up": -2.0, "moment": 0.0}]
    rear = substruct.check(mount(**RACK, wind={"zones": zones})).to_dict()["reactions"]["pier 2"]
    up, down = (rear[kind]["axial"]["value"] for kind in ("wind", "wind_minimum"))
    assert 0 < down < -up
