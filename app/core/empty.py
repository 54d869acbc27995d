"""What the default display shows in place of a list that has nothing in it."""

from __future__ import annotations

from .display.attributes import BOLD, Attr
from .display.cells import width
from .display.rows import Row, crop_row, row_width
from .input.keymap import KeyMap, key_label
from .records import NamedTuple


class EmptyState(NamedTuple):
    """A fact, and what to do next, as in "No match. Press Esc to cancel." The key can be clicked."""

    fact: str
    key: str | None = None
    purpose: str = ""
    """What the key does, in words that follow "to"."""

    @classmethod
    def offering(cls, fact: str, keymap: KeyMap, action: str, purpose: str) -> EmptyState:
        """Return one that names an action's first key. If the action has no key, it only states the fact."""
        binding = keymap.binding(action)
        keys = binding.keys if binding else ()
        single_keys = (key for key in keys if " " not in key)  # a click cannot press a sequence
        return cls(fact, next(single_keys, None), purpose)

    def rows(self, cells: int, muted: Attr) -> list[Row]:
        """Return the text, broken between words. The key is bold."""
        words = [(word, muted) for word in self.fact.split()]
        if self.key:
            label = (key_label(self.key, ascii_only=True), muted.over(Attr(styles=BOLD)))
            words += [("Press", muted), label, *((word, muted) for word in f"to {self.purpose}.".split())]

        rows: list[Row] = []
        for word, attr in words:
            if rows and row_width(rows[-1]) + 1 + width(word) <= cells:
                rows[-1] += [(" ", muted), (word, attr)]
            else:
                rows.append(crop_row([(word, attr)], cells))
        return rows

    def hint_at(self, x: int, y: int, cells: int) -> str | None:
        """Return the key, if its name is at this cell of the rows."""
        rows = self.rows(cells, Attr())
        if not 0 <= y < len(rows):
            return None
        for text, attr in rows[y]:
            if 0 <= x < width(text) and attr.styles & BOLD:
                return self.key
            x -= width(text)
        return None
