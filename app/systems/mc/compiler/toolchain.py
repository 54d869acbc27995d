"""The C compiler: finding it, and running it."""

from __future__ import annotations

import importlib.util
import os
import re
import shlex
import shutil
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

from ....core.errors import MenuError

NO_COMPILER = "no C compiler: install gcc, or pip install ziglang"


class CompileError(MenuError):
    """The compiler or the linker has failed."""

    located = True


def find_compiler() -> list[str] | None:
    """Return the command of the C compiler, or None if there is none."""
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


class Compilation:
    """One attempt at a program, in a scratch directory."""

    def __init__(self, compiler: Sequence[str], directory: Path, sources: dict[str, str]) -> None:
        self.directory = directory
        self.said = ""
        """All that the compiler has printed, warnings included."""
        self.included: set[str] = set()
        """The source files and headers that were read from outside the scratch directory."""
        self.objects: list[str] = []
        self._command = [*compiler, "-std=gnu11", f"-I{directory}"]
        for name, text in sources.items():
            (directory / name).parent.mkdir(parents=True, exist_ok=True)
            (directory / name).write_text(text, encoding="utf-8")

    def compile(self, path: str, flags: Sequence[str]) -> None:
        """Compile one file. As part of the link, tcc would take the weak main() for a second one."""
        target = f"{self.directory}/{len(self.objects)}.o"
        self.objects.append(target)
        self._run([*flags, "-MD", "-MF", f"{target}.d", "-c", path, "-o", target])

        # -MD has written a make rule that lists the included files, with make's escapes in their names.
        rule = os.fsdecode(Path(f"{target}.d").read_bytes()).replace("\\\n", " ").partition(": ")[2]
        paths = (re.sub(r"\\(.)|\$(\$)", r"\1\2", word) for word in re.findall(r"(?:\\.|\S)+", rule))
        self.included.update(path for path in paths if not path.startswith(str(self.directory)))

    def link(self, others: Sequence[str]) -> None:
        self._run([*self.objects, *others, "-o", str(self.directory / "program")])

    def _run(self, arguments: list[str]) -> None:
        command = [*self._command, *arguments]
        environ = os.environ | {"LC_ALL": "C"}
        done = subprocess.run(
            command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, env=environ
        )

        said = done.stdout.decode(errors="replace").replace(f"{self.directory}/", "")
        self.said += said
        if done.returncode:
            # The names of the generated functions mean nothing to the user.
            lines = [line for line in said.splitlines() if not re.search(r": [Ii]n function .mc_", line)][:60]
            raise CompileError("\n".join(lines) or f"{command[0]} failed with status {done.returncode}")
