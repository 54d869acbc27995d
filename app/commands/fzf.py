"""menuapp fzf: pick, with fzf's defaults and environment variables."""

from __future__ import annotations

import io
import os
import re
import shlex
from collections.abc import Sequence

from ..core.errors import MenuError
from ..core.files.decoding import read_text
from ..systems.pick.arguments import TAKE_A_VALUE, parse, parser
from ..systems.pick.options import Options
from .host import Look
from .pick import ERROR_STATUS, run

__all__ = ["ERROR_STATUS", "TAKES_ANY_WORD", "main", "parser"]

TAKES_ANY_WORD = TAKE_A_VALUE
_COMMENT = re.compile(r"\s*#.*")


def main(arguments: Sequence[str], look: Look) -> int:
    options = Options(
        as_fzf=True,
        layout="default",
        min_height=10,
        shell=shlex.join([os.environ.get("SHELL") or "sh", "-c"]),
        walker=("file", "follow", "hidden"),
        walker_skip=(".git", "node_modules"),
    )
    if path := os.environ.get("FZF_DEFAULT_OPTS_FILE"):
        _take_defaults(options, read_text(path), path)
    _take_defaults(options, os.environ.get("FZF_DEFAULT_OPTS", ""), "FZF_DEFAULT_OPTS")
    parse(arguments, options)

    if look.display == "framed":  # fzf has no title or footer
        look = look._replace(display="plain")
    return run(options, arguments, look)


def _take_defaults(options: Options, text: str, origin: str) -> None:
    """Read options from the text of a variable or a file, whose name is `origin`."""
    try:
        parse(_words(text), options)
    except (ValueError, MenuError) as error:
        raise MenuError(f"{origin}: {error}") from None


def _words(text: str) -> list[str]:
    """Split a text as a shell would. `#` starts a comment only at the start of a word, so `hl:#ff0000` stays whole."""
    stream = io.StringIO(text)
    lexer = shlex.shlex(stream, posix=True)
    lexer.whitespace_split = True
    lexer.commenters = ""
    words: list[str] = []
    while True:
        if comment := _COMMENT.match(text, stream.tell()):
            stream.seek(comment.end())
        elif (word := lexer.get_token()) is None:
            return words
        else:
            words.append(word)
