"""The search of a mount, against trying everything."""

import random
import tomllib

import numpy as np
import pytest

import substruct
from optimizer import search as engine
from optimizer.errors import InputError
from optimizer.model.check import PASSING, Check
from optimizer.model.model import score
from optimizer.model.space import Design
from optimizer.search import search
from optimizer.worksheet.explain import verdicts
from problems.framework.registry import template_text
from problems.structures.solar_mount.branch_and_bound import search as results
from problems.structures.solar_mount.branch_and_bound import supports
from problems.structures.solar_mount.branch_and_bound.caps import Caps
from problems.structures.solar_mount.branch_and_bound.frames import Frames
from problems.structures.solar_mount.branch_and_bound.gusts import Gusts
from problems.structures.solar_mount.branch_and_bound.sizes import sizes_of
from problems.structures.solar_mount.build import Build
from studies.results.run import size_case
from tests.kit import assert_search_equals_brute_force, brute_force, case

pytestmark = pytest.mark.filterwarnings("ignore:prices.steel")  # it is cheap on purpose

FREE_JOINTS = {"plate": "0 USD/lb", "weld": "0 USD/lb", "bolt": "0 USD"}
NEARBY = {"rail": 1, "beam": 2, "arm": 2, "cross_tube": 1, "pole": 3, "pier_bars": 1}
WAIVERS = [
    ["pier_uplift"],
    ["pier_embedment", "pier_rigidity"],
    ["pole_interaction", "cross_tube_interaction", "beam_interaction"],
    ["pole_drift", "pole_frequency", "pole_slenderness"],
    ["rail_flexure", "rail_shear", "rail_deflection", "arm_deflection", "beam_deflection"],
    ["pier_least_steel", "pier_tie_spacing", "pier_spacing", "pier_bearing", "layout"],
    ["pole_torsion", "pier_flexure", "pier_shear", "pier_holds_pole"],
]


def random_site(rng, tall=False):
    """A tall mount is often flexible. With much damping, that can cost less than a stiffer pole."""
    frame = rng.choice([{}, {}, {"stack_depth": "15 in"}])
    return {
        "array__rows": rng.choice([2, 4]),
        "array__columns": rng.choice([4, 6] if tall else [2, 3]),
        "array__tilt": f"{rng.choice([3, 7, 10] if tall else [5, 20, 25, 45, 70])} deg",
        "array__clearance": f"{rng.choice([14, 18, 22]) if tall else 3} ft",
        "site__wind_speed": f"{rng.uniform(90, 100 if tall else 170):.1f} mph",
        "site__exposure": rng.choice("BBC" if tall else "BCD"),
        "site__ground_snow": f"{rng.choice([0, 0, 0, 60])} psf",
        "site__sds": rng.choice([0, 0, 1.5]),
        "soil__bearing": rng.choice(["2000 psf", "8000 psf"]),
        "soil__lateral": rng.choice(["150 psf/ft", "400 psf/ft"]),
        "soil__side_friction": rng.choice([None, None, "200 psf"]),
        "frame": frame | {"damping_ratio": rng.choice([0.02, 0.1])} if tall else frame,
        "limits": {"pole_drift": "H/10" if tall else "2 in"},
        "array__module_weight": f"{rng.choice([80, 120]) if tall else 50} lb",
    }


def around_the_optimum(seed, tall=False, waive=(), depths=6):
    """A site, with a few values of each variable on both sides of the best ones."""
    rng = random.Random(seed)
    site = random_site(rng, tall) | {"waive": [*waive]}
    mount = case("solar_mount/top_15_free", **site, design={"poles": 1} if tall else {}).problem()
    best, design = search(mount, front=False).best, {}
    for (name, variable), at in zip(mount.variables.items(), best, strict=True):
        reach = 1 if name.startswith("pier") else 5
        others = [n for n in range(at - reach, at + reach + 2) if 0 <= n < len(variable) and n != at]
        places = [at, *rng.sample(others, min(NEARBY.get(name, 0), len(others)))]
        if name == "poles":
            design[name] = [1, max(int(variable.at(at)), 2)] if not tall or seed % 2 else 1
        elif hasattr(variable, "catalog"):
            design[name] = [variable.catalog.names[place] for place in places]
        else:
            design[name] = [f"{variable.at(place)} in" for place in places]
    # Fine steps and cheap steel make it pay to add weight, or a stiffer pole, to save some pier.
    depth = mount.variables["pier_depth"].at(best[list(mount.variables).index("pier_depth")])
    design["pier_depth"] = [f"{depth - less} in" for less in np.linspace(0, 7, depths)]
    prices = {"steel": rng.choice(["1.25 USD/lb", "0.05 USD/lb", "0.001 USD/lb"])}
    return case("solar_mount/top_15_free", **site, design=design, prices=prices)


