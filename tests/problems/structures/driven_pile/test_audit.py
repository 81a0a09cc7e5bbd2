"""`driven_pile` against a model's independent derivation from the standards. No engineer has reviewed either."""

import math
import random

import pytest

import substruct
from tests.kit import check_figure, in_si, ratios, value
from tests.problems.derivations.scalar_piles import (
    FT,
    PSF,
    Layer,
    Soil,
    api_alpha,
    beta,
    lateral,
    nordlund_k,
    prestressed_moment,
    vesic,
)
from tests.problems.structures.driven_pile.random_cases import random_case

E = 29e6
TUBE, OD, WALL = "HSS16.000X0.500", 16, 0.465
CLAY = Soil([Layer(14, 108, su=450), Layer(21, 118, su=1300), Layer(70, 126, su=2800)], water=6)
MIXED = Soil([Layer(18, 112, su=700), Layer(22, 118, 31), Layer(60, 124, 35)], water=9)


def pile(ground, section, tip, service, factored=None, **tables):
    def loads(sizes):
        return {key: f"{size} {'kip*ft' if key == 'moment' else 'kip'}" for key, size in sizes.items()}

    case = {
        "problem": "driven_pile",
        "soil": ground.keys(),
        "loads": {"service": loads(service), "factored": loads(factored or service)},
        "steel": {"fy": "50 ksi"},
        "design": {"section": section, "tip_depth": f"{tip} ft"},
    }
    return case | {name: case.get(name, {}) | table for name, table in tables.items()}


def ring(outside, inside):
    """A, I and Z."""
    return math.pi / 4 * (outside**2 - inside**2), math.pi / 64 * (outside**4 - inside**4), (outside**3 - inside**3) / 6


def mixed_friction(layer, stress):
    return beta(layer, stress) if layer.phi else api_alpha(layer, stress)


@pytest.mark.parametrize("metric", [False, True])
def test_alpha_toe_uplift_downdrag_and_settlement_in_clay(metric):
    case = pile(
        CLAY, TUBE, 72, {"axial": 90, "uplift": 40}, {"axial": 130, "uplift": 65},
        loads={"downdrag": "15 kip"}, pile={"stick_up": "3 ft"}, method={"resistance_factor": 0.35},
    )  # fmt: skip
    case["soil"]["shaft_ignored"] = "14 ft"
    result = substruct.check(in_si(substruct.load(case)) if metric else case)
    shaft, unit_toe = math.pi * OD * CLAY.integral(api_alpha, 14 * FT, 72 * FT), 9 * 2800 * PSF
    toe = unit_toe * math.pi * OD**2 / 4
    assert value(result, "shaft_resistance", "lb") == pytest.approx(shaft, rel=0.003)
    assert value(result, "toe_resistance", "lb") == pytest.approx(toe)
    assert ratios(result)["bearing"] == pytest.approx((130e3 + 1.4 * 15e3) / (0.35 * (shaft + toe)), rel=0.003)
    assert ratios(result)["uplift"] == pytest.approx(65e3 / (0.7 * 0.35 * shaft), rel=0.003)
    settled = vesic(105e3, shaft, toe, unit_toe, 58 * FT, 17 * FT, OD, E * ring(OD, OD - 2 * WALL)[0])
    assert value(result, "settlement", "in") == pytest.approx(settled, rel=0.01)


def test_beta_on_the_box_of_a_buried_h_pile():
    result = substruct.check(
        pile(MIXED, "HP14X89", 66, {"axial": 90}, method={"sand": "beta"}, pile={"head_depth": "4 ft"})
    )
    shaft = 2 * (13.8 + 14.7) * MIXED.integral(mixed_friction, 4 * FT, 66 * FT)
    assert value(result, "shaft_resistance", "lb") == pytest.approx(shaft, rel=0.003)
    assert value(result, "toe_resistance", "lb") == pytest.approx(107_400 * PSF * 13.8 * 14.7, rel=0.02)  # Meyerhof


