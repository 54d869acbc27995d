"""Decides which values a placeholder may take, so that none is ever run as code.

The shell gets each value in a variable, which is enough for `cat {}`. In quotes, the value is quoted once more, which
is enough for `sh -c 'cat {}'`. No quoting is right for `sh -c 'cat "{}"'`, `awk '/{}/'` or `ssh host cat {}`, so only a
plain word may stand there. Arithmetic runs the commands in a subscript, so only a number may stand in that.
"""

from __future__ import annotations

import os
import re
from collections.abc import Container, Iterator
from enum import Enum, auto

from ....core.shell.lexer import ARITHMETIC, COMMENT, HERE, LITERAL_HERE, Lexer
from ....core.shell.quoting import is_plain
from ....core.shell.words import Char, Word

_SHELLS = r"(?:ba|da|a|z|k|mk|c|tc|fi)?sh|su|script|flock|\$\{?SHELL\}?"
_INTERPRETERS = r"python[\d.]*|perl|ruby|node|php|lua[\d.]*|osascript|psql|mysql|g?sed"
"""Like the shells, these take a program after -c, -e or the like."""
_PROGRAM_FIRST = r"[gmn]?awk|g?sed"
_AWK_OPTIONS = r"(?:(?:-[Fv] \S+|-(?![Fvfe]\b)\S+)(?: |\Z))*"
"""Options after which the next word is still the program."""
_JOINERS = r"eval|ssh|watch"
"""These join all their arguments into a command for a shell."""
_BEFORE_THE_PROGRAM = r"\w+=.*|-.*|[\d.]+s?|[!{]|if|then|else|elif|do|while|sudo|env|exec|command|nohup|time|timeout"
_COMPARISONS = ("-eq", "-ne", "-lt", "-le", "-gt", "-ge")
_OPEN_SUBSCRIPT = r"(?:\$\{[#!]?\w+(?:\[[^\]]*|(?:\[.*\])?:(?![-=?+])[^}]*)|\$\[[^\]]*)\Z"
"""The text before a place in `${a[…]}`, `${a:…}` or `$[…]`."""


class Use(Enum):
    """How a placeholder's value is handed over."""

    TEXT = auto()
    """The value is passed unchanged."""
    QUOTED = auto()
    """The value is quoted for a second shell."""
    PLAIN = auto()
    """The value must be a plain word, with no shell metacharacters."""
    NUMBER = auto()
    """The value must be a number."""


def _is_named(pattern: str, word: Word) -> bool:
    return bool(re.fullmatch(pattern, os.path.basename(word.value), re.DOTALL))


def _command_before(word: Word) -> list[Word]:
    """Return the earlier words of its command, from the program's name on."""
    for at, each in enumerate(word.earlier):
        if not re.fullmatch(_BEFORE_THE_PROGRAM, each.value, re.DOTALL):
            return word.earlier[at:]
    return []


def is_assignment(word: Word) -> bool:
    """Return whether a word sets a variable, so that the next word would be a program's name."""
    return bool(re.match(r"\w+\+?=", word.raw)) and not _command_before(word)


def _runs(pattern: str, word: Word) -> bool:
    """Return whether a word is an argument of one of these programs."""
    return any(_is_named(pattern, program) for program in _command_before(word)[:1])


def _follows_code_option(pattern: str, word: Word) -> bool:
    if not any(_is_named(pattern, each) for each in word.earlier):
        return False
    return bool(re.fullmatch("-[a-zA-Z]*[ceEr]", word.earlier[-1].value))


def _is_shell_code(word: Word) -> bool:
    return _runs(_JOINERS, word) or _follows_code_option(_SHELLS, word)


def _is_other_code(word: Word) -> bool:
    """Return whether a word is a program in another language than the shell's."""
    options = " ".join(each.value for each in _command_before(word)[1:])
    is_first_operand = bool(re.fullmatch(_AWK_OPTIONS, options)) and not word.value.startswith("-")
    return _follows_code_option(_INTERPRETERS, word) or (_runs(_PROGRAM_FIRST, word) and is_first_operand)


def _is_whole_program(word: Word) -> bool:
    """Return whether the author asks for the value itself to be run, as in `eval {}` or `sh -c {}`."""
    return len(word.chars) == 1 and not (_runs(_JOINERS, word) and len(_command_before(word)) > 1)


