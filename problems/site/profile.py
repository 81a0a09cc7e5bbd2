"""The one stress profile: layers and water as arrays. Depths run down from the ground, and the last layer goes on."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from optimizer.errors import InputError
from optimizer.kinds import Array
from optimizer.units import ANGLE, DEGREE, DENSITY, LENGTH, PRESSURE, PSF
from problems.framework.figures import Column, Table
from problems.mechanics.earth_pressure import WATER
from problems.site.layers import TOLERANCE, Layer

# Within the ranges of AASHTO LRFD Table C10.4.6.3-1: loose to dense sand, and soft to stiff clay.
SAND_MODULI = {28: 200e3 * PSF, 32: 400e3 * PSF, 36: 800e3 * PSF, 40: 1300e3 * PSF}
CLAY_MODULUS_RATIO = 250  # to the undrained strength
BLOW_COUNTS = {20: 0, 28: 4, 30: 10, 36: 30, 41: 50}  # by friction angle, after Peck, Hanson and Thornburn (1974)


class SoilProfile:
    def __init__(self, layers: Sequence[Layer], water: float) -> None:
        self.layers = layers
        self.water = water
        self.edges = np.cumsum([0.0, *(layer.thickness for layer in layers)])
        self.unit_weight = self.column("unit_weight")
        self.is_sand = np.array([layer.is_sand for layer in layers], bool)
        self.su = self.column("su")
        self.phi = self.column("friction_angle", 0.0)
        self.cohesion = self.column("cohesion", self.su)

    @property
    def bottoms(self) -> Array:
        return self.edges[1:]

    @cached_property
    def modulus(self) -> Array:
        in_sand = np.interp(self.phi / DEGREE, [*SAND_MODULI], [*SAND_MODULI.values()])
        return self.column("modulus", np.where(self.is_sand, in_sand, CLAY_MODULUS_RATIO * self.su))

    @cached_property
    def blow_counts(self) -> Array:
        usual = np.interp(self.phi / DEGREE, [*BLOW_COUNTS], [*BLOW_COUNTS.values()])
        return np.where(self.phi > 0, self.column("spt", usual), 0.0)

    def column(self, name: str, otherwise: Array = np.nan) -> Array:
        """A key of every layer."""
        stated = np.array([getattr(layer, name) for layer in self.layers], float)
        return np.where(np.isnan(stated), otherwise, stated)

    def refuse_floating(self, water: float, by_layer: bool = True) -> None:
        bottoms = np.append(self.edges[1:-1], np.inf)[: len(self.layers)]
        floating = (bottoms > water + TOLERANCE) & (self.unit_weight <= WATER)
        if floating.any():
            key = f"soil.layers[{floating.argmax()}].unit_weight" if by_layer else "soil.unit_weight"
            fix = "give the total unit weight, not the buoyant one"
            raise InputError((key, f"is no more than water's, below the water table; {fix}"))

    def layer_at(self, depth: Array) -> Array:
        """The layer at a depth. At a boundary, the upper layer."""
        return np.searchsorted(self.edges[1:-1], depth)

    def integral(self, by_layer: Array, depth: Array) -> Array:
        """The integral of a property, from the ground down."""
        running = np.cumsum(np.append(0, by_layer * np.diff(self.edges)))
        return np.interp(depth, self.edges, running) + by_layer[-1] * np.maximum(depth - self.edges[-1], 0)

    def lowest(self, by_layer: Array, upper: Array, lower: Array) -> Array:
        """The lowest value of a property, among the layers between two depths."""
        if len(by_layer) == 1:
            return by_layer[0]
        last = self.layer_at(lower - TOLERANCE)
        first = np.minimum(self.layer_at(upper + TOLERANCE), last)
        found: Array = np.inf
        for layer in range(np.min(first), np.max(last) + 1):
            found = np.where((first <= layer) & (layer <= last), np.minimum(found, by_layer[layer]), found)
        return found

    def total_stress(self, depth: Array) -> Array:
        return self.integral(self.unit_weight, depth)

    def pore_pressure(self, depth: Array) -> Array:
        return WATER * np.maximum(depth - self.water, 0)

    def effective_stress(self, depth: Array) -> Array:
        return self.total_stress(depth) - self.pore_pressure(depth)

    def table(self, note: str = "", **coefficients: Array) -> Table:
        """The layers, with a further column for each of `coefficients`."""
        columns = [Column("Bottom", LENGTH), Column("γ", DENSITY), Column("φ", ANGLE), Column("c", PRESSURE)]
        rows = np.column_stack([self.bottoms, self.unit_weight, self.phi, self.cohesion, *coefficients.values()])
        return Table("Soil layers", [*columns, *map(Column, coefficients)], rows.tolist(), note)
