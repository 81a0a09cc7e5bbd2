"""The checks of one kind of foundation under some frames, for the few combinations that are likely to govern."""

from collections.abc import Iterator
from itertools import chain
from typing import NamedTuple

import numpy as np

from optimizer.kinds import Array
from optimizer.model.check import Check
from optimizer.model.space import Design
from optimizer.units import FOOT
from problems.components.posts.foundation import Forces
from problems.structures.solar_mount.branch_and_bound.caps import Caps
from problems.structures.solar_mount.branch_and_bound.groups import lowest
from problems.structures.solar_mount.branch_and_bound.sizes import Sizes
from problems.structures.solar_mount.footing import FIXED_POLE
from problems.structures.solar_mount.members import Inertias
from problems.structures.solar_mount.mount import Frame, Mount
from problems.structures.solar_mount.statics import Base
from problems.structures.solar_mount.strengths import resultant

PIVOT_DEPTH = 5 * FOOT  # about that of any foundation, to rank combinations by
AXIAL_LEVER = 0.8 * FOOT  # likewise, for the help that an axial load gives in bending
FRICTION = 0.3  # likewise, under a block
TRIED = ((2, 6), (8, 40), (64, None))  # sizes, and details of each, cheapest first, until one passes
MAX_CELLS = 200_000  # frames times sizes, in one array


def leading_base_forces(base: Base) -> list[Array]:
    """Figures whose maximum is likely to govern a foundation."""
    tipping = resultant(base.moment, base.side_moment)
    lifting = -base.min_axial
    deep = tipping + resultant(base.shear, base.side_shear) * PIVOT_DEPTH
    return [deep, deep + lifting * AXIAL_LEVER, lifting, base.max_axial, base.torsion, base.side_moment, tipping]


class Likeliest(NamedTuple):
    """For each row, the combinations that maximize a leading force under some row of its site."""

    numbers: Array  # by [combination, row]
    forces: Array  # the fields of `Base`, by [field, combination, row]

    @classmethod
    def of(cls, base: Base, sites: Array, leading: list[Array], basis: slice) -> "Likeliest":
        is_left_out = np.ones((len(base.shear[basis]), sites.max() + 1), bool)
        for force in leading:
            is_left_out[force[basis].argmax(axis=0), sites] = False
        count = np.count_nonzero(~is_left_out, axis=0).max()  # A site that needs fewer gets some others too.
        numbers = np.argsort(is_left_out, axis=0, kind="stable")[:count, sites] + (basis.start or 0)
        return cls(numbers, np.array([field[numbers, np.arange(numbers.shape[1])] for field in base]))

    def base(self, rows: Array) -> Base:
        return Base(*self.forces.take(rows, axis=2))


