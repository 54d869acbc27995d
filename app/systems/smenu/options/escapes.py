"""smenu's notations for characters: `\\u` and `\\U` on the way in, `\\n` and a substitute on the way out."""

from __future__ import annotations

import re

TRADITIONAL = dict(zip("abtnvfr\\", "\a\b\t\n\v\f\r\\", strict=True))
_WRITTEN = {char: "\\" + letter for letter, char in TRADITIONAL.items() if letter != "\\"}

_HEX = "[0-9a-fA-F]"
_CODE_POINT = rf"\\U({_HEX}{{0,6}})"
# The first byte says how many more belong to the character.
_UTF8 = (
    rf"\\u(?:([cdCD]{_HEX}(?:{_HEX}{{2}})?|[eE]{_HEX}(?:{_HEX}{{2}}){{0,2}}|[fF]{_HEX}(?:{_HEX}{{2}}){{0,3}}"
    rf"|{_HEX}{{2}})|.{{0,2}})"
)
_CONTROL = "[\0-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff]"


def resolve(text: str, substitute: str = ".") -> str:
    """Replace `\\U` code points, then `\\u` byte strings. A malformed one gives the substitute."""

    def code_point(found: re.Match[str]) -> str:
        if len(found[1]) != 6:
            return substitute
        code = int(found[1], 16)
        is_surrogate = 0xD800 <= code <= 0xDFFF
        if code > 0x10FFFF or is_surrogate:
            return substitute
        return chr(code)

    def utf8(found: re.Match[str]) -> str:
        try:
            return bytes.fromhex(found[1] or "ff").decode()
        except UnicodeDecodeError:
            return substitute

    if "\\" not in text:
        return text
    return re.sub(_UTF8, utf8, re.sub(_CODE_POINT, code_point, text))


def printable(text: str, substitute: str = ".", utf8: bool = True) -> str:
    r"""Return text that is safe to draw: escapes such as `\n`, and the substitute for other control characters."""
    unprintable = _CONTROL if utf8 else "[^ -~]"
    return re.sub(unprintable, lambda found: _WRITTEN.get(found[0], substitute), text)
