from hypothesis import given
from hypothesis import strategies as st
from support.engines import lines, press

from menuapp.core.display.cells import width
from menuapp.core.engine import Pointer
from menuapp.systems.mc.actions.shell.gauge import GaugeInput
from menuapp.systems.mc.question import Question
from menuapp.systems.mc.runtime.dialogs.confirm import REST_SECONDS, Confirm
from menuapp.systems.mc.runtime.dialogs.eliding import elide
from menuapp.systems.mc.runtime.dialogs.lists import Choice, Choose


def question(dialog, size=(40, 12)):
    engine = Question(dialog, lambda is_accepted: "".join(dialog.answer))
    engine.resize(*size)
    return engine


def choose(title, labels):
    return Choose(title, [Choice(label, label) for label in labels])


def test_a_lone_y_answers_once_no_more_of_the_word_can_come():
    engine = press(question(Confirm("Sure?")), "y e", now=10)
    assert engine.outcome is None

    assert engine.deadline == 10 + REST_SECONDS
    engine.work(engine.deadline)
    assert engine.outcome.status == 0


@given(st.text(max_size=200), st.integers(1, 90))
def test_an_elided_text_fits_and_is_printable(text, cells):
    shown = elide(text, cells)
    assert width(shown) <= cells
    assert "\x1b" not in shown


@given(st.lists(st.integers(0, 199), min_size=1, max_size=4, unique=True))
def test_long_labels_that_differ_anywhere_look_different(places):
    stem = "abcdefghij" * 20
    labels = sorted({stem, *(stem[:place] + "X" + stem[place + 1 :] for place in places)})
    assert len({elide(label, 40, labels) for label in labels}) == len(labels)


def test_a_list_shows_where_long_items_differ():
    disks = [f"/dev/disk/by-id/ata-Large_Disk_Model_SN{serial}_with_a_long_suffix-part1" for serial in (4711, 4712)]
    shown = lines(question(choose("Disk", disks)))
    assert "4711" in shown[1]
    assert "4712" in shown[2]
    assert "…" in shown[1]


def test_the_line_that_stays_holds_the_whole_answer():
    short = lines(press(question(choose("Which one " * 9 + "now?", ["alpha"])), "enter"))
    assert len(short) == 1
    assert short[0].endswith("now? alpha")

    answer = "0123456789" * 6
    assert answer in "".join(lines(press(question(choose("Which?", [answer])), "enter")))


def test_a_click_finds_its_item_under_a_wrapped_title():
    dialog = choose("A title that needs more than one row of this narrow screen", ["one", "two"])
    window = dialog.draw(12, 40)
    assert dialog.take(Pointer(window.x + 3, window.y + 1, "left")) is None
    assert dialog.take(Pointer(window.x + 3, window.y + window.height - 2, "left"))
    assert dialog.answer == ["two"]


def test_other_text_and_its_enter_answer_nothing():
    engine = press(question(Confirm("Sure?", default=True)), "s o r r y enter o")
    engine.work(engine.deadline)
    press(engine, "enter")
    assert engine.outcome is None

    assert press(engine, "enter").outcome.status == 0


@given(
    st.lists(st.sampled_from([b"10\n", b"55% half\r", b"oops\n", b"404 gone\r\n", b"\xc3\xa9\n"])), st.integers(1, 9)
)
def test_a_gauge_keeps_every_other_line_however_its_input_is_cut(pieces, size):
    data = b"".join(pieces)
    gauge = GaugeInput()
    for start in range(0, len(data), size):
        gauge.feed(data[start : start + size], is_last=False)

    others = b"".join(piece for piece in pieces if not piece.startswith((b"10", b"55")))
    assert gauge.take_printed().split() == others.decode().split()
