"""What a structure offers to the search and to the report."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import ClassVar, Generic, Literal, NamedTuple, Self, TypeVar

import numpy as np

from optimizer.kinds import Array
from optimizer.model.model import Found, Model, Total
from optimizer.model.space import Design, Variable
from optimizer.units import CARBON, MONEY, RATIO, WEIGHT, Unit
from problems.framework.case_file import CaseFile
from problems.framework.fields import Section
from problems.framework.figures import Figure

CaseType = TypeVar("CaseType", bound=CaseFile)

# What a structure is to the members of a job that rest on it:
# - "beam" and "joist" take vertical loads along their spans, and only a beam takes a concentrated force.
# - "column" takes forces and moments at its top, but no horizontal force.
# - "plate" and "foundation" take horizontal forces too. A plate is for a column.
# - "wall" takes a vertical load for each length.
Role = Literal["beam", "joist", "column", "plate", "foundation", "wall"]
Seat = tuple[Array, Array, Array]  # the sides along x and y, and the thickness

TOTAL_UNITS: Mapping[Total, Unit] = {"cost": MONEY, "weight": WEIGHT, "carbon": CARBON}


class Value(NamedTuple):
    amount: Array
    unit: Unit = RATIO


class Footprint(NamedTuple):
    """Where a member meets its support. Sides are along x and y, in the axes of its reactions."""

    material: Literal["steel", "timber"]
    sides: tuple[float, float]  # of the area that a footing takes as loaded
    seat: tuple[float, float, float]  # the minimum sides and thickness of support for which its own checks hold
    fc: float = 0.0  # the strength of concrete that those checks count on
    caveat: str = ""  # its warning about the seat, which a job that checks the seat leaves out


class WallEnds(NamedTuple):
    """How a wall's overturning reaches its two ends."""

    length: float
    arm: float
    overstrength: float  # on the earthquake in its reactions, for a beam or a column under it


def one(value: Array) -> float:
    """The number that an array holds for a single design."""
    return float(np.asarray(value).item())


class Problem(Model, Generic[CaseType]):
    """A subclass lives in its own subpackage, beside the `template.toml` that `substruct new` writes."""

    Case: ClassVar[type[CaseFile]]
    heading: ClassVar[str]
    not_checked: Sequence[str]
    check_ids: ClassVar[Collection[str]] = ()  # every check that any case can have, and so what `waive` may name

    role: ClassVar[Role | None] = None  # with none, nothing may rest on it
    seat_count: ClassVar[int] = 1  # the places where a member may stand, as a combined footing has two

    # Cost and weight are reported for each length or area of this unit; see `tributary`.
    per: Unit | None = None
    bill_covers: str = ""  # what the quantities are for, where that is not plain

    # The variables that define a standard type. The first is the one that the near misses and dashboards feature.
    type_variables: Sequence[str] = ()

    # The smallest and largest sizes that are built. An optimum there gets no warning about the end of its range,
    # and neither does one that is held by a check named after the variable, such as `toe_limit`.
    practical_minimum: Mapping[str, float] = {}
    practical_maximum: Mapping[str, float] = {}

    # Keys in which cases may differ and still be searched together; see `search_together`.
    site_keys: ClassVar[Sequence[str]] = ()

    def __init__(self, case: CaseType, searching: bool = True) -> None:
        self.case = case
        # False when one design is checked as drawn. It chooses default ranges, and never changes a check.
        self.searching = searching
        self.variables = {name: getattr(case.design, name, None) or v for name, v in self.default_variables().items()}

    @property
    def waived(self) -> Collection[str]:
        return self.case.waive

    def default_variables(self) -> Mapping[str, Variable]:
        """Every variable, in the order of the report, with the range that it gets if [design] leaves it out."""
        raise NotImplementedError

    def has_default_range(self, name: str) -> bool:
        return name not in self.case.design.model_fields_set

    def estimate_types(self, candidates: Array) -> Array | None:
        """The objective with each candidate's type and the rest chosen to suit, if there is a quick way to find it."""
        return None

    @classmethod
    def search_together(cls, problems: Sequence[Self]) -> list[Found | None]:
        """For cases that differ only in `site_keys`, a way to find their optima that is quicker than one by one.

        It may leave checks out, but add none. So a design that it finds is proven the best once it passes them all.
        None leaves a case to its own search.
        """
        return [None] * len(problems)

    def seat(self, design: Design) -> Seat | None:
        """The sides and the thickness that each candidate offers a `Footprint`. With it, `check_ids` has "seat"."""
        return None

    def seats(self, design: Design) -> Sequence[Seat | None]:
        """The `seat` at each place where a member may stand."""
        return [self.seat(design)]

    # The rest describe one design, whose arrays each hold one element.

    def unused_variables(self, design: Design) -> Collection[str]:
        """The variables that mean nothing for this design, and are left out of what is printed."""
        return ()

    def values(self, design: Design) -> Mapping[str, Value]:
        return {}

    def reactions(self, design: Design) -> Mapping[str, Mapping[str, Section]]:
        """A `Load` for each support and type of load, unfactored."""
        return {}

    def footprint(self, design: Design) -> Footprint | None:
        return None

    def wall_ends(self, design: Design) -> Mapping[str, WallEnds]:
        """For each support whose moment may be held as a couple."""
        return {}

    def warnings(self, design: Design) -> Iterable[str]:
        return ()

    def load_warnings(self, design: Design) -> Iterable[str]:
        """Warnings that need the forces, but not the ranges. A winner's recheck gives them, since it has the forces."""
        return ()

    def method_notes(self, design: Design) -> Iterable[str]:
        """The method and its assumptions, for a plan checker."""
        return ()

    def figures(self, design: Design) -> Iterable[Figure]:
        return ()
