"""The checks of one layer of bars in a slab without stirrups: a wall's stem, a toe, a footing."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from optimizer.kinds import Array, Force, LowStress, Moment, SectionArea, Size, Stress
from optimizer.model.check import Check
from optimizer.units import FORCE, INCH, KSI, LENGTH, MOMENT, RATIO, SECTION_AREA, SIZE, Unit
from optimizer.worksheet.steps import clause, given, recording, unrecorded
from problems.codes.aci318 import development, flexure, shear
from problems.components.concrete.materials import CAST_AGAINST_EARTH, Concrete, allowing_metric

SIDE_COVER = 12 * INCH  # of a hook in a mat, whose neighbors confine it
HOOK_ROOM = 6 * INCH  # the shortest projection that holds a hook
BAR_ALLOWANCE = 0.705 * INCH  # half a #11, for a depth that must be the same whatever the bars


@dataclass(frozen=True)
class Demand:
    amount: Array  # by combination, on the leading axis
    combinations: Sequence[str]

    @cached_property
    def peak(self) -> Array:
        return np.maximum(self.amount.max(axis=0), 0)

    @property
    def checked(self) -> Array:
        """Where the capacity is the same in each combination, a search needs only the worst of them."""
        return np.maximum(self.amount, 0) if self.amount.size == len(self.combinations) else self.peak


@clause("fs", "service moment on a lever arm of 7/8 d; ACI 318 24.3.2.1")
def service_stress(Ms: Moment, As: SectionArea, d: Size, fy: Stress) -> Stress:
    return np.minimum(np.maximum(Ms / (As * 7 / 8 * d), 1 * KSI), 2 / 3 * fy)


@clause("sigma")
def axial_stress(Nu: Force, b: Size, h: Size) -> LowStress:
    return Nu / (b * h)


@clause("As,min")
def min_area(rho_min: Array, b: Size, h: Size) -> SectionArea:
    return rho_min * b * h


@dataclass(frozen=True)
class Layer:
    """Demands are for the width `b`. With `per_length` they are reported for each unit of that width."""

    concrete: Concrete
    prefix: str  # of the checks' ids
    b: Array
    h: Array
    d: Array
    cover: Array
    area: Array
    diameter: Array
    spacing: Array
    per_length: bool = False
    top: bool = False  # of a slab that is cast flat

    def cite(self, section: str) -> str:
        return f"{self.concrete.standard} {section}"

    def shown(self, demand: Array, capacity: Array, unit: Unit) -> tuple[Array, Array, Unit]:
        return (demand / self.b, capacity / self.b, unit.per(LENGTH)) if self.per_length else (demand, capacity, unit)

    def _note_section(self) -> None:
        given("d", self.d, SIZE, "to the center of the bars")
        given("As", self.area, SECTION_AREA, "in the width b")

    def _strength(self) -> Array:
        """Counts only the steel that yields, so that it holds even where the limit on strain is waived."""
        concrete = self.concrete
        with unrecorded():
            steel = np.minimum(self.area, flexure.balanced_steel(concrete.fy, concrete.fc, self.b, self.d))
        if recording() and np.any(steel < self.area):
            given("As", steel, SECTION_AREA, "the part that yields")
        return flexure.flexural_strength(concrete.standard, steel, concrete.fy, concrete.fc, self.b, self.d)

    @cached_property
    def strength(self) -> Array:
        with unrecorded():
            return self._strength()

    def needed(self, moment: Demand) -> Array:
        """Where plain concrete could not carry the moment."""
        with unrecorded():
            return moment.peak > flexure.plain_flexural_strength(self.concrete.fc, self.b, self.h)

    def flexure(self, moment: Demand, applies: Array = True, name: str = "") -> Check:
        self._note_section()
        figures = self.shown(moment.checked, self._strength() if recording() else self.strength, MOMENT)
        name = name or f"{self.prefix}flexure"
        return Check(name, *figures, self.cite("22.2, 22.3"), "strength", moment.combinations, applies=applies)

    def shear(
        self, force: Demand, applies: Array = True, name: str = "", size_effect: bool = False, axial: Array = None
    ) -> Check:
        """Check one-way shear. `axial` is the compression that acts with the shear."""
        self._note_section()
        standard, fc = self.concrete.standard, self.concrete.fc
        stress = None if axial is None else axial_stress(axial, self.b, self.h)
        Vc = shear.concrete_shear(standard, fc, self.b, self.d, self.area, size_effect=size_effect, axial_stress=stress)
        figures = self.shown(force.checked, shear.design_shear(Vc), FORCE)
        name = name or f"{self.prefix}shear"
        return Check(name, *figures, shear.shear_clause(standard), "strength", force.combinations, applies=applies)

    def rule(self, name: str, demand: Array, capacity: Array, unit: Unit, source: str, applies: Array = True) -> Check:
        return Check(self.prefix + name, demand, capacity, unit, source, "detailing", applies=applies)

    def strain(self, applies: Array = True) -> Check:
        concrete = self.concrete
        block = flexure.block_depth(self.area, concrete.fy, concrete.fc, self.b)
        minimum = flexure.min_strain(concrete.standard, concrete.fy)
        strain = flexure.tensile_strain(block, self.d, concrete.fc)
        return self.rule("strain", minimum, strain, RATIO, self.cite("7.3.3.1, 8.3.3.1"), applies)

    def min_steel(self, applies: Array = True) -> Check:
        minimum = min_area(flexure.min_slab_ratio(self.concrete.standard, self.concrete.fy), self.b, self.h)
        figures = self.shown(minimum, self.area, SECTION_AREA)
        return self.rule("least_steel", *figures, self.cite("7.6.1.1, 8.6.1.1"), applies)

    def max_spacing(self, times: float = 3, applies: Array = True) -> Check:
        maximum = flexure.max_spacing(self.h, times)
        return self.rule("spacing", self.spacing, maximum, SIZE, self.cite("7.7.2.3, 8.7.2.2"), applies)

    def clear_spacing(self, applies: Array = True) -> Check:
        minimum = flexure.min_spacing(self.diameter)
        return self.rule("clear_spacing", minimum, self.spacing, SIZE, self.cite("25.2.1"), applies)

    def crack_control(self, service_moment: Array, applies: Array = True) -> Check:
        stress = service_stress(service_moment, self.area, self.d, self.concrete.fy)
        maximum = flexure.crack_control_spacing(stress, self.cover)
        return self.rule("crack_control", self.spacing, maximum, SIZE, self.cite("24.3.2"), applies)

    def min_cover(self, against_earth: bool, applies: Array = True) -> Check:
        minimum = CAST_AGAINST_EARTH if against_earth else formed_cover(self.diameter)
        return self.rule(
            "cover", allowing_metric(minimum, self.cover), self.cover, SIZE, self.concrete.cover_clause, applies
        )

    def straight_length(self) -> Array:
        return self._straight_length() if recording() else self._kept_straight_length

    @cached_property
    def _kept_straight_length(self) -> Array:
        return self._straight_length()

    def _straight_length(self) -> Array:
        concrete, db = self.concrete, self.diameter
        cb = np.minimum(self.cover + db / 2, self.spacing / 2)
        top = self.h - self.cover > 12 * INCH + db if self.top else False
        return development.straight_length(concrete.standard, db, concrete.fy, concrete.fc, cb, top)

    def hooked_length(self, excess: Array = 1.0) -> Array:
        concrete = self.concrete
        return development.hooked_length(
            concrete.standard, self.diameter, concrete.fy, concrete.fc, self.spacing, SIDE_COVER, excess
        )

    def hook(self, room: Array) -> Array:
        """The length that a hook adds at an end with too little `room` for a straight bar."""
        return np.where(self.straight_length() > room, development.hook_extension(self.diameter), 0.0)

    def development(self, moment: Demand, room: Array, applies: Array = True, hooked: bool = False) -> Check:
        """The bar is straight where that fits in `room`, unless it is `hooked` anyway."""
        credited = self.concrete.standard == "ACI 318-14"
        excess = np.minimum(moment.peak / self.strength, 1) if credited else 1.0
        length = self.hooked_length(excess)
        if not hooked:
            straight = self.straight_length()
            length = np.where(straight <= room, straight, np.minimum(length, straight))
        return self.rule("development", length, room, SIZE, self.cite("25.4.2, 25.4.3"), applies)


def formed_cover(diameter: Array) -> Array:
    """Minimum cover on a face that is exposed to weather or touches the ground."""
    return np.where(diameter <= 0.625 * INCH, 1.5 * INCH, 2 * INCH)
