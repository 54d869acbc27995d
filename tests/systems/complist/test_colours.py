import fnmatch
import os
import shutil
import subprocess
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.engines import complist, styled

from menuapp.core.display.attributes import BOLD, PLAIN, UNDERLINE, Attr
from menuapp.systems.complist.display.colours import Colours
from menuapp.systems.complist.display.globs import compile_glob
from menuapp.systems.complist.display.prompts import Position, expand
from menuapp.systems.complist.matching.files import FileKind
from menuapp.systems.complist.matching.matches import Match

FILE, FOLDER = FileKind(("fi",)), FileKind(("tw", "di"), "/", True)


def painted(rules, word, kind=FILE, group="default", concealed=None):
    return Colours(rules).paint(Match(word, word, word, group, kind, concealed, False))[0]


def matches(glob, text):
    return compile_glob(glob).pattern.fullmatch(text) is not None


@pytest.mark.parametrize(
    ("glob", "yes", "no"),
    [
        ("(ab|c)##d#", "abcabdd", "d"),
        ("[^a-c]?[[:digit:]]", "dx1", "ax1"),
        ("^*.o", "a.c", "a.o"),
        ("x^(a|b)", "xab", "xa"),
        ("*.c~a*", "b.c", "ab.c"),
        ("*~(a*~ab)", "ab", "ac"),
        ("(#i)read(#I)me", "READme", "readME"),
        ("(#l)aB", "AB", "ab"),
        ("a(#c2,3)", "aaa", "aaaa"),
        (r"\*~", "*~", "a~"),
        ("*((#s)|/)x", "a/x", "ax"),
    ],
)
def test_extended_globs(glob, yes, no):
    assert matches(glob, yes)
    assert not matches(glob, no)


@given(st.integers(0, 1200), st.none() | st.integers(0, 1200), st.integers(0, 12000))
def test_numeric_ranges(low, high, number):
    glob = f"<{low}-{'' if high is None else high}>"
    for each in (number, low, max(low - 1, 0), high or 0, (high or 0) + 1):
        assert matches(glob, str(each)) == (low <= each and (high is None or each <= high))


@given(
    st.lists(st.sampled_from(["a", "b", "*", "?", "[ab]", "[!a]"]), max_size=5).map("".join), st.text("abc", max_size=5)
)
def test_plain_globs_agree_with_fnmatch_and_a_caret_negates_them(glob, text):
    assert matches(glob, text) == fnmatch.fnmatchcase(text, glob) != matches(f"^{glob}", text)


@pytest.mark.parametrize(
    ("rules", "settings", "attr"),
    [
        ("", {"kind": FOLDER}, Attr(2)),
        ("di=1:tw=4", {"kind": FOLDER}, Attr(styles=UNDERLINE)),
        ("fi=31:=a*=32:*.c=33:*c=34", {}, Attr(3)),
        ("fi=31:=a*=32", {}, Attr(2)),
        ("no=35:*.c=33:fi=31", {"kind": None}, Attr(5)),
        ("(g*)a*=31:(h*)=a*=32", {"group": "here"}, Attr(2)),
        ("(g*)a*=31", {"group": "good"}, Attr(1)),
        ("hi=35:=*=31", {"concealed": "hi"}, Attr(5)),
        (r"lc=\e[1;:rc=m:fi=31", {}, Attr(1, None, BOLD)),
        ("ln=target:di=34", {"kind": FileKind(("ln",), "@", True, FileKind(("di",)))}, Attr(4)),
        (None, {"kind": FOLDER}, PLAIN),
    ],
)
def test_which_rule_wins(rules, settings, attr):
    assert painted(rules, "a.c", **settings) == [("a.c", attr)]


@pytest.mark.parametrize(
    ("rules", "second"),
    [
        ("=*=1", Attr(styles=BOLD)),
        ("=*=1:no=33", Attr(3, None, BOLD)),
        (r"=*=1:no=33:ec=\e[0m", Attr(styles=BOLD)),
        (r"=*=1:no=33:ec=\e(B\e[m", Attr(styles=BOLD)),
        (r"=*=1:ec=\e[0;4m", Attr(styles=BOLD | UNDERLINE)),
        (r"=*=0;1:ec=\e[4m", Attr(styles=BOLD)),
    ],
)
def test_a_match_starts_from_what_the_end_code_left(rules, second):
    engine = complist("", "a b", environ={"ZLS_COLORS": rules}, starts_with_listing=True)
    shown = dict(engine.rows()[1])
    assert (shown["a"], shown["b"], engine.notices) == (Attr(styles=BOLD), second, [])


def test_sub_patterns():
    assert painted("=(#b)(?)*(?)=0=31=32", "word") == [("w", Attr(1)), ("or", PLAIN), ("d", Attr(2))]


@pytest.mark.parametrize(
    "rule", ["di", "zz=1", "di=red", "=(a=31", r"fi=0m\e]2;x\a\e[", "=(#a1)x=1", r"ec=\e[2J", "no=x"]
)
def test_a_malformed_rule_is_skipped_and_named(rule):
    (problem,) = Colours(f"{rule}:fi=31").problems
    assert rule in problem
    assert painted(f"{rule}:fi=31", "x") == [("x", Attr(1))]


def test_a_runaway_pattern_is_switched_off():
    engine = complist("", " ".join("a" * 60 + str(n) for n in range(9)), environ={"ZLS_COLORS": "=(a|aa)#[!0-9]=31"})
    engine.rows()
    assert "time limit" in engine.status().notice


@given(st.text(r"di=:*()#b[]\e1;^~|<->a", max_size=16))
def test_any_value_gives_printable_rows(rules):
    assert "".join(text for text, _ in painted(rules, "ab1")) == "ab1"


@pytest.mark.skipif(not shutil.which("dircolors"), reason="dircolors is not installed")
def test_the_output_of_dircolors():
    value = subprocess.check_output(["bash", "-c", 'eval "$(dircolors -b)"; printf %s "$LS_COLORS"'], text=True)
    Path("x.tar").touch()
    os.mkdir("dir")
    engine = complist("", environ={"ZLS_COLORS": value}, starts_with_listing=True)
    assert (engine.notices, styled(engine, lambda attr: attr.styles == BOLD)) == ([], ["dir", "x.tar"])


def test_prompts_keep_colours_and_drop_other_sequences():
    row = expand("%B%P%b%F{red}%m%f%{\x1b[4m%}%%%{\x1b]2;x\a%}\n", Position(1, 2, 3, 4, "Top"))
    underlined = Attr(styles=UNDERLINE)
    assert row == [("Top   ", Attr(styles=BOLD)), ("3/4", Attr(1)), ("%", underlined), ("^J", underlined)]
