"""Writes a static site."""

from __future__ import annotations

import gzip
import json
import shutil
import tempfile
from collections.abc import Sequence
from pathlib import Path

from ..core.errors import MenuError
from ..core.files.places import shipped
from . import bundle, npm

_FROM_NPM = {
    "pyodide.mjs": "pyodide/pyodide.mjs",
    "pyodide.asm.mjs": "pyodide/pyodide.asm.mjs",
    "pyodide.asm.wasm": "pyodide/pyodide.asm.wasm",
    "pyodide-lock.json": "pyodide/pyodide-lock.json",
    "python_stdlib.zip": "pyodide/python_stdlib.zip",
    "xterm.js": "@xterm/xterm/lib/xterm.js",
    "xterm.css": "@xterm/xterm/css/xterm.css",
    "addon-fit.js": "@xterm/addon-fit/lib/addon-fit.js",
    "addon-unicode11.js": "@xterm/addon-unicode11/lib/addon-unicode11.js",
    "licences/addon-unicode11.txt": "@xterm/addon-unicode11/LICENSE",
    "licences/xterm.txt": "@xterm/xterm/LICENSE",
    "licences/addon-fit.txt": "@xterm/addon-fit/LICENSE",
}
_PAGE = ("index.html", "page.css", "page.js", "keys.js", "storage.js", "worker.js", "packages.js", "fetching.js")
_SETTINGS = "menuapp-site.json"
"""It also lists the site's files, so that writing it again never replaces anyone else's."""


def _files_in(folder: Path) -> list[str]:
    return sorted(str(path.relative_to(folder)) for path in folder.rglob("*") if not path.is_dir())


def _earlier_files(folder: Path) -> list[str]:
    """Return the files of a site that is in the folder. Raises MenuError if anything else is."""
    if folder.exists() and not folder.is_dir():
        raise MenuError(f"{folder}: is not a folder")
    try:
        own = {_SETTINGS, *json.loads((folder / _SETTINGS).read_text())["files"]}
    except (OSError, ValueError, LookupError, TypeError):
        own = set()
    present = _files_in(folder)
    if others := [name for name in present if name not in own]:
        raise MenuError(f"{folder}: holds other files, such as {others[0]}; name a new folder")
    return present


def _copy_page(site: Path, packages: Path) -> None:
    (site / "licences").mkdir(parents=True)
    bundle.copy_licences(site / "licences")
    for name, source in _FROM_NPM.items():
        shutil.copyfile(packages / source, site / name)
    for name in _PAGE:
        shutil.copyfile(shipped("web", "page", name), site / name)
    shutil.copyfile(shipped("web", "page", "pyodide.txt"), site / "licences" / "pyodide.txt")


def _build(site: Path, python: Path, downloads: Path, tours: Sequence[str]) -> list[str]:
    """Write a site into a new folder, and return warnings. `python` and `downloads` are for working in."""
    names = bundle.copy_tours(tours, python / "tours")
    packages = npm.packages(list(_FROM_NPM.values()), scratch=downloads)
    bundle.copy_packages(python)
    _copy_page(site, packages)

    printed = npm.run(["node", shipped("web", "page", "rehearse.mjs"), str(packages), str(python), *names])
    rehearsed = json.loads(printed.splitlines()[-1])
    bundle.drop_compiled_sources(python)
    bundle.pack(python, site / "packages.bin")

    screens = {}
    for number, (name, frames) in enumerate(rehearsed["screens"].items()):
        screens[name] = f"screen-{number}.bin"
        (site / screens[name]).write_bytes(gzip.compress(json.dumps(frames).encode()))
    settings = {"format": 1, "tours": names, "screens": screens, "files": _files_in(site)}
    (site / _SETTINGS).write_text(json.dumps(settings))
    return list(rehearsed["warnings"])


def write_site(folder: Path, tours: Sequence[str]) -> list[str]:
    """Write the launcher, or only these tours, and return warnings. The folder is touched only once all is ready."""
    try:
        earlier = _earlier_files(folder)
        with tempfile.TemporaryDirectory() as scratch:
            site, python = Path(scratch, "site"), Path(scratch, "python")
            python.mkdir()
            warnings = _build(site, python, Path(scratch, "downloads"), tours)
            for name in earlier:
                (folder / name).unlink()
            shutil.copytree(site, folder, dirs_exist_ok=True)
    except OSError as error:
        raise MenuError(f"{error.filename or folder}: {error.strerror or error}") from None
    return warnings
