"""Work on flat arrays whose entries each belong to a group: a site, or one of its layouts."""

from collections.abc import Iterator

import numpy as np

from optimizer.kinds import Array

NO_GROUP = -1
GROWTH = 4  # of a site's share of a batch, over the one before


def lowest(groups: Array, values: Array, count: int) -> Array:
    """The minimum of each of `count` groups; infinite for one that is empty."""
    found = np.full(count, np.inf)
    np.minimum.at(found, groups, values)
    return found


def matches(left: Array, right: Array) -> tuple[Array, Array]:
    """The positions of every pair of entries, one from each side, that are in the same group. `right` is sorted."""
    starts = right.searchsorted(left)
    counts = right.searchsorted(left, "right") - starts
    each = np.repeat(np.arange(len(left)), counts)
    earlier = np.cumsum(counts) - counts  # pairs, before an entry's own
    return each, starts[each] + np.arange(len(each)) - earlier[each]


def distinct_pairs(first: Array, second: Array) -> tuple[Array, Array, Array]:
    """The two parts of each distinct pair of positions, and the place of every pair among those."""
    count = second.max(initial=0) + 1
    distinct, places = np.unique(first * count + second, return_inverse=True)
    return distinct // count, distinct % count, places


def cheapest_first(sites: Array, goals: Array, limits: Array, minimum: int, maximum: int) -> Iterator[Array]:
    """Positions in growing batches: the next few of each site that are within its limit.

    The caller may lower `limits` between batches. `minimum` and `maximum` are sizes of a whole batch.
    """
    left = np.lexsort((goals, sites))
    ranks = np.arange(len(left)) - sites[left].searchsorted(sites[left])
    done = each = 0
    while (within := (ranks >= done) & (goals[left] <= limits[sites[left]])).any():
        left, ranks = left[within], ranks[within]
        count = int(np.count_nonzero(ranks == done))  # of sites
        each = max(min(GROWTH * each, maximum // count), min(minimum, maximum) // count, 1)
        done += each
        yield left[ranks < done]
