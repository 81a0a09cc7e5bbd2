"""Statics and load combinations for the audits of framing, in pounds and inches. Nothing comes from `problems`."""

import csv
import itertools
import math

import numpy as np

from tests.kit import ROOT

UNITS = {
    "in": 1, "ft": 12, "lb": 1, "kip": 1e3, "plf": 1 / 12, "psf": 1 / 144, "psi": 1, "ksi": 1e3, "kip*ft": 12e3,
    "sf": 144, "mm": 1 / 25.4, "m": 1e3 / 25.4, "kN": 224.8089431, "kN/m": 5.710147155, "kPa": 0.1450377377,
    "MPa": 145.0377377, "kN*m": 8850.745791,
}  # fmt: skip
TYPES = {"D": "dead", "L": "live", "Lr": "roof_live", "S": "snow", "W": "wind", "E": "seismic"}
DURATION = {"D": 0.9, "L": 1.0, "S": 1.15, "Lr": 1.25, "W": 1.6, "E": 1.6}  # NDS Table 2.3.2


def number(text):
    if not isinstance(text, str):
        return text or 0.0
    figure, unit = text.split()
    return float(figure) * UNITS[unit]


def row(catalogs, name):
    """A row of one of the shipped tables, as it is printed there."""
    for catalog in catalogs.split():
        with (ROOT / "catalogs" / "data" / f"{catalog}.csv").open(encoding="utf-8") as file:
            for found in csv.DictReader(file):
                if found["name"] == name:
                    return {key.split(" [")[0]: _figure(cell) for key, cell in found.items()} | {"catalog": catalog}
    raise KeyError(name)


def _figure(cell):
    try:
        return float(cell)
    except ValueError:
        return cell


def combinations(basis, present, standard="ASCE 7-16", sds=0.0):
    """ASCE 7 2.3 and 2.4, with each variable load also absent, as 2.3.1 and 2.4.1 ask, and wind reversed."""
    new = standard == "ASCE 7-22"
    if basis == "LRFD":
        minor, major = [{"Lr": 0.5}, {"S": 0.3 if new else 0.5}], [{"Lr": 1.6}, {"S": 1.0 if new else 1.6}]
        full = [{"D": 1.4}, {"D": 0.9, "W": 1}, {"D": 0.9 - 0.2 * sds, "E": 1}]
        full += [{"D": 1.2, **main, **roof} for roof in minor for main in ({"L": 1.6}, {"W": 1, "L": 1})]
        full += [{"D": 1.2, **roof, **other} for roof in major for other in ({"L": 1}, {"W": 0.5})]
        full += [{"D": 1.2 + 0.2 * sds, "E": 1, "L": 1, "S": 0.15 if new else 0.2}]
    else:
        snow = 0.7 if new else 1.0
        full = [{"D": 1, "L": 1}, {"D": 1, "Lr": 1}, {"D": 1, "S": snow}, {"D": 1, "W": 0.6}, {"D": 0.6, "W": 0.6}]
        full += [{"D": 1, "L": 0.75, "W": 0.45, **roof} for roof in ({"Lr": 0.75}, {"S": 0.75 * snow})]
        full += [{"D": 1 + 0.14 * sds, "E": 0.7}, {"D": 0.6 - 0.14 * sds, "E": 0.7}]
        full += [{"D": 1 + 0.105 * sds, "E": 0.525, "L": 0.75, "S": 0.1 if new else 0.75}]
    found = []
    for whole in full:
        if "E" in whole and "E" not in present:
            continue
        live = [kind for kind in whole if kind != "D" and kind in present]
        for count in range(len(live) + 1):
            for kept in itertools.combinations(live, count):
                if "E" in whole and "E" not in kept:
                    continue
                if (one := {kind: whole[kind] for kind in ("D", *kept)}) not in found:
                    found.append(one)
    return found + [one | {"W": -one["W"]} for one in found if "W" in one]


def bracket(x, at, power):
    """Macaulay's bracket, integrated."""
    return (x - at) ** power / math.factorial(power) if x > at else 0.0


