"""The cantilever's demands as a checker would work them: each pressure's integral times the width that it acts on."""

import numpy as np

from optimizer.kinds import Force, ForcePerLength, Length, Moment, MomentPerLength, Ratio
from optimizer.worksheet.steps import clause
from problems.components.shoring.inputs import CALTRANS

METHOD = f"{CALTRANS} 7-5.02, simplified method"
REVERSAL = "Statics: forces and moments balance, with passive pressure behind the toe"


@clause("FS", "moments about the depth of balance")
def moment_balance(
    s: Length, b: Length, bp: Length, M_above: MomentPerLength, M_below: MomentPerLength, M_passive: MomentPerLength
) -> Ratio:
    driving: Moment = s * M_above + b * M_below
    resisting: Moment = bp * M_passive
    return resisting / driving


@clause("D", "method.embedment_increase")
def required_embedment(increase: Ratio, D0: Length) -> Length:
    return increase * D0


@clause("M", "statics, with no factor of safety")
def pile_moment(
    s: Length, b: Length, bp: Length, M_above: MomentPerLength, M_below: MomentPerLength, M_passive: MomentPerLength
) -> Moment:
    return s * M_above + b * M_below - bp * M_passive


@clause("V", "statics, with no factor of safety")
def pile_shear(
    s: Length, b: Length, bp: Length, P_above: ForcePerLength, P_below: ForcePerLength, P_passive: ForcePerLength
) -> Force:
    return np.abs(s * P_above + b * P_below - bp * P_passive)
