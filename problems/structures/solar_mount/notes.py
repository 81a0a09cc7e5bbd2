"""What a report says of a mount in words."""

import math
from collections.abc import Iterator

from optimizer.model.check import PASSING
from optimizer.model.space import Design
from optimizer.units import ANGLE, DEGREE, LENGTH, SIZE, STRESS
from problems.codes.asce7 import snow
from problems.codes.asce7.gust import RIGID_FACTOR, RIGID_FREQUENCY
from problems.components.posts import kinds
from problems.components.steel import overridden_fy
from problems.framework.problem import one
from problems.framework.unused import unused
from problems.structures.solar_mount.case import MountCase
from problems.structures.solar_mount.mount import Mount
from problems.structures.solar_mount.pressures import is_buried
from problems.structures.solar_mount.wind_cases import HIGHEST, height_check, height_ratio, is_sign

NOT_CHECKED = (
    "The lock of an adjustable mount, splices of the rails, and the welds of a saddle's ribs",
    "The modules, and clamps whose ratings are not given: compare them with `cladding_pressure` and the clamps' loads",
    "Sideways bending and buckling of the rails, which the modules brace, and twist of the beams, which the rails stop",
    "Local buckling of a rail from your own catalog: its Sx and Fy must allow for that",
    "Flutter, galloping, vortex shedding, fatigue and tornadoes",
    "Shelter from other rows, snow drifts, a point load on a carport, and ice on the arms and the poles",
    "Seismic drift and detailing, corrosion above the ground, and the group effect of a row (IBC 1810.2.5)",
)


def _wind_warnings(case: MountCase) -> Iterator[str]:
    array = case.array
    if case.wind.operating_speed:
        yield "Only wind.stow_tilt meets the full wind. Confirm that the array reaches it in time, and without power."
    if case.wind.zones:
        return
    if any(map(is_sign, array.tilt)):
        yield (
            "Past 45 deg the table for a monoslope ends, and the array is treated as a solid sign (ASCE 7 29.3). So"
            " that the force does not drop there, the table's last row also acts, fading to nothing at 90 deg."
        )
    ratios = [height_ratio(array, tilt) for tilt in array.tilt if not is_sign(tilt)]
    if max(ratios, default=0) > HIGHEST * PASSING:
        yield (
            f"h/L is {max(ratios):.2f}, above the 1 at which ASCE 7 Figure 27.3-4 ends. The figure is still used, since"
            " the ground's effect on the flow only fades with height."
        )
    if (low := height_check(case)).ratios() > PASSING:
        clearance = array.clearance + array.mean_height * (low.demand / low.capacity - 1)
        yield (
            f"h/L is {low.capacity:.3f}, and ASCE 7 gives no coefficients under {low.demand:g}. Raise array.clearance"
            f" past {LENGTH.show(clearance, case.system)}, or waive wind_height if you accept Figure 27.3-4 so low."
        )
    if ratios and is_sign(array.tilt[-1]) and not any(math.isclose(tilt, 45 * DEGREE) for tilt in array.tilt):
        yield "Only the listed tilts are checked. If the mount can be left at 45 deg, which may be worse, list it too."


def _snow_warnings(case: MountCase) -> Iterator[str]:
    array, site = case.array, case.site
    if "ground_snow" not in site.model_fields_set:
        yield "site.ground_snow is not given, so there is no snow."
    if site.standard == "ASCE 7-22" and site.ground_snow:
        yield "ASCE 7-22 takes site.ground_snow at strength level, for the risk category. A 7-16 value is too low."
    if site.slippery and (buried := [tilt for tilt in array.tilt if is_buried(array, site, tilt)]):
        yield (
            f"site.slippery is not used at {ANGLE.show(buried[0], case.system)}: the ground snow lies"
            f" {LENGTH.show(float(snow.ground_depth(site.ground_snow)), case.system, 2)} deep and reaches the low edge,"
            " so none can slide off. More array.clearance would let it."
        )


