"""Each kind's checks, against figures worked by hand."""

import math

import numpy as np
import pytest

from optimizer.errors import InputError
from optimizer.units import FOOT, KIP, PSF
from problems.components.posts import movement
from problems.components.posts.kinds import unused_by_kind
from tests.problems.components.posts import sites
from tests.problems.components.posts.sites import REPORT, SAND, foundation, reactions, section

LOADS = reactions(uplift=3, shear=1.5, moment=9)
W6X9_BOX = 2 * (5.9 + 3.94)  # in


def checked(kind, pole, loads=LOADS):
    """The demand and the capacity of each check, where it is worst."""
    found = {}
    for check in kind.checks(sites.drawn(kind), section(pole), loads):
        ratio, demand, capacity = np.broadcast_arrays(check.ratios(), check.demand, check.capacity)
        worst = ratio.argmax()
        found.setdefault(check.id, []).append((ratio.flat[worst], demand.flat[worst], capacity.flat[worst]))
    return {name: max(each)[1:] for name, each in found.items()}


def failures(kind, pole, loads=LOADS):
    found = sites.ratios(kind.checks(sites.drawn(kind), section(pole), loads))
    return {name for name, ratio in found.items() if ratio > 1 + 1e-9}


def post(soil, depth="10 ft", **tables):
    return foundation("driven_post", soil, design={"post_depth": depth}, **tables)


def test_a_post_has_friction_on_its_box_below_the_frost():
    found = checked(post(REPORT | {"frost_depth": "3 ft", "end_bearing": "20 ksf"}), "W6X9")
    friction = 300 * PSF * W6X9_BOX * 7 * FOOT
    assert found["post_uplift"] == pytest.approx((3 * KIP, friction))
    assert found["post_bearing"][1] == pytest.approx(friction + 20_000 * PSF * 5.9 * 3.94)


@pytest.mark.parametrize(
    ("layer", "mean_psf"),
    [
        ({"friction_angle": "30 deg"}, 0.5 * math.tan(math.pi / 6) * 600),
        ({"friction_angle": "30 deg", "beta": 0.6}, 360),
        ({"cohesion": "1000 psf", "alpha": 0.7}, 700),
        ({"cohesion": "1000 psf", "adhesion": "450 psf"}, 450),
    ],
)
def test_layers_give_a_post_half_of_their_friction(layer, mean_psf):
    soil = {"layers": [{"thickness": "30 ft", "unit_weight": "120 pcf", **layer}]}
    assert checked(post(soil), "W6X9")["post_uplift"][1] == pytest.approx(mean_psf * PSF * W6X9_BOX * 10 * FOOT / 2)


def test_water_takes_a_posts_friction_with_the_effective_stress():
    dry, wet = (checked(post(soil), "W6X9")["post_uplift"][1] for soil in (SAND, SAND | {"water_table": "0 ft"}))
    assert wet / dry == pytest.approx(1 - 62.4 / 120, rel=1e-3)


@pytest.mark.parametrize(("rule", "perimeter"), [("box", W6X9_BOX), ("surface", W6X9_BOX + 2 * (3.94 - 0.17))])
def test_frost_grips_the_stated_perimeter(rule, perimeter):
    kind = post(REPORT | {"frost_depth": "3 ft", "adfreeze": "1500 psf", "adfreeze_perimeter": rule})
    lift = 1500 * PSF * perimeter * 3 * FOOT
    assert checked(kind, "W6X9")["post_frost_jacking"] == pytest.approx((lift, 450 + 300 * PSF * W6X9_BOX * 7 * FOOT))
    values = kind.values(sites.drawn(kind), section("W6X9"), LOADS)
    assert values["test_uplift"].amount == pytest.approx(1.5 * (lift - 450))
    assert values["test_lateral"].amount * values["test_height"].amount == pytest.approx(2 * 9 * KIP * FOOT)


def test_a_posts_depth_satisfies_the_ibc_equation():
    d = checked(post(REPORT), "Pipe6STD")["post_embedment"][0] / FOOT
    A = 2.34 * 1500 / (400 * d / 3 * 6.625 / 12)
    assert d == pytest.approx(0.5 * A * (1 + math.sqrt(1 + 4.36 * 6 / A)), rel=1e-3)


