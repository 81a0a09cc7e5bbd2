"""A block of plain concrete cast on the ground, with the pole on a base plate at its center.

Its length lies along the pole's `shear`, and its width along the row. The forces are those at the ground, so the
plate, which stands higher, is checked for a little more than it takes.
"""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from optimizer.kinds import Area, Array, Force, Length, Moment, Pressure, Ratio, Size
from optimizer.model.check import Check
from optimizer.model.model import Quantity
from optimizer.model.space import Design, Options, Rows, Variable
from optimizer.units import AREA, FOOT, FORCE, INCH, LENGTH, MOMENT, PRESSURE, SIZE, VOLUME
from optimizer.worksheet.steps import clause
from problems.codes.aci318 import anchors, plain
from problems.codes.aci318.flexure import plain_flexural_strength
from problems.components import shallow
from problems.components.posts import drawings, plates
from problems.components.posts.foundation import Forces, Foundation, Reactions
from problems.components.posts.movement import Flexibility, Springs
from problems.components.posts.plates import Anchorage, Plate
from problems.framework.choices import steps
from problems.framework.figures import Dimension, Figure, Mark, Sketch, box
from problems.framework.problem import Value, one
from problems.framework.unused import unused
from problems.mechanics.earth_pressure import WATER
from problems.mechanics.shallow import friction_on_soil

RESISTING = 0.6  # of the block's weight; ASCE 7 2.4.1
MODULUS_PER_BEARING = 3 / INCH  # an ultimate pressure settles a footing 1 in
PAD_MARGIN = 6 * INCH  # of gravel beyond each side
BLOCK_DRAG = 1.45  # Cf of a wall on the ground that is at least as long as it is high; ASCE 7 Figure 29.3-1
TIPS = "the block lifts or tips"


class Block(NamedTuple):
    length: Length
    width: Length
    thickness: Size

    @property
    def area(self) -> Area:
        return self.length * self.width

    @property
    def volume(self) -> Array:
        return self.area * self.thickness


@clause("H", "the shear, and the twist as friction at a quarter of the longer side")
def sliding_force(V: Force, T: Moment, side: Length) -> Force:
    return V + 4 * T / side


@clause("N", "ASCE 7 2.4.1: 0.6 of the block's weight, less any buoyancy")
def holding_load(W: Force, P: Force) -> Force:
    return 0.6 * W + P


@clause("Fw", "ASCE 7 29.3.1: wind on one face of the block")
def block_drag(p: Pressure, Cf: Ratio, side: Length, t: Size) -> Force:
    return p * Cf * side * t


@clause("H", "ASCE 7 15.4.2: with the inertia of the block, as a rigid structure")
def seismic_sliding_force(H_pole: Force, SDS_Ie: Ratio, W: Force) -> Force:
    return H_pole + 0.3 * SDS_Ie * W


@clause("N", "ASCE 7 2.4.5, 12.4.2.2: the block alone, less the vertical earthquake and any uplift")
def seismic_holding_load(W_buoyant: Force, SDS_Ie: Ratio, W: Force, uplift: Force) -> Force:
    return 0.6 * W_buoyant - 0.2 * SDS_Ie * W - uplift


@clause("B'", "Meyerhof (1953)")
def effective_side(B: Length, M: Moment, N: Force) -> Length:
    return B - 2 * M / N


@clause("qa", "a third of the whole base's capacity, in proportion to the width that bears")
def allowable_pressure(q_ult: Pressure, B_effective: Length, B: Length) -> Pressure:
    return q_ult / 3 * B_effective / B


@clause("Mu", "at the pole: all of its moment, and the block as two cantilevers")
def block_moment(M: Moment, P: Force, B: Length) -> Moment:
    return M + P * B / 8


@clause("Vu", "the axial load, and the moment as a couple between the pole and an edge")
def block_shear(M: Moment, P: Force, B: Length) -> Force:
    return P + 2 * M / B


def _entering_on_top(forces: Forces, block: Block) -> Forces:
    """A braced post has next to no moment, but its shear still enters at the top of the block and tips it."""
    return forces._replace(moment=np.maximum(forces.moment, forces.shear * block.thickness))


def _with_wind_on(block: Block, forces: Forces) -> Forces:
    front = block_drag(forces.wind, BLOCK_DRAG, block.width, block.thickness)
    side = block_drag(forces.side_wind, BLOCK_DRAG, block.length, block.thickness)
    return forces._replace(
        shear=forces.shear + front,
        side_shear=forces.side_shear + side,
        moment=forces.moment + front * block.thickness / 2,
        side_moment=forces.side_moment + side * block.thickness / 2,
    )


