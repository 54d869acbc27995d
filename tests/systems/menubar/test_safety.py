"""Whatever can be displayed can write these sequences, so none of them may act behind the user's back."""

import os
import stat
import tempfile
from pathlib import Path

import pytest
from support.engines import lines, menubar, output, press

from menuapp.pane.sieve import MAX_COMMAND
from menuapp.systems.menubar.language import files, interpreter
from menuapp.systems.menubar.language.dump import dump_path


@pytest.fixture(autouse=True)
def dumps(tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    return lambda: sorted(tmp_path.glob("rxvt-*"))


def told(engine, command):
    return output(engine, f"\x1b]10;{command}\a")


def received(engine):
    return engine.session.process.received


def reasons(command):
    return " ".join(map(str, menubar().session.interpreter.run(command)))


@pytest.mark.parametrize("display", ["framed", "plain"])
def test_the_action_is_shown_before_it_is_chosen(display):
    engine = press(menubar(r"/M/{Harmless} \Erm x\r", display=display), "f10")
    shown = engine.status().text if display == "framed" else lines(engine)[-1]
    assert shown == "to the program: ^[rm x^M"


@pytest.mark.parametrize("command", ["[:/M/{Mine} theirs:]", "[:/M/*:][:/M/{New} theirs:]"])
def test_an_item_from_output_is_marked_and_asks_once(command):
    engine = press(told(menubar("/M/{Mine} mine"), command), "f10")
    assert "│!" in lines(engine)[2]
    assert engine.status().mode == "unconfirmed"
    assert received(press(engine, "enter enter")) == b""
    assert received(press(engine, "f10 enter y")) == b"theirs"
    assert received(press(engine, "f10 enter")) == b"theirs" * 2


def test_an_arrow_from_output_asks():
    engine = press(told(menubar(), "<l>theirs"), "f10 enter")
    assert "◀!" in lines(engine)[0]
    assert received(engine) == b""
    assert received(press(engine, "y")) == b"theirs"


def test_an_item_swapped_during_the_question_is_not_trusted():
    engine = press(told(menubar(), "/M/{x} first"), "f10 enter")
    assert received(press(told(engine, "/M/{x} second"), "y f10 enter")) == b"first"


def test_a_file_read_by_output_and_an_action_set_by_output_have_no_better_standing():
    Path("m.menu").write_text("[menu]\n/M/{x} ^@\\E]10;[:/M/{x} inner:]\n")
    engine = press(told(menubar(), "[read:m]"), "f10 enter y f10 enter")
    assert engine.controls.question
    assert received(engine) == b""


def test_trusted_output_does_not_ask():
    assert received(press(told(menubar(trusts_output=True), "/M/{x} y"), "f10 enter")) == b"y"


@pytest.mark.parametrize("trusts_output", [False, True])
def test_a_dump_from_output_asks_first(dumps, trusts_output):
    engine = told(menubar("/M", trusts_output=trusts_output), "[dump]")
    assert dumps() == []
    press(engine, "y")
    assert [stat.S_IMODE(path.stat().st_mode) for path in dumps()] == [0o600]


def test_a_refused_dump_is_not_asked_for_again(dumps):
    engine = told(press(told(menubar(), "[dump]"), "n"), "[dump]")
    assert engine.controls.question is None
    assert dumps() == []


def test_a_dump_never_follows_a_link():
    name, engine = dump_path(), told(menubar("/M"), "[dump]")
    os.symlink("target", name)
    assert "File exists" in press(engine, "y").status().notice
    engine.session.run("[dump]")
    assert not Path("target").exists()
    assert "/M/*" in Path(f"{name}.2").read_text()


def test_only_regular_files_are_read():
    os.mkfifo("pipe")
    assert "pipe is not a regular file" in reasons("[read:pipe]")
    assert "is not a regular file" in reasons("[read:/dev/null]")


def test_reading_has_limits():
    Path("big").write_bytes(b"#" * (files.MAX_FILE_BYTES + 1))
    Path("self").write_text("[menu]\n[read:self]\n")
    for depth in range(interpreter.MAX_READ_DEPTH + 1):
        Path(f"f{depth}").write_text(f"[menu]\n[read:f{depth + 1}]\n")
    assert "limit of 4 MiB" in reasons("[read:big]")
    assert "already being read" in reasons("[read:self]")
    assert "deeper than the limit of 16" in reasons("[read:f0]")
    assert "deeper than the limit of 32" in reasons("/a" * 33)


def test_an_endless_payload_is_dropped():
    engine = told(menubar(), "/M/{x} " + "y" * 3 * MAX_COMMAND)
    assert "longer than the limit" in engine.status().notice
    assert engine.session.ring.current.size == 0


@pytest.mark.parametrize("request_", ["\x1b]2;rm x\a\x1b[21t\x1b[20t", "\x1b]52;c;?\a", "\x1bP$qm\x1b\\", "\x05"])
def test_reports_that_could_type_get_no_answer(request_):
    assert received(output(menubar(), request_ + "\x1b[6n")) == b"\x1b[1;1R"


def test_a_paste_cannot_end_itself():
    engine = output(menubar(), "\x1b[?2004h")
    engine.paste("a\x1b[201~b", 0)
    assert received(engine) == b"\x1b[200~a[201~b\x1b[201~"
