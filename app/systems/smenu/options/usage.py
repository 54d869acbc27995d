"""The texts of -h, -H, -u and -V."""

from __future__ import annotations

import textwrap
from collections.abc import Iterable

from ....core.version import __version__
from .grammar import Use
from .table import CONTEXTS, MAIN, OPTIONS, Option

USAGE = "menuapp [--inline | --plain] smenu [OPTIONS] [--] [FILE]"
DESCRIPTION = "Choose among the words of FILE or of standard input, and print the choice.\nPress ? inside for the keys."
_INTRODUCTION = f"Usage: {USAGE}\n\n{DESCRIPTION}\n"


def _synopsis(option: Option) -> str:
    return f"{'|'.join(option.names)} {option.arguments}".strip()


def entry(option: Option) -> tuple[str, str]:
    """Return how an option is written, and what it does."""
    opens = f" Opens the {option.opens} context." if option.opens else ""
    return _synopsis(option), option.summary + opens


def by_context() -> dict[str, list[Option]]:
    """Return every option, under headings."""
    sections = {"Options in every context": [option for option in OPTIONS if option.contexts == CONTEXTS]}
    for context in CONTEXTS:
        own = [option for option in OPTIONS if context in option.contexts and option.contexts != CONTEXTS]
        sections[f"Also in the {context} context"] = own
    return sections


def _describe(heading: str, options: Iterable[Option]) -> str:
    lines = [f"\n{heading}"]
    for written, meaning in map(entry, options):
        lines += [f"  {written}", textwrap.indent(textwrap.fill(meaning, 73), " " * 6)]
    return "\n".join(lines) + "\n"


def answer(use: Use) -> str:
    """Return what an option that asks for text prints."""
    valid = [option for option in OPTIONS if use.context in option.contexts]
    heading = f"Options in the {use.context} context:"
    if use.option.key == "-V":
        return f"Version: {__version__} (menuapp)\n"
    if use.option.key == "-?":
        lines = [" "]
        for item in (f"[{_synopsis(option)}]" for option in valid):
            if len(lines[-1]) + len(item) >= 79:
                lines.append(" ")
            lines[-1] += " " + item
        return "\n".join([heading, *lines, ""])
    if use.option.key == "-h":
        return (_INTRODUCTION if use.context == MAIN else "") + _describe(heading, valid)
    return _INTRODUCTION + "".join(_describe(f"{heading}:", own) for heading, own in by_context().items())
