"""A member's elevation, section, diagrams and reactions."""

from collections.abc import Iterator

import numpy as np

from optimizer.kinds import Array
from optimizer.model.space import Rows
from optimizer.units import FORCE, LENGTH, LINE_LOAD, MOMENT, SIZE
from problems.components.framing.analysis import Analysis, Forces
from problems.components.framing.envelope import Carried, Effect
from problems.components.framing.inputs import SPAN_LOADS
from problems.components.steel import outline
from problems.framework.figures import (
    Arrow,
    Circle,
    Column,
    Diagram,
    Dimension,
    Label,
    Mark,
    Panel,
    Shape,
    Sketch,
    Style,
    Table,
    box,
)
from problems.framework.problem import Value, one

MAX_LABELS = 6


def cross_section(section: Rows) -> Sketch:
    d, b = one(section.d), one(section.bf)
    marks: list[Mark] = [box(-b / 2, -d / 2, b / 2, d / 2, "timber")]
    if section.is_i.item():
        marks = [Shape(list(outline(section)), "steel")]
    elif section.is_steel.item():
        turn = np.linspace(0, 2 * np.pi, 61)
        ring = np.column_stack([np.sin(turn), np.cos(turn)])
        if section.is_rect.item():
            ring = np.array([(0, 1), (1, 1), (1, -1), (-1, -1), (-1, 1), (0, 1)])
        outside = np.array([b, d]) / 2
        marks = [Shape(np.vstack([ring * outside, ring[::-1] * (outside - one(section.tw))]).tolist(), "steel")]
    marks += [
        Dimension((-b / 2, -d / 2), (b / 2, -d / 2), -16, SIZE),
        Dimension((-b / 2, -d / 2), (-b / 2, d / 2), 16, SIZE),
        Shape([(-b / 2, 0), (b / 2 + 1.3 * d, 0)], "hidden", closed=False),
        Label((b / 2 + 1.3 * d, 0), "x", 4, 0),
        Label((0, d / 2), section.name.item(), 0, 12),
    ]
    return Sketch("Section", marks)


def elevation(analysis: Analysis, depth: float, style: Style, width: float = 1.0) -> Sketch:
    member = analysis.member
    step = member.length / 50
    marks: list[Mark] = [box(0, -depth, member.length, 0, style)]
    for at in member.beam.supports:
        if at in member.beam.fixed:
            marks.append(box(at, -depth - step, at + (step if at else -step), step, "concrete"))
        else:
            marks.append(Shape([(at, -depth), (at - step / 2, -depth - step), (at + step / 2, -depth - step)], "line"))
    marks += [Dimension((part.start, -depth - step), (part.end, -depth - step), -14) for part in member.parts]
    for edge, level in zip(analysis.edges.values(), (0, -depth), strict=True):
        braced = {segment.start for segment in edge.segments} - {part.start for part in member.parts}
        marks += [Circle((at, level), step / 2, "bar") for at in sorted(braced)]
    return Sketch("Elevation", [*marks, *_load_marks(analysis, step, width)])


def _load_marks(analysis: Analysis, step: float, width: float) -> Iterator[Mark]:
    groups: dict[tuple[float, float], dict[str, float]] = {}
    for kind, loads in analysis.loads.items():
        for load in loads:
            amounts = groups.setdefault((load.start, load.end), {})
            amounts[kind] = amounts.get(kind, 0) + load.amount * width
    level, labelled = 0.3 * step, len(groups) <= MAX_LABELS
    for (start, end), amounts in sorted(groups.items(), key=lambda item: item[0][0] - item[0][1]):
        unit = LINE_LOAD if end > start else FORCE
        text = ", ".join(f"{kind} {unit.show(amount, analysis.member.system)}" for kind, amount in amounts.items())
        top = level + 1.2 * step
        if end > start:
            yield Shape([(start, top), (end, top)], "load", closed=False)
            yield from (Arrow((x, top), (x, level)) for x in np.linspace(start, end, 2 + int((end - start) / step / 3)))
        else:
            yield Arrow((start, top + (0 if labelled else 2 * step)), (start, 0))
        if labelled:
            yield Label(((start + end) / 2, top), text, 0, 8)
            level = top + 1.6 * step


def _extremes(effect: Effect, carried: Carried) -> dict[str, Array]:
    values = effect.at(one(carried.weight)) * one(carried.width)
    return {"maximum": values.max(axis=0), "minimum": values.min(axis=0)}


def diagrams(forces: Forces, carried: Carried, deflected: Array | None, basis: str) -> Diagram:
    """The member's diagrams. `deflected` is the total deflection in each load case at each station."""
    analysis, weight = forces.analysis, one(carried.weight)
    x = analysis.stations
    loads = {
        name: sum((load.amount * ((load.start < x) & (x < load.end)) for load in analysis.loads.get(kind, [])), 0 * x)
        for name, kind in SPAN_LOADS.items()
    }
    loads["dead"] = loads["dead"] + weight
    panels = [
        Panel("Load", LINE_LOAD, {name: load * one(carried.width) for name, load in loads.items() if load.any()}),
        Panel("Shear", FORCE, _extremes(forces.shear, carried)),
        Panel("Moment", MOMENT, _extremes(forces.moment, carried)),
    ]
    if deflected is not None:
        upward = -deflected
        panels.append(Panel("Deflection", SIZE, {"maximum": upward.max(axis=0), "minimum": upward.min(axis=0)}))
    note = (
        f"Loads are unfactored; point loads are on the elevation. Shear and moment are envelopes of the {basis}"
        " combinations, with sagging positive. Deflection is the total, positive upward."
    )
    return Diagram("Diagrams", "From the left end", x, [panel for panel in panels if panel.curves], note=note)


def _reactions_by_type(analysis: Analysis, carried: Carried) -> dict[str, Array]:
    """A table of unfactored reactions, with every span loaded."""
    by_set = analysis.response.reactions * one(carried.width)
    by_type = {"D": by_set[-1] * one(carried.weight)}
    for own, values in zip(analysis.sets, by_set[:-1], strict=True):
        by_type[own.kind] = by_type.get(own.kind, 0) + values
    return by_type


def combined_reactions(forces: Forces, carried: Carried, basis: str) -> Table:
    columns = _extremes(forces.reactions, carried)
    rows = np.round(np.column_stack([forces.analysis.member.beam.supports, *columns.values()]), 6).tolist()
    headings = [Column("Support at", LENGTH), *(Column(name.title(), FORCE) for name in columns)]
    return Table(f"Combined reactions, {basis}", headings, rows, "Over the combinations and patterns.")


def force_values(forces: Forces, carried: Carried) -> dict[str, Value]:
    moments, shears, supports = (
        np.array([*_extremes(effect, carried).values()]) for effect in (forces.moment, forces.shear, forces.reactions)
    )
    by_type = _reactions_by_type(forces.analysis, carried)
    totals = {name: by_type[kind].sum() for name, kind in SPAN_LOADS.items() if kind in by_type}
    return {
        "max_moment": Value(np.abs(moments).max(), MOMENT),
        "max_shear": Value(np.abs(shears).max(), FORCE),
        "max_reaction": Value(supports.max(), FORCE),
        "min_reaction": Value(supports.min(), FORCE),
        **{f"total_{name}_reaction": Value(total, FORCE) for name, total in totals.items()},
    }
