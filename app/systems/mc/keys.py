"""menuc's key maps. The shortcut letters are not in them: they depend on the menu."""

from __future__ import annotations

from ...core.input.editor import EDITING_KEYS
from ...core.input.keymap import LEAVE, Binding, KeyMap

_ALWAYS = (
    Binding("suspend", ("ctrl+z",), "Suspend", group="Screen"),
    Binding("interrupt", ("ctrl+c",), "Stop, with status 130", "stop", group=LEAVE),
)
_PAGES = (
    Binding("page-down", ("d", "D", ">", "down", "right", "pagedown"), "Next page", "next page", group="Move"),
    Binding("page-up", ("u", "U", "<", "up", "left", "pageup"), "Previous page", "previous page", group="Move"),
)

MENU = KeyMap(
    "mc",
    (
        Binding("choose", ("enter", "ctrl+j"), "Run the line", "run", group="Choose"),
        Binding("down", ("down", "ctrl+n"), "Next line", group="Move"),
        Binding("up", ("up", "ctrl+p"), "Previous line", group="Move"),
        Binding("page-down", (">", "space", "right", "pagedown", "ctrl+v"), "Next page", group="Move"),
        Binding("page-up", ("<", "left", "pageup", "ctrl+h", "backspace", "alt+v"), "Previous page", group="Move"),
        Binding("exit-line", ("x",), "Go to the exit line; other letters go to their items", "exit line", group="Move"),
        Binding("back", ("escape",), "Leave a sub menu", group="Move"),
        Binding("help", ("?",), "Show the menu's help", "menu help", group="Screen"),
        Binding("index", ("tab",), "List every menu of the file", "all menus", group="Screen"),
        Binding("repaint", ("ctrl+l",), "Draw the screen again", group="Screen"),
        *_ALWAYS,
    ),
    title="mc",
)
HELP = KeyMap(
    "mc-help",
    (Binding("close", ("x", "X", "q", "Q"), "Back to the menu", "back", group=LEAVE), *_PAGES, *_ALWAYS),
    title="mc, in a menu's help",
)
CODE = KeyMap(
    "mc-code",
    (Binding("close", ("enter", "x", "q", "escape"), "Go on", "go on", group=LEAVE), *_PAGES, *_ALWAYS),
    title="mc, showing code",
)
PROGRAM = KeyMap("mc-program", _ALWAYS, title="mc, while a program runs")
READING = KeyMap(
    "mc-reading",
    (Binding("function-key", tuple(f"f{n}" for n in range(1, 13)), "To the program", group="Choose"), *_ALWAYS),
    title="mc, while a program reads",
)

_PAGE_SCROLLS = (
    Binding("page-down", ("pagedown", "shift+pagedown"), "Ten lines down", group="Move"),
    Binding("page-up", ("pageup", "shift+pageup"), "Ten lines up", group="Move"),
)
_SCROLLS = (
    Binding("down", ("down", "ctrl+n"), "A line down", group="Move"),
    Binding("up", ("up", "ctrl+p"), "A line up", group="Move"),
    *_PAGE_SCROLLS,
)
_ANSWERS = (
    Binding("accept", ("enter", "ctrl+j"), "Go on", "go on", group="Choose"),
    Binding("cancel", ("escape",), "Give no answer", "cancel", group=LEAVE),
)
_ERASES = (
    Binding("erase", ("backspace", "ctrl+h"), "Take back a typed letter", group="Search"),
    Binding("erase-all", ("ctrl+u",), "Take back all typed letters", group="Search"),
)
ACTION = KeyMap(
    "mc-action",
    (
        Binding("down", ("down",), "A line down, unless the action reads single keys", group="Move"),
        Binding("up", ("up",), "A line up, unless the action reads single keys", group="Move"),
        *_PAGE_SCROLLS,
        Binding("suspend", ("ctrl+z",), "Suspend", group="Screen"),
        Binding("interrupt", ("ctrl+c",), "Stop the action", "stop", group=LEAVE),
    ),
    title="mc, while an action runs",
)
MESSAGE = KeyMap(
    "mc-message",
    (
        *_ANSWERS,
        *_SCROLLS,
        Binding("search", ("/",), "Search an action's output", "search", group="Search"),
        Binding("next-match", ("n",), "The next match", group="Search"),
        Binding("previous-match", ("N",), "The match before", group="Search"),
        *_ALWAYS,
    ),
    title="mc, in a message",
)
SEARCH = KeyMap(
    "mc-search",
    (
        Binding("accept", ("enter", "ctrl+j"), "Stay on this match", "done", group="Choose"),
        Binding("cancel", ("escape",), "End the search", "cancel", group=LEAVE),
        *_ERASES,
        *_ALWAYS,
    ),
    title="mc, while searching",
)
CONFIRM = KeyMap(
    "mc-confirm",
    (
        Binding("yes", ("y", "Y"), "Yes", "yes", group="Choose"),
        Binding("no", ("n", "N"), "No", "no", group="Choose"),
        Binding("cancel", ("escape",), "Give no answer", "cancel", group=LEAVE),
        Binding("default", ("enter", "ctrl+j"), "Press the selected button", group="Choose"),
        Binding("select-yes", ("left",), "Select Yes", group="Move"),
        Binding("select-no", ("right",), "Select No", group="Move"),
        Binding("select-other", ("tab", "shift+tab"), "Select the other button", group="Move"),
        *_SCROLLS,
        *_ALWAYS,
    ),
    title="mc, in a yes or no question",
)
CHOOSE = KeyMap("mc-choose", (*_ANSWERS, *_SCROLLS, *_ERASES, *_ALWAYS), title="mc, in a list")
CHECKLIST = KeyMap(
    "mc-checklist",
    (
        Binding("tick", ("space", "tab"), "Tick or untick the line", "tick", group="Tag"),
        Binding("tick-all", ("a", "ctrl+a"), "Tick all that are listed, or none", "all", group="Tag"),
        *_ANSWERS,
        *_SCROLLS,
        *_ERASES,
        *_ALWAYS,
    ),
    title="mc, in a checklist",
)
ASK = KeyMap("mc-ask", (*_ANSWERS, *EDITING_KEYS, *_PAGE_SCROLLS, *_ALWAYS), title="mc, in a text question")

TAKING_TEXT = frozenset(each.name for each in (READING, ACTION, SEARCH, CHOOSE, CHECKLIST, ASK))
KEYMAPS = (MENU, HELP, CODE, PROGRAM, READING, ACTION, MESSAGE, SEARCH, CONFIRM, CHOOSE, CHECKLIST, ASK)
