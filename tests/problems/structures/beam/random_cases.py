"""Seeded, realistic beams. `rng` is a `random.Random`."""

import copy
import math

from tests.kit import value
from tests.problems.derivations.framing_statics import Member, number

VARIABLE = ("live", "roof_live", "snow", "wind", "seismic")
SAWN = ["Douglas Fir-Larch No. 2", "Douglas Fir-Larch No. 1", "Hem-Fir No. 1", "Spruce-Pine-Fir No. 2"]
SAWN += ["Southern Pine No. 2"]


def random_timber(rng, kind) -> dict:
    grade = rng.choice(["24F-V4", "24F-V8", "20F-1.5E"] if kind == "glulam" else SAWN)
    material = {"kind": kind, "grade": grade, "wet": rng.random() < 0.25}
    return material | {"incised": kind == "sawn" and rng.random() < 0.15}


def plain_case(rng) -> dict:
    """A level beam under uniform and point loads, which the audit can derive."""
    kind = rng.choice(["steel", "steel", "glulam", "sawn"])
    longest, widest = {"steel": (40, 25), "glulam": (28, 14), "sawn": (15, 8)}[kind]
    supports = rng.choice(["simple"] * 8 + ["cantilever", "propped", "fixed"])
    count = rng.choice([1, 1, 1, 2, 3]) if supports == "simple" else 1
    spans = [rng.randint(longest // 3, longest) for _ in range(count)]
    spans = [spans[0] // 3 + 1] if supports == "cantilever" else spans
    beam = {"span": [f"{span} ft" for span in spans], "supports": supports}
    length = sum(spans)
    for side in ("left", "right"):
        if supports == "simple" and rng.random() < 0.2:
            length += (overhang := rng.randint(1, max(1, min(spans) // 3)))
            beam[f"overhang_{side}"] = f"{overhang} ft"
    beam["braces"] = rng.choice(["continuous", "continuous", 0, 1, 2])
    beam["bearing_length"] = f"{rng.choice([3.5, 5.5, 5.5, 7.25])} in"

    loads = {"dead": f"{rng.randint(10, 70 if kind == 'steel' else 25)} psf"}
    loads["tributary_width"] = f"{rng.randint(2, widest)} ft"
    if rng.random() < 0.55:
        loads["live"] = f"{rng.choice([40, 50, 60, 100])} psf"
    if "live" not in loads or rng.random() < 0.2:
        loads |= {"roof_live": "20 psf", "snow": f"{rng.randint(10, 60)} psf"}
        if rng.random() < 0.5:
            loads["wind"] = f"{-rng.randint(15, 60)} psf"
    if rng.random() < 0.35:
        size = rng.uniform(0.1, 1) * widest / 2
        at = f"{rng.uniform(0.05, 0.95) * length:.2f} ft"
        loads["points"] = [{"at": at, "dead": f"{size / 2:.2f} kip", rng.choice(["live", "snow"]): f"{size:.2f} kip"}]
    if rng.random() < 0.2:
        loads["partial"] = [{"start": "0 ft", "end": f"{length * rng.uniform(0.2, 0.8):.1f} ft", "dead": "120 plf"}]

    method = {"basis": rng.choice(["LRFD", "ASD"]), "standard": rng.choice(["ASCE 7-16", "ASCE 7-22"])}
    case = {"problem": "beam", "beam": beam, "loads": loads, "method": method}
    if kind != "steel":
        return case | {"material": random_timber(rng, kind)}
    if rng.random() < 0.2:
        return case | {"design": {"section": {"family": "rect HSS"}}}
    if supports == "simple" and length == spans[0] and rng.random() < 0.5:
        case["connection"] = {"kind": rng.choice(["bolted", "welded"])}
    return case


def random_case(rng) -> dict:
    case = plain_case(rng)
    beam, loads = case["beam"], case["loads"]
    length = Member(beam).length
    if "material" in case and rng.random() < 0.5:
        case["material"] = {"kind": rng.choice(["composite", "LVL", "PSL"])}
    if rng.random() < 0.5:
        beam["slope"] = f"{rng.randint(2, 12)}:12"
    if rng.random() < 0.5:
        loads["concentrated"] = {"live": "2000 lb"} if "live" in loads else {"roof_live": "300 lb"}
    if rng.random() < 0.5:
        part = {"start": f"{length * 0.3:.0f} in", "end": f"{length * 0.9:.0f} in", "live": "-60 plf"}
        loads["partial"] = [*loads.get("partial", []), part | {"snow": ["0 plf", f"{rng.randint(50, 300)} plf"]}]
    if rng.random() < 0.5:
        loads["moments"] = [{"at": f"{length * 0.4:.0f} in", "live": "1 kip*ft", "seismic": "-3 kip*ft"}]
        case["site"] = {"sds": round(rng.uniform(0.2, 1.3), 2)}
    return case


def _load_tables(raw):
    loads = raw["loads"]
    tables = [loads, *(table for name in ("partial", "points", "moments", "lines") for table in loads.get(name, []))]
    return [*tables, loads.get("concentrated", {})]


def negated(text):
    return text[1:] if text.startswith("-") else f"-{text}"


def variants(raw):
    """Of a beam or a joist."""
    for name in VARIABLE:
        changed = copy.deepcopy(raw)
        if any([table.pop(name, None) for table in _load_tables(changed)]):  # noqa: C419  every table must be visited
            yield f"no {name}", changed
    changed = copy.deepcopy(raw)
    if windy := [table for table in _load_tables(changed) if "wind" in table]:
        for table in windy:
            table["wind"] = negated(table["wind"])
        yield "wind reversed", changed


def reaction_balances(geometry, spread, points, result, weight=0.0):
    """`spread` gives the distributed load of one type over a length in plan, and `points` the rest of that type."""
    length = Member(geometry).length
    cosine = math.cos(math.atan(int(geometry.get("slope", "0:12").split(":")[0]) / 12))
    for name in ("dead", *VARIABLE):
        on_slope = spread(name, length) / (cosine if name in ("dead", "seismic") else 1)
        if force := on_slope + points(name) * (cosine if name == "wind" else 1) + (weight if name == "dead" else 0):
            yield f"{name} load", force, value(result, f"total_{name}_reaction", "lb")


def balances(raw, result):
    loads = raw["loads"]

    def mean(load):
        return sum(map(number, load)) / 2 if isinstance(load, list) else number(load)

    def spread(name, length):
        parts = (mean(p.get(name)) * (number(p["end"]) - number(p["start"])) for p in loads.get("partial", []))
        return number(loads.get(name)) * number(loads["tributary_width"]) * length + sum(parts)

    def points(name):
        return sum(number(point.get(name)) for point in loads.get("points", []))

    return reaction_balances(raw["beam"], spread, points, result, result.weight)
