"""What a terminal sends, decoded into named keys, mouse reports and pastes."""

from __future__ import annotations

import re

from ..records import NamedTuple
from .extendedkeys import legacy_sequence


class Key(NamedTuple):
    name: str
    raw: str


class MouseReport(NamedTuple):
    """An xterm mouse report, with cells counted from 0."""

    code: int
    x: int
    y: int
    pressed: bool

    @property
    def button(self) -> int:
        """1 to 3 from the left, or 0 for none. For the wheel: up, down, left, right from 0."""
        return self.code & 3 if self.is_wheel else (self.code + 1) & 3

    @property
    def is_wheel(self) -> bool:
        return bool(self.code & 64)

    @property
    def is_move(self) -> bool:
        return bool(self.code & 32)

    @property
    def shift(self) -> bool:
        return bool(self.code & 4)

    @property
    def alt(self) -> bool:
        return bool(self.code & 8)

    @property
    def ctrl(self) -> bool:
        return bool(self.code & 16)


class Paste(NamedTuple):
    text: str


class Focus(NamedTuple):
    """The terminal's window has gained or lost the keyboard."""

    is_gained: bool


class Report(NamedTuple):
    """The terminal's answer about whether a mode is on. With no mode, it says that all earlier queries are answered."""

    mode: int | None
    is_on: bool = False


Input = Key | MouseReport | Paste | Focus

_PASTE_START, _PASTE_END = "\x1b[200~", "\x1b[201~"
WAY_OUT_PAUSE, ANY_KEY_PAUSE = 0.1, 2.0
"""Pauses in seconds. A lone key after one was typed by a person, so the paste before it has lost its end mark."""
_EXTRA_BUTTONS = 128
"""The bit for buttons 8 to 11, such as Back. Nothing here has a use for them."""
_WAYS_OUT = ("ctrl+c", "ctrl+g", "ctrl+z", "escape")
# These are compiled when they are first used, which is after the first frame.
_SEQUENCE = (
    r"(?s)\x1b\[<(?P<mouse>\d{1,5};\d{1,5};\d{1,5})[Mm]"  # an SGR mouse report
    r"|\x1b\[\?(?P<mode>\d{1,5});(?P<setting>\d)\$y"  # a mode report (DECRPM)
    r"|(?P<ready>\x1b\[0n)"  # a status report (DSR)
    r"|\x1b\[(?P<focus>[IO])"
    r"|\x1b\](?P<subject>[\d;]{1,6});(?P<colour>rgba?:[\da-fA-F/]{5,19})(?:\a|\x1b\\)"  # OSC 4, 10, 11 or 12
    r"|\x1b\x1b(?:[\[O][A-Da-d]|\[\d~)"  # Alt, in rxvt and iTerm2
    r"|\x1b\[M(?P<old_mouse>...)"  # an X10 mouse report
    r"|\x1b\[\[[A-E]|\x1b\[\d+\$"  # the Linux console's F1 to F5, and rxvt's Shift
    r"|\x1b\[[0-?]*[ -/]*[@-~]|\x1bO[@-~]|\x1b[^\x1b]|."  # any other CSI or SS3, Alt with a character, or a character
)
_UNFINISHED = r"(?s)\x1b(?:O|\[\[|\[M.{0,2}|\[[0-?]*|\[\?[0-?]*\$|\x1b(?:O|\[\d?)?)?\Z"
_UNFINISHED_COLOUR = r"|\x1b\][\d;]{0,7}(?:r[\w:/]{0,23}\x1b?)?\Z"
_SPECIAL = r"\x1b[\[O](\d{0,3})(?:;(\d{1,3}))?([A-Za-z~$^@])"
_POSITION = r"\x1b\[(\d{1,5});(\d{1,5})R"

