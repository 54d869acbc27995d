"""menuapp complist"""

from __future__ import annotations

import os
from collections.abc import Sequence

from ..core.decoding import read_text
from ..engines.complist.engine import Complist
from ..engines.complist.keys import parse_binding
from ..engines.complist.settings import Settings
from ..engines.complist.sources import Files, Listed, MatchSource, Shell
from ..host import Look
from .arguments import Arguments
from .output import run_and_print


def parser() -> Arguments:
    arguments = Arguments(
        "complist",
        "Complete a command line with zsh's listing and menu selection, and print it. Nothing is run. "
        "ZLS_COLORS, LISTPROMPT, MENUPROMPT, MENUSCROLL and MENUSELECT come from the environment.",
    )
    arguments.add_argument("--line", metavar="TEXT", default="", help="the line to start with")
    arguments.add_argument("--matches", metavar="FILE", help="JSON Lines: word, display, group, heading, hidden")
    arguments.add_argument("--list", action="store_true", help="start with a listing instead of a menu")
    arguments.add_argument("--bind", metavar="KEY=WIDGET", action="append", default=[], help="bind a key in the menu")
    arguments.add_argument("--no-list-types", action="store_true", help="hide the characters that mark file types")
    return arguments


def _source(matches: str | None, look: Look) -> tuple[MatchSource, bool]:
    """Where the matches come from, and whether that had bytes that are not UTF-8."""
    if matches is not None:
        name = "standard input" if matches == "-" else matches
        return Listed.from_json_lines(read_text(0 if matches == "-" else matches), name), False
    if not os.isatty(0) and (text := read_text(0, strict=False)).strip():
        return Listed.from_lines(text, "standard input"), any("\udc80" <= char <= "\udcff" for char in set(text))
    return (Shell if look.display == "framed" else Files)(os.environ), False


def main(arguments: Sequence[str], look: Look) -> int:
    options = parser().parse_args(arguments)
    settings = Settings.from_environment(os.environ)._replace(
        line=options.line,
        starts_with_listing=options.list,
        list_types=not options.no_list_types,
        bindings=tuple(map(parse_binding, options.bind)),
    )
    source, damaged = _source(options.matches, look)
    engine = Complist(settings, source, look.display)
    if damaged:
        engine.notices.append("standard input is not UTF-8; its other bytes are quoted as they are")
    return run_and_print(engine, look)
