"""Garbage collection, put off until the first frame: imports make little garbage, and much to look through."""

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
        gc.freeze()
        gc.enable()
