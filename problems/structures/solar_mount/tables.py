"""What the pressures on the glass do to each member, by combination and layout. A table is made when it is needed.

Members are lines in one plane through the top of the poles. The weight of a beam acts at the rails, and that of an arm
or a cross tube at its ends.
"""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from optimizer.kinds import Array
from problems.structures.solar_mount.case import MountCase
from problems.structures.solar_mount.effects import Effect, spread
from problems.structures.solar_mount.layouts import Layouts, rail_lines
from problems.structures.solar_mount.loads import Loads


class RailEffects(NamedTuple):
    """With the weight of modules and rails. They are by site, since the layout does not matter."""

    moment: Effect
    shear: Effect
    bending: Effect
    axial: Effect


class BeamEffects(NamedTuple):
    """With the weight of the deck: modules, rails and beams."""

    moment: Effect
    shear: Effect
    bending: Effect
    minor_moment: Effect
    minor_bending: Effect


class TipEffects(NamedTuple):
    """At the tips of an arm or of a cross tube."""

    normal: Effect
    downslope: Effect


class Handed(NamedTuple):
    """What each arm hands down, by [arm, combination, layout]."""

    normal: Array
    downslope: Array
    couple: Array
    raised: Array  # the moment for a unit of the stack's depth, from the pressures and the modules


class PoleTops(NamedTuple):
    """What acts on each pole, by [pole, combination, layout]. A single pole takes both arms."""

    down: Array
    forward: Array
    couple: Array
    raised: Array
    roll: Array  # of a single pole, by [combination, layout]
    twist: Array


def both_senses(force: Array) -> Array:
    """The maximum over the supports toward the high edge and toward the low, by [sense, ..., combination, layout]."""
    return np.array([force.max(axis=-3), -force.min(axis=-3)])


class Tables:
    def __init__(self, case: MountCase, layouts: Layouts, loads: Loads) -> None:
        self.case = case
        self.layouts = layouts
        self.rail_loads = loads
        self.loads = loads.on_frame()
        array = case.array
        self.span = case.arm_length
        self.height = array.mean_height
        self.slope = array.slope_length
        self.rails = 2 * array.columns
        self.modules = array.weight
        self.area = self.slope * array.width
        self.strip = array.width / self.rails
        self.is_exposed = bool(self.loads.exposed.any())  # whether wind from the front meets the level members

    def by_layout(self, by_site: Array) -> Array:
        """A table whose last axis is the site, ready for `columns`."""
        return by_site if by_site.shape[-1] == 1 else by_site.take(self.layouts.site, axis=-1)

    @cached_property
    def rail_effects(self) -> RailEffects:
        """The pressure peaks at the ends of each side, so only the rails there are needed."""
        loads = self.rail_loads
        middle = self.rails // 2
        outer = [0, middle - 1, middle, -1]
        normal = np.empty((len(outer), *loads.overhang.shape, 3))
        normal[..., :2] = loads.normal[..., outer].transpose(3, 0, 1, 2)
        normal[..., 2] = loads.overhang
        normal *= self.strip
        g = loads.normal_g
        per_length = 1 / (self.rails * self.slope)
        bases = loads.factored, loads.factored, loads.service
        moment, shear, bending = (
            Effect.of(spread(normal[:, basis], line), g[basis], line[:2].sum(axis=0) * per_length)
            for line, basis in zip(rail_lines(self.slope, self.span), bases, strict=True)
        )
        along = loads.downslope[loads.factored][..., outer].transpose(2, 0, 1)[:, None] * (self.strip * self.slope / 2)
        axial = Effect.of(along, loads.downslope_g[loads.factored], np.full((1, 1), 0.5 / self.rails))
        return RailEffects(moment, shear, bending, axial)

    @cached_property
    def _on_beams(self) -> tuple[Array, Array]:
        """The rails' reactions, normal and down the slope, by [beam, combination, site, rail]."""
        half = self.strip * self.slope / 2
        lower, upper = self.loads.normal.transpose(2, 0, 1, 3) * half
        mean = (lower + upper) / 2
        couple = (upper - lower) * (self.slope / 4 / self.span)
        return np.array([mean - couple, mean + couple]), self.loads.downslope[None] * half

    @cached_property
    def level_drag(self) -> Array:
        """The pressure on the beams and the cross tube, toward the high edge, by [combination, layout]."""
        return self.by_layout(self.loads.forward_drag * self.loads.exposed[:, None])

    @cached_property
    def _on_frame(self) -> tuple[tuple[Array, Array | None], ...]:
        """Normal and down the slope: the load on a unit of weight, and on a unit of the frame's area."""
        loads = self.loads
        if not self.is_exposed:
            return (loads.normal_g, None), (loads.downslope_g, None)
        normal = loads.normal_g, self.level_drag * loads.sin[:, None]
        return normal, (loads.downslope_g, -self.level_drag * loads.cos[:, None])

    @cached_property
    def beam_effects(self) -> BeamEffects:
        def effect(direction: int, line: Array, basis: slice) -> Effect:
            g, drag = self._on_frame[direction]
            live = spread(self._on_beams[direction][:, basis], line)
            return Effect.of(live, g[basis], line.sum(axis=0) / (2 * self.rails), None if drag is None else drag[basis])

        normal, downslope = range(2)
        lines, factored, service = self.layouts.beam, self.loads.factored, self.loads.service
        return BeamEffects(
            effect(normal, lines.moment, factored),
            effect(normal, lines.shear, factored),
            effect(normal, lines.bending, service),
            effect(downslope, lines.moment, factored),
            effect(downslope, lines.bending, service),
        )

    @cached_property
    def _on_arms(self) -> list[Array]:
        """The beams' reactions, normal and down the slope, by [beam, arm, combination, layout]."""
        return [spread(forces, self.layouts.reactions) for forces in self._on_beams]

    @cached_property
    def arm_effects(self) -> TipEffects:
        pairs = zip(self._on_arms, self._on_frame, strict=True)
        return TipEffects(*(Effect.of(live, g, self.layouts.shares / 2, drag) for live, (g, drag) in pairs))

    @cached_property
    def handed(self) -> Handed:
        (low, high), (each,) = self._on_arms
        downslope = 2 * each
        raised = -(downslope + (self.modules * self.loads.downslope_g)[:, None] * self.layouts.shares[:, None])
        return Handed(low + high, downslope, (high - low) * (self.span / 2), raised)

    @cached_property
    def tube_effects(self) -> TipEffects:
        pairs = zip((self.handed.normal, self.handed.downslope), self._on_frame, strict=True)
        return TipEffects(*(Effect.of(live[None, :2], g, self.layouts.shares[:2], drag) for live, (g, drag) in pairs))

    @cached_property
    def pole_tops(self) -> PoleTops:
        normal, downslope, couple, raised = self.handed
        sin, cos = self.loads.sin[:, None], self.loads.cos[:, None]
        forces = np.array([normal * cos + downslope * sin, normal * sin - downslope * cos, couple, raised])
        lone = np.flatnonzero(self.layouts.single)
        turning = np.zeros((2, *normal.shape[1:]))
        if len(lone):
            left, right = forces[:, :2].take(lone, axis=-1).swapaxes(0, 1)
            turning[..., lone] = (right[:2] - left[:2]) * (self.layouts.spacing[lone] / 2)
            forces[..., lone] = (left + right)[:, None]
        return PoleTops(*forces, *turning)
