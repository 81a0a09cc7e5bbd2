"""The anchor's seat: a bearing plate on a sleeve through the pile, on wedges between two channels, or on a waler.

One detail serves every row. Its plates and welds are the smallest that pass, so their checks are detailing ones, which
stay out of the utilization. The checks of the pile and of the waler under the seat are strength checks.
"""

from collections.abc import Callable, Iterator
from typing import Literal, NamedTuple

import numpy as np

from optimizer.kinds import Angle, Array, Force, ForcePerLength, Length, Modulus, Moment, Ratio, Size, Stress
from optimizer.model.check import Check, Kind, all_pass
from optimizer.model.space import Design, Rows
from optimizer.units import FOOT, FORCE, INCH, KSI, MODULUS, MOMENT, PCF, SIZE
from optimizer.worksheet.steps import clause, given, unrecorded
from problems.codes.aisc360 import connections, plates
from problems.codes.aisc360.axial import allowable_axial
from problems.codes.aisc360.connections import RUPTURE, YIELDING, allowable_strength
from problems.codes.aisc360.flexure import allowable_moment
from problems.components.steel import yield_stress
from problems.structures.anchored_wall.case import AnchoredWallCase
from problems.structures.anchored_wall.channels import in_service, one_channel
from problems.structures.anchored_wall.layouts import depth_of
from problems.structures.anchored_wall.tiebacks import SLACK

Detail = Literal["sleeve", "channels", "waler"]

CHECK_IDS = ("bearing_plate", "seat_plate", "seat_weld", "seat_flange", "web_yielding", "web_crippling", "sleeve_web")
FY: Stress = 50 * KSI  # of the plates and the sleeve
FEXX: Stress = 70 * KSI
STEEL = 490 * PCF
MARGIN: Size = 3 * INCH  # of a bearing or cover plate, on each side of the opening
UNDER_HEAD: Size = 1 * INCH  # The bearing plate's hole is this much inside the opening, all around.
WEDGE_TIP = 1 * INCH  # a wedge's height at its thin end
SWAYING = 1.2  # a wedge's effective length factor
SLEEVE_LENGTH = 2 * FOOT  # in the bill
COVER_ALLOWANCE = 5 * FOOT  # of the pile's own section, which the bill counts for a sleeve's two cover plates
BEARING_PLATES = np.arange(4, 25) / 4 * INCH
SEAT_PLATES = np.arange(4, 25) / 8 * INCH
WELDS = np.arange(5, 17) / 16 * INCH


@clause("Pa", "the design load, or three quarters of the test load, as for the tendon")
def seat_load(Th: Force, inclination: Angle, test_load: Ratio) -> Force:
    return np.maximum(1, 0.75 * test_load) * Th / np.cos(inclination)


@clause("Ph", "at right angles to the pile")
def horizontal_part(Pa: Force, inclination: Angle) -> Force:
    return Pa * np.cos(inclination)


@clause("Pv", "along the pile")
def vertical_part(Pa: Force, inclination: Angle) -> Force:
    return Pa * np.sin(inclination)


@clause("M", "a simple span over the opening, loaded around the plate's hole")
def plate_moment(Pa: Force, opening: Size, hole: Size) -> Moment:
    span: Size = opening + UNDER_HEAD
    return Pa / 2 * (span / 2 - hole / np.pi)


@clause("Rn", "AISC 360-16 J2.4")
def weld_strength(rn: ForcePerLength, length: Size) -> Force:
    return rn * length


@clause("Z net", "the flanges beside the sleeve and the cover plates, without the web")
def net_modulus(section: Rows, sleeve: Size, t: Size, Fy: Stress) -> Modulus:
    flanges: Modulus = np.maximum(section.bf - sleeve, 0) * section.tf * (section.d - section.tf)
    return flanges + 2 * MARGIN * t * (section.d + t) * FY / Fy


@clause("minimum shaft", "the circle around the front flange and the back cover plate")
def shaft_around_plate(section: Rows, t: Size, width: Size) -> Size:
    depth: Size = section.d + t
    center: Size = (depth**2 + (width**2 - section.bf**2) / 4) / (2 * depth)
    return np.sqrt(4 * center**2 + section.bf**2)


class Plates(NamedTuple):
    """Thicknesses."""

    bearing: Array
    seat: Array  # of the sleeve's wall, or of each wedge


class Bearing(NamedTuple):
    length: Size
    to_end: Length
    webs: int


