"""What is drawn, with the room that it takes, and ways to set pieces side by side. Points are complex numbers."""

import cmath
import math
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from studies.reports.dxf import lettering
from studies.reports.dxf.layers import Layer
from studies.reports.dxf.notation import Scale

LINE_PITCH = 1.7  # in heights of a capital
HALF_LINE = 0.75  # from the middle of a line of text to past its descenders


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def around(cls, points: Iterable[complex]) -> "Box":
        xs, ys = zip(*((point.real, point.imag) for point in points), strict=True)
        return cls(min(xs), min(ys), max(xs), max(ys))

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def corners(self) -> list[complex]:
        left, bottom, right, top = self
        return [complex(left, bottom), complex(right, bottom), complex(right, top), complex(left, top)]

    def grown(self, margin: float) -> "Box":
        return Box(self.left - margin, self.bottom - margin, self.right + margin, self.top + margin)

    def overlaps(self, other: "Box") -> bool:
        return (
            self.left < other.right and other.left < self.right and self.bottom < other.top and other.bottom < self.top
        )


class Line(NamedTuple):
    points: Sequence[complex]
    layer: Layer
    closed: bool = False
    width: float = 0.0
    dash: float = 1.0  # the scale of its line type


class Ring(NamedTuple):
    center: complex
    radius: float
    layer: Layer
    filled: bool = False
    dash: float = 1.0

    @property
    def points(self) -> Sequence[complex]:
        return [self.center + side * self.radius * (1 + 1j) for side in (-1, 1)]


class Text(NamedTuple):
    """One line, with its middle at the height of `at`."""

    at: complex
    text: str
    height: float
    layer: Layer
    side: int = 1  # 1 runs to the right of `at`, -1 to the left, and 0 is centered
    angle: float = 0.0

    @property
    def points(self) -> Sequence[complex]:
        half = lettering.width(self.text) / 2
        outline = Box((self.side - 1) * half, -HALF_LINE, (self.side + 1) * half, HALF_LINE)
        return [self.at + corner * cmath.rect(self.height, self.angle) for corner in outline.corners]


class Leader(NamedTuple):
    points: Sequence[complex]  # from the arrowhead
    layer: Layer
    scale: Scale


class Measure(NamedTuple):
    """A dimension, whose line lies `shift` from the two points. Its text is `label` and then the distance."""

    start: complex
    end: complex
    shift: complex
    label: str
    text: Text
    scale: Scale

    @property
    def points(self) -> Sequence[complex]:
        return [self.start, self.end, self.start + self.shift, self.end + self.shift, *self.text.points]


Item = Line | Ring | Text | Leader | Measure


class Piece(NamedTuple):
    """Items and smaller pieces, each of those with the shift that puts it in place."""

    box: Box
    items: Sequence[Item] = ()
    parts: Sequence[tuple[complex, "Piece"]] = ()

    @classmethod
    def of(cls, items: Sequence[Item]) -> "Piece":
        return cls(Box.around([point for item in items for point in item.points] or [0j]), items)

    def placed(self, shift: complex = 0j) -> Iterator[tuple[complex, Item]]:
        yield from ((shift, item) for item in self.items)
        for own, part in self.parts:
            yield from part.placed(shift + own)


def _joined(pieces: Sequence[Piece], top_lefts: Sequence[complex]) -> Piece:
    parts = [(at - complex(piece.box.left, piece.box.top), piece) for at, piece in zip(top_lefts, pieces, strict=True)]
    corners = [shift + corner for shift, piece in parts for corner in piece.box.corners]
    return Piece(Box.around(corners or [0j]), parts=parts)


def row(pieces: Sequence[Piece], gap: float) -> Piece:
    """Left to right, with their tops level."""
    return _joined(pieces, [sum(piece.box.width + gap for piece in pieces[:i]) for i in range(len(pieces))])


def stack(pieces: Sequence[Piece], gap: float) -> Piece:
    """Top to bottom, flush left."""
    return _joined(pieces, [-1j * sum(piece.box.height + gap for piece in pieces[:i]) for i in range(len(pieces))])


def shelves(pieces: Sequence[Piece], gap: float, aspect: float, minimum_width: float = 0.0) -> Piece:
    """Rows in reading order, about `aspect` times as wide as tall in all. Short pieces stack beside tall ones."""
    area = sum((piece.box.width + gap) * (piece.box.height + gap) for piece in pieces)
    limit = max(math.sqrt(aspect * area), minimum_width)
    rows: list[list[Piece]] = []
    for piece in pieces:
        last = rows[-1] if rows else []
        if last and last[-1].box.height + gap + piece.box.height <= max(each.box.height for each in last):
            last[-1] = stack([last[-1], piece], gap)
        elif last and sum(each.box.width + gap for each in last) + piece.box.width / 2 <= limit:
            last.append(piece)
        else:
            rows.append([piece])
    return stack([row(each, gap) for each in rows], gap)


def framed(piece: Piece, margin: float, layer: Layer) -> Piece:
    frame = piece.box.grown(margin)
    return Piece(frame, [Line(frame.corners, layer, closed=True)], [(0j, piece)])


def paragraphs(texts: Iterable[str], height: float, layer: Layer, characters: int) -> Piece:
    lines = [line for text in texts for line in lettering.wrapped(text, characters)]
    return Piece.of([Text(-1j * LINE_PITCH * height * i, line, height, layer) for i, line in enumerate(lines)])
