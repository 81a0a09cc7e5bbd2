"""A pile cap in plain scalar Python: a model's independent derivation, and no engineer's review.

It uses nothing from problems/. Pounds and inches throughout.
"""

from dataclasses import dataclass
from math import pi, sqrt

from tests.problems.derivations.scalar_aci318 import moment_strength, shear_strength

TOLERANCE, CONCRETE = 3, 150 / 1728


def grid(nx, ny, sx, sy, ring=False, center=False):
    return [(0, 0)] * center + [
        ((i - (nx - 1) / 2) * sx, (j - (ny - 1) / 2) * sy)
        for i in range(nx)
        for j in range(ny)
        if not ring or i in (0, nx - 1) or j in (0, ny - 1)
    ]


def beyond(distance, width):
    """The share of a pile whose centre lies that far outside a section (318-19 13.4.6.5)."""
    return min(max(0.5 + distance / width, 0), 1)


@dataclass
class Cap:
    """At the ground, with the piles 6 in into it. `moments` tip it along x and y, at its underside."""

    piles: list
    pile: float
    edge: float
    h: float
    column: tuple
    axial: float
    moments: tuple
    steel: tuple
    edition: int
    fc: float = 4000
    weight_factor: float = 1.2

    def __post_init__(self):
        self.sides = [2 * (max(pile[k] for pile in self.piles) + self.edge) for k in (0, 1)]
        self.d = self.h - 6 - 3 - 1.41
        self.own = self.weight_factor * CONCRETE * self.h
        self.size = min(1, sqrt(2 / (1 + self.d / 10))) if self.edition == 19 else 1
        total = self.axial + self.own * self.sides[0] * self.sides[1]
        inertia = [sum(pile[k] ** 2 for pile in self.piles) for k in (0, 1)]
        self.loads = [
            total / len(self.piles) + sum(self.moments[k] * pile[k] / inertia[k] for k in (0, 1)) for pile in self.piles
        ]

    def side(self, k, sign):
        """Each pile on one side, as its distance from the centre when misplaced, and its load."""
        return [
            (sign * p[k] + TOLERANCE, load) for p, load in zip(self.piles, self.loads, strict=True) if sign * p[k] > 0
        ]

    def moment(self, k, at, sign=1):
        overhang = self.sides[k] / 2 - at
        piles = sum(load * max(x - at, 0) for x, load in self.side(k, sign))
        return piles - self.own * self.sides[1 - k] * overhang**2 / 2

    def shear(self, k, at, sign=1):
        piles = sum(load * beyond(x - at, self.pile) for x, load in self.side(k, sign))
        return piles - self.own * self.sides[1 - k] * max(self.sides[k] / 2 - at, 0)

    def flexure(self):
        return max(
            self.moment(k, self.column[k] / 4)
            / moment_strength(self.steel[k], self.sides[1 - k], self.d, self.fc, 60e3)
            for k in (0, 1)
        )

    def one_way_shear(self):
        return max(
            self.shear(k, self.column[k] / 2 + self.d)
            / shear_strength(self.edition, self.steel[k], self.sides[1 - k], self.d, self.fc, size_effect=True)
            for k in (0, 1)
        )

    def two_way_stress(self, b0, beta=1, alpha=40):
        """Table 22.6.5.2, times phi."""
        return 0.75 * self.size * min(4, 2 + 4 / beta, 2 + alpha * self.d / b0) * sqrt(self.fc)

    def punching_shear(self):
        """The free body inside the section: the column's load and moment, less the piles within it."""
        d, b = self.d, [side + self.d for side in self.column]
        inside = [
            (pile, load * (1 - max(beyond(abs(pile[k]) + TOLERANCE - b[k] / 2, self.pile) for k in (0, 1))))
            for pile, load in zip(self.piles, self.loads, strict=True)
        ]
        b0 = 2 * sum(b)
        stress = (self.axial + self.own * b[0] * b[1] - sum(load for _, load in inside)) / (b0 * d)
        for k in (0, 1):
            b1, b2 = b[k], b[1 - k]
            polar = d * b1**3 / 6 + b1 * d**3 / 6 + d * b2 * b1**2 / 2
            moment = self.moments[k] - sum(load * pile[k] for pile, load in inside)
            stress += (1 - 1 / (1 + 2 / 3 * sqrt(b1 / b2))) * moment * b1 / 2 / polar
        return stress / self.two_way_stress(b0, max(self.column) / min(self.column))

    def pile_punching(self, round_pile):
        b0 = (pi if round_pile else 4) * (self.pile + self.d)
        return max(self.loads) / (self.two_way_stress(b0) * b0 * self.d)

    def corner_punching(self, round_pile):
        b0 = (pi if round_pile else 4) * (self.pile + self.d) / 4 + 2 * self.edge
        return max(self.loads) / (self.two_way_stress(b0, alpha=20) * b0 * self.d)

    def deep_shear(self, k):
        """CRSI Eq. 13-2, with w to the nearest line of piles outside the column."""
        face = self.column[k] / 2
        w = min(x for x, _ in self.side(k, 1) if x > face) - face
        shear = sum(load for x, load in self.side(k, 1) if x > face)
        shear -= self.own * self.sides[1 - k] * (self.sides[k] / 2 - face)
        span = min(self.moment(k, face) / (shear * self.d), 1)
        times = min(self.d / w * (3.5 - 2.5 * span) * (1.9 + 0.1 / span), 10)
        return shear / (0.75 * times * sqrt(self.fc) * self.sides[1 - k] * self.d)

    def deep_two_way_shear(self):
        """CRSI's, for a square column with every pile outside it."""
        c = self.column[0]
        w = min(x for x, _ in self.side(0, 1)) - c / 2
        return (self.axial + self.own * c * c) / (
            0.75 * min(2 * self.d / w * (1 + self.d / c), 32) * sqrt(self.fc) * 4 * c * self.d
        )
