"""Bars in sketches. Each is its center line, and is as long from outside to outside as the bar list says."""

from typing import NamedTuple

import numpy as np

from optimizer.kinds import Array
from problems.codes.aci318.columns import bar_places
from problems.codes.aci318.development import hook_extension
from problems.codes.aci318.joint_interaction import ring_layouts
from problems.framework.figures import Point, Shape
from problems.framework.problem import one

RIGHT, UP, LEFT, DOWN = 1 + 0j, 1j, -1 + 0j, -1j
CORNERS = 4


class Hook(NamedTuple):
    """A bar's bent end. A leg that is longer than its room is turned out of the sketch's plane, and looks shorter."""

    toward: complex
    leg: float  # from the outside of the bar
    room: float = np.inf

    @classmethod
    def standard(cls, diameter: float, toward: complex, room: float) -> "Hook":
        return cls(toward, one(hook_extension(diameter)), room)


class Bar(NamedTuple):
    """A straight run between two ends, which are at the outside of any hook."""

    start: Point
    end: Point
    diameter: float
    hooks: tuple[Hook | None, Hook | None] = (None, None)

    @property
    def shape(self) -> Shape:
        start, end = complex(*self.start), complex(*self.end)
        along = (end - start) / abs(end - start) if end != start else RIGHT
        points = [*self._bent(start, along, self.hooks[0])[::-1], *self._bent(end, -along, self.hooks[1])]
        return Shape([(point.real, point.imag) for point in points], "bar", closed=False, width=self.diameter)

    def _bent(self, end: complex, inward: complex, hook: Hook | None) -> list[complex]:
        if hook is None:
            return [end]
        corner = end + inward * self.diameter / 2
        return [corner, corner + hook.toward * max(min(hook.leg, hook.room) - self.diameter / 2, 0)]

    def callout(self, text: str) -> str:
        hooks = [hook for hook in self.hooks if hook]
        if any(hook.leg > hook.room for hook in hooks):
            return f"{text}; turn hooks to fit"
        return f"{text}, hooked" if hooks else text


def side_by_side(count: int, room: float, spacing: float = np.inf) -> Array:
    """The centers of bars about zero: `spacing` apart, or closer if they must be to lie within `room`."""
    half = max(min(room, (count - 1) * spacing), 0) / 2 if count > 1 else 0.0
    return np.linspace(-half, half, count)


def around_a_rectangle(count: int, half_x: float, half_y: float) -> list[Point]:
    """Dowels as their joint is checked. The check leaves out an odd bar, which stands between the first two."""
    if count < CORNERS:
        return [(half_x * x, half_y * y) for x, y in zip(*bar_places(False, count), strict=True)]
    x, y = next(ring_layouts(count, half_x, half_y))
    places = list(zip(x.tolist(), y.tolist(), strict=True))
    if count % 2:
        places.append((x[:2].mean(), y[:2].mean()))
    return places
