"""Lets a test answer the menus of a program that uses menuapp, and read their screens, without a terminal."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from .api.script import OutOfKeysError, Script

__all__ = ["OutOfKeysError", "Script", "answering"]


@contextmanager
def answering(*keys: str, size: tuple[int, int] = (80, 24)) -> Iterator[Script]:
    """Answer every menu in the block with these keys, in order.

    Each is a key's name, such as "enter" or "ctrl+c", or else a text to type. Raises OutOfKeysError if they run out,
    even if the program has caught that.
    """
    script = Script(keys, size)
    outer = Script._current
    Script._current = script
    try:
        yield script
    except OutOfKeysError:
        script._failure = None  # it is on its way out already, and need not be raised again below
        raise
    finally:
        Script._current = outer
        if script._failure:
            raise script._failure
