"""What the launcher offers. An example's setup has the same texts as the workbench."""

from __future__ import annotations

from typing import NamedTuple

from ..core.files.places import shipped
from ..core.files.tomlfile import read_toml
from ..core.setup import Setup
from ..systems import setup_class
from .tables import read_setup


class Example(NamedTuple):
    title: str
    about: str
    setup: Setup


def load_examples(system: str) -> list[Example]:
    """Read anew each time, since the workbench edits them."""
    path = shipped("systems", system, "examples.toml")
    kind = setup_class(system)
    tables = read_toml(path)["example"]
    return [Example(each["title"], each["about"], read_setup(kind, each["setup"], path, path)) for each in tables]
