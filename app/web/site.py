"""Writes a static site."""

from __future__ import annotations

import gzip
import hashlib
import json
import shutil
import tempfile
from collections.abc import Sequence
from pathlib import Path

from ..core.errors import MenuError
from ..core.files.places import shipped
from . import bundle, firstpage, npm

_FROM_NPM = {
    "pyodide.asm.wasm": "pyodide/pyodide.asm.wasm",
    "pyodide-lock.json": "pyodide/pyodide-lock.json",
    "python_stdlib.zip": "pyodide/python_stdlib.zip",
    "licences/addon-unicode11.txt": "@xterm/addon-unicode11/LICENSE",
    "licences/xterm.txt": "@xterm/xterm/LICENSE",
    "licences/addon-fit.txt": "@xterm/addon-fit/LICENSE",
}
_ASSETS_FROM_NPM = {
    # Many servers have no type for .mjs, and a browser runs no module without one.
    "pyodide.js": "pyodide/pyodide.mjs",
    "pyodide.asm.js": "pyodide/pyodide.asm.mjs",
    "xterm.js": "@xterm/xterm/lib/xterm.js",
    "xterm.css": "@xterm/xterm/css/xterm.css",
    "addon-fit.js": "@xterm/addon-fit/lib/addon-fit.js",
    "addon-unicode11.js": "@xterm/addon-unicode11/lib/addon-unicode11.js",
}
_OWN_ASSETS = ("page.css", "page.js", "keys.js", "storage.js", "task.js", "worker.js", "packages.js", "fetching.js")
_SETTINGS = "menuapp-site.json"
"""It also lists the site's files, so that writing it again never replaces anyone else's."""


def _files_in(directory: Path) -> list[str]:
    """Return the files under a directory, except hidden files such as .DS_Store and those in hidden directories."""
    names = []
    for path in directory.glob("[!.]*"):
        if path.is_dir() and not path.is_symlink():
            names += [f"{path.name}/{name}" for name in _files_in(path)]
        else:
            names.append(path.name)
    return sorted(names)


def _earlier_files(directory: Path) -> list[str]:
    """Return the files of a site that is in the directory. Raises MenuError if anything else is, and is not hidden."""
    if directory.exists() and not directory.is_dir():
        raise MenuError(f"{directory}: is not a directory")
    try:
        own = {_SETTINGS, *json.loads((directory / _SETTINGS).read_text())["files"]}
    except (OSError, ValueError, LookupError, TypeError):
        own = set()
    present = _files_in(directory)
    if others := [name for name in present if name not in own]:
        raise MenuError(f"{directory}: holds other files, such as {others[0]}; name a new directory")
    return present


def _remove(directory: Path, names: Sequence[str]) -> None:
    """Remove an earlier site's files, and the subdirectories that this leaves empty."""
    for name in names:
        path = directory / name
        path.unlink()
        if path.parent != directory and not any(path.parent.iterdir()):
            path.parent.rmdir()


def _copy_assets(site: Path, packages: Path) -> str:
    """Copy the scripts and styles into a directory, and return its name.

    The name follows from their contents, so a browser never mixes those in its cache with a newer site's.
    """
    sources = {name: packages / source for name, source in _ASSETS_FROM_NPM.items()}
    sources |= {name: Path(shipped("web", "page", name)) for name in _OWN_ASSETS}
    digest = hashlib.sha256(b"".join(source.read_bytes() for source in sources.values()))

    directory = site / f"page-{digest.hexdigest()[:8]}"
    directory.mkdir()
    for name, source in sources.items():
        shutil.copyfile(source, directory / name)
    return directory.name


def _copy_python_and_licences(site: Path, packages: Path) -> None:
    (site / "licences").mkdir(parents=True)
    bundle.copy_licences(site / "licences")
    for name, source in _FROM_NPM.items():
        shutil.copyfile(packages / source, site / name)
    shutil.copyfile(shipped("web", "page", "pyodide.txt"), site / "licences" / "pyodide.txt")


def _build(site: Path, python: Path, downloads: Path, tours: Sequence[str]) -> list[str]:
    """Write a site into a new directory, and return warnings. `python` and `downloads` are for working in."""
    names = bundle.copy_tours(tours, python / "tours")
    packages = npm.packages([*_FROM_NPM.values(), *_ASSETS_FROM_NPM.values()], scratch=downloads)
    bundle.copy_packages(python)
    _copy_python_and_licences(site, packages)

    titles = firstpage.titles(dict(zip(names, tours, strict=True)))
    page = firstpage.html(titles, has_launcher=not tours, assets=_copy_assets(site, packages))
    (site / "index.html").write_text(page, encoding="utf-8")

    printed = npm.run(["node", shipped("web", "page", "rehearse.mjs"), str(packages), str(python), *names])
    rehearsed = json.loads(printed.splitlines()[-1])
    bundle.drop_compiled_sources(python)
    bundle.pack(python, site / "packages.bin")

    screens = {}
    for number, (name, frames) in enumerate(rehearsed["screens"].items()):
        screens[name] = f"screen-{number}.bin"
        (site / screens[name]).write_bytes(gzip.compress(json.dumps(frames).encode()))
    settings = {"format": 1, "tours": names, "titles": titles, "screens": screens, "files": _files_in(site)}
    (site / _SETTINGS).write_text(json.dumps(settings))
    return list(rehearsed["warnings"])


def write_site(directory: Path, tours: Sequence[str]) -> list[str]:
    """Write the launcher, or only these tours, and return warnings. The directory is touched only once all is ready."""
    try:
        earlier = _earlier_files(directory)
        with tempfile.TemporaryDirectory() as scratch:
            site, python = Path(scratch, "site"), Path(scratch, "python")
            python.mkdir()
            warnings = _build(site, python, Path(scratch, "downloads"), tours)
            _remove(directory, earlier)
            shutil.copytree(site, directory, dirs_exist_ok=True)
    except OSError as error:
        raise MenuError(f"{error.filename or directory}: {error.strerror or error}") from None
    return warnings
