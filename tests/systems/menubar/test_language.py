import json
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from menuapp.cli import main
from menuapp.systems.menubar.language.action import Action, decode
from menuapp.systems.menubar.language.dump import dump
from menuapp.systems.menubar.language.interpreter import Interpreter


def after(*commands):
    interpreter = Interpreter(lambda request: None)
    problems = [str(problem) for command in commands for problem in interpreter.run(command)]
    return interpreter.ring, problems


def outline(*commands):
    """The current bar, as `Menu(item, Submenu(...), -)`."""

    def written(entry):
        if "items" in entry:
            return f"{entry['name']}({', '.join(map(written, entry['items']))})"
        return entry.get("name", "-")

    return " ".join(map(written, after("[menu]", *commands)[0].to_json()["bars"][0]["menus"]))


@pytest.mark.parametrize(
    ("written", "to", "text"),
    [
        (r"ls\r", "program", "ls\r"),
        (r"\a\b\E\e\n\t\101\q", "program", "\a\b\x1b\x1b\n\tAq"),
        ("^c^C^?", "program", "\x03\x03\x7f"),
        ("M-f", "program", "\x1bf"),
        ("M-x  shell", "program", "\x1bxshell\r"),
        (r"^@\E[m", "terminal", "\x1b[m"),
        ("^@^@x", "program", "\0x"),
        (r"^@\E]50;#", "terminal", "\x1b]50;#\a"),
        (r"\303\251", "program", "é"),
    ],
)
def test_actions(written, to, text):
    assert decode(written) == Action(to, text)


@pytest.mark.parametrize(
    ("commands", "expected"),
    [
        (["/A/B/{x} 1", "{y} 2", "../{z} 3"], "A(B(x, y), z)"),
        (["/A/{x} 1", "{-}", "{y} 2", "{x} 3"], "A(x, -, y)"),
        (["/A/{x} 1", "{-}", "{y}", "{-}", "-{-}"], "A(x, -, y)"),
        (["/A/{x} 1", "/B", "/A/*"], "A() B()"),
        (["/A/B/{x} 1", "-/A/B"], "A()"),
        (["/A", "../../B"], "A() B()"),
        (["/A", "-/*"], ""),
        (["[done]", "/A", "[:/B:]", "/C"], "B()"),
    ],
)
def test_edits(commands, expected):
    assert outline(*commands) == expected


@pytest.mark.parametrize(
    ("command", "order"),
    [
        ("", "cab"),
        ("[next]", "abc"),
        ("[prev]", "bca"),
        ("[swap]", "bac"),
        ("[rm]", "ba"),
        ("[rm:a]", "cb"),
        ("[rm*]", ""),
    ],
)
def test_the_ring(command, order):
    ring, _ = after(*(f"[menu:{name}][:/M:]" for name in "abc"), command)
    assert "".join(bar.name for bar in ring.bars) == order


def test_a_ninth_bar_replaces_the_next():
    ring, _ = after(*(f"[menu:{number}][:/M:]" for number in range(1, 10)))
    assert "".join(bar.name for bar in ring.bars) == "92345678"


def test_arrows_share_their_start_and_end():
    ring, _ = after("[menu]", "<l>old", r"<b>\E[<u>A<d>B<e>!")
    assert {way: arrow.action.text for way, arrow in ring.current.arrows.items()} == {"u": "\x1b[A!", "d": "\x1b[B!"}


@pytest.mark.parametrize(
    ("commands", "reason"),
    [
        (["/A"], "there is no bar"),
        (["[menu][done]", "/A"], "readonly"),
        (["[menu]", "-/A/B"], "no such path: /A"),
        (["[menu]", "/A", "-{x}"], "no such item"),
        (["[menu]", "{x} y"], "no menu is current"),
        (["[menu]", "/A/{x"], "bad syntax"),
        (["[mneu]"], "bad syntax"),
        (["[read:nowhere]"], "there is no file nowhere or nowhere.menu"),
    ],
)
def test_an_ignored_command_says_why(commands, reason):
    (problem,) = after(*commands)[1]
    assert reason in problem


def test_a_file_is_found_along_the_path_and_read_from_its_named_bar(monkeypatch, capfd):
    Path("menus").mkdir()
    Path("menus/two.menu").write_text("text\n[menu:a]\n/A\n[done:a]\n[menu:b]\n  /B\n[done:b]\n/C\n")
    monkeypatch.setenv("RXVTPATH", "menus")
    assert main(["menubar", "--json", "-e", "[:/D:]", "-e", "[:-/D:]", "two;b"]) == 0
    (bar,) = json.loads(capfd.readouterr().out)["bars"]
    assert (bar["name"], bar["menus"]) == ("b", [{"name": "B", "items": []}])


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_check_gives_line_numbers(capfd, encoding):
    Path("m.menu").write_bytes("[menu]\r\n/É/{a} b\r\n\r\nnonsense\r\n-/Z\r\n".encode(encoding))
    assert main(["menubar", "--check", "m.menu"]) == 1
    first, second = capfd.readouterr().err.splitlines()
    assert first.startswith("m.menu:4: bad syntax")
    assert second == "m.menu:5: no such path: /Z"


_names = st.text('ab .é-#"*;:', min_size=1, max_size=3)
_pieces = ["^@", "M-x", "M-", r"\E]", "^?", r"\377", r"\\", "\\", "^", " ", "{", "}", "<u>", '"', "x", r"\n", "é"]
_actions = st.lists(st.sampled_from(_pieces), max_size=4).map("".join)
_commands = st.one_of(
    st.builds("[menu:{}]".format, _names),
    st.builds("[title:{}]".format, _names),
    st.builds("{}/{}/{}".format, st.sampled_from(["", ".", "..", "-"]), _names, _names),
    st.builds("{{{}}}{}".format, _names, _actions),
    st.builds("{{{}}}{{{}}}{}".format, _names, _actions, _actions),
    st.builds("<{}>{}".format, st.sampled_from("lrudb"), _actions),
    st.sampled_from(["{-}", "[next]", "[swap]", "[rm]", "[clear]", "[menu]", "[done]", "/M"]),
)


@given(st.lists(_commands, min_size=5, max_size=25))
def test_a_dump_reads_back_to_the_same_state(commands):
    ring, _ = after("[menu]", "/M", *commands)
    again = Interpreter(lambda request: None)
    problems = again.load(dump(ring), "dump")
    assert again.ring.to_json() == ring.to_json()
    assert not (problems and ring.bars)


@given(st.text("[]:{}<>/.-+*^\\ aemnu", max_size=20))
def test_any_command_runs_or_is_ignored_with_a_reason(command):
    ring, problems = after("[menu]", "/A/{x} y", command)
    assert all(problem.isprintable() for problem in problems)
    assert all(bar.size == bar.top.size() for bar in ring.bars)
