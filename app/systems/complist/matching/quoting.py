"""The shell's quoting: words as they go onto the line, and as they come off it."""

from __future__ import annotations

import re
from typing import NamedTuple

_SPECIAL = r"""[ #$^*()|{}\[\]`<>?;&\\'"!]"""
_LETTERS = dict(zip("abtnvfre", "\a\b\t\n\v\f\r\x1b", strict=True))
_WRITTEN = {char: letter for letter, char in _LETTERS.items() if letter != "e"}
_PIECE = re.compile(
    r"""(?P<gap>[ \t\n]+|[;|&<>()])|\\(?P<escaped>.?)|\$'(?P<ansi>(?:[^'\\]|\\.)*)'?"""
    r"""|'(?P<single>[^']*)'?|"(?P<double>(?:[^"\\]|\\.)*)"?|.""",
    re.DOTALL,
)


def _quote_char(char: str, shell: str) -> str:
    if char.isprintable():
        return char
    data = char.encode(errors="surrogateescape")
    if shell == "fish":
        return "".join(f"\\X{byte:02x}" for byte in data)
    if char in _WRITTEN:
        return f"$'\\{_WRITTEN[char]}'"
    return "$'" + "".join(f"\\{byte:03o}" for byte in data) + "'"


def quote(word: str, shell: str = "zsh") -> str:
    """A printable word that the shell reads as this one."""
    word = re.sub(rf"{_SPECIAL}|\A[=~]", r"\\\g<0>", word)
    return word if word.isprintable() else "".join(_quote_char(char, shell) for char in word)


def quote_all(words: list[str]) -> list[str]:
    """As a rule no word needs it, which one pass over them all can tell."""
    joined = "/" + "/".join(words)
    if joined.isprintable() and "/=" not in joined and "/~" not in joined and not re.search(_SPECIAL, joined):
        return words
    return list(map(quote, words))


def _ansi(text: str) -> str:
    def resolved(escape: re.Match[str]) -> str:
        if escape[3]:
            return _LETTERS.get(escape[3], escape[3])
        return bytes([(int(escape[1], 8) if escape[1] else int(escape[2], 16)) & 0xFF]).decode(errors="surrogateescape")

    return re.sub(r"(?s)\\(?:([0-7]{1,3})|x([0-9a-fA-F]{1,2})|(.))", resolved, text)


class Word(NamedTuple):
    """A word of the line."""

    start: int
    end: int
    raw: str
    value: str
    """Without its quoting."""
    folder: str
    """Its part up to the last slash, as it is to stand on the line again."""
    is_command: bool


def word_at(line: str, cursor: int) -> Word:
    """The word that the cursor is in or just after; an empty one if there is none."""
    start, end, value, folder, is_command = 0, len(line), "", "", True
    for piece in _PIECE.finditer(line):
        if piece["gap"] and piece.start() >= cursor:
            end = piece.start()
            break
        if piece["gap"]:
            is_command = piece[0] in ";|&(" or (is_command and start == piece.start() and piece[0].isspace())
            start, value, folder = min(piece.end(), cursor), "", ""
            if piece.end() > cursor:
                end = cursor
                break
            continue
        text = _unquoted(piece)
        value += text
        if "/" in text:
            head = text[: text.rindex("/") + 1]
            folder = line[start : piece.start()] + quote(head)
    value = value.encode(errors="surrogateescape").decode(errors="surrogateescape")  # $'\303'$'\251' is one character
    return Word(start, end, line[start:end], value, folder, is_command)


def _unquoted(piece: re.Match[str]) -> str:
    if piece["ansi"] is not None:
        return _ansi(piece["ansi"])
    if piece["double"] is not None:
        return re.sub(r'\\([$`"\\])', r"\1", piece["double"])
    return next((text for text in piece.group("escaped", "single") if text is not None), piece[0])
