"""A member's spans, braces and loads, and the stations at which it is analyzed."""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import Literal, NamedTuple

import numpy as np

from optimizer.errors import InputError
from optimizer.kinds import Array
from optimizer.units import LENGTH, System
from problems.codes.nds import members as nds
from problems.components.framing.inputs import Braces, Spans
from problems.mechanics.beams import Beam, SpanLoad

Supports = Literal["simple", "cantilever", "propped", "fixed"]
STEPS = 96  # in each span; a peak between stations is missed by at most 1 part in 9,000
GAP = 1e-7  # stations stand this far to each side of a support or a point load
NEAR = 1e-3  # places this close are one


class Stretch(NamedTuple):
    """A span, an overhang, or a part of one between braces."""

    start: float
    end: float
    free: bool  # it ends at a tip that nothing holds

    @property
    def length(self) -> float:
        return self.end - self.start


class Member:
    def __init__(self, spans: Spans, supports: Supports, system: System) -> None:
        self.system = system
        left, right = (length * (length > NEAR) for length in (spans.overhang_left, spans.overhang_right))
        places = (left + np.cumsum([0, *spans.span])).tolist()
        self.length: float = places[-1] + right
        self.spans = [Stretch(a, b, supports == "cantilever") for a, b in pairwise(places)]
        overhangs = [Stretch(0, left, True), Stretch(places[-1], self.length, True)]
        self.parts = sorted([*self.spans, *(part for part in overhangs if part.length)])
        fixed = {"simple": [], "cantilever": [0.0], "propped": [0.0], "fixed": [0.0, self.length]}[supports]
        self.beam = Beam(self.length, tuple(places[:1] if supports == "cantilever" else places), tuple(fixed))

    def place(self, at: float, key: str) -> float:
        if at > self.length + NEAR:
            raise InputError(f"{key}: lies past the member's end; give at most {LENGTH.show(self.length, self.system)}")
        return next((end for part in self.parts for end in (part.start, part.end) if abs(end - at) <= NEAR), at)

    def to_end(self, at: Array) -> Array:
        return np.minimum(at, self.length - at)

    def where(self, start: float, end: float | None = None) -> str:
        first = LENGTH.show(start, self.system)
        return f"at {first}" if end is None else f"{first.split()[0]} to {LENGTH.show(end, self.system)}"

    def segments(self, braces: Braces, key: str) -> list[Stretch]:
        """Supports are braced. A count divides each span equally, and leaves an overhang alone."""
        if isinstance(braces, str):
            return self.parts
        if isinstance(braces, int):
            braces = tuple(x for span in self.spans for x in np.linspace(span.start, span.end, braces + 2)[1:-1])
        braced = {*self.beam.supports, *(self.place(round(at, 9), key) for at in braces)}
        ends = sorted({0.0, self.length, *braced})
        return [Stretch(a, b, not {a, b} <= braced) for a, b in pairwise(ends) if b - a > NEAR]

    def stations(self, loads: Mapping[str, Sequence[SpanLoad]], segments: Sequence[Stretch]) -> Array:
        breaks = np.array([end for item in [*segments, *(x for ls in loads.values() for x in ls)] for end in item[:2]])
        even = np.concatenate([np.linspace(part.start, part.end, STEPS + 1) for part in self.parts])
        even = even[np.abs(even[:, None] - breaks).min(axis=1) > NEAR]
        stations = np.unique(np.concatenate([even, breaks - GAP, breaks + GAP]))
        return stations[(stations > 0) & (stations < self.length)]

    def by_part(self, loads: Sequence[SpanLoad]) -> list[list[SpanLoad]]:
        found: list[list[SpanLoad]] = [[] for _ in self.parts]
        for load in loads:
            for part, own in zip(self.parts, found, strict=True):
                start, end = max(load.start, part.start), min(load.end, part.end)
                if start < end or (load.is_point and start == end):
                    own.append(SpanLoad(start, end, load.amount))
                    if load.is_point:
                        break
        return found

    def nds_loading(self, loads: Mapping[str, Sequence[SpanLoad]], segments: Sequence[Stretch]) -> nds.Loading:
        """The row of NDS Table 3.3.3. The member's own weight does not change it."""
        shapes = {(round(x.start / self.length, 6), round(x.end / self.length, 6)) for ls in loads.values() for x in ls}
        rows: dict[tuple[float, float], nds.Loading] = {}
        if len(segments) == 1 and not self.beam.fixed:
            rows = {(0, 1): nds.UNIFORM, (0.5, 0.5): nds.MIDSPAN}
        elif len(segments) == len(self.beam.supports) == 1:
            rows = {(0, 1): nds.CANTILEVER_UNIFORM, (1, 1): nds.CANTILEVER_TIP}
        return rows.get(shapes.pop(), nds.ANY_LOADING) if len(shapes) == 1 else nds.ANY_LOADING
