"""One module for each subcommand. Private."""

from ..systems import SYSTEMS

COMMANDS = {
    **{name: system.summary for name, system in SYSTEMS.items()},
    "fzf": "run pick with fzf's defaults, for scripts written for fzf",
    "menuc": "compile a menu file to C for curses",
    "msgc": "compile a message file to C for curses",
    "tour": "learn the systems step by step, or watch them play",
    "site": "write a static site that runs lessons and demos in a browser",
    "examples": "copy the example files into a directory",
    "config": "print the path of the settings file, or every key binding",
    "shell": "print completions and a file picker for bash, zsh or fish",
}
OPTIONS = {
    "--plain": "draw only what the original program would: no frame, no theme",
    "--inline": "like --plain, but at the cursor and not on the full screen",
    "--theme NAME": "dark, light, contrast, terminal, or a theme of your own",
    "--version": "print the version",
    "--help": "print this text; `menuapp help COMMAND` describes a command",
}
OPTION_NAMES = [option.split()[0] for option in OPTIONS]
USAGE = "menuapp [--inline | --plain] [--theme NAME] [COMMAND] [ARGUMENTS]"
DESCRIPTION = """\
Classic terminal menu systems, as working tools. Run it without a command to
browse them and try examples. --inline, --plain and --theme may also follow the
command."""
