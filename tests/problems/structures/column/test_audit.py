"""A model's independent derivation of a column's checks. It is no engineer's review."""

import random
from math import inf, pi

import pytest

import substruct
from tests.kit import ratios
from tests.problems.derivations import framing_clauses as code
from tests.problems.derivations.framing_statics import DURATION, TYPES, Worst, combinations, number
from tests.problems.structures.column.random_cases import plain_case


def forces(case, basis):
    """CD, P, Mx and My of each combination."""
    loads = {kind: case["loads"][key] for kind, key in TYPES.items() if key in case["loads"]}
    standard = case.get("method", {}).get("standard", "ASCE 7-16")
    for factors in combinations(basis, loads, standard, case["loads"].get("sds", 0)):
        for sense in (1, -1):
            p, mx, my = (
                sum(f * (sense if kind == "E" else 1) * number(loads[kind].get(key)) for kind, f in factors.items())
                for key in ("axial", "moment_x", "moment_y")
            )
            yield max(DURATION[kind] for kind in factors), p, abs(mx), abs(my)


def steel_ratios(case, s, lx, ly, lb):
    basis, worst = case.get("method", {}).get("basis", "LRFD"), Worst()
    for _, p, *moments in forces(case, basis):
        nominal = code.steel_compression(s, lx, ly, lb) if p > 0 else s.fy * s.A
        axial, bending = abs(p) / code.available(nominal, basis, 0.9, 1.67), 0
        worst.note("compression" if p > 0 else "tension", axial)
        for axis, moment, length in zip("xy", moments, (lx, ly), strict=True):
            euler = pi**2 * code.E * getattr(s, "I" + axis) / length**2
            b1 = max(1, 1 / (1 - (1 if basis == "LRFD" else 1.6) * p / euler))
            bending += b1 * moment / code.available(code.steel_moment(s, lb, 1, axis), basis, 0.9, 1.67)
        if bending:
            worst.note("interaction", axial + 8 / 9 * bending if axial >= 0.2 else axial / 2 + bending)
    return worst


def timber_ratios(case, s, lx, ly, lb):
    worst = Worst()
    fce1, fce2 = 0.822 * s.Emin / (lx / s.d) ** 2, 0.822 * s.Ey_min / (ly / s.b) ** 2
    rb = code.beam_slenderness(s, lb)
    fbe = 1.2 * s.Ey_min / rb**2 if rb else inf
    for cd, p, mx, my in forces(case, "ASD"):
        fc, fb1, fb2 = p / s.A, mx / s.Sx, my / s.Sy
        if p <= 0:
            continue
        allowed = cd * s.Fc * code.ylinen(min(fce1, fce2) / (cd * s.Fc), 0.9 if s.glulam else 0.8)
        worst.note("compression", fc / allowed)
        if mx or my:
            major = code.timber_bending(s, cd * min(s.Fb, s.Fb_negative), lb, lx) * (1 - fc / fce1)
            minor = cd * s.Fby * (1 - fc / fce2 - (fb1 / fbe) ** 2)
            worst.note("interaction", (fc / allowed) ** 2 + fb1 / major + fb2 / minor)
    return worst


def derive(case, name):
    column, material = case["column"], case.get("material", {})
    lx = number(column["length"])
    ly = number(column.get("effective_length_y", lx))
    lengths = lx, ly, number(column.get("unbraced_length", ly))
    if material.get("kind", "steel") == "steel":
        return steel_ratios(case, code.steel(name), *lengths)
    return timber_ratios(case, code.timber(name, material), *lengths)


HEAVY = {"dead": {"axial": "25 kip", "moment_x": "6 kip*ft"}, "live": {"axial": "30 kip", "moment_y": "3 kip*ft"}}
LIFTED = {"dead": {"axial": "40 kN"}, "seismic": {"axial": "150 kN", "moment_x": "12 kN*m"}, "sds": 1.1}
LIGHT = {"dead": {"axial": "3 kip", "moment_y": "0.2 kip*ft"}, "wind": {"axial": "1 kip", "moment_x": "2 kip*ft"}}
BRACED = {"length": "20 ft", "effective_length_y": "7 ft", "unbraced_length": "20 ft"}
CASES = {
    "slender walls": ("HSS10X6X3/16", {"length": "14 ft"}, HEAVY, {}),
    "slender web, twisting": ("W16X26", BRACED, HEAVY, {}),
    "thin round tube": ("HSS16.000X0.250", {"length": "25 ft"}, HEAVY, {}),
    "pipe that lifts": ("Pipe6STD", {"length": "4 m"}, LIFTED, {}),
    "wet post": ("6x8", {"length": "12 ft"}, LIGHT, {"kind": "sawn", "wet": True}),
    "stringer as a post": ("6x12", {"length": "14 ft"}, LIGHT, {"kind": "sawn", "grade": "Hem-Fir No. 1"}),
    "glulam": ("5.125x9", {"length": "15 ft"}, LIGHT, {"kind": "glulam"}),
}


@pytest.mark.parametrize("name", CASES)
def test_the_checks_equal_the_derivation(name):
    section, column, loads, material = CASES[name]
    for basis in ["ASD"] if material else ["ASD", "LRFD"]:
        case = {"problem": "column", "column": column, "loads": loads, "material": material, "method": {"basis": basis}}
        ours, derived = ratios(substruct.check(case | {"design": {"section": section}})), derive(case, section)
        assert {key: ours[key] for key in derived} == pytest.approx(derived, rel=0.005)


@pytest.mark.parametrize("seed", range(12))
def test_a_random_column_sizes_to_one_that_the_derivation_passes(seed):
    case = plain_case(random.Random(seed))
    result = substruct.size(case)
    assert result.status == "pass"
    assert 0 < max(derive(case, result.design["section"]).values()) <= 1.005
