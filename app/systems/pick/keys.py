"""The picker's keys. The edits have the names of the line editor's widgets."""

from __future__ import annotations

import re

from ...core.config import is_key
from ...core.input.keymap import Binding, KeyMap

HOTKEYS = "123456789abcdefghijklmnopqrstuvwxyz"

_EDITS = (
    Binding("backward-char", ("left", "ctrl+b"), "A character to the left"),
    Binding("forward-char", ("right", "ctrl+f"), "A character to the right"),
    Binding("backward-word", ("alt+b", "ctrl+left", "alt+left"), "A word to the left"),
    Binding("emacs-forward-word", ("alt+f", "ctrl+right", "alt+right"), "A word to the right"),
    Binding("beginning-of-line", ("ctrl+a", "home"), "To the query's start"),
    Binding("end-of-line", ("ctrl+e", "end"), "To the query's end"),
    Binding("backward-delete-char", ("backspace", "ctrl+h"), "Delete to the left"),
    Binding("delete-char", ("delete", "ctrl+d"), "Delete to the right"),
    Binding("backward-kill-blank-word", ("ctrl+w",), "Cut the term to the left"),
    Binding("backward-kill-word", ("alt+backspace",), "Cut the word to the left"),
    Binding("kill-word", ("alt+d",), "Cut the word to the right"),
    Binding("backward-kill-line", ("ctrl+u",), "Cut to the query's start"),
    Binding("transpose-chars", ("ctrl+t",), "Swap two characters"),
    Binding("yank", ("ctrl+y",), "Insert what was cut"),
    Binding("undo", ("ctrl+underscore",), "Undo an edit"),
)
EDITS = frozenset(binding.action for binding in _EDITS)
TAGGING = frozenset(("tag-down", "tag-up", "tag-all"))
SCROLLING = frozenset(("preview-down", "preview-up"))

KEYMAP = KeyMap(
    "pick",
    (
        Binding("accept", ("enter",), "Print the tagged lines, or else the current one", "choose"),
        Binding("tag-down", ("tab",), "Tag or untag, and go down", "tag"),
        Binding("tag-up", ("shift+tab",), "Tag or untag, and go up"),
        Binding("tag-all", ("alt+a",), "Tag every match"),
        Binding("quit", ("escape", "ctrl+c", "ctrl+g"), "Cancel", "cancel"),
        Binding("down", ("down", "ctrl+n", "ctrl+j"), "The next match"),
        Binding("up", ("up", "ctrl+p", "ctrl+k"), "The match before"),
        Binding("page-down", ("pagedown",), "A page down"),
        Binding("page-up", ("pageup",), "A page up"),
        Binding("preview-down", ("shift+down",), "Scroll the preview down", "preview"),
        Binding("preview-up", ("shift+up",), "Scroll the preview up"),
        *_EDITS,
        Binding("repaint", ("ctrl+l",), "Draw everything again"),
        Binding("suspend", ("ctrl+z",), "Suspend"),
    ),
)

_FZF_NAMES = {
    "return": "enter",
    "ctrl+m": "enter",
    "ctrl+i": "tab",
    "btab": "shift+tab",
    "esc": "escape",
    "bspace": "backspace",
    "bs": "backspace",
    "del": "delete",
    "pgup": "pageup",
    "page-up": "pageup",
    "pgdn": "pagedown",
    "page-down": "pagedown",
    "ctrl+space": "ctrl+@",
    "ctrl+/": "ctrl+underscore",
    "ctrl+_": "ctrl+underscore",
    "ctrl+\\": "ctrl+backslash",
    " ": "space",
}


def expected_keys(text: str) -> dict[str, str]:
    """Keys as fzf writes them, by their names here."""
    keys = {}
    for written in re.findall(r"(?i)(?:alt-,|[^,])+|(?<![^,]),(?![^,])", text):
        key = written if len(written) == 1 else re.sub(r"(ctrl|alt|shift)-(?=.)", r"\1+", written.lower())
        alt, key = ("alt+" if "alt+" in key else ""), key.replace("alt+", "")
        if alt and len(key) == 1:
            key = written[-1]
        key = alt + _FZF_NAMES.get(key, key)
        if not is_key(key):
            raise ValueError(f"{written!r} is not a key, such as ctrl-e, alt-x or f2")
        keys[key] = written
    return keys
