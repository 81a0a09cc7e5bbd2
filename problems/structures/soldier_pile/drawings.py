"""The cantilever's diagrams."""

from collections.abc import Callable

import numpy as np

from optimizer.kinds import Array
from optimizer.units import FORCE, MOMENT, PRESSURE, SIZE
from problems.components.shoring.cantilever import Cantilever, Solution
from problems.framework.figures import Diagram, Panel


def diagrams(
    pile: Cantilever,
    cases: list[str],
    solution: Solution,
    widths: tuple[Array, ...],
    deflection: Callable[[Array], Array],
    embedment: float,
) -> Diagram:
    tip = max(pile.height + embedment, np.nan_to_num(solution.pivot).max())
    knots = pile.above.knots[pile.above.knots < tip]
    stations = np.unique([*np.linspace(0, tip, 150), *knots, *(knots + 1e-3), *np.nan_to_num(solution.pivot).ravel()])
    depth = stations[:, None, None]
    above, below, passive = pile.terms(depth, 0)

    def by_case(values: Array) -> dict[str, Array]:
        return dict(zip(cases, values[..., 0].T, strict=True))

    def to_pivot(order: int) -> dict[str, Array]:
        return by_case(np.where(depth > solution.pivot, np.nan, pile.net(depth, order, widths)))

    panels = [
        Panel("Pressure", PRESSURE, by_case(above + below) | {"passive": -passive[:, 0, 0]}),
        Panel("Shear", FORCE, to_pivot(1)),
        Panel("Moment", MOMENT, to_pivot(2)),
        Panel("Deflection", SIZE, by_case(deflection(stations))),
    ]
    note = "Shear and moment are for one pile, down to the pivot, where the toe's reaction closes them."
    return Diagram("Diagrams", "Depth", stations, panels, downward=True, levels={"cut": pile.height}, note=note)
