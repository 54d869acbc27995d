"""`select` and `select_async`, which show smenu on the terminal."""

from __future__ import annotations

import os
from collections.abc import Iterable, Sequence
from typing import Literal, overload

from ..commands.host import Look
from ..core.display.cells import visible
from ..core.engine import INTERRUPTED, Display, Outcome
from ..core.errors import MenuError
from ..core.files.source import BytesSource
from ..systems.smenu.engine import Smenu
from ..systems.smenu.options import rcfile
from ..systems.smenu.options.configure import configure
from ..systems.smenu.options.grammar import Parser
from .carrying import start_on_words
from .checks import WrongTypeError
from .showing import NO_DEFAULT, Showing


def word_selector(
    words: Iterable[str], multiple: bool, title: str | None, options: Sequence[str], display: Display
) -> Smenu | None:
    """Return an engine for these words, or None if there are none."""
    if isinstance(words, str) or isinstance(options, str):
        raise TypeError("words and options are lists of strings, not one string")
    words = list(words)
    if others := [word for word in words if word and not isinstance(word, str)]:
        raise WrongTypeError(f"words are strings, and {others[0]!r} is not; pick takes any objects")
    words = list(filter(None, words))

    # With NUL first, no word is taken for a byte-order mark.
    text = "\0".join(["", *words])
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

    # This comes last, so that a bad option is an error even when there are no words.
    if not words:
        return None
    return Smenu(settings, BytesSource(text.encode(errors="surrogateescape"), "words"), display)


def _showing(engine: Smenu, look: Look, default: str | list[str] | None) -> Showing:
    if default is not NO_DEFAULT and default:
        start_on_words(engine, default)
    return Showing(
        engine=engine,
        look=look,
        has_default=default is not NO_DEFAULT,
        erases=engine.options.erase,
        mouse=engine.options.mouse,
    )


def _result(
    outcome: Outcome | None, multiple: bool, default: str | list[str] | None, raise_on_interrupt: bool
) -> str | list[str] | None:
    if outcome is None:
        return default
    if raise_on_interrupt and outcome.status == INTERRUPTED:
        raise KeyboardInterrupt
    if not outcome.choices:
        return None
    if multiple:
        return list(outcome.choices)
    return outcome.choices[0]


@overload
def select(
    words: Iterable[str],
    *,
    multiple: Literal[False] = False,
    title: str | None = None,
    options: Sequence[str] = (),
    inline: bool = False,
    theme: str | None = None,
    default: str | None = NO_DEFAULT,
    raise_on_interrupt: bool = False,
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
    default: list[str] | None = NO_DEFAULT,
    raise_on_interrupt: bool = False,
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
    default: str | list[str] | None = NO_DEFAULT,
    raise_on_interrupt: bool = False,
) -> str | list[str] | None: ...
def select(
    words: Iterable[str],
    *,
    multiple: bool = False,
    title: str | None = None,
    options: Sequence[str] = (),
    inline: bool = False,
    theme: str | None = None,
    default: str | list[str] | None = NO_DEFAULT,
    raise_on_interrupt: bool = False,
) -> str | list[str] | None:
    """Let the user choose a word, or with `multiple` a list of them. None if there is no choice.

    Each word comes back exactly as it was given. `options` are smenu's, such as `["-t", "-N"]`.
    Raises MenuError for a bad option. `default` is as for `pick`.
    """
    look = Look("inline" if inline else "framed", theme)
    if (engine := word_selector(words, multiple, title, options, look.display)) is None:
        return None
    return _result(_showing(engine, look, default).wait(), multiple, default, raise_on_interrupt)


@overload
async def select_async(
    words: Iterable[str],
    *,
    multiple: Literal[False] = False,
    title: str | None = None,
    options: Sequence[str] = (),
    inline: bool = False,
    theme: str | None = None,
    default: str | None = NO_DEFAULT,
    raise_on_interrupt: bool = False,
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
    default: list[str] | None = NO_DEFAULT,
    raise_on_interrupt: bool = False,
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
    default: str | list[str] | None = NO_DEFAULT,
    raise_on_interrupt: bool = False,
) -> str | list[str] | None: ...
async def select_async(
    words: Iterable[str],
    *,
    multiple: bool = False,
    title: str | None = None,
    options: Sequence[str] = (),
    inline: bool = False,
    theme: str | None = None,
    default: str | list[str] | None = NO_DEFAULT,
    raise_on_interrupt: bool = False,
) -> str | list[str] | None:
    """Do as `select` does, while other tasks run. Cancelling it closes the menu."""
    look = Look("inline" if inline else "framed", theme)
    if (engine := word_selector(words, multiple, title, options, look.display)) is None:
        return None
    return _result(await _showing(engine, look, default).wait_async(), multiple, default, raise_on_interrupt)
