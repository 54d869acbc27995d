"""Which menus are open and what is highlighted.

The path holds keys, not positions, so the highlight stays on its entry while commands change the menus around it.
"""

from __future__ import annotations

from ..language.model import Bar, Item, Key, Menu, Ring

ARROW_ORDER = "ludr"


def can_be_chosen(entry: Menu | Item | None) -> bool:
    return isinstance(entry, Menu) or (entry is not None and entry.action is not None)


class Navigator:
    """The way from the bar to the highlighted entry."""

    def __init__(self, ring: Ring) -> None:
        self._ring = ring
        self.path: list[Key | None] = []
        """What is highlighted on the bar, then in each open menu."""
        self.tops: dict[int, int] = {}
        """For each level, the first entry in view."""

    @property
    def bar(self) -> Bar:
        return self._ring.current or Bar("")

    def stops(self) -> list[Key]:
        """Return what the bar offers, from the left."""
        return [*self.bar.top.entries, *(("arrow", way) for way in ARROW_ORDER)]

    def open_menus(self) -> list[Menu]:
        """Return the open menus, after closing any that commands have removed."""
        menus = []
        within = self.bar.top
        for level, key in enumerate(self.path):
            entry = within.entries.get(key) if key else None
            if isinstance(entry, Menu) and level + 1 < len(self.path):
                within = entry
                menus.append(entry)
            elif not (can_be_chosen(entry) or (key and key[0] == "arrow")):
                self.path[level:] = [None] if level else []
                break
            else:
                del self.path[level + 1 :]
                break
        return menus

    def highlighted(self) -> Menu | Item | None:
        menus = self.open_menus()
        if not self.path or not (key := self.path[-1]):
            return None
        return menus[-1].entries[key] if menus else self.bar.arrows.get(key[1], Item(key[1]))

    def replace_highlighted(self, item: Item) -> None:
        menus = self.open_menus()
        key = self.path[-1]
        if menus and key:
            menus[-1].entries[key] = item
        else:
            self.bar.arrows[item.name] = item

    def go_to_stop(self, key: Key, highlight_first: bool = True) -> None:
        self.path = [key]
        self.tops = {}
        if key[0] == "menu":
            self.path.append(None)
            if highlight_first:
                self.step(1)

    def along_bar(self, direction: int) -> None:
        stops = self.stops()
        at = stops.index(self.path[0]) + direction if self.path and self.path[0] in stops else 0
        self.go_to_stop(stops[at % len(stops)])

    def _choices(self) -> list[Key]:
        menus = self.open_menus()
        return [key for key, entry in menus[-1].entries.items() if can_be_chosen(entry)] if menus else []

    def step(self, distance: int, wraps: bool = True) -> None:
        """Move the highlight within the innermost menu, by entries that can be chosen."""
        if choices := self._choices():
            if self.path[-1] in choices:
                at = choices.index(self.path[-1]) + distance
            else:
                at = distance - 1 if distance > 0 else distance
            self.path[-1] = choices[at % len(choices) if wraps else max(min(at, len(choices) - 1), 0)]

    def go_to_letter(self, letter: str) -> None:
        choices = self._choices()
        at = choices.index(self.path[-1]) + 1 if choices and self.path[-1] in choices else 0
        for key in choices[at:] + choices[:at]:
            if key[1].lower().startswith(letter.lower()):
                self.path[-1] = key
                return

    def descend(self, highlight_first: bool = True) -> bool:
        """Open the highlighted submenu. Return False if it is none."""
        if not isinstance(self.highlighted(), Menu):
            return False
        self.path.append(None)
        self.tops.pop(len(self.path) - 1, None)
        if highlight_first:
            self.step(1)
        return True

    def ascend(self) -> bool:
        """Close the innermost submenu. Return False if only a drop-down menu is open."""
        if len(self.open_menus()) < 2:
            return False
        self.path.pop()
        return True
