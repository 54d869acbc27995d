"""Lays out the part of a menu or a listing that is in view, with its prompt and its scroll bar."""

from __future__ import annotations

from typing import NamedTuple

from ...core.display.attributes import PLAIN
from ...core.display.rows import Row, fit_row
from ...core.display.scrollbar import Slider
from .display import prompts
from .display.grid import Grid
from .selection import mark
from .selection.menu import SelectionMenu
from .state import State


class Frame(NamedTuple):
    """What is drawn, and where the list stands in it."""

    rows: list[Row]
    cursor: tuple[int, int] | None = None
    list_at: int = 0
    """The row of the list's first visible line."""
    view: range = range(0)
    """The list's lines that are visible."""


def paged_frame(state: State) -> Frame:
    """Return the frame of a listing that is being paged."""
    assert state.listing
    assert state.paging
    assert state.settings.list_prompt is not None

    grid = state.listing
    rows = state.paged_rows()
    view = range(state.paging - len(rows), state.paging)

    last = grid.line_with_matches(state.paging - 1, -1)
    drawn = 0
    if last is not None:
        drawn = grid.starting_at(last)[-1] + 1

    where = "Top"
    if view.start:
        where = f"{100 * (view.start + 1) // grid.lines}%"
    position = prompts.Position(line=state.paging, lines=grid.lines, match=drawn, matches=grid.count, where=where)
    return Frame([*rows, prompts.expand(state.settings.list_prompt, position)], view=view)


def menu_rows(state: State, menu: SelectionMenu, space: int) -> tuple[range, list[Row]]:
    """Scroll the menu to its mark, and return the lines in view and their rows."""
    settings = state.settings
    level = menu.level

    # After a resize, the list is laid out again.
    if level.grid.width != state.list_width:
        grid = state.grid(level.grid.groups)
        level = level._replace(grid=grid, mark=mark.on(grid, level.mark.number) if grid.count else level.mark)

    grid = level.grid
    if not grid.count or space < 1:
        menu.level = level
        reason = f": {state.problem}" if state.problem else ""
        return range(0), [[("no matches", PLAIN), (reason, PLAIN)]]

    # MENUPROMPT takes the last row when the list does not fit.
    prompted = settings.menu_prompt is not None and grid.lines >= space > 1
    line = grid.place(level.mark.number)[0]
    room = space - 1 if prompted else space
    top = mark.scrolled(grid, level.top, line, room, settings.scroll_step(state.height))
    menu.level = level._replace(top=top)

    view = range(top, min(top + room, grid.lines))
    rows = list_rows(state, grid, view, level.mark.number)
    if prompted:
        rows.append(prompts.expand(settings.menu_prompt or "", prompts.in_menu(grid, level.mark.number, top)))
    return view, rows


def list_rows(state: State, grid: Grid, view: range, marked: int | None = None) -> list[Row]:
    """Return the lines in view, with a scroll bar if there are others."""
    rows = state.painter.rows(grid, view, marked)
    if bar := scroll_bar(state, grid, view):
        spans = bar.spans(state.colours.theme.get("bar", PLAIN))
        rows = [[*fit_row(row, grid.width), span] for row, span in zip(rows, spans, strict=True)]
    return rows


def scroll_bar(state: State, grid: Grid, view: range) -> Slider | None:
    if not state.is_framed or len(view) in (0, grid.lines) or state.paging:
        return None
    return Slider(len(view), grid.lines, view)
