"""The mount as a model: its variables, its checks and its quantities."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import chain
from typing import Any, NamedTuple, TypeVar

import numpy as np

from optimizer.kinds import Array
from optimizer.model.check import PASSING, Check
from optimizer.model.model import Quantity, Stage
from optimizer.model.space import Design, Numbers, Options, Variable
from optimizer.units import FORCE, MATERIAL_WEIGHT, RATIO
from optimizer.worksheet.steps import recording, unrecorded
from problems.components.posts.foundation import Reactions
from problems.components.posts.kinds import FOUNDATIONS, KINDS
from problems.components.steel import price_per_weight
from problems.framework.problem import Problem
from problems.structures.solar_mount.build import Build
from problems.structures.solar_mount.case import MountCase
from problems.structures.solar_mount.clamps import ClampLoads, clamp_loads
from problems.structures.solar_mount.footing import Footing
from problems.structures.solar_mount.hardware import Hardware
from problems.structures.solar_mount.layouts import layouts, usual_counts, usual_spacings
from problems.structures.solar_mount.loads import LoadCases, Loads, cases_of, combine, load_cases
from problems.structures.solar_mount.member import Member
from problems.structures.solar_mount.members import Arm, Beam, CrossTube, Pole, Rail
from problems.structures.solar_mount.rack import Post, RackStatics, Strut
from problems.structures.solar_mount.statics import Base, Statics
from problems.structures.solar_mount.stock import no_cross_tube, usual_sections
from problems.structures.solar_mount.vibration import Vibration
from problems.structures.solar_mount.wind_cases import height_check

Result = TypeVar("Result")
USUAL_FOUNDATION = Options(FOUNDATIONS.pick(["pier"]))


class Frame(NamedTuple):
    """What candidates' forces depend on."""

    at: Array  # the layout
    build: Build
    gust: Array  # the gust-effect factor


def _joined(parts: Sequence[Any], order: Array) -> Any:
    """Forces of several groups of candidates as those of one. They are arrays, or dicts or tuples of them."""
    first = parts[0]
    if isinstance(first, dict):
        return {name: _joined([part[name] for part in parts], order) for name in first}
    if isinstance(first, tuple):
        fields = [_joined(each, order) for each in zip(*parts, strict=True)]
        return Base(*fields) if isinstance(first, Base) else tuple(fields)
    return np.concatenate(parts, axis=-1)[..., order]


def _whole(numbers: Numbers) -> tuple[int, ...]:
    return tuple(numbers.values.astype(int).tolist())


def _only(where: Array, checks: Iterable[Check]) -> Iterable[Check]:
    return checks if where.all() else (replace(check, applies=where & check.applies) for check in checks)


