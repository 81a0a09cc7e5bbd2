"""SDPWS 2015, Special Design Provisions for Wind and Seismic: segmented shear walls and diaphragms, by ASD."""

import numpy as np

from optimizer.kinds import ForcePerLength, Length, LineLoad, Moment, Ratio, SectionArea, Size, Stress, Weight
from optimizer.units import FOOT, INCH, PLF
from optimizer.worksheet.steps import clause

MAXIMUM_WALL_ASPECT = 3.5  # Table 4.3.4, blocked panels
MAXIMUM_BLOCKED_ASPECT = 4.0  # Table 4.2.4
MAXIMUM_UNBLOCKED_ASPECT = 3.0
SPECIES_FACTOR = {"DF/SP": 1.0, "SPF/HF": 0.92}  # 1 - (0.5 - G) with G = 0.42; Tables 4.2A and 4.3A, footnotes
MAXIMUM_WIND_FACTOR = 1.4  # a diaphragm's wind value over its seismic one, Tables 4.2A and 4.2C
HEIGHT_LIMIT = 65 * FOOT  # ASCE 7-16 Table 12.2-1, in design categories D to F
WIDEST_NAILING = 6 * INCH  # closer nails on both sides need 3x framing, or offset joints; Table 4.3A, footnote 6
CRUSHING: Size = 0.04 * INCH  # of a plate under its allowable stress, NDS 2018 4.2.6
MINIMUM_SLIP: Size = 0.125 * INCH  # our own allowance for the slack in an anchor that carries little


@clause("V", "statics, with flexible diaphragms")
def wall_shear(factor: Ratio, F: Weight, share: Ratio, V_above: Weight, V_offset: Weight) -> Weight:
    """A wall's share of its level's force, the shear of the walls on it, and its part of those on no wall."""
    return factor * (F * share + V_above + V_offset)


@clause("v", "SDPWS 2015 4.3.3")
def unit_shear(V: Weight, b: Length) -> LineLoad:
    return V / b


@clause("aspect", "SDPWS 2015 4.3.4.2")
def aspect_factor_alone(h: Length, b: Length) -> Ratio:
    """The loss of strength of a narrow wall that is the only one in its line."""
    return np.where(h / b <= 2, 1, 1.25 - 0.125 * h / b)


@clause("aspect", "SDPWS 2015 4.3.3.4.1, exception 1")
def aspect_factor_in_line(h: Length, b: Length) -> Ratio:
    """The share of its strength that a narrow segment has reached when the stiffer ones in its line reach theirs."""
    return np.where(h / b <= 2, 1, 2 * b / h)


@clause("allowable", "SDPWS 2015 4.3.3")
def wall_capacity(listed: LineLoad, species: Ratio, aspect: Ratio) -> LineLoad:
    return listed * species * aspect


def needs_thick_edges(nailing: float, nail: str, seismic_shear: float) -> bool:
    """Whether panels must meet on 3x framing, 4.3.7.1(5). The shear is one side's, in design categories D to F."""
    closest = 3 * INCH if nail == "10d" else 2 * INCH
    return nailing <= closest * (1 + 1e-9) or seismic_shear > 350 * PLF


@clause("M", "statics")
def overturning(V: Weight, h_story: Length) -> Moment:
    return V * h_story


@clause("T", "SDPWS 2015 4.3.6.1, 4.3.6.4.2, 4.3.6.4.4")
def uplift(
    M: Moment, dead_factor: Ratio, dead: LineLoad, lift: LineLoad, b: Length, arm: Length, T_above: Weight
) -> Weight:
    """The tension at a wall's end. `lift` is the factored wind uplift along its top."""
    return np.maximum((M - (dead_factor * dead - lift) * b**2 / 2) / arm + T_above, 0)


@clause("C", "SDPWS 2015 4.3.6.1")
def post_force(M: Moment, dead_factor: Ratio, dead: LineLoad, bay: Size, arm: Length, C_above: Weight) -> Weight:
    return M / arm + dead_factor * dead * bay + C_above


@clause("P", "statics")
def end_force(force: Weight, arm: Length, arm_of_posts: Length) -> Weight:
    """A force at a wall's end, on the arm between one post's center and the hold-down inside the other."""
    return force * arm / arm_of_posts


@clause("Δa", "SDPWS 2015 4.3.2")
def anchor_slip(P: Weight, rating: Weight, stretch: Size) -> Size:
    """A hold-down stretches by `stretch` at its rating, and in proportion. The far post crushes its plate."""
    elongation: Size = np.where(P > 0, stretch * P / rating, 0)
    return np.maximum(elongation + CRUSHING, MINIMUM_SLIP)


@clause("δ", "SDPWS 2015 Equation 4.3-1")
def wall_deflection(
    v: LineLoad, h: Length, b: Length, E: Stress, A: SectionArea, Ga: ForcePerLength, slip: Size, shrinkage: Size
) -> Size:
    """A shear wall's deflection. Consistent units turn the standard's 8 into 2/3. E and A are an end post's."""
    bending: Size = 2 * v * h**3 / (3 * E * A * b)
    shear: Size = v * h / Ga
    rocking: Size = h * (slip + shrinkage) / b
    return bending + shear + rocking


@clause("Δ", "ASCE 7-16 12.8.6")
def story_drift(deflection: Size, Cd: Ratio, Ie: Ratio) -> Size:
    return Cd * deflection / Ie


def drift_limit(stories: int, Ie: float) -> float:
    """Allowable drift, ASCE 7-16 Table 12.12-1. Up to four stories, the finishes are assumed to accommodate it."""
    low_rise, other = (0.025, 0.020) if Ie <= 1 else (0.020, 0.015) if Ie <= 1.25 else (0.015, 0.010)
    return low_rise if stories <= 4 else other


@clause("v", "a simple span between lines of walls")
def diaphragm_shear(factor: Ratio, F: Weight, span: Length, width: Length, depth: Length, V_offset: Weight) -> LineLoad:
    """A diaphragm's unit shear. `V_offset` is the factored shear that it passes from walls above to a line below."""
    return (factor * F * span / width / 2 + V_offset) / depth


@clause("allowable", "SDPWS 2015 4.2.3")
def diaphragm_capacity(listed: LineLoad, species: Ratio, wind_factor: Ratio) -> LineLoad:
    return listed * species * wind_factor
