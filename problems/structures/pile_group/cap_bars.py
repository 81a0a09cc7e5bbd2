"""The cap's bars: the two mats, the stirrups, and the bars that tie the piles in."""

from collections.abc import Iterator

import numpy as np

from optimizer.kinds import Array
from optimizer.model.check import PASSING, Check
from optimizer.model.space import Rows
from optimizer.units import FORCE, INCH, LOW_STRESS, MOMENT, RATIO, SECTION_AREA, SIZE
from optimizer.worksheet.steps import given, unrecorded
from problems.codes.aci318 import columns, development, flexure, pile_caps, shear
from problems.codes.aci318.flexure import band_steel
from problems.components.concrete.materials import BarRun
from problems.components.concrete.mats import laid_out
from problems.components.concrete.slabs import SIDE_COVER, Demand, Layer
from problems.structures.pile_group.bolts import Bolts
from problems.structures.pile_group.cap_shear import HOGGING, SAGGING, CapForces, corner_section, punching_section
from problems.structures.pile_group.group import Group
from problems.structures.pile_group.loads import AXES

BEYOND = "of the piles beyond the section, and the cap's weight there"
IN_THE_PILE = 40  # diameters of a tension bar, for its price
CAGE_COVER = 2.5 * INCH  # to the centers of bars that are grouted into a concrete pile


def mat_bars(group: Group, axis: int, top: bool) -> Rows:
    return group.design.top_bars if top else group.either("bars", axis)


def mat(group: Group, axis: int, top: bool = False) -> Layer:
    """The bars that run along `axis`."""
    concrete, bars, b, h = (
        group.case.concrete,
        mat_bars(group, axis, top),
        group.sides[1 - axis],
        group.design.thickness,
    )
    count, spacing = laid_out(bars, b - 2 * concrete.cover)
    cover = concrete.top_cover if top else concrete.cover
    d = h - cover - group.case.cap.bar_diameter if top else group.d
    return Layer(concrete, "top_" * top, b, h, d, cover, count * bars.bar_area, bars.diameter, spacing, top=top)


def moment_section(group: Group, axis: int, sense: int) -> float:
    at = group.column[axis] / (4 if group.case.method.moment_section == "quarter" else 2)
    anchors = group.case.anchors
    return min(at, anchors.extent[axis] / 2) if anchors and sense == HOGGING else at


def _hook_room(forces: CapForces, axis: int) -> Array:
    """A bar is fully stressed for d past the column's face; in a deep cap, as a tie, up to the outer pile."""
    group, face = forces.group, forces.group.column[axis] / 2
    pile = group.reach[axis] + forces.tolerance - group.section.width / 2
    return group.sides[axis] / 2 - forces.concrete.cover - np.minimum(face + group.d, pile)


def _one_way_strength(forces: CapForces, b: Array, As: Array) -> Array:
    concrete, d = forces.concrete, given("d", forces.group.d, SIZE, "to the bottom bars")
    stirrups = forces.has_stirrups if forces.has_stirrups.any() else False
    size_effect = forces.case.method.size_effect
    Vc = shear.concrete_shear(concrete.standard, concrete.fc, b, d, As, size_effect=size_effect, stirrups=stirrups)
    return shear.design_shear(Vc + forces.stirrup_shear(b))


def _band_check(layer: Layer, moment: Demand, beta: Array, applies: Array) -> Iterator[Check]:
    """The short bars are evenly spaced, so there must be enough for the central band to hold its share."""
    if np.any(short := beta > 1 + 1e-9):
        needed = flexure.required_steel(moment.peak, layer.concrete.fy, layer.concrete.fc, layer.b, layer.d)
        figures = band_steel(needed, beta), layer.area / beta, SECTION_AREA
        yield Check(f"{layer.prefix}central_band", *figures, layer.cite("13.3.3.3"), applies=applies & short)


def _punching_steel(forces: CapForces, sense: int, needed: Array) -> Iterator[Check]:
    """The bars are evenly spaced, so the whole width stands for b_slab."""
    group, concrete = forces.group, forces.concrete
    sides, closed = punching_section(group)
    b0, force = 2 * sum(sides), Demand(sense * forces.outside(sides)[0], forces.names).peak
    for axis in AXES:
        layer = mat(group, axis, sense == HOGGING)
        vuv = given("vuv", force / (b0 * group.d), LOW_STRESS, "as in punching, without the moments")
        minimum = pile_caps.punching_steel(vuv, concrete.fc, concrete.fy, b0, layer.b, forces.size_factor())
        applies = needed & closed & (minimum > 0) & (layer.diameter > 0)
        yield layer.rule("punching_steel", minimum, layer.area, SECTION_AREA, forces.cite("8.6.1.2"), applies)


