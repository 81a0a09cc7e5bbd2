"""AISC 360-16 and NDS 2018 for one section at a time, derived again by a model. No engineer has reviewed it."""

from math import pi, sqrt
from types import SimpleNamespace

from tests.problems.derivations.framing_statics import row

E = 29e6


def steel(name, fy=None):
    s = SimpleNamespace(**row("w rect_hss round_hss pipe", name))
    s.fy = fy or {"w": 50e3, "rect_hss": 50e3, "round_hss": 46e3, "pipe": 35e3}[s.catalog]
    s.root = sqrt(E / s.fy)
    return s


def available(nominal, basis, phi, omega):
    return nominal * phi if basis == "LRFD" else nominal / omega


def between(high, low, x, start, end):
    return high if x <= start else high - (high - low) * (x - start) / (end - start)


def steel_moment(s, lb, cb, axis="x"):
    """Mn, by F2, F3, F6, F7 or F8."""
    z, modulus, inertia = (getattr(s, name + axis) for name in "ZSI")
    mp = s.fy * z
    if s.catalog == "w":
        mp, thin = min(mp, 1.6 * s.fy * modulus), s.bf / 2 / s.tf
        local = between(mp, 0.7 * s.fy * modulus, thin, 0.38 * s.root, s.root)
        if axis == "y":
            return local
        j = s.J / s.Sx / s.ho
        lr = 1.95 * s.rts * E / (0.7 * s.fy) * sqrt(j + sqrt(j**2 + 6.76 * (0.7 * s.fy / E) ** 2))
        if lb > lr:
            return min(local, cb * pi**2 * E / (lb / s.rts) ** 2 * sqrt(1 + 0.078 * j * (lb / s.rts) ** 2) * s.Sx)
        return min(local, cb * between(mp, 0.7 * s.fy * s.Sx, lb, 1.76 * s.ry * s.root, lr))
    if s.catalog != "rect_hss":
        thin = s.OD / s.tdes
        if thin <= 0.07 * s.root**2:
            return mp
        return min(mp, (0.021 * E / thin + s.fy if thin <= 0.31 * s.root**2 else 0.33 * E / thin) * modulus)
    t = s.tdes
    depth, width = (s.Ht, s.B) if axis == "x" else (s.B, s.Ht)
    b, h, limits = width - 3 * t, depth - 3 * t, [mp]
    if b / t > 1.4 * s.root:
        lost = (b - min(b, 1.92 * t * s.root * (1 - 0.38 / (b / t) * s.root))) * t
        arm = (depth - t) / 2
        shift = lost * arm / (s.A - lost)
        limits.append(s.fy * (inertia - lost * arm**2 - (s.A - lost) * shift**2) / (depth / 2 + shift))
    else:
        limits.append(mp - (mp - s.fy * modulus) * (3.57 * b / t / s.root - 4))
    limits.append(mp - (mp - s.fy * modulus) * (0.305 * h / t / s.root - 0.738))
    if depth > width:
        twist = E * s.ry * sqrt(s.J * s.A)
        lr = 2 * twist / (0.7 * s.fy * s.Sx)
        limits.append(cb * (2 * twist / lb if lb > lr else between(mp, 0.7 * s.fy * s.Sx, lb, 0.13 * twist / mp, lr)))
    return min(limits)


def steel_shear(s, basis):
    """G2.1 and G4."""
    if s.catalog == "w":
        thin = (s.d - 2 * s.kdes) / s.tw
        if thin <= 2.24 * s.root:
            return available(0.6 * s.fy * s.d * s.tw, basis, 1, 1.5)
        return available(0.6 * s.fy * s.d * s.tw * min(1, 1.1 * sqrt(5.34) * s.root / thin), basis, 0.9, 1.67)
    h = s.Ht - 3 * s.tdes
    thin, edge = h / s.tdes, sqrt(5) * s.root
    cv = min(1, 1.1 * edge / thin) if thin <= 1.37 * edge else 1.51 * edge**2 / thin**2
    return available(0.6 * s.fy * 2 * h * s.tdes * cv, basis, 0.9, 1.67)


def web_strengths(s, bearing, to_end, basis):
    """J10.2 and J10.3, of a W shape."""
    yielding = s.fy * s.tw * ((5 if to_end > s.d else 2.5) * s.kdes + bearing)
    share = bearing / s.d
    lead, term = (0.8, 3 * share) if to_end >= s.d / 2 else (0.4, 3 * share if share <= 0.2 else 4 * share - 0.2)
    crippling = lead * s.tw**2 * (1 + term * (s.tw / s.tf) ** 1.5) * sqrt(E * s.fy * s.tf / s.tw)
    return available(yielding, basis, 1, 1.5), available(crippling, basis, 0.75, 2)


def steel_compression(s, lx, ly, lz):
    """Pn, by E3, E4 and E7."""
    fe = pi**2 * E / max(lx / s.rx, ly / s.ry) ** 2
    if s.catalog == "w" and lz > ly:
        fe = min(fe, (pi**2 * E * s.Cw / lz**2 + 11.2e6 * s.J) / (s.Ix + s.Iy))
    fcr = 0.658 ** (s.fy / fe) * s.fy if s.fy / fe <= 2.25 else 0.877 * fe
    if s.catalog == "w":
        plates = [(1, s.d - 2 * s.kdes, s.tw, 1.49, 0.18, 1.31), (4, s.bf / 2, s.tf, 0.56, 0.22, 1.49)]
    elif s.catalog == "rect_hss":
        plates = [(2, side - 3 * s.tdes, s.tdes, 1.4, 0.2, 1.38) for side in (s.Ht, s.B)]
    else:
        thin = s.OD / s.tdes
        return fcr * s.A * (min(1, 0.038 * s.root**2 / thin + 2 / 3) if thin > 0.11 * s.root**2 else 1)
    area = s.A
    for count, b, t, limit, c1, c2 in plates:
        if b / t > limit * s.root * sqrt(s.fy / fcr):
            root = sqrt((c2 * limit * s.root / (b / t)) ** 2 * s.fy / fcr)
            area -= count * t * b * (1 - min(1, (1 - c1 * root) * root))
    return fcr * area


