"""Layouts of piles: a grid (`5x4`), only its border (`3x3 ring`), or `2x2+1`. All are symmetric about x and y."""

import re
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from catalogs.catalog import Catalog
from catalogs.text import plain
from optimizer.kinds import Array
from problems.framework.catalog_source import CatalogSource

MAX_ALONG = 12
_OBLONG = ({2, 3}, {2, 4}, {3, 4}, {3, 5}, {4, 5}, {5, 6})


class Layout(NamedTuple):
    along_x: int
    along_y: int
    ring: bool = False  # the inside is empty
    center: bool = False  # one more pile stands between the four of a 2x2

    @property
    def name(self) -> str:
        return f"{self.along_x}x{self.along_y}{' ring' * self.ring}{'+1' * self.center}"

    def places(self) -> tuple[Array, Array]:
        """x and y, in spacings."""
        last_x, last_y = self.along_x - 1, self.along_y - 1
        i, j = np.indices((self.along_x, self.along_y)).reshape(2, -1)
        kept = np.isin(i, (0, last_x)) | np.isin(j, (0, last_y)) | (not self.ring)
        middle = [0.0] * self.center
        return np.r_[i[kept] - last_x / 2, middle], np.r_[j[kept] - last_y / 2, middle]


FIVE = Layout(2, 2, center=True)


def layouts(shapes: Iterable[Layout]) -> Catalog:
    shapes = list(shapes)
    along_x, along_y, ring, center = np.array(shapes, float).T
    places = [shape.places() for shape in shapes]
    columns = {
        "along_x": along_x,
        "along_y": along_y,
        "ring": ring,
        "center": center,
        "count": np.array([len(x) for x, _ in places], float),
        "squares_x": np.array([x @ x for x, _ in places]),
        "squares_y": np.array([y @ y for _, y in places]),
        "family": np.where(ring > 0, "ring", "grid"),
    }
    return Catalog([shape.name for shape in shapes], columns).sorted_by("count")


def _by_name(name: str) -> Catalog:
    found = re.fullmatch(r"(\d{1,4}) ?(?:x|×|by|\*) ?(\d{1,4})[ ,-]*(?:(ring)|(\+ ?1))?", plain(name).casefold())
    if not found:
        raise ValueError(
            f'"{name[:60]}" is not a layout; write the piles along x and along y, as "5x4", "3x3 ring" or "2x2+1".'
            " Triangles and staggered rows are not offered"
        )
    x, y = int(found[1]), int(found[2])
    if not (min(x, y) >= 1 and max(x, y) <= MAX_ALONG):
        raise ValueError(f'"{name}" must have from 1 to {MAX_ALONG} piles each way')
    if x * y == 1:
        raise ValueError(f'"{name}" is a single pile; use problem = "driven_pile"')
    if found[4] and (x, y) != (2, 2):
        raise ValueError(f'"{name}" is not offered; only "2x2+1" has a pile added at its center')
    return layouts([Layout(x, y, bool(found[3]) and min(x, y) > 2, bool(found[4]))])


def _usual() -> Catalog:
    grids = [Layout(x, y) for x in range(2, 9) for y in range(2, 9) if x == y or {x, y} in _OBLONG]
    return layouts([*grids, FIVE, *(Layout(n, n, ring=True) for n in range(3, 9))])


LAYOUTS = CatalogSource("layouts", _usual, lambda catalog: catalog.sorted_by("count"), compose=_by_name)
