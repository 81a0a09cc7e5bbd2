import numpy as np
import pytest

import substruct
from optimizer.errors import InputError
from optimizer.model.space import Rows
from optimizer.units import FOOT, KIP
from problems.components.piles.lateral import Beams, LateralLoad
from problems.components.piles.sections import PILES
from problems.mechanics import lateral_pile
from tests.kit import (
    EXAMPLES,
    assert_search_equals_brute_force,
    assert_us_equals_si,
    case,
    check_figure,
    checks,
    ratios,
    value,
)

SAND, SWAY = "driven_pile/nordlund_hp", "driven_pile/lateral_sand"
CURVES = ["api_sand", "reese_sand", "soft_clay", "stiff_clay"]


def sand(feet, angle, **more):
    return {"thickness": f"{feet} ft", "unit_weight": "120 pcf", "friction_angle": f"{angle} deg", **more}


def clay(feet, su, **more):
    return {"thickness": f"{feet} ft", "unit_weight": "120 pcf", "cohesion": f"{su} psf", **more}


def loads(factor=1.5, **service):
    def level(scale):
        return {k: f"{v * scale} {'kip*ft' if k == 'moment' else 'kip'}" for k, v in service.items()}

    return {"service": level(1), "factored": level(factor)}


def site(seed, scale=1.0, **overrides):
    random = np.random.default_rng(seed)
    layers = [
        sand(25, random.integers(29, 40), py=curve)
        if "sand" in curve
        else clay(25, random.integers(500, 3000), py=curve)
        for curve in random.choice(CURVES, 4).tolist()
    ]
    axial, shear = random.uniform(40, 150) * scale, random.uniform(3, 12) * scale
    tables = {
        "soil": {"layers": layers, "water_table": f"{random.integers(20)} ft"},
        "loads": loads(axial=axial, uplift=axial / 4, shear=shear),
        "pile": {"head": ["free", "fixed"][seed % 2], "stick_up": f"{3 * (seed % 3)} ft", "toe": "open"},
        "method": {"cyclic": seed % 4 > 1},
        "steel": {"corrosion_rate": "1 mil/yr"},
        "design__section": ["HP14X89", "Pipe18STD", "PSC18"][seed % 3],
    }
    return case(SAND, **tables | overrides)


def kips(name, **overrides):
    return value(substruct.check(case(SAND, **overrides)), name, "kip")


@pytest.mark.parametrize("seed", range(6))
def test_more_load_never_helps_and_us_equals_si(seed):
    light, heavy = (ratios(substruct.check(site(seed, scale))) for scale in (1.0, 1.3))
    assert all(heavy[name] >= ratio for name, ratio in light.items() if name != "toe_fixity")
    assert heavy["deflection"] > light["deflection"]
    assert_us_equals_si(site(seed))


@pytest.mark.parametrize(("seed", "objective"), [(0, "cost"), (1, "weight"), (2, "cost"), (7, "cost")])
def test_search_equals_brute_force(seed, objective):
    sections = ["HP10X42", "HP14X89", "Pipe12STD", "Pipe20STD", "PSC12", "PSC16", "PSC24"]
    design = {"section": sections, "tip_depth": {"from": "10 ft", "to": "105 ft", "step": "5 ft"}}
    assert assert_search_equals_brute_force(site(seed, design=design).problem(), objective)


@pytest.mark.parametrize("seed", range(8))
def test_the_soil_balances_the_load_whatever_the_batch(seed, monkeypatch):
    monkeypatch.setattr(lateral_pile, "TOLERANCE", 1e-9)  # clay's deepest springs settle long after the head has
    problem = site(seed).problem()
    springs, count = problem.piles.springs, 4
    section = Rows(problem.variables["section"].catalog, np.zeros(count, int))
    beams = problem.piles.beams(section, problem.head, np.array([30.0, 45, 60, 80]) * FOOT)
    beams = Beams(*np.broadcast_arrays(*beams))
    load = LateralLoad(*np.broadcast_arrays(8.0 * KIP, 0.0, np.array([100, 1e6, 100, 0]) * KIP, 0.8))
    found, standing = springs.solve(beams, load), [0, 2, 3]
    assert np.isnan(found.deflection[1]).all()  # it buckles, and its neighbours must not notice

    y, depth = found.deflection[standing], lateral_pile.node_depths(beams.length[standing])
    movement = np.maximum(np.abs(y), lateral_pile.MIN_MOVEMENT)
    p = y / movement * springs._resistance(beams, load.p_multiplier)(movement, np.array(standing))
    force = p * beams.length[standing, None] * lateral_pile.TRIBUTARY
    assert force.sum(axis=1) == pytest.approx(8 * KIP, rel=1e-5)
    tipping = found.moment[standing, 0] + load.axial[standing] * (y[:, 0] - y[:, -1])
    assert -(force * depth).sum(axis=1) == pytest.approx(tipping, abs=1e-4 * np.abs(found.moment[standing]).max())

    alone = springs.solve(Beams(*(b[2:3] for b in beams)), LateralLoad(*(x[2:3] for x in load)))
    assert alone.deflection[0] == pytest.approx(found.deflection[2], rel=1e-9, abs=1e-12)


