"""Prints results to standard output, and messages to standard error."""

from __future__ import annotations

import contextlib
import os
from collections.abc import Iterable

from .display.cells import visible
from .errors import MenuError


def _write(fd: int, text: str) -> None:
    data = memoryview(text.encode("utf-8", "surrogateescape"))
    while data:
        data = data[os.write(fd, data) :]


def _harmless(text: str) -> str:
    """Return the text with its control characters made visible, except newlines and tabs."""
    return "\n".join("\t".join(map(visible, line.split("\t"))) for line in text.split("\n"))


def emit(text: str) -> None:
    """Print a result: byte for byte into a pipe or file, and as harmless whole lines on a terminal."""
    if text and os.isatty(1):
        text = _harmless(text.removesuffix("\n")) + "\n"
    try:
        _write(1, text)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise MenuError(f"cannot write to standard output: {error.strerror}") from None


def say(message: str) -> None:
    with contextlib.suppress(OSError):
        _write(2, _harmless(message) + "\n")


def say_notices(command: str, notices: Iterable[str]) -> None:
    for notice in notices:
        say(f"menuapp {command}: {notice}")
