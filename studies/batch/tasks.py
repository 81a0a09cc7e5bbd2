"""The work that is sent to a process or a cluster. Each answer is plain JSON, so that it can be saved as it comes."""

import hashlib
import json
import math
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import Any

from optimizer.errors import InputError
from optimizer.search import Method
from optimizer.units import CARBON, System, Unit
from optimizer.worksheet.explain import Verdict
from problems.framework.registry import problem_class
from studies.batch.reactions import reactions_json
from studies.batch.type_costs import type_costs
from studies.cases.case import Case
from studies.cases.source import Source
from studies.results.record import Json, flattened, money_unit, strict, summary_json, written_in_full
from studies.results.run import check_or_size, size_case, size_together
from studies.results.solved import Solved
from studies.results.wording import outcome_word, ratio_text

Chunk = dict[str, Json]  # tasks or their answers, by the task's fingerprint
PACKAGES = ("catalogs", "optimizer", "problems", "studies")


@cache
def code_fingerprint() -> str:
    """Changes with the version, the code and the catalogs that ship."""
    root = Path(__file__).parents[2]
    digest = hashlib.sha256(version("substruct").encode())
    for path in sorted(p for package in PACKAGES for p in (root / package).rglob("*") if p.suffix in (".py", ".csv")):
        digest.update(path.read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()


def file_fingerprint(path: str | Path) -> str:
    try:
        return hashlib.sha256(Path(path).read_bytes()).hexdigest()
    except OSError:
        return ""


@dataclass(frozen=True)
class Setup:
    """What every task of a study shares."""

    base: Source
    method: Method
    seed: int
    code: str
    types: Any = None  # see `type_costs`

    def fingerprint(self) -> str:
        return fingerprint([self.base.raw, self.base.folder.resolve(), self.method, self.seed, self.code, self.types])


def fingerprint(content: Any) -> str:
    return hashlib.sha256(json.dumps(content, sort_keys=True, default=str).encode()).hexdigest()[:32]


def alike_tasks(setup: Setup, tasks: Chunk) -> list[Chunk]:
    """The tasks in groups that can be searched together. Within a group, like sites are side by side."""
    keys = problem_class(setup.base.raw["problem"]).site_keys
    if not keys or setup.types is not None or setup.method not in ("auto", "exact"):
        return [{name: task} for name, task in tasks.items()]
    groups: dict[str, Chunk] = {}
    for name in sorted(tasks, key=lambda name: [str(tasks[name]["values"].get(key)) for key in keys]):
        shared = {key: value for key, value in tasks[name]["values"].items() if key not in keys}
        groups.setdefault(repr(shared), {})[name] = tasks[name]
    return [*groups.values()]


def answers(setup: Setup, tasks: Chunk) -> Chunk:
    found: Chunk = {}
    for group in alike_tasks(setup, tasks):
        optima = _sized_together(setup, group) if len(group) > 1 else {}
        found |= {name: answer(setup, task, optima.get(name)) for name, task in group.items()}
    return found


def _sized_together(setup: Setup, tasks: Chunk) -> dict[str, Solved]:
    """The optima that one search proves. A point with a fault is left out, and reports it when it is sized alone."""
    cases = {}
    for name, task in tasks.items():
        with suppress(Exception):
            cases[name] = Case.validate(setup.base.with_values(task["values"]))
    with suppress(Exception):
        optima = {name: solved for name, solved in zip(cases, size_together([*cases.values()]), strict=True) if solved}
        # Solved keeps these. Each is quicker for all the sites in a row, while its code is in the processor's cache.
        for part in ("summary", "warnings", "reactions"):
            for solved in optima.values():
                getattr(solved, part)
        return optima
    return {}


def answer(setup: Setup, task: Mapping[str, Any], solved: Solved | None = None) -> Json:
    """A task has the point's `values`, and may have `drawn` design keys or ask for the `types`' costs.

    `solved` is its optimum, if that is known.
    """
    try:
        if setup.code != code_fingerprint():
            raise InputError("a worker runs another version of substruct; install the same one on each")
        case = (solved and solved.case) or Case.validate(setup.base.with_values(task["values"]))
        if "types" in task:
            found: Json = {"costs": type_costs(case, setup.types, task["types"])}
        else:
            solved = solved or size_case(case, setup.method, setup.seed, front=False)
            found = _brief(solved) | {"reactions": reactions_json(solved)}
        if task.get("drawn"):
            case = Case.validate(case.source.with_values(task["drawn"]))
            found["drawn"] = _brief(check_or_size(case, setup.method, setup.seed))
        return found | {"files": {str(path): file_fingerprint(path) for path in case.files.values()}}
    except InputError as error:
        return {"error": "; ".join(InputError(*error.pairs).faults)}
    except Exception as error:  # one point must not stop a long study
        return {"error": f"substruct itself failed here ({type(error).__name__}: {error}); please report it"}


def _brief(solved: Solved) -> Json:
    checks = [_check_line(verdict, solved.system) for verdict in solved.verdicts]
    prices = getattr(solved.problem.case, "prices", None)
    return {
        "row": {"status": solved.status} | flattened(summary_json(solved, solved.summary)),
        "proven": not solved.outcome or solved.outcome.proven,
        "placeholders": prices is not None and not set(prices.used) <= prices.model_fields_set,
        "objective": getattr(solved.summary, solved.objective),
        "written": written_in_full(solved, solved.candidate),
        "bill": [
            [
                line.name,
                *_with_label(line.amount, line.unit, solved.system),
                *_with_label(line.amount * line.price, money_unit(line.unit, solved), solved.system),
                strict(CARBON.convert(line.total("carbon"), solved.system)),
            ]
            for line in solved.quantities
        ],
        "detail": json.dumps(checks, separators=(",", ":")),
        "warnings": solved.warnings,
        "waived": [f"{verdict.id} ({ratio_text(verdict.ratio)})" for verdict in solved.waived],
    }


def _check_line(verdict: Verdict, system: System) -> list[Any]:
    """A check as the dashboard lists it."""
    return [
        verdict.id,
        _short(verdict.unit.convert(verdict.demand, system)),
        _short(verdict.unit.convert(verdict.capacity, system)),
        verdict.unit.label(system),
        _short(verdict.ratio),
        outcome_word(verdict),
        verdict.reason or verdict.combination,
    ]


def _short(value: float) -> float | None:
    return float(f"{value:.5g}") if math.isfinite(value) else None


def _with_label(value: float, unit: Unit, system: System) -> tuple[float | None, str]:
    return strict(unit.convert(value, system)), unit.label(system)
