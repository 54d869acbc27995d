"""Starting a menu file or a lesson from a template."""

from __future__ import annotations

import os
from typing import NamedTuple

from ..core.errors import MenuError
from ..core.files.decoding import read_bytes
from ..core.files.places import is_shipped, shipped
from ..core.files.writing import write_new


class Template(NamedTuple):
    title: str
    file: str
    """Its name in `templates/`."""
    suggested_name: str

    @property
    def extension(self) -> str:
        return os.path.splitext(self.file)[1]


TEMPLATES = (
    Template("A menu that runs shell commands (mc)", "script.mc", suggested_name="mine.mc"),
    Template("A menu bar over your shell (menubar)", "bar.menu", suggested_name="mine.menu"),
    Template("A lesson for others to take", "lesson.toml", suggested_name="lesson.toml"),
)


def create_file(template: Template, path: str) -> str:
    """Copy a template to a new file, and return its path, which has the template's extension. Raises MenuError."""
    if not os.path.basename(path):
        raise MenuError("Type a name for the file.")
    if not path.endswith(template.extension):
        path += template.extension
    if is_shipped(path):
        raise MenuError(f"{path} would be part of menuapp. Choose another directory.")

    content = read_bytes(shipped("teaching", "templates", template.file))
    mode = 0o777 if content.startswith(b"#!") else 0o666
    try:
        write_new(path, content, mode)
    except FileExistsError:
        raise MenuError(f"{path} already exists. Choose another name.") from None
    except OSError as error:
        raise MenuError(f"{path}: {error.strerror}") from None
    return path
