"""The one kind of error that users are meant to see."""

from collections.abc import Iterable


class MenuError(Exception):
    """Bad input. The message names the file, line or option, and is shown without a traceback."""

    status = 1
    located = False
    """Whether the message starts with a file and line, and so is printed without the program's name."""


class NoTerminalError(MenuError):
    """There is no terminal to ask on, as under cron."""


def suggestion(word: str, known: Iterable[str], likeness: float = 0.6) -> str:
    """Return the end of a message about a mistyped word, or nothing if none of the known ones is close."""
    from difflib import get_close_matches

    return "".join(f"; did you mean {name}?" for name in get_close_matches(word, known, 1, likeness))
