"""select: smenu, on the terminal."""

from __future__ import annotations

import os
from collections.abc import Iterable, Sequence
from typing import Literal, overload

from ..commands.host import Host, Look
from ..core.display.cells import visible
from ..core.engine import Display, Outcome
from ..core.errors import MenuError
from ..core.files.source import BytesSource
from ..systems.smenu.engine import Smenu
from ..systems.smenu.options import rcfile
from ..systems.smenu.options.configure import configure
from ..systems.smenu.options.grammar import Parser
from .call import Call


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


def _call(
    words: Iterable[str], multiple: bool, title: str | None, options: Sequence[str], inline: bool, theme: str | None
) -> Call | None:
    look = Look("inline" if inline else "framed", theme)
    if (engine := word_selector(words, multiple, title, options, look.display)) is None:
        return None
    return Call(Host(look, mouse=engine.options.mouse, erases=engine.options.erase, has_settings=False), engine)


def _result(outcome: Outcome, multiple: bool) -> str | list[str] | None:
    if not outcome.choices:
        return None
    return list(outcome.choices) if multiple else outcome.choices[0]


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
@overload
def select(
    words: Iterable[str],
    *,
    multiple: bool,
    title: str | None = None,
    options: Sequence[str] = (),
    inline: bool = False,
    theme: str | None = None,
) -> str | list[str] | None: ...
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
    call = _call(words, multiple, title, options, inline, theme)
    return _result(call.wait(), multiple) if call else None


@overload
async def select_async(
    words: Iterable[str],
    *,
    multiple: Literal[False] = False,
    title: str | None = None,
    options: Sequence[str] = (),
    inline: bool = False,
    theme: str | None = None,
) -> str | None: ...
@overload
async def select_async(
    words: Iterable[str],
    *,
    multiple: Literal[True],
    title: str | None = None,
    options: Sequence[str] = (),
    inline: bool = False,
    theme: str | None = None,
) -> list[str] | None: ...
@overload
async def select_async(
    words: Iterable[str],
    *,
    multiple: bool,
    title: str | None = None,
    options: Sequence[str] = (),
    inline: bool = False,
    theme: str | None = None,
) -> str | list[str] | None: ...
async def select_async(
    words: Iterable[str],
    *,
    multiple: bool = False,
    title: str | None = None,
    options: Sequence[str] = (),
    inline: bool = False,
    theme: str | None = None,
) -> str | list[str] | None:
    """`select`, during which other tasks run. Cancelling it closes the menu."""
    call = _call(words, multiple, title, options, inline, theme)
    return _result(await call.wait_async(), multiple) if call else None
