"""`menuapp shell` prints the completions and key bindings for a shell, and does the work of those bindings."""

from __future__ import annotations

import argparse
import importlib
import os
import re
import sys
from collections.abc import Sequence

from ..core.arguments import Arguments
from ..core.errors import MenuError
from ..core.files.decoding import read_text
from ..core.files.places import shipped
from ..core.output import emit
from ..systems import SYSTEMS
from . import COMMANDS, OPTION_NAMES
from .host import Look

_CASES = {
    "bash": "        '{}') words='{}' ;;",
    "zsh": "        '{}') known='{}' ;;",
    "fish": "        case '{}'\n            set known '{}'",
}
_FZF_SWITCHES = {"files": "FZF_CTRL_T_COMMAND", "history": "FZF_CTRL_R_COMMAND", "cd": "FZF_ALT_C_COMMAND"}
"""Users of fzf keep a key from being bound by making its variable empty."""
_UNLESS_EMPTY = {
    "bash": "if [[ -n ${{{variable}-unset}} ]]; then\n{code}fi\n",
    "zsh": "if [[ -n ${{{variable}-unset}} ]]; then\n{code}fi\n",
    "fish": 'if not set -q {variable}; or test -n "${variable}"\n{code}end\n',
}


def parser() -> Arguments:
    arguments = Arguments("shell", "Print completions for menuapp, and a binding of Ctrl-T that inserts picked files.")
    arguments.add_argument("shell", choices=_CASES, help="the shell to print them for")
    arguments.add_argument("--history", action="store_true", help="also bind Ctrl-R, to pick a line of the history")
    arguments.add_argument("--cd", action="store_true", help="also bind Alt-C, to pick a directory and cd to it")
    arguments.add_argument("--tab", action="store_true", help="also bind Tab, to show completions in a zsh-style menu")
    arguments.add_argument(
        "--height", metavar="ROWS", type=int, default=10, help="the most rows for Tab's menu (default: 10)"
    )
    # The key bindings run this command too, with these options.
    arguments.add_argument("--widget", choices=("files", "history", "cd", "tab"), help=argparse.SUPPRESS)
    arguments.add_argument("--line", default="", help=argparse.SUPPRESS)
    arguments.add_argument("--flag", action="append", default=[], help=argparse.SUPPRESS)
    return arguments


def _words_after(command: str) -> list[str]:
    """Return the words that a shell should offer after a command."""
    if command == "smenu":
        from ..systems.smenu.options.table import BY_NAME

        return list(BY_NAME)
    from ..teaching.tours import shipped_tours

    options = importlib.import_module(f".{command}", __package__).parser().option_names()
    if command == "shell":
        return [*_CASES, *options]
    if command == "tour":
        return [*sorted(shipped_tours()), *options]
    return list(options)


def _program() -> list[str]:
    """Return the command that runs this installation of menuapp, whatever the PATH."""
    if os.path.basename(sys.argv[0]) == "menuapp":
        return [os.path.abspath(sys.argv[0])]
    return [sys.executable, "-P", "-m", "menuapp"]


def _part(name: str, shell: str) -> str:
    return read_text(shipped("shells", f"{name}.{shell}"))


def script_for_fzf(shell: str) -> str:
    """Return what `fzf --bash` and its like print: the bindings of Ctrl-T, Ctrl-R and Alt-C."""
    bindings = [
        _UNLESS_EMPTY[shell].format(variable=variable, code=_part(name, shell))
        for name, variable in _FZF_SWITCHES.items()
    ]
    return _script(shell, bindings)


def _script(shell: str, bindings: list[str], height: int = 0) -> str:
    """Return the completions and the code of these bindings, filled in. `height` is that of Tab's menu."""
    from ..core.display.theme import theme_files
    from ..core.shell.quoting import join

    words = {"": [*COMMANDS, *OPTION_NAMES]} | {command: _words_after(command) for command in COMMANDS}
    for name, system in SYSTEMS.items():
        words[name] += ["--plain", "--theme"]
        if system.inline:
            words[name].append("--inline")

    # The shipped scripts have a placeholder such as @CASES@ for each of these.
    parts = {
        "CASES": "\n".join(
            _CASES[shell].format(command, " ".join(word for word in known if word[0] != "+"))
            for command, known in words.items()
        ),
        "HEIGHT": str(height),
        "PROGRAM": join(_program()),
        "THEMES": " ".join(name for name in theme_files() if re.fullmatch(r"[\w.-]+", name)),
    }
    text = "\n".join([_part("menuapp", shell), *bindings])
    return re.sub("@([A-Z]+)@", lambda found: parts[found[1]], text)


def main(arguments: Sequence[str], look: Look) -> int:
    options = parser().parse_args(arguments)
    if options.widget == "tab":
        from .shelltab import complete

        return complete(options.shell, options.line, options.height, options.flag)
    if options.widget:
        from .shellkeys import choose_directory, insert_files, insert_history

        widgets = {"files": insert_files, "history": insert_history, "cd": choose_directory}
        return widgets[options.widget](options.shell, options.line)

    if options.height < 1:
        raise MenuError("--height must be at least 1")
    extras = [name for name in ("history", "cd", "tab") if getattr(options, name)]
    bindings = [_part(name, options.shell) for name in ("files", *extras)]
    emit(_script(options.shell, bindings, options.height))
    return 0
