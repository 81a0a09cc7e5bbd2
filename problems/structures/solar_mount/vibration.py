"""A mount's lowest natural frequency, and the gust-effect factor that follows from it.

The array is a rigid plate that has all the weight above the poles, and the poles are cantilevers from fixed bases. So
the frequency depends on the layout, the pole and that weight alone. More weight never lowers the factor.
"""

import math
from collections.abc import Sequence
from functools import cached_property

import numpy as np

from optimizer.kinds import Array
from optimizer.model.check import Check
from optimizer.model.space import Rows
from optimizer.units import INCH, RATIO
from optimizer.worksheet.steps import given
from problems.codes.aisc360.common import E, G
from problems.codes.asce7 import gust
from problems.codes.asce7.gust import HERTZ, RIGID_FACTOR, RIGID_FREQUENCY
from problems.structures.solar_mount.case import MountCase
from problems.structures.solar_mount.layouts import Layouts
from problems.structures.solar_mount.members import Inertias

GRAVITY = 386.1 * INCH  # per second squared
SWAYING_SHARE = 0.25  # of a cantilever's own weight, as if at its top
LOWEST_FREQUENCY = 0.2  # hertz. Below it the factor of ASCE 7 26.11.5 can fall as a mount gets more flexible.
GUST_STEPS = 20  # in a factor of 1. It is rounded up to 0.05, so that a search has few sets of loads to try.


def _frequency(deflection: Array) -> Array:
    """Frequency from the deflection under the weight, as if gravity acted along the motion."""
    return np.sqrt(GRAVITY / deflection) / (2 * math.pi)


def next_gust(factor: float) -> float:
    """The step above a computed factor."""
    return (round(factor * GUST_STEPS) + 1) / GUST_STEPS


class Vibration:
    def __init__(self, sites: Sequence[MountCase], layouts: Layouts) -> None:
        self._sites = sites
        case = sites[0]
        array, site = case.array, case.site
        self._case, self._layouts, self._height = case, layouts, array.mean_height
        self.rigid_gust = site.gust_factor or RIGID_FACTOR  # A stated factor serves every design.
        stated_as_rigid = site.gust_factor is not None and site.gust_factor <= RIGID_FACTOR
        self.minimum_frequency = RIGID_FREQUENCY if stated_as_rigid else LOWEST_FREQUENCY

        # The plate's radii of gyration, squared, each at its worst tilt. Pinned beams let several poles not roll.
        across, along = array.width**2 / 12, array.slope_length**2 / 12
        self._pitch = along
        self._roll = np.where(layouts.single, across + along * math.sin(array.tilt[-1]) ** 2, 0.0)
        self._yaw = across + along * math.cos(array.tilt[0]) ** 2
        self._spread = layouts.spacing**2 * (layouts.arms**2 - 1) / 12  # the same, of a row of poles

    def frequency(self, at: Array, upper_weight: Array, pole: Rows, swaying: Inertias | None = None) -> Array:
        """The lowest frequency in hertz. Dunkerley's rule joins each sway with the array's rocking on the pole."""
        layouts, h = self._layouts, self._case.pole_height
        Ix, Iy = swaying or (pole.Ix, pole.Iy)
        top, own = self._case.array.weight + upper_weight, SWAYING_SHARE * pole.weight * h
        carried = top * layouts.pole_share[at]
        if self._case.is_rack:  # It is braced, but for the sway of two posts along the row.
            hertz = _frequency((carried / 2 + own) * h**3 / (3 * E * Iy))
            return given("n, side sway", hertz, HERTZ, "each post as a cantilever")
        bending = (carried + own) * h**3 / 3
        forward = _frequency((bending + carried * self._pitch * h) / (E * Ix))
        sideways = _frequency((bending + carried * self._roll[at] * h) / (E * Iy))
        on_one = top * self._yaw * h / (G * pole.J)
        on_several = (top / layouts.poles[at] * self._yaw / self._spread[at] + own) * h**3 / (3 * E * Ix)
        twist = _frequency(np.where(layouts.single[at], on_one, on_several))
        for mode, hertz in (("sway", forward), ("side sway", sideways), ("twist", twist)):
            given(f"n, {mode}", hertz, HERTZ, "a rigid array on its poles")
        return np.minimum(np.minimum(forward, sideways), twist)

    @cached_property
    def _turbulence(self) -> Array:
        """By [field, site]."""
        sites = (case.site for case in self._sites)
        return np.array([gust.turbulence(s.standard, s.exposure, self._height, s.wind_speed) for s in sites]).T

    def flexible_gust(self, at: Array, frequency: Array) -> Array:
        """The factor of ASCE 7 26.11.5, rounded up."""
        array = self._case.array
        wind = gust.Turbulence(*self._turbulence[:, self._layouts.site[at]])
        outline = array.width, self._height, array.slope_length * math.cos(array.tilt[-1])
        Gf = gust.flexible_factor(
            np.maximum(frequency, LOWEST_FREQUENCY), self._case.frame.damping_ratio, wind, *outline
        )
        return np.maximum(np.ceil(Gf * GUST_STEPS) / GUST_STEPS, RIGID_FACTOR)

    def gust(self, at: Array, frequency: Array) -> Array:
        """The factor that designs with these frequencies are checked for."""
        factors, flexible = np.full(np.shape(frequency), self.rigid_gust), frequency < RIGID_FREQUENCY
        if self._case.site.gust_factor is None and flexible.any():
            factors[flexible] = self.flexible_gust(np.broadcast_to(at, flexible.shape)[flexible], frequency[flexible])
            given("G", factors, RATIO, "Gf, rounded up to 0.05")
        return factors

    def check(self, frequency: Array) -> Check:
        source = "Range of the gust-effect factor, ASCE 7 26.11.5"
        if self.minimum_frequency == RIGID_FREQUENCY:
            source = "ASCE 7 26.2, 26.11.1: site.gust_factor is that of a rigid structure"
        return Check("pole_frequency", self.minimum_frequency, frequency, HERTZ, source, "detailing")

    def slender_check(self, at: Array, upper_weight: Array, pole: Rows, swaying: Inertias) -> Check:
        """The factor is found for a fixed base, so on a foundation that bends the mount must stay rigid."""
        minimum = LOWEST_FREQUENCY if self.rigid_gust > RIGID_FACTOR else RIGID_FREQUENCY
        source = "ASCE 7 26.2, 26.11.1, with the foundation's movement"
        frequency = self.frequency(at, upper_weight, pole, swaying)
        return Check("pole_frequency", minimum, frequency, HERTZ, source, "detailing")
