"""AISC Design Guide 1: column base plates, by LRFD, with a uniform bearing pressure.

For one axis of bending, N is the plate's side along the lever, B the other side, and f the distance from the column's
center to the rods. P is positive in compression, and M is never negative.
"""

from typing import Annotated, TypeAlias

import numpy as np

from optimizer.kinds import Array, Force, LowStress, Moment, Ratio, SectionArea, Size, Stress
from optimizer.units import INCH, PSI, Unit
from optimizer.worksheet.steps import clause

PLATE_MOMENT = Unit("moment per length", "kip*in/in", "kN*m/m")
LINE_FORCE = Unit("force per length", "kip/in", "kN/mm")
PlateMoment: TypeAlias = Annotated[Array, PLATE_MOMENT]
LineForce: TypeAlias = Annotated[Array, LINE_FORCE]

phi_b = 0.90
phi_f = 0.65  # on friction
mu = 0.4  # of steel on grout

# Table 2.3 of the 2nd edition, in inches by the rod's diameter: the hole, and the washer's width and thickness.
_HOLES = {
    0.75: (1.3125, 2, 0.25),
    0.875: (1.5625, 2.5, 0.3125),
    1: (1.8125, 3, 0.375),
    1.25: (2.0625, 3, 0.5),
    1.5: (2.3125, 3.5, 0.5),
    1.75: (2.75, 4, 0.625),
    2: (3.25, 5, 0.75),
    2.5: (3.75, 5.5, 0.875),
}


def hole_and_washer(da: Array) -> tuple[Array, Array, Array]:
    """The hole, and the washer's width and thickness. A rod between two rows takes the larger."""
    row = np.searchsorted(list(_HOLES), da / INCH * (1 - 1e-9))
    hole, width, thickness = np.array(list(_HOLES.values())).T * INCH
    return hole[row], width[row], thickness[row]


@clause("qmax", "AISC Design Guide 1, bearing for each length")
def line_bearing(phi_Pp: Force, N: Size) -> LineForce:
    return phi_Pp / N


@clause("Mmax", "AISC Design Guide 1, the limit of a real solution for Y")
def max_moment(P: Force, qmax: LineForce, N: Size, f: Size) -> Moment:
    """The moment at which the bearing reaches the rods, or covers what the axial load alone needs if that is more."""
    Ymax: Size = np.minimum(np.maximum(P / qmax, f + N / 2), N)
    return qmax * Ymax * (f + N / 2 - Ymax / 2) - P * f


@clause("Mcrit", "AISC Design Guide 1, P ecrit")
def critical_moment(P: Force, qmax: LineForce, N: Size) -> Moment:
    """The maximum moment that needs no tension in the rods."""
    return np.maximum(P * (N / 2 - P / (2 * qmax)), 0)


@clause("Y", "AISC Design Guide 1, small and large moments")
def bearing_length(P: Force, M: Moment, Mcrit: Moment, qmax: LineForce, N: Size, f: Size) -> Size:
    """Zero where the whole plate lifts. Past `max_moment` it stays at the rods."""
    return np.where(
        (P > 0) & (Mcrit >= M),
        N - 2 * M / P,
        f + N / 2 - np.sqrt(np.maximum((f + N / 2) ** 2 - 2 * np.maximum(M + P * f, 0) / qmax, 0)),
    )


@clause("T", "AISC Design Guide 1, on the rods of one side")
def rod_tension(P: Force, M: Moment, Mcrit: Moment, qmax: LineForce, Y: Size, f: Size) -> Force:
    return np.where(
        (P > 0) & (Mcrit >= M),
        0,
        np.where(M + P * f < 0, M / (2 * f) - P / 2, np.maximum(qmax * Y - P, 0)),
    )


@clause("fp", "AISC Design Guide 1")
def bearing_pressure(P: Force, T: Force, B: Size, Y: Size) -> Stress:
    return np.where(Y > 0, np.maximum(P + T, 0) / (B * Y), 0)


@clause("l", "AISC Design Guide 1; AISC Manual Part 14")
def cantilever(N: Size, B: Size, d: Size, bf: Size, kd: Ratio, kb: Ratio, inner: Size) -> Size:
    """The longest cantilever. The yield lines are `kd` of the column's depth apart, and `kb` of its width."""
    m: Size = (N - kd * d) / 2
    n: Size = (B - kb * bf) / 2
    return np.maximum(np.maximum(m, n), inner)


@clause("λ", "AISC Manual Part 14")
def inner_factor(d: Size, bf: Size, fp: Stress, fp_max: Stress) -> Ratio:
    X: Ratio = np.minimum(4 * d * bf / (d + bf) ** 2 * fp / fp_max, 1)
    return np.minimum(2 * np.sqrt(X) / (1 + np.sqrt(1 - X)), 1)


@clause("λn'", "AISC Manual Part 14")
def between_flanges(d: Size, bf: Size, factor: Ratio) -> Size:
    return factor * np.sqrt(d * bf) / 4


@clause("λn'", "yield lines of the panel inside a tube, with fixed edges")
def inside_tube(d: Size, bf: Size, factor: Ratio) -> Size:
    return factor * np.sqrt(d * bf / 24)


@clause("Mpl", "AISC Design Guide 1, the bearing interface")
def bearing_moment(fp: Stress, Y: Size, N: Size, length: Size) -> PlateMoment:
    """Bending of a cantilever of this `length`. It is never less than under the mean pressure."""
    loaded: Size = np.minimum(Y, length)
    return fp * np.maximum(loaded * (length - loaded / 2), Y / N * length**2 / 2)


@clause("Mpl", "AISC Design Guide 1, the tension interface")
def tension_moment(Nua: Force, x: Size, bx: Size, y: Size, by: Size) -> PlateMoment:
    """Bending by one rod at levers `x` and `y`. It spreads at 45 degrees, within its own widths `bx` and `by`."""
    return Nua * np.maximum(np.maximum(x / bx, y / by), 0.5)


@clause("φ Mn", "AISC 360-16 F11.1")
def plate_strength(Fy: Stress, tp: Size) -> PlateMoment:
    return phi_b * Fy * tp**2 / 4


def required_thickness(Mpl: Array, Fy: Array) -> Array:
    return np.sqrt(4 * Mpl / (phi_b * Fy))


@clause("φ Rn", "AISC 360-16 J3.10(a)")
def hole_bearing(Fu: Stress, tp: Size, da: Size, hole: Size, edge: Size) -> Force:
    return 0.75 * np.minimum(2.4 * da, 1.2 * (edge - hole / 2)) * tp * Fu


@clause("φ Vn", "AISC Design Guide 1, friction")
def friction(P: Force, fc: LowStress, A1: SectionArea) -> Force:
    return phi_f * np.minimum(mu * P, np.minimum(0.2 * fc, 800 * PSI) * A1)
