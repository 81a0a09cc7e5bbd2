"""A problem of your own: the spread footing of Wang and Kulhawy (2008), in kilonewtons and meters."""

from collections.abc import Iterator
from typing import Any

import numpy as np

import substruct

LOAD, UNIT_WEIGHT, PHI, MODULUS, POISSON, THICKNESS = 3000, 18.5, np.radians(35), 50_000, 0.3, 0.6


def cost(footing: Any) -> Any:
    B, L, D = footing.B, footing.L, footing.D
    dug, concrete = (B + 0.3) * (L + 0.3) * D, B * L * THICKNESS
    forms = 2 * THICKNESS * (B + L)
    return 25.16 * dug + 51.97 * forms + (173.96 + 2.16 * 29.67) * concrete + 3.97 * (dug - concrete)


def checks(footing: Any) -> Iterator[substruct.Check]:
    B, L, D = footing.B, footing.L, footing.D
    Nq = np.exp(np.pi * np.tan(PHI)) * np.tan(np.pi / 4 + PHI / 2) ** 2
    N_gamma = 2 * (Nq + 1) * np.tan(PHI)
    shape_q, depth_q = 1 + B / L * np.tan(PHI), 1 + 2 * np.tan(PHI) * (1 - np.sin(PHI)) ** 2 * np.arctan(D / B)
    ultimate = UNIT_WEIGHT * (0.5 * B * N_gamma * (1 - 0.4 * B / L) + D * Nq * shape_q * depth_q)
    yield substruct.Check("bearing", LOAD / (B * L), ultimate / 3, "kPa", clause="Vesic, with a factor of 3")

    beta = 0.9843 + 0.0597 * L / B - 0.0017 * (L / B) ** 2
    settlement = LOAD * (1 - POISSON**2) / (beta * MODULUS * np.sqrt(B * L))
    yield substruct.Check("settlement", 1000 * settlement, 25, "mm", kind="service")
    yield substruct.Check("proportion", B, L, "m", kind="detailing")


if __name__ == "__main__":
    result = substruct.optimize(cost, checks, {"B": (1.5, 3), "L": (1.5, 3), "D": (0.5, 2)}, method="de")
    print(result, f"USD {result.cost:,.0f}")
