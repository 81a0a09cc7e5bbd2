"""Buckling of an I shape whose load stands on its top flange and sways with it.

Chapter F takes loads at the centroid. A higher load tips the section, which is allowed for by a longer unbraced length.
"""

from collections.abc import Iterator

import numpy as np

from optimizer.kinds import Array, Length, Ratio
from optimizer.model.check import Check
from optimizer.model.space import Rows
from optimizer.units import LENGTH, MOMENT, RATIO
from optimizer.worksheet.steps import clause, given
from problems.codes.aisc360 import flexure
from problems.components.framing.analysis import Analysis, Forces
from problems.components.framing.checks import OUT_OF_SCOPE
from problems.components.framing.envelope import Carried, Effect, by_row
from problems.components.framing.member import Stretch
from problems.components.steel import yield_stress
from problems.mechanics.beams import SpanLoad
from problems.structures.beam.case import BeamCase

FIXED_ROOT, CONTINUOUS_ROOT = 1.4, 2.5  # K of a cantilever with a free tip and its load on top, after Nethercot


@clause("Le", "Elastic buckling: the length with the same critical moment under a load at the centroid")
def tipped_length(section: Rows, Lb: Length, C2: Ratio) -> Length:
    a: Ratio = 0.078 * section.J / (section.Sx * section.ho)
    root: Ratio = np.sqrt(1 + a * (Lb / section.rts) ** 2)
    height: Ratio = C2 * section.d / section.ho
    reduced: Ratio = np.sqrt(root**2 + height**2) - height
    torsion: Ratio = (root**2 - 1) / (2 * reduced**2)
    return Lb * np.sqrt(torsion + np.sqrt(torsion**2 + 1 / reduced**2))


@clause("C2", "Energy method, with a half sine wave of twist")
def height_factor(Cb: Ratio, tipping: Ratio) -> Ratio:
    """Load-height term for a load on the top flange: 0.46 for a uniform load on a simple span.

    `tipping` is Lb times the sum of P sin²(π x / Lb), over the peak M.
    """
    return Cb * tipping / np.pi**2


def swaying_segments(analysis: Analysis, case: BeamCase) -> list[Stretch]:
    """The segments that a top-flange load can tip.

    By default a span with braces takes its load through them, and a stated Cb allows for the load's height.
    """
    top, height = analysis.edges[1], case.beam.load_height
    if top.continuous or height == "centroid" or (height is None and case.method.cb):
        return []
    return [segment for segment in top.segments if height or segment.free or segment in analysis.member.parts]


def _tipping_load(load: SpanLoad, segment: Stretch) -> float:
    """A load's part on the segment, times the square of the twist there. All of it counts toward a free end."""
    start, end = max(load.start, segment.start), min(load.end, segment.end)
    if start > end:
        return 0.0
    first, last = (2 * np.pi * (at - segment.start) / segment.length for at in (start, end))
    if load.is_point:
        return load.amount * (1.0 if segment.free else (1 - np.cos(first)) / 2)
    force, radius = load.force_between(start, end), segment.length / (2 * np.pi)
    if segment.free:
        return force
    wave = radius * (load.at(end) * np.sin(last) - load.at(start) * np.sin(first))
    wave += radius**2 * load.gradient * (np.cos(last) - np.cos(first))
    return (force - wave) / 2


class TopLoaded:
    """A row for each load case and segment that a downward load tips. The beam's own weight is at its centroid."""

    def __init__(self, forces: Forces, segments: list[Stretch], case: BeamCase) -> None:
        analysis, self.case = forces.analysis, case
        sets = [*analysis.sets.values(), []]
        by_set = [[sum(_tipping_load(load, segment) for load in own) for segment in segments] for own in sets]
        self.moments = forces.envelope(forces.moment, segments)
        rows = self.moments.case, self.moments.group
        tipping = forces.effect(np.array(by_set, float)).loads[rows]
        self.kept = np.flatnonzero(tipping > 1e-9 * np.abs(tipping).max())
        self.tipping = tipping[self.kept]
        start, end, self.free = np.array(segments, float)[self.moments.group[self.kept]].T
        self.length = end - start
        from_root = FIXED_ROOT * end if case.beam.supports == "cantilever" else np.inf
        self.free_length = np.minimum(CONTINUOUS_ROOT * self.length, from_root)
        quarters = forces.effect(analysis.at_quarter_points(*segments))
        self.quarters = Effect(*(values.reshape(len(values), -1, 3)[rows][self.kept].T for values in quarters))
        names = self.moments.names(forces.names, analysis.places(segments))
        self.rows = [names[row] for row in self.kept]

    def _gradient(self, moment: Array, carried: Carried) -> Array:
        if self.case.method.cb:
            return given("Cb", self.case.method.cb, RATIO, "method.cb")
        pairs = zip(*self.quarters, strict=True)
        quarters = [np.abs(by_row(loads, carried) + by_row(own, carried) * carried.weight) for loads, own in pairs]
        Cb = flexure.moment_gradient_factor(moment, *quarters)
        if self.free.any():
            return given("Cb", np.where(by_row(self.free, carried), 1, Cb), RATIO, "AISC 360-16 F1(c): 1 at a free end")
        return Cb

    def checks(self, section: Rows, carried: Carried) -> Iterator[Check]:
        if not self.rows or not section.is_i.any():
            return
        moment = given("M", self.moments.peak(carried)[self.kept], MOMENT, "the greatest of either sign")
        Lb = given("Lb", by_row(self.length, carried), LENGTH, "between braces")
        Cb, Le = self._gradient(moment, carried), Lb
        if not self.free.all():
            tipping = by_row(self.tipping, carried) * Lb / moment
            Le = tipped_length(section, Lb, height_factor(Cb, given("tipping", tipping, RATIO, "Lb Σ P sin² / M")))
        if self.free.any():
            Le = np.where(by_row(self.free, carried), by_row(self.free_length, carried), Le)
            Le = given("Le", Le, LENGTH, f"but at a free end {CONTINUOUS_ROOT} Lb, or {FIXED_ROOT} times a cantilever")
        Mn = flexure.i_shape_strength(section, yield_stress(section, self.case.steel.fy), Le, Cb)
        basis = self.case.method.basis
        capacity = flexure.design_moment(Mn) if basis == "LRFD" else flexure.allowable_moment(Mn)
        source = f"AISC 360-16 F2.2 and Commentary F1 ({basis})"
        yield Check(
            "top_flange_load", moment, capacity, MOMENT, source, "strength", self.rows, OUT_OF_SCOPE, section.is_i
        )
