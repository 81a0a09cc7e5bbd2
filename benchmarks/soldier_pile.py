"""Soldier piles: candidates a second with every check evaluated, and `size` as a whole process."""

import numpy as np
from timing import ROOT, best_time, report, whole_process

import substruct
from optimizer.model.model import score

CASE = ROOT / "tests" / "cases" / "soldier_pile" / "backslope_12ft_free.toml"


def main() -> None:
    case = substruct.load(CASE)
    shape = [len(variable) for variable in case.problem().variables.values()]
    candidates = np.indices(shape).reshape(len(shape), -1).T

    def score_all() -> None:
        problem = case.problem()
        for chunk in np.array_split(candidates, len(candidates) // 16_384):
            score(problem, chunk)

    report("candidates a second, every check", len(candidates) / best_time(score_all) / 1e6, "million", "at least 1")
    seconds, megabytes = whole_process("size", CASE)
    report("size backslope_12ft_free, whole process", seconds, "s", "at most 2")
    report("its peak memory", megabytes, "MB", "at most 300")


if __name__ == "__main__":
    main()
