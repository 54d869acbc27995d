"""The control sequences that are sent to the terminal, under their names in ECMA-48 and xterm's manual."""

from __future__ import annotations

from collections.abc import Iterable

# Private modes, for DECSET and DECRST
AUTO_WRAP = 7
CURSOR_VISIBLE = 25
MOUSE_CLICKS = 1000
MOUSE_DRAGS = 1002
MOUSE_MOTION = 1003
FOCUS_REPORTS = 1004
SGR_MOUSE = 1006
ALTERNATE_SCREEN = 1049
BRACKETED_PASTE = 2004

HOME = "\x1b[H"  # CUP
ERASE_LINE_END = "\x1b[K"  # EL
ERASE_BELOW = "\x1b[J"  # ED
ERASE_SCREEN = "\x1b[2J"
RESET_ATTRIBUTES = "\x1b[0m"  # SGR
ASK_STATUS = "\x1b[5n"  # DSR
ASK_POSITION = "\x1b[6n"  # DSR, answered by CPR
PUSH_TITLE = "\x1b[22;2t"  # XTWINOPS
POP_TITLE = "\x1b[23;2t"


def set_modes(modes: Iterable[int]) -> str:
    """Return DECSET for each mode."""
    return "".join(f"\x1b[?{mode}h" for mode in modes)


def reset_modes(modes: Iterable[int]) -> str:
    """Return DECRST for each mode."""
    return "".join(f"\x1b[?{mode}l" for mode in modes)


def ask_modes(modes: Iterable[int]) -> str:
    """Return DECRQM for each mode."""
    return "".join(f"\x1b[?{mode}$p" for mode in modes)


SHOW_CURSOR = set_modes([CURSOR_VISIBLE])
HIDE_CURSOR = reset_modes([CURSOR_VISIBLE])


def up(rows: int) -> str:
    """Return CUU, or nothing for no rows: the terminal would take 0 for 1."""
    return f"\x1b[{rows}A" if rows else ""


def down(rows: int) -> str:
    """Return CUD, or nothing for no rows."""
    return f"\x1b[{rows}B" if rows else ""


def to_column(x: int) -> str:
    """Return CHA, for a column counted from 0."""
    return f"\x1b[{x + 1}G"


def to_cell(x: int, y: int) -> str:
    """Return CUP, for a cell counted from 0."""
    return f"\x1b[{y + 1};{x + 1}H"


def cursor_style(number: int) -> str:
    """Return DECSCUSR. 0 is the terminal's default shape."""
    return f"\x1b[{number} q"


def osc(text: str) -> str:
    """Return an operating system command, such as `2;TITLE`."""
    return f"\x1b]{text}\a"
