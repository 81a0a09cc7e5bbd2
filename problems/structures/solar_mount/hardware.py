"""The bolts, plates and welds of the frame's joints.

Each joint is sized from one member's section, for a share of that member's strength. So its price goes with the
section, and a kit has the same hardware at every site. joints.py checks it under the actual forces.
"""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from catalogs.catalog import Catalog
from optimizer.kinds import Array, Force, Size, Stress
from optimizer.model.model import Quantity
from optimizer.model.space import Rows
from optimizer.units import INCH, MATERIAL_WEIGHT, RATIO
from problems.codes.aisc360 import bolts
from problems.components.posts.inputs import PostCase
from problems.components.posts.plates import PLATE_FY, STEEL_DENSITY, weld_size
from problems.components.posts.pole import across, surface_perimeter
from problems.components.steel import yield_stress

BOLTS = 4  # of a clamp or a flange
SMALLEST_BOLT = INCH / 2
LARGEST_BOLT = 1.5 * INCH
STEP = INCH / 8  # of bolts and plates
GAUGE_STEP = INCH / 4  # between bolts, and so of a plate's sides
EDGE = 2  # bolt diameters, from a bolt to the member and to the plate's edge
TRIBUTARY = 3.5  # of a plate's width to one bolt, over its lever arm: AISC Manual Part 9
COLLAR = 3 / 8 * INCH  # thickness of a gusset, and the minimum of a saddle's plates
COLLAR_WALLS = 2  # a saddle's plates are this many times as thick as the member's wall
COLLAR_RIM = 1.5 * INCH
COLLAR_SPACING = 2  # depths of the member
GUSSET = 6 * INCH  # side of the plates at each end of a strut

Joint = dict[str, Array]  # its sizes, and the fields of `Hardware`


class Hardware(NamedTuple):
    plates: Force  # by weight
    welds: Force
    bolts: Array

    def lines(self, case: PostCase) -> Iterator[Quantity]:
        """Their weight is no part of the frame's, and is not counted on to hold it down."""
        yield Quantity("joint plates", self.plates, MATERIAL_WEIGHT, case.prices.plate, carbon=case.carbon.plate)
        yield Quantity("joint welds", self.welds, MATERIAL_WEIGHT, case.prices.weld, carbon=case.carbon.plate)
        yield Quantity("joint bolts", self.bolts, RATIO, case.prices.bolt)


def _rounded_up(size: Size, step: Size = STEP) -> Size:
    return np.ceil(size / step - 1e-9) * step


def _bolt_for(force: Force, Fn: Stress) -> Size:
    return np.clip(_rounded_up(np.sqrt(force / bolts.design_strength(Fn, 1.0))), SMALLEST_BOLT, LARGEST_BOLT)


def plate_for(bolt: Size) -> Size:
    """The thickness that develops a bolt's tension with no prying, as a cantilever from the member."""
    lever = EDGE * bolt
    moment = bolts.design_strength(bolts.Fnt, bolt) * (lever - bolt / 2)
    return _rounded_up(np.sqrt(4 * moment / (0.9 * PLATE_FY * TRIBUTARY * lever)))


def _weld_all_around(section: Rows, Fy: Stress) -> tuple[Size, Force]:
    """The leg of a fillet that develops the wall, and its weight."""
    leg = weld_size(np.maximum(section.tf, section.tw), Fy, np.where(section.is_i, 2, 1))
    return leg, surface_perimeter(section) * leg**2 / 2 * STEEL_DENSITY


def clamp(section: Rows, Fy: Stress, share: float) -> Joint:
    """Two plates and four bolts around a beam and what it rests on. A reaction may reach the beam's shear strength."""
    webs = np.where(section.is_i, 1, 2) * section.d * section.tw
    bolt = _bolt_for(share * 0.6 * Fy * webs / BOLTS, bolts.Fnt)
    gauge = _rounded_up(section.bf + 2 * EDGE * bolt, GAUGE_STEP)
    side = gauge + 2 * EDGE * bolt
    plate = plate_for(bolt)
    sizes = {"bolt": bolt, "plate": plate, "gauge": gauge, "length": side, "width": side}
    return sizes | {"plates": 2 * side**2 * plate * STEEL_DENSITY, "welds": 0 * bolt, "bolts": BOLTS + 0 * bolt}


