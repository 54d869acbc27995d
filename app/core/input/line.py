"""A line being typed, and the edits that can be made to it, under the names of zle's widgets."""

from __future__ import annotations

import re
from collections.abc import Callable

from ..records import NamedTuple

_WORD = r"[\w*?\-.\[\]~=/&;!#$%^(){}<>]"
_REPLACES_PROVISIONAL = " \t\n;&|"


class Line(NamedTuple):
    """A line's text and its cursor."""

    text: str = ""
    cursor: int = 0
    provisional: bool = False
    """The slash or space before the cursor came from a completion, and may yet be taken back."""

    def replaced(self, start: int, end: int, text: str, provisional: str = "") -> Line:
        """Return the line with a stretch replaced, and the cursor after the new text."""
        head = self.text[:start] + text + provisional
        return Line(head + self.text[end:], len(head), bool(provisional))

    def kept(self) -> Line:
        """Return the line with its provisional character made an ordinary one."""
        return self._replace(provisional=False)

    def trimmed(self) -> Line:
        """Return the line without its provisional character."""
        return self.replaced(self.cursor - 1, self.cursor, "") if self.provisional else self

    def typed(self, text: str) -> Line:
        """Return the line with text typed at the cursor.

        Whitespace or a command separator takes a provisional character's place.
        """
        replaces = self.provisional and text[:1] in (*_REPLACES_PROVISIONAL, self.text[self.cursor - 1])
        line = self.trimmed() if replaces else self
        return line.replaced(line.cursor, line.cursor, text)


def _after(pattern: str) -> Callable[[Line], int]:
    """Return a motion to the end of what a pattern matches at the cursor."""

    def motion(line: Line) -> int:
        found = re.compile(pattern).match(line.text, line.cursor)
        return found.end() if found else line.cursor

    return motion


def _before(pattern: str) -> Callable[[Line], int]:
    """Return a motion backwards. The pattern is matched against the text before the cursor, reversed."""

    def motion(line: Line) -> int:
        found = re.match(pattern, line.text[: line.cursor][::-1])
        return line.cursor - found.end() if found else line.cursor

    return motion


_NOT_WORD = "[^" + _WORD[1:]
_NEXT_CHAR, _PREVIOUS_CHAR = _after("(?s)."), _before("(?s).")
_WORD_END, _WORD_START = _after(f"{_NOT_WORD}*{_WORD}*"), _before(f"{_NOT_WORD}*{_WORD}*")
_BLANK_WORD_START = _before(r"\s*\S*")
_END, _START = _after("(?s).*"), _before("(?s).*")

MOVES: dict[str, Callable[[Line], int]] = {
    **dict.fromkeys(("forward-char", "vi-forward-char"), _NEXT_CHAR),
    **dict.fromkeys(("backward-char", "vi-backward-char"), _PREVIOUS_CHAR),
    **dict.fromkeys(("forward-word", "vi-forward-word"), _after(f"{_WORD}*{_NOT_WORD}*")),
    **dict.fromkeys(("emacs-forward-word", "vi-forward-word-end"), _WORD_END),
    **dict.fromkeys(("backward-word", "vi-backward-word", "emacs-backward-word"), _WORD_START),
    "vi-forward-blank-word": _after(r"\S*\s*"),
    "vi-forward-blank-word-end": _after(r"\s*\S*"),
    "vi-backward-blank-word": _BLANK_WORD_START,
    **dict.fromkeys(
        ("beginning-of-line", "beginning-of-line-hist", "vi-beginning-of-line", "beginning-of-buffer-or-history"),
        _START,
    ),
    **dict.fromkeys(("end-of-line", "end-of-line-hist", "vi-end-of-line", "end-of-buffer-or-history"), _END),
}
"""For each widget that moves, the function that returns the cursor's new position."""

DELETIONS: dict[str, tuple[Callable[[Line], int], ...]] = {
    **dict.fromkeys(("backward-delete-char", "vi-backward-delete-char"), (_PREVIOUS_CHAR,)),
    **dict.fromkeys(("delete-char", "vi-delete-char"), (_NEXT_CHAR,)),
    **dict.fromkeys(("backward-kill-word", "backward-delete-word", "vi-backward-kill-word"), (_WORD_START,)),
    "backward-kill-blank-word": (_BLANK_WORD_START,),
    **dict.fromkeys(("kill-word", "delete-word"), (_WORD_END,)),
    **dict.fromkeys(("kill-line", "vi-kill-eol"), (_END,)),
    **dict.fromkeys(("backward-kill-line", "vi-kill-line"), (_START,)),
    **dict.fromkeys(("kill-whole-line", "kill-buffer"), (_START, _END)),
}
"""For each widget that deletes, the motions whose ends bound the deleted text, together with the cursor."""

# zle's words take in a whole path. These replace the widgets of the same names where a word is letters and digits.
_ALNUM_WORD = r"[\W_]*[^\W_]*"
ALNUM_MOVES = {"backward-word": _before(_ALNUM_WORD), "emacs-forward-word": _after(_ALNUM_WORD)}
ALNUM_DELETIONS = {"backward-kill-word": (_before(_ALNUM_WORD),), "kill-word": (_after(_ALNUM_WORD),)}


def _recased(change: Callable[[str], str]) -> Callable[[Line], Line]:
    """Return an edit that changes the case from the cursor to the end of the word."""

    def edit(line: Line) -> Line:
        end = _WORD_END(line)
        return line.replaced(line.cursor, end, change(line.text[line.cursor : end]))

    return edit


def _transposed(line: Line) -> Line:
    end = min(max(line.cursor, 1) + 1, len(line.text))
    if end < 2:
        return line
    swapped = line.text[end - 1] + line.text[end - 2]
    return line.replaced(end - 2, end, swapped)


CHANGES: dict[str, Callable[[Line], Line]] = {
    "up-case-word": _recased(str.upper),
    "down-case-word": _recased(str.lower),
    "capitalize-word": _recased(str.title),
    "transpose-chars": _transposed,
}
