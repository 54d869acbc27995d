"""What a step waits for: the `until` table of a tour."""

from __future__ import annotations

import json
from collections.abc import Iterator, Mapping
from typing import Any, Literal, NamedTuple

from ..core.errors import MenuError
from ..core.explanation import Fact, Facts
from ..core.files.tomlfile import field
from .tables import check_keys

SCREEN_FACTS: Facts = {"screen": "", "action": "", "ended": False, "printed": "", "inspector": False, "mistake": ""}
"""What a step can wait for in every system, besides the engine's own facts and the texts."""
TEXT = "text."
"""This is the prefix of the fact for each of the workbench's texts."""
MEANING = "meaning."
"""This is the prefix of the fact for each part of `Setup.meaning`. A part that is absent counts as empty."""
_OF_MEANING = ("meaning", "like_solution")


def _as_shown(value: Fact) -> str:
    if isinstance(value, str) and "\n" in value:
        return "\n" + "\n".join(f"    {line}" for line in value.rstrip().split("\n"))
    return json.dumps(value, ensure_ascii=False)


class Condition(NamedTuple):
    """A test of one fact."""

    fact: str
    value: Fact
    test: Literal["equals", "contains", "lacks"] = "equals"

    @property
    def is_about_texts(self) -> bool:
        """Whether the workbench's texts alone decide it, whatever keys the system gets."""
        return self.fact.startswith((TEXT, MEANING))

    def found(self, facts: Facts) -> Fact:
        return facts.get(self.fact, "")

    def holds(self, facts: Facts) -> bool:
        if self.test == "equals":
            return self.found(facts) == self.value
        is_contained = str(self.value) in str(self.found(facts))
        return is_contained if self.test == "contains" else not is_contained

    def failure(self, facts: Facts) -> str:
        wanted = {"equals": "be", "contains": "contain", "lacks": "lack"}[self.test]
        name = self.fact.removeprefix(MEANING)
        return f"{name} should {wanted} {_as_shown(self.value)}, and is {_as_shown(self.found(facts))}"


def parse_conditions(table: dict[str, Any], facts: Facts, where: str) -> Iterator[Condition]:
    """Yield the conditions of an `until` table. `facts` are samples, which give the names and the types."""
    texts = [name.removeprefix(TEXT) for name in facts if name.startswith(TEXT)]
    check_keys(table, [*(name for name in facts if not name.startswith(TEXT)), "text", *_OF_MEANING], where)
    of_texts = field(table, "text", dict, {}, where)
    check_keys(of_texts, texts, f"{where}: text")

    # The nested tables become facts with a prefix, such as `text.options`.
    wanted = {name: value for name, value in table.items() if name not in ("text", *_OF_MEANING)}
    wanted |= {TEXT + name: value for name, value in of_texts.items()}
    wanted |= {MEANING + name: value for name, value in field(table, "meaning", dict, {}, where).items()}

    for name, value in wanted.items():
        sample = facts.get(name, "")
        if type(value) is dict and value and isinstance(sample, str):
            yield from _text_tests(name, value, f"{where}: {name}")
        else:
            yield Condition(name, field(wanted, name, type(sample), sample, where))


def changed_parts(old: Mapping[str, str], new: Mapping[str, str]) -> list[Condition]:
    """Return a condition for each part of a meaning that was added, changed or removed."""
    return [Condition(MEANING + part, new.get(part, "")) for part in {**new, **old} if new.get(part) != old.get(part)]


def _text_tests(fact: str, table: dict[str, Any], where: str) -> Iterator[Condition]:
    check_keys(table, ["contains", "lacks"], where)
    for test, given in table.items():
        texts = given if isinstance(given, list) else [given]
        for text in texts:
            if not isinstance(text, str):
                raise MenuError(f"{where}: {test} must be text in quotes, or a list of texts")
            yield Condition(fact, text, "contains" if test == "contains" else "lacks")
