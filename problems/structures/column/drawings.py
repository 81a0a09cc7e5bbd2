"""A column's elevation."""

from optimizer.model.space import Rows
from optimizer.units import FORCE, SIZE
from problems.components.framing.sketches import description
from problems.framework.figures import Arrow, Dimension, Label, Mark, Shape, Sketch, box
from problems.framework.problem import one
from problems.structures.column.case import ColumnCase


def elevation(section: Rows, case: ColumnCase, axial: float) -> Sketch:
    """The column seen across its depth, between the faces of its support and of what it carries."""
    half, length = one(section.d) / 2, case.column.overall
    marks: list[Mark] = [box(-half, 0, half, length, "steel" if section.is_steel.item() else "timber")]
    if section.is_i.item():
        inside = half - one(section.tf)
        marks += [Shape([(x, 0), (x, length)], "line", closed=False) for x in (-inside, inside)]
    marks += [Shape([(-3 * half, y), (3 * half, y)], "line", closed=False) for y in (0, length)]
    top = (0.0, 1.15 * length)
    marks += [
        Dimension((-3 * half, 0), (-3 * half, length)),
        Dimension((-half, 0), (half, 0), -16, SIZE),
        Label((half, length / 2), description(section), 8, 0),
        Arrow(top, (0, length)),
        Label(top, FORCE.show(axial, case.system), 6, 0),
    ]
    return Sketch("Elevation", marks)
