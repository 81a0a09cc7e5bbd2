"""A mount's piers: the loads that reach them, and their checks."""

from collections.abc import Iterator

import numpy as np

from optimizer.kinds import Array, Size
from optimizer.model.check import Check
from optimizer.model.space import Rows
from optimizer.units import INCH, LENGTH, SIZE
from optimizer.worksheet.steps import clause, unrecorded
from problems.components.shafts.checks import Head
from problems.components.shafts.shaft import Shaft
from problems.structures.solar_mount.case import MountCase
from problems.structures.solar_mount.members import sway_amplifier
from problems.structures.solar_mount.statics import Base, Statics
from problems.structures.solar_mount.strengths import resultant

PREFIX = "pier_"


def head(statics: Statics, base: Base, Ix: Array, Iy: Array, basis: Array) -> Head:
    """The second-order forces under the combinations that `basis` picks. Both moments tip the pier as one."""
    base = Base(*(field[basis] for field in base))
    with unrecorded():
        major, minor = (sway_amplifier(base.max_axial, inertia, statics.height) for inertia in (Ix, Iy))
    moment = resultant(major * base.moment, minor * base.side_moment)
    names = statics.loads.names[basis] if isinstance(basis, slice) else ()
    return Head(names, base.max_axial, base.min_axial, base.shear, moment, base.torsion)


def across(pole: Rows) -> Size:
    return np.where(pole.is_round, pole.d, resultant(pole.d, pole.bf))


@clause("minimum width", "the pole, with a cage and its cover on each side")
def width_to_hold(pole: Size, cover: Size) -> Size:
    return pole + 2 * (cover + 1.5 * INCH)


def fit_checks(case: MountCase, statics: Statics, at: Array, shaft: Shaft, pole_across: Size) -> Iterator[Check]:
    needed = width_to_hold(pole_across, case.concrete.cover)
    yield Check(f"{PREFIX}holds_pole", needed, shaft.width, SIZE, "Geometry", "detailing")
    source, several = "IBC 2021 1810.2.5: three widths apart", ~statics.layouts.single[at]
    spacing = statics.layouts.spacing[at]
    yield Check(f"{PREFIX}spacing", 3 * shaft.width, spacing, LENGTH, source, "detailing", applies=several)
