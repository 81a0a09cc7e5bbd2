"""A member's spans, braces and loads, and the stations at which it is analyzed."""

import math
from collections.abc import Sequence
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
ALONG_THE_SLOPE = ("D", "E")


class Stretch(NamedTuple):
    """A span, an overhang, or a part of one between braces."""

    start: float
    end: float
    free: bool  # it ends at a tip that nothing holds

    @property
    def length(self) -> float:
        return self.end - self.start


class Member:
    """Places run along the member from its left end, which is the low one. A case gives them in plan."""

    def __init__(self, spans: Spans, supports: Supports, system: System) -> None:
        self.system, self.slope = system, spans.slope
        self.cosine = math.cos(spans.slope)
        left, right = (run / self.cosine if run > NEAR else 0.0 for run in (spans.overhang_left, spans.overhang_right))
        places = (left + np.cumsum([0, *spans.span]) / self.cosine).tolist()
        self.length: float = places[-1] + right
        self.spans = [Stretch(a, b, supports == "cantilever") for a, b in pairwise(places)]
        overhangs = [Stretch(0, left, True), Stretch(places[-1], self.length, True)]
        self.parts = sorted([*self.spans, *(part for part in overhangs if part.length)])
        fixed = {"simple": [], "cantilever": [0.0], "propped": [0.0], "fixed": [0.0, self.length]}[supports]
        self.beam = Beam(self.length, tuple(places[:1] if supports == "cantilever" else places), tuple(fixed))

    def place(self, in_plan: float, key: str) -> float:
        at = in_plan / self.cosine
        if at > self.length + NEAR:
            end = LENGTH.show(self.in_plan(self.length), self.system)
            raise InputError(f"{key}: lies past the member's end; give at most {end}")
        return next((end for part in self.parts for end in (part.start, part.end) if abs(end - at) <= NEAR), at)

    def in_plan(self, at: Array) -> Array:
        return at * self.cosine

    def normal_share(self, kind: str, is_point: bool = False) -> float:
        """The part of a stated load that bends the member, for each length along it if the load is spread.

        Wind is normal to the member, and the rest are vertical. Live load and snow are stated on the plan.
        """
        if kind == "W":
            return 1.0
        return self.cosine if is_point or kind in ALONG_THE_SLOPE else self.cosine**2

    def vertical_share(self, kind: str) -> float:
        """The vertical force that goes with a unit force normal to the member. Only wind gives a horizontal one."""
        return self.cosine if kind == "W" else 1 / self.cosine

    def to_end(self, at: Array) -> Array:
        return np.minimum(at, self.length - at)

    def where(self, start: float, end: float | None = None) -> str:
        first = LENGTH.show(self.in_plan(start), self.system)
        return f"at {first}" if end is None else f"{first.split()[0]} to {LENGTH.show(self.in_plan(end), self.system)}"

    def segments(self, braces: Braces, key: str) -> list[Stretch]:
        """Supports are braced. A count divides each span equally, and leaves an overhang alone."""
        if isinstance(braces, str):
            return self.parts
        if isinstance(braces, int):
            places = (np.linspace(span.start, span.end, braces + 2)[1:-1] for span in self.spans)
            braces = tuple(self.in_plan(at) for own in places for at in own)
        braced = {*self.beam.supports, *(self.place(round(at, 9), key) for at in braces)}
        ends = sorted({0.0, self.length, *braced})
        return [Stretch(a, b, not {a, b} <= braced) for a, b in pairwise(ends) if b - a > NEAR]

    def stations(self, loads: Sequence[SpanLoad], segments: Sequence[Stretch]) -> Array:
        breaks = np.unique([end for item in [*segments, *loads] for end in item[:2]])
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
                    own.append(load.cut(start, end))
                    if load.is_point:
                        break
        return found

    def nds_loading(self, loads: Sequence[SpanLoad], segments: Sequence[Stretch]) -> nds.Loading:
        """The row of NDS Table 3.3.3. The member's own weight does not change it."""
        if any(load.gradient or load.couple for load in loads):
            return nds.ANY_LOADING
        shapes = {(round(load.start / self.length, 6), round(load.end / self.length, 6)) for load in loads}
        rows: dict[tuple[float, float], nds.Loading] = {}
        if len(segments) == 1 and not self.beam.fixed:
            rows = {(0, 1): nds.UNIFORM, (0.5, 0.5): nds.MIDSPAN}
        elif len(segments) == len(self.beam.supports) == 1:
            rows = {(0, 1): nds.CANTILEVER_UNIFORM, (1, 1): nds.CANTILEVER_TIP}
        return rows.get(shapes.pop(), nds.ANY_LOADING) if len(shapes) == 1 else nds.ANY_LOADING
