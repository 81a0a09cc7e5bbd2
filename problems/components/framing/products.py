"""The timber that is sold by name: sawn and built-up lumber, glulam, LVL, PSL and LSL."""

import re
from contextlib import suppress
from functools import cache

import numpy as np

from catalogs.catalog import Catalog, join
from catalogs.names import tokens
from optimizer.kinds import Array
from optimizer.units import INCH
from problems.codes.nds import composite
from problems.codes.nds.grades import PLY
from problems.framework.catalog_source import load

BUILT_UP = "built-up"  # a family, whose kind is sawn
TIMBER = ("glulam", "sawn", *composite.KINDS)
FAMILIES = {"glulam": "glulam", "sawn": "sawn", "built_up": BUILT_UP, "lvl": "LVL", "psl": "PSL", "lsl": "LSL"}
MAX_PLIES = 5  # NDS 15.3.1
THINNEST, THICKEST, DEEPEST = 1.25 * INCH, 11 * INCH, 48 * INCH  # of composite lumber, as it is made
ROUNDING = 0.01  # of a size in millimeters, against that in inches
_PRODUCT = re.compile(r"(?i)lvl|psl|lsl")
_FILLER = re.compile(r"(?i)microllam|parallam|timberstrand|plies|ply|inch(es)?|in")
_GRADE = re.compile(r"(?i)\d\.\d+ ?e")


@cache
def stock(*tables: str) -> Catalog:
    """The sizes of some of the tables in `FAMILIES`."""
    return join(*(load(name).with_columns(family=FAMILIES[name]) for name in tables))


def kind_of(family: str) -> str:
    return "sawn" if family == BUILT_UP else family.lower()


def known_families(sizes: Catalog) -> Array:
    """The family that each row of a user's catalog means, by its `family` or else by its name. It may be none."""
    spellings = {tokens(family): family for family in FAMILIES.values()}
    rows = zip(sizes["family"], sizes.names, sizes["width"], sizes["depth"], strict=True)
    return np.array([spellings.get(tokens(typed)) or _product_in(name, b, d) for typed, name, b, d in rows], str)


def _product_in(name: str, width: float, depth: float) -> str:
    """The product in a name such as `3.5x14 LVL`. The size must agree, since `Lvl` also abbreviates a level."""
    with suppress(ValueError):
        row = named_product(_GRADE.sub(" ", name)) if _PRODUCT.search(name) else None
        if row and np.allclose([row["width"].item(), row["depth"].item()], [width, depth], rtol=ROUNDING):
            return str(row["family"].item())
    return ""


def label(kind: str) -> str:
    return kind.upper() if kind in (*composite.KINDS, "tji") else kind


def composite_plies(sizes: Catalog) -> Array:
    """The count that leads each name. Without one, PSL and LSL are solid, and LVL is made of stock plies."""
    counts = np.where(sizes["kind"] == "lvl", composite.lvl_plies(sizes["bf"]), 1.0)
    for at, name in enumerate(sizes.names):
        match tokens(name):
            case (float(count), float(ply), "x", *_) if np.isclose(count * ply, sizes["bf"][at]):
                counts[at] = count
    return counts


def named_product(name: str) -> Catalog | None:
    """The row of a name such as `(3) 2x12` or `2-ply 1-3/4 x 14 LVL`. None for a name of any other form."""
    product = _PRODUCT.search(name)
    if product and _GRADE.search(name):
        raise ValueError(f'"{name[:60]}" holds a grade; give only the size and product here, and material.grade')
    match tokens(_FILLER.sub(" ", _PRODUCT.sub(" ", name))):
        case (float(count), float(b), "x", float(d)) | (float(count), "x", float(b), "x", float(d)):
            pass
        case (float(b), "x", float(d)) if product:
            count = 1.0
        case _:
            return None
    if count not in range(1, MAX_PLIES + 1):
        raise ValueError(f'"{name[:60]}" must have a whole number of plies, up to {MAX_PLIES}, as in "2-2x10"')
    if product:
        return _composite(product[0].upper(), count, b, d)
    return _composite("LVL", count, b, d) if b == composite.LVL_PLIES[0] else _built_up(count, f"{b:g}x{d:g}")


def _row(name: str, family: str, width: float, depth: float) -> Catalog:
    return Catalog([name]).with_columns({"width": "in", "depth": "in"}, width=width, depth=depth, family=family)


def _built_up(count: float, size: str) -> Catalog:
    sawn = stock("sawn")
    lumber = sawn.take(sawn["width"] == PLY)
    if size not in lumber:
        raise ValueError(f'{size} is not 2 in lumber of a stock size; name plies as in "2-2x10" or "2-1.75x11.875 LVL"')
    ply = lumber.take([lumber.find(size)])
    return ply if count == 1 else _row(f"{count:g}-{size}", BUILT_UP, count * PLY, ply["depth"].item())


def _composite(family: str, count: float, ply: float, depth: float) -> Catalog:
    if not (THINNEST <= ply <= THICKEST and ply <= depth <= DEEPEST):
        raise ValueError(
            f'{family} is not made {ply:g} x {depth:g} in; give its width and depth in inches, as "3.5x14 PSL"'
        )
    if ply % 2 == 0:
        raise ValueError(f'{family} goes by its actual width, and {ply:g} is a nominal one; write it as "1.75x14 LVL"')
    width = count * ply
    if family == "LVL" and count == 1:
        count = composite.lvl_plies(width).item()
    if count > MAX_PLIES:
        raise ValueError(f"LVL {width:g} in wide has {count:g} plies; give up to {MAX_PLIES}, or use PSL or glulam")
    size = f"{width / count:g}x{depth:g} {family}"
    return _row(f"{count:g}-{size}" if count > 1 else size, family, width, depth)
