"""The loads of a beam's case, placed on the member."""

from optimizer.errors import InputError
from problems.components.framing.inputs import SPAN_LOADS
from problems.components.framing.member import Member
from problems.mechanics.beams import SpanLoad
from problems.structures.beam.case import Loads


def span_loads(loads: Loads, member: Member) -> dict[str, list[SpanLoad]]:
    """The loads by type, at their stated amounts."""
    found: dict[str, list[SpanLoad]] = {kind: [] for kind in SPAN_LOADS.values()}
    for kind, ends in loads.line_loads().items():
        found[kind].append(SpanLoad.trapezoid(0, member.length, *ends))
    for number, part in enumerate(loads.partial):
        start, end = (member.place(at, f"loads.partial[{number}].end") for at in (part.start, part.end))
        for kind, ends in part.line_loads().items():
            if end > start:
                found[kind].append(SpanLoad.trapezoid(start, end, *ends))
    for number, point in enumerate(loads.points):
        at = member.place(point.at, f"loads.points[{number}].at")
        for name, kind in SPAN_LOADS.items():
            found[kind].append(SpanLoad(at, at, getattr(point, name) or 0.0))
    for number, moment in enumerate(loads.moments):
        at = member.place(moment.at, f"loads.moments[{number}].at")
        if at in member.beam.fixed:
            raise InputError(f"loads.moments[{number}].at: is a fixed end; apply the moment to the support instead")
        for name, kind in SPAN_LOADS.items():
            found[kind].append(SpanLoad(at, at, 0.0, couple=getattr(moment, name) or 0.0))
    return found
