"""The schedules of panels, hold-downs, end posts and diaphragm nailing."""

import re
from functools import cache

import numpy as np

from catalogs.catalog import Catalog, join
from optimizer.units import AREA, INCH, KIP, MONEY
from problems.codes.sdpws import MAXIMUM_WIND_FACTOR, SPECIES_FACTOR
from problems.components.framing.inputs import Timber
from problems.components.framing.materials import graded
from problems.components.framing.sections import SECTIONS
from problems.framework.catalog_source import CatalogSource, load

NONE = "none"
POST_GRADES = {"DF/SP": "Southern Pine No. 2", "SPF/HF": "Hem-Fir No. 2"}  # of each pair, the weaker as a post
STUDS_IN_A_POST = np.arange(2, 9)

# For a user's rows that leave a column out.
THINNEST_PANEL = 0.375 * INCH
LOWEST_GA = {2: 17, 3: 13, 4: 11, 6: 8.5, 12: 4.25}  # kip/in by nailing: SDPWS Table 4.3A, and in proportion past 6 in
MAXIMUM_STRETCH = 0.185 * INCH  # what ICC-ES AC155 lets a hold-down move at its allowable load

# The default ranges keep to one sheathing, as a job does, with Structural I only beyond its reach.
DEFAULT_PANELS = (
    *(f"15/32 8d@{nailing}" for nailing in (6, 4, 3, 2)),
    *(f"15/32 8d@{nailing} both sides" for nailing in (4, 3, 2)),
    "15/32 S1 10d@2 both sides",
)
UNLISTED_HOLDOWN = "HDU14 on 3.5x5.5"  # has no code listing, so it is searched only by name
DEFAULT_DIAPHRAGMS = (
    "15/32 10d unblocked",
    *(f"15/32 10d@{nailing} blocked" for nailing in (6, 4, 2.5, 2)),
    "15/32 10d@2 blocked 3x",
    "15/32 S1 10d@2 blocked 3x",
)


def _priced(rows: Catalog, order: str) -> Catalog:
    return rows.with_columns(price=rows.columns.get("price", np.nan)).sorted_by(order)


def _filled(rows: Catalog, **assumed: object) -> Catalog:
    """The rows with blank cells filled in, and a column `assumed_NAME` that tells which those are."""
    for name, value in assumed.items():
        blank = np.isnan(rows[name])
        rows = rows.with_columns(
            None, **{name: np.where(blank, np.asarray(value), rows[name]), f"assumed_{name}": blank}
        )
    return rows


def _panels(rows: Catalog) -> Catalog:
    Ga = rows["sides"] * np.interp(rows["nailing"] / INCH, [*LOWEST_GA], [*LOWEST_GA.values()]) * KIP / INCH
    return _priced(_filled(rows, Ga=Ga, thickness=THINNEST_PANEL), "seismic")


def _post_in(condition: str) -> tuple[float, float]:
    """The thickness and width that text such as `3.5 x 4.5 in post` asks for. A side of 3.5 in is the wall's."""
    found = re.search(r"(\d+(?:\.\d+)?) ?x ?(\d+(?:\.\d+)?) ?in\b", condition)
    if not found:
        return np.nan, np.nan
    smaller, larger = sorted(float(side) * INCH for side in found.groups())
    return (smaller, larger) if larger == 3.5 * INCH else (larger, smaller)


def _holdowns(rows: Catalog) -> Catalog:
    thickness, width = np.transpose([_post_in(condition) for condition in rows["condition"]])
    rows = _filled(rows, post_thickness=thickness, post_width=width, stretch=MAXIMUM_STRETCH)
    return _priced(rows.with_columns(is_strap=np.char.lower(rows["kind"]) == "strap"), "DF/SP")


def with_none(holdowns: Catalog) -> Catalog:
    zeros = dict.fromkeys((*SPECIES_FACTOR, "price", "post_thickness", "post_width"), 0.0)
    flags = {name: False for name, column in holdowns.columns.items() if column.dtype == bool}
    return join(Catalog([NONE]).with_columns(None, **zeros, **flags, stretch=MAXIMUM_STRETCH), holdowns)


@cache
def posts(stud: str, framing: str) -> Catalog:
    """Packs of studs, each of which keeps the design values of one."""
    single = graded(SECTIONS.pick([stud]), Timber.model_validate({"grade": POST_GRADES[framing]}))
    rows = single.take([0] * len(STUDS_IN_A_POST))
    packed = {name: rows[name] * STUDS_IN_A_POST for name in ("bf", "A", "weight")}
    return Catalog([f"{count}-{stud}" for count in STUDS_IN_A_POST], {**rows.columns, **packed}, rows.units)


def _diaphragms(rows: Catalog) -> Catalog:
    if (rows["wind_factor"] > MAXIMUM_WIND_FACTOR).any():
        raise ValueError(f'column "wind_factor" is over {MAXIMUM_WIND_FACTOR}, which is SDPWS\'s increase; lower it')
    blocked = np.isin(np.char.lower(rows["blocked"]), ("yes", "true"))
    rows = rows.with_columns(is_blocked=blocked, case_1_shear=np.fmax(rows["case_1_shear"], rows["shear"]))
    # A user's own `shear` may be a wind value already, so it gets no increase unless the table gives one.
    return _priced(_filled(rows, wind_factor=1.0), "shear")


PANELS = CatalogSource(
    "panels",
    lambda: load("shear_panels"),
    _panels,
    required=("sides", "nailing", "seismic", "wind"),
    price_units=(MONEY.per(AREA),),
)
HOLDOWNS = CatalogSource(
    "holdowns", lambda: load("holdowns"), _holdowns, required=tuple(SPECIES_FACTOR), price_units=(MONEY,)
)
DIAPHRAGMS = CatalogSource(
    "diaphragms", lambda: load("diaphragms"), _diaphragms, required=("nailing", "shear"), price_units=(MONEY.per(AREA),)
)
