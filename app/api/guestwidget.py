"""What the public widgets share: an engine's view, which behaves like Textual's own widgets."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from functools import lru_cache
from typing import Any

from rich.style import Style
from textual import events
from textual.app import App, ComposeResult
from textual.color import Color, ColorParseError
from textual.geometry import Size
from textual.strip import Strip
from textual.widget import Widget

from ..core.display.attributes import DIM, Attr
from ..core.display.theme import Theme, recoloured
from ..core.engine import Engine, Outcome
from ..core.errors import MenuError
from ..widgets.engineview import EngineView, TrackingView, key_of
from ..widgets.rowview import terminal_theme

_LEFT_TO_THE_APP = ("quit", "interrupt", "suspend", "repaint", "clear-screen")
_CURSORS = ("cursor", "cursor_on_tag", "ma")
_VARIABLES = {
    **{name: name for name in ("background", "foreground", "surface", "panel")},
    **{name: f"text-{name}" for name in ("primary", "secondary", "accent", "success", "warning", "error")},
    "muted": "foreground-muted",
    "info": "text-primary",
}
"""For each colour of a theme, the variable of Textual's that stands in for it."""


@lru_cache(maxsize=8)
def _theme_in(values: tuple[str, ...]) -> Theme:
    colours = dict(zip(_VARIABLES, map(Color.parse, values), strict=True))
    return recoloured({name: (colours["background"] + colour).hex6 for name, colour in colours.items()})


def _theme_of(app: App[Any]) -> Theme:
    values = tuple(app.theme_variables.get(variable, "ansi_default") for variable in _VARIABLES.values())
    if not (terminal_theme().is_colourless or any("ansi" in value for value in values)):
        with suppress(ColorParseError):
            return _theme_in(values)
    return terminal_theme()


class _GuestView(TrackingView, can_focus=False):
    """An engine's view inside someone else's app, in that app's colours."""

    def __init__(self, owner: SystemWidget, engine: Engine) -> None:
        super().__init__(engine)
        self._owner = owner
        self.room: int | None = None
        """The rows that the engine may take, if that is not this widget's height."""

    def roles(self) -> Mapping[str, Attr]:
        """Return the engine's attributes in the app's theme. Without the focus, the cursor is fainter."""
        theme = _theme_of(self.app)
        roles = theme.roles.get(self.engine.name, {})
        if self._owner.has_focus:
            return roles
        fg, bg = theme.colours["foreground"], theme.colours["panel"]
        cursors = {name: roles[name] for name in _CURSORS if name in roles}
        if bg is None or self.engine.name == "mc":  # these are drawn in reverse
            return {**roles, **{name: attr._replace(styles=attr.styles | DIM) for name, attr in cursors.items()}}
        return {**roles, **dict.fromkeys(cursors, Attr(fg, bg))}

    def on_mount(self) -> None:
        self.call_after_refresh(self._ensure_fitted)

    def _ensure_fitted(self) -> None:
        """Give the engine its space, in case no resize is reported to a widget that is mounted again."""
        if self._engine_size is None and self.size:
            self.fit(*self.size)

    def finish_keys(self) -> None:
        """Serve the keys that are waiting for a search, while the list that they were meant for is still there."""
        while self.engine.busy and not self.engine.takes_keys and self.is_mounted:
            self.drive(self.engine.work)

    def ended(self, result: Outcome | MenuError) -> None:
        """Report the engine's end.

        A chooser goes on at once, so that neither the next key nor a new list finds it ended.
        """
        if self._owner._GOES_ON and isinstance(result, Outcome):
            self._owner._changed()
            self._owner._ended(result)
        else:
            super().ended(result)

    def fit(self, width: int, height: int) -> None:
        super().fit(width, self.room or height)

    def get_content_height(self, container: Size, viewport: Size, width: int) -> int:
        """Return all the height that there is.

        With `1fr`, Textual would stretch an owner whose own height is `auto`.
        """
        return container.height

    def render_line(self, y: int) -> Strip:
        """Return a line with the cursor drawn in it, since someone else's app hides the terminal's own."""
        strip = super().render_line(y)
        if not (self.rows and self._owner.has_focus):
            return strip
        cursor = self.engine.cursor()
        if cursor is None:
            return strip
        x, cursor_y = cursor
        if cursor_y != y or x >= strip.cell_length:
            return strip

        before = strip.crop(0, x)
        under = strip.crop(x, x + 1)
        after = strip.crop(x + 1)
        return Strip.join([before, under.apply_style(Style(reverse=True)), after])


