"""Where the wall's bars lie, and how long they are."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from optimizer.kinds import Array
from optimizer.model.space import Rows
from optimizer.units import FOOT, INCH, SIZE
from problems.codes.aci318.development import hook_extension, lap_length
from problems.components.concrete.materials import BarRun
from problems.components.concrete.slabs import HOOK_ROOM, Layer
from problems.framework.problem import one
from problems.structures.cantilever_wall.statics import Statics

STRIP = FOOT  # the length of wall that a section's steps are written for
SHORTEST_LAPPED_STEM = 2.5 * FOOT  # in a shorter one, the dowels reach the top


class Bars:
    """The toe's and the heel's bars each run across the whole footing, and are hooked where they must be."""

    def __init__(self, wall: Statics) -> None:
        self.wall, self.design, self.concrete = wall, wall.design, wall.case.concrete
        self.end_cover = self.concrete.toe_cover
        self.footing_room = self.design.footing_thickness - self.concrete.toe_cover
        self.stem_room = wall.case.wall.stem_height - self.concrete.stem_cover
        self.stem_is_lapped = wall.case.wall.stem_height >= SHORTEST_LAPPED_STEM * (1 - 1e-9)

    def stem_lap(self) -> Array:
        """Lap of the stem's bars with their dowels, just above the footing."""
        if not self.stem_is_lapped:
            return 0.0
        concrete, bars = self.concrete, self.design.stem_bars
        return lap_length(concrete.standard, bars.diameter, concrete.fy, concrete.fc, concrete.stem_cover, bars.spacing)

    def layer(self, name: str, bars: Rows, thickness: Array, cover: float) -> Layer:
        depth = thickness - cover - bars.diameter / 2
        section = (STRIP, thickness, depth, cover, bars.area * STRIP, bars.diameter, bars.spacing)
        return Layer(self.concrete, f"{name}_", *section, per_length=True, top=name == "heel")

    @cached_property
    def stem(self) -> Layer:
        return self.layer("stem", self.design.stem_bars, self.design.stem_thickness, self.concrete.stem_cover)

    @cached_property
    def toe(self) -> Layer:
        return self.layer("toe", self.design.toe_bars, self.design.footing_thickness, self.concrete.toe_cover)

    @cached_property
    def heel(self) -> Layer:
        return self.layer("heel", self.design.heel_bars, self.design.footing_thickness, self.concrete.heel_cover)

    @cached_property
    def key(self) -> Layer:
        return self.layer("key", self.design.key_bars, self.wall.key_width, 3 * INCH)

    def rooms(self, reach: Array) -> tuple[Array, Array]:
        """Room from a face of the stem to the bars' ends: along a toe or heel of that `reach`, and the other way."""
        return reach - self.end_cover, self.wall.width - reach - self.end_cover

    def hooks(self, layer: Layer, reach: Array) -> tuple[Array, Array]:
        """What hooks add at those two ends. A projection too short to hold a hook has none."""
        outward, inward = self.rooms(reach)
        return np.where(outward >= HOOK_ROOM, layer.hook(outward), 0.0), np.where(reach > 0, layer.hook(inward), 0.0)

    def runs(self, length: float) -> Iterator[BarRun]:
        """The runs of bars in a `length` of wall."""
        design, wall, concrete = self.design, self.wall, self.concrete
        height = wall.case.wall.stem_height

        def run(name: str, bars: Rows, shape: str, each: Array) -> BarRun:
            return BarRun(name, bars, shape, each, bars.weight * length * each)

        lap = self.stem_lap()
        vertical = self.stem_room + self.footing_room + (hook_extension(self.stem.diameter) + lap)
        yield run("stem bars", design.stem_bars, self._stem_shape(lap), vertical)
        across = wall.width - 2 * self.end_cover
        for name, layer, reach, face in (
            ("toe", self.toe, design.toe, "bottom"),
            ("heel", self.heel, design.heel, "top"),
        ):
            outward, inward = self.hooks(layer, reach)
            shape = f"{face}, {_ends(name, outward, inward)}" if np.size(outward + inward) == 1 else face
            yield run(f"{name} bars", design[f"{name}_bars"], shape, np.maximum(across + outward + inward, 0))
        for name, bars, extent in (
            ("horizontal", design.horizontal_bars, height),
            ("footing", design.footing_bars, wall.width),
        ):
            yield BarRun(f"{name} bars", bars, "along the wall", 0.0, bars.weight * length * extent)
        keyed = design.key_depth + design.footing_thickness - concrete.heel_cover - self.key.cover
        keyed = np.where(design.key_depth > 0, np.maximum(keyed + 2 * hook_extension(self.key.diameter), 0), 0.0)
        yield run("key bars", design.key_bars, "hooked at both ends", keyed)

    def _stem_shape(self, lap: Array) -> str:
        if not self.stem_is_lapped:
            return "hooked, in one piece"
        if np.size(lap) > 1:
            return "hooked dowel, lapped above the footing"
        return f"hooked dowel, lapped {SIZE.show(one(lap), self.wall.case.system)} above the footing"


def _ends(name: str, outward: Array, inward: Array) -> str:
    if outward and inward:
        return "hooked at both ends"
    other = "heel" if name == "toe" else "toe"
    return f"hooked at the {name if outward else other}'s end" if outward or inward else "straight"
