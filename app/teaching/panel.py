"""The panel of a tour's task, as rows. The live screen and the recordings both show these."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache

from rich.console import Console
from rich.text import Text

from ..core.display.attributes import BOLD, PLAIN, Attr
from ..core.display.cells import crop, visible, width
from ..core.display.rows import Row, crop_row, fit_row, row_width
from ..core.display.theme import Theme
from .progress import Progress
from .tasks import blocks_of, marker_of

FINISHED = "That was the whole tour. Go on trying things, or leave."
CHROME_ROWS = 3
"""The borders and the foot."""
_MOST_DOTS = 20
_DOTS = {"solved": "●", "skipped": "◌", None: "○"}


@lru_cache(maxsize=64)
def task_lines(task: str, columns: int) -> list[tuple[str, bool]]:
    """Return a task's wrapped lines, each with whether it is code."""
    console = Console(width=columns, height=1)
    lines: list[tuple[str, bool]] = []
    for block in blocks_of(task):
        if block.is_apart and block.kind == "paragraph" and not (lines and lines[-1][1]):
            lines.append(("", False))  # code and lists stand out by themselves, and rows are scarce
        marker = marker_of(block)
        wrapped = Text(visible(block.text[len(marker) :])).wrap(console, max(columns - len(marker), 2))
        for at, line in enumerate(wrapped):
            lines.append(((" " * len(marker) if at else marker) + line.plain.rstrip(), block.kind == "code"))
    return lines


def boxed(
    body: Sequence[Row], columns: int, border: Attr, title: str = "", left: str = "", right: str = ""
) -> list[Row]:
    """Return rows in a rounded box, with a title, and a text at each end of its lower edge."""
    inner = max(columns - 4, 1)
    title = crop(f" {visible(title)} ", inner) if title else ""
    left = crop(f" {left} ", inner) if left else ""
    right = f" {right} " if right and width(left + right) + 2 <= inner else ""
    return [
        [("╭─", border), (title, border._replace(styles=BOLD)), ("─" * (inner - width(title)) + "─╮", border)],
        *([("│ ", border), *fit_row(row, inner), (" │", border)] for row in body),
        [(f"╰─{left}{'─' * (inner - width(left + right))}{right}─╯", border)],
    ]


class Panel:
    """Draws a task in a box, for one theme and width."""

    def __init__(self, theme: Theme, columns: int) -> None:
        self._theme = theme
        self._roles = theme.roles["frame"]
        self._columns = columns

    def body(self, task: str, hint: str = "") -> list[Row]:
        inner = max(self._columns - 4, 2)
        roles = self._roles
        rows: list[Row] = [[(text, roles["key"] if is_code else PLAIN)] for text, is_code in task_lines(task, inner)]
        return rows + [[(text, roles["good"])] for text, _ in (task_lines(f"Hint: {hint}", inner) if hint else ())]

    def body_of(self, progress: Progress) -> list[Row]:
        if progress.finished:
            return self.body(FINISHED)
        return self.body(progress.step.task, progress.step.hint if progress.shows_hint else "")

    def rows(
        self, progress: Progress, lines: int, keys: str = "", more: str = "↓", is_paused: bool = False
    ) -> list[Row]:
        """Return the panel in so many lines. `keys` stand on its edge, and `more` says that the task goes on."""
        body = self.body_of(progress)
        room = max(lines - CHROME_ROWS, 1)
        progress.scrolled = top = max(min(progress.scrolled, len(body) - room), 0)
        tail: Row = [(more, self._roles["muted"])] if top + room < len(body) else []
        foot = fit_row(self._foot(progress, is_paused), max(self._columns - 4 - row_width(tail), 0)) + tail
        return self.framed([*[*body[top:], *[[]] * room][:room], foot], progress.heading, keys, _dots(progress))

    def framed(self, body: Sequence[Row], title: str, keys: str = "", dots: str = "") -> list[Row]:
        rows = boxed(body, self._columns, Attr(self._theme.colours["secondary"]), title, keys, dots)
        surface = Attr(bg=self._theme.colours["surface"])
        return [[(text, attr.over(surface)) for text, attr in crop_row(row, self._columns)] for row in rows]

    def _foot(self, progress: Progress, is_paused: bool) -> Row:
        roles = self._roles
        foot: Row = [("✓ Done ", roles["good"])] if progress.done else []
        if is_paused:
            foot.append(("Paused ", roles["notice"]))
        for label in progress.played[-10:]:
            shown = label if len(label) < 40 else "…" + label[-39:]
            foot += [(f" {visible(shown)} ", roles["mode"]), (" ", PLAIN)]
        return [*foot, (visible(progress.remark[:500]), roles["muted"])]


def _dots(progress: Progress) -> str:
    count = min(len(progress.steps), _MOST_DOTS)
    places = ((dot + 1) * len(progress.steps) // count - 1 for dot in range(count))
    return "".join(_DOTS["solved" if at == progress.at and progress.done else progress.marks.get(at)] for at in places)
