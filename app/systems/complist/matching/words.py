"""Words as they come off the line."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from .quoting import CLOSERS, LETTERS, quote

_PIECES = {
    "": r"""\\\n|\\.?|\$'|\$\(|.""",
    '"': r"""\\\n|\\[$`"\\!]|\$\(|.""",
    "'": ".",
    "$'": r"\\(?:[0-7]{1,3}|x[0-9a-fA-F]{1,2}|.)|.",
}
_GAPS = " \t\n;|&<>()"


class Stem(NamedTuple):
    """A way to complete a word: its start stays as it was typed, and names take the place of the rest."""

    kept: str = ""
    """That start, ending in the quote that the names then stand in."""
    inside: str = ""
    folder: str = ""
    """Where the names are, without quoting."""
    name: str = ""
    """What they must start with."""
    settled: int = 0
    """How much of `name` is in `kept` already, as before a brace."""
    ending: str = " "

    def spelled(self, name: str, shell: str = "zsh") -> str:
        """With its quote still open."""
        return self.kept + quote(name[self.settled :], self.inside, shell)


class _Char(NamedTuple):
    text: str
    end: int
    """Its end on the line."""
    inside: str
    is_live: bool
    """Whether the shell may give it a meaning: it is neither escaped nor in single quotes."""

    def means(self, signs: str) -> bool:
        return self.is_live and not self.inside and self.text in signs


def _text(chars: Iterable[_Char]) -> str:
    r"""$'\303'$'\251' is one character."""
    return "".join(char.text for char in chars).encode(errors="surrogateescape").decode(errors="surrogateescape")


class Word:
    def __init__(self, line: str, start: int, is_command: bool) -> None:
        self.start = self.end = start
        self.is_command = is_command
        self.inside = ""
        """The quote that is open at its end."""
        self.ignores_case = False
        self.chars: list[_Char] = []
        self._line = line

    @property
    def raw(self) -> str:
        return self._line[self.start : self.end]

    @property
    def value(self) -> str:
        """Without its quoting."""
        return _text(self.chars)

    def fitting(self, names: Iterable[str], start: str) -> Iterable[str]:
        if self.ignores_case:
            return [name for name in names if name.casefold().startswith(start.casefold())]
        return [name for name in names if name.startswith(start)] if start else names

    def whole(self) -> Stem:
        """For matches that replace all of it."""
        return Stem(self.inside, self.inside, name=self.value)

    def stems(self, environ: Mapping[str, str]) -> list[Stem]:
        """The word as a path; then its parts after `=`, after `:` in an assignment, and in an open brace list."""
        chars, starts = self.chars, [0]
        if (equals := next((at for at, char in enumerate(chars) if char.means("=")), None)) is not None:
            starts += [at + 1 for at in range(equals, len(chars)) if chars[at].means("=:")]
        stems = [self._stem(chars[start:], start, environ) for start in starts]
        braces = [at for at, char in enumerate(chars) if char.means("{}")]
        if braces and chars[brace := braces[-1]].text == "{" and _text(chars[:brace][-1:]) != "$":
            choice = max(at for at, char in enumerate(chars) if char.means("{,")) + 1
            stems.append(self._stem(chars[:brace] + chars[choice:], choice, environ)._replace(ending=","))
        return stems

    def _stem(self, path: list[_Char], fixed: int, environ: Mapping[str, str]) -> Stem:
        """So many of the word's characters stay in any case."""
        cut = max((at + 1 for at, char in enumerate(path) if char.text == "/"), default=0)
        last = max([*path[:cut][-1:], *self.chars[:fixed][-1:]], key=lambda char: char.end, default=None)
        kept, was_inside = (self._line[self.start : last.end], last.inside) if last else ("", "")
        inside = self.inside or was_inside
        kept += "" if inside == was_inside else CLOSERS[was_inside] + inside
        settled = sum(char.end <= last.end for char in path[cut:]) if last else 0
        return Stem(kept, inside, _expanded(path[:cut], environ), _text(path[cut:]), settled)

    def path(self, environ: Mapping[str, str]) -> str:
        return _expanded(self.chars, environ)


def _expanded(chars: list[_Char], environ: Mapping[str, str]) -> str:
    """With `~` and `$NAME` as the shell would read them."""

    def variable(found: re.Match[str]) -> str:
        return environ.get(found[1] or found[2], "") if chars[found.start()].is_live else found[0]

    text = re.sub(r"\$(?:(\w+)|\{(\w+)\})", variable, "".join(char.text for char in chars))
    text = text.encode(errors="surrogateescape").decode(errors="surrogateescape")
    return os.path.expanduser(text) if chars and chars[0].means("~") and "\0" not in text else text


def _unescaped(piece: str, inside: str) -> str:
    code = piece[1:]
    if inside != "$'":
        return code
    if re.fullmatch(r"[0-7]+|x\w+", code):
        byte = int(code[1:], 16) if code[0] == "x" else int(code, 8)
        return bytes([byte & 0xFF]).decode(errors="surrogateescape")
    return LETTERS.get(code, code)


def word_at(line: str, cursor: int) -> Word:
    """The word that the cursor is in or just after; an empty one if there is none."""
    word, at = Word(line, 0, is_command=True), 0
    outer: list[tuple[Word, str]] = []  # the words that substitutions stand in, each with what ends it
    while found := re.compile(_PIECES[word.inside], re.DOTALL).match(line, at):
        piece, inside = found[0], word.inside
        is_gap = not inside and piece in _GAPS
        substitutes = piece in ("$(", "`") and inside in ("", '"')
        if at >= cursor and (is_gap or substitutes):
            break
        at = found.end()
        if outer and piece == outer[-1][1] and (is_gap or substitutes):
            word = outer.pop()[0]
            word.chars.append(_Char("\0", at, word.inside, is_live=False))  # no file is known to start so
        elif substitutes:
            outer.append((word, "`" if piece == "`" else ")"))
            word = Word(line, at, is_command=True)
        elif is_gap:
            goes_on = word.is_command and piece in " \t" and (not word.raw or bool(re.match(r"\w+=", word.raw)))
            word = Word(line, at, is_command=piece in ";|&(\n" or goes_on)
        elif piece == "\\\n":
            word.start = word.start if word.raw else at
        elif (inside and piece == CLOSERS[inside]) or (not inside and piece in CLOSERS):
            word.inside = "" if inside else piece
        elif piece[0] == "\\" and (len(piece) > 1 or not inside):
            word.chars += [_Char(_unescaped(piece, inside), at, inside, is_live=False)] if piece[1:] else []
        else:
            word.chars.append(_Char(piece, at, inside, is_live=inside in ("", '"')))
        word.end = at
    return word
