"""Quoting for bash, zsh and fish: text that the shell reads as one word, and never runs."""

from __future__ import annotations

import re
from collections.abc import Iterable

from ..display.cells import UNPRINTABLE

LETTERS = dict(zip("abtnvfre", "\a\b\t\n\v\f\r\x1b", strict=True))
CLOSERS = {"": "", '"': '"', "'": "'", "$'": "'"}
"""The closing quote for each opening one. The empty string stands for unquoted text."""
_SPECIAL = r"""[ #$^*()|{}\[\]`<>?;&\\'"!]"""
_WRITTEN = {char: letter for letter, char in LETTERS.items() if letter != "e"}
_BACKSLASHED = r"\\\g<0>"
_POSIX_ESCAPES = {
    "": [(rf"{_SPECIAL}|\A[=~]", _BACKSLASHED)],
    '"': [(r'[$`"\\]', _BACKSLASHED), ("!", r'"\\!"')],  # within the quotes, bash would keep a \ before !
    "'": [("'", r"'\\''")],
    "$'": [(r"['\\]", _BACKSLASHED)],
}
"""Pairs of a pattern and its replacement, for each quote that may be open."""
_FISH_ESCAPES = {
    "": [(rf"{_SPECIAL}|\A[%~]", _BACKSLASHED)],
    '"': [(r'[$"\\]', _BACKSLASHED)],
    "'": [(r"['\\]", _BACKSLASHED)],
}


def _spelled(char: str, shell: str, inside: str) -> str:
    """Return a character as it is, or as an escape if it cannot be shown."""
    if ord(char) not in UNPRINTABLE and (shell != "fish" or char.isprintable()):  # fish splits at any kind of space
        return char
    data = char.encode(errors="surrogateescape")
    if shell == "fish":
        return CLOSERS[inside] + "".join(f"\\X{byte:02x}" for byte in data) + inside

    codes = "".join(f"\\{byte:03o}" for byte in data)
    if char in _WRITTEN:  # a letter, as in \n, is easier to read than octal
        codes = f"\\{_WRITTEN[char]}"
    if inside == "$'":
        return codes
    # Escapes work only in $'...', so the open quote is closed before it and opened again after it.
    return f"{CLOSERS[inside]}$'{codes}'{inside}"


def quote(word: str, inside: str = "", shell: str = "zsh") -> str:
    """Return printable text that the shell reads as this word, where the quote `inside` is open."""
    escapes = _FISH_ESCAPES if shell == "fish" else _POSIX_ESCAPES
    for pattern, replacement in escapes[inside]:
        word = re.sub(pattern, replacement, word)
    if word.isprintable():
        return word
    return "".join(_spelled(char, shell, inside) for char in word)


def within_backticks(text: str, depth: int) -> str:
    """Return quoted text, escaped again for each pair of backticks around it: each takes a backslash away."""
    for _ in range(depth):
        text = re.sub(r'\\(?=[$`"\\]|\Z)|`', _BACKSLASHED, text)
    return text


def quote_all(words: list[str], inside: str = "") -> list[str]:
    """Quote each word. Usually none needs it, which one pass over them all can tell."""
    joined = "/" + "/".join(words)
    if joined.isprintable() and "/=" not in joined and "/~" not in joined and not re.search(_SPECIAL, joined):
        return words
    return [quote(word, inside) for word in words]


def single_quoted(word: str) -> str:
    r"""Return a word in single quotes, for a shell that may be of any kind.

    fish reads `\\` and `\'` as escapes even there, so such a backslash is written outside the quotes.
    """
    return "'" + re.sub(r"'|\\(?=['\\]|\Z)", r"'\\\g<0>'", word) + "'"


def is_plain(word: str) -> bool:
    """Return whether a word has no character that a shell gives a meaning to, in quotes or out of them."""
    return bool(re.fullmatch(r"(?![%=].)[\w@%+=:,./-]*", word))


def join(words: Iterable[str]) -> str:
    """Return a command line that any shell reads as these words."""
    return " ".join(word if word and is_plain(word) else single_quoted(word) for word in words)
