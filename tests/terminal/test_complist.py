from pathlib import Path

import pytest


@pytest.mark.parametrize("display", ["", "--plain", "--inline"])
def test_lines_from_a_pipe_are_completed_and_printed(spawn, display):
    pty = spawn(f"printf 'red one\\r\\nrose\\r\\n' | menuapp {display} complist --line 'paint r' > out")
    pty.expect(r"% paint red\ one")
    pty.wait_for(lambda: not pty.display.cursor.hidden and pty.lines[pty.display.cursor.y].endswith("one"))
    pty.click_on("rose")
    pty.expect("% paint rose")
    pty.send("\x10\x01\r\r")
    assert pty.finish() == 0
    assert pty.restored
    assert Path("out").read_text() == "paint red\\ one\n"


def test_inline_leaves_only_the_line(spawn):
    pty = spawn("seq 40; seq 100 200 | menuapp --inline complist > /dev/null")
    pty.expect("% 100")
    pty.send("\t\x03")
    assert pty.finish() == 130
    assert pty.restored
    assert pty.text.endswith("40\n%")


def test_a_skipped_rule_is_reported_where_there_is_no_status_line(spawn):
    pty = spawn("echo a | ZLS_COLORS=di=blue menuapp --inline complist", typed_ahead="\r")
    assert pty.finish() == 0
    assert "skipped di=blue" in pty.text
