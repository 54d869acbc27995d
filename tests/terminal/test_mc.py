"""What only the interpreter does."""

import os
from pathlib import Path

import pytest
from support.pty import alive


@pytest.fixture
def run(spawn):
    def start(text, arguments=""):
        Path("t.mc").write_text(text)
        pty = spawn(f"menuapp mc t.mc {arguments}")
        pty.expect("Enter run")
        return pty

    return start


def test_a_crash_names_menu_item_and_line(run):
    pty = run(
        'menu main;\n option "Fine", exit;\n option "Boom",\n  action { fputs("last words\\n", stderr); abort(); };'
    )
    pty.click_on("Boom")
    assert pty.finish() == 134
    assert pty.restored
    assert pty.text == "last words\nt.mc:4: the action of item \"Boom\" in menu 'main' crashed: Aborted"


def test_a_crash_in_a_dynamic_menu_names_where_it_was_made(run):
    pty = run(
        """{ static int bad(menudesc *m, void *arg) { return *(volatile int *)arg; }
        int main() { menu_ent one = { .opt_name = "One", .opt_action = bad }; menu_init();
            process_menu(new_menu("Made", &one, 1, -1, 0, 0, 0, 0, 0, 0, 0, 0, 0), 0); } }
        allow dynamic menus;"""
    )
    pty.send("\r")
    assert pty.finish() == 139
    assert "t.mc:3: the action of item \"One\" in menu 'Made' crashed" in pty.text


def test_runaway_recursion_names_its_action_and_the_limit(spawn):
    Path("t.mc").write_text('menu a;\n display action { process_menu(MENU_a, NULL); }; option "x";')
    pty = spawn("menuapp mc t.mc", size=(120, 24))
    assert pty.finish() == 1
    assert pty.restored
    assert "t.mc:2: the display action in menu 'a' nests menus deeper than the limit of 2,000" in pty.text


@pytest.mark.parametrize("endwin", ["", "(endwin)"])
def test_ctrl_c_ends_a_hung_action_and_all_it_started(run, endwin):
    pty = run(f'menu a; option "Hang", action {endwin} {{ system("sleep 999 & echo $! > p; mv p pid"); for (;;); }};')
    pty.send("\r")
    pty.wait_for(Path("pid").exists)
    while pty.process.poll() is None:  # system() ignores Ctrl-C until it returns
        if not pty.pump(0.5):
            pty.send("\x03")
    assert pty.finish() == 130
    assert pty.restored
    assert b"t.mc:1: the action of item \"Hang\" in menu 'a' was interrupted" in pty.output
    pty.wait_for(lambda: not alive(int(Path("pid").read_text())))


def test_a_signal_ends_the_child_too(spawn):
    Path("t.mc").write_text('menu a; option "Hang", action { system("echo $PPID > p; mv p pid"); for (;;); };')
    pty = spawn("exec menuapp mc t.mc", typed_ahead="\r")
    pty.wait_for(Path("pid").exists)
    pty.process.terminate()
    assert pty.finish() == -15
    assert pty.restored
    pty.wait_for(lambda: not alive(int(Path("pid").read_text())))


def test_ctrl_z_in_a_handed_over_terminal_stops_the_whole_job(shell):
    Path("t.mc").write_text('menu a; option "Ask", action (endwin) { puts("Well?"); exit(getchar()); };')
    shell.send("menuapp mc t.mc\r")
    shell.click_on("a: Ask")
    shell.expect("Well?")
    shell.send("\x1a")
    shell.expect("Stopped")
    shell.send("fg; echo status $?\r")
    shell.wait_for(lambda: shell.text.count("menuapp mc t.mc") == 3)
    shell.send("A\r")
    shell.expect("status 65")


def test_reading_without_endwin_still_gets_the_terminal(run):
    pty = run('menu a; option "Ask", action { puts("Well?"); m->title = getchar() == 65 ? "Got A" : "?"; };')
    pty.send("\r")
    pty.expect("Well?")
    pty.send("A\r")
    pty.expect("Got")


def test_further_files_flags_and_arguments(run):
    os.mkdir("include")
    Path("include/root.h").write_text("#include <math.h>\n#define ROOT(x) ((int)sqrt(x))")
    Path("main.c").write_text(
        '#include "menu_defs.h"\n#include "root.h"\n'
        "int main(int count, char **words) { process_menu(MENU_b, 0); endwin(); return ROOT(count * N); }"
    )
    Path("more.mc").write_text('menu b; option "From the second file", exit;')
    pty = run('menu a; option "x", exit;', "more.mc main.c -I include -DN=27 -lm -lcurses -- one two")
    pty.click_on("From the second file")
    assert pty.finish() == 9


def test_menu_option_bypasses_main(run):
    pty = run('{ int main() { return 1; } } menu a; option "x", exit; menu b; option "Second", exit;', "--menu b")
    pty.click_on("Second")
    assert pty.finish() == 0
