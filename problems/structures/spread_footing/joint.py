"""The transfer of force from the column or wall to the footing, ACI 318 16.3."""

from collections.abc import Iterator

import numpy as np

from optimizer.kinds import Array
from optimizer.model.check import Check
from optimizer.units import FORCE, INCH, SECTION_AREA, SIZE
from optimizer.worksheet.steps import given, unrecorded
from problems.codes.aci318 import development, flexure, shear
from problems.codes.aci318.columns import bearing_with_dowels, equivalent_compression, tensile_strength
from problems.codes.aci318.common import bearing_strength
from problems.components.concrete.materials import BarRun
from problems.components.concrete.slabs import SIDE_COVER, Demand
from problems.framework.problem import one
from problems.structures.spread_footing.dowel_flexure import TIE_COVER, DowelFlexure
from problems.structures.spread_footing.stability import shown
from problems.structures.spread_footing.statics import STRIP, Loading, Pad, X, Y

SHORTEST_IN_COMPRESSION = 8 * INCH  # ACI 318 25.4.9.1


def _spread(pad: Pad) -> Array:
    """A2 / A1 of the footing under the column."""
    spreads = [
        np.minimum(pad.sides[axis] / pad.column[axis], 1 + 4 * pad.thickness / pad.column[axis]) for axis in pad.axes
    ]
    return np.maximum(spreads[X] if pad.strip else np.minimum(*spreads) ** 2, 1)


def _footing_bearing(pad: Pad) -> Array:
    gross = pad.column[X] * pad.column[Y]
    return bearing_strength(pad.case.concrete.fc, gross, _spread(pad) * gross)


def bearing_without_dowels(pad: Pad, strength: Loading) -> Check:
    """Check bearing under steel or masonry."""
    axial, along_x, along_y = map(pad.design.stack, (strength.axial, *strength.moments))
    pressing = Demand(equivalent_compression(axial, along_y, along_x, *pad.column), strength.names)
    figures = shown(pad, pressing.checked, _footing_bearing(pad), FORCE)
    return Check("column_bearing", *figures, f"{pad.case.concrete.standard} 22.8.3.2", "strength", strength.names)


