"""Asks the user to confirm something that a program's output has set up."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import NamedTuple

from ....core.display.attributes import Attr
from ....core.display.box import ROUND, SHARP
from ....core.display.rows import Row, fit_row, overlay, row_text, wrap_row


class Question(NamedTuple):
    heading: str
    detail: str
    verb: str
    agree: Callable[[], None]

    def _box(
        self, palette: Mapping[str, Attr], columns: int, lines: int, framed: bool = False
    ) -> tuple[int, int, list[Row]]:
        """Return the column and row of the box's corner, and its rows."""
        cells = max(min(columns - 4, 66), 1)
        plain = palette["menu"]
        warning = palette["mark"].over(plain)
        border = palette["border"] if framed else warning

        heading = wrap_row([(self.heading, plain)], cells)
        detail = wrap_row([(self.detail, palette["prompt"])], cells)
        if len(detail) > (room := max(lines - len(heading) - 5, 2)):
            unseen = sum(len(row_text(row)) for row in detail[room - 1 :])
            detail[room - 1 :] = [[(f"and {unseen:,} more characters that do not fit", warning)]]
        answers: Row = [(f" y: {self.verb} ", palette["cursor"]), ("   any other key: no", plain)]
        inside = [*heading, [], *detail, [], answers]

        box = ROUND if framed else SHARP
        rows: list[Row] = [[(box.top(cells + 2), border)]]
        for row in inside:
            rows.append([(f"{box.vertical} ", border), *fit_row(row, cells, plain), (f" {box.vertical}", border)])
        rows.append([(box.bottom(cells + 2), border)])
        return max((columns - cells - 4) // 2, 0), max((lines - len(rows)) // 2, 0), rows

    def over(self, rows: list[Row], palette: Mapping[str, Attr], columns: int, framed: bool) -> list[Row]:
        """Return the rows with the question drawn over their middle."""
        x, top, box = self._box(palette, columns, len(rows), framed)
        return [overlay(row, x, box[y - top]) if 0 <= y - top < len(box) else row for y, row in enumerate(rows)]

    def is_yes(self, x: int, y: int, palette: Mapping[str, Attr], columns: int, lines: int) -> bool:
        """Return whether a cell is on the button that agrees."""
        left, top, box = self._box(palette, columns, lines)
        return y == top + len(box) - 2 and 0 <= x - left - 2 < len(self.verb) + 5
