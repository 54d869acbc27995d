"""The one line editor: a line with its undo and its cut text."""

from __future__ import annotations

from collections import deque

from ..display.cells import MOST_PER_CELL, crop, visible, width
from .keymap import Binding
from .line import ALNUM_DELETIONS, ALNUM_MOVES, CHANGES, DELETIONS, MOVES, Line

EDITING_KEYS = (
    Binding("backward-char", ("left", "ctrl+b"), "A character to the left", group="Edit"),
    Binding("forward-char", ("right", "ctrl+f"), "A character to the right", group="Edit"),
    Binding("backward-word", ("alt+b", "ctrl+left", "alt+left"), "A word to the left", group="Edit"),
    Binding("emacs-forward-word", ("alt+f", "ctrl+right", "alt+right"), "A word to the right", group="Edit"),
    Binding("beginning-of-line", ("ctrl+a", "home"), "To the start", group="Edit"),
    Binding("end-of-line", ("ctrl+e", "end"), "To the end", group="Edit"),
    Binding("backward-delete-char", ("backspace", "ctrl+h"), "Delete to the left", group="Edit"),
    Binding("delete-char", ("delete", "ctrl+d"), "Delete to the right", group="Edit"),
    Binding("backward-kill-blank-word", ("ctrl+w",), "Cut the space-separated word to the left", group="Edit"),
    Binding("backward-kill-word", ("alt+backspace",), "Cut the word to the left", group="Edit"),
    Binding("kill-word", ("alt+d",), "Cut the word to the right", group="Edit"),
    Binding("backward-kill-line", ("ctrl+u",), "Cut to the start", group="Edit"),
    Binding("transpose-chars", ("ctrl+t",), "Swap two characters", group="Edit"),
    Binding("yank", ("ctrl+y",), "Insert what was cut", group="Edit"),
    Binding("undo", ("ctrl+underscore",), "Undo an edit", group="Edit"),
)
"""The usual keys for a line of input. Each action is a widget of the editor."""


class Editor:
    """A line of input. As in zsh's line editor, each edit is called a widget and has a name."""

    def __init__(self, text: str = "", alnum_words: bool = False) -> None:
        """Start with a text. With `alnum_words`, a word is letters and digits, as in readline and fzf."""
        self._moves = MOVES | ALNUM_MOVES if alnum_words else MOVES
        self._deletions = DELETIONS | ALNUM_DELETIONS if alnum_words else DELETIONS
        self.line = Line(text, len(text))
        self._earlier: deque[Line] = deque(maxlen=1000)
        self._cut = ""

    def set(self, line: Line) -> None:
        if line.text != self.line.text:
            self._earlier.append(self.line.kept())
        self.line = line

    def run(self, widget: str, text: str = "") -> bool:
        """Run a widget. Return False if it is not an edit, or if there is nothing to undo."""
        line = self.line

        if widget == "self-insert":
            self.set(line.typed(text))
        elif widget in self._moves:
            line = line.trimmed()
            self.set(line._replace(cursor=self._moves[widget](line)))
        elif widget in self._deletions:
            self._delete(widget)
        elif widget in CHANGES:
            self.set(CHANGES[widget](line.trimmed()))
        elif widget == "yank":
            self.set(line.kept().typed(self._cut))
        elif widget == "undo" and self._earlier:
            self.line = self._earlier.pop()
        else:
            self.set(line.trimmed())
            return False
        return True

    def _delete(self, widget: str) -> None:
        line = self.line
        start, *_, end = sorted([line.cursor, *(motion(line) for motion in self._deletions[widget])])
        if "kill" in widget:  # only these keep the text for yank
            self._cut = line.text[start:end]
        self.set(line.replaced(start, end, ""))

    def window(self, cells: int) -> tuple[str, int]:
        """Return the printable part of the line to show in so many cells, and the cursor's cell in it."""
        text, cursor, _ = self.line
        start = 0
        while start < cursor and width(visible(text[start:cursor])) >= cells:
            start = max(start + 1, cursor - cells)

        shown = crop(visible(text[start : start + MOST_PER_CELL * cells]), cells)
        return shown, width(visible(text[start:cursor]))
