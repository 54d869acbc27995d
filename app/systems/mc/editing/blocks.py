"""Completion and the reference's names inside a block of C or shell. Only the cursor's line is looked at."""

from __future__ import annotations

import re

from ....core.authoring.language import Suggestion
from ..actions.shell.commands import DIALOGS
from .names import c_names, described, entry_name, menu_names, message_names

_SHELL_COMMANDS = (*DIALOGS, "menu")
_STRING = re.compile(r""""(?:[^"\\]|\\.)*"|'[^']*'""")
_UNCLOSED_STRING = re.compile(r"""["'].*""")
_BEFORE_A_COMMAND = re.compile(r"[;&|(`{!]|\b(?:if|then|else|elif|while|until|do)\s")
_NO_C = re.compile(r"""["']|//|/\*(?!.*\*/)""")
"""The start of a string or a comment that is still open."""
_PLACEHOLDERS = ("MENU_name", "MSG_name")


def _shell_words(line: str) -> list[str]:
    """Return the words of a line's last command. The last is the one being typed, and may be empty."""
    line = _UNCLOSED_STRING.sub("text", _STRING.sub("text", line))
    if re.search(r"(?:^|\s)#", line):
        return ["#", ""]
    return re.split(r"\s+", _BEFORE_A_COMMAND.split(line)[-1].lstrip())


def shell_suggestions(line: str, source: str) -> list[Suggestion]:
    """Return what fits at the end of a line of shell."""
    match _shell_words(line):
        case [typed] if typed.isalpha():
            return [described(name, entry_name(name, "shell")) for name in _SHELL_COMMANDS]
        case ["menu", _]:
            return menu_names(source)
    return []


def shell_name(line: str) -> str | None:
    """Return the reference's name for a line's last command."""
    command = _shell_words(line)[0]
    return entry_name(command, "shell") if command in (*_SHELL_COMMANDS, "exit") else None


def c_suggestions(before: str, word: str, source: str, messages: str) -> list[Suggestion]:
    """Return what fits for a word of C that follows `before` in its line."""
    if not word or _NO_C.search(_STRING.sub("", before)):
        return []
    if before.endswith(("->", ".")):
        return [each for name, each in c_names().items() if name.startswith("->")]

    found = [each for name, each in c_names().items() if name.isidentifier() and name not in _PLACEHOLDERS]
    if word.startswith("M"):
        found += [*menu_names(source, prefix="MENU_"), *message_names(messages)]
    return found


def c_name(before: str, word: str) -> str | None:
    """Return the reference's name for a word of C that follows `before` in its line."""
    if _NO_C.search(_STRING.sub("", before)):
        return None
    if before.endswith(("->", ".")):
        word = f"->{word}"
    names = (word, f"{word} (C)", word.partition("_")[0] + "_name")
    return next((name for name in names if name in c_names()), None)
