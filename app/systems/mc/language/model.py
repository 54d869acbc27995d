"""What a menu file says."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from enum import IntFlag
from functools import cached_property
from typing import Literal, NamedTuple

from ....core.files.places import shown_name
from .source import Place


class MC(IntFlag):
    """A menu's flags, as C has them with MC_ in front."""

    NOEXITOPT = 1
    NOBOX = 2
    SCROLL = 4
    NOSHORTCUT = 8
    NOCLEAR = 16
    DFLTEXIT = 32
    ALWAYS_SCROLL = 64
    SUBMENU = 128
    CONTINUOUS = 256


class OPT(IntFlag):
    """An item's flags, as C has them with OPT_ in front."""

    SUB = 1
    ENDWIN = 2
    EXIT = 4
    IGNORE = 8
    NOSHORT = 16


class Code(NamedTuple):
    """A block in braces."""

    text: str
    place: Place
    endwin: bool = False


class Text(NamedTuple):
    """A string, or the name of one."""

    kind: Literal["string", "symbol"]
    source: str
    """As C will read it: a string with its quotes, or a name."""
    place: Place


class Settings(NamedTuple):
    """A menu's options, or the defaults for them."""

    x: int = -1
    y: int = 0
    h: int = 0
    w: int = 0
    flags: int = 0
    title: Text | None = None
    exit_text: Text | None = None


@dataclass(frozen=True)
class Item:
    """An `option` statement."""

    label: Text | Code
    place: Place
    end: int
    """The offset after the item's semicolon."""
    action: Code | None = None
    target: str | None = None
    flags: int = 0


@dataclass(frozen=True)
class MenuDefinition:
    """A `menu` statement, and those that belong to it."""

    name: str
    place: Place
    settings: Settings
    items: tuple[Item, ...] = ()
    expand: Code | None = None
    display: Code | None = None
    exit: Code | None = None
    help: Text | None = None

    def block(self, hook: str, line: int) -> Code:
        """Return a block that is known to exist: a line's action, or the menu's expand, display or exit action."""
        owner = self.items[line] if hook == "action" else self
        code: Code = getattr(owner, hook)
        return code

    def code(self) -> list[Code]:
        """Return all of its blocks."""
        parts = [self.expand, self.display, self.exit, *(p for item in self.items for p in (item.label, item.action))]
        return [part for part in parts if isinstance(part, Code)]


@dataclass(frozen=True)
class MenuFile:
    """Everything that one or more menu files define."""

    name: str
    prologue: Code | None
    menus: Mapping[str, MenuDefinition]
    """The menus by name, in the order of definition."""
    numbers: Mapping[str, int]
    """Each menu's number. They count from 1, in the order of first mention."""
    allowed: frozenset[str]
    """Any of "dynamic menus", "dynamic messages" and "expand"."""
    error: Code | None
    is_shell: bool = False
    """Whether its blocks are shell, and not C."""

    def code(self) -> list[Code]:
        own = [code for code in (self.prologue, self.error) if code]
        return own + [code for menu in self.menus.values() for code in menu.code()]

    @cached_property
    def by_number(self) -> dict[int, MenuDefinition]:
        return {number: self.menus[name] for name, number in self.numbers.items()}

    @property
    def shown_name(self) -> str:
        """What titles and messages call the file. `name` is its path."""
        return shown_name(self.name)
