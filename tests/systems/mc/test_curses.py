"""Seeded random sequences of curses calls, run by the interpreter and by the real ncurses."""

import os
import random
import re
import subprocess
from pathlib import Path

import pytest

from menuapp.cli import main
from menuapp.systems.mc.language.project import Project
from menuapp.systems.mc.launch import engine_for

ROUNDS = int(os.environ.get("CURSES_ROUNDS", "12"))
CALLS_A_ROUND = 40
HEIGHT, WIDTH = 9, 24
START = r"""
#include <locale.h>
static FILE *out; static WINDOW *w[5]; static char text[99]; static chtype line[99]; static wchar_t wide[99];
static cchar_t ch; static chtype row[99];
static void dump(WINDOW *win) {
    int y, x, cy = getcury(win), cx = getcurx(win); WINDOW *twin = dupwin(win);
    attr_t bits; short pair; wattr_get(win, &bits, &pair, 0);
    fprintf(out, win == curscr ? " at the end\n" : " at %d,%d attrs %x pair %d bkgd %x\n", cy, cx, bits >> 16, pair,
        getbkgd(win) >> 8);
    for (y = 0; y < getmaxy(win); y++, fputc('\n', out))
        for (mvwinchstr(twin, y, 0, row), x = 0; x < getmaxx(win); x++)
            fprintf(out, row[x] >> 8 ? "%c<%x>" : "%c", row[x] & 255, row[x] >> 8);
    delwin(twin);
}
#define DO(win, call) fprintf(out, "%s = %d", #call, (int)(call)); dump(win);
"""
FRESH = """
w[0] = newwin(5, 12, 0, 0); w[1] = newwin(4, 9, 3, 8); w[2] = derwin(w[0], 3, 6, 1, 2); w[3] = newpad(7, 30);
w[4] = newwin(0, 0, 0, 0); wrefresh(w[4]);
"""
CALLS = """
wmove(W,Y,X) wmove(W,Y,X) waddch(W,CH) waddch(W,CONTROL) mvwaddch(W,Y,X,CH) waddstr(W,TEXT) waddstr(W,TEXT)
mvwaddstr(W,Y,X,TEXT) waddnstr(W,TEXT,POSITIVE) wprintw(W,"%d.",N) winsch(W,CH) winsstr(W,PLAIN)
mvwinsnstr(W,Y,X,PLAIN,N) wdelch(W) mvwdelch(W,Y,X) winsertln(W) wdeleteln(W) winsdelln(W,N) wclrtoeol(W) wclrtobot(W)
werase(W) scrollok(W,FLAG) scroll(W) wscrl(W,N) wsetscrreg(W,Y,Y) box(W,0,0) wborder(W,CH,CH,0,CH,CH,0,CH,CH)
whline(W,CH,POSITIVE) mvwvline(W,Y,X,0,POSITIVE) wattron(W,BITS) wattroff(W,BITS) wattrset(W,BITS) wstandout(W)
wstandend(W) wcolor_set(W,PAIR,0) wattr_set(W,A_BOLD,PAIR,0) wchgat(W,N,A_REVERSE,PAIR,0) wbkgd(W,BACK)
(wbkgdset(W,BACK),0) winch(W) mvwinnstr(W,Y,X,text,POSITIVE) (winchnstr(W,line,5),waddchstr(OTHER,line))
overlay(APART) overwrite(APART) copywin(APART,Y,X,Y,X,Y,X,FLAG) mvwin(w[1],Y,X) mvderwin(w[2],Y,X)
wresize(w[1],POSITIVE,POSITIVE) touchwin(W) untouchwin(W) touchline(W,Y,POSITIVE) SHOWN SHOWN SHOWN
prefresh(w[3],Y,X,Y,X,Y,X) (subwin(w[0],POSITIVE,POSITIVE,99,X)!=0) delwin(w[0]) getpary(W) waddwstr(W,L"wide")
(setcchar(&ch,L"w",A_BOLD,PAIR,0),wadd_wch(W,&ch)) winnwstr(W,wide,POSITIVE)
"""


