"""A system's command line, whose options are described in its reference."""

from __future__ import annotations

import argparse
from typing import Any

from .arguments import Arguments


class DescribedArguments(Arguments):
    """A parser that takes its help texts from the reference. That is read only for --help, to keep start-up fast."""

    def __init__(self, system: str, description: str, usage: str | None = None) -> None:
        self._system = system
        self._added: list[argparse.Action] = []
        super().__init__(system, description, usage)

    def add_argument(self, *names: Any, **settings: Any) -> argparse.Action:
        action = super().add_argument(*names, **settings)
        self._added.append(action)
        return action

    def format_help(self) -> str:
        from .authoring.reference import read_reference

        reference = read_reference(self._system)
        for action in self._added:
            name = action.option_strings[0] if action.option_strings else str(action.metavar)
            if entry := reference.find(name):
                action.help = entry.about.replace("%", "%%")
        return super().format_help()
