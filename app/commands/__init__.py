"""One module for each subcommand. Private."""

from ..systems import SYSTEMS

COMMANDS = {
    **{name: system.summary for name, system in SYSTEMS.items()},
    "menuc": "compile a menu file to C for curses",
    "tour": "learn the systems step by step, or watch them play",
    "config": "print where the settings are, or every key",
    "shell": "print completions and a file picker for bash, zsh or fish",
}
OPTIONS = ("--inline", "--plain", "--theme", "--version", "--help")
