"""The cap's shear and moment at a section, and the checks of its concrete that no bar changes."""

from collections.abc import Iterator

import numpy as np

from optimizer.kinds import Array
from optimizer.model.check import Check
from optimizer.units import FORCE, INCH, LOW_STRESS, MOMENT, SIZE
from optimizer.worksheet.steps import given
from problems.codes.aci318 import pile_caps, punching, shear
from problems.codes.aci318.common import bearing_strength
from problems.codes.aci318.pile_caps import CRSI, share_outside, strut_shear
from problems.structures.pile_group.bolts import Bolts
from problems.structures.pile_group.group import Group, Line, Reactions
from problems.structures.pile_group.loads import AXES, X, Y

SAGGING, HOGGING = 1, -1


class CapForces:
    """The cap's factored forces. Each pile stands further out by the tolerance, with its load unchanged."""

    def __init__(self, reactions: Reactions, bolts: Bolts | None) -> None:
        self.reactions, self.group, self.names = reactions, reactions.group, reactions.names
        self.case, self.concrete = self.group.case, self.group.case.concrete
        self.tolerance = self.case.cap.pile_tolerance
        self.lines = [self.group.lines(axis) for axis in AXES]
        pulled = (reactions.actions.cases.axial < 0).any() or (bolts and bolts.pulled.peak.any())
        self.lifts = (reactions.minimum.min(axis=0) < 0) | bool(pulled)  # any case pulls a pile, a bolt or the cap

    def _sum(self, axis: int, sense: int, lines: list[Line], shares: list[Array], own: Array) -> Array:
        """The piles' loads times `shares`, less the cap's pressure times `own`, on the side that is worse."""
        count = sum(line.count * share for line, share in zip(lines, shares, strict=True))
        first = sum(line.count * share * line.at for line, share in zip(lines, shares, strict=True))
        reactions, width = self.reactions, self.group.sides[1 - axis]
        even = reactions.mean * count - reactions.actions.pressure * (width * own)
        return sense * even + reactions.slopes[axis] * first

    def _overhang(self, axis: int, at: Array) -> Array:
        return np.maximum(self.group.sides[axis] / 2 - at, 0)

    def shear(self, axis: int, at: Array, sense: int, outer: int | None = None) -> Array:
        """Shear at a section `at` from the center. `outer` counts only so many lines of piles."""
        lines = self.lines[axis][:outer]
        shares = [share_outside(line.at + self.tolerance - at, self.group.section.width) for line in lines]
        return self._sum(axis, sense, lines, shares, self._overhang(axis, at))

    def moment(self, axis: int, at: Array, sense: int, outer: int | None = None) -> Array:
        lines = self.lines[axis][:outer]
        arms = [np.maximum(line.at + self.tolerance - at, 0) for line in lines]
        return self._sum(axis, sense, lines, arms, self._overhang(axis, at) ** 2 / 2)

    def tipping(self, axis: int) -> Array:
        """The sum of what the overturning alone puts on the piles of one side."""
        return self.reactions.slopes[axis] * sum(line.count * line.at for line in self.lines[axis])

    def cite(self, section: str) -> str:
        return f"{self.concrete.standard} {section}"

    def size_factor(self) -> Array:
        applies = self.concrete.standard == "ACI 318-19" and self.case.method.size_effect
        return shear.size_factor(self.group.d) if applies else 1.0

    @property
    def has_stirrups(self) -> Array:
        return self.group.design.stirrups.diameter > 0

    def stirrup_area(self, b: Array) -> tuple[Array, Array]:
        """Area of the legs across a width `b`, and their spacing."""
        stirrups = self.group.design.stirrups
        spacing = np.maximum(stirrups.spacing, 1 * INCH)
        return stirrups.bar_area * b / spacing, spacing

    def stirrup_shear(self, b: Array) -> Array:
        if not self.has_stirrups.any():
            return 0.0
        area, spacing = self.stirrup_area(b)
        return shear.stirrup_shear(area, self.concrete.fy, spacing, self.concrete.fc, b, self.group.d)

    def punching_strength(self, b0: Array, beta: Array, alpha_s: float) -> Array:
        fc, d, lambda_s = self.concrete.fc, given("d", self.group.d, SIZE, "to the bottom bars"), self.size_factor()
        plain = punching.punching_strength(fc, b0, d, beta, alpha_s, lambda_s)
        if not self.has_stirrups.any():
            return plain
        vs = given("vs", self.stirrup_shear(b0) / (b0 * d), LOW_STRESS, self.cite("22.6.7.2"))
        return np.maximum(plain, pile_caps.punching_with_stirrups(fc, b0, d, vs, lambda_s) * self.has_stirrups)

    def outside(self, sides: list[Array]) -> tuple[Array, list[Array]]:
        """The force and the moments that cross a rectangle about the center."""
        group, reactions, ring = self.group, self.reactions, self.group.design.layout.ring
        sums = []  # by axis: the lines inside, their Σx², and both without the outer two lines
        for axis in AXES:
            inside = [
                2 * (line.count > 0) * share_outside(sides[axis] / 2 - line.at - self.tolerance, group.section.width)
                for line in self.lines[axis]
            ] or [0.0]
            squares = [share * line.at**2 for share, line in zip(inside, self.lines[axis], strict=False)] or [0.0]
            middle = group.along[axis] % 2 * share_outside(sides[axis] / 2, group.section.width)
            sums.append((sum(inside) + middle, sum(squares), sum(inside[1:]) + middle, sum(squares[1:])))
        count = group.count - sums[X][0] * sums[Y][0] + ring * sums[X][2] * sums[Y][2]
        count = count - group.has_center * share_outside(np.minimum(*sides) / 2, group.section.width)
        area = group.area - np.minimum(sides[X], group.sides[X]) * np.minimum(sides[Y], group.sides[Y])
        beyond = [group.squares[a] - sums[a][1] * sums[1 - a][0] + ring * sums[a][3] * sums[1 - a][2] for a in AXES]
        force = reactions.mean * count - reactions.actions.pressure * area
        return force, [reactions.slopes[a] * beyond[a] for a in AXES]