def _flange(section: Rows, Fy: Stress, bolt: Size) -> Joint:
    """A plate welded to the member's end, and its mate. The bolts stand off the corners."""
    scale = (across(section) + 2 * EDGE * bolt) / np.hypot(section.d, section.bf)
    gauge = _rounded_up(scale * section.d, GAUGE_STEP)
    side_gauge = _rounded_up(scale * section.bf, GAUGE_STEP)
    radius = np.hypot(gauge, side_gauge) / 2
    length = gauge + 2 * EDGE * bolt
    width = side_gauge + 2 * EDGE * bolt
    plate = plate_for(bolt)
    leg, welds = _weld_all_around(section, Fy)
    sizes = {"bolt": bolt, "plate": plate, "weld": leg, "length": length, "width": width}
    sizes |= {"radius": radius, "gauge": gauge, "side_gauge": side_gauge}
    return sizes | {"plates": 2 * length * width * plate * STEEL_DENSITY, "welds": welds, "bolts": BOLTS + 0 * bolt}


def cap(section: Rows, Fy: Stress, share: float) -> Joint:
    """The flange on top of a pole, which takes a moment."""
    gauge = _flange(section, Fy, SMALLEST_BOLT + 0 * Fy)["gauge"]
    return _flange(section, Fy, _bolt_for(share * 0.9 * Fy * section.Zx / (2 * gauge), bolts.Fnt))


def end_plate(section: Rows, Fy: Stress, share: float) -> Joint:
    """The flange at each end of a cross tube, which takes a torque."""
    radius = across(section) / 2 + EDGE * SMALLEST_BOLT
    torque = share * 0.9 * 0.6 * Fy * np.nan_to_num(section.C)
    return _flange(section, Fy, _bolt_for(torque / (BOLTS * radius), bolts.Fnv))


def _saddle(section: Rows, Fy: Stress, rib: Size) -> Joint:
    """Two collars welded around the middle of a member. Two ribs tie them to the flange that they stand on."""
    spacing = _rounded_up(COLLAR_SPACING * section.d, GAUGE_STEP)
    rib = _rounded_up(rib, GAUGE_STEP)
    collar = (section.d + 2 * COLLAR_RIM) * (section.bf + 2 * COLLAR_RIM) - section.d * section.bf
    plate = np.maximum(_rounded_up(COLLAR_WALLS * section.tw), COLLAR)
    plates = 2 * (collar + spacing * rib) * plate * STEEL_DENSITY
    leg, welds = _weld_all_around(section, Fy)
    sizes = {"spacing": spacing, "plate": plate, "rib": rib, "weld": leg}
    return sizes | {"plates": plates, "welds": 2 * welds, "bolts": 0 * leg}


def saddle(section: Rows, Fy: Stress, share: float) -> Joint:
    """Its ribs reach the middle of the member."""
    return _saddle(section, Fy, COLLAR_RIM + section.d / 2)


def deep_saddle(section: Rows, Fy: Stress, share: float) -> Joint:
    """For a member that also twists: its ribs reach the top."""
    return _saddle(section, Fy, COLLAR_RIM + section.d)


def pin(section: Rows, Fy: Stress, share: float) -> Joint:
    """One bolt through the end of a strut, between two gussets. Buckling leaves a strut well short of yield."""
    bolt = np.maximum(_bolt_for(share * Fy * section.A / 4, bolts.Fnv), SMALLEST_BOLT + STEP)
    plates = 2 * GUSSET**2 * COLLAR * STEEL_DENSITY
    welds = 4 * GUSSET * (COLLAR / 2) ** 2 / 2 * STEEL_DENSITY
    return {"bolt": bolt, "plates": plates + 0 * bolt, "welds": welds + 0 * bolt, "bolts": 1 + 0 * bolt}


_KINDS = {kind.__name__: kind for kind in (clamp, cap, end_plate, saddle, deep_saddle, pin)}


@lru_cache(maxsize=512)
def joint_table(kind: str, catalog: Catalog, fy: float | None, share: float) -> Catalog:
    """One kind of joint for each section of a catalog."""
    every = Rows(catalog, np.arange(len(catalog)))
    return Catalog(catalog.names, _KINDS[kind](every, yield_stress(every, fy), share))
