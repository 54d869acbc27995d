"""Whatever is quoted, the real shells read it back as the same text."""

import os
import shutil
import subprocess

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from menuapp.core.shell.lexer import word_at
from menuapp.core.shell.quoting import CLOSERS, join

COMMANDS = {"bash": ["bash", "-c"], "zsh": ["zsh", "-fc"], "fish": ["fish", "--no-config", "-c"]}
every_shell = pytest.mark.parametrize("shell", [name for name in COMMANDS if shutil.which(name)])
NAMES = st.lists(st.text("~=*!%#;&(){},$ a'\"\\`\n\t\udcff\u3000", min_size=1), min_size=40, max_size=40)
ATTACKS = ["plan\\';touch MARK;#", 'a\\";touch MARK;#', "`touch MARK`", "(touch MARK)", "$(touch MARK)", "%self", "\\"]


def printed(shell, line):
    return subprocess.check_output([*COMMANDS[shell], line]).split(b"\0")[:-1]


def completed(typed, name, shell):
    """The word that Ctrl-T inserts for a name, at the end of what was typed."""
    stem = word_at(typed, len(typed), shell).whole()
    return stem.spelled(name, shell) + CLOSERS[stem.inside]


@every_shell
@settings(max_examples=6)
@given(NAMES)
@example(ATTACKS)
def test_a_name_is_read_back_bare_and_inside_each_quote(shell, names):
    quotes = ["", "'", '"'] if shell == "fish" else list(CLOSERS)
    words = [completed(quote, name, shell) for quote in quotes for name in names]
    assert printed(shell, "printf '%s\\0' " + " ".join(words)) == [*map(os.fsencode, names)] * len(quotes)
    assert [word_at(word, len(word), shell).value for word in words] == names * len(quotes)


@pytest.mark.parametrize("shell", [name for name in ("bash", "zsh") if shutil.which(name)])
@settings(max_examples=3)
@given(NAMES)
@example(ATTACKS)
def test_a_name_is_read_back_inside_backticks(shell, names):
    starts = [f'printf "%s\\0" "`printf %s. {quote}' for quote in ("", "'")]
    lines = [start.removesuffix("'") + completed(start, name, shell) + '`"' for start in starts for name in names]
    assert printed(shell, "\n".join(lines)) == [os.fsencode(name + ".") for name in names] * len(starts)


@every_shell
@settings(max_examples=4)
@given(NAMES)
@example(ATTACKS)
def test_a_joined_command_means_the_same_to_every_shell(shell, names):
    names = [name.replace("\udcff", "é") for name in names]
    assert printed(shell, join(["printf", "%s\\0", *names])) == [name.encode() for name in names]


@pytest.mark.parametrize(
    ("line", "value", "inside"),
    [
        ("# it's a comment\nls a", "a", ""),
        ("ls #dra", "#dra", ""),
        ("cat <<E\nit's\nE\nls 'a b", "a b", "'"),
        ("echo $((1 << 2))\nls 'a", "a", "'"),
        ("echo \"$( (a) ; ls 'b", "b", "'"),
    ],
)
def test_the_last_word_is_found_after_comments_documents_and_arithmetic(line, value, inside):
    word = word_at(line, len(line))
    assert (word.value, word.inside) == (value, inside)
