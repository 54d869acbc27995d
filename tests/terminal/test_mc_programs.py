"""Ordinary C programs under the interpreter."""

import os
from pathlib import Path

import pytest

SAY = '{ static void say(int n) { mvprintw(1, 0, "<%d>", n); refresh(); } HEAD }'


@pytest.fixture
def run(spawn):
    def start(action, head="", more="", options=""):
        Path("t.mc").write_text(
            SAY.replace("HEAD", f"\n{head}\n") + f'menu a, y=9; option "Go", action {{ {action} }};{more}'
        )
        pty = spawn(f"TERM=screen-256color menuapp mc t.mc {options}", utf8=True)
        pty.expect("a: Go")
        pty.send("\r")
        return pty

    return start


def test_keys_lines_and_wide_characters(run):
    pty = run(
        """char line[9]; wint_t ch; int n = 0; echo(); mvaddstr(0, 9, "kept"); move(0, 0); getnstr(line, 8); noecho();
        sscanf(line, "%d", &n); say(n); say(getch() - KEY_F0); get_wch(&ch); say(ch); mvaddwstr(2, 0, L"東京");
        raw(); say(getch()); noraw(); keypad(stdscr, FALSE); say(getch()); flushinp();"""
    )
    for keys, shown in (("99\x1512x\x7f\r", "12       kept\n<12>"), ("\x1bOQ", "<2>"), ("é", "<233>")):
        pty.send(keys)
        pty.expect(shown)
    pty.expect("東京")
    for keys, shown in (("\x03", "<3>"), ("\x1b[A", "<27>")):
        pty.send(keys)
        pty.expect(shown)


def test_endwin_in_a_forked_child_and_a_bare_getchar(run):
    head = "#include <unistd.h>\n#include <sys/wait.h>"
    pty = run("if (fork() == 0) { endwin(); exit(0); } wait(0); say(1); say(getchar());", head)
    pty.expect("<1>")
    pty.wait_for(lambda: os.tcgetpgrp(pty.master) != pty.process.pid)
    assert "<1>" in pty.text
    pty.send("A")
    pty.expect("<65>")
    pty.send("x\r")
    assert pty.finish() == 0
    assert pty.restored


@pytest.mark.parametrize("wait", ["", "getch();", "for (;;) napms(10);"])
def test_a_handler_of_sigint_runs_and_may_call_curses(run, wait):
    head = '#include <signal.h>\nstatic void bye(int n) { endwin(); puts("handled"); exit(9); }'
    pty = run(f"signal(SIGINT, bye); say(1); {wait}", head)
    pty.expect("<1>")
    pty.send("\x03")
    assert pty.finish() == 9
    assert pty.restored
    assert pty.text == "handled"


def test_ctrl_c_thrice_ends_a_program_that_ignores_it(run):
    pty = run("signal(SIGINT, SIG_IGN); say(1);", "#include <signal.h>")
    pty.expect("<1>")
    pty.send("\x03\x03\x03")
    assert pty.finish() == 130
    assert pty.restored


def test_pair_1_colours_the_menus(run):
    pty = run("init_pair(1, COLOR_BLACK, COLOR_GREEN);", options="--plain")
    pty.wait_for(lambda: {cell.bg for cell in pty.display.buffer[9].values()} == {"green"})


def test_a_panel_runs_on_the_real_curses_with_a_notice(run):
    action = 'WINDOW *w = newwin(1, 20, 0, 0); waddstr(w, "on a panel"); new_panel(w); update_panels(); doupdate();'
    pty = run(action, "#include <panel.h>")
    pty.expect("on a panel")
    pty.send("x\r")
    assert pty.finish() == 0
    assert pty.restored
    assert b"t.mc: panel.h is not part of the curses that menuapp draws" in pty.output
