"""The symbols and trade names that head a firm's columns, where they share no word with the key."""

from collections.abc import Iterator
from functools import cache

from problems.framework.aliases import ALIASES

# A heading must be one of these in full. A problem without the key ignores the line.
_NAMES = {
    "wall.height": "hw",
    "wall.stem_height": "hw",
    "soil.bearing": "qa, qall, q all, q allow, sbp, soil pressure, allowable soil pressure, bearing capacity",
    "soil.friction_angle": "phi, φ",
    "soil.unit_weight": "gamma, γ, density, soil density, soil weight",
    "soil.material": "soil, soil type, soil class",
    "soil.frost_depth": "frost",
    "concrete.fc": "concrete strength",
    "footing.depth": "df",
    "column.width": "col size, column size",
    "column.length": "floor to floor",
    "column.effective_length_x": "kl, klx, lc, lcx, effective length",
    "column.effective_length_y": "kl, kly, lc, lcy, effective length",
    "column.unbraced_length": "lb",
    "beam.overhang_left": "cantilever",
    "beam.overhang_right": "cantilever",
    "joist.overhang_left": "cantilever",
    "joist.overhang_right": "cantilever",
    "design.spacing": "o c",
    "design.width": "dia, diameter, pier dia, pier diameter",
    "pile.stick_up": "stickup",
    "wall.stick_up": "stickup",
    "method.safety_factor": "fs, fos, factor of safety",
    "loads.kh": "kh",
    "loads.tributary_width": "tw, spacing, beam spacing",
    "loads.dead": "sdl, wd, d",
    "loads.roof_live": "lr, rll, roof ll",
    "loads.service.shear": "lateral load, horizontal load, lateral force, lateral",
    "loads.service.moment": "otm, overturning, overturning moment",
    "loads.service.torsion": "torque",
    "loads.factored.axial": "pu",
    "loads.factored.shear": "vu",
    "loads.factored.moment": "mu",
    "loads.factored.moment_x": "mux",
    "loads.factored.moment_y": "muy",
    "limits.live_deflection": "deflection limit, defl limit, ll defl, ll deflection",
    "limits.total_deflection": "deflection limit, defl limit, tl defl, tl deflection",
    "site.wind_speed": "v, vult, v ult",
    "site.ground_snow": "pg",
    "site.exposure": "exp, exp cat, exposure cat, exposure category, wind exposure",
    "site.risk_category": "risk, risk cat",
    "site.elevation": "altitude",
    "site.topographic_factor": "kzt",
    "array.tilt": "angle, tilt angle",
    "array.columns": "cols",
    "seismic.category": "sdc",
    "wind.pressure": "wind",
}
_LOAD_CASES = {
    "dead": "d, dl, dead",
    "live": "l, ll, live",
    "roof_live": "lr, rll, roof live",
    "snow": "s, sl, snow",
    "wind": "w, wl, wind",
    "seismic": "e, eq, seismic",
}


def _lines() -> Iterator[tuple[str, str]]:
    for key, names in _NAMES.items():
        yield from ((name, key) for name in names.split(", "))
    yield from (
        (alias.spelling.rpartition(".")[2].replace("_", " "), alias.key) for alias in ALIASES if not alias.convert
    )
    for case, names in _LOAD_CASES.items():
        for name in names.split(", "):
            for form in (name, f"{name} load", f"p{name}", f"p {name}"):
                yield from ((form, f"loads.{case}.{effect}") for effect in ("axial", "line_load"))


@cache
def keys_named(heading: str) -> list[str]:
    """The keys of every problem that a heading's lower-case words name."""
    return [key for name, key in _lines() if name == heading]
