"""One module for each subcommand. Private."""

from ..systems import SYSTEMS

COMMANDS = {
    **{name: system.summary for name, system in SYSTEMS.items()},
    "fzf": "pick with fzf's habits, for scripts that were written for it",
    "menuc": "compile a menu file to C for curses",
    "msgc": "compile a message file to C for curses",
    "tour": "learn the systems step by step, or watch them play",
    "site": "write a static site on which lessons and demos run in a browser",
    "examples": "copy the example files into a directory",
    "config": "print where the settings are, or every key",
    "shell": "print completions and a file picker for bash, zsh or fish",
}
OPTIONS = {
    "--plain": "draw only what the original would, in the terminal's colours",
    "--inline": "the same at the cursor, leaving the rest of the screen alone",
    "--theme NAME": "dark, light, contrast, terminal, or a theme of your own",
    "--version": "print the version",
    "--help": "print this text; `menuapp help COMMAND` describes a command",
}
OPTION_NAMES = [option.split()[0] for option in OPTIONS]
USAGE = "menuapp [--inline | --plain] [--theme NAME] [COMMAND] [ARGUMENTS]"
DESCRIPTION = """\
Classic terminal menu systems, as working tools. Without a command, a launcher
shows them with examples. --inline, --plain and --theme may also follow the
command."""
