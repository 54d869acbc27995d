"""A key, as the steps get it."""

from typing import NamedTuple


class Pressed(NamedTuple):
    key: str
    action: str | None


RESIZED = Pressed("", "resize")
