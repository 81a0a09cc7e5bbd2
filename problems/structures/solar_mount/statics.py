"""The forces in the frame for one gust-effect factor: those of tables.py, with what each candidate's `Build` adds.

The modules and the rails lie the stack's depth above the plane of the members, and the beams half of that.

The stack's moment and the drag on the frame count where they add to a force, and never where they would relieve it.
So a deeper member cannot serve as a counterweight, and the forces keep to the rule that `Build` states.
"""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from optimizer.kinds import Array
from problems.structures.solar_mount.build import Build
from problems.structures.solar_mount.case import MountCase
from problems.structures.solar_mount.effects import Carried, Effect, adding, columns
from problems.structures.solar_mount.layouts import Layouts
from problems.structures.solar_mount.loads import Loads
from problems.structures.solar_mount.tables import Tables, both_senses
from problems.structures.solar_mount.wind_cases import pressure_at

ROUND_OFF = 1e-6  # of a force or a torque, which would else lift or twist a symmetric frame
BEAM_LEVEL = 0.5  # of the stack's depth, above the pivot
DRAG_OFFSET = 0.75 * 0.15  # of the width, for the twist from drag: as ASCE 7 27.3.5, case 2, has it for a building


class Base(NamedTuple):
    """First-order forces at the ground, by [combination, candidate]: the worst of the poles for each."""

    max_axial: Array  # downward
    min_axial: Array
    shear: Array  # toward the high or the low edge
    side_shear: Array
    moment: Array  # likewise
    side_moment: Array
    torsion: Array
    sway: Array  # of the top, times EI
    side_sway: Array
    top_moment: Array  # where the pole meets the array
    top_side_moment: Array

    def under(self, combinations: Array) -> "Base":
        return Base(*(field[combinations] for field in self))


def _without_round_off(torque: Array) -> Array:
    return np.where(torque > ROUND_OFF, torque, 0 * torque)  # the product keeps a NaN


