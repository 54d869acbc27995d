"""menuc's key maps. The shortcut letters are not in them: they depend on the menu."""

from __future__ import annotations

from ...core.input.editor import EDITING_KEYS
from ...core.input.keymap import Binding, KeyMap

_ALWAYS = (
    Binding("suspend", ("ctrl+z",), "Suspend"),
    Binding("interrupt", ("ctrl+c",), "Stop, with status 130", "stop"),
)
_PAGES = (
    Binding("page-down", ("d", "D", ">", "down", "right", "pagedown"), "Next page", "next page"),
    Binding("page-up", ("u", "U", "<", "up", "left", "pageup"), "Previous page", "previous page"),
)

MENU = KeyMap(
    "mc",
    (
        Binding("choose", ("enter", "ctrl+j"), "Run the line", "run"),
        Binding("down", ("down", "ctrl+n"), "Next line"),
        Binding("up", ("up", "ctrl+p"), "Previous line"),
        Binding("page-down", (">", "space", "right", "pagedown", "ctrl+v"), "Next page"),
        Binding("page-up", ("<", "left", "pageup", "ctrl+h", "backspace", "alt+v"), "Previous page"),
        Binding("exit-line", ("x",), "Go to the exit line; other letters go to their items", "exit line"),
        Binding("help", ("?",), "Show the menu's help", "menu help"),
        Binding("index", ("tab",), "List every menu of the file", "all menus"),
        Binding("repaint", ("ctrl+l",), "Draw the screen again"),
        *_ALWAYS,
    ),
)
HELP = KeyMap("mc-help", (Binding("close", ("x", "X", "q", "Q"), "Back to the menu", "back"), *_PAGES, *_ALWAYS))
CODE = KeyMap("mc-code", (Binding("close", ("enter", "x", "q", "escape"), "Go on", "go on"), *_PAGES, *_ALWAYS))
PROGRAM = KeyMap("mc-program", _ALWAYS)
READING = KeyMap(
    "mc-reading", (Binding("function-key", tuple(f"f{n}" for n in range(1, 13)), "To the program"), *_ALWAYS)
)

_SCROLLS = (
    Binding("down", ("down", "ctrl+n"), "A line down"),
    Binding("up", ("up", "ctrl+p"), "A line up"),
    Binding("page-down", ("pagedown",), "Ten lines down"),
    Binding("page-up", ("pageup",), "Ten lines up"),
)
_ANSWERS = (
    Binding("accept", ("enter", "ctrl+j"), "Go on", "go on"),
    Binding("cancel", ("escape",), "Give no answer", "cancel"),
)
MESSAGE = KeyMap("mc-message", (*_ANSWERS, *_SCROLLS, *_ALWAYS))
CONFIRM = KeyMap(
    "mc-confirm",
    (Binding("yes", ("y", "Y"), "Yes", "yes"), Binding("no", ("n", "N", "escape"), "No", "no"), *_SCROLLS, *_ALWAYS),
)
CHECKLIST = KeyMap(
    "mc-checklist",
    (
        Binding("tick", ("space",), "Tick or untick the line", "tick"),
        Binding("tick-all", ("a",), "Tick all, or none", "all"),
        *_ANSWERS,
        *_SCROLLS,
        *_ALWAYS,
    ),
)
ASK = KeyMap("mc-ask", (*_ANSWERS, *EDITING_KEYS, *_ALWAYS))

KEYMAPS = (MENU, HELP, CODE, PROGRAM, READING, MESSAGE, CONFIRM, CHECKLIST, ASK)
