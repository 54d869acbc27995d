import shlex
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.engines import lines, pick, press, shows, until

from menuapp.core.errors import MenuError
from menuapp.systems.pick.arguments import parse
from menuapp.systems.pick.control.actions import ACTIONS
from menuapp.systems.pick.options import Action

FIVE = "one\ntwo\nthree\nfour\nfive\n"
AWKWARD = "x)+execute-silent(touch ran)+change-header(y $(touch ran) `touch ran`'; touch ran"


def bound(binding, options="", text=FIVE):
    return pick(text, f"--bind {shlex.quote(binding)} {options}", size=(60, 10))


def printed(engine, keys):
    """Press the keys all at once, and return the output."""
    for key in keys.split():
        engine.press(key, 0)
    while not engine.outcome:
        engine.work(0)  # no time passes, so a slow machine cannot use up a key's patience
    return engine.outcome.output


@pytest.mark.parametrize(
    ("binding", "options", "keys", "output"),
    [
        ("x:last+up", "", "x enter", "four"),
        ("x:pos(2)+toggle+pos(-1)+select", "-m", "x enter", "two five"),
        ("x:select-all+exclude+down+deselect", "-m", "x enter", "two four five"),
        ("x:toggle+toggle-all", "-m", "t x enter", "three"),
        ("x:unbind(x)+print(said)", "--print-query", "x x backspace enter", " said one"),
        ("x:replace-query+print-query", "", "f i x", "five"),
        ("enter:accept-or-print-query", "", "z z enter", "zz"),
        ("enter:accept-non-empty", "", "z enter backspace enter", "one"),
        ("x:toggle-search", "--disabled", "f i x enter", "five"),
        ("one:accept", "", "t w", "two"),
        ("zero:clear-query", "", "z down enter", "two"),
        ("start:last", "--sync", "enter", "five"),
        (
            "x:transform-query(echo $FZF_MATCH_COUNT {n} {q:2})",
            "--disabled --print-query -q 'a b'",
            "x enter",
            "5 0 b one",
        ),
        ("x:transform(echo last)+up", "", "x enter", "four"),
        ("x:execute-silent(cat {+f} > log)+reload(tac log)", "-m", "tab tab up up x enter", "two"),
        ("change:reload(sleep 0.1; echo got-{q})", "--disabled", "a b c enter", "got-abc"),
        ("x:down", "--layout default --cycle", "x enter", "five"),
    ],
)
def test_actions_run_in_order_though_the_keys_come_all_at_once(binding, options, keys, output):
    assert printed(bound(binding, options), keys).replace("\n", " ") == output + " "


def test_enter_does_not_choose_from_the_lines_that_a_slow_reload_is_replacing():
    engine = bound("x:reload(sleep 60)")
    engine.press("x", 0)
    engine.press("enter", 0.1)
    engine.work(5)
    assert engine.outcome is None
    assert engine.takes_keys
    assert engine.take_effects() == ["bell"]
    engine.press("enter", 6)
    assert engine.outcome.output == "one\n"
    engine.close()


def test_a_slow_reload_does_not_hand_its_old_line_to_a_second_one():
    engine = bound("x:reload(sleep 60),y:reload(touch {})")
    engine.press("x", 0)
    engine.press("y", 0.1)
    engine.work(5)
    assert engine.take_effects() == ["bell"]
    engine.close()


@pytest.mark.parametrize("cancel", ["escape", "ctrl+g", "q"])
def test_a_cancel_waits_for_the_keys_before_it(cancel):
    engine = bound("x:execute-silent(echo {} >> log)+down,q:abort")
    printed(engine, f"x x x {cancel} x")
    assert (engine.outcome.status, Path("log").read_text()) == (130, "one\ntwo\nthree\n")


@pytest.mark.parametrize(("binding", "seconds"), [("", 0), (",ctrl-c:clear-query", 2)])
def test_ctrl_c_does_not_wait_for_a_command(binding, seconds):
    engine = press(bound(f"x:transform(sleep 60){binding}"), "x enter")
    engine.press("ctrl+c", seconds)
    assert engine.outcome.status == 130
    engine.close()