class Statics(Tables):
    def __init__(self, sites: Sequence[MountCase], layouts: Layouts, loads: Loads, gust: float) -> None:
        """`sites` differ only in their wind and snow. There is one, but in a study's search."""
        super().__init__(sites[0], layouts, loads)
        self.sites = sites
        self.gust = gust
        self.pole_height = self.case.pole_height
        self.forward_drag = self.by_layout(self.loads.forward_drag)  # by [combination, layout]
        self.side_drag = self.by_layout(self.loads.side_drag)
        self._snow_inertia = self.by_layout(self.loads.sideways)
        self._has_earthquake = bool(self.loads.sideways_g.any())

    @cached_property
    def frame_pressure(self) -> Array:
        """The lowest velocity pressure that a case has on the frame, by layout."""
        found = [pressure_at(c.site, self.height, c.wind.operating_speed or c.site.wind_speed) for c in self.sites]
        return np.array(found)[self.layouts.site]

    @cached_property
    def vertical(self) -> Effect:
        """The load down each pole."""
        shares = np.where(self.layouts.single, 1.0, self.layouts.shares)
        return Effect.of(self.pole_tops.down[None], self.loads.down_g, shares)

    @cached_property
    def _lateral(self) -> Array:
        """The pressures' shear, base moment, sway and top moment, by [sense, force, combination, layout]."""
        forward, couple, h = self.pole_tops.forward, self.pole_tops.couple, self.height
        return both_senses(
            np.array([forward, forward * h + couple, forward * (h**3 / 3) + couple * (h**2 / 2), couple])
        )

    @cached_property
    def _raised_on_pole(self) -> Array:
        return np.maximum(both_senses(self.pole_tops.raised), 0)

    @cached_property
    def _on_arm(self) -> tuple[Array, Array]:
        """The factored couple on the worst arm, and its moment for a unit of the stack's depth."""
        factored = self.loads.factored
        return both_senses(self.handed.couple[:, factored]), np.maximum(both_senses(self.handed.raised[:, factored]), 0)

    @cached_property
    def _raised_g(self) -> Array:
        return adding(-self.loads.downslope_g[:, None])

    @cached_property
    def _drags(self) -> tuple[Array, Array]:
        """The pressure on the poles, and on the level members, by [sense, combination, layout]."""
        return adding(self.forward_drag), adding(self.level_drag)

    def deck(self, build: Build) -> Array:
        """The weight on the arms."""
        return self.modules + build.rail + build.beam

    def carried(self, build: Build, own_weight: Array = 0.0, own_area: Array = 0.0) -> Carried:
        return Carried(self.deck(build), build.beam_front, own_weight, own_area)

    def sideways(self, at: Array, build: Build, own_weight: Array = 0.0, own_area: Array = 0.0) -> Array:
        """The factored force along the beams on one arm's share of the deck, and on a weight and an area of its own."""
        factored, share = self.loads.factored, self.layouts.arm_share[at]
        wind = columns(self.side_drag[factored], at) * (build.rail_side * share + own_area)
        if not self._has_earthquake:
            return wind
        snow = columns(self._snow_inertia[factored], at) * (self.area * share)
        return wind + snow + self.loads.sideways_g[factored, None] * (self.deck(build) * share + own_weight)

    def _stack_moment(self, raised: Array, at: Array, build: Build, share: Array, basis: slice) -> Array:
        """Moment about the pivot, by [sense, combination, candidate]. `raised` is from the modules and pressures."""
        moment = columns(raised, at) + self._raised_g[:, basis] * ((build.rail + BEAM_LEVEL * build.beam) * share)
        if self.is_exposed:
            on_beams = columns(self._drags[1][:, basis], at) * self.loads.cos[basis, None]
            moment = moment + on_beams * (BEAM_LEVEL * build.beam_front * share)
        return build.stack * moment

    def arm_torque(self, at: Array, build: Build) -> Array:
        """The factored moment that the worst arm hands to its pole, or to the cross tube as torsion."""
        couple, raised = self._on_arm
        from_stack = self._stack_moment(raised, at, build, self.layouts.arm_share[at], self.loads.factored)
        return _without_round_off(np.maximum(*columns(couple, at) + from_stack))

    def stack_tipping(self, at: Array, build: Build) -> Array:
        """The stack's moment on the worst pole, by [sense, combination, candidate]."""
        return self._stack_moment(self._raised_on_pole, at, build, self.layouts.pole_share[at], slice(None))

    def roll_and_twist(self, at: Array, build: Build) -> tuple[Array, Array]:
        """On top of a single pole. The roll is signed."""
        roll, twist = (table.take(at, axis=1) for table in (self.pole_tops.roll, self.pole_tops.twist))
        twist = _without_round_off(np.abs(twist))
        if self.is_exposed:  # The pressures on a flat array give no twist.
            offset = np.where(self.layouts.single[at], DRAG_OFFSET * self.strip * self.rails, 0.0)
            twist = np.maximum(twist, np.abs(columns(self.level_drag, at)) * (offset * build.beam_front))
        return roll, twist

    def lightest_load(self, at: Array, build: Build) -> Array:
        """The dead load on the lightest pole."""
        own = (build.arm + build.cross_tube + build.pole) / self.layouts.poles[at]
        return self.vertical.dead.min(axis=0)[at] * self.deck(build) + own

    def base(self, at: Array, build: Build) -> Base:
        loads, h, poles, share = self.loads, self.height, self.layouts.poles[at], self.layouts.pole_share[at]
        head, pole = (build.arm + build.cross_tube) / poles, build.pole / poles
        maximum, minimum = self.vertical.extremes(at, self.deck(build), head + pole)
        shear, moment, sway, top_moment = self._fore_and_aft(at, build)
        moment = moment + loads.notional[:, None] * h * np.maximum(maximum, 0)

        # Along the beams, toward the right: a force at the top, and one spread up the pole.
        drag = columns(self.side_drag, at)
        on_top, on_pole = drag * (build.rail_side * share + build.arm_side / poles), drag * (build.pole_side / poles)
        if self._has_earthquake:
            top, x, y = self.deck(build) * share + head, loads.sideways_g[:, None], np.abs(loads.forward_g)[:, None]
            on_top = on_top + x * top + columns(self._snow_inertia, at) * (self.area * share)
            on_pole = on_pole + x * pole
            shear = shear + y * (top + pole)
            moment = moment + y * ((top + pole / 2) * h)
            sway = sway + y * ((top / 3 + pole / 8) * h**3)
        roll, twist = self.roll_and_twist(at, build)
        side_moment = np.maximum(roll + on_top * h + on_pole * (h / 2), -roll)
        side_sway = np.maximum(roll + on_top * (2 * h / 3) + on_pole * (h / 4), -roll) * (h**2 / 2)
        shears = shear, on_top + on_pole
        return Base(maximum, minimum, *shears, moment, side_moment, twist, sway, side_sway, top_moment, np.abs(roll))

    def _fore_and_aft(self, at: Array, build: Build) -> tuple[Array, ...]:
        """A pole's shear, base moment, sway and top moment, from the pressures, the stack and the drag."""
        h = self.height
        shear, moment, sway, top_moment = columns(self._lateral, at).swapaxes(0, 1)
        tipping = self.stack_tipping(at, build)
        on_poles, on_level_members = self._drags
        on_pole = columns(on_poles, at) * (build.pole_front / self.layouts.poles[at])
        shear = shear + on_pole
        moment = moment + tipping + on_pole * (h / 2)
        sway = sway + tipping * (h**2 / 2) + on_pole * (h**3 / 8)
        if self.is_exposed:
            area = build.beam_front * self.layouts.pole_share[at] + build.cross_tube_front
            on_top = columns(on_level_members, at) * area
            shear = shear + on_top
            moment = moment + on_top * h
            sway = sway + on_top * (h**3 / 3)
        return tuple(np.maximum(*force) for force in (shear, moment, sway, top_moment + tipping))

    # The rest is for one design, at one site.

    def on_each_pole(self, at: int, build: Build) -> Array:
        """The downward load, by [combination, pole]."""
        count = int(self.layouts.poles[at])
        weight = self.deck(build) * self.vertical.dead[:count, at] + (build.arm + build.cross_tube + build.pole) / count
        return self.pole_tops.down[:count, :, at].T + self.loads.down_g[:, None] * weight

    def overturning(self, at: int, build: Build) -> Array:
        """The moment at the ground toward the high edge, by [combination, pole]."""
        loads, tops, h, count = self.loads, self.pole_tops, self.height, int(self.layouts.poles[at])
        forward, couple, raised = (table[:count, :, at].T for table in (tops.forward, tops.couple, tops.raised))
        shares = self.vertical.dead[:count, at]
        raised = raised - loads.downslope_g[:, None] * (build.rail + BEAM_LEVEL * build.beam) * shares
        weight = self.deck(build) * shares + (build.arm + build.pole / 2) / count
        area = loads.exposed[:, None] * build.beam_front * shares + build.pole_front / (2 * count)
        level = forward + loads.forward_g[:, None] * weight + self.forward_drag * area
        return level * h + couple + build.stack * raised

    def total_shear(self, at: int, build: Build) -> Array:
        """Shear on all of the poles, toward the high edge, by combination."""
        loads, poles = self.loads, slice(int(self.layouts.poles[at]))
        weight = self.modules + build.upper_weight + build.pole
        area = loads.exposed * (build.beam_front + build.cross_tube_front) + build.pole_front
        on_glass = self.pole_tops.forward[poles, :, at].sum(axis=0)
        return on_glass + self.forward_drag[:, 0] * area + loads.forward_g * weight
