"""An argparse parser that raises MenuError in place of exiting. Every use of argparse's private names is here."""

from __future__ import annotations

import argparse
import os
from typing import NoReturn

from .errors import MenuError
from .files.decoding import text_encoding
from .output import emit


def _formatter(prog: str) -> argparse.HelpFormatter:
    """Return the usual formatter. argparse makes one for each option, and would import shutil for its width."""
    return argparse.HelpFormatter(prog, width=_help_columns() - 2)


def _help_columns() -> int:
    given = os.environ.get("COLUMNS", "")
    if given.isdecimal() and int(given):
        return int(given)
    try:
        return os.get_terminal_size(1).columns or 80
    except OSError:
        return 80


class Arguments(argparse.ArgumentParser):
    """The parser of one subcommand."""

    _quiet = False

    def __init__(self, command: str, description: str, usage: str | None = None) -> None:
        super().__init__(f"menuapp {command}", usage, description, allow_abbrev=False, formatter_class=_formatter)
        self.color = False  # from Python 3.14 on; results are printed with their control characters made visible

    def _get_values(self, action: argparse.Action, arg_strings: list[str]) -> object:
        """Convert an option's words. Before Python 3.13, argparse drops the value of `--name=--`."""
        if action.option_strings and action.nargs is None and arg_strings == ["--"]:
            value = self._get_value(action, "--")
            self._check_value(action, value)
            return value
        return super()._get_values(action, arg_strings)

    def option_names(self) -> list[str]:
        """Return the names of the options that the help shows."""
        return [name for action in self._actions if action.help != argparse.SUPPRESS for name in action.option_strings]

    def add_encoding(self, whose: str) -> None:
        def encoding(name: str) -> str:
            try:
                return text_encoding(name)
            except ValueError as error:
                raise argparse.ArgumentTypeError(error) from None

        self.add_argument("--encoding", metavar="NAME", type=encoding, help=f"{whose} encoding, such as latin-1")

    def error(self, message: str) -> NoReturn:
        raise MenuError(f"{message}; see {self.prog} --help")

    def parse_quietly(self, words: list[str]) -> argparse.Namespace:
        """Parse words that were typed on a screen, where nothing may be printed."""
        self._quiet = True
        return self.parse_args(words)

    def print_help(self, file: object = None) -> NoReturn:
        if self._quiet:
            raise MenuError(" ".join(self.format_usage().split()))
        emit(self.format_help())
        raise SystemExit(0)


def split_at_dashes(words: list[str]) -> tuple[list[str], list[str]]:
    """Return the words before `--`, and those after it."""
    if "--" not in words:
        return words[:], []
    at = words.index("--")
    return words[:at], words[at + 1 :]
