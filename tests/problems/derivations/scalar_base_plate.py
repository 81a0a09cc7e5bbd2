"""A base with four rods under axial load, `moment_x` and `shear_y`, in scalar kips and inches.

It follows AISC Design Guide 1, AISC 360-16 and ACI 318-19 Chapter 17, and shares no code with the problem.
"""

from dataclasses import dataclass
from math import inf, pi, sqrt

THREADS = {0.75: 10, 1.0: 8, 1.25: 7, 1.5: 6, 1.75: 5, 2.0: 4.5}  # to the inch


@dataclass
class Base:
    shape: str  # "I", "box" or "round"
    d: float
    bf: float
    length: float
    width: float
    thickness: float
    rod_diameter: float
    embedment: float
    rod_offset: float
    rod_gage: float
    seat_width: float = inf
    seat_length: float = inf
    seat_thickness: float = inf
    fc: float = 4.0
    fy: float = 36.0


def pressure(b: Base) -> float:
    confinement = min(2, b.seat_width / b.width, b.seat_length / b.length) if b.seat_width < inf else 1
    return 0.65 * 0.85 * b.fc * confinement


def statics(b: Base, p: float, m: float) -> tuple[float, float, float]:
    """The bearing length, and the tension on the near row and on the far one."""
    q, f, half = pressure(b) * b.width, b.rod_offset, b.length / 2
    if m + p * f < 0:
        return 0, m / (2 * f) - p / 2, -m / (2 * f) - p / 2
    if p > 0 and m <= p * (half - p / (2 * q)):
        return b.length - 2 * m / p, 0, 0
    y = f + half - sqrt((f + half) ** 2 - 2 * (m + p * f) / q)
    return y, q * y - p, 0


def plate_bearing(b: Base, p: float, m: float) -> float:
    y, tension, _ = statics(b, p, m)
    if y == 0:
        return 0
    fp = (p + tension) / (y * b.width)
    along, across = {"I": (0.95, 0.8), "box": (0.95, 0.95), "round": (0.8, 0.8)}[b.shape]
    arms = [(b.length - along * b.d) / 2, (b.width - across * b.bf) / 2]
    if b.shape == "I":
        x = 4 * b.d * b.bf / (b.d + b.bf) ** 2 * fp / pressure(b)  # P / φPp, where there is no moment
        arms.append(min(1, 2 * sqrt(x) / (1 + sqrt(1 - x))) * sqrt(b.d * b.bf) / 4)
    arm = max(arms)
    loaded = min(y, arm)
    return fp * loaded * (arm - loaded / 2) / (0.9 * b.fy * b.thickness**2 / 4)


def cone(b: Base, gage: float, span: float, eccentricity: float = 0) -> float:
    """Ncbg of the rods that reach `gage` along x and `span` along y from a corner of the pattern."""
    side, end = (b.seat_width - b.rod_gage) / 2, b.seat_length / 2 - b.rod_offset
    edges = [side, side + b.rod_gage - gage, end, end + 2 * b.rod_offset - span]
    h = b.embedment
    close = [edge for edge in edges if edge < 1.5 * h]
    if len(close) >= 3:
        h = min(h, max(max(close) / 1.5, max(span, gage) / 3))
    c = [min(edge, 1.5 * h) for edge in edges]
    area = (c[0] + c[1] + min(gage, 3 * h)) * (c[2] + c[3] + min(span, 3 * h))
    basic = sqrt(1000 * b.fc) * (16 * h ** (5 / 3) if 11 <= h <= 25 else 24 * h**1.5) / 1000
    return area / (9 * h * h) * (0.7 + 0.2 * min(c) / h) / (1 + eccentricity / (1.5 * h)) * basic


def wedge(b: Base, edge: float, side: float, spacing: float, toward: bool) -> float:
    """Vcbg of two rods that are `edge` from a face and `side` from the faces beside it."""
    if max(side, b.seat_thickness) < 1.5 * edge:
        edge = min(edge, max(side / 1.5, b.seat_thickness / 1.5, spacing / 3))
    reach, da = 1.5 * edge, b.rod_diameter
    area = (2 * min(side, reach) + min(spacing, 2 * reach)) * min(b.seat_thickness, reach)
    basic = min(7 * (min(b.embedment, 8 * da) / da) ** 0.2 * sqrt(da), 9) * sqrt(1000 * b.fc) * edge**1.5 / 1000
    factor = min(1, 0.7 + 0.3 * side / reach) if toward else 2
    return area / (4.5 * edge**2) * factor * max(1, sqrt(reach / b.seat_thickness)) * basic


def ratios(b: Base, p: float, m: float, v: float) -> dict[str, float]:
    """Demand over design strength, by check id."""
    _, near, far = statics(b, p, m)
    da = b.rod_diameter
    steel = 58 * pi / 4 * (da - 0.9743 / THREADS[da]) ** 2
    head = sqrt(3) / 2 * (1.5 * da + 0.125) ** 2 - pi * da**2 / 4
    breakout = near / cone(b, b.rod_gage, 0)
    if far:
        eccentricity = min(b.rod_offset, 1.5 * b.embedment) * (near - far) / (near + far)
        breakout = (near + far) / cone(b, b.rod_gage, 2 * b.rod_offset, eccentricity)
    pair = min(cone(b, b.rod_gage, 0), cone(b, 0, 2 * b.rod_offset))
    tension = {
        "anchor_tension": near / 2 / (0.75 * steel),
        "anchor_pullout": near / 2 / (0.7 * 8 * head * b.fc),
        "anchor_breakout": breakout / 0.7,
    }
    shear = {"anchor_shear": v / 2 / (0.65 * 0.8 * 0.6 * steel), "anchor_pryout": v / (0.7 * 2 * pair)}
    if b.seat_width < inf:
        side, end = (b.seat_width - b.rod_gage) / 2, b.seat_length / 2 - b.rod_offset
        toward, along = wedge(b, end, side, b.rod_gage, True), wedge(b, side, end, 2 * b.rod_offset, False)
        shear["anchor_shear_breakout"] = v / (0.7 * min(toward, along))
    both = {"anchor_interaction": (max(tension.values()) + max(shear.values())) / 1.2}
    bearing = {"bearing": p / (pressure(b) * b.length * b.width), "plate_bearing": plate_bearing(b, p, m)}
    return tension | shear | both | bearing
