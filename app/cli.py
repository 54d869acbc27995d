"""The command line: picks the subcommand, and imports only that one."""

from __future__ import annotations

import importlib
import os
import signal
import sys
from collections.abc import Sequence
from typing import NoReturn

from .commands import COMMANDS, OPTIONS
from .commands.host import Look
from .core import collection
from .core.errors import MenuError, suggestion
from .core.output import emit, say
from .core.version import __version__
from .systems import SYSTEMS

INLINE_COMMANDS = [name for name, system in SYSTEMS.items() if system.inline]

_HELP = """\
Usage: menuapp [--inline | --plain] [--theme NAME] [COMMAND] [ARGUMENTS]

Classic terminal menu systems, as working tools. Without a command, a launcher
shows them with examples.

Commands:
{commands}

Options:
  --plain       draw only what the original would, in the terminal's colours
  --inline      the same at the cursor, leaving the rest of the screen alone
  --theme NAME  dark, light, contrast, terminal, or a theme of your own
  --version     print the version
  --help        print this text; `menuapp COMMAND --help` describes a command
"""


def _unknown(kind: str, word: str, known: Sequence[str]) -> MenuError:
    return MenuError(f"unknown {kind} '{word}'" + (suggestion(word, known) or "; see menuapp --help"))


def _split(words: list[str]) -> tuple[Look, str, list[str]]:
    """The suite's options, the subcommand, and that command's own words."""
    look = Look()
    while words and words[0].startswith("-") and words[0] not in ("-h", "--help", "--version"):
        option, equals, value = words.pop(0).partition("=")
        if option in ("--inline", "--plain") and not equals:
            look = look._replace(display="inline" if option == "--inline" else "plain")
        elif option != "--theme":
            raise _unknown("option", option + equals + value, OPTIONS)
        elif value or (words and not equals):
            look = look._replace(theme=value or words.pop(0))
        else:
            raise MenuError("--theme needs a name")
    return look, words[0] if words else "", words[1:]


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command line and return its exit status."""
    words = list(sys.argv[1:] if arguments is None else arguments)
    if arguments is None and os.path.basename(sys.argv[0]) == "smenu":
        words[:0] = ["--inline", "smenu"]
    speaker = "menuapp"
    try:
        look, command, rest = _split(words)
        if command in ("-h", "--help"):
            emit(_HELP.format(commands="\n".join(f"  {name:<12}  {summary}" for name, summary in COMMANDS.items())))
            return 0
        if command == "--version":
            emit(f"menuapp {__version__}\n")
            return 0
        if command and command not in COMMANDS:
            raise _unknown("command", command, list(COMMANDS))
        speaker = f"{speaker} {command}".strip()
        if look.display == "inline" and command not in INLINE_COMMANDS:
            raise MenuError(f"--inline is only for {' and '.join(INLINE_COMMANDS)}")
        status: int = importlib.import_module(f".commands.{command or 'launcher'}", __package__).main(rest, look)
    except MenuError as error:
        say(str(error) if error.located else f"{speaker}: {error}")
        return error.status
    except SystemExit as answered:  # argparse, after --help
        return int(answered.code or 0)
    except BrokenPipeError:
        return 128 + signal.SIGPIPE
    except KeyboardInterrupt:
        return 128 + signal.SIGINT
    except MemoryError:
        say(f"{speaker}: out of memory")
        return 1
    except Exception as error:
        if os.environ.get("MENUAPP_DEBUG"):
            raise
        say(f"{speaker}: internal error: {error!r}; MENUAPP_DEBUG=1 shows where")
        return 70
    return status


def run() -> NoReturn:
    """The console script. Freeing a million words one by one would only keep the shell waiting."""
    collection.put_off()
    status = main()
    for stream in filter(None, (sys.stdout, sys.stderr)):
        stream.flush()
    os._exit(status)
