"""The panel of a tour's task, as rows. The live screen and the recordings both show these."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from rich.console import Console
from rich.text import Text

from ..core.display.attributes import BOLD, PLAIN, Attr
from ..core.display.box import ROUND
from ..core.display.cells import crop, visible, width
from ..core.display.rows import Row, crop_row, fit_row, row_text, row_width
from ..core.display.theme import Theme
from .progress import Progress
from .tasks import Spans, blocks_of, marker_of, spans_of

FINISHED = "That was the whole tour. Go on trying things, or leave."
CHROME_ROWS = 3
"""The two borders and the foot take so many rows."""
_MOST_DOTS = 20
_MOST_FEEDBACK_ROWS = 3
_GLUE = "\ue000"
"""This stands for a space at which a line must not break. Rich breaks at a no-break space too."""
_DOTS = {"solved": "●", "skipped": "◌", None: "○"}


class TaskState(NamedTuple):
    """What the panel says, for whoever shows it in another form. Feedback always has inline code."""

    title: str
    heading: str
    number: int
    count: int  # type: ignore[assignment]  # hides tuple.count
    task: str
    hint: str
    """It is empty until it is asked for."""
    feedback: str
    has_inline_code: bool
    is_done: bool
    is_finished: bool


def state_of(progress: Progress) -> TaskState:
    step = progress.step
    return TaskState(
        title=step.title,
        heading=progress.heading,
        number=min(progress.at + 1, len(progress.steps)),
        count=len(progress.steps),
        task=FINISHED if progress.finished else step.task,
        hint=step.hint if progress.attempt.shows_hint else "",
        feedback=progress.attempt.feedback,
        has_inline_code=step.has_inline_code,
        is_done=progress.attempt.is_done,
        is_finished=progress.finished,
    )


@lru_cache(maxsize=64)
def task_lines(task: str, columns: int, has_code: bool = False) -> list[Spans]:
    """Return a task's wrapped lines."""
    lines: list[Spans] = []
    follows_code = False
    for block in blocks_of(task):
        if block.is_apart and block.kind == "paragraph" and not follows_code:
            lines.append([])  # code and lists stand out by themselves, and rows are scarce
        follows_code = block.kind == "code"

        marker = marker_of(block)
        text = visible(block.text[len(marker) :])
        room = max(columns - len(marker), 2)
        if block.kind == "code":
            lines += [[("".join(piece for piece, _ in line), True)] for line in _wrapped([(text, False)], room)]
            continue
        for at, line in enumerate(_wrapped(spans_of(text, has_code), room)):
            prefix = marker if at == 0 else " " * len(marker)
            lines.append([(prefix, False), *line])
    return lines


def _wrapped(spans: Spans, columns: int) -> Iterator[Spans]:
    """Break a line between words. Inline code stays whole if it is short, since a break would hide a space in it."""
    text = Text()
    for piece, is_code in spans:
        is_kept_whole = is_code and width(piece) <= columns // 2
        text.append(piece.replace(" ", _GLUE) if is_kept_whole else piece, "bold" if is_code else None)

    console = Console(width=columns, height=1)
    for line in text.wrap(console, columns):
        line.rstrip()
        pieces = line.render(console)
        yield [(piece.replace(_GLUE, " "), True) if style else (piece, False) for piece, style, _ in pieces]


def boxed(
    body: Sequence[Row], columns: int, border: Attr, title: str = "", left: str = "", right: str = ""
) -> list[Row]:
    """Return rows in a rounded box, with a title, and a text at each end of its lower edge."""
    inner = max(columns - 4, 1)
    title = crop(f" {visible(title)} ", inner) if title else ""
    left = crop(f" {left} ", inner) if left else ""
    right = f" {right} " if right and width(left + right) + 2 <= inner else ""

    line = ROUND.horizontal
    top = [
        (ROUND.top_left + line, border),
        (title, border._replace(styles=BOLD)),
        (line * (inner - width(title)) + line + ROUND.top_right, border),
    ]
    sides = [[(f"{ROUND.vertical} ", border), *fit_row(row, inner), (f" {ROUND.vertical}", border)] for row in body]
    lower_edge = left + line * (inner - width(left + right)) + right
    bottom = [(ROUND.bottom_left + line + lower_edge + line + ROUND.bottom_right, border)]
    return [top, *sides, bottom]


