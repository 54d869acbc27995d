"""What a picker is asked to do."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from types import MappingProxyType
from typing import TYPE_CHECKING

from ...core.records import NamedTuple
from .window import Size, Window

if TYPE_CHECKING:
    from ...core.display.attributes import Attr

MAX_QUERY = 1000
BORDERS = {
    **dict.fromkeys(("rounded", "sharp", "bold", "double", "dashed", "block", "thinblock"), "top bottom left right"),
    **{side: side for side in ("top", "bottom", "left", "right")},
    "horizontal": "top bottom",
    "vertical": "left right",
    "line": "",
    "none": "",
}
"""The sides that each style of border has."""
_TIEBREAKS = {"default": ("length",), "path": ("pathname", "length"), "history": ("index",)}


class Action(NamedTuple):
    """One of fzf's actions, with its argument: `reload(ls)`."""

    name: str
    argument: str = ""

    def __str__(self) -> str:
        return f"{self.name}({self.argument})" if self.argument else self.name


Bindings = Mapping[str, tuple[Action, ...]]
"""The actions for each key or event."""


class Options:
    """The options' defaults. An instance has what was given, and what actions have changed since."""

    as_fzf = False
    """Whether this is `menuapp fzf`, which follows fzf wherever pick differs from it."""

    file: str | None = None
    encoding: str | None = None
    read0 = False
    ansi = False
    csv = False
    header_lines: int | None = None
    """If it is not given, CSV has a header and other input has none."""
    walker: Sequence[str] = ("file", "follow")
    walker_roots: Sequence[str] = (".",)
    walker_skip: Sequence[str] = ()
    syncs = False

    delimiter: str | None = None
    nth: str | None = None
    with_nth: str | None = None
    accept_nth: str | None = None

    query = ""
    filter: str | None = None
    searches = True
    exact = False
    ignores_case: bool | None = None
    """None means smart case: a term ignores case unless it has a capital."""
    typos = 0
    sorts = True
    tiebreak: Sequence[str] = ("length",)
    tac = False
    tracks = False

    most_tags = 0
    """How many lines can be tagged. It is 0 without -m."""
    preselect: str | None = None
    select_1 = False
    exit_0 = False
    allow_new = False
    hotkeys = False
    cycle = False
    mouse = True
    expect: Mapping[str, str] = MappingProxyType({})
    """What is printed for each key."""
    bindings: Bindings = MappingProxyType({})
    shell = "sh -c"
    history: str | None = None
    history_size = 1000

    prompt = "> "
    ghost = ""
    header = ""
    header_first = False
    table = False
    layout = "reverse"
    height: Size | None = None
    min_height = 3
    border = "none"
    border_label = ""
    info = "default"
    pointer: str | None = None
    marker: str | None = None
    highlights_line = False
    colours: Mapping[str, Attr] | None = MappingProxyType({})
    """These override the theme's colours. None means black and white."""
    hscroll = True
    keeps_right = False
    tab_stop = 8
    decoration = ""
    """The value of the latest option that changes nothing."""

    preview: str | None = None
    preview_file = False
    preview_label = ""
    window = Window()

    print_query = False
    print0 = False
    index = False
    help = False
    version = False
    keys_for: str | None = None
    """The shell whose key bindings are printed, in place of a picker."""

    def __init__(self, **given: object) -> None:
        for name, value in given.items():
            setattr(self, name, value)

    @property
    def is_upward(self) -> bool:
        """Whether the best match is at the bottom."""
        return self.layout == "default"

    def _take_scheme(self, name: str) -> None:
        self.tiebreak = _TIEBREAKS[name]

    # The option table sets attributes, so --scheme is an attribute that can only be set.
    scheme = property(fset=_take_scheme)
