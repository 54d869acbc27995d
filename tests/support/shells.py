"""Real interactive shells, with menuapp's keys bound."""

import shutil
import termios

import pytest

from support.pty import PASTE

SHELLS = {
    "bash": ("bash --norc --noprofile", "PS1='> '; eval \"$(menuapp shell bash {})\""),
    "zsh": ("zsh -f", "PS1='> '; autoload compinit; compinit -uD; eval \"$(menuapp shell zsh {})\""),
    "fish": (
        "fish",
        "set fish_autosuggestion_enabled 0; function fish_prompt; echo -n '> '; end; menuapp shell fish {} | source",
    ),
}
every_shell = pytest.mark.parametrize("name", [name for name in SHELLS if shutil.which(name)])


def at_prompt(pty, line=""):
    """Until the line editor has the terminal, its driver would act on some keys."""
    pty.wait_for(lambda: pty.text.split("\n")[-1] == f"> {line}".strip())
    pty.wait_for(lambda: not termios.tcgetattr(pty.slave)[3] & termios.ICANON and PASTE in pty.display.private_modes)
