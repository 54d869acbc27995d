"""The dialogs that list items: one of many, and any of many. Typing narrows the list."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

from .....core.display.cells import visible, width
from .....core.engine import Pointer
from .....core.input.editor import Editor
from .....core.input.keymap import character
from ..controls import hints_in
from ..keypress import Pressed
from ..window import Window
from .base import ALWAYS_SCROLLING, MOVES, NARROWEST, WIDEST, Dialog, Event, Line, action_of
from .eliding import elide
from .validation import Validation

_MEASURED = 1000
"""Only this many labels are measured to find the width, so that a long list opens quickly."""
_NO_MATCH = "Nothing matches. Press Backspace."
_NO_ITEMS = "Nothing to choose from. Press Esc."
_EMPTY_KEYS = {"Press Backspace": "backspace", "Press Esc": "escape"}


class Choice(NamedTuple):
    value: str
    label: str


def _has_in_order(label: str, letters: str) -> bool:
    rest = iter(label)
    return all(letter in rest for letter in letters)


def _matches(labels: Sequence[str], query: str) -> list[int]:
    """Return the indexes of the labels that contain the query, or else of those that have its letters in order.

    Case is ignored. For `prod`, the order is: prod, Prod, prod-eu, products, eu-prod, preprod.
    """
    if not query:
        return list(range(len(labels)))

    wanted = query.casefold()
    folded = [label.casefold() for label in labels]
    whole_word = re.compile(rf"(?<!\w){re.escape(wanted)}(?!\w)")

    def rank(index: int) -> tuple[bool, ...]:
        label = folded[index]
        return labels[index] == query, label == wanted, label.startswith(wanted), bool(whole_word.search(label))

    containing = [index for index, label in enumerate(folded) if wanted in label]
    if containing:
        return sorted(containing, key=rank, reverse=True)
    return [index for index, label in enumerate(folded) if _has_in_order(label, wanted)]


def _typed(event: Event) -> str:
    """Return the character that an event would type, or an empty string."""
    if isinstance(event, Pressed):
        return character(event.key) or ""
    return ""


class Choose(Dialog):
    """A list of which one item is chosen."""

    keymap = "mc-choose"
    _narrowest = NARROWEST

    def __init__(
        self, title: str, choices: Sequence[Choice], default: int = 0, validation: Validation | None = None
    ) -> None:
        super().__init__(validation=validation)
        self.title = title
        self._choices = choices
        self._labels = [choice.label.expandtabs() for choice in choices]
        self._editor = Editor()
        self._listed: Sequence[int] = range(len(choices))
        self._at = default
        """The cursor's index among the items that are listed."""
        self._screen_height = 0

    @property
    def _query(self) -> str:
        return self._editor.line.text

    @property
    def places(self) -> list[int]:
        """The indexes of the items that Enter gives."""
        return list(self._listed[self._at : self._at + 1])

    # Input

    def take(self, event: Event | None) -> bool | None:
        is_accepted = super().take(event)
        if is_accepted:
            self.answer = [self._choices[place].value for place in self.places]
        return is_accepted

    def leaves_to_output(self, event: Event) -> bool:
        return isinstance(event, Pressed) and event.key in ALWAYS_SCROLLING

    def _handle(self, event: Event) -> bool:
        action = action_of(event)
        if action == "accept":
            return bool(self._listed)
        if isinstance(event, Pointer) and action == "left":
            return self._move_to(event)

        if action == "erase":
            self._edit_query("backward-delete-char")
        elif action == "erase-all":
            self._edit_query("kill-whole-line")
        elif not action and _typed(event):
            self._edit_query("self-insert", _typed(event))
        self._at = max(min(self._at + MOVES.get(action, 0), len(self._listed) - 1), 0)
        return False

    def _move_to(self, pointer: Pointer) -> bool:
        """Move the cursor to the item under the pointer, and return whether there is one."""
        window = self._window
        if not (window and pointer.y in self._line_rows and 0 <= pointer.x - window.x < window.width):
            return False
        at = self._top + pointer.y - self._line_rows.start
        if at >= len(self._listed):
            return False
        self._at = at
        return True

    def _scroll_to(self, top: int) -> None:
        """Scroll, and keep the cursor in view."""
        self._top = top
        last = min(top + len(self._line_rows), len(self._listed)) - 1
        self._at = max(min(max(self._at, top), last), 0)

    def _edit_query(self, widget: str, text: str = "") -> None:
        """Run one of the line editor's widgets on the query, and list the items that then match."""
        current = self._listed[self._at] if self._listed else None
        length_before = len(self._query)
        self._editor.run(widget, text)
        self._listed = _matches(self._labels, self._query)

        # After a Backspace the cursor stays on its item, unless one matches exactly.
        self._at = 0
        is_shorter = len(self._query) < length_before
        if is_shorter and current is not None and current in self._listed and not self._has_exact_match:
            self._at = self._listed.index(current)

    @property
    def _has_exact_match(self) -> bool:
        return bool(self._query and self._listed) and self._labels[self._listed[0]].casefold() == self._query.casefold()

    # Drawing

    @cached_property
    def _sorted_labels(self) -> list[str]:
        return sorted(set(self._labels))

    def _mark(self, place: int) -> str:
        """Return what stands before an item's label."""
        return ""

    def _line(self, place: int, cells: int) -> str:
        mark = self._mark(place)
        label = visible(self._labels[place])
        if width(label) > cells - len(mark):
            label = elide(self._labels[place], cells - len(mark), self._sorted_labels)
        return mark + label

    @property
    def _empty_text(self) -> str:
        if self.is_framed:
            return _NO_MATCH if self._query else _NO_ITEMS
        return "Nothing matches" if self._query else "Nothing to choose from"

    def _lines(self, cells: int) -> list[Line]:
        """Return the listed lines. Only those near the cursor have their text, so that a long list costs little."""
        if not self._listed:
            return [(self._empty_text, "ignored")]

        lines: list[Line] = [("", "item")] * len(self._listed)
        for at in range(max(self._at - self._screen_height, 0), min(self._at + self._screen_height, len(lines))):
            lines[at] = (self._line(self._listed[at], cells), "cursor" if at == self._at else "item")
        return lines

    def _width(self, most: int) -> int:
        """Return the width of the whole list, so that the window stands still while it is narrowed."""
        labels = self._labels[:_MEASURED]
        widths = [len(self._mark(place)) + width(visible(label)) for place, label in enumerate(labels)]
        if self.is_framed:
            widths += [len(_NO_MATCH), len(_NO_ITEMS)]
        title_width = width(visible(self.title)) + 2
        if title_width > most:
            title_width = WIDEST  # it is wrapped
        return min(max(self._narrowest, title_width, *widths), most)

    def _height(self, lines: list[Line]) -> int:
        return max(len(self._choices), 1)

    def _first_shown(self, count: int, rows: int) -> int:
        self._top = max(min(self._top, self._at, count - rows), self._at - rows + 1, 0)
        return self._top

    def _hint(self) -> str:
        return f"> {self._query} · Enter" if self._query else "Type to narrow · Enter"

    def draw(self, height: int, columns: int) -> Window:
        self._screen_height = height
        self.hint = self._hint()
        window = super().draw(height, columns)
        if not self._listed:
            shown = self._empty_text[: window.width - 4]
            self.hints += hints_in(window, self._line_rows.start - window.y, 2, shown, _EMPTY_KEYS)
        return window


