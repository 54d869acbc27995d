"""menuc's key maps. The shortcut letters are not in them: they depend on the menu."""

from __future__ import annotations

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

KEYMAPS = (MENU, HELP, CODE, PROGRAM)
