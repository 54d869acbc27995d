"""A film as asciicast v2."""

from __future__ import annotations

import json

from ...core.display.rows import Row
from ...terminal.painter import encode_frame
from .film import Film, printable


def write(film: Film) -> str:
    columns, lines = film.size
    header = {"version": 2, "width": columns, "height": lines, "title": film.title, "env": {"TERM": "xterm-256color"}}
    events: list[object] = [header]
    before: list[Row] = []
    step = None
    for frame in film.frames:
        if frame.step != step:
            events.append([frame.time, "m", printable(" ".join(film.steps[frame.step].task.split()))])
        cursor = f"\x1b[{frame.cursor[1] + 1};{frame.cursor[0] + 1}H\x1b[?25h" if frame.cursor else ""
        start = "\x1b[?25l\x1b[H" if before else "\x1b[?25l\x1b[H\x1b[2J"
        events.append([frame.time, "o", start + encode_frame(frame.rows, before, columns) + cursor])
        before, step = frame.rows, frame.step
    events.append([round(film.seconds, 3), "o", f"\x1b[{lines};{columns}H\x1b[m\r\n\x1b[?25h"])
    return "".join(json.dumps(event) + "\n" for event in events)
