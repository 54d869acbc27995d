"""complist's command line."""

from __future__ import annotations

import argparse
import os
from collections.abc import Mapping

from ...core.arguments import Arguments
from ...core.described import DescribedArguments
from ...core.engine import Display
from ...core.errors import MenuError
from ...core.files.decoding import read_text
from .display.lscolours import VARIABLE
from .keys import parse_binding
from .matching.sources import Files, Listed, MatchSource, Shell
from .settings import Settings


def parser() -> Arguments:
    arguments = DescribedArguments(
        "complist",
        "Complete a command line with zsh's listing and menu selection, and print it. Nothing is run. "
        "ZLS_COLORS, LISTPROMPT, MENUPROMPT, MENUSCROLL and MENUSELECT come from the environment.",
    )

    arguments.add_argument("--line", metavar="TEXT")
    arguments.add_argument("--matches", metavar="FILE")
    arguments.add_argument("--list", action="store_true")
    arguments.add_argument("--bind", metavar="KEY=WIDGET", action="append", default=[])
    arguments.add_argument("--no-list-types", action="store_true")
    arguments.add_argument("--ignore-case", action="store_true")
    arguments.add_argument("--ls-colors", action="store_true")
    arguments.add_argument("--height", metavar="ROWS", type=int)

    # These are for a shell that has found the matches itself.
    arguments.add_argument("--once", action="store_true")
    arguments.add_argument("--fields", metavar="NAMES")
    arguments.add_argument("--read0", action="store_true")
    arguments.add_argument("--files", action="store_true")
    arguments.add_argument("--quoted", action="store_true")
    arguments.add_argument("--sort", action="store_true")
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
    if matches == "-":
        text = read_text(0)
        return Listed.from_json_lines(text, "standard input"), text
    if matches is not None:
        text = read_text(matches)
        return Listed.from_json_lines(text, matches), text
    if not os.isatty(0) and (text := read_text(0, strict=False)).strip():
        return Listed.from_lines(text, "standard input"), text

    if display == "framed":
        return Shell(os.environ), ""
    return Files(os.environ), ""
