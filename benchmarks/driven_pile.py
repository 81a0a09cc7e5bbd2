"""Driven piles: the batched p-y solve, and `size` as a whole process."""

import numpy as np
from timing import EXAMPLES, best_time, report, whole_process

import substruct
from optimizer.model.space import Rows
from optimizer.units import FOOT, KIP
from problems.components.piles.sections import default_sections
from problems.components.piles.single import SinglePile

PILES = 1000
SOILS = {
    "Matlock's soft clay": {"cohesion": "1000 psf", "py": "soft_clay"},
    "stiff clay": {"cohesion": "2500 psf", "py": "stiff_clay"},
    "Reese's sand": {"friction_angle": "35 deg", "py": "reese_sand"},
    "API sand": {"friction_angle": "35 deg", "py": "api_sand"},
}


def seconds_a_pile(layer: dict[str, str]) -> float:
    """No two piles are alike, and each run starts afresh, so nothing is remembered."""
    load = {"shear": "1 kip"}
    soil = {"layers": [{"thickness": "120 ft", "unit_weight": "120 pcf", **layer}], "water_table": "0 ft"}
    case = substruct.load({"problem": "driven_pile", "soil": soil, "loads": {"service": load, "factored": load}})
    tables, random, catalog = case.problem().case, np.random.default_rng(0), default_sections().catalog
    section = Rows(catalog, random.integers(len(catalog), size=PILES))
    tip, shear = random.uniform(30, 100, PILES) * FOOT, random.uniform(0.3, 1, PILES) * section.width * KIP
    fixed = random.random(PILES) < 0.5

    def solve() -> None:
        found = SinglePile(tables).lateral(section, 0.0, tip, shear, axial=50 * KIP, fixed=fixed)
        if not np.isfinite(found.deflection).all():
            raise RuntimeError("a pile found no equilibrium, so its time would not count")

    return best_time(solve) / PILES


def main() -> None:
    times = {name: seconds_a_pile(layer) for name, layer in SOILS.items()}
    for name, seconds in times.items():
        report(f"p-y solve in {name}, a pile of {PILES:,}", seconds * 1e3, "ms", "at most 3")
    for name in ("driven_pile", "driven_pile_cpt"):
        seconds, megabytes = whole_process("size", EXAMPLES / f"{name}.toml")
        report(f"size {name}, whole process", seconds, "s", "at most 30")
        report("its peak memory", megabytes, "MB", "at most 1,000")


if __name__ == "__main__":
    main()
