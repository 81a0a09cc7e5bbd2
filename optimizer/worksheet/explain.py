"""One design's checks, each at its governing combination and with the steps that led to it."""

from typing import NamedTuple

import numpy as np

from optimizer.kinds import Array
from optimizer.model.check import PASSING, Check, Kind
from optimizer.model.model import Model
from optimizer.model.space import Design
from optimizer.units import System, Unit
from optimizer.worksheet.formula import Step, write_step
from optimizer.worksheet.steps import Line, record


class Verdict(NamedTuple):
    id: str
    kind: Kind
    clause: str
    combination: str
    demand: float
    capacity: float
    unit: Unit
    ratio: float  # infinite where `reason` says why
    reason: str
    steps: tuple[Step, ...] = ()
    waived: bool = False

    @property
    def passes(self) -> bool:
        return self.ratio <= PASSING

    @property
    def fails(self) -> bool:
        """Whether it fails the design, which a waived check never does."""
        return not (self.passes or self.waived)


def verdicts(model: Model, design: Design) -> list[Verdict]:
    """One for each id, without steps."""
    with np.errstate(all="ignore"):
        found = (_verdict(check, [], "us") for stage in model.printed_stages() for check in stage(design))
        return _governing(model, [verdict for verdict in found if verdict])


def worked_verdicts(model: Model, design: Design, system: System) -> list[Verdict]:
    """A check's steps are the clauses that ran since the check before it was yielded."""
    found = []
    with np.errstate(all="ignore"), record() as sheet:
        for stage in model.printed_stages():
            for check in stage(design):
                lines = list(sheet)
                sheet[:] = []
                found.append(_verdict(check, lines, system))
    return _governing(model, [verdict for verdict in found if verdict])


def _governing(model: Model, found: list[Verdict]) -> list[Verdict]:
    first: dict[str, Verdict] = {}
    worst: dict[str, Verdict] = {}
    for verdict in found:
        first.setdefault(verdict.id, verdict)
        if verdict.id not in worst or verdict.ratio > worst[verdict.id].ratio:
            worst[verdict.id] = verdict
    # Steps that ran once, before a loop over combinations, came with the first of its checks.
    for name, verdict in worst.items():
        if verdict is first[name]:
            continue
        own = {step.symbol for step in verdict.steps}
        if shared := tuple(step for step in first[name].steps if step.symbol not in own):
            worst[name] = verdict._replace(steps=shared + verdict.steps)
    return [verdict._replace(waived=True) if name in model.waived else verdict for name, verdict in worst.items()]


def _verdict(check: Check, lines: list[Line], system: System) -> Verdict | None:
    names = [check.combination] if isinstance(check.combination, str) else check.combination
    at, ratio, count = check.governing()
    if count not in (1, len(names)):
        raise ValueError(f"check {check.id} has {count} figures for {len(names)} combinations of one design")
    if ratio < 0:
        return None
    demand = _entry(check.demand, at)
    capacity = _entry(check.capacity, at)
    reason = ""
    if ratio == np.inf:
        reason = check.reason or ("there is no capacity" if capacity <= 0 else "it could not be computed")
    unit = check.unit if isinstance(check.unit, Unit) else Unit("quantity", check.unit, check.unit, converts=False)
    steps = dict.fromkeys(filter(None, (write_step(line, system, at, len(names)) for line in lines))) if lines else ()
    return Verdict(check.id, check.kind, check.clause, names[at], demand, capacity, unit, ratio, reason, tuple(steps))


def _entry(values: Array, combination: int) -> float:
    array = np.asarray(values)
    return float(array.item(combination if array.size > 1 else 0))
