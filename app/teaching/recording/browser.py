"""Turns rows into runs of text with CSS colours, for the SVG and the HTML page."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import groupby
from operator import itemgetter
from typing import NamedTuple

from ...core.display.attributes import BOLD, INVISIBLE, ITALIC, REVERSE, STRIKE, UNDERLINE, Attr
from ...core.display.cells import clusters, width
from ...core.display.colours import solid, to_hex
from ...core.display.rows import Row, drop_cells, overlay, row_text
from ...core.display.theme import Theme
from .film import Frame, printable

FONTS = '"DejaVu Sans Mono",Menlo,Consolas,"Liberation Mono",monospace'
_FONT_RULES = {BOLD: "font-weight:bold", ITALIC: "font-style:italic"}
_LINES = {UNDERLINE: "underline", STRIKE: "line-through"}


class Run(NamedTuple):
    """Text as a browser draws it: the colours are #rrggbb, and reverse video is worked out."""

    text: str
    foreground: str
    background: str
    styles: int


def run_of(text: str, attr: Attr, theme: Theme) -> Run:
    """Return a span in a browser's colours. What a theme leaves to the terminal becomes black or white."""
    attr = solid(theme.as_shown(attr).over(Attr(bg=0 if theme.dark else (255, 255, 255))), theme.palette)
    foreground, background = attr.fg, attr.bg
    if attr.styles & REVERSE:
        foreground, background = background, foreground
    text = " " * width(text) if attr.styles & INVISIBLE else printable(text)
    return Run(text, to_hex(foreground), to_hex(background), attr.styles & ~(REVERSE | INVISIBLE))


def _runs(row: Row, theme: Theme) -> tuple[Run, ...]:
    spans = (span for span in row if span[0])
    return tuple(run_of(row_text(list(alike)), attr, theme) for attr, alike in groupby(spans, key=itemgetter(1)))


def screen_of(frame: Frame, theme: Theme) -> list[tuple[Run, ...]]:
    """Return a frame's rows, with the cursor drawn in."""
    rows = list(frame.rows)
    if frame.cursor and (rest := drop_cells(rows[frame.cursor[1]], frame.cursor[0])):
        x, y = frame.cursor
        text, attr = rest[0]
        rows[y] = overlay(rows[y], x, [(clusters(text)[0], attr._replace(styles=attr.styles ^ REVERSE))])
    return [_runs(row, theme) for row in rows]


def pieces(text: str, repeats: str = "") -> Iterator[str]:
    """Yield stretches of ASCII, and each other character alone, since its font may give it any width.

    The characters of `repeats` stay together too.
    """
    for kind, group in groupby(clusters(text), key=lambda cluster: cluster.isascii() or cluster):
        if kind is True or kind in set(repeats):
            yield "".join(group)
        else:
            yield from group


class Styles:
    """A CSS class for each look."""

    def __init__(self, colours: str) -> None:
        """Start with no classes. `colours` is CSS in which {foreground} and {background} stand for a run's."""
        self._colours = colours
        self._names: dict[str, str] = {}

    def name(self, run: Run) -> str:
        rules = [self._colours.format(foreground=run.foreground, background=run.background)]
        rules += [rule for style, rule in _FONT_RULES.items() if run.styles & style]
        if lines := [line for style, line in _LINES.items() if run.styles & style]:
            rules.append(f"text-decoration:{' '.join(lines)}")
        return self._names.setdefault(";".join(rules), f"s{len(self._names)}")

    def sheet(self) -> str:
        return "".join(f".{name}{{{rules}}}" for rules, name in self._names.items())