def _unused_warnings(case: MountCase) -> Iterator[str]:
    site, design = case.site, case.design
    if not site.sds:
        yield from unused(case, "site.sds is zero", "site.s1", "seismic.r")
    if not case.ice.thickness:
        yield from unused(case, "ice.thickness is zero", "ice.wind_speed")
    if case.wind.zones and case.wind.cladding:
        yield from unused(case, "wind.zones and wind.cladding are given", "wind.flow")
    if site.gust_factor is not None:
        yield from unused(case, "site.gust_factor is given", "frame.damping_ratio")
    if design.cross_tube is not None and design.poles is not None and design.poles.values[0] > 1:
        yield "design.cross_tube is not used, because only a single pole has one."


def _frame_warnings(mount: Mount, design: Design) -> Iterator[str]:
    """Where a stated figure is less than the members would give."""
    case, at = mount.case, mount.layout(design)
    stated = case.site.gust_factor
    flexible = stated and stated > RIGID_FACTOR and (hertz := one(mount.frequency(design))) < RIGID_FREQUENCY
    if stated and flexible and (computed := one(mount.vibration.flexible_gust(at, hertz))) > stated:
        yield f"At {hertz:.2f} Hz, ASCE 7 26.11.5 gives a factor of {computed:.2f}; confirm the lower site.gust_factor."
    stacked = one(design.rail.d + design.beam.d + (0 if case.is_rack else design.arm.d / 2))
    if case.frame.stack_depth is not None and case.frame.stack_depth < stacked * (1 - 1e-9):
        yield (
            f"frame.stack_depth is less than the {SIZE.show(stacked, case.system)} of these members set one on"
            " another. Frame them into each other, or leave the key out."
        )
    used = [design[member.name] for member in mount.members[1:] if one(member.count[at])]
    yield from overridden_fy(case.steel.fy, *used)
    by_grade = [section for section in used if math.isnan(one(section.Fy))]
    if case.steel.fy and (weak := [s for s in by_grade if one(s.usual_fy) < 0.98 * case.steel.fy]):
        names = ", ".join(dict.fromkeys(str(section.name.item()) for section in weak))
        yield f"steel.fy, {STRESS.show(case.steel.fy, case.system)}, is above the usual grade of {names}; order it so."
    if not one(design.rail.Aw) > 0:
        yield "The rail's catalog gives no web area, Aw, so a third of its area is taken to carry the shear."


def _unused_below(mount: Mount, design: Design) -> Iterator[str]:
    foundation = mount.footing(design).foundation
    yield from foundation.unused_keys()
    if len(mount.footings) == 1:
        yield from kinds.unused_by_kind(foundation)
    absent = (name for name in kinds.FoundationVariables.model_fields if name not in {*mount.variables, "base_plate"})
    yield from unused(mount.case, "design.foundation does not list its kind", *(f"design.{name}" for name in absent))


def warnings(mount: Mount, design: Design) -> Iterator[str]:
    for about_the_case in (_wind_warnings, _snow_warnings, _unused_warnings):
        yield from about_the_case(mount.case)
    yield from _frame_warnings(mount, design)
    yield from _unused_below(mount, design)


def _gust_note(mount: Mount, design: Design) -> str:
    hertz, factor = one(mount.frequency(design)), one(mount.frame(design).gust)
    start = f"The lowest frequency of sway and twist, as a rigid array on poles with fixed bases, is {hertz:.2f} Hz."
    if mount.case.site.gust_factor is not None:
        return f"{start} The gust-effect factor is {factor:g}, as given."
    if hertz >= RIGID_FREQUENCY:
        return f"{start} The mount is rigid, so the gust-effect factor is {factor:g}."
    return (
        f"{start} The mount is flexible, so the gust-effect factor is that of ASCE 7 26.11.5 with a damping ratio of"
        f" {mount.case.frame.damping_ratio:g}, rounded up to {factor:g}. It is checked for {RIGID_FACTOR:g} as well."
    )


