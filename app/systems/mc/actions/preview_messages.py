"""The text that a block's msg_ calls would show, found without running it.

c/messages.c fills text by the same rules. A preview cannot use that, since it must work without a compiler.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from ..runtime.window import Window
from .static import STRING

_TOKEN = re.compile(
    rf"""
    {STRING} | '(?:[^'\\\n]|\\.)*' | (?s:/\*.*?\*/) | //.*    # skipped: a call in here is none
    | (?P<brace>[{{}}])
    | (?P<otherwise>\belse\s+)?
      \bmsg_(?:fmt_)?(?P<function>display|display_add|table_add|printf) \s*\(\s*
      (?P<text>(?:{STRING}\s*)+|\w+) \s* (?P<after>[,)])
    """,
    re.VERBOSE,
)
_SPACES = " \t\n\r\f\v"


class MessageCall(NamedTuple):
    text: str
    fills: bool


def without_values(template: str) -> str:
    """Return a printf format with an ellipsis for each value."""
    return re.sub(r"%[-+ #0-9.*]*[hljz]*(.)", lambda found: "%" if found[1] == "%" else "…", template)


def message_calls(code: str, resolve: Callable[[str], str]) -> list[MessageCall]:
    """Return a block's first message, and those that are added to it.

    Which branch would run is not known. So a later call counts only if it is in no other braces, and follows no `else`.
    """
    calls: list[MessageCall] = []
    depth = 0
    shallowest = 0
    for token in _TOKEN.finditer(code):
        if token["brace"]:
            depth += 1 if token["brace"] == "{" else -1
            shallowest = min(shallowest, depth)
        if not token["function"]:
            continue

        if not calls:
            shallowest = depth
        elif token["otherwise"] or depth > shallowest:
            continue
        elif token["function"] == "display":
            break

        text = resolve(token["text"])
        has_arguments = token["after"] == ","
        text = without_values(text) if has_arguments else text.replace("%%", "%")
        calls.append(MessageCall(text, fills=token["function"] != "table_add"))
    return calls


def draw_messages(window: Window, calls: Sequence[MessageCall]) -> None:
    """Write the messages at the window's cursor."""
    filler = _Filler(window)
    for call in calls:
        if call.fills:
            filler.fill(call.text)
        else:
            filler.add_table(call.text)


class _Filler:
    """Joins lines, unless a space ends one, a tab starts the next, or an empty one ends the paragraph."""

    def __init__(self, window: Window) -> None:
        self._window = window
        self._spaces_due = 0
        self._last = ""
        """The last character, which decides what a newline or tab means, even in the next message."""

    def add_table(self, text: str) -> None:
        self._window.add(text)
        self._spaces_due = 0
        self._last = "\n"

    def fill(self, text: str) -> None:
        for piece in re.findall(f"[{_SPACES}]|[^{_SPACES}]+", text):
            if piece in _SPACES:
                self._add_space(piece)
            else:
                self._add_word(piece)
            self._last = piece[-1]

        if self._last == "\n":
            self._end_line()

    def _add_space(self, char: str) -> None:
        after_space = bool(self._last) and self._last in _SPACES
        after_newline = self._last == "\n"
        if (char == "\n" and after_space) or (char == "\t" and after_newline):
            self._end_line()
        if char == "\t" or (char == "\n" and after_newline):
            self._window.add(char)
            self._spaces_due = 0

    def _add_word(self, word: str) -> None:
        window = self._window
        reaches_edge = window.column + self._spaces_due + len(word) >= window.width
        if reaches_edge and len(word) < window.width // 3:
            self._end_line()
        window.add(" " * self._spaces_due + word)
        self._spaces_due = 2 if word[-1] in ".?!" else 1

    def _end_line(self) -> None:
        if self._window.column > 0:
            self._window.add("\n")
        self._spaces_due = 0
