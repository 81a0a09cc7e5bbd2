"""Our time for each design beside a peer's, in the same run. A peer that is not installed is passed over."""

import warnings
from collections.abc import Callable
from typing import Any

import numpy as np
from timing import EXAMPLES, ROOT, best_time, report

import substruct
from optimizer.model.check import PASSING
from optimizer.model.model import score
from optimizer.model.space import Design, Rows
from optimizer.search import search
from optimizer.units import FOOT, KIP, PCF, PSF, size_of
from problems.components.piles.sections import default_sections
from problems.components.piles.single import SinglePile

M, KN, KPA, KN_M3 = map(size_of, ("m", "kN", "kPa", "kN/m^3"))
CASES = ROOT / "tests" / "cases"


def seconds_a_design(case: Any, count: int = 8192) -> float:
    """Every check and quantity of random designs, by a problem that is built anew and so remembers nothing."""
    sizes = [len(variable) for variable in case.problem().variables.values()]
    candidates = np.random.default_rng(0).integers(sizes, size=(count, len(sizes)))
    return best_time(lambda: score(case.problem(), candidates), 5) / count


def side_by_side(what: str, ours: float, peer: Callable[[], object], goal: str = "") -> None:
    if (theirs := best_time(peer, 1)) < 1:
        calls = max(1, int(0.05 / max(theirs, 1e-5)))
        theirs = best_time(lambda: [peer() for _ in range(calls)], 5) / calls
    report(f"{what}: {ours * 1e6:,.2f} us against {theirs * 1e6:,.0f}", theirs / ours, "times", goal)


def embedment() -> None:
    from sheet_pile.cantilever import WallSoilLayer, analyze_cantilever

    def peer() -> object:
        sand = WallSoilLayer(60 * FOOT / M, 125 * PCF / KN_M3, 35)
        return analyze_cantilever(15 * FOOT / M, [sand], FOS_passive=1, embedment_increase=1.2)

    # The peer has no springs, so neither have we here.
    case = substruct.load(CASES / "soldier_pile" / "sand_15ft.toml", {"method.deflection_method": "pivot"})
    side_by_side("embedment", seconds_a_design(substruct.load(case, {"design": None}), 32_768), peer, "1,000")
    unshared = {"design": {"spacing": {"from": "4 ft", "to": "10 ft"}}}
    side_by_side("the same, no two at one spacing", seconds_a_design(substruct.load(case, unshared)), peer)


def wall_stability() -> None:
    from retaining_walls.cantilever import analyze_cantilever_wall
    from retaining_walls.geometry import CantileverWallGeometry

    def peer() -> object:
        return analyze_cantilever_wall(CantileverWallGeometry(2.5, 1.8, 0.5, 0.2, 0.2, 0.3), 19, 32, q_allowable=150)

    case = substruct.load(CASES / "cantilever_wall" / "stem_7ft_size.toml")
    side_by_side("wall stability", seconds_a_design(case), peer, "10")


def py_solve() -> None:
    from lateral_pile import LateralPileAnalysis, Pile, SoilLayer
    from lateral_pile.py_curves import SoftClayMatlock

    def peer() -> object:
        clay = SoilLayer(0, 120 * FOOT / M, SoftClayMatlock(1000 * PSF / KPA, 57.6 * PCF / KN_M3, 0.01))
        pipe = Pile(100 * FOOT / M, 20 / M, 29e6 / KPA, 0.465 / M)
        return LateralPileAnalysis(pipe, [clay]).solve(20 * KIP / KN)

    layer = {"thickness": "120 ft", "unit_weight": "120 pcf", "cohesion": "1000 psf", "py": "soft_clay"}
    loads = {"service": {"shear": "20 kip"}, "factored": {"shear": "20 kip"}}
    case = substruct.load(
        {"problem": "driven_pile", "soil": {"layers": [layer], "water_table": "0 ft"}, "loads": loads}
    )
    catalog, tips = default_sections().catalog, np.linspace(90, 110, 500) * FOOT
    pipes = Rows(catalog, np.full(len(tips), catalog.find("HSS20.000X0.500")))
    shears = np.linspace(18, 22, len(tips)) * KIP
    ours = best_time(lambda: SinglePile(case.inputs).lateral(pipes, 0.0, tips, shears)) / len(tips)
    side_by_side("p-y in soft clay", ours, peer, "25")


def frame() -> None:
    from tests.peers.mount_frame import solve_frame

    case = substruct.load(CASES / "solar_mount" / "top_15_free.toml")
    mount = case.problem()
    design = Design.of(mount.variables, search(mount, front=False).best)
    side_by_side("the mount's frame", seconds_a_design(case, 2048), lambda: solve_frame(mount, design), "1,000")


def plain_pymoo() -> None:
    """Its mixed-variable GA at the default settings, on our own batched checks, with no repair or local search."""
    from pymoo.core.mixed import MixedVariableGA
    from pymoo.core.problem import Problem
    from pymoo.core.variable import Integer
    from pymoo.optimize import minimize

    for name in ("soldier_pile", "cantilever_wall", "solar_mount"):
        case = substruct.load(EXAMPLES / f"{name}.toml")
        model, goal = case.problem(), case.inputs.objective

        def evaluate(_: Any, genes: Any, out: Any, *args: Any, model: Any = model, goal: str = goal, **kw: Any) -> None:
            scores = score(model, np.array([[each[variable] for variable in model.variables] for each in genes]))
            out["F"], out["G"] = getattr(scores, goal), np.minimum(scores.worst, 1e6) - PASSING

        bounds = {key: Integer(bounds=(0, len(variable) - 1)) for key, variable in model.variables.items()}
        problem = type("Plain", (Problem,), {"_evaluate": evaluate})(vars=bounds, n_ieq_constr=1)
        found: list[Any] = []
        theirs = best_time(
            lambda p=problem, f=found: f.append(minimize(p, MixedVariableGA(), ("n_gen", 100), seed=len(f)))
        )
        ours = best_time(lambda c=case, g=goal: search(c.problem(), g, front=False))
        optimum = getattr(score(model, search(model, goal, front=False).best), goal)[0]
        miss = np.median([np.inf if each.F is None else each.F[0] / optimum - 1 for each in found])
        report(f"{name}: proven in {ours:.3f} s; plain pymoo takes {theirs:.1f} s, over by", 100 * miss, "%")


def main() -> None:
    for comparison in (embedment, wall_stability, py_solve, frame, plain_pymoo):
        try:
            with warnings.catch_warnings(action="ignore"):
                comparison()
        except ModuleNotFoundError as error:
            print(f"  {comparison.__name__}: passed over, since {error.name} is not installed; see docs/benchmarks.md")


if __name__ == "__main__":
    main()