class _Doubt(NamedTuple):
    """Keys that have ticked, but that were part of a name if a letter follows."""

    typed: str
    ticks_before: list[bool]


class Checklist(Choose):
    """A list of which any items are ticked.

    Space ticks one item and `a` all, but names have spaces and may start with an a. So where one of those keys could
    be either, it ticks, and a letter that follows takes that back and makes the key part of the query.
    """

    keymap = "mc-checklist"
    _narrowest = 44  # room for the query beside the counts

    def __init__(
        self, title: str, choices: Sequence[Choice], ticked: Sequence[bool], validation: Validation | None = None
    ) -> None:
        super().__init__(title, choices, validation=validation)
        self._ticked = list(ticked)
        self._is_typing = False
        """Whether the latest key changed the query."""
        self._doubt: _Doubt | None = None

    @property
    def places(self) -> list[int]:
        return [place for place, is_ticked in enumerate(self._ticked) if is_ticked]

    def _handle(self, event: Event) -> bool:
        action = action_of(event)
        if typed := _typed(event):
            self._type_or_tick(typed, action)
            return False

        if action == "erase" and self._doubt and not self._query:
            self._ticked = self._doubt.ticks_before  # the `a` that is being erased had ticked all
        self._doubt = None
        self._is_typing = action == "erase"

        if action == "accept":
            return True
        if action in ("tick", "tick-all"):
            self._tick(action)
        elif super()._handle(event):  # a click on an item
            self._tick("tick")
        return False

    def _type_or_tick(self, typed: str, action: str) -> None:
        if action not in ("tick", "tick-all") or self._continues_query(typed):
            if self._doubt:
                self._ticked = self._doubt.ticks_before
                typed = self._doubt.typed + typed
            self._edit_query("self-insert", typed)
            self._doubt = None
            self._is_typing = True
            return

        if self._doubt:
            self._doubt = self._doubt._replace(typed=self._doubt.typed + typed)
        elif typed != " " or (self._is_typing and self._query):
            self._doubt = _Doubt(typed, self._ticked.copy())
        self._is_typing = False
        self._tick(action)

    def _continues_query(self, typed: str) -> bool:
        """Return whether a key that could tick is certainly part of the name that is being typed."""
        if not self._query:
            return False
        if typed != " ":
            return True

        is_settled = len(self._listed) == 1 or self._has_exact_match
        if is_settled or not self._is_typing or self._query.endswith(" "):
            return False
        wanted = self._query.casefold() + " "
        return any(wanted in self._labels[place].casefold() for place in self._listed)

    def _tick(self, action: str) -> None:
        places = self._listed
        if action != "tick-all":
            places = places[self._at : self._at + 1]

        is_ticking = not all(self._ticked[place] for place in places)
        for place in places:
            self._ticked[place] = is_ticking

    def _mark(self, place: int) -> str:
        return "[x] " if self._ticked[place] else "[ ] "

    def _hint(self) -> str:
        ticked = sum(self._ticked)
        hidden = ticked - sum(self._ticked[place] for place in self._listed)
        parts = [f"> {self._query}"] if self._query else []
        if hidden:
            parts.append(f"{ticked:,} ticked, {hidden:,} hidden")
        elif ticked:
            parts.append(f"{ticked:,} ticked")
        if not hidden:
            parts.append("Tab ticks" if self._continues_query(" ") else "Space ticks")
        return " · ".join([*parts, "Enter"])
