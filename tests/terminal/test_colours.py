"""What a theme's colours become on a terminal, and what is left of them afterwards."""

from pathlib import Path

from menuapp.core.display.colours import to_x11
from menuapp.core.display.theme import load_theme

ASK_FOR_BLUE = r"""
stty -icanon -echo
printf '\033]4;4;?\a'
head -c 25 | cut -c 7-24
cat
"""


def test_a_program_in_the_pane_is_told_the_themes_blue(spawn):
    Path("ask").write_text(ASK_FOR_BLUE)
    pty = spawn("menuapp --theme contrast menubar -- sh ask")
    pty.expect(to_x11(load_theme("contrast").palette.sixteen[4]))


def test_the_last_frame_is_erased_for_a_terminal_with_one_screen(spawn):
    pty = spawn("echo apple | menuapp smenu > out")
    pty.expect("apple")
    pty.send("\r")
    assert pty.finish() == 0

    after_the_frame = pty.output.rpartition(b"apple")[2]
    assert b"\x1b[0m\x1b[H\x1b[J" in after_the_frame.partition(b"\x1b[?1049l")[0]
