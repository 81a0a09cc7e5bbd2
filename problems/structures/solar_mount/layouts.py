"""Where the arms stand, and the influence lines of the rails and the beams. None of this depends on the site.

A beam is spliced with a pin over each inner arm, so the whole frame is determinate.
"""

import itertools
import math
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from optimizer.errors import InputError
from optimizer.kinds import Array
from optimizer.model.space import Numbers
from optimizer.units import FOOT, INCH, LENGTH, RATIO
from problems.mechanics.beams import Beam, SpanLoad
from problems.structures.solar_mount.case import MAX_POLES
from problems.structures.solar_mount.pressures import rail_places

MAX_LAYOUTS = 400
LONGEST_USUAL_SPAN = 24 * FOOT
_BESIDE = 1e-6 * INCH


class Lines(NamedTuple):
    """The effects of unit loads, by [load, place, layout]. Each is signed so that an even load makes it positive."""

    moment: Array
    shear: Array
    bending: Array  # deflection times EI


def _positive(lines: Array, even: slice = slice(None)) -> Array:
    """Influence lines, signed to be positive under an even load. `even` picks the loads that make up an even one."""
    return lines * np.where(lines[even].sum(axis=0) < 0, -1, 1)


def _padded(parts: list[Array]) -> Array:
    """Stacks [load, place] arrays. The shorter ones repeat their last place."""
    maximum = max(part.shape[1] for part in parts)
    return np.stack([np.pad(part, ((0, 0), (0, maximum - part.shape[1])), "edge") for part in parts], axis=-1)


def _respond(beam: Beam, loads: list[list[SpanLoad]], peaks: Array, parts: int) -> tuple[Array, ...]:
    """Moments at `peaks`, shears beside the supports, deflections at the tips and within the span, and reactions."""
    left, right = beam.supports
    free = [(support, tip) for support, tip in ((left, 0.0), (right, beam.length)) if abs(support - tip) > 2 * _BESIDE]
    beside = [
        left + _BESIDE,
        right - _BESIDE,
        *(support + math.copysign(_BESIDE, tip - support) for support, tip in free),
    ]
    places = [*np.linspace(left, right, parts + 1)[1:-1], *(tip for _, tip in free)]
    bent = [*peaks, *(support for support, _ in free)] or [left]
    found, first, second = beam.solve(loads, np.array([*bent, *beside, *places])), len(bent), len(bent) + len(beside)
    return found.moment[:, :first], found.shear[:, first:second], found.bending[:, second:], found.reactions


@lru_cache(maxsize=64)
def rail_lines(length: float, span: float) -> Lines:
    """A rail's effects for a unit line load on the lower half, on the upper, and on both overhangs."""
    supports = (length - span) / 2, (length + span) / 2
    halves = [[SpanLoad(0, length / 2, 1)], [SpanLoad(length / 2, length, 1)]]
    overhangs = [SpanLoad(start, end, 1) for start, end in ((0, supports[0]), (supports[1], length)) if end > start]
    effects = _respond(Beam(length, supports), [*halves, overhangs], np.linspace(*supports, 13)[1:-1], 6)[:3]
    return Lines(*(_positive(effect, slice(2))[..., None] for effect in effects))


@lru_cache(maxsize=2048)
def _beam(width: float, columns: int, arms: int, spacing: float) -> tuple[Array, ...]:
    """A beam's `Lines` for a unit force at each rail, then the arms' reactions."""
    rails = rail_places(width, columns) + width / 2
    at = np.clip(width / 2 + spacing * (np.arange(arms) - (arms - 1) / 2), 0, width)
    owner = np.clip(np.searchsorted(at, rails) - 1, 0, arms - 2)
    reactions, pieces = np.zeros((len(rails), arms)), []
    for piece, (left, right) in enumerate(itertools.pairwise(at)):
        start, end = left if piece else 0.0, right if piece < arms - 2 else width
        own = owner == piece
        loads = [
            [],
            *([SpanLoad(x, x, 1.0)] for x in rails[own] - start),
        ]  # the first stands for the other pieces' rails
        peaks = rails[(rails > left) & (rails < right)] - start
        responses = _respond(Beam(end - start, (left - start, right - start)), loads, peaks, 4)
        *effects, held = (response[np.cumsum(own) * own] for response in responses)
        reactions[:, piece : piece + 2] += held
        pieces.append(effects)
    return *(_positive(np.hstack(effect)) for effect in zip(*pieces, strict=True)), reactions


