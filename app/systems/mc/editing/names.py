"""The names that can be completed: those of the reference, and those that the texts define."""

from __future__ import annotations

import re
from functools import cache

from ....core.authoring.language import Suggestion
from ....core.authoring.reference import read_reference

# Each starts with a fixed word, which `re` finds many times faster than it tries a pattern at every character.
_MENU = re.compile(r"menu(?<!\wmenu)(?<!sub menu)(?<!next menu)[ \t]+([A-Za-z_]\w*)\s*[,;]")
_MESSAGE = re.compile(r"message(?<!\wmessage)\s+([A-Za-z_]\w*)\s*\{\s*([^\n}]{0,60})")


def entry_name(word: str, where: str) -> str | None:
    """Return the reference's name for a word. One with several meanings has entries such as `exit (item)`."""
    reference = read_reference("mc")
    return next((name for name in (f"{word} ({where})", word) if reference.find(name)), None)


def described(text: str, name: str | None) -> Suggestion:
    entry = read_reference("mc").find(name) if name else None
    return Suggestion(text, entry.about if entry else "")


@cache
def c_names() -> dict[str, Suggestion]:
    """Return the functions, types and flags of C, and its fields as `->title`."""
    entries = [entry for entry in read_reference("mc").entries if entry.section.startswith("C:")]
    return {name: Suggestion(name.removeprefix("->"), entry.about) for entry in entries for name in entry.names}


def menu_names(source: str, prefix: str = "") -> list[Suggestion]:
    return [Suggestion(prefix + name, "A menu of this file.") for name in dict.fromkeys(_MENU.findall(source))]


def message_names(messages: str, prefix: str = "MSG_") -> list[Suggestion]:
    """Return the messages of a message file, each with the start of its text."""
    return [Suggestion(prefix + name, text) for name, text in dict(_MESSAGE.findall(messages)).items()]
