"""Fuzzy matching of a whole block at once, with Python's long integers as bit vectors.

Bit n of each integer stands for byte n of the block. A cursor stands in every word, and one addition carries all of
them forward to the next wanted letter. To look for `b`, with the lowest bit on the left and `|` for a newline:

    text       | x a b | b a | x |
    cursors    0 1 0 0 0 1 0 0 1 0    at the start of each word
    passable   0 1 1 0 0 0 1 0 1 0    the letters that are not `b`
    their sum  0 0 0 1 0 1 1 0 0 1    each cursor has carried across the passable bits
    & wanted   0 0 0 1 0 1 0 0 0 0    those that stopped on a `b`, and not at their word's end

A regular expression has to visit each word, which takes some twenty times longer.
"""

from __future__ import annotations

from collections.abc import Iterator

from ..words.store import WordStore
from .query import fold

INDEXED_FROM = 4
"""Fewer blocks than this are searched quickly enough without an index."""
_NEWLINE = 10
_ONE_IF_SET = bytes([0] + [1] * 255)


def _planes(data: bytes) -> list[int]:
    """Return, for each of a byte's eight bits, where in the data it is set. This is an 8 by 8 transposition."""
    rows = [int.from_bytes(data[start::8], "little") for start in range(8)]
    for distance, pattern in ((4, b"\x0f"), (2, b"\x33"), (1, b"\x55")):
        mask = int.from_bytes(pattern * (len(data) // 8 + 1), "little")
        for low in (row for row in range(8) if not row & distance):
            differing = (rows[low] >> distance ^ rows[low + distance]) & mask
            rows[low + distance] ^= differing
            rows[low] ^= differing << distance
    return rows


class BitPlanes:
    """A block as eight integers, one for each bit of its bytes."""

    def __init__(self, text: str) -> None:
        """Index a text that has a newline before and after each word."""
        data = text.encode(errors="surrogatepass")
        self._length = len(data)
        self._planes = _planes(data)
        self._letters = ((1 << len(data)) - 1) ^ self._places_of(_NEWLINE)
        self._known = ("", 0)
        """The last search that matched, and its cursors: typing only ever adds to it."""

    def _places_of(self, byte: int) -> int:
        """Return an integer with a bit set wherever the block has this byte."""
        # A place has the byte if it is in all the planes of the byte's 1 bits, and in none of the others.
        # Operations on long integers are costly, so the first plane of each kind is taken as it is.
        ones = -1
        zeros = 0
        for bit, plane in enumerate(self._planes):
            if byte >> bit & 1:
                ones = plane if ones < 0 else ones & plane
            elif plane:
                zeros = zeros | plane if zeros else plane
        return ones ^ (ones & zeros)

    def matching(self, needle: str) -> int:
        """Return an integer with one bit for each word that has these printable ASCII characters in this order."""
        known, cursors = self._known
        if not (known and needle.startswith(known)):
            known = ""
            cursors = ((1 << self._length) - 1) ^ self._letters

        for char in needle[len(known) :]:
            wanted = self._places_of(ord(char))
            passable = self._letters ^ wanted
            cursors = ((cursors << 1) + passable) & wanted
            if not cursors:
                return 0

        self._known = (needle, cursors)
        return cursors

    def has_run(self, needle: str) -> bool:
        """Return whether some word has these printable ASCII characters side by side."""
        ends = self._places_of(ord(needle[0]))
        for char in needle[1:]:
            if not ends:
                return False
            ends = (ends << 1) & self._places_of(ord(char))
        return ends != 0


def places_of(found: int, text: str) -> Iterator[tuple[int, int]]:
    """Yield each word of an ASCII text that `matching` has found: its number there, and an offset within it."""
    data = found.to_bytes(len(text) // 8 + 1, "little")
    flags = data.translate(_ONE_IF_SET)
    place = -1
    counted = 0

    # Most bytes are zero, and `find` skips them without a loop in Python.
    byte = flags.find(1)
    while byte >= 0:
        for offset in (8 * byte + bit for bit in range(8) if data[byte] >> bit & 1):
            place += text.count("\n", counted, offset)
            counted = offset
            yield place, offset
        byte = flags.find(1, byte + 1)


class Index:
    """The planes of the first so many blocks, in lower case. They take as much memory again as the text."""

    def __init__(self, store: WordStore) -> None:
        self.store = store
        self._planes: list[BitPlanes] = []

    @property
    def done(self) -> bool:
        return len(self._planes) == len(self.store.blocks) or len(self.store.blocks) < INDEXED_FROM

    def step(self) -> None:
        self._planes.append(BitPlanes(fold(self.store.blocks[len(self._planes)].text)))

    def matching(self, block: int, needle: str) -> int | None:
        """Return a bit for each matching word of a block, or None if the block has no planes yet."""
        if block >= len(self._planes):
            return None
        return self._planes[block].matching(needle)

    def lacks_run(self, block: int, needle: str) -> bool:
        """Return whether a block is known to have no word with these characters side by side."""
        return block < len(self._planes) and not self._planes[block].has_run(needle)
