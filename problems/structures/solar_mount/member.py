"""What every kind of member of the frame has: its pieces, its joints, its forces and its checks."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from typing import ClassVar

import numpy as np

from optimizer.kinds import Array, Stress
from optimizer.model.check import Check
from optimizer.model.space import Options, Rows
from optimizer.units import RATIO, SIZE
from problems.codes.aisc360 import axial
from problems.codes.asce7 import wind
from problems.components.steel import yield_stress
from problems.structures.solar_mount.build import Build
from problems.structures.solar_mount.case import MountCase
from problems.structures.solar_mount.hardware import Hardware, joint_table
from problems.structures.solar_mount.statics import Statics
from problems.structures.solar_mount.strengths import Bracing, steel_checks, strengths_of

Forces = dict[str, Array]  # by [combination, candidate]


def _as_key(length: Array, count: int) -> tuple[float, ...]:
    """That of each of the first `count` layouts, or one that serves them all."""
    return tuple(length[:count].tolist()) if isinstance(length, np.ndarray) else (length,)


class Member(ABC):
    name: ClassVar[str]
    # The forces that are likeliest to govern. Any twist rules out the open shapes.
    leading_forces: ClassVar[tuple[str, ...]] = (
        "flexure",
        "compression",
        "torsion",
        "major",
        "minor",
        "EI",
        "unbalanced",
    )
    joint_share: ClassVar[float] = 1.0  # of `joints.share`, that its hardware is sized for
    count: Array  # by layout
    length: Array  # of one

    def __init__(self, case: MountCase, statics: Statics, options: Options) -> None:
        self.case, self.statics, self.layouts, self.options = case, statics, statics.layouts, options
        loads = statics.loads
        self.factored, self.service = loads.factored, loads.service
        self.factored_names, self.service_names = loads.names[loads.factored], loads.names[loads.service]
        zeros = np.zeros(len(self.layouts))
        self.count, self.length = (zeros + figure for figure in self.pieces())
        self.total_length = self.count * self.length

    @property
    def price(self) -> float:
        return self.case.prices.steel

    def carbon(self, section: Rows) -> Array:
        return self.case.carbon.of_steel(section)

    def brace(
        self, Lc: Array, Lb: Array, length: Array, shear_both_ways: bool = False, overhang: Array | None = None
    ) -> None:
        count = self.layouts.per_site
        lengths = (_as_key(each, count) for each in (Lc, Lb, length))
        overhangs = () if overhang is None else _as_key(overhang, count)
        bracing = Bracing(next(lengths), next(lengths), next(lengths), shear_both_ways, overhangs)
        self.strengths = strengths_of(self.options.catalog, self.case.steel.fy, bracing)

    def Fy(self, section: Rows) -> Stress:
        return yield_stress(section, self.case.steel.fy)

    def joint_counts(self) -> dict[str, Array]:
        """How many of each kind of joint in hardware.py are sized from this member, by layout."""
        return {}

    def joint(self, kind: str, section: Rows) -> Rows:
        share = self.joint_share * self.case.joints.share
        return Rows(joint_table(kind, section.catalog, self.case.steel.fy, share), section.positions)

    def hardware(self, section: Rows, at: Array) -> Hardware:
        each = [(count[at], self.joint(kind, section)) for kind, count in self.joint_counts().items()]
        return Hardware(*(sum(count * getattr(joint, name) for count, joint in each) for name in Hardware._fields))

    def drag_area(self, section: Rows, at: Array, width: Array) -> Array:
        """Cf times the area of all of them, for a wind that meets a face of this width."""
        Cf: Array = wind.FLAT_MEMBER
        if section.is_round.any():
            Cf = np.where(section.is_round, wind.round_member_coefficient(width, self.statics.frame_pressure[at]), Cf)
        return self.total_length[at] * (Cf * width)

    def in_stack(self, depth: Array) -> Array:
        """A member's share of the stack's height, unless the case states the whole."""
        return depth if self.case.frame.stack_depth is None else 0.0

    def adds(self, section: Rows, at: Array) -> dict[str, Array]:
        """The member's fields of `Build`."""
        return {self.name: self.total_length[at] * section.weight} | self.bulk(section, at)

    def strength(self, section: Rows, at: Array, forces: Forces, used: Array = True) -> Iterator[Check]:
        return steel_checks(self.name, section, at, self.strengths, forces, self.factored_names, used)

    def deflection(self, movement: Array, span: Array, used: Array = True) -> Check:
        limit, names = self.case.limits.deflection.at(span), self.service_names
        return Check(f"{self.name}_deflection", movement, limit, SIZE, "limits.deflection", "service", names, "", used)

    def slenderness(self, section: Rows, Lc: float) -> Check:
        ratio, maximum = axial.slenderness(section, Lc, Lc), axial.MAX_SLENDERNESS
        return Check(f"{self.name}_slenderness", ratio, maximum, RATIO, "AISC 360-16 E2, user note", "detailing")

    @abstractmethod
    def pieces(self) -> tuple[Array, Array]:
        """How many, and the length of each."""

    @abstractmethod
    def bulk(self, section: Rows, at: Array) -> dict[str, Array]:
        """The member's fields of `Build` other than its weight."""

    @abstractmethod
    def forces(self, statics: Statics, at: Array, build: Build, floor: bool = False) -> tuple[Forces, Forces]:
        """Factored and service forces. With `floor`, they and the ratios bound those of any greater `build`."""

    @abstractmethod
    def checks(self, section: Rows, at: Array, factored: Forces, service: Forces) -> Iterator[Check]: ...
