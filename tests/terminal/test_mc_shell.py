"""Menu files with shell in their blocks."""

import os
import shutil
import time
from pathlib import Path

import pytest
from support.mc import Current, expect_current, is_current
from support.pty import alive

from menuapp.cli import main
from menuapp.core.files.places import example_file


@pytest.fixture(params=[name for name in ("dash", "bash", "busybox") if shutil.which(name)])
def run(request, spawn, home):
    """Starts a menu file, with each shell in turn as `sh`."""
    os.symlink(shutil.which(request.param), home / "sh")

    def start(text, arguments=""):
        Path("t.mc").write_text(text)
        pty = spawn(f"PATH=$HOME:$PATH CC=/nonexistent menuapp mc --shell t.mc {arguments}")
        pty.expect("Exit")
        return pty

    return start


def follow(pty, *steps):
    """Each step is a text to wait for, and the keys to type then."""
    for shown, keys in steps:
        if isinstance(shown, Current):
            expect_current(pty, shown)
        else:
            pty.expect(shown)
        pty.send(keys)


def test_variables_functions_and_the_folder_last(run):
    os.mkdir("inner")
    pty = run(
        """{ n=$1; bump() { n=$((n + 1)); } }  # a comment
        menu a; display action { echo "said $n" };
            option { echo "$n in ${PWD##*/}" }, action { bump; cd inner 2>&- || : };
            option "End", action { echo last words; exit $n };""",
        "-- 8",
    )
    follow(pty, ("8 in", "\r"), ("9 in", "\r"))
    pty.wait_for(lambda: "10 in inner" in pty.text and "said 10" in pty.text)
    pty.send("b\r")
    assert pty.finish() == 10
    assert pty.restored
    assert pty.text == "last words"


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
    expect_current(pty, "a: Count")


def test_ctrl_c_stops_the_whole_action_and_not_the_menu(run):
    pty = run(
        """{ wait_long() { sh -c 'echo $$ > pid; echo waiting $0; exec sleep 99' "$n"; touch went-on; } }
        menu a; option { echo "Run ${n-}" }, action { n=${n-}i; for each in 1 2; do wait_long; touch went-on; done };"""
    )
    for count in ("i", "ii"):  # each text is new, so that a frame of the round before cannot pass for it
        pty.send("\r")
        pty.expect(f"waiting {count}")
        pty.send("\x03")
        pty.expect("Stopped · Enter")
        pty.send("\r")
        pty.expect_gone("Stopped · Enter")
        expect_current(pty, f"a: Run {count}")
    assert not Path("went-on").exists()
    assert not alive(int(Path("pid").read_text()))


def test_the_dialogs_print_their_answers_as_text_and_fail_on_escape(run):
    pty = run(
        """menu a; option "Go", action {
            a=$(ask 'Name?' dflt) && b=$(ask -s Secret) && c=$(checklist Which one 'two *' three) && confirm 'Sure?' &&
            printf '<%s>' "$a" "$b" "$c" };"""
    )
    follow(
        pty, ("Go", "\r"), ("dflt", "\x1b"), (Current("a: Go"), "\r"), ("dflt", "\x15$(touch ran)\r"), ("Secret", "hid")
    )
    follow(pty, ("***", "\r"), ("[ ] one", " \x0e \r"), ("Sure?", "y"), ("<$(touch ran)><hid><one", ""), ("two *>", ""))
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
    follow(pty, (Current("a: Read"), "\r"), ("Well?", "this\r"), ("back with this", "\r"), (Current("a: Go"), "x\r"))
    assert pty.finish() == 0
    assert pty.restored


def test_a_refusal_keeps_the_menu_and_an_error_names_its_line(run):
    pty = run('menu a;\n option "Quit", action { confirm Sure }, exit;\n option "Bad", action {\n\n nosuchthing };')
    follow(pty, ("Quit", "\r"), ("Sure", "n"), (Current("a: Quit"), "b\r"), ("Status 127", ""))
    assert "t.mc: 5:" in pty.text.replace("line ", "").replace("eval: ", "")
    follow(pty, ("Status", "\ra\r"), ("Sure", "y"))
    assert pty.finish() == 0


def test_check_runs_sh_n(capfd):
    Path("t.mc").write_text('#!/usr/bin/env -S menuapp mc --shell\nmenu a; option "x", action { touch ran\n\n done };')
    assert main(["mc", "--check", "t.mc"]) == 1
    assert not Path("ran").exists()
    assert capfd.readouterr().err.startswith("t.mc:4:1: ")


