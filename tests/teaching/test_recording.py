import json
import os
import shutil
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import pyte
import pytest
from support.pty import alive

from menuapp.cli import main
from menuapp.systems import SYSTEMS
from menuapp.teaching.tours import load_tour

ENDINGS = pytest.mark.parametrize("ending", [".cast", ".svg", ".html"])
HEAD = 'system = "smenu"\nsetup.input = "a b c"\n'


def recorded(tour, out="out.cast", *options):
    if tour not in SYSTEMS:
        Path("own.toml").write_text(tour)
    assert main(["tour", tour if tour in SYSTEMS else "own.toml", "--record", out, *options]) == 0
    return Path(out).read_text()


def screens(cast):
    """What a terminal shows just before each marker but the first, and at the end."""
    header, *events = map(json.loads, cast.splitlines())
    screen = pyte.Screen(header["width"], header["height"])
    stream = pyte.Stream(screen)
    shown = []
    for _, kind, text in events:
        if kind == "m":
            shown.append("\n".join(screen.display))
        else:
            stream.feed(text)
    return [*shown[1:], "\n".join(screen.display)]


@pytest.mark.parametrize("system", SYSTEMS)
def test_every_shipped_tour_records_with_a_marker_at_each_step(system):
    cast, steps = recorded(system), load_tour(system)
    header, *events = map(json.loads, cast.splitlines())
    assert (header["version"], header["width"], header["height"]) == (2, 80, 24)
    markers = [text.split() for _, kind, text in events if kind == "m"]
    assert markers == [step.task.replace("`", "").split() for step in steps]
    times = [event[0] for event in events]
    assert times == sorted(times)
    assert times[-1] > 30
    for number, screen in enumerate(screens(cast), 1):
        assert f"step {number} of {len(steps)}" in screen
        assert "✓ Done" in screen


def test_the_screen_has_the_size_the_theme_the_inspector_and_what_was_printed():
    tour = HEAD + '[[step]]\ntask = "Look"\nplay = ["right", "f2"]\n[[step]]\ntask = "Choose"\nplay = ["enter"]'
    cast = recorded(tour, "out.cast", "--size", "70x30", "--theme", "light")
    looking, chosen = screens(cast)
    assert [len(line) for line in looking.split("\n")] == [70] * 30
    assert "48;2;251;250;247" in cast
    assert "Enter prints" in looking
    assert "It printed: b" in chosen


def test_timers_run_on_the_tours_own_clock():
    tour = 'system = "smenu"\nsetup = { input = "a b", options = "-x word late 12" }\n'
    cast = recorded(tour + '[[step]]\ntask = "Wait"\nuntil.printed = "late"')
    assert 12 < json.loads(cast.splitlines()[-1])[0] < 15


@ENDINGS
def test_the_same_bytes_each_time_whatever_the_terminal(ending):
    first = recorded("smenu", "a" + ending)
    environ = os.environ | {"TERM": "dumb", "NO_COLOR": "1", "LANG": "C", "PYTHONHASHSEED": "7"}
    command = ["menuapp", "tour", "smenu", "--record", "b" + ending]
    subprocess.run(command, env=environ, stdin=subprocess.DEVNULL, start_new_session=True, check=True)
    assert Path("b" + ending).read_text() == first


HOSTILE = r"""
system = "smenu"
title = "</title><script>t()</script>\u001b]2;x\u0007"
setup = { options = "--verbatim", input = "]]></style><img/src=x>&amp;\u001b[2J\uffff@STEPS@" }
[[step]]
task = "</p><script>a()</script> \u001b[5n @FILM@"
play = ["/", "<img", "enter", "enter"]
"""


def test_texts_stay_text():
    svg = ElementTree.fromstring(recorded(HOSTILE, "out.svg"))
    assert {each.tag.partition("}")[2] for each in svg.iter()} == {"svg", "title", "style", "rect", "g", "text", "path"}
    assert "</p><script>a()</script> ^[[5n @FILM@" in "".join(svg.itertext())
    page = recorded(HOSTILE, "out.html")
    assert page.count("<script") == 1
    assert "<img" not in page
    assert "\x1b" not in page
    assert "@FILM@" in page
    assert not any(sequence in recorded(HOSTILE) for sequence in (r"\u001b[5n", r"\u001b]", r"\u0007"))


@ENDINGS
def test_a_step_that_fails_is_named_and_leaves_the_file(ending, capfd):
    Path("own.toml").write_text(
        HEAD + '[[step]]\ntask = "Read"\n[[step]]\ntask = "To c"\nuntil.word = "c"\nplay = ["l"]'
    )
    Path("out" + ending).write_text("as it was")
    assert main(["tour", "own.toml", "--record", "out" + ending]) == 1
    assert "own.toml: step 2: the keys" in capfd.readouterr().err
    assert Path("out" + ending).read_text() == "as it was"
    assert len(os.listdir()) == 2


def test_a_slow_program_is_waited_for_and_ended():
    tour = """system = "menubar"\nsetup.menus = "[menu]"\n"""
    tour += """setup.program = "sh -c 'echo $$ > pid; sleep 1.5; seq 41 42; exec sleep 300'"\n"""
    assert "\n42 " in screens(recorded(tour + '[[step]]\ntask = "Wait"\nuntil.screen.contains = "42"'))[0]
    assert not alive(Path("pid").read_text().strip())


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--record out.gif", "must end in .cast, .svg or .html"),
        ("--record out.svg --size 80", "--size is COLUMNSxLINES"),
        ("--record out.svg --size 5x5", "from 20x10"),
        ("--size 80x24", "only for --record"),
        ("--record out.svg --theme none", "no theme 'none'"),
        ("--record absent/out.svg", "absent/out.svg: No such file"),
    ],
)
def test_errors(options, message, capfd):
    assert main(["tour", "pick", *options.split()]) == 1
    assert message in capfd.readouterr().err


@pytest.mark.parametrize("size", ["20x10", "200x60"])
def test_any_size_and_pace(size):
    tour = HEAD + f'[[step]]\ntask = "{"long " * 60}"\nplay = ["f2"]'
    assert "infinite" in recorded(tour, "out.svg", "--size", size, "--pace", "0", "--theme", "terminal")


@pytest.mark.skipif(not shutil.which("asciinema"), reason="needs asciinema")
def test_asciinema_plays_it(spawn):
    recorded("pick")
    pty = spawn("asciinema play --idle-time-limit 0.001 out.cast")
    assert pty.finish() == 0
    assert "It printed: C" in pty.text
