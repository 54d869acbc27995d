"""What the menu bar needs of a terminal emulator."""

from __future__ import annotations

from collections.abc import Callable
from typing import Protocol

from ....core.display.attributes import Attr
from ....core.display.rows import Row
from ....core.engine import Pointer


class Emulator(Protocol):
    send: Callable[[str], None]
    """Set by the engine: takes whatever is to go to the program."""
    ring: Callable[[], None]

    @property
    def history(self) -> int:
        """How many rows have scrolled off and can still be shown."""

    @property
    def scrolled_off(self) -> int:
        """How many rows have ever scrolled off."""

    def feed(self, text: str) -> None: ...

    def resize(self, columns: int, lines: int) -> None: ...

    def set_colours(self, attr: Attr) -> None:
        """What colour queries are answered with."""

    def set_mode(self, number: int, on: bool | None) -> None: ...

    def rows(self, back: int) -> list[Row]:
        """The screen, as seen from so many rows back in the history."""

    def cursor(self) -> tuple[int, int] | None: ...

    def key(self, raw: str) -> None: ...

    def paste(self, text: str) -> None: ...

    def point(self, pointer: Pointer) -> bool:
        """Whether the program wanted the mouse."""