def test_the_toolbox_packs_what_was_ticked(spawn):
    for name in ("a b", "c"):
        Path(name).touch()
    pty = spawn(f"menuapp mc {example_file('mc', 'toolbox.mc')}")
    follow(pty, ("mc  toolbox.mc", "f\r"), ("[ ] a b", " \r"), ("Plain", "\r"), ("Write", "\r"), ("-rw", ""))
    assert os.popen("tar -tf archive-*.tar").read() == "./a b\n"


def test_set_e_and_errors_end_the_action_and_keep_what_it_had_set(run):
    pty = run(
        """{ set -eu; n=0; trap 'echo "trap $n" > trapped' EXIT; fail() { cd /missing; touch went-on; } }
        menu a; option { echo "Count $n" }, action { n=$((n + 1)); fail; touch went-on };
            option "Unset", action { n=$((n + 1)); echo "$never"; touch went-on };
            option "Refuse", action { confirm Sure && touch went-on };
            option "End", action { exit 4 };"""
    )
    follow(pty, ("Count 0", "\r"), ("Status", "\r"), ("Count 1", "\r"))
    follow(pty, ("╭ Count 1", ""), ("Status", "\r"), ("Count 2", "b\r"))
    follow(pty, ("never", ""), ("Status", "\r"), ("Count 3", "c\r"), ("Sure", "n"), ("Count 3", ""))
    assert not Path("trapped").exists()
    pty.send("d\r")
    assert pty.finish() == 4
    assert pty.restored
    assert os.listdir() in (["t.mc", "trapped"], ["trapped", "t.mc"])
    assert Path("trapped").read_text() == "trap 3\n"


def test_ctrl_c_under_set_e_ends_the_action_and_at_the_menu_runs_the_traps(run):
    pty = run(
        """{ set -e; trap 'echo cleaned > log' EXIT; nohup sleep 99 > /dev/null 2>&1 & echo $! > pid; }
        menu a; option { echo "Wait ${n-}." }, action { n=${n-}i; echo waiting $n; sleep 99; touch went-on };"""
    )
    for count in ("i", "ii"):
        pty.send("\r")
        follow(pty, (f"waiting {count}", "\x03"), ("Stopped", "\r"))
        pty.expect_gone("Stopped")
        expect_current(pty, f"a: Wait {count}.")
    pty.send("\x03")
    assert pty.finish() == 130
    assert Path("log").read_text() == "cleaned\n"
    assert not Path("went-on").exists()
    job = int(Path("pid").read_text())
    assert alive(job)
    os.kill(job, 9)


def test_an_action_has_a_terminal(run):
    pty = run(
        r"""menu a; option "Go", action {
            printf '\033[31mName? '; read name
            python -Sc 'import getpass; print(getpass.getpass().upper())'
            seq 50 | more | tail -n 1; echo "$name $PAGER" };"""
    )
    follow(pty, ("Go", "\r"), ("Name?", "Ada\r"), ("Password:", "sesame\r"), ("Ada cat", ""))
    x, y = pty.find("Name? Ada")
    assert pty.display.buffer[y][x].fg != pty.display.buffer[y][x - 2].fg
    assert "SESAME" in pty.text
    assert "sesame" not in pty.text


@pytest.fixture
def run_sh(spawn):
    def start(text, arguments=""):
        Path("t.mc").write_text(text)
        return spawn(f"menuapp mc --shell t.mc {arguments}")

    return start


def test_keys_from_before_a_question_or_a_result_are_dropped(run_sh):
    pty = run_sh(
        """{ pause() { until [ -e go ]; do sleep 0.02; done; rm go; } }
        menu a; option "Ask", action { pause; confirm "Erase?" && touch erased };
            option "Silent", action { stty -echo; pause; echo >> ran; };"""
    )
    follow(pty, ("Ask", "\ry"), ("Running", "y"), ("yy", ""))
    Path("go").touch()
    follow(pty, ("Erase?", "n"), ("─ Enter ─", "\r"), (Current("a: Ask"), "b\r\r"), ("Running", "\r"))
    time.sleep(0.5)  # the keys typed during a quick action would go to the menu
    Path("go").touch()
    follow(pty, (Current("b: Silent"), "x\r"))
    assert pty.finish() == 0
    assert Path("ran").read_text() == "\n"
    assert not Path("erased").exists()


def test_a_background_job_can_print_while_the_menu_is_shown(run_sh):
    pty = run_sh(
        """menu a; option "Start", action { (until [ -e go ]; do sleep 0.02; done; seq 99999; touch printed) & };
            option "Other";"""
    )
    follow(pty, ("Start", "\r"))
    pty.wait_for(lambda: pty.send("b") or is_current(pty, "b: Other"))
    Path("go").touch()
    pty.wait_for(Path("printed").exists)
    assert "999" not in pty.text


