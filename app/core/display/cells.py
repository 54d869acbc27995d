"""Text measured in terminal cells."""

from __future__ import annotations

MOST_PER_CELL = 8
"""A cell is taken to hold no more characters than this, accents included. So a huge line is never measured whole."""

_SIMPLE = frozenset(map(chr, (*range(0x80), *range(0x2500, 0x25A0)))) | frozenset("…·›●▲▼◀▶▸←↑→↓")
"""ASCII, box drawing, blocks and the program's other symbols. Each is one cell wide, and a cluster by itself."""


def _is_simple(text: str) -> bool:
    """Return whether a text can be measured without Rich and `regex`, which the first frame must not wait for."""
    return text.isascii() or _SIMPLE.issuperset(text)


def width(text: str) -> int:
    """Return the cells that printable text takes."""
    if text.isascii() or _SIMPLE.issuperset(text):  # `_is_simple`, inlined for speed
        return len(text)
    from rich.cells import cell_len

    return cell_len(text)


def widths(words: list[str]) -> list[int]:
    """Return the cells of each of many printable words."""
    together = "\n".join(words)
    if together.isascii():
        return list(map(len, words))
    sizes = {char: width(char) for char in set(together) if not char.isascii()}
    if not all(sizes.values()):  # a joiner or a selector changes the width of its neighbours
        return list(map(width, words))

    # With two spaces in place of each wide character, a word's length is its width.
    doubled = {ord(char): "  " for char, size in sizes.items() if size == 2}
    if doubled:
        words = together.translate(doubled).split("\n")
    return list(map(len, words))


def clusters(text: str) -> list[str]:
    """Return the text's grapheme clusters: cutting between two leaves no accent, flag or emoji in halves."""
    if _is_simple(text):
        return list(text)
    from .. import regexes

    return regexes.findall(r"\X", text)


def crop(text: str, cells: int) -> str:
    """Return the longest prefix of the text that fits, in whole clusters."""
    if _is_simple(text):
        return text[: max(cells, 0)]
    from .. import regexes

    for cluster in regexes.finditer(r"\X", text):
        cells -= width(cluster[0])
        if cells < 0:
            return text[: cluster.start()]
    return text


def shorten(text: str, cells: int) -> str:
    """Return a sentence that fits, cut between two words and marked with an ellipsis."""
    if width(text) <= cells:
        return text
    if cells < 1:
        return ""

    whole_words = crop(text, cells).rpartition(" ")[0].rstrip(" ,;:")
    if width(whole_words) < cells // 3:  # a long word, such as a path, says more in part than not at all
        return crop(text, cells - 1) + "…"
    return whole_words + "…"


def pad(text: str, cells: int) -> str:
    """Return the text with spaces after it, up to a width."""
    return text + " " * (cells - width(text))


def visible(text: str) -> str:
    """Return any text made safe to draw: controls in caret notation, undecodable bytes as <xx>."""
    return text if text.isprintable() else text.translate(_VISIBLE)


_VISIBLE = {
    **{code: f"^{chr(code ^ 0x40)}" for code in (*range(0x20), 0x7F)},
    **{code: f"<{code:02x}>" for code in (*range(0x80, 0xA0), 0x2028, 0x2029, *range(0x202A, 0x202F))},
    **dict.fromkeys(range(0xD800, 0xE000), "?"),
    **{0xDC00 + byte: f"<{byte:02x}>" for byte in range(0x80, 0x100)},
}
UNPRINTABLE = _VISIBLE.keys()


def common_prefix(first: str, second: str) -> str:
    """Return the longest text that both start with."""
    if second.startswith(first):
        return first
    for at, (one, other) in enumerate(zip(first, second, strict=False)):
        if one != other:
            return first[:at]
    return second
