"""The soil as arrays by layer. Depths run down from the ground."""

import numpy as np

from optimizer.errors import InputError
from optimizer.kinds import Array
from optimizer.units import DEGREE, FOOT, PSF
from problems.mechanics.earth_pressure import WATER
from problems.site.soil import TOLERANCE, Layer, Soil
from problems.site.sounding import UnreadLayer, cone_layers

__all__ = ["HAIR", "UNREAD_STRENGTH", "Ground"]

UNREAD_STRENGTH = 100 * PSF  # against sideways movement only: about the softest soil that is not fluid


class Ground:
    def __init__(self, soil: Soil) -> None:
        self.soil = soil
        self.water = np.inf if soil.water_table is None else soil.water_table
        self.rock = soil.rock_depth or np.inf
        layers = cone_layers(soil.cpt, soil.layers, self.water) if soil.cpt else soil.layers
        knots = np.cumsum([0, *(layer.thickness for layer in layers)])
        self.explored = float(knots[-1])
        self.bottom = soil.rock_depth or self.explored  # the deepest that a tip may go
        self.layers = layers = layers[: max(1, int(np.searchsorted(knots[:-1], self.bottom - TOLERANCE)))]
        self.knots = np.append(knots[: len(layers)], self.bottom)

        self.unit_weight = self.column("unit_weight")
        floating = (self.knots[1:] > self.water + TOLERANCE) & (self.unit_weight <= WATER)
        if floating.any():
            raise InputError(
                f"soil.layers[{floating.argmax()}].unit_weight: is no more than water's, below the water table;"
                " give the total unit weight, not the buoyant one"
            )
        self._total = self._running(self.unit_weight)

        middles = self.stress((self.knots[1:] + self.knots[:-1]) / 2)
        self.layers = layers = [_with_strength(layer, stress) for layer, stress in zip(layers, middles, strict=True)]
        self.is_sand = np.array([layer.is_sand for layer in layers])
        self.is_clay = ~self.is_sand
        self.su = self.column("su")
        self.is_unread = np.array([isinstance(layer, UnreadLayer) for layer in layers])
        self.lateral_su = np.where(self.is_unread, UNREAD_STRENGTH, self.su)
        self.phi = np.where(self.is_sand, self.column("friction_angle"), 0)
        self.toe_phi = self.column("toe_friction_angle", self.phi)
        # Within the ranges of AASHTO LRFD Table C10.4.6.3-1: loose to dense sand, and soft to stiff clay.
        sand = np.interp(self.phi / DEGREE, [28, 32, 36, 40], [200e3, 400e3, 800e3, 1300e3]) * PSF
        self.modulus = self.column("modulus", np.where(self.is_sand, sand, 250 * self.su))

    def column(self, name: str, otherwise: Array = np.nan) -> Array:
        """A key of every layer."""
        stated = np.array([getattr(layer, name) for layer in self.layers], float)
        return np.where(np.isnan(stated), otherwise, stated)

    def reading(self, name: str) -> Array:
        """A field of `ConeLayer`, which is zero in any other layer."""
        return np.array([getattr(layer, name, 0) for layer in self.layers], float)

    def mean(self, by_layer: Array, upper: Array, lower: Array) -> Array:
        """Between two depths. It is zero above the ground, and the last layer goes on."""
        beyond = np.maximum(lower - self.bottom, 0) - np.maximum(upper - self.bottom, 0)
        return (self._integral(by_layer, upper, lower) + by_layer[-1] * beyond) / (lower - upper)

    def _integral(self, by_layer: Array, upper: Array, lower: Array) -> Array:
        running = self._running(by_layer)
        return np.interp(lower, self.knots, running) - np.interp(upper, self.knots, running)

    def _running(self, by_layer: Array) -> Array:
        return np.cumsum(np.append(0, by_layer * np.diff(self.knots)))

    def layer_at(self, depth: Array) -> Array:
        return np.searchsorted(self.knots[1:-1], depth - TOLERANCE)

    def stress(self, depth: Array) -> Array:
        """Effective and vertical."""
        depth = np.clip(depth, 0, self.bottom)
        return np.interp(depth, self.knots, self._total) - WATER * np.maximum(depth - self.water, 0)

    def su_integral(self, depth: Array) -> Array:
        return np.interp(depth, self.knots, self._running(self.su))

    def cohesive_share(self, head: Array, tip: Array) -> Array:
        """Of the length in the ground."""
        return self.length_in(self.is_clay, head, tip) / np.maximum(tip - np.maximum(head, 0), TOLERANCE)

    def length_in(self, chosen: Array, upper: Array, lower: Array) -> Array:
        """How much of the depth from `upper` to `lower` lies in the chosen layers."""
        return self._integral(chosen, upper, lower)

    def support(self, head: Array) -> tuple[Array, Array]:
        """The depth of the first soil below the head that has any strength, and whether that soil is soft."""
        strong = np.append(self.is_sand | (self.lateral_su > 0), True)
        first = np.flatnonzero(strong)[np.cumsum(strong) - strong][self.layer_at(head + 2 * TOLERANCE)]
        soft = np.append(np.where(self.is_sand, self.phi < 30 * DEGREE - 1e-9, self.su < 1000 * PSF - 1e-9), True)
        return np.maximum(self.knots[first], head), soft[first]

    def unbraced(self, head: Array) -> tuple[Array, Array]:
        """The length that no soil holds, and how much deeper such a pile is taken as fixed (IBC 2018 1810.2.1)."""
        support, soft = self.support(head)
        return support - head, np.where(support - head > TOLERANCE, np.where(soft, 10, 5) * FOOT, 0)


def _with_strength(layer: Layer, stress: float) -> Layer:
    """A layer with only a beta is at least as strong as the friction that it gives at its middle."""
    if layer.beta and not layer.is_sand and layer.cohesion is None:
        return layer.model_copy(update={"cohesion": layer.beta * stress})
    return layer
