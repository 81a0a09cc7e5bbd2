"""One search for the optima of many sites, in the relaxation of sites.py."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from optimizer.model.check import PASSING
from optimizer.model.model import Found, Objective, score
from problems.structures.solar_mount.branch_and_bound.caps import Caps
from problems.structures.solar_mount.branch_and_bound.prices import WIDEST_SPREAD, Spread
from problems.structures.solar_mount.branch_and_bound.proof import Best
from problems.structures.solar_mount.branch_and_bound.search import MAX_CHECKED, break_tie, optimum
from problems.structures.solar_mount.branch_and_bound.sites import MountAtSites, likely_combinations
from problems.structures.solar_mount.branch_and_bound.sizes import Sizes, sizes_of
from problems.structures.solar_mount.branch_and_bound.supports import TooManyCandidates
from problems.structures.solar_mount.mount import Mount

MIN_SITES = 3  # Fewer are quicker to search one by one.
LARGEST_TABLE = 2_500_000  # cells, which bounds the memory of one search
MAX_FORCES = 10_000  # in a beam under one layout. Past this, a search is busy enough with one site.
SECTION_CELLS = 8  # what a section counts as, for the several tables that it has a place in


def search_together(mounts: Sequence[Mount], objective: Objective) -> list[Found | None]:
    """See `Problem.search_together`."""
    found: dict[int, Found | None] = {}
    tables = sizes_of(mounts[0], objective)
    if tables and Spread.of(mounts[0].case.prices).ratio <= WIDEST_SPREAD:
        for group in _groups(mounts, tables):
            found |= dict(zip(group, _search([mounts[number] for number in group], tables, objective), strict=True))
    return [found.get(number) for number in range(len(mounts))]


def _groups(mounts: Sequence[Mount], tables: list[Sizes]) -> Iterator[list[int]]:
    """The numbers of mounts that can share a search. Snow adds combinations, and can raise the array."""
    alike: dict[object, list[int]] = {}
    for number, mount in enumerate(mounts):
        alike.setdefault((mount.statics.height, *mount.statics.rail_loads.names), []).append(number)
    for numbers in alike.values():
        if _beam_forces(mounts[numbers[0]]) > MAX_FORCES:
            continue
        searches = math.ceil(len(numbers) * _cells(mounts[numbers[0]], tables) / LARGEST_TABLE)
        yield from (part.tolist() for part in np.array_split(numbers, searches) if len(part) >= MIN_SITES)


def _beam_forces(mount: Mount) -> int:
    return len(mount.statics.loads.names) * int(mount.layouts.beam.moment.shape[1])


def _cells(mount: Mount, tables: list[Sizes]) -> int:
    """One site's share of the largest table: that of the beams' forces, the sections or the foundations."""
    sections = SECTION_CELLS * max(len(member.options) for member in mount.members)
    foundations = 0
    for sizes in tables:
        poles = len(mount.pole.options) if mount.footings[sizes.kind].foundation.pole_is_in_soil else 1
        foundations += poles * len(sizes.bare_floors)
    return len(mount.layouts) * max(_beam_forces(mount), sections, foundations)


def _search(mounts: Sequence[Mount], tables: list[Sizes], objective: Objective) -> list[Found | None]:
    relaxed = MountAtSites(mounts, likely_combinations(mounts))
    try:
        tied, checked, _ = optimum(relaxed, tables, objective, Caps.even(PASSING, relaxed.waived), MAX_CHECKED)
    except TooManyCandidates:
        return [None] * len(mounts)
    by_site: list[list[Best]] = [[] for _ in mounts]
    for best in tied:
        by_site[best.site].append(best._replace(candidate=best.candidate[:-1]))
    found: list[Found | None] = []
    for mount, own, count in zip(mounts, _under_every_combination(mounts, by_site), checked.tolist(), strict=True):
        winner = break_tie(mount, objective, own).candidate if own else None
        found.append(None if winner is None else Found(winner, winner[None], count, sampled=True))
    return found


def _under_every_combination(mounts: Sequence[Mount], by_site: list[list[Best]]) -> list[list[Best]]:
    """A tie turns on the utilization, so where several mounts tie, find their true one and drop those that fail."""
    sites = [site for site, own in enumerate(by_site) if len(own) > 1]
    if not sites:
        return by_site
    tied = [best for site in sites for best in by_site[site]]
    candidates = np.array([[*best.candidate, sites.index(best.site)] for best in tied])
    scores = score(MountAtSites([mounts[site] for site in sites]), candidates)
    checked = [own if len(own) == 1 else [] for own in by_site]
    for n in np.flatnonzero(scores.passes).tolist():
        checked[tied[n].site].append(tied[n]._replace(utilization=scores.utilization[n]))
    return checked
