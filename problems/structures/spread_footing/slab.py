"""The footing's slab, by ACI 318."""

from collections.abc import Iterator

import numpy as np

from optimizer.kinds import Array
from optimizer.model.check import Check
from optimizer.model.space import Rows
from optimizer.units import FORCE, INCH, MOMENT, SECTION_AREA, SIZE
from optimizer.worksheet.steps import given
from problems.codes.aci318 import flexure
from problems.codes.aci318.flexure import band_steel
from problems.components.concrete.materials import BarRun, allowing_metric
from problems.components.concrete.mats import laid_out
from problems.components.concrete.slabs import HOOK_ROOM, Demand, Layer, min_area
from problems.framework.problem import one
from problems.structures.spread_footing import at_column
from problems.structures.spread_footing.stability import shown
from problems.structures.spread_footing.statics import STRIP, Loading, Pad, Reaction, X, Y

BAR_ZONE = 3.5 * INCH  # the center of any layer is within this of the cover


class Slab:
    def __init__(self, pad: Pad, names: tuple[str, str]) -> None:
        """`names` are the variables that hold the bottom bars along x and along y."""
        self.pad, self.names, self.concrete = pad, names, pad.case.concrete

    def _spread(self, bars: Rows, axis: int) -> tuple[Array, Array]:
        """The number and spacing of bars that run along `axis`."""
        if self.pad.strip and axis == X:
            spacing = np.where(bars.spacing > 0, bars.spacing, np.inf)
            return STRIP / spacing, spacing
        return laid_out(bars, self.pad.sides[1 - axis] - 2 * self.concrete.cover)

    def layer(self, axis: int, top: bool = False) -> Layer:
        pad, bars = self.pad, self.pad.design["top_bars" if top else self.names[axis]]
        count, spacing = self._spread(bars, axis)
        cover = self.concrete.top_cover if top else self.concrete.cover
        inset = 0.5 if pad.strip else {"mean": 1, "upper": 1.5}[pad.case.method.effective_depth]
        section = pad.sides[1 - axis], pad.thickness, pad.thickness - cover - inset * bars.diameter, cover
        steel = count * bars.bar_area, bars.diameter, spacing
        return Layer(self.concrete, "top_" if top else "", *section, *steel, per_length=pad.strip, top=top)

    def _room(self, axis: int) -> Array:
        return self.pad.overhang(axis, for_moment=True) - self.concrete.cover

    def _shear_at_d(self, reaction: Reaction, axis: int, layer: Layer, sense: int) -> Demand:
        """The pressure is integrated at two sections that bracket d, so that its cost does not grow with the bars."""
        deepest = layer.h - layer.cover
        outer, inner = (np.maximum(self.pad.overhang(axis) - d, 0) for d in (deepest, deepest - BAR_ZONE))
        low, high = (sense * reaction.cantilever(axis, reach, sense < 0)[0] for reach in (outer, inner))
        slope = np.where(inner > outer, (high - low) / (inner - outer), 0)
        force = low + slope * (np.maximum(self.pad.overhang(axis) - layer.d, 0) - outer)
        return Demand(
            given("Vu", force, FORCE, f"net pressure beyond d from the face, along {'xy'[axis]}"), reaction.names
        )

    def _moment(self, reaction: Reaction, axis: int, sense: int) -> Demand:
        moment = sense * reaction.cantilever(axis, self.pad.overhang(axis, for_moment=True), sense < 0)[1]
        where = f"net pressure beyond the critical section, along {'xy'[axis]}"
        return Demand(given("Mu", moment, MOMENT, where), reaction.names)

    def bottom_checks(self, strength: Loading, service: Loading) -> Iterator[Check]:
        pad, concrete = self.pad, self.concrete
        reaction = Reaction(pad, strength)
        for axis in pad.axes:
            layer = self.layer(axis)
            yield layer.flexure(moment := self._moment(reaction, axis, 1))
            yield layer.shear(self._shear_at_d(reaction, axis, layer, 1), name="one_way_shear")
            if not pad.strip:
                yield from at_column.checks(reaction, strength, layer, axis)
                if (beta := pad.sides[1 - axis] / pad.sides[axis]).max() > 1 + 1e-9:
                    needed = flexure.required_steel(moment.peak, concrete.fy, concrete.fc, layer.b, layer.d)
                    figures = band_steel(needed, beta), layer.area / beta, SECTION_AREA
                    yield Check("central_band", *figures, layer.cite("13.3.3.3"), applies=beta > 1 + 1e-9)
            yield layer.development(moment, self._room(axis), layer.needed(moment))
            yield from self._detailing(layer)
            yield layer.min_cover(against_earth=True)
            yield layer.rule("least_depth", allowing_metric(6 * INCH, layer.d), layer.d, SIZE, layer.cite("13.3.1.2"))
            yield from self._stated_spacing(layer)
        if pad.strip:
            yield from self._strip_checks(service)

    def _strip_checks(self, service: Loading) -> Iterator[Check]:
        pad, concrete, along = self.pad, self.concrete, self.layer(Y)
        bending = Reaction(pad, service).cantilever(X, pad.overhang(X, for_moment=True))[1]
        yield self.layer(X).crack_control(np.maximum(bending[~service.transient].max(axis=0), 0))
        minimum = min_area(flexure.min_slab_ratio(concrete.standard, concrete.fy), along.b, along.h)
        yield along.rule("shrinkage_steel", minimum, along.area, SECTION_AREA, along.cite("24.4.3.2"))
        maximum = flexure.max_spacing(along.h, 5)
        yield along.rule("shrinkage_spacing", along.spacing, maximum, SIZE, along.cite("24.4.3.3"))
        yield along.clear_spacing()
        yield from self._stated_spacing(along)

    def _stated_spacing(self, layer: Layer) -> Iterator[Check]:
        if closest := self.pad.case.limits.least_spacing:
            yield layer.rule("least_spacing", closest, layer.spacing, SIZE, "Stated limit (limits.least_spacing)")

    def _detailing(self, layer: Layer, applies: Array = True) -> Iterator[Check]:
        yield layer.strain(applies)
        yield layer.min_steel(applies)
        yield layer.max_spacing(3 if self.pad.strip else 2, applies)
        yield layer.clear_spacing(applies)

    def top_checks(self, strength: Loading) -> Iterator[Check]:
        """A side that lifts hangs from the column. Plain concrete may carry that, unless the column itself pulls up."""
        pad = self.pad
        reaction, has_bars = Reaction(pad, strength), pad.design.top_bars.diameter > 0
        pulled = strength.axial.min() < 0
        for axis in pad.axes:
            moment = self._moment(reaction, axis, -1)
            hangs, layer = moment.peak > 0, self.layer(axis, top=True)
            if hangs.any():
                plain = 0.0 if pulled else flexure.plain_flexural_strength(self.concrete.fc, layer.b, layer.h)
                figures = shown(pad, moment.checked, plain, MOMENT)
                reason = "the column pulls up, so the footing needs design.top_bars"
                source = layer.cite("14.5.2.1, with no top bars")
                yield Check("top_flexure", *figures, source, "strength", strength.names, reason, hangs & ~has_bars)
            if not has_bars.any():
                continue
            yield layer.flexure(moment, has_bars & hangs)
            yield layer.shear(self._shear_at_d(reaction, axis, layer, -1), has_bars & hangs)
            yield layer.development(moment, self._room(axis), has_bars & layer.needed(moment))
            # The bottom bars already hold the minimum ratio, so the top needs it only where it must crack.
            yield from self._detailing(layer, has_bars & layer.needed(moment))
            yield layer.min_cover(False, has_bars)

    def runs(self, share: float) -> Iterator[BarRun]:
        """The runs of bars. `share` is the length of strip that is priced, over the one that is analyzed."""
        pad = self.pad
        for top in (False, True):
            for axis in (X,) if pad.strip and top else (X, Y):
                bars = pad.design["top_bars" if top else self.names[axis]]
                name = f"{'top' if top else 'bottom'} bars along {'xy'[axis]}"
                count = self._spread(bars, axis)[0]
                each = count * bars.bar_weight * share
                if axis not in pad.axes:
                    yield BarRun(name, bars, "along the wall", 0.0, each * STRIP)
                    continue
                room, layer = self._room(axis), self.layer(axis, top)
                hook = np.where(room >= HOOK_ROOM, layer.hook(room), 0.0)
                length = np.maximum(pad.sides[axis] - 2 * self.concrete.cover, 0) + 2 * hook
                shape = "hooked at both ends" if np.all(hook) else "straight"
                if np.size(count) == 1 and not pad.strip and np.all(bars.spacing):
                    shape += f", {one(count):.0f} bars"
                yield BarRun(name, bars, shape, length, each * length)
