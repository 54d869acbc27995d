"""Checking, writing and recording lessons."""

import tomllib
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from menuapp.cli import main
from menuapp.core.config import parse_config
from menuapp.core.display.attributes import parse_themed
from menuapp.core.display.theme import load_theme
from menuapp.systems.smenu.setup import SmenuSetup
from menuapp.teaching.desk import Desk, keys_between
from menuapp.teaching.panel import task_lines
from menuapp.teaching.tasks import word_count
from menuapp.teaching.tours import load_tour, shipped_tours

HEAD = 'system = "smenu"\nsetup.input = "red green blue"\n[[step]]\ntask = "Move."\n'


@pytest.mark.parametrize("name", [name for name in shipped_tours() if name.endswith("-lesson")])
def test_every_shipped_lesson_passes_its_check_with_no_compiler(name, capfd, monkeypatch):
    monkeypatch.setenv("CC", "/nonexistent")
    assert 10 <= len(load_tour(name)) <= 15
    assert main(["tour", name, "--check"]) == 0
    assert capfd.readouterr().err == ""


@pytest.mark.parametrize(
    ("step", "status", "said"),
    [
        ('until.word = "green"\nplay = ["l", "l"]', 1, 'word should be "green", and is "blue"'),
        ('until.word = "green"\nplay = ["Enter"]', 1, '"Enter" is typed letter by letter; the key is "enter"'),
        ('until.word = "red"', 0, "step 1: warning: `until` holds before the step starts"),
        ('edit = "options"\nuntil.word = "red"\nplay = ["-y"]', 1, "the text has an error: unknown option -y"),
        ("hint = “curly”", 1, "t.toml:5: “ is a curly quote"),
        ('hint = "curly”', 1, "t.toml:5: this text ends in a curly quote"),
        ('hint\u00a0= "x"', 1, "t.toml:5: this line has a no-break space"),
    ],
)
def test_the_check_says_what_is_wrong(step, status, said, capfd):
    Path("t.toml").write_text(HEAD + step)
    assert main(["tour", "t.toml", "--check"]) == status
    assert said in capfd.readouterr().err


@pytest.mark.parametrize("ending", ["cast", "svg", "html"])
def test_an_editing_step_is_recorded(ending):
    Path("t.toml").write_text(HEAD + 'until.text.options.contains = "Pick"\nplay = ["f3", "-m Pick"]')
    assert main(["tour", "t.toml", "--record", f"out.{ending}"]) == 0
    recording = Path(f"out.{ending}").read_text()
    assert "Options" in recording
    assert "Result" in recording
    assert "-m Pick" in recording
    assert ending != "svg" or "prefers-reduced-motion" in recording
    assert ending != "cast" or r"\r\n" in recording.splitlines()[-1]


def test_a_written_tour_passes_its_check(spawn):
    pty = spawn("menuapp tour --write t.toml smenu")
    steps = [("Mercury", "ll\x1b[19~"), ("task of step 1", "Move.\r"), ("step 2", "\x1bOR -T\x1b[17~\x1b[17~t\x1b[19~")]
    steps += [("task of step 2", "Tag.\r"), ("step 3", "\r"), ("task of step 3", "Choose.\r"), ("step 4", "\x1b[24~")]
    for shown, keys in steps:
        pty.expect(shown)
        pty.send(keys)
    assert pty.finish() == 0
    assert "3 steps written" in pty.text
    move, tag, choose = tomllib.loads(Path("t.toml").read_text())["step"]
    assert (move["play"], move["until"]["word"]) == (["ll"], "Earth")
    assert (tag["edit"], tag["until"]["like_solution"], tag["until"]["tagged"]) == ("options", True, 1)
    assert choose["until"] == {"printed": "Mercury"}
    assert main(["tour", "t.toml", "--check"]) == 0


@given(st.text("ab \né"), st.text("ab \né"))
def test_the_keys_between_two_texts_turn_one_into_the_other(before, after):
    desk = Desk(SmenuSetup({"input": before}))
    for group in keys_between(dict(desk.texts), desk.texts | {"input": after}):
        for key in group:
            desk.press(key)
    assert desk.texts["input"] == after


def test_a_task_keeps_paragraphs_lists_and_code_and_joins_other_lines():
    task = "One\n  line.\n\nKeys:\n\n- arrows move the cursor\n- t tags\n\nType:\n    -c  -g\nDone."
    assert ["".join(text for text, _ in line) for line in task_lines(task, 16)] == [
        *("One line.", "", "Keys:", "- arrows move", "  the cursor", "- t tags", "", "Type:", "    -c  -g", "Done.")
    ]


def test_japanese_gets_its_reading_time():
    assert word_count("矢印キーで火星に移動してください。") > word_count("Move to Mars with arrow keys.")


def test_names_take_any_letter_case():
    keys = parse_config({"keys": {"smenu": {"quit": ["Ctrl+G", "F5", "Alt+X", "Q"]}}}).keys
    assert keys["smenu"]["quit"] == ("ctrl+g", "f5", "alt+X", "Q")
    assert load_theme("Light") == load_theme("light")
    assert parse_themed("Bold Bright-Red ON $Mine", {"mine": 4}) == parse_themed("bold bright-red on blue", {})
