"""Describes the running menus: in sections for the user to read, and in facts for a lesson to check."""

from __future__ import annotations

import textwrap
from collections.abc import Iterator

from ...core.explanation import Facts, Section
from .language.model import OPT
from .runtime.process_menu import Runtime, Visit

MAX_LINES = 12


def _source(runtime: Runtime, visit: Visit) -> Section:
    menu = runtime.program.file.by_number.get(visit.number)
    line = visit.menu.cursor
    if line >= len(visit.menu.entries):
        return Section("The item", [("", "The exit line, which every menu has unless it says `no exit`.")])
    if menu is None or line >= len(menu.items):
        return Section(
            "The item", [("", f"Made at run time, in {runtime.program.place_of(visit.number, 'draw', line)}.")]
        )

    # Text before the item on its line becomes spaces, so that its lines keep their alignment.
    place = menu.items[line].place
    end = menu.items[line].end
    indent = "".join(
        char if char == "\t" else " " for char in place.file.text[place.offset - place.column + 1 : place.offset]
    )
    lines = textwrap.dedent((indent + place.file.text[place.offset : end]).expandtabs(2)).split("\n")

    if len(lines) > MAX_LINES:
        lines[MAX_LINES:] = ["…"]
    return Section(f"The item, at {place}", [("", text) for text in lines])


def _order(runtime: Runtime, visit: Visit) -> Iterator[str]:
    """Yield what Enter will set off, as `Runtime.process_menu` has it."""
    menu = visit.menu
    entry = menu.entries[menu.cursor] if menu.cursor < len(menu.entries) else None
    if entry and entry.flags & OPT.IGNORE:
        yield "nothing: the line is ignored"
        return

    if entry and entry.flags & OPT.ENDWIN:
        yield "endwin: the terminal is handed over"
    if entry and entry.has_action:
        yield "the item's action"

    leaves = not entry or entry.flags & OPT.EXIT
    if entry and entry.target and not (leaves and entry.has_action):
        name = runtime.program.name_of(entry.target) or f"#{entry.target}"
        if not entry.flags & OPT.SUB:
            yield f"next menu {name}, in place of this one"
            return
        yield f"sub menu {name}, until it is left"

    if leaves and menu.has_exit:
        yield "the menu's exit action"
    if not leaves and menu.has_display:
        yield "the menu's display action"
    yield "the menu is left" if leaves else "this menu again"


def explain(runtime: Runtime) -> list[Section]:
    visits = runtime.visits
    stack = [(str(depth), runtime.name_of(visit)) for depth, visit in enumerate(visits, 1)][-MAX_LINES:]
    sections = [Section("The menu stack", stack or [("", "No menu is open.")])]
    if visits:
        steps = [(str(number), step) for number, step in enumerate(_order(runtime, visits[-1]), 1)]
        sections += [_source(runtime, visits[-1]), Section("Enter runs, in order", steps)]
    return [
        *sections,
        Section("What ran, the latest first", [("", event) for event in reversed(runtime.events)][:MAX_LINES]),
    ]


def facts(runtime: Runtime) -> Facts:
    ran = "\n".join(runtime.events)
    if not runtime.visits:
        return {"menu": "", "depth": 0, "item": "", "line": 0, "ran": ran}

    visit = runtime.visits[-1]
    return {
        "menu": runtime.name_of(visit),
        "depth": len(runtime.visits),
        "item": visit.menu.label(visit.menu.cursor) or "",
        "line": visit.menu.cursor + 1,
        "ran": ran,
    }
