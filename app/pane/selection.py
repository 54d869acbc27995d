"""Text chosen with the mouse: by characters, by words or by lines, on the screen and in the history."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from .lines import Gap, Place, copied
from .scrollback import Scrollback

_BETWEEN_WORDS = frozenset(" \"'`()[]{}<>|,;│")  # so a path or an address is one word


class Selection:
    """The cells from an anchor to the pointer. One click takes characters, two take words, and three lines."""

    def __init__(self, scrollback: Scrollback, anchor: Place, clicks: int) -> None:
        self._scrollback = scrollback
        self._clicks = clicks
        self._first, self._last = self._around(anchor)
        self._anchor = (self._first, self._last)
        self.is_empty = clicks == 1
        self._seen = self._on_screen()

    def extend(self, place: Place) -> None:
        """Move the free end of the selection to a cell."""
        first, last = self._around(place)
        self.is_empty &= (first, last) == self._anchor
        anchor_first, anchor_last = self._anchor
        self._first = min(first, anchor_first)
        self._last = max(last, anchor_last)
        self._seen = self._on_screen()

    def _character(self, place: Place) -> str:
        y, x = place
        cells = self._scrollback.line(y).cells
        if x >= len(cells):
            return " "
        _, text = cells[x]
        return text

    def _along(self, place: Place, step: int) -> Iterator[Place]:
        """Yield the cells before or after one, as far as its line of text goes."""
        y, x = place
        numbers = self._scrollback.numbers
        line = self._scrollback.line
        while True:
            end = len(line(y).cells) if step > 0 else -1
            yield from ((y, each) for each in range(x + step, end, step))

            # Of two neighbouring rows, the upper one knows whether they belong to the same line.
            if y + step not in numbers or not line(min(y, y + step)).wraps:
                return
            y += step
            x = -1 if step > 0 else len(line(y).cells)

    def _reach(self, place: Place, step: int, belongs: Callable[[str], bool]) -> Place:
        """Return the last cell, in a direction, of the unbroken run of characters that belong."""
        for each in self._along(place, step):
            if not belongs(self._character(each)):
                break
            place = each
        return place

    def _around(self, place: Place) -> tuple[Place, Place]:
        """Return the first and last cell of what a click there takes."""
        if not self._character(place):  # the second half of a wide character
            place = place[0], place[1] - 1
        if self._clicks == 3:
            return self._reach(place, -1, lambda _: True), self._reach(place, 1, lambda _: True)
        if self._clicks == 2 and _is_in_word(self._character(place)):
            return self._reach(place, -1, _is_in_word), self._reach(place, 1, _is_in_word)
        return place, self._reach(place, 1, lambda character: not character)

    def _rows(self, among: range) -> range:
        return range(max(self._first[0], among.start), min(self._last[0] + 1, among.stop))

    def columns(self, number: int) -> range:
        """Return the selected columns of a row."""
        first_y, first_x = self._first
        last_y, last_x = self._last
        if self.is_empty or not first_y <= number <= last_y:
            return range(0)

        start = first_x if number == first_y else 0
        if number == last_y:
            return range(start, last_x + 1)
        return range(start, len(self._scrollback.line(number).cells))

    def _text_of(self, number: int) -> str:
        line = self._scrollback.line(number)
        columns = self.columns(number)
        text = copied(line.cells[columns.start : columns.stop])
        if line.wraps:
            return text
        return text.rstrip(" \t") + "\n"

    def text(self) -> str:
        """Return the selected text. It never ends in a newline, which would run it when it is pasted at a prompt."""
        return "".join(map(self._text_of, self._rows(self._scrollback.numbers))).rstrip("\n")

    def _on_screen(self) -> dict[int, str]:
        scrollback = self._scrollback
        return {number: self._text_of(number) for number in self._rows(range(scrollback.top, scrollback.numbers.stop))}

    @property
    def is_overwritten(self) -> bool:
        """Whether the program has changed the selected text since it was selected."""
        numbers = self._scrollback.numbers
        return any(number not in numbers or self._text_of(number) != text for number, text in self._seen.items())


def _is_in_word(character: str) -> bool:
    return isinstance(character, Gap) or character not in _BETWEEN_WORDS