@pytest.mark.parametrize(
    ("section", "perimeter", "volume", "roughness", "correction"),
    [
        ("PSC12", 48, 1, 0.77, 0.9),
        ("HSS12.750X0.375", math.pi * 12.75, 0.887, 0.6, 0.8),
        ("HP12X53", 47.6, 0.108, 0.76, 0.9),
    ],
)
def test_nordlund(section, perimeter, volume, roughness, correction):
    """`roughness` and `correction` are Figures 7-9 and 7-14 as remembered, hence the tolerance."""
    sand = Soil([Layer(90, 120, 33)], water=12)
    k = nordlund_k(33, volume) * correction * math.sin(math.radians(33 * roughness))
    shaft = perimeter * sand.integral(lambda _, stress: k * stress, 0, 45 * FT)
    result = substruct.check(pile(sand, section, 45, {"axial": 90}))
    assert value(result, "shaft_resistance", "lb") == pytest.approx(shaft, rel=0.05)


@pytest.mark.parametrize("tip", [12, 70])
def test_an_open_tube_takes_the_lesser_of_plugged_and_coring(tip):
    clay, inside = Soil([Layer(90, 120, su=1500)]), 20 - 2 * WALL
    result = substruct.check(pile(clay, "HSS20.000X0.500", tip, {"axial": 30}, pile={"toe": "open"}))
    unit_toe = 9 * 1500 * PSF
    coring = unit_toe * ring(20, inside)[0] + 0.5 * math.pi * inside * clay.integral(api_alpha, 0, tip * FT)
    assert value(result, "toe_resistance", "lb") == pytest.approx(min(coring, unit_toe * math.pi * 100), rel=0.01)


def test_a_toe_on_weak_rock():
    case = pile(CLAY, "HP12X74", 105, {"axial": 90})
    case["soil"] |= {"rock_depth": "105 ft", "rock_strength": "3000 psi"}
    assert value(substruct.check(case), "toe_resistance", "lb") == pytest.approx(2.5 * 3000 * 21.8)


SOILS = {
    "soft clay": Soil([Layer(80, 110, su=600, py="soft_clay", eps50=0.01)], water=0),
    "stiff clay": Soil([Layer(80, 124, su=2200, py="stiff_clay", eps50=0.005)]),
    "reese sand": Soil([Layer(80, 118, 34, py="reese_sand", k=70)], water=4),
    "api sand": Soil([Layer(80, 122, 37, py="api_sand", k=110)], water=0),
    "layers": Soil(
        [Layer(5, 105, su=350, py="soft_clay", eps50=0.02), Layer(80, 122, 36, py="api_sand", k=90)], water=2
    ),
}


@pytest.mark.parametrize("cycles", [0, 100])
@pytest.mark.parametrize("head", ["free", "fixed"])
@pytest.mark.parametrize("name", SOILS)
def test_p_y(name, head, cycles):
    loads = {"axial": 200, "shear": 22, "moment": 30} if head == "free" else {"axial": 200, "shear": 45}
    result = substruct.check(pile(SOILS[name], TUBE, 50, loads, pile={"head": head}, method={"cyclic": cycles > 0}))
    moved, moment = lateral(
        SOILS[name], OD, E * ring(OD, OD - 2 * WALL)[1], 0, 50 * FT,
        loads["shear"] * 1e3, loads.get("moment", 0) * 12e3, 200e3, head == "fixed", cycles,
    )  # fmt: skip
    assert value(result, "head_deflection", "in") == pytest.approx(moved, rel=0.025)
    assert value(result, "max_moment", "lb*in") == pytest.approx(moment, rel=0.015)


@pytest.mark.parametrize(("top", "tip"), [(-12, 60), (-1, 75), (-30, 70), (3, 75), (0, 12)])
@pytest.mark.parametrize("name", ["stiff clay", "layers"])
def test_p_y_of_a_slender_pile_with_its_head_off_the_ground(name, top, tip):
    head = {"head_depth": f"{top} ft"} if top > 0 else {"stick_up": f"{-top} ft"}
    loads = {"axial": 10, "shear": 1 if top < -20 else 4}
    result = substruct.check(pile(SOILS[name], "HSS10.750X0.250", tip, loads, pile=head, method={"p_multiplier": 0.8}))
    moved, moment = lateral(
        SOILS[name], 10.75, E * 106, top * FT, min(tip, 36) * FT, loads["shear"] * 1e3, 0, 10e3, share=0.8, size=3
    )
    assert value(result, "head_deflection", "in") == pytest.approx(moved, rel=0.025)
    assert value(result, "max_moment", "lb*in") == pytest.approx(moment, rel=0.015)


