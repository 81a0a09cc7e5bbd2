"""The checks of joists that a maker rates: TJI by their properties, and others by a table of allowable loads."""

from collections.abc import Iterator, Sequence
from typing import Annotated

import numpy as np

from optimizer.kinds import Array, Force, ForcePerLength, LineLoad, Moment, Pressure, Ratio, Size
from optimizer.model.check import Check, Kind
from optimizer.model.space import Design, Rows
from optimizer.units import FOOT, FORCE, INCH, LINE_LOAD, MOMENT, PRESSURE, RATIO, SIZE
from optimizer.worksheet.steps import clause, given
from problems.components.framing.analysis import Bearing, Bending
from problems.components.framing.checks import DURATION, STATICS, TimberChecks
from problems.components.framing.deflections import EI_DEFLECTION, Deflections
from problems.components.framing.envelope import Carried, by_row
from problems.components.framing.rafters import AxialStrength, with_axial_force
from problems.loads.combiner import Combination

MAKER = "The maker's design properties; NDS 2018 Chapter 7"
END_BEARINGS, INTERIOR_BEARINGS = (1.75 * INCH, 3.5 * INCH), (3.5 * INCH, 5.25 * INCH)
SHEAR_STIFFNESS: ForcePerLength = 1e5 * FOOT / 8  # makes the maker's k w L² / (d × 10⁵), in plf and ft, M / GA


@clause("allowable", "NDS 2018 7.3.2, 7.3.4")
def allowable_moment(section: Rows, CD: Ratio) -> Moment:
    return section.moment * CD * section.Ct


@clause("allowable", "NDS 2018 7.3.2, 7.3.4")
def allowable_shear(section: Rows, CD: Ratio) -> Force:
    return section.shear * CD * section.Ct


@clause("allowable", "between the maker's two bearing lengths")
def allowable_reaction(
    short: Force, long: Force, lb: Size, lb_short: Size, lb_long: Size, CD: Ratio, Ct: Ratio
) -> Force:
    """A short load earns no increase, since bearing across the flange's grain may cap it."""
    share: Ratio = np.minimum((lb - lb_short) / (lb_long - lb_short), 1)
    rated: Force = np.where(lb < lb_short, short * lb / lb_short, short + (long - short) * share)
    return rated * np.minimum(CD, 1) * Ct


def softness(section: Rows) -> Array:
    """EI / GA."""
    return section.EI * section.k / (SHEAR_STIFFNESS * section.d)


@clause("δ", "the maker's formula, in general form")
def tji_deflection(section: Rows, EI_delta: Annotated[Array, EI_DEFLECTION], M_free: Moment) -> Size:
    GA: Force = SHEAR_STIFFNESS * section.d / section.k
    return (EI_delta / section.EI + M_free / GA) / section.Ct_E


def deflection(cases: Deflections, section: Rows, carried: Carried) -> Array:
    own = np.nan_to_num(softness(section))
    distinct, at = np.unique(own, return_inverse=True)
    shares = np.stack([cases.at_peaks(each) for each in distinct.tolist()], axis=-1)[..., at.reshape(own.shape)]
    bending = given("EI_delta", shares[0] * carried.width, EI_DEFLECTION, STATICS)
    moment = given("M_free", shares[1] * carried.width, MOMENT, "off the line between supports")
    return tji_deflection(section, bending, moment)


@clause("allowable", "each flange's force at the allowable moment")
def allowable_axial(section: Rows, CD: Ratio) -> Force:
    return 2 * section.moment * CD * section.Ct / section.d


def tji_member_checks(timber: TimberChecks, section: Rows, carried: Carried) -> Iterator[Check]:
    def axial(side: Bending) -> Array:
        CD = given("CD", by_row(timber.durations[side.moments.case], carried), RATIO, DURATION)
        return allowable_axial(section, CD)

    checks = _flexure_and_shear(timber, section, carried)
    return with_axial_force(checks, timber.forces, carried, AxialStrength(axial, MAKER))


def _flexure_and_shear(timber: TimberChecks, section: Rows, carried: Carried) -> Iterator[Check]:
    forces, applies = timber.forces, section.is_tji
    for side in forces.bending:
        moment = given("M", side.moments.peak(carried), MOMENT, "sagging" if side.sign > 0 else "hogging")
        CD = given("CD", by_row(timber.durations[side.moments.case], carried), RATIO, DURATION)
        yield Check("flexure", moment, allowable_moment(section, CD), MOMENT, MAKER, "strength", side.rows, "", applies)
    shear = given("V", forces.greatest_shear.peak(carried), FORCE, "at the center of the support")
    CD = given("CD", by_row(timber.durations[forces.greatest_shear.case], carried), RATIO, DURATION)
    yield Check("shear", shear, allowable_shear(section, CD), FORCE, MAKER, "strength", forces.shear_rows, "", applies)


def tji_reaction_checks(
    name: str, timber: TimberChecks, section: Rows, carried: Carried, bearings: Sequence[Bearing], stiffened: bool
) -> Iterator[Check]:
    """All the `bearings` are of one length."""
    if not bearings:
        return
    forces, rows = timber.forces.on_bearings(*bearings)
    short, long, lengths = section.end_short, section.end_long, END_BEARINGS
    if name == "interior_reaction":
        short, long, lengths = section.interior_short, section.interior_long, INTERIOR_BEARINGS
        if stiffened:
            short, long = np.fmax(short, section.stiffened_short), np.fmax(long, section.stiffened_long)
    length, applies = bearings[0].length, section.is_tji
    if rows:
        force = given("R", forces.peak(carried), FORCE, STATICS)
        CD = by_row(timber.durations[forces.case], carried)
        capacity = allowable_reaction(short, long, length, *lengths, CD, section.Ct)
        yield Check(name, force, capacity, FORCE, MAKER, "strength", rows, applies=applies)
    yield Check(name.replace("reaction", "bearing"), lengths[0], length, SIZE, MAKER, "detailing", applies=applies)


@clause("w", "on one joist")
def line_load(pressure: Pressure, spacing: Size) -> LineLoad:
    return pressure * spacing


def uplift_checks(combos: Sequence[Combination], pressures: dict[str, float]) -> Iterator[Check]:
    """A load table rates no upward load, so the dead load must hold the wind down."""
    wind = pressures.get("W", 0.0)
    if lifting := [combo for combo in combos if combo.factor("W") * wind < 0]:
        worst = min(lifting, key=lambda combo: (combo.factor("D"), combo.factor("W") * wind))
        uplift = -worst.factor("W") * wind
        weight = worst.factor("D") * pressures.get("D", 0.0)
        source = "The maker's load table is for downward load"
        yield Check("net_uplift", uplift, weight, PRESSURE, source, "detailing", worst.name, "there is no dead load")


def table_checks(design: Design, total: dict[str, float], live: dict[str, float]) -> Iterator[Check]:
    """The pressures are by load combination."""
    section, source, reason = design.section, "The maker's load table", "the table does not reach this span"
    for name, pressures in (("total", total), ("live", live)):
        if pressures:
            load, allowed = line_load(design.stack(list(pressures.values())), design.spacing), getattr(section, name)
            kind: Kind = "strength" if name == "total" else "service"
            yield Check(
                f"{name}_load", load, allowed, LINE_LOAD, source, kind, [*pressures], reason, ~np.isnan(allowed)
            )
