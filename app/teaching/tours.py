"""Tours: steps that each set a task, and say how to tell that it is done."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from ..core.config import is_key
from ..core.errors import MenuError
from ..core.explanation import Fact, Facts
from ..core.files.places import shipped
from ..core.files.tomlfile import field, read_toml
from ..core.setup import Setup
from ..systems import SYSTEMS, setup_class
from .tables import only, read_setup

MAX_KEYS = 50_000
"""That a tour may play."""

SCREEN_FACTS: Facts = {"screen": "", "action": "", "ended": False, "printed": "", "inspector": False}
"""What a step can wait for in every system, besides the engine's own facts."""


class Condition(NamedTuple):
    fact: str
    value: Fact
    contains: bool = False

    def holds(self, facts: Facts) -> bool:
        return str(self.value) in str(facts[self.fact]) if self.contains else facts[self.fact] == self.value


class Step(NamedTuple):
    where: str
    """Its file and number, for messages."""
    title: str
    task: str
    until: Sequence[Condition]
    """With none, the step is only read."""
    play: Sequence[Sequence[str]]
    """The keys that do it, in groups: a single key, or the characters of a text."""
    setup: Setup
    """The system starts afresh where this differs from the step before."""


def load_tour(name: str) -> list[Step]:
    """A system's own tour, or the one in a file."""
    path = shipped("systems", name, "tour.toml") if name in SYSTEMS else name
    return parse_tour(read_toml(path), path)


def parse_tour(table: dict[str, Any], path: str) -> list[Step]:
    only(table, ["format", "title", "system", "setup", "step"], path)
    if (system := field(table, "system", str, "", path)) not in SYSTEMS:
        raise MenuError(f"{path}: system must be one of {', '.join(SYSTEMS)}")
    kind = setup_class(system)
    title, texts = field(table, "title", str, kind.system, path), field(table, "setup", dict, {}, path)
    steps: list[Step] = []
    facts: Facts = {}
    key_count = 0
    for number, step in enumerate(field(table, "step", list, [], path), 1):
        where = f"{path}: step {number}"
        if type(step) is not dict or not field(step, "task", str, "", where).strip():
            raise MenuError(f"{where}: a step is a table with a task")
        only(step, ["task", "until", "play", "setup"], where)
        if steps and "setup" not in step:
            setup = steps[-1].setup
        else:
            texts = texts | field(step, "setup", dict, {}, where)
            setup = read_setup(kind, texts, path, f"{where}: setup")
            try:
                facts = {**setup.preview().facts(), **SCREEN_FACTS}
            except MenuError as error:
                raise MenuError(f"{where}: setup: {error}") from None
        until = list(_conditions(field(step, "until", dict, {}, where), facts, f"{where}: until"))
        play = []
        for entry in field(step, "play", list, [], where):
            play.append(_keys(entry, f"{where}: play"))
            key_count += len(play[-1])
            if key_count > MAX_KEYS:
                raise MenuError(f"{where}: play: the tour has more keys than the limit of {MAX_KEYS:,}")
        steps.append(Step(where, title, " ".join(step["task"].split()), until, play, setup))
    if not steps:
        raise MenuError(f"{path}: a tour needs at least one [[step]]")
    return steps


def _conditions(table: dict[str, Any], facts: Facts, where: str) -> Iterator[Condition]:
    only(table, list(facts), where)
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
