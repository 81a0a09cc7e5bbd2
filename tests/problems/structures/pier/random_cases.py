"""Realistic piers, drawn at random."""

import math

from tests.kit import value

# The service shear in kip, its height in ft and the weight in kip: a fence, a light, a sign, a canopy, a billboard.
POLES = [(0.25, 4, 0.1), (0.6, 18, 0.6), (2.5, 16, 2), (2, 10, 14), (12, 30, 15)]


def random_ground(rng) -> dict:
    """The `soil`, `concrete` and `method` tables, which a solar mount shares."""
    material = rng.choice(["clay", "clay", "sand", "SM", "gravel", "sedimentary rock", "crystalline bedrock"])
    soil = {"material": material, "isolated_pole": rng.random() < 0.6}
    soil |= {"frost_depth": f"{rng.choice([0, 0, 2, 3.5, 5])} ft", "ignored_depth": f"{rng.choice([0, 0, 1, 2])} ft"}
    if rng.random() < 0.4:
        soil["side_friction"] = f"{rng.choice([100, 250, 500])} psf"
    method = rng.choice([{}, {}, {}, {"constrained": True}, {"embedment": "czerniak"}, {"embedment": "broms"}])
    if method.get("embedment") == "broms":
        del soil["isolated_pole"]
        sand = {"friction_angle": f"{rng.randint(28, 38)} deg", "unit_weight": f"{rng.choice([60, 115])} pcf"}
        soil |= {"cohesion": f"{rng.choice([500, 1000, 2500])} psf"} if material == "clay" else sand
    concrete = {"standard": rng.choice(["ACI 318-14", "ACI 318-19"]), "fc": f"{rng.choice([2500, 3000, 4000])} psi"}
    return {"soil": soil, "concrete": concrete, "method": method}


def random_case(rng) -> dict:
    """`rng` is a `random.Random`. The ranges are the defaults."""
    shear, height, axial = (size * rng.uniform(0.6, 1.5) for size in rng.choice(POLES))
    uplift, arm = rng.choice([0, 0, 0.5]) * axial, rng.choice([0, 0, 2])
    loads = {
        level: {"axial": f"{dead * axial:.3f} kip", "uplift": f"{wind * uplift:.3f} kip"}
        | {"shear": f"{wind * shear:.3f} kip", "moment": f"{wind * shear * height:.2f} kip*ft"}
        | {"torsion": f"{wind * shear * arm:.2f} kip*ft"}
        for level, dead, wind in (("service", 1, 1), ("factored", 1.2, 1 / 0.6))
    }
    design = rng.choice([{}, {"shape": "round"}, {"shape": "round"}, {"shape": "square"}])
    return {"problem": "pier", "loads": loads, "design": design} | random_ground(rng)


def variants(raw):
    """The wind removed, and reversed. The axial load is taken as dead load."""
    wind = ("shear", "moment", "torsion")
    calm = {level: {"axial": loads["axial"]} for level, loads in raw["loads"].items()}
    yield "no wind", raw | {"loads": calm}
    reversed_ = {level: loads | {name: f"-{loads[name]}" for name in wind} for level, loads in raw["loads"].items()}
    yield "wind reversed", raw | {"loads": reversed_}


def balances(raw, result):
    """In kips and feet: the load on the base, and the slab's reaction."""
    service, factored = (
        {name: float(text.split()[0]) for name, text in raw["loads"][level].items()}
        for level in ("service", "factored")
    )
    width = result.design["width"] / 12
    area = width**2 * (math.pi / 4 if result.design["shape"] == "round" else 1)
    yield "load on the base", service["axial"], value(result, "bearing_pressure", "ksf") * area
    if raw["method"].get("constrained"):  # the soil's resultant lies three quarters of the way down
        held = factored["shear"] + factored["moment"] / (0.75 * result.design["depth"])
        yield "slab reaction", held, value(result, "slab_reaction", "kip")
