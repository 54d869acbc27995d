"""A Textual driver whose terminal is xterm.js, at the other end of a worker's messages."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from textual import events
from textual.app import App
from textual.driver import Driver
from textual.geometry import Size

from ...core.input.keys import KeyDecoder
from ...terminal import sequences
from ...terminal.driver import InputEvents
from ...widgets.engineview import EngineView

_MODES = (sequences.MOUSE_MOTION, sequences.SGR_MOUSE, sequences.BRACKETED_PASTE)


class Page:
    """The visitor's terminal. It outlasts the apps that run on it."""

    def __init__(
        self,
        draw: Callable[[str], object],
        announce: Callable[[], object],
        show_task: Callable[[str], object],
        columns: int,
        lines: int,
    ) -> None:
        """`draw` writes to the terminal, `announce` says that an app is ready for keys, and `show_task` takes JSON."""
        self.draw = draw
        self.show_task = show_task
        self._announce = announce
        self.size = Size(columns, lines)
        self._app: App[Any] | None = None
        self._keys = KeyDecoder()
        self._events = InputEvents()
        self._typed_ahead = ""

    def attach(self, app: App[Any]) -> None:
        """Send input to an app that is ready for it, and first what was typed before."""
        self._app = app
        self._announce()
        if app.size != self.size:
            self.resize(*self.size)
        typed_ahead = self._typed_ahead
        self._typed_ahead = ""
        self.take_input(typed_ahead)

    @property
    def is_attached(self) -> bool:
        return self._app is not None

    def detach(self) -> None:
        self._app = None

    def take_input(self, text: str) -> None:
        """Take what xterm.js sends. That is always whole keys, so a lone Esc need not wait."""
        if self._app is None:
            self._typed_ahead += text
            return
        for typed in [*self._keys.feed(text), *self._keys.flush()]:
            self._app.post_message(self._events.of(typed).set_sender(self._app))

    def resize(self, columns: int, lines: int) -> None:
        self.size = Size(columns, lines)
        if self._app:
            self._app.post_message(events.Resize(self.size, self.size))


def driver_for(page: Page) -> type[PageDriver]:
    """Return a driver class that is bound to a page. Textual takes a class, and builds the driver itself."""
    return type("BoundDriver", (PageDriver,), {"page": page})


class PageDriver(Driver):
    """Draws Textual's frames on a `Page`."""

    page: Page

    def __init__(self, app: App[Any], **settings: Any) -> None:
        super().__init__(app, **settings)
        self._application = app
        self._frame: list[str] = []

    def start_application_mode(self) -> None:
        self.write(sequences.set_modes(_MODES) + sequences.reset_modes([sequences.AUTO_WRAP]))

    def write(self, data: str) -> None:
        self._frame.append(data)

    def flush(self) -> None:
        frame = "".join(self._frame)
        self._frame = []
        if frame:
            self.page.draw(sequences.HIDE_CURSOR + frame + self._cursor())

    def _cursor(self) -> str:
        """Return the sequences that show the cursor where the focused engine wants it, if it does."""
        view = self._application.focused if self._application.screen_stack else None
        if isinstance(view, EngineView) and (cell := view.engine.cursor()):
            return sequences.to_cell(*view.content_region.offset + cell) + sequences.SHOW_CURSOR
        return ""

    def disable_input(self) -> None:
        self.page.detach()

    def stop_application_mode(self) -> None:
        self.page.detach()
