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
from ....core.files.places import cache_folder
from ..language.project import Project
from .recipes import hosted_sources, make

KEPT_BUILDS = 100
_SEARCH_PATHS = ("CPATH", "C_INCLUDE_PATH", "LIBRARY_PATH")


class Build(NamedTuple):
    executable: str
    notices: Sequence[str] = ()
    has_real_curses: bool = False
    temporary: Path | None = None
    """Its folder, if that is not in the cache."""

    def discard(self) -> None:
        if self.temporary:
            shutil.rmtree(self.temporary, ignore_errors=True)


def _digests(paths: Iterable[str]) -> dict[str, str]:
    def digest(path: str) -> str:
        try:
            return hashlib.sha256(Path(path).read_bytes()).hexdigest()
        except OSError:
            return "missing"

    return {path: digest(path) for path in paths}


def build(project: Project, compiler: list[str]) -> Build:
    """Return the built actions, from the cache if possible.

    A build's folder is named after the sources, the compiler and the flags. The files that those include are known only
    after compiling, so the folder lists them with their digests, and the build is redone when one differs.
    """
    for path in project.c_files:
        if not os.path.isfile(path):
            raise MenuError(f"{path}: No such file")
    folders = [os.path.dirname(project.menus.name) or ".", *project.includes]
    flags = [f"-I{folder}" for folder in folders] + [f"-D{name}={value}" for name, value in project.defines.items()]
    if project.start:
        flags.append("-Dmain=mc_unused_main")
    identity = (compiler, os.stat(compiler[0]).st_mtime_ns, [os.environ.get(name) for name in _SEARCH_PATHS])
    inputs = (identity, os.getcwd(), flags, hosted_sources(project), _digests(project.c_files), project.libraries)
    home = Path(cache_folder(), "builds", hashlib.sha256(ascii(inputs).encode()).hexdigest()[:32])
    if kept := _kept_in(home):
        return kept
    try:
        return _build_into(home if _can_write(home.parent) else None, project, compiler, flags)
    except OSError as error:
        raise MenuError(f"cannot build the actions: {error}") from None


def _build_into(home: Path | None, project: Project, compiler: list[str], flags: list[str]) -> Build:
    scratch = Path(tempfile.mkdtemp(dir=home.parent if home else None, prefix="new-"))
    try:
        made, notices = make(project, compiler, flags, scratch)
        record = {"included": _digests(made.included), "notices": notices, "real": made.folder.name == "real"}
        (made.folder / "build.json").write_text(json.dumps(record))
        target = home or Path(tempfile.mkdtemp(prefix="menuapp-"))
        target.mkdir(exist_ok=True)
        for name in ("program", "build.json"):
            (made.folder / name).replace(target / name)
    finally:
        shutil.rmtree(scratch, ignore_errors=True)
    if home:
        _prune(home.parent)
    return Build(str(target / "program"), notices, made.folder.name == "real", None if home else target)


def _can_write(folder: Path) -> bool:
    """Make a folder, and return whether it can be written. With no home folder at all, its path is not absolute."""
    with contextlib.suppress(OSError):
        if folder.is_absolute():
            folder.mkdir(parents=True, exist_ok=True, mode=0o700)
            return os.access(folder, os.W_OK)
    return False


def _kept_in(home: Path) -> Build | None:
    """Return the build in a folder of the cache, if it is still good."""
    try:
        record = json.loads((home / "build.json").read_text())
    except (OSError, ValueError):
        return None
    if not home.is_absolute() or record["included"] != _digests(record["included"]) or not (home / "program").exists():
        return None
    with contextlib.suppress(OSError):
        os.utime(home)
    return Build(str(home / "program"), record["notices"], record["real"])


def _prune(folder: Path) -> None:
    """Remove all but the most recently used builds."""
    try:
        builds = sorted(folder.iterdir(), key=lambda each: each.stat().st_mtime, reverse=True)
    except FileNotFoundError:  # another run is pruning
        return
    for old in builds[KEPT_BUILDS:]:
        shutil.rmtree(old, ignore_errors=True)