def assert_optimum_equals_brute_force(mount, objective, monkeypatch):
    best = brute_force(mount, objective)[0]
    monkeypatch.setattr(engine, "_general_search", None)  # it must not stand in
    assert search(mount, objective, front=False).best.tolist() == best.tolist()
    return Design.of(mount.variables, best)


@pytest.mark.parametrize("seed", range(1, 9))
def test_the_search_finds_the_optimum_of_brute_force(seed, monkeypatch):
    objective = "weight" if seed % 4 == 3 else "cost"
    assert_optimum_equals_brute_force(around_the_optimum(seed).problem(), objective, monkeypatch)


@pytest.mark.parametrize(("seed", "flexible"), [(0, False), (1, True), (3, True), (14, True), (17, True), (24, True)])
def test_it_does_where_the_gust_factor_depends_on_the_members(seed, flexible, monkeypatch):
    mount = around_the_optimum(seed, tall=True, depths=3).problem()
    best = assert_optimum_equals_brute_force(mount, "weight" if seed == 1 else "cost", monkeypatch)
    assert (mount.frame(best).gust.item() > 0.85) == flexible
    every = np.indices([len(variable) for variable in mount.variables.values()]).reshape(len(mount.variables), -1).T
    assert len(np.unique(mount.frame(Design.of(mount.variables, every)).gust)) > 1


@pytest.mark.parametrize(("seed", "waive"), [*enumerate(WAIVERS)])
def test_it_does_with_checks_waived(seed, waive, monkeypatch):
    mount = around_the_optimum(seed, "pole_frequency" in waive, waive, depths=3).problem()
    assert_optimum_equals_brute_force(mount, "cost", monkeypatch)


@pytest.mark.parametrize("waive", ["pier_uplift", "pier_least_steel", "rail_flexure", "beam_interaction"])
def test_a_waived_check_binds_nothing(waive):
    site = {"array__tilt": "20 deg", "site__wind_speed": "150 mph", "limits": {"deflection": "L/20"}}
    bound, freed = (size_case(case("solar_mount/top_15_free", **site, waive=w), front=False) for w in ([], [waive]))
    assert freed.status == "pass" and freed.summary.cost < bound.summary.cost
    assert not next(verdict for verdict in freed.verdicts if verdict.id == waive).passes


def test_it_does_where_the_overhangs_lift_the_inner_pole(monkeypatch):
    design = {"poles": 3, "pole_spacing": ["3.5 ft", "4 ft"], "rail": "RT4X2X0.125", "arm": ["W8X10", "HSS8X4X3/16"]}
    design |= {"beam": ["HSS6X3X1/8", "HSS8X4X3/16", "HSS10X10X1/2"], "pole": ["Pipe6STD", "Pipe8STD", "HSS8X8X1/4"]}
    design |= {"pier_width": ["24 in", "30 in"], "pier_depth": {"from": "6 ft", "to": "12 ft", "step": "3 in"}}
    design |= {"pier_bars": ["8-#5", "12-#5"], "pier_ties": "#3@10"}
    keys = {"array__tilt": "20 deg", "waive": ["pier_spacing"], "prices": {"steel": "0.05 USD/lb"}}
    mount = case("solar_mount/top_15_free", design=design, frame={}, **keys).problem()
    assert mount.layouts.shares.min() < 0
    assert_optimum_equals_brute_force(mount, "cost", monkeypatch)


