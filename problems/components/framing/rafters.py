"""The axial force in a sloping member, together with its bending."""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

import numpy as np

from optimizer.kinds import Array, Force, Moment, Ratio
from optimizer.model.check import Check
from optimizer.units import FORCE, MOMENT, RATIO
from optimizer.worksheet.steps import clause, given
from problems.components.framing.analysis import Analysis, Bending, Forces
from problems.components.framing.envelope import Carried, Effect, by_row

FREE_END_FACTOR = 2.1  # on the length of a strut with a free end


class AxialStrength(NamedTuple):
    """How one material resists the axial force."""

    capacity: Callable[[Bending], Array]  # the lesser of tension and compression, for each row of the moments
    source: str


def buckling_lengths(analysis: Analysis) -> tuple[float, float]:
    """The effective lengths in the plane of bending, and across it."""
    top = analysis.edges[1]
    in_plane, across = (
        max(own.length * (FREE_END_FACTOR if own.free else 1) for own in stretches)
        for stretches in (analysis.member.parts, top.segments)
    )
    return in_plane, 0.0 if top.continuous else across


@clause("interaction", "a straight line between the two capacities")
def interaction(N: Force, Nc: Force, M: Moment, Mc: Moment) -> Ratio:
    return N / Nc + M / Mc


def with_axial_force(
    checks: Iterable[Check], forces: Forces, carried: Carried, strength: AxialStrength
) -> Iterator[Check]:
    """A member's checks. If it slopes, each sign of `flexure` is followed by its `interaction`."""
    sides = iter(forces.bending)
    for check in checks:
        yield check
        if check.id == "flexure" and forces.analysis.member.slope:
            yield _interaction_check(next(sides), check, carried, strength)


def _interaction_check(side: Bending, flexure: Check, carried: Carried, strength: AxialStrength) -> Check:
    Nc = given("Nc", strength.capacity(side), FORCE, "the lesser of tension and compression")
    Mc = given("Mc", flexure.capacity, MOMENT, "as for flexure")
    axial, moment = _at_worst_stations(side, carried, Mc / Nc + np.zeros_like(flexure.demand))
    N = given("N", axial, FORCE, "along the slope, where the sum is greatest")
    ratio = interaction(N, Nc, given("M", moment, MOMENT, "at the same place"), Mc)
    return Check(
        "interaction", ratio, 1, RATIO, strength.source, "strength", side.rows, flexure.reason, flexure.applies
    )


def _at_worst_stations(side: Bending, carried: Carried, levers: Array) -> tuple[Array, Array]:
    """The axial force and the moment, by row, where the moment plus the force times the row's lever peaks."""
    forces, axial, moments = side.forces, [], []
    groups = forces.analysis.groups(side.edge.segments)

    def along(effect: Effect, case: int, group: int) -> Array:
        loads, per_weight = (by_row(values[case, groups[group]], carried) for values in effect)
        return (loads + per_weight * carried.weight) * carried.width

    for case, group, lever in zip(side.moments.case.tolist(), side.moments.group.tolist(), levers, strict=True):
        N = np.abs(along(forces.axial, case, group))
        M = np.maximum(side.sign * along(forces.moment, case, group), 0)
        worst = (M + lever * N).argmax(axis=0)[None]
        axial.append(np.take_along_axis(N, worst, axis=0)[0])
        moments.append(np.take_along_axis(M, worst, axis=0)[0])
    return np.array(axial), np.array(moments)
