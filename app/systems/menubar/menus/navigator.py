"""Which menus are open and what is highlighted.

The path holds keys, not positions, so the highlight stays on its entry while commands change the menus around it.
"""

from __future__ import annotations

from ..language.model import Bar, BarMenu, EntryKey, Item, Ring

ARROW_ORDER = "ludr"


def can_be_chosen(entry: BarMenu | Item | None) -> bool:
    return isinstance(entry, BarMenu) or (entry is not None and entry.action is not None)


class Navigator:
    """The path from the bar to the highlighted entry."""

    def __init__(self, ring: Ring) -> None:
        self._ring = ring
        self.path: list[EntryKey | None] = []
        """What is highlighted on the bar, then in each open menu."""
        self.tops: dict[int, int] = {}
        """For each level, the first entry in view."""

    @property
    def bar(self) -> Bar:
        return self._ring.current or Bar("")

    def stops(self) -> list[EntryKey]:
        """Return what the bar offers, from the left."""
        return [*self.bar.top.entries, *(EntryKey("arrow", way) for way in ARROW_ORDER)]

    def open_menus(self) -> list[BarMenu]:
        """Return the open menus, after closing any that commands have removed."""
        menus = []
        within = self.bar.top

        for level, key in enumerate(self.path):
            entry = within.entries.get(key) if key else None
            if isinstance(entry, BarMenu) and level + 1 < len(self.path):
                within = entry
                menus.append(entry)
            elif not (can_be_chosen(entry) or (key and key.kind == "arrow")):  # it has gone, or has become a label
                self.path[level:] = [None] if level else []
                break
            else:
                del self.path[level + 1 :]
                break
        return menus

    def highlighted(self) -> BarMenu | Item | None:
        menus = self.open_menus()
        if not self.path or not (key := self.path[-1]):
            return None
        if menus:
            return menus[-1].entries[key]

        # On the bar, only an arrow can be highlighted without being open.
        return self.bar.arrows.get(key.name, Item(key.name))

    def replace_highlighted(self, item: Item) -> None:
        menus = self.open_menus()
        key = self.path[-1]
        if menus and key:
            menus[-1].entries[key] = item
        else:
            self.bar.arrows[item.name] = item

    def go_to_stop(self, key: EntryKey, highlight_first: bool = True) -> None:
        self.path = [key]
        self.tops = {}
        if key.kind == "menu":
            self.path.append(None)
            if highlight_first:
                self.step(1)

    def along_bar(self, direction: int) -> None:
        stops = self.stops()
        at = 0
        if self.path and self.path[0] in stops:
            at = stops.index(self.path[0]) + direction
        self.go_to_stop(stops[at % len(stops)])

    def _choices(self) -> list[EntryKey]:
        menus = self.open_menus()
        if not menus:
            return []
        return [key for key, entry in menus[-1].entries.items() if can_be_chosen(entry)]

    def step(self, distance: int, wraps: bool = True) -> None:
        """Move the highlight within the innermost menu, by entries that can be chosen."""
        choices = self._choices()
        if not choices:
            return

        # With nothing highlighted, one step down reaches the first entry, and one step up the last.
        if self.path[-1] in choices:
            at = choices.index(self.path[-1]) + distance
        elif distance > 0:
            at = distance - 1
        else:
            at = distance

        if wraps:
            at %= len(choices)
        else:
            at = max(min(at, len(choices) - 1), 0)
        self.path[-1] = choices[at]

    def go_to_letter(self, letter: str) -> None:
        """Highlight the next entry that starts with a letter."""
        choices = self._choices()
        at = 0
        if choices and self.path[-1] in choices:
            at = choices.index(self.path[-1]) + 1
        for key in choices[at:] + choices[:at]:
            if key.name.lower().startswith(letter.lower()):
                self.path[-1] = key
                return

    def descend(self, highlight_first: bool = True) -> bool:
        """Open the highlighted submenu. Return False if no submenu is highlighted."""
        if not isinstance(self.highlighted(), BarMenu):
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
