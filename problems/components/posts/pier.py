"""A pier with a cage. The pole is cast into it, or stands on a base plate."""

from collections.abc import Iterator, Mapping

import numpy as np

from optimizer.kinds import Array, Force, Length, Moment, Size
from optimizer.model.check import Check
from optimizer.model.model import Quantity
from optimizer.model.space import Design, Options, Rows, Variable
from optimizer.units import FORCE, INCH, LENGTH, MOMENT, SIZE
from optimizer.worksheet.steps import clause, unrecorded
from problems.codes.aci318 import anchors, development
from problems.codes.aci318.common import elastic_modulus, phi_v
from problems.components.posts import drawings, embedment, movement, plates
from problems.components.posts.foundation import Forces, Foundation, Reactions
from problems.components.posts.movement import Springs
from problems.components.posts.plates import Anchorage, Plate
from problems.components.posts.pole import across, buried_steel
from problems.components.shafts import checks, notes
from problems.components.shafts import drawings as pier_drawings
from problems.components.shafts.friction import friction_warnings
from problems.components.shafts.ground import PierGround
from problems.components.shafts.shaft import SMALLEST, Hole, Shaft, default_variables
from problems.framework.figures import Dimension, Figure, Mark
from problems.framework.problem import Value, one
from problems.framework.unused import unused
from problems.mechanics import rigid_pier

CRACKED = 0.35  # of a pier's gross stiffness; ACI 318 Table 6.6.3.1.1(a)
NOT_CHECKED = (
    "Settlement of the foundation; sloping ground, scour and liquefaction",
    "Swelling or collapsing soil; frost jacking, unless soil.adfreeze is given",
)


@clause("minimum width", "the pole, with a cage and its cover on each side")
def width_to_hold(pole: Size, cover: Size) -> Size:
    return pole + 2 * (cover + 1.5 * INCH)


@clause("minimum length", "ACI 318 25.5.2, with the lap lengthened by its offset")
def lapped_length(cover: Size, lap: Size, offset: Size) -> Length:
    return cover + lap + np.maximum(offset, 0)


def concrete_flexibility(hole: Hole, ground: PierGround) -> Springs:
    inertia = np.where(hole.is_round, np.pi / 64, 1 / 12) * hole.width**4
    with unrecorded():
        found = movement.in_ground(hole, CRACKED * elastic_modulus(hole.concrete.fc) * inertia, ground)
    return found, found


def concrete_pair_spacing(width: Size, ground: PierGround) -> tuple[Length, str]:
    """The front pier takes all of the shear, so only friction on their sides would make a pair act as a group."""
    if ground.soil.side_friction:
        return 3 * width, Foundation.spacing_rule
    return 2 * width, "Two widths apart, with no side friction counted"


def hole_values(hole: Hole, loads: Reactions, ground: PierGround) -> dict[str, Value]:
    factored = loads.factored.head()
    values = {
        "required_depth": Value(checks.required_depth(hole, loads.service.head(), ground).max(), LENGTH),
        "max_shear": Value(checks.greatest_shear(hole, factored, ground).max(), FORCE),
        "max_moment": Value(checks.greatest_moment(hole, factored, ground).max(), MOMENT),
    }
    if ground.soil.adfreeze:
        values["frost_uplift"] = Value(checks.frost_uplift(hole, ground), FORCE)
    return values


