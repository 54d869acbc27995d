"""`NamedTuple` for the modules on the way to the first frame.

The one in `typing` compiles the annotation of every field, which takes a tenth of the start. Type checkers are given
that one. At run time, the same class statement makes a plain `collections.namedtuple`.
"""

from collections import namedtuple
from typing import TYPE_CHECKING

__all__ = ["NamedTuple"]

if TYPE_CHECKING:
    from typing import NamedTuple
else:

    class _NamedTupleMaker(type):
        def __new__(cls, name, bases, body):
            if not bases:  # `NamedTuple` itself
                return super().__new__(cls, name, bases, body)

            # From Python 3.14 on, annotations are read from a class, and may be missing from its body.
            fields = type(name, (), body).__annotations__
            defaults = [body[field] for field in fields if field in body]
            made = namedtuple(name, fields, defaults=defaults)

            for attribute, value in body.items():
                if attribute not in fields:
                    setattr(made, attribute, value)
            return made

    class NamedTuple(metaclass=_NamedTupleMaker):
        """The base class of a named tuple. It is not generic, and mypy alone checks the order of the defaults."""
