"""The ring of bars, and an action's bytes, in words."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice

from ...core.explanation import Facts, Section
from .controls import Controls
from .language.action import encode
from .language.model import BarMenu, Item, Ring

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


def _label(entry: BarMenu | Item | None) -> str:
    if entry is None:
        return "──"
    if isinstance(entry, BarMenu):
        return f"{entry.name}/"
    if entry.unconfirmed:
        return f"{entry.name} !"
    return entry.name


def _tree(menu: BarMenu, indent: str = "") -> Iterator[str]:
    for number, entry in enumerate(menu.entries.values(), 1):
        if number == len(menu.entries):
            branch, trunk = "└ ", "  "
        else:
            branch, trunk = "├ ", "│ "

        yield indent + branch + _label(entry)
        if isinstance(entry, BarMenu):
            yield from _tree(entry, indent + trunk)


def explain(ring: Ring, controls: Controls) -> list[Section]:
    """Return the inspector's sections: the highlighted or last sent item, and then each bar."""
    if item := controls.highlighted_item():
        sections = _action("The item", item)
    else:
        sections = _action("Last sent", controls.last_sent or Item(""))

    for bar in ring.bars:
        state = ""
        if bar is ring.current:
            state = f", current and {ring.access}"
        lines = [
            *islice(_tree(bar.top), MAX_LINES),
            *(f"<{way}> {encode(a.action)}" for way, a in bar.arrows.items() if a.action),
        ]
        sections.append(Section(f"Bar {bar.name}{state}", [("", line) for line in lines or ["(empty)"]]))
    return sections or [Section("The ring", [("", "There is no bar.")])]


def _paths(menu: BarMenu, path: str) -> Iterator[str]:
    for entry in menu.entries.values():
        if isinstance(entry, BarMenu):
            yield f"{path}{entry.name}/"
            yield from _paths(entry, f"{path}{entry.name}/")
        elif entry and entry.action:
            yield f"{path}{entry.name} = {encode(entry.action)}"
        elif entry:
            yield f"{path}{entry.name}"
        else:
            yield f"{path}-"


def _entries(ring: Ring) -> Iterator[str]:
    """Yield a line for each menu, item and arrow of the current bar, with what it sends."""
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
