"""A preview's output, as it arrives and as it is shown."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import Protocol

from ....core.display.ansi import coloured
from ....core.display.attributes import PLAIN, Attr
from ....core.display.cells import width
from ....core.display.rows import Row, crop_row, fit_row, overlay, wrap_row
from ....core.errors import MenuError
from ....core.files.decoding import Decoder
from ....core.files.source import Source
from ..errors import NoLine, why_not_started
from ..window import Window
from .lines import TAB_STOP, printable

MAX_BYTES, MAX_LINES, MAX_LINE = 1 << 20, 10_000, 8192
MAX_BYTES_WITH_OFFSET = 16 << 20
DELAY = 0.02
"""The seconds before a preview starts, so that a line which the cursor only passes over runs no command."""
STALE_SECONDS = 0.15
"""How long the last preview stays, so that the pane does not blink between two quick ones."""
_CLEAR_SCREEN = "\x1b[2J"
_ERASE_TO_THE_END = re.compile(r"\x1b\[0?K(?:\x1b\[[0-9;]*m)*\Z")

_Line = tuple[Row, Attr | None]
"""A row, and the background that fills the rest of it."""


class Job(Source, Protocol):
    """A running preview, whose output is read."""

    def close(self) -> None:
        """End it, if it has not ended. Never waits."""


class Previewer(Protocol):
    """Something that starts a preview for a line."""

    def subject(self, place: int | None) -> object:
        """Return whatever the preview depends on, or None for no preview. It runs again when this changes."""

    def start(self, place: int | None, size: tuple[int, int]) -> Job:
        """Start the preview of a line. Raises OSError, or MenuError if it must not be run for this line."""


class Pane:
    """The preview's window: it starts a job for the current line, and keeps what that prints."""

    def __init__(self) -> None:
        self.previewer: Previewer | None = None
        self._one_time: Previewer | None = None
        """A previewer that is used only while the cursor is on `_one_time_place`."""
        self._one_time_place: int | None = None

        self._subject: object = None
        self._start: Callable[[], Job] | None = None
        self._job: Job | None = None
        self._changed_at = 0.0

        self._width = 0
        self._first_line = 0
        self._is_stale = False
        self._clear()

    @property
    def is_in_use(self) -> bool:
        return bool(self.previewer or self._one_time)

    def show_once(self, previewer: Previewer, place: int | None) -> None:
        """Use another previewer until the cursor leaves a line."""
        self._one_time = previewer
        self._one_time_place = place

    def _clear(self) -> None:
        self.top = self._first_line
        self._was_scrolled = False
        self._lines: list[_Line] = []
        self._tail = ""
        self._attr = PLAIN
        self._bytes = 0
        self._decoder = Decoder(guess_utf16=False)
        self._is_stale = False

    def show(self, place: int | None, size: tuple[int, int], first_line: Callable[[], int], now: float) -> None:
        """Arrange for a line's preview to start after a short delay, unless it is the one shown."""
        if self._one_time_place != place:
            self._one_time = None
        previewer = self._one_time or self.previewer

        # The width counts too, since a command may lay its output out for it.
        cells, _ = size
        subject = None
        if previewer and (about := previewer.subject(place)) is not None:
            subject = (previewer, about, cells)
        if subject == self._subject:
            return

        self.close()
        self._subject = subject
        self._changed_at = now
        self._is_stale = True
        self._width = cells
        self._first_line = first_line()
        if previewer and subject:
            self._start = lambda: previewer.start(place, size)

    def close(self) -> None:
        if self._job:
            self._job.close()
        self._job = self._start = self._subject = None

    @property
    def waits_on(self) -> tuple[int, ...]:
        return (self._job.fd,) if self._job and self._job.fd is not None else ()

    @property
    def deadline(self) -> float | None:
        if self._start:
            return self._changed_at + DELAY
        return self._changed_at + STALE_SECONDS if self._is_stale else None

    def work(self, now: float) -> None:
        if self._start and now >= self._changed_at + DELAY:
            start = self._start
            self._start = None
            try:
                self._job = start()
            except OSError as error:
                self._explain(f"The preview could not start: {why_not_started(error)}.")
            except NoLine:
                self._clear()
            except MenuError as refusal:
                self._explain(str(refusal))

        if self._job and (data := self._job.read(1 << 14)) is not None:
            self._add_output(data)
            most_bytes = MAX_BYTES_WITH_OFFSET if self._first_line else MAX_BYTES
            if self._bytes >= most_bytes or len(self._lines) >= MAX_LINES + self._first_line:
                self._add_output(b"\n\x1b[0;2mThe preview is cut here.")
                data = b""
            if not data:
                self._job.close()
                self._job = None
        if self._is_stale and now >= self._changed_at + STALE_SECONDS:
            self._clear()

    def _explain(self, text: str) -> None:
        """Show a message of our own, wrapped whether or not the previews are."""
        from textwrap import fill

        lines = [fill(line, max(self._width, 1)) for line in text.splitlines()]
        self._add_output("\n".join(lines).encode(errors="replace"))

    def _add_output(self, data: bytes) -> None:
        if self._is_stale:
            self._clear()
        self._bytes += len(data)
        text = self._tail + self._decoder.decode(data, final=not data)
        if _CLEAR_SCREEN in text:  # the limits start again too, so that a preview can redraw itself for ever
            text = text.rpartition(_CLEAR_SCREEN)[2]
            self._lines = []
            self._attr = PLAIN
            self._bytes = len(text)

        *lines, tail = text.split("\n")
        self._tail = tail[:MAX_LINE]
        for line in lines:
            drawn, self._attr = _drawn(line, self._attr)
            self._lines.append(drawn)

    def _top_in(self, height: int, window: Window) -> int:
        """Return the first line in view below the fixed ones."""
        count = len(self._lines) + (1 if self._tail else 0)
        last_page = count - max(height - window.fixed_lines, 1)
        if window.follows and not self._was_scrolled:
            return max(last_page, window.fixed_lines)

        # Wrapped lines take an unknown number of rows, so any line may be scrolled to the top.
        last_top = count - 1 if window.wraps else last_page
        return max(min(self.top, last_top), window.fixed_lines)

    def scroll(self, lines: int, height: int, window: Window) -> None:
        self.top = self._top_in(height, window) + lines
        self._was_scrolled = True
        self.top = self._top_in(height, window)

    def rows(self, cells: int, height: int, window: Window, muted: Attr) -> list[Row]:
        lines = self._lines
        if self._tail:
            unfinished, _ = _drawn(self._tail, self._attr)
            lines = [*lines, unfinished]

        top = self._top_in(height, window)
        rows = []
        for row, fill in [*lines[: window.fixed_lines], *lines[top : top + height]][:height]:
            parts = [crop_row(row, cells)]
            if window.wraps:
                parts = wrap_row(crop_row(row, cells * height), cells)
            if fill is not None:
                parts = [fit_row(part, cells, fill) for part in parts]
            rows += parts
        rows = rows[:height]

        # The top right corner shows how far the preview is scrolled.
        place = f" {top + 1}/{len(lines)}"
        is_partly_shown = top > window.fixed_lines or len(lines) > height
        if rows and is_partly_shown and len(place) < cells:
            rows[0] = overlay(rows[0], cells - len(place), [(place, muted)])
        return rows + [[]] * (height - len(rows))


def _drawn(line: str, attr: Attr) -> tuple[_Line, Attr]:
    """Return a line as it is shown, and the attribute that it ends in."""
    line = line[:MAX_LINE].rstrip("\r")

    # "Erase to the end of the line" fills the rest of the row with the current background.
    erased = _ERASE_TO_THE_END.search(line)
    background = coloured(line[: erased.start()], attr)[1].bg if erased else None

    runs, attr = coloured(line, attr)
    row = []
    x = 0
    for text, own in runs:
        for at, part in enumerate(text.split("\t")):
            shown = (" " * (TAB_STOP - x % TAB_STOP) if at else "") + printable(part)
            row.append((shown, own))
            x += width(shown)
    return (row, None if background is None else Attr(bg=background)), attr
