"""Design variables, and candidates as arrays. A candidate is one integer position in each variable."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from catalogs.catalog import Catalog
from optimizer.kinds import Array
from optimizer.units import Unit

MAX_STEPS = 100_000


@dataclass(frozen=True, eq=False)
class Numbers:
    """A variable that takes listed values, in rising order."""

    values: Array
    unit: Unit

    @classmethod
    def of(cls, values: Iterable[float], unit: Unit) -> "Numbers":
        return cls(np.array(sorted(set(values))), unit)

    @classmethod
    def steps(cls, low: float, high: float, step: float, unit: Unit) -> "Numbers":
        count = math.floor((high - low) / step + 1e-9) + 1
        if count > MAX_STEPS:
            raise ValueError(f"the range has {count:,} steps, past the limit of {MAX_STEPS:,}; use a larger step")
        return cls(low + step * np.arange(count), unit)

    def __len__(self) -> int:
        return len(self.values)

    def at(self, positions: Array) -> Array:
        return self.values[positions]


@dataclass(frozen=True)
class Interval:
    """A continuous range, held as a very fine grid so that every search can work on integers."""

    low: float
    high: float
    unit: Unit

    def __len__(self) -> int:
        return 2**40 + 1

    def at(self, positions: Array) -> Array:
        return self.low + (self.high - self.low) * (positions / (len(self) - 1))


@dataclass(frozen=True, eq=False)
class Options:
    """A variable that takes the rows of a catalog, lightest first."""

    catalog: Catalog

    def __len__(self) -> int:
        return len(self.catalog)

    def at(self, positions: Array) -> "Rows":
        return Rows(self.catalog, positions)


Variable = Numbers | Interval | Options


def subset(variable: Variable, positions: Array) -> Variable:
    """The variable with only some of its values, in the same order."""
    if len(positions) == len(variable):
        return variable
    if isinstance(variable, Options):
        return Options(variable.catalog.take(positions))
    return Numbers.of(variable.at(positions), variable.unit)


class Rows:
    """Chosen rows of a catalog, with each column as an attribute: `section.Zx`."""

    def __init__(self, catalog: Catalog, positions: Array) -> None:
        self.catalog = catalog
        self.positions = positions

    @property
    def name(self) -> Array:
        return self.catalog.name_array[self.positions]

    def __getattr__(self, column: str) -> Array:
        try:
            self.__dict__[column] = values = self.__dict__["catalog"].columns[column][self.positions]
        except KeyError:
            raise AttributeError(f"the catalog has no column {column!r}") from None
        return values


class Design:
    """Candidates, with each variable as an attribute: an array, or `Rows` of a catalog.

    The arrays broadcast against one another, so code must treat them element by element.
    """

    def __init__(self, variables: Mapping[str, Variable], positions: Mapping[str, Array]) -> None:
        self._variables = variables
        self._positions = positions
        self._values: dict[str, Any] = {}
        self._ndim = max((np.ndim(p) for p in positions.values()), default=1)

    @classmethod
    def of(cls, variables: Mapping[str, Variable], candidates: Array) -> "Design":
        """Build a design from a row of positions for each candidate."""
        return cls(variables, dict(zip(variables, np.atleast_2d(candidates).T, strict=True)))

    def __getitem__(self, name: str) -> Any:
        if name not in self._values:
            self._values[name] = self._variables[name].at(self._positions[name])
        return self._values[name]

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_") or name not in self._variables:
            raise AttributeError(f"the design has no variable {name!r}")
        self.__dict__[name] = value = self[name]  # Only here is it sure to hide no method.
        return value

    def stack(self, by_combination: Sequence[Array] | Array) -> Array:
        """Numbers or arrays, one for each load combination, on a leading axis that broadcasts with the candidates."""
        if not isinstance(by_combination, np.ndarray):
            by_combination = np.stack(np.broadcast_arrays(*by_combination))
        count, *shape = by_combination.shape
        return by_combination.reshape(count, *[1] * (self._ndim - len(shape)), *shape)
