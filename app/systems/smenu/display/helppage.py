"""The list of keys that `?` shows in place of the words."""

from __future__ import annotations

from collections.abc import Mapping

from ....core.display import scrollbar
from ....core.display.attributes import PLAIN, Attr
from ....core.display.cells import pad, width
from ....core.display.rows import Row, crop_row, fit_row, row_width
from ....core.display.scrollbar import ScrollBar
from ....core.input.keymap import KeyMap, key_label


class HelpPage:
    """A scrolling list of a key map's bindings."""

    def __init__(self, keymap: KeyMap, utf8: bool, numbered: bool) -> None:
        self._utf8 = utf8
        self._entries = [
            (" ".join(key_label(key, ascii_only=not utf8) for key in binding.keys), binding.description)
            for binding in keymap.bindings
            if binding.keys
        ]
        if numbered:
            self._entries.insert(1, ("0-9", "Go to the word with that number"))
        self._top = 0

    def scroll(self, rows: int, height: int) -> None:
        self._top = max(min(self._top + rows, len(self._entries) - height), 0)

    def rows(self, palette: Mapping[str, Attr], columns: int, height: int) -> list[Row]:
        self.scroll(0, height)  # The height may have changed since the last scroll.

        cells = max(width(keys) for keys, _ in self._entries) + 2
        rows: list[Row] = [[(pad(keys, cells), palette["daccess"]), (text, PLAIN)] for keys, text in self._entries]
        view = range(len(rows))[self._top : self._top + height]
        spare = len(rows) - height
        if spare <= 0:
            return [crop_row(row, columns) for row in rows]

        edge = min(max(map(row_width, rows)) + 2, columns - 1)
        bar = ScrollBar.at(height, self._top, spare + 1, view)._replace(more_after=view.stop < len(rows))
        glyphs = bar.draw(scrollbar.VERTICAL if self._utf8 else scrollbar.ASCII_VERTICAL)
        return [[*fit_row(rows[at], edge), (glyph, palette["bar"])] for at, glyph in zip(view, glyphs, strict=True)]
