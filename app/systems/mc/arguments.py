"""The command lines of mc and menuc."""

from __future__ import annotations

import argparse
import os

from ...core.arguments import Arguments
from ...core.files.places import file_or_example
from .language.project import Project


def _add_source_options(parser: Arguments, has_messages: bool = True) -> None:
    if has_messages:
        parser.add_argument("--messages", metavar="FILE", action="append", default=[], help="a message file for msg_*")
    parser.add_encoding("the files'")
    parser.add_argument(
        "-D", metavar="NAME[=VALUE]", action="append", default=[], help="define a name for C code and for .if lines"
    )


def find_examples(options: argparse.Namespace) -> list[str]:
    """Put examples in place of the files that are not here, and return the notices that say so."""
    notices: list[str] = []
    options.files = [file_or_example("mc", name, notices) for name in options.files]
    own_messages = options.files[0].removesuffix(".mc") + ".msg"
    if notices and not options.messages and os.path.exists(own_messages):
        options.messages = [own_messages]
    options.messages = [file_or_example("mc", name, notices) for name in options.messages]
    return notices


def defines_of(options: argparse.Namespace) -> dict[str, str]:
    return {name: value if equals else "1" for name, equals, value in (each.partition("=") for each in options.D)}


def load(options: argparse.Namespace, is_shell: bool = False, keeps_bytes: bool = False) -> Project:
    return Project.load(
        options.files,
        message_files=options.messages,
        defines=defines_of(options),
        encoding=options.encoding,
        is_shell=is_shell,
        keeps_bytes=keeps_bytes,
    )


def parser() -> Arguments:
    arguments = Arguments(
        "mc",
        "Run a menu file. Its actions are C or shell, and run with your rights: use --preview on one you do not trust.",
        "%(prog)s [OPTIONS] FILE.mc [MORE FILES] [-- ARGUMENTS FOR THE PROGRAM]",
    )

    arguments.add_argument("files", metavar="FILE", nargs="+", help="menu files, and .c, .o or .a files")
    arguments.add_argument("--shell", action="store_true", help="the blocks are POSIX shell, and need no compiler")
    arguments.add_argument("--with-shell", metavar="SHELL", help="like --shell, with another shell, such as bash")
    arguments.add_argument("--check", action="store_true", help="report errors, and run nothing")
    arguments.add_argument("--preview", action="store_true", help="show the menus and their actions, but run no code")
    arguments.add_argument("--locked", action="store_true", help="turn off the workbench and the settings")
    arguments.add_argument("--menu", metavar="NAME", help="start at this menu instead of main()")

    _add_source_options(arguments)
    arguments.add_argument("-I", metavar="DIRECTORY", action="append", default=[], help="look here for headers")
    arguments.add_argument("-L", metavar="DIRECTORY", action="append", default=[], help="look here for libraries")
    arguments.add_argument("-l", metavar="LIBRARY", action="append", default=[], help="link with this library")
    return arguments


def compiler_parser() -> Arguments:
    arguments = Arguments("menuc", "Write a menu file as NAME.c and NAME.h. Then: cc -o NAME NAME.c -lcurses")
    arguments.add_argument("files", metavar="FILE", nargs="+", help="menu files")
    arguments.add_argument("-o", metavar="NAME", default="menu_defs", help="the base name (menu_defs)")
    _add_source_options(arguments)
    return arguments


def message_compiler_parser() -> Arguments:
    arguments = Arguments("msgc", "Write a message file as NAME.c and NAME.h, for a program that uses curses.")
    arguments.add_argument("files", metavar="FILE", nargs="+", help="message files")
    arguments.add_argument("-o", metavar="NAME", default="msg_defs", help="the base name (msg_defs)")
    _add_source_options(arguments, has_messages=False)
    return arguments
