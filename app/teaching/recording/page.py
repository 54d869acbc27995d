"""A film as one page. Its script holds only numbers: every text is in the page's markup, escaped."""

from __future__ import annotations

import json
import re
from collections.abc import Sequence
from html import escape

from ...core.display.attributes import PLAIN
from ...core.display.cells import width
from ...core.files.decoding import read_text
from ...core.files.places import shipped
from ..tasks import task_html
from .browser import FONTS, Run, Styles, pieces, run_of, screen_of
from .film import Film, Frame, printable


def _text(text: str) -> str:
    return escape(printable(text))


def _piece(text: str) -> str:
    if text.isascii():
        return escape(text)
    return f'<i style="width:{width(text)}ch">{escape(text)}</i>'


def _row(runs: Sequence[Run], styles: Styles) -> str:
    spans = (f'<span class="{styles.name(run)}">{"".join(map(_piece, pieces(run.text, "─━")))}</span>' for run in runs)
    return f'<span class="row">{"".join(spans)}</span>'


def _step(film: Film, last: Frame, screen: str) -> str:
    step = film.steps[last.step]
    task = task_html(step.task, step.has_inline_code)
    keys = " ".join(f"<kbd>{_text(key)}</kbd>" for key in last.keys)
    remark = "\n".join(map(_text, last.remark.split("\n")))
    return (
        f'<section class="step"><div class="task">'
        f"<h2>{_text(step.title)} · step {last.step + 1} of {len(film.steps)}</h2>{task}"
        f'<p class="keys">{keys}</p><p class="remark">{remark}</p></div>'
        f'<div class="terminal"><pre class="screen">{screen}</pre></div></section>'
    )


def write(film: Film) -> str:
    styles = Styles("color:{foreground};background:{background}")
    plain = run_of("", PLAIN, film.theme)

    # Each distinct row is written once, and a screen is a list of row numbers.
    screens = [screen_of(frame, film.theme) for frame in film.frames]
    numbers = {runs: at for at, runs in enumerate(dict.fromkeys(runs for screen in screens for runs in screen))}
    rows = [_row(runs, styles) for runs in numbers]
    shown = [(frame, [numbers[runs] for runs in screen]) for frame, screen in zip(film.frames, screens, strict=True)]

    # Each step is shown with its last screen.
    ends = {frame.step: (frame, "\n".join(rows[at] for at in screen)) for frame, screen in shown}
    frames = [[frame.time, frame.step, len(frame.keys), 1 if frame.remark else 0, screen] for frame, screen in shown]

    parts = {
        "TITLE": escape(film.title),
        "LOOK": f"--columns:{film.size[0]};--paper:{plain.background};--fonts:{FONTS};"
        f"color-scheme:{'dark' if film.theme.dark else 'light'}",
        "STYLES": styles.sheet(),
        "STEPS": "\n".join(_step(film, *end) for end in ends.values()),
        "ROWS": "\n".join(rows),
        "FILM": json.dumps({"seconds": round(film.seconds, 3), "frames": frames}, separators=(",", ":")),
    }
    template = read_text(shipped("teaching", "recording", "page.html"))
    return re.sub("@([A-Z]+)@", lambda found: parts[found[1]], template)
