"""The footing's section and plan, and the pressure under it."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from optimizer.kinds import Array
from optimizer.units import FORCE, LENGTH, MOMENT, PRESSURE, SIZE
from problems.components.concrete.drawings import DOWN, UP, Bar, Hook, around_a_rectangle, side_by_side
from problems.components.concrete.materials import BarRun
from problems.framework.figures import (
    Callout,
    Circle,
    Column,
    Diagram,
    Dimension,
    Label,
    Mark,
    Panel,
    Point,
    Shape,
    Sketch,
    Style,
    Table,
    box,
    callouts,
)
from problems.framework.problem import one
from problems.structures.spread_footing import stability
from problems.structures.spread_footing.dowel_flexure import TIE_COVER
from problems.structures.spread_footing.joint import Dowels
from problems.structures.spread_footing.slab import Slab
from problems.structures.spread_footing.statics import STRIP, Loading, Pad, Reaction, X, Y

COLUMN_STYLES: dict[str, Style] = {"concrete": "concrete", "masonry": "line", "steel": "hidden"}


def _bars_name(slab: Slab, axis: int, top: bool) -> str:
    return str(slab.pad.design["top_bars" if top else slab.names[axis]].name.item())


def _places(slab: Slab, axis: int, top: bool = False) -> Array:
    """Positions across the footing of the bars that run along `axis`."""
    layer, bars = slab.layer(axis, top), slab.pad.design["top_bars" if top else slab.names[axis]]
    return side_by_side(round(one(layer.area / bars.bar_area)), one(layer.b - layer.diameter) - 2 * slab.concrete.cover)


def _dowel_places(pad: Pad) -> list[Point]:
    if pad.strip:
        return [(0.0, 0.0)]
    size = one(pad.design.dowels.diameter)
    half_x, half_y = (max(side / 2 - TIE_COVER - size / 2, size / 2) for side in pad.column)
    return around_a_rectangle(round(one(pad.design.dowels.count)), half_x, half_y)


def _mat(slab: Slab, runs: Mapping[str, BarRun], top: bool) -> tuple[list[Mark], list[Callout]]:
    """The bars along x lie outermost."""
    pad, concrete, face = slab.pad, slab.concrete, "top" if top else "bottom"
    if not (across := runs.get(f"{face} bars along x")):
        return [], []
    h, size, end = one(pad.thickness), one(across.bars.diameter), one(pad.sides[X]) / 2 - concrete.cover
    inward, outside = (-1, h - concrete.top_cover) if top else (1, concrete.cover)
    level, room = outside + inward * size / 2, h - concrete.cover - concrete.top_cover
    hook = Hook.standard(size, DOWN if top else UP, room) if across.shape.startswith("hooked") else None
    bar = Bar((-end, level), (end, level), size, (hook, hook))
    marks: list[Mark] = [bar.shape]
    clear = SIZE.show(concrete.top_cover if top else concrete.cover, pad.case.system)
    text = f"{_bars_name(slab, X, top)} {'across' if pad.strip else 'along x'}, {clear} clear"
    named = [((0.9 * end, level), bar.callout(text))]
    if along := runs.get(f"{face} bars along y"):
        dot, places = one(along.bars.diameter), _places(slab, Y, top)
        level += inward * (size + dot) / 2
        marks += [Circle((x, level), dot, "bar") for x in places]
        text = f"{_bars_name(slab, Y, top)} {'continuous' if pad.strip else 'along y'}"
        named.append(((places[-1], level), f"{text}, hooked" if along.shape.startswith("hooked") else text))
    return marks, named


def _dowels(pad: Pad) -> tuple[list[Mark], list[Callout]]:
    dowels, h, size = Dowels(pad), one(pad.thickness), one(pad.design.dowels.diameter)
    foot, top = h - one(dowels.room), h + one(dowels.lap())
    end, face = one(pad.sides[X]) / 2 - pad.case.concrete.cover, pad.column[X] / 2
    bars = [
        Bar((x, foot), (x, top), size, (Hook.standard(size, -1 if x < 0 else 1, end - abs(x) + size / 2), None))
        for x in sorted({round(x, 6) for x, _ in _dowel_places(pad)})
    ]
    marks: list[Mark] = [*(bar.shape for bar in bars), Dimension((-face, h), (-face, top), 16, SIZE, "lap")]
    return marks, [((bars[-1].end[0], (h + top) / 2), bars[-1].callout(f"{pad.design.dowels.name.item()} dowels"))]


def section(slab: Slab, runs: Sequence[BarRun]) -> Sketch:
    pad, material = slab.pad, slab.pad.case.column.material
    half, h, depth, face = one(pad.sides[X]) / 2, one(pad.thickness), one(pad.depth), pad.column[X] / 2
    by_name = {run.name: run for run in runs if one(run.weight)}
    lap = one(Dowels(pad).lap()) if "dowels" in by_name else 0.0
    edge, head, floor = 1.15 * half, max(depth, h + lap) + half / 4, -half / 8
    marks: list[Mark] = [
        box(-edge, floor, edge, depth, "soil", report_only=True),
        *(Shape([(side * face, depth), (side * edge, depth)], "soil", closed=False) for side in (-1, 1)),
        box(-half, 0, half, h, "concrete"),
        box(-face, h, face, head, COLUMN_STYLES[material]),
        Dimension((-half, floor), (half, floor), -14, label="width"),
        Dimension((-edge, 0), (-edge, h), 14, SIZE),
        Dimension((-face, head), (face, head), 14, SIZE),
    ]
    if depth > h:
        marks.append(Dimension((-edge, 0), (-edge, depth), 38, label="depth"))
    named: list[Callout] = []
    if material != "concrete":
        named.append(((face, 0.9 * head), "masonry" if material == "masonry" else "loaded width, under steel"))
    parts = [_mat(slab, by_name, top) for top in (False, True)]
    for drawn, texts in [*parts, _dowels(pad)] if lap else parts:
        marks += drawn
        named += texts
    return Sketch("Section", [*marks, *callouts(named, edge, max(2.5 * half, head - floor))])


def plan(slab: Slab) -> Sketch:
    pad, cover = slab.pad, slab.concrete.cover
    (x, y), (cx, cy) = (one(side) / 2 for side in pad.sides), (side / 2 for side in pad.column)
    rows, columns = _places(slab, X), _places(slab, Y)
    marks: list[Mark] = [box(-x, -y, x, y, "concrete")]
    marks += [Bar((cover - x, at), (x - cover, at), one(slab.layer(X).diameter)).shape for at in rows]
    marks += [Bar((at, cover - y), (at, y - cover), one(slab.layer(Y).diameter)).shape for at in columns]
    marks.append(box(-cx, -cy, cx, cy, COLUMN_STYLES[pad.case.column.material]))
    if hasattr(pad.design, "dowels"):
        marks += [Circle(place, one(pad.design.dowels.diameter), "bar") for place in _dowel_places(pad)]
    reach = one(slab.layer(X).d) / 2
    if cx + reach < x and cy + reach < y:  # the perimeter of punching
        marks.append(box(-cx - reach, -cy - reach, cx + reach, cy + reach, "hidden", report_only=True))
    marks += [
        Dimension((-x, -y), (x, -y), -14, label="width, x"),
        Dimension((-x, -y), (-x, y), 14, label="length, y"),
        Label((x - cover, rows[len(rows) // 2]), _bars_name(slab, X, False), 40, 10),
        Label((columns[len(columns) // 2], y - cover), _bars_name(slab, Y, False), 10, 44),
    ]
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
