"""Rolled steel shapes under one set of columns, whatever their family.

d and bf are the overall depth and width, tw and tf the design thicknesses of web and flange, h the web's flat
height and b the flange's flat width (half the flange of an I shape). is_i, is_round and is_rect tell the shape.
Fy is blank unless a user's catalog gives it; `yield_stress` chooses the value to use.
"""

from collections.abc import Iterable, Iterator
from functools import cache

import numpy as np

from catalogs.catalog import Catalog, join
from catalogs.names import tokens
from optimizer.kinds import Array
from optimizer.model.space import Options, Rows
from optimizer.units import KSI, LENGTH, MONEY, WEIGHT_PRICE
from problems.framework.catalog_source import CatalogSource, load

FAMILIES = {"w": "W", "hp": "HP", "pipe": "Pipe", "round_hss": "round HSS", "rect_hss": "rectangular HSS"}
# AISC Manual Table 2-4: A992, A572 Grade 50, A53 Grade B, and A500 Grade C (46 ksi round, as before its 2021 edition)
USUAL_FY = {"W": 50, "HP": 50, "Pipe": 35, "round HSS": 46, "rectangular HSS": 50}
MINIMUM_FY = 24 * KSI
MAXIMUM_FY = 100 * KSI


@cache
def _tables() -> Catalog:
    """The shipped shapes, with blank columns for what only a user's catalog gives."""
    rows = join(*(load(table).with_columns(family=family) for table, family in FAMILIES.items()))
    return rows.with_columns({"Fy": "ksi", "h": "in"}, Fy=np.nan, h=np.nan)


def _or_derived(given: Array, derived: Array) -> Array:
    return np.where(np.isnan(given), derived, given)


def _refuse(shapes: Catalog, wrong: Array, advice: str) -> None:
    if wrong.any():
        raise ValueError(f'"{shapes.names[int(np.argmax(wrong))]}" {advice}')


def _warping_properties(shapes: Catalog) -> dict[str, Array]:
    """Warping properties of a doubly symmetric I shape whose row omits them: AISC 360-16 F2.2 and its user note."""
    ho = _or_derived(shapes["ho"], shapes["d"] - shapes["tf"])
    Cw = _or_derived(shapes["Cw"], shapes["Iy"] * ho**2 / 4)
    with np.errstate(all="ignore"):  # a zero in a user's row is refused once the row is finished
        rts = _or_derived(shapes["rts"], np.sqrt(np.sqrt(shapes["Iy"] * Cw) / shapes["Sx"]))
    return {"ho": ho, "Cw": Cw, "rts": rts}


def _unify(shapes: Catalog) -> Catalog:
    is_round, is_rect = shapes["OD"] > 0, shapes["Ht"] > 0
    is_i = ~(is_round | is_rect)
    d = np.select([is_round, is_rect], [shapes["OD"], shapes["Ht"]], shapes["d"])
    bf = np.select([is_round, is_rect], [shapes["OD"], shapes["B"]], shapes["bf"])
    tw, tf = (np.where(is_i, shapes[name], shapes["tdes"]) for name in ("tw", "tf"))
    out_of_range = (shapes["Fy"] < MINIMUM_FY * (1 - 1e-9)) | (shapes["Fy"] > MAXIMUM_FY * (1 + 1e-9))
    _refuse(shapes, out_of_range, "has an Fy outside 24 to 100 ksi (166 to 689 MPa); correct it or its column's unit")
    too_tall = shapes["h"] > (d - 2 * tf) * (1 + 1e-9)
    _refuse(shapes, too_tall, "has an h that does not fit between its flanges; h is the web's flat height")
    spelled = {tokens(family): family for family in USUAL_FY}
    by_shape = np.select([is_round, is_rect], ["Pipe", "rectangular HSS"], "W")
    family = np.array(
        [spelled.get(tokens(given), usual) for given, usual in zip(shapes["family"], by_shape, strict=True)]
    )
    price = shapes.columns.get("price", np.nan)
    if "price" in shapes.units and not WEIGHT_PRICE.accepts(shapes.units["price"]):
        price = price / shapes["weight"]
    return shapes.with_columns(
        {"h": "in", "b": "in", "usual_fy": "ksi", "price": "USD/lb"},
        family=family,
        is_i=is_i,
        is_round=is_round,
        is_rect=is_rect,
        d=d,
        bf=bf,
        tw=tw,
        tf=tf,
        h=_or_derived(shapes["h"], np.where(is_i, d - 2 * shapes["kdes"], d - 3 * tw)),  # AISC 360-16 B4.1b
        b=np.where(is_i, bf / 2, bf - 3 * tf),
        C=np.where(is_round & np.isnan(shapes["C"]), 2 * shapes["J"] / d, shapes["C"]),
        usual_fy=np.array([USUAL_FY[name] for name in family]) * KSI,
        price=price,
        **_warping_properties(shapes),
    ).sorted_by("weight")


