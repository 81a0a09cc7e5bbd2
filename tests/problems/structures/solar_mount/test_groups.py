import numpy as np

from problems.structures.solar_mount.branch_and_bound.groups import cheapest_first, lowest, matches


def test_the_lowest_of_each_group():
    assert lowest(np.array([2, 0, 2]), np.array([5.0, 7.0, 3.0]), 3).tolist() == [7, np.inf, 3]


def test_matches_are_all_the_pairs_of_one_group():
    left, right = np.array([3, -1, 1, 3]), np.array([0, 1, 3, 3])
    pairs = [(i, j) for i, a in enumerate(left) for j, b in enumerate(right) if a == b]
    assert [*zip(*matches(left, right), strict=True)] == pairs


def test_batches_give_all_that_stays_within_a_limit_and_the_cheapest_first():
    rng = np.random.default_rng(0)
    sites, goals, limits = rng.integers(3, size=200), rng.random(200), np.array([0.9, -np.inf, 1])
    given = []
    for batch in cheapest_first(sites, goals, limits, 4, 20):
        assert len(batch) <= 20
        given += batch.tolist()
        limits[2] = 0.5
    assert sorted(given) == np.flatnonzero(goals <= limits[sites]).tolist()
    assert all(np.all(np.diff(goals[given][sites[given] == site]) > 0) for site in (0, 2))
