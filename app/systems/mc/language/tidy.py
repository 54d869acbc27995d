"""A block's code on one line, without its comments and layout. The result is for comparing, and is never run.

For example, `size='large' ;  # the default` and `size=large` both become `size=large`.
"""

from __future__ import annotations

import re

_SHELL_PIECE = re.compile(
    r"""
      (?P<comment> (?<![^\s;&|(]) \# [^\n]* )
    | (?P<quoted> '[^']*' | "(?:[^"\\]|\\.)*" )
    | (?P<space> (?:[ \t]|\\\n)+ )
    | (?P<operator> && | \|\| | ;; | [|;\n] )
    | \\. | \$\{\w+\}\w? | .
    """,
    re.VERBOSE | re.DOTALL,
)
_BRACED_VARIABLE = re.compile(r"\$\{([A-Za-z_]\w*)\}(?!\w)")
_AWAITS_A_COMMAND = {"&&", "||", "|", ";", ";;", "&", "{", "(", "then", "else", "do"}

_C_PIECE = re.compile(r"""/\*.*?\*/|//[^\n]*|("(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|\w+|\S)""", re.DOTALL)


def tidy_shell(code: str) -> str:
    words: list[str] = []
    is_in_word = False
    for piece in _SHELL_PIECE.finditer(code):
        kind = piece.lastgroup
        if kind in ("comment", "space"):
            is_in_word = False
        elif kind == "operator":
            is_in_word = False
            if piece[0] != "\n":
                words.append(piece[0])
            elif words and words[-1] not in _AWAITS_A_COMMAND:
                words.append(";")
        elif is_in_word:
            words[-1] += _plainest(piece[0])
        else:
            is_in_word = True
            words.append(_plainest(piece[0]))

    if words[-1:] == [";"]:
        words.pop()
    return "".join(word if word == ";" else f" {word}" for word in words).lstrip()


def _plainest(piece: str) -> str:
    """Return a piece of a word without the quotes or braces that make no difference."""
    if re.fullmatch(r"""(['"])[\w./:+-]+\1""", piece):
        return piece[1:-1]
    if re.fullmatch(r"""'[^"$`\\]*'""", piece):
        return f'"{piece[1:-1]}"'
    if piece.startswith("'"):
        return piece
    return _BRACED_VARIABLE.sub(r"$\1", piece)


def tidy_c(code: str) -> str:
    line = ""
    for piece in filter(None, _C_PIECE.findall(code)):
        joins_two_words = re.fullmatch(r"\w\w", line[-1:] + piece[0])
        if joins_two_words or line.endswith((",", ";")):
            line += " "
        line += piece
    return line
