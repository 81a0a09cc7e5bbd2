"""Warnings about the inputs that both kinds of wall share: facts that only the user knows, and keys that go unused."""

from collections.abc import Iterator, Mapping
from typing import Protocol

import numpy as np

from optimizer.units import LENGTH, PRESSURE, PSF, System
from problems.components.shoring.ground import Ground
from problems.components.shoring.heave import trial_bases
from problems.components.shoring.inputs import CALTRANS, Prices, Steel, WallMethod
from problems.framework.fields import Section

CONSTRUCTION_SURCHARGE = 72 * PSF


class WallCase(Protocol):
    """The tables that are not part of the `Ground`."""

    @property
    def method(self) -> WallMethod: ...
    @property
    def steel(self) -> Steel: ...
    @property
    def prices(self) -> Prices: ...
    @property
    def system(self) -> System: ...


def site_warnings(case: WallCase, ground: Ground, tip: float) -> Iterator[str]:
    """`tip` is the depth of the pile's tip below the top of the wall."""
    yield from _load_warnings(ground, tip, case.system)
    yield from _soil_warnings(ground, tip, case.system)
    yield from _method_warnings(ground, case.method)
    yield from _unused_keys(case, ground)


def _load_warnings(ground: Ground, tip: float, system: System) -> Iterator[str]:
    loads, soil = ground.loads, ground.soil
    placed = any(strip.pressure for strip in loads.strips) or any(line.load for line in loads.lines)
    if not (loads.surcharge or loads.vertical_surcharge or placed):
        yield (
            f"No surcharge is given. The {CALTRANS} 5-1.01 puts at least"
            f" {PRESSURE.show(CONSTRUCTION_SURCHARGE, system, 2)} on any shoring, for workers and light equipment:"
            " set loads.surcharge, unless the soil's pressure includes it."
        )
    if _retains_wet_sand(ground):
        yield (
            "soil.water_table is above the bottom of the cut, in soil that is not undrained clay. Lagging does not"
            " hold water: wet sand or silt runs before the planks are placed, and the base can boil. Dewater to below"
            " the cut, or use a watertight wall."
        )
    if ground.water_behind < tip and not soil.active_from_layers:
        yield "Net water pressure is added to the whole of the given active pressure; check that it is not in both."


def _retains_wet_sand(ground: Ground) -> bool:
    if ground.water_behind >= ground.height * (1 - 1e-9):
        return False
    is_wet = (ground.retained > 0) & (ground.bottoms > ground.water_behind * (1 + 1e-9))
    return not ground.soil.layers or not ground.is_clay[is_wet].all()


def _soil_warnings(ground: Ground, tip: float, system: System) -> Iterator[str]:
    soil = ground.soil
    ends = {"soil.layers": ground.bottoms[-1]} if soil.layers else {}
    if soil.active_diagram:
        ends["soil.active_diagram"] = soil.active_diagram[-1].depth
    if soil.passive_diagram:
        ends["soil.passive_diagram"] = ground.height + soil.passive_diagram[-1].depth
    for name, end in ends.items():
        if end < tip * (1 - 1e-9):
            yield f"{name} ends {LENGTH.show(tip - end, system)} above the tip; its last entry is taken to go on."
    if soil.layers and not (soil.active_from_layers or soil.passive_from_layers):
        yield "Both pressures are given, so soil.layers sets neither the driving nor the passive pressure."
    if soil.passive_width > 3:
        yield "soil.passive_width is more than 3 diameters, the usual limit for arching."
    if soil.passive_from_layers and soil.passive_width > 2 and ground.is_clay.any():
        yield "soil.passive_width is more than 2 diameters in a profile with undrained clay, which arches less."
    if any(layer.kp is None and layer.wall_friction > layer.friction_angle / 3 for layer in soil.layers):
        yield "Wall friction is limited to a third of the friction angle for Kp, which Coulomb overstates beyond."


def _method_warnings(ground: Ground, method: WallMethod) -> Iterator[str]:
    if method.embedment_increase < 1.2:
        yield "method.embedment_increase is below the 1.2 that this method needs for the toe's reaction."
    if ground.soil.passive_from_layers and ground.safety_factors(method)["static"] < 1.3:
        yield "The layers give ultimate passive pressure, and method.safety_factor is below the usual 1.3 to 1.5."


def unused(table: str, section: Section, reason: str, *names: str) -> Iterator[str]:
    """A warning for those of the keys that the case states."""
    stated = [name for name in names if name in section.model_fields_set and getattr(section, name) is not None]
    if stated:
        listed = " and ".join(f"{table}.{name}" for name in stated)
        yield f"{listed} {'are' if len(stated) > 1 else 'is'} unused: {reason}."


def unused_in_layers(ground: Ground, reasons: Mapping[str, str]) -> Iterator[str]:
    """`reasons` is by key."""
    for name, reason in reasons.items():
        if any(getattr(layer, name) is not None for layer in ground.soil.layers):
            yield f"The layers' {name} is unused: {reason}."


def _unused_keys(case: WallCase, ground: Ground) -> Iterator[str]:
    yield from _unused_soil_keys(ground)
    if ground.wall.installation == "driven":
        yield from unused("wall", ground.wall, "a driven pile has no shaft", "shaft_cover")
        yield from unused("prices", case.prices, "a driven pile has no shaft", "drilling", "concrete")
    else:
        yield from unused("prices", case.prices, "the piles are drilled", "driving")
    if not trial_bases(ground):
        yield from unused("wall", ground.wall, "no layer under the cut can heave", "excavation_width")
    if not ground.seismic:
        yield from unused("method", case.method, "loads.seismic is not given", "seismic_safety_factor")
    if not case.steel.corrosion_rate:
        yield from unused("steel", case.steel, "steel.corrosion_rate is not given", "design_life")


def _unused_soil_keys(ground: Ground) -> Iterator[str]:
    soil = ground.soil
    if not (soil.active and ground.loads.vertical_surcharge):
        yield from unused("soil", soil, "it only gives Ka for a vertical surcharge with soil.active", "unit_weight")
    if not soil.layers:
        yield from unused("soil", soil, "there are no layers", "theory", "least_active")
    if soil.passive is None or np.isinf(ground.water_in_front):
        yield from unused("soil", soil, "it applies only to soil.passive under water", "submerged_share")
    if not soil.active_from_layers:
        yield from unused_in_layers(ground, {"ka": "the active pressure is given"})
