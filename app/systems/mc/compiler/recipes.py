"""The two ways to build a menu file: for the application to draw, or else with the machine's own curses."""

from __future__ import annotations

import re
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from ....core.files.places import shown_name
from ..language.lint import shell_in_c_block, unknown_messages
from ..language.project import Project
from ..language.source import SourceError
from . import generate
from .curses_header import curses_header
from .standalone import standalone
from .toolchain import Compilation, CompileError

_CURSES = ("ncursesw", "ncurses", "curses")
_ADD_ONS = ("panel", "form", "menu")
_UNDECLARED = r"(?m)^(.+?:\d+):(?:\d+:)? .*(?:implicit declaration of|undeclared)(?: library)? function .(\w+)"
_UNKNOWN = (
    r"(?m)^(.+?:\d+):(?:\d+:)? error: (?:unknown type name |use of undeclared identifier |(?=.\w+. undeclared)).(\w+)"
)


def hosted_sources(project: Project) -> dict[str, str]:
    messages = project.messages or {}
    ours = '#include "curses.h"\n'
    files = {
        name: generate.runtime_file(name) for name in ("wire.h", "wire.c", "curses.c", "input.c", "hosted.c", "main.c")
    }
    files |= {"curses.h": curses_header(), "ncurses.h": ours, "menu_defs.h": generate.header(project)}
    files |= dict.fromkeys(("ncursesw/curses.h", "ncursesw/ncurses.h"), '#include "../curses.h"\n')

    headers = ["menu_defs.h"]
    runtime = generate.runtime_file("registry.c")
    if generate.uses_messages(project):
        files["msg_defs.h"] = generate.message_header(messages)
        headers.append("msg_defs.h")
        runtime += generate.message_source(messages)
    return files | {"menus.c": generate.source(project, "menus.c", headers) + runtime}


def _compile(attempt: Compilation, project: Project, first: str, flags: Sequence[str]) -> list[str]:
    """Compile the user's code, and return the files that are only to be linked."""
    lenient = ["-Wimplicit-function-declaration", "-Wno-error=implicit-function-declaration"]
    for path in (str(attempt.directory / first), *(path for path in project.c_files if path.endswith(".c"))):
        attempt.compile(path, [*flags, *lenient])
    return [path for path in project.c_files if not path.endswith(".c")]


def _library(option: str) -> str:
    """Return the library that an option names: `-lpanelw` gives `panel`."""
    return option.removeprefix("-l").removesuffix("w")


def _build_hosted(attempt: Compilation, project: Project, flags: Sequence[str]) -> None:
    linked = _compile(attempt, project, "menus.c", [*flags, "-DMENU_HOSTED"])
    if _add_ons(attempt):
        raise CompileError(f"{project.menus.shown_name}: it includes {_add_ons(attempt)[0]}.h")
    for name in ("wire.c", "curses.c", "input.c", "hosted.c", "main.c"):
        attempt.compile(str(attempt.directory / name), ["-w", "-DMENU_HOSTED"])
    attempt.link([*linked, *(each for each in project.libraries if _library(each) not in (*_CURSES, *_ADD_ONS))])


def _add_ons(attempt: Compilation) -> list[str]:
    """Return those of curses' add-on libraries whose headers were included, or that a failed compiler speaks of."""
    text = " ".join([*attempt.included, attempt.said])
    return [name for name in _ADD_ONS if re.search(rf"/include/(?:\w+/)?{name}\.h\b", text)]


def _build_real(attempt: Compilation, project: Project, flags: Sequence[str]) -> None:
    linked = _compile(attempt, project, "menu_defs.c", [*flags, "-DNCURSES_WIDECHAR=1"])
    attempt.compile(str(attempt.directory / "main.c"), ["-w"])

    named = [_library(each) for each in project.libraries]
    add_ons = [name for name in _ADD_ONS if name in named or name in _add_ons(attempt)]
    others = [each for each in project.libraries if _library(each) not in (*_CURSES, *_ADD_ONS)]

    failures = []
    for curses in _CURSES:
        wide = "w" if curses.endswith("w") else ""
        try:
            return attempt.link([*linked, *others, *(f"-l{name}{wide}" for name in add_ons), f"-l{curses}"])
        except CompileError as error:
            failures.append(error)

    # An undefined symbol says more than a library that is not installed.
    raise next((error for error in failures if "undefined" in str(error)), failures[0])


def _has_curses(compiler: Sequence[str], directory: Path) -> bool:
    with suppress(CompileError):
        Compilation(compiler, directory, {"probe.c": "#include <curses.h>\n"}).compile(str(directory / "probe.c"), [])
        return True
    return False


def _raise_known_cause(project: Project, said: str) -> None:
    """Raise a plain message if the compiler failed for one of the usual reasons."""
    uses = re.findall(_UNDECLARED, said) + re.findall(_UNKNOWN, said)
    place, name = next(iter(uses), (project.menus.shown_name, ""))
    if (shell_block := shell_in_c_block(project.menus)) and f"{shown_name(shell_block.place.file.name)}:" in said:
        first_error = next((line for line in said.splitlines() if "error" in line), "")
        raise CompileError(f"{shell_block}\nThe C compiler said: {first_error}")
    if name in ("new_menu", "free_menu"):
        raise CompileError(f"{place}: {name}() needs the line 'allow dynamic menus;' in the menu file")
    if unknown := unknown_messages(project.menus, project.messages):
        raise SourceError(unknown)
    if (name.startswith("msg_") or "msg_defs.h" in said) and not generate.uses_messages(project):
        raise CompileError(f"{place}: {name or 'msg_defs.h'} needs a message file: add --messages FILE")


def _cause(attempt: Compilation, project: Project) -> tuple[str, str]:
    """Return the place and the name of what the hosted build lacked. The name is empty if it is not known."""
    if add_ons := _add_ons(attempt):
        return project.menus.shown_name, f"{add_ons[0]}.h"

    missing = set(re.findall(r"(?:undefined (?:reference to|symbol):?|^ +\"_) ?[`']?(\w+)", attempt.said, re.MULTILINE))
    for place, name in re.findall(_UNKNOWN, attempt.said) + re.findall(_UNDECLARED, attempt.said):
        if name in missing or not missing:
            return place, name
    return project.menus.shown_name, min(missing, default="")


def make(
    project: Project, compiler: Sequence[str], flags: Sequence[str], scratch: Path
) -> tuple[Compilation, list[str]]:
    """Build the program, and return the attempt that worked, with notices.

    Its directory is called `real` if it uses the machine's own curses.
    """
    hosted = Compilation(compiler, scratch / "hosted", hosted_sources(project))
    try:
        _build_hosted(hosted, project, flags)
    except CompileError as error:
        _raise_known_cause(project, hosted.said)
        place, name = _cause(hosted, project)
        cause = f"{place}: {name or 'its code'} is not part of the curses that menuapp draws"
        if not _has_curses(compiler, scratch / "probe"):
            if not name:
                raise
            raise CompileError(f"{cause}, and this machine has no other\n{error}") from None
    else:
        undeclared = dict.fromkeys(re.findall(_UNDECLARED, hosted.said))
        return hosted, [f"{place}: {name}() is not declared; an #include is missing" for place, name in undeclared]

    # The hosted curses lacks something, so build with the machine's own.
    with_messages = project
    if generate.uses_messages(project):
        with_messages = project._replace(messages=project.messages or {})
    sources = standalone(with_messages, "menu_defs") | {"main.c": generate.runtime_file("main.c")}
    real = Compilation(compiler, scratch / "real", sources)
    _build_real(real, project, flags)
    return real, [f"{cause}, so this runs on the machine's own"]