_CONTROLS = {
    **{chr(code): f"ctrl+{chr(code + 96)}" for code in range(1, 27)},
    "\t": "tab",
    "\r": "enter",
    "\x1b": "escape",
    " ": "space",
    "\x7f": "backspace",
    "\0": "ctrl+@",
    "\x1c": "ctrl+backslash",
    "\x1d": "ctrl+]",
    "\x1e": "ctrl+^",
    "\x1f": "ctrl+underscore",
}
_LETTERS = {
    "A": "up",
    "B": "down",
    "C": "right",
    "D": "left",
    "H": "home",
    "F": "end",
    "Z": "shift+tab",
    "M": "enter",
    "P": "f1",
    "Q": "f2",
    "R": "f3",
    "S": "f4",
}
_NUMBERS = {
    1: "home",
    2: "insert",
    3: "delete",
    4: "end",
    5: "pageup",
    6: "pagedown",
    7: "home",
    8: "end",
    **{code: f"f{number}" for number, code in enumerate((11, 12, 13, 14, 15, 17, 18, 19, 20, 21, 23, 24), 1)},
}
_ARROWS = {"a": "up", "b": "down", "c": "right", "d": "left"}
_F13_TO_F20 = [f"\x1b[{code}~" for code in (25, 26, 28, 29, 31, 32, 33, 34)]
_RXVT = {
    **{f"\x1b[{letter}": f"shift+{arrow}" for letter, arrow in _ARROWS.items()},
    **{f"\x1bO{letter}": f"ctrl+{arrow}" for letter, arrow in _ARROWS.items()},
    **{raw: f"shift+f{number}" for number, raw in enumerate(_F13_TO_F20, 3)},
}
_LINUX = {"\x1b\t": "shift+tab", **{raw: f"shift+f{number}" for number, raw in enumerate(_F13_TO_F20, 1)}}
"""The Linux console's keys. These sequences mean something else on other terminals."""
_SHIFT, _ALT, _CTRL = 1, 2, 4
"""xterm sends the sum of these, plus one."""
_RXVT_MODIFIERS = {"~": 0, "$": _SHIFT, "^": _CTRL, "@": _CTRL | _SHIFT}
_MODIFIERS = (("alt+", _ALT), ("ctrl+", _CTRL), ("shift+", _SHIFT))

NAMED_KEYS = frozenset((*_CONTROLS.values(), *_LETTERS.values(), *_NUMBERS.values()))


def key_name(raw: str) -> str:
    """Return the name of the key that sends this sequence. An unknown sequence is its own name."""
    if len(raw) == 1:
        return _CONTROLS.get(raw, raw)
    if len(raw) == 2 or raw.startswith("\x1b\x1b"):
        return "alt+" + key_name(raw[1:])
    if raw in _RXVT:
        return _RXVT[raw]
    if raw.startswith("\x1b[[") and len(raw) == 4:
        return f"f{ord(raw[3]) - 64}"

    if not (found := re.fullmatch(_SPECIAL, raw)):
        return raw
    number, modifier, final = found.groups()
    name = _LETTERS.get(final)
    if final in _RXVT_MODIFIERS:  # after "~" and rxvt's variants of it, the number says which key it is
        name = _NUMBERS.get(int(number or 0))
    if not name:
        return raw

    # xterm sends the modifiers as a parameter, and rxvt in the final character.
    held = _RXVT_MODIFIERS.get(final, 0)
    if modifier:
        held = int(modifier) - 1
    return "".join(prefix for prefix, bit in _MODIFIERS if held & bit) + name


def _split_modifiers(name: str) -> tuple[int, str]:
    """Return the bits of the modifiers in a key's name, and the rest of it: "ctrl+left" gives 4 and "left"."""
    for prefix, bit in _MODIFIERS:
        if name.startswith(prefix) and name != prefix:
            held, bare = _split_modifiers(name.removeprefix(prefix))
            return held | bit, bare
    return 0, name


def key_sequence(name: str) -> str:
    """Return what xterm sends for a named key; empty if this module does not know."""
    held, bare = _split_modifiers(name)

    # Arrows, function keys and the like are sent as a final letter, or as a number before "~".
    letter = next((letter for letter, known in _LETTERS.items() if known == bare and letter != "M"), None)
    number = next((number for number, known in _NUMBERS.items() if known == bare), None)
    if letter and held:
        return f"\x1b[1;{held + 1}{letter}"
    if letter:
        return f"\x1bO{letter}" if letter in "PQRS" else f"\x1b[{letter}"
    if number:
        return f"\x1b[{number};{held + 1}~" if held else f"\x1b[{number}~"

    # Any other key is one character, with Esc before it for Alt.
    if name.startswith("alt+"):
        without_alt = key_sequence(name.removeprefix("alt+"))
        return "\x1b" + without_alt if without_alt else ""
    raws = {known: raw for raw, known in _CONTROLS.items()} | {"shift+tab": "\x1b[Z", "ctrl+space": "\0"}
    if raw := raws.get(name) or raws.get(bare):
        return raw
    if len(bare) != 1:
        return ""
    return bare.upper() if held & _SHIFT else bare


