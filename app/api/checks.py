"""Clear errors for arguments of a wrong type."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TypeVar

from ..core.errors import MenuError

_Item = TypeVar("_Item")


class WrongTypeError(MenuError, TypeError):
    """An argument has the wrong type. A program may catch this as MenuError or as TypeError."""

    @classmethod
    def of(cls, name: str, wanted: str, value: object) -> WrongTypeError:
        # The value itself is left out, since it may be a secret.
        return cls(f"{name} must be {wanted}, not {type(value).__name__}")


def require_text(name: str, value: object) -> None:
    if not isinstance(value, str):
        raise WrongTypeError.of(name, "a string", value)


def require_function(name: str, value: object) -> None:
    if not callable(value):
        raise WrongTypeError.of(name, "a function", value)


def as_list(name: str, values: Iterable[_Item]) -> list[_Item]:
    try:
        iterator = iter(values)
    except TypeError:
        raise WrongTypeError.of(name, "a list or another iterable", values) from None
    return list(iterator)
