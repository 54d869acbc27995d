"""Many words in one string, each followed by a newline. Whole-string operations run at the speed of C."""

from __future__ import annotations

from collections.abc import Iterable

_PRINTABLE_ASCII = bytes(range(0x20, 0x7F))


def joined(words: Iterable[str]) -> str:
    return "\n".join([*words, ""])


def split(run: str) -> list[str]:
    return run.split("\n")[:-1]


def is_printable(text: str, separators: str) -> bool:
    """Return whether a text is printable, apart from its separators. ASCII is dropped first, which is far quicker."""
    if not separators.isascii():
        return False
    rest = text.encode(errors="surrogatepass").translate(None, _PRINTABLE_ASCII + separators.encode())
    return rest.decode(errors="surrogatepass").isprintable()


def translated(text: str, old: str, new: str) -> str:
    """Return the text with each ASCII character of `old` replaced by the one at its place in `new`."""
    changes = {before: after for before, after in zip(old, new, strict=True) if before != after and before in text}
    if not changes:
        return text
    table = bytes.maketrans("".join(changes).encode(), "".join(changes.values()).encode())
    return text.encode().translate(table).decode()


def squeezed(text: str, pair: str, single: str) -> str:
    """Return the text with every run of a character made one: `pair` is replaced until none is left."""
    while True:
        shorter = text.replace(pair, single)
        if len(shorter) == len(text):
            return text
        text = shorter
