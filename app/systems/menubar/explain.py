"""The ring of bars, and an action's bytes, in words."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice

from ...core.explanation import Facts, Section
from .controls import Controls
from .language.action import encode
from .language.model import Item, Menu, Ring

MAX_LINES = 200
MAX_BYTES = 64
_WHERE = {"program": "the program, as if typed", "terminal": "the terminal, as if the program had printed it"}


def _action(heading: str, item: Item) -> list[Section]:
    if not item.action:
        return []
    data = item.action.text.encode(errors="surrogateescape")
    entries = [
        ("written", encode(item.action)),
        ("decoded", item.action.text),
        ("bytes", data[:MAX_BYTES].hex(" ") + (" …" if len(data) > MAX_BYTES else "")),
        ("goes to", _WHERE[item.action.to]),
    ]
    if item.unconfirmed:
        entries.append(("origin", "a program's output"))
    return [Section(f"{heading}: {item.name}", entries)]


def _tree(menu: Menu, lead: str = "") -> Iterator[str]:
    for number, entry in enumerate(menu.entries.values(), 1):
        last = number == len(menu.entries)
        mark = "/" if isinstance(entry, Menu) else " !" if entry and entry.unconfirmed else ""
        yield f"{lead}{'└' if last else '├'} {entry.name if entry else '──'}{mark}"
        if isinstance(entry, Menu):
            yield from _tree(entry, lead + ("  " if last else "│ "))


def explain(ring: Ring, controls: Controls) -> list[Section]:
    item = controls.highlighted_item()
    sections = _action("The item", item) if item else _action("Last sent", controls.last_sent or Item(""))
    for bar in ring.bars:
        state = f", current and {'readonly' if ring.readonly else 'open'}" if bar is ring.current else ""
        lines = [
            *islice(_tree(bar.top), MAX_LINES),
            *(f"<{way}> {encode(a.action)}" for way, a in bar.arrows.items() if a.action),
        ]
        sections.append(Section(f"Bar {bar.name}{state}", [("", line) for line in lines or ["(empty)"]]))
    return sections or [Section("The ring", [("", "There is no bar.")])]


def _paths(menu: Menu, path: str) -> Iterator[str]:
    for entry in menu.entries.values():
        if isinstance(entry, Menu):
            yield f"{path}{entry.name}/"
            yield from _paths(entry, f"{path}{entry.name}/")
        elif entry:
            yield f"{path}{entry.name}" + (f" = {encode(entry.action)}" if entry.action else "")
        else:
            yield f"{path}-"


def _entries(ring: Ring) -> Iterator[str]:
    """Give a line for each menu, item and arrow of the current bar, with what it sends."""
    if bar := ring.current:
        yield from _paths(bar.top, "/")
        yield from (f"<{way}> = {encode(arrow.action)}" for way, arrow in bar.arrows.items() if arrow.action)


def facts(ring: Ring, controls: Controls) -> Facts:
    item = controls.highlighted_item()
    return {
        "bar": ring.current.name if ring.current else "",
        "menus": " ".join(menu.name for menu in ring.current.menus()) if ring.current else "",
        "open": "/".join(menu.name for menu in controls.navigator.open_menus()),
        "item": item.name if item else "",
        "sent": controls.last_sent.name if controls.last_sent else "",
        "readonly": ring.readonly,
        "shown": ring.shown,
        "entries": "\n".join(islice(_entries(ring), MAX_LINES)),
        "asking": controls.question is not None,
    }
