"""Pyodide and xterm.js, fetched once into the cache."""

from __future__ import annotations

import shutil
import subprocess
import tempfile
from pathlib import Path

from ..core.errors import MenuError
from ..core.files.places import cache_folder

VERSIONS = {
    "pyodide": "314.0.8",
    "@xterm/xterm": "6.0.0",
    "@xterm/addon-fit": "0.11.0",
    "@xterm/addon-unicode11": "0.9.0",
}


def run(command: list[str]) -> str:
    """Run npm or node, and return its output. Raises MenuError."""
    if not shutil.which(command[0]):
        raise MenuError(f"{command[0]} is needed to write a site; install Node.js with npm, as by `apt install npm`")
    done = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, text=True)
    if done.returncode:
        said = [line for line in done.stderr.splitlines() if line.strip()]
        raise MenuError(f"{command[0]} failed: {' '.join(said[-3:])[-400:]}")
    return done.stdout


def packages() -> Path:
    """Return the folder that has the packages. Only a download that has ended is ever found there."""
    folder = Path(cache_folder(), "npm-" + "-".join(VERSIONS.values()))
    if not folder.exists():
        folder.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=folder.parent) as scratch:
            wanted = [f"{name}@{version}" for name, version in VERSIONS.items()]
            run(["npm", "install", "--prefix", scratch, "--ignore-scripts", "--no-audit", "--no-fund", *wanted])
            if not folder.exists():
                Path(scratch, "node_modules").rename(folder)
    return folder
