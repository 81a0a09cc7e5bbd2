"""A mount's sketches and tables."""

import math
from collections.abc import Iterator

import numpy as np

from optimizer.model.space import Design, Rows
from optimizer.units import ANGLE, FORCE, LENGTH, MATERIAL_WEIGHT, MOMENT, PRESSURE, SIZE
from problems.components.shafts import drawings as pier_drawings
from problems.components.steel import outline
from problems.framework.figures import (
    Circle,
    Column,
    Dimension,
    Figure,
    Mark,
    Point,
    Shape,
    Sketch,
    Style,
    Table,
    box,
    callouts,
)
from problems.framework.problem import one
from problems.structures.solar_mount import pressures
from problems.structures.solar_mount.loads import load_cases
from problems.structures.solar_mount.mount import Mount

Row = list[float | str]


def _name(design: Design, member: str) -> str:
    return str(design[member].name.item())


def side_elevation(mount: Mount, design: Design) -> Sketch:
    """Draw the mount at the steepest tilt, with the high edge to the right."""
    statics, shaft, tilt = mount.statics, mount.shaft(design), mount.case.array.tilt[-1]
    h, half, arm, depth = statics.height, statics.slope / 2, statics.span / 2, one(shaft.depth)
    cos, sin = math.cos(tilt), math.sin(tilt)

    def point(along: float, above: float = 0.0) -> Point:
        return along * cos - above * sin, h + along * sin + above * cos

    def bar(start: float, end: float, below: float, above: float, style: Style) -> Shape:
        return Shape([point(start, below), point(end, below), point(end, above), point(start, above)], style)

    pole, beam = one(design.pole.d) / 2, one(design.beam.bf) / 2
    rail = one(design.rail.d)
    under_beam = -rail - one(design.beam.d)
    under_arm = under_beam - one(design.arm.d)
    side = max(half * cos, one(shaft.width)) + 12
    marks: list[Mark] = [
        box(-side, -depth - 12, side, 0, "soil"),
        *pier_drawings.pier_marks(shaft),
        box(-pole, 0, pole, h - rail, "steel"),
        bar(-arm - beam, arm + beam, under_arm, under_beam, "steel"),
        *(bar(at - beam, at + beam, under_beam, -rail, "steel") for at in (-arm, arm)),
        bar(-half, half, -rail, 0, "steel"),
        bar(-half, half, 0, 1.5, "panel"),
    ]
    if one(design.poles) == 1:
        marks.append(Circle(point(0, (under_arm + under_beam) / 2), one(design.cross_tube.d), "line"))
    marks += [
        Dimension(point(-half), point(half), 22, label=f"at {ANGLE.show(tilt, 'us')},"),
        Dimension((-side, 0), (-side, h), 18, label="to the center"),
        Dimension((-side, -depth), (-side, 0), 18, label="depth"),
        Dimension((-one(shaft.width) / 2, -depth), (one(shaft.width) / 2, -depth), -30, SIZE),
    ]
    tips = {
        "pole": (pole, 0.3 * h),
        "arm": point(arm / 2, under_arm),
        "beam": point(arm + beam, (under_beam - rail) / 2),
    }
    tips["rail"] = point(0.95 * half, -rail)
    if one(design.poles) == 1:
        tips["cross_tube"] = point(0, under_arm)
    named = [(tip, f"{member.replace('_', ' ')} {_name(design, member)}") for member, tip in tips.items()]
    size = max(2 * side, depth + h + half * sin)
    return Sketch("Side elevation", [*marks, *callouts([*named, *pier_drawings.cage_callouts(shaft)], side, size)])


def _pole_in_plan(pole: Rows, at: float) -> Mark:
    if pole.is_round.item():
        return Circle((at, 0), one(pole.d), "steel")
    return Shape([(at + x, y) for x, y in outline(pole)], "steel")


