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
        self._anchor = self._first, self._last = self._around(anchor)
        self.is_empty = clicks == 1
        self._seen = self._on_screen()

    def extend(self, place: Place) -> None:
        first, last = self._around(place)
        self.is_empty &= (first, last) == self._anchor
        self._first, self._last = min(first, self._anchor[0]), max(last, self._anchor[1])
        self._seen = self._on_screen()

    def _character(self, place: Place) -> str:
        cells = self._scrollback.line(place[0]).cells
        return cells[place[1]][1] if place[1] < len(cells) else " "

    def _along(self, place: Place, step: int) -> Iterator[Place]:
        """Yield the cells before or after one, as far as its line of text goes."""
        (y, x) = place
        numbers = self._scrollback.numbers
        line = self._scrollback.line
        while True:
            yield from ((y, each) for each in range(x + step, len(line(y).cells) if step > 0 else -1, step))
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
        if not self._character(place):
            place = place[0], place[1] - 1
        if self._clicks == 3:
            return self._reach(place, -1, lambda _: True), self._reach(place, 1, lambda _: True)
        if self._clicks == 2 and _is_in_word(self._character(place)):
            return self._reach(place, -1, _is_in_word), self._reach(place, 1, _is_in_word)
        return place, self._reach(place, 1, lambda character: not character)

    def _rows(self, among: range) -> range:
        return range(max(self._first[0], among.start), min(self._last[0] + 1, among.stop))

    def columns(self, number: int) -> range:
        """Return what is selected of a row."""
        if self.is_empty or not self._first[0] <= number <= self._last[0]:
            return range(0)
        start = self._first[1] if number == self._first[0] else 0
        return range(start, self._last[1] + 1 if number == self._last[0] else len(self._scrollback.line(number).cells))

    def _text_of(self, number: int) -> str:
        line = self._scrollback.line(number)
        columns = self.columns(number)
        text = copied(line.cells[columns.start : columns.stop])
        return text if line.wraps else text.rstrip(" \t") + "\n"

    def text(self) -> str:
        """Return the selected text. It never ends in a newline, which would run it when it is pasted at a prompt."""
        return "".join(map(self._text_of, self._rows(self._scrollback.numbers))).rstrip("\n")

    def _on_screen(self) -> dict[int, str]:
        scrollback = self._scrollback
        return {number: self._text_of(number) for number in self._rows(range(scrollback.top, scrollback.numbers.stop))}

    @property
    def is_overwritten(self) -> bool:
        numbers = self._scrollback.numbers
        return any(number not in numbers or self._text_of(number) != text for number, text in self._seen.items())


def _is_in_word(character: str) -> bool:
    return isinstance(character, Gap) or character not in _BETWEEN_WORDS
