"""What `Foundation` promises a search, for every kind."""

import numpy as np
import pytest

from optimizer.model.space import Design, Rows
from optimizer.units import FOOT, KIP
from optimizer.worksheet.steps import record
from problems.components.posts.foundation import Forces, Reactions
from problems.components.posts.kinds import CHECK_IDS, KINDS, unused_by_kind
from problems.components.steel import SHAPES
from problems.framework.figures import Sketch
from tests.problems.components.posts import sites

COUNT = 400
POLES = ("W6X9", "W8X18", "Pipe3STD", "Pipe6STD", "Pipe8XS", "HSS4X4X1/4", "HSS6X4X3/16")
CRUST = [
    {"thickness": "5 ft", "unit_weight": "120 pcf", "friction_angle": "36 deg"},
    {"thickness": "6 ft", "unit_weight": "105 pcf", "cohesion": "250 psf"},
    {"thickness": "30 ft", "unit_weight": "125 pcf", "friction_angle": "32 deg"},
]
FROST = {"frost_depth": "2 ft", "adfreeze": "600 psf"}
SITES = {
    "report": (sites.REPORT | sites.SAND | FROST, {}),
    "layers": (
        {"layers": CRUST, "water_table": "4 ft", "ignored_depth": "1 ft"},
        {"foundation": {"embedment": "4 ft"}},
    ),
    "broms": (sites.CLAY | FROST, {"method": {"embedment": "broms"}, "foundation": {"pier_connection": "base_plate"}}),
    "slab": (sites.SAND, {"method": {"constrained": True}}),
}
SIDEWAYS = ("shear", "side_shear", "moment", "side_moment", "torsion")


@pytest.fixture(scope="module", params=[(kind, site) for kind in KINDS for site in SITES], ids="-".join)
def sample(request):
    """A foundation, with sizes, poles and loads drawn at random."""
    kind, site = request.param
    soil, tables = SITES[site]
    found = sites.foundation(kind, soil, **tables)
    rng = np.random.default_rng(0)
    ranges = sites.variables(found)
    positions = {name: rng.integers(len(each), size=COUNT) for name, each in ranges.items()}
    if kind == "pier":  # Each section needs an interaction diagram.
        positions |= {name: positions[name] % 4 for name in ("pier_width", "pier_bars")}
    pole = Rows(SHAPES.catalog, rng.choice([SHAPES.catalog.find(name) for name in POLES], COUNT))

    def draw(most):
        return most * KIP * rng.random((2, COUNT)) ** 2

    axial = draw(12) - draw(8)
    torsion = np.where(pole.is_i, 0, draw(FOOT))
    service = Forces(("a", "b"), axial + draw(1), axial, draw(3), draw(1), draw(20 * FOOT), draw(3 * FOOT), torsion)
    return found, ranges, positions, pole, Reactions(service, service, draw(2)[0])


def ratios(sample, change=lambda forces: forces, more_dead=0.0):
    found, ranges, positions, pole, loads = sample
    changed = Reactions(change(loads.service), change(loads.factored), loads.dead + more_dead)
    return sites.ratios(found.checks(Design(ranges, positions), pole, changed))


def assert_no_lower(higher, lower):
    for name, ratio in lower.items():
        bound = np.minimum(ratio, 1) if name.endswith("interaction") else ratio
        assert np.all(higher[name] >= bound * (1 - 1e-9)), name


@pytest.mark.parametrize("name", SIDEWAYS)
def test_more_sideways_load_never_helps(sample, name):
    for factor in (1.05, 2):
        more = ratios(sample, lambda forces, by=factor: forces._replace(**{name: by * getattr(forces, name)}))
        assert_no_lower(more, ratios(sample))


def test_dead_load_never_harms(sample):
    assert_no_lower(ratios(sample), ratios(sample, more_dead=KIP))


def test_an_axial_margin_bounds_every_load_within_it(sample):
    bound = ratios(sample, lambda forces: forces._replace(axial_margin=2 * KIP))
    for more in (0, KIP, 2 * KIP):

        def heavier(forces, more=more):
            return forces._replace(max_axial=forces.max_axial + more, min_axial=forces.min_axial + more)

        found = ratios(sample, heavier)
        assert_no_lower({name: found.get(name, 0) for name in bound}, bound)


def test_fewer_combinations_ask_no_more(sample):
    assert_no_lower(ratios(sample), ratios(sample, lambda forces: Forces(("a",), *(f[:1] for f in forces[1:8]))))


def test_the_soil_ignores_the_plate_and_a_pole_that_is_not_in_it(sample):
    found, ranges, positions, pole, loads = sample
    before = sites.ratios(found.soil_checks(Design(ranges, positions), pole, loads.service))
    design = Design(ranges, {name: at for name, at in positions.items() if name != "base_plate"})
    after = sites.ratios(found.soil_checks(design, pole if found.pole_is_in_soil else None, loads.service))
    assert all(np.array_equal(before[name], after[name]) for name in before)
    assert sites.ratios(found.size_checks(design))


def test_a_larger_size_costs_no_less_and_adds_no_weight(sample):
    found, ranges, positions, pole, _ = sample
    design = Design(ranges, positions)
    for name in ranges:
        if name.endswith(("width", "length", "depth", "thickness")):
            larger = Design(ranges, positions | {name: np.minimum(positions[name] + 1, len(ranges[name]) - 1)})
            costs = [sum(line.total("cost") for line in found.quantities(each)) for each in (design, larger)]
            assert np.all(costs[1] >= costs[0]), name
    lines = [*found.quantities(design), *found.pole_quantities(design, pole)]
    assert not any(np.any(line.weight) for line in lines)
    assert np.all(sum(line.total("carbon") for line in lines) > 0)


@pytest.mark.parametrize("at", [0, 1, 2])
def test_one_design_is_checked_as_it_is_among_many_and_is_reported(sample, at):
    found, ranges, positions, poles, loads = sample
    design = Design(ranges, {name: each[[at]] for name, each in positions.items()})
    pole = Rows(poles.catalog, poles.positions[[at]])
    forces = Forces(loads.service.names, *(force[:, [at]] for force in loads.service[1:8]))
    own = Reactions(forces, forces, loads.dead[[at]])
    with record():
        alone = sites.ratios(found.checks(design, pole, own))
    among = ratios(sample)
    assert set(among) <= set(CHECK_IDS)
    for name, ratio in alone.items():
        assert np.broadcast_to(among[name], COUNT)[at] == pytest.approx(ratio.item()), name
    with np.errstate(all="ignore"):
        assert any(isinstance(figure, Sketch) for figure in found.figures(design, pole, own))
        assert all(np.size(value.amount) == 1 for value in found.values(design, pole, own).values())
        texts = [*found.warnings(design, pole, own), *found.method_notes(design, pole), *unused_by_kind(found)]
    assert texts
