"""The wrong and the right answers that a step lists."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, NamedTuple

from ..core.errors import MenuError
from ..core.files.tomlfile import field
from .tables import check_keys


class Answer(NamedTuple):
    where: str
    """Messages name it by this: its step, its list and its number."""
    text: str
    """The whole of the text that the step edits."""
    remark: str = ""


def parse_answers(step: dict[str, Any], kind: str, solution: str, where: str) -> Iterator[Answer]:
    """Yield the answers in a step's list `kind`, which is "wrong" or "right"."""
    for number, entry in enumerate(field(step, kind, list, [], where), 1):
        place = f"{where}: {kind} answer {number}"
        if isinstance(entry, str):
            yield Answer(place, entry)
        elif isinstance(entry, dict):
            known = ["text", "replace", "with"]
            if kind == "wrong":
                known.append("remark")
            check_keys(entry, known, place)
            yield Answer(place, _text_of(entry, solution, place), field(entry, "remark", str, "", place))
        else:
            raise MenuError(f"{place}: an answer is a text in quotes, or a table")


def _text_of(entry: dict[str, Any], solution: str, where: str) -> str:
    given = entry.keys() - {"remark"}
    if given == {"text"}:
        return field(entry, "text", str, "", where)
    if given != {"replace", "with"}:
        raise MenuError(f"{where}: an answer has either `text`, or `replace` and `with`")

    old = field(entry, "replace", str, "", where)
    if not old or old not in solution:
        raise MenuError(f"{where}: replace: the solution does not contain {old!r}")
    return solution.replace(old, field(entry, "with", str, "", where), 1)
