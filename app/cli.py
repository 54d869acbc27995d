"""The command line: picks the subcommand, and imports only that one."""

from __future__ import annotations

import importlib
import os
import signal
import sys
from collections.abc import Container, Sequence
from typing import NoReturn

from .commands import COMMANDS, DESCRIPTION, OPTION_NAMES, OPTIONS, USAGE
from .commands.host import Look
from .core import collection
from .core.errors import MenuError, suggestion
from .core.output import emit, say
from .core.version import __version__
from .systems import SYSTEMS

INLINE_COMMANDS = [name for name, system in SYSTEMS.items() if system.inline]

_LINKS = {"smenu": ["--inline", "smenu"], "fzf": ["fzf"], "menuc": ["menuc"], "msgc": ["msgc"]}
"""The arguments that are implied when the program is run through a link of each name."""
_LOOK_OPTIONS = ("--inline", "--plain", "--theme")


def _help_lines(table: dict[str, str]) -> str:
    return "".join(f"  {name:<12}  {text}\n" for name, text in table.items())


def _help() -> str:
    commands = _help_lines(COMMANDS)
    options = _help_lines(OPTIONS)
    return f"Usage: {USAGE}\n\n{DESCRIPTION}\n\nCommands:\n{commands}\nOptions:\n{options}"


def _unknown(kind: str, word: str, known: Sequence[str]) -> MenuError:
    return MenuError(f"unknown {kind} '{word}'" + (suggestion(word, known) or "; see menuapp --help"))


def _with_option(look: Look, word: str, rest: list[str]) -> Look:
    """Return the look with one more option. Its value may be taken from `rest`."""
    option, equals, value = word.partition("=")
    if word == "--inline":
        return look._replace(display="inline")
    if word == "--plain":
        return look._replace(display="plain")
    if option != "--theme":
        raise _unknown("option", word, OPTION_NAMES)

    if value:
        return look._replace(theme=value)
    if equals or not rest:
        raise MenuError("--theme needs a name")
    return look._replace(theme=rest.pop(0))


def _split(words: list[str]) -> tuple[Look, str, list[str]]:
    """Return the suite's options, the subcommand, and the words after it."""
    look = Look()
    while words and words[0].startswith("-") and words[0] not in ("-h", "--help", "--version"):
        look = _with_option(look, words.pop(0), words)
    if not words:
        return look, "", []
    return look, words[0], words[1:]


def _help_request(words: list[str]) -> tuple[str, list[str]]:
    """Return the command and the words that `menuapp help WORDS` stands for."""
    _, topic, _ = _split(words)
    if topic in ("", "help", "-h", "--help"):
        return "--help", []
    return topic, ["--help"]


def _own_words(look: Look, words: list[str], takes_any_word: Container[str]) -> tuple[Look, list[str]]:
    """Take the suite's options out of a command's words, as far as `--`.

    The word after an option in `takes_any_word` is that option's value, even if it looks like `--plain`.
    """
    own: list[str] = []
    while words and words[0] != "--":
        word = words.pop(0)
        if word.partition("=")[0] in _LOOK_OPTIONS:
            look = _with_option(look, word, words)
        elif word in takes_any_word and words:
            own += [word, words.pop(0)]
        else:
            own.append(word)
    return look, own + words


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command line and return its exit status."""
    words = list(sys.argv[1:] if arguments is None else arguments)
    if arguments is None:
        words[:0] = _LINKS.get(os.path.basename(sys.argv[0]), [])

    error_prefix = "menuapp"
    module = None
    try:
        look, command, rest = _split(words)
        if command == "help":
            command, rest = _help_request(rest)
        if command in ("-h", "--help"):
            emit(_help())
            return 0
        if command == "--version":
            emit(f"menuapp {__version__}\n")
            return 0
        if command and command not in COMMANDS:
            raise _unknown("command", command, [*COMMANDS, "help"])

        error_prefix = f"{error_prefix} {command}".strip()
        module = importlib.import_module(f".commands.{command or 'launcher'}", __package__)
        look, rest = _own_words(look, rest, getattr(module, "TAKES_ANY_WORD", ()))
        if look.display == "inline" and command not in INLINE_COMMANDS:
            raise MenuError(f"--inline is only for {', '.join(INLINE_COMMANDS[:-1])} and {INLINE_COMMANDS[-1]}")
        status: int = module.main(rest, look)
    except MenuError as error:
        say(str(error) if error.located else f"{error_prefix}: {error}")
        # A command may have an error status of its own, as fzf has 2.
        return getattr(module, "ERROR_STATUS", error.status)
    except SystemExit as answered:  # argparse, after --help
        return int(answered.code or 0)
    except BrokenPipeError:
        return 128 + signal.SIGPIPE
    except KeyboardInterrupt:
        return 128 + signal.SIGINT
    except MemoryError:
        say(f"{error_prefix}: out of memory")
        return getattr(module, "ERROR_STATUS", 1)
    except Exception as error:
        if os.environ.get("MENUAPP_DEBUG"):
            raise
        say(f"{error_prefix}: internal error: {error!r}; MENUAPP_DEBUG=1 shows where")
        return os.EX_SOFTWARE
    return status


def run() -> NoReturn:
    """Run the command line and exit at once. Freeing a million words one by one would only keep the shell waiting."""
    collection.put_off()
    status = main()
    for stream in filter(None, (sys.stdout, sys.stderr)):
        stream.flush()
    os._exit(status)
