"""What the TOML files of examples and tours share."""

from __future__ import annotations

import os
from collections.abc import Mapping
from typing import Any

from ..core.errors import MenuError
from ..core.files.decoding import read_text
from ..core.files.tomlfile import field, read_toml
from ..core.setup import Setup

TOUR_FORMAT = 2
"""The newest format of a tour. Every later release must go on reading it, and those before it."""


def read_tour_table(path: str) -> dict[str, Any]:
    """Return the table in a tour's file. Raises MenuError."""
    return read_toml(path, newest=TOUR_FORMAT)


def check_keys(table: Mapping[str, Any], known: list[str], where: str) -> None:
    """Raise MenuError if a table has a key that is not known."""
    if unknown := next((key for key in table if key not in known), None):
        raise MenuError(f"{where}: '{unknown}' is not one of {', '.join(known)}")


def read_setup(kind: type[Setup], table: dict[str, Any], path: str, where: str) -> Setup:
    """Return the setup that a table describes. Each text is written out, or is `{ file = NAME }`, beside `path`."""
    check_keys(table, [each.name for each in kind.fields], where)
    names = {
        key: field(value, "file", str, "", f"{where}: {key}") for key, value in table.items() if type(value) is dict
    }

    texts = {}
    for key in table:
        if key in names:
            texts[key] = read_text(os.path.join(os.path.dirname(path), names[key]))
        else:
            texts[key] = field(table, key, str, "", where)

    setup = kind(texts)
    setup.names |= {key: os.path.basename(name) for key, name in names.items()}
    return setup
