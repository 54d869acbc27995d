"""Runs the tests, less the snapshots, from the source archive: on the oldest Python here with every dependency at its
floor, and on the newest Python here with the newest dependencies."""

import os
import re
import subprocess
import sys
import tarfile
import tempfile
import tomllib
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
ENVIRON = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}


def run(*command: object, cwd: Path = ROOT) -> None:
    subprocess.run([str(word) for word in command], cwd=cwd, env=ENVIRON, check=True)


def pythons() -> list[Path]:
    """Those on the PATH and under pyenv that the project supports, the oldest first."""
    pyenv = Path(os.environ.get("PYENV_ROOT", "~/.pyenv")).expanduser()
    directories = [*map(Path, os.get_exec_path()), *pyenv.glob("versions/*/bin")]
    paths = {
        path.resolve() for directory in directories for path in directory.glob("python3*") if directory.name != "shims"
    }
    found = {}
    for path in sorted(path for path in paths if re.fullmatch(r"python3(\.\d+)?", path.name)):
        said = subprocess.run([path, "-V"], capture_output=True, text=True).stdout
        found[tuple(map(int, re.findall(r"\d+", said)[:3]))] = path
    least = tuple(map(int, re.findall(r"\d+", PROJECT["requires-python"])))
    return [path for version, path in sorted(found.items()) if version >= least]


def floors() -> list[str]:
    declared = [*PROJECT["dependencies"], *PROJECT["optional-dependencies"]["pixmaps"]]
    return [re.sub(r">=([\d.]+)[^;]*", r"==\1", requirement, count=1) for requirement in declared]


def test(python: Path, source: Path, pins: list[str]) -> None:
    venv = source.with_name(f"venv-{len(pins)}")
    run(python, "-V")
    run(python, "-m", "venv", "--without-pip", venv)  # Debian's Python has no ensurepip
    pip = [sys.executable, "-m", "pip", "--python", venv / "bin/python"]
    run(*pip, "install", "--quiet", "--no-compile", f"{source}[test]", *pins)
    run(venv / "bin/python", "-m", "pytest", "-q", "-n", "3", "--ignore", "tests/snapshots", cwd=source)


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        run(sys.executable, "-m", "build", "--quiet", "--sdist", "--outdir", scratch)
        with tarfile.open(next(Path(scratch).glob("*.tar.gz"))) as archive:
            archive.extractall(scratch)
        source, found = next(Path(scratch).glob("menuapp-*/pyproject.toml")).parent, pythons()
        test(found[0], source, floors())
        test(found[-1], source, [])


if __name__ == "__main__":
    main()
