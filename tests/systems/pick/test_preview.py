import os
import shlex
from pathlib import Path

import pytest
from support.engines import lines, pick, press, shows, styled, until
from support.pty import alive

AWKWARD = """it's "a" $(touch ran) `touch ran` \\ *;"""


def previewing(text, command, options=""):
    return pick(text, f"--preview {shlex.quote(command)} --preview-window down {options}", size=(90, 12))


@pytest.mark.parametrize(
    "command",
    [
        "printf '<%s>' {}",
        """printf '<%s>' "$(printf %s {})" """,
        """sh -c 'printf "<%s>" {}'""",
        """sh -c "printf '<%s>' {}" """,
        "f() { printf '<%s>' {}; }; f other",
    ],
)
def test_a_line_is_one_word_wherever_its_placeholder_stands(command):
    shows(previewing(AWKWARD, command), f"<{AWKWARD}>")
    assert not Path("ran").exists()


def test_the_other_placeholders():
    command = "printf '<%s>' {2} {-1} {q} {n} {+1} \\{} | awk '{print}'"
    shows(press(previewing("a b c\nd e f\n", command, "-m"), "down tab up tab up b"), "<b><c><b><0><d><a><{}>")
    shows(previewing('id,full name\n1,"Lee, A"\n', "printf '<%s>' {full name}", "--csv"), "<Lee, A>")


def test_moving_on_ends_the_whole_process_group():
    engine = previewing("a\nb\n", "sleep 100 & echo $! > {}.pid; echo started {}; wait")
    first = int(shows(engine, "started a") and Path("a.pid").read_text())
    second = int(shows(press(engine, "down"), "started b") and Path("b.pid").read_text())
    engine.close()
    until(engine, lambda: not alive(first) and not alive(second))


def test_endless_output_is_cut_and_can_be_scrolled():
    engine = shows(previewing("a\n", "seq 999999999"), "\n2\n")
    until(engine, lambda: not engine.waits_on)
    assert lines(press(engine, "shift+down shift+down"))[-5].startswith("3 ")


def test_only_colours_get_through():
    engine = shows(previewing("a\n", r"printf '\033[2J\033]52;c;eA==\007\033[31mred\nstill\033[m\a.'"), "still^G.")
    assert styled(engine, lambda attr: attr.fg == 1) == ["red", "still"]


@pytest.mark.parametrize(
    ("name", "shown"),
    [("a.py", "import os"), ("in", "inner"), ("bin", "binary file of 2"), ("fifo", "Neither"), ("-x", "No such file")],
)
def test_a_file_is_shown_without_a_command(name, shown):
    Path("a.py").write_bytes("import os\r\n".encode("utf-16"))
    Path("in/inner").mkdir(parents=True)
    Path("bin").write_bytes(b"\1\0")
    os.mkfifo("fifo")
    shows(pick(name, "--preview-file", size=(90, 8)), shown)


def test_a_refusal_is_shown_in_place_of_the_preview():
    engine = shows(previewing("a $(touch ran)\nplain\n", """sh -c 'echo "<{}>"'"""), "Pass it as an argument")
    shows(press(engine, "down"), "<plain>")
    assert not Path("ran").exists()


def test_a_preview_that_is_no_longer_wanted_may_tidy_up():
    command = "trap 'sleep 0.4; touch tidied; exit' HUP; sleep 99 & echo started; wait"
    engine = shows(previewing("a\n", command), "started")
    engine.close()
    until(engine, Path("tidied").exists)
