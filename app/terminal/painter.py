"""Turns rows into the control sequences that draw them. Nothing here writes to the terminal."""

from __future__ import annotations

from collections.abc import Sequence

from ..core.display.attributes import PLAIN, to_sgr
from ..core.display.rows import Row, crop_row, row_width
from . import sequences
from .sequences import ALTERNATE_SCREEN, AUTO_WRAP, ERASE_BELOW, ERASE_LINE_END, HIDE_CURSOR, HOME, SHOW_CURSOR

ERASE_DOWN = "\r" + ERASE_BELOW
"""Erases the cursor's whole row, and all rows below it."""


def encode_row(row: Row, columns: int) -> str:
    """Return the text that draws a row.

    It ends by erasing, not with spaces, which would double the row when a terminal rewraps its lines.
    """
    spans = [(text, attr) for text, attr in crop_row(row, columns) if text]
    while spans:
        text, attr = spans[-1]
        if attr != PLAIN or not text.endswith(" "):
            break
        spans.pop()
        if text := text.rstrip(" "):
            spans.append((text, PLAIN))

    encoded = "".join(to_sgr(attr) + text for text, attr in spans) + to_sgr(PLAIN)
    if row_width(spans) < columns:  # after a full row, erasing would take the last cell
        encoded += ERASE_LINE_END
    return encoded


def encode_frame(rows: Sequence[Row], before: Sequence[Row], columns: int) -> str:
    """Return the text that turns the rows `before` into these. It starts and ends at their top left corner."""
    lines = []
    for y, row in enumerate(rows):
        if y < len(before) and before[y] == row:
            lines.append("")
        else:
            lines.append(encode_row(row, columns))

    if len(before) > len(rows):
        lines.append(ERASE_BELOW)
    return "\r\n".join(lines) + sequences.up(max(len(lines) - 1, 0)) + "\r"


class Window:
    """The part of the screen that a menu draws on. Each method returns the text to send.

    It is either the whole alternate screen, or inline. An inline window starts on a line of its own, and all movement
    in it is relative, since the screen may scroll at any time.
    """

    def __init__(self, is_inline: bool) -> None:
        self.is_inline = is_inline
        self.painted: Sequence[Row] = ()
        """The rows that are known to be on the screen."""
        self.cursor_row = 0
        """The row of an inline window on which the terminal's cursor is."""

    def open(self, columns: int, spares_the_line: bool) -> str:
        """Start an empty window. With `spares_the_line`, an inline one always starts below the cursor's line."""
        self.painted = ()
        self.cursor_row = 0

        if not self.is_inline:
            start = sequences.set_modes([ALTERNATE_SCREEN]) + HOME
        elif spares_the_line:
            start = "\n\r"
        else:
            # A screen's width of spaces wraps only if the line was not empty. That saves asking where the cursor is.
            start = sequences.set_modes([AUTO_WRAP]) + " " * columns + "\r"

        # Wrapping is off, since a frame made just before the terminal narrowed would push the window down.
        return HIDE_CURSOR + start + sequences.reset_modes([AUTO_WRAP])

    def show(self, frame: str, cursor: tuple[int, int] | None) -> str:
        """Draw a frame from the top left corner, and then show the cursor at a cell, if there is one."""
        text = HIDE_CURSOR + self._go_home() + frame
        if not cursor:
            return text

        x, y = cursor
        if not self.is_inline:
            return text + sequences.to_cell(x, y) + SHOW_CURSOR
        self.cursor_row = y
        return text + sequences.down(y) + sequences.to_column(x) + SHOW_CURSOR

    def close(self, keep: Sequence[Row], columns: int) -> str:
        """Erase the window. An inline one leaves the rows of `keep` in its place."""
        if not self.is_inline:
            # On a terminal without an alternate screen, later output would land on top of the last frame.
            return sequences.RESET_ATTRIBUTES + HOME + ERASE_BELOW

        kept = "".join(encode_row(row, columns) + "\r\n" for row in keep)
        return self._go_home() + kept + ERASE_DOWN

    def _go_home(self) -> str:
        """Move the cursor to the window's top left corner."""
        if not self.is_inline:
            return HOME
        rows = self.cursor_row
        self.cursor_row = 0
        return sequences.up(rows) + "\r"
