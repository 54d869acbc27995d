"""The one kind of error that users are meant to see."""


class MenuError(Exception):
    """Bad input. The message names the file, line or option, and is shown without a traceback."""

    status = 1
    located = False
    """Whether the message starts with a file and line, and so is printed without the program's name."""
