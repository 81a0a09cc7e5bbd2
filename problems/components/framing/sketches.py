"""A member's elevation and cross-section, to scale."""

from collections.abc import Iterator, Sequence

import numpy as np

from optimizer.model.space import Rows
from optimizer.units import ANGLE, FORCE, LINE_LOAD, MOMENT, SIZE
from problems.components.framing.analysis import Analysis, Bearing
from problems.components.framing.member import Member
from problems.components.steel import outline
from problems.framework.figures import Arrow, Circle, Dimension, Label, Mark, Point, Shape, Sketch, Style, box
from problems.framework.problem import one
from problems.mechanics.beams import SpanLoad

MAX_LABELS = 6  # of loads
STEPS_IN_LENGTH = 50  # a step sets the size of the symbols


def plies(section: Rows, center: float, top: float) -> list[Mark]:
    """A timber section, with a rectangle for each ply."""
    faces = center + one(section.bf) * np.linspace(-0.5, 0.5, int(one(section.plies)) + 1)
    return [box(left, top - one(section.d), left + one(section.ply), top, "timber") for left in faces[:-1].tolist()]


def _steel(section: Rows) -> list[Mark]:
    if section.is_i.item():
        return [Shape(list(outline(section)), "steel")]
    turn = np.linspace(0, 2 * np.pi, 61)
    ring = np.column_stack([np.sin(turn), np.cos(turn)])
    if section.is_rect.item():
        ring = np.array([(0, 1), (1, 1), (1, -1), (-1, -1), (-1, 1), (0, 1)])
    outside = np.array([one(section.bf), one(section.d)]) / 2
    return [Shape(np.vstack([ring * outside, ring[::-1] * (outside - one(section.tw))]).tolist(), "steel")]


def description(section: Rows) -> str:
    """The section's name, and timber's grade."""
    name = section.name.item()
    if not section.is_timber.item():
        return str(name)
    return f"{name.removesuffix(f' {section.family.item()}')} {section.callout.item()}"


def cross_section(section: Rows) -> Sketch:
    d, b = one(section.d), one(section.bf)
    marks = _steel(section) if section.is_steel.item() else plies(section, 0, d / 2)
    marks += [
        Dimension((-b / 2, -d / 2), (b / 2, -d / 2), -16, SIZE),
        Dimension((-b / 2, -d / 2), (-b / 2, d / 2), 16, SIZE),
        Shape([(-b / 2, 0), (b / 2 + 1.3 * d, 0)], "hidden", closed=False),
        Label((b / 2 + 1.3 * d, 0), "x", 4, 0),
        Label((0, d / 2), description(section), 0, 12),
    ]
    return Sketch("Section", marks)


def _point(member: Member, at: float, above: float = 0.0) -> Point:
    """The point at some height above the top edge, at a distance along the member."""
    return member.in_plan(at), at * np.sin(member.slope) + above


def elevation(analysis: Analysis, section: Rows, bearings: Sequence[Bearing], width: float = 1.0) -> Sketch:
    """The member between the centers of its end supports, with plumb ends. `width` multiplies the loads."""
    member = analysis.member
    step, depth = member.length / STEPS_IN_LENGTH, one(section.d) / np.cos(member.slope)
    style: Style = "steel" if section.is_steel.item() else "timber"
    corners = (0, -depth), (member.length, -depth), (member.length, 0), (0, 0)
    marks: list[Mark] = [Shape([_point(member, *corner) for corner in corners], style)]
    marks += _supports(member, bearings, depth, step)
    marks += _dimensions(member, -depth - step)
    marks.append(_name(member, section, depth))
    for edge, level in zip(analysis.edges.values(), (0, -depth), strict=True):
        braced = {segment.start for segment in edge.segments} - {part.start for part in member.parts}
        marks += [Circle(_point(member, at, level), step / 2, "line") for at in sorted(braced)]
    return Sketch("Elevation", [*marks, *_load_marks(analysis, step, width)])


