"""What pick's options amount to, in phrases that a lesson can compare and a student can read."""

from __future__ import annotations

import sys
from collections.abc import Iterator, Mapping

from ...core.display.attributes import Attr
from ...core.display.notations import in_words
from ...core.input.keymap import key_label
from .arguments.table import TABLE
from .options import Options
from .window import Size, Window

MAX_LISTED = 30

_NAMES = {
    "query": "the query",
    "prompt": "the prompt",
    "header": "the header",
    "header_lines": "the number of header lines",
    "delimiter": "the delimiter",
    "nth": "the field to search",
    "with_nth": "the field to show",
    "accept_nth": "the field to print",
    "most_tags": "the number of lines that can be tagged",
    "ignores_case": "ignoring case",
    "searches": "searching",
    "sorts": "sorting",
    "mouse": "the mouse",
    "hscroll": "scrolling sideways",
    "layout": "the layout",
    "height": "the height",
    "border": "the border",
    "colours": "the colour scheme",
    "preview": "the preview command",
    "window": "the preview window",
}
"""The phrase for each attribute of Options. Any other is named after the first option that sets it."""


def meaning(options: Options, text: str) -> dict[str, str]:
    """Return the meaning of some options and their input."""
    lines = text.splitlines()
    listed = ", ".join(lines[:MAX_LISTED])
    if len(lines) > MAX_LISTED:
        listed += f" and {len(lines) - MAX_LISTED} more"

    parts = {"the list of lines": listed} if lines else {}
    return parts | dict(_changed(options))


def _changed(options: Options) -> Iterator[tuple[str, str]]:
    """Yield each setting that does not have its default."""
    for attribute, value in vars(options).items():
        if attribute == "decoration" or value == getattr(Options, attribute):
            continue
        if attribute != "bindings":
            yield _name(attribute), _in_words(value)

    for key, actions in options.bindings.items():
        yield f"the action of {key_label(key)}", ", then ".join(map(str, actions))


def _name(attribute: str) -> str:
    if attribute in _NAMES:
        return _NAMES[attribute]
    spellings = next((names for names, sets, _, _ in TABLE if sets == attribute), attribute)
    return f"the option {max(spellings.split(), key=len)}"


def _in_words(value: object) -> str:
    match value:
        case True:
            return "on"
        case False | None:
            return "off"
        case sys.maxsize:
            return "unlimited"
        case Attr():
            return in_words(value)
        case Size():
            return _size(value)
        case Window():
            return _window(value)
        case Mapping():
            return ", ".join(f"{key}: {_in_words(each)}" for key, each in sorted(value.items()))
        case tuple() | list():
            return ", ".join(map(str, value))
    return str(value)


def _size(size: Size) -> str:
    text = f"{size.amount}%" if size.is_percent else str(size.amount)
    if size.is_left_free:
        text = f"all but {text}"
    return f"at most {text}" if size.shrinks else text


def _window(window: Window) -> str:
    switches = {"wrapping": window.wraps, "hidden": window.is_hidden, "following": window.follows}
    words = [window.side, _size(window.size), *(name for name, is_on in switches.items() if is_on)]
    if window.fixed_lines:
        words.append(f"{window.fixed_lines} fixed lines")
    if window.offset:
        words.append(f"opening at {window.offset}")
    if window.if_narrow:
        words.append(f"and below {window.narrower_than} columns {_window(window.if_narrow)}")
    return ", ".join(words)
