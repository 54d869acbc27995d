"""`menuapp menuc`: a menu file as C that needs nothing but curses."""

from __future__ import annotations

import os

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
    return files | {f"{base}.c": generate.source(project, f"{base}.c", headers) + runtime}
