"""Tour format 2: judging by meaning, listed answers, feedback and inline code."""

from itertools import pairwise
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from menuapp.core.display.cells import width
from menuapp.core.errors import MenuError
from menuapp.systems.smenu.setup import SmenuSetup
from menuapp.teaching import desk
from menuapp.teaching.attempt import Activity
from menuapp.teaching.checking import check
from menuapp.teaching.feedback import HALF_TYPED, NOT_YET
from menuapp.teaching.panel import task_lines
from menuapp.teaching.progress import Progress
from menuapp.teaching.tasks import spans_of, task_html
from menuapp.teaching.tours import load_tour, parse_tour, shipped_tours

TITLE = {"task": "Title.", "edit": "options", "solution": "-m Fruit", "until": {"like_solution": True}}
LATER = {"task": "More.", "edit": "options"}


@pytest.fixture
def small_meaning(monkeypatch):
    """Give smenu a meaning of two parts, so that these tests do not depend on its own wording."""

    def meaning(setup):
        setup.preview()
        words = setup.words("options")
        parts = {"-m": "the title", "-n": "the height"}
        return {parts[name]: value for name, value in pairwise(words) if name in parts}

    monkeypatch.setattr(SmenuSetup, "meaning", meaning)
    desk._meaning_of.cache_clear()
    yield
    desk._meaning_of.cache_clear()


def tour(*steps, version=2):
    return parse_tour({"format": version, "system": "smenu", "setup": {"input": "fig kiwi"}, "step": list(steps)}, "t")


def typed(steps, text, shows_hint=False):
    progress = Progress(steps)
    progress.desk.edit("options", text, len(text))
    progress.attempt.activity = Activity.EDITING
    progress.attempt.shows_hint = shows_hint
    progress.check(progress.new_engine())
    return progress


@pytest.mark.parametrize(
    ("text", "is_done", "feedback"),
    [
        ("-n 3   -m 'Fruit'", True, ""),
        ("-m Nuts", False, "The title should be `Fruit`, but it is `Nuts`."),
        ("-c", False, "The title should be `Fruit`, but there is none."),
        ("-c -n  2", False, "That is the height."),
        ("-m Fruit -y", False, ""),
        (" ", False, ""),
    ],
)
def test_a_text_is_judged_by_its_meaning(small_meaning, text, is_done, feedback):
    progress = typed(tour(TITLE | {"wrong": [{"text": "-n 2", "remark": "That is the height."}]}, LATER), text)
    assert (progress.attempt.is_done, progress.attempt.feedback) == (is_done, feedback)


def test_the_last_task_keeps_its_answer_until_the_hint(small_meaning):
    assert typed(tour(TITLE), "-m Nuts").attempt.feedback == "The title is not right yet: it is `Nuts`."
    assert "`Fruit`" in typed(tour(TITLE), "-m Nuts", shows_hint=True).attempt.feedback


@pytest.mark.parametrize(
    ("text", "feedback"), [("-m Fru", HALF_TYPED), ("-m Fru ", ""), ("-m Fruit", ""), ("-m Figs", ""), ("-c", NOT_YET)]
)
def test_a_half_typed_word_does_not_end_a_step_of_format_1(text, feedback):
    progress = typed(tour(TITLE | {"until": {"text": {"options": {"contains": "-m"}}}}, version=1), text)
    assert (progress.attempt.is_done, progress.attempt.feedback) == (not feedback, feedback)


def test_the_check_names_each_misjudged_answer(small_meaning):
    step = TITLE | {
        "until": {"like_solution": True, "word": "kiwi"},
        "play": ["f6", "right"],
        "wrong": ["-m Nuts", "-y", "-m Fruit -e kiwi", {"replace": "-m", "with": "-c -m"}],
        "right": ["-n 2 -m Fruit", "-n 2"],
    }
    with pytest.raises(MenuError) as raised:
        check(tour(step), [])
    assert str(raised.value).split("\n") == [
        "t: step 1: wrong answer 4 is accepted: `until` does not tell it from the solution",
        't: step 1: right answer 2 is refused: the title should be "Fruit", and is ""; '
        'word should be "kiwi", and is "fig"',
    ]


@pytest.mark.parametrize(
    ("steps", "message"),
    [
        ([TITLE | {"solution": "-c"}], "the same result as the text"),
        ([TITLE | {"solution": "-y"}], "the solution has an error"),
        ([{"task": "x", "until": {"like_solution": True}}], "needs a `solution`"),
        ([{"task": "x", "wrong": ["a"]}], "need `edit` and `until`"),
        ([TITLE | {"wrong": [3]}], "wrong answer 1: an answer is a text"),
        ([TITLE | {"right": [{"replace": "-m"}]}], "either `text`, or"),
        ([TITLE | {"right": [{"replace": "-x", "with": ""}]}], "does not contain '-x'"),
        ([TITLE | {"until": {"meaning": {"the title": 3}}}], "must be text in quotes"),
        ([{"task": "x", "id": "a"}] * 2, "step 2: an earlier step has the id"),
    ],
)
def test_errors_in_a_tour(small_meaning, steps, message):
    with pytest.raises(MenuError, match=message):
        tour(*steps)


def test_other_formats_are_named():
    with pytest.raises(MenuError, match="`like_solution` needs `format = 2`"):
        tour(TITLE, version=1)
    Path("t.toml").write_text("format = 3")
    with pytest.raises(MenuError, match="format 3 needs a newer menuapp; this one reads format 2"):
        load_tour("t.toml")


@pytest.mark.parametrize("name", shipped_tours())
def test_each_shipped_editing_step_lists_answers(name):
    short = [step.where for step in load_tour(name) if step.edit and (len(step.wrong) < 2 or not step.right)]
    assert short == []


def test_inline_code_is_markup_only_in_format_2():
    assert spans_of("a `b` ``c ` d`` `e", has_code=True) == [
        *(("a ", False), ("b", True), (" ", False), ("c ` d", True), (" `e", False))
    ]
    assert task_html("Type `<b>`.", has_code=True) == "<p>Type <code>&lt;b&gt;</code>.</p>"
    assert task_html("Type `<b>`.", has_code=False) == "<p>Type `&lt;b&gt;`.</p>"
    assert task_lines("Now you type `-m a`", 16, has_code=True)[1][-1] == ("-m a", True)


@given(st.text("ab `火\n", max_size=60), st.integers(4, 30))
def test_a_wrapped_task_fits_and_loses_no_letter(task, columns):
    lines = ["".join(text for text, _ in line) for line in task_lines(task, columns, has_code=True)]
    assert all(width(line) <= columns for line in lines)
    assert [char for char in "".join(lines) if char.isalpha()] == [char for char in task if char.isalpha()]
