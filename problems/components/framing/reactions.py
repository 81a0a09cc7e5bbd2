"""What a member puts on its supports, by type of load."""

from collections.abc import Iterator

import numpy as np

from optimizer.kinds import Array
from problems.components.framing.analysis import Analysis, Cases
from problems.components.framing.inputs import SPAN_LOADS
from problems.loads.combiner import Combination
from problems.loads.record import Load


def reactions(analysis: Analysis, weight: float, with_concentrated: bool = True) -> dict[str, dict[str, Load]]:
    """Reactions from the left. A load that moves gives its greatest, and its lowest apart if that is uplift."""
    member = analysis.member
    found: dict[str, dict[str, Load]] = {f"support {n + 1}": {} for n in range(len(member.beam.supports))}
    is_moved = [*(own.moved_to is not None for own in analysis.sets), False]
    for name, kind in SPAN_LOADS.items():
        cases = Cases(analysis, [Combination(name, {kind: 1.0})])
        rows = slice(None) if with_concentrated else ~cases.factors[:, is_moved].any(axis=1)
        forces = cases.effect(analysis.vertical_reactions).at(weight)[rows]
        moments = cases.effect(analysis.response.moment).at(weight)[rows]
        for loads, at, force in zip(found.values(), member.beam.supports, forces.T, strict=True):
            loads.update(_extremes(name, force, _tipping(analysis, at, moments), member.slope))
    return found


def concentrated_reactions(analysis: Analysis) -> dict[str, dict[str, float]]:
    """The greatest force that each concentrated load alone puts on each support."""
    found: dict[str, dict[str, float]] = {}
    for name, kind in SPAN_LOADS.items():
        if rows := [row for row, own in enumerate(analysis.sets) if own.kind == kind and own.moved_to is not None]:
            for number, force in enumerate(analysis.vertical_reactions[rows].max(axis=0), 1):
                found.setdefault(f"support {number}", {})[name] = force
    return found


def _tipping(analysis: Analysis, at: float, moments: Array) -> float:
    """The greatest moment on a support. The member runs along x, so hogging at its left end tips that one toward x."""
    if at not in analysis.member.beam.fixed:
        return 0.0
    moment = moments[:, analysis.beside(at, analysis.member.length / 2)]
    return moment[np.abs(moment).argmax()] * (-1 if at == 0 else 1)


def _extremes(name: str, forces: Array, tipping: float, slope: float) -> Iterator[tuple[str, Load]]:
    thrust = forces.max() * np.tan(slope) if name == "wind" else 0.0
    yield name, Load.of(axial=forces.max(), shear_x=thrust, moment_y=tipping)
    if forces.min() < min(forces.max(), 0):
        yield f"{name}_minimum", Load.of(axial=forces.min())
