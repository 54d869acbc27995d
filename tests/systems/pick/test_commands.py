"""A command never runs without its line, and one that does not run, or fails, says why."""

import shlex
from pathlib import Path

import pytest
from support.engines import lines, pick, press, shows, until

from menuapp.systems.pick.control.actions import ACTIONS

COMMAND_ACTIONS = [name for name, kind in ACTIONS.items() if kind.argument == "COMMAND"]


@pytest.fixture
def bound():
    """Make a picker with a binding, and close it afterwards."""
    engines = []

    def make(binding, options="", text="one\ntwo\n", display="inline"):
        engines.append(pick(text, f"--bind {shlex.quote(binding)} {options}", size=(100, 10), display=display))
        return engines[-1]

    yield make
    for engine in engines:
        engine.close()


def finish(engine):
    """Let every key, reload and preview come to its end."""

    def is_idle():
        return engine.takes_keys and not (engine.busy or engine.waits_on or engine.deadline)

    return until(engine, lambda: engine.outcome or is_idle())


def screen(engine):
    return " ".join(lines(engine))


@pytest.mark.parametrize("action", COMMAND_ACTIONS)
def test_no_action_runs_without_its_line_unless_it_names_the_query(bound, action):
    finish(press(bound(f"x:{action}:touch ran{{}}", "-q zz"), "x"))
    assert not Path("ran").exists()

    finish(press(bound(f"x:{action}:touch ran{{}} {{q}}", "-q zz"), "x"))
    assert Path("ran").exists()


@pytest.mark.parametrize("event", ["start", "load", "change", "focus", "result", "zero", "backward-eof"])
@pytest.mark.parametrize("action", ["reload", "execute-silent", "transform"])
def test_no_event_runs_a_command_without_its_line(bound, event, action):
    engine = finish(press(bound(f"{event}:{action}(touch ran{{}})+change-prompt(came)", text=""), "backspace z"))
    assert lines(engine)[0].startswith("came")
    assert "Not run" not in screen(engine)
    assert not Path("ran").exists()


@pytest.mark.parametrize("name", ["{}", "{2}", "{n}", "{+}", "{f}", "{+nf}", "{r}", "{s1}", "{*}", "$FZF_CURRENT_ITEM"])
def test_every_way_to_name_a_line_needs_one(bound, name):
    engine = finish(press(bound(f"x:execute-silent(touch ran; echo {name})"), "z x"))
    assert f"Not run: there is no line for {name}." in screen(engine)
    assert not Path("ran").exists()


@pytest.mark.parametrize(
    ("command", "printed"),
    [("echo {+}", "one\n"), ("cat {*f}", ""), ("echo ${FZF_CURRENT_ITEM:-none}", "none\n"), (r"echo \{}", "{}\n")],
)
def test_what_needs_no_current_line_runs(bound, command, printed):
    finish(press(bound(f"x:execute-silent:{command} > got", "-m"), "tab z x"))
    assert Path("got").read_text() == printed


def test_tags_do_not_stand_in_for_the_current_line(bound):
    finish(press(bound("x:execute-silent(touch ran{} {+})", "-m"), "tab z x"))
    assert not Path("ran").exists()


def test_a_preview_that_reads_the_query_from_a_variable_still_needs_its_line(bound):
    finish(bound("x:ignore", "-q zz --preview 'touch ran{} $FZF_QUERY'"))
    assert not Path("ran").exists()


def test_a_header_about_a_line_goes_with_it(bound):
    engine = shows(bound("focus:transform-header(echo about {})"), "about one")
    assert "about" not in screen(finish(press(engine, "z")))


def test_a_query_that_is_taken_from_no_line_is_empty(bound):
    assert finish(press(bound("x:transform-query(echo {})"), "z x")).state.query == ""


def test_a_star_stands_for_matches_that_were_not_ranked_yet(bound):
    numbers = [str(number) for number in range(9000)]
    finish(press(bound("x:execute-silent(cat {*f} > got)", text="\n".join(numbers)), "1 x"))
    assert sorted(Path("got").read_text().split()) == sorted(each for each in numbers if "1" in each)


def test_a_column_that_is_named_like_a_flag_is_still_that_column(bound):
    finish(press(bound("x:execute-silent(echo {r} {s1} {*r} > got)", "--csv", text="id,R,s1\n1,a,b\n2,c,d\n"), "x"))
    assert Path("got").read_text() == "a b a c\n"


@pytest.mark.parametrize("display", ["inline", "plain", "framed"])
@pytest.mark.parametrize(
    ("action", "reason"),
    [
        ("reload(echo broken >&2; exit 4)", "failed with status 4: broken"),
        ("reload(false)", "failed with status 1"),
        ("execute-silent(echo broken >&2; false)", "failed with status 1: broken"),
        ("execute(exit 5)", "failed with status 5"),
        ("transform-header(kill $$)", "was ended by signal 15"),
        ("transform(echo fly)", "no action 'fly'"),
        ("execute-silent(eval echo {})", "Pass it as an argument"),
    ],
)
def test_the_reason_is_shown_until_the_next_key(bound, display, action, reason):
    engine = finish(press(bound(f"x:{action}", text="a;b\n", display=display), "x"))
    assert reason in screen(engine)
    assert reason not in screen(press(engine, "down"))


def test_too_many_lines_for_the_system_are_explained(bound):
    engine = bound("x:select-all+execute-silent(echo {+})", "-m", text=f"{'a' * 200}\n" * 20_000)
    assert "too long for the system" in screen(finish(press(engine, "x")))


@pytest.mark.parametrize("binding", ["change:reload(grep x /dev/null)", "z:transform(test a = b && echo up)"])
def test_a_silent_no_is_not_a_failure(bound, binding):
    assert "failed" not in screen(finish(press(bound(binding), "z")))