def _mat_checks(forces: CapForces, sense: int, needed: Array) -> Iterator[Check]:
    group, names, top = forces.group, forces.names, sense == HOGGING
    source, reactions = shear.shear_clause(forces.concrete.standard), forces.reactions
    in_corner, corner_width, clear = corner_section(forces)
    for axis in AXES:
        layer, along = mat(group, axis, top), f"along {'xy'[axis]}"
        present = layer.diameter > 0 if top else True
        at = given("section", moment_section(group, axis, sense), SIZE, f"from the center, {along}")
        moment = Demand(given("Mu", forces.moment(axis, at, sense), MOMENT, BEYOND), names)
        yield layer.flexure(moment, needed & present)
        yield from _band_check(layer, moment, layer.b / group.sides[axis], needed & present)

        at = given("section", group.column[axis] / 2 + group.d, SIZE, f"from the center, {along}")
        force = Demand(given("Vu", forces.shear(axis, at, sense), FORCE, BEYOND), names)
        capacity = _one_way_strength(forces, layer.b, layer.area)
        name = "top_shear" if top else "one_way_shear"
        yield Check(name, force.checked, capacity, FORCE, source, "strength", names, applies=needed & present)

        given("piles", in_corner, RATIO, "beyond a section at d from the corner pile, each at its load")
        force = Demand(in_corner * (-reactions.minimum if top else reactions.maximum), names)
        capacity = _one_way_strength(forces, corner_width, layer.area * (corner_width / layer.b))
        applies = needed & present & clear
        yield Check(
            f"{layer.prefix}corner_shear", force.checked, capacity, FORCE, source, "strength", names, applies=applies
        )

        yield layer.min_steel(needed & present)
        yield layer.strain(needed & present)
        yield layer.max_spacing(2, present)
        yield layer.clear_spacing(present)
        # Spare steel does not shorten a hook over a support (318-14 25.4.10.2).
        hook, room, stressed = layer.hooked_length(), _hook_room(forces, axis), needed & present & (moment.peak > 0)
        yield layer.rule("development", hook, room, SIZE, forces.cite("25.4.3"), stressed)
        if forces.has_stirrups.any():  # each leg hooks around a bar
            legs, source = group.design.stirrups.spacing, forces.cite("25.7.1.3")
            yield layer.rule("bars_at_stirrups", layer.spacing, legs, SIZE, source, forces.has_stirrups & present)
    if forces.concrete.standard == "ACI 318-19":
        yield from _punching_steel(forces, sense, needed)


def bottom_checks(forces: CapForces) -> Iterator[Check]:
    yield from _mat_checks(forces, SAGGING, True)
    yield mat(forces.group, 0).min_cover(against_earth=True)


def joint_checks(forces: CapForces, bolts: Bolts) -> Iterator[Check]:
    """Check the cap between pulled and pushed bolts, where it is a short beam in double curvature."""
    group, fc, d = forces.group, forces.concrete.fc, forces.group.d
    for axis in (axis for axis in AXES if np.any(forces.reactions.actions.at_top[axis])):
        layer, z = mat(group, axis), given("z", bolts.arms[axis], SIZE, "from the bolts' pull to their push")
        couple = given("T", np.abs(forces.reactions.actions.at_top[axis]) / z, FORCE, "the column's moment over z")
        source = f"T, less the overturning's load on the piles of one side, along {'xy'[axis]}"
        force = Demand(given("Vu", np.abs(couple - forces.tipping(axis)), FORCE, source), forces.names)
        b = given("b", np.minimum(bolts.anchors.extent[1 - axis] + d, layer.b), SIZE, "across the bolts, plus d")
        arch = pile_caps.deep_one_way(fc, b, d, np.minimum(z, d), force.peak * z / 2, np.maximum(force.peak, 1e-9))
        arch = given("arch", shear.design_shear(arch) * forces.size_factor() * (z < 2 * d), FORCE, "if z is under 2 d")
        capacity = np.maximum(arch, _one_way_strength(forces, b, layer.area * (b / layer.b)))
        source = f"{shear.shear_clause(forces.concrete.standard)}; CRSI's rule for a short span"
        yield Check("joint_shear", force.checked, capacity, FORCE, source, "strength", forces.names)


def has_top_mat(forces: CapForces) -> Array:
    """Where a design that passes has at least the minimum steel at the top. It needs no look at the bars if no
    waiver lets them be lighter, which leaves them free to be chosen alone.
    """
    full = forces.lifts
    if {"top_bars", "top_least_steel"} & set(forces.case.waive):
        with unrecorded():
            for axis in AXES:
                full = full & (mat(forces.group, axis, top=True).min_steel().ratios() <= PASSING)
    return full


