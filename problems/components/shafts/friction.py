"""What side friction would save, for a pier whose size is set by uplift or bearing."""

import copy
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from optimizer.model.check import all_pass
from optimizer.units import FOOT, INCH, LENGTH, PRESSURE, SIZE, System
from problems.components.shafts import checks
from problems.components.shafts.checks import Head
from problems.components.shafts.ground import PierGround
from problems.components.shafts.shaft import SMALLEST, Hole
from problems.framework.problem import one

STEP = 6 * INCH  # of the widths and depths tried
AUGER_REACH = 16 * FOOT  # Holes this deep are tried, however shallow the pier is.
GOVERNING_RATIO = 0.75  # With a lower ratio, another check sets the size.
NOTABLE_SAVING = 0.1  # of the concrete


class _Holes:
    """The holes that are tried, by [width, depth]. None is wider than the pier's."""

    def __init__(self, shaft: Hole, loads: Head, ground: PierGround, narrowest: float) -> None:
        widths = np.arange(one(shaft.width), min(narrowest, one(shaft.width)) - 1e-6, -STEP)
        deepest = max(2 * one(shaft.depth) + SMALLEST["depth"], AUGER_REACH)
        depths = np.arange(SMALLEST["depth"], deepest + STEP, STEP)
        self._all = holes = replace(shaft, width=widths[:, None], depth=depths)
        self._loads = loads.with_axes(1)
        lateral = checks.rigidity_check(holes, ground.method), checks.embedment_check(holes, self._loads, ground)
        self._stands = all_pass(lateral, 2)  # with side friction or without

    def smallest(self, ground: PierGround) -> Hole | None:
        """The one of minimum volume that passes the checks in the soil."""
        holes = self._all
        passes = self._stands & all_pass(checks.base_and_side_checks(holes, self._loads, ground), 2)
        if not passes.any():
            return None
        row, column = np.unravel_index(np.where(passes, holes.area * holes.depth, np.inf).argmin(), passes.shape)
        return replace(holes, width=holes.width[row, 0], depth=holes.depth[column])


def _saving(hole: Hole, other: Hole) -> float:
    return 1 - one(hole.area * hole.depth) / one(other.area * other.depth)


def _governing(shaft: Hole, service: Head, ground: PierGround) -> str:
    """Says which load that friction would resist sets the pier's size. Empty if none does."""
    if -service.min_axial.min() > GOVERNING_RATIO * one(checks.uplift_capacity(shaft, ground)):
        return "Uplift governs, and only weight holds the pier down."
    if service.max_axial.max() > GOVERNING_RATIO * one(checks.bearing_capacity(shaft, ground) * shaft.area):
        return "Bearing governs, and only the base carries the load."
    return ""


def friction_warnings(
    shaft: Hole, service: Head, ground: PierGround, system: System, narrowest: float = 0.0
) -> Iterator[str]:
    """Warn where side friction decides the design. `narrowest` is the width that the pole needs."""
    if ground.soil.side_friction is not None or not (governing := _governing(shaft, service, ground)):
        return
    friction = one(ground.twist_friction(shaft))
    with_friction = copy.copy(ground)
    with_friction.soil = ground.soil.model_copy(update={"side_friction": friction})
    holes = _Holes(shaft, service, ground, max(narrowest, SMALLEST["width"]))
    hole = holes.smallest(with_friction)
    if not hole or (saving := _saving(hole, shaft)) < NOTABLE_SAVING:
        return
    without_friction = holes.smallest(ground) or shaft  # the concrete may set the size
    if _saving(hole, without_friction) >= NOTABLE_SAVING:
        yield (
            f"{governing} If a soils report allows soil.side_friction ="
            f' "{PRESSURE.show(friction, system)}", a pier {SIZE.show(one(hole.width), system)} wide and'
            f" {LENGTH.show(one(hole.depth), system)} deep holds in the soil, with {100 * saving:.0f} % less concrete."
        )
