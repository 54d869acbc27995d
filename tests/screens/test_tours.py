from pathlib import Path

import pytest
from support.apps import screen_text, suite, use

from menuapp.core.engine import Outcome
from menuapp.core.errors import MenuError
from menuapp.screens.menubar import MenuBarScreen
from menuapp.screens.suite.launcher import LauncherScreen
from menuapp.screens.tours import autoplay, guided
from menuapp.systems import SYSTEMS
from menuapp.teaching.progress import Progress
from menuapp.teaching.saved import SavedProgress
from menuapp.teaching.tours import load_tour

HEAD = 'system = "smenu"\nsetup.input = "a b c"\n'


def touring(steps, playing=False, pace=0.01, saved=None, first=None):
    progress = Progress(steps, playing)
    if saved:
        saved.restore(progress)
    if first:
        progress.jump(first - 1)
    return suite(lambda: guided.TourScreen(progress, pace, saved))


def progress_of(user):
    return user.app.screen_stack[0].progress


def own_tour(text):
    Path("own.toml").write_text(text)
    return load_tour("own.toml")


@pytest.mark.parametrize("system", SYSTEMS)
def test_every_shipped_tour_plays_to_its_end(system):
    steps = load_tour(system)
    assert len(steps) >= 8
    assert all(step.until and step.play for step in steps)
    assert touring(steps, playing=True, pace=0).run(headless=True, size=(80, 24)) == Outcome()


def test_a_play_that_does_not_do_its_task_names_the_step(monkeypatch):
    monkeypatch.setattr(autoplay, "MAX_STEP_SECONDS", 0)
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
def test_errors(text, message):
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


LESSON = (
    HEAD
    + """
[[step]]
task = "Give it a title."
hint = "It starts with -m."
edit = "options"
until.screen.contains = "Pick"
play = ["-m Pick"]
[[step]]
task = "Search."
until.searching = true
play = ["/"]
[[step]]
task = "Type c."
until.word = "c"
play = ["c"]
[[step]]
task = "The end."
"""
)


def test_a_student_edits_with_a_wrong_turn_and_then_uses_the_result():
    async def scenario(user):
        await user.sees("Give it a title.")
        await user.types("-y")
        await user.sees("unknown option -y")
        await user.press("backspace m space P i c k")
        await user.sees("Search.")
        await user.press("/ c")
        await user.sees("F8 next")
        assert progress_of(user).marks == dict.fromkeys(range(3), "solved")

    use(touring(own_tour(LESSON)), scenario, size=(80, 24))


def test_the_hint_comes_first_and_the_solution_mends_any_text():
    async def scenario(user):
        await user.press("x y f4")
        await user.sees("Hint: It starts with -m.")
        await user.press("f4")
        await user.sees("✓ Done")
        assert progress_of(user).desk.texts["options"] == "-m Pick"
        await user.press("f8 f9")
        await user.sees("– skipped  1  Give it a title.")

    use(touring(own_tour(LESSON)), scenario, size=(80, 24))


@pytest.mark.parametrize("wrong_turn", ["", "right"])
def test_skipping_a_step_performs_it(wrong_turn):
    async def scenario(user):
        await user.press("f8")
        await user.sees("Search.")
        await user.press(f"{wrong_turn} f8")
        await user.sees("Type c.")
        await user.waits_for(lambda: not user.app.screen.panel.is_scripted)
        assert "Pick" in screen_text(user.app)
        await user.press("c")
        await user.sees("The end.")

    use(touring(own_tour(LESSON)), scenario, size=(80, 24))


def test_a_tour_resumes_with_its_edits_and_the_launcher_says_how_far():
    async def first_sitting(user):
        await user.types("-c -g")
        await user.sees("step 3 of")
        await user.types(" -Re")
        await user.press("f12")

    async def second_sitting(user):
        await user.sees("lesson 2/14")
        await user.press("w")
        await user.sees("-c -g -Re")
        await user.types("1")
        await user.sees("✓ Done")

    use(touring(load_tour("smenu-lesson"), saved=SavedProgress(["smenu-lesson"])), first_sitting)
    assert Path(SavedProgress(["smenu-lesson"]).path).read_text().startswith("format = 1\n")
    use(suite(LauncherScreen), second_sitting)


def test_a_presenter_starts_later_and_goes_back_and_forward():
    async def scenario(user):
        await user.sees("Type c.")
        await user.waits_for(lambda: user.app.screen.view.engine.facts()["searching"])
        await user.press("left left")
        await user.sees("Give it a title.")
        await user.press("right")
        await user.sees("Search.")

    use(touring(own_tour(LESSON), playing=True, pace=30, first=3), scenario)


def test_a_long_task_scrolls_to_its_end():
    lines = "\n".join(f"- item {number} {'word ' * 12}" for number in range(12))

    async def scenario(user):
        await user.sees("Alt-↓ more")
        await user.press("alt+down " * 7)
        await user.sees("- item 11")

    use(touring(own_tour(HEAD + f'[[step]]\ntask = """\n{lines}"""')), scenario, size=(80, 24))


def test_a_lesson_plays_on_the_screen_as_it_does_headless():
    assert touring(load_tour("mc-lesson"), playing=True, pace=0, first=5).run(headless=True, size=(80, 24)) == Outcome()


def test_keys_that_follow_an_edit_at_once_reach_its_result(monkeypatch):
    monkeypatch.setattr("menuapp.widgets.workbench._SHORTEST_DELAY", 600)
    step = '[[step]]\ntask = "Skip b"\nedit = "options"\nuntil.word = "c"\n[[step]]\ntask = "Read this"'

    async def scenario(user):
        await user.types("-e b")
        await user.press("f6 right")
        await user.sees("Read this")

    use(touring(own_tour(HEAD + step)), scenario)


def test_a_student_gets_feedback_and_resets_a_step_and_the_lesson():
    async def scenario(user):
        await user.types("-c")
        await user.sees("does not do what the task asks yet")
        await user.press("f10")
        await user.waits_for(lambda: progress_of(user).desk.texts["options"] == "")
        await user.types("-m Pick")
        await user.sees("Search.")

        await user.press("shift+f12")
        await user.sees("Reset the whole lesson?")
        await user.press("escape")
        await user.sees("Search.")
        await user.press("f9 r")
        await user.sees("Reset the whole lesson?")
        await user.press("enter")
        await user.sees("Give it a title.")
        assert (progress_of(user).marks, progress_of(user).desk.texts["options"]) == ({}, "")

    use(touring(own_tour(LESSON)), scenario, size=(80, 24))


def test_a_text_is_not_judged_while_it_is_typed_but_counts_when_the_student_goes_on():
    async def scenario(user):
        await user.types("-m Pick")
        await user.waits_for(lambda: "Pick" in str(user.app.screen.view.rows))
        assert not progress_of(user).attempt.is_done
        await user.press("f8")
        await user.sees("Search.")
        assert progress_of(user).marks == {0: "solved"}

    use(touring(own_tour(LESSON), pace=60), scenario)
