"""The plate's plan and section, and its tables."""

import numpy as np

from optimizer.units import FORCE, INCH, MOMENT, SIZE, STRESS
from problems.components.steel import outline
from problems.framework.figures import Circle, Column, Dimension, Label, Mark, Shape, Sketch, Table, box
from problems.framework.problem import one
from problems.structures.base_plate.geometry import Base
from problems.structures.base_plate.loads import Demands
from problems.structures.base_plate.statics import peak_tension, solve

PAST_NUT = 2 * INCH  # of thread, for the tolerance in setting a rod
ROUND_POINTS = 61
DIGITS = {"us": 5, "si": 3}  # enough for sixteenths of an inch, or for millimeters


def _size(base: Base, size: float) -> str:
    return SIZE.show(one(size), base.case.system, DIGITS[base.case.system])


def _plate_size(base: Base) -> str:
    design = base.design
    return " x ".join(_size(base, size) for size in (design.thickness, design.width, design.length))


def _column_in_plan(base: Base) -> Shape:
    column = base.column
    if column.is_i:
        return Shape(list(outline(column)), "steel")
    turn = np.linspace(0, 2 * np.pi, ROUND_POINTS)
    ring = np.column_stack([np.sin(turn), np.cos(turn)])
    if column.is_rect:
        ring = np.array([(0, 1), (1, 1), (1, -1), (-1, -1), (-1, 1), (0, 1)])
    outside = np.array([column.bf, column.d]) / 2
    return Shape(np.vstack([ring * outside, ring[::-1] * (outside - column.tw)]).tolist(), "steel")


def plan(base: Base) -> Sketch:
    x, y, rod_x, rod_y = map(one, (base.x.side / 2, base.y.side / 2, base.x.offset, base.y.offset))
    places = [(at, row) for at in np.linspace(-rod_x, rod_x, round(one(base.x.rods))) for row in (-rod_y, rod_y)]
    marks: list[Mark] = [box(-x, -y, x, y, "line"), _column_in_plan(base)]
    for place in places:
        marks += [Circle(place, one(base.washer), "hidden"), Circle(place, one(base.hole), "line")]
        marks.append(Circle(place, one(base.da), "steel"))
    marks += [
        Dimension((-x, -y), (x, -y), -38, SIZE, "width"),
        Dimension((-x, -y), (-x, y), 38, SIZE, "length"),
        Dimension((-x, -rod_y), (-x, rod_y), 14, SIZE),
        Label((rod_x, rod_y), f"{len(places)} holes, {_size(base, base.hole)}", 44, 16),
        Label((0, 0), str(base.column.name), 10 if base.column.is_i else 0),
    ]
    if rod_x:
        marks.append(Dimension((-rod_x, -y), (rod_x, -y), -14, SIZE))
    return Sketch("Plan, with x to the right", marks)


def _rod(base: Base, at: float, top: float) -> list[Mark]:
    """A rod with its head, washer and nut. `top` is the plate's."""
    da, hef, washer = one(base.da), one(base.design.embedment), one(base.washer)
    nut, head = top + one(base.washer_thickness), one(base.head)
    parts = (
        (da, -hef - da, nut + da + PAST_NUT),
        (head, -hef - da, -hef),
        (washer, top, nut),
        (one(base.nut), nut, nut + da),
    )
    return [box(at - width / 2, low, at + width / 2, high, "steel") for width, low, high in parts]


def section(base: Base, seat: tuple[float, float, float]) -> Sketch:
    """Along y. Concrete far beyond the rods is left out."""
    design, grout = base.design, base.case.plate.grout
    y, rod, hef, weld = map(one, (base.y.side / 2, base.y.offset, design.embedment, design.weld))
    top, face, wall = grout + one(design.thickness), float(base.column.d) / 2, float(base.column.tf)
    edge, depth = min(seat[1] / 2, y + hef), min(seat[2], 2 * one(base.rod_depth))
    head, toe = top + 1.5 * face + PAST_NUT, min(y + grout, max(edge, y))
    marks: list[Mark] = [
        box(-edge, -depth, edge, 0, "concrete"),
        Shape([(-toe, 0), (toe, 0), (y, grout), (-y, grout)], "concrete"),
        box(-y, grout, y, top, "steel"),
        box(-face, top, face, head, "line"),
    ]
    for side in (-1, 1):
        marks.append(box(side * face, top, side * (face - wall), head, "steel"))
        marks.append(Shape([(side * face, top), (side * (face + weld), top), (side * face, top + weld)], "steel"))
        marks += _rod(base, side * rod, top)
    marks += [
        Dimension((-edge, -hef), (-edge, 0), 14, SIZE, "embedment"),
        Dimension((-rod, -depth), (rod, -depth), -14, SIZE),
        Label((face, top + weld), f"{_size(base, weld)} fillet, all around", 40, 56),
        Label((y, (grout + top) / 2), f"Plate {_plate_size(base)}", 30, 22),
        Label((y, grout / 2), f"{_size(base, grout)} grout", 30, 4),
        Label((rod, -hef / 2), f"{one(base.count):g} rods, {_size(base, base.da)}", 60, 0),
    ]
    return Sketch("Section along y", marks)


def parts(base: Base) -> Table:
    case, design = base.case, base.design
    length = design.embedment + case.plate.grout + design.thickness + base.washer_thickness + 2 * base.da + PAST_NUT
    head = f"a {_size(base, base.head)} plate" if case.anchors.head else "a heavy hex nut"
    rods = f"{_size(base, base.da)} x {_size(base, np.ceil(length / INCH) * INCH)}, with {head} at the embedded end"
    washers = f"{_size(base, base.washer)} round x {_size(base, base.washer_thickness)}"
    rows: list[list[float | str]] = [
        ["Plate", 1, _plate_size(base), case.plate.fy],
        ["Anchor rods", one(base.count), rods, case.anchors.fy],
        ["Plate washers", one(base.count), washers, case.plate.fy],
    ]
    return Table("Parts", [Column("Part"), Column("Number"), Column("Size"), Column("Fy", STRESS)], rows)


def combinations(base: Base, loads: Demands) -> Table:
    effects = {
        Column("Axial", FORCE): loads.axial,
        Column("Moment x", MOMENT): loads.moment_x,
        Column("Moment y", MOMENT): loads.moment_y,
        Column("Shear x", FORCE): loads.shear_x,
        Column("Shear y", FORCE): loads.shear_y,
        Column("Tension on one rod", FORCE): peak_tension(solve(base, loads)),
    }
    acting = {column: amounts for column, amounts in effects.items() if amounts.any()}
    figures = np.column_stack(list(acting.values())).tolist()
    rows = [[name, *row] for name, row in zip(loads.names, figures, strict=True)]
    note = "Moments and shears are magnitudes. Combinations that cannot govern are left out."
    return Table("Strength combinations", [Column("Combination"), *acting], rows, note)
