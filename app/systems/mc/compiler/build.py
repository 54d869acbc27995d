"""Builds a menu file's actions, and keeps the result in the user's cache."""

from __future__ import annotations

import contextlib
import hashlib
import json
import os
import shutil
import tempfile
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

from ....core.errors import MenuError
from ....core.files.places import cache_directory, make_own_directory
from ..language.project import Project
from .recipes import hosted_sources, make

KEPT_BUILDS = 100
_SEARCH_PATHS = ("CPATH", "C_INCLUDE_PATH", "LIBRARY_PATH")


class Build(NamedTuple):
    executable: str
    notices: Sequence[str] = ()
    has_real_curses: bool = False
    temporary: Path | None = None
    """Its directory, if that is not in the cache."""

    def discard(self) -> None:
        if self.temporary:
            shutil.rmtree(self.temporary, ignore_errors=True)


def _digest(path: str | Path) -> str:
    try:
        return hashlib.sha256(Path(path).read_bytes()).hexdigest()
    except OSError:
        return "missing"


def _digests(paths: Iterable[str]) -> dict[str, str]:
    return {path: _digest(path) for path in paths}


def build(project: Project, compiler: list[str]) -> Build:
    """Return the built actions, from the cache if possible.

    A build's directory is named after the sources, the compiler and the flags. The included files are known only
    after compiling, so the directory lists them with their digests, and the build is redone when one differs.
    """
    for path in project.c_files:
        if not os.path.isfile(path):
            raise MenuError(f"{path}: No such file")
    directories = [os.path.dirname(project.menus.name) or ".", *project.includes]

    flags = [f"-I{directory}" for directory in directories] + [
        f"-D{name}={value}" for name, value in project.defines.items()
    ]
    if project.start:  # --menu starts at a menu, so the file's own main() must not run
        flags.append("-Dmain=mc_unused_main")

    identity = (compiler, os.stat(compiler[0]).st_mtime_ns, [os.environ.get(name) for name in _SEARCH_PATHS])
    inputs = (identity, os.getcwd(), flags, hosted_sources(project), _digests(project.c_files), project.libraries)
    home = Path(cache_directory(), "builds", hashlib.sha256(ascii(inputs).encode()).hexdigest()[:32])

    if kept := _kept_in(home):
        return kept
    try:
        return _build_into(home, project, compiler, flags)
    except OSError as error:
        raise MenuError(f"cannot build the actions: {error}") from None


def _build_into(home: Path, project: Project, compiler: list[str], flags: list[str]) -> Build:
    """Build the actions. If the cache cannot take them, or cannot run them, they go in a temporary directory."""
    with tempfile.TemporaryDirectory(prefix="menuapp-") as scratch:
        made, notices = make(project, compiler, flags, Path(scratch))
        program = made.directory / "program"
        has_real_curses = made.directory.name == "real"
        record = {
            "program": _digest(program),
            "included": _digests(made.included),
            "notices": notices,
            "real": has_real_curses,
        }
        (made.directory / "build.json").write_text(json.dumps(record))

        with contextlib.suppress(OSError):
            _store(made.directory, home)
            if os.access(home / "program", os.X_OK):
                return Build(str(home / "program"), notices, has_real_curses)

        temporary = Path(tempfile.mkdtemp(prefix="menuapp-"))
        program.replace(temporary / "program")
        return Build(str(temporary / "program"), notices, has_real_curses, temporary)


def _store(built: Path, home: Path) -> None:
    """Copy a build into the cache, over whatever is there. Other runs never see half a file."""
    make_own_directory(str(home.parent.parent))
    home.parent.mkdir(exist_ok=True, mode=0o700)
    if not home.is_dir():
        home.unlink(missing_ok=True)
    home.mkdir(exist_ok=True)

    with tempfile.TemporaryDirectory(dir=home.parent, prefix="new-") as staging:
        for name in ("program", "build.json"):
            shutil.copy(built / name, staging)
            if (home / name).is_dir():  # a file cannot replace a directory
                shutil.rmtree(home / name)
            Path(staging, name).replace(home / name)
    _prune(home.parent)


def _kept_in(home: Path) -> Build | None:
    """Return the build in a directory of the cache, if it is whole and up to date."""
    program = home / "program"
    record_file = home / "build.json"
    try:
        if not (home.is_absolute() and record_file.is_file() and program.is_file() and os.access(program, os.X_OK)):
            return None
        record = json.loads(record_file.read_text())
        if record["program"] != _digest(program) or record["included"] != _digests(record["included"]):
            return None
        kept = Build(str(program), [str(notice) for notice in record["notices"]], bool(record["real"]))
    except (OSError, ValueError, LookupError, TypeError):
        return None

    with contextlib.suppress(OSError):
        os.utime(home)
    return kept


def _prune(directory: Path) -> None:
    """Remove all but the most recently used builds."""
    try:
        builds = sorted(directory.iterdir(), key=lambda each: each.lstat().st_mtime, reverse=True)
    except FileNotFoundError:  # another run is pruning
        return
    for old in builds[KEPT_BUILDS:]:
        shutil.rmtree(old, ignore_errors=True)
