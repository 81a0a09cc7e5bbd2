"""Seeded, realistic floors and roofs. `rng` is a `random.Random`."""

from tests.problems.derivations.framing_statics import number
from tests.problems.structures.beam.random_cases import SAWN, reaction_balances, variants

__all__ = ["balances", "plain_case", "random_case", "variants"]


def plain_case(rng) -> dict:
    """Level TJI or sawn joists, which the audit can derive."""
    kind = rng.choice(["TJI", "sawn", ["TJI", "sawn"]])
    spans = [rng.randint(7, 16 if kind == "sawn" else 24) for _ in range(rng.choice([1, 1, 2]))]
    joist = {"span": [f"{span} ft" for span in spans], "bearing_length": f"{rng.choice([1.75, 2.25, 3.5])} in"}
    if rng.random() < 0.3:
        joist["overhang_right"] = f"{rng.choice([1, 2, 3, 4])} ft"
    loads = {"dead": f"{rng.randint(10, 25)} psf"}
    if rng.random() < 0.6:
        loads["live"] = f"{rng.choice([30, 40, 40, 60])} psf"
    else:
        loads |= {"roof_live": "20 psf", "snow": f"{rng.randint(10, 60)} psf", "wind": f"{-rng.randint(10, 50)} psf"}
    if "wind" in loads or rng.random() < 0.5:
        joist["bottom_braces"] = "continuous"
    if rng.random() < 0.25:
        loads["lines"] = [{"at": f"{rng.uniform(0.2, 0.8) * spans[0]:.1f} ft", "dead": f"{rng.randint(50, 150)} plf"}]
    material = {"kind": kind} | ({} if kind == "TJI" else {"grade": rng.choice(SAWN)})
    limits = {"live_deflection": rng.choice(["L/360", "L/480"])}
    return {"problem": "joist", "joist": joist, "loads": loads, "material": material, "limits": limits}


def random_case(rng) -> dict:
    case = plain_case(rng)
    loads = case["loads"]
    if rng.random() < 0.3:
        case["material"] = {"kind": rng.choice(["built-up", "composite"])}
    if "live" not in loads:
        case["joist"]["slope"] = f"{rng.randint(2, 12)}:12"
    if rng.random() < 0.5:
        name = "live" if "live" in loads else "roof_live"
        loads["concentrated"] = {name: "300 lb", "side": rng.choice(["30 in", "4.5 in"])}
    if rng.random() < 0.4:
        loads["lines"] = [*loads.get("lines", []), {"at": "3 ft", "live": "-80 plf", "seismic": "150 plf"}]
    return case


def balances(raw, result):
    loads, spacing = raw["loads"], number(raw["design"]["spacing"])

    def spread(name, length):
        return number(loads.get(name)) * length * spacing

    def points(name):
        return sum(number(line.get(name)) for line in loads.get("lines", [])) * spacing

    return reaction_balances(raw["joist"], spread, points, result)
