"""The report's plots, as the JSON that plotly.js takes. Building it by hand spares a slow import.

Text is escaped without its quotes, because plotly.js does not decode `&quot;`.
"""

from html import escape
from typing import Any

import numpy as np

from optimizer.kinds import Array
from optimizer.model.model import TOTALS
from optimizer.units import System, Unit, figure
from problems.framework.figures import Diagram
from studies.reports.pages import PALETTE
from studies.results.solved import Alternative, Solved
from studies.results.wording import typeset, words

Json = dict[str, Any]
AXIS = {"gridcolor": "#e6e9ec", "zerolinecolor": "#555", "automargin": True, "exponentformat": "none"}
LAYOUT = {
    "width": 700,  # fixed, so that the printed plot is the one on screen
    "font": {"family": "Segoe UI, Helvetica Neue, Arial, sans-serif", "size": 11, "color": "#1c2530"},
    "margin": {"l": 55, "r": 10, "t": 30, "b": 45},
    "legend": {"orientation": "h", "x": 0, "y": 1, "yanchor": "bottom"},
    "hoverlabel": {"align": "left"},
}


def _listed(values: Array, unit: Unit, system: System) -> list[float | None]:
    return [float(f"{v:.6g}") if np.isfinite(v) else None for v in unit.convert(np.ravel(values), system)]


def _title(name: str, unit: Unit, system: System) -> Json:
    return {"text": f"{name} [{typeset(unit.label(system))}]" if unit.us else name, "standoff": 6}


def diagram_plot(diagram: Diagram, system: System) -> Json:
    """Plot a diagram. `along` is the shared axis of stations, and `across` each panel's own."""
    along, across = ("y", "x") if diagram.downward else ("x", "y")
    count, stations = len(diagram.panels), _listed(diagram.stations, diagram.unit, system)
    names = list(dict.fromkeys(name for panel in diagram.panels for name in panel.curves))
    placing: Json = {"autorange": "reversed"} if diagram.downward else {"anchor": "free", "position": 0}
    layout: Json = LAYOUT | {
        "height": 380 if diagram.downward else 75 + 125 * count,
        "showlegend": len(names) > 1 and any(len(panel.curves) > 1 for panel in diagram.panels),
        f"{along}axis": AXIS | placing | {"title": _title(diagram.axis, diagram.unit, system), "zeroline": False},
        "shapes": [
            _level(name, diagram.unit.convert(level, system), along, across)
            for name, level in diagram.levels.items()
            if np.isfinite(level)
        ],
        "annotations": [],
    }
    data: list[Json] = []
    for number, panel in enumerate(diagram.panels):
        suffix, slot = str(number + 1) if number else "", number if diagram.downward else count - 1 - number
        domain = [(slot + 0.06) / count, (slot + 0.94) / count]
        title = _title(panel.title, panel.unit, system)
        layout[f"{across}axis{suffix}"] = AXIS | {"title": title, "domain": domain, "nticks": 5}
        curves = {name: _listed(curve, panel.unit, system) for name, curve in panel.curves.items()}
        for name, values in curves.items():
            style = names.index(name)
            line = {"color": PALETTE[style % len(PALETTE)], "width": 1.6, "dash": ("solid", "dash", "dot")[style % 3]}
            legend = {
                "name": escape(name, quote=False),
                "legendgroup": name,
                "showlegend": all(t["legendgroup"] != name for t in data),
            }
            data.append(
                {along: stations, across: values, f"{across}axis": across + suffix, "mode": "lines", "line": line}
                | legend
            )
        points = [
            (value, at) for values in curves.values() for value, at in zip(values, stations, strict=True) if value
        ]
        if points:
            peak, at = max(points, key=lambda point: abs(point[0]))
            inward = {"x": ("left", "right"), "y": ("bottom", "top")}[across][peak > 0]
            place = {across: peak, along: at, f"{across}ref": across + suffix, f"{across}anchor": inward}
            layout["annotations"].append(place | {"text": figure(peak), "showarrow": False, "bgcolor": "#fffc"})
    return {"data": data, "layout": layout}


def _level(name: str, station: float, along: str, across: str) -> Json:
    ends = {f"{across}ref": "paper", f"{across}0": 0, f"{across}1": 1, f"{along}0": station, f"{along}1": station}
    label = {
        "text": escape(name, quote=False),
        "textposition": "end",
        "xanchor": "right",
        "yanchor": "bottom",
        "font": {"size": 10},
    }
    return ends | {"type": "line", "line": {"width": 1, "color": "#8a7350"}, "label": label}


def pareto_plot(solved: Solved) -> Json:
    system, unit = solved.system, solved.unit_of(solved.objective)

    def trace(points: list[Alternative]) -> Json:
        objectives = np.array([getattr(point, solved.objective) for point in points])
        return {"x": [point.utilization for point in points], "y": _listed(objectives, unit, system)}

    def hover(point: Alternative) -> Json:
        lines = [f"{words(name)}: {value}" for name, value in solved.shown(point.candidate).items()]
        lines += [f"{total}: {solved.unit_of(total).show(getattr(point, total), system)}" for total in TOTALS]
        return {
            "text": "<br>".join(
                escape(line, False) for line in [*lines, f"{words(point.governing)} governs at {point.utilization:.3f}"]
            )
        }

    data = [
        trace(solved.front)
        | {"mode": "lines", "line": {"color": "#b8c0c8", "shape": "vh"}, "hoverinfo": "skip", "showlegend": False}
    ]
    for number, check in enumerate(dict.fromkeys(point.governing for point in solved.front)):
        points = [point for point in solved.front if point.governing == check]
        marker = {"color": PALETTE[number % len(PALETTE)], "symbol": number % 6, "size": 6}
        data.append(
            trace(points)
            | {"mode": "markers", "marker": marker, "name": escape(words(check), quote=False), "hoverinfo": "text"}
            | {"text": [hover(point)["text"] for point in points]}
        )
    ring = {"symbol": "circle-open", "size": 15, "color": "#000", "line": {"width": 2}}
    data.append(
        trace([solved.summary])
        | hover(solved.summary)
        | {"mode": "markers", "marker": ring, "name": "chosen", "hoverinfo": "text"}
    )
    axes = {
        "xaxis": AXIS | {"title": {"text": "Utilization", "standoff": 6}, "zeroline": False},
        "yaxis": AXIS | {"title": _title(solved.objective.title(), unit, system), "rangemode": "tozero"},
    }
    return {"data": data, "layout": LAYOUT | axes | {"height": 340, "hovermode": "closest"}}