def _name(member: Member, section: Rows, depth: float) -> Label:
    """The section and any slope, under the middle of the longest span."""
    span = max(member.spans, key=lambda span: span.length)
    at = _point(member, (span.start + span.end) / 2, -depth)
    if not member.slope:
        return Label(at, description(section), 0, -9)
    pitch = f"{12 * np.tan(member.slope):.3g}:12 ({ANGLE.show(member.slope, member.system, 3)})"
    return Label(at, f"{description(section)} at {pitch}", 8, -9)


def _supports(member: Member, bearings: Sequence[Bearing], depth: float, step: float) -> Iterator[Mark]:
    """A wall at each fixed end, and a block as long as the bearing under each other support."""
    for at in member.beam.fixed:
        x, y = _point(member, at)
        yield box(x, y - depth - step, x + (step if at else -step), y + step, "concrete")
    for bearing in bearings:
        if bearing.support is not None:
            x, y = _point(member, bearing.at, -depth)
            yield box(x - bearing.length / 2, y - step, x + bearing.length / 2, y, "line")


def _dimensions(member: Member, level: float) -> Iterator[Mark]:
    for part in member.parts:
        yield Dimension((member.in_plan(part.start), level), (member.in_plan(part.end), level), -20)
    run, rise = _point(member, member.length)
    if len(member.parts) > 1:
        yield Dimension((0, level), (run, level), -40)
    if member.slope:
        yield Dimension((run, 0), (run, rise), -24, label="rise")
        for at in member.beam.supports:
            yield Shape([(member.in_plan(at), level), _point(member, at, level)], "hidden", closed=False)


def _amount(load: SpanLoad, member: Member) -> str:
    if load.couple:
        return MOMENT.show(load.couple, member.system)
    if load.is_point:
        return FORCE.show(load.amount, member.system)
    last = LINE_LOAD.show(load.at(load.end), member.system)
    return f"{LINE_LOAD.show(load.amount, member.system).split()[0]} to {last}" if load.gradient else last


def _load_marks(analysis: Analysis, step: float, width: float) -> Iterator[Mark]:
    """The stated loads, those on one stretch together, stacked from the longest."""
    member = analysis.member
    groups: dict[tuple[float, float, bool], dict[str, SpanLoad]] = {}
    for kind, loads in analysis.loads.items():
        for load in loads:
            own = groups.setdefault((load.start, load.end, bool(load.couple)), {})
            own[kind] = own[kind].plus(load) if kind in own else load
    level, labeled = 0.3 * step, len(groups) <= MAX_LABELS
    for (start, end, is_couple), own in sorted(groups.items(), key=lambda item: item[0][0] - item[0][1]):
        top = level + (1.2 if labeled or end > start else 3.2) * step
        if end > start:
            yield Shape([_point(member, start, top), _point(member, end, top)], "load", closed=False)
            places = np.linspace(start, end, 2 + int((end - start) / step / 3))
            yield from (Arrow(_point(member, at, top), _point(member, at, level)) for at in places)
        elif is_couple:
            yield Shape([_point(member, start), _point(member, start, top)], "load", closed=False)
            yield Arrow(_point(member, start, top), _point(member, start + 2 * step, top))
        else:
            yield Arrow(_point(member, start, top), _point(member, start))
        if labeled:
            text = ", ".join(f"{kind} {_amount(load.times(width), member)}" for kind, load in own.items())
            yield Label(_point(member, (start + end) / 2, top), text, -6 if member.slope else 0, 8)
            level = top + (1.6 + 5 * np.sin(member.slope)) * step  # a label on a slope reaches across others
    for kind, force in analysis.concentrated.items():
        tail = _point(member, 0.3 * member.length, level + 1.2 * step)
        yield Arrow(tail, _point(member, 0.3 * member.length, level))
        yield Label(tail, f"{kind} {FORCE.show(force * width, member.system)} anywhere", -6 if member.slope else 0, 8)
        level += 2.8 * step
