"""The texts of -h, -H, -u and -V."""

from __future__ import annotations

import textwrap
from collections.abc import Iterable

from ....core.authoring.reference import read_reference
from ....core.version import __version__
from .grammar import Use
from .table import BY_NAME, CONTEXTS, MAIN, OPTIONS, Option

USAGE = "menuapp [--inline | --plain] smenu [OPTIONS] [--] [FILE]"
DESCRIPTION = "Choose among the words of FILE or of standard input, and print the choice.\nPress ? inside for the keys."
_INTRODUCTION = f"Usage: {USAGE}\n\n{DESCRIPTION}\n"

_Row = tuple[str, str]
"""How something is written, and what it does."""


def _synopsis(option: Option) -> str:
    return f"{'|'.join(option.names)} {option.arguments}".strip()


def _synopsis_lines(options: Iterable[Option]) -> list[str]:
    """Return the options in brackets, wrapped so that no line breaks inside one."""
    lines = [" "]
    for item in (f"[{_synopsis(option)}]" for option in options):
        if len(lines[-1]) + len(item) >= 79:
            lines.append(" ")
        lines[-1] += " " + item
    return lines


def _option_row(option: Option) -> _Row:
    entry = read_reference("smenu").find(option.key)
    assert entry
    opens = f" The options of the {option.opens} context can follow it." if option.opens else ""
    return _synopsis(option), entry.about + opens


def sections() -> dict[str, list[_Row]]:
    """Return the whole reference under headings: the options by context, and then the other entries."""
    options = {"Options in every context": [option for option in OPTIONS if option.contexts == CONTEXTS]}
    for context in CONTEXTS:
        own = [option for option in OPTIONS if context in option.contexts and option.contexts != CONTEXTS]
        options[f"Also in the {context} context"] = own

    rows = {heading: [_option_row(option) for option in own] for heading, own in options.items()}
    for entry in read_reference("smenu").entries:
        if entry.name not in BY_NAME:
            rows.setdefault(entry.section, []).append((", ".join(entry.forms), entry.about))
    return rows


def _describe(heading: str, rows: Iterable[_Row]) -> str:
    lines = [f"\n{heading}"]
    for written, meaning in rows:
        lines += [f"  {written}", textwrap.indent(textwrap.fill(meaning, 73, break_on_hyphens=False), " " * 6)]
    return "\n".join(lines) + "\n"


def answer(use: Use) -> str:
    """Return what an option that asks for text prints."""
    if use.option.key == "-V":
        return f"Version: {__version__} (menuapp)\n"

    valid = [option for option in OPTIONS if use.context in option.contexts]
    heading = f"Options in the {use.context} context:"
    if use.option.key == "-?":
        return "\n".join([heading, *_synopsis_lines(valid), ""])
    if use.option.key == "-h":
        introduction = _INTRODUCTION if use.context == MAIN else ""
        return introduction + _describe(heading, map(_option_row, valid))

    return _INTRODUCTION + "".join(_describe(f"{heading}:", rows) for heading, rows in sections().items())
