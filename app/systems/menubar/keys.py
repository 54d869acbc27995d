"""menubar's key maps. In the pane, every key that is not here goes to the program."""

from __future__ import annotations

from ...core.input.keymap import Binding, KeyMap

_CONSOLE = Binding("console", ("f9",), "Open or close the console for menu commands", "console")

PANE = KeyMap(
    "menubar",
    (
        Binding("menus", ("f10",), "Open the menus", "menus"),
        _CONSOLE,
        Binding("pass-key", ("shift+f9", "f11"), "Send the next key to the program, whatever it is", "pass a key"),
        Binding("scroll-up", ("shift+pageup",), "Scroll back", "scroll back"),
        Binding("scroll-down", ("shift+pagedown",), "Scroll forward"),
    ),
)
MENUS = KeyMap(
    "menubar-menus",
    (
        Binding("choose", ("enter", "space"), "Send the item or arrow, or open the submenu", "choose"),
        Binding("back", ("escape",), "Close one menu", "back"),
        Binding("close", ("f10", "ctrl+c"), "Close all menus"),
        Binding("down", ("down",), "Next item; a letter goes to the next that starts with it"),
        Binding("up", ("up",), "Previous item"),
        Binding("right", ("right", "tab"), "Into the submenu, or along the bar"),
        Binding("left", ("left", "shift+tab"), "Out of the submenu, or along the bar"),
        Binding("page-down", ("pagedown",), "A page down"),
        Binding("page-up", ("pageup",), "A page up"),
        Binding("first", ("home",), "First item"),
        Binding("last", ("end",), "Last item"),
        _CONSOLE,
    ),
)
CONSOLE = KeyMap(
    "menubar-console",
    (
        Binding("run", ("enter", "ctrl+j"), "Run the command", "run"),
        Binding("earlier", ("up", "ctrl+p"), "An earlier command", "history"),
        Binding("later", ("down", "ctrl+n"), "A later command"),
        Binding("left", ("left", "ctrl+b"), "One character left"),
        Binding("right", ("right", "ctrl+f"), "One character right"),
        Binding("start", ("home", "ctrl+a"), "Start of the line"),
        Binding("end", ("end", "ctrl+e"), "End of the line"),
        Binding("erase", ("backspace", "ctrl+h"), "Delete the character before"),
        Binding("delete", ("delete", "ctrl+d"), "Delete the character"),
        Binding("erase-word", ("ctrl+w",), "Delete the word before"),
        Binding("erase-line", ("ctrl+u", "ctrl+c"), "Delete the line"),
        Binding("menus", ("f10",), "Open the menus", "menus"),
        Binding("console", ("f9", "escape"), "Close the console", "close"),
    ),
)
QUESTION = KeyMap(
    "menubar-question",
    (
        Binding("yes", ("y", "Y"), "Go ahead", "yes"),
        Binding("no", ("n", "escape"), "Do not; nor does any other key", "no"),
    ),
)


class _EveryKey(KeyMap):
    """It binds even the keys that the suite would take."""

    def action(self, key: str) -> str:
        return "to the program"


PASSING = _EveryKey("menubar-passing", ())

KEYMAPS = (PANE, MENUS, CONSOLE, QUESTION)
