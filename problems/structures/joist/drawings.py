"""A section across two joists."""

import numpy as np

from optimizer.model.space import Rows
from optimizer.units import INCH, SIZE
from problems.framework.figures import Dimension, Label, Mark, Sketch, box
from problems.framework.problem import one


def across_joists(section: Rows, spacing: float, panel: Rows) -> Sketch:
    """A made joist's flanges and web are drawn at a usual size."""
    depth, thickness = one(section.d), float(np.nan_to_num(panel.thickness, nan=0.75 * INCH))
    marks: list[Mark] = [box(-spacing / 3, 0, 4 * spacing / 3, thickness, "panel")]
    for x in (0, spacing):
        if section.is_sawn.item():
            marks.append(box(x - one(section.bf) / 2, -depth, x + one(section.bf) / 2, 0, "timber"))
        else:
            marks.append(box(x - 0.2 * INCH, -depth, x + 0.2 * INCH, 0, "timber"))
            marks += [box(x - INCH, y, x + INCH, y + 1.3 * INCH, "timber") for y in (-depth, -1.3 * INCH)]
    marks += [
        Dimension((0, -depth), (spacing, -depth), -16, SIZE),
        Dimension((0, -depth), (0, 0), 24, SIZE),
        Label((spacing / 2, -depth / 2), section.name.item()),
        Label((spacing / 2, thickness), f"sheathing {panel.name}", 0, 10),
    ]
    return Sketch("Section", marks)
