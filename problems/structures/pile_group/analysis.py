"""What the stages share: the case's own tables, and a design's forces under each kind of load."""

from functools import cached_property

import numpy as np

from optimizer.kinds import Array
from optimizer.model.space import Design
from optimizer.units import SIZE
from optimizer.worksheet.steps import given
from problems.components.concrete.materials import BarRun
from problems.components.piles.single import SinglePile
from problems.loads.tables import LEVELS
from problems.structures.pile_group.anchorage import Anchorage
from problems.structures.pile_group.bolts import Bolts
from problems.structures.pile_group.cap_bars import runs
from problems.structures.pile_group.cap_shear import CapForces
from problems.structures.pile_group.case import PileGroupCase
from problems.structures.pile_group.dowels import Dowels
from problems.structures.pile_group.effects import cap_tilt, head_restraint, sway_with_tilt
from problems.structures.pile_group.group import Actions, Group, Reactions
from problems.structures.pile_group.joint import Joint
from problems.structures.pile_group.loads import AXES, Cases
from problems.structures.pile_group.settlement import Compressibility, Settlement
from problems.structures.pile_group.soil import BlockSides, Support
from problems.structures.pile_group.sway import Pushover, Sway, components

NEARLY_LONG = 0.7  # of the depth to the second zero; a pile of that length still sways much as a long one does


class Setting:
    """What no design changes."""

    def __init__(self, case: PileGroupCase) -> None:
        self.case, self.piles = case, SinglePile(case)
        self.service, self.factored = (Cases.of(case.loads, case.site, level) for level in LEVELS)
        self.pushover = Pushover(self.piles, case.cap.depth, case.pile.bending_axis)
        self.block_sides = BlockSides(self.piles)
        self.compressibility = Compressibility(self.piles.ground)
        self.bolts = Bolts(case.anchors, self.factored) if case.anchors else None
        self.dowels = Dowels(case, self.factored, case.column.fc) if case.has_dowels else None


class Loaded:
    """A group under the service cases, or the factored ones."""

    def __init__(self, group: Group, cases: Cases, pushover: Pushover) -> None:
        self.group, self.cases, self.names, self.pushover = group, cases, cases.names, pushover
        self.actions = Actions(group, cases)

    @cached_property
    def sways(self) -> list[Sway]:
        return self.pushover.sways(self.actions)

    def if_solved(self, figure: Array) -> Array:
        """A lateral figure, or NaN where the table of long piles has none.

        Such a design fails `lateral_resistance` or `lateral_length`, so this matters only if they are waived.
        """
        waived, shears = self.group.case.waive, self.actions.shears
        for sway, shear in zip(self.sways, shears, strict=True):
            if "lateral_resistance" in waived:
                figure = np.where((shear > 0) & (np.hypot(*shears) > sway.resistance), np.nan, figure)
            if "lateral_length" in waived:
                length = self.group.design.tip_depth - self.group.head
                figure = np.where((shear > 0) & (length < NEARLY_LONG * sway.fixity), np.nan, figure)
        return figure

    @cached_property
    def reactions(self) -> Reactions:
        return Reactions(self.actions, components(self.sways, "fixing") if self.group.fixed else [0.0, 0.0])


class Analysis:
    """A group's analysis. Each part is worked out when it is first asked for."""

    def __init__(self, setting: Setting, design: Design) -> None:
        self.setting, self.group = setting, Group(setting.case, setting.piles, design)

    @cached_property
    def service(self) -> Loaded:
        return Loaded(self.group, self.setting.service, self.setting.pushover)

    @cached_property
    def factored(self) -> Loaded:
        return Loaded(self.group, self.setting.factored, self.setting.pushover)

    @property
    def on_the_soil(self) -> Reactions:
        return (self.factored if self.setting.case.method.lrfd else self.service).reactions

    @cached_property
    def support(self) -> Support:
        return Support(self.group, self.setting.block_sides)

    @cached_property
    def settlement(self) -> Settlement:
        return Settlement(self.support, self.setting.compressibility, self.service.reactions)

    def bar_runs(self) -> list[BarRun]:
        return [*runs(self.group), *self.joint.runs()]

    def sway(self) -> Array:
        """Sway of the cap's underside, in service. Fixed heads turn with the cap as it tilts, and sway further."""
        service = self.service
        moved = components(service.sways, "deflection")
        if self.group.fixed:
            moved = [self._with_tilt(moved[a], a) if service.actions.shears[a].any() else moved[a] for a in AXES]
        return service.if_solved(np.hypot(*moved))

    def _with_tilt(self, level: Array, axis: int) -> Array:
        group, service = self.group, self.service
        shear = np.maximum(np.hypot(*service.actions.shears), 1e-9)
        arm = given("arm", service.sways[axis].fixing / shear, SIZE, "the heads' moments over their shears")
        stiffness = group.piles.structure(group.section).bending_stiffness(
            group.section, self.setting.pushover.axes[axis]
        )
        restraint = head_restraint(group.count, stiffness, np.maximum(arm, 1e-9))
        tilt = cap_tilt(service.reactions.moments[axis], group.squares[axis], self.settlement.stiffness(), restraint)
        return sway_with_tilt(level, tilt, arm)

    @cached_property
    def cap(self) -> CapForces:
        return CapForces(self.factored.reactions, self.setting.bolts)

    @cached_property
    def joint(self) -> Joint:
        return Joint(self.group, self.setting.factored, self.setting.dowels)

    @cached_property
    def anchorage(self) -> Anchorage | None:
        return Anchorage(self.setting.bolts, self.group) if self.setting.bolts else None
