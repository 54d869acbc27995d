"""Each menu file here is run by the interpreter, and compiled into a curses program. Both must behave alike."""

import os
import subprocess
from pathlib import Path

import pytest

from menuapp.cli import main
from menuapp.core.files.places import example_file

UP, DOWN = "\x10", "\x0e"
PROLOGUE = """{
static char said[400];
static void say(const char *word) { strcat(strcat(said, word), "."); }
%s
int main(void) { %s; endwin(); printf("said=%%s\\n", said); return 5; }
}
"""


def has_curses():
    return not subprocess.run(["cc", "-E", "-"], input=b"#include <curses.h>", capture_output=True).returncode


@pytest.fixture(params=["interpreted", "compiled"])
def run(request, spawn):
    if request.param == "compiled" and not os.environ.get("CI") and not has_curses():
        pytest.skip("the curses headers are not installed")

    def start(text, size=(60, 14), messages=None):
        Path("t.mc").write_text(text)
        Path("t.msg").write_text(messages or "")
        options = ["--messages", "t.msg"] if messages else []
        if request.param == "interpreted":
            return spawn(f"menuapp --plain mc t.mc {' '.join(options)}", size=size)
        assert main(["menuc", "-o", "t", "t.mc", *options]) == 0
        subprocess.run(["cc", "-Wall", "-Werror", "-Wno-unused", "-o", "t", "t.c", "-lncursesw"], check=True)
        return spawn("TERM=screen ./t", size=size)

    return start


def program(menus, code="", start="process_menu(MENU_a, NULL)"):
    return PROLOGUE % (code, start) + menus


def shows(pty, picture):
    pty.wait_for(lambda: pty.text == picture.removeprefix("\n").rstrip())


def said(pty, keys):
    pty.send(keys)
    assert pty.finish() == 5
    assert pty.restored
    return pty.text.rpartition("said=")[2]


def items(count):
    return "".join(f'option "item {number}", action {{ say("{number}"); }};' for number in range(count))


def test_geometry_and_scrolling(run):
    pty = run(program(f'menu a, title "Two\\nlines", x=90, y=1, h=3, scrollable; {items(6)}'), size=(40, 10))
    pty.expect("item 0")
    pty.send(f">{DOWN}{UP}f")
    shows(
        pty,
        """

        ┌──────────────────────────────┐
        │ Two                          │
        │ lines                        │
        │                              │
        │ d: item 3                    │
        │ e: item 4                    │
        │>f: item 5                    │
        │ <: page up, >: page down     │
        └──────────────────────────────┘""",
    )
    assert pty.reversed_text == "f: item 5"
    assert said(pty, "\r<\r\x1bv\rx\r") == "5.2.0."


def test_the_order_of_events(run):
    pty = run(
        program(
            """allow expand;
            menu a; expand action { say("X"); menu->exp_title = strdup("Expanded"); }; display action { say("D"); };
                option "sub", action { say("act"); }, sub menu b;
                option "next", next menu b;
                exit action { say("never"); };
            menu b, default exit; option "arg", action { say(arg); }, exit; exit action { say("E"); };""",
            start='process_menu(MENU_a, "given")',
        )
    )
    pty.expect("Expanded")
    assert said(pty, "\ra\rb\r\r") == "X.D.act.given.E.D.given.E."


def test_dynamic_menus(run):
    code = """
    static int grow(menudesc *m, void *arg) { m->numopts = 4; m->cursel = 3; return -1; }
    static int leave(menudesc *m, void *arg) { say("left"); return 1; }
    static void draw(menudesc *m, int line, void *arg) { wprintw(m->mw, "drawn %d", line); }
    static menu_ent lines[] = {
        { .opt_name = "heading", .opt_flags = OPT_IGNORE | OPT_NOSHORT },
        { .opt_name = "grow", .opt_action = grow, .opt_flags = OPT_EXIT },
        { .opt_name = NULL },
        { .opt_name = "leave", .opt_action = leave },
    };"""
    start = """menu_init();
    process_menu(new_menu(0, lines, 3, 0, 1, 4, 12, MC_NOBOX | MC_NOEXITOPT, 0, draw, 0, 0, 0), NULL)"""
    pty = run(program("allow dynamic menus;", code, start))
    shows(pty, "\n\n    heading\n>b: grow\n c: drawn 2")
    pty.send("a\r")
    pty.expect(">d: leave")
    assert said(pty, "\r") == "left."


