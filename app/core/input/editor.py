"""The one line editor: a line with its undo and its cut text."""

from __future__ import annotations

from collections import deque

from ..display.cells import crop, visible, width
from .line import CHANGES, DELETIONS, MOVES, Line


class Editor:
    def __init__(self, text: str = "") -> None:
        self.line = Line(text, len(text))
        self._earlier: deque[Line] = deque(maxlen=1000)
        self._cut = ""

    def set(self, line: Line) -> None:
        if line.text != self.line.text:
            self._earlier.append(self.line.kept())
        self.line = line

    def run(self, widget: str, text: str = "") -> bool:
        """False for a widget that is no edit, or has nothing to do."""
        line = self.line
        if widget == "self-insert":
            self.set(line.typed(text))
        elif widget in MOVES:
            line = line.trimmed()
            self.set(line._replace(cursor=MOVES[widget](line)))
        elif widget in DELETIONS:
            start, *_, end = sorted([line.cursor, *(reach(line) for reach in DELETIONS[widget])])
            self._cut = line.text[start:end] if "kill" in widget else self._cut
            self.set(line.replaced(start, end, ""))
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

    def window(self, cells: int) -> tuple[str, int]:
        """The printable part of the line to show in so many cells, and the cursor's cell in it."""
        text, cursor, _ = self.line
        start = 0
        while start < cursor and width(visible(text[start:cursor])) >= cells:
            start = max(start + 1, cursor - cells)
        return crop(visible(text[start : start + 8 * cells]), cells), width(visible(text[start:cursor]))
