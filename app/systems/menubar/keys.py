"""menubar's key maps. In the pane, every key that is not here goes to the program."""

from __future__ import annotations

from ...core.input.keymap import LEAVE, Binding, KeyMap

_CONSOLE = Binding("console", ("f9",), "Open or close the console for menu commands", "console", group="Open")

PANE = KeyMap(
    "menubar",
    (
        Binding("menus", ("f10",), "Open the menus", "menus", group="Open"),
        _CONSOLE,
        Binding(
            "pass-key",
            ("shift+f9", "f11"),
            "Send the next key to the program, whatever it is",
            "pass a key",
            group="Type",
        ),
        Binding("scroll-up", ("shift+pageup",), "Scroll back", "scroll back", group="Scroll"),
        Binding("scroll-down", ("shift+pagedown",), "Scroll forward", group="Scroll"),
    ),
    title="menubar",
)
MENUS = KeyMap(
    "menubar-menus",
    (
        Binding("choose", ("enter", "space"), "Send the item or arrow, or open the submenu", "choose", group="Choose"),
        Binding("back", ("escape",), "Close one menu", "back", group=LEAVE),
        Binding("close", ("f10", "ctrl+c"), "Close all menus", group=LEAVE),
        Binding("down", ("down",), "Next item; a letter goes to the next that starts with it", group="Move"),
        Binding("up", ("up",), "Previous item", group="Move"),
        Binding("right", ("right", "tab"), "Into the submenu, or along the bar", group="Move"),
        Binding("left", ("left", "shift+tab"), "Out of the submenu, or along the bar", group="Move"),
        Binding("page-down", ("pagedown",), "A page down", group="Move"),
        Binding("page-up", ("pageup",), "A page up", group="Move"),
        Binding("first", ("home",), "First item", group="Move"),
        Binding("last", ("end",), "Last item", group="Move"),
        _CONSOLE,
    ),
    title="menubar, in the menus",
)
CONSOLE = KeyMap(
    "menubar-console",
    (
        Binding("run", ("enter", "ctrl+j"), "Run the command", "run", group="Choose"),
        Binding("earlier", ("up", "ctrl+p"), "An earlier command", "history", group="History"),
        Binding("later", ("down", "ctrl+n"), "A later command", group="History"),
        Binding("left", ("left", "ctrl+b"), "One character left", group="Move"),
        Binding("right", ("right", "ctrl+f"), "One character right", group="Move"),
        Binding("start", ("home", "ctrl+a"), "Start of the line", group="Move"),
        Binding("end", ("end", "ctrl+e"), "End of the line", group="Move"),
        Binding("erase", ("backspace", "ctrl+h"), "Delete the character before", group="Edit"),
        Binding("delete", ("delete", "ctrl+d"), "Delete the character", group="Edit"),
        Binding("erase-word", ("ctrl+w",), "Delete the word before", group="Edit"),
        Binding("erase-line", ("ctrl+u", "ctrl+c"), "Delete the line", group="Edit"),
        Binding("menus", ("f10",), "Open the menus", "menus", group="Open"),
        Binding("console", ("f9", "escape"), "Close the console", "close", group=LEAVE),
    ),
    title="menubar, in the console",
)
QUESTION = KeyMap(
    "menubar-question",
    (
        Binding("yes", ("y", "Y"), "Go ahead", "yes", group="Choose"),
        Binding("no", ("n", "escape"), "Do not; nor does any other key", "no", group=LEAVE),
    ),
    title="menubar, in a question",
)


class _EveryKey(KeyMap):
    """A key map that binds every key, even those that the suite would take."""

    def action(self, key: str) -> str:
        return "to the program"


PASSING = _EveryKey("menubar-passing", ())

KEYMAPS = (PANE, MENUS, CONSOLE, QUESTION)
