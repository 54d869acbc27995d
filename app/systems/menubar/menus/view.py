"""The bar and its open menus: their rows, and what lies under the mouse."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import NamedTuple

from ....core.display import scrollbar
from ....core.display.attributes import PLAIN, Attr
from ....core.display.box import ROUND, SHARP
from ....core.display.cells import crop, pad, visible, width
from ....core.display.rows import Row, fit_row, overlay, row_width
from ....core.display.scrollbar import ScrollBar, Slider
from ....core.empty import EmptyState
from ....core.input.keymap import KeyMap
from ....core.version import __version__
from ..language.model import BarMenu, EntryKey, Item
from .navigator import ARROW_ORDER, Navigator

ARROW_GLYPHS = dict(zip("ludr", "◀▲▼▶", strict=True))
MARK = "!"
_ARROW_CELLS = 3
_LEAST_TITLE_CELLS = 16


class Popup(NamedTuple):
    """An open menu, and where it stands."""

    menu: BarMenu
    x: int
    y: int
    width: int
    keys: list[EntryKey]
    view: range
    """The entries in view, between the borders."""


def shortened(text: str, cells: int) -> str:
    if width(text) <= cells:
        return text
    if cells <= 0:
        return ""
    return crop(text, cells - 1) + "…"


def _texts(entry: BarMenu | Item | None) -> tuple[str, str]:
    """Return the texts on an entry's left and right."""
    if entry is None:
        return "", ""
    if isinstance(entry, Item):
        return visible(entry.left), visible(entry.right or "")
    return visible(entry.name), "▸"


def _entry_width(entry: BarMenu | Item | None) -> int:
    left, right = _texts(entry)
    return width(left) + width(right) + (2 if left and right else 0)


