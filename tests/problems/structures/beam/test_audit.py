"""A model's independent derivation of a beam's checks. It is no engineer's review."""

import random

import pytest

import substruct
from tests.kit import ratios
from tests.problems.derivations import framing_clauses as code
from tests.problems.derivations.framing_statics import DURATION, TYPES, Member, Worst, combinations, number
from tests.problems.structures.beam.random_cases import plain_case


def loads_of(case, member, weight):
    table, found = case["loads"], {"D": [(0, member.length, weight)]}
    for kind, key in TYPES.items():
        if key in table:
            width = number(table.get("tributary_width", 1))
            found.setdefault(kind, []).append((0, member.length, number(table[key]) * width))
        for load in table.get("partial", []) + table.get("points", []):
            if key in load:
                place = (number(load["at"]), None) if "at" in load else (number(load["start"]), number(load["end"]))
                found.setdefault(kind, []).append((*place, number(load[key])))
    return found


def between_zeros(member, effect, x):
    """The length of the stretch about x in which the moment keeps its sign, for CV."""
    ends, sign = [], effect(x, 1)
    for step in (-0.5, 0.5):
        at = x
        while 0 < at + step < member.length and effect(at + step, 1) * sign > 0:
            at += step
        ends.append(at + step / 2)
    return ends[1] - ends[0]


def derive(case, name):
    beam, material, method = case["beam"], case.get("material", {}), case.get("method", {})
    is_steel, standard = material.get("kind", "steel") == "steel", method.get("standard", "ASCE 7-16")
    s = code.steel(name) if is_steel else code.timber(name, material)
    basis = method.get("basis", "LRFD") if is_steel else "ASD"
    member = Member(beam, [number(load["at"]) for load in case["loads"].get("points", [])])
    loads = loads_of(case, member, s.weight / 12 if is_steel else s.A * 35 / 1728)
    top = member.segments(beam.get("braces", 0))
    bottom, bearing, worst = top or member.segments(0), number(beam.get("bearing_length", 5.5)), Worst()
    for factors in combinations(basis, loads, standard):
        cd = max(DURATION[kind] for kind in factors)
        for pattern in member.cases(loads, factors):
            reactions, effect = member.solve(pattern)
            for sign, segments in ((1, top), (-1, bottom)):
                for a, b in segments or member.parts:
                    places, lb = member.within(a, b), b - a if segments else 0
                    moment, at = max((sign * effect(x, 1), x) for x in places)
                    if moment < 1:
                        continue
                    if is_steel:
                        peak = max(abs(effect(x, 1)) for x in places)
                        ma, mb, mc = (abs(effect(a + (b - a) * i / 4, 1)) for i in (1, 2, 3))
                        free = member.is_free(a) or member.is_free(b)
                        cb = 1 if free else 12.5 * peak / (2.5 * peak + 3 * ma + 4 * mb + 3 * mc)
                        strength = code.available(code.steel_moment(s, lb, cb), basis, 0.9, 1.67)
                    else:
                        length = between_zeros(member, effect, at) if s.glulam else 0
                        strength = code.timber_bending(s, cd * (s.Fb if sign > 0 else s.Fb_negative), lb, length) * s.Sx
                    worst.note("flexure", moment / strength)
            worst.note(
                "shear", member.shear(effect) / (code.steel_shear(s, basis) if is_steel else s.Fv * cd * s.A / 1.5)
            )
            if "connection" in case:
                continue
            posts = {}
            for at, end, force in pattern:
                if end is None:
                    posts[at] = posts.get(at, 0) + force
            for at, force in [*zip(member.supports, reactions, strict=True), *posts.items()]:
                to_end = min(at, member.length - at)
                if at in member.fixed:
                    continue
                if not is_steel:
                    worst.note("bearing", force / code.timber_bearing(s, bearing, to_end))
                elif s.catalog == "w":
                    yielding, crippling = code.web_strengths(s, bearing, to_end, basis)
                    worst.note("web_yielding", force / yielding)
                    worst.note("web_crippling", force / crippling)
    stiffness, creep = (code.E * s.Ix, 1) if is_steel else (s.E * s.Ix, 2 if material.get("wet") else 1.5)
    worst["live_deflection"] = member.deflection_ratio(loads, standard, 360, stiffness, 0)
    worst["total_deflection"] = member.deflection_ratio(loads, standard, 240, stiffness, creep)
    return worst


ROOF = {"dead": "180 plf", "snow": "350 plf", "roof_live": "200 plf", "wind": "-620 plf"}
FLOOR = {"dead": "250 plf", "live": "480 plf", "points": [{"at": "7 ft", "dead": "1.5 kip", "live": "3 kip"}]}
METRIC = {"dead": "9 kN/m", "live": "14 kN/m", "partial": [{"start": "1 m", "end": "4 m", "dead": "5 kN/m"}]}
CASES = {
    "continuous steel": ("W12X19", {"span": ["24 ft", "15 ft", "21 ft"], "braces": "continuous"}, FLOOR, {}),
    "uplift on the bare flange": ("W12X26", {"span": "30 ft", "braces": "continuous"}, ROOF, {}),
    "noncompact flange": ("W6X15", {"span": "12 ft", "overhang_right": "3 ft", "braces": 1}, FLOOR, {}),
    "slender tube": ("HSS10X10X3/16", {"span": "18 ft", "supports": "propped"}, FLOOR, {}),
    "metric": ("W14X30", {"span": ["7 m", "5 m"], "braces": ["3 m"]}, METRIC, {}),
    "wet glulam": ("5.125x19.5", {"span": "26 ft", "overhang_left": "6 ft"}, ROOF, {"kind": "glulam", "wet": True}),
    "incised lumber": ("4x12", {"span": ["9 ft", "11 ft"]}, FLOOR, {"kind": "sawn", "wet": True, "incised": True}),
    "hot timber": ("6x16", {"span": "14 ft"}, FLOOR, {"kind": "sawn", "temperature": "hot"}),
}


@pytest.mark.parametrize("name", CASES)
def test_the_checks_equal_the_derivation(name):
    section, beam, loads, material = CASES[name]
    for basis in ["ASD"] if material else ["ASD", "LRFD"]:
        case = {"problem": "beam", "beam": beam, "loads": loads, "material": material, "method": {"basis": basis}}
        ours, derived = ratios(substruct.check(case | {"design": {"section": section}})), derive(case, section)
        assert {key: ours[key] for key in derived} == pytest.approx(derived, rel=0.005)


@pytest.mark.parametrize("seed", range(8))
def test_a_random_beam_sizes_to_one_that_the_derivation_passes(seed):
    case = plain_case(random.Random(seed))
    result = substruct.size(case)
    assert result.status == "pass"
    assert 0.3 < max(derive(case, result.design["section"]).values()) <= 1.005
