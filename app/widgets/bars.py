"""The frame's three lines: the title, the status and the keys."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from textual import events
from textual.message import Message
from textual.strip import Strip
from textual.widget import Widget

from ..core.display.attributes import PLAIN, Attr
from ..core.display.cells import width
from ..core.display.rows import Row, fit_row, row_width
from ..core.engine import Status
from ..core.input.keymap import Binding, key_label
from .rowview import rich_style, roles_of, to_strip


def _tail(text: str, cells: int) -> str:
    """The end of a text, which for a path or a search is the part that matters."""
    if width(text) <= cells:
        return text
    text = text[-cells:]
    while text and width(text) >= cells:
        text = text[1:]
    return "…" + text if cells > 0 else ""


class Bar(Widget):
    """One line in a role's attribute, with something at each end. The right end is kept when space runs out."""

    ALLOW_SELECT = False
    ROLE = ""

    def ends(self, roles: Mapping[str, Attr]) -> tuple[Row, Row]:
        raise NotImplementedError

    def render_line(self, y: int) -> Strip:
        roles = roles_of(self, "frame")
        left, right = self.ends(roles)
        row = fit_row(left, max(self.size.width - row_width(right), 0)) + right
        return to_strip(row, rich_style(roles[self.ROLE], self.rich_style), self.size.width)


class TitleBar(Bar):
    ROLE = "title"

    def __init__(self, system: str, subject: str = "") -> None:
        super().__init__()
        self._system = system
        self._subject = subject

    def update(self, system: str, subject: str) -> None:
        if (system, subject) != (self._system, self._subject):
            self._system, self._subject = system, subject
            self.refresh()

    def ends(self, roles: Mapping[str, Attr]) -> tuple[Row, Row]:
        brand = "" if self._system == "menuapp" or self.size.width < 40 else " menuapp "
        subject = _tail(self._subject, self.size.width - len(self._system) - len(brand) - 4)
        return [(f" {self._system} ", roles["name"]), (f" {subject}", PLAIN)], [(brand, roles["muted"])]


class StatusLine(Bar):
    ROLE = "status"
    _status = Status()

    def update(self, status: Status) -> None:
        if status != self._status:
            self._status = status
            self.refresh()

    def ends(self, roles: Mapping[str, Attr]) -> tuple[Row, Row]:
        mode, text, notice, counts = self._status
        right: Row = [(f" {' · '.join(counts)} ", roles["count"])] if counts else []
        left: Row = [(f" {mode} ", roles["mode"])] if mode else []
        if text and (mode or not notice):
            left.append((" " + _tail(text, self.size.width - row_width(left + right) - 2) + " ", PLAIN))
        return [*left, (f" {notice}", roles["notice"])], right


class KeyFooter(Bar):
    """The labelled bindings of the key maps in force. A click on one presses its key."""

    ROLE = "footer"

    @dataclass
    class Pressed(Message):
        key: str

    _own: Sequence[Binding] = ()
    _suite: Sequence[Binding] = ()

    def update(self, own: Sequence[Binding], suite: Sequence[Binding] = ()) -> None:
        shown = tuple([each for each in side if each.label and each.keys] for side in (own, suite))
        if shown != (self._own, self._suite):
            self._own, self._suite = shown
            self.refresh()

    def _placed(self) -> list[tuple[range, Binding]]:
        """The system's keys from the left and the suite's at the right, as many of each as fit."""
        room, own, suite = self.size.width, list(self._own), list(self._suite)
        while (own or suite) and sum(map(_cells, own + suite)) > room:
            (suite if len(suite) > (3 if len(own) > 2 else 1) or not own else own).pop()
        placed = []
        for x, side in ((0, own), (room - sum(map(_cells, suite)), suite)):
            for binding in side:
                placed.append((range(x, x + _cells(binding)), binding))
                x += _cells(binding)
        return placed

    def ends(self, roles: Mapping[str, Attr]) -> tuple[Row, Row]:
        row: Row = []
        for cells, binding in self._placed():
            gap = " " * (cells.start - row_width(row) + 1)
            row += [(gap + key_label(binding.keys[0]), roles["key"]), (f" {binding.label} ", PLAIN)]
        return row, []

    def on_click(self, event: events.Click) -> None:
        for cells, binding in self._placed():
            if event.x in cells:
                self.post_message(self.Pressed(binding.keys[0]))


def _cells(binding: Binding) -> int:
    return width(key_label(binding.keys[0]) + binding.label) + 3