@dataclass(frozen=True, eq=False)
class Layouts:
    """The pairs of a number of poles and a spacing that fit under the array.

    With several sites, each has all of them in turn. `numbers` and the influence lines are then those of the first.
    """

    site: Array
    places: Array  # by layout: its positions in the two variables
    numbers: Array  # by those positions: the layout, or -1
    poles: Array
    spacing: Array
    arms: Array
    single: Array
    reach: Array  # the span, or twice the overhang if that is more
    beam: Lines
    reactions: Array  # by [rail, arm, layout]
    shares: Array  # of an even load, by [arm, layout]

    def __len__(self) -> int:
        return len(self.poles)

    @property
    def per_site(self) -> int:
        return int(self.reactions.shape[-1])

    def at_sites(self, count: int) -> "Layouts":
        site, own = np.divmod(np.arange(count * len(self)), len(self))
        repeated = {
            name: getattr(self, name)[own] for name in ("places", "poles", "spacing", "arms", "single", "reach")
        }
        return replace(self, site=site, shares=self.shares[:, own], **repeated)

    @cached_property
    def arm_share(self) -> Array:
        """The largest of `shares` in magnitude: long overhangs can lift an inner arm."""
        return np.abs(self.shares).max(axis=0)

    @cached_property
    def pole_share(self) -> Array:
        return np.where(self.single, 1.0, self.arm_share)


@lru_cache(maxsize=64)
def layouts(width: float, columns: int, counts: tuple[int, ...], spacings: tuple[float, ...]) -> Layouts:
    under = [
        (row, column, n, s)
        for (row, n), (column, s) in itertools.product(enumerate(counts), enumerate(spacings))
        if s >= FOOT * (1 - 1e-9) and max(n - 1, 1) * s <= width * (1 + 1e-9)
    ]
    if len(under) > MAX_LAYOUTS:
        raise InputError(
            f"design.pole_spacing: with design.poles it makes {len(under):,} layouts, past the limit of {MAX_LAYOUTS};"
            " use a larger step, or fewer numbers of poles"
        )
    if not under:
        raise InputError(
            "design.pole_spacing: the poles do not fit under the array; give fewer poles, or a spacing from 1 ft"
            " (0.305 m) to the array's width over the number of spans"
        )
    row, column, poles, spacing = map(np.array, zip(*under, strict=True))
    numbers = np.full((len(counts), len(spacings)), -1)
    numbers[row, column] = np.arange(len(under))
    solved = (_beam(width, columns, max(n, 2), s) for *_, n, s in under)
    *lines, reactions = (_padded([*effect]) for effect in zip(*solved, strict=True))
    arms = np.maximum(poles, 2)
    geometry = poles, spacing, arms, poles == 1, np.maximum(spacing, width - (arms - 1) * spacing)
    places = np.column_stack([row, column])
    return Layouts(0 * row, places, numbers, *geometry, Lines(*lines), reactions, reactions.mean(axis=0))


def usual_counts(width: float, minimum: int = 1) -> Numbers:
    """Default counts of poles: up to a pole for every 9 ft."""
    return Numbers(np.arange(float(minimum), min(max(math.ceil(width / (9 * FOOT)), 2), MAX_POLES) + 1), RATIO)


@lru_cache(maxsize=64)
def usual_spacings(width: float, counts: tuple[int, ...]) -> Numbers:
    """Default spacings, which leave overhangs of about 0.35 and 0.5 of the spacing. One or two poles get more."""
    wanted = [0.3 * width, 0.65 * width] + [
        width / (max(n, 2) - 1 + 2 * overhang) for n in counts for overhang in (0.35, 0.5)
    ]
    step = 6 * INCH if width < 60 * FOOT else FOOT
    return Numbers.of([np.clip(round(each / step + 1e-9) * step, FOOT, LONGEST_USUAL_SPAN) for each in wanted], LENGTH)
