"""Steel and timber sections in one catalog, so that a search may span materials."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

import numpy as np
from pydantic import ValidationInfo

from catalogs.catalog import Catalog, join
from catalogs.names import tokens
from optimizer.errors import InputError
from optimizer.kinds import Array
from optimizer.model.space import Options
from optimizer.units import INCH, LENGTH, MONEY, PCF, WEIGHT_PRICE
from problems.codes.nds.grades import plies
from problems.components.framing import products
from problems.components.steel import SHAPES
from problems.framework.catalog_source import CatalogSource, load
from problems.framework.choices import options
from problems.framework.fields import Parsed

USUAL_DENSITY = 35 * PCF
_UNITS = {"d": "in", "bf": "in", "A": "in^2", "Ix": "in^4", "Sx": "in^3", "Sy": "in^3", "weight": "lb/ft"}


def _is_sawn_size(width: Array, depth: Array) -> Array:
    """Whether each is a dressed size, or a pack of 2 in lumber."""
    sawn = load("sawn")
    dressed = np.isclose(width[:, None], sawn["width"]) & np.isclose(depth[:, None], sawn["depth"])
    return dressed.any(axis=1) | (plies(width, depth) > 1)


def _refuse_false_packs(packs: Catalog) -> None:
    """A header's width often includes a spacer, which carries nothing."""
    if false := packs.take(plies(packs["width"], packs["depth"]) < 2).names:
        raise ValueError(
            f'"{false[0]}" is built up, but is not the size of plies of 2 in lumber; give 1.5 in of width for each ply,'
            " with no spacer, and the dressed depth"
        )


def rectangles(sizes: Catalog) -> Catalog:
    """Timber sections under the columns of steel ones. `price` is for each length."""
    b, d = sizes["width"], sizes["depth"]
    by_size = np.where((sizes["family"] == "") & _is_sawn_size(b, d), "sawn", "glulam")
    family = [known or own for known, own in zip(products.known_families(sizes), by_size, strict=True)]
    _refuse_false_packs(sizes.take(np.isin(family, [products.BUILT_UP])))
    kind = [products.kind_of(own) for own in family]
    weight, price = b * d * USUAL_DENSITY, sizes.columns.get("price", np.nan)
    if "price" in sizes.units and WEIGHT_PRICE.accepts(sizes.units["price"]):
        price = price * weight
    properties = {"d": d, "bf": b, "A": b * d, "Ix": b * d**3 / 12, "Sx": b * d**2 / 6, "Sy": d * b**2 / 6}
    return sizes.with_columns(
        _UNITS, **properties, weight=weight, price=price, family=np.array(family, str), kind=np.array(kind, str)
    )


@cache
def _source() -> Catalog:
    return join(SHAPES.source(), products.stock(*products.FAMILIES))


def _finish(rows: Catalog) -> Catalog:
    timber = rows["width"] > 0
    parts = [rectangles(rows.take(timber))] if timber.any() else []
    if not timber.all():
        parts.append(SHAPES.finish(rows.take(~timber)).with_columns(kind="steel"))
    rows = join(*parts)
    shapes = {name: rows.columns.get(name, 0) == 1 for name in ("is_i", "is_round", "is_rect")}
    return rows.with_columns(None, **shapes).sorted_by("weight")


def _compose(name: str) -> Catalog:
    """A listed section, or timber of any actual size."""
    listed = _source()
    if name not in listed and (product := products.named_product(name)):
        return join(listed.take([0]), product).take([1])
    match tokens(name):
        case (float(b), "x", float(d)) if name not in listed and INCH <= b <= d <= 100 * INCH:
            if b.is_integer() and d.is_integer():
                listed.find(name)  # reads as a nominal size, so it is not taken for an actual one
            size = Catalog([f"{b:g}x{d:g}"]).with_columns(width=b, depth=d)
            return join(listed.take([0]), size).take([1])
    return listed.take([listed.find(name)])


class SectionSource(CatalogSource):
    def families(self, families: Sequence[str], within: Catalog | None = None) -> Catalog:
        """A series such as `3.5` or `4` is of glulam or solid sawn sizes, though other products' names start so too."""
        names: list[str] = []
        for family in families:
            rows = super().families([family], within)
            solid = rows.take(np.isin(rows["family"], ["glulam", "sawn"]))
            names += solid.names if len(solid) and within is None else rows.names
        return self.pick(names, within)


SECTIONS = SectionSource(
    "sections",
    _source,
    _finish,
    required=("weight", "A", "d", "bf", "Ix", "Sx"),
    price_units=(MONEY.per(LENGTH), WEIGHT_PRICE),
    aliases=SHAPES.aliases,
    compose=_compose,
)


@dataclass(frozen=True, eq=False)
class DepthLimited(Options):
    """A filter with only `max_depth`: it narrows the default sections, and names none."""


def section_options(choices: CatalogSource) -> Parsed:
    plain = options(choices)

    def parse(raw: Any, info: ValidationInfo) -> Options:
        found: Options = plain.parse(raw, info)
        return DepthLimited(found.catalog) if isinstance(raw, dict) and raw.keys() <= {"max_depth"} else found

    return replace(plain, parse=parse)


def stated_kinds(stated: Options | None) -> set[str]:
    return set() if stated is None or isinstance(stated, DepthLimited) else set(stated.catalog["kind"].tolist())


def is_listed(name: str) -> bool:
    return name in _source()


def usual_rows(stated: Options | None, usual: Catalog, kinds: Collection[str]) -> Catalog:
    """The default sections of some kinds or families, within any depth that `design.section` gives."""
    deepest = stated.catalog["d"].max() if stated else np.inf
    wanted = np.isin(usual["kind"], list(kinds)) | np.isin(usual["family"], list(kinds))
    rows = usual.take(wanted & (usual["d"] <= deepest))
    if not len(rows):
        raise InputError("design.section.max_depth: nothing of this material is so shallow; raise it")
    return rows


def with_actual_sizes_as(rows: Catalog, kind: str, listed_too: bool) -> Catalog:
    """Timber that is named by its actual size becomes `kind`. Stock glulam sizes do so only with `listed_too`."""
    sizes = zip(rows.names, rows["bf"], rows["d"], strict=True)
    free = [tokens(name) == (b, "x", d) and (listed_too or not is_listed(name)) for name, b, d in sizes]
    return rows.with_columns(None, **{name: np.where(free, kind, rows[name]) for name in ("kind", "family")})
