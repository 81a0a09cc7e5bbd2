"""Seeded, realistic cases of `spread_footing`, with every variable free."""

import copy
from collections.abc import Iterator
from math import hypot
from random import Random

WATER, CONCRETE = 62.4, 150
ACTIONS = [("axial", "line_load"), ("moment_x",), ("moment_y", "line_moment"), ("shear_x", "line_shear"), ("shear_y",)]


def random_case(rng: Random) -> dict:
    soil = rng.choice([
        {"bearing": f"{rng.choice([1500, 2000, 2500, 3000])} psf"},
        {"bearing": f"{rng.choice([4000, 6000, 12000])} psf", "transient_increase": 1.33},
        {"bearing": f"{rng.choice([3000, 4000, 5000])} psf", "bearing_basis": "gross"},
        {"friction_angle": f"{rng.randint(28, 38)} deg", "modulus": f"{rng.choice([400, 700, 1200])} ksf"},
        {"cohesion": f"{rng.choice([1200, 2000, 3000])} psf"},
    ])  # fmt: skip
    soil["friction"] = rng.choice([0.3, 0.35, 0.45])
    if rng.random() < 0.3:
        soil["passive"] = "250 pcf"
    if rng.random() < 0.15:
        soil["water_table"] = f"{rng.choice([1, 3, 6])} ft"
    footing = {"depth": f"{rng.choice([1.5, 2.5, 3.5, 5])} ft"}
    column, loads = _wall(rng) if rng.random() < 0.25 else _column(rng, footing)
    concrete = {"standard": rng.choice(["ACI 318-14", "ACI 318-19"]), "fc": f"{rng.choice([3000, 4000, 5000])} psi"}
    tables = {"footing": footing, "column": column, "loads": loads, "soil": soil, "concrete": concrete}
    return {"problem": "spread_footing", **tables}


def _wall(rng: Random) -> tuple[dict, dict]:
    dead = rng.choice([0.8, 1.5, 3, 6, 10, 20])
    loads = {"dead": {"line_load": f"{dead} klf"}, "live": {"line_load": f"{dead * rng.uniform(0.2, 0.8):.2f} klf"}}
    if rng.random() < 0.4:
        loads["wind"] = {"line_moment": f"{rng.uniform(0.5, 4):.1f} kip*ft/ft", "line_shear": "250 plf"}
    return {"width": f"{rng.choice([8, 12, 16])} in", "material": rng.choice(["concrete", "masonry"])}, loads


def _column(rng: Random, footing: dict) -> tuple[dict, dict]:
    dead = rng.choice([5, 10, 20, 40, 80, 150, 250, 400, 700])
    side = 2 * round(max(12, 1.2 * dead**0.5) / 2)
    column = {"width": f"{side} in", "length": f"{side + rng.choice([0, 0, 0, 8])} in"}
    column["material"] = rng.choice(["concrete", "concrete", "steel"])
    loads = {"dead": {"axial": f"{dead} kip"}, "live": {"axial": f"{dead * rng.uniform(0.2, 0.9):.1f} kip"}}
    if rng.random() < 0.25:
        loads["dead"]["moment_y"] = f"{max(dead * rng.uniform(0.05, 0.4), 0.5):.1f} kip*ft"
    if lateral := rng.choice([None, None, "wind", "wind", "seismic"]):
        load = {"axial": f"{-min(dead, 40) * rng.choice([0, 0.4, 1.5]):g} kip"}
        for moment, shear in (("moment_y", "shear_x"), ("moment_x", "shear_y"))[: rng.choice([1, 1, 2])]:
            load |= {moment: f"{max(dead * side / 12 * rng.uniform(0, 0.5), 0.5):.1f} kip*ft"}
            load |= {shear: f"{dead * rng.uniform(0.02, 0.15):.1f} kip"}
        loads |= {lateral: load} | ({"sds": 1.0} if lateral == "seismic" else {})
    if rng.random() < 0.12:
        footing["max_width"] = f"{max(3, round(0.55 * dead**0.5))} ft"
    return column, loads


def variants(raw: dict) -> Iterator[tuple[str, dict]]:
    """The case with one variable load removed, or with wind or earthquake reversed."""
    for kind in ("live", "roof_live", "snow", "rain", "wind", "seismic"):
        if kind not in raw["loads"]:
            continue
        variant = copy.deepcopy(raw)
        del variant["loads"][kind]
        yield f"no {kind}", variant
        if kind in ("wind", "seismic"):
            variant = copy.deepcopy(raw)
            variant["loads"][kind] = {name: _reversed(text) for name, text in raw["loads"][kind].items()}
            yield f"{kind} reversed", variant


def _reversed(text: str) -> str:
    number, unit = text.split()
    return f"{-float(number)!r} {unit}"


def balances(raw: dict, result) -> Iterator[tuple[str, float, float]]:
    """The greatest of each action in service, in kips and feet. A strip is a foot long."""
    design, soil, loads = raw["design"], raw["soil"], raw["loads"]
    strip = "line_load" in loads["dead"]
    width, thickness = _number(design, "width"), _number(design, "thickness")
    area = width * (1 if strip else _number(design, "length") or width)
    depth = max(_number(raw["footing"], "depth"), thickness)
    weight = (CONCRETE * thickness + 120 * (depth - thickness)) * area / 1000
    buoyancy = WATER * max(depth - _number(soil, "water_table"), 0) * area / 1000 if "water_table" in soil else 0
    found: dict[str, list[float]] = {"service_axial": [], "base_load": [], "base_shear": [], "base_moment": []}
    for row in _service_combinations(loads):
        axial, moment_x, moment_y, shear_x, shear_y = (
            sum(factor * _number(loads.get(kind, {}), name) for kind, factor in row.items() for name in names)
            for names in ACTIONS
        )
        found["service_axial"].append(axial)
        found["base_load"].append(axial + row["dead"] * weight - buoyancy)
        found["base_shear"].append(hypot(shear_x, shear_y))
        found["base_moment"].append(hypot(moment_y + shear_x * thickness, moment_x + shear_y * thickness))
    values = result.to_dict()["values"]
    for name, figures in found.items():
        yield name, max(figures), values[name]["value"]


def _service_combinations(loads: dict) -> list[dict[str, float]]:
    """ASCE 7-16 2.4, for the loads that `random_case` gives."""
    rows = [{"dead": 1.0}, {"dead": 1.0, "live": 1.0}]
    for kind, share, vertical in (("wind", 0.6, 0), ("seismic", 0.7, 0.14 * loads.get("sds", 0))):
        for factor in (share, -share) if kind in loads else ():
            rows += [{"dead": 1 + vertical, kind: factor}, {"dead": 0.6 - vertical, kind: factor}]
            rows.append({"dead": 1 + 0.75 * vertical, "live": 0.75, kind: 0.75 * factor})
    return rows


def _number(table: dict, name: str) -> float:
    """As `random_case` and a winner write it, in kips and feet."""
    number, unit = table.get(name, "0 ft").split()
    return float(number) / {"in": 12, "plf": 1000}.get(unit, 1)
