"""Garbage collection, put off until the first frame: imports make little garbage, and much to look through."""

import gc

_put_off = False


def put_off() -> None:
    global _put_off
    _put_off = True
    gc.disable()


def resume() -> None:
    """A program that uses the API keeps its own setting."""
    global _put_off
    if _put_off:
        _put_off = False
        gc.freeze()
        gc.enable()
