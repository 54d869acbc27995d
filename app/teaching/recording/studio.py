"""A tour's screen as rows: the frame, the task, the engine and the inspector, laid out as on a terminal."""

from __future__ import annotations

from collections.abc import Sequence

from rich.console import Console, RenderableType
from rich.style import Style

from ...core.display.attributes import PLAIN, REVERSE, Attr
from ...core.display.box import ROUND
from ...core.display.cells import visible
from ...core.display.rows import Row, fit_row, wrap_row
from ...core.display.theme import Theme
from ...core.engine import Engine
from ...core.frame import FRAME_ROWS, footer_row, status_row, title_row
from ...systems import SYSTEMS
from ..desk import Desk
from ..panel import CHROME_ROWS, Panel, boxed
from ..progress import Progress
from ..sections import explanation, key_log, tabulated
from ..tours import Step

_INSPECTOR_SHARE, _INSPECTOR_MOST = 0.45, 64


def _role_style(role: str) -> Style:
    return Style(meta={"role": role})


def _padded(rows: list[Row], lines: int) -> list[Row]:
    return [*rows, *[[]] * lines][:lines]


class Studio:
    """Lays out the screens of one tour, at one size."""

    def __init__(self, steps: Sequence[Step], size: tuple[int, int], theme: Theme, shows_task: bool) -> None:
        self.size = size
        self.theme = theme
        self._roles = theme.roles["frame"]
        self._surface = Attr(bg=theme.colours["surface"])
        self._panel = Panel(theme, size[0])
        longest = max(self._task_rows(step) for step in steps)
        self._panel_lines = min(longest + CHROME_ROWS, size[1] // 2) if shows_task else 0
        """It is the same in every step, so that the engine's rows stay in their place."""

    def _task_rows(self, step: Step) -> int:
        return len(self._panel.body(step.task, has_code=step.has_inline_code))

    def _rendered(self, renderable: RenderableType, columns: int) -> list[Row]:
        console = Console(width=columns, height=self.size[1])
        return [
            [(text, self._roles.get(style.meta.get("role", ""), PLAIN) if style else PLAIN) for text, style, _ in line]
            for line in console.render_lines(renderable)
        ]

    def pages_of(self, step: Step) -> range:
        """Return the first row of each panelful of a task."""
        if not self._panel_lines:
            return range(1)
        return range(0, self._task_rows(step), self._panel_lines - CHROME_ROWS)

    def _inspector_columns(self, is_open: bool) -> int:
        return min(int(self.size[0] * _INSPECTOR_SHARE), _INSPECTOR_MOST) if is_open else 0

    @property
    def _lines(self) -> int:
        return self.size[1] - FRAME_ROWS - self._panel_lines

    @property
    def _desk_columns(self) -> int:
        return self.size[0] // 2

    def room(self, engine: Engine, inspector: bool, has_desk: bool) -> tuple[int, int]:
        columns = self.size[0] - self._inspector_columns(inspector)
        if has_desk:  # the result is in a box
            return max(columns - self._desk_columns - 4, 1), max(self._lines - 2, 1)
        return columns - SYSTEMS[engine.name].margin, self._lines

    def _on_surface(self, rows: list[Row], columns: int) -> list[Row]:
        return [[(text, attr.over(self._surface)) for text, attr in fit_row(row, columns)] for row in rows]

    def _editor(self, desk: Desk) -> list[Row]:
        """Return the text that has the focus, or else the first, with its cursor and its error."""
        field = next(each for each in desk.setup.fields if each.name == (desk.focus or desk.fields[0]))
        text = desk.texts[field.name]
        at = desk.cursors[field.name]
        inner = self._desk_columns - 4

        rows: list[Row] = []
        cursor_row = 0
        for line in text.split("\n"):
            row: Row = [(visible(line.expandtabs(4)), PLAIN)]
            if 0 <= at <= len(line) and desk.is_editing:
                parts = [visible(part.expandtabs(4)) for part in (line[:at], line[at : at + 1] or " ", line[at + 1 :])]
                row = list(zip(parts, (PLAIN, Attr(styles=REVERSE), PLAIN), strict=True))
                cursor_row = len(rows) + len(wrap_row(row[:2], inner)) - 1
            rows += wrap_row(row, inner)
            at -= len(line) + 1

        message = desk.error_in(field.name)
        error = wrap_row([(visible(message), self._roles["bad"])], inner)[:3] if message else []
        room = max(self._lines - 2 - len(error), 1)
        last_shown = cursor_row if desk.is_editing else len(rows) - 1
        top = max(last_shown - room + 1, 0)
        body = _padded(rows[top:], room) + error
        return boxed(body, self._desk_columns, self._border(desk.is_editing), field.label)

    def _border(self, has_focus: bool) -> Attr:
        colour = "primary" if has_focus else "muted"
        return Attr(self.theme.colours[colour])

    def _middle(self, engine: Engine, own: list[Row], desk: Desk, inspector: bool) -> list[Row]:
        columns, lines = self.room(engine, inspector, desk.is_open)
        if not desk.is_open:
            return [[(" " * SYSTEMS[engine.name].margin, PLAIN), *fit_row(row, columns)] for row in _padded(own, lines)]
        result = boxed(_padded(own, lines), columns + 4, self._border(not desk.is_editing), "Result")
        return [left + right for left, right in zip(self._editor(desk), result, strict=False)]

    def _inspector(self, engine: Engine, lines: int) -> list[Row]:
        inner = self._inspector_columns(is_open=True) - 2
        border = Attr(self.theme.colours["muted"])
        state = self._rendered(tabulated(explanation(engine), _role_style, "muted"), inner)
        log = self._rendered(tabulated(key_log(engine), _role_style, "key"), inner)
        rows = _padded(
            [*_padded(state, max(lines - max(lines // 4, 4), 1)), [(ROUND.horizontal * inner, border)], *log], lines
        )
        return self._on_surface([[(f"{ROUND.vertical} ", border), *row] for row in rows], inner + 2)

    def rows(self, engine: Engine, own: list[Row], progress: Progress, inspector: bool) -> list[Row]:
        """Return the whole screen. `own` are the engine's rows."""
        roles = self._roles
        columns = self.size[0]
        lines = self._lines
        middle = _padded(self._middle(engine, own, progress.desk, inspector), lines)
        beside = _padded(self._inspector(engine, lines) if inspector else [], lines)
        rows = [
            title_row(engine.name, engine.subject, roles, columns),
            *(self._panel.rows(progress, self._panel_lines) if self._panel_lines else []),
            *(row + side for row, side in zip(middle, beside, strict=True)),
            status_row(engine.status(), roles, columns),
            footer_row(engine.keymap.without(engine.unavailable).bindings, (), roles, columns),
        ]
        return [[(text, self.theme.as_shown(attr)) for text, attr in fit_row(row, columns) if text] for row in rows]

    def cursor(self, engine: Engine, desk: Desk) -> tuple[int, int] | None:
        if desk.is_editing or not (cell := engine.cursor()):
            return None
        if desk.is_open:  # the result is in a box
            left, top = self._desk_columns + 2, 2
        else:
            left, top = SYSTEMS[engine.name].margin, 1
        return min(cell[0] + left, self.size[0] - 1), min(cell[1] + top + self._panel_lines, self.size[1] - 1)