SHAPES = CatalogSource(
    "shapes",
    _tables,
    _unify,
    required=("weight", "A", "d", "bf", "tw", "tf", "h", "Ix", "Zx", "Sx", "rx", "Iy", "Zy", "Sy", "ry", "J"),
    price_units=(WEIGHT_PRICE, MONEY.per(LENGTH)),
    aliases={"rect HSS": "rectangular HSS", "HSS rect": "rectangular HSS", "HSS round": "round HSS"},
)


@cache
def shapes(*families: str) -> Options:
    return Options(SHAPES.families(families))


def yield_stress(section: Rows, stated: float | None) -> Array:
    """The row's own Fy where a user's catalog gives one, else the case's, else the family's usual grade."""
    return _or_derived(section.Fy, section.usual_fy if stated is None else stated)


def overridden_fy(stated: float | None, *sections: Rows) -> Iterator[str]:
    """A warning for each chosen section whose catalog gives another Fy than the case."""
    for name, own in {section.name.item(): section.Fy.item() for section in sections}.items():
        if stated and own > 0 and own != stated:
            yield f"steel.fy is not used for {name}, whose catalog gives its Fy."


def price_per_weight(section: Rows, usual: float) -> Array:
    """The price in the user's catalog, where it gives one."""
    return np.where(np.isnan(section.price), usual, section.price)


def corroded(catalog: Catalog, loss: float) -> Catalog:
    """The shapes with `loss` taken from each exposed face: both faces of an I shape's plates, the outside of a tube.

    Each tabulated property is scaled as that of the same plates without fillets. Weight stays as bought.
    """
    if not loss:
        return catalog
    faces = np.where(catalog["is_i"], 2, 1)
    left = {name: catalog[name] - 2 * loss for name in ("d", "bf")}
    left |= {name: catalog[name] - faces * loss for name in ("tw", "tf")}
    gone = np.minimum(left["tw"], left["tf"]) <= 0
    left = {name: np.where(gone, np.nan, size) for name, size in left.items()}
    before, after = _plates(catalog, *(catalog[n] for n in left)), _plates(catalog, *left.values())
    scaled = {name: catalog[name] * after[name] / before[name] for name in before}
    radii = {f"r{axis}": np.sqrt(scaled[f"I{axis}"] / scaled["A"]) for axis in "xy"}
    return catalog.with_columns(None, **left, **scaled, **radii)


def _plates(catalog: Catalog, d: Array, bf: Array, tw: Array, tf: Array) -> dict[str, Array]:
    def by_shape(i: Array, rect: Array, round_: Array) -> Array:
        return np.select([catalog["is_i"], catalog["is_rect"]], [i, rect], round_)

    clear, inside = d - 2 * tf, bf - 2 * tw
    enclosed = (d - tf) * (bf - tw)
    circle = (d**4 - clear**4) * np.pi / 64, (d**3 - clear**3) / 6
    found = {
        "A": by_shape(bf * d - (bf - tw) * clear, bf * d - inside * clear, np.pi * (d - tw) * tw),
        "Ix": by_shape(bf * d**3 - (bf - tw) * clear**3, bf * d**3 - inside * clear**3, circle[0]),
        "Iy": by_shape(2 * tf * bf**3 + clear * tw**3, d * bf**3 - clear * inside**3, circle[0]),
        "Zx": by_shape(bf * d**2 - (bf - tw) * clear**2, bf * d**2 - inside * clear**2, circle[1]),
        "Zy": by_shape(2 * tf * bf**2 + clear * tw**2, d * bf**2 - clear * inside**2, circle[1]),
        "J": by_shape(2 * bf * tf**3 + clear * tw**3, enclosed**2 * tw / (d + bf - 2 * tw), circle[0]),
        "C": by_shape(np.nan, enclosed * tw, circle[0] / d),
    }
    return found | {"Sx": found["Ix"] / d, "Sy": found["Iy"] / bf, "Cw": found["Iy"]}


def outline(section: Rows) -> Iterable[tuple[float, float]]:
    """An I shape's or a rectangular tube's outline about its center, with the depth along y."""
    d, bf, tw, tf = (float(getattr(section, name).item()) / 2 for name in ("d", "bf", "tw", "tf"))
    quarter = [(tw, d - 2 * tf), (bf, d - 2 * tf), (bf, d)] if section.is_i.item() else [(bf, d)]
    top = [*quarter, *[(-x, y) for x, y in reversed(quarter)]]
    return [*top, *[(-x, -y) for x, y in top]]
