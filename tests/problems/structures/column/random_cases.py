"""Seeded, realistic columns and posts. `rng` is a `random.Random`."""

import copy

from tests.kit import value
from tests.problems.derivations.framing_statics import TYPES, combinations, number
from tests.problems.structures.beam.random_cases import VARIABLE, negated, random_timber


def plain_case(rng) -> dict:
    """A solid column without its own weight, which the audit can derive."""
    kind = rng.choice(["steel", "steel", "glulam", "sawn"])
    length = rng.randint(7, 28 if kind == "steel" else 16)
    column = {"length": f"{length} ft"}
    if rng.random() < 0.3:
        column["effective_length_y"] = f"{length / 2} ft"
        column["unbraced_length"] = f"{length / rng.choice([1, 2])} ft"
    size = {"steel": 300, "glulam": 30, "sawn": 10}[kind] * 10 ** rng.uniform(-1.5, 0)

    def load(axial, bent):
        found = {"axial": f"{axial * size:.2f} kip"}
        return found | {f"moment_{axis}": f"{rng.uniform(0, 0.35) * size:.2f} kip*ft" for axis in bent}

    bent = rng.choice(["", "", "x", "x", "xy"])
    loads = {"dead": load(1, bent), rng.choice(["live", "snow", "roof_live"]): load(rng.uniform(0.5, 2), bent)}
    if rng.random() < 0.4:
        loads[rng.choice(["wind", "seismic"])] = load(rng.uniform(0, 2), "x")
    if "seismic" in loads:
        loads["sds"] = round(rng.uniform(0.2, 1.3), 2)
    method = {"basis": rng.choice(["LRFD", "ASD"]), "standard": rng.choice(["ASCE 7-16", "ASCE 7-22"])}
    case = {"problem": "column", "column": column, "loads": loads, "method": method}
    if kind != "steel":
        return case | {"material": random_timber(rng, kind)}
    return case | ({"design": {"section": {"family": rng.choice(["W", "rect HSS"])}}} if rng.random() < 0.6 else {})


def random_case(rng) -> dict:
    case = plain_case(rng)
    case["loads"]["add_self_weight"] = rng.random() < 0.5
    if "material" in case and rng.random() < 0.5:
        case["material"] = {"kind": rng.choice(["built-up", "composite"])}
    return case


def variants(raw):
    for name in VARIABLE:
        if name in raw["loads"]:
            gone = (name, "sds") if name == "seismic" else (name,)
            loads = {key: load for key, load in raw["loads"].items() if key not in gone}
            yield f"no {name}", copy.deepcopy(raw | {"loads": loads})
    for name in ("wind", "seismic"):
        if name in raw["loads"]:
            changed = copy.deepcopy(raw)
            changed["loads"][name] = {key: negated(text) for key, text in raw["loads"][name].items()}
            yield f"{name} reversed", changed


def balances(raw, result):
    """The base takes the axial force and the moments of the worst combinations."""
    loads = {kind: raw["loads"][key] for kind, key in TYPES.items() if key in raw["loads"]}
    basis = "ASD" if "material" in raw else raw["method"]["basis"]
    combined = combinations(basis, loads, raw["method"]["standard"], raw["loads"].get("sds", 0))
    combined += [factors | {"E": -factors["E"]} for factors in combined if "E" in factors]

    def totals(key):
        return [sum(factor * number(loads[kind].get(key)) for kind, factor in own.items()) for own in combined]

    weight = result.weight if raw["loads"].get("add_self_weight") else 0
    at_base = [axial + own["D"] * weight for axial, own in zip(totals("axial"), combined, strict=True)]
    yield "greatest axial force", max(at_base), value(result, "max_axial", "lb")
    if any(totals("moment_x")):
        yield "greatest moment", max(map(abs, totals("moment_x"))), value(result, "max_moment_x", "lb*in")