class Dowels:
    """The dowels of a concrete column or wall."""

    def __init__(self, pad: Pad) -> None:
        self.pad, self.concrete, self.bars = pad, pad.case.concrete, pad.design.dowels
        if pad.strip:
            self.count = STRIP / self.bars.spacing
            self.spacing = self.bars.spacing
        else:
            self.count = self.bars.count
            self.spacing = 2 * (sum(pad.column) - 4 * TIE_COVER - 2 * self.bars.diameter) / self.count
        self.steel = self.count * self.bars.bar_area
        self.gross = pad.column[X] * pad.column[Y]
        self.column_fc = pad.case.column.fc or self.concrete.fc
        # They stand on the mat. Its two layers are allowed for by the thickness, since they are chosen apart.
        self.room = pad.thickness - self.concrete.cover - np.maximum(pad.thickness / 16, 1 * INCH)

    def checks(self, strength: Loading, bending: DowelFlexure) -> Iterator[Check]:
        yield from self._axial_checks(strength)
        if np.any(strength.moments):
            yield bending.check(self.pad, np.minimum(np.sqrt(_spread(self.pad)), 2), self._developed_in_compression())
        if np.any(strength.shears):
            yield self._shear_check(strength)
        yield from self._detailing()
        yield from self._development(strength)

    def _cite(self, section: str) -> str:
        return f"{self.concrete.standard} {section}"

    def _footing_bearing(self) -> Array:
        return _footing_bearing(self.pad)

    def _column_bearing(self) -> Array:
        return bearing_strength(self.column_fc, self.gross, self.gross)

    def _axial_checks(self, strength: Loading) -> Iterator[Check]:
        pad, names, fy = self.pad, strength.names, self.concrete.fy
        axial = pad.design.stack(strength.axial)
        for bearing in (self._footing_bearing, self._column_bearing):
            pressing = Demand(given("Pu", axial, FORCE, "at the top of the footing"), names)
            figures = shown(pad, pressing.checked, bearing_with_dowels(bearing(), self.steel, fy), FORCE)
            yield Check("column_bearing", *figures, self._cite("22.8.3.2, 16.3.1.2"), "strength", names)
        if strength.axial.min() < 0:
            pulling = Demand(given("Tu", -axial, FORCE, "net uplift at the top of the footing"), names)
            figures = shown(pad, pulling.checked, tensile_strength(fy, self.steel), FORCE)
            yield Check("dowel_tension", *figures, self._cite("16.3.1.2"), "strength", names)

    def _developed_in_compression(self) -> Array:
        """The share of fy. A hook does nothing in compression."""
        full = development.compression_length(self.bars.diameter, self.concrete.fy, self.concrete.fc)
        return np.where(self.room >= SHORTEST_IN_COMPRESSION * (1 - 1e-9), self.room / full, 0.0)

    def _shear_check(self, strength: Loading) -> Check:
        """Check shear friction. Only dead load is permanent, so the lightest combination caps the compression."""
        concrete, stack = self.concrete, self.pad.design.stack
        axial = stack(np.minimum(strength.axial, max(strength.axial.min(), 0)))
        fc, mu = min(concrete.fc, self.column_fc), shear.FRICTION[concrete.joint]
        friction = shear.shear_friction(self.steel, concrete.fy, fc, self.gross, mu, axial)
        figures = shown(self.pad, stack(np.hypot(*strength.shears)), friction, FORCE)
        return Check("dowel_shear", *figures, self._cite("16.3.3.5, 22.9.4"), "strength", strength.names)

    def _minimum_steel(self) -> Array:
        ratio = np.where(self.bars.diameter <= 0.625 * INCH, 0.0012, 0.0015) if self.pad.strip else 0.005
        return ratio * self.gross

    def _detailing(self) -> Iterator[Check]:
        pad, db = self.pad, self.bars.diameter
        figures = shown(pad, self._minimum_steel(), self.steel, SECTION_AREA)
        yield Check("dowel_steel", *figures, self._cite("16.3.4"), "detailing")
        figures = shown(pad, self.steel, 0.08 * self.gross, SECTION_AREA)
        yield Check("dowel_most_steel", *figures, self._cite("10.6.1.1"), "detailing")
        closest = db + np.maximum(1.5 * db, 1.5 * INCH)
        yield Check("dowel_fit", closest, self.spacing, SIZE, self._cite("25.2.3"), "detailing")
        yield Check("dowel_lap_size", db, development.LARGEST_LAPPED_BAR, SIZE, self._cite("25.5.1.1"), "detailing")
        if pad.strip:
            widest = flexure.max_spacing(pad.column[X])
            yield Check("dowel_spacing", self.spacing, widest, SIZE, self._cite("11.7.2.1"), "detailing")

    def _development(self, strength: Loading) -> Iterator[Check]:
        """Dowels need a hook's length in tension, a straight length in compression, and either one if unstressed."""
        standard, db, fy, fc = self.concrete.standard, self.bars.diameter, self.concrete.fy, self.concrete.fc
        pulled = _in_tension(self.pad, strength)
        with unrecorded():
            carried = strength.axial.max() - np.minimum(self._footing_bearing(), self._column_bearing())
            needed = np.maximum(carried / bearing_with_dowels(0.0, 1.0, fy), self._minimum_steel())
        used = np.minimum(needed / self.steel, 1)
        with unrecorded():
            by_its_hook = development.hooked_length(standard, db, fy, fc, self.spacing, SIDE_COVER, used)
            straight = development.compression_length(db, fy, fc, used)
        hooks = pulled | ((carried <= 0) & (by_its_hook <= straight))
        hooked = development.hooked_length(standard, db, fy, fc, self.spacing, SIDE_COVER, 1.0 if pulled else used)
        yield Check("dowel_development", hooked, self.room, SIZE, self._cite("25.4.3"), "detailing", applies=hooks)
        straight = development.compression_length(db, fy, fc, used)
        pushes = (carried > 0) | ~hooks
        yield Check("dowel_development", straight, self.room, SIZE, self._cite("25.4.9"), "detailing", applies=pushes)

    def lap(self) -> Array:
        """The lap above the footing: a Class B splice, and no less than a lap in compression."""
        concrete, db = self.concrete, self.bars.diameter
        with unrecorded():
            lap = development.lap_length(concrete.standard, db, concrete.fy, self.column_fc, TIE_COVER, self.spacing)
            if self.pad.strip:
                return lap
            return np.maximum(lap, development.compression_lap_length(db, concrete.fy, self.column_fc))

    def run(self, share: float) -> BarRun:
        lap, shape = self.lap(), "hooked, with a lap above"
        if np.size(lap) == 1:
            shape = f"hooked, lapped {SIZE.show(one(lap), self.pad.case.system)} above the footing"
        length = np.maximum(self.room, 0) + development.hook_extension(self.bars.diameter) + lap
        return BarRun("dowels", self.bars, shape, length, self.count * self.bars.bar_weight * length * share)


def _in_tension(pad: Pad, strength: Loading) -> bool:
    """Whether any combination opens the joint, with its resultant outside the kern, or slides it."""
    opening = sum(6 * np.abs(strength.moments[axis]) / pad.column[axis] for axis in (X, Y))
    return bool(np.any(opening > strength.axial) or np.any(strength.shears))
