import os
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.engines import Pieces, filtered, lines, pick, press

from menuapp.core.errors import MenuError
from menuapp.systems.pick.input import records
from menuapp.systems.pick.input.walker import Walker


def read_all(source, arguments=""):
    engine = pick(source, arguments)
    store = engine.state.catalogue.store
    return store.header + [store[place] for place in store.places]


@pytest.mark.parametrize(
    "data",
    [
        b"a\n\nb\xc3\xa9\n",
        b"a\r\n\r\nb\xc3\xa9",
        b"a\r\rb\xc3\xa9\r",
        b"\xef\xbb\xbfa\n\nb\xc3\xa9",
        "a\r\n\r\nbé".encode("utf-16"),
    ],
)
def test_marks_and_line_ends_read_like_a_clean_file(data):
    assert read_all(data) == read_all(Pieces([bytes([byte]) for byte in data])) == ["a", "", "bé"]


def test_other_bytes_come_back_with_a_notice_and_can_be_named():
    engine = press(pick(b"caf\xe9\n"), "enter")
    assert engine.outcome.output == "caf\udce9\n"
    assert "--encoding" in engine.notices[0]
    assert filtered(b"caf\xe9\n", "cafe", "--encoding latin-1") == ["café"]


@pytest.mark.parametrize(
    ("limit", "said"), [("reader.MAX_LINES", "more lines"), ("reader.MAX_BYTES", "GiB"), ("lines.MAX_LINE", "a line")]
)
def test_input_past_a_limit_is_refused(monkeypatch, limit, said):
    monkeypatch.setattr(f"menuapp.systems.pick.input.{limit}", 3)
    with pytest.raises(MenuError, match=said):
        pick(Pieces([b"a\nb\nc\nd\n", b"longer"]))


@pytest.mark.parametrize(
    ("options", "query", "printed"),
    [
        ("--accept-nth 2", "", "b:x"),
        ("--accept-nth -2..", "", "b:x  c"),
        ("--accept-nth 9", "", ""),
        ("-d : --accept-nth 2,1", "", "x  c a b"),
        ("-d '[ :]+' --accept-nth '{n}={5}/{3..4}'", "", "0=c/b:x"),
        ("-n 2", "^b", " a b:x  c"),
        ("-n 2", "c", None),
        ("--with-nth 3,1", "^ca$", " a b:x  c"),
        ("--with-nth 2.. -n 1", "x$", " a b:x  c"),
        ("--with-nth 2.. -n 1", "a", None),
    ],
)
def test_fields(options, query, printed):
    assert filtered(" a b:x  c\n", query, options) == ([] if printed is None else [printed])


def test_a_table_keeps_the_rest_of_a_line_in_the_last_column():
    engine = pick("PID CMD\n7 vim a  b\n1234 sh\n", "--table --header-lines 1 --accept-nth pid")
    assert lines(engine)[1:] == ["  PID   CMD", "▌ 7     vim a  b", "  1234  sh"]
    assert press(engine, "s h enter").outcome.output == "1234\n"


SHEET = [["id", "Name", "note"], ["1", 'Lee, "A"; x', "two\nlines"], ["2", "", "1,5"]]


def written(rows, separator=",", end="\r\n"):
    quoted = lambda cell: '"' + cell.replace('"', '""') + '"' if set(cell) & set(f'{separator}"\n\r') else cell  # noqa: E731
    return "".join(separator.join(map(quoted, row)) + end for row in rows)


@pytest.mark.parametrize(
    "data",
    [
        *(written(SHEET, separator).encode() for separator in ",;\t|"),
        written(SHEET, "\t").encode("utf-16"),
        written(SHEET, end="\r").encode(),
        written(SHEET, ";").replace(';"', '; "').replace("id;Name;", "id; Name; ").encode(),
        ("\ufeffsep=;\r\n" + written(SHEET, ";")).encode(),
        written([[], SHEET[0], ["", "", ""], *SHEET[1:], []]).encode(),
        written([[" id ", "NAME ", "note"], *SHEET[1:]]).encode(),
    ],
)
def test_spreadsheets_files_read_alike(data):
    assert filtered(data, "", "--csv --accept-nth name,note") == ['Lee, "A"; x\ttwo\nlines', "\t1,5"]


_cells = st.text('ab,;"\n é', max_size=4)


