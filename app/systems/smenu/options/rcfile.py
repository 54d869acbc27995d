"""The .smenu files."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Iterable
from typing import Any

from ....core.display.attributes import parse_smenu
from ....core.errors import MenuError
from ....core.files.decoding import read_text
from . import values
from .palette import ROLES

Settings = dict[tuple[str, str], Any]
"""Values by section and keyword."""


def _tenths(text: str) -> float:
    return values.integer(text) / 10


def _positive(text: str) -> int:
    return values.integer(text, 1)


_READERS: dict[tuple[str, str], Callable[[str], object]] = {
    **{("colors", role): lambda text: parse_smenu("".join(text.split())) for role in ROLES},
    ("colors", "method"): lambda text: values.keyword(text, ("ansi", "classic")),
    ("window", "lines"): values.integer,
    **{("limits", name): _positive for name in ("words", "word_length", "columns")},
    **{("timers", name): _tenths for name in ("search", "help", "window", "direct_access", "forgotten")},
    ("misc", "default_search_method"): lambda text: values.keyword(text, values.METHODS),
    ("mouse", "double_click_delay"): values.double_click,
}


def load_usual() -> Settings:
    """Return the settings of the .smenu files in the home directory and the working directory. The second wins."""
    return load([os.path.expanduser("~"), ""])


def parse(text: str, name: str) -> Settings:
    """Read one file. Unknown keywords are skipped, and a bad value is an error."""
    settings: Settings = {}
    section = ""
    for number, line in enumerate(text.split("\n"), 1):
        line = re.split("[;#]", line)[0].strip()
        if line.startswith("["):
            section = line.strip("[] \t").lower()
            continue

        keyword, equals, value = (part.strip() for part in line.partition("="))
        keyword = keyword.lower()
        if equals and (reader := _READERS.get((section, keyword))):
            try:
                settings[section, keyword] = reader(value.lower())
            except ValueError as error:
                raise MenuError(f"{name}:{number}: {keyword}: {error}") from None
    return settings


def load(directories: Iterable[str]) -> Settings:
    """Return the settings of the directories' files. Later ones win."""
    settings: Settings = {}
    for directory in directories:
        path = os.path.join(directory, ".smenu")
        if os.path.isfile(path) and os.access(path, os.R_OK):
            settings |= parse(read_text(path, strict=False), path)
    return settings
