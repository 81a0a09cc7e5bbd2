"""The bearing and the rods' tension under a rigid plate.

Under moments about both axes, each axis takes a share of the axial load and of the bearing strength, and the two
solutions are added. The sum is in equilibrium and nowhere exceeds the bearing strength, so it is a lower bound.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from optimizer.kinds import Array, Force, Moment, Ratio
from optimizer.model.check import Check
from optimizer.units import FORCE, MOMENT, RATIO, SIZE
from optimizer.worksheet.steps import clause, given, unrecorded
from problems.codes import design_guide_1 as guide
from problems.codes.aci318.common import bearing_strength
from problems.structures.base_plate.geometry import GUIDE, Base, Line
from problems.structures.base_plate.loads import Demands

NEGLIGIBLE = 1e-6  # lb or lb*in


class Axis(NamedTuple):
    """One axis of bending."""

    name: str
    along: Line  # the lever
    across: Line
    P: Array  # without the uplift on `inner`
    M: Array
    inner: Array  # uplift on the rods between the outer lines, which take no moment


class Bending(NamedTuple):
    """The solution about one axis, for the whole axial load. It counts with its `share`."""

    axis: Axis
    share: Array
    Y: Array
    near: Array  # tension on the outer line of rods
    far: Array  # on the opposite line

    @property
    def total(self) -> Array:
        return self.near + self.far + self.axis.inner


@clause("U", "the sum for both axes")
def moment_sum(Mx: Moment, Mmax_x: Moment, My: Moment, Mmax_y: Moment) -> Ratio:
    return Mx / Mmax_x + My / Mmax_y


@clause("M", "about this axis alone, as severe as both moments")
def equivalent_moment(U: Ratio, Mmax: Moment) -> Moment:
    return U * Mmax


@clause("Nua", "on the most loaded rod")
def rod_force(T: Force, rods: Ratio) -> Force:
    return T / rods


@clause("Nua", "on the corner rod, from both axes")
def corner_force(share_x: Ratio, Tx: Force, rods: Ratio, share_y: Ratio, Ty: Force) -> Force:
    return share_x * Tx / rods + share_y * Ty / 2


def plate_bearing_strength(base: Base) -> Array:
    return bearing_strength(base.case.concrete.fc, base.area, base.area * base.confinement**2)


def _axes(base: Base, loads: Demands) -> list[Axis]:
    """The axes that have a moment, or else x."""
    about_x = Axis("x", base.y, base.x, loads.axial, loads.moment_x, 0.0)
    if not loads.moment_y.any():
        return [about_x]
    inner = np.maximum(-loads.axial, 0) * np.maximum(1 - 4 / base.count, 0)
    about_y = Axis("y", base.x, base.y, loads.axial + inner, loads.moment_y, inner)
    return [about_x, about_y] if loads.moment_x.any() else [about_y]


def _max_moment(axis: Axis, phi_Pp: Array) -> Array:
    side = axis.along.side
    return guide.max_moment(axis.P, guide.line_bearing(phi_Pp, side), side, axis.along.offset)


def _bend(axis: Axis, phi_Pp: Array, M: Array, share: Array) -> Bending:
    P, N = axis.P, axis.along.side
    f = given("f", axis.along.offset, SIZE, f"from the center to the rods, for bending about {axis.name}")
    qmax = guide.line_bearing(phi_Pp, N)
    Mcrit = guide.critical_moment(P, qmax, N)
    Y = guide.bearing_length(P, M, Mcrit, qmax, N, f)
    near = guide.rod_tension(P, M, Mcrit, qmax, Y, f)
    return Bending(axis, share, Y, near, np.maximum(-P - near, 0))


def solve(base: Base, loads: Demands) -> list[Bending]:
    axes = _axes(base, loads)
    with unrecorded():
        phi_Pp = plate_bearing_strength(base)
        if len(axes) > 1:
            limits = [np.maximum(_max_moment(axis, phi_Pp), NEGLIGIBLE) for axis in axes]
    if len(axes) == 1:
        return [_bend(axes[0], phi_Pp, axes[0].M, 1.0)]
    U = moment_sum(loads.moment_x, limits[0], loads.moment_y, limits[1])
    share_y = loads.moment_y / limits[1] / np.where(U > 0, U, 1)
    found = []
    for axis, limit, share in zip(axes, limits, (1 - share_y, share_y), strict=True):
        given(f"share_{axis.name}", share, RATIO, f"of U, from the moment about {axis.name}")
        found.append(_bend(axis, phi_Pp, equivalent_moment(U, limit), share))
    return found


def peak_tension(bendings: Sequence[Bending]) -> Array:
    first, last = bendings[0], bendings[-1]
    if len(bendings) == 1:
        return rod_force(first.near, first.axis.across.rods)
    return corner_force(first.share, first.near, first.axis.across.rods, last.share, last.near)


def side_tension(bendings: Sequence[Bending], line: Line) -> Array:
    """The tension on all the rods at the more loaded end of `line`."""
    return sum(b.share * (b.near if b.axis.along is line else b.total / b.axis.across.rods) for b in bendings)


def bearing_checks(base: Base, loads: Demands) -> Iterator[Check]:
    names, phi_Pp = loads.names, plate_bearing_strength(base)
    source = f"AISC 360-16 J8; {base.case.concrete.standard} 22.8.3"
    yield Check("bearing", np.maximum(loads.axial, 0), phi_Pp, FORCE, source, "strength", names)
    bent = loads.moment_x + loads.moment_y > 0
    if bent.any():
        axes = _axes(base, loads)
        limits = [_max_moment(axis, phi_Pp) for axis in axes]
        demand, capacity, unit = axes[0].M, limits[0], MOMENT
        if len(axes) > 1:
            limits = [np.where(limit > 0, limit, np.nan) for limit in limits]
            demand, capacity, unit = moment_sum(loads.moment_x, limits[0], loads.moment_y, limits[1]), 1.0, RATIO
        reason = "the axial load takes all of the bearing strength"
        source = f"{GUIDE}, large moments"
        yield Check("bearing_moment", demand, capacity, unit, source, "strength", names, reason, bent)
    if loads.by_friction.any():
        capacity = guide.friction(loads.axial, base.case.concrete.fc, base.area)
        source = f"{GUIDE}, shear by friction"
        yield Check("friction", loads.shear, capacity, FORCE, source, "strength", names, applies=loads.by_friction)
