"""`menuapp menuc` and `msgc`: menus and messages as C that needs nothing but curses."""

from __future__ import annotations

import os
import re
from collections.abc import Mapping

from ....core.errors import MenuError
from ....core.files.decoding import read_text
from ..language.model import Text
from ..language.project import Project
from . import generate

_DEFAULT_ERROR = """
void
__menu_initerror(void)
{
	fputs("Could not initialize curses\\n", stderr);
	exit(1);
}
"""


def standalone(project: Project, base: str, definitions: str | None = None) -> dict[str, str]:
    """Return the files to write, by path. `definitions` is MENUDEF: a runtime, or the folder of a menu_sys.def."""
    if definitions:
        runtime = _read_runtime(definitions, "menu_sys.def")
        runtime = _expected_by(runtime, project) + runtime
    else:
        runtime = generate.runtime_file("registry.c") + generate.runtime_file("menu_sys.def")
    files = {f"{base}.h": generate.header(project)}
    if project.messages is not None:
        files[os.path.join(os.path.dirname(base), "msg_defs.h")] = generate.message_header(project.messages)
        runtime += generate.message_source(project.messages)
    headers = [os.path.basename(path) for path in files]
    return files | {f"{base}.c": generate.source(project, f"{base}.c", headers, binds_late=not definitions) + runtime}


def _read_runtime(definitions: str, name: str) -> str:
    return read_text(os.path.join(definitions, name) if os.path.isdir(definitions) else definitions, strict=False)


def _expected_by(runtime: str, project: Project) -> str:
    """Return what NetBSD's menuc writes before its runtime, if this runtime uses that and does not have it."""
    text = ""
    if "MAX_STRLEN" in runtime and "define MAX_STRLEN" not in runtime:
        labels = (item.label for menu in project.menus.menus.values() for item in menu.items)
        longest = max((len(each.source) for each in labels if isinstance(each, Text)), default=0)
        text += f"#define MAX_STRLEN {longest}\n"
    has_own = "MENU_DEFAULT_ERROR" in runtime or re.search(r"__menu_initerror\s*\(void\)\s*\{", runtime)
    if "__menu_initerror" in runtime and not (has_own or project.menus.error):
        text += _DEFAULT_ERROR
    return text


def standalone_messages(messages: Mapping[str, str], base: str, definitions: str | None = None) -> dict[str, str]:
    """Return the files to write, by path. `definitions` is MSGDEF: a runtime, or the folder of a msg_sys.def."""
    start = f'{generate.NOTE}\n#include "{os.path.basename(base)}.h"\n\n'
    if not definitions:
        return {f"{base}.h": generate.message_header(messages), f"{base}.c": start + generate.message_source(messages)}
    runtime = _read_runtime(definitions, "msg_sys.def")
    texts = "".join(f"\t{generate.c_string(text)},\n" for text in messages.values())
    table = f"const char *msg_list[] = {{\n\tNULL,\n{texts}\tNULL\n}};\n\n"
    return {f"{base}.h": generate.message_header(messages, _api_of(runtime)), f"{base}.c": start + table + runtime}


def _api_of(runtime: str) -> str:
    """Return a header for another runtime's msg_ functions, whose parameters differ between releases of NetBSD."""
    start = generate.runtime_file("msg_api.h").partition("typedef const char *msg;")
    public = re.sub(r"\bstatic\b[\w\s*]*\(", "", runtime)
    heads = re.findall(r"(?m)^((?:\w+[\s*]+)+msg_\w+\s*\([^;{}]*\))\s*\{", public)
    return start[0] + start[1] + "\n\n" + "".join(" ".join(head.split()) + ";\n" for head in heads)


def write_files(files: Mapping[str, str]) -> None:
    for path, text in files.items():
        try:
            with open(path, "w", encoding="utf-8", errors="surrogateescape") as file:
                file.write(text)
        except OSError as error:
            raise MenuError(f"{path}: {error.strerror}") from None
