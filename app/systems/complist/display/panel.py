"""The side panel, which describes the marked match."""

from __future__ import annotations

from collections.abc import Mapping

from ....core.display.attributes import DIM, PLAIN, Attr
from ....core.display.cells import visible
from ....core.display.marking import UNDRAWN, cut_around
from ....core.display.rows import Row, fit_row, row_width, wrap_row
from ....core.display.scrollbar import TRACK
from ..matching.details import Details, details_of
from ..matching.matches import Match
from .colours import Colours

_NARROWEST_SCREEN = 76
_WIDEST_PANEL = 64


def panel_width(screen_width: int) -> int:
    """Return the cells that the panel takes, which is 0 where there is no room."""
    if screen_width < _NARROWEST_SCREEN:
        return 0
    return min(screen_width * 3 // 8, _WIDEST_PANEL)


def _printable(text: str) -> str:
    return visible(text.expandtabs(4)).translate(UNDRAWN)


class Panel:
    """Keeps the details of the last match that it showed, so that drawing again reads nothing."""

    def __init__(self, environ: Mapping[str, str]) -> None:
        self._environ = environ
        self._match: Match | None = None
        self._details = Details([])
        self._shows_value = False

    def toggle_value(self) -> None:
        """Show or hide a variable's value. It is hidden again when the mark moves."""
        self._shows_value = not self._shows_value

    def follow(self, match: Match | None) -> None:
        """Describe this match from now on."""
        if match != self._match:
            self._match = match
            self._details = details_of(match, self._environ) if match else Details([])
            self._shows_value = False

    def rows(self, colours: Colours, cells: int, height: int, how_to_show: str) -> list[Row]:
        if self._match is None:
            return []
        details = self._details
        muted = colours.theme.get("description", Attr(styles=DIM))

        def wrapped(text: str, attr: Attr) -> list[Row]:
            return wrap_row([(_printable(text[: cells * height]), attr)], cells)

        rows = wrapped(self._match.word, colours.theme.get("heading", PLAIN))
        for fact in details.facts:
            rows += wrapped(fact, muted)
        rows += wrapped(f"colour: {colours.paint(self._match)[1]}", muted)
        rows.append([])

        for line in details.content[:height]:
            rows.append([(cut_around(_printable(line), (), cells)[0], PLAIN)])
        if details.value is not None and self._shows_value:
            rows += wrapped(details.value, PLAIN) if details.value else wrapped("The value is empty.", muted)
        elif details.value is not None:
            rows += wrapped("The value is hidden.", muted) + wrapped(how_to_show, muted)
        return rows[:height]


def beside(left: list[Row], right: list[Row], divider_at: int, height: int, bar: Attr) -> list[Row]:
    """Return the list's rows and the panel's side by side. Where the list has a scroll bar, that is the divider."""
    divider = (TRACK, bar._replace(styles=bar.styles | DIM))
    rows = []
    for y in range(height):
        row = left[y] if y < len(left) else []
        if row_width(row) != divider_at + 1:
            row = [*fit_row(row, divider_at), divider]
        if y < len(right):
            row = [*row, (" ", PLAIN), *right[y]]
        rows.append(row)
    return rows
