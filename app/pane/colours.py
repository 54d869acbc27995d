"""Answers to a program's questions about colours. What it sets is not drawn, so that changes no answer."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator

from ..core.display.attributes import Attr
from ..core.display.colours import Rgb, to_rgb

PALETTE, FOREGROUND, BACKGROUND, CURSOR = 4, 10, 11, 12
_MOST_QUESTIONS = 256


def _written(rgb: Rgb) -> str:
    return "rgb:" + "/".join(f"{part:02x}" * 2 for part in rgb)


def _subjects(number: int, text: str) -> list[tuple[int, int | None]]:
    """Return what a colour query asks for: each a command's number, and for the palette an index."""
    parts = text.split(";", 2 * _MOST_QUESTIONS)
    if number != PALETTE:
        return [(each, None) for each, part in zip(range(number, CURSOR + 1), parts, strict=False) if part == "?"]
    asked = (index for index, part in zip(parts[::2], parts[1::2], strict=False) if part == "?")
    return [(PALETTE, int(index)) for index in asked if re.fullmatch("[0-9]{1,3}", index) and int(index) < 256]


def answers(number: int, text: str, pane: Attr, ask_outside: Callable[[str], str | None]) -> Iterator[str]:
    """Yield the answers to a colour query (OSC 4, 10, 11 or 12).

    `pane` has the theme's colours. Where those are the outer terminal's own, only that terminal knows them.
    """
    for command, index in _subjects(number, text):
        subject = str(command) if index is None else f"{command};{index}"
        colour = {FOREGROUND: pane.fg, BACKGROUND: pane.bg, PALETTE: index}.get(command)
        if colour is not None and (pane.bg is not None or isinstance(colour, tuple) or colour >= 16):
            value: str | None = _written(to_rgb(colour, dark=sum(to_rgb(pane.bg or 0)) < 384))
        else:
            value = ask_outside(subject if colour is None else f"{PALETTE};{colour}")
        if value:
            yield f"\x1b]{subject};{value}\a"
