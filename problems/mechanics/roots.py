"""Roots of many functions at once."""

from collections.abc import Callable

import numpy as np

from optimizer.kinds import Array
from optimizer.worksheet.steps import unrecorded


def first_crossing(function: Callable[[Array], Array], stations: Array, values: Array) -> Array:
    """Where each function first falls to zero; NaN where it never does.

    `values` holds the functions at the rising `stations`, on its first axis.
    """
    crossed = values <= 0
    after = crossed.argmax(axis=0)
    root = falling_root(function, stations[np.maximum(after - 1, 0)], stations[after])
    return np.where(crossed.any(axis=0), root, np.nan)


def falling_root(function: Callable[[Array], Array], low: Array, high: Array, rounds: int = 4) -> Array:
    """The first root in brackets with `function(low) > 0 >= function(high)`.

    Each round keeps one of 16 parts, and a secant ends it. The count is fixed so that no result depends on its batch.
    """
    shares = np.linspace(0, 1, 17).reshape(-1, *[1] * np.ndim(low))
    with unrecorded(), np.errstate(all="ignore"):
        for _ in range(rounds):
            trials = low + (high - low) * shares
            values = function(trials)
            crossed = values[1:] <= 0
            before = np.where(crossed.any(axis=0), crossed.argmax(axis=0), 15)[None]
            low, high = (np.take_along_axis(trials, before + k, 0)[0] for k in (0, 1))
        above, below = (np.take_along_axis(values, before + k, 0)[0] for k in (0, 1))
        return low + (high - low) * np.clip(np.where(above > below, above / (above - below), 0), 0, 1)
