import random

import pytest
from support.apps import screen_text, suite, use
from support.editor import EditorScreen, Rules
from textual import events

from menuapp.widgets.editor.completion import useful_completion
from menuapp.widgets.editor.editor import LONG_TEXT
from menuapp.widgets.editor.spans import Spans, change_between

LONG = "# a remark\n" * (LONG_TEXT // 10)


def edit(scenario, text="", **settings):
    """Run `async def scenario(user, editor)` with the cursor at the end of a text."""

    async def start(user):
        editor = user.app.screen.editor
        editor.show(text, len(text))
        await scenario(user, editor)

    use(suite(lambda: EditorScreen(text, **settings)), start, size=(70, 24))


def styled_parts(editor, row):
    line = editor.area.get_line(row)
    return [line.plain[span.start : span.end] for span in line.spans]


@pytest.mark.parametrize(
    ("text", "offered"),
    [("pa|", ["paint", "painter", "paper"]), ("pai|;", ["paint", "painter"])]
    + [(text, []) for text in ("|", "paper |", "paint|", "pa|int", "x|")],
)
def test_only_an_unfinished_word_has_suggestions(text, offered):
    completion = useful_completion(Rules("sgr"), text.replace("|", ""), text.index("|"))
    assert [each.text for each in (completion.suggestions if completion else ())] == offered


@pytest.mark.parametrize("before", ["", LONG], ids=["short", "long"])
def test_a_suggestion_changes_the_text_only_when_it_is_accepted(before):
    async def scenario(user, editor):
        await user.press("p tab enter p enter p down down enter enter p escape")
        assert editor.text == before + "paint\np\npainter\np"
        assert user.app.screen.keys_seen == []

        await user.press("escape")
        assert user.app.screen.keys_seen == ["escape"]

    edit(scenario, before)


def test_a_click_accepts_and_undo_takes_it_back():
    async def scenario(user, editor):
        await user.press("p")
        await user.sees("Covers the wall")
        await user.pilot.click("CompletionList", offset=(2, 3))
        await user.waits_for(lambda: editor.text == "paper")
        await user.press("ctrl+z")
        assert editor.text == "p"
        assert "accepts" not in screen_text(user.app)

    edit(scenario)


def test_pasted_and_shown_text_is_neither_completed_nor_indented():
    async def scenario(user, editor):
        user.app.post_message(events.Paste("  a\npa"))
        await user.waits_for(lambda: editor.text == "  a\npa")
        await user.press("tab")
        editor.show("  b\npa", 6)
        await user.press("tab")
        assert editor.text == "  b\npa"

    edit(scenario)


def test_enter_keeps_the_indentation_before_the_cursor():
    async def scenario(user, editor):
        await user.press("enter y")
        editor.show(editor.text, 0)
        await user.press("enter")
        assert editor.text == "\n \tx\n \ty"

    edit(scenario, " \tx")


@pytest.mark.parametrize("before", ["", LONG], ids=["short", "long"])
def test_colours_follow_the_text(before):
    async def scenario(user, editor):
        row = before.count("\n")
        await user.waits_for(lambda: styled_parts(editor, row) == ["paper"])
        await user.press("quotation_mark")
        await user.waits_for(lambda: styled_parts(editor, row + 1) == ['b"'])
        assert styled_parts(editor, row) == ["paper", '"日\u241b']

    edit(scenario, before + 'paper "日\x1b\nb')


def test_an_error_is_marked_and_reached_after_lines_were_added_above():
    async def scenario(user, editor):
        assert not editor.go_to_error()
        editor.show_error("no such wall", line=2, column=5)
        editor.show(editor.text, 0)
        await user.press("enter")
        assert styled_parts(editor, 2) == ["west"]
        assert editor.go_to_error()
        assert editor.text[editor.cursor :] == "west wall"

        editor.show_error("it ends too soon", line=9, column=99)
        assert editor.go_to_error()
        assert editor.cursor == len(editor.text)

    edit(scenario, "one\nthe west wall")


def test_insert_keeps_words_apart():
    async def scenario(user, editor):
        for before, inserted, after in [
            ("-t|", "-T ,", "-t -T ,"),
            ("pa|per x", "paint", "paper paint x"),
            ("a, pai|", "paint", "a, paint"),
            ("|b", "a", "a b"),
            ("date|", "\\r", "date\\r"),
        ]:
            editor.show(before.replace("|", ""), before.index("|"))
            editor.insert(inserted)
            assert editor.text == after

    edit(scenario)


@pytest.mark.parametrize(("notation", "before", "after"), [("sgr", "31", "1;32;40"), ("smenu", "1", "2/0,b")])
def test_chosen_colours_are_written_in_the_notation(notation, before, after):
    async def scenario(user, editor):
        await user.sees("red Choose…")
        await user.pilot.click("Explanation")
        await user.sees("Background")
        await user.press("down right down right space enter")
        await user.waits_for(lambda: editor.text == f"paint {after}")

    edit(scenario, f"paint {before}", notation=notation)


def test_the_chooser_leaves_the_text_alone_unless_something_was_chosen():
    async def scenario(user, editor):
        for keys in ("enter", "down escape"):
            assert editor.choose_attribute()
            await user.sees("Background")
            await user.press(keys)
            assert editor.text == "paint 01;38;5;208"
        await user.press("home")
        assert not editor.choose_attribute()

    edit(scenario, "paint 01;38;5;208")


def test_spans_stay_within_their_lines_through_any_edits():
    chance = random.Random(1)
    text = "ab cd\nef\n\ngh ij"
    for _ in range(300):
        old = text.split("\n")
        spans = Spans(old)
        spans.add(*sorted(chance.choices(range(len(text) + 1), k=2)), "name")

        start, end = sorted(chance.choices(range(len(text) + 1), k=2))
        text = text[:start] + "".join(chance.choices("ab \n", k=chance.randrange(9))) + text[end:]
        new = text.split("\n")
        spans.follow(old, new, change_between(old, new))
        for line, row in zip(new, spans.rows, strict=True):
            assert all(0 <= span.start <= span.end <= len(line) for span in row)
