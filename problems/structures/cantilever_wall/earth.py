"""What the ground does to the wall: thrusts on a vertical plane behind it, and resistance in front."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

import numpy as np

from optimizer.kinds import Array, Density, ForcePerLength, Length, Ratio
from optimizer.units import INCH
from optimizer.worksheet.steps import clause
from problems.mechanics import earth_pressure
from problems.mechanics.earth_pressure import WATER
from problems.mechanics.shallow import base_friction
from problems.structures.cantilever_wall.case import CantileverWallCase

SERVICE_SHARE = 0.7  # of an earthquake, ASCE 7 2.4.5
SEISMIC_ARM = 0.6  # of the height, after Seed and Whitman (1970)

Source = Literal[
    "dead", "live", "surcharge", "earth", "surcharge thrust", "water", "uplift", "seismic", "seismic, reversed"
]


class Thrust(NamedTuple):
    name: str
    source: Source
    horizontal: Array
    height: Array  # of its line above the foot of the plane
    vertical: Array = 0.0
    triangular: bool = False


@clause("Pp", "passive pressure in front")
def passive_thrust(gamma_p: Density, D: Length, D0: Length) -> ForcePerLength:
    return gamma_p * (D**2 - D0**2) / 2


@clause("Pp", "passive pressure in front, partly under water")
def submerged_passive_thrust(gamma_p: Density, D: Length, D0: Length, Dw: Length, share: Ratio) -> ForcePerLength:
    lost: ForcePerLength = (1 - share) * gamma_p * (np.maximum(D - Dw, 0) ** 2 - np.maximum(D0 - Dw, 0) ** 2) / 2
    return gamma_p * (D**2 - D0**2) / 2 - lost


class Earth:
    def __init__(self, case: CantileverWallCase) -> None:
        self.wall, self.soil, self.loads = wall, soil, loads = case.wall, case.soil, case.loads
        phi, delta, beta = soil.friction_angle, soil.wall_friction, wall.backfill_slope
        self.theory = None if soil.active or soil.ka else soil.theory or "rankine"
        if self.theory == "coulomb":
            self.ka, direction = earth_pressure.coulomb_active(phi, delta, beta), "wall_friction"
        elif self.theory:
            formula = earth_pressure.at_rest if self.theory == "at_rest" else earth_pressure.rankine_active
            self.ka, direction = formula(phi, beta), "parallel_to_slope"
        else:
            self.ka, direction = soil.ka or (soil.active or 0) / soil.unit_weight, "horizontal"
        self.direction = case.method.thrust or direction
        self.incline = {"horizontal": 0.0, "parallel_to_slope": beta, "wall_friction": delta}[self.direction]
        self.kae = self.coulomb = 0.0
        if loads.kh:  # under water, the wedge loses weight and keeps its mass
            self.kae = earth_pressure.mononobe_okabe(phi, delta, beta, loads.kh / case.buoyant_share)
            self.coulomb = earth_pressure.coulomb_active(phi, delta, beta)
        self.increment = (self.kae - self.coulomb) * case.buoyant_share
        self.shakes = bool(loads.kh or loads.seismic.at(1))
        self.inertia = loads.kh if case.method.wall_inertia else 0.0  # the acceleration of the wall's own mass
        self.sways_back = self.inertia > 0 and wall.stem_height > wall.backfill * (1 + 1e-9)
        self.surcharged = bool(loads.surcharge or loads.vertical_surcharge)
        self.front_weight = soil.toe_unit_weight or soil.unit_weight
        rankine = earth_pressure.rankine_passive(phi) * self.front_weight if phi else 0.0
        self.passive = rankine if soil.passive is None else soil.passive
        self.friction = base_friction(soil.friction, phi)
        inner = max(self.friction, np.tan(min(1.5 * np.arctan(self.friction), phi or np.radians(35))))
        self.friction_below_key = inner if soil.friction_below_key is None else soil.friction_below_key
        self.subgrade_modulus = soil.subgrade_modulus or 3 * soil.bearing / INCH  # Bowles: 1 in at the ultimate load
        self.wet = soil.water_table is not None
        # Levels above the top of the footing. Water stands no higher than the ground on either side.
        self.water = case.water_level
        self.front_water = min(self.water, wall.soil_over_toe)

    def thrusts(self, height: Array, below: Array) -> Iterator[Thrust]:
        """On a plane of that height, whose foot is `below` the top of the footing."""
        soil, loads = self.soil, self.loads
        across, down = np.cos(self.incline), np.sin(self.incline)
        thrust = self.ka * soil.unit_weight * height**2 / 2
        yield Thrust("earth", "earth", thrust * across, height / 3, thrust * down, triangular=True)
        if loads.surcharge:
            yield Thrust("lateral surcharge", "surcharge thrust", loads.surcharge * height, height / 2)
        if loads.vertical_surcharge:
            thrust = self.ka * loads.vertical_surcharge * height
            yield Thrust("surcharge's thrust", "surcharge thrust", thrust * across, height / 2)
            if down:
                yield Thrust("surcharge's drag", "surcharge", 0.0, 0.0, thrust * down)
        if self.wet:
            head = np.maximum(self.water + below, 0)
            thrust = WATER * head**2 / 2
            net, relief = thrust * (1 - self.ka * across), -thrust * self.ka * down
            yield Thrust("water, less buoyancy", "water", net, head / 3, relief, triangular=True)
        if loads.kh:
            thrust, delta = self.increment * soil.unit_weight * height**2 / 2, soil.wall_friction
            yield Thrust("earthquake", "seismic", thrust * np.cos(delta), SEISMIC_ARM * height, thrust * np.sin(delta))
        elif self.shakes:
            yield Thrust("earthquake", "seismic", loads.seismic.at(height) / SERVICE_SHARE * height, height / 2)

    def resistance(self, below: Array) -> Array:
        """The passive thrust down to a level `below` the top of the footing."""
        depth = self.wall.soil_over_toe + below
        ignored = np.minimum(self.soil.passive_ignored, depth)
        if not self.wet:
            return passive_thrust(self.passive, depth, ignored)
        water = self.wall.soil_over_toe - self.front_water
        return submerged_passive_thrust(self.passive, depth, ignored, water, self.soil.submerged_share)

    def resisting_moment(self, below: Array) -> Array:
        """Of that thrust about that level."""
        depth = self.wall.soil_over_toe + below
        ignored = np.minimum(self.soil.passive_ignored, depth)

        def ramp(origin: Array) -> Array:
            start = np.clip(origin, ignored, depth)
            return (depth - start) ** 2 * ((start - origin) / 2 + (depth - start) / 6)

        lost = (1 - self.soil.submerged_share) * ramp(self.wall.soil_over_toe - self.front_water) if self.wet else 0
        return self.passive * (ramp(0.0) - lost)