@pytest.mark.parametrize(("options", "output"), [("--track", "four\n"), ("", "one\n")])
def test_track_keeps_the_cursor_on_its_line_when_the_query_changes(options, output):
    assert press(pick(FIVE, options), "f o backspace backspace enter").outcome.output == output


def test_events_that_cause_one_another_can_be_cancelled():
    assert press(bound("focus:down", "--cycle"), "escape").outcome.status == 130


@pytest.mark.parametrize(
    "action",
    [
        *(
            f"{name}:echo {{}} \"{{1}}\" '{{+}}' >/dev/null"
            for name, kind in ACTIONS.items()
            if kind.argument == "COMMAND"
        ),
        'transform:echo "change-header({})"',
        "transform:printf 'change-prompt(%s)' {}",
        'transform:printf "change-prompt(%s)" "$FZF_CURRENT_ITEM"',
    ],
)
def test_no_action_runs_a_line(action):
    engine = press(bound(f"x:{action}", text=AWKWARD), "x")
    until(engine, lambda: engine.outcome or (engine.takes_keys and not engine.state.input.is_reloading))
    engine.close()
    assert not Path("ran").exists()


def test_transform_may_print_a_command_of_its_own_for_any_line():
    engine = bound(r"x:transform:test -n {} && echo 'execute-silent(printf %s \{} > got)+accept'", text=AWKWARD)
    printed(engine, "x")
    assert Path("got").read_text() == AWKWARD


def test_a_bound_key_is_in_the_key_map_and_the_log():
    engine = press(bound("ctrl-o:last+up"), "ctrl+o")
    assert engine.keymap.binding("last+up").keys == ("ctrl+o",)
    assert engine.log[-1] == ("ctrl+o", "last+up")


def test_the_history_brings_queries_back():
    for keys in ("t w enter", "f i enter"):
        printed(pick(FIVE, "--history h"), keys)
    assert printed(pick(FIVE, "--history h --history-size 2"), "ctrl+p ctrl+p enter") == "two\n"
    assert Path("h").read_text() == "fi\ntw\n"


def test_ctrl_d_cancels_only_an_empty_query():
    assert press(pick(FIVE), "t left ctrl+d").outcome is None
    assert press(pick(FIVE), "ctrl+d").outcome.status == 130


def test_the_preview_opens_at_a_line_under_its_fixed_ones_and_can_be_hidden():
    engine = bound("x:toggle-preview", "-d : --preview 'seq 100 999' --preview-window '~1,+{2}-1'", text="f:51")
    shows(engine, "150")
    assert [line.split("│")[1].split()[0] for line in lines(engine)[:3]] == ["100", "149", "150"]
    assert "│" not in lines(press(engine, "x"))[0]
    engine.close()


def test_a_table_keeps_its_first_column_and_keys_reach_the_others():
    text = "\n".join(",".join(f"{row}{column}-wide-cell" for column in range(6)) for row in "hab")
    engine = press(pick(text, "--csv", size=(44, 5)), "shift+right shift+right")
    header, first = lines(engine)[1:3]
    assert header.startswith("  h0-wide-cell  h3-wide-cell")
    assert first[2:].startswith("a0-wide-cell  a3-wide-cell")


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ("--bind space:leap", "no action 'leap'"),
        ("--bind x:reload", "reload needs an argument"),
        ("--bind 'x:reload(ls'", "not closed"),
        ("--bind 'x:pos(a)'", "not a number"),
        ("--bind resized:up", "'resized' is not a key"),
        ("--listen 80", "'--listen'"),
        ("--color hll:1", "'hll'"),
    ],
)
def test_what_is_not_built_is_refused_by_name(arguments, said):
    with pytest.raises(MenuError, match=said):
        parse(shlex.split(arguments))


def test_the_last_option_wins_but_expect_and_bind_add_up():
    options = parse(shlex.split("-m +m --ansi --no-ansi --expect a --expect b --bind x:up --bind x:+down,,:up"))
    assert (options.most_tags, options.ansi, list(options.expect)) == (0, False, ["a", "b"])
    assert options.bindings == {"x": (Action("up"), Action("down")), ",": (Action("up"),)}


@given(st.text())
def test_an_argument_after_a_colon_is_taken_whole(text):
    assert parse(["--bind", f"x:up+print:{text}"]).bindings["x"] == (Action("up"), Action("print", text))
