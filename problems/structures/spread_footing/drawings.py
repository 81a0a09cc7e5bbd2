"""The footing's section and plan, and the pressure under it."""

from collections.abc import Iterator, Sequence

import numpy as np

from optimizer.units import FORCE, INCH, LENGTH, MOMENT, PRESSURE, SIZE
from problems.components.concrete.materials import BarRun
from problems.framework.figures import Circle, Column, Diagram, Dimension, Label, Mark, Panel, Shape, Sketch, Table, box
from problems.framework.problem import one
from problems.structures.spread_footing import stability
from problems.structures.spread_footing.slab import Slab
from problems.structures.spread_footing.statics import STRIP, Loading, Reaction, X, Y


def _places(slab: Slab, axis: int, top: bool = False) -> np.ndarray:
    """Positions across the footing of the bars that run along `axis`."""
    layer = slab.layer(axis, top)
    half = one(layer.b) / 2 - slab.concrete.cover - one(layer.diameter) / 2
    return np.linspace(-half, half, max(round(2 * half / one(layer.spacing)), 1) + 1) if half > 0 else np.zeros(1)


def section(slab: Slab, runs: Sequence[BarRun]) -> Sketch:
    pad, concrete = slab.pad, slab.concrete
    half, h, depth, face = one(pad.sides[X]) / 2, one(pad.thickness), one(pad.depth), pad.column[X] / 2
    edge, head, end = 1.2 * half, max(depth, h + face) + half / 4, half - concrete.cover
    marks: list[Mark] = [
        box(-edge, -half / 6, edge, depth, "soil"),
        box(-half, 0, half, h, "concrete"),
        box(-face, h, face, head, "steel" if pad.case.column.material == "steel" else "concrete"),
        Dimension((-half, -half / 6), (half, -half / 6), -14, label="width"),
        Dimension((-edge, 0), (-edge, h), 14, SIZE),
        Dimension((-face, head), (face, head), 14, SIZE),
    ]
    if depth > h:
        marks.append(Dimension((-edge, 0), (-edge, depth), 38, label="depth"))
    by_name = {run.name: run for run in runs if one(run.weight)}
    for layer, level, inward in (("bottom", concrete.cover, 1), ("top", h - concrete.top_cover, -1)):
        if not (across := by_name.get(f"{layer} bars along x")):
            continue
        bent = level + inward * h / 3 * across.shape.startswith("hooked")
        marks.append(Shape([(-end, bent), (-end, level), (end, level), (end, bent)], "bar", False))
        text = f"{across.bars.name.item()} across"
        if along := by_name.get(f"{layer} bars along y"):
            size = one(along.bars.diameter)
            marks += [Circle((x, level + inward * 1.5 * size), size, "bar") for x in _places(slab, Y, inward < 0)]
            same = along.bars.name.item() == across.bars.name.item()
            text = text.replace("across", "each way") if same else f"{text}, {along.bars.name.item()} along"
        marks.append(Label((end, level), text, 34, -10 * inward))
    if dowels := by_name.get("dowels"):
        x, foot = 0 if pad.strip else max(face - 2.5 * INCH, 0), concrete.cover + 2.5 * INCH
        leg = min(16 * one(dowels.bars.diameter), max(end - x, 0))
        for side in (1,) if pad.strip else (-1, 1):
            marks.append(Shape([(side * (x + leg), foot), (side * x, foot), (side * x, head)], "bar", False))
        marks.append(Label((x, (head + depth) / 2), f"{dowels.bars.name.item()} dowels", 40, 12))
    return Sketch("Section", marks)


def plan(slab: Slab) -> Sketch:
    pad, cover = slab.pad, slab.concrete.cover
    (x, y), (cx, cy) = (one(side) / 2 for side in pad.sides), (side / 2 for side in pad.column)
    marks: list[Mark] = [box(-x, -y, x, y, "concrete")]
    marks += [Shape([(cover - x, at), (x - cover, at)], "bar", False) for at in _places(slab, X)]
    marks += [Shape([(at, cover - y), (at, y - cover)], "bar", False) for at in _places(slab, Y)]
    marks.append(box(-cx, -cy, cx, cy, "steel"))
    reach = one(slab.layer(X).d) / 2
    if cx + reach < x and cy + reach < y:
        marks.append(box(-cx - reach, -cy - reach, cx + reach, cy + reach, "line"))
    marks += [Dimension((-x, -y), (x, -y), -14, label="width, x"), Dimension((-x, -y), (-x, y), 14, label="length, y")]
    return Sketch("Plan of the bottom bars", marks)


def pressures(reaction: Reaction, service: Loading) -> Iterator[Diagram]:
    pad = reaction.pad
    mean = np.where(reaction.on_the_base, reaction.load / pad.area, 0)[:, 0]
    peaks = mean * reaction.plane.peak[:, 0]
    kinds = (kind for kind in (~service.transient, service.transient) if kind.any())
    shown = [np.flatnonzero(kind)[peaks[kind].argmax()] for kind in kinds]
    shown.append(np.argmin(np.round(reaction.plane.contact()[:, 0], 9) - 1e-12 * peaks))
    along = np.array([-0.5, *np.linspace(-0.5, 0.5, 101), 0.5])
    closed = np.pad(np.ones(101), 1)
    for axis in [axis for axis in pad.axes if service.tips(axis)] or [X]:
        a, b, c = reaction.plane.turned() if axis == Y else reaction.plane
        curves = {service.names[i]: closed * mean[i] * np.maximum(a[i] + b[i] * along + c[i] / 2, 0) for i in shown}
        name, side = ("width", "length")[axis], one(pad.sides[axis])
        note = "Gross, in service, along the more loaded edge, and drawn with the peak at the right."
        panels = [Panel("Pressure", PRESSURE, curves)]
        yield Diagram(f"Bearing pressure along the {name}", "Distance", (along + 0.5) * side, panels, note=note)


def combinations(reaction: Reaction) -> Table:
    pad = reaction.pad
    force, moment, over = (FORCE.per(LENGTH), MOMENT.per(LENGTH), STRIP) if pad.strip else (FORCE, MOMENT, 1)
    columns = [Column("Combination"), Column("N", force), *(Column(f"M about {'yx'[a]}", moment) for a in pad.axes)]
    columns += [Column("Share that bears"), Column(f"Peak, {pad.case.soil.bearing_basis}", PRESSURE)]
    actions = [reaction.load / over, *(reaction.moments[axis] / over for axis in pad.axes)]
    contact = reaction.plane.contact() * reaction.on_the_base
    figures = np.column_stack([*actions, contact, stability.bearing_pressure(reaction)]).tolist()
    rows = [[name, *row] for name, row in zip(reaction.names, figures, strict=True)]
    return Table("Service loads at the underside", columns, rows, "N includes the footing and the soil on it.")
