"""A mount at several sites at once, so that a study can search them together.

An array operation costs little more for fifty sites than for one. To keep the arrays small, only the load combinations
that are likely to govern are kept. Each combination is checked by itself, so this is a relaxation: whatever passes at
a site passes here, and the optimum here is the site's own if it passes there.
"""

from collections.abc import Iterator, Sequence

import numpy as np

from optimizer.kinds import Array
from optimizer.model.check import Check
from optimizer.model.space import Design, Numbers
from optimizer.units import RATIO
from problems.structures.solar_mount.branch_and_bound.screen import leading_base_forces
from problems.structures.solar_mount.loads import Loads
from problems.structures.solar_mount.member import Forces
from problems.structures.solar_mount.members import Rail
from problems.structures.solar_mount.mount import Mount
from problems.structures.solar_mount.statics import Statics

SAMPLED_SITES = 6  # from which the combinations are chosen


class MountAtSites(Mount):
    """`site` is its last variable."""

    def __init__(self, mounts: Sequence[Mount], combinations: Array | None = None) -> None:
        """`mounts` are alike. `combinations` numbers those to keep; by default all."""
        self._mounts = mounts
        self._combinations = combinations
        super().__init__(mounts[0].case, sites=[mount.case for mount in mounts])
        self.variables = {**self.variables, "site": Numbers(np.arange(len(mounts)), RATIO)}

    def loads_under(self, gust: float) -> Loads:
        loads = Loads.side_by_side([mount.statics_under(gust).rail_loads for mount in self._mounts])
        return loads if self._combinations is None else loads.take(self._combinations)

    def layout(self, design: Design) -> Array:
        return design.site * self.layouts.per_site + super().layout(design)

    def layout_positions(self, at: Array) -> dict[str, Array]:
        return super().layout_positions(at) | {"site": self.layouts.site[at]}

    def statics_under(self, gust: float) -> Statics:
        """The tables are large, and the search takes the factors in turn, so only the rigid one's are kept besides."""
        self._statics = {own: each for own, each in self._statics.items() if own in (gust, self.vibration.rigid_gust)}
        return super().statics_under(gust)

    def site_checks(self, gust: float) -> Iterator[Check]:
        """These too are left to each site's own mount."""
        return iter(())


def _alone_and_in_pairs(forces: Forces) -> Iterator[Array]:
    """Each force, and its sum with the first, as the two may act in one check."""
    shares = [force / np.maximum(force.max(axis=0), 1e-9) for force in forces.values()]
    yield from shares
    yield from (shares[0] + share for share in shares[1:])


def likely_combinations(mounts: Sequence[Mount]) -> Array:
    """Those that give the maximum of some force, under some layout at a sample of the sites."""
    chosen = np.unique(np.linspace(0, len(mounts) - 1, SAMPLED_SITES).round().astype(int))
    sample = MountAtSites([mounts[n] for n in chosen])
    statics = sample.statics
    at = np.arange(len(sample.layouts))
    typical = {name: np.full(len(at), len(variable) // 4) for name, variable in sample.variables.items()}
    build = sample.build(Design(sample.variables, typical), at)
    on_frame = np.flatnonzero(~statics.rail_loads.rails_only)
    found = []
    for member in sample.members:
        loads, numbers = statics.loads, on_frame
        if isinstance(member, Rail):
            loads, numbers = statics.rail_loads, np.arange(len(statics.rail_loads.names))
        for basis, forces in zip((loads.factored, loads.service), member.forces(statics, at, build), strict=True):
            found += [numbers[basis][force.argmax(axis=0)] for force in _alone_and_in_pairs(forces)]
    base = statics.base(at, build)
    for basis in (statics.loads.factored, statics.loads.service):
        found += [on_frame[basis][force[basis].argmax(axis=0)] for force in leading_base_forces(base)]
    return np.unique(np.concatenate(found))