class Ballast(Foundation):
    name = "ballast"
    relative_memory = 10
    prefix = "ballast_"
    check_ids = (
        *("thickness", "holds_plate", "spacing", "clearance", "uplift", "sliding", "seismic_sliding", "overturning"),
        *("bearing", "flexure", "shear"),
        *plates.ANCHOR_IDS,
    )
    keys = (
        *("soil.friction", "soil.subgrade_modulus", "design.base_plate", *plates.PRICE_KEYS, *plates.ROD_PRICE_KEYS),
        *("prices.concrete", "prices.forms", "prices.excavation", "prices.backfill"),
    )
    not_checked = (
        "Settlement of the block; sloping ground, erosion and swelling soil",
        "The seismic rules for a block's anchors (ACI 318-19 17.10)",
    )
    practical_minimum = {"ballast_length": 3 * FOOT, "ballast_width": 2 * FOOT, "ballast_thickness": FOOT}
    spacing_rule = "Geometry: the blocks do not overlap"

    def default_variables(self) -> Mapping[str, Variable]:
        return {
            "ballast_length": steps("3 ft", "14 ft", "1 ft", LENGTH),
            "ballast_width": steps("2 ft", "10 ft", "1 ft", LENGTH),
            "ballast_thickness": steps("12 in", "30 in", "6 in", SIZE),
            "base_plate": Options(plates.PLATES.catalog),
        }

    def block(self, design: Design) -> Block:
        return Block(design.ballast_length, design.ballast_width, design.ballast_thickness)

    def depth(self, design: Design) -> Length:
        """Of the gravel that replaces the soil which would freeze."""
        return self.case.soil.frost_depth

    def height(self, design: Design) -> Length:
        return design.ballast_thickness

    def weight(self, block: Block) -> Force:
        """A site under water is taken to cover the block."""
        buoyancy = WATER if self.case.soil.water_depth == 0 else 0.0
        return (self.case.concrete.unit_weight - buoyancy) * block.volume

    @cached_property
    def friction(self) -> Ratio:
        """As under a footing. The IBC gives clay a cohesion that a rocking block would lose, so it has the default."""
        soil = self.case.soil
        if soil.presumed_sliding and soil.presumed_sliding.cohesion:
            return friction_on_soil(0.0)
        return shallow.base_friction(soil, self.ground.profile, 0.0)

    @property
    def _stated_bearing(self) -> float | None:
        """Stated or presumed. None where the layers give it."""
        soil = self.case.soil
        return soil.bearing or (None if self.ground.is_derived else self.ground.presumed.bearing)

    def _rod_depth(self, design: Design) -> Size:
        return design.ballast_thickness - self.case.concrete.cover - design.base_plate.rod

    def size_checks(self, design: Design) -> Iterator[Check]:
        source = f"{self.case.concrete.standard} 14.3.2.1"
        yield Check("ballast_thickness", plain.THINNEST_FOOTING, design.ballast_thickness, SIZE, source, "detailing")

    def fit_checks(self, design: Design, pole: Rows) -> Iterator[Check]:
        needed = Plate.under(design.base_plate, pole).side + 2 * self.case.concrete.cover
        side = np.minimum(design.ballast_length, design.ballast_width)
        yield Check("ballast_holds_plate", needed, side, SIZE, "Geometry", "detailing")

    def soil_checks(self, design: Design, pole: Rows, service: Forces, dead: Force = 0.0) -> Iterator[Check]:
        block, names = self.block(design), service.names
        service = _with_wind_on(block, _entering_on_top(service, block))
        weight = self.weight(block)
        dry = self.case.concrete.unit_weight * block.volume

        def check(name: str, demand: Array, capacity: Array, unit: Array, source: str = "ASCE 7 2.4.1") -> Check:
            return Check(self.prefix + name, demand, capacity, unit, source, "stability", names, TIPS)

        yield check("uplift", service.pull, RESISTING * weight, FORCE)
        N = holding_load(weight, service.min_axial + service.axial_margin)
        H = sliding_force(service.head().shear, service.torsion, np.maximum(block.length, block.width))
        yield check("sliding", H, self.friction * N, FORCE, "IBC 2021 1806.3.1")
        if np.any(shaken := service.quake > 0):
            # The frame's weight is not counted: it adds more inertia than friction, and would mislead a search.
            holds = self.friction * seismic_holding_load(weight, service.quake, dry, service.pull)
            inertia = seismic_sliding_force(H, service.quake, dry)
            yield replace(check("seismic_sliding", inertia, holds, FORCE, "ASCE 7 15.4.2"), applies=shaken)
        yield check("overturning", service.moment, N * block.length / 2, MOMENT)
        yield check("overturning", service.side_moment, N * block.width / 2, MOMENT)
        for load in (RESISTING * weight + service.min_axial, dry + service.max_axial):
            yield check("bearing", *self._bearing(block, service, load), PRESSURE, "IBC 2021 1806.2")

    def _bearing(self, block: Block, service: Forces, load: Force) -> tuple[Array, Array]:
        """The pressure on the effective base, and the allowable one. Any axial margin only widens that base."""
        N = load + service.axial_margin
        N = np.where(N > 0, N, np.nan)
        sides = effective_side(block.length, service.moment, N), effective_side(block.width, service.side_moment, N)
        lesser = np.minimum(*sides)
        lesser = np.where(lesser > 0, lesser, np.nan)
        greater = np.maximum(*sides)
        area = lesser * greater
        pressure = np.maximum(load, 0) / area
        if self._stated_bearing:
            return pressure, self._stated_bearing
        # Sand's capacity falls in proportion to the width that bears. Clay's falls less, but is treated alike.
        whole = np.minimum(block.length, block.width)
        base = shallow.EffectiveBase(whole, np.inf, block.area, 0.0, 0.0, 0.0, 0.0, N, service.head().shear, 2.0)
        with np.errstate(all="ignore"):
            ultimate = shallow.bearing_capacity(self.ground.profile, base)[1]
        return pressure, allowable_pressure(ultimate, lesser, whole)

    def strength_checks(self, design: Design, pole: Rows, factored: Forces, dead: Force = 0.0) -> Iterator[Check]:
        block, concrete, names = self.block(design), self.case.concrete, factored.names
        factored = _entering_on_top(factored, block)
        fc, code = concrete.fc, concrete.standard
        P = np.maximum(factored.push, factored.pull)
        ways = (factored.moment, block.length, block.width), (factored.side_moment, block.width, block.length)
        for M, along, breadth in ways:
            holds = plain_flexural_strength(fc, breadth, block.thickness)
            yield Check(
                "ballast_flexure", block_moment(M, P, along), holds, MOMENT, f"{code} 14.5.2", "strength", names
            )
            holds = plain.plain_shear_strength(fc, breadth, plain.counted_thickness(block.thickness))
            yield Check("ballast_shear", block_shear(M, P, along), holds, FORCE, f"{code} 14.5.5", "strength", names)
        plate = Plate.under(design.base_plate, pole)
        yield from plates.anchored_checks(self.case, plate, pole, self._anchorage(design, plate), factored, self.prefix)

    def _anchorage(self, design: Design, plate: Plate) -> Anchorage:
        """Every side is taken to be as near as the nearest, and each pair of rods keeps to its own half."""
        side = np.minimum(design.ballast_length, design.ballast_width)
        edge = np.where(side > plate.gauge, (side - plate.gauge) / 2, np.nan)
        depth = np.where(self._rod_depth(design) > 0, self._rod_depth(design), np.nan)
        hef = anchors.depth_near_edges(depth, np.where(edge < 1.5 * depth, 3, 0), edge, plate.gauge)
        reach = np.minimum(edge, 1.5 * hef)
        along_row = anchors.projected_side(hef, reach, reach, plate.gauge, 1)
        area = along_row * (reach + np.minimum(plate.gauge / 2, 1.5 * hef))
        breakout = anchors.tension_breakout(anchors.basic_breakout(self.case.concrete.fc, hef), area, hef, edge, 0, 0)
        return Anchorage(side, edge, design.ballast_thickness, depth, anchors.in_concrete(breakout))

    def min_spacing(self, design: Design, pole: Rows) -> Length:
        return design.ballast_width

    def min_pair_spacing(self, design: Design, pole: Rows) -> tuple[Length, str]:
        return design.ballast_length, self.spacing_rule

    def flexibility(self, design: Design, pole: Rows) -> Springs:
        """Of the whole base in contact."""
        block = self.block(design)
        k = self.case.soil.subgrade_modulus or MODULUS_PER_BEARING * (
            self._stated_bearing or self.ground.presumed.bearing
        )
        major, minor = (Flexibility(0.0, 0.0, 12 / (k * block.area * side**2)) for side in (block.length, block.width))
        return major, minor

    def quantities(self, design: Design, count: Array = 1.0) -> Iterator[Quantity]:
        case, block = self.case, self.block(design)
        concrete = case.concrete.quantity("concrete", count * block.volume, case.prices.concrete, case.carbon)
        yield replace(concrete, weight=0.0)
        yield Quantity("forms", count * 2 * (block.length + block.width) * block.thickness, AREA, case.prices.forms)
        if depth := self.depth(design):
            pad = count * (block.length + 2 * PAD_MARGIN) * (block.width + 2 * PAD_MARGIN) * depth
            yield Quantity("gravel pads", pad, VOLUME, case.prices.excavation + case.prices.backfill)
        yield from plates.rod_lines(case, design.base_plate, self._rod_depth(design), count)

    def pole_quantities(self, design: Design, pole: Rows, count: Array = 1.0) -> Iterator[Quantity]:
        return plates.plate_lines(self.case, Plate.under(design.base_plate, pole), pole, count)

    def marks(self, design: Design, pole: Rows) -> list[Mark]:
        half, top = one(design.ballast_length) / 2, one(design.ballast_thickness)
        marks: list[Mark] = [box(-half, 0, half, top, "concrete")]
        if depth := self.depth(design):
            marks.append(box(-half - PAD_MARGIN, -depth, half + PAD_MARGIN, 0, "line"))
        return marks + drawings.plate_marks(Plate.under(design.base_plate, pole), top, one(self._rod_depth(design)))

    def figures(self, design: Design, pole: Rows, loads: Reactions) -> Iterator[Figure]:
        case, plate = self.case, Plate.under(design.base_plate, pole)
        half, half_width = one(design.ballast_length) / 2, one(design.ballast_width) / 2
        top, depth, reach = one(design.ballast_thickness), self.depth(design), one(self._rod_depth(design))
        named = [((one(plate.gauge) / 2, top - reach), f"headed rods {SIZE.show(reach, case.system)} deep")]
        if depth:
            named.append(((half, -depth / 2), "drained gravel"))
        marks = [*self.marks(design, pole), Dimension((-half, 0), (-half, top), 18, SIZE)]
        yield drawings.elevation(case.soil, marks, pole, half + PAD_MARGIN, depth, named, top + one(plate.t))
        plan: list[Mark] = [
            box(-half_width, -half, half_width, half, "concrete"),
            drawings.pole_section(pole),
            Dimension((-half_width, -half), (half_width, -half), -18, label="along the row"),
            Dimension((-half_width, -half), (-half_width, half), 18),
        ]
        yield Sketch("Block in plan", plan)
        yield drawings.plate_plan(case, plate, pole)

    def values(self, design: Design, pole: Rows, loads: Reactions) -> Mapping[str, Value]:
        weight = self.case.concrete.unit_weight * self.block(design).volume
        return {"ballast_weight": Value(weight, FORCE), "base_friction": Value(self.friction)}

    def warnings(self, design: Design, pole: Rows, loads: Reactions) -> Iterator[str]:
        case, soil = self.case, self.case.soil
        if not (soil.bearing or soil.material or soil.is_layered):
            yield "With no soil.material, soil.bearing took the value for clay in IBC Table 1806.2."
        if self._stated_bearing:
            yield "The block bears on the surface; strip the topsoil, and confirm the allowable pressure there."
        if np.any(loads.service.quake):
            yield (
                "A heavier block has more inertia too, so ballast_seismic_sliding depends mostly on soil.friction."
                " Waive it only if the whole array and its wiring can slide without harm."
            )
        lateral = "soil.lateral", "soil.isolated_pole", "soil.ignored_depth", "soil.submerged_share", "method.embedment"
        yield from unused(case, "a block stands on the ground", *lateral, "method.constrained", "soil.adfreeze")

    def method_notes(self, design: Design, pole: Rows) -> Iterator[str]:
        yield (
            f"0.6 of the block's weight resists uplift, overturning and sliding, with a friction of"
            f" {one(self.friction):.2f}. It bears on Meyerhof's effective area, and is checked as plain concrete."
            f" Wind acts on its sides with a Cf of {BLOCK_DRAG:g}."
        )
        if not self._stated_bearing:
            yield "The allowable pressure is a third of Vesic's capacity for a strip under an inclined, eccentric load."
        if self.depth(design):
            yield "Drained gravel replaces the soil down to the frost depth, so the block does not heave (ASCE 32)."
        yield plates.METHOD_NOTE
