"""What acts on the head of a pier that stands on its own, from its case's [loads]."""

import numpy as np

from problems.components.shafts.checks import Head
from problems.structures.pier.case import HeadLoads, Loads

SERVICE_SHARE = 0.6  # of the wind, and of the weight that resists it, in ASCE 7 2.4.1
RESISTING_WEIGHT = 0.9  # the factor on the weight that resists, in ASCE 7 2.3.1


def _head(axial: dict[str, float], loads: HeadLoads) -> Head:
    """Each named axial load acts with the whole shear, moment and torsion."""
    column = np.array([*axial.values()])[:, None]
    others = (np.full_like(column, abs(load)) for load in (loads.shear, loads.moment, loads.torsion))
    return Head([*axial], column, column, *others)


def _as_stated(name: str, loads: HeadLoads) -> Head:
    axial = {name: loads.axial}
    if loads.uplift:
        axial[f"{name}, uplift"] = -loads.uplift
    return _head(axial, loads)


def from_service(service: HeadLoads) -> HeadLoads:
    """Every load is taken to be wind, which has the largest ratio of factored to service load.

    A net uplift of 0.6W - 0.6D becomes W - 0.9D, which is a tenth of the weight more than it over 0.6.
    """
    scaled = {name: load / SERVICE_SHARE for name, load in service}
    if service.uplift:
        scaled["uplift"] += (1 - RESISTING_WEIGHT) * max(service.axial, 0)
    return service.model_copy(update=scaled)


def understated(loads: Loads) -> list[str]:
    """The factored loads that are left out, or are below the service loads, as no strength combination makes them."""
    if loads.factored is None:
        return []
    service = dict(loads.service)
    low = [name for name, load in loads.factored if name != "axial" and abs(load) < abs(service[name])]
    if service["axial"] and not loads.factored.axial:
        low.insert(0, "axial")
    return low


def service_head(loads: Loads) -> Head:
    return _as_stated("service", loads.service)


def factored_head(loads: Loads) -> Head:
    if loads.factored and not loads.derive_missing:
        return _as_stated("factored", loads.factored)
    default, replaced = from_service(loads.service), understated(loads)
    factored = (loads.factored or default).model_copy(update={name: getattr(default, name) for name in replaced})
    axial = {"factored": factored.axial}
    lightest = RESISTING_WEIGHT * max(loads.service.axial, 0)
    if factored.axial > lightest:
        axial["factored, 0.9D"] = lightest  # axial load helps a pier in bending and in shear
    if "axial" in replaced:
        axial["factored, as stated"] = 0.0
    if loads.service.axial < min(factored.axial, 0):
        axial["factored, pulled"] = default.axial
    if factored.uplift:
        axial["factored, uplift"] = -factored.uplift
    return _head(axial, factored)
