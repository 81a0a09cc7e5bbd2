"""What goes into a calculation package or a set of details: one member, a schedule's, or a job's."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from optimizer.units import System
from problems.framework.figures import Table
from problems.framework.project import Project
from studies.results.solved import Solved

Detail = Literal["summary", "full"]


@dataclass(frozen=True)
class Entry:
    """A member of a package. Its text may be the user's."""

    mark: str  # empty for a case on its own
    solved: Solved
    count: float = 1  # how many are built
    notes: Sequence[str] = ()  # its place in the load path, and its group
    tables: Sequence[Table] = ()  # the loads that it takes from above
    warnings: Sequence[str] = ()  # besides those of `solved`


@dataclass(frozen=True)
class Package:
    title: str
    project: Project
    system: System
    entries: Sequence[Entry]
    verdict: str = ""  # of the whole, where there are several members
    tables: Sequence[Table] = ()  # the totals and the bill
    warnings: Sequence[str] = ()  # those that belong to no entry
    missing: Sequence[str] = ()  # members that could not be analyzed, each with its reason

    @classmethod
    def of(cls, solved: Solved) -> "Package":
        case = solved.problem.case
        return cls(case.title or solved.problem.heading, case.project, solved.system, [Entry("", solved)])

    @property
    def passes(self) -> bool:
        return not self.missing and all(entry.solved.status == "pass" for entry in self.entries)
