"""The pressures on the pile below one cut, tabulated once for all the layouts that share it."""

import numpy as np

from optimizer.kinds import Array
from optimizer.units import INCH
from problems.components.shoring.ground import DEEPEST, Ground

STATIONS = np.geomspace(2 * INCH, DEEPEST, 1000)  # below the cut; interpolation between them errs by about 1e-5
BLOCK = 700  # stations that are tried first; they reach 40 ft


class Toe:
    def __init__(self, ground: Ground) -> None:
        _, self.driving, self.passive = ground.profiles()
        self.depths = np.union1d(ground.knots[ground.knots > ground.height - 1e-3], ground.height + STATIONS)
        self._integrals = {
            order: (
                self.driving.integral(self.depths, order)[:, None],
                self.passive.integral(self.depths, order)[:, None],
            )
            for order in (1, 2)
        }

    def net(self, order: int, b: Array, bp: Array, count: int) -> Array:
        """The shear (1) or the moment (2) of the soil below the cut, at the first `count` depths and by pile."""
        driving, passive = self._integrals[order]
        return b * driving[:count] - bp * passive[:count]

    def balance(self, demand: Array, b: Array, bp: Array, about: float | None) -> Array:
        """The first depth at which the net passive force, or its moment `about` a depth, meets the demand; or NaN."""
        for count in (BLOCK, len(self.depths)):
            left = self.net(1, b, bp, count)
            if about is not None:
                left = left * (self.depths[:count, None] - about) - self.net(2, b, bp, count)
            left += demand
            met = left <= 0
            if met.any(axis=0).all():
                break
        after = met.argmax(axis=0)
        before = np.maximum(after - 1, 0)
        piles = np.arange(len(after))
        drop = left[before, piles] - left[after, piles]
        share = np.divide(left[before, piles], drop, out=np.zeros(len(drop)), where=drop > 0)
        depth = self.depths[before] + share * (self.depths[after] - self.depths[before])
        return np.where(met.any(axis=0), depth, np.nan)
