"""Writes the loads from above into a support's case. What a support takes is read from the keys of its case."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from optimizer.errors import InputError
from optimizer.units import FORCE, LENGTH, SIZE, System
from problems.loads.record import ALONG_A_LINE, EFFECTS, LOAD_TYPES, Load
from studies.cases.paths import leaves, put, value_at
from studies.cases.spellings import respelled
from studies.jobs.links import Link
from studies.jobs.member import Member
from studies.jobs.reactions import Scenario, downward, scaled
from studies.results.record import fixing, written_design

Raw = Mapping[str, Any]
SHEARS = ("shear_x", "shear_y", "line_shear")
VERTICAL = ("axial", "line_load")
COLUMN_SHEARS = {"shear_y": "shear_major", "shear_x": "shear_minor"}
AS_LIVE = ("roof_live", "snow")  # on a support that has only dead and live load


class Carrier:
    """A member with the reactions that land on it."""

    def __init__(self, member: Member, links: Sequence[Link], system: System) -> None:
        self.member = member
        self.system = system
        self.own = respelled(member.problem, member.source.raw).raw
        self.is_span = member.reads("loads", "points") or member.reads("loads", "lines")
        self.warnings: list[str] = []
        self._without_shear: list[str] = []
        self.links = [self._accepted(link) for link in links]
        if labels := ", ".join(dict.fromkeys(self._without_shear)):
            self.warnings.append(
                f"It takes no horizontal force from {labels}. Design a diaphragm, slab or tie for that."
            )

    @property
    def scenarios(self) -> list[Scenario]:
        lifts = any(link.reaction.lifting for link in self.links)
        swings = any(link.reaction.swing for link in self.links)
        return [Scenario(lifting, sense) for lifting in (False, True)[: 1 + lifts] for sense in (1, -1)[: 1 + swings]]

    @property
    def has_overstrength(self) -> bool:
        """Whether it takes an earthquake, and all of that has Ω0 already."""
        is_own = any("seismic" in path for path, _ in leaves(self.own.get("loads", {})))
        shaken = [link for link in self.links if "seismic" in link.reaction.types]
        return bool(shaken) and not is_own and all(link.has_overstrength for link in shaken)

    def case(self, scenario: Scenario) -> Raw:
        if not self.links:
            return self.member.source.raw
        lifted = {kind for link in self.links for kind in link.reaction.lifting if scenario.lifting}
        absent = frozenset(lifted - self._patterned_types)
        raw: Raw = {**self.own, "loads": _without(self.own.get("loads", {}), absent)}
        loads = [(link, link.reaction.at(scenario.sense, absent)) for link in self.links]
        loads += [(link, dict(link.reaction.lifting)) for link in self.links if scenario.lifting]
        loads = [(link, acting) for link, acting in loads if acting]
        if self.is_span:
            return self._with_concentrated(self._on_a_span(raw, loads), absent)
        raw = self._on_top(raw, [acting for _, acting in loads])
        return self._with_column(raw)

    @property
    def _patterned_types(self) -> set[str]:
        """Those of which the member's own patterns try the upward loads without the downward ones, and the reverse."""
        is_patterned = self.is_span and value_at(self.own, ("method", "pattern_live")) in (None, True)
        return {"live", "roof_live"} if is_patterned else set()

    def _with_concentrated(self, raw: Raw, absent: Collection[str]) -> Raw:
        """Only one concentrated load acts at a time, so the greatest stands for all."""
        for link in self.links:
            for kind, load in link.reaction.concentrated.items():
                stated = value_at(raw, ("loads", "concentrated", kind))
                if kind not in absent and load.axial > (FORCE.parse(stated) if stated else 0):
                    raw = put(raw, ("loads", "concentrated", kind), FORCE.write(load.axial, self.system))
        return raw

    def _refusal(self, link: Link, what: str, fix: str) -> InputError:
        support = f"{self.member.mark}, a {self.member.problem},"
        return link.member.fault("rests_on", f"{link.label} brings {what}, which {support} cannot take; {fix}")

    def _accepted(self, link: Link) -> Link:
        """The link as this support takes it."""
        if not self.member.reads("loads", "dead"):
            raise self._refusal(link, "its reaction", 'name another support, or "" for one outside the job')
        if omitted := [kind for kind in link.placement.omit if kind in link.reaction.types]:
            link = replace(link, reaction=link.reaction.without(omitted))
            self.warnings.append(f"On the engineer's judgment, it takes no {' or '.join(omitted)} from {link.label}.")
        self._refuse_unreversed(link)
        reaction = link.reaction
        takes_shear = link.placement.shear and self.member.reads("concrete") and self.member.reads("loads", "wind")
        if not takes_shear and reaction.effects & {*SHEARS}:
            reaction = reaction.changed(lambda load: load.model_copy(update=dict.fromkeys(SHEARS, 0.0)))
            self._without_shear.append(link.label)
        if reaction.concentrated and not self.is_span:
            reaction = replace(reaction, concentrated={})
            self.warnings.append(f"It takes the uniform loads of {link.label}. The concentrated one is left to spread.")
        if not self.is_span and sum(map(downward, reaction.swing.values())) > 0:
            reaction = replace(reaction, swing=scaled(reaction.swing, -1))  # so that the forces of several walls add
        link = replace(link, reaction=reaction)
        self._refuse_misplaced(link)
        return link

    def _refuse_unreversed(self, link: Link) -> None:
        stated = value_at(self.own, ("loads", "reversing"))
        above = getattr(getattr(link.solved.problem.case, "loads", None), "reversing", ())
        for kind in above:
            if kind in link.reaction.steady and isinstance(stated, list) and kind not in stated:
                raise self.member.fault("loads.reversing", f"lacks {kind}, which {link.label} brings both ways; add it")

    def _refuse_misplaced(self, link: Link) -> None:
        place, effects, mark = link.placement, link.reaction.effects, self.member.mark
        is_line = bool(effects & {*ALONG_A_LINE})
        if not self.is_span:
            self._refuse_effects(link)
            if place.at is not None or place.start is not None:
                raise self._refusal(link, "a place along a span", f'write only "{mark}"')
            if not place.along and effects & {"moment_x", "moment_y"} and self._is_turnable(link):
                fix = f'write {{ mark = "{mark}", along = "y" }} to bend it about its major axis, or "x" for the minor'
                raise self._refusal(link, "a moment with no direction", fix)
            return
        takes_force = self.member.reads("loads", "points")
        if moments := sorted(effects - {*VERTICAL}):
            raise self._refusal(link, moments[0], "release that end, or give a wall's two ends")
        if effects and not is_line and not takes_force:
            raise self._refusal(link, "a concentrated force", "carry it on a beam")
        if is_line and takes_force and place.at is not None:
            raise self._refusal(link, "a load for each length at one point", f'write "{mark} from 2 ft to 8 ft"')
        if effects and place.at is None and not (is_line and takes_force):
            raise self._refusal(link, "a load with no place", f'write "{mark} at 6 ft", from the left end')

    def _is_turnable(self, link: Link) -> bool:
        """Whether a beam's end meets a section that is stronger one way."""
        has_axes = self.member.reads("column", "length") and not self.member.reads("concrete")
        return has_axes and link.member.reads("loads", "points")

    def _on_a_span(self, raw: Raw, loads: Sequence[tuple[Link, Mapping[str, Load]]]) -> Raw:
        for link, acting in loads:
            place, is_line = link.placement, any(load.line_load for load in acting.values())
            entry = {kind: self._written(*next(iter(load.effects.items()))) for kind, load in acting.items()}
            if place.at is None:
                name, ends = "partial", {"start": place.start or 0.0, "end": place.end or span_length(self.member)}
            else:
                name, ends = "lines" if is_line else "points", {"at": place.at}
            if max(ends.values()) > span_length(self.member) * (1 + 1e-6):
                fix = f"give at most {LENGTH.show(span_length(self.member), self.system)}"
                raise self._refusal(link, "a load past its end", fix)
            if unknown := [kind for kind in entry if not self.member.reads("loads", name, kind)]:
                raise self._refusal(link, f"{unknown[0]} load", "carry it on another member")
            entry |= {key: LENGTH.write(at, self.system) for key, at in ends.items()}
            if link.footprint and self.member.reads("loads", name, "bearing_length"):
                entry["bearing_length"] = SIZE.write(min(link.footprint.sides), self.system)
            raw = put(raw, ("loads", name), [*raw["loads"].get(name, []), entry])
        return raw

    def _on_top(self, raw: Raw, loads: Sequence[Mapping[str, Load]]) -> Raw:
        sources = [*loads, dict(self._own_loads(raw["loads"]))]
        # Each source of a shear or a moment may be absent or reversed alone, so none relieves another.
        bending = sum(any(load.effects.keys() - {*VERTICAL} for load in each.values()) for each in sources)
        totals: dict[str, Load] = {}
        for kind, load in ((self._type_of(kind), load) for each in sources for kind, load in each.items()):
            totals[kind] = totals.get(kind, Load.of()).plus(_as_magnitudes(load) if bending > 1 else load)
        for kind, load in totals.items():
            effects = {self._key_of(name): self._written(name, x) for name, x in load.effects.items()}
            raw = put(raw, ("loads", kind), effects or None)
        return raw

    def _refuse_effects(self, link: Link) -> None:
        for kind in sorted(link.reaction.types):
            if not self._takes_type(self._type_of(kind)):
                fix = f'if it is carried some other way, write {{ mark = "{self.member.mark}", omit = ["{kind}"] }}'
                raise self._refusal(link, f"{kind} load", fix)
        for effect in sorted(link.reaction.effects):
            if not self._takes(effect):
                what = {"line_load": "a load for each length", "axial": "a concentrated force"}.get(effect, effect)
                raise self._refusal(link, what, "carry it on a beam, or on a support that takes it")

    def _takes_type(self, kind: str) -> bool:
        """A retaining wall's `seismic` is a pressure of the soil, and no load from above."""
        key, dead = self.member.keys.get(("loads", kind)), self.member.keys["loads", "dead"]
        return kind in LOAD_TYPES and key is not None and (key.table, key.unit) == (dead.table, dead.unit)

    def _takes(self, effect: str) -> bool:
        if self.member.keys["loads", "dead"].table is None:  # a wall, whose loads are plain line loads
            return effect == "line_load"
        return self.member.reads("loads", "dead", self._key_of(effect))

    def _type_of(self, kind: str) -> str:
        return "live" if kind in AS_LIVE and not self.member.reads("loads", kind) else kind

    def _key_of(self, effect: str) -> str:
        is_column = self.member.reads("loads", "dead", "shear_major")
        return COLUMN_SHEARS.get(effect, effect) if is_column else effect

    def _own_loads(self, stated: Raw) -> Iterator[tuple[str, Load]]:
        effect_of = {self._key_of(effect): effect for effect in EFFECTS}
        for kind, given in stated.items():
            if self._takes_type(kind):
                shorthand = "axial" if self.member.keys["loads", kind].table else "line_load"
                table = given if isinstance(given, Mapping) else {shorthand: given}
                yield kind, Load.of(**{effect_of[name]: EFFECTS[effect_of[name]].parse(x) for name, x in table.items()})

    def _written(self, effect: str, amount: float) -> str:
        return EFFECTS[effect].write(amount, self.system)

    def _with_column(self, raw: Raw) -> Raw:
        """A base plate takes the section above it, and a footing or a cap its size, unless the case has its own."""
        standing = [link for link in self.links if link.footprint]
        if standing and self.member.reads("column", "section") and not value_at(raw, ("column", "section")):
            return put(raw, ("column", "section"), _section_of(standing[0]))
        if standing and self.member.reads("column", "width") and not value_at(raw, ("column", "width")):
            side = min(min(link.footprint.sides) for link in standing if link.footprint)
            return put(
                raw, ("column",), {"material": "steel", **raw.get("column", {}), "width": SIZE.write(side, self.system)}
            )
        return raw


def span_length(member: Member) -> float:
    """A beam's or a joist's length in plan, with its overhangs."""
    name = next(path[0] for path in member.keys if path[1:] == ("span",))
    stated = member.source.raw[name]
    spans = stated["span"] if isinstance(stated["span"], list) else [stated["span"]]
    overhangs = [stated[side] for side in ("overhang_left", "overhang_right") if side in stated]
    return sum(map(LENGTH.parse, [*spans, *overhangs]))


def _section_of(link: Link) -> Any:
    return fixing(link.member.source, written_design(link.solved)).get("design.section")


def _without(loads: Any, kinds: frozenset[str]) -> Any:
    """A [loads] table without some types, in its lists too."""
    if isinstance(loads, list):
        return [_without(entry, kinds) for entry in loads]
    if isinstance(loads, Mapping):
        return {name: _without(part, kinds) for name, part in loads.items() if name not in kinds}
    return loads


def _as_magnitudes(load: Load) -> Load:
    return Load.of(**{name: x if name in VERTICAL else abs(x) for name, x in load.effects.items()})
