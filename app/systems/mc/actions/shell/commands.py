"""What the words of a dialog's command mean."""

from __future__ import annotations

import re
from collections.abc import Sequence
from contextlib import suppress
from getopt import GetoptError, getopt

from ...runtime.dialogs.ask import Ask
from ...runtime.dialogs.base import Dialog, Progress
from ...runtime.dialogs.confirm import Confirm
from ...runtime.dialogs.lists import Checklist, Choice, Choose
from .gauge import PERCENT

DIALOGS = {"message": "", "ask": "s", "confirm": "yn", "choose": "ld:", "checklist": "ald:", "progress": ""}
"""The dialogs' commands, each with its option letters in getopt's notation."""


class Misuse(Exception):
    """A dialog was given words that it cannot use."""


def usage(name: str) -> str:
    """Return the usage message of a dialog, or of `menu`."""
    from .....core.authoring.reference import read_reference  # only now, since reading it takes a while

    reference = read_reference("mc")
    entry = reference.find(f"{name} (shell)") or reference.find(name)
    assert entry
    return "usage: " + ", or ".join(entry.forms)


def _split_options(name: str, words: list[str]) -> tuple[list[tuple[str, str]], list[str]]:
    """Return the options and the other words. A text may start with a dash, unless it is exactly an option."""
    letters = DIALOGS.get(name, "")
    with suppress(GetoptError):
        if letters and len(words) > 1:
            return getopt(words, letters)
    return [], words


def _choices(words: list[str], lines: Sequence[str], has_labels: bool) -> list[Choice]:
    if not has_labels:
        return [Choice(each, each) for each in words or lines]
    if len(words) % 2:
        raise Misuse("with -l, each item is a value and a label")

    if words:
        pairs = list(zip(words[::2], words[1::2], strict=True))
    else:
        pairs = [(value, label) for value, _, label in (line.partition("\t") for line in lines)]
    return [Choice(value, label or value) for value, label in pairs]


class Command:
    """A dialog's name, options and other words."""

    def __init__(self, name: str, words: list[str]) -> None:
        self.name = name
        self._options, self.words = _split_options(name, words)

    def dialog(self) -> Dialog | None:
        """Return the dialog, or None if the rest of it comes from standard input. Raises Misuse."""
        given = dict(self._options)
        match self.name, self.words:
            case "message", _:
                return Dialog(" ".join(self.words))
            case "confirm", _:
                return Confirm(" ".join(self.words), default="-y" in given if given else None)
            case "ask", [prompt, *default] if len(default) <= 1:
                return Ask(prompt, "".join(default), is_secret="-s" in given)
            case "choose" | "checklist", [_, _, *_]:
                return self.list_dialog(lines=())
            case "progress", [percent, *text] if found := re.fullmatch(PERCENT, percent):
                return Progress(float(found[1]), " ".join(text))
            case ("choose" | "checklist", [_]) | ("progress", _):
                return None
        raise Misuse

    def list_dialog(self, lines: Sequence[str]) -> Dialog:
        """Return a list of the command's own items, or else of these lines. Raises Misuse."""
        given = dict(self._options)
        title, *words = self.words
        choices = _choices(words, lines, has_labels="-l" in given)
        values = [each.value for each in choices]
        if self.name == "choose":
            default = values.index(given["-d"]) if given.get("-d") in values else 0
            return Choose(title, choices, default=default)

        ticked = {value for option, value in self._options if option == "-d"}
        return Checklist(title, choices, ["-a" in given or value in ticked for value in values])