def test_pushing_the_head_to_a_deflection_takes_the_shear_that_gave_it():
    problem = case(SWAY).problem()
    pile = Rows(problem.variables["section"].catalog, np.zeros(1, int)), 0.0, 45 * FOOT
    loaded = problem.piles.lateral(*pile, 30 * KIP, axial=200 * KIP)
    pushed = problem.piles.lateral(*pile, 0.0, axial=200 * KIP, sway=loaded.deflection)
    assert pushed.head_shear == pytest.approx(30 * KIP, rel=1e-3)
    assert pushed.max_moment == pytest.approx(loaded.max_moment, rel=1e-3)


def test_a_long_piles_sway_does_not_jump_as_its_nodes_cross_a_boundary():
    problem = case(SWAY, soil__layers=[clay(4.3, 300), sand(70, 38)]).problem()
    section = Rows(problem.variables["section"].catalog, 0)
    sway = problem.piles.lateral(section, 0.0, np.arange(30, 70) * FOOT, 30 * KIP).deflection
    assert np.ptp(sway) < 0.01 * sway.mean()


@pytest.mark.parametrize(
    "worse",
    [
        {"pile__head": "free"},
        {"pile__bending_axis": "weak"},
        {"pile__stick_up": "2 ft"},
        {"method__p_multiplier": 0.5},
        {"method__cyclic": True},
        {"steel__corrosion_loss": "0.1 in"},
        {"loads__service__axial": "600 kip"},
    ],
)
def test_a_worse_case_sways_more(worse):
    base = {"method__cyclic": False, "loads__service__shear": "25 kip"}
    sways = [value(substruct.check(case(SWAY, **base | changes)), "head_deflection", "in") for changes in ({}, worse)]
    assert sways[1] > sways[0]


def test_a_pile_that_finds_no_equilibrium_fails_with_the_reason(tmp_path):
    result = substruct.check(case(SWAY, design__tip_depth="6 ft", pile__head="free"))
    for name in ("deflection", "shear", "combined"):
        assert checks(result)[name]["utilization"] is None
        assert "no equilibrium" in checks(result)[name]["reason"]
    result.save(tmp_path)


def test_a_stub_that_merely_rotates_fails():
    stub = {"loads": loads(shear=7), "design": {"section": "PSC24", "tip_depth": "12 ft"}, "pile__head": "free"}
    assert [name for name, ratio in ratios(substruct.check(case(SWAY, **stub))).items() if ratio > 1] == ["toe_fixity"]
    assert substruct.check(case(SWAY, **stub, limits__toe_share=1)).to_dict()["status"] == "pass"


def test_stated_unit_resistances():
    area, stress = 2 * (12.1 + 12.2) / 12 * 60, 0.120 * 35  # ft^2, and ksf at the middle
    for layer, unit in (
        (sand(99, 33, beta=0.4), 0.4 * stress),
        (sand(99, 30), 0.5 * np.tan(np.pi / 6) * stress),
        (clay(99, 2000, alpha=0.5), 1.0),
        (clay(99, 2000, adhesion="0.8 ksf"), 0.8),
    ):
        assert kips("shaft_resistance", soil={"layers": [layer]}, method__sand="beta") == pytest.approx(unit * area)
    toe = kips("toe_resistance", soil={"layers": [sand(99, 33, nt=40)]})
    assert toe == pytest.approx(40 * 0.120 * 65 * 12.1 * 12.2 / 144)


