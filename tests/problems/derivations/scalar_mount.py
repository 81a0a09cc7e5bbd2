"""A solar mount's loads and statics in plain scalar Python, derived again by a model. No engineer has reviewed it.

Pounds and feet. A load is a function of x, from the array's left edge, and of the half (-1 low, 1 high). It gives the
pressure toward the glass and that down the slope. A wind also has `drag`: its pressure on the frame, toward the high
edge and along the beams.
"""

from dataclasses import dataclass
from itertools import pairwise
from math import cos, exp, radians, sin

from tests.problems.derivations.scalar_piles import between as interp

TILTS = (7.5, 15, 22.5, 30, 37.5, 45)
MONOSLOPE = {  # ASCE 7 Figure 27.3-4, clear flow: under 7.5 deg, then at TILTS; windward and leeward
    "0A": ((1.2, -0.6, -0.9, -1.5, -1.8, -1.8, -1.6), (0.3, -1.0, -1.3, -1.6, -1.8, -1.8, -1.8)),
    "0B": ((-1.1, -1.4, -1.9, -2.4, -2.5, -2.4, -2.3), (-0.1, 0, 0, -0.3, -0.5, -0.6, -0.7)),
    "180A": ((1.2, 0.9, 1.3, 1.7, 2.1, 2.1, 2.2), (0.3, 1.5, 1.6, 1.8, 2.1, 2.2, 2.5)),
    "180B": ((-1.1, 1.6, 1.8, 2.2, 2.6, 2.7, 2.6), (-0.1, 0.3, 0.6, 0.7, 1.0, 1.1, 1.4)),
}
SIGN_ASPECTS = (0.2, 0.5, 1, 2, 4, 5, 10, 20)
SIGN = {  # Figure 29.3-1, cases A and B: by s/h and B/s
    0.2: (1.85, 1.8, 1.8, 1.8, 1.8, 1.8, 1.85, 1.9),
    0.3: (1.85, 1.8, 1.8, 1.8, 1.8, 1.8, 1.8, 1.85),
    0.5: (1.8, 1.75, 1.75, 1.7, 1.7, 1.7, 1.7, 1.7),
    0.7: (1.75, 1.7, 1.65, 1.6, 1.6, 1.55, 1.55, 1.55),
    0.9: (1.7, 1.6, 1.55, 1.5, 1.45, 1.45, 1.4, 1.4),
    1.0: (1.65, 1.55, 1.45, 1.4, 1.35, 1.35, 1.3, 1.3),
}
SIGN_C_ASPECTS = (2, 3, 4, 5, 6, 7, 8, 9, 10)
SIGN_C = (  # by zone and B/s
    (2.25, 2.6, 2.9, 3.1, 3.3, 3.4, 3.55, 3.65, 3.75),
    (1.5, 1.7, 1.9, 2.0, 2.15, 2.25, 2.3, 2.35, 2.45),
    (1.15, 1.15, 1.3, 1.45, 1.55, 1.65, 1.7, 1.75, 1.85),
    (1.1, 1.1, 1.1, 1.05, 1.05, 1.05, 1.05, 1.0, 0.95),
)
TERRAIN = {16: {"B": (7, 1200), "C": (9.5, 900), "D": (11.5, 700)}}
TERRAIN[22] = {"B": (7.5, 3280), "C": (9.8, 2460), "D": (11.5, 1935)}


def blowing(load, forward=0, along=0):
    load.drag = forward, along
    return load


