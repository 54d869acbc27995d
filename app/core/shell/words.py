"""A word of a command line, and the ways to complete it."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from .quoting import CLOSERS, quote, within_backticks


class Stem(NamedTuple):
    """One way to complete a word: a prefix stays as it was typed, and a name replaces the rest.

    For `"my dir/no`, the prefix `"my dir/` is kept, and names that start with `no` are looked up in `my dir/`.
    """

    kept: str = ""
    """The prefix as it was typed, with its quoting."""
    inside: str = ""
    """The quote that is open after the prefix."""
    directory: str = ""
    """The directory that holds the names, without quoting."""
    name: str = ""
    """The prefix that the names must have."""
    settled: int = 0
    """How many characters of `name` are in `kept` already, as those before a brace are."""
    ending: str = " "
    """The suffix that follows a finished name."""
    backticks: int = 0
    """How many pairs of backticks enclose the word."""

    def spelled(self, name: str, shell: str = "zsh") -> str:
        """Return the word with this name in it, and its quote still open."""
        return self.kept + within_backticks(quote(name[self.settled :], self.inside, shell), self.backticks)


class Char(NamedTuple):
    """A character of a word's value."""

    text: str
    end: int
    """The offset on the line at which it ends."""
    inside: str
    is_live: bool
    """Whether the shell may give it a meaning: it is neither escaped nor in single quotes."""

    def means(self, metacharacters: str) -> bool:
        """Return whether this is one of these shell metacharacters, and neither quoted nor escaped."""
        return self.is_live and not self.inside and self.text in metacharacters


def _text(chars: Iterable[Char]) -> str:
    r"""Return the text of some characters. Escaped bytes are joined: $'\303'$'\251' is one character."""
    return "".join(char.text for char in chars).encode(errors="surrogateescape").decode(errors="surrogateescape")


class Word:
    """A word of a command line: where it stands, and its characters with their quoting."""

    def __init__(self, line: str, start: int, earlier: list[Word], within: tuple[str, ...]) -> None:
        self.start = self.end = start
        self.earlier = earlier
        """The words before it in its simple command."""
        self.within = within
        """What opened each substitution that it stands in, the outermost first: `$(`, a backtick, or `((`."""
        self.is_command = False
        self.inside = ""
        """The quote that is open at its end."""
        self.ignores_case = False
        self.chars: list[Char] = []
        self._line = line

    @property
    def raw(self) -> str:
        return self._line[self.start : self.end]

    @property
    def value(self) -> str:
        """The word without its quoting."""
        return _text(self.chars)

    def fitting(self, names: Iterable[str], prefix: str) -> Iterable[str]:
        """Return the names that have this prefix."""
        if self.ignores_case:
            return [name for name in names if name.casefold().startswith(prefix.casefold())]
        if not prefix:
            return names
        return [name for name in names if name.startswith(prefix)]

    def whole(self) -> Stem:
        """Return the stem for matches that replace all of the word."""
        return Stem(kept=self.inside, inside=self.inside, name=self.value, backticks=self.within.count("`"))

    def stems(self, environ: Mapping[str, str]) -> list[Stem]:
        """Return the word as a path; then its parts after `=`, after `:` in an assignment, and in open braces."""
        chars = self.chars
        starts = [0]
        equals = next((at for at, char in enumerate(chars) if char.means("=")), None)
        if equals is not None:
            starts += [at + 1 for at in range(equals, len(chars)) if chars[at].means("=:")]
        stems = [self._stem(chars[start:], start, environ) for start in starts]

        # In `a{b,c`, the name to complete is `ac`. `${` opens a variable, not a list.
        brace = max((at for at, char in enumerate(chars) if char.means("{}")), default=None)
        if brace is not None and chars[brace].text == "{" and _text(chars[:brace][-1:]) != "$":
            choice = max(at for at, char in enumerate(chars) if char.means("{,")) + 1
            stems.append(self._stem(chars[:brace] + chars[choice:], choice, environ)._replace(ending=","))
        return stems

    def _stem(self, path: list[Char], fixed: int, environ: Mapping[str, str]) -> Stem:
        """Return the stem that completes a path within the word.

        The word's first `fixed` characters stay in any case.
        """
        cut = max((at + 1 for at, char in enumerate(path) if char.text == "/"), default=0)

        # The typed text is kept up to the path's last slash or the last fixed character, whichever comes later.
        last_kept = max([*path[:cut][-1:], *self.chars[:fixed][-1:]], key=lambda char: char.end, default=None)
        kept = ""
        was_inside = ""
        settled = 0
        if last_kept:
            kept = self._line[self.start : last_kept.end]
            was_inside = last_kept.inside
            settled = sum(char.end <= last_kept.end for char in path[cut:])

        # A quote that was opened in the replaced part must be opened again.
        inside = self.inside or was_inside
        if inside != was_inside:
            kept += CLOSERS[was_inside] + inside

        return Stem(
            kept=kept,
            inside=inside,
            directory=_expanded(path[:cut], environ),
            name=_text(path[cut:]),
            settled=settled,
            backticks=self.within.count("`"),
        )

    def path(self, environ: Mapping[str, str]) -> str:
        """Return the word as a file's path."""
        return _expanded(self.chars, environ)


def _expanded(chars: list[Char], environ: Mapping[str, str]) -> str:
    """Return the text, with `~` and `$NAME` as the shell would read them."""

    def variable(found: re.Match[str]) -> str:
        if not chars[found.start()].is_live:
            return found[0]
        return environ.get(found[1] or found[2], "")

    text = re.sub(r"\$(?:(\w+)|\{(\w+)\})", variable, "".join(char.text for char in chars))
    text = text.encode(errors="surrogateescape").decode(errors="surrogateescape")
    if chars and chars[0].means("~") and "\0" not in text:
        return os.path.expanduser(text)
    return text
