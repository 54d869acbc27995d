"""Keys as the kitty keyboard protocol and xterm's modifyOtherKeys send them, turned back into their usual bytes.

menuapp asks for neither, but the program that started it may have left one on. Ctrl-C is then `CSI 99;5u` or
`CSI 27;5;99~`.
"""

from __future__ import annotations

import re

_KITTY = (
    r"\x1b\[(?P<code>\d{0,6})(?::(?P<shifted>\d{0,6})(?::(?P<base>\d{0,6}))?)?"
    r"(?:;(?P<held>\d{0,3})(?::(?P<event>\d))?(?:;(?P<text>\d{1,6})[\d:]*)?)?(?P<final>[u~A-HPQS])"
)
_XTERM = r"\x1b\[27;(?P<held>\d{1,3});(?P<code>\d{1,6})~"
_SHIFT, _ALT, _CTRL = 1, 2, 4
_LOCKS = 64 | 128
_RELEASE = "3"
_FUNCTIONAL = range(57344, 63744)
"""kitty's codes for keys that have no character, such as Shift itself."""
_KEYPAD = dict(enumerate("0123456789./*-+\r=,", 57399))
_KEYPAD_MOVES = dict(enumerate(("D", "C", "A", "B", "5~", "6~", "H", "F", "2~", "3~"), 57417))


def legacy_sequence(raw: str) -> str:
    """Return what the key sends without those protocols: empty for a release, and other sequences as they are."""
    if len(raw) < 4:
        return raw
    if found := re.fullmatch(_XTERM, raw):
        return _typed(chr(int(found["code"])), int(found["held"]) - 1) or raw

    if not (found := re.fullmatch(_KITTY, raw)):
        return raw
    if found["event"] == _RELEASE:
        return ""
    held = (int(found["held"] or 1) - 1) & ~_LOCKS
    if found["final"] == "u":
        return _kitty_key(found, held)

    # Arrows and function keys keep their usual form. Only Caps Lock, Num Lock and the event type are taken out.
    if not found["held"]:
        return raw
    if held:
        return f"\x1b[{found['code']};{held + 1}{found['final']}"
    if found["final"] == "~":
        return f"\x1b[{found['code']}~"
    return f"\x1b[{found['final']}"


def _kitty_key(found: re.Match[str], held: int) -> str:
    code = int(found["code"] or 0)
    if code in _KEYPAD_MOVES:
        return f"\x1b[{_KEYPAD_MOVES[code]}"
    if code in _FUNCTIONAL:
        return _KEYPAD.get(code, "")
    if held & _CTRL:
        code = int(found["base"] or code)  # the key's Latin letter, on another layout
    elif held & _SHIFT or found["text"]:
        code = int(found["text"] or found["shifted"] or code)
    return _typed(chr(code), held) or found[0]


def _typed(char: str, held: int) -> str:
    """Return the usual bytes of a character with modifiers; empty if it has none."""
    if held & ~(_SHIFT | _ALT | _CTRL):
        return ""
    if held & _SHIFT:
        char = "\x1b[Z" if char == "\t" else char.upper()[0]
    if held & _CTRL and char.isprintable():
        char = {" ": "@", "/": "_"}.get(char, char.upper()[0])
        if not "@" <= char <= "_":
            return ""
        char = chr(ord(char) & 31)
    return "\x1b" + char if held & _ALT else char
