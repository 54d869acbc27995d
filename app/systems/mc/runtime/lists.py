"""The dialogs that list items: one of many, and any of many. Typing narrows the list."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ....core.display.cells import visible, width
from ....core.engine import Pointer
from ....core.input.keymap import character
from .dialogs import MOVES, NARROWEST, Dialog, Line
from .keypress import Pressed

_LONGEST_LABEL = 500
_MEASURED = 1000
"""So many labels decide the width."""


class Choice(NamedTuple):
    value: str
    label: str


def _has_in_order(label: str, letters: str) -> bool:
    rest = iter(label)
    return all(letter in rest for letter in letters)


class Choose(Dialog):
    """A list of which one item is chosen."""

    keymap = "mc-choose"
    _HINT = "Type to narrow · Enter"

    def __init__(self, title: str, choices: Sequence[Choice], default: int = 0) -> None:
        super().__init__()
        self.title = title
        self.hint = self._HINT
        self._choices = choices
        self._query = ""
        self._listed: Sequence[int] = range(len(choices))
        self._at = default
        """The cursor's place among those that are listed."""

    @property
    def places(self) -> list[int]:
        """The places of the items that Enter gives."""
        return list(self._listed[self._at : self._at + 1])

    def take(self, event: Pressed | Pointer) -> bool | None:
        is_click = isinstance(event, Pointer) and event.button == "left"
        is_accepted = self._click(event) if isinstance(event, Pointer) and is_click else super().take(event)
        self.answer = [self._choices[place].value for place in self.places] if is_accepted else []
        return None if is_accepted and not self._can_be_accepted else is_accepted

    @property
    def _can_be_accepted(self) -> bool:
        return bool(self._listed)

    def _click(self, pointer: Pointer) -> bool | None:
        """Go to the item under the pointer. Return True if that answers the dialog."""
        window = self._window
        if not (window and 0 < pointer.y - window.y < window.height - 1 and 0 <= pointer.x - window.x < window.width):
            return None
        at = self._top + pointer.y - window.y - 1
        if at >= len(self._listed):
            return None
        self._at = at
        return self._clicked()

    def _clicked(self) -> bool | None:
        return True

    def act(self, action: str, event: Pressed | Pointer) -> None:
        if action == "erase":
            self._narrow(self._query[:-1])
        elif action == "erase-all":
            self._narrow("")
        elif not action and isinstance(event, Pressed) and (typed := character(event.key)):
            self._narrow(self._query + typed)
        self._at = max(min(self._at + MOVES.get(action, 0), len(self._listed) - 1), 0)

    def _narrow(self, query: str) -> None:
        """List the labels that have the text, or else those that have its letters in order. Case is ignored."""
        current = self._listed[self._at] if self._listed else None
        wanted = query.casefold()
        labels = [each.label.casefold() for each in self._choices]
        listed = [place for place, label in enumerate(labels) if wanted in label]
        listed = listed or [place for place, label in enumerate(labels) if _has_in_order(label, wanted)]
        is_wider = len(query) < len(self._query)
        self._at = listed.index(current) if is_wider and current in listed else 0
        self._query = query
        self._listed = listed
        self.hint = f"> {query} · Enter" if query else self._HINT

    def _line(self, place: int) -> str:
        return visible(self._choices[place].label[:_LONGEST_LABEL].expandtabs())

    def _lines(self, cells: int) -> list[Line]:
        """Return the listed lines. Only those near the cursor have their text, so that a long list costs little."""
        lines: list[Line] = [("", "item")] * len(self._listed)
        for at in range(max(self._at - _MEASURED, 0), min(self._at + _MEASURED, len(lines))):
            lines[at] = (self._line(self._listed[at]), "cursor" if at == self._at else "item")
        return lines or [("Nothing matches" if self._query else "Nothing to choose from", "ignored")]

    def _size(self, height: int, columns: int) -> tuple[int, int]:
        """Return the size of the whole list, so that the window stands still while it is narrowed."""
        widths = [width(self._line(place)) for place in range(min(len(self._choices), _MEASURED))]
        cells = max(NARROWEST, width(visible(self.title)) + 2, len(self._HINT) + 2, *widths)
        return min(max(len(self._choices), 1), height), min(cells, columns)

    def _first_shown(self, count: int, rows: int) -> int:
        self._top = max(min(self._top, self._at, count - rows), self._at - rows + 1, 0)
        return self._top


class Checklist(Choose):
    """A list of which any items are ticked."""

    keymap = "mc-checklist"
    _HINT = "Space ticks, Enter"

    def __init__(self, title: str, choices: Sequence[Choice], ticked: Sequence[bool]) -> None:
        super().__init__(title, choices)
        self._ticked = list(ticked)
        self._before_tick_all: tuple[str, list[bool]] | None = None
        """The letter that has just ticked all, and the ticks before it."""

    @property
    def places(self) -> list[int]:
        return [place for place, is_ticked in enumerate(self._ticked) if is_ticked]

    @property
    def _can_be_accepted(self) -> bool:
        return True

    def _clicked(self) -> None:
        self._before_tick_all = None
        self._toggle()

    def _toggle(self) -> None:
        if self._listed:
            self._ticked[self._listed[self._at]] ^= True

    def act(self, action: str, event: Pressed | Pointer) -> None:
        """Handle a key. `a` ticks all; if another letter follows, it turns out to have been the start of a word."""
        typed = character(event.key) if isinstance(event, Pressed) else None
        before = self._before_tick_all
        self._before_tick_all = None
        if action == "tick":
            self._toggle()
        elif action == "tick-all" and not (typed and self._query):
            self._before_tick_all = (typed, self._ticked.copy()) if typed else None
            is_ticking = not all(self._ticked[place] for place in self._listed)
            for place in self._listed:
                self._ticked[place] = is_ticking
        elif before and typed and not action:
            self._ticked = before[1]
            self._narrow(before[0] + typed)
        else:
            super().act("" if action == "tick-all" else action, event)

    def _line(self, place: int) -> str:
        return f"[{'x' if self._ticked[place] else ' '}] {super()._line(place)}"
