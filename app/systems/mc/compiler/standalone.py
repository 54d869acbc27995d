"""`menuapp menuc` and `msgc`: menus and messages as C that needs nothing but curses."""

from __future__ import annotations

import os
from collections.abc import Mapping

from ....core.errors import MenuError
from ....core.files.decoding import read_text
from ..language.project import Project
from . import generate


def standalone(project: Project, base: str, definitions: str | None = None) -> dict[str, str]:
    """The files to write, by path. `definitions` is MENUDEF: a runtime, or the folder of a menu_sys.def."""
    if definitions:
        runtime = read_text(os.path.join(definitions, "menu_sys.def") if os.path.isdir(definitions) else definitions)
    else:
        runtime = generate.runtime_file("registry.c") + generate.runtime_file("menu_sys.def")
    files = {f"{base}.h": generate.header(project)}
    if project.messages is not None:
        files[os.path.join(os.path.dirname(base), "msg_defs.h")] = generate.message_header(project.messages)
        runtime += generate.message_source(project.messages)
    headers = [os.path.basename(path) for path in files]
    return files | {f"{base}.c": generate.source(project, f"{base}.c", headers, binds_late=not definitions) + runtime}


def standalone_messages(messages: Mapping[str, str], base: str) -> dict[str, str]:
    start = f'{generate.NOTE}\n#include "{os.path.basename(base)}.h"\n\n'
    return {f"{base}.h": generate.message_header(messages), f"{base}.c": start + generate.message_source(messages)}


def write_files(files: Mapping[str, str]) -> None:
    for path, text in files.items():
        try:
            with open(path, "w", encoding="utf-8") as file:
                file.write(text)
        except OSError as error:
            raise MenuError(f"{path}: {error.strerror}") from None