LAYERS = [{"thickness": "40 ft", "unit_weight": "120 pcf", "friction_angle": "33 deg"}]


def on_posts(seed, kind, frame):
    """A low row, with a few values of each variable around the best ones for this kind of foundation."""
    rng = random.Random(seed)
    site = {"array__rows": 3, "array__columns": 4, "array__tilt": f"{rng.choice([15, 25, 35])} deg"}
    site |= {"site__wind_speed": f"{rng.uniform(90, 115):.0f} mph", "frame": {"kind": frame}, "limits": {}}
    site |= {"soil__layers": LAYERS, "soil__side_friction": "300 psf", "soil__frost_depth": "2 ft"}
    site |= {"soil__adfreeze": rng.choice([None, "600 psf"])}
    if kind == "plate":
        kind, site["foundation"] = "pier", {"pier_connection": "base_plate"}
    mount = case("solar_mount/top_15_free", **site, design={"foundation": kind, "poles": 3}).problem()
    design = {}
    for (name, variable), at in zip(mount.variables.items(), search(mount, front=False).best, strict=True):
        below = name.startswith(("pier_depth", "embedded", "post", "helical_depth", "ballast_l", "base"))
        steps = (
            (-1, 0, 1) if below else (-2, -1, 0, 2) if name == "pole" else (0, 3) if name in ("beam", "arm") else (0,)
        )
        places = [at + step for step in steps if 0 <= at + step < len(variable)]
        if hasattr(variable, "catalog"):
            design[name] = [variable.catalog.names[place] for place in places]
        elif name.endswith(("depth", "length")):  # Fine steps make it pay to add weight.
            design[name] = [f"{variable.at(at) - less} in" for less in (-6, 0, 1, 2, 4)]
        else:
            design[name] = 3 if name == "poles" else [f"{variable.at(place)} in" for place in places]
    return site | {"design": design, "prices": {"steel": rng.choice(["1.25 USD/lb", "0.02 USD/lb"])}}


@pytest.mark.parametrize("frame", ["pole", "rack"])
@pytest.mark.parametrize(
    ("seed", "kind"), [*enumerate(["plate", "embedded_pole", "driven_post", "helical", "ballast"])]
)
def test_it_does_on_every_foundation_and_frame(seed, kind, frame, monkeypatch):
    mount = case("solar_mount/top_15_free", **on_posts(seed + 5 * (frame == "rack"), kind, frame)).problem()
    assert_optimum_equals_brute_force(mount, "carbon" if seed == 1 else "cost", monkeypatch)


@pytest.mark.parametrize(("driving", "winner"), [(5, "driven_post"), (200, "embedded_pole")])
def test_the_cheapest_of_a_list_of_foundations_wins(driving, winner, monkeypatch):
    keys = on_posts(2, "driven_post", "pole")
    keys["design"] |= {"foundation": ["embedded_pole", "driven_post"], "embedded_width": ["12 in", "18 in"]}
    keys["design"] |= {"embedded_depth": ["6 ft", "8 ft", "10 ft"]}
    keys["prices"] = {"post_driving": f"{driving} USD/ft", "drilling": "1000 USD/yd^3"}
    best = assert_optimum_equals_brute_force(case("solar_mount/top_15_free", **keys).problem(), "cost", monkeypatch)
    assert best.foundation.name.item() == winner


@pytest.mark.parametrize("seed", range(5))
def test_bound_1_rests_on_forces_that_never_fall_as_the_members_grow(seed):
    """The rule that `Build` states, for each of its fields."""
    rng = random.Random(seed)
    site = random_site(rng, tall=seed == 3) | {"design": {"poles": [1, 2, 3], "pole_spacing": ["2 ft", "5 ft"]}}
    if seed == 4:
        site |= {"frame": {"kind": "rack"}, "array__tilt": "25 deg", "design": {"poles": [2, 3]}}
    mount = case("solar_mount/top_15_free", **site).problem()
    at = np.arange(len(mount.layouts))
    build = Build(*(np.full(len(at), rng.uniform(0, 8 if "stack" in name else 800)) for name in Build._fields))

    def figures(build, floor):
        forces = (each for member in mount.members for each in member.forces(mount.statics, at, build, floor))
        base = mount.statics.base(at, build)._asdict()
        del base["min_axial"]
        return [*({name: force for name, force in each.items() if name != "tension"} for each in forces), base]

    for name in Build._fields:
        greater = figures(build._replace(**{name: 3 * getattr(build, name)}), floor=False)
        for bounds, forces in zip(figures(build, floor=True), greater, strict=True):
            assert all((forces[force] >= bound - 1e-6).all() for force, bound in bounds.items()), name


