import subprocess
from pathlib import Path

import pytest


def run(arguments, text=b""):
    """With no terminal at all."""
    return subprocess.run(["menuapp", "pick", *arguments], input=text, capture_output=True, start_new_session=True)


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (["--prevew", "x"], "did you mean --preview?"),
        (["-f", "", "--nth", "0"], "--nth: '0' is not a field"),
        (["--height", "tall"], "--height: 'tall'"),
        (["--expect", "hyper-x"], "--expect: 'hyper-x'"),
        (["-m", "--preselect", "("], "--preselect:"),
        (["-q"], "-q needs a value"),
        (["missing"], "missing: No such file"),
        (["-f", "", "."], ".: Is a directory"),
        ([], "a terminal is needed"),
    ],
)
def test_a_mistake_is_one_message_and_status_2(arguments, said):
    done = run(arguments, b"a\n")
    assert (done.returncode, done.stdout, done.stderr.count(b"\n")) == (2, b"", 1)
    assert said in done.stderr.decode()


def test_filtering_and_the_only_match_need_no_terminal():
    assert run(["-ei", "-f", "--plain"], b"-p-lain\n--plain\xff\n").stdout == b"--plain\xff\n"
    assert run(["-1", "-qb"], b"a\nb\n").stdout == b"b\n"
    assert run(["-f", "z"], b"a\n").returncode == 1


def test_an_inline_window_is_erased_back_to_the_half_written_line(spawn):
    pty = spawn("printf 'Host: '; (echo web; echo db; sleep 100) | menuapp pick --height 5 > out")
    pty.expect("db")
    pty.send("d\r")
    pty.wait_for(lambda: pty.restored)
    assert (pty.text, pty.cursor) == ("Host:", (6, 0))
    pty.wait_for(lambda: Path("out").read_text() == "db\n")


def test_with_no_input_the_files_are_listed_and_previewed(spawn):
    Path("src").mkdir()
    Path("src/main.py").write_text("import this\n")
    pty = spawn("menuapp pick --preview-file > .out")
    pty.wait_for(lambda: pty.textual_has_drawn and "import this" in pty.text)
    pty.send("\r")
    assert pty.finish() == 0
    assert Path(".out").read_text() == "src/main.py\n"
    assert pty.restored
