"""The shell's syntax: `lexer` cuts a command into `words`, and `quoting` writes text so that it stays text."""
