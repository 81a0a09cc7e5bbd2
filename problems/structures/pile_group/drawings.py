"""The cap in plan and section, the piles in the ground, and the loads on them."""

from collections.abc import Iterator

import numpy as np

from optimizer.kinds import Array
from optimizer.units import FORCE, INCH, MOMENT, SIZE, figure
from problems.codes.aci318.development import hook_extension
from problems.components.piles import drawings as single
from problems.components.piles.lateral import LateralLoad
from problems.framework.figures import Circle, Column, Dimension, Figure, Label, Mark, Shape, Sketch, Table, box
from problems.framework.problem import one
from problems.structures.pile_group.analysis import Analysis
from problems.structures.pile_group.bolts import bolt_places
from problems.structures.pile_group.cap_bars import mat, mat_bars
from problems.structures.pile_group.dowels import TIE_COVER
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
    section = group.section
    d, bf, tf, tw = (one(size) / 2 for size in (section.d, section.bf, 3 * section.tf, 2 * section.tw))
    if section.is_round.item():
        return Circle((x, y), 2 * d, "steel")
    if not section.is_i.item():
        return box(x - d, y - d, x + d, y + d, "steel")
    half = [(d, bf), (d - tf, bf), (d - tf, tw), (tf - d, tw), (tf - d, bf), (-d, bf)]
    order = 1 if group.case.pile.bending_axis == "strong" else -1
    outline = [(side * u, side * v)[::order] for side in (1, -1) for u, v in half]
    return Shape([(x + u, y + v) for u, v in outline], "steel")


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
        marks.append(box(-cx - d / 2, -cy - d / 2, cx + d / 2, cy + d / 2, "hidden"))
    if case.anchors:
        marks += [Circle((u, v), case.anchors.diameter, "panel") for u, v in bolt_places(case.anchors).T]
    marks += [Dimension((-x, -y), (x, -y), -14, label="x"), Dimension((-x, -y), (-x, y), 14, label="y")]
    marks.append(Dimension((reach_x, y), (x, y), 12, SIZE))
    if reach_x:
        marks.append(Dimension((-reach_x, y), (one(group.spacing[X]) - reach_x, y), 12))
    if reach_y:
        marks.append(Dimension((x, -reach_y), (x, one(group.spacing[Y]) - reach_y), -12))
    return Sketch(f"Plan: {one(group.count):.0f} piles, {group.section.name.item()}", marks)


def _mat_marks(group: Group, top: bool, level: float) -> Iterator[Mark]:
    across, along = (mat_bars(group, axis, top) for axis in AXES)
    if not one(across.diameter):
        return
    end, inward = one(group.sides[X]) / 2 - group.case.concrete.cover, -1 if top else 1
    bent = level + inward * min(one(hook_extension(across.diameter)), one(group.d) / 2.5)
    yield Shape([(-end, bent), (-end, level), (end, level), (end, bent)], "bar", False)
    size, count = one(along.diameter), round(one(mat(group, Y, top).area / along.bar_area))
    yield from (
        Circle((x, level + inward * 1.2 * size), size, "bar") for x in np.linspace(size - end, end - size, count)
    )
    names = across.name.item(), along.name.item()
    text = f"{names[X]} each way" if names[X] == names[Y] else f"{names[X]} along x, {names[Y]} along y"
    yield Label((end, level), text, 16, -6 * inward)


def _dowel_marks(analysis: Analysis, top: float) -> Iterator[Mark]:
    group, bars = analysis.group, analysis.group.design.dowels
    at, foot = group.case.column.width / 2 - TIE_COVER, one(group.design.thickness - analysis.joint.room)
    for side in (-1, 1):
        toe = side * (at - min(one(hook_extension(bars.diameter)), 0.9 * at))
        yield Shape([(side * at, top), (side * at, foot), (toe, foot)], "bar", False)
    bundled = ", bundled" if one(analysis.joint.bundle) > 1 else ""
    yield Label((at, top), f"{bars.name.item()} dowels{bundled}", 18, 6)


def section(analysis: Analysis) -> Sketch:
    group, anchorage = analysis.group, analysis.anchorage
    case, design = group.case, group.design
    half, h, embedded = one(group.sides[X]) / 2, one(design.thickness), one(group.embedment)
    face, rise, pile = case.column.width / 2, max(half / 4, 14 * INCH), one(group.section.width) / 2
    low, high = embedded + case.concrete.cover, h - case.concrete.top_cover
    xs = np.unique(pile_places(group)[X])
    marks: list[Mark] = [
        box(-half, 0, half, h, "concrete"),
        box(-face, h, face, h + rise, "concrete" if case.has_dowels else "line"),
    ]
    marks += [box(x - pile, -rise, x + pile, embedded, "steel") for x in xs]
    callouts = []
    if spacing := one(design.stirrups.spacing):
        legs = np.arange(case.concrete.cover + spacing / 2 - half, half - case.concrete.cover, spacing)
        marks += [Shape([(x, low), (x, high)], "hidden", False) for x in legs]
        callouts.append(
            Label((legs[-1] if len(legs) else 0, h / 2), f"{design.stirrups.name.item()} legs each way", 26, 0)
        )
    if one(design.tension_bars.count):
        for x, side in ((x, side) for x in xs for side in (-1, 1)):
            at, top = x + side * 0.7 * pile, high - 3 * INCH
            marks.append(Shape([(at, -rise / 2), (at, top), (at + side * pile, top)], "bar", False))
        callouts.append(
            Label((xs[-1] + 0.7 * pile, -rise / 3), f"{design.tension_bars.name.item()} in each pile", 30, -14)
        )
    if anchorage:
        bolts, foot = anchorage.anchors, h - one(anchorage.embedment)
        x, head = bolts.extent[X] / 2, bolts.head_size / 2
        for at in (-x, x):
            marks.append(Shape([(at, h + rise / 2), (at, foot), (at - head, foot), (at + head, foot)], "steel", False))
        callouts.append(
            Label((x, h + rise / 2), f"{bolts.count} bolts, {SIZE.show(bolts.diameter, case.system)}", 18, 14)
        )
        if one(design.anchor_bars.count):
            offset, spread = one(anchorage.offset), one(anchorage.spread)
            legs = offset + np.arange(-spread, spread + 1e-6, 6 * one(design.anchor_bars.diameter))
            legs = x + (np.r_[legs, -legs] if anchorage.on_both_sides.item() else legs)
            marks += [Shape([(at, low), (at, high)], "bar", False) for at in (*legs, *-legs)]
            callouts.append(Label((-legs.max(), high), f"{design.anchor_bars.name.item()} a bolt", -10, 20))
    if case.has_dowels:
        marks += _dowel_marks(analysis, h + 0.9 * rise)
    marks += [*_mat_marks(group, False, low), *_mat_marks(group, True, high), *callouts]
    marks += [Dimension((-half, 0), (-half, h), 14, SIZE), Dimension((-face, h + rise), (face, h + rise), 12, SIZE)]
    return Sketch("Section along x", marks)


def elevation(group: Group) -> Sketch:
    half, tip, head = one(group.sides[X]) / 2, one(group.design.tip_depth), group.head
    wide = max(1.3 * half, tip / 6)
    marks = single.profile_marks(group.piles, wide, 1.08 * tip)
    for x in np.unique(pile_places(group)[X]):
        marks += single.pile_marks(group.section, x, head, tip)
    marks.append(box(-half, -head, half, one(group.design.thickness) - head, "concrete"))
    marks.append(Dimension((-wide, -tip), (-wide, 0), 14, label="tip depth"))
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
