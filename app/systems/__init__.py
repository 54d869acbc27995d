"""One package for each system, without Textual. They never import each other. Private."""

from __future__ import annotations

import importlib
from typing import TYPE_CHECKING

from ..core.records import NamedTuple

if TYPE_CHECKING:
    from ..core.setup import Setup


class System(NamedTuple):
    summary: str
    """Its line in `menuapp --help`."""
    inline: bool = False
    """Whether it can run at the cursor."""
    margin: int = 0
    """Blank cells to the left of its rows, in the frame."""


SYSTEMS = {
    "smenu": System("choose among the words of a file or a pipe", inline=True, margin=1),
    "mc": System("run a menu file in NetBSD's menuc language"),
    "complist": System("complete a command line with zsh's menu selection", inline=True, margin=1),
    "menubar": System("run a shell under rxvt's menu bar"),
    "pick": System("find lines by typing a few of their letters", inline=True, margin=1),
}
"""Each name is also that of a package here, of a module in `screens` and of one in `commands`."""


_other_setups: dict[str, type[Setup]] = {}


def use_setup_class(kind: type[Setup]) -> None:
    """Start a system from this class, in place of its own. A browser does so for those that run programs."""
    _other_setups[kind.system] = kind


def setup_class(system: str) -> type[Setup]:
    if system in _other_setups:
        return _other_setups[system]
    kind: type[Setup] = importlib.import_module(f".{system}.setup", __package__).SETUP
    return kind