class Member:
    """A beam solved by Macaulay's method. A load is (start, end, w), or (at, None, P); down is positive."""

    def __init__(self, table, stops=(), shear_over_bending=0.0):
        spans = table["span"] if isinstance(table["span"], list) else [table["span"]]
        left, kind = number(table.get("overhang_left")), table.get("supports", "simple")
        self.supports = list(itertools.accumulate(map(number, spans), initial=left))
        self.length = self.supports[-1] + number(table.get("overhang_right"))
        self.parts = list(itertools.pairwise(sorted({0.0, *self.supports, self.length})))
        self.fixed = {"simple": [], "fixed": [0.0, self.length]}.get(kind, [0.0])
        self.supports = [0.0] if kind == "cantilever" else self.supports
        self.soft = shear_over_bending  # EI / GA
        self.stops = [a + (b - a) * i / 48 for a, b in self.parts for i in range(49)] + list(stops)

    def is_free(self, x):
        return x in (0, self.length) and x not in self.supports

    def solve(self, loads):
        """The reactions, and a function of x and n: 0 gives shear, 1 moment, 2 EI × rotation, 3 EI × rise."""

        def effect(x, n, unknowns, loads):
            forces, couples = unknowns[: len(self.supports)], unknowns[len(self.supports) : -2]
            total = sum(r * bracket(x, at, n) for r, at in zip(forces, self.supports, strict=True))
            for start, end, w in loads:
                total -= w * (
                    bracket(x, start, n) if end is None else bracket(x, start, n + 1) - bracket(x, end, n + 1)
                )
            if n:
                total += sum(c * bracket(x, at - 1e-9, n - 1) for c, at in zip(couples, self.fixed, strict=True))
            if n == 3:
                total += unknowns[-2] * x + unknowns[-1] - self.soft * effect(x, 1, unknowns, loads)
            return total + (unknowns[-2] if n == 2 else 0)

        known = [(self.length + 1, 0), (self.length + 1, 1)]
        known += [(at, 3) for at in self.supports] + [(at, 2) for at in self.fixed]
        matrix = [[effect(x, n, unit, []) for unit in np.eye(len(known))] for x, n in known]
        found = np.linalg.solve(matrix, [-effect(x, n, [0] * len(known), loads) for x, n in known]).tolist()
        return found[: len(self.supports)], lambda x, n: effect(min(x, self.length - 1e-8), n, found, loads)

    def cases(self, loads, factors):
        """Every pattern of live load, and of half the snow, on whole parts of the beam."""
        loose = {"L": 0.0, "Lr": 0.0, "S": 0.5}
        kinds = [kind for kind in loose if kind in factors]
        for on in itertools.product((True, False), repeat=len(self.parts) if kinds else 0):
            found = []
            for kind, factor in factors.items():
                for start, end, w in loads.get(kind, []):
                    if kind not in kinds:
                        found.append((start, end, w * factor))
                        continue
                    for (a, b), loaded in zip(self.parts, on, strict=True):
                        share = factor * (1 if loaded else loose[kind])
                        if end is None and (a <= start < b or start == b == self.length):
                            found.append((start, None, w * share))
                        elif end is not None and min(end, b) > max(start, a):
                            found.append((max(start, a), min(end, b), w * share))
            yield found

    def segments(self, braces):
        if braces == "continuous":
            return None
        if isinstance(braces, list):
            places = list(map(number, braces))
        else:
            spans = [(a, b) for a, b in self.parts if not (self.is_free(a) or self.is_free(b)) or len(self.parts) == 1]
            places = [a + (b - a) * (i + 1) / (braces + 1) for a, b in spans for i in range(braces)]
        return list(itertools.pairwise(sorted({0.0, self.length, *self.supports, *places})))

    def within(self, a, b):
        return [a, b, *(x for x in self.stops if a < x < b)]

    def shear(self, effect):
        return max(abs(effect(x + side, 0)) for x in self.stops for side in (-1e-6, 1e-6))

    def deflection_ratio(self, loads, standard, limit, stiffness, dead):
        """The worst deflection over L / `limit`, with the dead load times `dead`."""
        worst = 0.0
        for factors in combinations("ASD", loads, standard):
            for case in self.cases(loads, factors | {"D": factors["D"] * dead}):
                effect = self.solve(case)[1]
                for a, b in self.parts:
                    rises = [effect(x, 3) / stiffness for x in self.within(a, b)]
                    worst = max(worst, *(abs(rise) / self.allowed(a, b, limit, case, rise) for rise in rises))
        return worst

    def allowed(self, a, b, limit, loads, rise):
        if not (self.is_free(a) or self.is_free(b)):
            return (b - a) / limit
        own = 2 * (b - a) / limit
        if len(self.parts) == 1:
            return own
        root, (start, end) = (b, self.parts[1]) if self.is_free(a) else (a, self.parts[-2])
        behind = (end - start) / limit
        pressing = sum(
            w * abs(x0 - root)
            if x1 is None
            else w * (min(x1, b) - max(x0, a)) * abs((max(x0, a) + min(x1, b)) / 2 - root)
            for x0, x1, w in loads
            if (a <= x0 <= b if x1 is None else min(x1, b) > max(x0, a))
        )
        return max(own, min(behind, 0.2) if pressing * rise < 0 else behind)

    def shear_at_depth(self, loads, bearings, depth):
        """NDS 3.4.3.1(a) under downward loads: the shear a depth from each face, with x / d of a point load there."""
        reactions, effect = self.solve(loads)
        if any(effect(x + 0.01, 0) > effect(x - 0.01, 0) + 1e-6 for x in self.stops if self.is_inside(x)):
            return self.shear(effect)
        found = []
        for a, b in self.parts:
            for at, inward in ((a, 1), (b, -1)):
                if at not in self.supports:
                    continue
                shear, face = inward * effect(at + inward * 1e-6, 0), bearings[at] / 2
                free = self.is_free(a) or self.is_free(b)
                reach = min(face + depth, (b - a) / (2 if free else 4))
                if shear > 0 and reactions[self.supports.index(at)] > 0:
                    shear = inward * effect(at + inward * reach, 0)
                    for x, force in ((inward * (x0 - at), w) for x0, x1, w in loads if x1 is None):
                        if 0 < x < reach:
                            share = 1 if free else 1 - x / (b - a)
                            shear += force * (1 - share * (1 - max(x - face, 0) / (reach - face)))
                    shear = max(shear, 0)
                found.append(abs(shear))
        return max(found)

    def is_inside(self, x):
        return all(abs(x - at) > 0.1 for at in (0, self.length, *self.supports))


class Worst(dict):
    def note(self, name, ratio):
        self[name] = max(self.get(name, 0.0), ratio)
