"""Ties places in a menu file to the menus and items of its preview.

Places are compared by line and column, since `.if` lines shift the parser's offsets and keep its line numbers.
"""

from __future__ import annotations

import re

from ....core.engine import Engine
from ..engine import Menus
from ..language.model import MenuDefinition
from ..language.source import Place, SourceFile

_SPACES = re.compile(r"[ \t]*")


def _position(place: Place) -> tuple[int, int]:
    return place.line, place.column


def _start(menu: MenuDefinition) -> tuple[int, int]:
    """Return the position of the keyword before a menu's name."""
    file, name_offset = menu.place
    return _position(Place(file, file.text.rfind("menu", 0, name_offset)))


def reveal(preview: Engine, file: SourceFile, cursor: int) -> None:
    """Show the menu that the cursor is in, on the last item that starts before it."""
    if not isinstance(preview, Menus):
        return

    # In the indentation, the cursor counts as on the line's first word.
    text = file.text
    line_start = text.rfind("\n", 0, cursor) + 1
    indentation = _SPACES.match(text, line_start)
    column = max(cursor, indentation.end() if indentation else 0) - line_start + 1
    position = (text.count("\n", 0, cursor) + 1, column)

    parsed = preview.program.file
    own_menus = (menu for menu in reversed(list(parsed.menus.values())) if menu.place.file.name == file.name)
    if menu := next((menu for menu in own_menus if _start(menu) <= position), None):
        own_items = (item for item in menu.items if item.place.file is menu.place.file)
        started = sum(_position(item.place) <= position for item in own_items)
        line = started - 1 if started else None
        preview.show_menu(parsed.numbers[menu.name], line=line)


def current_span(preview: Engine, file: SourceFile) -> range | None:
    """Return the current item's statement. The exit line has none, so it gets its menu's name."""
    if not isinstance(preview, Menus) or not preview.runtime.visits:
        return None
    visit = preview.runtime.visits[-1]
    menu = preview.program.file.by_number.get(visit.number)
    if menu is None:
        return None

    if visit.menu.cursor < len(menu.items):
        item = menu.items[visit.menu.cursor]
        start, end = item.place, item.place._replace(offset=item.end)
    else:
        start, end = menu.place, menu.place._replace(offset=menu.place.offset + len(menu.name))
    if start.file.name != file.name or end.line > len(file.line_starts):
        return None
    return range(_offset(file, start), _offset(file, end))


def _offset(file: SourceFile, place: Place) -> int:
    return min(file.line_starts[place.line - 1] + place.column - 1, len(file.text))
