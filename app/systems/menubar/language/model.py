"""The ring of bars, and the menus in them."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import count
from typing import NamedTuple

from .action import Action

MAX_BARS = 8
MAX_BAR_NAME = 15
ARROWS = "lrud"

_separators = count()
"""Numbers the separators, which have no name to tell them apart."""


class EntryKey(NamedTuple):
    """Identifies an entry within its menu, or an arrow on the bar."""

    kind: str
    """One of "menu", "item", "separator" and "arrow"."""
    name: str


class Item(NamedTuple):
    """An entry of a menu, or a quick arrow. Without an action, it is a label."""

    name: str
    right: str | None = None
    action: Action | None = None
    unconfirmed: bool = False
    """A program's output made it what it is, and the user has not agreed to send it yet."""

    @property
    def left(self) -> str:
        """The text on the item's left. A name that starts with a dot is not shown."""
        if self.name.startswith(".") or self.name == self.right:
            return ""
        return self.name


@dataclass
class BarMenu:
    """A menu and its entries, in their order."""

    name: str
    entries: dict[EntryKey, BarMenu | Item | None] = field(default_factory=dict)
    """None is a separator."""

    def add_separator(self) -> None:
        self.entries[EntryKey("separator", str(next(_separators)))] = None

    def submenu(self, name: str) -> BarMenu | None:
        found = self.entries.get(EntryKey("menu", name))
        return found if isinstance(found, BarMenu) else None

    def size(self) -> int:
        """Return the number of entries, with those of all submenus."""
        submenus = (entry for entry in self.entries.values() if isinstance(entry, BarMenu))
        return len(self.entries) + sum(submenu.size() for submenu in submenus)

    def to_json(self) -> dict[str, object]:
        return {"name": self.name, "items": [_entry_json(entry) for entry in self.entries.values()]}


@dataclass
class Bar:
    """One menu bar: its menus, its quick arrows and its title."""

    name: str
    title: str | None = None
    arrows: dict[str, Item] = field(default_factory=dict)
    top: BarMenu = field(default_factory=lambda: BarMenu(""))
    """Holds the drop-down menus, and nothing else."""
    size: int = 0
    """How many entries there are in all."""

    def menus(self) -> Iterator[BarMenu]:
        return (entry for entry in self.top.entries.values() if isinstance(entry, BarMenu))

    def clear(self) -> None:
        self.title = None
        self.arrows = {}
        self.top = BarMenu("")
        self.size = 0


@dataclass
class Ring:
    """The bars, of which the first is shown."""

    bars: list[Bar] = field(default_factory=list)
    """The current one first, then in the order of [next]."""
    readonly: bool = True
    shown: bool = False

    @property
    def current(self) -> Bar | None:
        return self.bars[0] if self.bars else None

    @property
    def access(self) -> str:
        """The word that tells the user whether commands can change the current bar."""
        return "readonly" if self.readonly else "open"

    def turn(self, steps: int) -> None:
        self.bars = self.bars[steps:] + self.bars[:steps]

    def find(self, name: str) -> int | None:
        return next((place for place, bar in enumerate(self.bars) if bar.name == name[:MAX_BAR_NAME]), None)

    def open(self, name: str) -> None:
        """Go to the bar of this name, making it if need be."""
        if (place := self.find(name)) is not None:
            self.turn(place)
            return

        if self.current and self.current.top.entries:
            self.turn(1)
            if len(self.bars) == MAX_BARS:  # the ring is full, so the new bar replaces the next one
                del self.bars[0]
        else:
            del self.bars[:1]  # a bar without menus gives way
        self.bars.insert(0, Bar(name[:MAX_BAR_NAME]))

    def remove(self, place: int) -> None:
        self.turn(place)
        del self.bars[0]
        self.turn(-1)

    def to_json(self) -> dict[str, object]:
        bars = [
            {
                "name": bar.name,
                "title": bar.title,
                "arrows": {way: _action_json(bar.arrows.get(way, Item(way)).action) for way in ARROWS},
                "menus": [menu.to_json() for menu in bar.menus()],
            }
            for bar in self.bars
        ]
        return {"readonly": self.readonly, "bars": bars}


def _action_json(action: Action | None) -> dict[str, str] | None:
    return action._asdict() if action else None


def _entry_json(entry: BarMenu | Item | None) -> dict[str, object]:
    if isinstance(entry, Item):
        return {"name": entry.name, "right": entry.right, "action": _action_json(entry.action)}
    if entry is None:
        return {"separator": True}
    return entry.to_json()
