"""A mount's unfactored reactions: on each pier, and on all together for a checker to hold against the loads."""

import re

import numpy as np

from optimizer.kinds import Array
from problems.loads.record import LOAD_TYPES, Load
from problems.structures.solar_mount.build import Build
from problems.structures.solar_mount.statics import ROUND_OFF, Statics

_BALANCED_SNOW = re.compile(r"D \+ ([\d.]*)S( at .*)?")  # the names of allowable stress combinations, at any tilt
_WIND = re.compile(r"D \+ ([\d.]*)W\([^)]*\)( at .*)?")


def total_reactions(statics: Statics, at: int, build: Build) -> dict[str, float]:
    """Total reactions: down under dead load and snow, and the maximum under wind from the front or the back."""
    service = statics.loads.service
    down, forward = statics.on_each_pole(at, build).sum(axis=1)[service], statics.total_shear(at, build)[service]
    dead, snow, wind = down[0], 0.0, 0.0  # The first combination is D alone.
    for row, name in enumerate(statics.loads.names[service]):
        if found := _BALANCED_SNOW.fullmatch(name):
            snow = max(snow, (down[row] - dead) / float(found[1] or 1))
        elif found := _WIND.fullmatch(name):
            wind = max(wind, abs(forward[row]) / float(found[1]))
    return {"total_base_dead": dead, "total_base_snow": snow, "total_base_wind_shear": wind}


def pier_reactions(unfactored: Statics, at: Array, build: Build) -> dict[str, dict[str, Load]]:
    """First-order, with x along the row. Each figure is the greatest in size of its type's cases.

    The axial loads are each pole's own, and the rest are the worst pole's. A rack's front posts have odd numbers.
    Where a type both presses and lifts, its `_minimum` has the axial load that is the smaller in size.
    """
    base, axial = unfactored.base(at, build), unfactored.on_each_pole(at.item(), build)
    mirrored = axial.reshape(len(axial), int(unfactored.layouts.poles[at.item()]), -1)[:, ::-1].reshape(axial.shape)
    lateral = {"shear_x": base.side_shear, "shear_y": base.shear, "moment_x": base.moment}
    lateral |= {"moment_y": base.side_moment, "torsion": base.torsion}
    found: dict[str, dict[str, Load]] = {f"pier {number + 1}": {} for number in range(axial.shape[1])}
    types = np.array(unfactored.loads.names)
    forces = np.concatenate([*lateral.values()], axis=1)
    # The cases have wind from one end only.
    highest, lowest = np.maximum(axial, mirrored), np.minimum(axial, mirrored)
    for name, symbol in (LOAD_TYPES | {"ice": "Di"}).items():
        if symbol in unfactored.loads.names:
            cases = types == symbol
            envelope = dict(zip(lateral, forces[cases].max(axis=0).tolist(), strict=True))
            extremes = highest[cases].max(axis=0).tolist(), lowest[cases].min(axis=0).tolist()
            for loads, *down in zip(found.values(), *extremes, strict=True):
                greater, lesser = sorted(down, key=abs, reverse=True)
                loads[name] = Load.of(axial=greater, **envelope)
                if greater * lesser < 0 and abs(lesser) > ROUND_OFF:
                    loads[f"{name}_minimum"] = Load.of(axial=lesser, **envelope)
    return found
