"""The lines, kept as blocks of text. A line becomes a string of its own only while it is looked at."""

from __future__ import annotations

from array import array
from bisect import bisect_right
from collections.abc import Iterable
from functools import lru_cache

PIECE_CHARACTERS = 4096
"""The size of a block's pieces. To find one line, only one piece is decompressed and split."""


class LineBlock:
    """A few thousand lines in one string.

    When a single line is first asked for, the string is cut into pieces of a few kilobytes, which `pack` can compress.
    """

    def __init__(self, first: int, text: str, separator: str, is_awaited: bool = False) -> None:
        """Keep a text. `first` is the place of its first line in the input. The separator stands only between lines.

        `is_awaited` says that a search is about to split it, which counts the lines at no extra cost.
        """
        self.first = first
        self.size = len(text)
        self.separator = separator
        self.prepared: object = None
        """The matcher's own copy of the lines, once it has made one."""

        self._whole: str | None = text
        """The text, until a single line is asked for. Most blocks are only ever searched whole."""
        self._pieces: list[str | bytes] = []
        self._starts: list[int] = []
        """For each piece, the index in the block of its first line."""
        self._lengths: array[int] | None = None
        self.count = len(self.lines()) if is_awaited else text.count(separator) + 1

    def _cut_into_pieces(self) -> None:
        text = self._whole
        self._whole = None
        at = lines = 0
        while text is not None and at <= len(text):
            end = text.find(self.separator, at + PIECE_CHARACTERS)
            piece = text[at:] if end < 0 else text[at:end]
            self._pieces.append(piece)
            self._starts.append(lines)
            lines += piece.count(self.separator) + 1
            at += len(piece) + 1

    @property
    def text(self) -> str:
        if self._whole is not None:
            return self._whole
        return self.separator.join(map(_unpacked, self._pieces))

    def lines(self) -> list[str]:
        """Return the lines, in a list that must not be changed."""
        return _lines_of(self)

    def line(self, offset: int) -> str:
        self._cut_into_pieces()
        piece = bisect_right(self._starts, offset) - 1
        within = offset - self._starts[piece]
        return _unpacked(self._pieces[piece]).split(self.separator, within + 1)[within]

    def lengths(self) -> array[int]:
        if self._lengths is None:
            lengths = list(map(len, self.lines()))
            self._lengths = array("B" if max(lengths) < 256 else "I", lengths)
        return self._lengths

    def lengths_of(self, offsets: Iterable[int]) -> list[int]:
        """Return the lengths of some lines. In a block that is not packed, the others are not measured."""
        if self._lengths is not None:
            return [self._lengths[offset] for offset in offsets]
        lines = self.lines()
        return [len(lines[offset]) for offset in offsets]

    def discard_text(self) -> None:
        """Free the text of a block that nothing will look at again."""
        self._whole = ""
        self._pieces = []
        self.prepared = None

    def pack(self) -> None:
        """Compress the text. It is for a block that the matcher has its own copy of."""
        import zlib

        self.lengths()
        self._cut_into_pieces()
        self._pieces = [zlib.compress(_unpacked(piece).encode(errors="surrogatepass"), 1) for piece in self._pieces]


@lru_cache(maxsize=1)
def _lines_of(block: LineBlock) -> list[str]:
    """Cut a block into lines. The last is kept, since matching it and ranking its matches both need them."""
    return block.text.split(block.separator)


def _unpacked(piece: str | bytes) -> str:
    if isinstance(piece, str):
        return piece
    import zlib

    return zlib.decompress(piece).decode(errors="surrogatepass")


class Store:
    """All the lines. A line is known by its place in the input, which counts the header's lines too."""

    def __init__(self) -> None:
        self.header: list[str] = []
        self.blocks: list[LineBlock] = []
        self.count = 0
        self.excluded: set[int] = set()
        """The places of lines that are no longer listed."""
        self.is_searched = False
        """Whether a search takes each new block as soon as it is added."""
        self.is_filling = False
        """Whether more lines will follow without any wait, as they do from a file."""
        self._firsts: list[int] = []

    @property
    def places(self) -> range:
        return range(len(self.header), len(self.header) + self.count)

    def add(self, text: str, separator: str) -> None:
        block = LineBlock(self.places.stop, text, separator, is_awaited=self.is_searched)
        self.blocks.append(block)
        self._firsts.append(block.first)
        self.count += block.count

    def __getitem__(self, place: int) -> str:
        block = self.blocks[bisect_right(self._firsts, place) - 1]
        return block.line(place - block.first)
