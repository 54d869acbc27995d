import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from support.engines import complist, highlighted, lines, press

from menuapp.core.config import Config
from menuapp.core.display.rows import row_width
from menuapp.core.engine import Pointer
from menuapp.core.frame import place_keys
from menuapp.screens.keys import offered_over, suite_keymap
from menuapp.systems.complist.arguments import parser, settings_from
from menuapp.systems.complist.browser.engine import Browser, engine_for
from menuapp.systems.complist.matching.sources import Listed, Shell
from menuapp.systems.complist.setup import ComplistSetup

NUMBERS = " ".join(f"n{number}" for number in range(100, 400))


@pytest.fixture(autouse=True)
def tree():
    for name in ("work/src/deep", "work/void", "bin"):
        os.makedirs(name)
    for name in ("rake", "tar"):
        Path("bin", name).touch(0o755)
    os.chdir("work")
    for name in ("README", "my notes", "tarball", "src/deep/goal.c", "src/main.c"):
        Path(name).write_text(f"inside {name}\n")


def browser(*arguments, size=(79, 12), **environ):
    source = Shell({"PATH": os.path.abspath("../bin"), "TOKEN": "hunter2", "TOOL": "saw"})
    engine = engine_for(settings_from(parser().parse_args(arguments), environ), source)
    engine.resize(*size)
    return engine


def screen(engine):
    return "\n".join(lines(engine))


@pytest.mark.parametrize(
    ("keys", "printed"),
    [
        ("", "README"),
        ("tab", r"my\ notes"),
        ("r", "README"),
        ("r tab", "rake"),
        ("b a l", "tarball"),
        ("t a r", "tar"),
        ("m y space n", r"my\ notes"),
        ("z z down backspace backspace s", "src"),
        ("s > > g", "src/deep/goal.c"),
        ("s / d /", "src/deep/goal.c"),
        ("s > > < <", "src"),
        ("s > m <", "src/main.c"),
        ("v > <", "void"),
        ("<", "../work"),
        (". . / b / t", "../bin/tar"),
        ("]", "rake"),
        ("] [", "src"),
        ("$ t o o", "$TOOL"),
        ("s > alt+a m", "src/deep src/main.c"),
        ("ctrl+g t a r b a l l ctrl+u s r c / tab backspace backspace", "src"),
    ],
)
def test_keys_lead_to_a_match(keys, printed):
    engine = browser(size=(30, 12))
    assert press(engine, keys + " enter enter").outcome.output == printed + "\n"


def test_the_line_says_how_to_go_on():
    assert press(browser(), "s enter").status().text == "Tab opens the list again."


def test_a_space_accepts_and_the_rest_is_typed_on_the_line():
    assert press(browser(), "t a r space x > y enter").outcome.output == "tar x>y\n"


@pytest.mark.parametrize(("arguments", "keys"), [((), "ctrl+v"), (("--line", ""), "")])
def test_outside_interactive_mode_typing_accepts(arguments, keys):
    assert press(browser(*arguments), keys + " x enter").outcome.output == "README x\n"


def test_only_the_bare_command_in_the_default_display_is_a_browser():
    bare = settings_from(parser().parse_args([]), {})
    assert not isinstance(browser("--list"), Browser)
    assert not isinstance(engine_for(bare, Listed.from_lines("a\nb", "words")), Browser)
    assert not isinstance(engine_for(bare, Shell({}), "plain"), Browser)
    assert isinstance(ComplistSetup.of(parser().parse_args([]), "").start(), Browser)
    assert not isinstance(ComplistSetup.of(parser().parse_args(["--line="]), "").start(), Browser)


def test_a_users_binding_and_a_search_take_the_browsers_keys():
    assert highlighted(press(browser("--bind", "]=complete-word"), "]")) == r"my\ notes"
    assert "isearch: <" in screen(press(browser(), "ctrl+s <"))


def test_the_footer_has_the_browsers_keys_at_80_columns():
    engine = browser()
    suite = suite_keymap(Config(), offered_over(engine, "framed", editable=True, has_settings=True), engine)
    labels = {binding.label for _, binding in place_keys(engine.keymap.bindings, suite.bindings, 80)}
    assert {"open", "back", "group", "narrow", "stop", "commands"} <= labels


