"""What complist's rules and bindings do, in phrases that a lesson can compare and a student can read."""

from __future__ import annotations

from collections.abc import Iterator

from ...core.display.attributes import PLAIN, REVERSE, Attr
from ...core.display.notations import in_words
from ...core.display.rows import Row
from ...core.input.keymap import key_label
from . import keys
from .display.grid import Grid
from .settings import Settings
from .state import State

MAX_DESCRIBED = 1000
"""The most matches that are described one by one. A lesson asks again after each key, so this must be quick."""
MAX_LISTED = 30

_Parts = Iterator[tuple[str, str]]

_SETTINGS = {
    "line": "the command line",
    "starts_with_listing": "starting with a listing",
    "list_types": "the character for a file's type",
    "ignores_case": "ignoring case",
    "height": "the height of the list",
    "list_prompt": "the prompt of a long listing",
    "menu_prompt": "the prompt of the menu",
    "menu_scroll": "the scrolling step",
    "menu_select": "the number of matches that starts the menu",
}


def meaning(state: State) -> dict[str, str]:
    """Return the meaning of a completion that has not started yet."""
    grid = state.complete(state.editor.line)
    return {
        **dict(_settings(state.settings)),
        **dict(_groups(grid)),
        **dict(_colours(state, grid)),
        **dict(_mark(state, grid)),
        **dict(_bindings(state.settings)),
    }


def _settings(settings: Settings) -> _Parts:
    for field, name in _SETTINGS.items():
        value = getattr(settings, field)
        if value == Settings._field_defaults[field]:
            continue
        if isinstance(value, bool):
            value = "on" if value else "off"
        yield name, str(value)


def _groups(grid: Grid) -> _Parts:
    for group in filter(None, grid.groups):
        words = ", ".join(group.words[:MAX_LISTED])
        if len(group) > MAX_LISTED:
            words += f" and {len(group) - MAX_LISTED} more"
        yield f"the list of matches in group {group.name}", words

        if group.heading:
            yield f"the heading of group {group.name}", group.heading


def _colours(state: State, grid: Grid) -> _Parts:
    seen = set()
    for number in range(min(grid.count, MAX_DESCRIBED)):
        match = grid[number]
        name = f"{match.word} in group {match.group}" if match.word in seen else match.word
        seen.add(match.word)

        painted, _ = state.colours.paint(match, first=number == 0)
        if any(attr != PLAIN for _, attr in painted):
            yield f"the colour of {name}", _in_words(painted)
        if match.description:
            yield f"the description of {name}", match.description


def _in_words(painted: Row) -> str:
    """Return a match's colour, or the colour of each part if it has several."""
    if len(painted) == 1:
        return in_words(painted[0][1])
    return " and ".join(f"{in_words(attr)} for {text}" for text, attr in painted)


def _mark(state: State, grid: Grid) -> _Parts:
    """Yield the mark's colour, which a rule can limit to a group."""
    marks = {group.name: state.colours.attr_for("ma", group.name, first=True) for group in filter(None, grid.groups)}
    attrs = set(marks.values())
    if len(attrs) > 1:
        yield "the colour of the mark", " and ".join(f"{in_words(attr)} in {group}" for group, attr in marks.items())
    elif attrs and attrs != {Attr(styles=REVERSE)}:
        yield "the colour of the mark", in_words(attrs.pop())


def _bindings(settings: Settings) -> _Parts:
    """Yield what each bound key does in the menu, where many widgets have several names."""
    for key, widget in settings.bindings:
        binding = keys.MENUSELECT.binding(keys.MEANINGS["menuselect"].get(widget, ""))
        action = binding.description.lower() if binding else widget
        yield f"the action of the key {key_label(key)}", action