@pytest.mark.parametrize(
    ("command", "shown", "keys"),
    [
        ("seq -f row%g 99 | less", "row10", "q"),
        ("MANPAGER=less man -l page.1", "FROBNICATE", "q"),
        ("echo written > note; vi note", "written", ":q\r"),
        ("PS1='inner> ' bash --norc -i", "inner>", "case $- in *m*) exit ;; esac\r"),
    ],
    ids=["less", "man", "vi", "job control"],
)
def test_a_program_under_endwin_gets_the_keys(run_sh, command, shown, keys):
    Path("page.1").write_text(".TH FROBNICATE 1\n.SH NAME\nfrobnicate\n")
    pty = run_sh(f'menu a; option "Go", action (endwin) {{ {command} && message back }};')
    follow(pty, ("Go", "\r"), (shown, keys), ("│ back", ""))


@pytest.mark.parametrize("kind", ["", "(endwin)"])
def test_output_stays_in_view_above_a_question_and_can_be_scrolled(run_sh, kind):
    pty = run_sh(f'menu a; option "Go", action {kind} {{ seq -f file%g 40; confirm "Delete these?" }};')
    follow(pty, ("Go", "\r"), ("Delete these?", ""), ("│ file40", "\x1b[5~" * 4), ("│ file1 ", ""))
    assert "Delete these?" in pty.text


def test_confirm_has_buttons_and_tells_escape_from_no(run_sh):
    pty = run_sh('menu a; option "Go", action { for n in 1 2 3 4; do confirm "Q$n"; s=$s$?,; done; message "$s" };')
    follow(pty, ("Go", "\r"), ("Q1", "\x1b"), ("Q2", "\r\x1b[C\r"), ("Q3", "\t\r"), ("Q4", ""))
    pty.click_on("No ]")
    pty.expect("255,1,0,1,")


def test_a_gauge_hides_neither_a_prompt_nor_an_error(run_sh):
    pty = run_sh(
        """menu a; option "Go", action {
            { echo 30; printf 'Overwrite? '; read answer; echo "404 no $answer" >&2; } 2>&1 | progress Copying };"""
    )
    follow(pty, ("Go", "\r"), ("30%", ""), ("Overwrite?", "way\r"), ("404 no way", ""), ("─ Enter ─", ""))


def test_the_menu_takes_keys_while_a_slow_label_is_running(run_sh):
    pty = run_sh('menu a; option { until [ -e go ]; do sleep 0.02; done; echo Ready }; option "Other";')
    follow(pty, (Current("a: …"), "b"), (Current("b: Other"), ""))
    Path("go").touch()
    pty.expect("a: Ready")


def test_a_locked_menu_offers_no_workbench_or_settings(run_sh):
    pty = run_sh('menu a; option "Go";', "--locked")
    follow(pty, ("Go", "\x1bOR\x1bOS\x1bOQ"), ("The menu stack", ""))
    pty.wait_for(lambda: pty.textual_has_drawn)
    pty.send("x\r")
    assert pty.finish() == 0


def test_the_answer_and_the_exit_trap_go_to_the_real_standard_output(run):
    pty = run(
        """{ trap 'echo bye' EXIT } menu a; option "Go", action (endwin) { echo hi };""",
        "> got",
    )
    pty.send("\r")
    pty.wait_for(lambda: Path("got").read_text() == "hi\n" and is_current(pty, "a: Go"))
    pty.wait_for(lambda: pty.send("x") or is_current(pty, "x: Exit"))
    pty.send("\r")
    assert pty.finish() == 0
    assert Path("got").read_text() == "hi\nbye\n"


def test_the_result_can_be_searched_and_says_what_it_has_dropped(run_sh):
    pty = run_sh('menu a; option "Go", action { seq 12000 };')
    follow(pty, ("Go", "\r"), ("older lines dropped", ""), ("/ searches", "/777\r"), ("│ 2777", "n"), ("│ 3777", "N"))
    pty.wait_for(lambda: pty.reversed_text.endswith("777") and "│ 2777" in pty.text)


def test_a_failing_endwin_action_shows_what_it_printed(run_sh):
    pty = run_sh('menu a; option "Go", action (endwin) { echo "no such disk $PAGER" >&2; false };', "")
    follow(pty, ("Go", "\r"), ("Status 1", ""))
    assert "│ no such disk" in pty.text
    assert "cat" not in pty.text


