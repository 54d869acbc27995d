"""Checks shell blocks without running them."""

from __future__ import annotations

import re
import subprocess

from .....core.errors import MenuError
from ...language.model import Code
from ...language.project import Project
from ...language.source import Diagnostic, Place, SourceError


def placed(code: Code) -> str:
    """Return a block with newlines before it, so that the shell counts the lines as the menu file does."""
    return "\n" * (code.place.line - 1) + code.text


def check_syntax(project: Project) -> None:
    """Raise SourceError for each block that `sh -n` refuses."""
    # bash parses extended globs only under an option, which a check that runs nothing would not have.
    opening = project.menus.prologue.text if project.menus.prologue else ""
    options = ["-n", "-O", "extglob"] if re.search(r"\bshopt\s+-s\b.*\bextglob\b", opening) else ["-n"]

    errors = []
    for code in project.menus.code():
        try:
            text = placed(code).encode(errors="surrogateescape")
            done = subprocess.run([*project.shell, *options], input=text, capture_output=True)
        except OSError as error:
            raise MenuError(f"--with-shell: {project.shell[0]}: {error.strerror}") from None
        if done.returncode:
            errors.append(_diagnostic(code, done.stderr.decode(errors="replace").partition("\n")[0]))
    if errors:
        raise SourceError(errors)


def _diagnostic(code: Code, said: str) -> Diagnostic:
    """Return the shell's message, at the line that it names."""
    found = re.search(r"(\d+): (.*)", said)
    if not found:
        return Diagnostic(code.place, said)

    starts = code.place.file.line_starts
    offset = starts[min(int(found[1]), len(starts)) - 1]

    # The line may start before the block, and a shell reports an unclosed quote after the block's end.
    offset = min(max(offset, code.place.offset), code.place.offset + len(code.text))
    return Diagnostic(Place(code.place.file, offset), found[2])
