"""The lines, kept as blocks of text. A line becomes a string of its own only while it is looked at."""

from __future__ import annotations

from array import array
from bisect import bisect_right

PIECE_CHARACTERS = 4096
"""Finding a line costs the splitting, and perhaps the unpacking, of so much."""


class Block:
    def __init__(self, first: int, text: str, separator: str) -> None:
        """`first` is the place of its first line in the input. The separator stands only between lines."""
        self.first = first
        self.size = len(text)
        self.separator = separator
        self.count = 0
        self.prepared: object = None
        """What a matcher has made of it."""
        self._pieces: list[str | bytes] = []
        self._starts: list[int] = []
        self._lengths: array[int] | None = None
        at = 0
        while at <= len(text):
            end = text.find(separator, at + PIECE_CHARACTERS)
            piece = text[at:] if end < 0 else text[at:end]
            self._pieces.append(piece)
            self._starts.append(self.count)
            self.count += piece.count(separator) + 1
            at += len(piece) + 1

    @property
    def text(self) -> str:
        return self.separator.join(map(_unpacked, self._pieces))

    def lines(self) -> list[str]:
        return self.text.split(self.separator)

    def line(self, offset: int) -> str:
        piece = bisect_right(self._starts, offset) - 1
        within = offset - self._starts[piece]
        return _unpacked(self._pieces[piece]).split(self.separator, within + 1)[within]

    def lengths(self) -> array[int]:
        if self._lengths is None:
            lengths = list(map(len, self.lines()))
            self._lengths = array("B" if max(lengths) < 256 else "I", lengths)
        return self._lengths

    def pack(self) -> None:
        """For a block that the matcher has a copy of."""
        import zlib

        self.lengths()
        self._pieces = [zlib.compress(_unpacked(piece).encode(errors="surrogatepass"), 1) for piece in self._pieces]


def _unpacked(piece: str | bytes) -> str:
    if isinstance(piece, str):
        return piece
    import zlib

    return zlib.decompress(piece).decode(errors="surrogatepass")


class Store:
    """A line is known by its place in the input, which counts the header's lines too."""

    def __init__(self) -> None:
        self.header: list[str] = []
        self.blocks: list[Block] = []
        self.count = 0
        self.excluded: set[int] = set()
        """The places of lines that are no longer listed."""
        self._firsts: list[int] = []

    @property
    def places(self) -> range:
        return range(len(self.header), len(self.header) + self.count)

    def add(self, text: str, separator: str) -> None:
        self.blocks.append(block := Block(self.places.stop, text, separator))
        self._firsts.append(block.first)
        self.count += block.count

    def __getitem__(self, place: int) -> str:
        block = self.blocks[bisect_right(self._firsts, place) - 1]
        return block.line(place - block.first)
