"""What every foundation of a pole takes and gives."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import ClassVar, NamedTuple

import numpy as np

from optimizer.kinds import Array, Force, Length, Moment, Pressure, Ratio
from optimizer.model.check import Check
from optimizer.model.model import Quantity
from optimizer.model.space import Design, Rows, Variable
from optimizer.units import LENGTH
from problems.components.posts.inputs import PostCase
from problems.components.posts.movement import Springs
from problems.components.shafts.checks import Head
from problems.components.shafts.ground import PierGround
from problems.framework.figures import Figure, Mark
from problems.framework.problem import Value


class Forces(NamedTuple):
    """Second-order forces in the pole at ground level, by load combination on the first axis.

    All but the axial loads are magnitudes. `shear` and `moment` bend the pole about its major axis, and the `side_`
    ones about its minor axis.
    """

    names: Sequence[str]
    max_axial: Force  # downward. Where poles on one size of foundation take different loads, the maximum and minimum.
    min_axial: Force
    shear: Force
    side_shear: Force
    moment: Moment
    side_moment: Moment
    torsion: Moment
    axial_margin: Force = 0.0  # how far the axial loads may rise. The ratios are then lower bounds.
    wind: Pressure = 0.0  # on a foundation that stands above the ground, for a Cf of 1
    side_wind: Pressure = 0.0
    quake: Ratio = 0.0  # SDS Ie, times the combination's factor on the earthquake

    @property
    def push(self) -> Force:
        return np.maximum(self.max_axial, 0)

    @property
    def pull(self) -> Force:
        return np.maximum(-self.min_axial - self.axial_margin, 0)

    def head(self, dead: Force = 0.0) -> Head:
        """With the two directions as one resultant."""
        shear = np.sqrt(self.shear**2 + self.side_shear**2)
        moment = np.sqrt(self.moment**2 + self.side_moment**2)
        return Head(self.names, self.max_axial, self.min_axial, shear, moment, self.torsion, self.axial_margin, dead)


class Reactions(NamedTuple):
    service: Forces  # under allowable stress combinations, with their 0.6D
    factored: Forces
    dead: Force = 0.0  # unfactored, on the lightest pole, with no axis of combinations. It helps only against frost.


class Foundation(ABC):
    """One kind of foundation at one site. It reads only the tables of `PostCase`, so equal tables can share one.

    `design` holds the variables of `default_variables`, and perhaps others. It, `pole` and the forces (past their
    first axis) broadcast against one another. Everything is closed-form, and nothing is cached by load.

    What a search may rely on, for every kind:

    1. `size_checks` and `quantities` depend on the size alone. `fit_checks`, `pole_quantities` and `flexibility`
       depend on the size and the pole. None depends on a load, so all can be tabulated once for a sweep.
    2. Each combination is checked by itself, so a subset of them asks no more than all.
    3. No ratio of `soil_checks` or `strength_checks` falls as a shear, a moment or a torsion grows, and none rises
       with `dead`. (Past a ratio of 1, a steel interaction may dip where its equations meet. It stays above 1.)
    4. An axial load can help or harm. With `axial_margin`, each ratio is a lower bound for all axial loads from
       those given up to that much more. Give the greatest `dead` with it.
    5. `soil_checks` ignores the pole unless `pole_is_in_soil`. It, `size_checks` and `flexibility` never read
       `base_plate`, so a search can choose the plate last.
    6. The cost of `quantities` never falls as a width, a length or a depth grows, nor does that of a buried pole.

    Nothing else is monotonic. A deeper foundation can reach weaker soil, a wider one gives frost more to grip, and
    a larger pole is stronger but leaves less concrete around it.
    """

    name: ClassVar[str]  # as `design.foundation` gives it
    prefix: ClassVar[str]  # of its checks' ids
    check_ids: ClassVar[Sequence[str]]  # every one that it can yield, without the prefix
    keys: ClassVar[Sequence[str]]  # those that it reads, of the keys that some kinds do not
    not_checked: ClassVar[Sequence[str]]
    practical_minimum: ClassVar[Mapping[str, float]] = {}  # as `Problem`'s
    pole_is_in_soil: ClassVar[bool] = False
    relative_memory: ClassVar[int] = 1  # that `soil_checks` needs for each size, where a pier's is 1
    spacing_rule: ClassVar[str] = "IBC 2021 1810.2.5: three widths apart"

    def __init__(self, case: PostCase) -> None:
        self.case = case
        self.ground = PierGround(case.soil, case.method)

    @abstractmethod
    def default_variables(self) -> Mapping[str, Variable]:
        """Its variables by their names in [design], each with its default range."""

    @abstractmethod
    def size_checks(self, design: Design) -> Iterable[Check]:
        """The rules that need no pole and no load."""

    def fit_checks(self, design: Design, pole: Rows) -> Iterable[Check]:
        """The rules that need the pole, but no load."""
        return ()

    @abstractmethod
    def soil_checks(self, design: Design, pole: Rows, service: Forces, dead: Force = 0.0) -> Iterable[Check]:
        """The checks under service loads, and under frost."""

    @abstractmethod
    def strength_checks(self, design: Design, pole: Rows, factored: Forces, dead: Force = 0.0) -> Iterable[Check]:
        """The foundation itself, the buried pole and the connection, under factored loads."""

    def torsion_checks(self, design: Design, torsion: Moment) -> Iterable[Check]:
        """Any of `strength_checks` that need only the factored torsion and what the soil sees of the size."""
        return ()

    def checks(self, design: Design, pole: Rows, loads: Reactions) -> Iterator[Check]:
        """All but `spacing_check`."""
        yield from self.size_checks(design)
        yield from self.fit_checks(design, pole)
        yield from self.soil_checks(design, pole, loads.service, loads.dead)
        yield from self.strength_checks(design, pole, loads.factored, loads.dead)

    @abstractmethod
    def min_spacing(self, design: Design, pole: Rows) -> Length:
        """Between the poles of a row, for each foundation to act alone."""

    def min_pair_spacing(self, design: Design, pole: Rows) -> tuple[Length, str]:
        """From the front foundation of a braced pair to the rear one, and the rule that asks for it."""
        return self.min_spacing(design, pole), self.spacing_rule

    def spacing_check(self, design: Design, pole: Rows, spacing: Length, applies: Array = True) -> Check:
        needed = self.min_spacing(design, pole)
        return Check(f"{self.prefix}spacing", needed, spacing, LENGTH, self.spacing_rule, "detailing", applies=applies)

    @abstractmethod
    def flexibility(self, design: Design, pole: Rows) -> Springs:
        """The springs at the foot of the pole, about its major and its minor axis, for its drift and its sway."""

    @abstractmethod
    def quantities(self, design: Design, count: Array = 1.0) -> Iterable[Quantity]:
        """The lines that the size alone sets. No line of a foundation adds to the design's weight."""

    @abstractmethod
    def pole_quantities(self, design: Design, pole: Rows, count: Array = 1.0) -> Iterable[Quantity]:
        """The rest of the bill: the pole below the ground, or its plates. None is negative."""

    def height(self, design: Design) -> Length:
        """Of its top above the ground."""
        return 0.0

    def unused_keys(self) -> Iterable[str]:
        """A warning for each stated key of its own that the case's other choices leave unused."""
        return ()

    # The rest is for one design.

    @abstractmethod
    def marks(self, design: Design, pole: Rows) -> list[Mark]:
        """Its side view with no text, for the structure's own sketch. The pole meets the ground at (0, 0)."""

    @abstractmethod
    def depth(self, design: Design) -> Length:
        """How far its marks reach below the ground."""

    @abstractmethod
    def figures(self, design: Design, pole: Rows, loads: Reactions) -> Iterable[Figure]:
        """Its dimensioned details and its tables, for the report and the DXF."""

    @abstractmethod
    def values(self, design: Design, pole: Rows, loads: Reactions) -> Mapping[str, Value]: ...

    @abstractmethod
    def warnings(self, design: Design, pole: Rows, loads: Reactions) -> Iterable[str]: ...

    @abstractmethod
    def method_notes(self, design: Design, pole: Rows) -> Iterable[str]: ...
