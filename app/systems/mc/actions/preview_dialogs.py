"""The dialogs that a shell block would show, found without running it."""

from __future__ import annotations

import re
import shlex
from collections.abc import Iterator
from contextlib import suppress

from ..runtime.dialogs.base import Dialog
from .shell.commands import DIALOGS, Command, Misuse

_LITERAL = r"""'[^']*'|"[^"$`\\]*"|[\w%./:,=+@-]"""
_TOKEN = re.compile(
    rf"""
    (?: ^ | [;&|(] | \b(?:if|then|do)\s ) [ \t]*
    (?P<command> (?:{"|".join(DIALOGS)}) [ \t] (?:{_LITERAL}|[ \t]|\\\n)* ) (?= $ | [;&|)\#] )
    | '[^']*' | "(?:[^"\\]|\\.)*" | \\. | (?<!\S)\#.*    # skipped: a command in here is none
    """,
    re.VERBOSE | re.MULTILINE,
)


def literal_dialogs(code: str) -> Iterator[Dialog]:
    """Yield the dialog of each command whose words need no expansion, and that reads no input."""
    for token in _TOKEN.finditer(code):
        if token["command"]:
            name, *words = shlex.split(token["command"].replace("\\\n", ""))
            with suppress(Misuse):
                if dialog := Command(name, words).dialog():
                    yield dialog
