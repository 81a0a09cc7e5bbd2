"""Gives sections the case's material, and prices them."""

from collections.abc import Collection, Iterator

import numpy as np

from catalogs.catalog import Catalog, join
from optimizer.errors import InputError
from optimizer.kinds import Array
from optimizer.model.model import Quantity
from optimizer.model.space import Options, Rows
from optimizer.units import INCH, MATERIAL_WEIGHT
from problems.codes.nds import composite, grades
from problems.components.framing.inputs import Material, Timber
from problems.components.framing.products import BUILT_UP, TIMBER, composite_plies, kind_of, label
from problems.components.framing.sections import (
    USUAL_DENSITY,
    is_listed,
    stated_kinds,
    usual_rows,
    with_actual_sizes_as,
)
from problems.components.steel import overridden_fy, price_per_weight
from problems.framework.carbon import Carbon
from problems.framework.case_file import CaseFile
from problems.framework.unused import unused
from problems.site.prices import TIMBER_VOLUME, Prices

_COLUMNS = {
    "fb": "Fb", "fb_negative": "Fb_negative", "fby": "Fby", "ft": "Ft", "fv": "Fv", "fc": "Fc", "fc_perp": "Fc_perp",
    "e": "E", "e_min": "Emin",
}  # fmt: skip
_UNITS = {name: "ksi" if name.startswith("E") else "psi" for name in grades.STRESSES}


def _stated_values(material: Timber) -> dict[str, float]:
    return {column: value for name, column in _COLUMNS.items() if (value := getattr(material, name, None))}


def _names_the_product(material: Timber) -> bool:
    """Whether `material.kind` says which timber the stated design values belong to."""
    return len({kind_of(word) for word in getattr(material, "kind", None) or ()} & set(TIMBER)) == 1


def _graded_kind(sizes: Catalog, kind: str, material: Timber) -> Catalog:
    """Sections of one kind of timber, with their grade, design values and factors."""
    stated, grade = _stated_values(material), (material.grade or {}).get(kind)
    service = grades.Service(material.wet, material.incised, material.temperature)
    if kind in composite.KINDS:
        if material.wet:
            raise InputError(
                f"material.wet: {label(kind)} is for dry service (NDS 8.1.4); choose sawn timber or glulam in"
                " material.kind or design.section"
            )
        sizes = sizes.with_columns(
            grade=grade or composite.usual_grades(kind, sizes["d"]), plies=composite_plies(sizes)
        )
        return sizes.with_columns(_UNITS, **composite.columns(sizes, stated, service))
    grade = grade or (grades.USUAL_SAWN if kind == "sawn" else grades.USUAL_GLULAM)
    rule = grades.sawn_columns if kind == "sawn" else grades.glulam_columns
    columns = rule(sizes, grade, stated, service)
    if stated and not _names_the_product(material):
        columns = grades.of_unknown_product(sizes, columns, stated)
    return sizes.with_columns(_UNITS, **columns, grade=grade, unit_weight=USUAL_DENSITY)


def graded(rows: Catalog, material: Timber) -> Catalog:
    """The sections, of which the timber ones get their design values, factors and weight."""
    present = [kind for kind in TIMBER if kind in rows["kind"]]
    if _stated_values(material) and len(present) > 1:
        raise InputError(
            f"material.kind: stated design values cannot serve both {label(present[0])} and {label(present[1])} timber;"
            " choose one kind, or give material.grade in their place"
        )
    parts = [rows.take(~np.isin(rows["kind"], TIMBER)).with_columns(ply=np.nan)]
    for kind in present:
        sizes = _graded_kind(rows.take(rows["kind"] == kind), kind, material)
        weight = sizes["A"] * (material.unit_weight or sizes["unit_weight"])
        # Stated values replace the grade's, and the grade's name on a drawing would order weaker timber.
        callout = "to the stated design values" if _stated_values(material) else sizes["grade"]
        parts.append(
            sizes.with_columns({"ply": "in"}, weight=weight, ply=sizes["bf"] / sizes["plies"], callout=callout)
        )
    rows = join(*parts)
    groups = {"timber": TIMBER, "composite": composite.KINDS} | {kind: (kind,) for kind in ("steel", *TIMBER)}
    flags = {f"is_{name}": np.isin(rows["kind"], kinds) for name, kinds in groups.items()}
    return rows.with_columns(None, **flags).sorted_by("weight")


def member_options(stated: Options | None, usual: Catalog, material: Material) -> Options:
    if not (material.kind or material.grade or stated_kinds(stated)) and _stated_values(material):
        raise InputError('material.kind: is missing; give "glulam", "sawn" or "LVL", say, to go with the design values')
    return Options(graded(candidates(stated, usual, material, material.kind, ["steel"]), material))


def states_timber(material: Timber) -> bool:
    return bool(material.grade or _stated_values(material))


def candidates(
    stated: Options | None, usual: Catalog, material: Timber, kinds: Collection[str] | None, default: Collection[str]
) -> Catalog:
    """The sections of `design.section`, or else the usual ones: of the stated kinds, the grades' or the default."""
    graded_kinds = list(material.grade or ())
    own_kinds = list(dict.fromkeys(map(kind_of, kinds or ())))
    if stated is None or not stated_kinds(stated):
        offered = [kind for kind in graded_kinds if kind in usual["kind"]]
        rows = usual_rows(stated, usual, kinds or offered or default)
    else:
        rows = stated.catalog
        if (
            _stated_values(material)
            and "glulam" in (own_kinds or graded_kinds)
            and not {*own_kinds} & {*composite.KINDS}
        ):
            rows = _as_glulam(rows)
        rows = _named_rows(rows, own_kinds, graded_kinds)
    ungraded = [kind for kind in TIMBER if kind in rows["kind"] and kind not in graded_kinds]
    if graded_kinds and ungraded and not set(own_kinds) & set(graded_kinds):
        raise InputError(
            f"material.grade: {(material.grade or {})[graded_kinds[0]]} is a {label(graded_kinds[0])} grade, and cannot"
            f" serve the {label(ungraded[0])} sections; give their grade, or change design.section or material.kind"
        )
    return rows


