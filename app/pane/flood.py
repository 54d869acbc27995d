"""Shortcuts for a flood of output, which the emulator would take seconds over.

Most of a flood is whole lines of text and colour. Of 10,000 such lines on a screen of 24 rows, only the first few and
the last 23 are emulated. The others go to the history as `TextLines`, which needs two facts about them: how many rows
each takes, and the pen that they leave. A line becomes cells when someone scrolls to it, on a `Printer`.

The other common flood is one row that is written again and again. Only the versions that still show are emulated.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cached_property, lru_cache
from itertools import accumulate, repeat

from ..core.display.cells import clusters
from .emoji import unjoined
from .emulator import TAB, Emulator, cells_of
from .lines import Line, Pen

NEWLINE = "\r\n"

_COLOUR = r"\x1b(?:\[[0-9;:]*m|\(B)"  # the second ends `tput sgr0`
_ERASE = "\x1b[K"  # grep and gcc put it after each colour
_RESETS = ("\x1b[m", "\x1b[0m", "\x1b[00m")
# A line's shape is its text less the colours, with one of these for each wide character and each erasure.
_WIDE, _ERASED = "\0", "\1"
_NARROW = "x"


@lru_cache(maxsize=1 << 16)
def _shape_of(character: str) -> str | None:
    """Return what stands for a character in a line's shape; None if it can join its neighbours, as an accent does."""
    stands_alone = unjoined(character) == character and len(clusters(f"a{character}{character}a")) == 4
    if not stands_alone:
        return None
    return {1: _NARROW, 2: _WIDE}.get(cells_of(character))


def _shapes_in(text: str) -> dict[str, str | None]:
    if text.isascii():
        return {}
    return {each: _shape_of(each) for each in set(text) if not each.isascii()}


def plain_runs(text: str) -> Iterator[tuple[int, int]]:
    """Yield the start and end of each run of lines that hold only text and colour.

    A run begins with the end of the line before it.
    """
    joiners = "".join(sorted(each for each, shape in _shapes_in(text).items() if shape is None))
    printed = rf"[^\0-\x08\n-\x1f\x7f{joiners}]*"
    # A few hundred lines at a time, since `re` keeps memory for each repetition.
    lines = re.compile(rf"(?<=\r\n)(?:{printed}(?:\x1b(?:\[[0-9;:]*m|\[K|\(B){printed})*\r\n){{1,500}}")

    end = 0
    while found := lines.search(text, end):
        start = found.start() - len(NEWLINE)
        while found:
            end = found.end()
            found = lines.match(text, end)
        yield start, end


def redraws(text: str, columns: int) -> Iterator[re.Match[str]]:
    """Yield each run in which one row is written again and again, as by a counter."""
    version = rf"\r(?:\x1b\[2?K)?[ -~]{{0,{max(columns - 1, 0)}}}+(?:\x1b\[K)?"
    return re.finditer(rf"(?:{version}(?=\r)){{8,500}}", text)


def what_stays(run: str) -> str:
    """Return the versions of a redrawn row that still show: `\\r100\\r99\\r98` gives `\\r100\\r98`."""
    kept = ""
    covered = -1
    for version in reversed(run.split("\r")[1:]):
        if "\x1b" in version:  # it erases the row, so no earlier version shows
            return f"\r{version}{kept}"
        if len(version) > covered:
            kept = f"\r{version}{kept}"
            covered = len(version)
    return kept


def _row_count(shape: str, columns: int) -> int:
    """Return how many rows a line of this shape takes."""
    if shape.isprintable():
        return (len(shape) - 1) // columns + 1 or 1

    rows = 1
    x = 0
    for part in re.findall(f"[\t{_WIDE}{_ERASED}]|[ -~]+", shape):
        if part == "\t":
            x = max(x, min(x + TAB - x % TAB, columns - 1))
        elif part == _ERASED:
            x = min(x, columns - 1)
        elif part == _WIDE and x + 2 > columns:  # it does not fit, and wraps early
            rows += 1
            x = 2
        elif part == _WIDE:
            x += 2
        else:
            more, last = divmod(x + len(part) - 1, columns)
            rows += more
            x = last + 1
    return rows


def _are_short(lines: list[str], columns: int) -> bool:
    """Return whether each line would fit in a row even if its sequences took cells."""
    text = "".join(lines)
    return text.isascii() and "\t" not in text and max(map(len, lines)) <= columns


def colours_of(text: str) -> str:
    """Return the sequences that leave the pen as the whole text would."""
    return "".join(re.findall(_COLOUR, text[max(0, *map(text.rfind, _RESETS)) :]))


class Printer:
    """A screen of one row, which turns text into cells just as the pane's last row would."""

    @cached_property
    def _emulator(self) -> Emulator:
        return Emulator()

    def pen_after(self, pen: Pen, text: str) -> Pen:
        """Return the pen that a text leaves, if it starts in this one."""
        self._emulator.pen = pen
        self._emulator.feed(colours_of(text))
        return self._emulator.pen

    def rows(self, pen: Pen, text: str, columns: int) -> list[Line]:
        """Return the rows of one line, at a width."""
        emulator = self._emulator
        rows = list[Line]()
        if (emulator.columns, emulator.height) != (columns, 1):
            emulator.resize(columns, 1)

        emulator.pen = pen
        emulator.on_scrolled_off = rows.extend
        emulator.feed(f"\x1b[2K{text}{NEWLINE}")
        return rows


class TextLines:
    """Lines that scrolled off without being emulated, with the screen's width then and the pen at their start."""

    def __init__(self, lines: list[str], pen: Pen, columns: int, printer: Printer) -> None:
        self._lines = lines
        self._pen = pen
        self._columns = columns
        self._printer = printer
        self._printed: dict[int, list[Line]] = {}

    def _shapes(self) -> list[str]:
        text = re.sub(_COLOUR, "", "\n".join(self._lines)).replace(_ERASE, _ERASED)
        if not text.isascii():
            text = text.translate(str.maketrans(_shapes_in(text)))
        return text.split("\n")

    def places(self) -> list[TextRow]:
        """Return a reference to each row that the lines take."""
        columns = self._columns
        if not _are_short(self._lines, columns):  # if they fit even with their colours, their shapes are not needed
            shapes = self._shapes()
            if max(map(len, shapes)) > columns or not "".join(shapes).isprintable():
                counts = (_row_count(shape, columns) for shape in shapes)
                return [(self, at, row) for at, count in enumerate(counts) for row in range(count)]
        return list(zip(repeat(self), range(len(self._lines)), repeat(0)))

    @cached_property
    def _widths(self) -> list[int]:
        return [len(shape.replace(_WIDE, 2 * _NARROW).expandtabs(TAB)) for shape in self._shapes()]

    def surely_fits(self, at: int, columns: int) -> bool:
        """Return whether a line took one row, and would at another width too."""
        return self._widths[at] <= min(columns, self._columns)

    def plain_text(self, at: int) -> str:
        return re.sub(_COLOUR, "", self._lines[at]).replace(_ERASE, "").expandtabs(TAB)

    @cached_property
    def _pens(self) -> list[Pen]:
        return list(accumulate(self._lines, self._printer.pen_after, initial=self._pen))

    def row(self, at: int, row: int) -> Line:
        if at not in self._printed:
            self._printed[at] = self._printer.rows(self._pens[at], self._lines[at], self._columns)
        return self._printed[at][row]


TextRow = tuple[TextLines, int, int]
"""Some lines, the index of one, and the index of one of its rows. A flood makes many, so this is a plain tuple."""
