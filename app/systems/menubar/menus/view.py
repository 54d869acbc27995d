"""The bar and its open menus: their rows, and what lies under the mouse."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import NamedTuple

from ....core.display import scrollbar
from ....core.display.attributes import PLAIN, Attr
from ....core.display.cells import crop, pad, visible, width
from ....core.display.rows import Row, fit_row, overlay, row_width
from ....core.display.scrollbar import ScrollBar, Slider
from ....core.empty import EmptyState
from ....core.input.keymap import KeyMap
from ....core.version import __version__
from ..language.model import Item, Key, Menu
from .navigator import ARROW_ORDER, Navigator

ARROW_GLYPHS = dict(zip("ludr", "◀▲▼▶", strict=True))
MARK = "!"
_ARROW_CELLS = 3
_LEAST_TITLE_CELLS = 16


class Popup(NamedTuple):
    """An open menu, and where it stands."""

    menu: Menu
    x: int
    y: int
    width: int
    keys: list[Key]
    view: range
    """The entries in view, between the borders."""


def shortened(text: str, cells: int) -> str:
    if width(text) <= cells:
        return text
    return crop(text, cells - 1) + "…" if cells > 0 else ""


def box_ends(cells: int, border: Attr, rounded: bool) -> tuple[Row, Row]:
    """Return the top and the bottom of a box that has so many cells inside."""
    line = "─" * cells
    if rounded:
        return [(f"╭{line}╮", border)], [(f"╰{line}╯", border)]
    return [(f"┌{line}┐", border)], [(f"└{line}┘", border)]


def _texts(entry: Menu | Item | None) -> tuple[str, str]:
    if isinstance(entry, Item):
        return visible(entry.left), visible(entry.right or "")
    return (visible(entry.name), "▸") if entry else ("", "")


def _entry_width(entry: Menu | Item | None) -> int:
    left, right = _texts(entry)
    return width(left) + width(right) + (2 if left and right else 0)


class MenuView:
    """One frame. The bar is row 0."""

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

    def _place_stops(self) -> dict[Key, range]:
        """Return the cells of each name and arrow. Names that do not fit scroll to keep the highlighted one in view."""
        navigator = self._navigator
        room = max(self._columns - _ARROW_CELLS * len(ARROW_ORDER), self._columns // 2)
        keys = list(navigator.bar.top.entries)
        cells = [min(width(visible(name)) + 2, room) for _, name in keys]
        first = last = keys.index(navigator.path[0]) if navigator.path and navigator.path[0] in keys else 0
        while first > 0 and sum(cells[first - 1 : last + 1]) <= room:
            first -= 1
        stops = {}
        x = 0
        for key, span in zip(keys[first:], cells[first:], strict=True):
            if x + span > room:
                break
            stops[key] = range(x, x + span)
            x = x + span
        for place, way in enumerate(ARROW_ORDER):
            stops["arrow", way] = range(room + place * _ARROW_CELLS, room + (place + 1) * _ARROW_CELLS)
        return stops

    def _place_popup(self, menu: Menu, level: int) -> Popup:
        """Return where a menu stands: under its name on the bar, or beside the menu that it opens from."""
        navigator = self._navigator
        keys = list(menu.entries)
        longest = max(map(_entry_width, menu.entries.values()), default=0)
        if self._framed and not keys:
            longest = row_width(self._no_items.rows(self._columns, PLAIN)[0])
        cells = min(max(longest, 7) + 4, self._columns)
        rows = max(min(len(keys), self._lines - 3), 1)
        key = navigator.path[level]
        top = navigator.tops.get(level, 0)
        at = keys.index(key) if key else top
        navigator.tops[level] = top = max(min(top, at, len(keys) - rows), at - rows + 1, 0)
        if level == 1:
            x, y = self.stops.get(navigator.path[0] or ("", ""), range(1)).start, 1
        else:
            parent = self.popups[-1]
            x = parent.x + parent.width if parent.x + parent.width + cells <= self._columns else parent.x - cells
            x = x if x >= 0 else self._columns
            y = parent.y + parent.keys.index(navigator.path[level - 1] or ("", "")) - parent.view.start
        x, y = min(x, self._columns - cells), max(min(y, self._lines - rows - 2), 1)
        return Popup(menu, x, y, cells, keys, range(top, min(top + rows, len(keys))))

    def _no_menus_row(self) -> Row:
        """Return what stands in place of the menus' names if there are none, and the title leaves it room."""
        if not self._framed or self._navigator.bar.top.entries:
            return []
        attr = self._palette["title"]
        title_cells = max(width(visible(self._navigator.bar.title or "")) + 2, _LEAST_TITLE_CELLS)
        rows = self._no_menus.rows(self.stops["arrow", ARROW_ORDER[0]].start - title_cells - 1, attr)
        return [(" ", attr), *rows[0]] if len(rows) == 1 else []

    def hint_at(self, x: int, y: int) -> str | None:
        """Return the key that an empty bar or an empty menu names at a cell."""
        if y == 0 and self._no_menus_row():
            return self._no_menus.hint_at(x - 1, y, self._columns)
        found = self.popup_at(x, y)
        if not (self._framed and found) or found[1].keys:
            return None
        popup = found[1]
        return self._no_items.hint_at(x - popup.x - 2, 0, popup.width - 4) if y == popup.y + 1 else None

    def bar_row(self, name: str) -> Row:
        palette = self._palette
        navigator = self._navigator
        bar = self._navigator.bar
        row = self._no_menus_row()
        for key, cells in self.stops.items():
            attr = palette["bar_cursor" if navigator.path[:1] == [key] else "arrow" if key[0] == "arrow" else "bar"]
            if key[0] == "menu":
                row.append((pad(" " + shortened(visible(key[1]), len(cells) - 2), len(cells)), attr))
                continue
            if key[1] == ARROW_ORDER[0]:
                row += self._title(name, cells.start - row_width(row))
            marked = bar.arrows.get(key[1], Item("")).unconfirmed
            row += [(f" {ARROW_GLYPHS[key[1]]}", attr), (MARK, palette["mark"].over(attr)) if marked else (" ", attr)]
        return fit_row(row, self._columns, palette["bar"])

    def _title(self, name: str, cells: int) -> Row:
        bar = self._navigator.bar
        values = {"n": name, "v": __version__, "%": "%"}
        title = visible(re.sub(r"%([nv%])", lambda found: values[found[1]], bar.title or "%n-%v"))
        if len(self.stops) - len(ARROW_ORDER) < len(bar.top.entries):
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
        if self._framed and spare:
            return Slider(len(popup.view), len(popup.keys), popup.view)
        bar = ScrollBar.at(len(popup.view), popup.view.start, spare + 1, popup.view)
        return bar._replace(more_after=popup.view.stop < len(popup.keys)) if spare else None

    def _popup_rows(self, popup: Popup, level: int) -> list[Row]:
        palette = self._palette
        inner = popup.width - 2
        border = palette["border"]
        bar = self.scroll_bar(popup)
        if isinstance(bar, Slider):
            edges = bar.draw()
        elif bar:
            edges = bar.draw(scrollbar.VERTICAL._replace(start="│", end="│"))
        else:
            edges = "│" * len(popup.view)

        top, bottom = box_ends(inner, border, rounded=self._framed)
        rows = [top]
        for at, edge in zip(popup.view, edges, strict=True):
            entry = popup.menu.entries[popup.keys[at]]
            if entry is None:
                rows.append([(f"├{'─' * inner}{edge if bar else '┤'}", border)])
            else:
                current = self._navigator.path[level] == popup.keys[at]
                rows.append([("│", border), *self._entry(entry, inner, current), (edge, border)])
        if not popup.keys:
            text = [("(empty)", palette["label"])]
            if self._framed:
                text = self._no_items.rows(inner - 2, palette["right"])[0]
            padded = fit_row([(" ", palette["menu"]), *text], inner, palette["menu"])
            rows.append([("│", border), *padded, ("│", border)])
        return [*rows, bottom]

    def _entry(self, entry: Menu | Item, cells: int, current: bool) -> Row:
        palette = self._palette
        is_label = isinstance(entry, Item) and entry.action is None
        attr = palette["cursor" if current else "label" if is_label else "menu"]
        left, right = _texts(entry)
        right = shortened(right, (cells - 2) // 2 if width(left + right) > cells - 2 and left else cells - 2)
        room = cells - 2 - width(right)
        mark = MARK if isinstance(entry, Item) and entry.unconfirmed else " "
        row: Row = [(mark, attr if current else palette["mark"].over(attr)), (pad(shortened(left, room), room), attr)]
        return fit_row([*row, (right, attr if current else palette["right"])], cells, attr)

    def popup_at(self, x: int, y: int) -> tuple[int, Popup] | None:
        """Return the topmost menu under a cell, and its level."""
        for level, popup in reversed(list(enumerate(self.popups, 1))):
            if 0 <= x - popup.x < popup.width and 0 <= y - popup.y < max(len(popup.view), 1) + 2:
                return level, popup
        return None
