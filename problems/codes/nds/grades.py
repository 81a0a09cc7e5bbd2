"""Reference values and the factors that follow from size and service, as columns of a catalog of timber sections.

A section is `bf` wide and `d` deep. Sawn sizes up to 4 in nominal are dimension lumber, and thicker ones are timbers.
"""

from collections.abc import Collection, Mapping
from functools import cache
from typing import NamedTuple

import numpy as np

from catalogs.catalog import Catalog, shipped
from optimizer.kinds import Array
from optimizer.units import INCH, PSI
from problems.codes.nds.members import REPETITIVE
from problems.framework.catalog_source import load

USUAL_SAWN, USUAL_GLULAM = "Douglas Fir-Larch No. 2", "24F-V4"
STRESSES = ("Fb", "Fb_negative", "Fby", "Ft", "Fv", "Fc_perp", "Fc", "E", "Emin", "Ey_min")
INCISED, INCISED_MODULUS = 0.80, 0.95  # Table 4.3.8
WET_LUMBER = {"b": 0.85, "t": 1.0, "v": 0.97, "perp": 0.67, "c": 0.8, "E": 0.9}  # Supplement Table 4A
WET_TIMBERS = {"b": 1.0, "t": 1.0, "v": 1.0, "perp": 0.67, "c": 0.91, "E": 1.0}  # Table 4D
WET_GLULAM = {"b": 0.8, "t": 0.8, "v": 0.875, "perp": 0.53, "c": 0.73, "E": 0.833}  # Table 5A
WET_BENDING_FROM, WET_COMPRESSION_FROM = 1150 * PSI, 750 * PSI
HEAT = {"normal": (1.0, 1.0, 1.0), "warm": (0.8, 0.7, 0.9), "hot": (0.7, 0.5, 0.9)}  # Table 2.3.3: dry, wet, Ft and E
PLY = 1.5 * INCH
LUMBER_DEPTHS = np.array([3.5, 5.5, 7.25, 9.25, 11.25, 13.25]) * INCH
LVL_DEPTH_EXPONENT = 0.136  # of Microllam, the steepest among the common structural composites
GLULAM_MINOR_SHEAR = 0.86  # Fvy over Fvx, the lowest among the grades of Table 5A that ship
_WIDTHS = [4, 5, 6, 8, 10, 12, 14]


class Service(NamedTuple):
    wet: bool = False
    incised: bool = False
    temperature: str = "normal"


@cache
def sawn_grades() -> Catalog:
    return Catalog(list(dict.fromkeys(shipped("sawn_grades")["grade"].tolist())))


def nominal(size: Array) -> Array:
    return np.ceil(size + 0.25 * INCH)


def plies(width: Array, depth: Array) -> Array:
    """The pieces of 2 in lumber that make up this actual size; 1 if it is not such a pack."""
    count = np.round(width / PLY)
    is_lumber = np.isclose(np.expand_dims(depth, -1), LUMBER_DEPTHS).any(axis=-1)
    return np.where(is_lumber & np.isclose(width, count * PLY), count, 1)


def size_factor(thickness: Array, width: Array) -> Array:
    """CF on Fb of dimension lumber, by nominal size. Supplement Table 4A."""
    thick = np.interp(width, _WIDTHS, [1.5, 1.4, 1.3, 1.3, 1.2, 1.1, 1.0])
    return np.where(thickness > 3, thick, _tension_size_factor(width))


def _tension_size_factor(width: Array) -> Array:
    return np.interp(width, _WIDTHS, [1.5, 1.4, 1.3, 1.2, 1.1, 1.0, 0.9])


def flat_use_factor(thickness: Array, width: Array) -> Array:
    """Cfu of dimension lumber, by nominal size. Supplement Table 4A."""
    thin = np.interp(width, [3, 4, 5, 6, 8, 10], [1.0, 1.1, 1.1, 1.15, 1.15, 1.2])
    return np.where(thickness > 3, np.interp(width, [4, 5, 8, 10], [1.0, 1.05, 1.05, 1.1]), thin)


def with_stated(values: dict[str, Array], stated: Mapping[str, float]) -> dict[str, Array]:
    """A stated value replaces the grade's, and takes with it those that follow from it."""
    found = dict(values)
    for leader, followers in (("Fb", ("Fb_negative", "Fby")), ("E", ("Emin", "Ey_min"))):
        if leader in stated:
            found |= {name: values[name] * stated[leader] / values[leader] for name in followers}
    return found | ({"Ey_min": stated["Emin"]} if "Emin" in stated else {}) | dict(stated)


def heat_factors(service: Service) -> dict[str, Array]:
    dry, wet, modulus = HEAT[service.temperature]
    return {"Ct": wet if service.wet else dry, "Ct_E": modulus}


