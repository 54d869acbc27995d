import os
from pathlib import Path

import pytest

from menuapp.core.errors import MenuError
from menuapp.teaching.progress import Progress
from menuapp.teaching.saved import SavedProgress
from menuapp.teaching.tours import parse_tour

TOUR = {"system": "smenu", "setup": {"input": "a b c"}, "step": [{"task": "Read."}] * 3}


def sitting():
    progress = Progress(parse_tour(TOUR, "t"))
    saved = SavedProgress(["t"])
    saved.restore(progress)
    return progress, saved


@pytest.fixture
def file():
    path = Path(SavedProgress(["t"]).path)
    path.parent.mkdir(parents=True)
    return path


@pytest.mark.parametrize(
    "content",
    [
        b"\0" * 64,
        b"\xff\xd8 not text",
        b"format = 1\n",
        b"steps = 3\nsolved = [1]\nstep = 'two'",
        b"steps = 3\nsolved = [[1]]",
        b"steps = 3\nstep = 2\ntexts = { 2 = 5 }",
        b"steps = 7\nsolved = [1]",
    ],
)
def test_a_file_that_cannot_be_used_is_set_aside_beside_earlier_ones(file, content):
    file.write_bytes(content)
    Path(f"{file}.old").write_text("earlier")
    progress, saved = sitting()
    saved.save(progress)

    assert (progress.at, progress.marks, saved.summary()) == (0, {}, "0/3")
    assert Path(f"{file}.old").read_text() == "earlier"
    assert Path(f"{file}.1.old").read_bytes() == content
    assert [f"{file}.1.old" in notice for notice in saved.notices] == [True]


def test_a_file_that_is_cut_anywhere_lets_the_tour_start_and_save(file):
    progress, saved = sitting()
    progress.skip()
    progress.desk.texts["input"] = "é\nü"
    saved.save(progress)
    whole = file.read_bytes()

    for length in range(len(whole)):
        file.write_bytes(whole[:length])
        progress, saved = sitting()
        saved.save(progress)
        assert saved.summary().endswith("/3")


@pytest.mark.parametrize("make", [os.mkdir, os.mkfifo])
def test_something_that_is_no_file_is_set_aside(file, make):
    make(file)
    assert SavedProgress(["t"]).summary() == ""
    progress, saved = sitting()
    saved.save(progress)
    assert file.is_file()
    assert os.path.exists(f"{file}.old")


def test_a_newer_format_is_left_as_it_is(file):
    file.write_text("format = 2\nsteps = 'many'")
    progress, saved = sitting()
    with pytest.raises(MenuError, match="needs a newer menuapp"):
        saved.save(progress)
    assert list(file.parent.iterdir()) == [file]
    assert file.read_text() == "format = 2\nsteps = 'many'"


def test_two_sittings_keep_each_others_work():
    first, first_saved = sitting()
    second, second_saved = sitting()
    first.desk.texts["input"] = "from the first"
    first.marks[0] = "solved"
    first_saved.save(first)

    second.jump(1)
    second.desk.texts["input"] = "from the second"
    second.marks.update({0: "skipped", 1: "solved"})
    second_saved.save(second)

    later, _ = sitting()
    assert later.marks == {0: "solved", 1: "solved"}
    assert [later.texts[at]["input"] for at in (0, 1)] == ["from the first", "from the second"]


def test_a_saved_edit_with_an_error_does_not_keep_the_tour_from_starting():
    progress, saved = sitting()
    progress.desk.texts["options"] = "--no-such-option"
    saved.save(progress)

    progress, _ = sitting()
    assert progress.new_engine().name == "smenu"
    assert progress.desk.is_editing
    assert progress.desk.texts["options"] == "--no-such-option"
    assert progress.desk.error.field == "options"


def sitting_of(*steps):
    progress = Progress(parse_tour(TOUR | {"format": 2, "step": list(steps)}, "t"))
    saved = SavedProgress(["t"])
    saved.restore(progress)
    return progress, saved


@pytest.mark.parametrize(("step", "at"), [(2, 1), (3, 2)])
def test_a_file_with_no_ids_carries_over_to_a_longer_tour(file, step, at):
    file.write_text(f'format = 1\nsteps = 2\nstep = {step}\nsolved = [1, 2]\nskipped = []\n[texts.2]\ninput = "mine"\n')
    progress, saved = sitting()
    saved.save(progress)
    assert (progress.at, progress.texts[1]["input"], saved.summary(), saved.notices) == (at, "mine", "2/3", [])


def test_progress_follows_its_steps_when_others_are_inserted():
    progress, saved = sitting_of({"task": "One."}, {"task": "Two.", "id": "two"}, {"task": "Three."})
    progress.marks.update({0: "solved", 1: "skipped"})
    progress.jump(2)
    progress.desk.texts["input"] = "mine"
    saved.save(progress)

    later, _ = sitting_of({"task": "New."}, {"task": "One."}, {"task": "2.", "id": "two"}, {"task": "3."})
    assert (later.at, later.marks, later.desk.texts["input"]) == (3, {1: "solved", 2: "skipped"}, "mine")


def test_a_reset_is_saved():
    progress, saved = sitting()
    progress.marks.update({0: "solved", 1: "solved"})
    progress.jump(1)
    progress.desk.texts["input"] = "mine"
    saved.save(progress)

    progress.reset_step()
    saved.save(progress)
    later, _ = sitting()
    assert (later.at, later.marks, later.texts) == (1, {0: "solved"}, {})

    progress.reset_lesson()
    saved.save(progress)
    assert saved.summary() == "0/3"
