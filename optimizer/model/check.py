"""A constraint, for one design or a million."""

from collections.abc import Sequence
from dataclasses import dataclass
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
        return _settled(self._quotients(self.demand))

    def governing(self) -> tuple[int, float, int]:
        """For one design: the combination with the highest ratio, that ratio, and how many there are.

        The ratio is negative if the check applies to none.
        """
        ratios = self._quotients(self.demand)
        at = int(ratios.argmax())
        if not 0 < ratios.item(at) < np.inf:  # Several may tie once they are settled, and the first of those governs.
            ratios = np.where(self.applies, _settled(ratios), -1)
            at = int(ratios.argmax())
        return at, ratios.item(at), ratios.size

    def envelope(self, ndim: int) -> Array:
        """The ratio under the worst combination, for candidates laid out on `ndim` axes."""
        demand = self.demand
        if self.applies is True and np.ndim(demand) > ndim >= np.ndim(self.capacity):  # One division will do.
            demand = np.max(demand, axis=0)
        ratios = self._quotients(demand)
        return _settled(ratios.max(axis=0) if ratios.ndim > ndim else ratios)

    @np.errstate(all="ignore")
    def _quotients(self, demand: Array) -> Array:
        """A new array, with NaN where no ratio can be formed."""
        ratios = np.asarray(np.divide(demand, self.capacity, dtype=float))
        resists = np.greater(self.capacity, 0)
        if np.count_nonzero(resists) < resists.size:
            ratios = np.where(resists, ratios, np.nan)
        return ratios if self.applies is True else np.where(self.applies, ratios, 0.0)


def _settled(ratios: Array) -> Array:
    """Make NaN ratios fail, in place for speed. `maximum` keeps a NaN, and `fmin` replaces it."""
    ratios = np.asarray(ratios)
    return np.fmin(np.maximum(ratios, 0, out=ratios), np.inf, out=ratios)
