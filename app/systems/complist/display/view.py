"""complist's rows: the line, and the lines of a list."""

from __future__ import annotations

from collections.abc import Mapping

from ....core.display.attributes import BOLD, DIM, PLAIN, Attr
from ....core.display.cells import MOST_PER_CELL, visible
from ....core.display.marking import cut_around
from ....core.display.rows import Row, crop_row, row_width, wrap_row
from ....core.input.line import Line
from .colours import Colours
from .grid import GAP, Grid, GridBlock

PROMPT = "% "
DASH = "-- "


def line_rows(line: Line, width: int, theme: Mapping[str, Attr]) -> tuple[list[Row], tuple[int, int]]:
    """Return the prompt and the line, wrapped, and the cursor's place in them."""
    # As in zsh, a suffix that the next key may remove is bold.
    cut = line.cursor - 1 if line.provisional else line.cursor
    before: Row = [
        (PROMPT, theme.get("prompt", PLAIN)),
        (line.text[:cut], PLAIN),
        (line.text[cut : line.cursor], Attr(styles=BOLD)),
    ]
    up_to_cursor = _broken([*before, (" ", PLAIN)], width)
    rows = _broken([*before, (line.text[line.cursor :] or " ", PLAIN)], width)
    return rows, (row_width(up_to_cursor[-1]) - 1, len(up_to_cursor) - 1)


def _broken(spans: Row, width: int) -> list[Row]:
    """Return spans as rows, broken at newlines and at the edge."""
    lines: list[Row] = [[]]
    for text, attr in spans:
        first, *others = map(visible, text.split("\n"))
        lines[-1].append((first, attr))
        lines += [[(other, attr)] for other in others]
    return [row for line in lines for row in wrap_row(line, width)]


class ListPainter:
    """Draws a grid's lines."""

    def __init__(self, colours: Colours, list_types: bool) -> None:
        self._colours = colours
        self._list_types = list_types

    def rows(self, grid: Grid, lines: range, marked: int | None = None) -> list[Row]:
        return [self._line(grid, line, marked) for line in lines[: max(grid.lines - lines.start, 0)]]

    def _line(self, grid: Grid, line: int, marked: int | None) -> Row:
        block = grid.block_at(line)
        if line < block.top:
            return crop_row([(block.headings[line - block.top], self._colours.theme.get("heading", PLAIN))], grid.width)

        numbers, part = grid.row_at(line)
        space = self._colours.attr_for("sp", block.group.name)
        row: Row = []
        for column in range(block.columns):
            if column:
                row.append((" " * GAP, space))
            if column < len(numbers):
                number = numbers[column]
                row += self._entry(block, number, marked=number == marked, cells=min(block.width - GAP, grid.width))
            else:
                row.append((" " * (block.width - GAP), space))

        room = grid.width - block.width - len(DASH)
        if room > 1 and block.group.is_described:
            text = visible(" ".join(block.group[numbers[0] - block.first].description[: MOST_PER_CELL * room].split()))
            attr = self._colours.theme.get("description", Attr(styles=DIM))
            if text:
                row.append((" " * GAP + DASH + cut_around(text, (), room)[0], attr))

        # An entry that is wider than the screen takes several lines, of which this is one.
        parts = wrap_row(row, grid.width) if block.width - GAP > grid.width else [row]
        return parts[part] if part < len(parts) else []

    def _entry(self, block: GridBlock, number: int, marked: bool, cells: int) -> Row:
        match = block.group[number - block.first]
        colours = self._colours
        character = colours.seen_as(match.kind).character if match.kind and self._list_types else ""
        name = colours.paint(match, first=not number)[0]
        if block.is_cut and row_width(name) + len(character) > cells:
            name = crop_row(name, cells - len(character) - 1)
            name.append(("…", name[-1][1]))

        row = [*name, (character, colours.attr_for("tc", match.group))]
        row.append((" " * (cells - row_width(row)), colours.attr_for("sp", match.group)))
        if block.columns > 1:
            row = crop_row(row, cells)  # a file can gain a type character after the columns were measured
        if marked:
            return [("".join(text for text, _ in row), colours.attr_for("ma", match.group, first=not number))]
        return row
