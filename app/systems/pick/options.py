"""What a picker is asked to do."""

from __future__ import annotations

from types import MappingProxyType
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from collections.abc import Mapping

MAX_QUERY = 1000


class Size(NamedTuple):
    amount: int
    is_percent: bool = False

    def of(self, total: int) -> int:
        return min(total * self.amount // 100 if self.is_percent else self.amount, total)


class Window(NamedTuple):
    """Where the preview stands."""

    side: str = "right"
    size: Size = Size(50, is_percent=True)
    wraps: bool = False


class Options:
    """The defaults. An instance has what was given."""

    file: str | None = None
    encoding: str | None = None
    read0 = False
    ansi = False
    csv = False
    header_lines = 0

    delimiter: str | None = None
    nth: str | None = None
    with_nth: str | None = None
    accept_nth: str | None = None

    query = ""
    filter: str | None = None
    exact = False
    ignores_case: bool | None = None
    """None leaves it to each term."""
    typos = 0
    sorts = True
    prefers_short = True
    tac = False

    most_tags = 0
    preselect: str | None = None
    select_1 = False
    exit_0 = False
    allow_new = False
    hotkeys = False
    cycle = False
    expect: Mapping[str, str] = MappingProxyType({})
    """What is printed for each key."""

    prompt = "> "
    header = ""
    table = False
    height: Size | None = None
    preview: str | None = None
    preview_file = False
    window = Window()

    print_query = False
    print0 = False
    index = False
    help = False

    def __init__(self, **given: object) -> None:
        vars(self).update(given)