def test_a_posts_moment_peaks_below_the_ground_however_deep_it_goes():
    moments = []
    for depth in ("10 ft", "20 ft"):
        kind = post(REPORT, depth)
        moments.append(kind.values(sites.drawn(kind), section("W6X9"), LOADS)["max_moment"].amount / KIP / FOOT)
    assert moments[0] == moments[1]
    assert 15 + 2.5 * 1 < moments[0] < 15 + 2.5 * 3  # the shear acts on a further 1 to 3 ft


def test_corrosion_weakens_a_post_until_none_is_left():
    lives = {"design_life": "10 yr"}, {}, {"galvanizing": "0 in"}, {"corrosion_rate": "3 mil/yr"}
    found = [checked(post(REPORT, steel=steel), "W6X9")["post_interaction"][0] for steel in lives]
    assert found == sorted(set(found))
    assert "post_interaction" in failures(post(REPORT, steel={"corrosion_loss": "0.1 in"}), "W6X9")


@pytest.mark.parametrize(
    "soil",
    [
        {"rock_depth": "8 ft"},
        {"material": "sedimentary rock"},
        {
            "layers": [
                {"thickness": "8 ft", "name": "sand", "spt": 15},
                {"thickness": "9 ft", "name": "sand", "spt": 60},
            ]
        },
    ],
)
def test_a_post_stops_on_hard_ground(soil):
    assert "post_refusal" in failures(post(REPORT | soil), "W6X12")


@pytest.mark.parametrize(("kind", "key"), [("driven_post", "soil.side_friction"), ("helical", "soil.layers")])
def test_a_kind_names_the_key_that_it_needs(kind, key):
    with pytest.raises(InputError, match=key):
        foundation(kind, {"material": "sand"})


def test_keys_of_other_kinds_are_reported():
    kind = foundation("ballast", REPORT, steel={"design_life": "50 yr"}, design={"post_depth": "8 ft"})
    named = {text.split()[0] for text in unused_by_kind(kind)}
    assert named == {"soil.side_friction", "steel.design_life", "design.post_depth"}


def test_plain_concrete_around_a_pole():
    kind = foundation("embedded_pole", REPORT, design={"embedded_width": "18 in", "embedded_depth": "7 ft"})
    found = checked(kind, "Pipe6STD", reactions(3, 1.5, 9, torsion=0.6))
    load = (6 * 2500 + 12 * 180_000 / 81) / 81
    assert found["embedded_pole_bearing"] == pytest.approx((load, 0.6 * 0.85 * 4000 * 6.625), rel=1e-3)
    bursting = load / 4 * (1 - 6.625 / 18), 3 * math.sqrt(4000) * (18 - 6.625) / 2
    assert found["embedded_bursting"] == pytest.approx(bursting, rel=1e-3)
    bond = math.hypot(5000, 12_000 / (6.625 / 2)) / (math.pi * 6.625 * 81)
    assert found["embedded_pull_out"] == pytest.approx((bond, 43.5), rel=1e-3)
    assert "embedded_holds_pole" in failures(kind, "Pipe12STD")


def pier(**inputs):
    design = {"pier_width": "30 in", "pier_depth": "8 ft", "pier_bars": "12-#6", "pier_ties": "#3@12"}
    return foundation("pier", REPORT, design=design | {"base_plate": "PL1-R0.75"}, foundation=inputs)


def test_a_pole_that_stops_short_must_lap_the_cage():
    assert not failures(pier(), "Pipe6STD")
    assert not failures(pier(embedment="4 ft"), "Pipe6STD")
    assert "pier_lap" in failures(pier(embedment="2 ft"), "Pipe6STD")
    assert "pier_socket_shear" in failures(pier(embedment="1 ft"), "Pipe6STD", reactions(3, 2, 25))
    kind = pier(embedment="4 ft")
    (line,) = kind.pole_quantities(sites.drawn(kind), section("W6X9"), 3)
    assert line.amount == pytest.approx(3 * 4 * 9)


def test_a_base_plates_rods_balance_the_moment_and_the_uplift():
    found = checked(pier(pier_connection="base_plate"), "Pipe6STD")
    side, gauge = 13, 10
    pair = 2 * found["pier_rod_tension"][0] - 5000 / 2
    bearing_length = pair / (0.65 * 0.85 * 4000 * side * (30 / math.sqrt(2) / side))
    assert pair * ((side + gauge) / 2 - bearing_length / 2) == pytest.approx(180_000)
    assert found["pier_rod_tension"][1] == pytest.approx(0.75 * 0.334 * 75_000, rel=0.005)
    assert found["pier_rod_breakout"][1] == pytest.approx(0.75 * 6 * 0.44 * 60_000)


