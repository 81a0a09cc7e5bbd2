"""Text that a CAD program prints as it stands, and the room that it takes."""

import re
import textwrap
import unicodedata

FONT = "arial.ttf"
EM = 1.4  # Arial's, in heights of a capital
JOINERS = "\u200c\u200d"  # unprintable, but part of the spelling in some scripts

# Upper bounds in ems. No font is read, so that the layout is the same on every machine.
WIDTHS = {
    **dict.fromkeys("ABCDEFGHKNOPQRSTUVXYZ&w", 0.78),
    **dict.fromkeys("abcdeghknopqsuvxyzJL0123456789#$+<=>?^_~", 0.585),
    **dict.fromkeys('r()-{}"*`', 0.39),
    **dict.fromkeys(" !',./:;I[\\]fijlt|", 0.28),
}
OTHER_LETTER = 1.02
FULL_WIDTH = 1.4  # of East Asian characters, which a substitute font may draw as tall as an em

# Codes that are read even after a backslash, or that have no escape: %%c, %<field>%, \U+, \M+, and <> or [] in a
# dimension. An empty group between their characters breaks them up, and prints nothing.
_INSIDE_A_CODE = re.compile(r"(?<=%)(?=[%<])|(?<=[<>])(?=[>%])|(?<=\[)(?=\])|(?<=\\)(?=[UuMm]\+)")


def printable(text: str) -> str:
    """The text on one line, with a space for each control character."""
    return "".join(letter if letter.isprintable() or letter in JOINERS else " " for letter in text)


def escaped(text: str) -> str:
    """The content of an MTEXT that shows `text`."""
    literal = re.sub(r"[\\{}]", r"\\\g<0>", printable(text)).replace("^", "^ ")
    return _INSIDE_A_CODE.sub("{}", literal)


def width(text: str) -> float:
    """In heights of a capital."""
    return EM * sum(WIDTHS.get(letter) or _other_width(letter) for letter in printable(text))


def _other_width(letter: str) -> float:
    return FULL_WIDTH if unicodedata.east_asian_width(letter) in "WF" else OTHER_LETTER


def wrapped(text: str, characters: int) -> list[str]:
    return textwrap.wrap(printable(text), characters, break_on_hyphens=False)
