"""A question returns what its user meant."""

import asyncio
import re
from functools import partial
from pathlib import Path

import pytest
import regex

import menuapp
from menuapp.testing import answering

ANIMALS = ["Sea Bass", "Sea Lion", "A lynx", "Aardvark", "Tiger"]


@pytest.mark.parametrize(
    ("typed", "items", "chosen"),
    [
        (["test"], ["latest", "test-eu", "Test", "test"], "test"),
        (["test"], ["latest", "testing", "test-eu"], "test-eu"),
        (["test"], ["latest", "testing"], "testing"),
        (["sda"], ["/dev/sda1", "/dev/sda"], "/dev/sda"),
        (["test-", "backspace"], ["test-eu", "test"], "test"),
    ],
)
def test_an_exact_match_comes_first_and_then_prefixes(typed, items, chosen):
    with answering(*typed, "enter"):
        assert menuapp.choose("Which", items) == chosen


@pytest.mark.parametrize(
    ("keys", "ticked"),
    [
        (["sea lion"], []),
        (["sea "], []),
        (["se lion"], []),
        (["a lynx"], []),
        (["aardvark"], []),
        (["a", "backspace"], []),
        (["sea lion "], ["Sea Lion"]),
        (["sea", "tab"], ["Sea Bass"]),
        (["sea  "], ["Sea Bass"]),
        (["sea", "down", " "], ["Sea Lion"]),
        (["tig ", "ctrl+u", "lion "], ["Sea Lion", "Tiger"]),
        ([" tig "], ["Sea Bass", "Tiger"]),
        (["a"], ANIMALS),
    ],
)
def test_typing_a_name_ticks_nothing(keys, ticked):
    with answering(*keys, "enter"):
        assert menuapp.checklist("Zoo", ANIMALS) == ticked


def test_ticks_that_the_query_hides_are_counted():
    with answering("tig", "enter") as script:
        menuapp.checklist("Zoo", ANIMALS, ticked=["Sea Bass", "Sea Lion", "Tiger"])
    assert "3 ticked, 2 hidden" in script.screens[0]


async def is_number_after_a_while(text):
    await asyncio.sleep(0.01)
    return text.isdigit() or "Give a number."


async def int_after_a_while(text):
    return int(text)


@pytest.mark.parametrize("is_async", [False, True])
@pytest.mark.parametrize(
    "validate",
    [
        re.compile("[0-9]+"),
        regex.compile("[0-9]+"),
        re.compile("[0-9]+").fullmatch,
        re.compile("[0-9]+$").match,
        partial(re.fullmatch, "[0-9]+"),
        is_number_after_a_while,
        int_after_a_while,
        lambda text: text and text.isdigit(),
    ],
)
def test_a_validator_refuses(validate, is_async):
    with answering("enter", "8x", "enter", "backspace", "enter"):
        if is_async:
            answer = asyncio.run(menuapp.ask_async("Port?", validate=validate))
        else:
            answer = menuapp.ask("Port?", validate=validate)
    assert answer == "8"


def test_none_from_a_function_accepts():
    with answering("x", "enter"):
        assert menuapp.ask("Port?", validate=lambda text: None) == "x"


def test_an_async_validator_runs_in_the_callers_loop():
    loops = []

    async def note_loop(text):
        loops.append(asyncio.get_running_loop())

    async def main():
        await menuapp.ask_async("Name?", validate=note_loop)
        return asyncio.get_running_loop()

    with answering("enter"):
        assert [asyncio.run(main())] == loops


@pytest.mark.parametrize("secret", ["sesame", "x", "a\\b", "Zq" * 150])
@pytest.mark.parametrize("validate", [int, float, lambda text: f"{text.lower()} is too weak"])
def test_a_refusal_does_not_quote_a_secret(secret, validate):
    with answering(secret, "enter", "escape") as script:
        menuapp.ask("PIN?", secret=True, validate=validate)
    assert "That answer is not accepted." in script.screens[0]


def test_a_refusal_that_quotes_nothing_is_shown_for_a_secret():
    with answering("a", "enter", "escape") as script:
        menuapp.ask("PIN?", secret=True, validate=lambda text: "Use at least 8 characters.")
    assert "Use at least 8 characters." in script.screens[0]


def test_a_checklist_takes_objects_labels_and_a_validator():
    users = [{"name": "Ada"}, {"name": "Bo"}]
    with answering("enter", " ", "enter") as script:
        chosen = menuapp.checklist(
            "Who", users, label=lambda user: user["name"], ticked=users, validate=lambda ticked: len(ticked) == 1
        )
    assert chosen == [{"name": "Bo"}]
    assert "[x] Bo" in script.screens[0]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: menuapp.ask(None), "prompt must be a string, not NoneType"),
        (lambda: menuapp.ask("Port?", 80), "default must be a string, not int"),
        (lambda: menuapp.ask("Port?", validate="[0-9]+"), "validate must be a function or a compiled pattern"),
        (lambda: menuapp.confirm("Sure?", default="no"), "default must be True or False, not str"),
        (lambda: menuapp.choose(["a", "b"], "Which"), "title must be a string, not list"),
        (lambda: menuapp.choose("Which", 3), "items must be a list"),
        (lambda: menuapp.choose("Which", ["a"], label="name"), "label must be a function"),
        (lambda: menuapp.checklist("Which", ["web"], ticked="web"), "ticked must be a list of items, not str"),
        (lambda: menuapp.checklist("Which", ["web"], default="web"), "default must be a list of items, not str"),
        (lambda: menuapp.message(Path()), "text must be a string"),
    ],
)
def test_an_argument_of_a_wrong_type_is_named(call, message):
    with answering(), pytest.raises(TypeError, match=message):
        call()


@pytest.mark.parametrize("size", [(80, 24), (30, 8)])
def test_a_long_title_can_be_read_to_its_end(size):
    with answering("enter", size=size) as script:
        menuapp.choose("Format one of these disks, " * 12 + "which is FINAL", ["sda", "sdb"])
    assert "FINAL" in script.screens[0]
    assert "sda" in script.screens[0]


PROGRAM = """
import menuapp
print(menuapp.confirm("Start?"), repr(menuapp.ask("Region?", "")), menuapp.confirm("Wipe?", default=True))
"""


@pytest.mark.parametrize(
    ("first_keys", "result"),
    [("y\r", "True 'x'"), ("yes\r", "True 'x'"), ("NO\r", "False 'x'"), ("y", "True 'x'"), ("yeu-", "True 'eu-x'")],
)
def test_the_rest_of_a_yes_answers_nothing_else(spawn, first_keys, result):
    Path("p.py").write_text(PROGRAM)
    pty = spawn("python p.py")
    pty.expect("Start?")
    pty.send(first_keys)
    pty.expect("Region?")
    pty.send("x\r")
    pty.expect("Wipe?")
    pty.send("n\r")
    assert pty.finish() == 0
    assert pty.text.endswith(f"{result} False")
