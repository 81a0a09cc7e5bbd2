"""A pad's slab about its column: punching, and the steel that must lie close by."""

from collections.abc import Iterator

import numpy as np

from optimizer.kinds import Area, Force, Moment, Pressure, Ratio, Size
from optimizer.model.check import Check
from optimizer.units import FORCE, MOMENT, SECTION_AREA, SIZE
from optimizer.worksheet.steps import clause, given
from problems.codes.aci318 import punching
from problems.components.concrete.slabs import Demand, Layer
from problems.structures.spread_footing.statics import Loading, Reaction, X, Y


@clause("Vu", "ACI 318 22.6.4.1, 13.2.7.2")
def punching_force(Pu: Force, qu: Pressure, A0: Area) -> Force:
    """Punching shear force. `qu` is the net pressure inside the critical perimeter, whose area is `A0`."""
    return Pu - qu * A0


@clause("Msc", "at the footing's mid-depth")
def column_moment(M: Moment, V: Force, h: Size) -> Moment:
    return np.abs(M + V * h / 2)


@clause("Mu", "the column's moment that flexure carries")
def moment_by_flexure(gamma_f: Ratio, Msc: Moment) -> Moment:
    return gamma_f * Msc


@clause("φ Mn", "of the bars within 1.5 h of the column")
def strength_by_the_column(phi_Mn: Moment, c: Size, h: Size, b: Size) -> Moment:
    return phi_Mn * np.minimum((c + 3 * h) / b, 1)


def checks(reaction: Reaction, strength: Loading, layer: Layer, axis: int) -> Iterator[Check]:
    """Check punching with the bars along `axis`. A footing that the perimeter leaves spans one way."""
    pad, concrete, names, stack = reaction.pad, layer.concrete, strength.names, reaction.pad.design.stack
    d = given("d", layer.h - layer.cover - layer.diameter, SIZE, "the mean of the two layers")
    bx, by = sides = [side + d for side in pad.column]
    closed = (bx < pad.sides[X]) & (by < pad.sides[Y])
    b0 = given("b0", 2 * (bx + by), SIZE, "at d/2 from the column")

    def moment(along: int) -> Moment:
        return column_moment(stack(strength.moments[along]), stack(strength.shears[along]), layer.h)

    inside = np.maximum(reaction.load, 0) * np.maximum(reaction.plane.a, 0) / pad.area - reaction.overburden
    force = direct = punching_force(stack(strength.axial), inside, bx * by)
    if strength.tips(X) or strength.tips(Y):
        stresses = [
            punching.moment_transfer_stress(moment(a), sides[a], sides[1 - a], d) if strength.tips(a) else 0.0
            for a in (Y, X)
        ]
        force = punching.equivalent_shear(direct, stresses[0], stresses[1], b0, d)
    capacity = punching.punching_strength(concrete.fc, b0, d, max(pad.column) / min(pad.column))
    demand, source = Demand(np.abs(force), names).checked, layer.cite("22.6.5.2, 8.4.4.2")
    yield Check("punching_shear", demand, capacity, FORCE, source, "strength", names, applies=closed)

    if concrete.standard == "ACI 318-19":  # the bars are evenly spaced, so the whole width stands for b_slab
        peak = given("Vu", direct.max(axis=0), FORCE, "as in punching, without the moments")
        minimum = punching.min_steel(peak, concrete.fc, concrete.fy, b0, d, layer.b)
        yield layer.rule(
            "punching_steel", minimum, layer.area, SECTION_AREA, layer.cite("8.6.1.2"), closed & (minimum > 0)
        )
    if strength.tips(axis):
        bending = moment_by_flexure(punching.flexural_share(sides[axis], sides[1 - axis]), moment(axis))
        capacity = strength_by_the_column(layer.strength, pad.column[1 - axis], layer.h, layer.b)
        figures = Demand(bending, names).checked, capacity, MOMENT
        yield Check("moment_transfer", *figures, layer.cite("8.4.2"), "strength", names, applies=closed)
