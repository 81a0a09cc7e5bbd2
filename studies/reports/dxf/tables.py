"""A table as ruled lines and text, which every CAD program can show."""

from collections.abc import Collection, Sequence
from itertools import accumulate

from problems.framework.figures import Table
from problems.framework.problem import one
from studies.reports.dxf import layers, lettering
from studies.reports.dxf.notation import Scale, drafted, quantity_text
from studies.reports.dxf.pieces import LINE_PITCH, Item, Line, Piece, Text, paragraphs, stack

# In heights of a capital.
PADDING = 0.7
TITLE_HEIGHT = 1.5
# In characters.
CELL_LENGTH = 36
HEADING_LENGTH = 12
NOTE_LENGTH = 84


def ruled(
    title: str, headings: Sequence[str], rows: Sequence[Sequence[str]], scale: Scale, flagged: Collection[int] = ()
) -> Piece:
    """A titled grid. The rows whose numbers are `flagged` are lettered as warnings."""
    letter = scale.letter
    cells = [[lettering.wrapped(heading, HEADING_LENGTH) for heading in headings]]
    cells += [[lettering.wrapped(cell, CELL_LENGTH) for cell in row] for row in rows]
    widths = [
        max((lettering.width(x) for cell in column for x in cell), default=0) for column in zip(*cells, strict=True)
    ]
    xs = list(accumulate(((width + 2 * PADDING) * letter for width in widths), initial=0.0))
    ys = list(accumulate((-(max(map(len, row)) * LINE_PITCH + PADDING) * letter for row in cells), initial=0.0))
    items: list[Item] = [Line([x, complex(x, ys[-1])], layers.TABLES) for x in xs]
    items += [Line([1j * y, complex(xs[-1], y)], layers.TITLES if y in ys[:2] else layers.TABLES) for y in ys]
    for number, (row, y) in enumerate(zip(cells, ys, strict=False), -1):
        layer = layers.FLAGS if number in flagged else layers.TABLES
        for lines, x in zip(row, xs, strict=False):
            first = complex(x, y) + complex(PADDING, -(PADDING + LINE_PITCH) / 2) * letter
            items += [Text(first - 1j * i * LINE_PITCH * letter, line, letter, layer) for i, line in enumerate(lines)]
    return stack([paragraphs([title], TITLE_HEIGHT * letter, layers.TITLES, NOTE_LENGTH), Piece.of(items)], letter / 2)


def builders_table(table: Table, title: str, scale: Scale) -> Piece:
    rows = [
        [
            drafted(cell, scale.system)
            if isinstance(cell, str)
            else quantity_text(one(cell), column.unit, scale.system)
            for column, cell in zip(table.columns, row, strict=True)
        ]
        for row in table.rows
    ]
    grid = ruled(title, [column.title for column in table.columns], rows, scale)
    return stack([grid, paragraphs([table.note], scale.letter, layers.TEXT, NOTE_LENGTH)], scale.letter / 2)
