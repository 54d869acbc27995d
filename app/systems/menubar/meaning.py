"""What a menu file amounts to, whatever its spelling, in phrases that a lesson can compare and show."""

from __future__ import annotations

import re
from collections.abc import Iterator

from .language.action import Action, encode
from .language.files import command_lines
from .language.model import Bar, BarMenu, Item, Ring

_Parts = Iterator[tuple[str, str]]
_ARROWS = {"l": "left", "r": "right", "u": "up", "d": "down"}


def meaning_of(ring: Ring, text: str) -> dict[str, str]:
    """Return the parts of the ring that a file's text has made. Those of the current bar do not name their bar."""
    parts: dict[str, str] = {}
    for bar in ring.bars:
        if bar is ring.current:
            parts["the name of the bar"] = bar.name
            parts.update(_bar(bar, owner="the bar", suffix=""))
        else:
            parts.update(_bar(bar, owner=f"bar {bar.name}", suffix=f" of bar {bar.name}"))

    if not ring.shown:
        parts["the show setting of the bar"] = "off"

    # Other commands leave the bar readonly too, so the ring cannot tell whether the file was closed.
    _, last_command = list(command_lines(text, name=None))[-1]
    if last_command.startswith("[done"):
        parts["the closing command of the file"] = "[done]"
    return parts


def _bar(bar: Bar, owner: str, suffix: str) -> _Parts:
    if bar.title:
        yield f"the title of {owner}", bar.title
    if bar.top.entries:
        yield f"the menus of {owner}", _listed(bar.top)
    for menu in bar.menus():
        yield from _menu(menu, menu.name, suffix)
    for way, arrow in bar.arrows.items():
        if arrow.action:
            yield f"the action of the {_ARROWS[way]} arrow{suffix}", _written(arrow.action)


def _menu(menu: BarMenu, path: str, suffix: str) -> _Parts:
    owner = f"menu {path}{suffix}"
    if menu.entries:
        yield f"the items of {owner}", _listed(menu)
    if separators := sum(entry is None for entry in menu.entries.values()):
        yield f"the number of separators in {owner}", str(separators)

    for entry in menu.entries.values():
        if isinstance(entry, BarMenu):
            yield from _menu(entry, f"{path}/{entry.name}", suffix)
        elif isinstance(entry, Item):
            if entry.action:
                yield f"the action of item {entry.name} in {owner}", _written(entry.action)
            if entry.right:
                yield f"the right-hand text of item {entry.name} in {owner}", entry.right


def _listed(menu: BarMenu) -> str:
    """Return a menu's entries. A name that could pass for two entries, or for another kind, is quoted."""
    names = []
    for entry in menu.entries.values():
        if entry is None:
            names.append("(separator)")
            continue

        name = entry.name
        if re.search(r"[,(]", name):
            name = f'"{name}"'
        if isinstance(entry, BarMenu) and menu.name:  # the bar's own list has no name, and holds only menus
            name += " (sub menu)"
        names.append(name)
    return ", ".join(names)


def _written(action: Action) -> str:
    r"""Return an action in one notation. A shell takes `ls\n` and `ls \r` as it takes `ls\r`."""
    if action.to == "program":
        action = action._replace(text=re.sub(r"(?<=\S) *[\r\n]", "\r", action.text))
    return encode(action)
