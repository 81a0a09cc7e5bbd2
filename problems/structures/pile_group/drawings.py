"""The cap in plan and section, the piles in the ground, and the loads on them."""

from collections.abc import Iterator

import numpy as np

from optimizer.kinds import Array
from optimizer.units import FORCE, MOMENT, SIZE, figure
from problems.components.piles import drawings as single
from problems.components.piles.lateral import LateralLoad
from problems.components.steel import outline
from problems.framework.figures import (
    Circle,
    Column,
    Dimension,
    Figure,
    Label,
    Mark,
    Shape,
    Sketch,
    Table,
    box,
    callouts,
)
from problems.framework.problem import one
from problems.structures.pile_group.analysis import Analysis
from problems.structures.pile_group.bar_marks import BarMarks, mat_in_plan
from problems.structures.pile_group.bolts import bolt_places
from problems.structures.pile_group.group import Group, Reactions
from problems.structures.pile_group.layouts import Layout
from problems.structures.pile_group.loads import AXES, X, Y
from problems.structures.pile_group.sway import multipliers, row_counts


def pile_places(group: Group) -> list[Array]:
    layout = group.design.layout
    along_x, along_y = (round(one(along)) for along in group.along)
    places = Layout(along_x, along_y, bool(one(layout.ring)), bool(one(layout.center))).places()
    return [places[axis] * one(group.spacing[axis]) for axis in AXES]


def _pile_in_plan(group: Group, x: float, y: float) -> Mark:
    section, style = group.section, single.pile_style(group.section)
    if section.is_round.item():
        return Circle((x, y), one(section.d), style)
    order = -1 if group.case.pile.bending_axis == "strong" else 1
    return Shape([(x + u, y + v) for u, v in (point[::order] for point in outline(section))], style)


def plan(group: Group) -> Sketch:
    case, (x, y), d = group.case, (one(side) / 2 for side in group.sides), one(group.d)
    (cx, cy), (reach_x, reach_y) = (size / 2 for size in group.column), map(one, group.reach)
    marks: list[Mark] = [box(-x, -y, x, y, "concrete")]
    marks += [_pile_in_plan(group, *place) for place in zip(*pile_places(group), strict=True)]
    if case.column.shape == "round":
        marks.append(Circle((0, 0), case.column.width, "line"))
    else:
        marks.append(box(-cx, -cy, cx, cy, "line"))
    if cx + d / 2 < x and cy + d / 2 < y:
        marks.append(box(-cx - d / 2, -cy - d / 2, cx + d / 2, cy + d / 2, "hidden", report_only=True))
    if case.anchors:
        marks += [Circle((u, v), case.anchors.diameter, "steel") for u, v in bolt_places(case.anchors).T]
        bx, by = (extent / 2 for extent in case.anchors.extent)
        marks.append(Dimension((-bx, max(by, cy)), (bx, max(by, cy)), 8, SIZE, "bolts"))
        if bx != by:
            marks.append(Dimension((-max(bx, cx), -by), (-max(bx, cx), by), 8, SIZE, "bolts"))
    marks += [Dimension((-x, -y), (x, -y), -14, label="x"), Dimension((-x, -y), (-x, y), 14, label="y")]
    marks += mat_in_plan(group)
    marks.append(Dimension((reach_x, y), (x, y), 12, SIZE))
    if reach_x:
        marks.append(Dimension((-reach_x, y), (one(group.spacing[X]) - reach_x, y), 12))
    if reach_y:
        marks.append(Dimension((x, -reach_y), (x, one(group.spacing[Y]) - reach_y), -12))
    return Sketch(f"Plan: {one(group.count):.0f} piles, {group.section.name.item()}", marks)


