"""The picker's keys: the default key map, fzf's names for keys, and the key map with --bind and --expect in it."""

from __future__ import annotations

import re
from collections.abc import Iterable

from ...core.config import is_key
from ...core.input.editor import EDITING_KEYS
from ...core.input.keymap import LEAVE, Binding, KeyMap
from .options import Action, Options
from .unsupported import first_unsupported

HOTKEYS = "123456789abcdefghijklmnopqrstuvwxyz"

EDITS = frozenset(binding.action for binding in EDITING_KEYS)
TAGGING = frozenset(("tag-down", "tag-up", "tag-all"))
SCROLLING = frozenset(("preview-down", "preview-up"))

KEYMAP = KeyMap(
    "pick",
    (
        Binding("accept", ("enter",), "Print the tagged lines, or else the current one", "choose", group="Choose"),
        Binding("tag-down", ("tab",), "Tag or untag, and go down", "tag", group="Tag"),
        Binding("tag-up", ("shift+tab",), "Tag or untag, and go up", group="Tag"),
        Binding("tag-all", ("alt+a",), "Tag every match", group="Tag"),
        Binding("quit", ("escape", "ctrl+c", "ctrl+g"), "Cancel", "cancel", group=LEAVE),
        Binding("down", ("down", "ctrl+n", "ctrl+j"), "The next match", group="Move"),
        Binding("up", ("up", "ctrl+p", "ctrl+k"), "The match before", group="Move"),
        Binding("page-down", ("pagedown",), "A page down", group="Move"),
        Binding("page-up", ("pageup",), "A page up", group="Move"),
        Binding("preview-down", ("shift+down",), "Scroll the preview down", "preview", group="Scroll"),
        Binding("preview-up", ("shift+up",), "Scroll the preview up", group="Scroll"),
        Binding("columns-left", ("shift+left",), "Show the columns further left", group="Scroll"),
        Binding("columns-right", ("shift+right",), "Show the columns further right", "columns", group="Scroll"),
        *EDITING_KEYS,
        Binding("delete-char/eof", (), "Delete to the right, or cancel if there is no query", group="Edit"),
        Binding("repaint", ("ctrl+l",), "Draw everything again", group="Screen"),
        Binding("suspend", ("ctrl+z",), "Suspend", group="Screen"),
    ),
    title="pick",
).rebound("delete-char/eof", ("ctrl+d",))


def unavailable(options: Options) -> frozenset[str]:
    """Return the actions of the key map that these options have no use for."""
    actions = SCROLLING  # `preview_with` makes these available again
    if not options.most_tags:
        actions |= TAGGING
    if options.hotkeys:
        actions |= EDITS
    if not (options.table or options.csv):
        actions |= {"columns-left", "columns-right"}
    return actions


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
    """Translate fzf's name for a key: "ctrl-e" gives "ctrl+e", and "btab" gives "shift+tab"."""
    key = written
    if len(written) > 1:  # a single character keeps its case
        key = re.sub(r"(ctrl|alt|shift)-(?=.)", r"\1+", written.lower())
    if "alt+" not in key:
        return _FZF_NAMES.get(key, key)

    key = key.replace("alt+", "")
    if len(key) == 1:
        key = written[-1]  # alt-A is not alt-a
    return "alt+" + _FZF_NAMES.get(key, key)


def expected_keys(text: str) -> dict[str, str]:
    """Read a list of keys as fzf writes them. Return each as written, under its name here. Raises ValueError."""
    keys = {}

    # Commas separate the keys, but `,` and `alt-,` are keys too.
    for written in re.findall(r"(?i)(?:alt-,|[^,])+|(?<![^,]),(?![^,])", text):
        key = _own_name(written)
        if not is_key(key):
            raise ValueError(f"{written!r} is not a key, such as ctrl-e, alt-x or f2")
        keys[key] = written
    return keys


class Keyboard:
    """Knows which actions each key and event runs."""

    def __init__(self, usual: KeyMap, options: Options) -> None:
        self._options = options
        self._unbound: set[str] = set()
        self.start_from(usual)

    def start_from(self, usual: KeyMap) -> None:
        """Build `map` from a key map and the options, whose keys take precedence."""
        self._usual = keymap = usual
        if self._options.history:
            keymap = keymap.bound("ctrl+p", "prev-history").bound("ctrl+n", "next-history")
        for trigger, actions in self._options.bindings.items():
            keymap = keymap.bound(trigger, "+".join(map(str, actions)) or "ignore")
        if self._options.expect:
            keymap = keymap.rebound("expect", tuple(self._options.expect))
        self.map = KeyMap(usual.name, map(self._without_unbound, keymap.bindings))

    def _without_unbound(self, binding: Binding) -> Binding:
        return binding._replace(keys=tuple(key for key in binding.keys if key not in self._unbound))

    def switch(self, triggers: Iterable[str], is_bound: bool) -> None:
        """Unbind keys and events, or bind them again."""
        if is_bound:
            self._unbound.difference_update(triggers)
        else:
            self._unbound.update(triggers)
        self.start_from(self._usual)

    def actions(self, trigger: str) -> tuple[Action, ...]:
        """Return what a key or an event runs."""
        name = self.map.action(trigger)
        if name is None:
            return ()
        if name != "expect" and trigger in self._options.bindings:
            actions = self._options.bindings[trigger]
            # A part of a chain can do harm that the whole would not, so only the refusal is left of it.
            unsupported = first_unsupported(actions)
            return (unsupported,) if unsupported else actions
        return (Action(name),)