@given(st.lists(st.tuples(st.just("x"), _cells, _cells), min_size=1, max_size=6), st.integers(1, 9))
def test_any_cells_come_back_however_the_file_is_cut(rows, size):
    data = written([["k", "a", "b"], *rows]).encode()
    engine = pick(Pieces([data[at : at + size] for at in range(0, len(data), size)]), "--csv -m --accept-nth a,b")
    assert press(engine, "alt+a enter").outcome.choices == tuple(f"{a}\t{b}" for _, a, b in rows)


def test_a_record_is_printed_as_it_was_written_and_searched_by_name():
    assert filtered(written(SHEET), "lee", "--csv -n name") == ['1,"Lee, ""A""; x","two\nlines"']
    assert filtered(written(SHEET), "two", "--csv -n name") == []


def test_what_is_doubtful_in_a_sheet_is_said(monkeypatch):
    titled = written([["Report", "", ""], *SHEET])
    assert "record 2 is taken for the header" in pick(titled, "--csv --accept-nth name").notices[0]
    assert filtered(titled, "lee", "--csv --header-lines 2 --accept-nth id") == ["1"]
    assert "input:3: a quote is never closed" in pick('a,b\n1,2\n3,"4\n5,6\n', "--csv").notices[0]
    monkeypatch.setattr(records, "MAX_RECORD", 5)
    with pytest.raises(MenuError, match=r"input:2: .* quote left open"):
        pick('a,b\n3,"4\n5,6\n', "--csv")


@pytest.mark.parametrize(
    ("text", "options", "cells"),
    [
        ("ann,1\nbob,2\n", "--header-lines 0 --accept-nth 2", ["1", "2"]),
        ("Stock\n\nname,qty\nann,1\n", "--accept-nth qty", ["1"]),
        ("Stock\nname;qty\nann;1\n", "--accept-nth qty", ["1"]),
        ("name\nSmith, Ann\nLee, Bo\n", "--accept-nth name", ["Smith, Ann", "Lee, Bo"]),
        (",total\n0,5\n1,6\n", "--accept-nth total", ["5", "6"]),
    ],
)
def test_the_header_of_a_sheet_is_found(text, options, cells):
    assert filtered(text, "", f"--csv {options}") == cells


DOCKER = """\
CONTAINER ID   IMAGE     CREATED        PORTS     NAMES
0123456789ab   nginx     2 hours ago    80/tcp    web
ba9876543210   redis:7   3 months ago             cache
"""
DF = """\
Filesystem     1K-blocks    Used Use% Mounted on
overlay         61255492 1234567  31% /
shm                65536       0   0% /dev/my shm
"""
PS = """\
USER         PID    VSZ   RSS TTY      COMMAND
root           1   4360  3100 ?        /sbin/init splash
root          22   2576   900 pts/0    sh  -c x
ann      4194303 123456789 12345 pts/1 java -jar a
"""


@pytest.mark.parametrize(
    ("text", "column", "cells"),
    [
        (DOCKER, "CONTAINER ID", ["0123456789ab", "ba9876543210"]),
        (DOCKER, "created", ["2 hours ago", "3 months ago"]),
        (DOCKER, "ports", ["80/tcp", ""]),
        (DOCKER, "names", ["web", "cache"]),
        (DF, "used", ["1234567", "0"]),
        (DF, "mounted on", ["/", "/dev/my shm"]),
        (PS, "pid", ["1", "22", "4194303"]),
        (PS, "tty", ["?", "pts/0", "pts/1"]),
    ],
)
def test_input_that_comes_aligned_is_cut_at_its_columns(text, column, cells):
    assert filtered(text, "", f"--table --header-lines 1 --accept-nth '{column}'") == cells


def test_the_walker_leaves_out_what_is_hidden_and_follows_links_but_not_in_circles():
    for name in ("b", "a/x\ny", "a/.no", ".git/no"):
        Path(name).parent.mkdir(exist_ok=True)
        Path(name).touch()
    os.symlink(".", "loop")
    os.symlink("a", "link")
    assert read_all(Walker(kinds=["file", "follow"]), "--read0") == ["b", "a/x\ny", "link/x\ny"]
    assert read_all(Walker(kinds=["dir"]), "--read0") == ["a/", "link/", "loop/"]
    assert read_all(Walker(kinds=["file", "hidden"], skipped=[".git"]), "--read0") == ["b", "a/.no", "a/x\ny"]


def test_the_names_above_a_rule_stand_over_their_columns():
    shown = lines(pick("Name Version\n---- -------\nrich 14.2\npyte 0.8\n", "--table --header-lines 2"))
    names = next(line for line in shown if "Version" in line)
    row = next(line for line in shown if "14.2" in line)
    assert names.index("Version") == row.index("14.2")
