"""Compiles a menu file's actions, and keeps the result in the user's cache."""

from __future__ import annotations

import hashlib
import importlib.util
import json
import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterable
from pathlib import Path

from ....core.errors import MenuError
from ....core.files.places import cache_folder
from ..language.project import Project
from . import generate

KEPT_BUILDS = 100
NO_COMPILER = "no C compiler, so this is a preview; install gcc, or: pip install ziglang"

_RUNTIME = ("curses.h", "wire.h", "wire.c", "curses.c", "hosted.c")
_SEARCH_PATHS = ("CPATH", "C_INCLUDE_PATH", "LIBRARY_PATH")


class CompileError(MenuError):
    located = True


def find_compiler() -> list[str] | None:
    if os.environ.get("CC", "").strip():
        try:
            name, *options = shlex.split(os.environ["CC"])
        except ValueError as error:
            raise MenuError(f"CC: {error}") from None
        if not (path := shutil.which(name)):
            raise MenuError(f"CC: there is no program '{name}'")
        return [path, *options]
    for name in ("cc", "gcc", "clang", "tcc"):
        if path := shutil.which(name):
            return [path]
    return [sys.executable, "-m", "ziglang", "cc"] if importlib.util.find_spec("ziglang") else None


def _sources(project: Project) -> dict[str, str]:
    messages = project.messages or {}
    files = {name: generate.runtime_file(name) for name in _RUNTIME}
    files |= {"ncurses.h": '#include "curses.h"\n', "menu_defs.h": generate.header(project)}
    headers, runtime = ["menu_defs.h"], generate.runtime_file("registry.c")
    if generate.uses_messages(project):
        files["msg_defs.h"] = generate.message_header(messages)
        headers.append("msg_defs.h")
        runtime += generate.message_source(messages)
    return files | {"menus.c": generate.source(project, "menus.c", headers) + runtime}


def _digests(paths: Iterable[str]) -> dict[str, str]:
    def digest(path: str) -> str:
        try:
            return hashlib.sha256(Path(path).read_bytes()).hexdigest()
        except OSError:
            return "missing"

    return {path: digest(path) for path in paths}


def build(project: Project, compiler: list[str]) -> str:
    """The path of the executable.

    Its folder is named after the sources, the compiler and the flags. The files that those include are known only
    after compiling, so the folder lists them with their digests, and the build is redone when one differs.
    """
    for path in project.c_files:
        if not os.path.isfile(path):
            raise MenuError(f"{path}: No such file")
    sources = _sources(project)
    folders = [os.path.dirname(project.menus.name) or ".", *project.includes]
    flags = [f"-I{folder}" for folder in folders] + [f"-D{name}={value}" for name, value in project.defines.items()]
    if project.start:
        flags.append("-Dmain=mc_unused_main")
    identity = (compiler, os.stat(compiler[0]).st_mtime_ns, [os.environ.get(name) for name in _SEARCH_PATHS])
    inputs = (identity, os.getcwd(), flags, sources, _digests(project.c_files), project.libraries)
    home = _builds_folder() / hashlib.sha256(ascii(inputs).encode()).hexdigest()[:32]
    if not _is_fresh(home):
        scratch = Path(tempfile.mkdtemp(dir=home.parent, prefix="new-"))
        try:
            included = _compile(project, compiler, flags, sources, scratch)
            (scratch / "included.json").write_text(json.dumps(_digests(included)))
            home.mkdir(exist_ok=True)
            for name in ("program", "included.json"):
                (scratch / name).replace(home / name)
        except OSError as error:
            raise MenuError(f"cannot build the actions: {error}") from None
        finally:
            shutil.rmtree(scratch, ignore_errors=True)
        _prune(home.parent)
    return str(home / "program")


def _builds_folder() -> Path:
    folder = Path(cache_folder(), "builds")
    try:
        folder.mkdir(parents=True, exist_ok=True, mode=0o700)
    except OSError as error:
        raise MenuError(f"{folder}: {error.strerror}; XDG_CACHE_HOME names another cache folder") from None
    if not os.access(folder, os.W_OK):
        raise MenuError(f"{folder}: cannot be written; XDG_CACHE_HOME names another cache folder")
    return folder


def _is_fresh(home: Path) -> bool:
    try:
        included = json.loads((home / "included.json").read_text())
        os.utime(home)
    except (OSError, ValueError):
        return False
    return bool(included == _digests(included)) and (home / "program").exists()


def _prune(folder: Path) -> None:
    try:
        builds = sorted(folder.iterdir(), key=lambda each: each.stat().st_mtime, reverse=True)
    except FileNotFoundError:  # another run is pruning
        return
    for old in builds[KEPT_BUILDS:]:
        shutil.rmtree(old, ignore_errors=True)


def _compile(project: Project, compiler: list[str], flags: list[str], sources: dict[str, str], into: Path) -> set[str]:
    """Build `into`/program, and return the files that it included from elsewhere."""
    for name, text in sources.items():
        (into / name).write_text(text, encoding="utf-8")
    own = [str(into / name) for name in sources if name.endswith(".c") and name != "menus.c"]
    users = [str(into / "menus.c"), *(path for path in project.c_files if path.endswith(".c"))]
    common = [*compiler, "-std=gnu11", "-w", "-DMENU_HOSTED", f"-I{into}"]
    objects = [f"{into}/{number}.o" for number in range(len(users))]
    included: set[str] = set()
    for path, target in zip(users, objects, strict=True):
        _run([*common, *flags, "-MD", "-MF", f"{target}.d", "-c", path, "-o", target], into)
        rule = os.fsdecode(Path(f"{target}.d").read_bytes()).replace("\\\n", " ").partition(": ")[2]
        included.update(re.sub(r"\\(.)|\$(\$)", r"\1\2", word) for word in re.findall(r"(?:\\.|\S)+", rule))
    for path in own:  # not as part of the link, where tcc would take the weak main() for a second one
        objects.append(f"{path}.o")
        _run([*common, "-c", path, "-o", objects[-1]], into)
    linked = [path for path in project.c_files if not path.endswith(".c")]
    _run([*common, *objects, *linked, *project.libraries, "-o", str(into / "program")], into)
    return {path for path in included if not path.startswith(str(into))}


def _run(command: list[str], scratch: Path) -> None:
    result = subprocess.run(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    if result.returncode:
        said = result.stdout.decode(errors="replace").replace(f"{scratch}/", "").splitlines()
        lines = [line for line in said if not re.search(r": In function .mc_", line)][:60]
        raise CompileError("\n".join(lines) or f"{command[0]} failed with status {result.returncode}")