def passing_mounts(mount, count=25):
    """Some of the mounts that pass, from the cheapest to the most expensive, each with its cost and gust factor."""
    every = np.indices([len(variable) for variable in mount.variables.values()]).reshape(len(mount.variables), -1).T
    scores = score(mount, every)
    passing = np.flatnonzero(scores.passes)[np.argsort(scores.cost[scores.passes])]
    assert len(passing)
    for row in passing[:: len(passing) // count + 1]:
        design = Design.of(mount.variables, every[row])
        yield dict(zip(mount.variables, every[row], strict=True)), scores.cost[row] * (1 + 1e-9), mount.frame(design)


@pytest.mark.parametrize(("seed", "tall"), [(1, False), (2, False), (5, False), (1, True), (17, True)])
def test_no_bound_rules_out_a_mount_that_passes(seed, tall):
    mount = around_the_optimum(seed, tall, depths=3).problem()
    caps, tables = Caps.even(PASSING, ()), sizes_of(mount)
    with np.errstate(all="ignore"):
        rigid = Frames(mount, "cost", caps, mount.statics.gust)
        for positions, cost, frame in passing_mounts(mount):
            gusts = Gusts(rigid, tables)
            gust, poles = gusts.first()
            while gust < frame.gust.item():  # bound 3
                gust, poles = gusts.after(gust, np.array([cost]))
            assert gust == frame.gust.item()

            frames = Frames(mount, "cost", caps, gust, poles)
            row = frames.at.tolist().index(frame.at.item())  # bound 1
            used = [member.name for member in mount.members if member.count[frame.at].item()]
            assert frames.floor[row] + sum(frames.extras[name][row, positions[name]] for name in used) <= cost

            bound = supports.Supports(frames, tables[0], poles[frames.at], supports.Budget(10**6))  # bound 2
            nodes = bound.within(np.array([cost]))
            same = np.all([each == positions[name] for name, each in bound.positions(nodes).items()], axis=0)
            added = sum(frames.added_weight(name, row, positions[name]) for name in used[:-1])
            assert (same & (nodes.rows == row) & (nodes.lacking <= added)).any()


def test_an_extra_constraint_keeps_the_proof(monkeypatch):
    """The second one leaves some boxes in which no poles fit."""
    design = {"poles": [1, 2, 3], "pole_spacing": ["7 ft", "12 ft"], "rail": "RT4X2X0.125", "arm": "HSS8X3X3/16"}
    design |= {"beam": ["HSS4X3X1/8", "HSS6X3X1/8"], "cross_tube": "HSS7X7X1/4", "pole": ["Pipe6STD", "HSS8X8X1/4"]}
    design |= {"pier_width": ["24 in", "36 in"], "pier_bars": ["8-#5", "12-#6"], "pier_ties": "#3@10"}
    for rule in (lambda d: Check("rig", d.pier_depth, 96), lambda d: Check("row", 30, d.poles * d.pole_spacing / 9)):
        mount = case("solar_mount/top_15_free", design=design, frame={}).problem()
        mount.extra = [lambda d, rule=rule: [rule(d)]]
        best = brute_force(mount, "cost")[0]
        monkeypatch.setattr(engine, "_general_search", None)
        outcome = search(mount, front=False)
        assert not outcome.feasible if best is None else outcome.best.tolist() == best.tolist()


def test_with_no_step_the_front_is_that_of_brute_force(monkeypatch):
    monkeypatch.setattr(results, "FRONT_STEP", 1e-9)
    monkeypatch.setattr(results, "FRONT_END", 0)
    assert assert_search_equals_brute_force(around_the_optimum(20, depths=3).problem())


def test_a_heavier_beam_is_bought_where_it_saves_more_pier():
    site = {"array__tilt": "20 deg", "site__wind_speed": "140 mph", "site__ground_snow": "0 psf"}
    design = {"poles": 2, "rail": "RT6X3X0.188", "arm": "HSS10X4X3/16", "pole": "Pipe10STD"}
    design["beam"] = ["HSS8X4X3/16", "HSS10X10X1/2"]
    for steel, beam in (("1.25 USD/lb", "HSS8X4X3/16"), ("0.01 USD/lb", "HSS10X10X1/2")):
        loaded = case("solar_mount/top_15_free", **site, design=design, prices=FREE_JOINTS | {"steel": steel})
        assert size_case(loaded, front=False).design.beam.name == beam


@pytest.mark.parametrize(
    ("fixed", "part"), [({"pole": "Pipe6STD", "poles": 1}, "pole"), ({"pier_depth": "3 ft"}, "pier")]
)
def test_a_miss_fails_only_in_the_part_at_fault(fixed, part):
    mount = case("solar_mount/top_15_free", design=fixed, site__wind_speed="120 mph").problem()
    with np.errstate(all="ignore"):
        found = mount.own_exact_search("cost", False)
    failing = [verdict.id for verdict in verdicts(mount, Design.of(mount.variables, found.best)) if not verdict.passes]
    assert failing and all(name.startswith(part) for name in failing) and not len(found.front)


def test_a_fixed_frame_that_only_its_bounds_pass_is_at_fault_itself():
    """Uplift governs this arm, and a bound on the forces must leave out what weight can relieve."""
    design = {"poles": 2, "pole_spacing": "12 ft", "rail": "RT4X2X0.125", "beam": "HSS6X3X1/8", "pole": "HSS8X8X1/4"}
    wind = {"zones": [{"down": 0, "up": 4, "moment": 0}], "cladding": 1}
    mount = case("solar_mount/top_15_free", design=design | {"arm": "HSS4X2X1/8"}, wind=wind, site__ground_snow="0 psf")
    with np.errstate(all="ignore"):
        found = mount.problem().own_exact_search("cost", False)
    assert not len(found.front) and found.evaluated == 0


def test_a_types_estimate_is_near_its_cost_on_its_own_best_pier():
    sites = [
        {"site__wind_speed": f"{V} mph", "array__tilt": f"{tilt} deg"} for V in (90, 130, 170) for tilt in (20, 60)
    ]
    others = [size_case(case("solar_mount/top_15_free", **site), front=False) for site in sites]
    mount = case("solar_mount/top_15_free", **sites[2]).problem()
    with np.errstate(all="ignore"):
        estimates = mount.estimate_types(np.array([other.candidate for other in others]))
    assert np.isinf(estimates).any() and np.isfinite(estimates).sum() > 1
    for other, estimate in zip(others, estimates, strict=True):
        written = {name: text for name, text in other.shown(other.candidate).items() if name in mount.type_variables}
        kit = case("solar_mount/top_15_free", **sites[2], design=written).problem()
        with np.errstate(all="ignore"):
            found = kit.own_exact_search("cost", False)
        assert estimate == pytest.approx(score(kit, found.best).cost[0] if len(found.front) else np.inf, rel=0.03)


def template_with(**prices):
    return tomllib.loads(template_text("solar_mount")) | {"prices": prices}


def test_expensive_concrete_keeps_the_proof(monkeypatch):
    """Many frames are cheap enough, and nearly all are too light to hold the pier down."""
    monkeypatch.setattr(engine, "_general_search", None)
    search = substruct.size(template_with(concrete="2500 USD/yd^3")).to_dict()["search"]
    assert search["proven"] and search["evaluated"] < 1000


def test_a_price_that_makes_countless_frames_tie_is_refused_at_once(monkeypatch):
    monkeypatch.setattr(engine, "_general_search", None)
    with pytest.raises(InputError, match=r"prices\.steel: is 1,000 times lower"):
        substruct.size(template_with(steel="0.00125 USD/lb", **FREE_JOINTS))