def call(chance):
    window, other = chance.sample(range(4), 2)
    bits = ["0", "0", "A_BOLD", "A_REVERSE|A_UNDERLINE", "COLOR_PAIR(2)", "COLOR_PAIR(3)|A_BOLD"]
    values = {
        "SHOWN": lambda: f"wrefresh(w[{window % 3}])",
        "APART": lambda: "w[{}],w[{}]".format(*chance.choice([(0, 1), (1, 0), (2, 1), (1, 2)])),
        "OTHER": lambda: f"w[{other}]",
        "POSITIVE": lambda: chance.randint(1, 9),
        "CONTROL": lambda: chance.choice(["'\\n'", "'\\t'", "'\\b'", "'\\r'", "1", "127"]),
        "PLAIN": lambda: chance.choice(['"in"', '"a longer text"', '"a\\tb"']),
        "TEXT": lambda: chance.choice(['"ab"', '"some words to wrap"', '"x\\ny"', '"\\tz"', '"a\\001 "', '"\\n\\n"']),
        "FLAG": lambda: chance.randint(0, 1),
        "PAIR": lambda: chance.choice([0, 2, 3]),
        "BITS": lambda: chance.choice(bits),
        "CH": lambda: "({}|{})".format(chance.choice(["'a'", "' '", "'#'", "ACS_PLUS"]), chance.choice(bits)),
        # Always with a pair: ncurses 6.4 keeps the old one when it is given pair 0.
        "BACK": lambda: chance.choice(["(' '|COLOR_PAIR(2))", "('.'|COLOR_PAIR(3)|A_BOLD)"]),
        "W": lambda: f"w[{window}]",
        "Y": lambda: chance.randint(0, 5),
        "X": lambda: chance.randint(0, 12),
        "N": lambda: chance.randint(-2, 4),
    }
    text = chance.choice(CALLS.split())
    shown = "curscr" if "SHOWN" in text or "refresh" in text else f"w[{window}]"
    return f"DO({shown}, {re.sub(r'[A-Z_]+', lambda name: str(values.get(name[0], lambda: name[0])()), text)})"


def program():
    rounds = []
    for seed in range(ROUNDS):
        chance = random.Random(seed)
        calls = "\n".join(call(chance) for _ in range(CALLS_A_ROUND))
        ending = "".join(f"DO(w[{n}], 0)" for n in "013") + "".join(f"delwin(w[{n}]);" for n in "20134")
        rounds.append(f'fputs("round {seed}\\n", out); {FRESH} {calls} {ending}')
    body = "\n".join(rounds)
    return f"""{{ {START} int main(void) {{ out = fopen("log", "w"); setlocale(LC_ALL, ""); initscr(); start_color();
        init_pair(2, 1, 2); init_pair(3, 3, 4); {body} endwin(); fclose(out); return 0; }} }}
        menu a; option "x", exit;"""


def test_every_call_returns_and_draws_what_ncurses_does():
    Path("t.mc").write_text(program())
    assert main(["menuc", "t.mc"]) == 0
    subprocess.run(["cc", "-w", "-DNCURSES_WIDECHAR=1", "menu_defs.c", "-o", "real", "-lncursesw"], check=True)
    environ = os.environ | {"TERM": "screen", "LINES": str(HEIGHT), "COLUMNS": str(WIDTH)}
    subprocess.run(["./real"], env=environ, stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL, check=True)
    wanted = Path("log").read_text().split("round ")
    os.remove("log")
    engine = engine_for(Project.load(["t.mc"]), "plain")
    engine.resize(WIDTH, HEIGHT)
    assert not engine.program._build.has_real_curses
    while engine.outcome is None:
        engine.work(0)
    engine.close()
    differences = [
        first_difference(*pair) for pair in zip(wanted, Path("log").read_text().split("round "), strict=True)
    ]
    if any(differences):
        pytest.fail("\n".join(filter(None, differences)), pytrace=False)


def first_difference(wanted, got):
    steps = [re.split(r"\n(?=\S.* = -?\d+ at )", log) for log in (wanted, got)]
    pairs = enumerate(zip(*steps, strict=False))
    at = next((at for at, (one, other) in pairs if one != other), None)
    if not at:
        return None
    place = f"round {steps[0][0]}, after {steps[0][at - 1].splitlines()[0]}"
    return f"{place}\nncurses {steps[0][at]}\nours {steps[1][at]}"
