"""Many words in one string, each followed by a newline. Whole-string operations run at the speed of C."""

from __future__ import annotations

from collections.abc import Iterable

_PRINTABLE_ASCII = bytes(range(0x20, 0x7F))


def joined(words: Iterable[str]) -> str:
    return "\n".join([*words, ""])


def split(run: str) -> list[str]:
    return run.split("\n")[:-1]


def is_printable(text: str, separators: str) -> bool:
    """Whether all else is. Most text is ASCII, which is dropped much sooner than it is looked up."""
    if not separators.isascii():
        return False
    rest = text.encode(errors="surrogatepass").translate(None, _PRINTABLE_ASCII + separators.encode())
    return rest.decode(errors="surrogatepass").isprintable()


def translated(text: str, old: str, new: str) -> str:
    """Each ASCII character of `old` becomes its fellow in `new`."""
    changes = {before: after for before, after in zip(old, new, strict=True) if before != after and before in text}
    if not changes:
        return text
    table = bytes.maketrans("".join(changes).encode(), "".join(changes.values()).encode())
    return text.encode().translate(table).decode()


def squeezed(text: str, pair: str, single: str) -> str:
    while len(shorter := text.replace(pair, single)) < len(text):
        text = shorter
    return text