class Panel:
    """Draws a task in a box, for one theme and width."""

    def __init__(self, theme: Theme, columns: int) -> None:
        self._theme = theme
        self._roles = theme.roles["frame"]
        self._columns = columns

    def _styled(self, text: str, attr: Attr, has_code: bool) -> list[Row]:
        lines = task_lines(text, max(self._columns - 4, 2), has_code)
        return [[(piece, self._roles["key"] if is_code else attr) for piece, is_code in line] for line in lines]

    def body(self, task: str, hint: str = "", has_code: bool = False) -> list[Row]:
        rows = self._styled(task, PLAIN, has_code)
        if hint:
            rows += self._styled(f"Hint: {hint}", self._roles["good"], has_code)
        return rows

    def body_of(self, progress: Progress) -> list[Row]:
        state = state_of(progress)
        return self.body(state.task, state.hint, state.has_inline_code)

    def rows(
        self, progress: Progress, lines: int, keys: str = "", more: str = "↓", is_paused: bool = False
    ) -> list[Row]:
        """Return the panel in so many lines. `keys` stand on its edge, and `more` says that the task goes on.

        Feedback takes the foot's row if that is free, and adds rows for the rest.
        """
        body = self.body_of(progress)
        room = max(lines - CHROME_ROWS, 1)
        progress.attempt.scrolled = top = max(min(progress.attempt.scrolled, len(body) - room), 0)
        shown = body[top : top + room]
        shown += [[]] * (room - len(shown))

        tail: Row = []
        if top + room < len(body):
            tail = [(more, self._roles["muted"])]
        foot = fit_row(self._foot(progress, is_paused), max(self._columns - 4 - row_width(tail), 0)) + tail

        feedback = self._styled(progress.attempt.feedback, self._roles["notice"], has_code=True)[:_MOST_FEEDBACK_ROWS]
        if row_text(foot).strip() or not feedback:
            shown.append(foot)
        return self.framed([*shown, *feedback], progress.heading, keys, _dots(progress))

    def framed(self, body: Sequence[Row], title: str, keys: str = "", dots: str = "") -> list[Row]:
        border = Attr(self._theme.colours["secondary"])
        rows = boxed(body, self._columns, border, title=title, left=keys, right=dots)
        surface = Attr(bg=self._theme.colours["surface"])
        return [[(text, attr.over(surface)) for text, attr in crop_row(row, self._columns)] for row in rows]

    def _foot(self, progress: Progress, is_paused: bool) -> Row:
        roles = self._roles
        foot: Row = [("✓ Done ", roles["good"])] if progress.attempt.is_done else []
        if is_paused:
            foot.append(("Paused ", roles["notice"]))
        for label in progress.keys.played[-10:]:
            shown = label if len(label) < 40 else "…" + label[-39:]
            foot += [(f" {visible(shown)} ", roles["mode"]), (" ", PLAIN)]
        return [*foot, (visible(progress.attempt.remark[:500]), roles["muted"])]


def _dots(progress: Progress) -> str:
    """Return a dot for each step. In a long tour, a dot stands for several steps, and shows the last one's mark."""
    count = min(len(progress.steps), _MOST_DOTS)
    dots = []
    for dot in range(count):
        at = (dot + 1) * len(progress.steps) // count - 1
        mark = progress.marks.get(at)
        if at == progress.at and progress.attempt.is_done:
            mark = "solved"
        dots.append(_DOTS[mark])
    return "".join(dots)