def test_lists_come_from_a_pipe_with_labels_and_defaults_in_any_script(run_sh, monkeypatch, home):
    monkeypatch.setenv("TMPDIR", str(home))
    Path("step").write_text(
        "printf 'sda\\tSmall\\nsdb\\tLarge\\nsdc\\tOld\\n' | choose -l -d sdb Disk\n"
        "choose Fruit fig apple pear\n"
        "checklist -d fig Fruits fig apple pear\n"
        "confirm -n Sure || ask -s Secret\n"
        'grep -rl sesame "$TMPDIR"\n'
    )
    pty = run_sh('menu a; option "Go", action { sh step > got; message done };')
    follow(pty, ("Go", "\r"), ("Large", "\r"), ("apple", "zz\r\x7f\x7fpe\r"), ("[x] fig", "app \r"))
    follow(pty, ("Enter is no", "\r"), ("Secret", "sesame\r"), ("done", ""))
    assert Path("got").read_text().split() == ["sdb", "pear", "fig", "apple", "sesame"]


def test_progress_passes_over_other_lines(run_sh):
    pty = run_sh(
        r"""menu a; option "Go", action { (echo 10; echo copying; printf '57%%\r'; sleep 99) | progress Copy };"""
    )
    follow(pty, ("Go", "\r"), ("57%", "\x03"), ("Stopped", ""))


def test_a_menu_from_a_pipe_with_bash_and_escape(spawn):
    menus = 'menu a; option "In", sub menu b; menu b, no exit; option { x=(1 two); echo ${x[1]} }, exit;'
    pty = spawn(f"menuapp mc --with-shell bash <(echo '{menus}')")
    follow(pty, ("In", "\r"), ("two", "\x1b"), ("In", "\x1bOR"), ("workbench", ""), ("sub menu b", ""))


def test_the_shell_ends_when_menuapp_is_killed(run_sh):
    pty = run_sh("""{ trap 'touch trapped' EXIT; } menu a; option "Go", action { echo $$ > pid; n=$(ask Name) };""")
    follow(pty, ("Go", "\r"), ("Name", ""))
    pty.process.kill()
    pty.wait_for(lambda: Path("trapped").exists() and not alive(int(Path("pid").read_text())))


@pytest.mark.parametrize(
    ("text", "cure"),
    [
        ('menu a; option "A", action { df -h };', "add --shell"),
        ('menu a; option "A", action { uptime; };', "add --shell"),
        ('menu a; option "A" action { };', "a comma is missing before 'action'"),
        ('menu a title "T"; option "A";', "a comma is missing before 'title'"),
        ("menu a; option 'A';", "not single ones"),
        ("menu a; option “A”;", "not curly ones"),
        ('// mine\nmenu a; option "A";', "write /* this */"),
        ('#!/bin/bash\nmenu a; option "A";', "#!/usr/bin/env -S menuapp mc --shell"),
    ],
)
def test_a_beginners_mistake_names_its_cure(text, cure, capfd):
    Path("t.mc").write_text(text)
    assert main(["mc", "t.mc"]) == 1
    assert cure in capfd.readouterr().err.partition("\n")[0]


def test_the_enter_of_a_yes_answers_nothing_else(run_sh):
    pty = run_sh('menu a; option "Go", action { confirm Start && confirm -y Wipe && touch wiped; message over };')
    follow(pty, ("Go", "\r"), ("Start", "yes\r"), ("Wipe", "n\r"), ("over", ""))
    assert not Path("wiped").exists()


def test_a_pasted_name_ticks_nothing(run_sh):
    pty = run_sh('menu a; option "Go", action { checklist Zoo "a cat" "a dog" > got; message over };')
    follow(pty, ("Go", "\r"), ("a dog", "\x1b[200~a d\x1b[201~"), ("> a d", "\t\r"), ("over", ""))
    assert Path("got").read_text() == "a dog\n"


def test_logging_through_tee_survives_ctrl_c(spawn):
    Path("t.mc").write_text(
        """{ exec > >(tee log) 2>&1 }
        menu a; option "Nap", action { sh -c 'echo napping; exec sleep 99' }; option "Say", action { echo fine };"""
    )
    pty = spawn("menuapp mc --with-shell bash t.mc")
    follow(pty, ("Nap", "\r"), ("napping", "\x03"), ("Stopped", "\r"), (Current("a: Nap"), "b\r"), ("│ fine", ""))


def test_ctrl_c_cancels_an_action_that_waits_for_a_slow_label(run_sh):
    pty = run_sh('menu a; option { [ -e seen ] || { touch seen; sleep 99; }; echo Done }; option "B", action { >ran };')
    follow(pty, (Current("a: …"), "b\r"), ("running", "\x03"), ("a: Done", ""))
    assert not Path("ran").exists()
