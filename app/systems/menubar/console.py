"""The console: a line for typing menu commands, with history, under the latest commands and their fates."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping

from ...core.display.attributes import Attr
from ...core.display.cells import visible, width
from ...core.display.rows import Row, fit_row, wrap_row
from .session import Remark

PROMPT = "menu> "
_LEADS = {"typed": PROMPT, "program": "prog> "}
_ADVICE = Remark("Try [menu], then /Tools/{Date} date\\r", "done")


class CommandLine:
    def __init__(self) -> None:
        self.text = ""
        self.cursor = 0
        self._history: list[str] = []
        self._back = 0
        self._draft = ""

    def insert(self, text: str) -> None:
        self._replace(self.cursor, self.cursor, text)

    def _replace(self, start: int, end: int, text: str = "") -> None:
        self.text, self.cursor = self.text[:start] + text + self.text[end:], start + len(text)

    def take(self) -> str:
        text = self.text
        if text and self._history[-1:] != [text]:
            self._history.append(text)
        self.text, self.cursor, self._back = "", 0, 0
        return text

    def run(self, action: str) -> None:
        at, end = self.cursor, len(self.text)
        word = at - len(re.split(r"(?<=\S)\s", self.text[:at][::-1], maxsplit=1)[0])
        moves = {"left": max(at - 1, 0), "right": min(at + 1, end), "start": 0, "end": end}
        cuts = {"erase": (max(at - 1, 0), at), "delete": (at, at + 1), "erase-word": (word, at), "erase-line": (0, end)}
        if action in moves:
            self.cursor = moves[action]
        elif action in cuts:
            self._replace(*cuts[action])
        elif action in ("earlier", "later"):
            self._draft = self._draft if self._back else self.text
            self._back = max(min(self._back + (1 if action == "earlier" else -1), len(self._history)), 0)
            self._replace(0, end, self._history[-self._back] if self._back else self._draft)

    def rows(
        self, remarks: Iterable[Remark], heading: str, palette: Mapping[str, Attr], columns: int, lines: int
    ) -> tuple[list[Row], int]:
        """The console's rows, and the cursor's column in the last."""
        base, log = palette["console"], []
        for text, role in list(remarks)[-lines:] or [_ADVICE]:
            lead = _LEADS.get(role, " " * len(PROMPT))
            log += wrap_row([(lead, palette["label"]), (text, palette.get(role, base))], columns)
        start = 0
        while start < self.cursor and width(visible(self.text[start : self.cursor])) >= columns - len(PROMPT):
            start = max(start + 1, self.cursor - columns)
        line: Row = [(PROMPT, palette["prompt"]), (visible(self.text[start : start + columns]), base)]
        rule: Row = [(f"─ {heading} {'─' * columns}", palette["border"])]
        rows = [rule, *([[]] * lines + log)[len(log) + 2 :], line][-lines:]
        cursor = len(PROMPT) + width(visible(self.text[start : self.cursor]))
        return [fit_row(row, columns, base) for row in rows], min(cursor, columns - 1)
