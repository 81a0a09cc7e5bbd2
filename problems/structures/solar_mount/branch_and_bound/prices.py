"""Prices so far apart that the frame costs next to nothing, and countless frames all but tie."""

from typing import NamedTuple

from optimizer.errors import InputError
from problems.framework.keys import is_usual
from problems.site.prices import Prices
from problems.structures.solar_mount.case import MountPrices

WIDEST_SPREAD = 50  # more than any one price within its usual range can give


class Spread(NamedTuple):
    """The highest price over the lower of the frame's two, each as a multiple of its default."""

    high: str
    low: str
    ratio: float
    is_usual: bool  # whether both lie within their usual ranges, and so may well be meant

    @classmethod
    def of(cls, prices: Prices) -> "Spread":
        defaults = MountPrices()
        scale = {name: getattr(prices, name) / getattr(defaults, name) for name in MountPrices.used}
        high, low = max(scale, key=scale.__getitem__), min(("steel", "aluminium"), key=scale.__getitem__)
        return cls(high, low, scale[high] / scale[low], is_usual(prices, high) and is_usual(prices, low))

    def refusal(self) -> InputError:
        return InputError(
            f"prices.{self.low}: is {self.ratio:,.0f} times lower than by default beside"
            f" prices.{self.high}, so too many frames cost nearly the same to search; check the prices and their"
            " units, or fix the sections in [design]"
        )
