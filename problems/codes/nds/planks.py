"""Sawn planks loaded on their wide face, as lagging is. Up to 4 in nominal they are dimension lumber; then timbers."""

from typing import NamedTuple

import numpy as np

from catalogs.catalog import shipped
from optimizer.kinds import LowStress, Ratio
from optimizer.model.space import Rows
from optimizer.units import LOW_STRESS, RATIO
from optimizer.worksheet.steps import clause, given
from problems.codes.nds.grades import INCISED, WET_BENDING_FROM, WET_LUMBER, flat_use_factor, size_factor
from problems.codes.nds.members import DURATION

TEN_MINUTES = DURATION["E"]


class Grade(NamedTuple):
    """Reference values in psi, from the Supplement: Table 4A, then Table 4D."""

    fb: float
    fv: float
    fc_perp: float
    beam_fb: float  # beams and stringers, times the flat use factor of Table 4D
    post_fb: float  # posts and timbers: no more than 2 in wider than thick
    timber_fv: float


def _grade(name: str) -> Grade:
    table = shipped("sawn_grades")
    lumber, beams, posts = (table.find(f"{name} {size_class}") for size_class in ("lumber", "beams", "posts"))
    fb, fv = table["Fb"], table["Fv"]
    beam_fb = fb[beams] * table["flat_Fb"][beams]
    return Grade(fb[lumber], fv[lumber], table["Fc_perp"][lumber], beam_fb, fb[posts], fv[posts])


GRADES = {
    name: _grade(name)
    for name in ("Douglas Fir-Larch No. 2", "Douglas Fir-Larch No. 1", "Hem-Fir No. 2", "Hem-Fir No. 1")
}


def _is_timber(plank: Rows) -> Ratio:
    return plank.nominal_thickness > 4


def flat_bending(plank: Rows, grade: Grade, duration: Ratio, wet: bool, incised: bool) -> LowStress:
    timber, width = _is_timber(plank), plank.nominal_width
    timber_fb = np.where(width - plank.nominal_thickness > 2, grade.beam_fb, grade.post_fb)
    size, flat = size_factor(plank.nominal_thickness, width), flat_use_factor(plank.nominal_thickness, width)
    Fb = given("Fb", np.where(timber, timber_fb, grade.fb), LOW_STRESS, "NDS 2018 Supplement Tables 4A, 4D")
    CF = given("CF", np.where(timber, 1, size), RATIO, "NDS 2018 4.3.6")
    Cfu = given("Cfu", np.where(timber, 1, flat), RATIO, "NDS 2018 4.3.7; a timber's is in its Fb")
    CM = np.where(wet & ~timber & (Fb * CF > WET_BENDING_FROM), WET_LUMBER["b"], 1)
    return adjusted_bending(Fb, duration, CM, CF, Cfu, np.where(incised & ~timber, INCISED, 1))


def flat_shear(plank: Rows, grade: Grade, duration: Ratio, wet: bool, incised: bool) -> LowStress:
    timber = _is_timber(plank)
    Fv = np.where(timber, grade.timber_fv, grade.fv)
    return adjusted_shear(
        Fv, duration, np.where(wet & ~timber, WET_LUMBER["v"], 1), np.where(incised & ~timber, INCISED, 1)
    )


def flat_bearing(grade: Grade, wet: bool) -> LowStress:
    return adjusted_bearing(grade.fc_perp, WET_LUMBER["perp"] if wet else 1.0)


@clause("Fb′", "NDS 2018 Table 4.3.1")
def adjusted_bending(Fb: LowStress, CD: Ratio, CM: Ratio, CF: Ratio, Cfu: Ratio, Ci: Ratio) -> LowStress:
    return Fb * CD * CM * CF * Cfu * Ci


@clause("Fv′", "NDS 2018 Table 4.3.1")
def adjusted_shear(Fv: LowStress, CD: Ratio, CM: Ratio, Ci: Ratio) -> LowStress:
    return Fv * CD * CM * Ci


@clause("Fc⊥′", "NDS 2018 Table 4.3.1")
def adjusted_bearing(Fc_perp: LowStress, CM: Ratio) -> LowStress:
    return Fc_perp * CM