def _as_glulam(rows: Catalog) -> Catalog:
    """Composite lumber may be checked as glulam with its own stated values, where the case asks for that."""
    is_composite = np.isin(rows["kind"], composite.KINDS)
    return rows.with_columns(
        None, **{name: np.where(is_composite, "glulam", rows[name]) for name in ("kind", "family")}
    )


def _named_rows(rows: Catalog, kinds: Collection[str], graded_kinds: list[str]) -> Catalog:
    timber = [kind for kind in kinds if kind in TIMBER]
    if len(meant := timber if len(timber) == 1 else graded_kinds) == 1 and "bf" in rows.columns:
        # A stock glulam size stays glulam among others, and where the case allows both kinds: a search may choose it.
        rows = with_actual_sizes_as(rows, meant[0], listed_too=len(rows) == 1 and len(timber) < 2)
    for name, kind in zip(rows.names, rows["kind"], strict=True):
        if kinds and kind not in kinds:
            raise InputError(
                f"design.section: {name} is {label(kind)}, but material.kind is {' and '.join(map(label, kinds))};"
                " change one of them"
            )
    return rows


def unused_keys(case: CaseFile, material: Timber, kinds: Collection[str]) -> Iterator[str]:
    """Warnings for what was stated about a material that is not there."""
    names = set() if any(kind in kinds for kind in TIMBER) else material.model_fields_set - {"kind"}
    if "tji" in kinds:
        names -= {"load_duration", "creep", "temperature"}
    if set(material.grade or ()) - set(kinds):
        names.add("grade")
    if "sawn" not in kinds:
        names.add("incised")
    keys = [f"material.{name}" for name in sorted(names)]
    if "steel" not in kinds and hasattr(case, "steel"):
        keys += [f"steel.{name}" for name in sorted(case.steel.model_fields_set)]
    yield from unused(case, "it is for a material that is not among the sections", *keys)


def assumption_warnings(section: Rows, material: Timber, fy: float | None = None) -> Iterator[str]:
    """What was assumed of one section's material, for want of a key."""
    name = section.name.item()
    kind = section.kind.item()
    if section.is_steel.item():
        yield from overridden_fy(fy, section)
    if not section.is_timber.item():
        return
    if _stated_values(material) and not (_names_the_product(material) or section.is_composite.item()):
        yield (
            "material.kind does not say what the stated design values are for. They get none of sawn lumber's"
            f" increases for size or repetitive use, and any value not stated is that of {section.grade.item()}."
            ' If the member is sawn, set material.kind = "sawn".'
        )
    elif kind == "glulam" and not (is_listed(name) or material.grade or getattr(material, "kind", None)):
        yield f"{name} is taken as {section.grade.item()} glulam; confirm it by material.kind or material.grade."
    if kind == "sawn" and section.plies.item() > 1 and section.family.item() != BUILT_UP:
        yield f"{name} is taken as {section.plies.item():g} plies of 2 in lumber, which must be nailed to act as one."


def timber_notes(section: Rows, material: Timber) -> Iterator[str]:
    stated = [name for name in _COLUMNS if getattr(material, name, None)]
    product = "" if section.is_composite.item() else f" {section.kind.item()} timber"
    yield (
        f"The member is {section.grade.item()}{product}, by NDS 2018 (ASD)"
        + (f", with the stated {', '.join(stated)} in place of the grade's reference values" if stated else "")
        + ". Each load combination has its own load duration factor."
    )
    if section.is_composite.item():
        yield (
            "It is in dry service, and the product must have at least these design values. Under 12 in deep, the"
            " increase of NDS 8.3.6 is shown as CF. Any deflection includes that from shear, with G = E / 16."
        )
    if section.plies.item() > 1:
        yield (
            f"Its {section.plies.item():g} plies run its whole length, and are fastened to share the load equally. In"
            " bending, each buckles sideways as if it were alone."
        )


def timber_price(section: Rows, prices: Prices) -> Array:
    """Price per volume: that in the user's catalog, where it gives one."""
    usual = np.where(section.ply < 2 * INCH, prices.lumber, prices.timbers)
    for kind in ("glulam", *composite.KINDS):
        usual = np.where(getattr(section, f"is_{kind}"), getattr(prices, kind), usual)
    return np.where(np.isnan(section.price), usual, section.price / section.A)


def timber_carbon(section: Rows, carbon: Carbon) -> Array:
    """Carbon per volume."""
    return np.select([section.is_glulam, section.is_composite], [carbon.glulam, carbon.composite_lumber], carbon.lumber)


def member_quantities(section: Rows, length: float, prices: Prices, carbon: Carbon) -> Iterator[Quantity]:
    steel, timber = (np.where(present, length, 0) for present in (section.is_steel, section.is_timber))
    price = np.where(section.is_steel, price_per_weight(section, prices.steel), 0)
    yield Quantity(
        "steel", steel * section.weight, MATERIAL_WEIGHT, price, steel * section.weight, carbon.of_steel(section)
    )
    price = np.where(section.is_timber, timber_price(section, prices), 0)
    factor = timber_carbon(section, carbon)
    yield Quantity("timber", timber * section.A, TIMBER_VOLUME, price, timber * section.weight, factor)
