"""A film as one looping SVG. Each row of the screen is a strip of its contents, which a style sheet moves along."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from html import escape

from ...core.display.attributes import PLAIN
from ...core.display.cells import width
from .browser import FONTS, Run, Styles, pieces, run_of, screen_of
from .film import Film

CELL_WIDTH, CELL_HEIGHT, BASELINE, MARGIN = 9, 19, 14, 10

# Fonts leave gaps between these, so they are drawn: each a path from its cell's corner, and a stroke's width.
_UP, _DOWN, _LEFT, _RIGHT = "m4.5 0v10", "m4.5 9v10", "m0 9.5h5", "m4 9.5h5"
_VERTICAL, _HORIZONTAL = "m4.5 0v19", "m0 9.5h9"
_SHAPES = {
    1: {
        "─": [_HORIZONTAL],
        "│": [_VERTICAL],
        "┼": [_HORIZONTAL, _VERTICAL],
        "┌": [_DOWN, _RIGHT],
        "┐": [_DOWN, _LEFT],
        "└": [_UP, _RIGHT],
        "┘": [_UP, _LEFT],
        "├": [_VERTICAL, _RIGHT],
        "┤": [_VERTICAL, _LEFT],
        "┬": [_HORIZONTAL, _DOWN],
        "┴": [_HORIZONTAL, _UP],
        "╭": ["m9 9.5q-4.5 0-4.5 4.5v5"],
        "╮": ["m0 9.5q4.5 0 4.5 4.5v5"],
        "╰": ["m9 9.5q-4.5 0-4.5-4.5v-5"],
        "╯": ["m0 9.5q4.5 0 4.5-4.5v-5"],
    },
    3: {"┃": [_VERTICAL], "━": [_HORIZONTAL]},
    4: {"▌": ["m2 0v19"]},
    9: {"█": [_VERTICAL]},
}
_DRAWN = {glyph: (stroke, paths) for stroke, shapes in _SHAPES.items() for glyph, paths in shapes.items()}


def _piece(text: str, left: int, run: Run, styles: Styles) -> str:
    if text[0] in _DRAWN and text == text[0] * len(text):
        stroke, paths = _DRAWN[text[0]]
        path = "".join(f"M{left} 0{each}" for each in paths).replace("h9", f"h{CELL_WIDTH * len(text)}")
        return f'<path d="{path}" stroke="{run.foreground}" stroke-width="{stroke}"/>'
    if not (words := text.strip(" ")):
        return ""
    left = left + CELL_WIDTH * text.index(words)
    length = CELL_WIDTH * width(words)
    return f'<text x="{left}" y="{BASELINE}" textLength="{length}" class="{styles.name(run)}">{escape(words)}</text>'


def _row(runs: Sequence[Run], plain: Run, styles: Styles) -> str:
    backgrounds = []
    glyphs = []
    left = 0
    for run in runs:
        if run.background != plain.background:
            size = f'width="{CELL_WIDTH * width(run.text)}" height="{CELL_HEIGHT}"'
            backgrounds.append(f'<rect x="{left}" {size} fill="{run.background}"/>')
        for text in pieces(run.text, repeats="─━"):
            glyphs.append(_piece(text, left, run, styles))
            left += CELL_WIDTH * width(text)
    return "".join(backgrounds + glyphs)


def _keyframes(film: Film, offsets: Sequence[int]) -> Iterator[str]:
    for at, (frame, offset) in enumerate(zip(film.frames, offsets, strict=True)):
        if at == 0 or offset != offsets[at - 1]:
            yield f"{round(100 * frame.time / film.seconds, 3):g}%{{transform:translate({-offset}px)}}"
    yield f"to{{transform:translate({-offsets[-1]}px)}}"


def write(film: Film) -> str:
    """Return the film as SVG. Where that is not animated, it shows the first frame."""
    styles = Styles("fill:{foreground}")
    plain = run_of("", PLAIN, film.theme)
    wide, high = film.size[0] * CELL_WIDTH, film.size[1] * CELL_HEIGHT

    # A row's distinct contents stand side by side, one screen's width apart.
    rules = []
    strips = []
    for y, contents in enumerate(zip(*(screen_of(frame, film.theme) for frame in film.frames), strict=True)):
        offsets = {runs: at * wide for at, runs in enumerate(dict.fromkeys(contents))}
        cells = "".join(f'<g transform="translate({x})">{_row(runs, plain, styles)}</g>' for runs, x in offsets.items())
        strips.append(f'<g transform="translate(0 {y * CELL_HEIGHT})"><g id="r{y}">{cells}</g></g>')
        if len(offsets) > 1:
            rules.append(f"#r{y}{{animation:r{y} {round(film.seconds, 3):g}s step-end infinite}}")
            rules.append(f"@keyframes r{y}{{{''.join(_keyframes(film, [offsets[runs] for runs in contents]))}}}")

    whole = f'width="{wide + 2 * MARGIN}" height="{high + 2 * MARGIN}"'
    return "\n".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" {whole} viewBox="0 0 {wide + 2 * MARGIN} {high + 2 * MARGIN}"'
            ' role="img" xml:space="preserve">',
            f"<title>{escape(film.title)}</title>",
            f"<style>text{{font:15px {FONTS};white-space:pre;font-variant-ligatures:none}}",
            "path{fill:none}svg svg rect{shape-rendering:crispEdges}",
            styles.sheet(),
            *rules,
            "@media (prefers-reduced-motion:reduce){g{animation:none!important}}",
            "</style>",
            f'<rect {whole} rx="8" fill="{plain.background}"/>',
            f'<svg x="{MARGIN}" y="{MARGIN}" width="{wide}" height="{high}">',
            *strips,
            "</svg></svg>\n",
        ]
    )
