"""A preview's output, as it arrives and as it is shown."""

from __future__ import annotations

from collections.abc import Callable
from typing import Protocol

from ....core.display.ansi import coloured
from ....core.display.attributes import PLAIN, Attr
from ....core.display.cells import width
from ....core.display.rows import Row, crop_row, overlay, wrap_row
from ....core.errors import MenuError
from ....core.files.decoding import Decoder
from ....core.files.source import Source
from .lines import TAB_STOP, printable

MAX_BYTES, MAX_LINES, MAX_LINE = 1 << 20, 10_000, 8192
DELAY = 0.02
"""A line that the cursor only passes over starts nothing."""
STALE_SECONDS = 0.15
"""For so long the last preview stays, so that the pane does not blink between two quick ones."""


class Job(Source, Protocol):
    def close(self) -> None:
        """End it, if it has not ended. Never waits."""


class Previewer(Protocol):
    def subject(self, place: int, query: str, tagged: dict[int, None]) -> object:
        """Whatever the preview depends on. It runs again when this changes."""

    def start(self, place: int, query: str, tagged: dict[int, None], size: tuple[int, int]) -> Job:
        """Raises OSError, or MenuError if it must not be run for this line."""


class Pane:
    def __init__(self, previewer: Previewer, wraps: bool) -> None:
        self.previewer = previewer
        self._wraps = wraps
        self._subject: object = None
        self._start: Callable[[], Job] | None = None
        self._job: Job | None = None
        self._changed_at = 0.0
        self._width = 0
        self._is_stale = False
        self._clear()

    def _clear(self) -> None:
        self.top = 0
        self._lines: list[Row] = []
        self._tail = ""
        self._attr = PLAIN
        self._bytes = 0
        self._decoder = Decoder(guess_utf16=False)
        self._is_stale = False

    def show(self, place: int | None, query: str, tagged: dict[int, None], size: tuple[int, int], now: float) -> None:
        subject = None if place is None else (self.previewer.subject(place, query, tagged), size[0])
        if subject != self._subject:
            self.close()
            self._subject, self._changed_at, self._is_stale = subject, now, True
            self._width = size[0]
            self._start = None if place is None else lambda: self.previewer.start(place, query, tagged, size)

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
            start, self._start = self._start, None
            try:
                self._job = start()
            except OSError as error:
                self._take(f"The preview could not start: {error.strerror}".encode())
            except MenuError as refusal:
                self._explain(str(refusal))
        if self._job and (data := self._job.read(1 << 14)) is not None:
            self._take(data)
            if self._bytes >= MAX_BYTES or len(self._lines) >= MAX_LINES:
                self._take(b"\n\x1b[0;2mThe preview is cut here.")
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
        self._take("\n".join(lines).encode(errors="replace"))

    def _take(self, data: bytes) -> None:
        if self._is_stale:
            self._clear()
        self._bytes += len(data)
        *lines, tail = (self._tail + self._decoder.decode(data, final=not data)).split("\n")
        self._tail = tail[:MAX_LINE]
        for line in lines:
            row, self._attr = _row(line, self._attr)
            self._lines.append(row)

    def scroll(self, lines: int, height: int) -> None:
        count = len(self._lines) + bool(self._tail)
        self.top = max(min(self.top + lines, count - (1 if self._wraps else height)), 0)

    def rows(self, cells: int, height: int, muted: Attr) -> list[Row]:
        tail = [_row(self._tail, self._attr)[0]] if self._tail else []
        lines, count = [*self._lines[self.top : self.top + height], *tail][:height], len(self._lines) + len(tail)
        if self._wraps:
            rows = [row for line in lines for row in wrap_row(crop_row(line, cells * height), cells)][:height]
        else:
            rows = [crop_row(line, cells) for line in lines]
        if (self.top or count > height) and len(place := f" {self.top + 1}/{count}") < cells:
            rows[0] = overlay(rows[0], cells - len(place), [(place, muted)])
        return rows + [[]] * (height - len(rows))


def _row(line: str, attr: Attr) -> tuple[Row, Attr]:
    runs, attr = coloured(line[:MAX_LINE].rstrip("\r"), attr)
    row, x = [], 0
    for text, own in runs:
        for at, part in enumerate(text.split("\t")):
            shown = (" " * (TAB_STOP - x % TAB_STOP) if at else "") + printable(part)
            row.append((shown, own))
            x += width(shown)
    return row, attr
