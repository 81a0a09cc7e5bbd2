"""Pressures on the wall by depth below its top. None of this depends on the design."""

from collections.abc import Iterator, Sequence

import numpy as np

from optimizer.errors import InputError
from optimizer.kinds import Array
from optimizer.units import FOOT
from problems.components.shoring.inputs import Loads, ShoringSoil, Wall, WallMethod
from problems.mechanics import earth_pressure
from problems.mechanics.earth_pressure import WATER
from problems.mechanics.profile import Profile
from problems.site.profile import SoilProfile
from problems.site.soil import Ordinate

DEEPEST = 400 * FOOT  # below the cut; past any pile


class Ground(SoilProfile):
    def __init__(self, wall: Wall, soil: ShoringSoil, loads: Loads) -> None:
        super().__init__(soil.strata(), soil.water_depth)
        self.wall, self.soil, self.loads, self.height = wall, soil, loads, wall.height
        self.theory = soil.theory or "rankine"
        front = soil.water_table_front
        self.water_in_front = max(self.water, self.height) if front is None else front
        self.refuse_floating(min(self.water, self.water_in_front), soil.is_layered)
        self.wall_friction = self.column("wall_friction", 0.0)
        self.ka = self.column("ka", soil.ka or np.nan)
        if faults := list(self._faults()):
            raise InputError(*faults)
        if soil.active_from_layers:
            with np.errstate(invalid="ignore"):  # A layer with its own ka may be weaker than the slope needs.
                self.ka = np.where(np.isnan(self.ka), self._active_coefficients(), self.ka)
        friction = np.minimum(self.wall_friction, self.phi / 3)  # with none, Coulomb's value is Rankine's
        self.kp = self.column("kp", earth_pressure.coulomb_passive(self.phi, friction) * np.cos(friction))
        self.is_clay = (self.phi == 0) & (self.cohesion > 0)  # undrained
        self.retained = np.diff(np.minimum(self.edges, self.height))  # of each layer's thickness
        self.seismic: float = loads.seismic.at(self.height)
        self.knots = self._knots()

    def _faults(self) -> Iterator[str]:
        soil, slope = self.soil, self.wall.backfill_slope
        if self.layers and self.bottoms[-1] <= self.height:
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
        for number in np.flatnonzero(np.isnan(self.ka) & (slope > self.phi)) if soil.active_from_layers else ():
            yield (
                f"soil.layers[{number}].friction_angle: is less than wall.backfill_slope, which leaves no active"
                " state; flatten the slope, or give this layer's ka"
            )
        for number in np.flatnonzero(self.wall_friction) if self.theory != "coulomb" else ():
            yield f'soil.layers[{number}].wall_friction: Rankine has none; remove it or set soil.theory = "coulomb"'

    def _active_coefficients(self) -> Array:
        """Horizontal, by layer."""
        slope = self.wall.backfill_slope
        if self.theory == "coulomb":
            return earth_pressure.coulomb_active(self.phi, self.wall_friction, slope) * np.cos(self.wall_friction)
        formula = earth_pressure.at_rest if self.theory == "at_rest" else earth_pressure.rankine_active
        return formula(self.phi, slope) * np.cos(slope)

    def _knots(self) -> Array:
        """Depths between which every pressure is linear, or near enough for the curved ones."""
        height, soil = self.height, self.soil
        depths = [0, height, height + soil.ignored_depth, height + DEEPEST, self.water, self.water_in_front]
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

    def net_water(self, depth: Array) -> Array:
        """Hydrostatic. Higher water in front is not counted on to help."""
        return np.maximum(self.pore_pressure(depth) - WATER * np.maximum(depth - self.water_in_front, 0), 0)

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
        return self.active(depth) + self.net_water(depth) + self.surcharge(depth)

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
        return np.where(below > soil.ignored_depth, pressure, 0)

    def profiles(self) -> tuple[Profile, Profile, Profile]:
        """The static driving pressure above the cut, the same below it, and the passive pressure."""
        above = Profile.of(lambda depth: self.driving(depth) * (depth < self.height), self.knots)
        below = Profile.of(lambda depth: self.driving(depth) * (depth > self.height), self.knots)
        return above, below, Profile.of(self.passive, self.knots)

    def safety_factors(self, method: WallMethod) -> dict[str, float]:
        """Safety factors on the passive resistance, by load case."""
        static = method.safety_factor or (1.5 if self.soil.passive_from_layers else 1.0)
        return {"static": static} | ({"seismic": method.seismic_safety_factor or static} if self.seismic else {})


def _read(diagram: Sequence[Ordinate], depth: Array) -> Array:
    return np.interp(depth, [point.depth for point in diagram], [point.pressure for point in diagram])
