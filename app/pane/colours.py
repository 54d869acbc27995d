"""Answers to a program's queries about colours. Colours that it sets are not drawn, so they change no answer."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator

from ..core.display.attributes import Attr, Colour
from ..core.display.colours import is_dark, to_rgb, to_x11
from ..core.display.theme import shipped_palette

PALETTE, FOREGROUND, BACKGROUND, CURSOR = 4, 10, 11, 12
_MAX_QUERIES = 256


def _subjects(number: int, text: str) -> list[tuple[int, int | None]]:
    """Return the colours that a query asks for, each as an OSC number and, for the palette, an index."""
    parts = text.split(";", 2 * _MAX_QUERIES)
    if number != PALETTE:
        # Each further part stands for the next number: `10;?;?` asks for colours 10 and 11.
        return [(each, None) for each, part in zip(range(number, CURSOR + 1), parts, strict=False) if part == "?"]

    # A palette query is a list of pairs, such as `1;?;2;?`.
    asked = (index for index, part in zip(parts[::2], parts[1::2], strict=False) if part == "?")
    return [(PALETTE, int(index)) for index in asked if re.fullmatch("[0-9]{1,3}", index) and int(index) < 256]


def _as_drawn(colour: Colour, background: Colour | None, ask_outside: Callable[[str], str | None]) -> str | None:
    """Return what a colour looks like. Of the first sixteen, only what is outside the pane knows that for certain."""
    if isinstance(colour, tuple) or colour >= 16:
        return to_x11(to_rgb(colour))

    answer = ask_outside(f"{PALETTE};{colour}")
    if answer or background is None:
        return answer
    return to_x11(to_rgb(colour, shipped_palette(on_dark=is_dark(background))))


def answers(number: int, text: str, pane: Attr, ask_outside: Callable[[str], str | None]) -> Iterator[str]:
    """Yield the answers to a colour query (OSC 4, 10, 11 or 12).

    `pane` has the theme's colours. Where those are the outer terminal's own, only that terminal knows them.
    """
    for command, index in _subjects(number, text):
        subject = str(command)
        if index is not None:
            subject += f";{index}"

        colour = {FOREGROUND: pane.fg, BACKGROUND: pane.bg, PALETTE: index}.get(command)
        value = ask_outside(subject) if colour is None else _as_drawn(colour, pane.bg, ask_outside)
        if value:
            yield f"\x1b]{subject};{value}\a"
