"""What the status line offers: the view that fits the input, and the option that a key needs."""

from __future__ import annotations

from ....core.input.keymap import KeyMap, key_label
from ....core.records import NamedTuple
from .. import keys
from ..options.model import Mode, Options
from .choice import LAYOUTS

_NEED_TAGGING = {binding.action for binding in keys.TAGGING}
_NEED_COLUMNS = {"tag-column", "tag-column-range"}
_NEED_LINES = {"tag-row", "tag-row-range", "line-start", "line-end", "shift-left", "shift-right"}


class Offer(NamedTuple):
    """An action of the view bar, and the reason to run it."""

    action: str
    reason: str

    def text(self, keymap: KeyMap) -> str:
        binding = keymap.binding("next-layout" if self.action in LAYOUTS else self.action)
        if not (binding and binding.keys):
            return f"{self.reason}."
        return f"{self.reason}. {key_label(binding.keys[0])} turns {self.action.capitalize()} on."


def for_shape(mode: Mode) -> Offer | None:
    if mode == "column":
        return Offer("columns", "This looks like a table")
    if mode == "line":
        return Offer("lines", "This looks like a list of lines")
    return None


def for_key(key: str, action: str | None, options: Options) -> Offer | None:
    """Return the offer for a key that did nothing for want of an option."""
    label = key_label(key)
    if action in _NEED_TAGGING and not options.tagging:
        return Offer("tagging", f"{label} needs -T")
    if action in _NEED_COLUMNS and options.mode != "column":
        return Offer("columns", f"{label} needs -c")
    if action in _NEED_LINES and options.mode not in ("line", "column"):
        return Offer("lines", f"{label} needs -l or -c")
    if action is None and key.isascii() and key.isdigit():
        return Offer("numbers", "Going to a number needs -N")
    return None