def punching_section(group: Group) -> tuple[list[Array], Array]:
    """The punching section's sides, and whether it lies within the cap. Elsewhere one-way shear governs."""
    sides = [size + group.d for size in group.column]
    return sides, (sides[X] < group.sides[X]) & (sides[Y] < group.sides[Y])


def column_checks(forces: CapForces) -> Iterator[Check]:
    group, names, fc = forces.group, forces.names, forces.concrete.fc
    (cx, cy), d = group.column, group.d
    (b1, b2), closed = punching_section(group)
    force, moments = forces.outside([b1, b2])
    b0 = given("b0", 2 * (b1 + b2), SIZE, "at d/2 from the column")
    demand = np.abs(given("Vu", force, FORCE, "the piles outside the section, less the cap's weight there"))
    if forces.reactions.actions.cases.tips:
        stresses = punching.moment_transfer_stress(moments[Y], b2, b1, d)
        demand = punching.equivalent_shear(
            force, stresses, punching.moment_transfer_stress(moments[X], b1, b2, d), b0, d
        )
    capacity = forces.punching_strength(b0, max(cx, cy) / min(cx, cy), punching.INTERIOR)
    yield Check(
        "punching_shear", demand, capacity, FORCE, forces.cite("22.6, 8.4.4.2"), "strength", names, applies=closed
    )

    nearest = [_nearest_outside(forces, axis) for axis in AXES]
    force = given("Vu", forces.outside([cx, cy])[0], FORCE, "the piles outside the column")
    capacity = pile_caps.deep_two_way(fc, cx, cy, d, *nearest)
    near = np.minimum(*nearest) < d / 2
    yield Check("deep_two_way_shear", np.abs(force), capacity, FORCE, CRSI, "strength", names, applies=near)


def _nearest_outside(forces: CapForces, axis: int) -> Array:
    """Distance from the column's face to the nearest center of a pile beyond it; the cap's size if there is none."""
    nearest = forces.group.sides[axis] + forces.group.d
    for line in forces.lines[axis]:
        beyond = line.at + forces.tolerance - forces.group.column[axis] / 2
        nearest = np.where((line.count > 0) & (beyond > 0), beyond, nearest)
    return nearest


def deep_checks(forces: CapForces) -> Iterator[Check]:
    """CRSI checks the nearest line. Each line is checked here, so that one at the face cannot shield the next.

    A line behind the nearest has no rule of CRSI's, so it may also be carried as a strut.
    """
    group, fc, d = forces.group, forces.concrete.fc, forces.group.d
    for sense in (SAGGING, HOGGING) if forces.lifts.any() else (SAGGING,):
        for axis in AXES:
            face, b = group.column[axis] / 2, group.sides[1 - axis]
            nearest = _nearest_outside(forces, axis)
            for outer, line in enumerate(forces.lines[axis], 1):
                w = line.at + forces.tolerance - face
                near = (line.count > 0) & (w < d) & (w > -group.section.width / 2)
                near = near & (forces.lifts if sense == HOGGING else True)
                if not near.any():
                    continue
                source = f"at the face, along {'xy'[axis]}, of the piles at w or beyond"
                Vu = given("Vu", np.maximum(forces.shear(axis, face, sense, outer), 1e-9), FORCE, source)
                Mu = given("Mu", forces.moment(axis, face, sense, outer), MOMENT, source)
                Vn = pile_caps.deep_one_way(fc, b, d, np.maximum(w, 0.1 * INCH), Mu, Vu)
                if sense == SAGGING and (behind := near & (w > nearest)).any():
                    strut = strut_shear(fc, b, d, group.column[axis], Mu, Vu, forces.size_factor())
                    Vn = np.where(behind, np.maximum(Vn, strut), Vn)
                if forces.has_stirrups.any():
                    Vc = shear.concrete_shear("ACI 318-14", fc, b, d, 0.0)  # as in 318-19, where there are stirrups
                    Vn = np.maximum(Vn, Vc + forces.stirrup_shear(b))
                yield Check(
                    "deep_shear", Vu, shear.design_shear(Vn), FORCE, CRSI, "strength", forces.names, applies=near
                )


