"""What the user's terminal can show."""

from __future__ import annotations

import os
from collections.abc import Mapping

from ..records import NamedTuple


class Capabilities(NamedTuple):
    colour: bool = True
    dim: bool = True


def capabilities(environ: Mapping[str, str]) -> Capabilities:
    """Ask NO_COLOR and terminfo. An unknown terminal is taken for a modern one."""
    term = environ.get("TERM", "")
    found = Capabilities()
    if term and "color" not in term:  # a name such as xterm-256color says enough, and saves importing curses
        found = _terminfo(term)
    if environ.get("NO_COLOR"):
        return found._replace(colour=False)
    return found


def _terminfo(term: str) -> Capabilities:
    try:
        import curses
    except ImportError:
        return Capabilities()
    try:
        with open(os.devnull, "wb") as nowhere:
            curses.setupterm(term, nowhere.fileno())
    except curses.error:
        return Capabilities()
    return Capabilities(colour=curses.tigetnum("colors") >= 8, dim=bool(curses.tigetstr("dim")))
