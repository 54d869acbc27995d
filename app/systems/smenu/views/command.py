"""The command line that does what the view bar has done, and the rows that show it."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from contextlib import suppress

from ....core.display.attributes import PLAIN, Attr
from ....core.display.cells import shorten, width
from ....core.display.rows import Row
from ....core.files.source import Source
from ....core.setup import as_operand
from ....core.shell.quoting import join, quote

MAX_ROWS = 4


def shell_words(arguments: Sequence[str], file: str | None, source: Source) -> tuple[list[str], bool]:
    """Return the command's words, quoted and printable, and whether they name the input. A pipe has no name."""
    words = ["menuapp", "smenu", *map(_quoted, arguments)]
    if file:
        separator = ["--"] if arguments else []
        return [*words, *separator, _quoted(as_operand(file))], True
    if path := _redirected_from(source):
        return [*words, "< " + _quoted(path)], True
    return words, False


def _quoted(word: str) -> str:
    return join([word]) if word.isprintable() else quote(word)


def _redirected_from(source: Source) -> str | None:
    """Return the path of the regular file that is being read. Only Linux makes that known."""
    if source.fd is None or not source.finite:
        return None
    with suppress(OSError):
        path = os.readlink(f"/proc/self/fd/{source.fd}")
        if os.path.samestat(os.stat(path), os.fstat(source.fd)):
            return path.removeprefix(os.getcwd() + "/")
    return None


def command_rows(words: Sequence[str], names_input: bool, palette: Mapping[str, Attr], columns: int) -> list[Row]:
    """Return the command, continued with backslashes where it is too long for a row."""
    room = columns - len("… | ") - len(" \\")
    lines = [words[0]]
    for word in words[1:]:
        if width(f"{lines[-1]} {word}") <= room:
            lines[-1] += " " + word
        else:
            lines[-1] += " \\"
            lines.append(word)
    if len(lines) > MAX_ROWS:
        lines[MAX_ROWS - 1 :] = ["…"]

    prompt = "$ " if names_input else "… | "
    rows: list[Row] = [[(" " * len(prompt), PLAIN), (shorten(line, columns - len(prompt)), PLAIN)] for line in lines]
    rows[0][0] = (prompt, palette["shift"])
    return rows
