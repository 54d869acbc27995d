import os
from pathlib import Path

import pytest
from support.engines import complist, lines, press, styled

from menuapp.core.display.attributes import BOLD, UNDERLINE, Attr
from menuapp.core.errors import MenuError
from menuapp.systems.complist.display.prompts import Position, expand
from menuapp.systems.complist.keys import parse_binding
from menuapp.systems.complist.matching.sources import Listed


@pytest.fixture(autouse=True)
def files(monkeypatch):
    monkeypatch.setenv("D", "sub")
    os.mkdir("sub")
    for name in ("sub/one", "my a", "it's", 'q"$!', "a=b", "shot\u202fPM", "Upper"):
        Path(name).touch()


@pytest.mark.parametrize(
    ("typed", "completed"),
    [
        ('ls "$D/o', 'ls "$D/one"'),
        ('ls "$D"/o', 'ls "$D"/one'),
        ("ls ${D}/'o", "ls ${D}/'one'"),
        ("ls '$D/o", "ls '$D/o"),
        ('ls "su', 'ls "sub/'),
        ("ls 'it", r"ls 'it'\''s'"),
        ('ls "q', r'ls "q\"\$"\!""'),
        ("ls $'my", "ls $'my a'"),
        ("A=x:sub/o", "A=x:sub/one"),
        ('cc --out="my', 'cc --out="my a"'),
        ("ls a=", "ls a=b"),
        ('echo "$(ls my', r'echo "$(ls my\ a'),
        ('echo "`ls my', r'echo "`ls my\ a'),
        ('echo "$(a "b")" my', r'echo "$(a "b")" my\ a'),
        ("ls {x,my", r"ls {x,my\ a,"),
        ("ls sub/o{x,n", "ls sub/o{x,ne,"),
        ("ls sh", "ls shot\u202fPM"),
        ("ls upp", "ls upp"),
    ],
)
def test_the_word_is_completed_as_it_was_begun(typed, completed):
    assert lines(complist(typed)) == [f"% {completed}"]


def test_a_continued_line_has_its_rows_and_case_can_be_ignored():
    assert lines(complist("ls \\\nupp", ignores_case=True)) == ["% ls \\", "Upper"]


@pytest.mark.parametrize(
    ("written", "key"),
    [(r"\x0f", "ctrl+o"), (r"\017", "ctrl+o"), (r"\Co", "ctrl+o"), (r"\M-\C-o", "alt+ctrl+o"), (r"\xe1", "alt+a"),
     (r"\a", "ctrl+g"), (r"\u00e9", "é"), (r"\C-?", "backspace"), (r"\^", "^"), ("^", "^"), ("^^", "ctrl+^")],
)  # fmt: skip
def test_bindkeys_notations(written, key):
    assert parse_binding(f"{written}=undo") == (key, "undo")


def test_a_prompts_colours_are_as_in_zsh():
    row = expand("%1Fa%F{bl}b%F{nonsense}c%F{#f80}%B%Ud%be%Kf", Position(1, 1, 1, 1, ""))
    orange = Attr((255, 136, 0), styles=BOLD | UNDERLINE)
    assert [attr for _, attr in row] == [
        Attr(1),
        Attr(0),
        Attr(0),
        orange,
        Attr(styles=UNDERLINE),
        Attr(None, 0, UNDERLINE),
    ]


def test_a_search_with_no_further_hit_fails():
    engine = press(complist("", "aa bb cc"), "ctrl+s b ctrl+s")
    assert lines(engine)[1] == "failed isearch: b"
    assert lines(press(engine, "ctrl+r"))[1] == "wrapped isearch backward: b"


def test_with_ln_target_a_link_is_listed_as_what_it_points_to():
    os.symlink("sub", "l-dir")
    os.symlink("nowhere", "l-gone")
    engine = complist("ls l-", environ={"ZLS_COLORS": "ln=target:di=34"}, starts_with_listing=True)
    assert lines(engine)[1].split() == ["l-dir/", "l-gone"]
    assert styled(engine, lambda attr: attr.fg == 4) == ["l-dir"]


def test_ls_colors_follow_ls():
    os.mkdir("x.d.c")
    os.symlink("sub", "x.l.c")
    for name in ("x.C", "x.run.c"):
        Path(name).touch()
    Path("x.run.c").chmod(0o755)

    def red(text):
        engine = complist("ls x.", colours=text, colours_variable="LS_COLORS", starts_with_listing=True)
        return styled(engine, lambda attr: attr.fg == 1)

    assert red("rs=0:*.c=33:*.c=31") == ["x.C"]
    assert red("*.c=31:ex=00") == ["x.C", "x.run.c"]


def test_a_json_array_with_descriptions_and_suffixes():
    text = '[\n{"word": "--out", "suffix": "=", "description": "Where the very long result goes"},\n "--all"]'
    engine = complist("x -", Listed.from_json_lines(text, "m"), size=(30, 5))
    assert lines(engine)[1:] == ["--all", "--out  -- Where the very long…"]
    assert press(engine, "tab enter a enter").outcome.output == "x --out=a\n"
    with pytest.raises(MenuError, match="m: entry 2: expected an object"):
        Listed.from_json_lines('["a", 1]', "m")
