"""Rows as the text that draws them."""

from __future__ import annotations

from collections.abc import Sequence

from ..core.display.attributes import PLAIN, to_sgr
from ..core.display.rows import Row, crop_row, row_width
from .sequences import ERASE_BELOW, ERASE_LINE_END, up


def encode_row(row: Row, columns: int) -> str:
    """Return the text that draws a row.

    It ends by erasing, not in blanks, which would double the row when a terminal rewraps its lines.
    """
    spans = [span for span in crop_row(row, columns) if span[0]]
    while spans and spans[-1][1] == PLAIN and spans[-1][0].endswith(" "):
        if text := spans.pop()[0].rstrip(" "):
            spans.append((text, PLAIN))
    erase = ERASE_LINE_END if row_width(spans) < columns else ""  # after a full row it would take the last cell
    return "".join(to_sgr(attr) + text for text, attr in spans) + to_sgr(PLAIN) + erase


def encode_frame(rows: Sequence[Row], before: Sequence[Row], columns: int) -> str:
    """Return what turns the rows `before` into these. It starts and ends at their top left corner."""
    lines = ["" if y < len(before) and before[y] == row else encode_row(row, columns) for y, row in enumerate(rows)]
    if len(before) > len(rows):
        lines.append(ERASE_BELOW)
    return "\r\n".join(lines) + up(max(len(lines) - 1, 0)) + "\r"
