"""A table gives the right cell, or says that it guessed."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.engines import Pieces, filtered, lines, pick, press

from menuapp.core.display.cells import width
from menuapp.core.errors import MenuError

MEASURES = {"cells": width, "characters": len, "bytes": lambda text: len(text.encode())}


def column(text, name, options="--table --header-lines 1"):
    return filtered(text, "", f"{options} --accept-nth '{name}'")


def padded(rows, measure):
    sizes = [max(map(measure, cells)) for cells in zip(*rows, strict=True)]
    text = ""
    for row in rows:
        cells = [cell + " " * (size - measure(cell)) for cell, size in zip(row, sizes, strict=True)]
        text += "  ".join(cells).rstrip() + "\n"
    return text


_cells = st.sampled_from(["a", "Ann Lee", "東京", "山田 太郎", "Zoe\u0308", "Zoë", "🍎", "a\xa0b", "New York City"])


@pytest.mark.parametrize("measure", MEASURES)
@given(rows=st.lists(st.tuples(_cells, _cells, _cells), min_size=1, max_size=4), name=st.sampled_from(["WHO", "名前"]))
def test_any_padding_gives_the_cells_back(measure, rows, name):
    text = padded([(name, "TOWN", "NOTE"), *rows], MEASURES[measure])
    assert column(text, "{1}|{town}|{note}") == ["|".join(row) for row in rows]


@pytest.mark.parametrize("measure", MEASURES)
def test_a_wide_row_with_an_empty_cell_is_cut_even_after_the_sample(measure):
    rows = [("WHO", "TOWN", "NOTE"), *[("Ann Lee Smith", "Los Angeles", "x")] * 120, ("山田太郎", "", "y z")]
    assert column(padded(rows, MEASURES[measure]), "{town}|{note}")[-1] == "|y z"


def test_the_shown_cells_are_the_printed_ones_when_accents_are_composed():
    text = padded([("WHO", "TOWN", "N"), ("e\u0301" * 4, "", "1"), ("b", "Rio Alto", "2")], len)
    engine = pick(text, "--table --header-lines 1")
    assert lines(engine)[2:] == ["▌ éééé            1", "  b     Rio Alto  2"]


@pytest.mark.parametrize("ansi", ["", "--ansi"])
def test_colours_take_no_room(ansi):
    text = "\x1b[1mUNIT     STATE\x1b[0m    SINCE\n\x1b[32mweb app  \x1b[0m         2 h\ndb       not up   1 h\n"
    assert column(text, "{unit}|{state}", f"--table --header-lines 1 {ansi}") == ["web app|", "db|not up"]


@pytest.mark.parametrize(
    ("text", "header_lines"),
    [
        ("who\ttown\tn\nAnn Lee\tRio Alto\t1\nBo\t\t2\n", 1),
        ("who    \ttown    \tn\nAnn Lee\tRio Alto\t1\nBo     \t        \t2\n", 1),
        ("who     town     n\n------- -------- -\nAnn Lee Rio Alto 1\nBo               2\n", 1),
        ("who     town     n\n------- -------- -\nAnn Lee Rio Alto 1\nBo               2\n", 2),
        ("=====\nwho      town      n\n=====\nAnn Lee  Rio Alto  1\nBo                 2\n=====\n", 2),
        ("Guests\nwho      town      n\n────────\nAnn Lee  Rio Alto  1\nBo                 2\n", 3),
        ("+--+--+\n| who | town | n |\n+--+--+\n| Ann Lee | Rio Alto | 1 |\n| Bo | | 2 |\n+--+--+\n", 3),
        (" who | town | n\n-----+----+--\n Ann Lee | Rio Alto | 1\n Bo |   | 2\n", 1),
        ("| who | town | n |\n|:--|--:|--|\n| Ann Lee | Rio Alto | 1 |\n| Bo | | 2 |\n", 2),
    ],
)
def test_tabs_rules_and_bars_read_alike(text, header_lines):
    options = f"--table --header-lines {header_lines}"
    assert column(text, "{who}|{3}", options) == ["Ann Lee|1", "Bo|2"]
    assert column(text, "town", options) == ["Rio Alto", ""]
    assert pick(text, options).notices == []


@pytest.mark.parametrize(
    ("text", "name", "cells"),
    [
        ("who\t\tage\nAnn Lee Smith\t4\nBo\t\t7\n", "age", ["4", "7"]),
        ("Name Home page\n---- ---------\nann\nbo   /b\n", "home page", ["", "/b"]),
        ("       total   used\nMem:     900    300\nSwap:      0      0\n", "total", ["900", "0"]),
        ("PID CMD\n7 vim a  b\n1234 sh\n", "cmd", ["vim a  b", "sh"]),
        ("WHO  TOWN           NOTE\nAnn  New York City\n", "town", ["New York City"]),
        ("A  B\n-  -\n1  2\n", "b", ["-", "2"]),
    ],
)
def test_a_name_selects_the_cells_that_stand_under_it(text, name, cells):
    assert column(text, name) == cells


@pytest.mark.parametrize(
    ("text", "cells"),
    [
        ("Ann Lee\tRio\nBo\tLeeds\n", ["Rio", "Leeds"]),
        ("Ann Lee  Rio\n山田     Leeds\n", ["Rio", "Leeds"]),
        ("-rw 1  12 May 14 a b\n-rw 2 123 May  4 c\n", ["1", "2"]),
    ],
)
def test_a_table_needs_no_header(text, cells):
    assert column(text, "2", "--table") == cells


@pytest.mark.parametrize(
    ("text", "options", "said"),
    [
        ("A    B    C\n1 a  2    3\n1    2    3\nlongest name 2 3\n", "--table", "'longest name 2 3' are a guess"),
        ("a b c\n1 3\n", "--table", "'1 3' are a guess"),
        ("a\tb\n1\t\t2\n3\t\n\t\t\t4\t5\n", "--table", "are a guess"),
        ("-----\nA  B\n1  2\n", "--table", "line 1 is a rule"),
        ("id,id\n1,2\n", "--csv --accept-nth id", "2 columns are named 'id'"),
        ("who,n\nBo,1\nLee, Ann,2\n", "--csv", "input:3: 3 cells stand under a header of 2"),
    ],
)
def test_a_guess_is_reported_once(text, options, said):
    engine = pick(text, f"--header-lines 1 {options}")
    engine.rows()
    (notice,) = engine.notices
    assert said in notice


def test_a_rule_names_no_column():
    with pytest.raises(MenuError, match="line 1 is a rule"):
        column("-----\nA  B\n1  2\n", "b")


@pytest.mark.parametrize(
    "titles",
    [
        "Account:,998\n",
        "Account:,998,\nOwner:,Lee,\n,,\n",
        "Statement\nFrom:,May,to June\n",
        "Account,998\n",
        "Owner,Lee\nBank,Union\n\n",
        "Balance,12.50,EUR\n\n",
    ],
)
@pytest.mark.parametrize("delimiter", ",;\t")
def test_titles_of_several_cells_are_not_the_header(titles, delimiter):
    text = (titles + "day,what,sum\n1 May,tea,3\n2 May,jam,4\n").replace(",", delimiter)
    assert column(text, "what", "--csv") == ["tea", "jam"]
    assert "is taken for the header" in pick(text, "--csv").notices[0]


def test_the_header_is_awaited_while_a_pipe_gives_labels():
    source = Pieces([b"Account:,998\n", b"what,sum\n", b"tea,3\n"])
    assert press(pick(source, "--csv --accept-nth sum"), "enter").outcome.output == "3\n"


@pytest.mark.parametrize(
    "text",
    [
        "a:,b:\nx,y\nz,1\n",
        "a,b\nx,y,\nz,1,\n",
        "a,b,\nx,y,note\nz,w,note\n",
        "a,b\nx,y\n\nz,w\nv,1\n",
        "a,b\nHost:,y\nPort:,1\n",
        "a,2024\nx,y\nz,1\n",
    ],
)
def test_a_header_is_not_taken_for_a_title(text):
    assert column(text, "2", "--csv")[0] == "y"