@dataclass
class Site:
    edition: int
    speed: float
    exposure: str
    ground_snow: float
    tilt: float
    rows: int
    columns: int
    risk: int = 1
    slippery: bool = False
    clearance: float = 4
    elevation: float = 0
    kzt: float = 1
    sds: float = 0
    stack: float = 0
    gust: float = 0.85

    def __post_init__(self):
        self.length, self.width = 3.5 * self.rows, 6.5 * self.columns
        self.sin, self.cos = sin(radians(self.tilt)), cos(radians(self.tilt))
        self.height = self.clearance + self.length * self.sin / 2

    def pressure(self, z):
        """q Kd G (26.10, 27.3.2)."""
        alpha, gradient = TERRAIN[self.edition][self.exposure]
        kz = (2.01 if self.edition == 16 else 2.41) * (max(z, 15) / gradient) ** (2 / alpha)
        return 0.00256 * kz * self.kzt * exp(-0.0000362 * self.elevation) * self.speed**2 * 0.85 * self.gust

    def across_slope(self, p, share):
        for name, halves in MONOSLOPE.items():
            cn = [share * p * (row[0] if self.tilt < 7.5 else interp(self.tilt, TILTS, row[1:])) for row in halves]
            windward = 1 if name[0] == "0" else -1
            yield blowing(lambda x, half, cn=cn, windward=windward: (cn[half != windward], 0), -windward * p)

    def wind_pressure(self):
        return self.pressure(self.height if self.tilt <= 45 else self.length * self.sin + self.clearance)

    def monoslope(self):
        p, share = self.wind_pressure(), min(1, (90 - self.tilt) / 45)  # the docs' own rule
        yield from self.across_slope(p, share)
        for zones in ((-0.8, -0.6, -0.3), (0.8, 0.5, 0.3)):
            yield blowing(lambda x, half, zones=zones: (share * p * zones[min(int(x / self.height), 2)], 0), along=p)

    def sign(self):
        s, share = self.length * self.sin, min(1, self.tilt / 45)  # the docs' own rule
        top, aspect = s + self.clearance, self.width / s
        cf = interp(s / top, list(SIGN), [interp(aspect, SIGN_ASPECTS, row) for row in SIGN.values()])
        slant = 2.4 / (1 - 1 / (2 * self.columns) ** 2)  # sets the rails' resultant 0.2 B off center
        for p in (self.wind_pressure(), -self.wind_pressure()):
            yield blowing(lambda x, half, p=p: (share * p * cf, 0), p)
            yield blowing(lambda x, half, p=p: (share * p * cf * (1 + slant * (0.5 - x / self.width)), 0), p)
            if aspect >= 2:
                zones = [interp(aspect, SIGN_C_ASPECTS, row) * min(1, 1.8 - s / top) for row in SIGN_C]
                yield blowing(lambda x, half, p=p, z=zones: (share * p * z[min(int(x / s), 3)], 0), p)

    def winds(self):
        return [*self.monoslope(), *(self.sign() if self.tilt else ())]

    def min_winds(self):
        return [
            blowing(
                lambda x, half, k=k: (16 * k * self.sin**2, -16 * k * self.sin * self.cos), k * self.wind_pressure()
            )
            for k in (1, -1)
        ]

    def cladding(self):
        """The greatest downward pressure on an edge rail's overhang (Figure 30.7-1), where a is 3 ft."""
        overhang, strip = self.length / 4, self.width / self.columns / 2
        area = overhang * max(strip, overhang / 3)
        interior = interp(self.tilt, (0, 7.5, 15, 30), (1.2, 1.6, 1.8, 2.6))
        edge = 2 if area <= 9 else 1.5 if area <= 36 else 1
        return edge * interior * self.wind_pressure() * min(1, (90 - self.tilt) / 45)

    def drag_area(self, width, length, is_round):
        """Figure 29.4-2, with the force held from falling where the flow turns."""
        q = self.pressure(self.height) / self.gust / (1 if self.edition == 16 else 0.85)
        return width * length * (max(0.8, min(1.2, 1.2 * 6.25 / (width**2 * q))) if is_round else 2)

    def flat_snow(self):
        return 0.7 * 1.2 * self.ground_snow * ((0.8, 1, 1.1, 1.2)[self.risk - 1] if self.edition == 16 else 1)

    def sloped_snow(self):
        slides = self.slippery and self.ground_snow / min(0.13 * self.ground_snow + 14, 30) < self.clearance
        return self.flat_snow() * interp(self.tilt, (15 if slides else 45, 70), (1, 0))

    def snow(self):
        """On plan (7.3, 7.4, 7.10)."""
        balanced = self.sloped_snow()
        limit = 20 if self.edition == 16 else (25, 30, 35, 40)[self.risk - 1]
        if 0 < self.ground_snow <= limit and self.tilt < self.length * self.cos / 50:
            balanced += 5 if self.edition == 16 else 8
        minimum = min(self.ground_snow, limit) * ((0.8, 1, 1.1, 1.2)[self.risk - 1] if self.edition == 16 else 1)
        return max(balanced, minimum if self.tilt < 15 else 0)

    def snows(self):
        """Balanced, and then halved on all but one half (7.5), which leaves out the minimum and the rain."""
        yield lambda x, half: [self.snow() * self.cos * k for k in (self.cos, self.sin)]
        on_slope, middle = self.sloped_snow() * self.cos, self.width / 2
        for full in (
            lambda x, half: half < 0,
            lambda x, half: half > 0,
            lambda x, half: x < middle,
            lambda x, half: x > middle,
        ):
            yield lambda x, half, full=full: [
                on_slope * (1 if full(x, half) else 0.5) * k for k in (self.cos, self.sin)
            ]

    def combinations(self, strength):
        """Pairs of the dead load's factor and the other loads with theirs (2.3.1, 2.4.1)."""
        snows, winds = list(self.snows()), self.winds()
        main = winds + self.min_winds()
        if strength:
            much, some = (1.6, 0.5) if self.edition == 16 else (1.0, 0.3)
            return [
                (1.4, []),
                *((1.2, [(much, s), (k, w)]) for s in snows for w in winds for k in (0, 0.5)),
                *((dead, [(k, snows[0]), (1, w)]) for w in main for dead, k in ((1.2, some), (1.2, 0), (0.9, 0))),
            ]
        level = 1 if self.edition == 16 else 0.7
        return [
            *((1, [(level, s)]) for s in snows),
            *((1, [(0.75 * level, s), (0.45, w)]) for s in snows for w in winds),
            *((dead, [(0.6, w)]) for w in main for dead in (1, 0.6)),
        ]


