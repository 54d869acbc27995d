"""Menus that take over the terminal until the user is done."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Literal, overload

from ..commands.host import Host, Look
from ..core.display.cells import visible
from ..core.engine import Display
from ..core.errors import MenuError
from ..core.files.source import BytesSource
from ..systems.smenu import MARGIN
from ..systems.smenu.engine import Smenu
from ..systems.smenu.options import rcfile
from ..systems.smenu.options.configure import configure
from ..systems.smenu.options.grammar import Parser
from ..terminal.lender import Lender

if TYPE_CHECKING:
    from ..systems.mc.engine import Menus

Path = str | os.PathLike[str]
Actions = Mapping[str, Callable[..., object]]


def word_selector(
    words: Iterable[str], multiple: bool, title: str | None, options: Sequence[str], display: Display
) -> Smenu | None:
    """None if there are no words."""
    if isinstance(words, str) or isinstance(options, str):
        raise TypeError("words and options are lists of strings, not one string")
    words = list(filter(None, words))
    text = "\0".join(["", *words])  # with NUL first, no word is taken for a byte-order mark
    if text.count("\0") != len(words):
        raise MenuError("a word cannot hold NUL")
    command = Parser(["--read0", *options]).parse()
    if command.file or command.text_request:
        raise MenuError(f"options: '{command.file or command.uses[0].name}' has no use here")
    if multiple and not any(use.option.key in ("-T", "-P") for use in command.uses):
        command = Parser(["--read0", *options, "-T"]).parse()
    settings = configure(command, rcfile.load_usual(), os.environ)
    if title:
        settings = settings._replace(message="\n".join(map(visible, title.splitlines())))
    return Smenu(settings, BytesSource(text.encode(errors="surrogateescape"), "words"), display) if words else None


def python_menus(path: Path, actions: Actions, start: str | None, messages: Path | None) -> Menus:
    from ..systems.mc.actions.python import PythonProgram
    from ..systems.mc.engine import Menus
    from ..systems.mc.language.project import Project

    project = Project.load([os.fspath(path)], [os.fspath(messages)] if messages else [])
    return Menus(PythonProgram(project._replace(start=start), actions))


@overload
def select(
    words: Iterable[str],
    *,
    multiple: Literal[False] = False,
    title: str | None = None,
    options: Sequence[str] = (),
    inline: bool = False,
    theme: str | None = None,
) -> str | None: ...
@overload
def select(
    words: Iterable[str],
    *,
    multiple: Literal[True],
    title: str | None = None,
    options: Sequence[str] = (),
    inline: bool = False,
    theme: str | None = None,
) -> list[str] | None: ...
def select(
    words: Iterable[str],
    *,
    multiple: bool = False,
    title: str | None = None,
    options: Sequence[str] = (),
    inline: bool = False,
    theme: str | None = None,
) -> str | list[str] | None:
    """Let the user choose a word, or with `multiple` a list of them. None if there is no choice.

    Each word comes back exactly as it was given. `options` are smenu's, such as `["-t", "-N"]`.
    Raises MenuError for a bad option, or if there is no terminal.
    """
    look = Look("inline" if inline else "framed", theme)
    engine = word_selector(words, multiple, title, options, look.display)
    if engine is None:
        return None
    host = Host(look, mouse=engine.options.mouse, erases=engine.options.erase, has_settings=False)
    choices = host.run(engine, margin=MARGIN).choices
    return None if not choices else list(choices) if multiple else choices[0]


def run_mc(
    path: Path, actions: Actions, *, start: str | None = None, messages: Path | None = None, theme: str | None = None
) -> None:
    """Run a menu file until its first menu, or `start`, is left. Its blocks call the functions in `actions`.

    A function may return a text to show, a `Menu` to open, or True to leave the menu. Whatever it raises is raised
    here, once the terminal is restored, and so is KeyboardInterrupt for Ctrl-C.
    """
    engine, host = python_menus(path, actions, start, messages), Host(Look(theme=theme), has_settings=False)
    engine.console = Lender(host.terminal)
    if host.run(engine).status:
        raise KeyboardInterrupt
