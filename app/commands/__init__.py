"""One module for each subcommand. Private."""

COMMANDS = {
    "smenu": "choose among the words of a file or a pipe",
    "mc": "run a menu file in NetBSD's menuc language",
    "menuc": "compile a menu file to C for curses",
    "complist": "complete a command line with zsh's menu selection",
    "menubar": "run a shell under rxvt's menu bar",
    "tour": "learn the systems step by step, or watch them play",
    "config": "print where the settings are, or every key",
    "shell": "print completions and a file picker for bash, zsh or fish",
}
OPTIONS = ("--inline", "--plain", "--theme", "--version", "--help")