def test_a_layer_with_only_a_beta_has_its_friction_as_its_strength():
    soil = {"layers": [{"thickness": "100 ft", "unit_weight": "120 pcf", "beta": 0.3}]}
    result = substruct.check(case(SAND, soil=soil, loads=loads(axial=50, shear=5)))
    assert result.to_dict()["status"] == "pass"
    assert value(result, "unit_toe_resistance", "psf") == pytest.approx(9 * 0.3 * 120 * 50)


def test_the_toe_feels_weaker_layers():
    def toe(tip, *layers):
        return kips("toe_resistance", soil__layers=list(layers), design__tip_depth=f"{tip} ft")

    dense, soft = toe(60, sand(99, 36)), toe(60, clay(99, 500))
    assert toe(60, sand(62, 36), clay(30, 500)) == pytest.approx(soft + (dense - soft) * 24 / 122)
    assert toe(60, clay(59, 500), sand(40, 36)) == pytest.approx(soft + (dense - soft) * 12 / 36.6)
    assert toe(60, clay(60, 500), sand(40, 36)) == pytest.approx(soft)
    assert toe(60, clay(50, 500), sand(21, 36), clay(30, 500)) == pytest.approx(dense)


def test_the_cap_on_the_toes_stress_is_what_the_note_says():
    capped = kips("toe_resistance", method__toe_stress_limit="3 ksf")
    assert capped / kips("toe_resistance") == pytest.approx(0.87, abs=0.005)


def test_an_open_tube_resists_less_than_a_closed_one():
    for part in ("shaft_resistance", "toe_resistance"):
        open_, closed = (kips(part, design__section="Pipe24STD", pile__toe=toe) for toe in ("open", "closed"))
        assert 0 < open_ < closed


def test_a_pile_stops_on_rock():
    soil = {"layers": [clay(20, 300)], "rock_depth": "41.5 ft"}
    sized = substruct.size(case(SAND, soil=soil, design={"section": "HP12X74"})).to_dict()
    assert sized["design"]["tip_depth"]["value"] == 41.5
    assert sized["values"]["toe_resistance"]["value"] == pytest.approx(50 * 21.8)
    soft = kips("toe_resistance", soil=soil | {"rock_strength": "4 ksi"}, design__tip_depth="41.5 ft")
    assert soft == pytest.approx(2.5 * 4 * 21.8)


def test_a_pile_cannot_be_driven_through_a_layer_that_would_crush_it():
    through = {"soil__layers": [sand(50, 43), clay(40, 1000)], "design__section": "HSS16.000X0.250"}
    assert ratios(substruct.check(case(SAND, **through)))["driving"] > 1
    assert "driving" not in checks(substruct.check(case(SAND, **through, method__check_driving=False)))


def test_resistance_factors_downdrag_and_uplift():
    changes = {"loads": loads(axial=100, uplift=40) | {"downdrag": "30 kip"}, "soil__shaft_ignored": "25 ft"}
    for method, bearing, uplift in (({}, 130 * 3, 40 * 3), ({"resistance_factor": 0.5}, 192 / 0.5, 60 / 0.35)):
        result = substruct.check(case(SAND, method=method, **changes))
        assert ratios(result)["bearing"] == pytest.approx(bearing / value(result, "nominal_resistance", "kip"))
        assert ratios(result)["uplift"] == pytest.approx(uplift / value(result, "shaft_resistance", "kip"))
        assert check_figure(result, "compression", "demand", "kip") == pytest.approx(192)
    above = kips("shaft_resistance", design__tip_depth="25 ft")
    assert value(result, "shaft_resistance", "kip") == pytest.approx(kips("shaft_resistance") - above)


@pytest.mark.parametrize(
    ("changes", "failing"),
    [
        ({"steel__corrosion_loss": "0.4 in"}, "compression"),
        ({"pile": {"stick_up": "30 ft"}}, "compression"),
        ({"pile": {"stick_up": "30 ft"}, "design__section": "PSC16"}, "compression"),
        ({"design__section": "PSC12", "loads": loads(uplift=95)}, "tension"),
        ({"design__section": "PSC12", "loads": loads(shear=12)}, "shear"),
        ({"design__section": "PSC12", "loads": loads(moment=45)}, "combined"),
        ({"design__section": "PSC12", "loads": loads(moment=33)}, "cracking"),
        ({"design__section": "PSC12", "design__tip_depth": "90 ft"}, "handling"),
        ({"design__section": "PSC12", "prestressed__strand_stress": "150 ksi"}, "prestress"),
        ({"design__section": "HSS20.000X0.250"}, "wall_thickness"),
        ({"design__section": "Pipe6XXS"}, "width"),
        ({"design__section": "W24X55"}, "flange_width"),
        ({"design__section": "W14X90"}, "flange_projection"),
        ({"soil__shaft_ignored": "63 ft"}, "bearing_depth"),
        ({"design__tip_depth": "12 ft"}, "penetration"),
        ({"soil__layers": [sand(60, 36), clay(20, 0)]}, "settlement"),
    ],
)
def test_each_limit_bites(changes, failing, tmp_path):
    result = substruct.check(case(SAND, **changes))
    assert ratios(result)[failing] > 1
    result.save(tmp_path)