def test_a_sub_menu_restores_what_it_covered(run):
    pty = run(
        program(
            """default x=0, y=1, no box, no shortcut, no exit;
            menu a, no clear; option "first line", sub menu b; option "second line", exit;
            menu b, sub menu; option "over", sub menu c;
            menu c, y=5; option "elsewhere", exit;"""
        )
    )
    pty.expect("first")
    pty.send("\r")
    shows(pty, "\n\n>over  line\n second line")
    pty.send("\r")
    shows(pty, "\n\n>first line\n second line\n\n\n>elsewhere")


def test_help_pages(run):
    pty = run(program('menu a; option "one", exit; help {\na\tb\n' + "x" * 70 + "\n3\n4\n};"), size=(60, 5))
    pty.expect("one")
    pty.send("?")
    heading = "Help: exit: x,  page up: u <, page down: d >\n\n"
    shows(pty, f"{heading}a       b\n{'x' * 60}\n{'x' * 10}")
    pty.send("DD")
    shows(pty, f"{heading}3\n4")
    pty.send("q")
    pty.expect(">a: one")


def test_endwin_hands_over_the_terminal(run):
    action = 'char line[20]; system("stty -a | grep -q -- -icanon || printf Name?"); say(fgets(line, 4, stdin));'
    pty = run(program(f'menu a; option "ask", action (endwin) {{ {action} }};'))
    pty.expect("ask")
    pty.send("\r")
    pty.expect("Name?")
    pty.send("Ada\r")
    pty.expect("x: Exit")
    assert said(pty, "x\r") == "Ada."


def test_a_failed_start_runs_the_error_action(run):
    pty = run(program('error action { say("error"); }; menu a; option "x", exit;', "#define USER_MENU_INIT 1"))
    assert said(pty, "") == "error."


def test_a_narrow_screen_is_an_error(run):
    pty = run(program('menu a, w=70; option "x", exit;'))
    assert pty.finish() == 1
    assert "Screen too narrow" in pty.text


def test_messages_fill_and_push_the_menu_down(run):
    messages = "message intro {one   two\n%s four five \nsix\n\nseven\n\teight}\nmessage ask {Name}"
    menus = """allow dynamic messages;
    menu a, x=0, y=-2, no box, no exit;
        display action { msg_display(MSG_intro, "three"); msg_table_add("\\n"); };
        option MSG_ask, action {
            char name[8] = "Ada";
            msg_prompt(MSG_ask, name, name, sizeof name); say(name);
            msg_prompt_noecho("Secret", NULL, name, sizeof name); say(name);
            msg_prompt_win(MSG_ask, 0, 3, 20, 4, NULL, name, sizeof name); say(name);
        }, exit;"""
    pty = run(program(menus), size=(22, 12), messages=messages)
    shows(pty, "one two three four\nfive\nsix\n\nseven\n        eight\n>a: Name")
    pty.send("\r")
    shows(pty, "Name [Ada]:")
    pty.send("\rabx\x7fc\rBob")
    shows(pty, f"Secret:\n\n\n┌{'─' * 18}┐\n│ Name: Bob        │\n│{' ' * 18}│\n└{'─' * 18}┘")
    assert said(pty, "\r") == "Ada.abc.Bob."


def test_curses_output(run):
    draw = """WINDOW *win = newwin(3, 12, 1, 2); int y, x;
        box(win, 0, 0); wattron(win, A_REVERSE); mvwaddstr(win, 1, 1, "hi"); wattroff(win, A_REVERSE);
        getyx(win, y, x); wprintw(win, " %d,%d", y, x); waddch(win, '!');
        mvhline(0, 0, ACS_HLINE, 4); refresh(); wrefresh(win);
        say(wgetch(win) == 'k' ? "k" : "?")"""
    pty = run(program('menu a; option "x", exit;', start=f"menu_init(); {draw}"))
    shows(pty, "────\n  ┌──────────┐\n  │hi 1,3!   │\n  └──────────┘")
    assert pty.reversed_text == "hi"
    assert said(pty, "k") == "k."


