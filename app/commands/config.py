"""`menuapp config` prints the path of the settings file, or every key binding."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator, Sequence

from ..core.arguments import Arguments
from ..core.config import Config, config_path, load_config
from ..core.input.keymap import Binding
from ..core.output import emit, say
from .host import Look


def parser() -> Arguments:
    arguments = Arguments("config", "Print the path of config.toml. Your own themes go in themes/ beside it.")
    arguments.add_argument("--keys", action="store_true", help="print every action with its keys instead, as TOML")
    return arguments


def _key_tables(config: Config) -> Iterator[str]:
    from ..screens.keys import every_keymap

    keymaps = every_keymap()
    for problem in config.problems(keymaps, are_all=True):
        say(f"menuapp config: {problem}")
    for keymap in map(config.apply, keymaps):
        lines = map(_toml_line, keymap.bindings)
        yield f"[keys.{keymap.name}]\n{''.join(lines)}"


def main(arguments: Sequence[str], look: Look) -> int:
    options = parser().parse_args(arguments)
    if options.keys:
        emit("\n".join(_key_tables(load_config())))
    else:
        emit(config_path() + "\n")
    return 0


def _toml_line(binding: Binding) -> str:
    """Return a binding as a line of TOML. An action such as `delete-char/eof` needs quotes."""
    name = binding.action if re.fullmatch(r"[A-Za-z0-9_-]+", binding.action) else json.dumps(binding.action)
    return f"{name} = {json.dumps(binding.keys, ensure_ascii=False)}  # {binding.description}\n"
