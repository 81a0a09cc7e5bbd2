"""The one error that users see."""

import re
from collections.abc import Callable

_KEYED = re.compile(r"([-\w.\[\]]+): (.*)", re.DOTALL)


class InputError(ValueError):
    """Input that cannot be used. Each fault is a pair of a key and a message with the fix, or the text "key: message".

    `pairs` holds them, with an empty key where no one key is at fault. `place` is the file or the row that they are in.
    """

    def __init__(self, *faults: str | tuple[str, str], place: str = "") -> None:
        self.pairs = tuple(_pair(fault) if isinstance(fault, str) else fault for fault in faults)
        self.place = place
        self.faults = tuple(": ".join(filter(None, (place, *pair))) for pair in self.pairs)
        super().__init__(*self.faults)

    def __str__(self) -> str:
        return "\n".join(self.faults)

    def within(self, place: object) -> "InputError":
        """The same faults, under the name of a file or a row."""
        return InputError(*self.pairs, place=f"{place}: {self.place}" if self.place else str(place))

    def reworded(self, change: Callable[[str], str]) -> "InputError":
        return InputError(*((change(key), change(message)) for key, message in self.pairs), place=self.place)


def _pair(text: str) -> tuple[str, str]:
    found = _KEYED.fullmatch(text)
    return (found[1], found[2]) if found else ("", text)
