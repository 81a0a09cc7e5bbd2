"""The bars in the wall's section. The toe's tip is at x = 0, and the footing's underside at y = 0."""

import math

import numpy as np

from optimizer.units import INCH, SIZE
from problems.components.concrete.drawings import DOWN, LEFT, RIGHT, UP, Bar, Hook, side_by_side
from problems.framework.figures import Callout, Circle, Dimension, Mark, Point
from problems.framework.problem import one
from problems.structures.cantilever_wall.bars import Bars
from problems.structures.cantilever_wall.statics import Statics

END_INSET = 2 * INCH  # of the first bar along the wall, from the end of the bars that it is tied to


class BarMarks:
    def __init__(self, wall: Statics, key_left: float) -> None:
        self.wall, self.design, self.bars, self.concrete = wall, wall.design, Bars(wall), wall.case.concrete
        self.base, self.width = one(self.design.footing_thickness), one(wall.width)
        self.low, self.high = self.concrete.toe_cover, self.base - self.concrete.heel_cover
        self.outer = one(wall.back) - self.concrete.stem_cover  # of the stem's bars
        self.top = self.base + self.bars.stem_room
        self.marks: list[Mark] = []
        self.named: list[Callout] = []
        self._stem()
        self._across_the_footing()
        self._along_the_wall()
        if one(self.design.key_depth):
            self._key(key_left)

    def _name(self, part: str) -> str:
        return f"{part} {self.design[f'{part}_bars'].name.item()}"

    def _add(self, bar: Bar, text: str, share: float) -> None:
        """The leader ends at `share` of the bar's run."""
        x, y = np.add(bar.start, share * np.subtract(bar.end, bar.start))
        self.marks.append(bar.shape)
        self.named.append(((x, y), bar.callout(text)))

    def _stem(self) -> None:
        """The hook points to the toe, unless it fits only toward the heel."""
        size, lap, end = one(self.bars.stem.diameter), one(self.bars.stem_lap()), self.bars.end_cover
        x, hook = self.outer - size / 2, Hook.standard(size, LEFT, self.outer - end)
        if hook.room < min(hook.leg, room := self.width - end - self.outer + size):
            hook = Hook.standard(size, RIGHT, room)
        if not lap:
            self._add(Bar((x, self.low), (x, self.top), size, (hook, None)), self._name("stem"), 0.6)
            return
        # The bar list gives the two pieces together.
        lengths = self.top - self.base, self.base + lap - self.low + hook.leg
        upper, lower = (f"{SIZE.show(length, self.wall.case.system)} long" for length in lengths)
        dowel = Bar((x, self.low), (x, self.base + lap), size, (hook, None))
        self._add(dowel, f"dowels {self.design.stem_bars.name.item()}, {lower}", 0.95)
        self._add(Bar((x - size, self.base), (x - size, self.top), size), f"{self._name('stem')}, {upper}", 0.65)
        back = one(self.wall.back)
        self.marks.append(Dimension((back, self.base), (back, self.base + lap), -14, SIZE, "lap"))

    def _across_the_footing(self) -> None:
        end, room = self.bars.end_cover, self.high - self.low
        for part, layer, toward in (("toe", self.bars.toe, UP), ("heel", self.bars.heel, DOWN)):
            size = one(layer.diameter)
            legs = map(one, self.bars.hooks(layer, self.design[part]))
            own, other = (Hook(toward, leg, room) if leg else None for leg in legs)
            level = self.low + size / 2 if part == "toe" else self.high - size / 2
            hooks = (own, other) if part == "toe" else (other, own)
            self._add(Bar((end, level), (self.width - end, level), size, hooks), self._name(part), 0.95)

    def _dots(self, part: str, places: list[Point], named: int, text: str = "") -> None:
        self.marks += [Circle(place, one(self.design[f"{part}_bars"].diameter), "bar") for place in places]
        self.named.append((places[named], self._name(part) + text))

    def _along_the_wall(self) -> None:
        bars, height = self.design.horizontal_bars, self.wall.case.wall.stem_height
        pieces = 2 if one(self.bars.stem_lap()) else 1
        x = self.outer - pieces * one(self.bars.stem.diameter) - one(bars.diameter) / 2
        count, room = math.ceil(height / one(bars.spacing) - 1e-9), self.top - self.base - 2 * END_INSET
        levels = (self.base + self.top) / 2 + side_by_side(count, room, one(bars.spacing))
        self._dots("horizontal", [(x, y) for y in levels], -max(count // 6, 1))

        bars, room = self.design.footing_bars, self.width - 2 * (self.bars.end_cover + END_INSET)
        count, half = math.ceil(self.width / one(bars.spacing) - 1e-9), one(bars.diameter) / 2
        faces = self.low + one(self.bars.toe.diameter) + half, self.high - one(self.bars.heel.diameter) - half
        along = self.width / 2 + side_by_side(count, room, one(bars.spacing))
        self._dots("footing", [(x, faces[i % 2]) for i, x in enumerate(along)], -1, ", top and bottom in turn")

    def _key(self, left: float) -> None:
        size, cover = one(self.bars.key.diameter), self.bars.key.cover
        outer, tip = left + cover, cover - one(self.design.key_depth)
        rooms = one(self.wall.key_width) - 2 * cover, self.width - self.bars.end_cover - outer
        below, above = (Hook.standard(size, RIGHT, room) for room in rooms)
        x = outer + size / 2
        self._add(Bar((x, tip), (x, self.high), size, (below, above)), self._name("key"), 0.15)
