"""Warnings about a group: facts that only the user knows, and stated inputs that are not used."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from optimizer.kinds import Array
from optimizer.model.check import PASSING
from optimizer.model.space import Options, Variable
from optimizer.units import FORCE, KSI, LENGTH, LOW_STRESS, SIZE
from problems.components.piles.cautions import KNOWN_BELOW_TIP
from problems.framework.problem import one
from problems.framework.unused import unused
from problems.loads.tables import COMBINING_KEYS
from problems.structures.pile_group.analysis import Analysis, Setting
from problems.structures.pile_group.dowels import Dowels
from problems.structures.pile_group.group import Reactions
from problems.structures.pile_group.joint import Joint
from problems.structures.pile_group.loads import GRAVITY_FACTOR, LATERAL_FACTOR, SERVICE_DIVISOR, Cases
from problems.structures.pile_group.settlement import Compressibility

COLUMN_STRENGTHS = np.array([4, 5, 6, 7, 8, 10, 12, 15]) * KSI
NEARLY_FULL = 0.85  # of the greatest axial load; a case with more is no light one
NEGLIGIBLE = 0.1  # of a pile's pull
CLAY_SHARE = 0.2  # of the settlement limit; clay that shortens less than this at once gets no warning


def _settlement_warnings(analysis: Analysis) -> Iterator[str]:
    case, ground, settlement = analysis.setting.case, analysis.setting.piles.ground, analysis.settlement
    show = partial(SIZE.show, system=case.system, digits=3)
    unstated_clay = Compressibility(ground, ground.is_clay & np.isnan(ground.column("modulus")))
    if (in_clay := settlement.under_footing(unstated_clay).max()) > CLAY_SHARE * case.limits.settlement:
        yield (
            f"The clay under the group shortens {show(in_clay)} on an undrained modulus that is estimated from its"
            " strength. Consolidation may be several times that; give each clay layer's long-term `modulus`."
        )
    known, width = ground.bottom - one(analysis.support.tip), one(analysis.support.plan[0])
    if KNOWN_BELOW_TIP * one(analysis.group.section.width) <= known < width and not np.isfinite(ground.rock):
        yield (
            f"The soil is known for {LENGTH.show(known, case.system, 3)} below the toes, less than the group's width."
            " The last layer is taken to go on; a softer one below it would add to the settlement."
        )
    on_footing = settlement.total("equivalent_footing").max()
    if on_footing <= case.limits.settlement or "settlement" in case.waive:
        return
    if settlement.method in ("vesic", "vesic_soil"):
        yield (
            f'method.group_settlement = "{settlement.method}" does not use the layers below the toes. As an equivalent'
            f" footing the group settles {show(on_footing)}, past the limit; remove the key to check that."
        )
    elif np.isnan(ground.column("modulus")).any():
        yield (
            "The settlement is that of an equivalent footing, on moduli that are estimated from the layers' strength."
            " Give each layer's `modulus` from the soils report, and any firmer layers or rock below those given."
        )


def _load_warnings(analysis: Analysis) -> Iterator[str]:
    case, loads = analysis.setting.case, analysis.setting.case.loads
    if loads.by_type:
        keys = "loads.derive_missing", "loads.service_weight_factors", "loads.factored_weight_factors"
        yield from unused(case, "the loads are by type", *keys)
        if "seismic" in loads.by_type and case.anchors:
            yield "The anchor bolts are checked without the rules for earthquakes in design categories C to F."
        return
    yield from unused(case, "the loads are already combined", *COMBINING_KEYS)
    if missing := " and ".join(loads.missing("service")):
        done = f"The factored cases that have it are also tried in service, divided by {SERVICE_DIVISOR:g}"
        left = "With loads.derive_missing = false, the checks under service loads leave it out"
        yield f"No service case has the factored {missing}; add one. {done if loads.derive_missing else left}."
    if missing := " and ".join(loads.missing("factored")):
        done = (
            f"The service cases that have it are also tried as factored, with {GRAVITY_FACTOR:g} on a downward load and"
            f" {LATERAL_FACTOR:g} on the rest"
        )
        left = "With loads.derive_missing = false, the checks of strength leave it out"
        yield (
            f"The factored {missing} is less than in service; check that the lists are complete and not swapped."
            f" {done if loads.derive_missing else left}."
        )
    harms = {
        "a pile would be pulled harder": _pull_leans_on_axial_load(analysis.on_the_soil),
        "the dowels would be overloaded": _dowels_lean_on_axial_load(analysis),
    }
    if harm := " and ".join(words for words, found in harms.items() if found):
        yield (
            f"Every case with a moment or a shear has nearly the full axial load, and with half of it {harm}."
            " If any of that load is variable, add the light cases, such as 0.6D + 0.6W and 0.9D + 1.0W."
        )


def _tipping(cases: Cases) -> Array:
    return cases.moments.any(axis=0) | cases.shears.any(axis=0)


def _lacks_a_light_case(cases: Cases) -> bool:
    tips = _tipping(cases)
    return bool(tips.any() and cases.axial[tips].min() > NEARLY_FULL * max(cases.axial.max(), 0))


def _dowels_lean_on_axial_load(analysis: Analysis) -> bool:
    case, factored = analysis.setting.case, analysis.setting.factored
    if not (case.has_dowels and _lacks_a_light_case(factored) and _holds(analysis.joint)):
        return False
    light = replace(factored, axial=factored.axial / 2)
    return not _holds(Joint(analysis.group, light, Dowels(case, light, case.column.fc)))


def _pull_leans_on_axial_load(reactions: Reactions) -> bool:
    cases = reactions.actions.cases
    if not _lacks_a_light_case(cases):
        return False
    relief = cases.axial / 2 / one(reactions.group.count)
    pull = relief - reactions.minimum.ravel()
    return bool((_tipping(cases) & (pull > 0) & (relief > NEGLIGIBLE * pull)).any())


def _unused_keys(setting: Setting) -> Iterator[str]:
    case = setting.case
    if not (setting.service.pushes or setting.factored.pushes):
        yield from unused(case, "it needs a shear", "method.p_multipliers", "limits.head_deflection")
    if not setting.service.tips:
        yield from unused(case, "it needs a moment or a shear in service", "limits.differential_settlement")
    if not case.loads.add_self_weight:
        factors = "loads.service_weight_factors", "loads.factored_weight_factors"
        yield from unused(case, "it needs loads.add_self_weight = true", *factors)
    if not case.loads.downdrag:
        yield from unused(case, "it needs loads.downdrag", "loads.downdrag_factor")
    if case.concrete.standard != "ACI 318-19":
        yield from unused(case, 'it needs concrete.standard = "ACI 318-19"', "method.size_effect")


def _holds(joint: Joint) -> bool:
    binding = (check for check in joint.checks() if check.kind == "strength" and check.id not in joint.group.case.waive)
    return all(one(check.envelope(1)) <= PASSING for check in binding)


def _column_strength_needed(analysis: Analysis) -> float:
    """The lowest f'c, from the cap's up, at which the column's side of the joint holds. Infinite if none does."""
    case, factored = analysis.setting.case, analysis.setting.factored
    for fc in (case.concrete.fc, *COLUMN_STRENGTHS[case.concrete.fc < COLUMN_STRENGTHS]):
        if _holds(Joint(analysis.group, factored, Dowels(case, factored, fc))):
            return fc
    return np.inf


