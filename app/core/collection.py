"""Delays garbage collection until the first frame. Imports create many objects to scan, and little garbage."""

import gc

_put_off = False


def put_off() -> None:
    """Turn the collector off until `resume`."""
    global _put_off
    _put_off = True
    gc.disable()


def resume() -> None:
    """Turn the collector on again, if `put_off` turned it off. A program that uses the API keeps its own setting."""
    global _put_off
    if _put_off:
        _put_off = False
        gc.freeze()  # what has been imported stays alive, so later collections can skip it
        gc.enable()
