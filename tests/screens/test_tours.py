from pathlib import Path

import pytest
from support.apps import suite, use

from menuapp.core.engine import Outcome
from menuapp.core.errors import MenuError
from menuapp.screens.menubar import MenuBarScreen
from menuapp.screens.suite import tour
from menuapp.systems import SYSTEMS
from menuapp.teaching.tours import load_tour

HEAD = 'system = "smenu"\nsetup.input = "a b c"\n'


def touring(steps, **settings):
    return suite(lambda: tour.TourScreen(steps, steps[0].setup.start(), **settings))


def own_tour(text):
    Path("own.toml").write_text(text)
    return load_tour("own.toml")


@pytest.mark.parametrize("system", SYSTEMS)
def test_every_shipped_tour_plays_to_its_end(system):
    steps = load_tour(system)
    assert len(steps) >= 8 and all(step.until and step.play for step in steps)
    assert touring(steps, playing=True, pace=0).run(headless=True, size=(80, 24)) == Outcome()


def test_a_play_that_does_not_do_its_task_names_the_step(monkeypatch):
    monkeypatch.setattr(tour, "PATIENCE", 0)
    steps = own_tour(HEAD + '[[step]]\ntask = "To c"\nuntil.word = "c"\nplay = ["right"]')
    assert "own.toml: step 1" in str(touring(steps, playing=True, pace=0).run(headless=True))


def test_a_step_waits_for_the_state_and_not_for_the_keys():
    steps = own_tour(HEAD + '[[step]]\ntask = "To [b]c"\nuntil.word = "c"\n[[step]]\ntask = "Read this"')

    async def scenario(user):
        await user.press("right q")
        await user.sees("It printed nothing.")
        await user.sees("To [b]c")
        await user.press("/ c")
        await user.sees("Read this")
        await user.press("f7")
        await user.sees("To [b]c")
        await user.press("f8 f8")
        await user.sees("That was the whole tour")
        await user.press("f12")

    assert use(touring(steps), scenario) == Outcome()


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('system = "vi"', "system must be one of"),
        (HEAD, "at least one"),
        (HEAD + "step = [1]", "step 1: a step is a table"),
        (HEAD + '[[step]]\ntask = "x"\nuntil.wrod = "a"', "step 1: until: 'wrod' is not one of word"),
        (HEAD + '[[step]]\ntask = "x"\nuntil.tagged = "a"', "tagged must be a whole number"),
        (HEAD + '[[step]]\ntask = "x"\nplay = [3]', "step 1: play: 3"),
        (HEAD + '[[step]]\ntask = "x"\nsetup.options = "-y"', "step 1: setup: unknown option -y"),
        (HEAD + '[[step]]\ntask = "x"\nsetup.input.file = "absent"', "absent: No such file"),
    ],
)
def test_mistakes(text, message):
    with pytest.raises(MenuError, match=message):
        own_tour(text)


def test_a_tour_of_several_systems_changes_screens_both_ways():
    steps = [
        *own_tour(HEAD + '[[step]]\ntask = "Words"'),
        *own_tour('system = "menubar"\nsetup.menus = "[menu]"\n[[step]]\ntask = "Bars"'),
    ]

    async def scenario(user):
        await user.press("f8")
        await user.sees("Bars")
        assert isinstance(user.app.screen, MenuBarScreen)
        await user.press("f7")
        await user.sees("a b c")
        await user.waits_for(lambda: [engine.name for engine in user.app.engines] == ["smenu"])
        await user.press("f12")

    assert use(touring(steps), scenario) == Outcome()
