"""Saves the settings: tomli-w writes a new file, and tomlkit edits one that is there, to keep its comments."""

from __future__ import annotations

import os
import re
import tomllib
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

import tomli_w
import tomlkit
from tomlkit.items import Array

from .config import Config, config_path, parse_config, read_table
from .files.decoding import read_bytes, read_text
from .files.locking import locked
from .files.tomlfile import FORMAT, STRING_OR_COMMENT
from .files.writing import backup_path, write_atomically


def _comments(text: str) -> Counter[str]:
    return Counter(each.rstrip() for each in re.findall(STRING_OR_COMMENT, text) if each.startswith("#"))


def _changed_keys(before: Config, after: Config) -> Iterator[tuple[str, str, tuple[str, ...] | None]]:
    """Yield the key map, the action and the new keys for each change. None stands for the default keys."""
    for name in sorted({*before.keys, *after.keys}):
        old, new = before.keys.get(name, {}), after.keys.get(name, {})
        for action in sorted({*old, *new}):
            if old.get(action) != new.get(action):
                yield name, action, new.get(action)


def _set_keys(table: Any, action: str, keys: tuple[str, ...] | None) -> None:
    """Change an action in a plain table or in tomlkit's. An existing list is edited, so that its layout stays."""
    listed = table.get(action)
    if keys is None:
        table.pop(action, None)
    elif isinstance(listed, Array):
        for at in reversed(range(len(listed))):
            if listed[at] not in keys:
                del listed[at]
        listed.extend([key for key in keys if key not in listed])
    else:
        table[action] = list(keys)


def _apply_changes(table: Any, before: Config, after: Config) -> None:
    table.setdefault("format", FORMAT)
    if after.theme and after.theme != before.theme:
        table["theme"] = after.theme
    for name, action, keys in _changed_keys(before, after):
        _set_keys(table.setdefault("keys", {}).setdefault(name, {}), action, keys)


def _edited(text: str, before: Config, after: Config) -> str:
    """Return the file's text with the changes. A comment whose key has gone moves to the end of that table."""
    document = tomlkit.parse(text)
    _apply_changes(document, before, before._replace(theme=after.theme))
    for name, action, keys in _changed_keys(before, after):
        table = document.setdefault("keys", {}).setdefault(name, {})
        _set_keys(table, action, keys)
        for comment in (_comments(text) - _comments(tomlkit.dumps(document))).elements():
            _, parsed_comment = tomlkit.parse(comment + "\n").body[0]
            table.add(parsed_comment)
    return tomlkit.dumps(document)


def save_config(before: Config, after: Config) -> str | None:
    """Write what changed into the file as it is now, so that everything else in it stays.

    If the comments cannot be kept, the old file is backed up, and the backup's path is returned.
    """
    path = config_path()
    with locked(path):
        return _update_file(path, before, after)


def _update_file(path: str, before: Config, after: Config) -> str | None:
    table = read_table()
    parse_config(table)  # a file that cannot be understood is not overwritten
    _apply_changes(table, before, after)

    if not os.path.exists(path):
        write_atomically(path, tomli_w.dumps(table), makes_directory=True)
        return None
    if after.theme == before.theme and not any(_changed_keys(before, after)):
        return None

    # tomlkit misplaces additions among dotted keys, and cannot add a comment to every kind of table.
    with suppress(ValueError, AttributeError, tomlkit.exceptions.TOMLKitError):
        text = _edited(read_text(path), before, after)
        if tomllib.loads(text) == table:
            write_atomically(path, text, keeps_form=True)
            return None

    copy = backup_path(path)
    write_atomically(copy, read_bytes(path))
    write_atomically(path, tomli_w.dumps(table), keeps_form=True)
    return copy
