"""A pressure that is linear between given depths, with its exact integrals."""

from collections.abc import Callable

import numpy as np

from optimizer.kinds import Array


class Profile:
    def __init__(self, knots: Array, tops: Array, bottoms: Array) -> None:
        """Build a profile from each piece's value at its top and bottom, so that the pressure may jump at a knot."""
        self.knots, self.tops, self.bottoms = knots, tops, bottoms
        self._series = [(bottoms - tops) / np.diff(knots), tops]  # at the top of each piece, by order of integral

    def _extend(self, highest: int) -> None:
        """Integrates up to an order when it is first asked for."""
        for order in range(len(self._series) - 1, highest + 1):
            self._series.append(np.zeros(len(self.tops)))
            gains = self._within(slice(None), np.diff(self.knots), order)
            self._series[-1] = np.concatenate([[0], np.cumsum(gains)[:-1]])

    @classmethod
    def of(cls, pressure: Callable[[Array], Array], knots: Array) -> "Profile":
        """Sampled just inside each piece, so that a jump at a knot falls on the right side of it."""
        tolerance = np.diff(knots) * 1e-9
        return cls(knots, pressure(knots[:-1] + tolerance), pressure(knots[1:] - tolerance))

    def _within(self, piece: Array, below_top: Array, order: int) -> Array:
        value = self._series[0][piece]
        for k in range(1, order + 2):
            value = value * below_top / (order + 2 - k) + self._series[k][piece]
        return value

    def integral(self, depth: Array, order: int) -> Array:
        """Integrate from the top: 0 is the pressure (just above a jump), 1 the shear, 2 the moment, and so on."""
        self._extend(order)
        piece = np.searchsorted(self.knots[1:-1], depth)
        return self._within(piece, depth - self.knots[piece], order)