def glulam_columns(sizes: Catalog, grade: str, stated: Mapping[str, float], service: Service) -> dict[str, Array]:
    grades = load("glulam_grades")
    values = with_stated({name: grades[name][grades.find(grade)] for name in STRESSES}, stated)
    wet = {f"CM_{name}": factor if service.wet else 1.0 for name, factor in WET_GLULAM.items()}
    flat = np.maximum(12 * INCH / sizes["bf"], 1) ** (1 / 9)  # 5.3.7
    unity = dict.fromkeys(("CF", "CF_t", "CF_c", "Ci", "Ci_E", "Cr", "depth_factor", "plies"), 1.0)
    return values | wet | heat_factors(service) | unity | {"Cfu": flat, "c": 0.9, "minor_shear": GLULAM_MINOR_SHEAR}


def sawn_columns(sizes: Catalog, grade: str, stated: Mapping[str, float], service: Service) -> dict[str, Array]:
    """A pack of lumber has the values and factors of one ply."""
    count = plies(sizes["bf"], sizes["d"])
    thickness = nominal(np.minimum(sizes["bf"] / count, sizes["d"]))
    width = nominal(np.maximum(sizes["bf"] / count, sizes["d"]))
    lumber, southern = thickness <= 4, grade.startswith("Southern Pine")
    by_width = [f"lumber {w:g}" if southern else "lumber" for w in np.clip(2 * np.ceil(width / 2), 4, 12)]
    classes = np.where(lumber, by_width, np.where(width - thickness > 2, "beams", "posts"))
    grades = load("sawn_grades")
    rows = grades.take([grades.find(f"{grade} {size_class}") for size_class in classes])
    values = {name: rows[name] for name in STRESSES if name in rows.columns}
    values |= {"Fb_negative": rows["Fb"], "Fby": rows["Fb"], "Ey_min": rows["Emin"] * rows["flat_E"]}
    values = with_stated(values, stated)

    bending: Array
    compression: Array
    if southern:  # Table 4B has the size in its values
        tension = compression = np.where(width > 12, 0.9, 1.0)
        bending = tension * np.where((thickness > 3) & (width >= 8), 1.1, 1.0)
    else:
        bending, tension = size_factor(thickness, width), _tension_size_factor(width)
        compression = np.interp(width, _WIDTHS, [1.15, 1.1, 1.1, 1.05, 1.0, 1.0, 0.9])
    factors: dict[str, Array] = {
        "CF": np.where(lumber, bending, np.minimum(12 * INCH / sizes["d"], 1) ** (1 / 9)),  # 4.3.6.2
        "CF_t": np.where(lumber, tension, 1.0),
        "CF_c": np.where(lumber, compression, 1.0),
        "Cfu": np.where(lumber, flat_use_factor(thickness, width), rows["flat_Fb"]),
        "Ci": np.where(lumber & service.incised, INCISED, 1.0),
        "Ci_E": np.where(lumber & service.incised, INCISED_MODULUS, 1.0),
    }
    exempt = {
        "b": values["Fb"] * factors["CF"] <= WET_BENDING_FROM,
        "c": values["Fc"] * factors["CF_c"] <= WET_COMPRESSION_FROM,
    }
    for name, wet in WET_LUMBER.items():
        factor = np.where(lumber, np.where(exempt.get(name, False), 1.0, wet), 1.0 if southern else WET_TIMBERS[name])
        factors[f"CM_{name}"] = factor if service.wet else 1.0
    repetitive = np.where(lumber, REPETITIVE, 1.0)
    factors |= {"Cr": repetitive, "plies": count, "Sy": sizes["Sy"] / count}
    constants = {"c": 0.8, "depth_factor": 1.0, "minor_shear": 1.0}
    return values | factors | heat_factors(service) | constants


def of_unknown_product(sizes: Catalog, columns: Mapping[str, Array], stated: Collection[str]) -> dict[str, Array]:
    """Stated values may be those of LVL, so they get none of sawn lumber's increases, and LVL's loss with depth."""
    increases = {"Fb": ("CF", "Cfu", "Cr"), "Fby": ("CF", "Cfu"), "Ft": ("CF_t",), "Fc": ("CF_c",)}
    found = {name: np.minimum(columns.get(name, 1.0), 1) for value in stated for name in increases.get(value, ())}
    if "Fb" in stated:
        depth_factor = np.minimum(12 * INCH / sizes["d"], 1) ** LVL_DEPTH_EXPONENT
        found["CF"] = np.where(sizes["kind"] == "sawn", np.minimum(found["CF"], depth_factor), 1)
        found["depth_factor"] = depth_factor  # for glulam it caps the volume factor
    return {**columns, **found}
