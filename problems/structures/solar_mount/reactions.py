"""The reactions of all of a mount's poles together, unfactored, for a checker to hold against the loads."""

import re

from problems.structures.solar_mount.build import Build
from problems.structures.solar_mount.statics import Statics

_BALANCED_SNOW = re.compile(r"D \+ ([\d.]*)S( at .*)?")  # the names of allowable stress combinations, at any tilt
_WIND = re.compile(r"D \+ ([\d.]*)W\([^)]*\)( at .*)?")


def total_reactions(statics: Statics, at: int, build: Build) -> dict[str, float]:
    """Downward under the dead load and under the snow, and the maximum under a wind from the front or the back."""
    service = statics.loads.service
    down, forward = (total[service] for total in statics.totals(at, build))
    dead, snow, wind = down[0], 0.0, 0.0  # The first combination is D alone.
    for row, name in enumerate(statics.loads.names[service]):
        if found := _BALANCED_SNOW.fullmatch(name):
            snow = max(snow, (down[row] - dead) / float(found[1] or 1))
        elif found := _WIND.fullmatch(name):
            wind = max(wind, abs(forward[row]) / float(found[1]))
    return {"total_base_dead": dead, "total_base_snow": snow, "total_base_wind_shear": wind}
