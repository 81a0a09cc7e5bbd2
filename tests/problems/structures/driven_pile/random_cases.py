"""Realistic driven piles, drawn at random."""

import copy

from optimizer.units import FORCE
from tests.kit import EXAMPLES, value

LEVELS = ("service", "factored")


def random_layer(rng, thickness, top):
    """Deeper soil tends to be firmer."""
    layer = {"thickness": f"{thickness} ft", "unit_weight": f"{rng.randrange(102, 131)} pcf"}
    if rng.random() < 0.5:
        return layer | {"cohesion": f"{rng.choice([200, 400, 700, 1000, 1500, 2500, 4000]) + 8 * top} psf"}
    return layer | {"friction_angle": f"{rng.randrange(28, 37) + min(top // 12, 4)} deg"}


def random_soil(rng):
    layers, top, bottom = [], 0, rng.randrange(70, 160)
    while top < bottom:
        thickness = rng.choice([4, 8, 15, 22, 30, 45])
        layers.append(random_layer(rng, thickness, top))
        top += thickness
    soil = {"layers": layers}
    if rng.random() < 0.8:
        soil["water_table"] = f"{rng.choice([0, 3, 8, 15, 30])} ft"
    if rng.random() < 0.2:
        kept = layers[: rng.randrange(1, 4)]
        soil |= {"layers": kept, "rock_depth": f"{sum(int(layer['thickness'].split()[0]) for layer in kept) + 9.5} ft"}
        if rng.random() < 0.5:
            soil["rock_strength"] = f"{rng.choice([500, 2000, 10000])} psi"
    return soil


def random_case(rng) -> dict:
    """`rng` is a `random.Random`."""
    soil, pile, method = random_soil(rng), {}, {}
    axial = rng.choice([20, 40, 60, 90, 120, 160, 220])
    service = {"axial": (axial, "kip")}
    if rng.random() < 0.7:
        service["shear"] = (rng.choice([2, 5, 8, 12, 20]), "kip")
    if rng.random() < 0.4:
        pile["head"] = "fixed"
    elif rng.random() < 0.3:
        service["moment"] = (rng.choice([10, 30, 80]), "kip*ft")
    if rng.random() < 0.35:
        service["uplift"] = (round(axial * rng.uniform(0.1, 0.6)), "kip")
    loads = {
        level: {key: f"{factor * size:g} {unit}" for key, (size, unit) in service.items()}
        for level, factor in (("service", 1), ("factored", 1.5))
    }
    if rng.random() < 0.15:
        loads["downdrag"], soil["shaft_ignored"] = f"{axial // 4} kip", soil["layers"][0]["thickness"]
    if (place := rng.random()) < 0.4:
        pile["stick_up" if place < 0.15 else "head_depth"] = f"{rng.choice([2, 4, 10 if place < 0.15 else 5])} ft"
    for table, key, choice, chance in (
        (pile, "toe", "open", 0.3),
        (pile, "bending_axis", "weak", 0.2),
        (method, "sand", "beta", 0.25),
        (method, "clay", "tomlinson", 0.25),
        (method, "cyclic", True, 0.25),
    ):
        if rng.random() < chance:
            table[key] = choice
    method |= rng.choice([{}, {"safety_factor": 2.0}, {"safety_factor": 2.5}, {"resistance_factor": 0.45}])
    steel = {"corrosion_rate": f"{rng.choice([0.5, 1, 2])} mil/yr"} if rng.random() < 0.5 else {}
    case = {"problem": "driven_pile", "soil": soil, "pile": pile, "loads": loads, "method": method, "steel": steel}
    if rng.random() < 0.4:
        case["design"] = {"section": {"family": rng.choice(["HP", "round HSS", "pipe", "prestressed"])}}
    case["objective"] = "weight" if rng.random() < 0.25 else "cost"
    if rng.random() < 0.15:
        case["soil"] = {"cpt": str(EXAMPLES / "driven_pile_cpt.csv"), "water_table": soil.get("water_table", "6 ft")}
    return case


def _changed(raw, names, change):
    """A copy with `change` applied to those loads at both levels. Where it gives None, the load is removed."""
    case = copy.deepcopy(raw)
    for load in (case["loads"][level] for level in LEVELS):
        for name in set(names) & set(load):
            if (size := change(load.pop(name))) is not None:
                load[name] = size
    return case


def variants(raw):
    """The loads are already combined, so wind is the shear with its moment, and the uplift."""
    service, sideways = raw["loads"]["service"], ("shear", "moment")
    if any(name in service for name in sideways):
        yield "no sideways load", _changed(raw, sideways, lambda size: None)
        yield "sideways load reversed", _changed(raw, sideways, lambda size: f"-{size}")
    if "uplift" in service:
        yield "no uplift", _changed(raw, ["uplift"], lambda size: None)
    if "downdrag" in raw["loads"]:
        case = copy.deepcopy(raw)
        del case["loads"]["downdrag"]
        yield "no downdrag", case


def balances(raw, result):
    """In service, in pounds."""
    service = raw["loads"]["service"]
    down = FORCE.parse(service["axial"]) + FORCE.parse(raw["loads"].get("downdrag", "0 kip"))
    yield (
        "axial load on the shaft and the toe",
        down,
        value(result, "shaft_load", "lb") + value(result, "toe_load", "lb"),
    )
    if "shear" in service:
        yield "shear on the p-y springs", abs(FORCE.parse(service["shear"])), value(result, "soil_shear", "lb")
