/*
 * The curses calls that the application draws, for actions that run under the interpreter. curses_header.py adds the
 * usual variants of each: for waddch(), those are addch(), mvaddch() and mvwaddch().
 */
#ifndef MENUAPP_CURSES_H
#define MENUAPP_CURSES_H

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>
#include <wchar.h>

typedef struct mc_window WINDOW;	/* never defined: the pointer is a number that the application gave out */
typedef unsigned int chtype, attr_t;
#define CCHARW_MAX 5
typedef struct { attr_t attr; wchar_t chars[CCHARW_MAX]; } cchar_t;

extern int LINES, COLS;
#define stdscr ((WINDOW *)1)
#define curscr ((WINDOW *)2)
#define TABSIZE 8

#undef TRUE
#undef FALSE
#define TRUE 1
#define FALSE 0
#define OK 0
#define ERR (-1)

/* A chtype is a character, a colour pair above it, and the styles above that. */
#define A_NORMAL 0u
#define A_CHARTEXT 0xffu
#define A_COLOR 0xff00u
#define A_ATTRIBUTES (~A_CHARTEXT)
#define A_STANDOUT (1u << 16)
#define A_UNDERLINE (1u << 17)
#define A_REVERSE (1u << 18)
#define A_BLINK (1u << 19)
#define A_DIM (1u << 20)
#define A_BOLD (1u << 21)
#define A_ALTCHARSET (1u << 22)
#define A_INVIS (1u << 23)
#define A_PROTECT (1u << 24)
#define A_ITALIC (1u << 31)
#define WA_NORMAL A_NORMAL
#define WA_STANDOUT A_STANDOUT
#define WA_UNDERLINE A_UNDERLINE
#define WA_REVERSE A_REVERSE
#define WA_BLINK A_BLINK
#define WA_DIM A_DIM
#define WA_BOLD A_BOLD
#define WA_ITALIC A_ITALIC
#define COLOR_PAIR(pair) (((chtype)(pair) << 8) & A_COLOR)
#define PAIR_NUMBER(bits) ((int)(((bits) & A_COLOR) >> 8))
#define COLORS 256
#define COLOR_PAIRS 256
enum { COLOR_BLACK, COLOR_RED, COLOR_GREEN, COLOR_YELLOW, COLOR_BLUE, COLOR_MAGENTA, COLOR_CYAN, COLOR_WHITE };

#define KEY_CODE_YES 256
#define KEY_MIN 257
#define KEY_DOWN 258
#define KEY_UP 259
#define KEY_LEFT 260
#define KEY_RIGHT 261
#define KEY_HOME 262
#define KEY_BACKSPACE 263
#define KEY_F0 264
#define KEY_F(n) (KEY_F0 + (n))
#define KEY_DC 330
#define KEY_IC 331
#define KEY_SF 336
#define KEY_SR 337
#define KEY_NPAGE 338
#define KEY_PPAGE 339
#define KEY_ENTER 343
#define KEY_BTAB 353
#define KEY_END 360
#define KEY_SLEFT 393
#define KEY_SRIGHT 402
#define KEY_RESIZE 410
#define KEY_MAX 511

/* The screen */
WINDOW *initscr(void);
int endwin(void);
bool isendwin(void);
int doupdate(void);
int beep(void);
int napms(int);
int curs_set(int);
int init_pair(short pair, short fg, short bg);
int pair_content(short pair, short *fg, short *bg);
#define flash() beep()

