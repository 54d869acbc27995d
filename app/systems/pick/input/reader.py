"""Reads a source into the store, a block at a time."""

from __future__ import annotations

from ....core.errors import MenuError
from ....core.files.decoding import Decoder
from ....core.files.source import Source
from ..options import Options
from .lines import Lines
from .store import Store

FIRST_READ = 1 << 14
"""The first read is small, so that the first frame comes soon."""
READ = 1 << 17
MAX_BYTES = 2 << 30
MAX_LINES = 50_000_000


class Reader:
    """Decodes a source's bytes, cuts them into lines, and adds those to its `store`."""

    def __init__(self, source: Source, options: Options, notices: list[str]) -> None:
        self.source = source
        self.store = Store()
        self.ended = False
        self.is_stalled = False
        """Whether the last read found nothing yet."""
        self.decoder = Decoder(options.encoding, guess_utf16=not options.read0)
        self.notices = notices
        self._bytes = 0
        self._has_warned = False
        self.lines = Lines(source.name, "\0" if options.read0 else "\n", options.header_lines or 0)
        if options.csv:
            from .records import Records

            self.lines = Records(source.name, options.delimiter, options.header_lines, notices)

    def step(self) -> None:
        """Read one block, if there is one to be had."""
        data = self.source.read(READ if self._bytes else FIRST_READ)
        self.is_stalled = data is None
        if data is None:
            return

        self.ended = not data
        self.store.is_filling = self.source.finite and not self.ended
        self._bytes += len(data)

        text = self.lines.feed(self.decoder.decode(data, self.ended), self.ended)
        if text is not None:
            self._keep(text)
        self._check_limits_and_encoding()

    def _keep(self, text: str) -> None:
        """Add lines to the store, after setting the header's aside."""
        store = self.store
        separator = self.lines.separator
        if missing := self.lines.header_lines - len(store.header):
            parts = text.split(separator, missing)
            store.header += parts[:missing]
            if len(parts) <= missing:
                return
            text = parts[missing]
        store.add(text, separator)

    def _check_limits_and_encoding(self) -> None:
        name = self.source.name
        decoder = self.decoder
        if self._bytes > MAX_BYTES:
            raise MenuError(f"{name} is over the limit of {MAX_BYTES >> 30} GiB")
        if self.store.count > MAX_LINES:
            raise MenuError(f"{name} has more lines than the limit of {MAX_LINES:,}")
        if (decoder.damaged or decoder.guessed) and not self._has_warned:
            self._has_warned = True
            doubt = "was taken for" if decoder.guessed else "is not all"
            self.notices.append(f"{name} {doubt} {decoder.encoding.upper()}; --encoding says what it is")
