"""The drawing's layers, named in the style of the US National CAD Standard."""

from typing import NamedTuple

from problems.framework.figures import Style

RED, GREEN, BLUE, MAGENTA, INK, GRAY, ORANGE, BROWN, RUST, TEAL = 1, 94, 5, 6, 7, 8, 30, 34, 12, 134  # AutoCAD's index


class Layer(NamedTuple):
    name: str
    description: str
    color: int
    weight: int  # in hundredths of a millimeter
    dashed: bool = False
    plots: bool = True


DIMENSIONS = Layer("S-ANNO-DIMS", "Dimensions", GREEN, 18)
TEXT = Layer("S-ANNO-TEXT", "Labels, leaders and notes", INK, 18)
TITLES = Layer("S-ANNO-TITL", "Titles", INK, 35)
TABLES = Layer("S-ANNO-SCHD", "Schedules and bar lists", INK, 18)
FLAGS = Layer("S-ANNO-WARN", "Failures, waivers and missing members", RED, 50)
LOADS = Layer("S-ANNO-LOAD", "Loads, for reference", ORANGE, 18, plots=False)

BY_STYLE: dict[Style, Layer] = {
    "concrete": Layer("S-CONC", "Concrete and grout", INK, 50),
    "bar": Layer("S-RBAR", "Bars, ties and tendons", RUST, 35),
    "steel": Layer("S-STEL", "Structural steel, bolts and hardware", BLUE, 35),
    "timber": Layer("S-WOOD", "Timber", BROWN, 35),
    "panel": Layer("S-PANL", "Sheathing and panels", MAGENTA, 25),
    "soil": Layer("S-GRAD", "The ground's surface", BROWN, 25),
    "water": Layer("S-GRAD-WATR", "Groundwater", TEAL, 18, dashed=True),
    "line": Layer("S-DETL", "Other outlines", INK, 25),
    "hidden": Layer("S-DETL-HIDN", "Hidden and reference lines", GRAY, 18, dashed=True),
    "load": LOADS,
}
ALL = (*BY_STYLE.values(), DIMENSIONS, TEXT, TITLES, TABLES, FLAGS)
