"""What a step waits for: the `until` table of a tour."""

from __future__ import annotations

import json
from collections.abc import Iterator
from typing import Any, Literal, NamedTuple

from ..core.errors import MenuError
from ..core.explanation import Fact, Facts
from ..core.files.tomlfile import field
from .tables import check_keys

SCREEN_FACTS: Facts = {"screen": "", "action": "", "ended": False, "printed": "", "inspector": False, "mistake": ""}
"""What a step can wait for in every system, besides the engine's own facts and the texts."""
TEXT = "text."
"""Starts the name of the fact for each of the workbench's texts."""


def _as_shown(value: Fact) -> str:
    if isinstance(value, str) and "\n" in value:
        return "\n" + "\n".join(f"    {line}" for line in value.rstrip().split("\n"))
    return json.dumps(value, ensure_ascii=False)


class Condition(NamedTuple):
    """A test of one fact."""

    fact: str
    value: Fact
    test: Literal["equals", "contains", "lacks"] = "equals"

    def holds(self, facts: Facts) -> bool:
        if self.test == "equals":
            return facts[self.fact] == self.value
        is_contained = str(self.value) in str(facts[self.fact])
        return is_contained if self.test == "contains" else not is_contained

    def failure(self, facts: Facts) -> str:
        wanted = {"equals": "be", "contains": "contain", "lacks": "lack"}[self.test]
        return f"{self.fact} should {wanted} {_as_shown(self.value)}, and is {_as_shown(facts[self.fact])}"


def parse_conditions(table: dict[str, Any], facts: Facts, where: str) -> Iterator[Condition]:
    """Yield the conditions of an `until` table. `facts` are samples, which give the names and the types."""
    texts = [name.removeprefix(TEXT) for name in facts if name.startswith(TEXT)]
    check_keys(table, [*(name for name in facts if not name.startswith(TEXT)), "text"], where)
    of_texts = field(table, "text", dict, {}, where)
    check_keys(of_texts, texts, f"{where}: text")
    wanted = {name: value for name, value in table.items() if name != "text"}
    wanted |= {TEXT + name: value for name, value in of_texts.items()}
    for name, value in wanted.items():
        if type(value) is dict and value and isinstance(facts[name], str):
            yield from _text_tests(name, value, f"{where}: {name}")
        else:
            yield Condition(name, field(wanted, name, type(facts[name]), facts[name], where))


def _text_tests(fact: str, table: dict[str, Any], where: str) -> Iterator[Condition]:
    check_keys(table, ["contains", "lacks"], where)
    for test, given in table.items():
        for text in given if isinstance(given, list) else [given]:
            if not isinstance(text, str):
                raise MenuError(f"{where}: {test} must be text in quotes, or a list of texts")
            yield Condition(fact, text, "contains" if test == "contains" else "lacks")