def block(soil):
    design = {"ballast_length": "10 ft", "ballast_width": "6 ft", "ballast_thickness": "18 in"}
    return foundation("ballast", soil, design=design | {"base_plate": "PL1-R0.75"})


def test_a_block_holds_by_its_weight():
    found = checked(block({"bearing": "2000 psf", "friction": 0.35}), "Pipe6STD")
    N = 0.6 * 13_500 - 3000
    assert found["ballast_uplift"] == pytest.approx((3000, 0.6 * 13_500))
    assert found["ballast_sliding"] == pytest.approx((1500, 0.35 * N))
    assert found["ballast_overturning"] == pytest.approx((108_000, N * 60))
    assert found["ballast_bearing"] == pytest.approx((16_500 / (72 * (120 - 2 * 108_000 / 16_500)), 2000 * PSF))
    assert found["ballast_flexure"] == pytest.approx((180_000 + 5000 * 15, 3 * math.sqrt(4000) * 72 * 16**2 / 6))


@pytest.mark.parametrize(("material", "friction"), [("gravel", 0.35), ("sand", 0.25), ("clay", 0.25)])
def test_a_block_has_the_friction_of_its_soils_class(material, friction):
    assert block({"material": material}).friction == pytest.approx(friction, rel=0.01)


def test_the_shear_of_a_braced_post_tips_a_block_from_its_top():
    kind = block({"bearing": "2000 psf"})
    loads = sites.reactions(uplift=3, shear=1.5, moment=0)
    checks = kind.soil_checks(sites.drawn(kind), sites.section("Pipe6STD"), loads.service)
    assert sites.ratios(checks)["ballast_overturning"] == pytest.approx(1500 * 18 / ((0.6 * 13_500 - 3000) * 60))


def test_a_block_floats_under_water_and_stands_on_gravel_in_frost():
    kind = block({"material": "sand", "water_table": "0 ft", "frost_depth": "3 ft"})
    assert checked(kind, "Pipe6STD")["ballast_uplift"][1] == pytest.approx(0.6 * 90 * (150 - 62.4), rel=1e-3)
    lines = {line.name: line.amount for line in kind.quantities(sites.drawn(kind))}
    assert lines["gravel pads"] == pytest.approx(11 * 7 * 3 * FOOT**3)


def test_a_helical_pile_is_proved_for_frost_where_that_lifts_more_than_wind():
    design = {"helical_shaft": "HSS5.500X0.375", "helical_helices": "12", "helical_depth": "14 ft"}
    kind = foundation("helical", SAND | {"frost_depth": "4 ft", "adfreeze": "2000 psf"}, design=design)
    found = checked(kind, "Pipe4STD")
    lift = 2000 * PSF * math.pi * 5.5 * 48
    assert found["helical_frost_jacking"] == pytest.approx((lift, 450 + found["helical_uplift"][1]))
    assert found["helical_final_torque"][0] == pytest.approx(2 * (lift - 450) / 4.5 * FOOT)
    assert found["helical_rod_tension"][0] == pytest.approx(5000 / 4 + 180_000 / (2 * 8.5))


def test_a_stiff_pile_moves_as_a_rigid_body():
    nh, L = 20.0, 60.0
    assert movement.elastic_pile(1e13, nh, L) == pytest.approx([18 / nh / L**2, 24 / nh / L**3, 36 / nh / L**4], 1e-3)


def test_a_length_that_no_soil_holds_bends_as_a_cantilever():
    found = movement.Flexibility(0.0, 0.0, 0.0).raised(20.0, 1e6).raised(30.0, 1e6)
    assert found == pytest.approx([50**3 / 3e6, 50**2 / 2e6, 50 / 1e6])


@pytest.mark.parametrize(
    ("kind", "pole", "size"),
    [
        ("embedded_pole", "Pipe4STD", {"embedded_width": 12, "embedded_depth": 6 * FOOT}),
        ("driven_post", "W6X9", {"post_depth": 8 * FOOT}),
    ],
)
def test_a_light_row_gets_what_is_usually_built(kind, pole, size):
    found = foundation(kind, REPORT)
    assert sites.described(found, sites.cheapest(found, section(pole), reactions(2, 1, 5))) == size
