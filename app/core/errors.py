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
    """Return "; did you mean X?" for a mistyped word, or an empty string if no known word is close."""
    from difflib import get_close_matches

    closest = get_close_matches(word, known, n=1, cutoff=likeness)
    if not closest:
        return ""
    return f"; did you mean {closest[0]}?"
