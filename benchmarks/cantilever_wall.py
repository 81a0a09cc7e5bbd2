"""Cantilever walls: designs a second with every check evaluated, and `size` as a whole process."""

import numpy as np
from timing import EXAMPLES, ROOT, best_time, report, whole_process

import substruct
from optimizer.model.model import score

FREE = ROOT / "tests" / "cases" / "cantilever_wall" / "stem_7ft_size.toml"
TALL = ("--set", "wall.stem_height=20 ft", "--set", "wall.backfill_height=20 ft", "--set", "wall.max_toe=12 ft")


def main() -> None:
    problem = substruct.load(FREE).problem()
    sizes = [len(variable) for variable in problem.variables.values()]
    candidates = np.random.default_rng(0).integers(sizes, size=(16_384, len(sizes)))
    rate = len(candidates) / best_time(lambda: score(problem, candidates))
    report("designs a second, stability and every strength check", rate / 1e3, "thousand")
    example = EXAMPLES / "cantilever_wall.toml"
    for name, arguments in (("7 ft", [FREE]), ("12 ft", [example]), ("20 ft", [example, *TALL])):
        seconds, megabytes = whole_process("size", *arguments)
        report(f"optimum and front of a {name} wall, whole process", seconds, "s", "at most 5")
        report("its peak memory", megabytes, "MB", "at most 500")


if __name__ == "__main__":
    main()