def test_a_long_name_is_cut_in_the_list_and_whole_on_the_line():
    Path("a" * 90).touch()
    engine = browser(size=(60, 12))
    assert any("README" in line and "src/" in line for line in lines(engine))
    assert "aaa…" in screen(engine)
    assert press(engine, "a enter enter").outcome.output == "a" * 90 + "\n"


@pytest.mark.parametrize(
    ("content", "shown"),
    [
        (b"one\r\ntwo", "│ two"),
        ("one\ntwo".encode("utf-16"), "│ two"),
        (b"\x1b[31m[b]\xff", "^[[31m[b]<ff>"),
        (b"\x7fELF\0\0\0", "binary data"),
        (b"x" * 3072, "file, 3.0 KiB"),
    ],
)
def test_the_panel_shows_a_file_as_text(content, shown):
    Path("A").write_bytes(content)
    assert shown in screen(browser())


def test_the_panel_describes_directories_commands_and_colours():
    assert "directory, 2 entries" in screen(press(browser(), "s"))
    assert "│ main.c" in screen(press(browser(), "s"))
    assert "colour: di=35" in screen(press(browser(ZLS_COLORS="di=35"), "s"))
    assert os.path.abspath("../bin/rake")[:50] in screen(press(browser(size=(200, 12)), "r a"))
    assert "inside" not in screen(browser(size=(60, 12)))


def test_the_panel_opens_no_pipe_or_device(monkeypatch):
    os.mkfifo("pipe")
    os.symlink(os.devnull, "null")
    os.symlink("gone", "lost")
    engine = browser()
    opened = []
    real_open = os.open
    monkeypatch.setattr(os, "open", lambda path, *rest: opened.append(path) or real_open(path, *rest))
    assert "named pipe" in screen(press(engine, "p"))
    assert "character device" in screen(press(engine, "backspace n"))
    assert "link to gone" in screen(press(engine, "backspace l"))
    assert not {"pipe", "null"} & set(opened)


def test_a_value_is_shown_only_on_request_and_until_the_mark_moves():
    engine = press(browser(), "$ T")
    assert "Press ? to show it." in screen(engine)
    assert "hunter2" not in screen(engine)
    assert "hunter2" in screen(press(engine, "?"))
    assert "saw" not in screen(press(engine, "tab"))
    assert "hunter2" not in screen(press(engine, "tab"))


def test_with_a_line_the_panel_takes_only_free_space():
    engine = browser("--line", "echo $TO")
    assert "hunter2" not in screen(engine)
    engine.point(Pointer(60, 5, "left"), 0)
    assert "hunter2" in screen(engine)
    assert "│" not in screen(browser("--line", "cat "))


def test_a_long_listing_starts_at_its_top_and_scrolls():
    engine = complist("", NUMBERS, display="framed", starts_with_listing=True)
    assert lines(engine)[1].startswith("n100")
    assert lines(press(engine, "pagedown down"))[1].startswith("n108")
    engine.point(Pointer(3, 3, "wheel-up"), 0)
    assert lines(engine)[1].startswith("n105")
    engine.point(Pointer(39, 7, "left"), 0)
    assert "n399" in screen(engine)
    assert press(engine, "x enter").outcome.output == "x\n"


def test_a_listing_that_was_paged_can_be_scrolled_back():
    engine = complist("", NUMBERS, display="framed", starts_with_listing=True, environ={"LISTPROMPT": ""})
    assert "n399" in screen(press(engine, "tab " * 7))
    assert "n100" in screen(press(engine, "pageup " * 7))


KEYS = "< > [ ] ? / . $ ~ s r ' space tab down pagedown backspace enter alt+a ctrl+v ctrl+s ctrl+g ctrl+d ctrl+w"
POINTERS = st.builds(Pointer, st.integers(0, 90), st.integers(0, 9), st.sampled_from(["left", "wheel-down"]))
EVENTS = st.one_of(st.sampled_from(KEYS.split()), POINTERS, st.tuples(st.integers(1, 90), st.integers(1, 9)))


@settings(max_examples=60, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.lists(EVENTS, max_size=25))
def test_any_use_stays_within_the_screen(events):
    width, height = 79, 9
    engine = browser(size=(width, height))
    for event in events:
        if isinstance(event, Pointer):
            engine.point(event, 0)
        elif isinstance(event, tuple):
            width, height = event
            engine.resize(width, height)
        else:
            press(engine, event)
        assert len(engine.rows()) <= height
        assert all(row_width(row) <= width for row in engine.rows())
