"""What a single driven pile and a pile group share."""

# Every check that `SinglePile` can yield. A group puts its own prefix on them.
CHECK_IDS = (
    "axial_stress",
    "compression",
    "tension",
    "shear",
    "combined",
    "cracking",
    "driving",
    "toe_depth",
    "penetration",
    "bearing_depth",
    "nordlund_width",
    "width",
    "wall_thickness",
    "flange_width",
    "flange_projection",
    "prestress",
    "handling",
)