/* Windows and pads */
WINDOW *newwin(int h, int w, int y, int x);
WINDOW *subwin(WINDOW *, int h, int w, int y, int x);
WINDOW *derwin(WINDOW *, int h, int w, int y, int x);
WINDOW *dupwin(WINDOW *);
WINDOW *newpad(int h, int w);
int delwin(WINDOW *);
int mvwin(WINDOW *, int y, int x);
int mvderwin(WINDOW *, int y, int x);
int wresize(WINDOW *, int h, int w);
int copywin(const WINDOW *, WINDOW *, int from_y, int from_x, int y, int x, int last_y, int last_x, int overlay);
int mc_overlap(const WINDOW *, WINDOW *, int overlay);
int wtouchln(WINDOW *, int y, int count, int changed);
bool is_linetouched(WINDOW *, int y);
int wnoutrefresh(WINDOW *);
int wrefresh(WINDOW *);
int pnoutrefresh(WINDOW *, int from_y, int from_x, int y, int x, int last_y, int last_x);
int prefresh(WINDOW *, int from_y, int from_x, int y, int x, int last_y, int last_x);
int mc_measure(const WINDOW *, int which);
#define subpad(pad, h, w, y, x) derwin(pad, h, w, y, x)
#define overlay(from, to) mc_overlap(from, to, TRUE)
#define overwrite(from, to) mc_overlap(from, to, FALSE)
#define touchline(win, y, count) wtouchln(win, y, count, TRUE)
#define touchwin(win) wtouchln(win, 0, 32767, TRUE)
#define untouchwin(win) wtouchln(win, 0, 32767, FALSE)
#define redrawwin(win) touchwin(win)
#define wredrawln(win, y, count) touchline(win, y, count)
#define getcury(win) mc_measure(win, 0)
#define getcurx(win) mc_measure(win, 1)
#define getbegy(win) mc_measure(win, 2)
#define getbegx(win) mc_measure(win, 3)
#define getmaxy(win) mc_measure(win, 4)
#define getmaxx(win) mc_measure(win, 5)
#define getpary(win) mc_measure(win, 6)
#define getparx(win) mc_measure(win, 7)
#define getbkgd(win) ((chtype)mc_measure(win, 8))
#define getattrs(win) mc_measure(win, 9)
#define wgetscrreg(win, top, bottom) (*(top) = mc_measure(win, 10), *(bottom) = mc_measure(win, 11), OK)
#define is_wintouched(win) (mc_measure(win, 12) > 0)
#define getyx(win, y, x) ((y) = getcury(win), (x) = getcurx(win))
#define getbegyx(win, y, x) ((y) = getbegy(win), (x) = getbegx(win))
#define getmaxyx(win, y, x) ((y) = getmaxy(win), (x) = getmaxx(win))
#define getparyx(win, y, x) ((y) = getpary(win), (x) = getparx(win))

/* Writing and editing */
int wmove(WINDOW *, int y, int x);
int waddch(WINDOW *, chtype);
int waddnstr(WINDOW *, const char *, int);
int waddchnstr(WINDOW *, const chtype *, int);
int winsch(WINDOW *, chtype);
int winsnstr(WINDOW *, const char *, int);
int wdelch(WINDOW *);
int winsdelln(WINDOW *, int);
int vw_printw(WINDOW *, const char *, va_list);
int wprintw(WINDOW *, const char *, ...);
int printw(const char *, ...);
int mvwprintw(WINDOW *, int y, int x, const char *, ...);
int mvprintw(int y, int x, const char *, ...);
int werase(WINDOW *);
int wclrtoeol(WINDOW *);
int wclrtobot(WINDOW *);
int scrollok(WINDOW *, bool);
int wscrl(WINDOW *, int);
int wsetscrreg(WINDOW *, int top, int bottom);
int wborder(WINDOW *, chtype, chtype, chtype, chtype, chtype, chtype, chtype, chtype);
int whline(WINDOW *, chtype, int);
int wvline(WINDOW *, chtype, int);
#define waddstr(win, text) waddnstr(win, text, -1)
#define waddchstr(win, text) waddchnstr(win, text, -1)
#define winsstr(win, text) winsnstr(win, text, -1)
#define wechochar(win, ch) (waddch(win, ch) == ERR ? ERR : wrefresh(win))
#define winsertln(win) winsdelln(win, 1)
#define wdeleteln(win) winsdelln(win, -1)
#define wclear(win) werase(win)
#define scroll(win) wscrl(win, 1)
#define box(win, side, top) wborder(win, side, side, top, top, 0, 0, 0, 0)
#define vwprintw vw_printw

/* Attributes */
int wattron(WINDOW *, int);
int wattroff(WINDOW *, int);
int wattrset(WINDOW *, int);
int wattr_get(WINDOW *, attr_t *, short *pair, void *);
int wchgat(WINDOW *, int count, attr_t, short pair, const void *);
int wbkgd(WINDOW *, chtype);
void wbkgdset(WINDOW *, chtype);
#define wattr_on(win, bits, unused) wattron(win, bits)
#define wattr_off(win, bits, unused) wattroff(win, bits)
#define wattr_set(win, bits, pair, unused) wattrset(win, ((bits) & ~A_COLOR) | COLOR_PAIR(pair))
#define wcolor_set(win, pair, unused) wattr_set(win, getattrs(win), pair, NULL)
#define wstandout(win) wattrset(win, A_STANDOUT)
#define wstandend(win) wattrset(win, A_NORMAL)