def plan(mount: Mount, design: Design) -> Sketch:
    """Draw the frame, square to the array."""
    array, statics = mount.case.array, mount.statics
    x, y, arm = array.width / 2, statics.slope / 2, statics.span / 2
    count, spacing, single = max(int(one(design.poles)), 2), one(design.pole_spacing), one(design.poles) == 1
    arms = spacing * (np.arange(count) - (count - 1) / 2)
    beam, strut, tube = (one(design[member].bf) / 2 for member in ("beam", "arm", "cross_tube"))
    marks: list[Mark] = [box(-x, -y, x, y, "hidden")]
    marks += [Shape([(at, -y), (at, y)], "line", False) for at in pressures.rail_places(array.width, array.columns)]
    marks += [box(-x, at - beam, x, at + beam, "steel") for at in (-arm, arm)]
    marks += [box(at - strut, -arm, at + strut, arm, "steel") for at in arms]
    marks += [box(arms[0], -tube, arms[1], tube, "steel")] * single
    marks += [_pole_in_plan(design.pole, at) for at in ([0.0] if single else arms)]
    marks += [
        Dimension((-x, y), (x, y), 18),
        Dimension((arms[0], -y), (arms[1], -y), -18),
        Dimension((x, -arm), (x, arm), -18),
    ]
    return Sketch("Frame, square to the array", marks)


def pressure_table(mount: Mount, gust: float) -> Table:
    case, rows = mount.case, list[Row]()
    for tilt in case.array.tilt:
        for load in load_cases(case, tilt, gust):
            normal = np.broadcast_to(load.normal, (2, mount.statics.rails))
            means = [*normal.mean(axis=1), *normal.mean(axis=0)[[0, -1]], np.mean(load.downslope)]
            means += [load.overhang, abs(load.forward_drag) + load.side_drag]
            if load.kind != "E":
                rows.append(
                    [tilt, f"{load.kind}({load.name})".removesuffix("()"), *(round(float(m), 9) for m in means)]
                )
    places = "Lower half", "Upper half", "Left rail", "Right rail", "Down the slope", "Overhangs, extra", "On the frame"
    note = (
        "Wind and snow, unfactored, on the array's own area. The first four are square to it, toward the glass."
        " Cladding pressures act on the rails alone. The pressure on the frame is level, and is for a Cf of 1."
    )
    return Table(
        "Pressures", [Column("Tilt", ANGLE), Column("Case"), *(Column(p, PRESSURE) for p in places)], rows, note
    )


def reaction_tables(mount: Mount, design: Design) -> Iterator[Table]:
    several = one(design.poles) > 1
    for basis, head in zip(("allowable stress", "strength"), mount.heads(design), strict=True):
        forces = [("Maximum down", FORCE, head.max_axial), ("Minimum down", FORCE, head.min_axial)]
        forces = forces if several else [("Down", FORCE, head.max_axial)]
        forces += [("Shear", FORCE, head.shear), ("Moment", MOMENT, head.moment)]
        forces += [] if several else [("Torsion", MOMENT, head.torsion)]
        table = np.column_stack([force for *_, force in forces]).round(3).tolist()
        rows: list[Row] = [[name, *row] for name, row in zip(head.names, table, strict=True)]
        columns = [Column("Combination"), *(Column(title, unit) for title, unit, _ in forces)]
        note = "At the ground, for one pole. Shear and moment are resultants; a mirror image is not listed again."
        yield Table(f"Reactions: {basis} combinations", columns, rows, note)


def member_table(mount: Mount, design: Design) -> Table:
    at, rows = mount.layout(design), list[Row]()
    checks = [check for stage in mount.stages() for check in stage(design) if check.kind != "detailing"]

    def worst(part: str) -> Row:
        check = max((c for c in checks if c.id.startswith(part)), key=lambda c: one(c.envelope(1)))
        return [one(check.envelope(1)), check.id.removeprefix(f"{part}_").replace("_", " ")]

    for member, weight in zip(mount.members, mount.build(design, at), strict=False):
        if count := one(member.count[at]):
            pieces = count, one(member.length[at]), one(weight)
            rows.append([member.name.replace("_", " "), _name(design, member.name), *pieces, *worst(member.name)])
    size = f"{SIZE.show(one(design.pier_width), mount.case.system)} {_name(design, 'pier_shape')}"
    rows.append(["pier", size, one(design.poles), one(design.pier_depth), "", *worst("pier")])
    columns = [Column("Member"), Column("Section"), Column("Number"), Column("Length", LENGTH)]
    columns += [Column("Weight of all", MATERIAL_WEIGHT), Column("Ratio"), Column("Governed by")]
    return Table("Bill of materials, and ratios by member", columns, rows)


def figures(mount: Mount, design: Design) -> Iterator[Figure]:
    shaft = mount.shaft(design)
    yield side_elevation(mount, design)
    yield plan(mount, design)
    yield pier_drawings.section(shaft, "Pier")
    yield member_table(mount, design)
    yield pier_drawings.bar_list(shaft, "Bar list, for one pier")
    yield pressure_table(mount, one(mount.frame(design).gust))
    yield from reaction_tables(mount, design)
