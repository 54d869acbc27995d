"""argparse, with this program's manners."""

from __future__ import annotations

import argparse
from typing import NoReturn

from ..core.errors import MenuError
from .output import emit


class Arguments(argparse.ArgumentParser):
    def __init__(self, command: str, description: str, usage: str | None = None) -> None:
        super().__init__(f"menuapp {command}", usage, description, allow_abbrev=False)

    def error(self, message: str) -> NoReturn:
        raise MenuError(f"{message}; see {self.prog} --help")

    def print_help(self, file: object = None) -> NoReturn:
        emit(self.format_help())
        raise SystemExit(0)


def split_at_dashes(words: list[str]) -> tuple[list[str], list[str]]:
    """The words before `--`, and those after it."""
    at = words.index("--") if "--" in words else len(words)
    return words[:at], words[at + 1 :]