/* Reading cells */
chtype winch(WINDOW *);
int winnstr(WINDOW *, char *, int);
int winchnstr(WINDOW *, chtype *, int);
#define winstr(win, text) winnstr(win, text, -1)
#define winchstr(win, text) winchnstr(win, text, -1)

/* Reading keys */
int wgetch(WINDOW *);
int ungetch(int);
int flushinp(void);
int wgetnstr(WINDOW *, char *, int);
int vw_scanw(WINDOW *, const char *, va_list);
int wscanw(WINDOW *, const char *, ...);
int scanw(const char *, ...);
int mvwscanw(WINDOW *, int y, int x, const char *, ...);
int mvscanw(int y, int x, const char *, ...);
int keypad(WINDOW *, bool);
void wtimeout(WINDOW *, int milliseconds);
int halfdelay(int tenths);
const char *keyname(int);
const char *unctrl(chtype);
enum mc_mode { MC_MODE_ECHO, MC_MODE_NEWLINE, MC_MODE_RAW };
int mc_mode(enum mc_mode, int on);
#define wgetstr(win, text) wgetnstr(win, text, -1)
#define nodelay(win, on) (wtimeout(win, (on) ? 0 : -1), OK)
#define echo() mc_mode(MC_MODE_ECHO, TRUE)
#define noecho() mc_mode(MC_MODE_ECHO, FALSE)
#define nl() mc_mode(MC_MODE_NEWLINE, TRUE)
#define nonl() mc_mode(MC_MODE_NEWLINE, FALSE)
#define raw() mc_mode(MC_MODE_RAW, TRUE)
#define noraw() mc_mode(MC_MODE_RAW, FALSE)
#define cbreak() mc_mode(MC_MODE_RAW, FALSE)
#define nocbreak() mc_mode(MC_MODE_RAW, FALSE)
#define erasechar() '\177'
#define killchar() '\025'
#define vwscanw vw_scanw

/* Wide characters */
int setcchar(cchar_t *, const wchar_t *, attr_t, short pair, const void *);
int getcchar(const cchar_t *, wchar_t *, attr_t *, short *pair, void *);
int wadd_wch(WINDOW *, const cchar_t *);
int waddnwstr(WINDOW *, const wchar_t *, int);
int wins_wch(WINDOW *, const cchar_t *);
int wins_nwstr(WINDOW *, const wchar_t *, int);
int win_wch(WINDOW *, cchar_t *);
int winnwstr(WINDOW *, wchar_t *, int);
int wget_wch(WINDOW *, wint_t *);
int wgetn_wstr(WINDOW *, wint_t *, int);
int wborder_set(WINDOW *, const cchar_t *, const cchar_t *, const cchar_t *, const cchar_t *, const cchar_t *,
    const cchar_t *, const cchar_t *, const cchar_t *);
int whline_set(WINDOW *, const cchar_t *, int);
int wvline_set(WINDOW *, const cchar_t *, int);
int wbkgrnd(WINDOW *, const cchar_t *);
void wbkgrndset(WINDOW *, const cchar_t *);
#define waddwstr(win, text) waddnwstr(win, text, -1)
#define wins_wstr(win, text) wins_nwstr(win, text, -1)
#define winwstr(win, text) (winnwstr(win, text, -1) == ERR ? ERR : OK)
#define wget_wstr(win, text) wgetn_wstr(win, text, -1)
#define wecho_wchar(win, ch) (wadd_wch(win, ch) == ERR ? ERR : wrefresh(win))
#define box_set(win, side, top) wborder_set(win, side, side, top, top, 0, 0, 0, 0)

/* The application keeps the terminal as a menu needs it, so these have nothing to change. */
static inline int mc_kept(void) { return OK; }
#define start_color() mc_kept()
#define use_default_colors() mc_kept()
#define def_prog_mode() mc_kept()
#define reset_prog_mode() mc_kept()
#define savetty() mc_kept()
#define resetty() mc_kept()
#define set_escdelay(milliseconds) mc_kept()
#define typeahead(fd) mc_kept()
#define clearok(win, on) mc_kept()
#define leaveok(win, on) mc_kept()
#define idlok(win, on) mc_kept()
#define idcok(win, on) ((void)0)
#define intrflush(win, on) mc_kept()
#define meta(win, on) mc_kept()
#define notimeout(win, on) mc_kept()
#define has_colors() TRUE
#define can_change_color() FALSE

/* The derived macros go here. */

#endif
