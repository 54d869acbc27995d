import os
import subprocess
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support.engines import complist, lines, press

from menuapp.core.display.cells import visible
from menuapp.core.errors import MenuError
from menuapp.core.shell.lexer import word_at
from menuapp.core.shell.quoting import quote
from menuapp.systems.complist.matching.sources import Listed, Shell

NAMES = st.binary(min_size=1, max_size=8).map(os.fsdecode).filter(lambda name: "\0" not in name)


@pytest.fixture
def tree():
    os.makedirs("src/lib")
    os.mkdir("empty")
    for name in ("src/a b.c", "src/lib/x", ".hidden"):
        Path(name).touch()
    os.symlink("loop", "loop")


def test_folders_get_a_provisional_slash(tree):
    engine = complist("ls ")
    assert lines(engine) == ["% ls empty/", "empty/  loop@   src/"]
    assert press(engine, "enter enter").outcome.output == "ls empty\n"


def test_descending_and_undoing(tree):
    engine = press(complist("ls ", bind="^O=accept-and-infer-next-history"), "ctrl+o")
    assert lines(engine) == ["% ls empty/", "no matches"]
    assert lines(press(engine, "ctrl+underscore shift+tab ctrl+o")) == [r"% ls src/a\ b.c", r"a\ b.c  lib/"]


@pytest.mark.parametrize(
    ("typed", "completed"),
    [("ls .", "ls .hidden"), ("ls 'src/a ", "ls 'src/a b.c'"), ("x|ls $D/l", "x|ls $D/lib/"), ("ls '$D/l", "ls '$D/l")],
)
def test_the_last_word_is_read_as_the_shell_would(tree, monkeypatch, typed, completed):
    monkeypatch.setenv("D", "src")
    assert lines(complist(typed)) == [f"% {completed}"]


def test_a_link_loop_is_reported(tree):
    assert lines(complist("ls loop/", size=(60, 5)))[1] == "loop/: Too many levels of symbolic links"


def test_an_unreadable_folder_is_reported(tree, monkeypatch):
    def refuse(path):
        raise PermissionError(13, "Permission denied")

    monkeypatch.setattr(os, "listdir", refuse)
    assert complist("ls src/").status().notice == "src/: Permission denied"


def test_a_file_that_vanishes_is_still_listed():
    for name in "abcdefgh":
        Path(name * 12).touch()
    engine = complist("", size=(20, 3))
    os.remove("h" * 12)
    assert lines(press(engine, "up"))[-1] == "h" * 12


def test_odd_names_are_shown_quoted():
    for name in (b"a\nb", b"c\x1b[2J", b"d\xff"):
        Path(os.fsdecode(name)).touch()
    assert lines(complist("", size=(60, 4)))[1].split() == [r"a$'\n'b", r"c$'\033'\[2J", r"d$'\377'"]


@given(NAMES)
def test_quoting_reads_back(name):
    line = f"ls {quote(name)}"
    assert visible(line) == line
    assert word_at(line, len(line)).value == name


@settings(max_examples=8)
@given(st.lists(NAMES | st.text("~=*!{},$ a", min_size=1), min_size=20, max_size=20))
def test_a_real_shell_reads_the_quoting(names):
    printed = subprocess.check_output(["bash", "-c", "printf '%s\\0' " + " ".join(map(quote, names))])
    assert printed.split(b"\0")[:-1] == list(map(os.fsencode, names))


def test_the_shell_source_has_a_group_for_each_kind(tree):
    Path("src/lib/x").chmod(0o755)
    Path("xylophone").touch()
    source = Shell({"PATH": "src/lib", "XA": "", "XB": ""})
    assert lines(complist("x", source))[1:] == ["commands", "x", "files", "xylophone"]
    assert lines(complist("cat x", source)) == ["% cat xylophone"]
    assert lines(complist("cat $X", source)) == ["% cat $XA", "variables", "XA  XB"]
    assert lines(complist("cd ~roo", source)) == ["% cd ~root/"]


@pytest.mark.parametrize(
    ("line", "message"),
    [("{", "not JSON"), ("[]", "expected an object"), ('{"word": 1}', '"word" must be a string'), ("[" * 9999, "")],
)
def test_a_bad_matches_line_is_named(line, message):
    with pytest.raises(MenuError, match=f"m:3: {message}"):
        Listed.from_json_lines('{"word": "a"}\n\n' + line, "m")
