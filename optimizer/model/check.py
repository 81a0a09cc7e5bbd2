"""A constraint, for one design or a million."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import reduce
from typing import Literal

import numpy as np

from optimizer.kinds import Array
from optimizer.units import RATIO, Unit

Kind = Literal["strength", "stability", "service", "detailing"]

# The margin is for the last bits of a float, as when a spacing of 457.2 mm meets a limit of 18 in.
PASSING = 1 + 1e-9


@dataclass(frozen=True)
class Check:
    """Passes where `demand` is at most `capacity`. Both are numbers or arrays over candidates.

    A NaN, or a capacity of zero or less, fails. A `detailing` check must pass but stays out of the utilization.
    """

    id: str
    demand: Array
    capacity: Array
    unit: Unit | str = RATIO  # text is printed as it is, with no conversion
    clause: str = ""
    kind: Kind = "strength"
    combination: str | Sequence[str] = ""  # several: one for each entry of the leading axis (see `Design.stack`)
    reason: str = ""  # why the demand or the capacity may be missing
    applies: Array = True  # where False, the check passes and is not listed

    def ratios(self) -> Array:
        """Demand over capacity for each combination and candidate; infinite where it cannot be formed."""
        return _settled(self._quotients(self.demand, self.applies))

    def governing(self) -> tuple[int, float, int]:
        """For one design: the combination with the highest ratio, that ratio, and how many there are.

        The ratio is negative if the check applies to none.
        """
        demand, capacity, applies = map(np.asarray, (self.demand, self.capacity, self.applies))
        if capacity.size == 1 and capacity.item() > 0:  # The usual case, and much quicker without arrays.
            at = int(demand.argmax())
            ratio = demand.item(at) / capacity.item()
            if 0 < ratio < np.inf and applies.item(at % applies.size):
                return at, ratio, max(demand.size, applies.size)
        ratios = np.where(applies, self.ratios(), -1)
        at = int(ratios.argmax())
        return at, ratios.item(at), ratios.size

    def envelope(self, ndim: int) -> Array:
        """The ratio under the worst combination, for candidates laid out on `ndim` axes."""
        ratios = self._quotients(*self.worst_demand(ndim))
        return _settled(ratios.max(axis=0) if ratios.ndim > ndim else ratios)

    def worst_demand(self, ndim: int) -> tuple[Array, Array]:
        """`demand` and `applies`. Where every combination has the same capacity, only the worst is kept."""
        demand, applies = np.asarray(self.demand), self.applies
        if demand.ndim > ndim >= np.ndim(self.capacity):
            if applies is not True and np.ndim(applies) > ndim:
                demand = np.where(applies, demand, -np.inf)
                applies = np.any(applies, axis=0)
            demand = demand.max(axis=0)
        return demand, applies

    @np.errstate(all="ignore")
    def _quotients(self, demand: Array, applies: Array) -> Array:
        """A new array, with NaN where no ratio can be formed."""
        ratios = np.asarray(np.divide(demand, self.capacity, dtype=float))
        resists = np.greater(self.capacity, 0)
        if np.count_nonzero(resists) < resists.size:
            ratios = np.where(resists, ratios, np.nan)
        return ratios if applies is True else np.where(applies, ratios, 0.0)


def all_pass(checks: Iterable[Check], ndim: int) -> Array:
    """Whether each candidate passes every one of the checks. `ndim` is as for `Check.envelope`."""
    return reduce(np.logical_and, (check.envelope(ndim) <= PASSING for check in checks))


def _settled(ratios: Array) -> Array:
    """Make NaN ratios fail, in place for speed. `maximum` keeps a NaN, and `fmin` replaces it."""
    ratios = np.asarray(ratios)
    return np.fmin(np.maximum(ratios, 0, out=ratios), np.inf, out=ratios)