def _pair_clears_column(forces: CapForces, axis: int) -> Array:
    """Where the section d/2 from a corner pile and its neighbor along `axis` lies outside the column.

    No cone can form through the column: there the load goes down by a strut, which the checks at its face cover.
    """
    group = forces.group
    places = group.reach[axis] - group.spacing[axis], group.reach[1 - axis]
    halves = group.column[axis] / 2, group.column[1 - axis] / 2
    gaps = [np.maximum(at + forces.tolerance - half, 0) for at, half in zip(places, halves, strict=True)]
    distance = np.where(group.section.is_round, np.hypot(*gaps), np.maximum(*gaps))
    return distance >= (group.section.width + group.d) / 2


def pile_punching_checks(forces: CapForces) -> Iterator[Check]:
    """The corner pile carries the most. Sections that run out to the edges are shorter than those of any other."""
    group, reactions, names = forces.group, forces.reactions, forces.names
    width, edge, source = group.section.width, group.edge, forces.cite("22.6.4, 22.6.5")
    around = np.where(group.section.is_round, np.pi, 4) * (width + group.d)
    peak = np.maximum(reactions.maximum, -reactions.minimum)

    def check(name: str, force: Array, b0: Array, words: str, beta: Array, alpha_s: float, on: Array = True) -> Check:
        given("Vu", force, FORCE, "on the piles within the section")
        capacity = forces.punching_strength(given("b0", b0, SIZE, words), beta, alpha_s)
        return Check(name, force, capacity, FORCE, source, "strength", names, applies=on)

    yield check("pile_punching", peak, around, "around one pile", 1.0, punching.INTERIOR)
    yield check("corner_punching", peak, around / 4 + 2 * edge, "from edge to edge", 1.0, punching.CORNER)
    for axis in AXES:
        s = group.spacing[axis]
        paired = (group.along[axis] > 1) & _pair_clears_column(forces, axis)
        pair, beta = 2 * peak - reactions.slopes[axis] * s, 1 + s / width
        yield check("pair_punching", pair, around + 2 * s, "around two piles", beta, punching.INTERIOR, paired)
        b0 = around / 4 + s + 2 * edge
        within = paired & ((group.along[axis] > 2) | (width + group.d < 2 * edge))  # or it is one-way shear
        yield check("pair_punching", pair, b0, "two piles at a corner", beta, punching.CORNER, within)

    reactions.note()
    area = group.section.box_area
    capacity = bearing_strength(
        forces.concrete.fc, area, area * np.minimum(2 * edge / width, 1 + 4 * group.d / width) ** 2
    )
    yield Check("pile_bearing", reactions.maximum, capacity, FORCE, forces.cite("22.8.3.2"), "strength", names)


def corner_section(forces: CapForces) -> tuple[Array, Array, Array]:
    """The section d from a corner pile: the piles beyond it, its width, and whether it clears the column."""
    group, width = forces.group, forces.group.section.width
    reach = width / 2 + group.d
    count: Array = 0.0
    for i, j in np.ndindex(*(min(int(np.max(along)), 4) for along in group.along)):
        there = (i < group.along[X]) & (j < group.along[Y]) & (group.design.layout.ring * i * j == 0)
        count = count + there * share_outside(reach - (i * group.spacing[X] + j * group.spacing[Y]) / np.sqrt(2), width)
    leg = 2 * group.edge + np.sqrt(2) * reach
    b = np.sqrt(2) * (leg - sum(np.maximum(leg - side, 0) for side in group.sides))
    return count, b, (leg < sum(_to_edge(group, axis) for axis in AXES)) & (np.minimum(*group.along) > 1)


def _to_edge(group: Group, axis: int) -> Array:
    return (group.sides[axis] - group.column[axis]) / 2
