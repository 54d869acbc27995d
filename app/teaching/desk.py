"""The workbench within a tour, without Textual: the student's own texts, and what played keys do to them."""

from __future__ import annotations

import copy
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Literal, NamedTuple

from ..core.display.cells import common_prefix
from ..core.engine import Engine
from ..core.errors import MenuError
from ..core.input.editor import EDITING_KEYS, Editor
from ..core.input.keymap import KeyMap, character
from ..core.input.line import Line
from ..core.setup import FieldError, Setup, warm_up

OPEN_KEY, RUN_KEY, NEXT_KEY = "f3", "f5", "f6"
RESULT = ""
"""As a focus, this stands for the pane of the running system. Any other focus is a text's name."""
_LINE_KEYS = KeyMap("line", EDITING_KEYS)

Effect = Literal["none", "edited", "run", "for the system"]
Texts = Mapping[str, str]


def keys_between(before: Texts, after: Texts) -> list[list[str]]:
    """Return groups of keys that turn some texts into others.

    Each change starts with a cut, such as `cut options 3 7`: a key of our own, which deletes a span and leaves the
    cursor there.
    """
    groups = []
    for name, old in before.items():
        if (new := after[name]) != old:
            start, old_end, new_end = changed_span(old, new)
            typed = [{" ": "space", "\n": "enter"}.get(char, char) for char in new[start:new_end]]
            groups += [[f"cut {name} {start} {old_end}"], typed]
    return [group for group in groups if group]


def changed_span(old: str, new: str) -> tuple[int, int, int]:
    """Return where two texts begin to differ, and where that ends in each."""
    start = len(common_prefix(old, new))
    suffix = len(common_prefix(old[start:][::-1], new[start:][::-1]))
    return start, len(old) - suffix, len(new) - suffix


def is_cut(key: str) -> bool:
    return key.startswith("cut ")


def meaning_of(setup: Setup, texts: Texts) -> Mapping[str, str] | None:
    """Return what a setup would mean with these texts, or None if they have an error."""
    return _meaning_of(type(setup), tuple(texts.items()))


@lru_cache(maxsize=64)  # a step is judged at each redraw
def _meaning_of(kind: type[Setup], texts: tuple[tuple[str, str], ...]) -> Mapping[str, str] | None:
    try:
        return kind(dict(texts)).meaning()
    except MenuError:
        return None


class ErrorPlace(NamedTuple):
    field: str
    line: int | None = None
    column: int | None = None


def locate_error(error: MenuError, shown: Sequence[str]) -> ErrorPlace:
    """Return where to show an error. One that is in none of the texts that are shown goes under the first."""
    if isinstance(error, FieldError) and error.field in shown:
        return ErrorPlace(error.field, error.line, error.column)
    return ErrorPlace(shown[0])


class Desk:
    """The workbench's state in a tour: its texts and cursors, whether it is open, and which pane has the focus."""

    def __init__(self, setup: Setup, can_open: bool = True) -> None:
        self.setup = copy.copy(setup)
        self.setup.texts = dict(setup.texts)
        self.is_open = False
        self.fields: Sequence[str] = list(setup.texts)
        """The names of the texts that it shows."""
        self.focus = self.fields[0]
        self.cursors = {each.name: len(setup.texts[each.name]) if each.lines else 0 for each in setup.fields}
        self.shows_preview = False
        """Whether the system is a preview, which runs no code. It is from an edit until it is run for real."""
        self.error: MenuError | None = None
        self._can_open = can_open

    @property
    def texts(self) -> dict[str, str]:
        return self.setup.texts

    @property
    def is_editing(self) -> bool:
        return self.is_open and self.focus != RESULT

    def open_on(self, field: str) -> None:
        """Show one text alone, with the cursor at its end."""
        self.is_open = self.shows_preview = True
        self.fields = [field]
        self.focus = field
        self.cursors[field] = len(self.texts[field])

    def error_in(self, field: str) -> str:
        """Return the message to show under a text."""
        if self.error and locate_error(self.error, self.fields).field == field:
            return str(self.error)
        return ""

    def engine(self) -> Engine | None:
        """Return a new engine for the texts. If they have an error, note it and return None."""
        try:
            if self.shows_preview:
                warm_up(self.setup.preview())
            engine = self.setup.preview() if self.shows_preview else self.setup.start()
        except MenuError as error:
            self.error = error
            return None
        self.error = None
        return engine

    def press(self, key: str) -> Effect:
        """Act on a played key, and return what it calls for."""
        if is_cut(key):
            return self._cut(*key.split()[1:])

        if (key == OPEN_KEY and self._can_open) or (key == "escape" and self.is_editing):
            self.is_open = not self.is_open
            self.focus = self.fields[0]
        elif self.is_open and key == RUN_KEY:
            self.is_open = self.shows_preview = False
            return "run"
        elif (self.is_open and key == NEXT_KEY) or (self.is_editing and key == "tab"):
            order = [*self.fields, RESULT]
            self.focus = order[(order.index(self.focus) + 1) % len(order)]
        elif self.is_editing:
            before = self.texts[self.focus]
            return self.edit(self.focus, *_pressed(before, self.cursors[self.focus], key))
        else:
            return "for the system"
        return "none"

    def edit(self, field: str, text: str, cursor: int) -> Effect:
        self.cursors[field] = cursor
        if text == self.texts[field]:
            return "none"
        self.texts[field] = text
        self.shows_preview = True
        return "edited"

    def _cut(self, field: str, start: str, end: str) -> Effect:
        self.is_open = True
        self.focus = field
        if field not in self.fields:
            self.fields = [field]
        text = self.texts[field]
        return self.edit(field, text[: int(start)] + text[int(end) :], int(start))


def _pressed(text: str, cursor: int, key: str) -> tuple[str, int]:
    """Return a text of several lines, and its cursor, after a key."""
    start = text.rfind("\n", 0, cursor) + 1
    end = (text + "\n").find("\n", cursor)

    if key == "up":
        if start == 0:
            return text, 0
        above = text.rfind("\n", 0, start - 1) + 1
        return text, min(above + cursor - start, start - 1)
    if key == "down":
        below_end = (text + "\n\n").find("\n", end + 1)
        return text, min(end + 1 + cursor - start, below_end, len(text))

    # The line editor gets only the cursor's line, except for the keys that can cross the end of a line.
    if key in ("left", "right", "backspace", "delete"):
        start, end = 0, len(text)
    editor = Editor()
    editor.line = Line(text[start:end], cursor - start)
    typed = "\n" if key == "enter" else character(key)
    if typed:
        editor.run("self-insert", typed)
    else:
        editor.run(_LINE_KEYS.action(key) or "", "")
    return text[:start] + editor.line.text + text[end:], start + editor.line.cursor
