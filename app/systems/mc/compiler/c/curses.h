/* The common curses calls, for actions that run under the interpreter. The application does the drawing. */
#ifndef MENUAPP_CURSES_H
#define MENUAPP_CURSES_H

#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>

typedef struct mc_window WINDOW;	/* never defined: the pointer is a number that the application gave out */
typedef unsigned int chtype, attr_t;

extern int LINES, COLS;
#define stdscr ((WINDOW *)1)
#define curscr ((WINDOW *)2)

#undef TRUE
#undef FALSE
#define TRUE 1
#define FALSE 0
#define OK 0
#define ERR (-1)

/* A chtype is a character, a colour pair above it, and above that the styles in the application's order. */
#define A_NORMAL 0u
#define A_CHARTEXT 0xffu
#define A_COLOR 0xff00u
#define A_ATTRIBUTES (~A_CHARTEXT)
#define A_BOLD (1u << 16)
#define A_DIM (1u << 17)
#define A_ITALIC (1u << 18)
#define A_UNDERLINE (1u << 19)
#define A_BLINK (1u << 20)
#define A_REVERSE (1u << 21)
#define A_STANDOUT A_REVERSE
#define A_INVIS (1u << 22)
#define A_ALTCHARSET (1u << 24)
#define COLOR_PAIR(pair) (((chtype)(pair) << 8) & A_COLOR)
#define COLORS 256
#define COLOR_PAIRS 256
enum { COLOR_BLACK, COLOR_RED, COLOR_GREEN, COLOR_YELLOW, COLOR_BLUE, COLOR_MAGENTA, COLOR_CYAN, COLOR_WHITE };

#define ACS_ULCORNER (A_ALTCHARSET | 'l')
#define ACS_URCORNER (A_ALTCHARSET | 'k')
#define ACS_LLCORNER (A_ALTCHARSET | 'm')
#define ACS_LRCORNER (A_ALTCHARSET | 'j')
#define ACS_HLINE (A_ALTCHARSET | 'q')
#define ACS_VLINE (A_ALTCHARSET | 'x')
#define ACS_LTEE (A_ALTCHARSET | 't')
#define ACS_RTEE (A_ALTCHARSET | 'u')
#define ACS_TTEE (A_ALTCHARSET | 'w')
#define ACS_BTEE (A_ALTCHARSET | 'v')
#define ACS_PLUS (A_ALTCHARSET | 'n')
#define ACS_BLOCK (A_ALTCHARSET | '0')
#define ACS_CKBOARD (A_ALTCHARSET | 'a')
#define ACS_DIAMOND (A_ALTCHARSET | '`')
#define ACS_BULLET (A_ALTCHARSET | '~')
#define ACS_LARROW (A_ALTCHARSET | ',')
#define ACS_RARROW (A_ALTCHARSET | '+')
#define ACS_UARROW (A_ALTCHARSET | '-')
#define ACS_DARROW (A_ALTCHARSET | '.')

#define KEY_DOWN 258
#define KEY_UP 259
#define KEY_LEFT 260
#define KEY_RIGHT 261
#define KEY_HOME 262
#define KEY_BACKSPACE 263
#define KEY_DC 330
#define KEY_IC 331
#define KEY_NPAGE 338
#define KEY_PPAGE 339
#define KEY_ENTER 343
#define KEY_END 360

WINDOW *initscr(void);
int endwin(void);
bool isendwin(void);
WINDOW *newwin(int h, int w, int y, int x);
WINDOW *subwin(WINDOW *, int h, int w, int y, int x);
WINDOW *derwin(WINDOW *, int h, int w, int y, int x);
int delwin(WINDOW *);
int copywin(const WINDOW *, WINDOW *, int from_y, int from_x, int y, int x, int last_y, int last_x, int overlay);
int touchwin(WINDOW *);
int scrollok(WINDOW *, bool);
int wnoutrefresh(WINDOW *);
int doupdate(void);
int wrefresh(WINDOW *);
int wmove(WINDOW *, int y, int x);
int waddch(WINDOW *, chtype);
int waddnstr(WINDOW *, const char *, int);
int vw_printw(WINDOW *, const char *, va_list);
int wprintw(WINDOW *, const char *, ...);
int printw(const char *, ...);
int mvwprintw(WINDOW *, int y, int x, const char *, ...);
int mvprintw(int y, int x, const char *, ...);
int werase(WINDOW *);
int wclrtoeol(WINDOW *);
int wclrtobot(WINDOW *);
int box(WINDOW *, chtype vertical, chtype horizontal);
int whline(WINDOW *, chtype, int);
int wvline(WINDOW *, chtype, int);
int wattron(WINDOW *, int);
int wattroff(WINDOW *, int);
int wattrset(WINDOW *, int);
int wbkgd(WINDOW *, chtype);
int init_pair(short pair, short fg, short bg);
int wgetch(WINDOW *);
int wgetnstr(WINDOW *, char *, int);
void wtimeout(WINDOW *, int milliseconds);
int beep(void);
int napms(int);
int curs_set(int);
int mc_echo(int);
int mc_measure(const WINDOW *, int which);