def chunks(count: int, cells_each: int) -> Iterator[slice]:
    step = max(MAX_CELLS // cells_each, 1)
    return (slice(start, start + step) for start in range(0, count, step))


class Screen:
    """A row is one of the frames. `more` is the weight by which the load on a pole may rise."""

    def __init__(self, mount: Mount, sizes: Sizes, caps: Caps, frame: Frame, base: Base) -> None:
        self.mount = mount
        self.sizes = sizes
        self.caps = caps
        self.footing = mount.footings[sizes.kind]
        self._at = frame.at
        self._build = frame.build
        self._upper_weight = frame.build.upper_weight
        self._dead = mount.statics.lightest_load(frame.at, frame.build)

        loads = mount.statics.loads
        leading = leading_base_forces(base)
        if self.footing.is_block:  # It slides, under its own inertia too.
            leading += [base.shear - base.min_axial * FRICTION, np.where(loads.forward_g[:, None] != 0, base.shear, 0)]
        sites = mount.layouts.site[frame.at]
        self._service = Likeliest.of(base, sites, leading, loads.service)
        self._factored = Likeliest.of(base, sites, leading, loads.factored)

    def _forces(self, basis: Likeliest, rows: Array, inertias: Inertias, more: Array, surely: Array = 0.0) -> Forces:
        numbers = basis.numbers.take(rows, axis=1)
        down_g = np.maximum(self.mount.statics.loads.down_g, 0)[numbers]
        base = basis.base(rows)
        base = base._replace(max_axial=base.max_axial + down_g * surely)
        return self.footing.forces(self._at[rows], base, inertias, numbers, margin=down_g * more)

    def _soil_checks(
        self, rows: Array, design: Design, poles: Array | None, more: Array, surely: Array = 0.0
    ) -> Iterator[Check]:
        footing, at = self.footing, self._at[rows]
        pole = self.mount.pole.options.at(poles)
        inertias = FIXED_POLE if poles is None else footing.inertias(design, pole)
        if poles is not None and footing.is_slender:
            yield self.mount.vibration.slender_check(at, self._upper_weight[rows], pole, inertias)
        yield from footing.spacing_checks(design, pole, at)
        if footing.is_block:
            yield from footing.clearance_checks(design, self._build.take(rows))
        service = self._forces(self._service, rows, inertias, more, surely)
        yield from footing.foundation.soil_checks(design, pole, service, self._dead[rows] + more)

    def in_soil(self, rows: Array, sizes: Array, poles: Array | None, more: Array, surely: Array = 0.0) -> Array:
        """`surely` is the part of `more` that the heaviest pole is known to have. No `poles` stands for any."""
        if not len(rows) or (poles is None and self.footing.foundation.pole_is_in_soil):
            return np.ones(more.shape, bool)
        return self.caps.allow(self._soil_checks(rows, self.sizes.design(sizes), poles, more, surely), more.shape)

    def holding(self, rows: Array, poles: Array | None, more: Array = 0.0) -> Array:
        """Which sizes the soil holds and no twist breaks, by [row, size]. No `poles` stands for any."""
        shape = self.sizes.shape
        holds = np.ones((len(rows), len(self.sizes.bare_floors)), bool)
        if poles is None and self.footing.foundation.pole_is_in_soil:
            return holds
        lead = -1, *[1] * len(shape)
        cells = holds.shape[1] * self.footing.foundation.relative_memory
        for part in chunks(len(rows), cells):
            own = None if poles is None else poles[part].reshape(lead)
            margin = more[part].reshape(lead) if np.ndim(more) else more
            some = rows[part].reshape(lead)
            checks = chain(
                self._soil_checks(some, self.sizes.grid, own, margin),
                self.footing.foundation.torsion_checks(self.sizes.grid, self._factored.base(some).torsion),
            )
            holds[part] = self.caps.allow(checks, (len(rows[part]), *shape)).reshape(holds[part].shape)
        return holds

    def strong(self, rows: Array, sizes: Array, details: Array, poles: Array, more: Array = 0.0) -> Array:
        if not len(rows):
            return np.ones(0, bool)
        design = self.sizes.design(sizes, details)
        pole = self.mount.pole.options.at(poles)
        inertias = self.footing.inertias(design, pole)
        factored = self._forces(self._factored, rows, inertias, more)
        checks = [*self.footing.foundation.strength_checks(design, pole, factored, self._dead[rows] + more)]
        if self.footing.is_slender:  # The pole sways more than its own bound knew.
            forces = self.mount.pole.forces_under(self._factored.base(rows), self._service.base(rows), True)
            checks += self.mount.pole.checks(pole, self._at[rows], *forces, inertias)
        return self.caps.allow(checks, rows.shape)

    def floors(self, rows: Array, poles: Array, more: Array = 0.0) -> Array:
        """The cost of each size with its cheapest detail, by [row, size]; infinite where the soil fails."""
        return np.where(self.holding(rows, poles, more), self.sizes.floors(poles), np.inf)

    def estimate(self, rows: Array, poles: Array, floors: Array) -> Array:
        """The cost of a foundation that seems to pass, and is most often the cheapest. Infinite if none is found."""
        found = np.full(len(rows), np.inf)
        for size_count, detail_count in TRIED:
            if not len(left := np.flatnonzero((found == np.inf) & (floors.min(axis=1) < np.inf))):
                break
            sizes = np.argsort(floors[left], axis=1)[:, :size_count]
            owner, place = np.nonzero(floors[left[:, None], sizes] < np.inf)
            owner, sizes = left[owner], sizes[owner, place]
            count = min(detail_count or self.sizes.details, self.sizes.details)
            for part in chunks(len(owner), count * len(self._factored.numbers)):
                own = owner[part]
                np.minimum.at(found, own, self._cheapest_strong(rows[own], sizes[part], poles[own], count))
        return found

    def _cheapest_strong(self, rows: Array, sizes: Array, poles: Array, count: int) -> Array:
        """The cost of each size with the first strong one of its `count` cheapest details; infinite if none is."""
        costs = self.sizes.costs(poles, sizes)
        details = np.argsort(costs, axis=1)[:, :count]
        each, place = np.nonzero(np.take_along_axis(costs, details, 1) < np.inf)
        details = details[each, place]
        strong = self.strong(rows[each], sizes[each], details, poles[each])
        return lowest(each[strong], costs[each, details][strong], len(rows))
