"""menuapp shell"""

from __future__ import annotations

import importlib
import re
from collections.abc import Sequence

from ..core.arguments import Arguments
from ..core.display.theme import theme_files
from ..core.files.decoding import read_text
from ..core.files.places import shipped
from ..core.output import emit
from ..systems import SYSTEMS
from ..systems.smenu.options.table import BY_NAME
from . import COMMANDS, OPTION_NAMES
from .host import Look

_CASES = {
    "bash": "        '{}') words='{}' ;;",
    "zsh": "        '{}') known='{}' ;;",
    "fish": "        case '{}'\n            set known '{}'",
}
# The ./ stays in front, so that no name can be taken for an option.
_PICKER = (
    "command find . -mindepth 1 -name '.*' -prune -o -print0 2>/dev/null"
    " | command menuapp --inline smenu --read0 --print0 -d -n 10 -l -T"
)


def parser() -> Arguments:
    arguments = Arguments("shell", "Print completions for menuapp, and a binding of Ctrl-T that inserts picked files.")
    arguments.add_argument("shell", choices=_CASES, help="the shell to print them for")
    return arguments


def _words_after(command: str) -> list[str]:
    if command == "smenu":
        return list(BY_NAME)
    usage = importlib.import_module(f".{command}", __package__).parser().format_help()
    operands = {
        "shell": list(_CASES),
        "tour": sorted(SYSTEMS),
    }.get(command, [])
    return [*operands, "--help", *re.findall(r"(?m)^  (--?\w[\w-]*)", usage)]


def main(arguments: Sequence[str], look: Look) -> int:
    shell = parser().parse_args(arguments).shell
    words = {"": [*COMMANDS, *OPTION_NAMES]} | {command: _words_after(command) for command in COMMANDS}
    for name, system in SYSTEMS.items():
        words[name] += ["--plain", "--theme", *(["--inline"] if system.inline else [])]
    parts = {
        "CASES": "\n".join(_CASES[shell].format(command, " ".join(known)) for command, known in words.items()),
        "THEMES": " ".join(name for name in theme_files() if re.fullmatch(r"[\w.-]+", name)),
        "PICKER": _PICKER,
    }
    emit(re.sub("@([A-Z]+)@", lambda found: parts[found[1]], read_text(shipped("shells", shell))))
    return 0