class KeyDecoder:
    """Splits a terminal's input, however it was cut into reads."""

    def __init__(self, term: str = "") -> None:
        self.reports: list[Report] = []
        self.positions: list[tuple[int, int]] = []
        """The cursor's column and row, each time that the terminal told them."""
        self.positions_asked = 0
        """How often the position was asked for. Unasked, the same sequence is F3 with a modifier."""
        self.colours: dict[str, str] = {}
        """The terminal's answers, by what was asked: "11" is the background."""
        self.asks_colours = False
        """Whether a colour was asked for. Unasked, the start of such an answer is Alt-]."""

        self._own_names = _LINUX if term.startswith("linux") else {}
        self._pending = ""
        self._fed_at = 0.0

    @property
    def undecided(self) -> bool:
        """Whether the input so far could be Esc or the start of a sequence. `flush` settles it."""
        return bool(self._pending) and not self.in_paste

    @property
    def in_paste(self) -> bool:
        return self._pending.startswith(_PASTE_START)

    def feed(self, text: str, now: float = 0) -> list[Input]:
        """Return what the text completes. It is all that one read gave, at the time `now`."""
        pause = now - self._fed_at
        self._fed_at = now
        if self.in_paste and (key := _key_after_lost_paste(text, pause)):
            self._pending += _PASTE_END
            if key.name == "enter":  # it is dropped, because what it would choose or run has not been shown yet
                text = ""
        return self._split(self._pending + text, final=False)

    def flush(self) -> list[Input]:
        """Return the input that was held back in case more of a sequence would come."""
        return self._split(self._pending, final=True)

    def _split(self, text: str, final: bool) -> list[Input]:
        """Return the inputs at the start of a text, and keep the rest.

        With `final`, an unfinished sequence is taken as keys.
        """
        inputs: list[Input] = []
        at = 0
        sequence = re.compile(_SEQUENCE)
        unfinished = re.compile(_UNFINISHED + _UNFINISHED_COLOUR if self.asks_colours else _UNFINISHED)

        while (found := sequence.match(text, at)) and (final or not unfinished.match(text, at)):
            if found[0] == _PASTE_START:
                end = text.find(_PASTE_END, at)
                if end < 0:
                    break
                inputs.append(Paste(text[found.end() : end]))
                at = end + len(_PASTE_END)
                continue

            at = found.end()
            if (decoded := self._decode(found)) is not None:
                inputs.append(decoded)

        self._pending = text[at:]
        return inputs

    def _decode(self, found: re.Match[str]) -> Input | None:
        """Return the input that one sequence stands for. An answer to a query is stored, and gives None."""
        if found["mouse"] or found["old_mouse"]:
            return _mouse_report(found)
        if found["focus"]:
            return Focus(is_gained=found["focus"] == "I")

        if found["colour"]:
            self.colours[found["subject"]] = found["colour"]
        elif found["mode"]:
            self.reports.append(Report(mode=int(found["mode"]), is_on=found["setting"] == "1"))
        elif found["ready"]:
            self.reports.append(Report(mode=None))
        elif len(self.positions) < self.positions_asked and (cell := re.fullmatch(_POSITION, found[0])):
            row, column = map(int, cell.groups())
            self.positions.append((column - 1, row - 1))
        elif found[0] != _PASTE_END and (raw := legacy_sequence(found[0])):
            return Key(self._own_names.get(raw) or key_name(raw), raw)
        return None


def _mouse_report(found: re.Match[str]) -> MouseReport | None:
    if found["mouse"]:
        code, x, y = map(int, found["mouse"].split(";"))
        pressed = found[0].endswith("M")
    else:
        # X10 sends each number as one byte, plus 32. Every release comes as button 3.
        code, x, y = ((ord(byte) & 0xFF) - 32 for byte in found["old_mouse"])
        pressed = code & 3 != 3

    if code & _EXTRA_BUTTONS:
        return None
    return MouseReport(code, x=x - 1, y=y - 1, pressed=pressed)


def _key_after_lost_paste(text: str, pause: float) -> Key | None:
    """Return the key that a read within a paste holds, if a person must have typed it."""
    if pause < WAY_OUT_PAUSE or len(text) > 64:
        return None
    decoder = KeyDecoder()
    inputs = decoder.feed(text) + decoder.flush()
    key = inputs[0] if inputs else None
    if not isinstance(key, Key) or key.name.startswith(("\x1b", "alt+[")):
        return None

    # A key that cancels is believed sooner, even if it was pressed several times.
    if key.name in _WAYS_OUT and set(inputs) == {key}:
        return key
    if pause >= ANY_KEY_PAUSE and len(inputs) == 1:
        return key
    return None
