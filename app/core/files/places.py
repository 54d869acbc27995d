"""Where the user's files and the program's own are."""

from __future__ import annotations

import errno
import importlib
import os

_PACKAGE = os.path.dirname(os.path.dirname(os.path.dirname(__file__)))


def _directory(variable: str, default: str) -> str:
    base = os.environ.get(variable, "")
    return os.path.join(base if os.path.isabs(base) else os.path.expanduser(default), "menuapp")


def config_directory() -> str:
    return _directory("XDG_CONFIG_HOME", "~/.config")


def cache_directory() -> str:
    return _directory("XDG_CACHE_HOME", "~/.cache")


def state_directory() -> str:
    return _directory("XDG_STATE_HOME", "~/.local/state")


def make_own_directory(path: str) -> None:
    """Make a directory for settings, state or the cache. Raises OSError."""
    if not os.path.isabs(path):  # it starts with a "~" that could not be expanded
        raise OSError(errno.ENOENT, "there is no home directory")
    os.makedirs(path, exist_ok=True)


def shipped(*names: str) -> str:
    """Return the path of a file that comes with the program."""
    return os.path.join(_PACKAGE, *names)


def is_shipped(path: str) -> bool:
    """Return whether a path leads into the installed program, also by way of a link."""
    themes = importlib.import_module("...themes", __package__).__path__[0]  # a checkout has them beside the package
    try:
        target = os.path.realpath(path)
    except (OSError, ValueError):
        return False
    return any(target.startswith(os.path.realpath(directory) + os.sep) for directory in (_PACKAGE, themes))


def example_file(system: str, *names: str) -> str:
    """Return the directory of a system's example files, or one of them."""
    return shipped("systems", system, "examples", *names)


def file_or_example(system: str, name: str, notices: list[str]) -> str:
    """Return the name. If it is a bare name that only a shipped example has, return that path and add a notice."""
    path = example_file(system, name)
    if os.sep in name or os.path.lexists(name) or not os.path.isfile(path):
        return name
    notices.append(f"no {name} here, so this is the example; `menuapp examples` copies it")
    return path


def shown_name(path: str) -> str:
    """Return a file's name for a title or a message. A shipped example is named without its directory."""
    if path.startswith(shipped("systems", "")):
        return os.path.basename(path)
    return path


def name_to_type(path: str) -> str:
    """Return a file's name for a command: a shipped example's bare name, unless that would mean a file here."""
    name = shown_name(path)
    return path if os.path.lexists(name) else name
