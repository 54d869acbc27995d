"""A menu's window: where it goes, and what is drawn in it."""

from __future__ import annotations

from collections.abc import Iterator

from ....core.display.cells import crop, visible
from ....core.display.scrollbar import Slider
from ..language.model import MC, OPT
from .controls import Bar, Hint, hints_in
from .descriptor import LETTERS, Descriptor
from .window import A_REVERSE, Cell, Window

SCROLL_HINT = " <: page up, >: page down"
_SCROLL_KEYS = {"<: page up": "<", ">: page down": ">"}


def _bytes(text: str) -> int:
    return len(text.encode(errors="surrogateescape"))


def place(menu: Descriptor, height: int, width: int, message_row: int, *, is_framed: bool) -> Window:
    """Return the window for a screen of this size, which it may be too wide for. Sets the menu's `h`."""
    y = menu.y
    if y < 0:
        y = max(-y, message_row)

    # A menu that does not fit moves up, unless it may scroll and is tall enough for that.
    other_rows = menu.first_row + menu.border
    wanted = menu.h if menu.h > 0 else menu.lines
    would_scroll = wanted > 4 and menu.has(MC.SCROLL | MC.ALWAYS_SCROLL)
    if y + other_rows + wanted > height and not would_scroll:
        y = max(height - other_rows - wanted, 0)

    texts = [*menu.title_lines, *(entry.text or "" for entry in menu.entries)]
    if (is_framed or menu.fits_exit_text) and not menu.has(MC.NOEXITOPT):
        texts.append(menu.label(len(menu.entries)) or "")
    if min(wanted, height - y - other_rows) < menu.lines or menu.has(MC.ALWAYS_SCROLL):
        other_rows += 1
        texts.append(SCROLL_HINT)

    menu.h = max(min(wanted, height - y - other_rows), 1)
    rows = min(menu.h + other_rows, height)
    y = min(y, height - rows)
    if y == 0:
        y = (height - rows) // 2

    # The original measures texts in bytes, not in cells.
    columns = menu.w if menu.w > 0 else max(map(_bytes, texts), default=0)
    columns += 2 + 2 * menu.border
    if not menu.has(MC.NOSHORTCUT):
        columns += len("a: ")
    x = (width - columns) // 2 if menu.x < 0 else min(menu.x, width - columns)

    # One column more than the screen has is enough to tell the caller that it is too wide.
    window = Window(rows, min(columns, width + 1), y=y, x=max(x, 0))
    window.blank = Cell(role="window" if menu.border else "screen")
    return window


def draw(menu: Descriptor, window: Window, *, is_framed: bool) -> Iterator[int]:
    """Draw the menu, pausing at each line that draws itself with the window's cursor and pen ready for it.

    Every text has the same place in all displays, since a C program may draw on the window too.
    """

    def add(text: str, role: str) -> None:
        if not menu.border and role not in ("cursor", "letter"):
            role = f"bare_{role}"  # without a box, the text stands on the screen's background
        window.role = role
        room = window.width - menu.border - window.column
        window.add(crop(visible(text.partition("\n")[0][: window.width].expandtabs()), room))

    window.bits = 0
    window.erase()
    for row, text in enumerate(menu.title_lines, menu.border):
        if window.move(row, menu.border + 1):
            add(text, "title")

    shown = range(menu.top, min(menu.top + menu.h, menu.lines))
    for row, line in enumerate(shown, menu.first_row):
        if not window.move(row, menu.border):
            break
        current = line == menu.cursor
        role = _role(menu, line)
        window.clear_to_line_end()
        add(">" if current and not is_framed else " ", "title")

        window.bits = A_REVERSE if current else 0
        if not menu.has(MC.NOSHORTCUT):
            add(_letter(menu, line), "letter" if role == "item" and menu.border else role)
        add(menu.label(line) or "", role)
        if menu.label(line) is None:
            yield line

        window.bits = 0
        if current and is_framed:
            window.highlight(row, margin=menu.border)

    if menu.lines > menu.h and window.move(menu.first_row + len(shown), menu.border):
        add(SCROLL_HINT, "ignored")
    if menu.border:
        window.box(is_round=is_framed)
    if is_framed and (bar := scroll_bar(menu, window)):
        if menu.border:
            bar.draw()
        else:
            bar.draw(track="bare_ignored", thumb="bare_title")

    window.role = window.blank.role
    window.move(menu.first_row + menu.cursor - menu.top, menu.border)


def scroll_bar(menu: Descriptor, window: Window) -> Bar | None:
    length = min(menu.h, window.height - menu.border - menu.first_row)
    if menu.lines <= menu.h or length < 1:
        return None
    slider = Slider(length, menu.lines, range(menu.top, menu.top + menu.h))
    return Bar(window, menu.first_row, slider, menu.scroll_to)


def hints(menu: Descriptor, window: Window) -> list[Hint]:
    row = menu.first_row + menu.h
    if menu.lines <= menu.h or row >= window.height - menu.border:
        return []
    shown = crop(SCROLL_HINT, window.width - 2 * menu.border)
    return list(hints_in(window, row, menu.border, shown, _SCROLL_KEYS))


def _role(menu: Descriptor, line: int) -> str:
    if line == menu.cursor:
        return "cursor"
    return "ignored" if menu.ignored(line) else "item"


def _letter(menu: Descriptor, line: int) -> str:
    """Return the shortcut that stands before a line's text."""
    if line == len(menu.entries):
        return "x: "
    if menu.entries[line].flags & OPT.NOSHORT or line >= len(LETTERS):
        return "   "
    return f"{LETTERS[line]}: "


def line_at(menu: Descriptor, window: Window, x: int, y: int) -> int | str | None:
    """Return what a click hits: a line, or the action of a half of the scroll hint."""
    row = y - window.y - menu.first_row
    shown = min(menu.h, menu.lines - menu.top)
    if not (0 <= x - window.x < window.width and 0 <= row <= shown):
        return None
    if row < shown:
        return menu.top + row
    if menu.lines <= menu.h:
        return None
    return "page-up" if x - window.x - menu.border <= SCROLL_HINT.index(",") else "page-down"
