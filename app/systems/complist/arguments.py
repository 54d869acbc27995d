"""complist's command line."""

from __future__ import annotations

import argparse
import os
from collections.abc import Mapping

from ...core.arguments import Arguments
from ...core.engine import Display
from ...core.errors import MenuError
from ...core.files.decoding import read_text
from .display.lscolours import VARIABLE
from .keys import parse_binding
from .matching.sources import Files, Listed, MatchSource, Shell
from .settings import Settings


def parser() -> Arguments:
    arguments = Arguments(
        "complist",
        "Complete a command line with zsh's listing and menu selection, and print it. Nothing is run. "
        "ZLS_COLORS, LISTPROMPT, MENUPROMPT, MENUSCROLL and MENUSELECT come from the environment.",
    )
    arguments.add_argument("--line", metavar="TEXT", help="the line to start with")
    arguments.add_argument("--matches", metavar="FILE", help="JSON Lines or a JSON array, of objects with a word")
    arguments.add_argument("--list", action="store_true", help="start with a listing instead of a menu")
    arguments.add_argument("--bind", metavar="KEY=WIDGET", action="append", default=[], help="bind a key in the menu")
    arguments.add_argument("--no-list-types", action="store_true", help="hide the characters that mark file types")
    arguments.add_argument("--ignore-case", action="store_true", help="a match may differ from the word in case")
    arguments.add_argument("--ls-colors", action="store_true", help="colour files as ls does, from LS_COLORS")
    arguments.add_argument("--height", metavar="ROWS", type=int, help="take at most so many rows")
    arguments.add_argument(
        "--once",
        action="store_true",
        help="for a shell's Tab: show only a menu of standard input's lines, under the cursor, and print the choice",
    )
    arguments.add_argument("--fields", metavar="NAMES", help="--once: what a line holds (word,description,suffix,file)")
    arguments.add_argument("--read0", action="store_true", help="--once: every field, and each choice, ends in NUL")
    arguments.add_argument("--files", action="store_true", help="--once: every word that names a file is shown as one")
    arguments.add_argument("--quoted", action="store_true", help="--once: the words are quoted for a shell already")
    arguments.add_argument("--sort", action="store_true", help="--once: sort the words")
    return arguments


def settings_from(options: argparse.Namespace, environ: Mapping[str, str]) -> Settings:
    if options.height is not None and options.height < 1:
        raise MenuError("--height is at least 1")
    for name in ("fields", "read0", "files", "quoted", "sort"):
        if getattr(options, name) and not options.once:
            raise MenuError(f"--{name} needs --once")
    settings = Settings.from_environment(environ)._replace(
        line=options.line or "",
        starts_with_listing=options.list,
        list_types=not options.no_list_types,
        bindings=tuple(map(parse_binding, options.bind)),
        ignores_case=options.ignore_case,
        height=options.height,
        is_bare=options.line is None and not options.list,
    )
    if options.ls_colors:
        return settings._replace(colours=environ.get(VARIABLE, ""), colours_variable=VARIABLE)
    return settings


def source_for(matches: str | None, display: Display) -> tuple[MatchSource, str]:
    """Return where the matches come from, and their text if they have one."""
    if matches is not None:
        text = read_text(0 if matches == "-" else matches)
        return Listed.from_json_lines(text, "standard input" if matches == "-" else matches), text
    if not os.isatty(0) and (text := read_text(0, strict=False)).strip():
        return Listed.from_lines(text, "standard input"), text
    return (Shell if display == "framed" else Files)(os.environ), ""
