"""The shell's quoting: words as they go onto the line."""

from __future__ import annotations

import re

from ....core.display.cells import UNPRINTABLE

LETTERS = dict(zip("abtnvfre", "\a\b\t\n\v\f\r\x1b", strict=True))
CLOSERS = {"": "", '"': '"', "'": "'", "$'": "'"}
"""By the quote that is open."""
_SPECIAL = r"""[ #$^*()|{}\[\]`<>?;&\\'"!]"""
_WRITTEN = {char: letter for letter, char in LETTERS.items() if letter != "e"}
_ESCAPES = {
    "": (rf"{_SPECIAL}|\A[=~]", r"\\\g<0>"),
    '"': (r'([$`"\\])|!', lambda found: "\\" + found[1] if found[1] else '"\\!"'),  # bash would keep a \ before !
    "'": ("'", r"'\\''"),
    "$'": (r"['\\]", r"\\\g<0>"),
}


def _spelled(char: str, shell: str, inside: str) -> str:
    if ord(char) not in UNPRINTABLE and (shell != "fish" or char.isprintable()):  # fish splits at any kind of space
        return char
    data = char.encode(errors="surrogateescape")
    if shell == "fish":
        return CLOSERS[inside] + "".join(f"\\X{byte:02x}" for byte in data) + inside
    codes = f"\\{_WRITTEN[char]}" if char in _WRITTEN else "".join(f"\\{byte:03o}" for byte in data)
    return codes if inside == "$'" else f"{CLOSERS[inside]}$'{codes}'{inside}"


def quote(word: str, inside: str = "", shell: str = "zsh") -> str:
    """Harmless text that the shell reads as this word, where the quote `inside` is open."""
    pattern, replacement = _ESCAPES[inside]
    word = re.sub(pattern, replacement, word)  # type: ignore[call-overload]
    return word if word.isprintable() else "".join(_spelled(char, shell, inside) for char in word)


def quote_all(words: list[str], inside: str = "") -> list[str]:
    """As a rule no word needs it, which one pass over them all can tell."""
    joined = "/" + "/".join(words)
    if joined.isprintable() and "/=" not in joined and "/~" not in joined and not re.search(_SPECIAL, joined):
        return words
    return [quote(word, inside) for word in words]
