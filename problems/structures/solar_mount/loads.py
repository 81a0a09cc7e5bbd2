"""Every load combination at every tilt, as arrays with the combinations on their first axis."""

import itertools
from collections.abc import Iterator, Sequence
from functools import lru_cache
from operator import attrgetter
from typing import Any, NamedTuple

import numpy as np

from optimizer.kinds import Array
from optimizer.units import DEGREE
from problems.codes.asce7 import ice
from problems.codes.asce7.combinations import Basis, Standard
from problems.loads.combiner import Combination, combinations
from problems.structures.solar_mount.case import MountCase
from problems.structures.solar_mount.pressures import LoadCase, ice_cases, roof_live_cases, seismic_cases, snow_cases
from problems.structures.solar_mount.wind_cases import exposed_share, wind_cases, wind_on_ice

FULL_WIND = {"LRFD": 1.0, "ASD": 0.6}
CLADDING_IN_SERVICE = 0.7  # of the allowable stress wind, for deflection: IBC 2021 Table 1604.3, note f
NOTIONAL = 0.002  # AISC 360-16 Appendix 7.2.2
_LEADERS = ("E", "Di", "S", "Lr")  # The first that acts is the main load, unless the full wind acts.
_SCALARS = ("forward_g", "sideways_g", "sideways", "forward_drag", "side_drag", "overhang")  # of a `LoadCase`
_PRESSURES = ("normal", "downslope", *_SCALARS[2:])


class _Label(NamedTuple):
    kind: str
    name: str
    lopsided: bool
    leads_only: bool
    rails_only: bool

    @classmethod
    def of(cls, case: LoadCase) -> "_Label":
        return cls(case.kind, case.name, case.lopsided, case.leads_only, case.rails_only)


_Labels = tuple[tuple[float, tuple[_Label, ...]], ...]  # each tilt, with those of its cases


class Loads(NamedTuple):
    """The fields that share a name with a `LoadCase`'s are its figures, combined."""

    names: list[str]
    factored: slice
    service: slice
    rails_only: Array
    sin: Array  # of the tilt
    cos: Array
    exposed: Array  # the share of the level members that `forward_drag` acts on
    down_g: Array  # the factor on each weight
    notional: Array  # level load for each downward one
    forward_g: Array
    sideways_g: Array
    normal: Array  # This and the rest are pressures, with a second axis for the site: [combination, site, half, rail].
    downslope: Array  # by [combination, site, rail]
    sideways: Array
    forward_drag: Array
    side_drag: Array
    overhang: Array

    def take(self, rows: Array) -> "Loads":
        """Some of the combinations, in rising order."""
        count = int(rows.searchsorted(self.factored.stop))
        names = [self.names[row] for row in rows.tolist()]
        return Loads(names, slice(count), slice(count, None), *(field.take(rows, axis=0) for field in self[3:]))

    def on_frame(self) -> "Loads":
        """The loads without the combinations that are for the rails alone."""
        return self.take(np.flatnonzero(~self.rails_only))

    @classmethod
    def side_by_side(cls, sites: Sequence["Loads"]) -> "Loads":
        """The loads of sites that differ only in their pressures."""
        fields = sites[0]._asdict()
        for name in _PRESSURES:
            fields[name] = np.concatenate([getattr(each, name) for each in sites], axis=1)
        return cls(**fields)

    @property
    def normal_g(self) -> Array:
        return self.down_g * self.cos + self.forward_g * self.sin

    @property
    def downslope_g(self) -> Array:
        return self.down_g * self.sin - self.forward_g * self.cos


class _Table(NamedTuple):
    names: list[str]
    factors: Array  # on the cases
    dead: Array  # the factor on the dead load
    notional: Array
    rails_only: Array


def _choices(labels: tuple[_Label, ...], factors: dict[str, float], basis: Basis) -> Iterator[tuple[_Label, ...]]:
    """A case for each kind of load in a combination, in every way."""
    leader = "W" if factors.get("W") == FULL_WIND[basis] else next((k for k in _LEADERS if k in factors), "")
    by_kind = [
        [label for label in labels if label.kind == kind and (kind == leader or not label.leads_only)]
        for kind in factors
        if kind != "D"
    ]
    for chosen in itertools.product(*by_kind):
        if [label.name for label in chosen if label.lopsided] != ["right"]:  # the mirror image of snow on the left
            yield chosen


def _combinations(standard: Standard, basis: Basis, kinds: set[str], sds: float) -> list[Combination]:
    found = {each.name: each for each in combinations(standard, basis, kinds, sds)}
    for rule in ice.combination_factors(standard, basis) if "Di" in kinds else ():
        for absent in ("S", ""):
            factors = {kind: factor for kind, factor in rule.items() if kind != absent and kind in {"D", *kinds}}
            name = " + ".join(kind if factor == 1 else f"{factor:g}{kind}" for kind, factor in factors.items())
            found[name] = Combination(name, factors)
    return [*found.values()]