def top_checks(forces: CapForces) -> Iterator[Check]:
    """Top bars work where something pulls. Elsewhere plain concrete may carry the overhang, and they hold stirrups."""
    group, lifts, concrete = forces.group, forces.lifts, forces.concrete
    bare = group.design.top_bars.diameter == 0
    yield Check(
        "top_bars", 1.0, 0.0, clause=forces.cite("13.2.6, 25.7.1"), kind="detailing",
        reason="uplift, pulled bolts or stirrups need top bars, and there are none",
        applies=bare & (lifts | forces.has_stirrups),
    )  # fmt: skip
    needed = lifts
    for axis in AXES:
        moment = Demand(forces.moment(axis, moment_section(group, axis, HOGGING), HOGGING), forces.names)
        plain = flexure.plain_flexural_strength(concrete.fc, group.sides[1 - axis], group.design.thickness)
        needed = needed | (moment.peak > plain)
        yield Check(
            "top_flexure",
            moment.checked,
            plain,
            MOMENT,
            forces.cite("14.5.2.1"),
            "strength",
            forces.names,
            applies=bare & (moment.peak > 0),
        )
    if not bare.all():
        yield from _mat_checks(forces, HOGGING, needed)
        yield mat(group, 0, top=True).min_cover(against_earth=False, applies=~bare)


def stirrup_checks(forces: CapForces) -> Iterator[Check]:
    concrete, present, b = forces.concrete, forces.has_stirrups, forces.group.sides[0]
    area, spacing = forces.stirrup_area(b)
    minimum = shear.min_stirrups(concrete.fc, concrete.fy, b, spacing)
    yield Check("least_stirrups", minimum, area, SECTION_AREA, forces.cite("9.6.3"), "detailing", applies=present)
    maximum = shear.max_stirrup_spacing(forces.stirrup_shear(b), concrete.fc, b, forces.group.d)
    yield Check(
        "stirrup_spacing", spacing, maximum, SIZE, forces.cite("9.7.6.2.2, 8.7.6.3"), "detailing", applies=present
    )


def tension_checks(forces: CapForces) -> Iterator[Check]:
    group, concrete, bars = forces.group, forces.concrete, forces.group.design.tension_bars
    forces.reactions.note(minimum=True)
    pull, present = Demand(-forces.reactions.minimum, forces.names), bars.count > 0
    yield Check(
        "tension_bars", pull.checked, columns.tensile_strength(concrete.fy, bars.count * bars.bar_area), FORCE,
        forces.cite("22.4.3.1, 16.3.1.2"), "strength", forces.names, "a pile is pulled, and no bars tie it to the cap",
        applies=pull.peak > 0,
    )  # fmt: skip
    cage = group.section.width - 2 * CAGE_COVER * group.section.is_concrete
    spacing = np.where(group.section.is_round, np.pi, 4) * cage / np.maximum(bars.count, 1)
    minimum = columns.min_bar_spacing(bars.diameter)
    yield Check("tension_bar_fit", minimum, spacing, SIZE, forces.cite("25.2.3"), "detailing", applies=present)
    hook = development.hooked_length(concrete.standard, bars.diameter, concrete.fy, concrete.fc, spacing, SIDE_COVER)
    yield Check(
        "tension_bar_hook", hook, _above_piles(group), SIZE, forces.cite("25.4.3"), "detailing", applies=present
    )


def _above_piles(group: Group) -> Array:
    return np.maximum(group.design.thickness - group.embedment - group.case.concrete.top_cover, 0)


def runs(group: Group) -> Iterator[BarRun]:
    design, cover = group.design, group.case.concrete.cover
    for top in (False, True):
        for axis in AXES:
            bars = mat_bars(group, axis, top)
            length = np.maximum(group.sides[axis] - 2 * cover, 0) + 2 * development.hook_extension(bars.diameter)
            count, _ = laid_out(bars, group.sides[1 - axis] - 2 * cover)
            name = f"{'top' if top else 'bottom'} bars along {'xy'[axis]}"
            yield BarRun(name, bars, "hooked at both ends", length, count * bars.bar_weight * length)

    bars, height = design.stirrups, np.maximum(_above_piles(group) - cover, 0)
    legs = np.prod(np.broadcast_arrays(*(side // np.maximum(bars.spacing, 1 * INCH) + 1 for side in group.sides)), 0)
    length = height + 20 * bars.diameter
    yield BarRun("stirrups", bars, "one leg, hooked around both mats", length, legs * bars.bar_weight * length)

    bars = design.tension_bars
    length = _above_piles(group) + development.hook_extension(bars.diameter) + IN_THE_PILE * bars.diameter
    weight = group.count * bars.count * bars.bar_weight * length
    yield BarRun("tension bars", bars, "from each pile, hooked at the top", length, weight)

    if group.case.anchors:
        bars = design.anchor_bars
        length = height + 2 * development.hook_extension(bars.diameter)
        weight = group.case.anchors.count * bars.count * bars.bar_weight * length
        yield BarRun("anchor bars", bars, "beside each bolt, hooked at both ends", length, weight)
