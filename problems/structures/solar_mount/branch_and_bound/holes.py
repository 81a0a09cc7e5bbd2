"""Bound 2: the holes that may hold a pole in the soil. It needs no cage, and rules out most piers at once."""

import itertools
from typing import NamedTuple

import numpy as np

from optimizer.kinds import Array
from optimizer.units import FOOT
from problems.components.shafts import checks
from problems.structures.solar_mount import footing
from problems.structures.solar_mount.branch_and_bound.caps import Caps
from problems.structures.solar_mount.branch_and_bound.pier_table import PierTable
from problems.structures.solar_mount.footing import PREFIX
from problems.structures.solar_mount.loads import Loads
from problems.structures.solar_mount.mount import Mount
from problems.structures.solar_mount.statics import Base

UPLIFT = f"{PREFIX}uplift"
PIVOT_DEPTH = 5 * FOOT  # about that of any pier, to rank combinations by


class PoleSizes(NamedTuple):
    """What a pier's checks take from its pole."""

    Ix: Array
    Iy: Array
    across: Array


def _likeliest(basis: slice, forces: list[Array]) -> Array:
    return np.array(sorted({int(at) for force in forces for at in force[basis].argmax(axis=0)})) + (basis.start or 0)


def likeliest_combinations(loads: Loads, base: Base, table: PierTable) -> tuple[Array, Array]:
    """The few that are likely to govern a pier: in service, and factored. Any subset gives a lower bound."""
    tipping, lifting = np.sqrt(base.moment**2 + base.side_moment**2), -base.min_axial
    deep = tipping + base.shear * PIVOT_DEPTH
    cracking = deep + lifting * (table.holes.width.mean() / 5)  # axial load helps a pier to bend
    service = _likeliest(loads.service, [tipping, deep, base.max_axial, lifting, base.torsion])
    return service, _likeliest(loads.factored, [deep, cracking, lifting, base.torsion])


def hole_floors(
    mount: Mount, table: PierTable, caps: Caps, at: Array, base: Base, pole: PoleSizes, rows: Array
) -> Array:
    """The cost of one pier with its cheapest cage, by [candidate, hole]; infinite where it fails under `rows`."""
    case, statics = mount.case, mount.statics
    head = footing.head(statics, base, pole.Ix, pole.Iy, rows).with_axes(3)
    fits = footing.fit_checks(case, statics, at[:, None, None, None], table.holes, pole.across[:, None, None, None])
    in_soil = checks.soil_checks(table.holes, head, mount.ground, PREFIX)
    holds = caps.allow(itertools.chain(fits, in_soil), (len(at), *table.hole_shape))
    return np.where(holds.reshape(len(at), -1), table.cheapest, np.inf)
