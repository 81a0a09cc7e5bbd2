"""Timber's shear with the loads near a bearing left out: NDS 2018 3.4.3.1(a)."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from optimizer.kinds import Array
from problems.components.framing.analysis import Bearing, Forces
from problems.components.framing.envelope import NOISE, Carried, Effect, Envelope, by_row
from problems.components.framing.member import NEAR, Stretch
from problems.mechanics.beams import SpanLoad

LONGEST_RELIEF = 0.25  # of a span, or of twice an overhang: a deep, short member would otherwise have no shear at all


class End(NamedTuple):
    """One end of a span or an overhang, at a support."""

    part: Stretch
    at: float
    inward: int  # 1 if the part lies to the right
    bearing: Bearing | None  # None at a fixed end


class ShearAtDepth:
    """Shear at d from a support. Under downward loads each part's shear peaks at its ends, and is reduced there.

    Any other case pulls on the member somewhere, which the clause does not cover. Those are in `unreduced`.
    """

    def __init__(self, forces: Forces, bearings: Sequence[Bearing]) -> None:
        self.forces = forces
        analysis = forces.analysis
        supports = {bearing.at: bearing for bearing in bearings if bearing.support is not None}
        self.ends = [
            End(part, at, inward, supports.get(at))
            for part in analysis.member.parts
            for at, inward in ((part.start, 1), (part.end, -1))
            if at in analysis.member.beam.supports
        ]
        shears = forces.shear.loads
        rises = [np.diff(shears[:, group]).max(axis=1) for group in analysis.groups(analysis.member.parts)]
        downward = np.max(rises, axis=0) <= NOISE * np.abs(shears).max()
        self.cases = np.flatnonzero(downward)
        self.names = [forces.names[case] for case in self.cases]
        self.unreduced: Envelope | None = None
        if not downward.all():
            others = Effect(*(np.where(downward[:, None], 0, values) for values in forces.shear))
            self.unreduced = forces.envelope(others, [Stretch(0, analysis.member.length, False)])

    def peak(self, depth: Array, carried: Carried) -> Array:
        """The greatest shear, by load case of `cases`, then by candidate."""
        return np.maximum.reduce([self._at(end, depth, carried) for end in self.ends]) * carried.width

    def _by_case(self, effect: Effect, place: int, carried: Carried) -> Array:
        loads, per_weight = (by_row(values[self.cases, place], carried) for values in effect)
        return loads + per_weight * carried.weight

    def _at(self, end: End, depth: Array, carried: Carried) -> Array:
        forces = self.forces
        station = forces.analysis.beside(end.at, end.at + end.inward)
        shear = end.inward * self._by_case(forces.shear, station, carried)
        if end.bearing is None or end.bearing.support is None:
            return np.abs(shear)
        face = end.bearing.length / 2
        span = 2 * end.part.length if end.part.free else end.part.length
        reach = np.minimum(face + depth, LONGEST_RELIEF * span)
        # A concentrated load may stand just past d, so it gets no relief.
        sets = [loads if own.moved_to is None else [] for own, loads in forces.analysis.sets.items()]
        weight = carried.weight * forces.analysis.member.normal_share("D")
        by_set = [sum((_left_out(load, end, face, reach) for load in loads), 0 * reach) for loads in sets]
        relief = np.einsum("cs,s...->c...", forces.factors[self.cases], [*by_set, reach * weight])
        presses = (shear > 0) & (self._by_case(forces.reactions, end.bearing.support, carried) > 0)
        return np.where(presses, np.maximum(shear - relief, 0), np.abs(shear))


def _left_out(load: SpanLoad, end: End, face: float, reach: Array) -> Array:
    """The part of a load's shear that is ignored. `face` and `reach` are measured from the support's center."""
    if not load.is_point:
        return end.inward * load.force_between(end.at, end.at + end.inward * reach)
    near = end.inward * (load.start - end.at)
    if not NEAR < near < end.part.length:
        return 0.0
    counted = np.clip((near - face) / np.maximum(reach - face, NEAR), 0, 1)  # x / d
    share = 1 if end.part.free else 1 - near / end.part.length
    return np.where(near < reach, load.amount * share * (1 - counted), 0)
