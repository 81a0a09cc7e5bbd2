"""Load combinations, Chapter 2. Load types are D, L, Lr, S, R, W and E."""

from typing import Literal, TypeAlias

Standard: TypeAlias = Literal["ASCE 7-16", "ASCE 7-22"]
Basis: TypeAlias = Literal["ASD", "LRFD"]
Term = list[tuple[float, str]]  # alternatives, of which one acts


def combination_rules(standard: Standard, basis: Basis, sds: float) -> list[tuple[float, list[Term]]]:
    """The factor on D, then the other terms. 7-22's snow is at strength level, so its factors are lower."""
    new = standard == "ASCE 7-22"

    def roof(factor: float, snow: float) -> Term:
        return [(factor, "Lr"), (snow if new else factor, "S"), (factor, "R")]

    vertical = 0.2 * sds  # 12.4.2.2
    if basis == "LRFD":  # 2.3.1 and 2.3.6
        return [
            (1.4, []),
            (1.2, [[(1.6, "L")], roof(0.5, 0.3)]),
            (1.2, [roof(1.6, 1.0), [(1.0, "L"), (0.5, "W")]]),
            (1.2, [[(1.0, "W")], [(1.0, "L")], roof(0.5, 0.3)]),
            (0.9, [[(1.0, "W")]]),
            (1.2 + vertical, [[(1.0, "E")], [(1.0, "L")], [(0.15 if new else 0.2, "S")]]),
            (0.9 - vertical, [[(1.0, "E")]]),
        ]
    return [  # 2.4.1 and 2.4.5
        (1.0, []),
        (1.0, [[(1.0, "L")]]),
        (1.0, [roof(1.0, 0.7)]),
        (1.0, [[(0.75, "L")], roof(0.75, 0.525)]),
        (1.0, [[(0.6, "W")]]),
        (1.0, [[(0.45, "W")], [(0.75, "L")], roof(0.75, 0.525)]),
        (0.6, [[(0.6, "W")]]),
        (1.0 + 0.7 * vertical, [[(0.7, "E")]]),
        (1.0 + 0.525 * vertical, [[(0.525, "E")], [(0.75, "L")], [(0.1 if new else 0.75, "S")]]),
        (0.6 - 0.7 * vertical, [[(0.7, "E")]]),
    ]
