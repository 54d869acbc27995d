"""The picker's keys."""

from __future__ import annotations

import re

from ...core.config import is_key
from ...core.input.editor import EDITING_KEYS
from ...core.input.keymap import Binding, KeyMap
from .options import Options

HOTKEYS = "123456789abcdefghijklmnopqrstuvwxyz"

EDITS = frozenset(binding.action for binding in EDITING_KEYS)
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
        Binding("columns-left", ("shift+left",), "Show the columns further left"),
        Binding("columns-right", ("shift+right",), "Show the columns further right", "columns"),
        *EDITING_KEYS,
        Binding("delete-char/eof", (), "Delete to the right, or cancel if there is no query"),
        Binding("repaint", ("ctrl+l",), "Draw everything again"),
        Binding("suspend", ("ctrl+z",), "Suspend"),
    ),
).rebound("delete-char/eof", ("ctrl+d",))


def unavailable(options: Options) -> frozenset[str]:
    """Return the actions of the key map that these options have no use for."""
    return SCROLLING.union(
        () if options.most_tags else TAGGING,
        EDITS if options.hotkeys else (),
        () if options.table or options.csv else ("columns-left", "columns-right"),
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
    "ctrl+bspace": "ctrl+h",
    "ctrl+backspace": "ctrl+h",
    "ctrl+^": "ctrl+circumflex_accent",
    "ctrl+]": "ctrl+right_square_bracket",
    " ": "space",
}


def _own_name(written: str) -> str:
    """Return the name here of a key that fzf writes so: "ctrl-e" gives "ctrl+e", and "btab" gives "shift+tab"."""
    key = written if len(written) == 1 else re.sub(r"(ctrl|alt|shift)-(?=.)", r"\1+", written.lower())
    if "alt+" not in key:
        return _FZF_NAMES.get(key, key)
    key = key.replace("alt+", "")
    if len(key) == 1:
        key = written[-1]  # alt-A is not alt-a
    return "alt+" + _FZF_NAMES.get(key, key)


def expected_keys(text: str) -> dict[str, str]:
    """Read a list of keys as fzf writes them. Return each as written, under its name here. Raises ValueError."""
    keys = {}
    for written in re.findall(r"(?i)(?:alt-,|[^,])+|(?<![^,]),(?![^,])", text):
        key = _own_name(written)
        if not is_key(key):
            raise ValueError(f"{written!r} is not a key, such as ctrl-e, alt-x or f2")
        keys[key] = written
    return keys
