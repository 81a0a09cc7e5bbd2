"""What a site would cost with each of many given frames, each on a pier of its own. Standard types are chosen by it."""

import numpy as np

from optimizer.kinds import Array
from optimizer.model.check import PASSING
from optimizer.model.model import Objective
from optimizer.model.space import Design
from problems.components.shafts import checks
from problems.structures.solar_mount import footing
from problems.structures.solar_mount.branch_and_bound.caps import Caps
from problems.structures.solar_mount.branch_and_bound.holes import PoleSizes, hole_floors, likeliest_combinations
from problems.structures.solar_mount.branch_and_bound.pier_table import PierTable
from problems.structures.solar_mount.mount import Mount
from problems.structures.solar_mount.statics import Base

HOLES_TRIED = (1, 4, 16, 64)  # for each frame, cheapest first, until one has a cage that passes
CAGES_TRIED = (3, 12, 40, None)  # in each of those holes


def kit_costs(mount: Mount, table: PierTable, candidates: Array, objective: Objective) -> Array:
    """Each frame's cost on a cheap pier, which is infinite where the frame fails. Its own pier is ignored.

    The frames get every check. The piers get a few combinations, so their cost is an estimate.
    """
    totals, rows = (
        np.full(len(candidates), np.inf),
        np.flatnonzero(mount.layout(Design.of(mount.variables, candidates)) >= 0),
    )
    caps = Caps.even(PASSING, mount.waived)
    if len(rows):
        rows = rows[
            caps.allow(
                [mount.vibration.check(mount.frequency(Design.of(mount.variables, candidates[rows])))], rows.shape
            )
        ]
    for member in reversed(mount.members):
        if not len(rows):
            return totals
        design = Design.of(mount.variables, candidates[rows])
        rows = rows[caps.allow(mount.member_checks([member], design, mount.frame(design)), rows.shape)]
    if len(rows):
        piers = _cheap_piers(mount, table, caps, Design.of(mount.variables, candidates[rows]))
        frames = dict(zip(mount.variables, candidates[rows].T, strict=True))
        lines = mount.quantities(Design(mount.variables, frames | table.positions(np.maximum(piers, 0))))
        total = sum(line.total(objective) for line in lines)
        totals[rows] = np.where(piers >= 0, total, np.inf)
    return totals


def _cheap_piers(mount: Mount, table: PierTable, caps: Caps, design: Design) -> Array:
    """Each frame's pier, as `PierTable` numbers them, or -1."""
    statics, pole, base = mount.statics, design.pole, mount.base(design)
    service, factored = likeliest_combinations(statics.loads, base, table)
    at, ground = mount.layout(design), (mount.ground, footing.PREFIX)
    floors = hole_floors(mount, table, caps, at, base, PoleSizes(pole.Ix, pole.Iy, footing.across(pole)), service)

    found, forces = np.full(len(at), -1), np.stack(base)[:, factored]
    for hole_count, cage_count in zip(HOLES_TRIED, CAGES_TRIED, strict=True):
        if not len(rows := np.flatnonzero((found < 0) & (floors.min(axis=1) < np.inf))):
            break
        holes = np.argsort(floors[rows], axis=1)[:, :hole_count]
        piers = holes[..., None] * table.cages + table.cages_by_cost[holes, :cage_count]
        costs = np.where(floors[rows[:, None], holes, None] < np.inf, table.costs.take(piers), np.inf)
        piers, costs = piers.reshape(len(rows), -1), costs.reshape(len(rows), -1)
        row, tried = np.nonzero(costs < np.inf)
        own = Base(*forces.take(rows[row], axis=2))
        head = footing.head(statics, own, pole.Ix[rows[row]], pole.Iy[rows[row]], slice(None))
        shaft = table.shafts(piers[row, tried], with_diagrams=True)
        weak = ~caps.allow(checks.strength_checks(shaft, head, *ground), row.shape)
        costs[row[weak], tried[weak]] = np.inf
        found[rows] = np.where(costs.min(axis=1) < np.inf, piers[np.arange(len(rows)), costs.argmin(axis=1)], -1)
    return found
