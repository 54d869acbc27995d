"""What smenu's options do to the words, in phrases that a lesson can compare and a student can read."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from ...core.display.attributes import PLAIN
from ...core.display.notations import in_words
from .options.model import Options
from .options.palette import palette
from .state.model import State

MAX_DESCRIBED = 1000
"""Only so many words are described one by one, since a lesson asks again after each key."""
MAX_LISTED = 30

_Parts = Iterator[tuple[str, str]]

_LAYOUTS = {"column": "columns", "line": "lines", "tab": "a grid"}
_CHARACTER_NAMES = {"│": "a vertical line", "|": "a vertical line", ",": "a comma", " ": "a space", "": "nothing"}
_SETTINGS = {
    "message": "the title",
    "tab_columns": "the number of columns",
    "wide": "equal width for all columns",
    "height": "the height of the window",
    "centre": "centring",
    "erase": "erasing the window at the end",
    "scroll_bar": "the scroll bar",
    "horizontal_bar": "the horizontal scroll bar",
    "search_method": "the search method",
    "keep_search": "incremental search",
    "auto_validate": "choosing straight from a search",
    "visual_bell": "the visual bell",
    "auto_tag": "tagging the current word on Enter",
    "no_auto_tag": "printing only tagged words",
    "keep_spaces": "keeping spaces in the output",
    "print0": "a NUL after each printed word",
    "interrupt_output": "the text that Ctrl-C prints",
    "mouse": "the mouse",
}
"""The options that act on no single word, by their fields."""


def meaning(state: State) -> dict[str, str]:
    """Return the meaning of a selector that has read and laid out its input."""
    words = range(min(len(state.store), MAX_DESCRIBED))
    return {
        **dict(_appearance(state.options)),
        **dict(_choice(state)),
        **_merged(_each_word(state, words)),
        **dict(_columns(state, words)),
        **dict(_behaviour(state.options)),
    }


def _merged(parts: Iterable[tuple[str, str]]) -> dict[str, str]:
    """Join the values of a word that occurs several times, and differs between its places."""
    values: dict[str, dict[str, None]] = {}
    for name, value in parts:
        values.setdefault(name, {})[value] = None
    return {name: " and ".join(found) for name, found in values.items()}


def _listed(state: State, words: Sequence[int]) -> str:
    text = ", ".join(state.store.as_read(word) for word in words[:MAX_LISTED])
    if len(words) > MAX_LISTED:
        return f"{text} and {len(words) - MAX_LISTED} more"
    return text


def _character_name(text: str) -> str:
    return _CHARACTER_NAMES.get(text, repr(text))


def _appearance(options: Options) -> _Parts:
    if options.mode in _LAYOUTS:
        yield "the layout", _LAYOUTS[options.mode]
    if options.gutter:
        yield "the gutter", _character_name("".join(options.gutter))

    for role, attr in options.attributes.items():
        # These two kinds of role show in the colours of the words.
        if role != "include" and not role.startswith("special"):
            yield f"the {role.replace('_', ' ')} colour", in_words(attr)


def _choice(state: State) -> _Parts:
    """Yield which words there are, which of them can be chosen, and where the cursor starts."""
    store = state.store
    words = range(len(store))
    yield "the list of words", _listed(state, words)

    included = [word for word in words if store.selectable[word]]
    excluded = [word for word in words if not store.selectable[word]]
    if not excluded:
        choice = "all of them"
    elif len(excluded) * 2 < len(included):
        choice = "all but " + _listed(state, excluded)
    else:
        choice = _listed(state, included)
    yield "the words that can be chosen", choice

    if included and state.window.cursor != included[0]:
        yield "the word that the cursor starts on", store.as_read(state.window.cursor)


def _each_word(state: State, words: range) -> _Parts:
    store = state.store

    # An answer is judged by the colours that it asks for, also on a terminal that has none.
    colours = palette(state.options._replace(colour=True, dim=True), {})

    for word in words:
        name = store.as_read(word)
        if level := store.level(word):
            attr = colours[f"special{level}"]
        else:
            attr = state.own_attribute(word) or colours["include"]
        if store.selectable[word] and attr != PLAIN:
            yield f"the colour of {name}", in_words(attr)

        if store[word] != name:
            where = "on the screen only" if store.original(word) is not None else "in the output too"
            yield f"the new text of {name}", f"{store[word]} ({where})"

        if (number := store.number(word)) is not None:
            yield f"the number of {name}", str(number)


def _columns(state: State, words: range) -> _Parts:
    layout = state.window.layout
    if not layout.keeps_lines:
        return
    yield "the number of rows", str(layout.rows)

    alignments: dict[int, set[str]] = {}
    for word in words:
        # A word that fills its column looks the same in every alignment.
        if any(state.padding(word, state.store[word])):
            alignments.setdefault(layout.column_of(word), set()).add(state.alignment(word))

    for column, found in sorted(alignments.items()):
        if found != {"left"}:
            yield f"the alignment of column {column + 1}", " and ".join(sorted(found))


def _behaviour(options: Options) -> _Parts:
    for field, name in _SETTINGS.items():
        value = getattr(options, field)
        if value == Options._field_defaults[field]:
            continue
        if isinstance(value, bool):
            value = "on" if value else "off"
        yield name, str(value)

    if options.tagging:
        yield "the separator between tagged words", _character_name(options.tag_separator)
    if options.tagging == "pin":
        yield "the order of the printed words", "the order of tagging"

    if timeout := options.timeout:
        results = {"current": "choose the current word", "quit": "quit", "word": f"choose {timeout.word}"}
        yield "the timeout", f"{results[timeout.kind]} after {timeout.seconds} s"
