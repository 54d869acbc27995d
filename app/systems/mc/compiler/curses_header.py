"""The interpreter's curses.h: c/curses.h, and the macros that curses derives from each call by rule."""

from __future__ import annotations

from collections.abc import Iterator

from .generate import runtime_file

# For wNAME(window, ...), by its number of other parameters: NAME, on stdscr.
_ON_STDSCR = {
    0: "clear clrtobot clrtoeol deleteln erase insertln refresh standend standout",
    1: "attroff attron attrset bkgd bkgdset bkgrnd bkgrndset echo_wchar echochar insdelln scrl timeout",
    2: "attr_off attr_on color_set move setscrreg",
    3: "attr_get attr_set",
    8: "border border_set",
}
# The same, and mvNAME and mvwNAME, which move first.
_MOVABLE = {
    0: "delch getch inch",
    1: "add_wch addch addchstr addstr addwstr get_wch get_wstr getstr in_wch inchstr ins_wch ins_wstr insch insstr "
    "instr inwstr",
    2: "addchnstr addnstr addnwstr getn_wstr getnstr hline hline_set inchnstr innstr innwstr ins_nwstr insnstr vline "
    "vline_set",
    4: "chgat",
}
_LINE_DRAWING = (
    "ULCORNER l URCORNER k LLCORNER m LRCORNER j HLINE q VLINE x LTEE t RTEE u TTEE w BTEE v PLUS n BLOCK 0 CKBOARD a "
    "DIAMOND ` BULLET ~ LARROW , RARROW + UARROW - DARROW . DEGREE f PLMINUS g BOARD h LANTERN i S1 o S3 p S7 r S9 s "
    "LEQUAL y GEQUAL z PI { NEQUAL | STERLING }"
)


def _macros() -> Iterator[str]:
    for table in (_ON_STDSCR, _MOVABLE):
        for count, names in table.items():
            own = [f"p{number}" for number in range(count)]
            for name in names.split():
                yield f"#define {name}({', '.join(own)}) w{name}({', '.join(['stdscr', *own])})"
                if table is _MOVABLE:
                    rest = "".join(f", {each}" for each in own)
                    yield f"#define mvw{name}(win, y, x{rest}) (wmove(win, y, x) == ERR ? ERR : w{name}(win{rest}))"
                    yield f"#define mv{name}(y, x{rest}) mvw{name}(stdscr, y, x{rest})"

    words = _LINE_DRAWING.split()
    for name, letter in zip(words[::2], words[1::2], strict=True):
        yield f"#define ACS_{name} (A_ALTCHARSET | '{letter}')"
        yield f"#define WACS_{name} (&(cchar_t){{ A_ALTCHARSET, {{ '{letter}' }} }})"


def curses_header() -> str:
    return runtime_file("curses.h").replace("/* The derived macros go here. */", "\n".join(_macros()))
