"""complist's key maps, whose actions are zle's widgets."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from ...core.errors import MenuError, suggestion
from ...core.input.keymap import LEAVE, Binding, KeyMap
from ...core.input.keys import Key, KeyDecoder
from ...core.input.line import CHANGES, DELETIONS, MOVES
from ...core.shell.quoting import LETTERS


class Lookup(NamedTuple):
    """How a key was turned into a widget."""

    key: str
    widget: str
    found_in: str
    """The key map that binds the key."""
    active: str
    """The key map that was in force. A key that it does not bind falls through to emacs."""


# What menu selection does for a widget: its names, the keys bound to the first name, a description and a footer label.
_IN_MENU = (
    ("accept-line", "enter ctrl+j", "Accept the match", "accept"),
    ("send-break", "", "Leave the menu and put the line back", "cancel"),
    (
        "complete-word menu-complete expand-or-complete expand-or-complete-prefix menu-expand-or-complete menu-select",
        "tab",
        "Next match",
        "next",
    ),
    ("reverse-menu-complete", "shift+tab", "Previous match", ""),
    ("down-line-or-history down-history vi-down-line-or-history down-line-or-search", "down", "One line down", ""),
    ("up-line-or-history up-history vi-up-line-or-history up-line-or-search", "up", "One line up", ""),
    ("forward-char vi-forward-char", "right", "One column right", ""),
    ("backward-char vi-backward-char", "left", "One column left", ""),
    ("forward-word vi-forward-word vi-forward-word-end emacs-forward-word", "pagedown", "A screenful down", ""),
    ("backward-word vi-backward-word emacs-backward-word", "pageup", "A screenful up", ""),
    ("vi-forward-blank-word vi-forward-blank-word-end", "", "Next group", ""),
    ("vi-backward-blank-word", "", "Previous group", ""),
    ("beginning-of-history", "", "First line", ""),
    ("end-of-history", "", "Last line", ""),
    (
        "beginning-of-line beginning-of-buffer-or-history beginning-of-line-hist vi-beginning-of-line",
        "",
        "Leftmost column",
        "",
    ),
    ("end-of-line end-of-buffer-or-history end-of-line-hist vi-end-of-line", "", "Rightmost column", ""),
    ("accept-and-hold accept-and-menu-complete", "", "Accept the match and choose another", "hold"),
    ("accept-and-infer-next-history", "", "Accept the match and complete it further", "descend"),
    ("undo", "", "Take back the last accepted match or typed letter", ""),
    ("vi-insert", "", "Narrow the list by typing, or stop doing so", "narrow"),
    ("history-incremental-search-forward", "", "Search the list", "search"),
    ("history-incremental-search-backward", "", "Search the list backwards", ""),
    ("redisplay clear-screen", "", "Draw the screen again", ""),
)
_IN_LISTING = (
    (
        "complete-word menu-complete expand-or-complete expand-or-complete-prefix menu-complete-or-expand "
        "menu-expand-or-complete",
        "tab space",
        "A screenful more",
        "more",
    ),
    (
        "accept-line down-history down-line-or-history down-line-or-search vi-down-line-or-history",
        "enter ctrl+j down",
        "A line more",
        "one line",
    ),
    ("send-break", "", "Stop the listing", "stop"),
)


# The headings under which help lists those widgets. All the others are under Move.
_MENU_GROUPS = {
    "accept-line": "Choose",
    "accept-and-hold": "Choose",
    "accept-and-infer-next-history": "Choose",
    "undo": "Choose",
    "vi-insert": "Search",
    "history-incremental-search-forward": "Search",
    "history-incremental-search-backward": "Search",
    "redisplay": "Screen",
    "send-break": LEAVE,
}
_LISTING_GROUPS = {"send-break": LEAVE}


def _bindings(table: Iterable[tuple[str, str, str, str]], groups: Mapping[str, str]) -> Iterator[Binding]:
    for names, keys, description, label in table:
        action = names.split()[0]
        yield Binding(action, tuple(keys.split()), description, label, group=groups.get(action, "Move"))


def _meanings(table: Iterable[tuple[str, str, str, str]]) -> dict[str, str]:
    return {name: names.split()[0] for names, *_ in table for name in names.split()}


MENUSELECT = KeyMap("menuselect", _bindings(_IN_MENU, _MENU_GROUPS), title="complist, in the menu")
LISTSCROLL = KeyMap("listscroll", _bindings(_IN_LISTING, _LISTING_GROUPS), title="complist, in a long listing")
MEANINGS = {"menuselect": _meanings(_IN_MENU), "listscroll": _meanings(_IN_LISTING)}
"""For each of those two maps, a table from any name of a special widget to its first name."""

EMACS = KeyMap(
    "emacs",
    (
        Binding("accept-line", ("enter", "ctrl+j"), "Print the line and end", "print", group="Choose"),
        Binding("expand-or-complete", ("tab",), "Complete the word", "complete", group="Complete"),
        Binding("reverse-menu-complete", ("shift+tab",), "Complete, from the last match", group="Complete"),
        Binding(
            "delete-char-or-list",
            ("ctrl+d",),
            "Delete a character; at the end, list the matches",
            "list",
            group="Complete",
        ),
        Binding("list-choices", ("alt+ctrl+d",), "List the matches", group="Complete"),
        Binding("forward-char", ("right", "ctrl+f"), "One character right", group="Move"),
        Binding("backward-char", ("left", "ctrl+b"), "One character left", group="Move"),
        Binding("forward-word", ("alt+f", "ctrl+right"), "One word right", group="Move"),
        Binding("backward-word", ("alt+b", "ctrl+left"), "One word left", group="Move"),
        Binding("beginning-of-line", ("ctrl+a", "home"), "Start of the line", group="Move"),
        Binding("end-of-line", ("ctrl+e", "end"), "End of the line", group="Move"),
        Binding("beginning-of-buffer-or-history", ("alt+<",), "Start of the line", group="Move"),
        Binding("end-of-buffer-or-history", ("alt+>",), "End of the line", group="Move"),
        Binding("backward-delete-char", ("backspace", "ctrl+h"), "Delete the character before", group="Edit"),
        Binding("delete-char", ("delete",), "Delete the character", group="Edit"),
        Binding("backward-kill-word", ("ctrl+w", "alt+backspace"), "Cut the word before", group="Edit"),
        Binding("kill-word", ("alt+d",), "Cut the word", group="Edit"),
        Binding("kill-line", ("ctrl+k",), "Cut to the end", group="Edit"),
        Binding("kill-whole-line", ("ctrl+u",), "Cut the line", group="Edit"),
        Binding("yank", ("ctrl+y",), "Put back what was cut", group="Edit"),
        Binding("transpose-chars", ("ctrl+t",), "Swap two characters", group="Edit"),
        Binding("undo", ("ctrl+underscore", "ctrl+x u", "ctrl+x ctrl+u"), "Undo", group="Edit"),
        Binding("clear-screen", ("ctrl+l",), "Clear the screen", group="Screen"),
        Binding("scroll-down", ("pagedown",), "Scroll a long listing down", "scroll", group="Move"),
        Binding("scroll-up", ("pageup",), "Scroll a long listing up", group="Move"),
        Binding("down-line-or-history", ("down", "ctrl+n"), "Only in a menu or a listing", group="Move"),
        Binding("up-line-or-history", ("up", "ctrl+p"), "Only in a menu or a listing", group="Move"),
        Binding("accept-and-hold", ("alt+a",), "Only in a menu", group="Complete"),
        Binding("history-incremental-search-forward", ("ctrl+s",), "Only in a menu", group="Search"),
        Binding("history-incremental-search-backward", ("ctrl+r",), "Only in a menu", group="Search"),
        Binding("suspend", ("ctrl+z",), "Suspend", group="Screen"),
        Binding("interrupt", ("ctrl+c",), "Stop, with status 130", "stop", group=LEAVE),
        Binding("send-break", ("ctrl+g",), "Abandon the line", group=LEAVE),
    ),
    title="complist, on the line",
)

SCROLLS = ("scroll-down", "scroll-up")
"""The widgets that only a long listing in the default display has a use for."""

# The keys are single characters, so that all four labels fit in a footer of 80 columns. Few file names hold them.
BROWSER = KeyMap(
    "browser",
    (
        Binding("enter-directory", (">", "ctrl+o"), "Enter the marked directory", "open", group="Move"),
        Binding("parent-directory", ("<",), "Drop what was typed, or go up a directory", "back", group="Move"),
        Binding("vi-forward-blank-word", ("]",), "Next group", "group", group="Move"),
        Binding("vi-backward-blank-word", ("[",), "Previous group", group="Move"),
        Binding("vi-insert", ("ctrl+v",), "Interactive mode on or off: typing narrows", "narrow", group="Search"),
        Binding("show-value", ("?",), "Show or hide a variable's value", group="Screen"),
        Binding("interrupt", ("ctrl+c",), "Stop, with status 130", "stop", group=LEAVE),
    ),
    title="complist, in the browser",
)

KEYMAPS = (MENUSELECT, LISTSCROLL, EMACS)
WIDGETS = frozenset(
    (
        *(*MEANINGS["menuselect"], *MEANINGS["listscroll"], *MOVES, *DELETIONS, *CHANGES),
        *(binding.action for binding in EMACS.bindings),
        *("self-insert", "self-insert-unmeta", "undefined-key", "beep"),
    )
)


def over(special: KeyMap, main: KeyMap) -> KeyMap:
    """Return the map of the menu or the listing, as help and the footer show it.

    It includes the keys that fall through to the main map and have a special meaning here.
    """
    meanings = MEANINGS[special.name]
    fallen = [
        (key, each.action)
        for each in main.bindings
        for key in each.keys
        if special.action(key) in (None, "undefined-key")
    ]
    bound = [(key, each.action) for each in special.bindings for key in each.keys] + fallen

    bindings = [
        binding._replace(keys=tuple(key for key, widget in bound if meanings.get(widget) == binding.action))
        for binding in special.bindings
        if meanings.get(binding.action) == binding.action
    ]
    return special.with_bindings(
        [*bindings, *(each._replace(label="") for each in main.bindings if each.action == "interrupt")]
    )


def merged(first: KeyMap, second: KeyMap) -> KeyMap:
    """Return the first map with the bindings of the second after its own. A key in both belongs to the first."""
    bindings = {binding.action: binding for binding in first.bindings}
    for binding in second.bindings:
        free_keys = tuple(key for key in binding.keys if first.action(key) is None)
        own = bindings.get(binding.action, binding._replace(keys=()))
        bindings[binding.action] = own._replace(keys=own.keys + free_keys)
    return first.with_bindings(bindings.values())


def parse_binding(text: str) -> tuple[str, str]:
    """Read --bind's KEY=WIDGET. The key is in bindkey's notation."""
    written, _, widget = text.rpartition("=")
    if not written:
        raise MenuError(f"--bind: '{text}' is not KEY=WIDGET, as in '^O=accept-and-infer-next-history'")
    if widget.removeprefix(".") not in WIDGETS:
        raise MenuError(f"--bind: there is no widget '{widget}'{suggestion(widget, WIDGETS)}")

    decoder = KeyDecoder()
    inputs = decoder.feed(re.sub(_NOTATION, _key_characters, written)) + decoder.flush()
    if not inputs or not all(isinstance(each, Key) for each in inputs):
        raise MenuError(f"--bind: '{written}' is not a key")
    return " ".join(each.name for each in inputs if isinstance(each, Key)), widget


_NOTATION = (
    r"(?s)(?P<modifiers>(?:\\[CM]-?|\^)*)"
    r"(?:\\(?P<octal>[0-7]{1,3})|\\(?P<hex>x[0-9a-fA-F]{1,2}|u[0-9a-fA-F]{1,4}|U[0-9a-fA-F]{1,8})"
    r"|\\(?P<letter>.)|(?P<char>.))"
)


def _key_characters(found: re.Match[str]) -> str:
    """Return what one key of bindkey's notation sends. A byte with its top bit set is Meta, which is sent as Esc."""
    char = found["char"] or {**LETTERS, "E": "\x1b"}.get(found["letter"], found["letter"])
    is_meta = "M" in found["modifiers"]

    code = None
    if found["octal"]:
        code = int(found["octal"], 8) & 0xFF
    elif found["hex"] and found["hex"].startswith("x"):
        code = int(found["hex"][1:], 16)
    elif found["hex"]:  # \u and \U give a character, and not a byte
        char = chr(min(int(found["hex"][1:], 16), 0x10FFFF))
    if code is not None:
        char = chr(code & 0x7F)
        is_meta = is_meta or code > 0x7F

    if "^" in found["modifiers"] or "C" in found["modifiers"]:
        char = "\x7f" if char == "?" else chr(ord(char) & 31)
    return "\x1b" + char if is_meta else char
