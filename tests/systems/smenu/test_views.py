import os
import shlex
import subprocess
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support.apps import running, suite, use
from support.engines import lines, press, settle, smenu, smenu_options

from menuapp.api.selecting import word_selector
from menuapp.core.files.source import BytesSource, FileSource
from menuapp.screens.smenu import SmenuScreen
from menuapp.systems.smenu.setup import SmenuSetup
from menuapp.systems.smenu.views import shape
from menuapp.systems.smenu.views.switcher import Switcher
from menuapp.systems.smenu.words import loader

CSV = 'part,maker,price\r\nhex nut,"Acme, Inc",3\r\nbolt,Forge,12\r\n'


def switcher(text, arguments="", file=None):
    source = BytesSource(text.encode()) if isinstance(text, str) else text
    engine = Switcher(smenu_options(arguments), source, file)
    engine.resize(80, 12)
    return settle(engine)


def run(engine, actions):
    for action in actions.split():
        engine.run(action, 0)
        settle(engine)
    return engine


def copied(engine):
    texts = []
    engine.copy = texts.append
    run(engine, "copy")
    return texts[0]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (CSV, ("column", ",")),
        ("a;b\n1,5;2,5\n3,5;4\n", ("column", ";")),
        ("a b\tc\nd\te f\n", ("column", "\t")),
        ("root:x:0:Root,,,:/root\nbin:x:1:bin:/bin\n", ("column", ":")),
        ("-rw- me 10:15 a\n-rw- me 11:20 b\n", ("column", None)),
        ("one\ntwo\nthree\n", ("line", None)),
        ("yes no cancel\n", ("flow", None)),
    ],
)
def test_the_shape_is_recognised(text, expected):
    for encoding in ("utf-8", "utf-16"):
        assert shape.shape_of(shape.sample(text.encode(encoding), True, None)) == expected


@pytest.mark.parametrize(
    ("text", "arguments", "keys"),
    [
        (CSV, "", "f7 f8"),
        (CSV, r"-m '\-it is $HOME' -n 5 -t 2 -g -n 6 -P + -p", "f7 f7 f7 f9"),
        (CSV, "-N -D d:: -l -R e1", "f7 f9 f8"),
        (CSV, "-m 'two\nlines'", "f7"),
        *((f"a b{each}c\nd{each}e f\ng{each}h\n", "", f"f12 {each}") for each in "-'\"|$;*é"),
        ("a b\tc\nd\te f\n", "", "f12 tab"),
    ],
)
def test_the_command_does_the_same(text, arguments, keys):
    engine = press(switcher(text, arguments, file="-my file"), keys)
    shown = "\n".join(lines(engine)).rpartition("\n$ ")[2]
    words = subprocess.check_output(["bash", "-c", 'menuapp() { printf "%s\\0" "$@"; }; ' + shown], text=True)
    _, *options, separator, file = words.split("\0")[:-1]
    assert (separator, file) == ("--", "./-my file")

    pasted = smenu(text, shlex.join(options), size=(80, 12), display="framed")
    assert pasted.options.mode == "column"
    assert lines(engine)[: len(lines(pasted))] == lines(pasted)
    assert press(engine, "ctrl+k j l t enter").outcome == press(pasted, "j l t enter").outcome


def test_a_quoted_cell_is_one_cell():
    assert press(switcher(CSV), "f7 f8 j t l t enter").outcome.choices == ("hex nut", "Acme, Inc")


def test_options_come_back_with_their_view():
    engine = switcher("a b\nc d\n", "-c -g -P ,")
    assert copied(run(engine, "lines tagging")) == "menuapp smenu -l"
    assert copied(run(engine, "columns tagging")) == "menuapp smenu -c -g -P ,"


def test_a_redirected_file_is_named():
    Path("parts.csv").write_text(CSV)
    source = FileSource.open("parts.csv")
    engine = press(switcher(source), "f7 j")
    assert engine.facts()["word"] == "hex nut"
    assert copied(engine).endswith("< parts.csv") == os.path.isdir("/proc/self/fd")
    os.close(source.fd)


@settings(max_examples=15)
@given(st.lists(st.integers(0, 59), min_size=1, max_size=4, unique=True), st.integers(3, 80))
def test_tags_and_the_cursor_stay_on_their_words(places, block_bytes):
    text = "".join(f'a{row} x,"b{row}, y",c{row}\n' for row in range(20))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(loader, "BLOCK_BYTES", block_bytes)
        engine = run(switcher(text, "-P"), "columns")
        for place in places:
            engine.smenu.go_to(place)
            press(engine, "t")
        before = engine.facts()
        assert before["word"].split()[0] in run(engine, "words").facts()["word"]
        assert run(engine, "grid numbers tagging lines tagging columns").facts() == before


def test_keys_in_one_burst_keep_their_order(monkeypatch):
    monkeypatch.setattr(loader, "BLOCK_BYTES", 16)
    engine = switcher("".join(f"k{row},v{row}\n" for row in range(50)))
    for key in (*"/k40", "enter", "f7", "f8", *"tlt", "enter"):
        engine.press(key, 0)
    assert settle(engine).outcome.output == "k40 v40"


def test_a_pipe_goes_on_loading_after_a_change():
    reading, writing = os.pipe()
    os.write(writing, b"a b,c\nd,e\n")
    engine = press(switcher(FileSource(reading, "pipe")), "f7 j")
    os.write(writing, b"f g,h\n")
    os.close(writing)
    engine.work(0)
    assert press(settle(engine), "j enter").outcome.output == "f g"
    os.close(reading)


@pytest.mark.parametrize(("key", "option"), [("t", "-T"), ("4", "-N"), ("L", "-l")])
def test_a_key_names_the_option_that_it_needs(key, option):
    engine = press(switcher("a b"), key)
    assert option in engine.status().notice
    assert not press(engine, "l").status().notice


def test_the_search_outlasts_a_change():
    assert press(switcher("ab cd ad"), "/ a enter T f8 T enter").outcome.output == "ab ad"


def test_a_view_that_fails_is_taken_back():
    engine = run(press(switcher("a b c\nd e f\n", "-lim c:2"), "l"), "columns")
    assert "more columns than the limit" in engine.status().notice
    assert press(engine, "enter").outcome.output == "b"


def test_the_bar_takes_no_row_from_a_page():
    text = "".join(f"word{number} " for number in range(900))
    fixed = smenu(text, size=(80, 12), display="framed")
    assert press(switcher(text), "J end enter").outcome == press(fixed, "J end enter").outcome


def test_a_click_changes_the_view_and_the_workbench_follows():
    setup = SmenuSetup({"input": "a,b\nc,d\n"})

    async def scenario(user):
        await user.sees("looks like a table")
        await user.pilot.click(offset=(65, 0))
        await user.sees("delimiter: comma")
        await user.press("f3")
        await user.sees("workbench")
        assert setup.texts["options"] == r"-c -W ',\u0a'"
        await user.press("f5")
        await user.sees("Grid")
        await user.press("j l enter")

    assert use(suite(running(setup)), scenario).output == "d"


def test_a_python_caller_keeps_its_options():
    async def scenario(user):
        await user.sees("c,d")
        assert "Tagging" not in [command.title for command in user.pilot.app.screen.commands()]
        await user.press("f7 f8 t j t enter")

    engine = word_selector(["a,b", "c,d"], False, None, (), "framed")
    assert use(suite(lambda: SmenuScreen(engine)), scenario).choices == ("c,d",)
