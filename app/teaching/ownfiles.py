"""Finding and reading the user's menu files and lessons. Nothing here runs code, or opens a pipe or a device."""

from __future__ import annotations

import os
import re
import stat
from contextlib import suppress
from itertools import islice
from typing import Literal, NamedTuple

from ..core.errors import MenuError
from ..core.files.decoding import decode_text, read_text
from ..core.files.tomlfile import field
from ..core.setup import Setup
from ..systems import setup_class
from .tables import read_tour_table

Kind = Literal["mc", "menubar", "lesson"]

MAX_NAMES = 50_000
"""The most names that are read from one directory."""
MAX_EXAMINED = 1_000
"""The most files that are looked at more closely than by name."""
MAX_LISTED = 200

_HEAD_BYTES = 16 << 10
_KINDS: dict[str, Kind] = {".mc": "mc", ".menu": "menubar"}
_MC_SCRIPT = re.compile(r"#!.*\bmenuapp\b.*[ \t]mc\b")
_TOUR_SYSTEM = re.compile(r"^[ \t]*system[ \t]*=", re.MULTILINE)
_TOUR_STEP = re.compile(r"^[ \t]*(\[\[[ \t]*step[ \t]*\]\]|step[ \t]*=|setup\b|\[setup)", re.MULTILINE)


class OwnFile(NamedTuple):
    path: str
    kind: Kind


class Listing(NamedTuple):
    files: list[OwnFile]
    remark: str = ""
    """It says why some files may be missing."""


class Outline(NamedTuple):
    """What a tour's file says of itself."""

    title: str
    system: str
    tasks: list[str]
    named_files: list[str]
    """The paths of the files that its setups read."""


def regular_size(path: str) -> int:
    """Return a regular file's size. Anything else raises MenuError, since reading it could wait for ever."""
    try:
        status = os.stat(path)
    except OSError as error:
        raise MenuError(f"{path}: {error.strerror}") from None
    except ValueError:
        raise MenuError("a file name cannot hold NUL") from None
    if not stat.S_ISREG(status.st_mode):
        raise MenuError(f"{path}: not a regular file")
    return status.st_size


def _extension(path: str) -> str:
    return os.path.splitext(path)[1].lower()


def _head(path: str) -> str:
    try:
        with open(os.open(path, os.O_RDONLY | os.O_NONBLOCK), "rb") as file:
            return decode_text(file.read(_HEAD_BYTES) or b"", path, strict=False)
    except OSError as error:
        raise MenuError(f"{path}: {error.strerror}") from None


def _kind_of(path: str) -> Kind | None:
    size = regular_size(path)
    if _extension(path) in _KINDS:
        return _KINDS[_extension(path)]
    if not size:  # files under /proc claim to be empty, and a read would drain some of them
        return None

    head = _head(path)
    if _MC_SCRIPT.match(head):
        return "mc"
    # The file is not parsed, so that a lesson with a syntax error is listed too.
    if _extension(path) == ".toml" and _TOUR_SYSTEM.search(head) and _TOUR_STEP.search(head):
        return "lesson"
    return None


def identify(path: str) -> OwnFile:
    """Return the file that the user has named. Raises MenuError if it is no menu file or lesson."""
    if kind := _kind_of(path):
        return OwnFile(path, kind)
    if _extension(path) == ".toml":
        return OwnFile(path, "lesson")  # its preview says what it lacks
    raise MenuError(f"{path}: not a .mc, .menu or .toml file, or a script for menuapp mc")


def _likeliest_first(name: str) -> tuple[bool, bool, bool, str]:
    extension = _extension(name)
    return extension not in _KINDS, extension != ".toml", extension != "", name


def _names_in(directory: str) -> list[str]:
    with os.scandir(directory) as entries:
        return [entry.name for entry in islice(entries, MAX_NAMES)]


def list_own_files() -> Listing:
    """Return the working directory's menu files and lessons, by name. The work is bounded, however large it is."""
    try:
        names = _names_in(os.curdir)
    except OSError as error:
        return Listing([], remark=error.strerror or "")
    candidates = sorted((name for name in names if not name.startswith(".")), key=_likeliest_first)

    files = []
    for name in candidates[:MAX_EXAMINED]:
        with suppress(MenuError):
            if kind := _kind_of(name):
                files.append(OwnFile(name, kind))
    files.sort(key=lambda file: file.path.casefold())

    is_partial = len(names) == MAX_NAMES or len(candidates) > MAX_EXAMINED or len(files) > MAX_LISTED
    return Listing(files[:MAX_LISTED], remark="large directory: there may be more" if is_partial else "")


def completions(typed: str) -> list[str]:
    """Return the directories, menu files and lessons whose names continue a path. Directories end in a slash."""
    directory, prefix = os.path.split(typed)
    directory = os.path.expanduser(directory) or os.curdir
    try:
        names = _names_in(directory)
    except OSError:
        return []
    matching = sorted(name for name in names if name.startswith(prefix) and (prefix or not name.startswith(".")))

    found = []
    for name in matching[:MAX_EXAMINED]:
        path = os.path.join(directory, name)
        with suppress(MenuError):
            if os.path.isdir(path):
                found.append(name + os.sep)
            elif _kind_of(path):
                found.append(name)
    return found


def read_menu_file(file: OwnFile) -> Setup:
    """Return a menu file's setup. NAME.mc takes its messages from NAME.msg, if that is there."""
    regular_size(file.path)
    if file.kind == "menubar":
        paths = {"menus": file.path}
    else:
        paths = {"source": file.path}
        messages = os.path.splitext(file.path)[0] + ".msg"
        if messages != file.path and os.path.isfile(messages):
            paths["messages"] = messages
    return setup_class(file.kind)({name: read_text(path) for name, path in paths.items()}, paths)


def read_outline(path: str) -> Outline:
    """Return a tour's outline. Unlike `load_tour`, this reads no other file and makes no engine."""
    regular_size(path)
    table = read_tour_table(path)
    steps = [step for step in field(table, "step", list, [], path) if type(step) is dict]
    if not steps:
        raise MenuError(f"{path}: a tour needs at least one [[step]]")

    named_files = []
    for owner in (table, *steps):
        for text in field(owner, "setup", dict, {}, path).values():
            if type(text) is dict:
                named_files.append(os.path.join(os.path.dirname(path), field(text, "file", str, "", path)))

    system = field(table, "system", str, "", path).lower()
    return Outline(
        title=field(table, "title", str, system, path),
        system=system,
        tasks=[field(step, "task", str, "", path) for step in steps],
        named_files=named_files,
    )
