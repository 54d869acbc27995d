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

_BSD_FUNCTIONS = {
    "waddbytes": """
#ifdef NCURSES_VERSION
#define waddbytes waddnstr
#endif
""",
    "strlcpy": """
#if defined(__GLIBC__) && __GLIBC__ == 2 && __GLIBC_MINOR__ < 38 && !defined(strlcpy)
static size_t mc_strlcpy(char *to, const char *from, size_t size) { return snprintf(to, size, "%s", from); }
#define strlcpy mc_strlcpy
#endif
""",
}
"""Stand-ins for what NetBSD's message runtime calls, on systems that lack it."""


def standalone(project: Project, base: str, definitions: str | None = None) -> dict[str, str]:
    """Return the files to write, by path. `definitions` is MENUDEF: a runtime, or the directory of a menu_sys.def."""
    if definitions:
        runtime = _read_runtime(definitions, "menu_sys.def")
        header = _header_for(runtime, project)
        runtime = _expected_by(runtime, project) + runtime
    else:
        header = generate.header(project)
        runtime = generate.runtime_file("registry.c") + generate.runtime_file("menu_sys.def")

    files = {f"{base}.h": header}
    if project.messages is not None:
        files[os.path.join(os.path.dirname(base), "msg_defs.h")] = generate.message_header(project.messages)
        runtime += generate.message_source(project.messages)

    headers = [os.path.basename(path) for path in files]
    return files | {f"{base}.c": generate.source(project, f"{base}.c", headers, binds_late=not definitions) + runtime}


def _read_runtime(definitions: str, name: str) -> str:
    return read_text(os.path.join(definitions, name) if os.path.isdir(definitions) else definitions, strict=False)


def _header_for(runtime: str, project: Project) -> str:
    """Return the header that another runtime needs."""
    # NetBSD's older runtimes test for -1, and would take our 0 for a next menu.
    tests_for_minus_one = re.search(r"\bopt_menu\s*[!=]=\s*-1\b", runtime)

    # NetBSD's menuc cuts off the dynamic part unless it is allowed. We keep the file whole, so it must compile.
    has_dynamic_part = "DYNAMIC_MENUS" in runtime and _defines(runtime, "new_menu")
    return generate.header(project, no_menu=-1 if tests_for_minus_one else 0, is_always_dynamic=has_dynamic_part)


def _defines(runtime: str, function: str) -> bool:
    """Return whether a runtime has its own function or macro of this name."""
    return bool(re.search(rf"(?m)^(?:#\s*define\s+|(?:\w+[ *]+)*){function}\b", runtime))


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
    """Return the files to write, by path. `definitions` is MSGDEF: a runtime, or the directory of a msg_sys.def."""
    start = f'{generate.NOTE}\n#include "{os.path.basename(base)}.h"\n\n'
    if not definitions:
        return {f"{base}.h": generate.message_header(messages), f"{base}.c": start + generate.message_source(messages)}

    runtime = _read_runtime(definitions, "msg_sys.def")
    texts = "".join(f"\t{generate.c_string(text)},\n" for text in messages.values())
    table = f"const char *msg_list[] = {{\n\tNULL,\n{texts}\tNULL\n}};\n\n"
    missing = [text for name, text in _BSD_FUNCTIONS.items() if f"{name}(" in runtime and not _defines(runtime, name)]
    return {
        f"{base}.h": generate.message_header(messages, _api_of(runtime)),
        f"{base}.c": start + table + "".join(missing) + runtime,
    }


def _api_of(runtime: str) -> str:
    """Return a header for another runtime's msg_ functions, whose parameters differ between releases of NetBSD."""
    includes, typedef, _ = generate.runtime_file("msg_api.h").partition("typedef const char *msg;")
    includes = "#include <sys/mman.h>\n" + includes  # NetBSD's runtime maps a translation into memory
    public = re.sub(r"\bstatic\b[\w\s*]*\(", "", runtime)
    heads = re.findall(r"(?m)^((?:\w+[\s*]+)+msg_\w+\s*\([^;{}]*\))\s*\{", public)
    return includes + typedef + "\n\n" + "".join(" ".join(head.split()) + ";\n" for head in heads)


def write_files(files: Mapping[str, str]) -> None:
    for path, text in files.items():
        try:
            with open(path, "w", encoding="utf-8", errors="surrogateescape") as file:
                file.write(text)
        except OSError as error:
            raise MenuError(f"{path}: {error.strerror}") from None
