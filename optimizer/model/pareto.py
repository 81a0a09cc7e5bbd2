"""Fronts of an objective against utilization. Less is better in both."""

import numpy as np

from optimizer.kinds import Array


def non_dominated(objective: Array, utilization: Array, *tie_breakers: Array) -> Array:
    """The positions of the front, by rising objective. Of equal points, the first by `tie_breakers` stays."""
    order = np.lexsort((*reversed(tie_breakers), utilization, objective))
    lowest_before = np.minimum.accumulate(np.concatenate([[np.inf], utilization[order]]))[:-1]
    return order[utilization[order] < lowest_before]


def dominated(objective: Array, utilization: Array, front_objective: Array, front_utilization: Array) -> Array:
    """Where a point of the front is no worse in either way and better in one."""
    levels = np.concatenate([[np.inf], front_utilization])
    cheaper = levels[np.searchsorted(front_objective, objective, "left")]
    no_costlier = levels[np.searchsorted(front_objective, objective, "right")]
    return (cheaper <= utilization) | (no_costlier < utilization)


def hypervolume(objective: Array, utilization: Array, reference: tuple[float, float]) -> float:
    """The area that the points dominate, up to the reference point."""
    front = non_dominated(objective, utilization)
    edges = np.minimum(np.append(objective[front], reference[0]), reference[0])
    return float(np.diff(edges) @ np.maximum(reference[1] - utilization[front], 0))
