"""Finds the codes and references that checks and steps cite."""

import re
from collections.abc import Iterable

_YEAR = r"(?:19|20)\d\d"
_AUTHOR = r"(?:Van |De )?[A-Z][\w']+"
_TITLE = (
    r"(?:[A-Z][A-Za-z]+ (?:and )?)+(?:Manual|Handbook|Guide|Specification)(?: \d\d?\b(?!\.\d))?(?: for(?: [A-Z]\w+)+)?"
)
_CITATION = re.compile(
    rf"\b(?:{_TITLE}(?: \({_YEAR}\)| {_YEAR})?"  # PCI Design Handbook
    r"|\d\d CFR \d+"
    rf"|[A-Z]{{3,6}} {_YEAR}\b"  # NDS 2018
    rf"|[A-Z]{{3,6}} [A-Z]{{3,4}}(?: \d+\b(?!\.\d))?(?: \({_YEAR}\))?(?<=[\d)])"  # FHWA GEC 12 (2016)
    r"|A[A-Z]{2,3} [A-Z]?\d{1,4}(?:-\d\d)?\b(?!\.\d)"  # ACI 318-19
    rf"|{_AUTHOR}(?: and (?:others|{_AUTHOR}))? \({_YEAR}\))"  # Vesic (1977)
)
# A clause that gives its number in two editions, as "ACI 318-14 17.4.2, 318-19 17.6.2" does, chooses neither.
_TWO_EDITIONS = re.compile(r"\b(\d+)-\d\d(?= [^;]*, \1-\d\d )")


def cited(texts: Iterable[str]) -> list[str]:
    """In alphabetical order. A name with no edition is left out where the same one has an edition."""
    names = {name for text in texts for name in _CITATION.findall(_TWO_EDITIONS.sub(r"\1", text))}
    return sorted(name for name in names if not any(other.startswith((f"{name}-", f"{name} (")) for other in names))