def beam_statics(loads, supports):
    """The reactions and the most moment of a beam under point loads, with a pin over each inner support."""
    reactions, maximum = [0.0] * len(supports), 0
    for i, (a, b) in enumerate(pairwise(supports)):
        own = [(x, p) for x, p in loads if (x >= a or i == 0) and (x < b or b == supports[-1])]
        right = sum(p * (x - a) for x, p in own) / (b - a)
        left = sum(p for _, p in own) - right
        reactions[i], reactions[i + 1] = reactions[i] + left, reactions[i + 1] + right
        forces = [*own, (a, -left), (b, -right)]
        maximum = max(maximum, *(abs(sum(p * (at - x) for x, p in forces if x < at)) for at, _ in forces))
    return reactions, maximum


def frame_forces(site, poles, spacing, weights, areas, dead, others, strips=20):
    """First-order forces of one combination, with every load at its own sign.

    `weights` are per foot, but that of a module is of one. `areas` are Cf times the area of one member.
    """
    rails, length, lever = 2 * site.columns, site.length, site.length / 4
    pitch, found = site.width / rails, {"rail": 0, "beam": 0}
    rail_weight = dead * (weights["module"] / 3.5 / 2 + weights["rail"])
    beam_weight = dead * weights["beam"] * pitch
    ahead, across = (sum(k * getattr(load, "drag", (0, 0))[axis] for k, load in others) for axis in (0, 1))
    level = ahead * max(0, 1 - site.tilt / 30)
    beam_drag = level * areas["beam"] / rails
    beam_slide = beam_weight * site.sin - beam_drag * site.cos
    normal, along, raised = {-1: [], 1: []}, [], []
    for i in range(rails):
        x, slide = (i + 0.5) * pitch, 0
        for half in (-1, 1):
            parts = [(k, load((i + (j + 0.5) / strips) * pitch, half)) for k, load in others for j in range(strips)]
            w, t = (sum(k * p[axis] for k, p in parts) * pitch / strips for axis in (0, 1))
            w += rail_weight * site.cos
            # Each beam is under the middle of its half, so it takes that half and no more.
            found["rail"] = max(found["rail"], abs(w) * lever**2 / 2)
            normal[half].append((x, w * length / 2 + beam_weight * site.cos + beam_drag * site.sin))
            slide += (t + rail_weight * site.sin) * length / 2 + beam_slide
        along.append((x, slide))
        raised.append((x, slide - beam_slide))  # the two beams lie half as high
    arms = max(poles, 2)
    supports = [site.width / 2 + (i - (arms - 1) / 2) * spacing for i in range(arms)]
    (low, low_moment), (high, high_moment) = (beam_statics(normal[half], supports) for half in (-1, 1))
    slides, arm_weight = beam_statics(along, supports)[0], dead * weights["arm"] * lever
    found["beam"] = max(low_moment, high_moment)
    found["arm"] = max(
        abs(force + arm_weight * site.cos) * lever + abs(t / 2 + arm_weight * site.sin) * site.stack
        for force, t in zip(low + high, slides * 2, strict=True)
    )
    tips = [
        (b - a) * lever - t * site.stack for a, b, t in zip(low, high, beam_statics(raised, supports)[0], strict=True)
    ]
    on_rails = areas["rail"] * (1 + (rails - 1) / 2) / rails
    sides = beam_statics([((i + 0.5) * pitch, across * on_rails) for i in range(rails)], supports)[0]
    heads = [  # down, toward the high edge, the moment that tips it that way, and along the beams
        ((a + b) * site.cos + t * site.sin + 2 * arm_weight, (a + b) * site.sin - t * site.cos, tip, side)
        for a, b, t, tip, side in zip(low, high, slides, tips, (f + across * areas["arm"] for f in sides), strict=True)
    ]
    pole_weight = dead * weights["pole"] * site.height
    on_pole = ahead * areas["pole front"], across * areas["pole side"]
    if poles > 1:
        return found, [(down + pole_weight, push, tip, side, 0, 0, on_pole) for down, push, tip, side in heads]
    found["tube_torsion"] = max(abs(head[2]) for head in heads)
    down, push, tip, side = (a + b for a, b in zip(*heads, strict=True))
    roll, twist = ((heads[1][axis] - heads[0][axis]) * spacing / 2 for axis in (0, 1))
    twist = max(abs(twist), abs(level) * 2 * areas["beam"] * 0.75 * 0.15 * site.width)
    down, push = down + dead * weights["cross_tube"] * spacing + pole_weight, push + level * areas["cross_tube"]
    return found, [(down, push, tip, side, roll, twist, on_pole)]