def test_a_concrete_pile_that_its_axial_load_uses_up_says_so():
    result = substruct.check(case(SAND, design__section="PSC12", loads=loads(uplift=200, shear=2)))
    assert all("axial load alone" in checks(result)[name]["reason"] for name in ("shear", "combined"))


def test_bending_both_ways():
    problem = case(SAND).problem()
    section = Rows(PILES.pick(["HP12X74", "Pipe12STD", "PSC14"]), np.arange(3))

    def combined(moment, cross):
        found = problem.piles.bending_checks(section, 0.0, 600.0, 0.0, moment, 0.0, "", cross_moment=cross)
        return next(found).ratios()

    one_way, across, both = combined(3e5, 0.0), combined(0.0, 4e5), combined(3e5, 4e5)
    assert both == pytest.approx(np.where(section.is_round, np.hypot(one_way, across), one_way + across))


def test_a_concrete_pile_of_ones_own(tmp_path):
    (tmp_path / "yard.csv").write_text(
        "name,weight [lb/ft],side [in],strands,strand_area [in^2],strand_inset [in],price [USD/ft]\n"
        "Yard 15,234,15,8,0.153,3,50\n"
    )
    result = substruct.check(case(SAND, design__section={"catalog": str(tmp_path / "yard.csv")}))
    assert result.to_dict()["cost"]["value"] == pytest.approx(60 * (50 + 30))
    assert check_figure(result, "prestress", "capacity", "psi") == pytest.approx(172_500 * 8 * 0.153 / 225)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"design__tip_depth": "120 ft"}, "design.tip_depth.*end at 97 ft"),
        ({"design__tip_depth": "4 ft"}, "design.tip_depth.*below the pile's head"),
        ({"soil__rock_depth": "40 ft"}, "design.tip_depth.*rock_depth"),
        ({"soil": {}}, "soil.layers.*missing"),
        ({"soil__layers": [sand(99, 33, unit_weight="55 pcf")]}, r"layers\[0\].unit_weight.*total"),
        ({"soil__layers": [sand(99, 12)]}, "friction_angle.*at least 20"),
        ({"soil__layers": [sand(99, 33, py="soft_clay")]}, "py.*cohesion|friction_angle"),
        ({"soil__layers": [clay(99, 900, alpha=0.5, beta=0.3)]}, "beta.*keep one"),
        ({"method__resistance_factor": 0.5, "method__safety_factor": 2}, "safety_factor.*keep one"),
        ({"pile__stick_up": "3 ft"}, "stick_up.*keep one"),
        ({"pile__head": "fixed", "loads__service__moment": "5 kip*ft"}, "pile.head.*no moment"),
        ({"loads__service": {}}, "loads.service.*no load"),
        ({"loads__service": {"axail": "5 kip"}}, r"loads.service.axail.*\"axial\""),
        ({"loads__service__axial": 230}, "loads.service.axial.*no unit"),
        ({"design__section": "HSS8X8X1/2"}, "design.section.*not in the catalog"),
    ],
)
def test_bad_input_names_its_key(changes, words):
    with pytest.raises(InputError, match=words):
        substruct.check(case(SAND, **changes))


@pytest.mark.parametrize("name", ["driven_pile", "driven_pile_cpt"])
def test_the_examples_size_and_report(name, tmp_path):
    result = substruct.size(EXAMPLES / f"{name}.toml")
    assert result.to_dict()["status"] == "pass"
    assert result.to_dict()["search"]["proven"]
    result.save(tmp_path)
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    for title in ("Soil profile", "Resistance against depth", "Lateral response", "Shaft resistance"):
        assert title in page
    assert ratios(substruct.check(tmp_path / "design.toml")) == pytest.approx(ratios(result))