def _table(standard: Standard, basis: Basis, labels: tuple[_Label, ...], sds: float) -> _Table:
    names, rows, dead, notional, rails_only = [], [], [], [], []
    for combination in _combinations(standard, basis, {label.kind for label in labels}, sds):
        factors = combination.factors
        for chosen in _choices(labels, factors, basis):
            row, tags = np.zeros(len(labels)), {}
            for label in chosen:
                share = CLADDING_IN_SERVICE if label.rails_only and basis == "ASD" else 1.0
                row[labels.index(label)] = share * factors[label.kind]
                if label.name:
                    tags[label.kind] = f"({label.name})" if share == 1 else f"({share:g} {label.name})"
            terms = combination.name.split(" + ")
            names.append(" + ".join(term + tags.get(term.lstrip("0123456789."), "") for term in terms))
            rows.append(row)
            dead.append(factors["D"])
            notional.append(NOTIONAL if basis == "LRFD" and not {"W", "Wi", "E"} & factors.keys() else 0.0)
            rails_only.append(any(label.rails_only for label in chosen))
    return _Table(names, *map(np.array, (rows, dead, notional, rails_only)))


def _unfactored(labels: tuple[_Label, ...]) -> _Table:
    """The dead load alone, and then each case alone, named by its type."""
    alone = np.eye(len(labels) + 1)
    rails_only = np.array([False, *(label.rails_only for label in labels)])
    return _Table(["D", *(label.kind for label in labels)], alone[:, 1:], alone[0], 0 * alone[0], rails_only)


def _as_rows(cases: list[LoadCase], rails: int) -> Array:
    """A row for each case: the pressures on the two halves, that down the slope, and then the single figures."""
    pressures = np.zeros((len(cases), 3, rails))
    for row, case in enumerate(cases):
        pressures[row, :2] = case.normal
        pressures[row, 2] = case.downslope
    return np.concatenate([pressures.reshape(len(cases), -1), [*map(attrgetter(*_SCALARS), cases)]], axis=1)


def load_cases(case: MountCase, tilt: float, gust: float) -> list[LoadCase]:
    array, site = case.array, case.site
    weights = [*snow_cases(array, site, tilt), *roof_live_cases(array, tilt), *ice_cases(case, tilt)]
    winds = wind_cases(case, tilt, gust)
    return [*winds, *weights, *wind_on_ice(case, tilt, winds), *seismic_cases(case, tilt)]


class LoadCases(NamedTuple):
    """Those of every tilt, ready to combine."""

    labels: _Labels
    rows: Array  # as `_as_rows` has them


def cases_of(case: MountCase, gust: float) -> LoadCases:
    by_tilt = {tilt: load_cases(case, tilt, gust) for tilt in case.array.tilt}
    labels = tuple((tilt, tuple(map(_Label.of, cases))) for tilt, cases in by_tilt.items())
    return LoadCases(labels, _as_rows([*itertools.chain(*by_tilt.values())], 2 * case.array.columns))


@lru_cache(maxsize=64)
def _recipe(standard: Standard, sds: float, by_tilt: _Labels, unfactored: bool) -> tuple[Array, dict[str, Any]]:
    """The factors, by [combination, case], and the fields of `Loads` that need no load's size."""
    names: dict[Basis, list[str]] = {"LRFD": [], "ASD": []}
    blocks = []
    ends = np.cumsum([len(labels) for _, labels in by_tilt])
    for basis in names:
        for (tilt, labels), end in zip(by_tilt, ends, strict=True):
            table = _unfactored(labels) if unfactored else _table(standard, basis, labels, sds)
            suffix = f" at {tilt / DEGREE:.4g} deg" if len(by_tilt) > 1 and not unfactored else ""
            names[basis] += [name + suffix for name in table.names]
            factors = np.pad(table.factors, ((0, 0), (end - len(labels), ends[-1] - end)))
            blocks.append((factors, *table[2:], np.full(len(factors), tilt)))
    factors, dead, notional, rails_only, tilts = map(np.concatenate, zip(*blocks, strict=True))
    count = len(names["LRFD"])
    fields = {"names": names["LRFD"] + names["ASD"], "factored": slice(count), "service": slice(count, None)}
    fields |= {"sin": np.sin(tilts), "cos": np.cos(tilts), "exposed": exposed_share(tilts)}
    return factors, fields | {"rails_only": rails_only, "down_g": dead, "notional": notional}


def combine(case: MountCase, cases: LoadCases, unfactored: bool = False) -> Loads:
    factors, fields = _recipe(case.site.standard, case.site.sds, cases.labels, unfactored)
    combined = factors @ cases.rows
    on_glass = combined[:, : -len(_SCALARS)].reshape(len(combined), 1, 3, -1)
    forward_g, sideways_g, *others = combined[:, -len(_SCALARS) :].T
    pressures = on_glass[:, :, :2], on_glass[:, :, 2], *(each[:, None] for each in others)
    by_site = dict(zip(_PRESSURES, pressures, strict=True))
    return Loads(**fields, forward_g=forward_g, sideways_g=sideways_g, **by_site)
