"""The search of many sites at once, against that of each by itself."""

import itertools
import tracemalloc

import numpy as np
import pandas as pd
import pytest

import substruct
from optimizer.model.check import PASSING
from optimizer.model.model import score
from problems.structures.solar_mount.branch_and_bound import together
from problems.structures.solar_mount.branch_and_bound.caps import Caps
from problems.structures.solar_mount.branch_and_bound.frames import Frames
from problems.structures.solar_mount.branch_and_bound.sites import MountAtSites
from problems.structures.solar_mount.branch_and_bound.sizes import sizes_of
from problems.structures.solar_mount.branch_and_bound.supports import Budget, Supports
from problems.structures.solar_mount.problem import SolarMount
from studies.batch import runner, tasks
from studies.results.run import size_case, size_together
from tests.kit import case

LAYERS = [{"thickness": "40 ft", "unit_weight": "120 pcf", "friction_angle": "33 deg"}]
LOW = {"array__rows": 2, "array__tilt": "20 deg", "soil__layers": LAYERS, "soil__side_friction": "300 psf"}
TALL = {"array__rows": 4, "array__columns": 4, "array__tilt": "7 deg", "array__clearance": "20 ft"}
TALL |= {"array__module_weight": "120 lb", "frame": {"damping_ratio": 0.1}, "limits": {"pole_drift": "H/10"}}
LINES = {
    "pier": {"array__tilt": "20 deg", "site__sds": 1.0, "ice": {"thickness": "1 in", "wind_speed": "40 mph"}},
    "rack": LOW | {"frame": {"kind": "rack"}, "design": {"foundation": ["embedded_pole", "driven_post"]}},
    "ballast": LOW | {"site__sds": 0.8, "design": {"foundation": "ballast", "poles": [2, 3]}},
    "flexible": TALL | {"design": {"poles": 1}},
    "lightest": {"objective": "weight", "waive": ["pier_uplift", "beam_deflection"]},
}
SITES = [(90, 10, "B"), (95, 60, "C"), (120, 30, "B"), (105, 20, "D")]


def sites_of(line, sites=SITES):
    keys = ("site__wind_speed", "site__ground_snow", "site__exposure")
    stated = ((f"{wind} mph", f"{snow} psf", exposure) for wind, snow, exposure in sites)
    return [case("solar_mount/top_15_free", **LINES[line], **dict(zip(keys, own, strict=True))) for own in stated]


@pytest.mark.parametrize("line", LINES)
def test_each_site_has_its_own_checks_among_the_others(line):
    mounts = [each.problem() for each in sites_of(line)]
    rng = np.random.default_rng(0)
    mount = mounts[0]
    positions = {name: rng.integers(len(variable), size=24) for name, variable in mount.variables.items()}
    positions |= mount.layout_positions(rng.integers(len(mount.layouts), size=24))
    positions |= {name: 0 * each + 1 for name, each in positions.items() if name in ("pier_bars", "pier_ties")}
    candidates, site = mount.candidates(positions), np.arange(24) % len(mounts)
    among = score(MountAtSites(mounts), np.column_stack([candidates, site]))
    for number, own in enumerate(mounts):
        alone = score(own, candidates[site == number])
        np.testing.assert_allclose(among.excess[site == number], alone.excess, rtol=1e-12)


@pytest.mark.parametrize("line", LINES)
def test_sites_searched_together_have_the_optima_that_they_have_alone(line):
    cases = sites_of(line)
    winners = size_together(cases)
    assert all(winner.outcome.proven and winner.recheck.status == "pass" for winner in winners)
    alone = [size_case(each, front=False) for each in cases]
    assert [each.candidate.tolist() for each in winners] == [each.candidate.tolist() for each in alone]
    gusts = {each.problem.frame(each.design).gust.item() for each in winners}
    assert (len(gusts) > 1) == (line == "flexible")


def test_a_winner_that_fails_a_combination_which_was_left_out_is_not_accepted(monkeypatch):
    def without_snow(mounts):
        return np.flatnonzero(["S" not in name for name in mounts[0].statics.rail_loads.names])

    monkeypatch.setattr(together, "likely_combinations", without_snow)
    cases = sites_of("lightest", [(170, 1, "D"), (90, 100, "B"), (90, 150, "B")])
    with np.errstate(all="ignore"):
        assert all(SolarMount.search_together([each.problem() for each in cases]))
    windy, *snowy = size_together(cases)
    assert snowy == [None, None]
    assert windy.candidate.tolist() == size_case(cases[0], front=False).candidate.tolist()


def peak_megabytes(work):
    tracemalloc.start()
    try:
        with np.errstate(all="ignore"):
            work()
        return tracemalloc.get_traced_memory()[1] / 1e6
    finally:
        tracemalloc.stop()