@pytest.mark.parametrize("loss", [0, 0.1, 0.25])
def test_a_corroded_tube(loss):
    """AISC 360-16 D2, E7.2, F8, G5 and H1.1."""
    case = pile(SOILS["api sand"], TUBE, 50, {"axial": 120, "shear": 15, "uplift": 30})
    case["steel"] |= {"corrosion_rate": f"{loss * 20} mil/yr", "design_life": "50 yr"}
    result, outside = substruct.check(case), OD - 2 * loss
    area, inertia, plastic = ring(outside, OD - 2 * WALL)
    slender = outside / (WALL - loss)
    squash = 0.9 * 50e3 * area * (min(0.038 * 580 / slender + 2 / 3, 1) if slender > 0.11 * 580 else 1)
    bending = 0.9 * min(50e3 * plastic, (0.021 * E / slender + 50e3) * 2 * inertia / outside)
    moment = lateral(SOILS["api sand"], OD, E * inertia, 0, 50 * FT, 15e3, axial=120e3)[1]
    assert check_figure(result, "compression", "capacity", "lb") == pytest.approx(squash, rel=0.005)
    assert check_figure(result, "tension", "capacity", "lb") == pytest.approx(0.9 * 50e3 * area, rel=0.005)
    assert check_figure(result, "shear", "capacity", "lb") == pytest.approx(0.9 * 30e3 * area / 2, rel=0.005)
    axial = 120e3 / squash
    combined = axial + 8 / 9 * moment / bending if axial >= 0.2 else axial / 2 + moment / bending
    assert ratios(result)["combined"] == pytest.approx(combined, rel=0.015)
    assert ratios(result)["axial_stress"] == pytest.approx(120e3 / area / 17.5e3, rel=0.005)


def test_a_corroded_h_pile_bent_about_its_weak_axis():
    """HP12X84 less 1/16 in a face, as three plates: AISC 360-16 F6, G6 and H1.1."""
    case = pile(SOILS["stiff clay"], "HP12X84", 50, {"axial": 250, "shear": 18}, pile={"bending_axis": "weak"})
    case["steel"]["corrosion_loss"] = "1/16 in"
    result, d, b, t = substruct.check(case), 12.3 - 0.125, 12.3 - 0.125, 0.685 - 0.125
    area, inertia = 2 * b * t + (d - 2 * t) * t, t * b**3 / 6
    plastic, elastic = 50e3 * (t * b * b / 2 + (d - 2 * t) * t * t / 4), 50e3 * 2 * inertia / b
    bending = plastic - (plastic - 0.7 * elastic) * (b / (2 * t) / math.sqrt(580) - 0.38) / 0.62
    moved, moment = lateral(SOILS["stiff clay"], 12.3, E * inertia, 0, 30 * FT, 18e3, axial=250e3, size=3)
    assert value(result, "head_deflection", "in") == pytest.approx(moved, rel=0.025)
    assert check_figure(result, "shear", "capacity", "lb") == pytest.approx(0.9 * 30e3 * 2 * b * t, rel=0.01)
    assert ratios(result)["combined"] == pytest.approx(250 / (45 * area) + 8 / 9 * moment / (0.9 * bending), rel=0.025)


def test_a_length_above_the_ground_is_a_column():
    """IBC 1810.2.1 and AISC 360-16 E3."""
    result = substruct.check(pile(SOILS["stiff clay"], TUBE, 50, {"axial": 100}, pile={"stick_up": "15 ft"}))
    area, inertia, _ = ring(OD, OD - 2 * WALL)
    euler = math.pi**2 * E * inertia / area / (2.1 * 20 * FT) ** 2
    strength = 0.9 * area * 50e3 * 0.658 ** (50e3 / euler)
    assert check_figure(result, "compression", "capacity", "lb") == pytest.approx(strength, rel=0.005)