#define getcury(win) mc_measure(win, 0)
#define getcurx(win) mc_measure(win, 1)
#define getbegy(win) mc_measure(win, 2)
#define getbegx(win) mc_measure(win, 3)
#define getmaxy(win) mc_measure(win, 4)
#define getmaxx(win) mc_measure(win, 5)
#define getbkgd(win) ((chtype)mc_measure(win, 6))
#define getyx(win, y, x) ((y) = getcury(win), (x) = getcurx(win))
#define getbegyx(win, y, x) ((y) = getbegy(win), (x) = getbegx(win))
#define getmaxyx(win, y, x) ((y) = getmaxy(win), (x) = getmaxx(win))

#define MC_AT(win, y, x, call) (wmove(win, y, x) == ERR ? ERR : (call))
#define waddstr(win, text) waddnstr(win, text, -1)
#define wclear(win) werase(win)
#define wstandout(win) wattron(win, A_STANDOUT)
#define wstandend(win) wattrset(win, A_NORMAL)
#define mvwaddch(win, y, x, ch) MC_AT(win, y, x, waddch(win, ch))
#define mvwaddstr(win, y, x, text) MC_AT(win, y, x, waddstr(win, text))
#define mvwaddnstr(win, y, x, text, n) MC_AT(win, y, x, waddnstr(win, text, n))
#define mvwhline(win, y, x, ch, n) MC_AT(win, y, x, whline(win, ch, n))
#define mvwvline(win, y, x, ch, n) MC_AT(win, y, x, wvline(win, ch, n))
#define nodelay(win, on) (wtimeout(win, (on) ? 0 : -1), OK)
#define redrawwin(win) touchwin(win)
#define vwprintw vw_printw

#define addch(ch) waddch(stdscr, ch)
#define addstr(text) waddstr(stdscr, text)
#define addnstr(text, n) waddnstr(stdscr, text, n)
#define attroff(attr) wattroff(stdscr, attr)
#define attron(attr) wattron(stdscr, attr)
#define attrset(attr) wattrset(stdscr, attr)
#define bkgd(ch) wbkgd(stdscr, ch)
#define clear() werase(stdscr)
#define clrtobot() wclrtobot(stdscr)
#define clrtoeol() wclrtoeol(stdscr)
#define erase() werase(stdscr)
#define getch() wgetch(stdscr)
#define getnstr(text, n) wgetnstr(stdscr, text, n)
#define hline(ch, n) whline(stdscr, ch, n)
#define move(y, x) wmove(stdscr, y, x)
#define mvaddch(y, x, ch) mvwaddch(stdscr, y, x, ch)
#define mvaddstr(y, x, text) mvwaddstr(stdscr, y, x, text)
#define mvaddnstr(y, x, text, n) mvwaddnstr(stdscr, y, x, text, n)
#define mvhline(y, x, ch, n) mvwhline(stdscr, y, x, ch, n)
#define mvvline(y, x, ch, n) mvwvline(stdscr, y, x, ch, n)
#define refresh() wrefresh(stdscr)
#define standend() wstandend(stdscr)
#define standout() wstandout(stdscr)
#define timeout(milliseconds) wtimeout(stdscr, milliseconds)
#define vline(ch, n) wvline(stdscr, ch, n)
#define flash() beep()
#define echo() mc_echo(TRUE)
#define noecho() mc_echo(FALSE)

/* The application keeps the terminal's modes as a menu needs them, so these have nothing to change. */
static inline int mc_kept(void) { return OK; }
#define cbreak() mc_kept()
#define nocbreak() mc_kept()
#define raw() mc_kept()
#define noraw() mc_kept()
#define nl() mc_kept()
#define nonl() mc_kept()
#define start_color() mc_kept()
#define use_default_colors() mc_kept()
#define def_prog_mode() mc_kept()
#define reset_prog_mode() mc_kept()
#define keypad(win, on) mc_kept()
#define clearok(win, on) mc_kept()
#define leaveok(win, on) mc_kept()
#define has_colors() TRUE

#endif
