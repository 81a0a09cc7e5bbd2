"""Writes the loads from above into the case of a beam or a joist."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from typing import Any

from optimizer.units import FORCE, LENGTH, LINE_LOAD, SIZE, split_quantity
from studies.cases.paths import leaves, put, value_at
from studies.jobs.carrying import Carrier
from studies.jobs.links import Link
from studies.jobs.reactions import ByType, Scenario, downward
from studies.jobs.support import Raw, Support, span_length

SELF_PATTERNED = {"live", "roof_live"}  # A span's own patterns try upward loads of these without the downward ones.


class SpanCarrier(Carrier):
    def __init__(self, support: Support, links: Sequence[Link]) -> None:
        super().__init__(support, links)
        for kind in ("wind", "seismic"):
            if support.reverses(kind):
                self._free_opposing(kind)

    def _free_opposing(self, kind: str) -> None:
        """A reaction that opposes another load of its type may reverse alone, so that it never relieves the span."""
        stated = leaves(self.support.stated("loads") or {})
        signs = {_is_upward(text) for path, text in stated if kind in path and isinstance(text, str)}
        for number, link in enumerate(self.links):
            if kind in link.reaction.steady:
                sign = downward(link.reaction.steady[kind]) < 0
                if signs - {sign}:
                    self.links[number] = replace(link, reaction=link.reaction.swinging(kind))
                else:
                    signs.add(sign)

    @property
    def lifts(self) -> bool:
        return any(link.reaction.lifting for link in self.links)

    @property
    def swings(self) -> Sequence[str]:
        return list(dict.fromkeys(link.source for link in self.links if link.reaction.swing))

    def case(self, scenario: Scenario) -> Raw:
        absent = {kind for link in self.links for kind in link.reaction.lifting if scenario.lifting}
        if self.support.stated("method", "pattern_live") in (None, True):
            absent -= SELF_PATTERNED
        raw: Raw = {**self.support.own, "loads": _without_downward(self.support.stated("loads") or {}, absent)}
        for link in self.links:
            raw = self._with_entry(raw, link, link.reaction.at(link.source in scenario.reversed, absent))
            raw = self._with_entry(raw, link, link.reaction.lifting if scenario.lifting else {})
            raw = self._with_concentrated(raw, link, absent)
        return raw

    def _with_entry(self, raw: Raw, link: Link, loads: ByType) -> Raw:
        if not loads:
            return raw
        place, name = link.placement, self.support.list_for(link)
        ends = {"start": place.start or 0.0, "end": place.end or span_length(self.member)}
        if place.at is not None:
            ends = {"at": place.at}
        entry = {key: LENGTH.write(at, self.system) for key, at in ends.items()}
        for kind, load in loads.items():
            entry[kind] = (LINE_LOAD if load.line_load else FORCE).write(downward(load), self.system)
        if link.footprint and self.member.reads("loads", name, "bearing_length"):
            entry["bearing_length"] = SIZE.write(min(link.footprint.sides), self.system)
        return put(raw, ("loads", name), [*raw["loads"].get(name, []), entry])

    def _with_concentrated(self, raw: Raw, link: Link, absent: Collection[str]) -> Raw:
        """Only one concentrated load acts at a time, so the greatest stands for all."""
        for kind, load in link.reaction.concentrated.items():
            stated = value_at(raw, ("loads", "concentrated", kind))
            if kind not in absent and load.axial > (FORCE.parse(stated) if stated else 0):
                raw = put(raw, ("loads", "concentrated", kind), FORCE.write(load.axial, self.system))
        return raw


def _is_upward(stated: Any) -> bool:
    return any(split_quantity(str(text))[0] < 0 for _, text in leaves(stated))


def _without_downward(loads: Any, kinds: Collection[str]) -> Any:
    """A [loads] table without the downward loads of some types, in its lists too."""
    if isinstance(loads, list):
        return [_without_downward(entry, kinds) for entry in loads]
    if not isinstance(loads, Mapping):
        return loads
    kept = {name: part for name, part in loads.items() if name not in kinds or _is_upward(part)}
    return {name: _without_downward(part, kinds) for name, part in kept.items()}
