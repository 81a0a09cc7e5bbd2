"""Seeded, realistic timber buildings of one to three stories. `rng` is a `random.Random`."""

from collections.abc import Iterator

from tests.kit import value
from tests.problems.derivations.framing_statics import number

PARAPET = 2.5 / (0.85 * 1.3)  # its pressure over that on the walls


def random_case(rng) -> dict:
    stories, story = rng.randint(1, 3), rng.choice([8, 9, 10, 12])
    plan = {"x": rng.randint(24, 60), "y": rng.randint(22, 40)}
    area = plan["x"] * plan["y"]
    levels = [
        {"name": f"L{n}", "height": f"{n * story} ft", "weight": f"{area * rng.randint(18, 32) / 1000:.1f} kip"}
        for n in range(1, stories + 1)
    ]
    walls = []
    for direction, side in plan.items():
        lengths = [rng.randint(4, side // 2) for _ in range(rng.randint(2 + stories, 4 + stories))]
        for index, length in enumerate(lengths):
            share = length / sum(lengths) * rng.uniform(0.8, 1.25)
            for n in range(1, stories + 1):
                wall = {"name": f"{direction}{index}_{n}", "level": f"L{n}", "direction": direction}
                wall |= {"length": f"{length} ft", "tributary_area": f"{area * share:.0f} sf"}
                wall["dead_load"] = f"{rng.randint(80, 350)} plf"
                walls.append(wall | ({"on": f"{direction}{index}_{n - 1}"} if n > 1 else {}))
    building = {f"length_{direction}": f"{side} ft" for direction, side in plan.items()}
    building |= {"framing": rng.choice(["DF/SP", "SPF/HF"]), "parapet": f"{rng.randint(0, 5)} ft"}
    building["stud"] = "2x6" if stories > 2 or story > 10 else rng.choice(["2x4", "2x6"])
    return {
        "problem": "shear_walls", "levels": levels, "walls": walls, "building": building,
        "seismic": {"sds": round(rng.uniform(0.15, 1.4), 2)}, "wind": {"pressure": f"{rng.randint(16, 32)} psf"},
    }  # fmt: skip


def variants(raw: dict) -> Iterator[tuple[str, dict]]:
    """Each wall is checked in both senses at once, so no load can be reversed."""
    if "seismic" in raw and "wind" in raw:
        for load in ("seismic", "wind"):
            yield f"no {load}", {key: table for key, table in raw.items() if key != load}


def balances(raw: dict, result) -> Iterator[tuple[str, float, float]]:
    """Shear and overturning at the base, in pounds and inches, for levels listed from the lowest up."""
    heights, weights = ([number(level[key]) for level in raw["levels"]] for key in ("height", "weight"))
    base_shear = max(raw["seismic"]["sds"] / 6.5, 0.01) * sum(weights)
    moments = [weight * height for weight, height in zip(weights, heights, strict=True)]
    centroid = sum(moment * height for moment, height in zip(moments, heights, strict=True)) / sum(moments)
    roof, parapet = heights[-1], number(raw["building"]["parapet"])
    for direction, across in (("x", "y"), ("y", "x")):
        line_load = number(raw["wind"]["pressure"]) * number(raw["building"][f"length_{across}"])
        moment = line_load * (roof**2 / 2 + PARAPET * parapet * (roof + parapet / 2))
        # The lowest studs take half their own load straight to the foundation, and with one story the parapet pries.
        shear = line_load * (roof - heights[0] / 2 + PARAPET * parapet) if len(heights) > 1 else moment / roof
        summed = {
            "seismic_wall_shear": (base_shear, "lb"),
            "seismic_overturning": (base_shear * centroid, "lb*in"),
            "wind_wall_shear": (shear, "lb"),
            "wind_overturning": (moment, "lb*in"),
        }
        for name, (figure, unit) in summed.items():
            yield f"{name}_{direction}", figure, value(result, f"{name}_{direction}", unit)
