"""complist's command line."""

from __future__ import annotations

import argparse
import os
from collections.abc import Mapping

from ...core.arguments import Arguments
from ...core.engine import Display
from ...core.files.decoding import read_text
from .keys import parse_binding
from .matching.sources import Files, Listed, MatchSource, Shell
from .settings import Settings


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


def settings_from(options: argparse.Namespace, environ: Mapping[str, str]) -> Settings:
    return Settings.from_environment(environ)._replace(
        line=options.line,
        starts_with_listing=options.list,
        list_types=not options.no_list_types,
        bindings=tuple(map(parse_binding, options.bind)),
    )


def source_for(matches: str | None, display: Display) -> tuple[MatchSource, str]:
    """Where the matches come from, and their text if they have one."""
    if matches is not None:
        text = read_text(0 if matches == "-" else matches)
        return Listed.from_json_lines(text, "standard input" if matches == "-" else matches), text
    if not os.isatty(0) and (text := read_text(0, strict=False)).strip():
        return Listed.from_lines(text, "standard input"), text
    return (Shell if display == "framed" else Files)(os.environ), ""
