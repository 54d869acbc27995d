"""Every system, and the TOML files that describe examples and tours."""

from __future__ import annotations

import os
from collections.abc import Iterator, Mapping
from typing import Any

from ..core.config import is_key
from ..core.errors import MenuError
from ..core.explanation import Facts
from ..core.files.decoding import read_text
from ..core.files.places import shipped
from ..core.files.tomlfile import field, read_toml
from ..core.setup import Setup
from ..screens.keys import KEYMAPS
from ..systems.complist.setup import ComplistSetup
from ..systems.mc.setup import MenucSetup
from ..systems.menubar.setup import MenuBarSetup
from ..systems.smenu.setup import SmenuSetup
from .examples import SCREEN_FACTS, Catalogue, Condition, Example, Step

_ALL: tuple[type[Setup], ...] = (SmenuSetup, MenucSetup, ComplistSetup, MenuBarSetup)
SYSTEMS = {kind.system: kind for kind in _ALL}


def catalogue() -> Catalogue:
    path = shipped("examples", "examples.toml")
    table = read_toml(path)
    examples = {
        name: [Example(each["title"], each["about"], _setup(kind, each["setup"], path, path)) for each in table[name]]
        for name, kind in SYSTEMS.items()
    }
    sample = _setup(SmenuSetup, table["smenu"][-1]["setup"], path, path)
    keymaps = [keymap for kind in _ALL for keymap in kind.keymaps]
    return Catalogue(examples, sample, load_tour, [*keymaps, *KEYMAPS])


def _only(table: Mapping[str, Any], known: list[str], where: str) -> None:
    if unknown := next((key for key in table if key not in known), None):
        raise MenuError(f"{where}: '{unknown}' is not one of {', '.join(known)}")


def _setup(kind: type[Setup], table: dict[str, Any], path: str, where: str) -> Setup:
    """Each text is written out, or is `{ file = NAME }`, from the folder of `path`."""
    _only(table, [each.name for each in kind.fields], where)
    names = {
        key: field(value, "file", str, "", f"{where}: {key}") for key, value in table.items() if type(value) is dict
    }
    texts = {
        key: read_text(os.path.join(os.path.dirname(path), names[key]))
        if key in names
        else field(table, key, str, "", where)
        for key in table
    }
    setup = kind(texts)
    setup.names |= {key: os.path.basename(name) for key, name in names.items()}
    return setup


def load_tour(name: str) -> list[Step]:
    """A system's own tour, or the one in a file."""
    path = shipped("tours", f"{name}.toml") if name in SYSTEMS else name
    return parse_tour(read_toml(path), path)


def parse_tour(table: dict[str, Any], path: str) -> list[Step]:
    _only(table, ["format", "title", "system", "setup", "step"], path)
    if (kind := SYSTEMS.get(field(table, "system", str, "", path))) is None:
        raise MenuError(f"{path}: system must be one of {', '.join(SYSTEMS)}")
    title, texts = field(table, "title", str, kind.system, path), field(table, "setup", dict, {}, path)
    steps: list[Step] = []
    facts: Facts = {}
    for number, step in enumerate(field(table, "step", list, [], path), 1):
        where = f"{path}: step {number}"
        if type(step) is not dict or not field(step, "task", str, "", where).strip():
            raise MenuError(f"{where}: a step is a table with a task")
        _only(step, ["task", "until", "play", "setup"], where)
        if steps and "setup" not in step:
            setup = steps[-1].setup
        else:
            texts = texts | field(step, "setup", dict, {}, where)
            setup = _setup(kind, texts, path, f"{where}: setup")
            try:
                facts = {**setup.preview().facts(), **SCREEN_FACTS}
            except MenuError as error:
                raise MenuError(f"{where}: setup: {error}") from None
        until = list(_conditions(field(step, "until", dict, {}, where), facts, f"{where}: until"))
        play = [_keys(each, f"{where}: play") for each in field(step, "play", list, [], where)]
        steps.append(Step(where, title, " ".join(step["task"].split()), until, play, setup))
    if not steps:
        raise MenuError(f"{path}: a tour needs at least one [[step]]")
    return steps


def _conditions(table: dict[str, Any], facts: Facts, where: str) -> Iterator[Condition]:
    _only(table, list(facts), where)
    for name, value in table.items():
        if type(value) is dict and list(value) == ["contains"] and isinstance(facts[name], str):
            yield Condition(name, field(value, "contains", str, "", f"{where}: {name}"), contains=True)
        else:
            yield Condition(name, field(table, name, type(facts[name]), facts[name], where))


def _keys(entry: object, where: str) -> list[str]:
    """A key's name is that key. Any other text is typed."""
    if not (isinstance(entry, str) and entry and entry.isprintable()):
        raise MenuError(f"{where}: {entry!r} is neither a key's name nor a text to type")
    return [entry] if entry != " " and is_key(entry) else ["space" if char == " " else char for char in entry]
