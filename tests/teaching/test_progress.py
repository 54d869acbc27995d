import pytest
from support.engines import press

from menuapp.core.engine import Outcome
from menuapp.core.errors import MenuError
from menuapp.teaching.progress import Progress
from menuapp.teaching.tours import parse_tour

STEPS = [
    {"task": "To b", "until": {"word": "b"}, "play": ["/", "b c", "enter"]},
    {"task": "Read"},
    {"task": "Choose x", "setup": {"input": "x y"}, "until": {"printed": "x"}},
]


def begun(at=0, playing=False):
    progress = Progress(parse_tour({"system": "smenu", "setup": {"input": "a b c"}, "step": STEPS}, "t"), playing)
    progress.jump(at)
    engine = progress.new_engine()
    engine.resize(40, 5)
    engine.work(0)
    return progress, engine


def test_a_step_is_done_once_its_facts_hold():
    progress, engine = begun()
    assert not progress.check(engine)
    assert progress.awaits_facts
    assert progress.check(press(engine, "right"))
    assert progress.attempt.is_done


def test_a_step_gone_back_to_waits_for_a_key():
    progress, engine = begun()
    progress.marks[0] = "solved"
    progress.count_keys_from(press(engine, "right"))
    assert not progress.check(engine)
    assert progress.check(press(engine, "right left"))


def test_played_keys_come_before_the_facts_and_a_text_is_shown_whole():
    progress, _ = begun(playing=True)
    keys = []
    while progress.keys.has_more:
        assert not progress.awaits_facts
        keys.append(progress.keys.take())
    assert (keys, progress.keys.played) == (["/", "b", "space", "c", "enter"], ["/", "b c", "Enter"])
    assert progress.awaits_facts


def test_another_setup_or_an_ended_system_starts_afresh():
    progress, _ = begun()
    assert [progress.advance(), progress.advance()] == [False, True]
    progress, _ = begun()
    progress.result = Outcome()
    assert progress.advance()


def test_what_was_printed_is_a_fact():
    progress, engine = begun(2)
    progress.result = Outcome("x\n")
    assert progress.check(engine)


def test_a_tour_with_too_many_keys_is_refused():
    with pytest.raises(MenuError, match="step 1: play: the tour has more keys than the limit of 50,000"):
        parse_tour({"system": "pick", "step": [{"task": "Type.", "play": ["a" * 30_000] * 40}]}, "t.toml")