def _joint_warnings(analysis: Analysis, searching: bool) -> Iterator[str]:
    case, factored, dowels = analysis.setting.case, analysis.setting.factored, analysis.setting.dowels
    if not dowels:
        if not case.anchors and factored.may_lift:
            yield "The base plate has an uplift, a moment or a shear; add [anchors] to check its bolts in the cap."
        return
    if not searching and not case.design.dowels:
        name = dowels.callout(analysis.group.design.dowels)
        yield (
            f"design.dowels is not given, so the column's joint is checked with {name}, the lightest that suit it."
            ' Give the dowels as drawn, or set column.material = "steel" for a base plate.'
        )
    elif one(analysis.joint.bundle) > 1:
        yield (
            f"The dowels do not fit singly, so they are {dowels.callout(analysis.group.design.dowels)}. Hook each bar"
            " on its own, and stagger the laps or use couplers. A larger column would be easier to build."
        )
    if case.column.fc:
        return
    if not _holds(analysis.joint):
        yield (
            "The column's joint is overloaded, with its concrete taken as the cap's. Give column.fc if it is stronger,"
            ' or column.material = "steel" or [anchors] if it stands on a base plate; or use more dowels or a larger'
            " column."
        )
    elif (fc := _column_strength_needed(analysis)) > case.concrete.fc:
        needs = f"about {LOW_STRESS.show(fc, case.system, 3)}" if np.isfinite(fc) else "more dowels, or a larger size"
        yield (
            f"In concrete like the cap's, the column would crush at the joint; with these dowels it needs {needs}."
            " Give column.fc, so that its side of the joint is checked and the dowels suit it."
        )


def warnings(analysis: Analysis, layouts: Variable, searching: bool) -> Iterator[str]:
    group, case = analysis.group, analysis.setting.case
    yield from _load_warnings(analysis)
    yield from _unused_keys(analysis.setting)
    yield from _joint_warnings(analysis, searching)
    if min(map(one, group.along)) == 1:
        yield "A single row of piles must be braced across the row (IBC 1810.2.2)."
    yield from _settlement_warnings(analysis)
    assert isinstance(layouts, Options)
    if not case.design.layout and len(layouts) > 1 and one(group.count) == layouts.catalog["count"].max():
        yield "design.layout has the most piles of its default range; list larger layouts to try them."


def overload(factored: Reactions) -> Iterator[str]:
    """Says where the load comes from, if it is more than a pile can carry as a member."""
    group, at = factored.group, int(np.argmax(factored.maximum))
    pile = group.section, group.head, group.design.tip_depth
    check = next(group.piles.strength_checks(*pile, factored.maximum, factored.names))
    if one(check.envelope(1)) > PASSING and one(check.capacity) > 0:
        maximum, mean = one(factored.maximum[at]), one(factored.mean[at])
        show = partial(FORCE.show, system=group.case.system, digits=3)
        yield (
            f"The piles are overloaded. In the case {factored.names[at]}, one carries {show(maximum)}: {show(mean)}"
            f" from the axial load and {show(maximum - mean)} from the overturning. The design strength of a"
            f" {group.section.name.item()} is {show(one(check.capacity))}, at any length. Use more piles, larger ones"
            + (", or a wider spacing." if maximum > mean else ".")
        )
