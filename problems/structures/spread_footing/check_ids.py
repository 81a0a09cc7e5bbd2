"""Every check that a spread footing can have, and so what `waive` may name."""

_OF_EACH_MAT = ("flexure", "development", "strain", "least_steel", "spacing", "clear_spacing", "cover")

CHECK_IDS = (
    *("bearing", "bearing_capacity", "settlement", "overturning", "sliding", "uplift", "contact"),
    *_OF_EACH_MAT,
    *(f"top_{name}" for name in _OF_EACH_MAT),
    *("one_way_shear", "top_shear", "punching_shear", "punching_steel", "moment_transfer", "central_band"),
    *("crack_control", "shrinkage_steel", "shrinkage_spacing", "least_spacing", "least_depth"),
    *("column_bearing", "dowel_flexure", "dowel_tension", "dowel_shear", "dowel_development", "dowel_lap_size"),
    *("dowel_steel", "dowel_most_steel", "dowel_fit", "dowel_spacing"),
    *(
        "column_fit",
        "seat",
        "rigidity",
        "footing_embedment",
        "footing_width",
        "frost_depth",
        "width_limit",
        "length_limit",
    ),
)
