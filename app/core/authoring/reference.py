"""A system's reference: an entry for each option, keyword, command and variable, read from its `reference.toml`.

    format = 1
    example.input = "red green blue"        # texts that every example starts from

    [[entry]]
    names = ["-T", "-tag"]                  # the first is the entry's own; each finds it
    section = "Tagging"
    forms = ["-T [SEPARATOR]"]              # by default, the names
    about = "Lets the user tag several words."
    field = "options"                       # the text that it is written in; by default, the system's first
    insert = "-T ,"                         # what Enter inserts; by default, the first name
    example.options = "-T ,"
    keys = ["t", "right", "t"]              # pressed in the example, to show the effect

`field` and `section` at the top of the file are defaults for every entry.
"""

from __future__ import annotations

import tomllib
from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from typing import Any, NamedTuple

from ..files.places import shipped


class Entry(NamedTuple):
    names: Sequence[str]
    section: str
    forms: Sequence[str]
    about: str
    field: str
    """The text of the setup that it is written in. An empty string stands for the first."""
    insert: str
    """Empty for something that is not written in a text, such as an option of the command line."""
    example: Mapping[str, str]
    """The texts of a setup that shows it."""
    keys: Sequence[str] = ()

    @property
    def name(self) -> str:
        return self.names[0]


class Reference:
    """A system's entries, in the order of its manual."""

    def __init__(self, entries: Iterable[Entry]) -> None:
        self.entries = list(entries)
        # An entry's own name beats another's alias, and an earlier entry beats a later one.
        backwards = self.entries[::-1]
        self._by_name = {name: entry for entry in backwards for name in entry.names}
        self._by_name |= {entry.name: entry for entry in backwards}

    def find(self, name: str) -> Entry | None:
        return self._by_name.get(name)

    def search(self, query: str) -> list[Entry]:
        """Return the entries that contain every word of a query. Those whose names match come first."""
        words = query.casefold().split()
        matching = [entry for entry in self.entries if all(word in _searched_text(entry) for word in words)]
        if words:
            matching.sort(key=lambda entry: _rank(entry, query.strip()))
        return matching


def _searched_text(entry: Entry) -> str:
    return " ".join([*entry.names, *entry.forms, entry.about, entry.section]).casefold()


def _rank(entry: Entry, query: str) -> int:
    names = [name.casefold().lstrip("-[%") for name in entry.names]
    wanted = query.casefold().lstrip("-[%")
    if query in entry.names:
        return 0
    if wanted in names:
        return 1
    if any(name.startswith(wanted) for name in names):
        return 2
    if any(wanted in text.casefold() for text in (*entry.names, *entry.forms)):
        return 3
    return 4


def _entry(table: dict[str, Any], defaults: dict[str, Any]) -> Entry:
    return Entry(
        names=table["names"],
        section=table.get("section", defaults.get("section", "")),
        forms=table.get("forms", table["names"]),
        about=" ".join(table["about"].split()),
        field=table.get("field", defaults.get("field", "")),
        insert=table.get("insert", table["names"][0]),
        example=defaults.get("example", {}) | table.get("example", {}),
        keys=table.get("keys", ()),
    )


@cache
def read_reference(system: str) -> Reference:
    with open(shipped("systems", system, "reference.toml"), "rb") as file:
        table = tomllib.load(file)
    return Reference(_entry(entry, table) for entry in table["entry"])