def _wind_note(case: MountCase) -> str:
    if case.wind.zones:
        uneven = (
            " Each case also acts with half of it on the right half of the row." if case.site.eccentric_wind else ""
        )
        return (
            "The wind's coefficients are those given, and include the gusts on a rigid mount. A case is named for its"
            f" force (down or up) and for the half of the slope that its moment adds to.{uneven}"
        )
    signs = "in full from 45 deg, and fade to nothing at 0 deg" if case.site.eccentric_wind else "past 45 deg"
    return (
        f"The flow under the array is {' or '.join(case.wind.flows)}. A wind case is named for its direction (0 meets"
        " the high edge, 180 the low edge, and 90 runs along the beams) and its case. The cases of a solid sign (front"
        f" and back) act {signs}."
    )


def _load_notes(case: MountCase) -> Iterator[str]:
    yield (
        f"Loads are by {case.site.standard}. {_wind_note(case)} Snow is balanced, and where it is the main load also"
        " halved on all but the low, high, left or right half. Wind, where it is the main load, is also taken as 16 psf"
        " (0.77 kPa) on the array's outline seen from the front."
    )
    yield (
        "The rails also take the cladding pressures at the edge of the array. Wind on the frame has a Cf of 2.0"
        " on flat sides and 0.8 to 1.2 on round ones (ASCE 7 29.4). From the front and the back it meets the poles, and"
        " the beams and the cross tube by a share that fades to nothing at 30 deg. Along the beams it meets the poles,"
        " the arms, the first rail, and half of each other rail."
    )
    if case.wind.operating_speed:
        yield "Away from the stow tilt the wind has its operating speed, with no minimum. Snow acts at every tilt."
    if case.array.roof_live:
        yield "Roof live load (Lr) acts all over, and where it is the main load also on each half alone."
    if case.ice.thickness:
        yield (
            "Ice (Di) is that of a plate, ASCE 7 Eq. 10.4-2, with that of an 8 in (203 mm) member for each rail and"
            " beam. Wind on it (Wi) has the same cases as wind, at ice.wind_speed."
        )


def _frame_note(case: MountCase, design: Design) -> str:
    if case.is_rack:
        held = (
            "The beams rest on pairs of posts. A strut joins the tops of a pair, and a diagonal runs from the foot of"
            " the front post to the top of the rear one; these two are the arms. The diagonal's axis meets the front"
            " post's at the top of its foundation. Each post is checked with the rear one's length and the worse of"
            " their forces, and so is each foundation."
        )
    else:
        poles = "one pole, through a cross tube" if one(design.poles) == 1 else "a pole each"
        held = f"The beams rest on arms, which stand on {poles}."
    return (
        f"Two rails under each column of modules cross two beams. {held} Beams are pinned to their supports, and"
        " spliced with a pin over any inner one, so the frame is determinate."
    )


def method_notes(mount: Mount, design: Design) -> Iterator[str]:
    case = mount.case
    yield _frame_note(case, design)
    stack = SIZE.show(one(mount.frame(design).build.stack), case.system)
    yield (
        "The members lie in one plane through the top of the poles, and the modules are centered on it. The modules,"
        f" the rails and the snow act {stack} above it, and the beams half as far; their moment counts only where it"
        " adds to a force. A beam's weight acts at the rails, and an arm's or a tube's at its ends."
    )
    yield from _load_notes(case)
    yield _gust_note(mount, design)
    yield (
        f"Steel is checked by LRFD, with K = {case.frame.effective_length_factor:g} for the poles and Cb = 1. A beam"
        " is unbraced over 1.3 times its span or its overhang, for the load on its top flange, and a deep W shape over"
        " more."
        " Base moments include the sway amplifier B2. Where poles differ, the worst of each"
        " force is taken together. Movements and the soil are checked under the allowable stress combinations."
    )
    yield (
        f"Each joint's bolts are sized for {case.joints.share:g} of its member's strength, and checked under the"
        " forces. Its plates develop the bolts with no prying, and its welds develop the wall. A member's walls are"
        " checked under each plate that bears across them, a saddle's collars in tension, and its ribs in bending."
    )
    footing = mount.footing(design)
    if footing.is_slender:
        yield "The foundation's movement is included in B2, and in a second check of the frequency."
    yield from footing.foundation.method_notes(design, design.pole)
