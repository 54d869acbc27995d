"""Letters without their accents. Each character stays one, so places in the folded text are places in the line."""

from __future__ import annotations

_STROKED = dict(zip("øØłŁđĐħĦıŧŦßẞ", "oOlLdDhHitTsS", strict=True))
_LAST_FOLDED, _LATIN_AND_GREEK_EXTENDED = 0x3FF, range(0x1E00, 0x2000)


class _Folds(dict[int, str]):
    """Only Latin and Greek are folded: elsewhere a mark makes another letter, as in й and が."""

    def __missing__(self, code: int) -> str:
        from unicodedata import combining, normalize

        char = chr(code)
        if 0xD800 <= code < 0xE000:  # a byte that was not decoded, which frizbee cannot take
            char = "\ufffd"
        elif code <= _LAST_FOLDED or code in _LATIN_AND_GREEK_EXTENDED:
            parts = normalize("NFD", char)
            char = _STROKED.get(parts[0], parts[0]) if all(map(combining, parts[1:])) else char
        self[code] = char
        return char


_FOLDS = _Folds()


def folded(text: str) -> str:
    return text if text.isascii() else text.translate(_FOLDS)
