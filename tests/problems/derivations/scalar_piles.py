"""A driven pile's soil mechanics in plain scalar Python: a model's independent derivation, and no engineer's review.

It uses nothing from problems/. Pounds and inches throughout.
"""

import math
from dataclasses import dataclass
from itertools import pairwise

FT, PSF, PCF = 12, 1 / 144, 1 / 1728


def between(x, xs, ys):
    for (x0, x1), (y0, y1) in zip(pairwise(xs), pairwise(ys), strict=True):
        if x <= x1:
            return y0 + (y1 - y0) * max(x - x0, 0) / (x1 - x0)
    return ys[-1]


@dataclass
class Layer:
    """In ft, pcf, deg, psf and pci."""

    thickness: float
    weight: float
    phi: float = 0
    su: float = 0
    py: str = ""
    k: float = 0
    eps50: float = 0

    def keys(self):
        stated = {
            "thickness": f"{self.thickness} ft",
            "unit_weight": f"{self.weight} pcf",
            "friction_angle": self.phi and f"{self.phi} deg",
            "cohesion": self.su and f"{self.su} psf",
            "py": self.py,
            "k": self.k and f"{self.k} pci",
            "eps50": self.eps50,
        }
        return {key: value for key, value in stated.items() if value}


@dataclass
class Soil:
    layers: list
    water: float = 1000  # ft

    def keys(self):
        return {"layers": [layer.keys() for layer in self.layers], "water_table": f"{self.water} ft"}

    def at(self, z):
        for layer in self.layers:
            z -= layer.thickness * FT
            if z <= 0:
                break
        return layer

    def stress(self, z):
        total = top = 0
        for layer in self.layers:
            total += layer.weight * PCF * min(max(z - top, 0), layer.thickness * FT)
            top += layer.thickness * FT
        return total - 62.4 * PCF * max(z - self.water * FT, 0)

    def integral(self, friction, top, tip):
        """Of friction(layer, effective stress) over depth, an inch at a time."""
        return sum(friction(self.at(z + 0.5), self.stress(z + 0.5)) for z in range(round(top), round(tip)))


def api_alpha(layer, stress):
    psi = layer.su * PSF / stress
    return min(0.5 * psi ** (-0.5 if psi <= 1 else -0.25), 1) * layer.su * PSF


def beta(layer, stress):
    phi = math.radians(layer.phi)
    return (1 - math.sin(phi)) * math.tan(phi) * stress


def nordlund_k(phi, volume):
    """GEC 12 Tables 7-6 and 7-7, which are straight in phi between their charts, and in log V (ft3/ft)."""
    charts = [
        at_one + slope * math.log10(volume) for at_one, slope in ((0.85, 0.15), (1.15, 0.3), (1.75, 0.6), (3, 1.3))
    ]
    return between(phi, (25, 30, 35, 40), charts)


def vesic(load, shaft, toe, unit_toe, length, free, width, stiffness, cp=0.03, spread=0.67):
    at_toe = load * toe / (shaft + toe)
    on_shaft = load - at_toe
    cs = (0.93 + 0.16 * math.sqrt(length / width)) * cp
    shortening = ((at_toe + spread * on_shaft) * length + load * free) / stiffness
    return shortening + cp * at_toe / (width * unit_toe) + cs * on_shaft / (length * unit_toe)


def clay_curve(layer, z, stress, b, cycles):
    """Matlock (1970), and Welch and Reese (1972), as in COM624P Equations 3.8 to 3.13 and 3.27 to 3.29."""
    su, y50 = layer.su * PSF, 2.5 * layer.eps50 * b
    pu = min(3 + stress / su + 0.5 * z / b, 9) * su * b
    if layer.py == "stiff_clay":
        return lambda y: pu * min(y / (y50 * (16 + 9.6 * math.log10(cycles or 1))), 1) ** 0.25
    if not cycles:
        return lambda y: pu * min(0.5 * (y / y50) ** (1 / 3), 1)
    left = min(z * (stress / z * b + 0.5 * su) / (6 * su * b), 1)
    return lambda y: pu * min(0.5 * (y / y50) ** (1 / 3), between(y / y50, (3, 15), (0.72, 0.72 * left)))


def sand_curve(layer, z, stress, b, cycles):
    """Reese, Cox and Koop's wedge and flow, with their curve or API's."""
    tan, sin, phi = math.tan, math.sin, math.radians(layer.phi)
    a, w, k0, ka = phi / 2, math.pi / 4 + phi / 2, 0.4, tan(math.pi / 4 - phi / 2) ** 2
    wedge = (
        k0 * z * tan(phi) * sin(w) / (tan(w - phi) * math.cos(a))
        + tan(w) / tan(w - phi) * (b + z * tan(w) * tan(a))
        + k0 * z * tan(w) * (tan(phi) * sin(w) - tan(a))
        - ka * b
    )
    ps = stress * min(wedge, b * (ka * (tan(w) ** 8 - 1) + k0 * tan(phi) * tan(w) ** 4))
    if layer.py == "api_sand":
        maximum = ps * (0.9 if cycles else max(3 - 0.8 * z / b, 0.9))
        return lambda y: maximum * math.tanh(layer.k * z * y / maximum)
    depths = (0, 1, 2, 3, 4, 5)  # COM624P Figures 3.12 and 3.13
    A = (0.75, 1.06, 1.01, 0.93, 0.88, 0.88) if cycles else (2.9, 2.13, 1.48, 1.04, 0.88, 0.88)
    B = (0.5, 0.84, 0.82, 0.69, 0.56, 0.55) if cycles else (2.2, 1.56, 1.05, 0.7, 0.54, 0.5)
    pu, pm, ym, yu = ps * between(z / b, depths, A), ps * between(z / b, depths, B), b / 60, 3 * b / 80
    power = (pu - pm) / (yu - ym) * ym / pm
    return lambda y: min(layer.k * z * y, pm * (y / ym) ** power if y < ym else between(y, (ym, yu), (pm, pu)))


