import numpy as np
import pytest

import substruct
from problems.mechanics import shallow
from problems.mechanics.contact import FARTHEST, Plane
from tests.kit import assert_search_equals_brute_force, assert_us_equals_si, case, check_figure, ratios, value

STRIP = {
    "problem": "spread_footing",
    "column": {"width": "12 in"},
    "loads": {"dead": {"line_load": "10 klf"}, "live": {"line_load": "12.5 klf"}},
    "soil": {"bearing": "4400 psf"},
    "design": {"width": "62 in", "thickness": "13 in", "bars": "#5@8", "bars_y": "5-#5"},
}


def pad(**overrides):
    return case("spread_footing/square_318_14", **overrides)


def windy(seed, **overrides):
    rng = np.random.default_rng(seed)
    wind = {"axial": f"{rng.uniform(-450, 0):.0f} kip", "shear_x": "20 kip"}
    wind |= {name: f"{rng.uniform(100, 500):.0f} kip*ft" for name in ("moment_x", "moment_y")}
    return pad(
        **{"loads__wind": wind, "column__width": "30 in", "column__length": "24 in", "footing__depth": "5 ft"}
        | overrides
    )


def test_the_pressure_carries_the_resultant_wherever_it_lies():
    eu, ev = np.random.default_rng(0).uniform(0, 0.42, (2, 30))
    ev[:5] = 0
    plane, grid = Plane.of(eu, ev), (np.arange(300) + 0.5) / 300 - 0.5
    u, v = grid[:, None, None], grid[None, :, None]
    pressure = np.maximum(plane.a + plane.b * u + plane.c * v, 0)
    for ours, weight in (
        (1, 1),
        (eu, u),
        (ev, v),
        (plane.beyond(0.2)[0], u > 0.2),
        (plane.beyond(0.2)[1], np.maximum(u - 0.2, 0)),
    ):
        np.testing.assert_allclose((pressure * weight).mean(axis=(0, 1)), ours, atol=2e-3)
    np.testing.assert_allclose((pressure > 0).mean(axis=(0, 1)), plane.contact(), atol=3e-3)


def test_the_contact_solver_converges_up_to_the_edges():
    shares = np.array([0, 1e-12, 1e-6, *np.linspace(0.001, FARTHEST, 120)])
    plane = Plane.of(shares[:, None], shares)
    np.testing.assert_allclose(plane.beyond(-0.5)[0], 1, rtol=1e-5)


def test_partial_contact_one_way():
    result = substruct.check(
        pad(loads__live={"axial": "0 kip"}, loads__dead__moment_y="1350 kip*ft", soil__bearing_basis="gross")
    )
    load = 400 + 0.4 * 11.17**2
    length = 3 * (11.17 / 2 - 1350 / load)
    assert value(result, "bearing_pressure", "ksf") == pytest.approx(2 * load / (length * 11.17))
    assert value(result, "contact") == pytest.approx(length / 11.17)


def test_a_moment_adds_to_punching():
    plain, bent = (substruct.check(pad(loads__live__moment_x=m)) for m in ("0 kip*ft", "100 kip*ft"))
    polar = 28 * 46**3 / 6 + 46 * 28**3 / 6 + 28 * 46**3 / 2
    added = np.diff([check_figure(result, "punching_shear", "demand", "kip") for result in (plain, bent)])
    assert added == pytest.approx(0.4 * 160 * 12 * 23 / polar * 184 * 28)


def test_turning_the_footing_changes_nothing():
    one = {"design__width": "14 ft", "loads__live__moment_y": "300 kip*ft", "loads__live__shear_x": "20 kip"}
    other = {"design__length": "14 ft", "loads__live__moment_x": "300 kip*ft", "loads__live__shear_y": "20 kip"}
    assert ratios(substruct.check(pad(**one))) == pytest.approx(ratios(substruct.check(pad(**other))))


def test_the_central_band_of_evenly_spaced_bars():
    result = substruct.check(pad(design__width="8 ft", design__length="16 ft"))
    moment = 912 / 8 * 3.25**2 / 2 * 12
    steel = 0.85 * 3 * 192 / 60 * (28 - (28**2 - 2 * moment / (0.9 * 0.85 * 3 * 192)) ** 0.5)
    assert ratios(result)["central_band"] == pytest.approx(2 / 3 * steel / (8.69 / 2))


def test_uplift_needs_weight_and_top_bars():
    lifted = {"loads__dead__axial": "20 kip", "loads__wind": {"axial": "-60 kip"}}
    bare = ratios(substruct.check(pad(**lifted)))
    assert bare["uplift"] == pytest.approx(36 / (0.6 * (20 + 0.4 * 11.17**2)))
    assert bare["top_flexure"] == np.inf
    result = substruct.check(pad(**lifted, design__top_bars="#5@12"))
    hanging = (60 - 18) / 11.17 * 4.835**2 / 2
    assert check_figure(result, "top_flexure", "demand", "kip*ft") == pytest.approx(hanging)


