"""Builds the title, the status line and the footer. Textual is not imported, so the first frame can use them too."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from .display.attributes import PLAIN, Attr
from .display.cells import shorten, width
from .display.rows import Row, fit_row, row_width
from .engine import Status, Tool
from .input.keymap import LEAVE, Binding, key_label

FRAME_ROWS = 3
_LEAST_TITLE = 18
"""The cells that tools leave for the system's name and its subject."""
_SUITE_RANKS = {"f1": 5, "f3": 7, "f2": 9, "f4": 21}
"""Where the suite's usual keys rank among a system's own, which count 0, 2, 4 and so on. A lower rank stays longer.

Any other key at the right, such as one that the user chose, ranks 1.
"""

Roles = Mapping[str, Attr]


def frame_rows(lines: int) -> int:
    """Return how many of a terminal's lines the frame takes. A tiny one has none to spare."""
    return FRAME_ROWS if lines >= 2 * FRAME_ROWS else 0


def _tail(text: str, cells: int) -> str:
    """Return the end of a text, which for a path or a search is the part that matters."""
    if width(text) <= cells:
        return text
    if cells <= 0:
        return ""

    text = text[-cells:]
    while text and width(text) >= cells:
        text = text[1:]
    return "…" + text


def _bar(left: Row, right: Row, base: Attr, columns: int) -> Row:
    """Return a bar of two parts. The right one is kept when space runs out."""
    row = fit_row(left, max(columns - row_width(right), 0)) + right
    return [(text, attr.over(base)) for text, attr in row]


def _tool_key(tool: Tool) -> str:
    return f" {key_label(tool.key)}" if tool.key else ""


def _tool_cells(tool: Tool) -> int:
    return width(_tool_key(tool) + tool.label) + 2


def _fitting_tools(tools: Sequence[Tool], columns: int) -> Sequence[Tool]:
    """Return the tools as they are shown. As the title narrows, their keys go first, and then those that are off."""
    without_keys = [tool._replace(key="") for tool in tools]
    only_on = [tool for tool in tools if tool.is_on]
    if only_on:
        only_on[0] = only_on[0]._replace(key=tools[0].key)
    for shown in (tools, without_keys, only_on):
        if sum(map(_tool_cells, shown)) <= columns - _LEAST_TITLE:
            return shown
    return ()


def tool_at(x: int, tools: Sequence[Tool], columns: int) -> Tool | None:
    """Return the tool at a cell of the title."""
    start = columns
    for tool in reversed(_fitting_tools(tools, columns)):
        start -= _tool_cells(tool)
        if x >= start:
            return tool
    return None


def title_row(system: str, subject: str, roles: Roles, columns: int, tools: Sequence[Tool] = ()) -> Row:
    """Return the title. Tools take the place of the suite's name."""
    right: Row = []
    for tool in _fitting_tools(tools, columns):
        right += [(_tool_key(tool), roles["key"]), (f" {tool.label} ", roles["name"] if tool.is_on else PLAIN)]
    if not right and system != "menuapp" and columns >= 40:
        right = [(" menuapp ", roles["muted"])]

    subject = _tail(subject, columns - len(system) - row_width(right) - 4)
    left = [(f" {system} ", roles["name"]), (f" {subject}", PLAIN)]
    return _bar(left, right, roles["title"], columns)


def status_row(status: Status, roles: Roles, columns: int) -> Row:
    mode, text, notice, counts = status
    right: Row = []
    if counts:
        right.append((f" {' · '.join(counts)} ", roles["count"]))

    left: Row = []
    if mode:
        left.append((f" {mode} ", roles["mode"]))
    if text and (mode or not notice):  # a notice replaces a remark, but not text that is being typed
        left.append((" " + _tail(text, columns - row_width(left + right) - 2) + " ", PLAIN))
    notice = shorten(notice, columns - row_width(left + right) - 1)
    return _bar([*left, (f" {notice}", roles["notice"])], right, roles["status"], columns)


def _key_text(binding: Binding) -> str:
    return key_label(binding.keys[0]) + " " if binding.keys else ""


def _cells(binding: Binding) -> int:
    return width(_key_text(binding) + binding.label) + 2


def _by_importance(left: list[Binding], right: list[Binding]) -> list[Binding]:
    """Return the footer's keys by importance. As the footer narrows, keys are dropped from the end of this list."""
    ranks = {binding: 2 * index for index, binding in enumerate(left)}
    for binding in right:
        if binding.action == "commands" or not binding.keys:
            ranks[binding] = -1
        else:
            ranks[binding] = _SUITE_RANKS.get(binding.keys[0], 1)

    if leaving := next((binding for binding in left + right if binding.group == LEAVE), None):
        ranks[leaving] = -2
    return sorted(ranks, key=ranks.__getitem__)


def place_keys(own: Sequence[Binding], suite: Sequence[Binding], columns: int) -> list[tuple[range, Binding]]:
    """Return the system's labelled keys from the left and the suite's at the right, as many as fit.

    The way to leave and the command palette stay longest. Those two are shown even without a key, for a click.
    """
    left = [binding for binding in own if binding.label and binding.keys]
    right = [binding for binding in suite if binding.label and (binding.keys or binding.action in ("commands", "quit"))]
    if any(binding.group == LEAVE and binding.keys for binding in left + right):
        right = [binding for binding in right if binding.action != "quit" or binding.keys]

    kept = _by_importance(left, right)
    while sum(map(_cells, kept)) > columns:
        kept.pop()
    left = [binding for binding in left if binding in kept]
    right = [binding for binding in right if binding in kept]

    placed = []
    for x, side in ((0, left), (columns - sum(map(_cells, right)), right)):
        for binding in side:
            placed.append((range(x, x + _cells(binding)), binding))
            x += _cells(binding)
    return placed


def footer_row(own: Sequence[Binding], suite: Sequence[Binding], roles: Roles, columns: int) -> Row:
    row: Row = []
    for cells, binding in place_keys(own, suite, columns):
        gap = " " * (cells.start - row_width(row) + 1)
        row += [(gap + _key_text(binding), roles["key"]), (f"{binding.label} ", PLAIN)]
    return _bar(row, [], roles["footer"], columns)
