"""Writing a lesson with `menuapp tour --write`."""

import tomllib
from pathlib import Path

import pytest
from support.apps import suite, use

from menuapp.cli import main
from menuapp.core.errors import MenuError
from menuapp.screens.tours.writing import WritingPanel
from menuapp.teaching.proposals import propose_facts
from menuapp.teaching.starting import start_writing
from menuapp.teaching.writer import Description

HEAD = '# Mine\nsystem = "smenu"  # the system\nsetup.input = "red green blue"\n'
STEP = '[[step]]\ntask = "Move."  # the first\nuntil.word = "green"\nplay = ["right"]\n# The end'


def write(scenario, *names, title=""):
    progress, writer = start_writing("t.toml", names, title)
    engine = progress.new_engine()
    use(suite(lambda: WritingPanel(progress, writer).screen_for(engine)), scenario)
    return tomllib.loads(Path("t.toml").read_text())


def add_edit(writer, progress, **changes):
    texts = progress.desk.texts | changes
    until = writer.proposals({"ended": False}, texts)
    writer.end_step(Description(task="Edit.", hint="", title="", until=until), texts)


@pytest.mark.parametrize(
    ("system", "before", "after", "ticked"),
    [
        ("smenu", {"word": "a", "choice": "a"}, {"word": "b", "choice": "b"}, ["word"]),
        ("smenu", {"tagged": 0}, {"word": "b", "choice": "a b", "tagged": 2}, ["choice", "tagged"]),
        ("smenu", {"tagged": 1}, {"word": "b", "choice": "b", "tagged": 1}, ["choice"]),
        ("smenu", {"tagged": 1, "choice": "a"}, {"word": "b", "choice": "a", "tagged": 1}, ["word"]),
        ("smenu", {}, {"word": "b", "printed": "b", "ended": True}, ["printed"]),
        ("smenu", {}, {"action": "help"}, ["action"]),
        ("mc", {}, {"menu": "more", "depth": 2, "item": "Date", "line": 1}, ["menu"]),
        ("pick", {}, {"line": "b", "tagged": 2}, ["tagged"]),
        ("menubar", {}, {"sent": "Save", "open": "", "item": ""}, ["sent"]),
    ],
)
def test_only_the_point_of_a_step_is_ticked(system, before, after, ticked):
    usual = {"ended": False, "action": "right"}
    proposals = propose_facts(system, usual | before, usual | after, has_edit=False)
    assert [each.key for each in proposals if each.is_ticked] == ticked


def test_the_form_takes_a_hint_a_title_and_ticks():
    Path("words.txt").write_text("red green blue\n")

    async def scenario(user):
        await user.sees("green")
        await user.press("right f8 enter")
        await user.sees("Type the task first.")
        await user.sees('[x] The cursor is on "green"')
        await user.press("G o tab H m tab space down space tab N e w enter")
        await user.sees("step 2")
        await user.press("f12")

    lesson = write(scenario, "smenu", "words.txt", title="Old")
    assert (lesson["format"], lesson["title"], lesson["setup"]) == (2, "New", {"input": "red green blue\n"})
    assert lesson["step"] == [{"task": "Go", "hint": "Hm", "play": ["right"], "until": {"choice": "green"}}]


def test_a_lesson_goes_on_from_where_its_last_step_ends():
    Path("t.toml").write_text(HEAD + STEP)

    async def scenario(user):
        await user.sees("step 2")
        await user.press("right f8 O n enter")
        await user.sees("step 3")
        await user.press("f12")

    assert write(scenario)["step"][1]["until"] == {"word": "blue"}
    assert HEAD + STEP in Path("t.toml").read_text()
    assert main(["tour", "t.toml", "--check"]) == 0


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("steps", [STEP, 'step = [\n  { task = "Read." },  # the first\n]\n'])
def test_a_continued_lesson_keeps_its_comments_and_its_form(steps, encoding):
    Path("t.toml").write_text("format = 1  # old\n" + HEAD + steps, encoding=encoding, newline="\r\n")
    progress, writer = start_writing("t.toml", ["smenu"], title="Colours")
    add_edit(writer, progress, options="-m Pick")

    text = Path("t.toml").read_bytes().decode(encoding)
    lesson = tomllib.loads(text)
    assert (lesson["format"], lesson["title"], lesson["step"][1]["until"]) == (2, "Colours", {"like_solution": True})
    assert all(comment in text for comment in ("# old", "# Mine", "# the system", "# the first"))
    assert text.count("\n") == text.count("\r\n")


def test_backticks_keep_a_lesson_in_format_1():
    Path("t.toml").write_text(HEAD + STEP.replace("Move.", "Move, as `date` would."))
    progress, writer = start_writing("t.toml", [])
    add_edit(writer, progress, options="-m Pick")
    lesson = tomllib.loads(Path("t.toml").read_text())
    assert "format" not in lesson
    assert lesson["step"][1]["until"] == {"text": {"options": {"contains": "-m Pick"}}}


def test_changes_made_in_an_editor_meanwhile_are_never_lost():
    Path("t.toml").write_text(HEAD + STEP)
    progress, writer = start_writing("t.toml", [])
    Path("t.toml").write_text(HEAD + "half typed")
    with pytest.raises(MenuError, match=r"t\.toml"):
        add_edit(writer, progress, options="-m Pick")
    assert Path("t.toml").read_text() == HEAD + "half typed"

    Path("t.toml").write_text(HEAD + STEP + ", for now")
    add_edit(writer, progress, options="-m Pick")
    assert "# The end, for now\n\n[[step]]" in Path("t.toml").read_text()


def test_a_menu_file_is_copied_into_the_lesson():
    source = 'menu main;\noption "One";\n'
    Path("mine.mc").write_text(source)
    progress, writer = start_writing("t.toml", ["mine.mc"])
    add_edit(writer, progress, source=source + 'option "Two";\n')
    lesson = tomllib.loads(Path("t.toml").read_text())
    assert (lesson["system"], lesson["setup"]) == ("mc", {"source": source})
    assert Path("mine.mc").read_text() == source


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (["--write", "new.toml"], "--write needs one system"),
        (["--write", "new.toml", "notes.txt"], "name the system before notes.txt"),
        (["--write", "new.toml", "pick", "gone.txt"], "gone.txt: No such file"),
        (["--write", "new.toml", "mc", "notes.txt"], "notes.txt: line 1"),
        (["--write", "notes.txt", "smenu"], "notes.txt is there already, and cannot be continued"),
        (["--write", "t.toml", "pick"], "as a lesson for smenu"),
        (["--write", "t.toml", "--title", "a\nb"], "--title must be one line"),
        (["t.toml", "--title", "Mine"], "--title is only for --write"),
    ],
)
def test_a_bad_start_gets_a_message_and_changes_nothing(arguments, said, capfd):
    Path("notes.txt").write_text("my notes")
    Path("t.toml").write_text(HEAD + STEP)
    assert main(["tour", *arguments]) == 1
    assert said in capfd.readouterr().err
    assert (Path("notes.txt").read_text(), Path("t.toml").read_text()) == ("my notes", HEAD + STEP)
    assert not Path("new.toml").exists()
