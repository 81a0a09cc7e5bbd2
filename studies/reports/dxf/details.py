"""A sketch at full size, with lettering that suits its plotting scale and keeps clear of other lettering."""

import cmath
import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

import numpy as np

from optimizer.units import System
from problems.framework.figures import Arrow, Circle, Dimension, Label, Mark, Point, Shape, Sketch
from studies.reports.dxf import layers, lettering
from studies.reports.dxf.notation import Scale, drafted, drawing_units, length_text
from studies.reports.dxf.pieces import LINE_PITCH, Box, Item, Leader, Line, Measure, Piece, Ring, Text

PLOTTED_SIZE = 7.5  # inches of paper that a sketch may take each way, before its lettering
PLOTTED_LENGTH = 13.0  # the same along a sketch that is much wider than it is tall
SLENDER = 4
PIXELS = 8  # of a sketch's offsets, in the height of a capital
NEAR = 15  # pixels; a label that is farther from its point gets a leader
LANDING = 6  # pixels: the level end of a leader
SMALLEST_DIMENSION = 1 / 32  # inches; less would read as zero
MOVES = 40  # places that are tried for a text that is in the way of another


def _extent(mark: Mark) -> Sequence[Point]:
    match mark:
        case Shape():
            return mark.points
        case Circle(center=(x, y)):
            return [(x + side * mark.diameter / 2, y + side * mark.diameter / 2) for side in (-1, 1)]
        case Label():
            return [mark.at, mark.tip or mark.at]
    return [mark.start, mark.end]


def _drawable(sketch: Sketch) -> list[Mark]:
    """A design that cannot be built may have marks with no place."""
    return [mark for mark in sketch.marks if len(_extent(mark)) and np.isfinite(_extent(mark)).all()]


def scale_of(sketch: Sketch, system: System) -> Scale:
    box = Box.around([complex(*point) for mark in _drawable(sketch) for point in _extent(mark)] or [0j])
    across = PLOTTED_LENGTH if box.width > SLENDER * box.height else PLOTTED_SIZE
    return Scale.at_least(system, max(box.width / across, box.height / PLOTTED_SIZE))


def detail(sketch: Sketch, scale: Scale) -> Piece:
    marks, drafter = _drawable(sketch), _Drafter(scale)
    items = [item for mark in marks for item in drafter.outlines(mark)]
    items += drafter.dimensions([mark for mark in marks if isinstance(mark, Dimension)])
    loads = [mark for mark in marks if isinstance(mark, Arrow) or (isinstance(mark, Shape) and mark.style == "load")]
    for label in (mark for mark in marks if isinstance(mark, Label)):
        items += drafter.label(label, layers.LOADS if _names_a_load(label, loads) else layers.TEXT)
    return Piece.of(items)


def _names_a_load(label: Label, loads: Sequence[Arrow | Shape]) -> bool:
    """Whether it stands at the tail of an arrow, or on a load's outline."""
    at = complex(*label.at)
    for load in loads:
        points = [complex(*point) for point in ([load.start] * 2 if isinstance(load, Arrow) else load.points)]
        if any(abs(at - a) + abs(b - at) - abs(b - a) < 1e-6 for a, b in pairwise(points)):
            return True
    return False


def _surface(points: Sequence[complex]) -> Iterator[Sequence[complex]]:
    """The edges of a block of soil, less its sides and bottom, where the sketch merely ends."""
    box = Box.around(points)
    for a, b in pairwise([*points, points[0]]):
        if not (a.imag == b.imag == box.bottom or (a.real == b.real and a.real in (box.left, box.right))):
            yield a, b


