"""Pyodide and xterm.js, fetched once into the cache."""

from __future__ import annotations

import json
import shutil
import subprocess
import tempfile
from collections.abc import Collection
from contextlib import suppress
from pathlib import Path

from ..core.errors import MenuError
from ..core.files.places import cache_directory, make_own_directory

VERSIONS = {
    "pyodide": "314.0.8",
    "@xterm/xterm": "6.0.0",
    "@xterm/addon-fit": "0.11.0",
    "@xterm/addon-unicode11": "0.9.0",
}
_SIZES = "menuapp-sizes.json"
"""This file lists the size that each needed file had when it was fetched."""


def run(command: list[str]) -> str:
    """Run npm or node, and return its output. Raises MenuError."""
    if not shutil.which(command[0]):
        raise MenuError(f"{command[0]} is needed to write a site; install Node.js with npm, as by `apt install npm`")
    done = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, text=True)
    if done.returncode:
        errors = [line for line in done.stderr.splitlines() if line.strip()]
        raise MenuError(f"{command[0]} failed: {' '.join(errors[-3:])[-400:]}")
    return done.stdout


def packages(needed: Collection[str], scratch: Path) -> Path:
    """Return the directory that has the packages. They are fetched again if a needed file in the cache is damaged.

    They are fetched into `scratch`, and used from there if the cache cannot be written.
    """
    cached = Path(cache_directory(), "npm-" + "-".join(VERSIONS.values()))
    if _is_whole(cached, needed):
        return cached

    wanted = [f"{name}@{version}" for name, version in VERSIONS.items()]
    run(["npm", "install", "--prefix", str(scratch), "--ignore-scripts", "--no-audit", "--no-fund", *wanted])
    fetched = scratch / "node_modules"
    (fetched / _SIZES).write_text(json.dumps(_sizes(fetched, needed)))

    # The cache appears by a rename, so that another process never sees half of it.
    with suppress(OSError):
        make_own_directory(str(cached.parent))
        with tempfile.TemporaryDirectory(dir=cached.parent) as staging:
            copy = shutil.copytree(fetched, Path(staging, "new"), symlinks=True)
            if cached.exists() and not _is_whole(cached, needed):
                cached.rename(Path(staging, "damaged"))
            copy.rename(cached)
    return fetched


def _sizes(directory: Path, names: Collection[str]) -> dict[str, int]:
    return {name: (directory / name).stat().st_size for name in names}


def _is_whole(directory: Path, needed: Collection[str]) -> bool:
    try:
        sizes = _sizes(directory, needed)
        if not (directory / _SIZES).exists():  # an earlier release fetched it
            return all(sizes.values())
        return bool(json.loads((directory / _SIZES).read_text()) == sizes)
    except (OSError, ValueError):
        return False
