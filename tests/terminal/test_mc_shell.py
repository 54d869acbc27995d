"""Menu files with shell in their blocks."""

import os
import shutil
from pathlib import Path

import pytest
from support.pty import alive

from menuapp.cli import main
from menuapp.core.files.places import example_file


@pytest.fixture(params=[name for name in ("dash", "bash") if shutil.which(name)])
def run(request, spawn, home):
    os.symlink(shutil.which(request.param), home / "sh")

    def start(text, arguments=""):
        Path("t.mc").write_text(text)
        pty = spawn(f"PATH=$HOME:$PATH CC=/nonexistent menuapp mc --shell t.mc {arguments}")
        pty.expect("Exit")
        return pty

    return start


def test_variables_functions_and_the_folder_last(run):
    os.mkdir("inner")
    pty = run(
        """{ n=$1; bump() { n=$((n + 1)); } }  # a comment
        menu a; display action { echo "said $n" };
            option { echo "$n in ${PWD##*/}" }, action { bump; cd inner 2>&- || : };
            option "End", action { echo last words; exit $n };""",
        "-- 8",
    )
    pty.send("\r\r")
    pty.wait_for(lambda: "10 in inner" in pty.text and "said 10" in pty.text)
    pty.send("b\r")
    assert pty.finish() == 10 and pty.restored and pty.text == "last words"


def test_output_shows_as_it_comes_scrolls_and_stays_until_enter(run):
    pty = run(
        r"""menu a; option "Count", action {
            seq 100; until [ -e go ]; do sleep 0.02; done; printf "1\r\033[1m2x"; false };"""
    )
    pty.send("\r")
    pty.expect("│ 100")
    Path("go").touch()
    pty.wait_for(lambda: "│ 2x" in pty.text and "Status 1" in pty.text)
    pty.send("\x1b[5~" * 10)
    pty.expect("│ 1  ")
    pty.send("\r")
    pty.expect(">a: Count")


def test_ctrl_c_stops_the_whole_action_and_not_the_menu(run):
    pty = run(
        """{ wait_long() { sh -c 'echo $$ > pid; echo waiting; exec sleep 99'; touch went-on; } }
        menu a; option { echo "Run ${n-}" }, action { n=${n-}i; for each in 1 2; do wait_long; touch went-on; done };"""
    )
    for label in ("Run i", "Run ii"):
        pty.send("\r")
        pty.expect("waiting")
        pty.send("\x03")
        pty.expect("Stopped")
        pty.send("\r")
        pty.expect(label)
    assert not Path("went-on").exists() and not alive(int(Path("pid").read_text()))


def test_the_dialogs_print_their_answers_as_text_and_fail_on_escape(run):
    pty = run(
        """menu a; option "Go", action {
            a=$(ask 'Name?' dflt) && b=$(ask -s Secret) && c=$(checklist Which one 'two *' three) && confirm 'Sure?' &&
            printf '<%s>' "$a" "$b" "$c" };"""
    )
    steps = [("Go", "\r"), ("dflt", "\x1b"), (">a: Go", "\r"), ("dflt", "\x15$(touch ran)\r"), ("Secret", "hid")]
    steps += [("***", "\r"), ("[ ] one", " \x0e \r"), ("Sure?", "y"), ("<$(touch ran)><hid><one", ""), ("two *>", "")]
    for shown, keys in steps:
        pty.expect(shown)
        pty.send(keys)
    assert not Path("ran").exists()


def test_progress_a_menu_and_the_terminal_from_an_action(run):
    pty = run(
        """menu a; option "Go", action { (echo 40; until [ -e go ]; do sleep 0.02; done) | progress Copying
                menu b; message "back with $got" };
        menu b; option "Read", action (endwin) { printf 'Well? '; read got }, exit;"""
    )
    pty.send("\r")
    pty.wait_for(lambda: "Copying" in pty.text and "40%" in pty.text)
    Path("go").touch()
    for shown, keys in ((">a: Read", "\r"), ("Well?", "this\r"), ("back with this", "\rx\r")):
        pty.expect(shown)
        pty.send(keys)
    assert pty.finish() == 0 and pty.restored


def test_a_refusal_keeps_the_menu_and_an_error_names_its_line(run):
    pty = run('menu a;\n option "Quit", action { confirm Sure }, exit;\n option "Bad", action {\n\n nosuchthing };')
    pty.send("\rnb\r")
    pty.expect("Status 127")
    assert "t.mc: 5:" in pty.text.replace("line ", "")
    pty.send("\ra\ry")
    assert pty.finish() == 0


def test_check_runs_sh_n(capfd):
    Path("t.mc").write_text('#!/usr/bin/env -S menuapp mc --shell\nmenu a; option "x", action { touch ran\n\n done };')
    assert main(["mc", "--check", "t.mc"]) == 1 and not Path("ran").exists()
    assert capfd.readouterr().err.startswith("t.mc:4:1: ")


def test_the_toolbox_packs_what_was_ticked(spawn):
    for name in ("a b", "c"):
        Path(name).touch()
    pty = spawn(f"menuapp mc {example_file('mc', 'toolbox.mc')}", typed_ahead="e\r \ry")
    pty.expect("-rw")
    assert os.popen("tar -tf archive-*.tar").read() == "./a b\n"