def solve_banded(rows, right):
    """Gauss on a symmetric matrix, of which rows[i][j] is the entry (i, i + j)."""
    for i, row in enumerate(rows):
        for j in range(1, min(4, len(rows) - i)):
            share = row[j] / row[0]
            right[i + j] -= share * right[i]
            for m in range(j, 4):
                rows[i + j][m - j] -= share * row[m]
    x = [0.0] * (len(rows) + 3)
    for i in reversed(range(len(rows))):
        x[i] = (right[i] - sum(rows[i][j] * x[i + j] for j in (1, 2, 3))) / rows[i][0]
    return x


def lateral(soil, b, EI, head, tip, shear, moment=0, axial=0, fixed=False, cycles=0, share=1, size=6):
    """The head's deflection and the greatest moment, by Hermite beam elements with a secant spring at each middle.

    `head` is a depth, negative above the ground. Soil above a buried head does not count.
    """
    count, ground = round((tip - head) / size), max(head, 0)
    h, curves = (tip - head) / count, []
    for z in (head + (e + 0.5) * h for e in range(count)):
        make = sand_curve if soil.at(z).phi else clay_curve
        curves.append(z > 0 and make(soil.at(z), z - ground, soil.stress(z) - soil.stress(ground), b, cycles))
    bend = [[12, 6 * h, -12, 6 * h], [0, 4 * h * h, -6 * h, 2 * h * h], [0, 0, 12, -6 * h], [0, 0, 0, 4 * h * h]]
    lean = [[36, 3 * h, -36, 3 * h], [0, 4 * h * h, -3 * h, -h * h], [0, 0, 36, -3 * h], [0, 0, 0, 4 * h * h]]
    middle, moved, last = (0.5, h / 8, 0.5, -h / 8), [0.1] * count, math.inf
    for _ in range(500):
        springs = [
            curve and share * h * curve(abs(y) + 1e-9) / (abs(y) + 1e-9) for curve, y in zip(curves, moved, strict=True)
        ]
        rows = [[0.0] * 4 for _ in range(2 * count + 2)]
        for e, spring in enumerate(springs):
            for i in range(4):
                for j in range(i, 4):
                    beam = EI / h**3 * bend[i][j] - axial / (30 * h) * lean[i][j]
                    rows[2 * e + i][j - i] += beam + spring * middle[i] * middle[j]
        rows[1][0] *= 1e12 if fixed else 1
        x = solve_banded(rows, [shear, -moment] + [0.0] * 2 * count)
        moved = [sum(middle[i] * x[2 * e + i] for i in range(4)) for e in range(count)]
        if abs(x[0] - last) < 1e-5 * abs(x[0]):
            break
        last = x[0]
    else:
        raise AssertionError("no convergence")
    # Statics from the toe up, where nothing holds the pile.
    force = bending = maximum = 0
    for e in reversed(range(count)):
        bending += force * h + springs[e] * moved[e] * h / 2
        force += springs[e] * moved[e]
        maximum = max(maximum, abs(bending + axial * (x[2 * e] - x[2 * count])))
    return x[0], maximum


def prestressed_moment(side, strands, fc, load, fse=172_500):
    """phi Mn at phi Pn = load, with 0.153 in2 strands round a square 2.5 in inside the faces. ACI 318-19 22.2."""
    per_side = strands // 4
    depths = [2.5 + (side - 5) * i / per_side for i in range(per_side + 1)]
    counts = [per_side + 1] + [2] * (per_side - 1) + [per_side + 1]
    low, high = 0.01, 3 * side
    for _ in range(60):
        c = (low + high) / 2
        a = min(max(0.85 - 0.05 * (fc - 4000) / 1000, 0.65) * c, side)
        force = 0.85 * fc * a * side
        bending = force * (side - a) / 2
        for depth, number in zip(depths, counts, strict=True):
            strain = fse / 28.5e6 + 0.003 * (depth - c) / c
            stress = 28.5e6 * strain if strain <= 0.0086 else 270_000 - 40 / (strain - 0.007)  # PCI's curve
            pull = number * 0.153 * (stress + (0.85 * fc if depth < a else 0))
            force, bending = force - pull, bending + pull * (depth - side / 2)
        phi = between(0.003 * (depths[-1] - c) / c, (0.002, 0.005), (0.65, 0.9))
        low, high = (c, high) if phi * force < load else (low, c)
    return phi * bending
