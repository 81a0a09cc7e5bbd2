"""The optimum, the front and the nearest miss. Each is the best mount under some caps on its ratios."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from optimizer.kinds import Array
from optimizer.model.check import PASSING
from optimizer.model.model import Found, Objective, snap
from optimizer.model.space import Design
from problems.structures.solar_mount.branch_and_bound.caps import MARGIN, Caps
from problems.structures.solar_mount.branch_and_bound.frames import Frames
from problems.structures.solar_mount.branch_and_bound.gusts import Gusts
from problems.structures.solar_mount.branch_and_bound.prices import WIDEST_SPREAD, Spread
from problems.structures.solar_mount.branch_and_bound.proof import Best, Proof
from problems.structures.solar_mount.branch_and_bound.sizes import Sizes, sizes_of
from problems.structures.solar_mount.branch_and_bound.supports import Budget, Supports, TooManyCandidates
from problems.structures.solar_mount.check_ids import PARTS
from problems.structures.solar_mount.mount import Mount

FRONT_STEP = 0.02  # in utilization, between points of the front
FRONT_END = 0.3
MAX_CHECKED = 100_000  # for the optimum; past this the general search takes over
MAX_CHECKED_ASIDE = 5000  # for a point of the front, or a near miss
MISS_CAPS = (1.02, 1.05, 1.1, 1.2, 1.35, 1.5, 2, 3, 5, 10, 100, 1e4)


class Optimum(NamedTuple):
    tied: list[Best]  # for the lowest goal at their site
    checked: Array  # by site
    at_fault: str  # the part that stops every mount, if none passes


def break_tie(mount: Mount, objective: Objective, tied: list[Best]) -> Best:
    """Ties go to the cheaper design, then the lower utilization, then the name."""
    candidates, cost = np.array([best.candidate for best in tied]), np.zeros(len(tied))
    if objective != "cost" and len(tied) > 1:
        lines = mount.quantities(Design.of(mount.variables, candidates))
        cost = snap(sum(line.amount * line.price for line in lines))
    return tied[np.lexsort((*candidates.T[::-1], snap([best.utilization for best in tied]), cost))[0]]


def _is_large(mount: Mount) -> bool:
    return math.prod(map(len, mount.variables.values())) > mount.exact_budget


def optimum(
    mount: Mount, tables: list[Sizes], objective: Objective, caps: Caps, maximum: int, light_only: bool = False
) -> Optimum:
    """Branches on the gust-effect factor and the kind of foundation. The best mount so far is each proof's ceiling.

    `light_only` skips a kind that seems to fail under the cheapest frames, and so gives up the proof.
    """
    budget = Budget(maximum, len(mount.sites))
    rigid = Frames(mount, objective, caps, mount.statics.gust)
    if at_fault := rigid.stuck_at or rigid.fault_in_all():
        return Optimum([], budget.checked, at_fault)
    gusts = Gusts(rigid, tables)
    found = list[Best]()
    at_fault = "pole"
    ceilings = np.full(len(mount.sites), np.inf)
    branch = gusts.first()
    while branch:
        gust, poles = branch
        frames = rigid if gust == rigid.statics.gust else Frames(mount, objective, caps, gust, poles)
        if not frames.stuck_at and poles[frames.at].any():
            at_fault = "foundation"
            kinds = [Supports(frames, table, poles[frames.at], budget) for table in tables]
            for supports, sites in _by_promise(kinds):
                sites = sites & (supports.guess < np.inf) if light_only else sites
                for best in Proof(supports).run(np.where(sites, ceilings, -np.inf)):
                    found.append(best)
                    ceilings[best.site] = min(ceilings[best.site], best.goal)
        branch = gusts.after(gust, ceilings)
    return Optimum([best for best in found if best.goal <= ceilings[best.site] * MARGIN], budget.checked, at_fault)


def _by_promise(kinds: list[Supports]) -> Iterator[tuple[Supports, Array]]:
    """Each kind with the sites at which it has the lowest guess, then with those where it is second, and so on."""
    for ranked in np.argsort([supports.guess for supports in kinds], axis=0, kind="stable"):
        for kind in np.unique(ranked).tolist():
            yield kinds[kind], ranked == kind


def _attempt(
    mount: Mount, tables: list[Sizes], objective: Objective, caps: Caps, light_only: bool = False
) -> tuple[Best | None, str]:
    """The best mount that a short search finds, or else the part at fault."""
    try:
        tied, _, at_fault = optimum(mount, tables, objective, caps, MAX_CHECKED_ASIDE, light_only)
    except TooManyCandidates:
        return None, "foundation"
    return break_tie(mount, objective, tied) if tied else None, at_fault


def _near_miss(mount: Mount, tables: list[Sizes], objective: Objective, at_fault: str) -> tuple[Array, bool]:
    """Raises the cap of the part at fault, and of no other, until a mount gets through. Says if one did.

    Over wide ranges the very nearest miss uses its frame as ballast, which is slow to find and of no help to the user.
    """
    ratios = dict.fromkeys(PARTS, PASSING)
    while higher := [cap for cap in MISS_CAPS if cap > ratios[at_fault]]:
        ratios[at_fault] = higher[0]
        near, at_fault = _attempt(mount, tables, objective, Caps(ratios, mount.waived), _is_large(mount))
        if near:
            return near.candidate, True
    # A detailing rule is at fault. The general search improves this start.
    middles = {name: len(variable) // 2 for name, variable in mount.variables.items()}
    return mount.candidates(middles | mount.layout_positions(0))[0], False


def _front(mount: Mount, tables: list[Sizes], objective: Objective, best: Best) -> list[Best]:
    points = [best]
    while points[-1].utilization > FRONT_END:
        caps = Caps.even(points[-1].utilization - FRONT_STEP, mount.waived)
        if not (point := _attempt(mount, tables, objective, caps)[0]):
            break
        points.append(point)
    return points


def search(mount: Mount, objective: Objective, front: bool) -> Found | None:
    """Find the optimum by branch and bound. None if the optimum cannot be proven in good time."""
    if (tables := sizes_of(mount, objective)) is None:
        return None
    spread = Spread.of(mount.case.prices)
    # Such prices are almost surely a slip, and the general search or a front would take minutes over them.
    is_slip = spread.ratio > WIDEST_SPREAD and _is_large(mount)
    maximum = MAX_CHECKED_ASIDE if is_slip else MAX_CHECKED
    try:
        tied, (checked,), at_fault = optimum(mount, tables, objective, Caps.even(PASSING, mount.waived), maximum)
    except TooManyCandidates:
        if is_slip and not spread.is_usual:
            raise spread.refusal() from None
        return None
    if not tied:
        miss, is_nearest = _near_miss(mount, tables, objective, at_fault)
        return Found(miss, miss[None][:0], int(checked), is_nearest)
    best = break_tie(mount, objective, tied)
    points = _front(mount, tables, objective, best) if front and not is_slip else [best]
    return Found(best.candidate, np.array([point.candidate for point in points]), int(checked), sampled=True)
