"""A section across two joists."""

import numpy as np

from optimizer.model.space import Rows
from optimizer.units import INCH, SIZE
from problems.components.framing.sketches import description, plies
from problems.framework.figures import Dimension, Label, Mark, Sketch, box
from problems.framework.problem import one

WEB, FLANGE_DEPTH, FLANGE_WIDTH = 0.375 * INCH, 1.375 * INCH, 2 * INCH


def _flange_width(section: Rows) -> float:
    return float(np.nan_to_num(one(getattr(section, "flange_width", np.nan)), nan=FLANGE_WIDTH))


def across_joists(section: Rows, spacing: float, panel: Rows) -> Sketch:
    """A made joist's flange depth and web are drawn at a usual size."""
    depth, thickness = one(section.d), float(np.nan_to_num(panel.thickness, nan=0.75 * INCH))
    width = one(section.bf) if section.is_timber.item() else _flange_width(section)
    marks: list[Mark] = [box(-spacing / 3, 0, 4 * spacing / 3, thickness, "panel")]
    for x in (0, spacing):
        if section.is_timber.item():
            marks += plies(section, x, 0)
        else:
            marks.append(box(x - WEB / 2, FLANGE_DEPTH - depth, x + WEB / 2, -FLANGE_DEPTH, "timber"))
            marks += [box(x - width / 2, y, x + width / 2, y + FLANGE_DEPTH, "timber") for y in (-depth, -FLANGE_DEPTH)]
    marks += [
        Dimension((0, -depth), (spacing, -depth), -16, SIZE),
        Dimension((-width / 2, -depth), (-width / 2, 0), 24, SIZE),
        Label((spacing / 2, -depth / 2), description(section)),
        Label((spacing / 2, thickness), f"sheathing {panel.name}", 0, 10),
    ]
    return Sketch("Section", marks)