def test_ballast_at_many_sites_is_screened_in_little_memory():
    """With no stated bearing, the layers give it, and that takes many arrays."""
    line = {"array__rows": 2, "array__tilt": "20 deg", "soil": {"layers": LAYERS}, "design": {"foundation": "ballast"}}
    cases = [case("solar_mount/top_15_free", **line, site__wind_speed=f"{wind} mph") for wind in range(90, 106)]
    mounts = [each.problem() for each in cases]
    assert peak_megabytes(lambda: SolarMount.search_together(mounts)) < 120


def test_base_plates_at_many_sites_are_guessed_in_little_memory():
    """In such a wind the cheapest details fail, so all 2,184 are tried."""
    line = {"foundation__pier_connection": "base_plate", "site__exposure": "C", "design": {"poles": 1}}
    cases = [case("solar_mount/top_15_free", **line, site__wind_speed=f"{wind} mph") for wind in (130, 140, 150)]
    mount = MountAtSites([each.problem() for each in cases])
    with np.errstate(all="ignore"):
        frames = Frames(mount, "cost", Caps.even(PASSING, ()), mount.statics.gust)
    supports = Supports(frames, sizes_of(mount)[0], frames.extras["pole"] < np.inf, Budget(0, len(cases)))
    assert peak_megabytes(lambda: supports.guess) < 120


def test_a_sweep_has_the_same_rows_as_with_each_site_alone(monkeypatch):
    """Snow raises the array at some sites, and in the strongest winds no clamp holds."""
    line = case("solar_mount/top_15_free", array__snow_clearance="2.5 ft", joints={"rail_clamp_uplift": "0.9 kip"})
    sweep = {"site.wind_speed": ["90 mph", "100 mph", "110 mph", "200 mph"], "site.ground_snow": ["0 psf", "50 psf"]}
    raw = line.source.raw | {"sweep": sweep | {"site.exposure": ["B", "C"]}}
    found = []
    monkeypatch.setattr(runner, "MIN_SEARCHES", 1)
    monkeypatch.setattr(tasks, "size_together", lambda cases: found.append(size_together(cases)) or found[-1])
    rows = substruct.sweep(raw, jobs=1)
    assert sum(map(bool, itertools.chain(*found))) >= 6 and set(rows["status"]) == {"pass", "infeasible"}
    monkeypatch.setattr(SolarMount, "site_keys", ())
    pd.testing.assert_frame_equal(rows, substruct.sweep(raw, jobs=1))


def test_a_bad_site_does_not_stop_the_rest_of_its_group(monkeypatch):
    monkeypatch.setattr(tasks, "size_case", None)  # The others are still searched together.
    setup = tasks.Setup(case("solar_mount/top_15_free").source, "auto", 0, tasks.code_fingerprint())
    speeds = ["90 mph", "100 psf", "110 mph", "120 mph"]
    found = tasks.answers(setup, {speed: {"values": {"site.wind_speed": speed}} for speed in speeds})
    assert "site.wind_speed" in found.pop("100 psf")["error"]
    assert [answer["row"]["status"] for answer in found.values()] == ["pass"] * 3


@pytest.mark.parametrize(("seconds_each", "largest"), [(0.05, 100), (1, 20), (60, 1)])
def test_slow_sites_are_saved_in_smaller_groups(seconds_each, largest):
    setup = tasks.Setup(case("solar_mount/top_15_free").source, "auto", 0, "")
    points = itertools.product((20, 30, 40, 50), range(100))
    pending = {
        str(n): {"values": {"array.tilt": tilt, "site.wind_speed": wind}} for n, (tilt, wind) in enumerate(points)
    }
    chunks = runner._chunks(setup, pending, seconds_each * 0.999)
    assert sorted(itertools.chain(*chunks)) == sorted(pending) and max(map(len, chunks)) == largest
    assert all(len(tasks.alike_tasks(setup, chunk)) == 1 for chunk in chunks)


def test_a_tie_goes_the_same_way_as_alone(monkeypatch):
    line = {"array__tilt": "15 deg", "site__exposure": "C", "site__ground_snow": "0 psf"}
    cases = [case("solar_mount/top_15_free", **line, site__wind_speed=f"{wind} mph") for wind in range(120, 170, 5)]
    counts = []
    break_tie = together.break_tie
    monkeypatch.setattr(together, "break_tie", lambda *given: counts.append(len(given[2])) or break_tie(*given))
    winners = size_together(cases)
    tied = [(own, winner) for own, winner, count in zip(cases, winners, counts, strict=True) if winner and count > 1]
    assert tied
    for own, winner in tied:
        assert winner.candidate.tolist() == size_case(own, front=False).candidate.tolist()
