import subprocess

import pytest
from support.engines import lines, shows

from menuapp.core.setup import FieldError, warm_up
from menuapp.systems.pick.arguments.table import BY_NAME
from menuapp.systems.pick.control.actions import ACTIONS
from menuapp.systems.pick.control.bindings import EVENTS
from menuapp.systems.pick.setup import PickSetup

LANGUAGE = PickSetup({}).language("options")


def result(options, text="one\n\nthree\n", keys=()):
    engine = PickSetup({"options": options, "input": text}).preview()
    warm_up(engine, keys=keys)
    return engine


def test_the_reference_has_every_name_that_is_parsed():
    assert [name for name in (*BY_NAME, *ACTIONS, *EVENTS) if not PickSetup.reference().find(name)] == []


@pytest.mark.parametrize(
    ("text", "wanted"),
    [
        ("--hot", ["--hotkeys"]),
        ("--header --hot", []),
        ("--layout rev", ["reverse", "reverse-list"]),
        ("--tiebreak=end,le", ["length"]),
        ("--bind 'ctrl-a:up+select-", ["select-all"]),
        ("--bind 'ctrl-a:execute(a:sel", []),
        ("--bind ze", ["zero:"]),
    ],
)
def test_completion(text, wanted):
    completion = LANGUAGE.complete(text, len(text))
    suggestions = completion.suggestions if completion else []
    assert [each.text for each in suggestions if each.text.startswith(text[completion.start :])] == wanted


@pytest.mark.parametrize(
    ("text", "name"),
    [("-q -m", "-q"), ("--no-cycle", "--cycle"), ("--bind a:up", "up"), ("--bind up", "--bind"), ("--nope", None)],
)
def test_the_name_at_the_cursor(text, name):
    assert LANGUAGE.name_at(text, len(text)) == name


def test_an_error_has_the_place_of_its_word():
    with pytest.raises(FieldError) as raised:
        result("-m\n--layout sideways --header x")
    assert (raised.value.line, raised.value.column) == (2, 10)


def test_no_event_ends_the_result_or_starts_a_program(monkeypatch):
    monkeypatch.delattr(subprocess, "Popen")
    for name, kind in ACTIONS.items():
        argument = "(1)" if kind.argument else ""
        assert result(f"--bind 'load:{name}{argument}'").outcome is None, name


def test_the_result_has_harmless_bindings_and_a_place_for_the_preview():
    engine = result("--bind 'ctrl-o:change-prompt(now )' --preview 'rm {}'", keys=["ctrl+o"])
    assert "now" in lines(engine)[0]
    shows(engine, "rm {}")


def test_the_input_and_the_result_follow_each_other():
    text = "head\n\nthree\n"
    engine = result("--header-lines 1", text)
    language = PickSetup({}).language("input")
    language.reveal(engine, text, 8)
    assert engine.facts()["line"] == "three"
    assert language.current_span(engine, text) == range(6, 11)
