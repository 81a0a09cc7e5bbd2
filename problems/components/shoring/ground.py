"""Pressures on the wall by depth below its top. None of this depends on the design."""

from collections.abc import Iterator, Sequence

import numpy as np

from optimizer.errors import InputError
from optimizer.kinds import Array
from optimizer.units import FOOT
from problems.components.shoring.inputs import Layer, Loads, Ordinate, Soil, Wall, WallMethod
from problems.mechanics import earth_pressure
from problems.mechanics.earth_pressure import WATER
from problems.mechanics.profile import Profile

DEEPEST = 400 * FOOT  # below the cut; past any pile


class Ground:
    def __init__(self, wall: Wall, soil: Soil, loads: Loads) -> None:
        self.wall, self.soil, self.loads, self.height = wall, soil, loads, wall.height
        self.water_behind = np.inf if soil.water_table is None else soil.water_table
        front = soil.water_table_front
        self.water_in_front = max(self.water_behind, self.height) if front is None else front
        self.bottoms = np.cumsum([layer.thickness for layer in soil.layers])
        if faults := list(self._faults()):
            raise InputError(*faults)
        self.ka = np.array([self._ka(layer) for layer in soil.layers])
        self.kp = np.array([self._kp(layer) for layer in soil.layers])
        self.cohesion = np.array([layer.cohesion for layer in soil.layers])
        self.phi = np.array([layer.friction_angle for layer in soil.layers])
        self.is_clay = (self.phi == 0) & (self.cohesion > 0)  # undrained
        self.retained = np.diff(np.minimum([0, *self.bottoms], self.height))  # of each layer's thickness
        self.seismic: float = loads.seismic.at(self.height)
        self.knots = self._knots()

    def _faults(self) -> Iterator[str]:
        soil, slope = self.soil, self.wall.backfill_slope
        if soil.layers and self.bottoms[-1] <= self.height:
            yield "soil.layers: they end above the bottom of the cut; describe the soil down to the piles' tips"
        if soil.active_diagram and soil.active_diagram[-1].depth < self.height * (1 - 1e-9):
            yield "soil.active_diagram: it ends above the bottom of the cut; add a point at or below the cut"
        if slope and not soil.active_from_layers:
            yield "wall.backfill_slope: applies only to layers; remove it, and give an active pressure that includes it"
        if self.loads.vertical_surcharge and not (soil.active_from_layers or (soil.active and soil.unit_weight)):
            yield (
                "loads.vertical_surcharge: needs Ka; give soil.unit_weight with soil.active,"
                " or give the lateral pressure as loads.surcharge"
            )
        for number, (layer, bottom) in enumerate(zip(soil.layers, self.bottoms, strict=True)):
            if soil.active_from_layers and layer.ka is None and slope > layer.friction_angle:
                yield (
                    f"soil.layers[{number}].friction_angle: is less than wall.backfill_slope, which leaves no active"
                    " state; flatten the slope, or give this layer's ka"
                )
            if layer.wall_friction and soil.theory == "rankine":
                yield f'soil.layers[{number}].wall_friction: Rankine has none; remove it or set soil.theory = "coulomb"'
            if layer.unit_weight <= WATER and bottom > min(self.water_behind, self.water_in_front):
                yield f"soil.layers[{number}].unit_weight: is lighter than water; give the total unit weight"

    def _ka(self, layer: Layer) -> float:
        slope = self.wall.backfill_slope
        if layer.ka is not None or not self.soil.active_from_layers:
            return layer.ka or np.nan
        if self.soil.theory == "rankine":
            return earth_pressure.rankine_active(layer.friction_angle, slope) * np.cos(slope)
        return earth_pressure.coulomb_active(layer.friction_angle, layer.wall_friction, slope) * np.cos(
            layer.wall_friction
        )

    def _kp(self, layer: Layer) -> float:
        if layer.kp is not None:
            return layer.kp
        friction = min(layer.wall_friction, layer.friction_angle / 3)  # with none, Coulomb's value is Rankine's
        return earth_pressure.coulomb_passive(layer.friction_angle, friction) * np.cos(friction)

    def _knots(self) -> Array:
        """Depths between which every pressure is linear, or near enough for the curved ones."""
        height, soil = self.height, self.soil
        depths = [0, height, height + soil.passive_ignored, height + DEEPEST, self.water_behind, self.water_in_front]
        depths += [*self.bottoms, *(p.depth for p in soil.active_diagram)]
        depths += [height + point.depth for point in soil.passive_diagram]
        if self.loads.strips or self.loads.lines or self.cohesion.any():
            depths += [*np.linspace(0, 3 * height, 241), *np.geomspace(3 * height, height + DEEPEST, 100)]
        depths += self._cohesion_kinks(np.unique(np.minimum(depths, height + DEEPEST)))
        knots = np.unique(np.minimum(depths, height + DEEPEST))
        return knots[np.diff(knots, prepend=-1) > 1e-4]

    def _cohesion_kinks(self, knots: Array) -> list[float]:
        """Depths at which a cohesive layer's active pressure rises above its minimum."""
        rises = np.flatnonzero((self.cohesion > 0) & (self.ka > self.soil.least_active))
        if not len(rises):
            return []
        ka = self.ka[rises]
        stress = 2 * self.cohesion[rises] * np.sqrt(ka) / (ka - self.soil.least_active)
        depths = np.interp(stress, self.effective_stress(knots), knots)
        return list(depths[self.layer_at(depths) == rises])

    def layer_at(self, depth: Array) -> Array:
        """The last layer is taken to go on down."""
        return np.minimum(np.searchsorted(self.bottoms, depth), len(self.bottoms) - 1)

    def total_stress(self, depth: Array) -> Array:
        edges = np.concatenate([[0], self.bottoms[:-1], [self.bottoms[-1] + self.height + DEEPEST]])
        weights = np.diff(edges) * [layer.unit_weight for layer in self.soil.layers]
        return np.interp(depth, edges, np.concatenate([[0], np.cumsum(weights)]))

    def effective_stress(self, depth: Array) -> Array:
        return self.total_stress(depth) - WATER * np.maximum(depth - self.water_behind, 0)

    def _submerged_in_front(self, depth: Array) -> Array:
        return np.maximum(depth - max(self.water_in_front, self.height), 0)

    def stress_in_front(self, depth: Array) -> Array:
        """Effective, from the bottom of the cut."""
        return self.total_stress(depth) - self.total_stress(self.height) - WATER * self._submerged_in_front(depth)

    def active(self, depth: Array) -> Array:
        soil = self.soil
        if soil.active is not None:
            return soil.active * depth
        if soil.active_diagram:
            return _read(soil.active_diagram, depth)
        return self._layers_active(depth, self.effective_stress(depth))

    def _layers_active(self, depth: Array, stress: Array) -> Array:
        layer = self.layer_at(depth)
        ka = self.ka[layer]
        minimum = np.minimum(self.soil.least_active, ka) * stress
        return np.maximum(ka * stress - 2 * self.cohesion[layer] * np.sqrt(ka), minimum)

    def water(self, depth: Array) -> Array:
        """Net and hydrostatic. Higher water in front is not counted on to help."""
        return WATER * np.maximum(
            np.maximum(depth - self.water_behind, 0) - np.maximum(depth - self.water_in_front, 0), 0
        )

    def surcharge(self, depth: Array) -> Array:
        loads, soil = self.loads, self.soil
        pressure = np.full(np.shape(depth), loads.surcharge)
        if loads.vertical_surcharge:
            ka = soil.active / soil.unit_weight if soil.active and soil.unit_weight else self.ka[self.layer_at(depth)]
            pressure += ka * loads.vertical_surcharge
        for strip in loads.strips:
            pressure += earth_pressure.strip_load_pressure(strip.pressure, strip.distance, strip.width, depth)
        for line in loads.lines:
            pressure += earth_pressure.line_load_pressure(line.load, line.distance, self.height, depth)
        return pressure * ((depth <= self.height) | loads.surcharge_below_cut)

    def driving(self, depth: Array) -> Array:
        """The static pressure that pushes on the wall."""
        return self.active(depth) + self.water(depth) + self.surcharge(depth)

    def passive_of(self, layer: Array, stress: Array) -> Array:
        return self.kp[layer] * stress + 2 * self.cohesion[layer] * np.sqrt(self.kp[layer])

    def passive_behind(self, depth: Array) -> Array:
        """Where the toe kicks back: passive pressure behind it, less active pressure in front."""
        if not self.soil.passive_from_layers:
            return self.passive(depth)  # A report gives only the front's, which has less overburden.
        in_front = self._layers_active(depth, self.stress_in_front(depth)) if self.soil.active_from_layers else 0
        return np.maximum(self.passive_of(self.layer_at(depth), self.effective_stress(depth)) - in_front, 0)

    def passive(self, depth: Array) -> Array:
        soil, below = self.soil, np.maximum(depth - self.height, 0)
        if soil.passive is not None:
            submerged = self._submerged_in_front(depth)
            pressure = soil.passive * (below - (1 - soil.submerged_share) * submerged)
        elif soil.passive_diagram:
            pressure = _read(soil.passive_diagram, below)
        else:
            pressure = self.passive_of(self.layer_at(depth), self.stress_in_front(depth))
        return np.where(below > soil.passive_ignored, pressure, 0)

    def profiles(self) -> tuple[Profile, Profile, Profile]:
        """The static driving pressure above the cut, the same below it, and the passive pressure."""
        above = Profile.of(lambda depth: self.driving(depth) * (depth < self.height), self.knots)
        below = Profile.of(lambda depth: self.driving(depth) * (depth > self.height), self.knots)
        return above, below, Profile.of(self.passive, self.knots)

    def safety_factors(self, method: WallMethod) -> dict[str, float]:
        """On the passive resistance, by load case."""
        static = method.safety_factor or (1.5 if self.soil.passive_from_layers else 1.0)
        return {"static": static} | ({"seismic": method.seismic_safety_factor or static} if self.seismic else {})


def _read(diagram: Sequence[Ordinate], depth: Array) -> Array:
    return np.interp(depth, [point.depth for point in diagram], [point.pressure for point in diagram])
