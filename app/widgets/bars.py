"""The frame's three lines: the title, the status and the keys."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from textual import events
from textual.message import Message
from textual.strip import Strip
from textual.widget import Widget

from ..core.display.rows import Row
from ..core.engine import Status
from ..core.frame import Roles, footer_row, place_keys, status_row, title_row
from ..core.input.keymap import Binding
from .rowview import roles_of, to_strip


class Bar(Widget):
    """One line of the frame."""

    ALLOW_SELECT = False

    def on_mount(self) -> None:
        self.app.theme_changed_signal.subscribe(self, lambda _: self.refresh())

    def row(self, roles: Roles) -> Row:
        raise NotImplementedError

    def render_line(self, y: int) -> Strip:
        return to_strip(self.row(roles_of(self, "frame")), self.rich_style, self.size.width)


class TitleBar(Bar):
    """The system's name, and what it works on."""

    def __init__(self, system: str, subject: str = "") -> None:
        super().__init__()
        self._system = system
        self._subject = subject

    def update(self, system: str, subject: str) -> None:
        if (system, subject) != (self._system, self._subject):
            self._system = system
            self._subject = subject
            self.refresh()

    def row(self, roles: Roles) -> Row:
        return title_row(self._system, self._subject, roles, self.size.width)


class StatusLine(Bar):
    """An engine's status. A click shows a notice in full."""

    _status = Status()

    def update(self, status: Status) -> None:
        if status != self._status:
            self._status = status
            self.refresh()

    def row(self, roles: Roles) -> Row:
        return status_row(self._status, roles, self.size.width)

    def on_click(self) -> None:
        if self._status.notice:
            self.notify(self._status.notice, markup=False)


class KeyFooter(Bar):
    """The labelled bindings of the key maps in force. A click on one presses its key."""

    @dataclass
    class Pressed(Message):
        key: str

    @dataclass
    class Chosen(Message):
        """A click on one of the suite's actions, which must work even where the system has taken its key."""

        action: str

    _own: Sequence[Binding] = ()
    _suite: Sequence[Binding] = ()

    def update(self, own: Sequence[Binding], suite: Sequence[Binding] = ()) -> None:
        if (own, suite) != (self._own, self._suite):
            self._own = own
            self._suite = suite
            self.refresh()

    def row(self, roles: Roles) -> Row:
        return footer_row(self._own, self._suite, roles, self.size.width)

    def on_click(self, event: events.Click) -> None:
        for cells, binding in place_keys(self._own, self._suite, self.size.width):
            if event.x not in cells:
                continue
            if binding.action == "commands" or not binding.keys:
                self.post_message(self.Chosen(binding.action))
            else:
                self.post_message(self.Pressed(binding.keys[0]))