class Places:
    """The places of the placeholders in a command. Each has been replaced by a character of its own, its marker."""

    def __init__(self, command: str, markers: Container[str], shell: str = "sh") -> None:
        self._text = command + "\n"
        self._markers = markers
        self.lexer = Lexer(self._text, shell)
        self._words = [word for word in self.lexer.words if word.raw]

    def __iter__(self) -> Iterator[tuple[Word, Char]]:
        """Yield each marker with its word, except those in comments."""
        for word in self._words:
            yield from ((word, char) for char in word.chars if char.text in self._markers and char.inside != COMMENT)

    def use(self, word: Word, marker: Char) -> Use:
        """Return how the value of a placeholder may be handed over, at its place in a word."""
        if self._is_arithmetic(word, marker):
            return Use.NUMBER
        if _is_other_code(word) and len(word.chars) > 1:
            return Use.PLAIN

        if not marker.inside:
            if _is_shell_code(word) and not _is_whole_program(word):
                return Use.PLAIN
            return Use.TEXT

        is_here = marker.inside in (HERE, LITERAL_HERE)
        if is_here and _runs(f"{_INTERPRETERS}|sqlite3", word):
            return Use.PLAIN
        if self._is_only_printed(word, is_here):
            return Use.TEXT if is_here else Use.QUOTED

        # Any other quoted text may be a command for a second shell, so read it as that shell would.
        second_shell = Places("".join(char.text for char in word.chars), self._markers)
        return second_shell._use_when_written_out(marker.text)

    def raw_use(self, word: Word, marker: Char) -> Use:
        """Return what `use` does, for a value that must not be quoted for a second shell."""
        use = self.use(word, marker)
        if use is not Use.QUOTED:
            return use

        is_here = marker.inside in (HERE, LITERAL_HERE)
        if self._is_only_printed(word, is_here):
            return Use.TEXT

        # `cat "dir/{r}"` is the same as `cat dir/{}`. But `tmux new "vi {r}"` may be a command for any program to run.
        literal_text = "".join(char.text for char in word.chars if char.text not in self._markers)
        if is_plain(literal_text) and not is_here and not _is_shell_code(word):
            return Use.TEXT
        return Use.PLAIN

    def _use_when_written_out(self, marker: str) -> Use:
        """Return what may be written into this command's own text, where a variable would not reach."""
        for word, char in self:
            if char.text != marker:
                continue
            use = self.use(word, char)
            is_bare = char.is_live and not char.inside and "`" not in word.within and self._text[char.end - 2] != "$"
            if use is Use.TEXT and is_bare:
                return Use.QUOTED
            if use is Use.NUMBER:
                return use
        return Use.PLAIN

    def _is_only_printed(self, word: Word, is_here: bool) -> bool:
        """Return whether a word is only printed, in a command where nothing could run what is printed."""
        readers = f"{_SHELLS}|{_INTERPRETERS}|{_JOINERS}|source|xargs|at"
        may_be_run = any(_is_named(readers, each) for each in self._words)
        return _runs("cat" if is_here else "echo|printf", word) and not may_be_run

    def _is_arithmetic(self, word: Word, marker: Char) -> bool:
        """Return whether some shell evaluates this place as arithmetic."""
        if word.within[-1:] == (ARITHMETIC,) or _runs("let|integer", word):
            return True

        # A subscript or an offset: `${a[{}]}`, `${a:{}}` or `a[{}]=x`.
        if marker.is_live and re.search(_OPEN_SUBSCRIPT, self._text[: marker.end - 1]):
            return True
        if re.match(rf"\w+\[[^\]]*{marker.text}.*\]\+?=", word.raw):
            return True

        # An integer variable: `declare -i n={}`.
        earlier = [each.value for each in word.earlier]
        if _runs("declare|typeset|local", word) and any(re.match(r"-\w*i", each) for each in earlier):
            return True

        # A numeric comparison: `[[ {} -eq 1 ]]`.
        following = [each.value for each in self._words if each.earlier[-1:] == [word]]
        is_compared = any(each in _COMPARISONS for each in earlier[-1:] + following)
        return is_compared and "[[" in self._text
