"""Realistic solar mounts, drawn at random."""

import math

from tests.kit import value
from tests.problems.derivations.framing_statics import row
from tests.problems.structures.pier.random_cases import random_ground

MODULES = [(39.1, 65, 41), (41.5, 82.1, 50), (44.6, 89.7, 64), (51.3, 93.9, 84)]  # in, in, lb


def random_case(rng) -> dict:
    """`rng` is a `random.Random`. The ranges are the defaults."""
    short, long, weight = rng.choice(MODULES)
    if rng.random() < 0.75:
        up, level, rows, columns = short, long, rng.randint(2, 5), rng.choice([1, 2, 2, 3, 3, 4, 6, 8, 12])
    else:
        up, level, rows, columns = long, short, rng.randint(1, 2), rng.choice([2, 4, 6, 10, 16, 30])
    tilt = rng.choice([0, 5, 10, 20, 25, 30, 35, 40, 45, 50, 60, 75, 90, (15, 35, 55), (10, 45, 65)])
    array = {"module_width": f"{up} in", "module_length": f"{level} in", "module_weight": f"{weight} lb"}
    array |= {"rows": rows, "columns": columns, "row_gap": "0.5 in", "column_gap": "0.5 in"}
    array["tilt"] = [f"{one} deg" for one in tilt] if isinstance(tilt, tuple) else f"{tilt} deg"
    lowest = 5 if tilt in (5, 10) else 0  # for the wind table's minimum h/L
    array["clearance"] = f"{max(rng.choice([1.5, 3, 3, 5, 8]), lowest)} ft"
    site = {
        "standard": rng.choice(["ASCE 7-16", "ASCE 7-22"]),
        "risk_category": rng.choice(["I", "I", "II", "III"]),
        "wind_speed": f"{rng.choice([90, 100, 110, 120, 140, 170])} mph",
        "exposure": rng.choice("BCCD"),
        "elevation": f"{rng.choice([0, 1000, 7000])} ft",
        "ground_snow": f"{rng.choice([0, 10, 25, 50, 90, 160])} psf",
        "slippery": rng.random() < 0.5,
        "sds": rng.choice([0, 0, 0.4, 1.6]),
    }
    case = {"problem": "solar_mount", "array": array, "site": site} | random_ground(rng)
    return case | rng.choice([{}, {"frame": {"stack_depth": "12 in"}}])


def variants(raw):
    """Without snow, without earthquake, and in a calm. Every case has wind and earthquake both ways already."""
    site = raw["site"]
    if site["ground_snow"] != "0 psf":
        yield "no snow", raw | {"site": site | {"ground_snow": "0 psf"}}
    if site["sds"]:
        yield "no earthquake", raw | {"site": site | {"sds": 0}}
    yield "calm", raw | {"site": site | {"wind_speed": "10 mph"}}


def _number(text):
    return float(text.split()[0])


def balances(raw, result):
    """In pounds and feet: the weight of every part, and that with the snow or the wind, against the reactions."""
    array, design = raw["array"], result.design
    length = array["rows"] * (_number(array["module_width"]) + _number(array["row_gap"])) / 12
    width = array["columns"] * (_number(array["module_length"]) + _number(array["column_gap"])) / 12
    tilts = [array["tilt"]] if isinstance(array["tilt"], str) else array["tilt"]
    tilts = [math.radians(_number(tilt)) for tilt in tilts]
    height, poles = _number(array["clearance"]) + length / 2 * math.sin(max(tilts)), design["poles"]
    feet = {"rail": 2 * array["columns"] * length, "beam": 2 * width, "arm": max(poles, 2) * length / 2}
    feet["pole"] = poles * height
    if poles == 1:
        feet["cross_tube"] = design["pole_spacing"]
    weight = array["rows"] * array["columns"] * _number(array["module_weight"])
    weight += sum(run * row("rails w rect_hss round_hss pipe", design[part])["weight"] for part, run in feet.items())
    yield "weight", weight, value(result, "total_base_dead", "lb")
    if len(tilts) == 1:
        snow = value(result, "design_snow", "psf") * width * length * math.cos(tilts[0])
        yield "snow", snow, value(result, "total_base_snow", "lb")
    if len(tilts) == 1 and math.radians(30) <= tilts[0] <= math.radians(45):  # the beams are out of the wind
        halves = (value(result, f"pressure_180_a_{half}", "psf") for half in ("windward", "leeward"))
        on_array = max(sum(halves) / 2, 16) * width * length * math.sin(tilts[0])
        pole = row("w rect_hss round_hss pipe", design["pole"])
        if (flat := pole.get("bf") or pole.get("B")) and width < 2 * length * math.sin(tilts[0]):  # no case C
            Kd = 0.85 if raw["site"]["standard"] == "ASCE 7-22" else 1
            p = value(result, "velocity_pressure", "psf") * Kd * value(result, "gust_factor")
            yield "wind", on_array + 2.0 * p * flat / 12 * feet["pole"], value(result, "total_base_wind_shear", "lb")
