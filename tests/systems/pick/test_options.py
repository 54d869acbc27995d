"""Each option changes what the user sees or gets, so a test fails if it is ignored."""

import ast
import re
from pathlib import Path

import pytest
from support.engines import filtered, lines, pick, press, shows

from menuapp.core.display.attributes import REVERSE, Attr
from menuapp.core.engine import Pointer
from menuapp.core.errors import MenuError
from menuapp.core.version import __version__
from menuapp.systems.pick.arguments import parse
from menuapp.systems.pick.arguments.table import TABLE
from menuapp.systems.pick.launch import source_for

TESTS = Path(__file__).parents[2]
FRUIT = "apple\nApricot\nplum\n"
LONG = "start" + "." * 60 + "end\n"


def screen(text, options, keys=""):
    return "\n".join(lines(press(pick(text, options), keys)))


@pytest.mark.parametrize(
    ("before", "option", "query", "without", "wanted"),
    [
        ("-e", "+e", "pm", [], ["a-p-m"]),
        ("-i", "--smart-case", "AP", ["ap", "a-p-m"], []),
        ("--no-sort", "--sort", "ap", ["a-p-m", "ap"], ["ap", "a-p-m"]),
    ],
)
def test_an_option_undoes_one_that_changed_the_matches(before, option, query, without, wanted):
    assert filtered("a-p-m\nap\n", query, before) == without
    assert filtered("a-p-m\nap\n", query, f"{before} {option}") == wanted


@pytest.mark.parametrize(
    ("text", "before", "option", "keys", "pattern"),
    [
        (FRUIT, "--disabled", "--enabled", "p l u", r"1/3"),
        (FRUIT, "", "--header Fruit", "", r"\n  Fruit\n"),
        (FRUIT, "--header Fruit", "--header-first", "", r"^  Fruit\n>"),
        (FRUIT, "", "--prompt 'eat? '", "p", r"^eat\? p"),
        (FRUIT, "", "--ghost 'type here'", "", r"^> type here"),
        (FRUIT, "", "--pointer @", "", r"@ apple"),
        (FRUIT, "-m", "--marker %", "tab", r"%apple"),
        (FRUIT, "", "--info hidden", "", r"^>\n"),
        (FRUIT, "", "--no-info", "", r"^>\n"),
        (FRUIT, "--no-info", "--inline-info", "", r"3/3"),
        (FRUIT, "", "--border", "", r"^╭─+╮"),
        (FRUIT, "--border", "--border-label Fruit", "", r"^╭─+Fruit─+╮"),
        (FRUIT, "", "--no-reverse", "", r"apple\n>"),
        (FRUIT, "--layout default", "--reverse", "", r"^>.*\n. apple"),
        (FRUIT * 5, "", "--height 4", "", r"^(.*\n){3}.*$"),
        (FRUIT * 5, "--height 10%", "--min-height 6", "", r"^(.*\n){5}.*$"),
        (FRUIT, "--preview-file", "--preview-label Look", "", r"─Look─"),
        (LONG, "-q end", "--no-hscroll", "", r"start\.+…"),
        (LONG, "-q end --no-hscroll", "--hscroll", "", r"…\.+end"),
        (LONG, "", "--keep-right", "", r"…\.+end"),
        ("a\tb\n", "", "--tabstop 3", "", r"a  b"),
    ],
    ids=lambda value: value[:20],
)
def test_an_option_changes_the_screen(text, before, option, keys, pattern):
    assert not re.search(pattern, screen(text, before, keys))
    assert re.search(pattern, screen(text, f"{before} {option}", keys))


def test_plus_zero_asks_even_if_nothing_matches():
    assert pick(FRUIT, "-q zz -0").outcome.status == 1
    assert pick(FRUIT, "-q zz -0 +0").outcome is None


def test_highlight_line_reaches_the_edge():
    def highlight(options):
        engine = pick(FRUIT, options)
        engine.restyle({"cursor": Attr(styles=REVERSE)})
        return "".join(text for text, attr in engine.rows()[1] if attr.styles & REVERSE)

    assert highlight("") == "apple"
    assert highlight("--highlight-line") == "apple".ljust(38)


def test_no_color_leaves_the_colours_out():
    def colours(options):
        engine = pick(FRUIT, f"-q p --color hl:red {options}")
        return {attr.fg for row in engine.rows() for _, attr in row} - {None}

    assert colours("")
    assert not colours("--no-color")


@pytest.mark.parametrize(("options", "line"), [("", "plum"), ("--no-mouse", "apple")])
def test_no_mouse_ignores_a_click(options, line):
    engine = pick(FRUIT, options)
    engine.rows()
    engine.point(Pointer(3, 3, "left"), 0)
    assert engine.facts()["line"] == line


def test_with_shell_runs_the_commands():
    engine = pick(FRUIT, "--with-shell 'env WHO=mine sh -c' --preview 'echo [$WHO]'")
    shows(engine, "]")
    assert "[mine]" in "".join(lines(engine))
    engine.close()


@pytest.mark.parametrize(
    ("options", "wanted"),
    [
        ("", ["b", "sub/a"]),
        ("--walker dir", ["sub/"]),
        ("--walker-skip sub", ["b"]),
        ("--walker-root ./sub/", ["sub/a"]),
        ("--walker-root=sub --walker file,dir", ["sub/", "sub/a"]),
        ("--walker-root sub/.. sub", ["sub/../b", "sub/../sub/a", "sub/a"]),
    ],
)
def test_the_walker_lists_what_its_options_say(monkeypatch, options, wanted):
    Path("sub").mkdir()
    Path("sub/a").touch()
    Path("b").touch()
    monkeypatch.setattr("os.isatty", lambda fd: True)
    engine = pick(source_for(parse(options.split()), []), "--read0 -m")
    assert list(press(engine, "alt+a enter").outcome.choices) == wanted


def test_a_walker_root_must_be_a_directory(monkeypatch):
    monkeypatch.setattr("os.isatty", lambda fd: True)
    with pytest.raises(MenuError, match="--walker-root: 'gone' is not a directory"):
        source_for(parse(["--walker-root", "gone"]), [])


@pytest.mark.parametrize(
    ("option", "printed"),
    [("--version", f"menuapp {__version__}"), ("--help", "usage: menuapp pick"), ("--filter b", "b")],
    ids=["version", "help", "filter"],
)
def test_an_option_prints_and_ends(spawn, option, printed):
    pty = spawn(f"printf 'a\\nb\\n' | menuapp pick {option} > out; echo status $?")
    pty.expect("status 0")
    assert Path("out").read_text().startswith(printed)


@pytest.mark.parametrize("options", ["--margin 5", "--tmux", "--tmux center", "--bold", "--wrap", "--freeze-left=1"])
def test_decoration_is_accepted_and_changes_nothing(options):
    assert parse(options.split()).file is None
    assert screen(FRUIT, options) == screen(FRUIT, "")


def words_in_strings(path):
    """Return the words of a file's strings. Comments do not count."""
    nodes = ast.walk(ast.parse(path.read_text()))
    strings = [node.value for node in nodes if isinstance(node, ast.Constant) and isinstance(node.value, str)]
    return set(re.findall(r"[-+\w]+", " ".join(strings)))


def test_every_option_appears_in_a_test():
    """Only pick's own tests count, since the other systems have options of the same names."""
    paths = [*TESTS.glob("systems/pick/test_*.py"), *TESTS.glob("terminal/test_fzf*.py")]
    words = set().union(*map(words_in_strings, paths))
    assert [names for names, *_ in TABLE if words.isdisjoint(names.split())] == []
