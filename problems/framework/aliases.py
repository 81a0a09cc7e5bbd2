"""Every other spelling of a key, with the one that the manual shows. Released spellings stay here for good."""

from collections.abc import Callable
from typing import Any, NamedTuple

from pydantic import TypeAdapter


class Alias(NamedTuple):
    """Another spelling of a key. In a key, `*` stands for any position in a list, or any type of load."""

    spelling: str
    key: str
    problem: str = ""  # the only one that it holds for, where the spelling means something else to others
    convert: Callable[[Any], Any] | None = None


def _reversing(reverse_wind: Any) -> list[str]:
    return ["wind", "seismic"] if TypeAdapter(bool).validate_python(reverse_wind) else ["seismic"]


# These also head the columns of a table of layers.
LAYER_SPELLINGS = {
    **dict.fromkeys(("su", "cu", "undrained_strength", "undrained_shear_strength"), "cohesion"),
    **dict.fromkeys(("description", "soil", "layer"), "name"),
    "phi": "friction_angle",
    "gamma": "unit_weight",
}
ALIASES = (
    Alias("method.standard", "site.standard"),
    Alias("loads.standard", "site.standard"),
    Alias("loads.sds", "site.sds"),
    Alias("seismic.sds", "site.sds"),
    Alias("seismic.s1", "site.s1"),
    Alias("site.response_factor", "seismic.r"),
    Alias("soil.passive_ignored", "soil.ignored_depth"),
    Alias("soil.skin_friction", "soil.side_friction"),
    *(Alias(f"soil.layers.*.{spelling}", f"soil.layers.*.{key}") for spelling, key in LAYER_SPELLINGS.items()),
    Alias("material.fy", "steel.fy"),
    Alias("material.fu", "steel.fu"),
    Alias("method.reverse_wind", "loads.reversing", convert=_reversing),
    Alias("loads.add_cap_weight", "loads.add_self_weight"),
    Alias("loads.*.shear_x", "loads.*.shear_major", problem="column"),
    Alias("loads.*.shear_y", "loads.*.shear_minor", problem="column"),
    Alias("limits.sway", "limits.head_deflection"),
)
