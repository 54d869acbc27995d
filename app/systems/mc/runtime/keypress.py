"""A key press as a menu or dialog receives it, with the action that the current key map gives it."""

from typing import NamedTuple


class Pressed(NamedTuple):
    key: str
    action: str | None


RESIZED = Pressed("", "resize")
