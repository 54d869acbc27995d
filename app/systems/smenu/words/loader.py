"""Reads the input into the word store, a block at a time."""

from __future__ import annotations

from ....core.errors import MenuError
from ....core.files.source import Source
from ..options.model import Options
from .scanner import Batch, Scanner
from .sorter import Sorter
from .store import WordStore

BLOCK_BYTES = 1 << 17
"""One block takes a few milliseconds of work, so that keys and frames get their turn."""
MAX_INPUT_BYTES = 1 << 30
HEAD_BYTES = 1 << 18


class Loader:
    """Reads a source, and checks the limits on its size."""

    def __init__(self, options: Options, source: Source) -> None:
        self.source = source
        self.store = WordStore()
        self.sorter = Sorter(options)
        self.is_stalled = False
        """Whether the last read found nothing yet."""
        self.head = b""
        """The start of the input, for the workbench."""
        self._options = options
        self._scanner = Scanner(options, source.name)
        self._bytes = 0
        self._words = 0

    @property
    def done(self) -> bool:
        return self.store.complete

    def step(self) -> None:
        """Read a block. A pipe gives less at a time, and many small blocks would be slow to search."""
        data = b""
        piece = self.source.read(BLOCK_BYTES)
        self.is_stalled = piece is None
        while piece:
            data += piece
            if len(data) >= BLOCK_BYTES:
                break
            piece = self.source.read(BLOCK_BYTES - len(data))

        if data:
            self._take(data)

        # The end is handled in the same step, so that a small input is whole in its first frame.
        if piece == b"":
            self._take(b"")

    def _take(self, data: bytes) -> None:
        """Store the words of a piece of input. An empty piece is the end of the input."""
        self.store.complete = not data
        self.head += data[: HEAD_BYTES - len(self.head)]
        batch = self._scanner.feed(data)
        self._check_limits(len(data), batch)
        self.store.add(self.sorter.sort(batch, final=self.done))

        if self.done and 1 not in self.store.selectable:
            problem = "every word is excluded" if self.store else "there are no words to choose from"
            raise MenuError(f"{self.source.name}: {problem}")

    @property
    def head_is_all(self) -> bool:
        return self.done and len(self.head) == self._bytes

    def _check_limits(self, size: int, batch: Batch) -> None:
        limits = self._options.limits
        name = self.source.name
        self._bytes += size
        self._words += len(batch.ends)

        if self._bytes > MAX_INPUT_BYTES:
            raise MenuError(f"{name}: the input is over the limit of {MAX_INPUT_BYTES >> 30} GiB")
        if self._words > limits.words:
            raise MenuError(f"{name}: there are more words than the limit of {limits.words:,}; see -lim w:N")
        if len(batch.run) > limits.word_length and max(map(len, batch.run.split("\n"))) > limits.word_length:
            raise self._scanner.too_long()

    def notices(self) -> list[str]:
        decoder = self._scanner.decoder
        findings = (
            (decoder.damaged, f"some bytes are not {decoder.encoding.upper()}; name the encoding with --encoding"),
            (decoder.guessed, f"read as {decoder.encoding.upper()}, a guess; --encoding names another"),
            (self._scanner.kept_returns, "with --verbatim, a carriage return alone does not end a line"),
            (self._scanner.lost_to_locale, "the locale is not UTF-8, so other characters than ASCII were replaced"),
        )
        return [notice for found, notice in findings if found]
