"""A value with a slip in its unit is flagged by its key, with advice that does no harm."""

import math
import tomllib
from contextlib import suppress
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
import tomli_w

import substruct
from optimizer.units import size_of, split_quantity
from problems.framework.keys import keys_of
from problems.framework.registry import PROBLEMS, problem_class, template_text
from problems.framework.usual_range import usual_ranges
from studies.cases.paths import join_key, leaves
from studies.cases.source import Source
from tests.kit import CASES, EXAMPLES

# Real moments run from a porch post's to a transmission pole's, so a slip can turn one into another.
WIDE_MOMENTS = ("column", "pile_group")


def template(problem):
    return tomllib.loads(template_text(problem))


def said(case, overrides=None):
    """The refusal, or the warnings about the inputs."""
    try:
        return " ".join(substruct.load(case, overrides).notes)
    except substruct.InputError as error:
        return str(error)


def dimensioned_keys(problem):
    return [(path, key) for path, key in keys_of(problem_class(problem).Case).items() if key.is_used and key.parsed]


def ordinary_cases(problem):
    sources = [Source.read(path) for path in [*EXAMPLES.glob("*.toml"), *(CASES / problem).glob("*.toml")]]
    return [Source(template(problem)), *(source for source in sources if source.raw["problem"] == problem)]


def scaled(text, factor):
    """None for a word, a zero or a ratio."""
    with suppress(ValueError):
        number, unit = split_quantity(text)
        return f"{number * factor:.9g} {unit}" if number and unit and size_of(unit) else None
    return None


@pytest.mark.parametrize("problem", PROBLEMS)
def test_every_dimensioned_key_has_a_range_that_a_slip_leaves(problem):
    for path, parsed in dimensioned_keys(problem):
        default = parsed.field.default
        if not (parsed.unit and parsed.unit.us):
            continue
        ranges = usual_ranges(parsed.usual)
        assert any(usual.measures(parsed.unit.us) for usual in ranges), join_key(path)
        for usual in ranges:
            middle = math.sqrt(math.prod(usual.ends))
            assert not (middle and (usual.holds(middle * 1000) or usual.holds(middle / 1000))), join_key(path)
            if isinstance(default, str) and scaled(default, 1) and usual.measures(split_quantity(default)[1]):
                number, unit = split_quantity(default)
                held = [usual.holds(number * size_of(unit) * factor) for factor in (1e-3, 1, 1e3)]
                assert held == [False, True, False], join_key(path)


@pytest.mark.parametrize("problem", PROBLEMS)
def test_ordinary_cases_are_quiet_and_each_of_their_keys_is_flagged_at_1000_times_and_a_thousandth(problem):
    dimensioned = {path for path, parsed in dimensioned_keys(problem) if parsed.usual}
    tried, missed = set(), []
    for source in ordinary_cases(problem):
        case = substruct.load(source.path or source.raw)
        assert "usual range" not in " ".join(case.notes), source.path
        for path, text in leaves(source.raw):
            key = tuple(part for part in path if isinstance(part, str))
            if key in dimensioned - tried and isinstance(text, str) and scaled(text, 1):
                tried.add(key)
                for slip in (scaled(text, 1000), scaled(text, 1e-3)):
                    if key[-1] not in said(case, {join_key(path): slip}):
                        missed.append((join_key(path), slip))
    assert tried and not [(key, slip) for key, slip in missed if not ("moment" in key and problem in WIDE_MOMENTS)]


@pytest.mark.parametrize(
    ("problem", "key", "value", "advice"),
    [
        ("spread_footing", "soil.bearing", "3000 ksf", "Was 3000 psf meant?"),
        ("spread_footing", "concrete.fc", "4000 ksi", "4000 psi"),
        ("soldier_pile", "soil.active", "0.33 pcf", "multiply it by the soil's unit weight"),
        ("soldier_pile", "loads.seismic", "8H ksf", "for each foot of height"),
        ("solar_mount", "site.wind_speed", "47 mph", "Was 47 m/s meant?"),
        ("cantilever_wall", "loads.dead", "1000 klf", "1000 plf"),
        ("beam", "limits.live_deflection", 360, '"L/360"'),
        ("beam", "limits.live_deflection", "1/360", '"L/360"'),
        ("beam", "limits.live_deflection", "L/3", "L/10 to L/5,000"),
        ("spread_footing", "concrete.fy", 60000, '"60000 psi"'),
        ("spread_footing", "concrete.fc", 4, '"4 ksi"'),
        ("spread_footing", "loads.dead.axial", "60 T", "metric tons of 2,205 lb"),
        ("spread_footing", "soil.bearing", "1.5 T/ft^2", 'write "ton" for 2,000 lb'),
    ],
)
def test_the_advice_names_the_slip(problem, key, value, advice):
    message = said(template(problem), {key: value})
    assert key in message and advice in message


def test_a_warning_reaches_the_result_and_an_impossible_value_is_refused():
    footing = substruct.load(template("spread_footing"), {"soil.bearing": "3000 ksf"})
    assert "soil.bearing" in substruct.size(footing).to_dict()["warnings"][0]
    with pytest.raises(substruct.InputError, match=r"soil\.bearing: no real job"):
        substruct.load(footing, {"soil.bearing": "3000 ksi"})


@pytest.mark.parametrize(
    ("problem", "key", "value", "says", "never"),
    [
        ("beam", "limits.live_deflection", 0.00278, '"L/360"', "0.00278 m"),
        ("beam", "limits.live_deflection", "1:360", '"L/360"', "360 in"),
        ("beam", "limits.live_deflection", "360 in", '"L/360"', "360 mm"),
        ("beam", "limits.live_deflection", "1/360 in", '"L/360"', " m meant"),
        ("beam", "limits.live_deflection", 1, '"1 in"', "1 ft"),
        ("beam", "limits.live_deflection", 25, '"25 mm"', "L/25"),
        ("solar_mount", "limits.pole_drift", 0.02, '"L/50"', "0.02 ft"),
        ("soldier_pile", "loads.seismic", "8H", '"8H psf"', '"8 psf"'),
        ("soldier_pile", "soil.active", 0.33, "coefficient", "0.33 pcf"),
        ("cantilever_wall", "wall.backfill_slope", 2, '"26.6 deg"', '"2 deg"'),
        ("driven_pile", "loads.service.axial", "75 T", "metric tons", "[0]"),
        ("driven_pile", "loads.service.axial", "150 lb", "Was 150 kip", "[0]"),
        ("beam", "design.section.max_depth", "18 ft", 'design.section.max_depth is "18 ft"', "18 m"),
    ],
)
def test_the_advice_keeps_what_was_meant(problem, key, value, says, never):
    message = said(template(problem), {key: value})
    assert says in message
    assert never not in message


def test_numbers_that_toml_lacks_become_plain_ones():
    raw = Source.of({"a": [np.longdouble(1.5), Fraction(3, 2)], "b": pd.Series([1.5, 2.0])}).raw
    assert tomllib.loads(tomli_w.dumps(raw)) == {"a": [1.5, 1.5], "b": [1.5, 2.0]}


def test_a_sweep_refuses_a_whole_number_that_no_float_holds():
    with pytest.raises(substruct.InputError, match="give real numbers"):
        substruct.sweep(template("soldier_pile") | {"sweep": {"method.safety_factor": [10**400]}})