class MenuView:
    """The layout of the bar and the open menus in one frame. The bar is row 0."""

    def __init__(
        self, navigator: Navigator, palette: Mapping[str, Attr], size: tuple[int, int], keymap: KeyMap, framed: bool
    ) -> None:
        self._framed = framed
        self._no_menus = EmptyState.offering("No menus.", keymap, "console", "add one")
        self._no_items = EmptyState.offering("No items.", keymap, "console", "add one")
        self._navigator = navigator
        self._palette = palette
        self._columns, self._lines = size

        menus = navigator.open_menus()
        self.stops = self._place_stops()
        self.popups: list[Popup] = []
        for level, menu in enumerate(menus, 1):
            self.popups.append(self._place_popup(menu, level))

    def _place_stops(self) -> dict[EntryKey, range]:
        """Return the cells of each name and arrow. Names that do not fit scroll to keep the highlighted one in view."""
        navigator = self._navigator
        room = max(self._columns - _ARROW_CELLS * len(ARROW_ORDER), self._columns // 2)
        keys = list(navigator.bar.top.entries)
        cells = [min(width(visible(name)) + 2, room) for _, name in keys]

        last = 0
        if navigator.path and navigator.path[0] in keys:
            last = keys.index(navigator.path[0])
        first = last
        while first > 0 and sum(cells[first - 1 : last + 1]) <= room:
            first -= 1

        stops = {}
        x = 0
        for key, span in zip(keys[first:], cells[first:], strict=True):
            if x + span > room:
                break
            stops[key] = range(x, x + span)
            x += span
        for place, way in enumerate(ARROW_ORDER):
            stops[EntryKey("arrow", way)] = range(room + place * _ARROW_CELLS, room + (place + 1) * _ARROW_CELLS)
        return stops

    def _place_popup(self, menu: BarMenu, level: int) -> Popup:
        """Return where a menu stands: under its name on the bar, or beside the menu that it opens from."""
        navigator = self._navigator
        keys = list(menu.entries)
        longest = max(map(_entry_width, menu.entries.values()), default=0)
        if self._framed and not keys:
            longest = row_width(self._no_items.rows(self._columns, PLAIN)[0])
        cells = min(max(longest, 7) + 4, self._columns)
        rows = max(min(len(keys), self._lines - 3), 1)

        # Scroll no further than is needed to show the highlighted entry.
        key = navigator.path[level]
        top = navigator.tops.get(level, 0)
        at = keys.index(key) if key else top
        navigator.tops[level] = top = max(min(top, at, len(keys) - rows), at - rows + 1, 0)

        opened_from = navigator.path[level - 1] or EntryKey("", "")
        if level == 1:
            x = self.stops.get(opened_from, range(1)).start
            y = 1
        else:
            parent = self.popups[-1]
            x = self._column_beside(parent, cells)
            y = parent.y + parent.keys.index(opened_from) - parent.view.start

        return Popup(
            menu,
            x=min(x, self._columns - cells),
            y=max(min(y, self._lines - rows - 2), 1),
            width=cells,
            keys=keys,
            view=range(top, min(top + rows, len(keys))),
        )

    def _column_beside(self, parent: Popup, cells: int) -> int:
        """Return where a submenu starts: right of its parent, or else left of it, or else at the screen's edge."""
        if parent.x + parent.width + cells <= self._columns:
            return parent.x + parent.width
        if parent.x >= cells:
            return parent.x - cells
        return self._columns - cells

    def _no_menus_row(self) -> Row:
        """Return what stands in place of the menus' names if there are none, and the title leaves it room."""
        if not self._framed or self._navigator.bar.top.entries:
            return []
        attr = self._palette["title"]
        title_cells = max(width(visible(self._navigator.bar.title or "")) + 2, _LEAST_TITLE_CELLS)
        rows = self._no_menus.rows(self.stops[EntryKey("arrow", ARROW_ORDER[0])].start - title_cells - 1, attr)
        if len(rows) != 1:
            return []
        return [(" ", attr), *rows[0]]

    def hint_at(self, x: int, y: int) -> str | None:
        """Return the key that an empty bar or an empty menu names at a cell."""
        if y == 0 and self._no_menus_row():
            return self._no_menus.hint_at(x - 1, y, self._columns)

        found = self.popup_at(x, y)
        if not (self._framed and found):
            return None
        _, popup = found
        if popup.keys or y != popup.y + 1:
            return None
        return self._no_items.hint_at(x - popup.x - 2, 0, popup.width - 4)

    def bar_row(self, name: str) -> Row:
        palette = self._palette
        navigator = self._navigator
        bar = self._navigator.bar
        row = self._no_menus_row()
        for key, cells in self.stops.items():
            if navigator.path[:1] == [key]:
                attr = palette["bar_cursor"]
            elif key.kind == "arrow":
                attr = palette["arrow"]
            else:
                attr = palette["bar"]

            if key.kind == "menu":
                row.append((pad(" " + shortened(visible(key.name), len(cells) - 2), len(cells)), attr))
                continue

            # The title fills the space between the last name and the first arrow.
            if key.name == ARROW_ORDER[0]:
                row += self._title(name, cells.start - row_width(row))
            row.append((f" {ARROW_GLYPHS[key.name]}", attr))
            if bar.arrows.get(key.name, Item("")).unconfirmed:
                row.append((MARK, palette["mark"].over(attr)))
            else:
                row.append((" ", attr))
        return fit_row(row, self._columns, palette["bar"])

    def _title(self, name: str, cells: int) -> Row:
        bar = self._navigator.bar
        values = {"n": name, "v": __version__, "%": "%"}
        title = visible(re.sub(r"%([nv%])", lambda found: values[found[1]], bar.title or "%n-%v"))
        if len(self.stops) - len(ARROW_ORDER) < len(bar.top.entries):  # some names did not fit
            title = "… " + title
        title = shortened(title, cells - 2)
        return [(pad(" " * ((cells - width(title)) // 2) + title, cells), self._palette["title"])]

    def with_popups(self, rows: list[Row]) -> list[Row]:
        for level, popup in enumerate(self.popups, 1):
            for y, row in enumerate(self._popup_rows(popup, level), popup.y):
                if y < len(rows):
                    rows[y] = overlay(rows[y], popup.x, row)
        return rows

    def scroll_bar(self, popup: Popup) -> ScrollBar | Slider | None:
        spare = len(popup.keys) - len(popup.view)
        if not spare:
            return None
        if self._framed:
            return Slider(len(popup.view), len(popup.keys), popup.view)
        bar = ScrollBar.at(len(popup.view), popup.view.start, spare + 1, popup.view)
        return bar._replace(more_after=popup.view.stop < len(popup.keys))

    def _popup_rows(self, popup: Popup, level: int) -> list[Row]:
        palette = self._palette
        inner = popup.width - 2
        border = palette["border"]
        box = ROUND if self._framed else SHARP

        # The scroll bar is drawn in the right edge.
        bar = self.scroll_bar(popup)
        if isinstance(bar, Slider):
            edges = bar.draw()
        elif bar:
            edges = bar.draw(scrollbar.VERTICAL._replace(start=box.vertical, end=box.vertical))
        else:
            edges = box.vertical * len(popup.view)

        rows: list[Row] = [[(box.top(inner), border)]]
        for at, edge in zip(popup.view, edges, strict=True):
            entry = popup.menu.entries[popup.keys[at]]
            if entry is None:
                rows.append([(f"├{'─' * inner}{edge if bar else '┤'}", border)])
            else:
                current = self._navigator.path[level] == popup.keys[at]
                rows.append([(box.vertical, border), *self._entry(entry, inner, current), (edge, border)])

        if not popup.keys:
            text = [("(empty)", palette["label"])]
            if self._framed:
                text = self._no_items.rows(inner - 2, palette["right"])[0]
            padded = fit_row([(" ", palette["menu"]), *text], inner, palette["menu"])
            rows.append([(box.vertical, border), *padded, (box.vertical, border)])
        return [*rows, [(box.bottom(inner), border)]]

    def _entry(self, entry: BarMenu | Item, cells: int, current: bool) -> Row:
        palette = self._palette
        if current:
            attr = mark_attr = right_attr = palette["cursor"]
        else:
            is_label = isinstance(entry, Item) and entry.action is None
            attr = palette["label"] if is_label else palette["menu"]
            mark_attr = palette["mark"].over(attr)
            right_attr = palette["right"]

        # If both texts do not fit, the right one gets half of the room at most.
        left, right = _texts(entry)
        room = cells - 2
        right_room = room
        if left and width(left + right) > room:
            right_room = room // 2
        right = shortened(right, right_room)
        room -= width(right)

        mark = MARK if isinstance(entry, Item) and entry.unconfirmed else " "
        row: Row = [(mark, mark_attr), (pad(shortened(left, room), room), attr), (right, right_attr)]
        return fit_row(row, cells, attr)

    def popup_at(self, x: int, y: int) -> tuple[int, Popup] | None:
        """Return the topmost menu under a cell, and its level."""
        for level, popup in reversed(list(enumerate(self.popups, 1))):
            if 0 <= x - popup.x < popup.width and 0 <= y - popup.y < max(len(popup.view), 1) + 2:
                return level, popup
        return None