class _Drafter:
    def __init__(self, scale: Scale) -> None:
        self.scale, self.letter, self.units = scale, scale.letter, drawing_units(scale.system)
        self.pixel = scale.letter / PIXELS
        self.taken: list[Box] = []

    def point(self, point: Point) -> complex:
        return complex(*point) * self.units

    def outlines(self, mark: Mark) -> Iterator[Item]:
        match mark:
            case Shape(style="soil", closed=True, report_only=False):
                edges = _surface([self.point(point) for point in mark.points])
                yield from (Line(edge, layers.BY_STYLE["soil"]) for edge in edges)
            case Shape(report_only=False):
                points, layer = [self.point(point) for point in mark.points], layers.BY_STYLE[mark.style]
                yield Line(points, layer, mark.closed, mark.width * self.units, self.scale.factor)
            case Circle() if mark.diameter > 0:
                radius, layer = mark.diameter * self.units / 2, layers.BY_STYLE[mark.style]
                is_dot = mark.style == "bar" and radius < self.letter  # a larger one is a hoop
                yield Ring(self.point(mark.center), radius, layer, is_dot, self.scale.factor)
            case Arrow() if mark.start != mark.end:
                yield Leader([self.point(mark.end), self.point(mark.start)], layers.LOADS, self.scale)

    def _first_clear(self, choices: Iterable[Text]) -> Text:
        for text in choices:
            box = Box.around(text.points)
            if not any(box.overlaps(other) for other in self.taken):
                break
        self.taken.append(box)
        return text

    def dimensions(self, marks: Sequence[Dimension]) -> list[Measure]:
        """The longest go first, so that it is a short one whose text moves aside."""
        marks = sorted(marks, key=lambda mark: -math.dist(mark.start, mark.end))
        measures = [self._dimension(mark) for mark in marks if math.dist(mark.start, mark.end) >= SMALLEST_DIMENSION]
        lines = [(each.start + each.shift, each.end + each.shift) for each in measures]
        self.taken += [box for box in map(Box.around, lines) if min(box.width, box.height) < self.pixel]
        return measures

    def _dimension(self, mark: Dimension) -> Measure:
        start, end = self.point(mark.start), self.point(mark.end)
        length, along = abs(end - start), (end - start) / abs(end - start)
        shift = along * 1j * mark.offset * self.pixel
        reading = along if along.real > 1e-9 or (along.real > -1e-9 and along.imag > 0) else -along
        size = length_text(length / self.units, self.scale.system)
        label = drafted(mark.label, self.scale.system)
        words = f"{label} {size}".strip()
        room = (lettering.width(words) + 1) * self.letter
        middle = (start + end) / 2 + shift + reading * 1j * self.letter
        aside = along * (length + room) / 2
        slides = [0j, aside, -aside] if room <= length else [aside, -aside]
        outward = along * 1j * math.copysign(LINE_PITCH * self.letter, mark.offset)
        places = (middle + slide + step * outward for step in range(MOVES) for slide in slides)
        text = self._first_clear(
            Text(at, words, self.letter, layers.DIMENSIONS, 0, cmath.phase(reading)) for at in places
        )
        return Measure(start, end, shift, label, text, self.scale)

    def label(self, label: Label, layer: layers.Layer) -> Iterator[Item]:
        side = int(np.sign(label.dx))
        tip, words = self.point(label.tip or label.at), drafted(label.text, self.scale.system)
        wanted = self.point(label.at) + complex(label.dx, label.dy) * self.pixel
        if abs(wanted - tip) > NEAR * self.pixel:
            wanted += side * LANDING * self.pixel
        steps = sorted(range(-MOVES, MOVES), key=lambda step: abs(step - 0.1))
        places = (wanted + side * self.letter / 2 + 1j * step * self.letter / 2 for step in steps)
        text = self._first_clear(Text(at, words, self.letter, layer, side) for at in places)
        yield text
        end = text.at - side * self.letter / 2
        if abs(end - tip) <= NEAR * self.pixel and not label.tip:
            return
        if side:
            yield Leader([tip, end - side * LANDING * self.pixel, end], layer, self.scale)
        else:
            yield Leader([tip, end - 1j * math.copysign(self.letter, (end - tip).imag)], layer, self.scale)
