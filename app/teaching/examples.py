"""What the launcher offers. An example's setup has the same texts as the workbench."""

from __future__ import annotations

from pathlib import Path
from typing import NamedTuple

from ..core.files.places import example_file, shipped
from ..core.files.tomlfile import read_toml
from ..core.setup import Setup
from ..systems import SYSTEMS, setup_class
from .tables import read_setup


class Example(NamedTuple):
    title: str
    about: str
    setup: Setup


def load_purpose(system: str) -> str:
    """Return what a system is for, in a few words that need no knowledge of its original."""
    return str(read_toml(shipped("systems", system, "examples.toml"))["purpose"])


def load_examples(system: str) -> list[Example]:
    """Return a system's examples. They are read anew each time, since the workbench edits them."""
    path = shipped("systems", system, "examples.toml")
    kind = setup_class(system)
    tables = read_toml(path)["example"]
    return [Example(each["title"], each["about"], read_setup(kind, each["setup"], path, path)) for each in tables]


def example_files() -> list[Path]:
    """Return the files of every system's examples."""
    return [path for system in SYSTEMS for path in sorted(Path(example_file(system)).iterdir()) if path.is_file()]
