"""The checks of the piles themselves: where they stand, their strength, and their sway."""

from collections.abc import Iterable, Iterator

import numpy as np

from optimizer.kinds import Array
from optimizer.model.check import Check
from optimizer.units import FOOT, FORCE, INCH, LENGTH, MOMENT, RATIO, SIZE
from optimizer.worksheet.steps import given
from problems.codes.aci318.pile_caps import socket_strength
from problems.components.concrete.materials import allowing_metric
from problems.components.concrete.slabs import Demand
from problems.structures.pile_group.analysis import Analysis, Loaded
from problems.structures.pile_group.effects import AASHTO
from problems.structures.pile_group.group import Group, Reactions
from problems.structures.pile_group.loads import AXES, X, Y
from problems.structures.pile_group.sway import SWAYS, components, multipliers

CLOSEST = 2.5 * FOOT
PREFIX = "pile_"
TABLED_WIDTHS = 3  # the closest spacing in AASHTO's table of p-multipliers
UNSOLVED = "the piles are too short or too weak for the p-y analysis; use longer, larger or more piles"


def layout_checks(group: Group) -> Iterator[Check]:
    case, source = group.case, f"{AASHTO} 10.7.1.2"
    minimum = np.maximum(case.limits.spacing_ratio * group.nominal_width, CLOSEST)
    yield Check("pile_spacing", allowing_metric(minimum, group.closest), group.closest, SIZE, source, "detailing")
    clear = group.edge - group.nominal_width / 2
    yield Check("edge_distance", allowing_metric(case.limits.edge_clearance, clear), clear, SIZE, source, "detailing")
    source = f"{case.concrete.standard} {'13.4.2.1' if case.concrete.standard == 'ACI 318-14' else '13.4.6.1'}"
    yield Check("least_depth", allowing_metric(12 * INCH, group.d), group.d, SIZE, source, "detailing")
    overhang = np.maximum(*(group.reach[a] - group.column[a] / 2 for a in AXES))
    overhang = np.maximum(overhang, group.has_center * (group.to_corner - min(group.column) / 2))
    maximum, source = case.limits.overhang_ratio * group.design.thickness, "Stated limit (limits.overhang_ratio)"
    shares = (np.maximum(*group.along) > 2) | group.has_center  # symmetry alone settles the loads of a 2x2
    yield Check("rigid_cap", overhang, maximum, SIZE, source, "detailing", applies=shares)
    column = case.column.sizes
    for axis, (name, limit) in enumerate(
        {"width_limit": case.cap.max_width, "length_limit": case.cap.max_length}.items()
    ):
        yield Check("column_fit", column[axis], group.sides[axis], SIZE, "Geometry", "detailing")
        if limit:
            yield Check(name, group.sides[axis], limit, LENGTH, "Stated limit", "detailing")


def lateral_spacing_checks(analysis: Analysis) -> Iterator[Check]:
    group, setting = analysis.group, analysis.setting
    if (setting.service.pushes or setting.factored.pushes) and not group.case.method.p_multipliers:
        minimum = allowing_metric(TABLED_WIDTHS * group.nominal_width, group.closest)
        source = f"{AASHTO} Table 10.7.2.4-1 starts at 3 widths; for closer piles, give method.p_multipliers"
        yield Check("lateral_spacing", minimum, group.closest, SIZE, source, "detailing")


def row_checks(loaded: Loaded) -> Iterator[Check]:
    reason = "one row cannot take a moment across itself; use two rows"
    for axis in AXES:
        if loaded.cases.tips and (row := loaded.group.along[axis] == 1).any():
            moment = loaded.actions.moments[axis]
            yield Check(
                "single_row", moment, 0.0, MOMENT, "Statics", "stability", loaded.names, reason, row & (moment > 0)
            )


def _with_loads(checks: Iterable[Check], reactions: Reactions, minimum: bool) -> Iterator[Check]:
    """The checks, each with the distribution among its steps."""
    for check in checks:
        reactions.note(minimum)
        yield check


