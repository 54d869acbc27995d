"""[dump]: the ring as commands that make it again."""

from __future__ import annotations

import os
import tempfile
from collections.abc import Iterator

from ....core.files.writing import write_new
from .action import encode
from .model import Bar, BarMenu, Item, Ring
from .syntax import Ignored

_FILLER = "/(empty)"
_WARNING = "# The next line came from a program's output."


def dump(ring: Ring) -> str:
    lines = ["# menuapp menubar dump, format 1", "# Read it with: menuapp menubar FILE"]

    # The current bar comes last, so that it is current again once the file has been read.
    bars = ring.bars[1:] + ring.bars[:1]

    # The next [menu:NAME] would take an empty bar over, so one has a menu until all are made.
    empty = [bar for bar in bars[:-1] if not bar.top.entries]
    for bar in bars:
        lines += ["", *_bar(bar, needs_filler=bar in empty)]
    for bar in empty:
        lines += [f"[menu:{bar.name}]", f"-{_FILLER}"]

    # Return to the current bar, and leave it open or readonly as it was.
    if bars and (empty or not ring.readonly):
        lines.append(f"[menu:{bars[-1].name}]")
        if ring.readonly:
            lines.append("[done]")
    return "\n".join(lines) + "\n"


def _bar(bar: Bar, needs_filler: bool) -> Iterator[str]:
    yield f"[menu:{bar.name}]"
    if bar.title:
        yield f"[title:{bar.title}]"

    for way, arrow in bar.arrows.items():
        if arrow.unconfirmed:
            yield _WARNING
        if arrow.action:
            yield f"<{way}>{encode(arrow.action, also='<')}"
        else:
            yield ""

    for menu in bar.menus():
        yield from (f"/{menu.name}/*", *_entries(menu), "/")
    if needs_filler:
        yield _FILLER
    yield f"[done:{bar.name}]"


def _entries(menu: BarMenu) -> Iterator[str]:
    for entry in menu.entries.values():
        if isinstance(entry, BarMenu):
            yield from (f"./{entry.name}/*", *_entries(entry), "../")
        elif isinstance(entry, Item):
            if entry.unconfirmed:
                yield _WARNING
            texts = f"{{{entry.name}}}"
            if entry.right:
                texts += f"{{{entry.right}}}"
            if entry.action:
                texts += f"\t{encode(entry.action)}"
            yield texts
            if entry.right and not entry.action:  # the right text alone would become the action
                yield f"{{{entry.name}}}"
        else:
            yield "{-}"


def dump_path() -> str:
    """Return rxvt-PID in the directory for temporary files, with a number after it while that name is taken."""
    try:
        base = os.path.join(tempfile.gettempdir(), f"rxvt-{os.getpid()}")
    except OSError:
        raise Ignored("no directory for temporary files can be written; set TMPDIR") from None
    names = [base, *(f"{base}.{number}" for number in range(2, 1000))]
    return next((name for name in names if not os.path.lexists(name)), base)


def write_dump(ring: Ring, path: str) -> None:
    """Write a new file, whole or not at all."""
    try:
        write_new(path, dump(ring).encode(), 0o600)
    except OSError as error:
        raise Ignored(f"{path}: {error.strerror}") from None
