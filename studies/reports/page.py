"""Gathers what the report's template prints."""

from collections.abc import Iterator
from importlib.metadata import version
from typing import Any

import numpy as np

from optimizer.model.model import Quantity
from optimizer.units import MONEY, Unit
from optimizer.worksheet.explain import worked_verdicts
from problems.framework.figures import Column, Diagram, Sketch, Table
from problems.framework.problem import one
from studies.reports.inputs import inputs, ranges
from studies.reports.pages import render
from studies.reports.plots import diagram_plot, pareto_plot
from studies.reports.sketch import sketch_svg
from studies.results.alternatives import changes, cheaper_misses, runners_up
from studies.results.record import money_unit
from studies.results.solved import Solved
from studies.results.wording import default_ranges_text, outcome_word, typeset, verdict_text, waivers_text


def report_html(solved: Solved) -> str:
    problem, design, system = solved.problem, solved.design, solved.system
    with np.errstate(all="ignore"):
        figures = [*problem.figures(design), *_reactions(solved)]
        values = {name: value.unit.show(one(value.amount), system) for name, value in problem.values(design).items()}
        notes = list(problem.method_notes(design))
    listed = list(inputs(solved.case)) if solved.case else []
    checked = solved.recheck or solved
    searched = solved.outcome is not None and solved.status == "pass"

    def show(value: Any, unit: Unit) -> str:
        return value if isinstance(value, str) else typeset(unit.show(one(value), system))

    return render(
        "report.html",
        solved=solved,
        system=system,
        show=show,
        version=version("substruct"),
        verdict=verdict_text(solved),
        waivers=waivers_text(solved),
        default_ranges=default_ranges_text(solved),
        outcome_word=outcome_word,
        design=solved.shown(solved.candidate),
        values=values,
        notes=notes,
        sketches=[(f.title, sketch_svg(f, system)) for f in figures if isinstance(f, Sketch)],
        diagrams=[(f, diagram_plot(f, system)) for f in figures if isinstance(f, Diagram)],
        tables=[(f, [_cells(f, row, solved) for row in f.rows]) for f in figures if isinstance(f, Table)],
        pareto=pareto_plot(solved) if solved.front else None,
        misses=cheaper_misses(solved) if searched else [],
        runners_up=[(changes(solved, point), point) for point in runners_up(solved, 5)],
        checks=worked_verdicts(checked.problem, checked.design, system),
        inputs=listed,
        placeholders=[item.key for item in listed if item.default and item.key.startswith("prices.")],
        ranges=list(ranges(solved)),
        bill=[_bill_line(line, solved) for line in solved.quantities],
    )


def _reactions(solved: Solved) -> Iterator[Table]:
    lines = [(support, *each) for support, loads in solved.reactions.items() for each in loads.items()]
    units = {name: value.unit for *_, effects in lines for name, value in effects.items()}
    rows = [
        [support, kind.replace("_", " "), *(effects[name].amount if name in effects else "" for name in units)]
        for support, kind, effects in lines
    ]
    columns = [Column("Support"), Column("Load"), *(Column(name, unit) for name, unit in units.items())]
    if rows:
        yield Table(
            "Reactions", columns, rows, "Unfactored, on the supports. Wind and earthquake are at strength level."
        )


def _cells(table: Table, row: Any, solved: Solved) -> list[str]:
    """Bare numbers: the units stand in the header."""
    return [
        cell if isinstance(cell, str) else column.unit.show(one(cell), solved.system).split(" ")[0]
        for column, cell in zip(table.columns, row, strict=True)
    ]


def _bill_line(line: Quantity, solved: Solved) -> list[str]:
    system, money = solved.system, money_unit(line.unit, solved)
    priced_by = line.unit
    if money != MONEY:
        priced_by = Unit(line.unit.noun, line.unit.us.rpartition("/")[0], line.unit.si.rpartition("/")[0])
    price = (MONEY.per(priced_by) if priced_by.us else MONEY).show(line.price, system)
    return [line.name, line.unit.show(line.amount, system, 5), price, money.show(line.amount * line.price, system)]
