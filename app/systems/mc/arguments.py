"""The command lines of mc and menuc."""

from __future__ import annotations

import argparse

from ...core.arguments import Arguments
from .language.project import Project


def _add_source_options(parser: Arguments) -> None:
    parser.add_argument("--messages", metavar="FILE", action="append", default=[], help="a message file for msg_*")
    parser.add_argument("-D", metavar="NAME[=VALUE]", action="append", default=[], help="define for C and for .if")


def load(options: argparse.Namespace) -> Project:
    defines = {name: value if equals else "1" for name, equals, value in (each.partition("=") for each in options.D)}
    return Project.load(options.files, options.messages, defines)


def parser() -> Arguments:
    arguments = Arguments(
        "mc",
        "Run a menu file. Its actions are C, and they run with your rights: use --preview on a file you do not trust.",
        "%(prog)s [OPTIONS] FILE.mc [MORE FILES] [-- ARGUMENTS FOR main()]",
    )
    arguments.add_argument("files", metavar="FILE", nargs="+", help="menu files, and .c, .o or .a files")
    arguments.add_argument("--check", action="store_true", help="report mistakes, and run nothing")
    arguments.add_argument("--preview", action="store_true", help="walk the menus and show the actions unrun")
    arguments.add_argument("--menu", metavar="NAME", help="start at this menu instead of main()")
    _add_source_options(arguments)
    arguments.add_argument("-I", metavar="FOLDER", action="append", default=[], help="look here for headers")
    arguments.add_argument("-L", metavar="FOLDER", action="append", default=[], help="look here for libraries")
    arguments.add_argument("-l", metavar="LIBRARY", action="append", default=[], help="link with this library")
    return arguments


def compiler_parser() -> Arguments:
    arguments = Arguments("menuc", "Write a menu file as NAME.c and NAME.h. Then: cc -o NAME NAME.c -lcurses")
    arguments.add_argument("files", metavar="FILE", nargs="+", help="menu files")
    arguments.add_argument("-o", metavar="NAME", default="menu_defs", help="the base name (menu_defs)")
    _add_source_options(arguments)
    return arguments