def test_buoyancy_is_not_lessened_with_the_dead_load():
    lifted = {"loads__dead__axial": "20 kip", "loads__wind": {"axial": "-20 kip"}, "soil__water_table": "0 ft"}
    holding = 0.6 * 20 + (0.6 * 0.4 - 0.0624 * 32 / 12) * 11.17**2
    assert ratios(substruct.check(pad(**lifted)))["uplift"] == pytest.approx(12 / holding)


def test_water_does_not_lower_a_gross_pressure():
    dry, wet = (substruct.check(pad(soil__bearing_basis="gross", soil__water_table=w)) for w in ("50 ft", "0 ft"))
    assert value(wet, "bearing_pressure") == pytest.approx(value(dry, "bearing_pressure"))


def test_a_strip_that_settles_too_much_says_why_width_cannot_help():
    narrow, wide = (
        substruct.check(substruct.load(STRIP, {"soil.modulus": "200 ksf", "design.width": width}))
        for width in ("5 ft", "9 ft")
    )
    assert ratios(narrow)["settlement"] == pytest.approx(ratios(wide)["settlement"])
    assert any("settles no less" in warning for warning in wide.to_dict()["warnings"])


def test_a_light_wall_keeps_a_ledge():
    light = STRIP | {"column": {"width": "16 in"}, "loads": {"dead": {"line_load": "1 klf"}}, "design": {}}
    result = substruct.size(light)
    assert result.design["width"] == 2
    assert not any("bottom of its range" in warning for warning in result.to_dict()["warnings"])


@pytest.mark.parametrize(("material", "overhang"), [("concrete", 25), ("masonry", 28)])
def test_a_strip(material, overhang):
    result = substruct.check(substruct.load(STRIP, {"column.material": material}))
    assert check_figure(result, "flexure", "demand", "kip*in/ft") == pytest.approx(32 / 62 * overhang**2 / 2)
    assert check_figure(result, "one_way_shear", "demand", "kip/ft") == pytest.approx(32 / 62 * (25 - 9.6875))
    assert result.to_dict()["cost"]["unit"] == "USD/ft"


def test_drained_capacity_tends_to_prandtls():
    drained = shallow.drained_capacity(1e-6, 10, 0, 2, 60, 0.5, 24, 0, 1e4, 7200, 1.5)
    assert drained == pytest.approx(shallow.undrained_capacity(10, 2, 0.5, 0, 7200, 1.5), rel=1e-4)


@pytest.mark.parametrize("seed", range(3))
def test_more_live_load_never_helps(seed):
    less, more = (
        ratios(substruct.check(windy(seed, loads__live__axial=p, design__dowels="12-#9")))
        for p in ("270 kip", "350 kip")
    )
    assert all(more[name] >= ratio - 1e-12 for name, ratio in less.items())


def test_us_equals_si():
    assert_us_equals_si(windy(0, soil__friction_angle="33 deg", soil__modulus="8000 psi", soil__water_table="4 ft"))
    assert_us_equals_si(substruct.load(STRIP))


WAIVERS = [[], [], [], ["bearing", "dowel_flexure", "rigidity"], ["one_way_shear", "top_flexure", "dowel_development"]]


@pytest.mark.parametrize(("seed", "waive"), list(enumerate(WAIVERS)))
def test_search_equals_brute_force(seed, waive):
    design = {
        "width": ["10 ft", "13 ft", "19 ft"],
        "length": ["10 ft", "14 ft", "18 ft"],
        "thickness": ["24 in", "42 in"],
        "bars_x": ["12-#8", "24-#8", "#9@9"],
        "bars_y": ["12-#8", "20-#8", "24-#9"],
        "top_bars": ["none", "#5@12", "#8@12"],
        "dowels": ["8-#6", "24-#9"],
    }
    loaded = substruct.load(windy(seed).source.raw | {"design": design, "waive": waive})
    assert assert_search_equals_brute_force(loaded.problem(), ("cost", "weight")[seed % 2])


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"loads__dead__axial": "10 klf"}, "line_load"),
        ({"footing__shape": "strip"}, "loads.dead.axial"),
        ({"footing__shape": "square", "design__length": "12 ft"}, "design.length"),
        ({"design__bars_x": "9-#8"}, "design.bars"),
        ({"design__dowels": "#5@12"}, "design.dowels"),
    ],
)
def test_bad_input_names_its_key(changes, key):
    with pytest.raises(substruct.InputError, match=key):
        substruct.check(pad(**changes))
