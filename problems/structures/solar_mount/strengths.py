"""A steel member's design strengths, and the checks of its forces against them, by AISC 360-16 (LRFD)."""

from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from catalogs.catalog import Catalog
from optimizer.kinds import Array, Length
from optimizer.model.check import Check
from optimizer.model.space import Rows
from optimizer.units import FORCE, MOMENT, RATIO, Unit
from optimizer.worksheet.steps import clause, recording
from problems.codes.aisc360 import axial, combined, flexure, shear
from problems.codes.aisc360.common import E, G
from problems.components.steel import yield_stress

BEYOND = "the member buckles, or its walls are too slender for this clause"
OPEN = "an open shape cannot carry this twist; use a pipe or an HSS"


class Bracing(NamedTuple):
    """Unbraced lengths, by layout. Those of one site serve all, and a lone one serves every layout."""

    effective: tuple[float, ...]  # Lc, in compression
    unbraced: tuple[float, ...]  # Lb, in flexure
    length: tuple[float, ...]  # over which shear and torsion act
    shear_both_ways: bool = False
    overhang: tuple[float, ...] = ()  # of a beam, whose `unbraced` is then its span


@clause("Lb", "our own rule for a load on the top flange, from an analysis of buckling")
def beam_unbraced_length(section: Rows, span: Length, overhang: Length) -> Length:
    """A deep I shape resists twist by warping, which a long span behind the overhang does little to restrain."""
    a: Length = np.where(section.is_i, np.sqrt(E * section.Cw / (G * section.J)), 0)
    L_warping: Length = np.minimum(overhang + 0.3 * np.pi * a * span / overhang, span + 1.3 * overhang)
    return np.maximum(1.3 * np.maximum(span, overhang), L_warping)


def _strength(what: str, section: Rows, Fy: Array, Lc: Array, Lb: Array, L: Array, shear_both_ways: bool) -> Array:
    match what:
        case "compression":
            return axial.design_axial(axial.compressive_strength(section, Fy, Lc, Lc))
        case "tension":
            return axial.design_axial(axial.tensile_strength(section, Fy))
        case "flexure":
            return flexure.design_moment(flexure.major_axis_strength(section, Fy, Lb))
        case "flexure_minor":
            return flexure.design_moment(flexure.minor_axis_strength(section, Fy))
        case "torsion":
            return combined.design_torsion(combined.torsional_strength(section, Fy, L))
    strength = shear.design_shear(section, Fy, shear.major_axis_shear(section, Fy, L))
    return np.minimum(strength, 0.9 * shear.minor_axis_shear(section, Fy, L)) if shear_both_ways else strength


class Strengths:
    """Members' strengths, computed once for a whole catalog, and again only for the design that is printed."""

    def __init__(self, catalog: Catalog, fy: float | None, bracing: Bracing) -> None:
        self._all, self._fy, self._both_ways = Rows(catalog, np.arange(len(catalog))), fy, bracing.shear_both_ways
        self._lengths = np.array(np.broadcast_arrays(bracing.effective, bracing.unbraced, bracing.length))
        self._overhang = np.array(bracing.overhang)
        self._tables: dict[str, Array] = {}

    def _work_out(self, what: str, section: Rows, at: Array) -> Array:
        with np.errstate(all="ignore"):
            Lc, Lb, L = self._lengths.take(at, axis=1, mode="wrap")
            if what == "flexure" and len(self._overhang):
                Lb = beam_unbraced_length(section, Lb, self._overhang[at])
            return _strength(what, section, yield_stress(section, self._fy), Lc, Lb, L, self._both_ways)

    def __call__(self, what: str, section: Rows, at: Array) -> Array:
        if recording():
            return self._work_out(what, section, at)
        if what not in self._tables:
            every = np.arange(len(self._lengths[0]))[:, None]
            self._tables[what] = self._work_out(what, self._all, every) + np.zeros(every.shape)
        table = self._tables[what]
        if len(table) == 1:
            return table.take(section.positions)
        return table.take(at % len(table) * table.shape[1] + section.positions)


strengths_of = lru_cache(maxsize=512)(Strengths)

_RULES: dict[str, tuple[Unit, str]] = {
    "compression": (FORCE, "E3, E7"),
    "tension": (FORCE, "D2"),
    "flexure": (MOMENT, "Chapter F"),
    "flexure_minor": (MOMENT, "Chapter F"),
    "shear": (FORCE, "Chapter G"),
    "torsion": (MOMENT, "H3.1"),
}


def resultant(first: Array, second: Array) -> Array:
    return np.sqrt(first * first + second * second)


def steel_checks(
    part: str,
    section: Rows,
    at: Array,
    strengths: Strengths,
    forces: Mapping[str, Array],
    names: Sequence[str],
    used: Array,
) -> Iterator[Check]:
    """Check a member under `forces`: magnitudes keyed as `_RULES`. A round section takes the resultant moment."""
    forces, ratios = dict(forces), dict[str, Array]()
    if "flexure_minor" in forces and (is_round := section.is_round).any():
        major, minor = forces["flexure"], forces["flexure_minor"]
        forces["flexure"] = np.where(is_round, resultant(major, minor), major)
        forces["flexure_minor"] = np.where(is_round, 0.0, minor)
    for what, (unit, chapter) in _RULES.items():
        if what not in forces:
            continue
        demand, capacity, applies = forces[what], strengths(what, section, at), used
        ratios[what] = demand / capacity
        if what in ("tension", "flexure_minor", "torsion"):
            applies = (demand != 0) & used
        if what == "torsion":
            ratios[what] = np.where(applies, ratios[what], 0.0)
        reason = OPEN if what == "torsion" else BEYOND
        yield Check(
            f"{part}_{what}", demand, capacity, unit, f"AISC 360-16 {chapter}", "strength", names, reason, applies
        )

    along = ratios.get("compression", 0.0)
    along = np.maximum(along, ratios["tension"]) if "tension" in ratios else along
    bending = ratios["flexure"], ratios.get("flexure_minor", 0.0)
    if "torsion" in ratios:
        total, source = (
            combined.interaction_with_torsion(along, *bending, ratios["shear"], ratios["torsion"]),
            "H1, H3.2",
        )
        total = total + 0 * ratios["torsion"]  # With no torsional strength it has no value, even if that is waived.
    else:
        total, source = combined.interaction(along, *bending), "H1"
    yield Check(f"{part}_interaction", total, 1.0, RATIO, f"AISC 360-16 {source}", "strength", names, BEYOND, used)