class Mount(Problem[MountCase]):
    Case = MountCase
    exact_budget = 200_000

    def __init__(self, case: MountCase, searching: bool = True, sites: Sequence[MountCase] = ()) -> None:
        """Only a study's search gives `sites`: cases like this one, but for their wind and snow."""
        case = case.above_the_snow()
        kinds = (case.design.foundation or USUAL_FOUNDATION).catalog.names
        self._foundations = [KINDS[name](case) for name in kinds]
        super().__init__(case, searching)
        counts, spacings = self.variables["poles"], self.variables["pole_spacing"]
        assert isinstance(counts, Numbers) and isinstance(spacings, Numbers)
        self._counts, self._spacings, array = counts.values, spacings.values, case.array
        self.practical_minimum = {name: n for each in self._foundations for name, n in each.practical_minimum.items()}
        if case.is_rack:
            self.practical_minimum["poles"] = 2
        if case.design.pole_spacing is None:  # the usual spacings already span what is worth trying
            self.practical_minimum["pole_spacing"] = spacings.values[0]
            self.practical_maximum = {"pole_spacing": spacings.values[-1]}
        self.analysis = RackStatics if case.is_rack else Statics
        self.sites = sites or [case]
        self.layouts = layouts(array.width, array.columns, _whole(counts), tuple(spacings.values.tolist()))
        if sites:
            self.layouts = self.layouts.at_sites(len(sites))
        self.vibration = Vibration(self.sites, self.layouts)
        self._last_frame: tuple[Design, Frame] | None = None
        self._last_base: tuple[Frame, Base] | None = None
        self._cases: dict[float, LoadCases] = {}  # by gust-effect factor
        self._statics: dict[float, Statics] = {}
        self.statics = self.statics_under(self.vibration.rigid_gust)
        upper = Rail, Beam, Strut if case.is_rack else Arm, CrossTube
        self.upper: list[Member] = [kind(case, self.statics, self._options(kind.name)) for kind in upper]
        self.pole = (Post if case.is_rack else Pole)(case, self.statics, self._options(Pole.name))
        self.members = [*self.upper, self.pole]
        self.footings = {each.name: Footing(each, self.statics) for each in self._foundations}

    def _options(self, name: str) -> Options:
        options = self.variables[name]
        assert isinstance(options, Options)
        return options

    def default_variables(self) -> Mapping[str, Variable]:
        width, sections = self.case.array.width, dict(usual_sections())
        usual = usual_counts(width, 2 if self.case.is_rack else 1)
        counts = _whole(self.case.design.poles or usual)
        if 1 not in counts:
            sections["cross_tube"] = no_cross_tube()
        spacings = usual_spacings(width, tuple(sorted({*_whole(usual), *counts})))
        below = {name: each for kind in self._foundations for name, each in kind.default_variables().items()}
        return {"poles": usual, "pole_spacing": spacings, **sections, "foundation": USUAL_FOUNDATION, **below}

    def candidates(self, positions: Mapping[str, Array]) -> Array:
        """Rows of positions, from each variable's by name. One that is not named takes its first value."""
        return np.column_stack(np.broadcast_arrays(*(positions.get(name, 0) for name in self.variables)))

    def layout_positions(self, at: Array) -> dict[str, Array]:
        return dict(zip(("poles", "pole_spacing"), self.layouts.places[at].T, strict=True))

    def layout(self, design: Design) -> Array:
        """Each candidate's place among the layouts, or -1 if its poles do not fit."""
        return self.layouts.numbers[
            self._counts.searchsorted(design.poles), self._spacings.searchsorted(design.pole_spacing)
        ]

    def build(self, design: Design, at: Array, members: Sequence[Member] = ()) -> Build:
        """The frame's weights and sizes, from `members`; by default from all."""
        fields: dict[str, Array] = {}
        for member in members or self.members:
            fields |= member.adds(design[member.name], at)
        if (misfit := at < 0).any():  # It has no forces, so no check can pass on those of another layout.
            fields["rail"] = np.where(misfit, np.nan, fields["rail"])
        return Build(**fields)

    def frequency(self, design: Design) -> Array:
        """Computed anew, so that a report shows its steps where it is checked."""
        with unrecorded():
            at, build, _ = self.frame(design)
        return self.vibration.frequency(at, build.upper_weight, design.pole)

    def frame(self, design: Design) -> Frame:
        """The last one is kept, since every stage of the checks and of the report asks for it."""
        if self._last_frame and self._last_frame[0] is design and not recording():
            return self._last_frame[1]
        at = self.layout(design)
        build = self.build(design, at)
        frame = Frame(at, build, self.vibration.gust(at, self.vibration.frequency(at, build.upper_weight, design.pole)))
        self._last_frame = design, frame
        return frame

    def cases_under(self, gust: float) -> LoadCases:
        if gust not in self._cases:
            with unrecorded():
                self._cases[gust] = cases_of(self.case, gust)
        return self._cases[gust]

    def loads_under(self, gust: float) -> Loads:
        return combine(self.case, self.cases_under(gust))

    def statics_under(self, gust: float) -> Statics:
        if gust not in self._statics:
            with unrecorded():
                self._statics[gust] = self.analysis(self.sites, self.layouts, self.loads_under(gust), gust)
        return self._statics[gust]

    def under_own_gust(self, frame: Frame, analyze: Callable[[Statics, Array, Build], Result]) -> Result:
        """Each candidate analyzed under its own gust-effect factor."""
        if (frame.gust == frame.gust.flat[0]).all():
            return analyze(self.statics_under(float(frame.gust.flat[0])), frame.at, frame.build)
        at, *fields = np.broadcast_arrays(frame.at, *frame.build)
        groups = {gust: np.flatnonzero(frame.gust == gust) for gust in np.unique(frame.gust).tolist()}
        parts = [
            analyze(self.statics_under(gust), at[rows], Build(*fields).take(rows)) for gust, rows in groups.items()
        ]
        joined: Result = _joined(parts, np.argsort(np.concatenate([*groups.values()])))
        return joined

    def under_rigid_gust(self, frame: Frame, analyze: Callable[[Statics, Array, Build], Result]) -> Iterator[Result]:
        """A flexible mount must stand a rigid one's wind too, since wind can relieve a force as well as add to it."""
        if (frame.gust != self.statics.gust).any():
            yield analyze(self.statics, frame.at, frame.build)

    def base(self, design: Design) -> Base:
        """The last one is kept, as the frame is."""
        with unrecorded():
            frame = self.frame(design)
        if not self._last_base or self._last_base[0] is not frame:
            self._last_base = frame, self.under_own_gust(frame, self.analysis.base)
        return self._last_base[1]

    def chosen_footings(self, design: Design) -> Iterator[tuple[Footing, Array]]:
        """Each kind of foundation that a candidate has, and which of them have it."""
        for position, footing in enumerate(self.footings.values()):
            if (chosen := design.foundation.positions == position).any():
                yield footing, chosen

    def footing(self, design: Design) -> Footing:
        """That of one design."""
        return next(self.chosen_footings(design))[0]

    def ground_forces(self, design: Design) -> Reactions:
        """What reaches the foundation of one design."""
        footing, frame = self.footing(design), self.frame(design)
        dead = self.statics.lightest_load(frame.at, frame.build)
        return footing.reactions(frame.at, self.base(design), footing.inertias(design, design.pole), dead)

    def stages(self) -> Sequence[Stage]:
        return [self.upper_checks, self.lower_checks, self.other_checks]

    def site_checks(self, gust: float) -> Iterator[Check]:
        """Those that no choice of members can change, but through its gust-effect factor."""
        yield height_check(self.case)
        if rated := {name: limit for name in ClampLoads._fields if (limit := getattr(self.case.joints, name))}:
            loads = clamp_loads(self.case, self.statics_under(gust))
            for name, limit in rated.items():
                yield Check(name, getattr(loads, name), limit, FORCE, f"joints.{name}", "strength")

    def suits_site(self, gust: float) -> bool:
        return all(check.id in self.waived or check.ratios() <= PASSING for check in self.site_checks(gust))

    def other_checks(self, design: Design) -> Iterator[Check]:
        """The checks that need no force in a member."""
        frame = self.frame(design)
        if (misfit := frame.at < 0).any():
            reason = "the poles do not fit under the array"
            yield Check("layout", np.nan, 1.0, RATIO, "Geometry", "detailing", "", reason, misfit)
        for gust in np.unique(frame.gust).tolist():
            yield from _only(frame.gust == gust, self.site_checks(gust))
        for footing, chosen in self.chosen_footings(design):
            yield from _only(chosen, footing.foundation.size_checks(design))
            yield from _only(chosen, footing.foundation.fit_checks(design, design.pole))
            yield from _only(chosen, footing.spacing_checks(design, design.pole, frame.at))

    def upper_checks(self, design: Design) -> Iterator[Check]:
        """The checks of the members above the poles."""
        frame = self.frame(design)
        if recording():  # the pressures' steps go with the first member
            load_cases(self.case, self.case.array.tilt[-1], frame.gust.item())
        return self.member_checks(self.upper, design, frame)

    def member_checks(self, members: Iterable[Member], design: Design, frame: Frame) -> Iterator[Check]:
        for member in members:
            if member.count[frame.at].any():
                own = self.under_own_gust(frame, member.forces)
                for forces in chain([own], self.under_rigid_gust(frame, member.forces)):
                    yield from member.checks(design[member.name], frame.at, *forces)

    def lower_checks(self, design: Design) -> Iterator[Check]:
        """The checks of the poles and the foundations under their forces."""
        yield self.vibration.check(self.frequency(design))
        with unrecorded():
            frame = self.frame(design)
        for base in chain([self.base(design)], self.under_rigid_gust(frame, self.analysis.base)):
            for footing, chosen in self.chosen_footings(design):
                yield from _only(chosen, self._support_checks(footing, design, frame, base))

    def _support_checks(self, footing: Footing, design: Design, frame: Frame, base: Base) -> Iterator[Check]:
        pole, at = design.pole, frame.at
        swaying = footing.inertias(design, pole)
        if footing.is_block:
            yield from footing.clearance_checks(design, frame.build)
        if footing.is_slender:
            yield self.vibration.slender_check(at, frame.build.upper_weight, pole, swaying)
        yield from self.pole.checks(pole, at, *self.pole.forces_from(base), swaying)
        loads = footing.reactions(at, base, swaying, self.statics.lightest_load(at, frame.build))
        yield from footing.foundation.soil_checks(design, pole, loads.service, loads.dead)
        yield from footing.foundation.strength_checks(design, pole, loads.factored, loads.dead)

    def frame_quantities(self, design: Design) -> Iterator[Quantity]:
        """The weight is that of the members above the ground."""
        at, prices = self.layout(design), self.case.prices
        for member in self.members:
            weight = member.total_length[at] * design[member.name].weight
            price = price_per_weight(design[member.name], member.price)
            carbon = member.carbon(design[member.name])
            yield Quantity(member.name.replace("_", " ") + "s", weight, MATERIAL_WEIGHT, price, weight, carbon)
        hardware = (member.hardware(design[member.name], at) for member in self.members)
        yield from Hardware(*map(sum, zip(*hardware, strict=True))).lines(self.case)
        yield Quantity("pole fittings", self.pole.count[at], RATIO, prices.pole)

    def quantities(self, design: Design) -> Iterable[Quantity]:
        yield from self.frame_quantities(design)
        poles = self.pole.count[self.layout(design)]
        for footing, chosen in self.chosen_footings(design):
            count = np.where(chosen, poles, 0)
            yield from footing.foundation.quantities(design, count)
            yield from footing.foundation.pole_quantities(design, design.pole, count)
