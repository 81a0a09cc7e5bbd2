"""A pier's sketches and diagrams."""

import numpy as np

from optimizer.units import FORCE, LENGTH, MATERIAL_WEIGHT, MOMENT, SIZE
from problems.codes.aci318 import columns
from problems.components.shafts.ground import PierGround
from problems.components.shafts.shaft import Shaft
from problems.framework.figures import (
    Arrow,
    Circle,
    Column,
    Diagram,
    Dimension,
    Label,
    Mark,
    Panel,
    Shape,
    Sketch,
    Table,
    box,
)
from problems.framework.problem import one
from problems.mechanics.rigid_pier import moment_at, shear_at


def pier_marks(shaft: Shaft, at: float = 0.0, with_cage: bool = True) -> list[Mark]:
    """Draw a pier, with the ground at y = 0."""
    half, depth, cover = one(shaft.width) / 2, one(shaft.depth), shaft.concrete.cover
    marks: list[Mark] = [box(at - half, -depth, at + half, 0, "concrete")]
    if with_cage:
        reach = one(shaft.cage) / 2
        marks += [Shape([(at + x, -cover), (at + x, cover - depth)], "bar", closed=False) for x in (-reach, reach)]
        levels = np.linspace(-cover, cover - depth, min(int(one(shaft.tie_count)), 80))
        marks += [Shape([(at - reach, y), (at + reach, y)], "line", closed=False) for y in levels]
    return marks


def elevation(shaft: Shaft, ground: PierGround) -> Sketch:
    half, depth = one(shaft.width) / 2, one(shaft.depth)
    side, rise = half + 0.3 * depth, 0.2 * max(depth, 2 * half)
    marks: list[Mark] = [box(-side, -1.08 * depth, side, 0, "soil"), *pier_marks(shaft)]
    if ground.method.constrained:
        marks += [box(sign * half, -rise / 5, sign * side, 0, "concrete") for sign in (-1, 1)]
    for name, level in (
        ("ignored", one(ground.ignored_depth(shaft))),
        ("frost", ground.soil.frost_depth),
        ("water", ground.profile.water),
    ):
        if 0 < level < depth:
            marks += [Shape([(half, -level), (side, -level)], "hidden", closed=False), Label((side, -level), name, 4)]
    marks += [
        Arrow((0, rise), (0, 0)),
        Label((0, rise), "P", 0, 8),
        Arrow((-half - rise, rise / 6), (-half / 3, rise / 6)),
        Label((-half - rise, rise / 6), "H, M", -4),
        Dimension((-side, -depth), (-side, 0), 18, label="depth"),
        Dimension((-half, -depth), (half, -depth), -40, SIZE),
    ]
    return Sketch("Elevation", marks)


def section(shaft: Shaft, title: str = "Section") -> Sketch:
    is_round, half, reach = bool(shaft.is_round.item()), one(shaft.width) / 2, max(one(shaft.cage), 0) / 2
    tie = max(half - shaft.concrete.cover, 0)
    marks: list[Mark] = (
        [Circle((0, 0), 2 * half, "concrete"), Circle((0, 0), 2 * tie, "line")]
        if is_round
        else [box(-half, -half, half, half, "concrete"), box(-tie, -tie, tie, tie, "line")]
    )
    places = reach * np.column_stack(columns.bar_places(is_round, int(one(shaft.bars.count))))
    marks += [Circle((x, y), one(shaft.bars.diameter), "steel") for x, y in places]
    marks += [
        Dimension((-half, -half), (half, -half), -18, SIZE),
        Label((0, 0), str(shaft.bars.name.item()), 0, 8),
        Label((0, 0), f"{shaft.ties.name.item()} ties", 0, -8),
    ]
    return Sketch(title, marks)


def forces(shaft: Shaft, H: float, M: float, ground: PierGround) -> Diagram:
    depth = one(shaft.depth)
    z = np.linspace(0, depth, 101)
    if ground.method.constrained:
        share = z / depth
        shear, moment = -M / (0.75 * depth) * (1 - share**3), M * (1 - 4 / 3 * share + share**4 / 3)
    else:
        top = min(one(ground.ignored_depth(shaft)), 0.99 * depth)
        below = np.maximum(z - top, 0) / (depth - top), H, M + H * top, depth - top
        shear, moment = shear_at(*below), np.where(z < top, M + H * z, moment_at(*below))
    panels = [Panel("Shear", FORCE, {"factored": shear}), Panel("Moment", MOMENT, {"factored": moment})]
    return Diagram("Forces in the pier", "Depth", z, panels, downward=True)


def bar_list(shaft: Shaft, title: str = "Bar list") -> Table:
    bars, ties = shaft.bars, shaft.ties
    lines = (
        ("Vertical", bars, one(bars.count), one(shaft.bar_length), one(bars.weight / bars.count)),
        ("Ties", ties, one(shaft.tie_count), one(shaft.tie_length), one(ties.weight * ties.spacing)),
    )
    heads = [Column("Bars"), Column("Call-out"), Column("Number"), Column("Length", LENGTH)]
    rows: list[list[float | str]] = [
        [name, str(kind.name.item()), count, length, count * length * each] for name, kind, count, length, each in lines
    ]
    return Table(title, [*heads, Column("Weight", MATERIAL_WEIGHT)], rows)
