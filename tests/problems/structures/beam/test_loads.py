"""Earthquake, upward loads, trapezoids, moments and concentrated loads."""

import itertools

import numpy as np
import pytest

import substruct
from tests.kit import check_figure, checks, value


def beam_case(loads, section="W12X26", **tables):
    geometry = {"span": "20 ft", "braces": "continuous", "bottom_braces": "continuous"} | tables.pop("beam", {})
    case = {"problem": "beam", "beam": geometry, "loads": {"add_self_weight": False} | loads}
    return substruct.load(case | {"method": {"basis": "ASD"}, "design": {"section": section}} | tables)


def beam(*arguments, **tables):
    return substruct.check(beam_case(*arguments, **tables))


def reaction(result, support, kind, effect="axial"):
    return result.to_dict()["reactions"][f"support {support}"][kind][effect]["value"]


def test_an_earthquake_reverses_and_has_a_vertical_effect():
    loads = {"dead": "100 plf", "points": [{"at": "10 ft", "seismic": "-4 kip"}]}
    result = beam(loads, "5.125x12", site={"sds": 1.0})
    assert check_figure(result, "flexure", "demand", "kip*ft") == pytest.approx(1.14 * 5 + 0.7 * 20)
    assert check_figure(result, "flexure", "capacity", "lb*in") == pytest.approx(1.6 * 2400 * 123)
    assert value(result, "min_reaction", "kip") == pytest.approx(0.46 - 0.7 * 2)
    assert (reaction(result, 1, "seismic"), value(result, "live_deflection", "in")) == (pytest.approx(-2), 0)


def test_an_upward_live_load_never_relieves_a_downward_one():
    lifted = {"start": "0 ft", "end": "20 ft", "live": "-150 plf", "dead": "-20 plf"}
    result = beam({"dead": "100 plf", "live": "400 plf", "partial": [lifted]})
    assert value(result, "max_moment", "kip*ft") == pytest.approx(0.48 * 50)
    assert value(result, "min_reaction", "kip") == pytest.approx(-0.7)
    assert [reaction(result, 1, kind) for kind in ("live", "live_minimum")] == pytest.approx([4, -1.5])
    assert "loads.partial[0].dead, loads.partial[0].live act upward" in str(result.to_dict()["warnings"])
    assert checks(result)["flexure"]["combination"] == "D + L (on 1)"


def test_loads_of_both_signs_get_the_worst_of_every_arrangement():
    spans = {"span": ["12 ft", "18 ft", "9 ft"]}
    ends = itertools.pairwise((0, 12, 30, 39))
    parts = [{"start": f"{a} ft", "end": f"{b} ft", "live": f"{w} plf"} for a, b in ends for w in (500, -300 - 9 * a)]
    forces = beam_case({"dead": "50 plf", "partial": parts}, beam=spans).problem().analysis.forces("ASD")
    live = [own.kind == "L" for own in forces.analysis.sets]
    by_set = forces.analysis.response.moment[:-1]
    dead = by_set[np.logical_not(live)].sum(axis=0)
    np.testing.assert_allclose(forces.moment.loads.max(axis=0), dead + by_set[live].clip(min=0).sum(axis=0), atol=0.1)
    np.testing.assert_allclose(forces.moment.loads.min(axis=0), dead + by_set[live].clip(max=0).sum(axis=0), atol=0.1)
