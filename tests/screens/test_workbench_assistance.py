"""The workbench's reference, errors and following, on F3 and in a lesson, with a small language of the test's own."""

import re
from pathlib import Path

import pytest
from support.apps import running, screen_text, suite, use

from menuapp.core.authoring.language import Language
from menuapp.core.authoring.reference import Entry, Reference
from menuapp.core.setup import FieldError
from menuapp.screens.tours.guided import TourScreen
from menuapp.systems.smenu.setup import SmenuSetup
from menuapp.teaching.progress import Progress
from menuapp.teaching.tours import load_tour
from menuapp.widgets import workbench
from menuapp.widgets.editor import Editor

WORDS = "fig pear plum"
ENTRIES = [
    Entry(["kiwi"], "Words", ["kiwi"], "Is green.", "input", "kiwi", {"input": "kiwi"}),
    Entry(["plum"], "Words", ["plum"], "Has a stone.", "input", "plum", {"input": "plum"}),
]


class Words(Language):
    def name_at(self, text, cursor):
        return text[:cursor].rpartition(" ")[2]

    def reveal(self, preview, text, cursor):
        for key in ["left"] * text.count(" ") + ["right"] * text[:cursor].count(" "):
            preview.press(key, 0)

    def current_span(self, preview, text):
        found = re.search(preview.facts()["word"], text)
        return range(*found.span()) if found else None


@pytest.fixture(autouse=True)
def small_language(monkeypatch):
    real_preview = SmenuSetup.preview

    def preview(setup):
        if "!" in setup.texts["input"]:
            raise FieldError("too loud", "input", line=1, column=setup.texts["input"].index("!") + 1)
        return real_preview(setup)

    monkeypatch.setattr(SmenuSetup, "preview", preview)
    monkeypatch.setattr(SmenuSetup, "reference", classmethod(lambda _: Reference(ENTRIES)))
    monkeypatch.setattr(SmenuSetup, "language", lambda setup, field: (Words if field == "input" else Language)(setup))


@pytest.fixture
def marks(monkeypatch):
    """The latest mark in each text."""
    latest = {}
    monkeypatch.setattr(Editor, "mark", lambda editor, span: latest.update({editor.field.name: span}))
    return latest


def lesson(step='edit = "input"\nuntil.word = "plum"'):
    Path("own.toml").write_text(f'system = "smenu"\nsetup.input = "{WORDS}"\n[[step]]\ntask = "Go to plum."\n{step}')
    progress = Progress(load_tour("own.toml"))
    return suite(lambda: TourScreen(progress)), progress


def test_f1_opens_the_reference_on_the_word_and_enter_inserts_an_entry():
    setup = SmenuSetup({"input": WORDS})

    async def scenario(user):
        await user.press("f3 f6 end f1")
        await user.sees("Example: input")
        await user.press("up enter")
        await user.waits_for(lambda: setup.texts["input"] == f"{WORDS} kiwi")

    use(suite(running(setup)), scenario)


@pytest.mark.parametrize("is_lesson", [False, True])
def test_the_palette_has_the_reference_and_inserting_opens_the_workbench(is_lesson):
    app = lesson(step="")[0] if is_lesson else suite(running(SmenuSetup({"input": WORDS})))

    async def scenario(user):
        await user.sees(WORDS)
        await user.press("ctrl+backslash r e f e r enter")
        await user.sees("Is green.")
        await user.press("enter x")
        await user.sees(f"kiwi x{WORDS}")

    use(app, scenario)


def test_the_source_and_the_result_follow_each_other(marks):
    async def scenario(user):
        await user.press("f3 f6 end")
        await user.waits_for(lambda: marks["input"] == range(9, 13))
        await user.press("f6 left")
        await user.waits_for(lambda: marks["input"] == range(4, 8))

    use(suite(running(SmenuSetup({"input": WORDS}))), scenario)


def test_the_cursor_never_solves_a_step(marks):
    app, progress = lesson()

    async def scenario(user):
        await user.sees("Go to plum.")
        await user.press("s backspace left f6 right")
        await user.waits_for(lambda: marks["input"] == range(4, 8))
        assert not progress.attempt.is_done

    use(app, scenario)


@pytest.mark.parametrize("is_lesson", [False, True])
def test_a_key_goes_to_the_error(is_lesson):
    app = lesson()[0] if is_lesson else suite(running(SmenuSetup({"input": WORDS})))

    async def scenario(user):
        await user.sees(WORDS)
        await user.press("! home" if is_lesson else "f3 f6 end ! home shift+tab")
        await user.sees("Ctrl-G goes to the error")
        await user.press("ctrl+g s")
        await user.sees(f"{WORDS}s!")

    use(app, scenario)


def test_leaving_says_so_until_the_changes_are_run():
    async def scenario(user):
        notices = []
        user.app.notify = lambda message, **_: notices.append(message)
        await user.press("f3 escape f3 - c escape f3 escape f3 f5 f3 escape")
        await user.pilot.pause()
        assert notices == ["Your changes were not run. F3 and then F5 runs them."] * 2

    use(suite(running(SmenuSetup({"input": WORDS}))), scenario)


def test_a_letter_is_shown_while_a_costly_rebuild_waits(monkeypatch):
    monkeypatch.setattr(workbench, "_DELAY_PER_COST", 10**9)
    monkeypatch.setattr(workbench, "_LONGEST_DELAY", 600)

    async def scenario(user):
        await user.press("f3 f6 end !")
        await user.sees(f"{WORDS}!")
        await user.pilot.pause(0.05)
        assert "too loud" not in screen_text(user.app)
        await user.press("f6")
        await user.sees("too loud")

    use(suite(running(SmenuSetup({"input": WORDS}))), scenario)
