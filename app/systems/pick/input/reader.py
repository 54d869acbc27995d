"""Reads a source into the store, a block at a time."""

from __future__ import annotations

from ....core.errors import MenuError
from ....core.files.decoding import Decoder, unix_lines
from ....core.files.source import Source
from ..options import Options
from .store import Store

FIRST_READ, READ = 1 << 14, 1 << 17
MAX_BYTES = 2 << 30
MAX_LINES = 50_000_000
MAX_LINE = 16 << 20


class Lines:
    """Cuts text that arrives in pieces at the ends of lines."""

    def __init__(self, name: str, separator: str) -> None:
        self.separator = separator
        self._name = name
        self._pending = ""
        self._has_cut = False

    def feed(self, text: str, final: bool) -> str | None:
        """The lines that are now whole, with the separator between them."""
        has_end, text = self.separator in text, self._pending + text
        if self.separator == "\n" and "\r" in text and (has_end or final):
            only_returns = not (has_end or self._has_cut)
            text = unix_lines(text) if only_returns else text.replace("\r\n", "\n")
        if final:
            return text.removesuffix(self.separator) if text else None
        if not has_end:
            self._pending = text
            if len(text) > MAX_LINE:
                raise MenuError(f"{self._name}: a line is over the limit of {MAX_LINE >> 20} MiB")
            return None
        self._has_cut = True
        whole, _, self._pending = text.rpartition(self.separator)
        return whole


class Reader:
    def __init__(self, source: Source, options: Options, notices: list[str]) -> None:
        self.source = source
        self.store = Store()
        self.ended = False
        self.is_stalled = False
        """Whether the last read found nothing yet."""
        self.decoder = Decoder(options.encoding, guess_utf16=not options.read0)
        self.header_lines = max(options.header_lines, options.csv)
        self.notices = notices
        self._bytes = 0
        self._has_remarked = False
        self.lines = Lines(source.name, "\0" if options.read0 else "\n")
        if options.csv:
            from .records import Records

            self.lines = Records(source.name, options.delimiter, self.header_lines, notices)

    @property
    def has_header(self) -> bool:
        """Whether there is no more of it to come."""
        return self.ended or len(self.store.header) == self.header_lines

    def step(self) -> None:
        data = self.source.read(READ if self._bytes else FIRST_READ)
        self.is_stalled = data is None
        if data is None:
            return
        self.ended = not data
        self._bytes += len(data)
        text = self.lines.feed(self.decoder.decode(data, self.ended), self.ended)
        if text is not None:
            self._keep(text)
        self._check()

    def _keep(self, text: str) -> None:
        store, separator = self.store, self.lines.separator
        if missing := self.header_lines - len(store.header):
            parts = text.split(separator, missing)
            store.header += parts[:missing]
            if len(parts) <= missing:
                return
            text = parts[missing]
        store.add(text, separator)

    def _check(self) -> None:
        name, decoder = self.source.name, self.decoder
        if self._bytes > MAX_BYTES:
            raise MenuError(f"{name} is over the limit of {MAX_BYTES >> 30} GiB")
        if self.store.count > MAX_LINES:
            raise MenuError(f"{name} has more lines than the limit of {MAX_LINES:,}")
        if (decoder.damaged or decoder.guessed) and not self._has_remarked:
            self._has_remarked = True
            doubt = "was taken for" if decoder.guessed else "is not all"
            self.notices.append(f"{name} {doubt} {decoder.encoding.upper()}; --encoding says what it is")
