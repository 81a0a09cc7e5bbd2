"""A member's diagrams, table of reactions and values."""

import numpy as np

from optimizer.kinds import Array
from optimizer.units import FORCE, LENGTH, LINE_LOAD, MOMENT, SIZE
from problems.components.framing.analysis import Analysis, Forces
from problems.components.framing.envelope import Carried, Effect
from problems.components.framing.inputs import SPAN_LOADS
from problems.framework.figures import Column, Diagram, Panel, Table
from problems.framework.problem import Value, one


def _extremes(effect: Effect, carried: Carried) -> dict[str, Array]:
    values = effect.at(one(carried.weight)) * one(carried.width)
    return {"maximum": values.max(axis=0), "minimum": values.min(axis=0)}


def diagrams(forces: Forces, carried: Carried, deflected: Array | None, basis: str) -> Diagram:
    """The member's diagrams. `deflected` is the total deflection in each load case at each station."""
    analysis, weight = forces.analysis, one(carried.weight)
    x = analysis.stations
    loads = {
        name: sum(
            (np.where((load.start < x) & (x < load.end), load.at(x), 0) for load in analysis.loads.get(kind, [])), 0 * x
        )
        for name, kind in SPAN_LOADS.items()
    }
    loads["dead"] = loads["dead"] + weight
    panels = [
        Panel("Load", LINE_LOAD, {name: load * one(carried.width) for name, load in loads.items() if load.any()}),
        Panel("Shear", FORCE, _extremes(forces.shear, carried)),
        Panel("Moment", MOMENT, _extremes(forces.moment, carried)),
    ]
    if analysis.member.slope:
        panels.append(Panel("Axial compression", FORCE, _extremes(forces.axial, carried)))
    if deflected is not None:
        upward = -deflected
        panels.append(Panel("Deflection", SIZE, {"maximum": upward.max(axis=0), "minimum": upward.min(axis=0)}))
    note = (
        f"Loads are unfactored; point loads are on the elevation. Shear and moment are envelopes of the {basis}"
        " combinations, with sagging positive. Deflection is the total, positive upward."
    )
    axis = "Along the slope, from the left end" if analysis.member.slope else "From the left end"
    return Diagram("Diagrams", axis, x, [panel for panel in panels if panel.curves], note=note)


def _reactions_by_type(analysis: Analysis, carried: Carried) -> dict[str, Array]:
    """Unfactored reactions, with every span loaded and no concentrated load."""
    by_set = analysis.vertical_reactions * one(carried.width)
    by_type = {"D": by_set[-1] * one(carried.weight)}
    for own, values in zip(analysis.sets, by_set[:-1], strict=True):
        if own.moved_to is None:
            by_type[own.kind] = by_type.get(own.kind, 0) + values
    return by_type


def combined_reactions(forces: Forces, carried: Carried, basis: str) -> Table:
    columns = _extremes(forces.reactions, carried)
    member = forces.analysis.member
    rows = np.round(np.column_stack([member.in_plan(np.array(member.beam.supports)), *columns.values()]), 6).tolist()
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
