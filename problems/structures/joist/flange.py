"""A TJI's bottom flange in compression, as a column between its braces: NDS 2018 7.3.5."""

from collections.abc import Iterator

import numpy as np

from optimizer.kinds import Array, Moment, Ratio, Size
from optimizer.model.check import Check
from optimizer.model.space import Rows
from optimizer.units import INCH, MOMENT, RATIO, SIZE
from optimizer.worksheet.steps import clause, given
from problems.codes.nds import members as nds
from problems.components.framing.analysis import Analysis
from problems.components.framing.checks import DURATION, TimberChecks
from problems.components.framing.envelope import NOISE, Carried, by_row
from problems.mechanics.buckling import effective_lengths

Emin_over_E: Ratio = 0.508  # of an LVL flange: 1,016 over 2,000 ksi
c: Ratio = 0.9  # of structural composite lumber, 3.7.1.5
MAXIMUM_SEGMENTS = 30  # with more, the analysis is slow and gains little over the distance between braces
FREE_END_FACTOR = 2.1  # Ke, Table G1
SHORTEST_LENGTH = 1 * INCH  # keeps the buckling moment finite where a compressed length is too short to resolve
NO_WIDTH = "the catalog gives no flange_width"


@clause("ME", "NDS 2018 3.7.1.5, 7.3.5")
def buckling_moment(section: Rows, le: Size) -> Moment:
    """FcE times the flange's area and lever arm. The joist's EI is E times that area and half the arm squared."""
    return 0.822 * Emin_over_E * section.Ct_E * 2 * section.EI / section.d / (le / section.flange_width) ** 2


@clause("M′", "NDS 2018 7.3.5")
def unbraced_moment(section: Rows, CD: Ratio, ME: Moment) -> Moment:
    """The flange's column stability factor is the joist's CL."""
    M_star: Moment = section.moment * CD * section.Ct
    alpha: Ratio = ME / M_star
    CL: Ratio = 2 * alpha / (1 + alpha + np.sqrt((1 + alpha) ** 2 - 4 * c * alpha))
    return M_star * CL


class BottomFlange:
    """A row for each load case that compresses it. Its effective length follows from that case's moments alone."""

    def __init__(self, timber: TimberChecks) -> None:
        forces, analysis = timber.forces, timber.analysis
        edge = analysis.edges[-1]
        hogging = -forces.moment.loads
        compressed = hogging.max(axis=1) > NOISE * np.abs(hogging).max()
        cases = np.flatnonzero(compressed & (not edge.continuous))
        self.names = [forces.names[case] for case in cases]
        self.moments = hogging[cases].max(axis=1)
        self.axial = np.abs(forces.axial.loads[cases]).max(axis=1)
        self.durations = timber.durations[cases]
        if self.names:
            self.lengths = _lengths(analysis, hogging[cases])

    def checks(self, section: Rows, carried: Carried) -> Iterator[Check]:
        if not self.names:
            return
        moment = given("M", by_row(self.moments, carried) * carried.width, MOMENT, "hogging")
        if self.axial.any():
            moment = moment + by_row(self.axial, carried) * carried.width * section.d / 2
            moment = given("M", moment, MOMENT, "with half the greatest axial force in the flange")
        CD = given("CD", by_row(self.durations, carried), RATIO, DURATION)
        le = given("le", by_row(self.lengths, carried), SIZE, "buckling analysis of the flange between its braces")
        capacity = unbraced_moment(section, CD, buckling_moment(section, le))
        rows, applies = self.names, section.is_tji
        yield Check("flange_buckling", moment, capacity, MOMENT, "NDS 2018 7.3.5", "strength", rows, NO_WIDTH, applies)
        ratio = le / section.flange_width
        source = "NDS 2018 3.7.1.4, 7.3.5"
        yield Check(
            "flange_slenderness", ratio, nds.MAX_SLENDERNESS, RATIO, source, "detailing", rows, NO_WIDTH, applies
        )


def _lengths(analysis: Analysis, hogging: Array) -> Array:
    """The effective length that goes with each load case's greatest moment."""
    segments, stations = analysis.edges[-1].segments, analysis.stations
    if len(segments) > MAXIMUM_SEGMENTS:  # each is then a strut of its own, under its greatest force
        peaks = np.column_stack([hogging[:, group].max(axis=1, initial=0) for group in analysis.groups(segments)])
        own = [FREE_END_FACTOR * segment.length if segment.free else segment.length for segment in segments]
        return (own * np.sqrt(peaks / peaks.max(axis=1, keepdims=True))).max(axis=1)
    braces = [own.start for own in segments[1:]]
    if not segments[0].free:
        braces.insert(0, segments[0].start)
    if not segments[-1].free:
        braces.append(segments[-1].end)
    lengths = effective_lengths(segments[-1].end, braces, stations, hogging)
    return np.maximum(lengths, SHORTEST_LENGTH)