def _smallest(sizes: Array, checks: Callable[[Array], Iterator[Check]], ndim: int) -> Array:
    """The first size at which the checks pass, or else the largest. It is found by bisection."""
    low, high = np.array(0), np.array(len(sizes) - 1)
    with unrecorded():
        for _ in range((len(sizes) - 1).bit_length()):
            middle = (low + high) // 2
            passes = all_pass(checks(sizes[middle]), ndim)
            low, high = np.where(passes, low, np.minimum(middle + 1, high)), np.where(passes, middle, high)
    return sizes[high]


class Seat:
    """`pulls` are the rows' horizontal design loads, on a leading axis. They are zero where a layout lacks the row."""

    def __init__(self, case: AnchoredWallCase, detail: Detail, rows: int) -> None:
        self.case, self.detail = case, detail
        self.names = [f"row {row}" for row in range(1, rows + 1)]
        self.inclinations = np.array([case.row(row).inclination for row in range(1, rows + 1)])
        self.opening = case.hole_diameter
        self.side = self.opening + 2 * MARGIN  # of the bearing plate, and the length of a wedge
        self.plate_hole = self.opening - 2 * UNDER_HEAD
        self.wedge_heights = WEDGE_TIP + self.side * np.tan(self.inclinations)
        # Of all the plate that carries the bearing plate or the waler, in plan.
        self.footprint = {"sleeve": np.pi * self.opening, "channels": 2 * self.side, "waler": self.side}[detail]
        self.thinning = 2 * case.steel.loss

    def _by_row(self, values: Array, pulls: Array) -> Array:
        return values.reshape(-1, *[1] * (pulls.ndim - 1))

    def load(self, pulls: Array) -> Force:
        return seat_load(pulls, self._by_row(self.inclinations, pulls), self.case.anchors.test_load)

    def _horizontal(self, pulls: Array) -> Force:
        return horizontal_part(self.load(pulls), self._by_row(self.inclinations, pulls))

    def _vertical(self, pulls: Array) -> Force:
        return vertical_part(self.load(pulls), self._by_row(self.inclinations, pulls))

    def _check(self, id: str, demand: Array, capacity: Array, source: str, kind: Kind, applies: Array = True) -> Check:
        unit = MOMENT if id == "bearing_plate" else FORCE
        reason = SLACK if np.isnan(demand).any() else ""
        there = (demand != 0) & applies
        return Check(id, demand, capacity, unit, f"AISC 360-16 {source} (ASD)", kind, self.names, reason, there)

    def _left(self, thickness: Array) -> Size:
        return given("t", np.maximum(thickness - self.thinning, 0), SIZE, "the plate's thickness, less any corrosion")

    def plates(self, pulls: Array) -> Plates:
        ndim = pulls.ndim - 1
        return Plates(
            _smallest(BEARING_PLATES, lambda t: self._bearing_checks(pulls, t), ndim),
            _smallest(SEAT_PLATES, lambda t: self._support_checks(pulls, t), ndim),
        )

    def plate_checks(self, pulls: Array) -> Iterator[Check]:
        chosen = self.plates(pulls)
        yield from self._bearing_checks(pulls, chosen.bearing)
        yield from self._support_checks(pulls, chosen.seat)

    def _bearing_checks(self, pulls: Array, thickness: Array) -> Iterator[Check]:
        moment = plate_moment(self.load(pulls), self.opening, self.plate_hole)
        Mn = plates.plate_flexure(FY, self._left(thickness), self.side - self.plate_hole)
        yield self._check("bearing_plate", moment, allowable_moment(Mn), "J4.5", "detailing")

    def _support_checks(self, pulls: Array, thickness: Array) -> Iterator[Check]:
        load = self.load(pulls)
        # A tube does not buckle as a plate does.
        free = WEDGE_TIP if self.detail == "sleeve" else SWAYING * self._by_row(self.wedge_heights, pulls)
        Pn = plates.plate_compression(FY, self._left(thickness), self.footprint, free)
        yield self._check("seat_plate", load, allowable_axial(Pn), "J4.4", "detailing")

    def weight(self, chosen: Plates) -> Array:
        """Of one seat's plates, without a sleeve's cover plates."""
        if self.detail == "sleeve":
            area = np.pi * (self.opening + chosen.seat) * SLEEVE_LENGTH
        else:
            area = self.footprint * (WEDGE_TIP + self.wedge_heights.max()) / 2
        if self.detail == "waler":  # which rests on a cap plate
            area += self.side**2
        return STEEL * (self.side**2 * chosen.bearing + area * chosen.seat)

    def weld(self, design: Design, pulls: Array) -> Size:
        return _smallest(WELDS, lambda size: self._weld_checks(design, pulls, size), pulls.ndim - 1)

    def _weld_checks(self, design: Design, pulls: Array, size: Array) -> Iterator[Check]:
        def allowable(length: Size) -> Force:
            left = given("size", np.maximum(size - self.thinning, 0), SIZE, "the fillet's, less any corrosion")
            return allowable_strength(weld_strength(connections.fillet_strength(FEXX, left), length), RUPTURE)

        load = self._vertical(pulls)
        length = given(
            "length", 2 * self.footprint, SIZE, "on both sides of each wedge, or around both ends of a sleeve"
        )
        yield self._check("seat_weld", load, allowable(length), "J2.4", "detailing")
        if self.detail == "sleeve":
            load = self._horizontal(pulls)
            length = given("length", 4 * design.section.h, SIZE, "on both sides of the web, above and below the sleeve")
            yield self._check("seat_weld", load, allowable(length), "J2.4", "detailing", design.section.is_i)

    def sleeve(self, pulls: Array) -> Size:
        """Its outside diameter."""
        return self.opening + 2 * self.plates(pulls).seat

    def cover_plate(self, design: Design, pulls: Array) -> Size:
        sleeve = self.sleeve(pulls)
        return _smallest(SEAT_PLATES, lambda t: self._cover_checks(design, sleeve, t), pulls.ndim - 1)

    def cover_length(self, design: Design, pulls: Array) -> Size:
        """Long enough for two fillets on each side of the sleeve to develop the plate's net section."""
        with unrecorded():
            force = allowable_axial(FY * 2 * MARGIN * (self.cover_plate(design, pulls) - self.thinning))
            rn = connections.fillet_strength(FEXX, self.weld(design, pulls) - self.thinning)
            return np.ceil((self.sleeve(pulls) + force / allowable_strength(rn, RUPTURE)) / INCH) * INCH

    def _cover_checks(self, design: Design, sleeve: Size, thickness: Array) -> Iterator[Check]:
        section = in_service(design.section, self.case.steel.loss)
        net = net_modulus(section, sleeve, self._left(thickness), yield_stress(section, self.case.steel.fy))
        source = "AISC 360-16 F13.3: the cover plates restore the section that the sleeve cuts"
        yield Check("seat_flange", section.Zx, net, MODULUS, source, "detailing", applies=section.is_i)

    def pile_checks(self, design: Design, pulls: Array) -> Iterator[Check]:
        """The welds, and the pile's flange and web under the seat. A tube's wall is not checked."""
        steel = self.case.steel
        yield from self._weld_checks(design, pulls, self.weld(design, pulls))
        section = in_service(design.section, steel.loss)
        Fy = yield_stress(section, steel.fy)
        if self.detail == "sleeve":
            yield from self._sleeve_checks(design, pulls, section, Fy)
            return
        load = self._vertical(pulls)
        capacity = allowable_strength(connections.shear_on_plane(Fy, section.tf, self.footprint), YIELDING)
        yield self._check("seat_flange", load, capacity, "J4.2", "strength", section.is_i)
        depths = design.stack([depth_of(design.anchor_depths, row + 1) for row in range(len(self.names))])
        webs = 2 if self.detail == "channels" else 1
        web = one_channel(design.section, steel.loss) if self.detail == "channels" else section
        yield from self.web_checks("", web, Fy, lambda: self._horizontal(pulls), Bearing(self.side, depths, webs))

    def _sleeve_checks(self, design: Design, pulls: Array, section: Rows, Fy: Stress) -> Iterator[Check]:
        sleeve, cover = self.sleeve(pulls), self.cover_plate(design, pulls)
        yield from self._cover_checks(design, sleeve, cover)
        if self.case.wall.installation == "drilled":
            needed, source = (
                shaft_around_plate(design.section, cover, sleeve + 2 * MARGIN),
                "Geometry: the back cover plate",
            )
            yield Check("shaft_fit", needed, design.shaft_diameter, SIZE, source, "detailing", applies=section.is_i)
        load = self._horizontal(pulls)
        capacity = allowable_strength(connections.shear_on_plane(Fy, section.tw, 2 * section.d), YIELDING)
        yield self._check("sleeve_web", load, capacity, "J4.2", "strength", section.is_i)

    def web_checks(self, prefix: str, web: Rows, Fy: Stress, load: Callable[[], Force], at: Bearing) -> Iterator[Check]:
        for name, source, rule, factors in (
            ("web_yielding", "J10.2", connections.web_yielding, YIELDING),
            ("web_crippling", "J10.3", connections.web_crippling, RUPTURE),
        ):
            demand = load()
            capacity = allowable_strength(rule(web, Fy, *at), factors)
            yield self._check(prefix + name, demand, capacity, source, "strength", web.is_i)
