"""The kinds of foundation, and their variables in [design]."""

from collections.abc import Iterator
from functools import cache
from typing import Annotated

from catalogs.catalog import Catalog
from optimizer.model.space import Interval, Numbers, Options
from optimizer.units import LENGTH, SIZE
from problems.components.helical.catalog import HELICES, SHAFTS
from problems.components.posts.ballast import Ballast
from problems.components.posts.driven_post import DrivenPost
from problems.components.posts.embedded_pole import EmbeddedPole
from problems.components.posts.foundation import Foundation
from problems.components.posts.helical import HelicalPost
from problems.components.posts.pier import Pier
from problems.components.posts.plates import PLATES
from problems.components.shafts import inputs
from problems.framework.catalog_source import CatalogSource
from problems.framework.choices import numbers, options
from problems.framework.fields import Section, key
from problems.framework.unused import unused

KINDS: dict[str, type[Foundation]] = {
    kind.name: kind for kind in (Pier, EmbeddedPole, DrivenPost, HelicalPost, Ballast)
}
FOUNDATIONS = CatalogSource("foundations", lambda: Catalog(list(KINDS)))
CHECK_IDS = tuple(kind.prefix + name for kind in KINDS.values() for name in kind.check_ids)

BlockSide = Annotated[Numbers | Interval | None, numbers(LENGTH, maximum="40 ft", usual="1.5 to 20 ft")]


class FoundationVariables(Section):
    foundation: Annotated[Options | None, options(FOUNDATIONS)] = key(
        '"pier", the default, "embedded_pole", "driven_post", "helical" or "ballast"; or a list of them', None
    )
    pier_shape: inputs.Shape = key('"round", the default, or "square"', None)
    pier_width: inputs.Width = key("Diameter or side", None)
    pier_depth: inputs.Depth = key("Below the ground", None)
    pier_bars: inputs.Bars = key('Vertical bars, as "8-#5"', None)
    pier_ties: inputs.Ties = key('As "#3@10"', None)
    embedded_width: inputs.Width = key("Diameter of the plain concrete around an embedded pole", None)
    embedded_depth: inputs.Depth = key("Its depth below the ground", None)
    post_depth: inputs.Depth = key("Of a driven post, below the ground", None)
    helical_shaft: Annotated[Options | None, options(SHAFTS)] = key("A round HSS or pipe", None)
    helical_helices: Annotated[Options | None, options(HELICES)] = key(
        'Diameters in inches from the tip up, as "10-12"', None
    )
    helical_depth: inputs.Depth = key("Of the lowest helix", None)
    ballast_length: BlockSide = key("Of the block, from front to back", None)
    ballast_width: BlockSide = key("Along the row", None)
    ballast_thickness: Annotated[Numbers | Interval | None, numbers(SIZE, maximum="8 ft", usual="8 to 60 in")] = key(
        "Its height above the ground", None
    )
    base_plate: Annotated[Options | None, options(PLATES)] = key(
        'The thickness of the plate and the diameter of its four rods, in inches, as "PL0.75-R1"', None
    )


@cache
def _keys_of_others(own: type[Foundation]) -> list[str]:
    keys = [name for kind in KINDS.values() for name in kind.keys if name not in own.keys]
    for kind in KINDS.values():
        if kind is not own:
            keys += [f"design.{name}" for name in FoundationVariables.model_fields if name.startswith(kind.prefix)]
    return [*dict.fromkeys(keys)]


def unused_by_kind(foundation: Foundation) -> Iterator[str]:
    """A warning for each stated key that only other kinds read."""
    return unused(foundation.case, f'the foundation is "{foundation.name}"', *_keys_of_others(type(foundation)))
