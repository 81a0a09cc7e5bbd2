"""The tables of a case file that members share."""

from typing import Annotated, Any, Literal

from pydantic import ValidationInfo

from catalogs.catalog import join, shipped
from catalogs.names import tokens
from optimizer.units import DENSITY, LENGTH, LOW_STRESS, SIZE, STRESS
from problems.codes.asce7.combinations import Basis
from problems.codes.nds.grades import sawn_grades
from problems.framework.case_file import CaseFile
from problems.framework.fields import LimitBySpan, Parsed, Section, between, bounded, key, nonnegative, table
from problems.loads.record import LOAD_TYPES
from problems.loads.tables import ReversibleLoads
from problems.site.hazards import Site
from problems.site.prices import Prices

SPAN_LOADS = {name: LOAD_TYPES[name] for name in ("dead", "live", "roof_live", "snow", "wind", "seismic")}
GRAVITY_LOADS = ("dead", "live", "roof_live", "snow")
MAX_SPANS, MAX_BRACES, MAX_LOADS = 8, 40, 50
_ONE_OR_MORE = {"type": ["string", "array"]}


def _listed(raw: object, maximum: int) -> list[Any]:
    listed = raw if isinstance(raw, list) else [raw]
    if not 1 <= len(listed) <= maximum:
        raise ValueError(f"needs one value, or a list of up to {maximum}")
    return listed


def kinds(**meanings: tuple[str, ...]) -> Parsed:
    """Annotates a key that holds one of these words, or several. Each stands for some kinds of material."""
    spellings = {tokens(word): meaning for word, meaning in meanings.items()}

    def parse(raw: object, _: ValidationInfo) -> tuple[str, ...]:
        words = [tokens(str(word)) for word in _listed(raw, len(meanings))]
        if not all(word in spellings for word in words):
            raise ValueError(f"must be one of {', '.join(meanings)}, or a list of them; it is {raw!r:.60}")
        return tuple(dict.fromkeys(kind for word in words for kind in spellings[word]))

    return Parsed(parse, None, _ONE_OR_MORE)


def _grades(raw: object, _: ValidationInfo) -> dict[str, str]:
    """The named grades, by the kind of timber."""
    known = join(sawn_grades(), shipped("glulam_grades"))
    names = [known.names[known.find(str(name).replace("#", "No. "))] for name in _listed(raw, 2)]
    found = {"sawn" if name in sawn_grades() else "glulam": name for name in names}
    if len(found) < len(names):
        raise ValueError("takes one sawn grade and one of glulam; use `sweep` to compare grades")
    return found


def _spans(raw: object, _: ValidationInfo) -> tuple[float, ...]:
    return tuple(bounded(span, LENGTH, "6 in", "300 ft", zero=False) for span in _listed(raw, MAX_SPANS))


ShearAt = Literal["support", "d"]
Braces = Literal["continuous"] | int | tuple[float, ...]


def _braces(raw: object, _: ValidationInfo) -> Braces:
    if isinstance(raw, list) and len(raw) <= MAX_BRACES:
        return tuple(bounded(at, LENGTH, None, None, zero=True) for at in raw)
    if tokens(str(raw)) == tokens("continuous"):
        return "continuous"
    if type(raw) in (int, float) and raw in range(MAX_BRACES + 1):
        return int(str(raw).removesuffix(".0"))
    raise ValueError(f'needs "continuous", a count of up to {MAX_BRACES}, or a list of places such as ["10 ft"]')


USUAL_PLACE = "3 in to 400 ft"
BRACES = Parsed(_braces, None, {"type": ["string", "integer", "array"]}, USUAL_PLACE)
Position = Annotated[float, nonnegative(LENGTH, "2500 ft", usual=USUAL_PLACE)]
Overhang = Annotated[float, nonnegative(LENGTH, "100 ft", usual="3 in to 30 ft")]
BearingLength = between(SIZE, "0.5 in", "48 in", usual="1 to 24 in")


class LoadTable(Section):
    """A table with a key for each type of load."""

    def acts_upward(self, name: str) -> bool:
        return (getattr(self, name) or 0) < 0


class Spans(Section):
    span: Annotated[tuple[float, ...], Parsed(_spans, LENGTH, _ONE_OR_MORE, "2 to 120 ft")] = key(
        "Between the centers of the supports; a list for continuous spans"
    )
    overhang_left: Overhang = key("Past the first support", "0 ft")
    overhang_right: Overhang = key("Past the last support", "0 ft")


Strength = Annotated[float | None, between(LOW_STRESS, "100 psi", "5000 psi", usual="200 to 3,500 psi")]
ShearStrength = Annotated[float | None, between(LOW_STRESS, "20 psi", "1000 psi", usual="60 to 550 psi")]
BearingStrength = Annotated[float | None, between(LOW_STRESS, "100 psi", "3000 psi", usual="200 to 1,500 psi")]


class Timber(Section):
    grade: Annotated[dict[str, str] | None, Parsed(_grades, None, _ONE_OR_MORE)] = key(
        "Of timber, or a list of a sawn and a glulam one; by default Douglas Fir-Larch No. 2 and 24F-V4", None
    )
    fb: Strength = key("Reference bending value, before any factor", None)
    fv: ShearStrength = key("Reference shear value", None)
    fc_perp: BearingStrength = key("Reference bearing value", None)
    e: Annotated[float | None, between(STRESS, "300 ksi", "4000 ksi", usual="600 to 3,000 ksi")] = key(
        "Timber's modulus of elasticity", None
    )
    e_min: Annotated[float | None, between(STRESS, "100 ksi", "2500 ksi", usual="200 to 1,600 ksi")] = key(
        "For buckling about any axis", None
    )
    unit_weight: Annotated[float, between(DENSITY, "15 pcf", "80 pcf", usual="20 to 70 pcf")] = key(
        "Of timber", "35 pcf"
    )
    wet: bool = key("Timber in wet service", False)
    incised: bool = key("Lumber incised for treatment", False)
    temperature: Literal["normal", "warm", "hot"] = key("Sustained on timber: up to 100, 125 or 150 °F", "normal")
    load_duration: float | None = key(
        "CD wherever more than dead load acts; by default that of the shortest load", None, ge=0.9, le=2
    )


class Material(Timber):
    kind: Annotated[
        tuple[str, ...] | None, kinds(steel=("steel",), glulam=("glulam",), sawn=("sawn",), timber=("glulam", "sawn"))
    ] = key("steel, glulam, sawn, timber (both), or a list; by default those of `design.section`, or steel", None)


class SpanMethod(Section):
    pattern_live: bool = key("Whether live load, and half the snow, may be missing from any span", True)


class SteelMethod(Section):
    basis: Basis = key("For steel; timber is always by ASD", "LRFD")


class Limits(Section):
    live_deflection: LimitBySpan = key("Under all but dead load; L is twice an overhang or cantilever", "L/360")
    total_deflection: LimitBySpan = key("With dead load and its creep", "L/240")
    strict_overhangs: bool = key("Whether an overhang, however short, is held to its own limit both up and down", False)
    depth: Annotated[float | None, between(SIZE, "1 in", "200 in", usual="3 to 84 in")] = key(
        "The greatest overall depth", None
    )


class MemberPrices(Prices):
    used = ("steel", "lumber", "timbers", "glulam")


class SpanCase(CaseFile):
    """What the analysis of a beam or a joist reads."""

    site: Site = table("The edition, and SDS")
    loads: ReversibleLoads = table("Unfactored loads")
    method: SpanMethod = table("Choices of method")
