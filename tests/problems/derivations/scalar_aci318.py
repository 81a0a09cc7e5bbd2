"""ACI 318 in plain scalar Python, for the audits of the wall and the footing. Pounds and inches."""

from math import sqrt

AREA = {3: 0.11, 4: 0.2, 5: 0.31, 6: 0.44, 7: 0.6, 8: 0.79, 9: 1.0, 10: 1.27, 11: 1.56}
DIAMETER = {3: 0.375, 4: 0.5, 5: 0.625, 6: 0.75, 7: 0.875, 8: 1.0, 9: 1.128, 10: 1.27, 11: 1.41}


def moment_strength(steel, b, d, fc, fy):
    """Of a tension-controlled section (22.2)."""
    return 0.9 * steel * fy * (d - steel * fy / (1.7 * fc * b))


def shear_strength(edition, steel, b, d, fc, size_effect=False):
    """22.5.5.1 of each edition, without stirrups."""
    size = min(1, sqrt(2 / (1 + d / 10))) if size_effect else 1
    return 0.75 * (2 if edition == 14 else 8 * size * (steel / (b * d)) ** (1 / 3)) * sqrt(fc) * b * d


def hook_length(bar, fc, fy):
    """318-19 25.4.3.1, for hooks with wide spacing and deep side cover."""
    db = DIAMETER[bar]
    return max(fy * min(1, fc / 15000 + 0.6) * db**1.5 / (55 * sqrt(fc)), 8 * db, 6)