def test_the_example(run):
    pty = run(Path(example_file("mc", "example.mc")).read_text())
    pty.expect("The Tea House")
    pty.send("\rd\rb\rb\rc\r")
    pty.expect("Cup 1 for stranger: peppermint, sugar 1.")
    pty.send("x\r")
    assert pty.finish() == 0
    assert "Cups served: 1." in pty.text


def test_the_installer(run):
    text, messages = (Path(example_file("mc", f"installer.{kind}")).read_text() for kind in ("mc", "msg"))
    pty = run(text, size=(80, 24), messages=messages)
    pty.expect("Orchard OS setup")
    pty.send("\rb\r" + "b\rb\rx\r" + "c\r\rpear\rx\r" + "d\rb\r")
    assert pty.finish() == 0
    assert "pear is ready for guest: 470 MB on wd1." in pty.text


def test_filling_formats_and_the_prompts_editing(run):
    start = r"""char name[30]; menu_init(); msg_display("90% done.\n100%%"); msg_display_add("Next!");
        msg_printf("%s", "a\tb abcdefghijklmnop word\n"); msg_fmt_table_add("%s", "%d\n", 7);
        msg_prompt_add("Name", "Ada", name, sizeof name); say(name)"""
    pty = run(program('menu a; option "x", exit;', start=start), size=(30, 8), messages="message m {m}")
    shows(pty, "90% done.  100% Next!  a\nb abcdefghijklmnop word\n7\nName [Ada]:")
    pty.send("\x1bOC Lovelace of London")
    pty.expect("Name [Ada]: +elace of London")
    assert said(pty, "\x17\x7f\x1bOD\x1bOD\x7f_\r") == "Ada Lovelace_of."


def test_own_initscr_utf8_a_help_pointer_and_a_window_made_anew(run):
    menus = """menu a, title "Menü"; option "Grow", action { m->opts[0].opt_name = "Grown a good deal"; delwin(m->mw);
        m->mw = NULL; return -1; }; help aid;"""
    start = 'initscr(); aid = "Größe 東京"; process_menu(MENU_a, NULL)'
    pty = run(program(menus, "const char *aid;", start))
    pty.expect("Menü")
    pty.send("\r")
    pty.expect("Grown a good deal")
    pty.send("?")
    pty.expect("Größe 東京")
    assert said(pty, "xx\r") == ""


@pytest.mark.parametrize("unset", ["NULL", "garbage"])
def test_a_display_action_supplies_the_items(run, unset):
    code = """
    static menu_ent garbage[] = { { .opt_name = (const char *)0x10000 } }, zones[3];
    static int take(menudesc *m, void *arg) {
        say(zones[m->cursel].opt_name); zones[0] = garbage[0]; m->opts = %s; m->numopts = 1; m->cursel = -1; return 0;
    }
    static void list(menudesc *m, void *arg) {
        const char *names[] = { "Lima", "Oslo", "Suva" };
        for (int i = 0; i < 3; i++) zones[i] = (menu_ent){ .opt_name = names[i], .opt_action = take };
        m->opts = zones; m->numopts = 3;
    }"""
    start = f"menu_init(); process_menu(new_menu(0, {unset}, 1, 0, 1, 0, 9, MC_DFLTEXIT, list, 0, 0, 0, 0), NULL)"
    pty = run(program("allow dynamic menus; allow expand;", code % unset, start))
    pty.expect(">x: Exit")
    assert said(pty, "b\r\r") == "Oslo."


def test_a_newline_counts_by_the_end_of_the_message_before(run):
    start = r"""menu_init(); msg_display("one\n"); msg_display_add("\ntwo "); msg_display_add("\nthree");
        msg_display_add("\nfour\n"); msg_table_add("a  b\n"); msg_display_add("\nfive"); getch()"""
    pty = run(program('menu a; option "x", exit;', start=start), messages="message m {m}")
    shows(pty, "one\n\ntwo\nthree four\na  b\n\nfive")
