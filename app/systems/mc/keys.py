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
        Binding("back", ("escape",), "Leave a sub menu"),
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

_PAGE_SCROLLS = (
    Binding("page-down", ("pagedown", "shift+pagedown"), "Ten lines down"),
    Binding("page-up", ("pageup", "shift+pageup"), "Ten lines up"),
)
_SCROLLS = (
    Binding("down", ("down", "ctrl+n"), "A line down"),
    Binding("up", ("up", "ctrl+p"), "A line up"),
    *_PAGE_SCROLLS,
)
_ANSWERS = (
    Binding("accept", ("enter", "ctrl+j"), "Go on", "go on"),
    Binding("cancel", ("escape",), "Give no answer", "cancel"),
)
_ERASES = (
    Binding("erase", ("backspace", "ctrl+h"), "Take back a typed letter"),
    Binding("erase-all", ("ctrl+u",), "Take back all typed letters"),
)
ACTION = KeyMap(
    "mc-action",
    (
        Binding("down", ("down",), "A line down, unless the action reads single keys"),
        Binding("up", ("up",), "A line up, unless the action reads single keys"),
        *_PAGE_SCROLLS,
        Binding("suspend", ("ctrl+z",), "Suspend"),
        Binding("interrupt", ("ctrl+c",), "Stop the action", "stop"),
    ),
)
MESSAGE = KeyMap(
    "mc-message",
    (
        *_ANSWERS,
        *_SCROLLS,
        Binding("search", ("/",), "Search an action's output", "search"),
        Binding("next-match", ("n",), "The next match"),
        Binding("previous-match", ("N",), "The match before"),
        *_ALWAYS,
    ),
)
SEARCH = KeyMap(
    "mc-search",
    (
        Binding("accept", ("enter", "ctrl+j"), "Stay on this match", "done"),
        Binding("cancel", ("escape",), "End the search", "cancel"),
        *_ERASES,
        *_ALWAYS,
    ),
)
CONFIRM = KeyMap(
    "mc-confirm",
    (
        Binding("yes", ("y", "Y"), "Yes", "yes"),
        Binding("no", ("n", "N"), "No", "no"),
        Binding("cancel", ("escape",), "Give no answer", "cancel"),
        Binding("default", ("enter", "ctrl+j"), "Press the selected button"),
        Binding("select-yes", ("left",), "Select Yes"),
        Binding("select-no", ("right",), "Select No"),
        Binding("select-other", ("tab", "shift+tab"), "Select the other button"),
        *_SCROLLS,
        *_ALWAYS,
    ),
)
CHOOSE = KeyMap("mc-choose", (*_ANSWERS, *_SCROLLS, *_ERASES, *_ALWAYS))
CHECKLIST = KeyMap(
    "mc-checklist",
    (
        Binding("tick", ("space", "tab"), "Tick or untick the line", "tick"),
        Binding("tick-all", ("a", "ctrl+a"), "Tick all that are listed, or none", "all"),
        *_ANSWERS,
        *_SCROLLS,
        *_ERASES,
        *_ALWAYS,
    ),
)
ASK = KeyMap("mc-ask", (*_ANSWERS, *EDITING_KEYS, *_PAGE_SCROLLS, *_ALWAYS))

TAKING_TEXT = frozenset(each.name for each in (READING, ACTION, SEARCH, CHOOSE, CHECKLIST, ASK))
KEYMAPS = (MENU, HELP, CODE, PROGRAM, READING, ACTION, MESSAGE, SEARCH, CONFIRM, CHOOSE, CHECKLIST, ASK)