class Pier(Foundation):
    """For a search that takes the hole first and the cage after: `soil_checks` reads only the shape, the width and
    the depth, and so does the length of the buried pole. A search that keeps its own interaction diagrams can hand
    its `Shaft` to `shaft_checks`, in place of calling `strength_checks`.
    """

    name = "pier"
    prefix = "pier_"
    check_ids = (
        *checks.CHECK_IDS,
        *("holds_pole", "spacing", *embedment.CHECK_IDS, "lap", "socket_shear", *plates.ANCHOR_IDS),
    )
    keys = (
        *("foundation.pier_connection", "foundation.embedment", "foundation.bond", "design.base_plate"),
        *("soil.side_friction", "soil.end_bearing", "soil.lateral_modulus", "method.most_depth_ratio"),
        *("prices.concrete", "prices.drilling", "prices.rebar", *plates.PRICE_KEYS, *plates.ROD_PRICE_KEYS),
    )
    not_checked = (
        *NOT_CHECKED,
        "Seismic detailing of the cage (IBC 1810.3.9.4), and the crossties of a square cage (ACI 318 25.7.2.3)",
        "With a base plate, the seismic rules for anchors (ACI 318-19 17.10)",
    )
    practical_minimum = {f"pier_{name}": minimum for name, minimum in SMALLEST.items()}

    @property
    def has_plate(self) -> bool:
        return self.case.foundation.pier_connection == "base_plate"

    def default_variables(self) -> Mapping[str, Variable]:
        own = {self.prefix + name: each for name, each in default_variables(("round",), "25 ft").items()}
        return own | ({"base_plate": Options(plates.PLATES.catalog)} if self.has_plate else {})

    def shaft(self, design: Design) -> Shaft:
        return Shaft.of(design, self.case.concrete, self.prefix)

    def hole(self, design: Design) -> Hole:
        return Hole(self.case.concrete, design.pier_shape.is_round, design.pier_width, design.pier_depth)

    def depth(self, design: Design) -> Length:
        return design.pier_depth

    def buried_length(self, design: Design) -> Length:
        if self.has_plate:
            return 0.0
        return np.clip(design.pier_depth - self.case.concrete.cover, 0, self.case.foundation.embedment)

    def _lapped_length(self, shaft: Shaft, core: Size) -> Length:
        """How far something of this width must reach into the cage to hand its tension to the bars."""
        concrete = shaft.concrete
        with unrecorded():
            spacing = checks.bar_spacing(shaft.is_round, np.maximum(shaft.cage, INCH), shaft.bars.count)
        grade = concrete.standard, shaft.bars.diameter, concrete.fy, concrete.fc
        lap = development.lap_length(*grade, shaft.cover, spacing)
        return lapped_length(shaft.cover, lap, (shaft.cage - core) / 2)

    def _rod_depth(self, shaft: Shaft, plate: Plate) -> Size:
        """Bars anchor a rod if they are within half of its depth from it (ACI 318-19 R17.5.2.1)."""
        needed = np.maximum(self._lapped_length(shaft, plate.gauge), shaft.cage - plate.gauge)
        return np.ceil(needed / INCH - 1e-9) * INCH

    def size_checks(self, design: Design) -> Iterator[Check]:
        shaft = self.shaft(design)
        yield checks.rigidity_check(shaft, self.case.method, self.prefix)
        yield from checks.cage_checks(shaft, self.prefix)

    def _width_to_hold(self, design: Design, pole: Rows) -> Size:
        if not self.has_plate:
            return width_to_hold(across(pole), self.case.concrete.cover)
        plate = Plate.under(design.base_plate, pole)
        corners = np.where(design.pier_shape.is_round, np.sqrt(2), 1)
        rods = width_to_hold(corners * plate.gauge + plate.rod, self.case.concrete.cover)
        return np.maximum(rods, corners * plate.side)

    def fit_checks(self, design: Design, pole: Rows) -> Iterator[Check]:
        needed = self._width_to_hold(design, pole)
        yield Check("pier_holds_pole", needed, design.pier_width, SIZE, "Geometry", "detailing")
        source = f"{self.case.concrete.standard} 25.5.2"
        if self.has_plate:
            shaft = self.shaft(design)
            needed = self._rod_depth(shaft, Plate.under(design.base_plate, pole))
            yield Check("pier_lap", needed, shaft.depth - shaft.cover, LENGTH, source, "detailing")
        elif length := self.case.foundation.embedment:
            needed = self._lapped_length(self.shaft(design), across(pole))
            yield Check("pier_lap", needed, length, LENGTH, source, "detailing", applies=self._stops_short(design))

    def _stops_short(self, design: Design) -> Array:
        return self.buried_length(design) < design.pier_depth - self.case.concrete.cover

    def soil_checks(self, design: Design, pole: Rows, service: Forces, dead: Force = 0.0) -> Iterator[Check]:
        return checks.soil_checks(self.hole(design), service.head(dead), self.ground, self.prefix)

    def strength_checks(self, design: Design, pole: Rows, factored: Forces, dead: Force = 0.0) -> Iterator[Check]:
        return self.shaft_checks(self.shaft(design), design, pole, factored, dead)

    def torsion_checks(self, design: Design, torsion: Moment) -> Iterator[Check]:
        return checks.torsion_checks(self.hole(design), torsion, (), self.prefix)

    def shaft_checks(self, shaft: Shaft, design: Design, pole: Rows, factored: Forces, dead: Force) -> Iterator[Check]:
        head = factored.head(dead)
        yield from checks.strength_checks(shaft, head, self.ground, self.prefix)
        if self.has_plate:
            plate = Plate.under(design.base_plate, pole)
            yield from plates.anchored_checks(self.case, plate, pole, self._anchorage(shaft, plate), factored, "pier_")
            return
        length = self.buried_length(design)
        ties = phi_v * shaft.ties.bar_area * shaft.concrete.fy / shaft.ties.spacing
        yield from embedment.checks(self.case, self.ground, shaft, pole, length, head, ties, self.prefix)
        if self.case.foundation.embedment:  # A short pole pries the top of the pier.
            shear = rigid_pier.greatest_shear(head.shear, head.moment, length)
            holds = checks.shear_strength(shaft, head.min_axial + head.axial_margin)
            source = f"{shaft.concrete.standard} 22.5"
            short = self._stops_short(design)
            yield Check("pier_socket_shear", shear, holds, FORCE, source, "strength", head.names, applies=short)

    def _anchorage(self, shaft: Shaft, plate: Plate) -> Anchorage:
        """Half of the cage's bars anchor the rods of one side."""
        corners = np.where(shaft.is_round, np.sqrt(2), 1)
        edge = (shaft.width - corners * plate.gauge) / 2
        breakout = anchors.anchor_reinforcement(shaft.bars.area / 2, shaft.concrete.fy)
        return Anchorage(shaft.width / corners, edge, shaft.depth, self._rod_depth(shaft, plate), breakout)

    def min_spacing(self, design: Design, pole: Rows) -> Length:
        return 3 * design.pier_width

    def min_pair_spacing(self, design: Design, pole: Rows) -> tuple[Length, str]:
        return concrete_pair_spacing(design.pier_width, self.ground)

    def flexibility(self, design: Design, pole: Rows) -> Springs:
        return concrete_flexibility(self.hole(design), self.ground)

    def quantities(self, design: Design, count: Array = 1.0) -> Iterator[Quantity]:
        return self.shaft(design).quantities(self.case.prices, self.case.carbon, count, weighed=False)

    def pole_quantities(self, design: Design, pole: Rows, count: Array = 1.0) -> Iterator[Quantity]:
        if not self.has_plate:
            yield buried_steel(self.case, pole, count * self.buried_length(design))
            return
        plate = Plate.under(design.base_plate, pole)
        yield from plates.plate_lines(self.case, plate, pole, count)
        yield from plates.rod_lines(self.case, design.base_plate, self._rod_depth(self.shaft(design), plate), count)

    def marks(self, design: Design, pole: Rows) -> list[Mark]:
        shaft = self.shaft(design)
        marks = pier_drawings.pier_marks(shaft)
        if not self.has_plate:
            return [*marks, drawings.pole_mark(pole, -one(self.buried_length(design)), 0)]
        plate = Plate.under(design.base_plate, pole)
        return marks + drawings.plate_marks(plate, 0, one(self._rod_depth(shaft, plate)))

    def figures(self, design: Design, pole: Rows, loads: Reactions) -> Iterator[Figure]:
        shaft, system = self.shaft(design), self.case.system
        half, depth = one(shaft.width) / 2, one(shaft.depth)
        named = pier_drawings.cage_callouts(shaft)
        if self.has_plate:
            plate = Plate.under(design.base_plate, pole)
            reach = one(self._rod_depth(shaft, plate))
            named.append(((one(plate.gauge) / 2, -reach), f"headed rods {SIZE.show(reach, system)} deep"))
        else:
            reach = one(self.buried_length(design))
            named.append(((0, -reach), f"pole {LENGTH.show(reach, system)} deep"))
        marks = [*self.marks(design, pole), Dimension((-half, -depth), (half, -depth), -30, SIZE)]
        yield drawings.elevation(self.case.soil, marks, pole, half, depth, named)
        yield pier_drawings.section(shaft, "Pier")
        if self.has_plate:
            yield drawings.plate_plan(self.case, plate, pole)
        yield pier_drawings.bar_list(shaft, "Bars of one pier")

    def values(self, design: Design, pole: Rows, loads: Reactions) -> Mapping[str, Value]:
        buried = {"buried_length": Value(self.buried_length(design), LENGTH)}
        return hole_values(self.hole(design), loads, self.ground) | buried

    def warnings(self, design: Design, pole: Rows, loads: Reactions) -> Iterator[str]:
        case, hole = self.case, self.hole(design)
        yield from notes.warnings(case, hole, self.ground)
        narrowest = one(self._width_to_hold(design, pole))
        yield from friction_warnings(hole, loads.service.head(loads.dead), self.ground, case.system, narrowest)

    def unused_keys(self) -> Iterator[str]:
        case = self.case
        if self.has_plate:
            yield from unused(case, "the pole stands on a base plate", "foundation.embedment", "foundation.bond")
        else:
            of_plates = "design.base_plate", *plates.PRICE_KEYS, *plates.ROD_PRICE_KEYS
            yield from unused(case, 'foundation.pier_connection is "embedment"', *of_plates)

    def method_notes(self, design: Design, pole: Rows) -> Iterator[str]:
        hole, system = self.hole(design), self.case.system
        yield from notes.method_notes(hole, self.ground, system)
        if self.has_plate:
            yield f"{plates.METHOD_NOTE} The rods lap with the cage, half of whose bars anchor those of one side."
        else:
            yield embedment.method_note(self.case, one(self.buried_length(design)), system)
        yield movement.method_note(hole, self.ground, system)
