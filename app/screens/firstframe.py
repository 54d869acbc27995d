"""A system's screen as it looks before Textual has been imported, cell for cell."""

from __future__ import annotations

import os
from functools import cache
from typing import TYPE_CHECKING

from ..core.display.attributes import Attr
from ..core.display.colours import colour_count, nearest
from ..core.display.rows import Row, fit_row
from ..core.engine import Engine
from ..core.frame import footer_row, frame_rows, status_row, title_row
from ..core.input.keymap import KeyMap
from ..core.input.keys import Input, Key, MouseReport
from ..systems import SYSTEMS
from ..terminal.loop import Stage

if TYPE_CHECKING:
    from ..core.display.theme import Theme


class PlainStage(Stage):
    """The plain display. The suite's keys and the mouse's buttons wait for Textual."""

    def __init__(self, engine: Engine, suite: KeyMap) -> None:
        super().__init__(engine)
        self.suite = suite

    def defers(self, typed: Input) -> bool:
        if isinstance(typed, Key):
            return self.suite.action(typed.name) is not None and self.engine.keymap.action(typed.name) is None
        return isinstance(typed, MouseReport) and not typed.is_move


class FramedStage(PlainStage):
    """The default display: the title, the status line and the footer around an engine's rows."""

    def __init__(self, engine: Engine, suite: KeyMap, theme: Theme) -> None:
        super().__init__(engine, suite)
        self._theme = theme
        self._margin = SYSTEMS[engine.name].margin
        self._colour_count = colour_count(os.environ)
        self._shown = cache(self._as_shown)
        self._has_bars = True
        engine.restyle(theme.roles.get(engine.name, {}))

    def room(self, columns: int, lines: int) -> tuple[int, int]:
        return max(columns - self._margin, 1), max(lines - frame_rows(lines), 1)

    def rows(self, columns: int, lines: int) -> list[Row]:
        engine = self.engine
        roles = self._theme.roles["frame"]
        height = self.room(columns, lines)[1]
        inside = [[(" " * self._margin, Attr()), *row] for row in engine.rows()[:height]]
        rows = [
            title_row(engine.name, engine.subject, roles, columns, engine.tools()),
            *inside,
            *[[]] * (height - len(inside)),
            status_row(engine.status(), roles, columns),
            footer_row(engine.keymap.without(engine.unavailable).bindings, self.suite.bindings, roles, columns),
        ]
        self._has_bars = bool(frame_rows(lines))
        if not self._has_bars:
            del rows[0]  # the title; the other two bars fall off the bottom
        return [[(text, self._shown(attr)) for text, attr in fit_row(row, columns)] for row in rows[:lines]]

    def cursor(self) -> tuple[int, int] | None:
        cell = self.engine.cursor()
        if cell is None:
            return None
        title_height = 1 if self._has_bars else 0
        return cell[0] + self._margin, cell[1] + title_height

    def _as_shown(self, attr: Attr) -> Attr:
        attr = self._theme.as_shown(attr)
        count = self._colour_count
        return Attr(nearest(attr.fg, count), nearest(attr.bg, count), attr.styles)