class SystemWidget(Widget, can_focus=True):
    """The base of the public widgets. Keys that the system has no use for bubble up to the app."""

    DEFAULT_CSS = "SystemWidget { height: 1fr; & > EngineView { width: 1fr; height: auto; } }"
    _GOES_ON = False
    """Whether the same engine goes on after an outcome."""

    def __init__(self, engine: Engine, name: str | None, id: str | None, classes: str | None, disabled: bool) -> None:
        super().__init__(name=name, id=id, classes=classes, disabled=disabled)
        self._view = _GuestView(self, engine)
        self._row_count = 0

    def compose(self) -> ComposeResult:
        yield self._view

    # Size

    def _most_rows(self, container: Size, viewport: Size) -> int:
        """Return what the engine may take under `height: auto`. The widget is then as tall as the engine's rows."""
        most = self.styles.max_height
        if not most:
            return max(viewport.height, 1)
        return max(int(most.resolve(container, viewport)) - self.styles.gutter.height, 1)

    def get_content_height(self, container: Size, viewport: Size, width: int) -> int:
        self._view.room = self._most_rows(container, viewport)
        if self._view.is_mounted:
            self._view.fit(width, self._view.room)
        return max(len(self._view.rows), 1)

    def _on_resize(self, event: events.Resize) -> None:
        if not self.styles.is_auto_height:
            self._view.room = None

    # Input

    def _has_use_for(self, key: str) -> bool:
        engine = self._view.engine
        return engine.outcome is None and engine.has_use_for(key) and engine.keymap.action(key) not in _LEFT_TO_THE_APP

    def check_consume_key(self, key: str, character: str | None) -> bool:
        return self._has_use_for(key_of(events.Key(key, character)).name)

    async def _on_key(self, event: events.Key) -> None:
        if self._has_use_for(key_of(event).name):
            self._view.on_key(event)

    def _on_paste(self, event: events.Paste) -> None:
        self._view.on_paste(event)

    def watch_has_focus(self, _has_focus: bool) -> None:
        super().watch_has_focus(_has_focus)
        if self._view.is_mounted:
            self._view.tell_focus(_has_focus)
            self._view.restyle()

    # The engine

    def _on_engine_view_changed(self, event: EngineView.Changed) -> None:
        event.stop()
        self._view.refresh()  # the cursor may have moved
        if self._row_count != len(self._view.rows):
            self._row_count = len(self._view.rows)
            self.refresh(layout=self.styles.is_auto_height)
        self._changed()

    def _on_engine_view_requested(self, event: EngineView.Requested) -> None:
        event.stop()
        if event.effect == "bell":
            self.app.bell()

    def _on_engine_view_ended(self, event: EngineView.Ended) -> None:
        event.stop()
        event.engine.close()
        if isinstance(event.result, MenuError):
            raise event.result
        if event.engine is self._view.engine:
            self._ended(event.result)

    def _changed(self) -> None:
        """Post whatever messages the engine's new state calls for."""

    def _ended(self, outcome: Outcome) -> None:
        raise NotImplementedError

    def _go_on(self) -> None:
        """Run the same engine again, after its outcome."""
        self._view.engine.outcome = None
        self._view.swap(self._view.engine)

    def _on_unmount(self) -> None:
        self._view.engine.close()
