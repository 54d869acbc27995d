"""A film as asciicast v2."""

from __future__ import annotations

import json

from ...core.display.rows import Row
from ...terminal.painter import encode_frame
from ...terminal.sequences import ERASE_SCREEN, HIDE_CURSOR, HOME, RESET_ATTRIBUTES, SHOW_CURSOR, to_cell
from ..tasks import one_line
from .film import Film, printable


def write(film: Film) -> str:
    columns, lines = film.size
    header = {"version": 2, "width": columns, "height": lines, "title": film.title, "env": {"TERM": "xterm-256color"}}
    events: list[object] = [header]

    before: list[Row] = []
    step = None
    for frame in film.frames:
        # Each step gets a marker, to which a player can jump.
        if frame.step != step:
            begun = film.steps[frame.step]
            label = "".join(text for text, _ in one_line(begun.task, begun.has_inline_code))
            events.append([frame.time, "m", printable(label)])

        cursor = to_cell(*frame.cursor) + SHOW_CURSOR if frame.cursor else ""
        start = HIDE_CURSOR + HOME + ("" if before else ERASE_SCREEN)
        events.append([frame.time, "o", start + encode_frame(frame.rows, before, columns) + cursor])
        before = frame.rows
        step = frame.step

    # The last event leaves the viewer's terminal ready for a prompt.
    events.append(
        [round(film.seconds, 3), "o", to_cell(columns - 1, lines - 1) + RESET_ATTRIBUTES + "\r\n" + SHOW_CURSOR]
    )
    return "".join(json.dumps(event) + "\n" for event in events)
