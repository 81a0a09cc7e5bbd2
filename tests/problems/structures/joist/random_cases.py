"""Seeded, realistic floors and roofs. `rng` is a `random.Random`."""

from tests.problems.derivations.framing_statics import number
from tests.problems.structures.beam.random_cases import SAWN, reaction_balances, variants

__all__ = ["balances", "random_case", "variants"]


def random_case(rng) -> dict:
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


def balances(raw, result):
    spacing = number(raw["design"]["spacing"])

    def total(name, length):
        lines = sum(number(line.get(name)) for line in raw["loads"].get("lines", []))
        return (number(raw["loads"].get(name)) * length + lines) * spacing

    return reaction_balances(raw["joist"], total, result)
