"""A mount's checks, by the part that each belongs to."""

from problems.components.shafts import checks

_STEEL = ("compression", "flexure", "flexure_minor", "shear", "interaction")
_CHECKS = {
    "rail": ("flexure", "shear", "deflection"),
    "beam": (*_STEEL, "deflection"),
    "arm": (*_STEEL, "deflection", "slenderness"),
    "cross_tube": (*_STEEL, "deflection", "torsion"),
    "pole": (*_STEEL, "tension", "torsion", "slenderness", "sway", "drift", "frequency"),
    "pier": (*checks.CHECK_IDS, "holds_pole", "spacing"),
}
PARTS = tuple(_CHECKS)  # along the load path
PART_OF = {f"{part}_{name}": part for part, names in _CHECKS.items() for name in names}
CHECK_IDS = ("layout", "wind_height", *PART_OF)
# A bound need not test these alone, since their member's interaction is never less.
IN_INTERACTION = {
    f"{part}_{name}": f"{part}_interaction"
    for part, names in _CHECKS.items()
    for name in ("compression", "tension", "flexure", "flexure_minor")
    if "interaction" in names
}
