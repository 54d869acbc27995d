"""The rows under the words, once the view has been changed: a rule with hints, and the command."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from ....core.display.attributes import Attr
from ....core.display.cells import visible
from ....core.display.rows import Row, crop_row, row_width
from ....core.input.keymap import KeyMap, key_label
from ..options.model import Options
from .command import command_rows
from .shape import DELIMITERS

_LEAST_WORD_ROWS = 3


def _delimiter_name(options: Options) -> str:
    separators = options.word_separators.replace("\n", "")
    if options.word_separators == Options().word_separators:
        return "whitespace"
    return " or ".join(DELIMITERS.get(each, visible(each)) for each in separators) or "none"


class Panel:
    """Shows a command. A click on it copies it, and a click on the delimiter's hint asks for another delimiter."""

    def __init__(self, words: Sequence[str], names_input: bool, options: Options) -> None:
        self.command = " ".join(words)
        self._words = words
        self._names_input = names_input
        self._options = options
        self._hint_cells = range(0)

    def rows(self, palette: Mapping[str, Attr], keymap: KeyMap, columns: int, lines: int) -> list[Row]:
        """Return the rows, or none if they would crowd the words out."""
        rows = [self._rule(palette, keymap, columns), *command_rows(self._words, self._names_input, palette, columns)]
        return rows if len(rows) + _LEAST_WORD_ROWS <= lines else []

    def _rule(self, palette: Mapping[str, Attr], keymap: KeyMap, columns: int) -> Row:
        muted = palette["bar"]
        hint: Row = []
        if self._options.mode == "column" and not self._options.verbatim:
            binding = keymap.binding("delimiter")
            key = key_label(binding.keys[0]) + " " if binding and binding.keys else ""
            hint = [(" " + key, palette["shift"]), (f"delimiter: {_delimiter_name(self._options)} ", muted)]

        room = max(columns - 1 - row_width(hint), 0)
        self._hint_cells = range(room, room + row_width(hint))
        captions = ("The same in a shell (click to copy) ", "Command ", "")
        caption = next(each for each in captions if len(each) <= room)
        return crop_row([(caption.ljust(room, "─" if self._options.utf8 else "-"), muted), *hint], columns)

    def action_at(self, x: int, y: int) -> str:
        """Return the action that a click at a cell of the rows runs."""
        return "delimiter" if y == 0 and x in self._hint_cells else "copy"
