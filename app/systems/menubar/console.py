"""The console: a line for typing menu commands, with history, under the latest commands and their results."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Reversible
from itertools import takewhile

from ...core.display.attributes import Attr
from ...core.display.rows import Row, fit_row, wrap_row
from ...core.input.editor import Editor
from .session import Remark

PROMPT = "menu> "
_PREFIXES = {"typed": PROMPT, "program": "prog> "}
_ADVICE = Remark("Try [menu], then /Tools/{Date} date\\r. Type help for more.", "done")
_EDITS = {
    "left": "backward-char",
    "right": "forward-char",
    "start": "beginning-of-line",
    "end": "end-of-line",
    "erase": "backward-delete-char",
    "delete": "delete-char",
    "erase-word": "backward-kill-blank-word",
    "erase-line": "kill-whole-line",
}


def _help_lines(paragraph: str, columns: int) -> list[str]:
    import textwrap

    return textwrap.wrap(paragraph, max(columns, 1), break_on_hyphens=False)


def lines_for_help(remarks: Reversible[Remark], columns: int) -> int:
    """Return the rows that the console needs to show the help that it has just given, with its rule and its line."""
    latest = takewhile(lambda remark: remark.role == "help", reversed(remarks))
    return sum(len(_help_lines(remark.text, columns)) for remark in latest) + 2


class CommandLine:
    """The console's line, with its history."""

    def __init__(self) -> None:
        self._editor = Editor()
        self._history: list[str] = []
        self._back = 0
        """How many commands back in the history the line is. At 0, it is a new one."""
        self._draft = ""
        """The new line, which is kept while the history is shown."""

    @property
    def text(self) -> str:
        return self._editor.line.text

    def insert(self, text: str) -> None:
        self._editor.run("self-insert", text)

    def take(self) -> str:
        """Return the line, add it to the history, and clear it."""
        text = self.text
        if text and self._history[-1:] != [text]:
            self._history.append(text)
        self._editor = Editor()
        self._back = 0
        return text

    def run(self, action: str) -> None:
        if action in _EDITS:
            self._editor.run(_EDITS[action])
        elif action == "earlier":
            self._recall(self._back + 1)
        elif action == "later":
            self._recall(self._back - 1)

    def _recall(self, back: int) -> None:
        if not self._back:
            self._draft = self.text

        self._back = max(min(back, len(self._history)), 0)
        if self._back:
            self._editor = Editor(self._history[-self._back])
        else:
            self._editor = Editor(self._draft)

    def rows(
        self, remarks: Iterable[Remark], heading: str, palette: Mapping[str, Attr], columns: int, lines: int
    ) -> tuple[list[Row], int]:
        """Return the console's rows, and the cursor's column in the last."""
        base = palette["console"]
        log: list[Row] = []
        for text, role in list(remarks)[-lines:] or [_ADVICE]:
            if role == "help":
                log += [[(line, base)] for line in _help_lines(text, columns)]
                continue
            prefix = _PREFIXES.get(role, " " * len(PROMPT))
            log += wrap_row([(prefix, palette["label"]), (text, palette.get(role, base))], columns)

        typed, cursor = self._editor.window(columns - len(PROMPT))
        line: Row = [(PROMPT, palette["prompt"]), (typed, base)]
        rule: Row = [(f"─ {heading} {'─' * columns}", palette["border"])]

        # The log ends just above the line, and empty rows fill the space over a short one.
        padded: list[Row] = [[]] * lines + log
        latest = padded[len(padded) - (lines - 2) :]
        rows = [rule, *latest, line][-lines:]
        return [fit_row(row, columns, base) for row in rows], min(len(PROMPT) + cursor, columns - 1)
