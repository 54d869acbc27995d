"""A tour's screen as rows: the frame, the task, the engine and the inspector, laid out as on a terminal."""

from __future__ import annotations

from collections.abc import Sequence

from rich.console import Console, RenderableType
from rich.style import Style
from rich.text import Text

from ...core.display.attributes import BOLD, PLAIN, Attr
from ...core.display.cells import crop, visible, width
from ...core.display.rows import Row, fit_row
from ...core.display.theme import Theme
from ...core.engine import Engine
from ...core.frame import FRAME_ROWS, footer_row, status_row, title_row
from ...systems import SYSTEMS
from ..progress import Progress
from ..sections import explanation, key_log, tabulated
from ..tours import Step

_INSPECTOR_SHARE, _INSPECTOR_MOST = 0.45, 64


def _role_style(role: str) -> Style:
    return Style(meta={"role": role})


def _padded(rows: list[Row], lines: int) -> list[Row]:
    return [*rows, *[[]] * lines][:lines]


class Studio:
    def __init__(self, steps: Sequence[Step], size: tuple[int, int], theme: Theme, shows_task: bool) -> None:
        self.size = size
        self.theme = theme
        self._roles = theme.roles["frame"]
        self._surface = Attr(bg=theme.colours["surface"])
        longest = max(len(self._task_rows(step)) for step in steps)
        self._panel_lines = min(longest + 3, size[1] // 2) if shows_task else 0
        """The same in every step, so that the engine's rows stay in their place."""

    def _rendered(self, renderable: RenderableType, columns: int) -> list[Row]:
        console = Console(width=columns, height=self.size[1], _environ={})
        return [
            [(text, self._roles.get(style.meta.get("role", ""), PLAIN) if style else PLAIN) for text, style, _ in line]
            for line in console.render_lines(renderable)
        ]

    def _task_rows(self, step: Step) -> list[Row]:
        return self._rendered(Text(visible(step.task)), self.size[0] - 4)

    def _inspector_columns(self, is_open: bool) -> int:
        return min(int(self.size[0] * _INSPECTOR_SHARE), _INSPECTOR_MOST) if is_open else 0

    def room(self, engine: Engine, inspector: bool) -> tuple[int, int]:
        columns, lines = self.size
        taken = SYSTEMS[engine.name].margin + self._inspector_columns(inspector)
        return columns - taken, lines - FRAME_ROWS - self._panel_lines

    def _on_surface(self, rows: list[Row], columns: int) -> list[Row]:
        return [[(text, attr.over(self._surface)) for text, attr in fit_row(row, columns)] for row in rows]

    def _panel(self, progress: Progress, remark: str) -> list[Row]:
        roles, inner, border = self._roles, self.size[0] - 4, Attr(self.theme.colours["secondary"])
        foot: Row = [("✓ Done ", roles["good"])] if progress.done else []
        foot += [span for key in progress.played[-10:] for span in ((f" {key} ", roles["mode"]), (" ", PLAIN))]
        foot.append((visible(remark), roles["muted"]))
        body = [*_padded(self._task_rows(progress.step), self._panel_lines - 3), foot]
        heading, dots = crop(visible(progress.heading), inner - 2), progress.dots[: inner - 2]
        rule = "─" * (inner - 1 - width(heading))
        rows: list[Row] = [
            [("╭─ ", border), (heading, border._replace(styles=BOLD)), (f" {rule}╮", border)],
            *([("│ ", border), *fit_row(row, inner), (" │", border)] for row in body),
            [(f"╰{'─' * (inner - 1 - len(dots))} {dots} ─╯", border)],
        ]
        return self._on_surface(rows, self.size[0])

    def _inspector(self, engine: Engine, lines: int) -> list[Row]:
        inner, border = self._inspector_columns(True) - 2, Attr(self.theme.colours["muted"])
        state = self._rendered(tabulated(explanation(engine), _role_style, "muted"), inner)
        log = self._rendered(tabulated(key_log(engine), _role_style, "key"), inner)
        rows = _padded([*_padded(state, max(lines - max(lines // 4, 4), 1)), [("─" * inner, border)], *log], lines)
        return self._on_surface([[("│ ", border), *row] for row in rows], inner + 2)

    def rows(self, engine: Engine, own: list[Row], progress: Progress, inspector: bool, remark: str) -> list[Row]:
        """`own` are the engine's rows."""
        roles, columns, (room, lines) = self._roles, self.size[0], self.room(engine, inspector)
        margin = (" " * SYSTEMS[engine.name].margin, PLAIN)
        beside = _padded(self._inspector(engine, lines) if inspector else [], lines)
        rows = [
            title_row(engine.name, engine.subject, roles, columns),
            *(self._panel(progress, remark) if self._panel_lines else []),
            *([margin, *fit_row(row, room), *side] for row, side in zip(_padded(own, lines), beside, strict=True)),
            status_row(engine.status(), roles, columns),
            footer_row(engine.keymap.without(engine.unavailable).bindings, (), roles, columns),
        ]
        return [[(text, self.theme.as_shown(attr)) for text, attr in fit_row(row, columns) if text] for row in rows]

    def cursor(self, engine: Engine) -> tuple[int, int] | None:
        cell = engine.cursor()
        return cell and (cell[0] + SYSTEMS[engine.name].margin, cell[1] + 1 + self._panel_lines)
