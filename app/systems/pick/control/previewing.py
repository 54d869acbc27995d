"""Keeps the preview on the current line, and does what the preview's actions ask."""

from __future__ import annotations

import re
from collections import Counter
from contextlib import suppress

from ..selection import lines_in
from ..state import PickState
from ..window import parse_window


class Previewing:
    """Starts, scrolls, hides and moves the preview."""

    def __init__(self, state: PickState) -> None:
        self._state = state
        self._view = state.view
        self._turns: Counter[str] = Counter()

    def update(self, now: float) -> None:
        """Start the preview of the current line, if that is not the one shown."""
        view = self._view
        place = self._state.position.place
        if not view.pane:
            return
        view.lay_out()
        if box := view.pane_box:
            view.pane.show(place, (box.width, box.height), lambda: self._first_line(place, box.height), now)
        else:
            view.pane.close()

    def _first_line(self, place: int | None, height: int) -> int:
        """Return the line that the window's offset puts at the top, from 0."""
        window = self._view.window_in_force
        offset = re.sub(r"\{([^{}]+)\}", lambda found: self._number_in(found[1], place), window.offset)
        terms, _, fraction = offset.partition("/")
        line = sum(map(int, re.findall(r"[-+][0-9]+", terms))) - 1
        if fraction:  # `/2` puts that line halfway down
            line -= max(height - window.fixed_lines, 0) // int(fraction)
        return max(line, 0)

    def _number_in(self, field: str, place: int | None) -> str:
        """Return the first number in a field of a line, or "0". It serves an offset such as `+{2}`."""
        from ..input.fields import joined, spans_of

        catalogue = self._state.catalogue
        if place is None or field == "n":
            return str(place or 0)
        fields = catalogue.shape.split(catalogue.shape.plain(catalogue.store[place]))
        with suppress(ValueError):
            text = joined(fields.text, fields.parts(spans_of(field, catalogue.shape.names)))
            if number := re.search(r"[0-9]{1,9}", text):
                return number[0]
        return "0"

    def scroll(self, lines: int, pages: float = 0) -> None:
        view = self._view
        if view.pane and view.pane_box:
            height = view.pane_box.height
            view.pane.scroll(lines + lines_in(pages, height), height, view.window_in_force)

    def refresh(self) -> None:
        if self._view.pane:
            self._view.pane.close()

    def show(self, is_shown: bool | None) -> None:
        """Show the preview or hide it. None toggles it."""
        view = self._view
        if is_shown is None:
            is_shown = view.window_in_force.is_hidden
        is_hidden = not is_shown

        # Change the window for narrow screens too, or a resize would undo this.
        narrow = view.window.if_narrow
        if narrow:
            narrow = narrow._replace(is_hidden=is_hidden)
        view.window = view.window._replace(is_hidden=is_hidden, if_narrow=narrow)

    def toggle_wrap(self) -> None:
        self._view.window = self._view.window._replace(wraps=not self._view.window.wraps)

    def change_window(self, places: str) -> None:
        """Switch to the next of several --preview-window values, which are separated by `|`."""
        choices = places.split("|")
        place = choices[self._turns[places] % len(choices)]
        self._turns[places] += 1
        given = self._state.options.window
        if place:
            self._view.window = parse_window(place, given._replace(is_hidden=False))
        else:
            self._view.window = given