@pytest.mark.parametrize(("side", "strands", "axial"), [(14, 8, 0), (14, 8, 250), (18, 12, -120), (24, 16, 900)])
def test_a_prestressed_pile(side, strands, axial):
    result = substruct.check(pile(SOILS["api sand"], f"PSC{side}", 45, {"axial": axial, "shear": 14}))
    area, steel = side**2, strands * 0.153
    fpc, stiffness = 172_500 * steel / area, 0.7 * 57_000 * math.sqrt(6000) * side**4 / 12
    moment = lateral(SOILS["api sand"], side, stiffness, 0, 45 * FT, 14e3, axial=max(axial, 0) * 1e3)[1]
    assert value(result, "max_moment", "lb*in") == pytest.approx(moment, rel=0.015)
    safe_side = ratios(result)["combined"] * prestressed_moment(side, strands, 6000, axial * 1e3) / moment
    assert 0.985 < safe_side < (1.1 if axial < 0 else 1.03)  # its strands do not harden past fpy
    tension = max(6 * moment / side**3 - axial * 1e3 / area - fpc, 0)
    assert check_figure(result, "cracking", "demand", "psi") == pytest.approx(tension, abs=20)
    if axial > 0:
        squash = 0.85 * 6000 * (area - steel) - (172_500 - 0.003 * 28.5e6) * steel
        assert ratios(result)["compression"] == pytest.approx(axial * 1e3 / (0.65 * 0.8 * squash))
        assert ratios(result)["axial_stress"] == pytest.approx(axial * 1e3 / area / (0.33 * 6000 - 0.27 * fpc))


def test_a_sounding_of_uniform_clay(tmp_path):
    """qt = qc + 0.2 u2 and su = (qt - total stress) / 14, with su 50 kPa in 18 kN/m3."""
    rows = [f"{z / 10},{(700 + 1.8 * z - 60) / 1000:.5f},30,300" for z in range(1, 301)]
    (tmp_path / "cone.csv").write_text("\n".join(["depth [m],qc [MPa],fs [kPa],u2 [kPa]", *rows]))
    case = pile(CLAY, TUBE, 60, {"axial": 50}, method={"sand": "nordlund", "clay": "alpha"})
    case["soil"] = {"cpt": {"file": str(tmp_path / "cone.csv"), "unit_weight": "18 kN/m^3"}, "water_table": "0 m"}
    case["soil"]["shaft_ignored"] = "10 ft"  # at so little stress, Ic takes the top for sand
    clay = Soil([Layer(90, 114.59, su=1044.3)], water=0)
    shaft = math.pi * OD * clay.integral(api_alpha, 10 * FT, 60 * FT)
    result = substruct.check(case)
    assert value(result, "shaft_resistance", "lb") == pytest.approx(shaft, rel=0.005)
    assert value(result, "unit_toe_resistance", "kPa") == pytest.approx(9 * 50, rel=0.01)


def test_a_w_shape_must_have_the_proportions_of_a_pile():
    case = pile(MIXED, {"family": "W"}, 50, {"axial": 90})
    found = substruct.size(case)
    assert found.status == "pass"
    assert int(found.to_dict()["design"]["section"][1:].split("X")[0]) <= 14
    assert "flange_width" not in ratios(substruct.size(case | {"pile": {"least_wall": "1/4 in"}}))


@pytest.mark.parametrize("tips", [{"from": "20 ft", "to": "90 ft", "step": "1 ft"}, ["40 ft", "60 ft"]])
def test_a_range_that_steps_over_the_rock_stops_on_it(tips):
    case = pile(CLAY, "HP12X74", 0, {"axial": 230}, design={"tip_depth": tips}, soil={"rock_depth": "54.5 ft"})
    result = substruct.size(case)
    assert (result.status, value(result, "pile_length", "ft")) == ("pass", pytest.approx(54.5))
    assert "wider range" not in " ".join(result.to_dict()["warnings"])


def test_settling_soil_may_rest_on_the_rock():
    case = pile(CLAY, "HP12X74", 35, {"axial": 150}, soil={"rock_depth": "35 ft", "shaft_ignored": "35 ft"})
    assert substruct.check(case).status == "pass"


@pytest.mark.parametrize("seed", [2, 13, 45, 56, 82, 103, 151])
def test_a_random_winner_is_one_to_build(seed):
    """In 13, 82 and 151 the cheapest toe would rest in or on the settling soil."""
    case = random_case(random.Random(seed))
    result = substruct.size(case)
    assert result.status == "pass"
    assert 0.4 < result.utilization <= 1
    assert value(result, "shaft_resistance", "kip") > 0
    assert value(result, "pile_length", "ft") >= 10