def section(analysis: Analysis) -> Sketch:
    group, case = analysis.group, analysis.group.case
    half, h, embedded = one(group.sides[X]) / 2, one(group.design.thickness), one(group.embedment)
    face, pile, xs = case.column.width / 2, one(group.section.width) / 2, np.unique(pile_places(group)[X])
    bars = BarMarks(analysis, xs)
    top, bottom = bars.highest + half / 8, min(bars.lowest, 0) - half / 8
    marks: list[Mark] = [
        box(-half, 0, half, h, "concrete"),
        box(-face, h, face, top, "concrete" if case.has_dowels else "hidden"),
        *(box(x - pile, bottom, x + pile, embedded, single.pile_style(group.section)) for x in xs),
        *bars.marks,
        Dimension((-half, 0), (-half, h), 36, SIZE),
        Dimension((-half, 0), (-half, embedded), 14, SIZE),
        Dimension((-face, top), (face, top), 12, SIZE),
        Dimension((-half, bottom), (half, bottom), -14, label="x"),
        *callouts(bars.named, 1.1 * half, max(2.1 * half, top - bottom)),
    ]
    return Sketch("Section along x", marks)


def elevation(group: Group) -> Sketch:
    half, tip, head = one(group.sides[X]) / 2, one(group.design.tip_depth), group.head
    wide = max(1.3 * half, tip / 6)
    marks = single.profile_marks(group.piles, wide, 1.08 * tip)
    for x in np.unique(pile_places(group)[X]):
        marks += single.pile_marks(group.section, x, head, tip)
    top = one(group.design.thickness) - head
    marks += [
        box(-half, -head, half, top, "concrete"),
        Dimension((-wide, -tip), (-wide, 0), 14, label="tip depth"),
        Dimension((-wide, -tip), (-wide, one(group.embedment) - head), 38, label="pile"),
        Label((0, max(top, 0)), single.pile_name(group.piles, group.section), 0, 12),
    ]
    return Sketch("Elevation", marks)


def load_table(service: Reactions, factored: Reactions) -> Table:
    columns = [Column("Case"), Column("N", FORCE), Column("Mx", MOMENT), Column("My", MOMENT), Column("V", FORCE)]
    columns += [Column("Maximum on a pile", FORCE), Column("Minimum", FORCE)]
    rows: list[list[float | str]] = []
    for kind, each in (("service", service), ("factored", factored)):
        actions = each.actions.axial, each.moments[Y], each.moments[X], np.hypot(*each.actions.shears)
        figures = np.column_stack([*actions, each.maximum, each.minimum]).tolist()
        rows += [
            [name if name.startswith(kind) else f"{kind}: {name}", *row]
            for name, row in zip(each.names, figures, strict=True)
        ]
    note = "At the cap's underside. A negative load on a pile is a pull."
    return Table("Loads on the piles", columns, rows, note)


def _row_table(group: Group) -> Table:
    rows: list[list[float | str]] = []
    for axis in AXES:
        pairs = zip(row_counts(group, axis), multipliers(group, axis), strict=True)
        cells = [f"{one(count):.0f} at {figure(one(value), 3)}" if one(count) else "–" for count, value in pairs]
        rows.append([f"Along {'xy'[axis]}", *cells])
    return Table(
        "Piles and p-multipliers by row", [*map(Column, ("Shear", "Front row", "Second row", "Later rows"))], rows
    )


def pile_figures(analysis: Analysis) -> Iterator[Figure]:
    group, service = analysis.group, analysis.service
    pile = group.piles, group.section, group.head, one(group.design.tip_depth)
    yield single.soil_table(group.piles)
    yield single.shaft_table(*pile)
    yield single.resistance_diagram(*pile)
    pushed = [(each, each.sways) for each in (service, analysis.factored) if each.cases.pushes]
    if not pushed:
        return
    yield _row_table(group)
    axis = max(AXES, key=lambda axis: np.max(pushed[0][1][axis].share * pushed[0][1][axis].deflection))
    loads = {}
    for each, sways in pushed:
        if np.any(sways[axis].share):
            at = np.argmax(sways[axis].share * sways[axis].deflection)
            # The table's shear is that of a pile with no axial load, at the group's sway.
            load = LateralLoad(sways[axis].head_shear[at], p_multiplier=multipliers(group, axis)[0])
            loads[f"{'service' if each is service else 'factored'}, front row along {'xy'[axis]}"] = load
    yield single.lateral_diagram(*pile, loads, analysis.setting.pushover.axes[axis])
