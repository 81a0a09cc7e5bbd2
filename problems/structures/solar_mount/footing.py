"""Where the frame meets one kind of foundation: the forces that reach it, and its checks."""

import math
from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from optimizer.kinds import Array
from optimizer.model.check import Check
from optimizer.model.space import Design, Rows
from optimizer.units import INCH, LENGTH
from optimizer.worksheet.steps import unrecorded
from problems.codes.aisc360.common import E
from problems.components.posts.foundation import Forces, Foundation, Reactions
from problems.site.hazards import SEISMIC_IMPORTANCE
from problems.structures.solar_mount.build import Build
from problems.structures.solar_mount.members import Inertias, sway_amplifier
from problems.structures.solar_mount.pressures import seismic_coefficient
from problems.structures.solar_mount.statics import Base, Statics

SLENDER = ("driven_post", "helical")  # They bend in the ground as much as the pole does above it.
FIXED_POLE = Inertias(np.inf, np.inf)  # gives the first-order forces, which no pole lowers
HEADROOM = 6 * INCH  # between a block and the frame, for the base plate and the joints


class Footing:
    def __init__(self, foundation: Foundation, statics: Statics) -> None:
        self.foundation = foundation
        self.statics = statics
        self.names = tuple(foundation.default_variables())  # of its variables
        self.is_slender = foundation.name in SLENDER
        self.is_block = foundation.name == "ballast"

    def movement(self, design: Design, pole: Rows) -> list[Array]:
        """What the foundation adds to the sway of the pole's top under a unit force there, about each axis."""
        h = self.statics.pole_height
        with unrecorded():
            return [springs.sway(1.0, h, h) for springs in self.foundation.flexibility(design, pole)]

    def inertias(self, design: Design, pole: Rows) -> Inertias:
        """Those of a pole on a fixed base that would sway as much. Concrete counts as a fixed base."""
        if not self.is_slender:
            return Inertias(pole.Ix, pole.Iy)
        pairs = zip((pole.Ix, pole.Iy), self.movement(design, pole), strict=True)
        return Inertias(*(1 / (1 / own + 3 * E * added / self.statics.pole_height**3) for own, added in pairs))

    def forces(
        self, at: Array, base: Base, inertias: Inertias, basis: Array, names: Sequence[str] = (), margin: Array = 0.0
    ) -> Forces:
        """The second-order forces. `basis` numbers the combinations that `base` has, and broadcasts with it."""
        with unrecorded():
            major, minor = (sway_amplifier(base.max_axial, each, self.statics.pole_height) for each in inertias)
        shears = base.shear, base.side_shear
        moments = major * base.moment, minor * base.side_moment
        forces = Forces(names, base.max_axial, base.min_axial, *shears, *moments, base.torsion, margin)
        return self._with_loads_on_block(forces, at, basis) if self.is_block else forces

    def _with_loads_on_block(self, forces: Forces, at: Array, basis: Array) -> Forces:
        """A block is rigid, so its wind has the rigid gust-effect factor whatever the frame's is."""
        loads = self.statics.loads
        case = self.statics.case
        on_earthquake = np.maximum(np.abs(loads.forward_g), loads.sideways_g) / seismic_coefficient(case)
        quake = on_earthquake * case.site.sds * SEISMIC_IMPORTANCE[case.site.risk_category]
        site = self.statics.layouts.site[at]
        wind = np.abs(loads.forward_drag[basis, site])
        return forces._replace(wind=wind, side_wind=loads.side_drag[basis, site], quake=quake[basis])

    def reactions(self, at: Array, base: Base, inertias: Inertias, dead: Array) -> Reactions:
        loads = self.statics.loads
        numbers = np.arange(len(loads.names))[:, None]
        service, factored = (
            self.forces(at, base.under(basis), inertias, numbers[basis], loads.names[basis])
            for basis in (loads.service, loads.factored)
        )
        return Reactions(service, factored, dead)

    def spacing_checks(self, design: Design, pole: Rows, at: Array) -> Iterator[Check]:
        foundation, case, layouts = self.foundation, self.statics.case, self.statics.layouts
        yield foundation.spacing_check(design, pole, layouts.spacing[at], ~layouts.single[at])
        if case.is_rack:
            needed, rule = foundation.min_pair_spacing(design, pole)
            source = f"{rule}, from front to rear"
            yield Check(f"{foundation.prefix}spacing", needed, case.post_spacing, LENGTH, source, "detailing")

    def clearance_checks(self, design: Design, build: Build) -> Iterator[Check]:
        """A block fits under the rails at its front edge, and under the low beam, at the steepest tilt."""
        case = self.statics.case
        tilt = case.array.tilt[-1]
        center = case.post_spacing / 2 if case.is_rack else 0.0
        to_edge = np.minimum((center + design.ballast_length / 2) / math.cos(tilt), self.statics.slope / 2)
        places = {
            "the rails": (to_edge, build.rail_stack),
            "the low beam": (self.statics.span / 2, build.stack + HEADROOM),
        }
        for name, (down_the_slope, under_glass) in places.items():
            glass = self.statics.height - down_the_slope * math.sin(tilt)
            needed = design.ballast_thickness + under_glass
            yield Check("ballast_clearance", needed, glass, LENGTH, f"Geometry: the block is below {name}", "detailing")


def unused_variables(footings: Mapping[str, Footing], chosen: str) -> set[str]:
    """Those of the other kinds."""
    return {name for footing in footings.values() for name in footing.names} - {*footings[chosen].names}
