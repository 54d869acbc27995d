"""pick's reference, from its tables of options and actions. `entries.toml` adds the examples."""

from __future__ import annotations

import tomllib
from collections.abc import Iterator
from functools import cache
from typing import Any

from ...core.authoring.reference import Entry, Reference
from ...core.files.places import shipped
from .arguments.table import TABLE, Value
from .control.actions import ACTIONS, ALIASES
from .keys import KEYMAP

_Table = dict[str, Any]


def _sentence(text: str) -> str:
    return text[0].upper() + text[1:].removesuffix(".") + "."


def _entry(table: _Table, inputs: _Table, *, names: list[str], forms: list[str], about: str, section: str) -> Entry:
    return Entry(
        names=names,
        section=section,
        forms=forms,
        about=_sentence(about),
        field="options",
        insert=str(table.get("insert", table["use"])),
        example={
            "options": f"{table.get('with', '')} {table['use']}".strip(),
            "input": inputs[table.get("input", "fruit")],
        },
        keys=table.get("keys", "").split(),
    )


def _operand(value: object) -> str:
    if not isinstance(value, Value):
        return ""
    if value.if_absent is None:
        return f" {value.name}"
    return f" [{value.name}]"


def _options(data: _Table) -> Iterator[Entry]:
    rows = {spellings.split()[0]: (spellings.split(), value, text) for spellings, _, value, text in TABLE}
    for section, tables in data["options"].items():
        for key, table in tables.items():
            names, value, text = rows[key]
            forms = [name + _operand(value) for name in names]
            about = text or table["about"]
            yield _entry(table, data["inputs"], names=names, forms=forms, about=about, section=section)


def _actions(data: _Table) -> Iterator[Entry]:
    described = {binding.action: binding.description for binding in KEYMAP.bindings}
    for section, tables in data["actions"].items():
        for name, table in tables.items():
            names = [name, *(alias for alias, own in ALIASES.items() if own == name)]
            argument = ACTIONS[name].argument
            operand = f"({argument})" if argument else ""
            forms = [f"--bind 'KEY:{each}{operand}'" for each in names]
            about = table.get("about") or described[name]

            action = f"{name}({table['argument']})" if argument else name
            keys = [table.get("before", ""), "ctrl+o", table.get("after", "")]

            # The example stops before a key that would run a command or end the picker.
            if argument == "COMMAND" or table.get("ends"):
                keys = keys[:1]
            example = table | {"use": f"--bind 'ctrl-o:{action}'", "keys": " ".join(keys)}
            yield _entry(example, data["inputs"], names=names, forms=forms, about=about, section=section)


def _events(data: _Table) -> Iterator[Entry]:
    for name, table in data["events"].items():
        example = table | {"use": f"--bind '{name}:{table['action']}'"}
        forms = [f"--bind '{name}:ACTION'"]
        yield _entry(example, data["inputs"], names=[name], forms=forms, about=table["about"], section="Events")


@cache
def build_reference() -> Reference:
    with open(shipped("systems", "pick", "entries.toml"), "rb") as file:
        data = tomllib.load(file)
    return Reference([*_options(data), *_actions(data), *_events(data)])
