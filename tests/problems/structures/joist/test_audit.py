"""A model's independent derivation of a joist's checks. It is no engineer's review."""

import random

import pytest

import substruct
from tests.kit import ratios
from tests.problems.derivations import framing_clauses as code
from tests.problems.derivations.framing_statics import DURATION, TYPES, Member, Worst, combinations, number, row
from tests.problems.structures.joist.random_cases import plain_case


def reaction_of(tji, where, bearing):
    short, long = (1.75, 3.5) if where == "end" else (3.5, 5.25)
    low, high = tji[f"{where}_short"], tji[f"{where}_long"]
    return low + (high - low) * min(1, (bearing - short) / (long - short))


def derive(case, name, spacing):
    joist, table, worst = case["joist"], case["loads"], Worst()
    tji = row("tji", name) if "TJI" in name else None
    s = None if tji else code.timber(name, case.get("material", {}))
    stiffness = tji["EI"] if tji else s.E * s.Ix
    # The maker's k w L² / (d 10⁵), in feet and plf, is w L² / (8 GA).
    soft = stiffness * tji["k"] / (1.5e5 * tji["depth"]) if tji else 0
    is_bare = joist.get("bottom_braces") != "continuous"
    lines = table.get("lines", [])
    stops = [number(line["at"]) for line in lines]
    member, loads = Member(joist, stops), {}
    for kind, key in TYPES.items():
        if key in table:
            loads[kind] = [(0, member.length, number(table[key]) * spacing)]
            loads[kind] += [(number(line["at"]), None, number(line[key]) * spacing) for line in lines if key in line]
    end = number(joist.get("bearing_length", 1.75))
    bearings = {at: max(end, 3.5) if min(at, member.length - at) >= 12 else end for at in member.supports}
    for factors in combinations("ASD", loads):
        cd = max(DURATION[kind] for kind in factors)
        for pattern in member.cases(loads, factors):
            reactions, effect = member.solve(pattern)
            if tji:
                worst.note("shear", member.shear(effect) / cd / tji["shear"])
            else:
                worst.note("shear", member.shear_at_depth(pattern, bearings, s.d) / cd / (s.Fv * s.A / 1.5))
            for a, b in member.parts:
                for moment in (effect(x, 1) for x in member.within(a, b)):
                    if tji:
                        strength = tji["moment"] * 12 * cd
                    else:
                        strength = (
                            code.timber_bending(s, s.Fb * cd * 1.15, b - a if moment < -1 and is_bare else 0, 0) * s.Sx
                        )
                    worst.note("flexure", abs(moment) / strength)
            for at, force in zip(member.supports, reactions, strict=True):
                to_end = min(at, member.length - at)
                where = "interior" if to_end >= 12 else "end"
                bearing = bearings[at]
                strength = reaction_of(tji, where, bearing) if tji else code.timber_bearing(s, bearing, to_end)
                worst.note(f"{where}_reaction", force / strength)
    member = Member(joist, stops, soft)
    limit = int(case.get("limits", {}).get("live_deflection", "L/360")[2:])
    worst["live_deflection"] = member.deflection_ratio(loads, "ASCE 7-16", limit, stiffness, 0)
    worst["total_deflection"] = member.deflection_ratio(loads, "ASCE 7-16", 240, stiffness, 1)
    return worst


FLOOR = {"dead": "15 psf", "live": "40 psf", "lines": [{"at": "5 ft", "dead": "90 plf"}]}
ROOF = {"dead": "0.6 kPa", "snow": "1.7 kPa", "wind": "-2 kPa"}
CASES = {
    "TJI with an overhang": ("11.875 TJI 210", {"span": "15 ft", "overhang_right": "4 ft"}, FLOOR),
    "continuous TJI": ("14 TJI 560", {"span": ["22 ft", "12 ft"], "bearing_length": "2.5 in"}, FLOOR),
    "continuous lumber": ("2x10", {"span": ["13 ft", "11 ft"]}, FLOOR),
    "wall beside a support": ("2x12", {"span": "6 ft"}, FLOOR),
    "metric rafters that lift": ("2x8", {"span": "3.6 m", "overhang_left": "0.6 m"}, ROOF),
}


@pytest.mark.parametrize("name", CASES)
def test_the_checks_equal_the_derivation(name):
    section, joist, loads = CASES[name]
    case = {"problem": "joist", "joist": joist, "loads": loads, "design": {"section": section, "spacing": "16 in"}}
    ours, derived = ratios(substruct.check(case)), derive(case, section, 16)
    assert {key: ours[key] for key in derived} == pytest.approx(derived, rel=0.005)


@pytest.mark.parametrize("seed", range(8))
def test_a_random_floor_sizes_to_one_that_the_derivation_passes(seed):
    case = plain_case(random.Random(seed))
    result = substruct.size(case)
    assert result.status == "pass"
    assert 0.3 < max(derive(case, result.design["section"], result.design["spacing"]).values()) <= 1.005