def timber(name, material):
    """A section with its values after CM, Ct, CF and Ci."""
    s = SimpleNamespace(**row("sawn built_up glulam", name))
    count, _, name = name.rpartition("-")
    s.ply = s.width / int(count or 1)
    s.b, s.d, s.glulam = s.width, s.depth, s.catalog == "glulam"
    s.A, s.Sx, s.Sy, s.Ix = s.b * s.d, s.b * s.d**2 / 6, s.d * s.b**2 / 6, s.b * s.d**3 / 12
    size, flat, flat_e = {}, 1.0, 1.0
    if s.glulam:
        g = row("glulam_grades", material.get("grade", "24F-V4"))
        flat = max(1, (12 / s.b) ** (1 / 9))
        wet = {"Fb": 0.8, "Ft": 0.8, "Fv": 0.875, "Fc_perp": 0.53, "Fc": 0.73, "E": 0.833}
    else:
        grade = material.get("grade", "Douglas Fir-Larch No. 2")
        thick, wide = map(int, name.split("x"))
        pine = grade.startswith("Southern")
        if thick > 4:
            g = row("sawn_grades", f"{grade} {'beams' if wide - thick > 2 else 'posts'}")
            size, flat, flat_e = {"Fb": min(1, (12 / s.d) ** (1 / 9))}, g["flat_Fb"], g["flat_E"]
            wet = {} if pine else {"Fc_perp": 0.67, "Fc": 0.91}
        else:
            g = row("sawn_grades", f"{grade} lumber {min(wide, 12)}" if pine else f"{grade} lumber")
            at = [4, 6, 8, 10, 12, 14].index(min(wide, 14))
            thin, stout = [1.5, 1.3, 1.2, 1.1, 1.0, 0.9][at], [1.5, 1.3, 1.3, 1.2, 1.1, 1.0][at]
            size = {"Fb": stout if thick == 4 else thin, "Ft": thin, "Fc": [1.15, 1.1, 1.05, 1, 1, 0.9][at]}
            flat = ([1.0, 1.05, 1.05, 1.1, 1.1, 1.1] if thick == 4 else [1.1, 1.15, 1.15, 1.2, 1.2, 1.2])[at]
            if pine:
                size = dict.fromkeys(size, 0.9 if wide > 12 else 1.0)
                size["Fb"] *= 1.1 if thick == 4 and wide >= 8 else 1
            wet = {"Fv": 0.97, "Fc_perp": 0.67, "E": 0.9}
            wet |= {"Fb": 0.85 if g["Fb"] * size["Fb"] > 1150 else 1, "Fc": 0.8 if g["Fc"] * size["Fc"] > 750 else 1}
    for key in ("Fb", "Ft", "Fv", "Fc_perp", "Fc", "E"):
        factor = size.get(key, 1) * (wet.get(key, 1) if material.get("wet") else 1)
        if material.get("incised") and not s.glulam and s.ply <= 3.5:
            factor *= {"E": 0.95, "Fc_perp": 1}.get(key, 0.8)
        if material.get("temperature") == "hot":
            factor *= 0.9 if key in ("Ft", "E") else 0.5 if material.get("wet") else 0.7
        setattr(s, key, g.get(key, 0) * factor * (1e3 if key == "E" else 1))
    s.Fb *= 1.15 if int(count or 1) >= 3 else 1
    s.Emin = g["Emin"] * s.E / g["E"]
    s.Ey_min = g.get("Ey_min", g["Emin"] * flat_e) * s.E / g["E"]
    s.Fb_negative = g.get("Fb_negative", g["Fb"]) * s.Fb / g["Fb"]
    s.Fby = g.get("Fby", g["Fb"]) * flat * s.Fb / g["Fb"]
    return s


def ylinen(ratio, c):
    half = (1 + ratio) / (2 * c)
    return half - sqrt(half**2 - ratio / c)


def beam_slenderness(s, lu):
    """RB, with the effective length for any loading: footnote 1 of Table 3.3.3."""
    if s.d <= s.ply or not lu:
        return 0.0
    le = 2.06 * lu if lu / s.d < 7 else 1.63 * lu + 3 * s.d if lu / s.d <= 14.3 else 1.84 * lu
    return sqrt(le * s.d / s.ply**2)


def timber_bending(s, fb, lu, length):
    """Fb′ from Fb*: the lesser of CL and CV."""
    rb = beam_slenderness(s, lu)
    cl = ylinen(1.2 * s.Ey_min / rb**2 / fb, 0.95) if rb else 1
    return fb * min(cl, (252 / length * 12 / s.d * 5.125 / s.b) ** 0.1 if s.glulam else 1)


def timber_bearing(s, length, to_end):
    return s.Fc_perp * s.b * (length + (0.375 if length < 6 and to_end - length / 2 >= 3 else 0))