def _axial(loaded: Loaded) -> Iterator[tuple[bool, Array]]:
    """Whether it is the minimum, and the load on a pile."""
    yield False, loaded.reactions.maximum + loaded.cases.downdrag
    if loaded.cases.may_lift:
        yield True, loaded.reactions.minimum


def axial_checks(analysis: Analysis) -> Iterator[Check]:
    group, service, factored = analysis.group, analysis.service, analysis.factored
    pile = group.section, group.head, group.design.tip_depth
    for minimum, axial in _axial(factored):
        checks = group.piles.strength_checks(*pile, axial, factored.names, PREFIX)
        yield from _with_loads(checks, factored.reactions, minimum)
    for minimum, axial in _axial(service):
        checks = group.piles.service_checks(group.section, axial, service.names, PREFIX)
        yield from _with_loads(checks, service.reactions, minimum)


def _lateral_checks(loaded: Loaded) -> Iterator[Check]:
    group, names, shears = loaded.group, loaded.names, loaded.actions.shears
    for axis in (axis for axis in AXES if shears[axis].any()):
        sway, pushed = loaded.sways[axis], shears[axis] > 0
        source = f"The maximum shear within {SIZE.show(SWAYS[-1], group.case.system)} of sway, by p-y analysis"
        yield Check(
            "lateral_resistance", np.hypot(*shears) * pushed, sway.resistance, FORCE, source, "stability", names
        )
        needed, length = Demand(sway.fixity * pushed, names).checked, group.design.tip_depth - group.head
        source = "To the second zero of a long pile's deflection"
        yield Check("lateral_length", needed, length, LENGTH, source, "detailing", names)


def service_sway_checks(analysis: Analysis) -> Iterator[Check]:
    service, group, piles = analysis.service, analysis.group, analysis.group.piles
    if service.cases.pushes:
        for axis in AXES:
            for row, value in zip(("1", "2", "3+"), multipliers(group, axis), strict=True):
                given(f"Pm,{'xy'[axis]}{row}", value, RATIO, f"of that row; {AASHTO} Table 10.7.2.4-1, or as stated")
        source = f"{AASHTO} 10.7.2.4; stated limit"
        yield Check(
            "sway", analysis.sway(), group.case.limits.head_deflection, SIZE, source, "service", service.names, UNSOLVED
        )
        yield from _lateral_checks(service)
    if service.cases.may_lift and group.section.is_concrete.any():
        service.reactions.note(minimum=True)
        moment = service.if_solved(sum(components(service.sways, "moment")))
        yield from piles.cracking_checks(group.section, service.reactions.minimum, moment, service.names, PREFIX)


def bending_checks(factored: Loaded) -> Iterator[Check]:
    """The front row's moment is put with the greatest axial load, and with the least."""
    group, reactions, names = factored.group, factored.reactions, factored.names
    yield from _lateral_checks(factored)
    moments = [factored.if_solved(moment) for moment in components(factored.sways, "moment")]
    shears = [factored.if_solved(shear) for shear in components(factored.sways, "shear")]
    for minimum, axial in _axial(factored):
        pile = group.section, group.head, group.design.tip_depth, axial
        checks = group.piles.bending_checks(*pile, moments[X], shears[X], names, PREFIX, None, moments[Y], shears[Y])
        for check in _with_loads(checks, reactions, minimum):
            for axis in (axis for axis in AXES if np.any(moments[axis]) and check.id.endswith("combined")):
                given(f"Mu,{'xy'[axis]}", moments[axis], MOMENT, "in a front pile, from the shear along that axis")
            yield check
    if factored.cases.pushes:
        shear, moment = (np.hypot(*components(factored.sways, field)) for field in ("head_shear", "head_moment"))
        width = np.minimum(np.minimum(2.5 * group.section.width, group.closest), 2 * group.edge)
        capacity = socket_strength(group.case.concrete.fc, width, group.embedment, moment / np.maximum(shear, 1e-9))
        source = "PCI Design Handbook, embedded steel"
        yield Check("pile_socket", factored.if_solved(shear), capacity, FORCE, source, "strength", names, UNSOLVED)
