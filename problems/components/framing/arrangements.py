"""A member's loads in sets that come and go together, and the arrangements of those sets that can govern."""

from collections.abc import Mapping, Sequence
from itertools import compress
from typing import NamedTuple

import numpy as np

from optimizer.kinds import Array
from problems.components.framing.envelope import NOISE
from problems.components.framing.member import Member
from problems.mechanics.beams import Response, SpanLoad, patterns

LEFT_ON = {"L": 0.0, "Lr": 0.0, "S": 0.5}  # on a span that a pattern leaves out: ASCE 7 4.3.3 and 7.5.1


class LoadSet(NamedTuple):
    """The loads of one type and sense on one span or overhang."""

    kind: str
    part: int
    sense: str = ""  # empty for downward forces

    @property
    def label(self) -> str:
        return f"{self.part + 1} {self.sense}".strip()


class Arrangement(NamedTuple):
    label: str  # follows a combination's name
    shares: Array  # of each set


def load_sets(member: Member, loads: Mapping[str, Sequence[SpanLoad]]) -> dict[LoadSet, list[SpanLoad]]:
    found: dict[LoadSet, list[SpanLoad]] = {}
    for kind, listed in loads.items():
        for part, own in enumerate(member.by_part(listed)):
            for load in own:
                found.setdefault(LoadSet(kind, part, _sense(load) if kind in LEFT_ON else ""), []).append(load)
    return found


def _sense(load: SpanLoad) -> str:
    return "upward" if load.amount < 0 else ""


def as_stated(sets: Sequence[LoadSet]) -> Arrangement:
    return Arrangement("", np.ones(len(sets)))


def patterned(sets: Sequence[LoadSet], parts: int, response: Response) -> list[Arrangement]:
    """The patterns of live load and snow, starting with every load on."""
    if any(own.sense for own in sets):
        choices = _by_influence(sets, response)
    else:
        choices = [([on[own.part] for own in sets], list(map(str, np.flatnonzero(on) + 1))) for on in patterns(parts)]
    found = [as_stated(sets)]
    for is_on, labels in choices:
        shares = np.where(is_on, 1, [LEFT_ON.get(own.kind, 1) for own in sets])
        found.append(Arrangement(f" (on {', '.join(labels)})", shares))
    return found


def _by_influence(sets: Sequence[LoadSet], response: Response) -> list[tuple[list[bool], list[str]]]:
    """For each effect at each station, the sets that add to it, and their labels.

    Alternate spans are the worst only while every load acts downward.
    """
    varies = np.array([own.kind in LEFT_ON for own in sets])
    choices = []
    for by_set in (response.moment, response.shear, response.bending, response.reactions):
        effect = np.where(varies[:, None], by_set[:-1], 0).T
        noise = NOISE * np.abs(effect).max()
        choices += [effect > noise, effect < -noise]
    distinct = [is_on for is_on in np.unique(np.vstack(choices), axis=0).tolist() if any(is_on)]
    return [(is_on, sorted({own.label for own in compress(sets, is_on)})) for is_on in distinct]
