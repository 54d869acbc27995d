/* Each curses call that draws becomes a message, and returns its answer. */

#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "curses.h"
#include "wire.h"

#define WINDOW_OF(number) ((WINDOW *)(intptr_t)(number))
#define NARROW(ch) (int)((ch) & A_CHARTEXT), (int)((ch) & A_ATTRIBUTES)
#define WIDE(ch) (ch) ? (int)(ch)->chars[0] : 0, (ch) ? (int)(ch)->attr : 0

static short pairs[COLOR_PAIRS][2] = { { COLOR_WHITE, COLOR_BLACK } };

static int least(int a, int b) { return a < b ? a : b; }
static int most(int a, int b) { return a > b ? a : b; }

/* The screen */

WINDOW *initscr(void) { mc_resume(); return stdscr; }
int doupdate(void) { mc_resume(); return mc_ask("update", ""); }
int beep(void) { return mc_ask("beep", ""); }

int
curs_set(int visibility)
{
	static int current = 1;
	int before = current;

	if (visibility < 0 || visibility > 2)
		return ERR;
	mc_ask("cursor", "d", current = visibility);
	return before;
}

int
init_pair(short pair, short fg, short bg)
{
	if (pair < 1 || pair >= COLOR_PAIRS || most(fg, bg) >= COLORS)
		return ERR;
	pairs[pair][0] = fg;
	pairs[pair][1] = bg;
	return mc_ask("pair", "ddd", pair, fg, bg);
}

int
pair_content(short pair, short *fg, short *bg)
{
	if (pair < 0 || pair >= COLOR_PAIRS)
		return ERR;
	*fg = pairs[pair][0];
	*bg = pairs[pair][1];
	return OK;
}

int
napms(int milliseconds)
{
	struct timespec span = { milliseconds / 1000, milliseconds % 1000 * 1000000L };

	nanosleep(&span, NULL);
	return OK;
}

/* Windows and pads */

WINDOW *newwin(int h, int w, int y, int x) { return WINDOW_OF(mc_ask("newwin", "ddddd", h, w, y, x, FALSE)); }
WINDOW *newpad(int h, int w) { return h > 0 && w > 0 ? WINDOW_OF(mc_ask("newwin", "ddddd", h, w, 0, 0, TRUE)) : NULL; }
WINDOW *subwin(WINDOW *in, int h, int w, int y, int x) { return derwin(in, h, w, y - getbegy(in), x - getbegx(in)); }
WINDOW *derwin(WINDOW *in, int h, int w, int y, int x) { return WINDOW_OF(mc_ask("derwin", "wdddd", in, h, w, y, x)); }
WINDOW *dupwin(WINDOW *win) { return WINDOW_OF(mc_ask("dupwin", "w", win)); }
int delwin(WINDOW *win) { return mc_ask("delwin", "w", win); }
int mvwin(WINDOW *win, int y, int x) { return mc_ask("mvwin", "wdd", win, y, x); }
int mvderwin(WINDOW *win, int y, int x) { return mc_ask("mvderwin", "wdd", win, y, x); }
int wresize(WINDOW *win, int h, int w) { return mc_ask("resize", "wdd", win, h, w); }
int wtouchln(WINDOW *win, int y, int count, int changed) { return mc_ask("touchln", "wddd", win, y, count, changed); }
bool is_linetouched(WINDOW *win, int y) { return mc_ask("linetouched", "wd", win, y) > 0; }
int wnoutrefresh(WINDOW *win) { return mc_ask("stage", "w", win); }
int wrefresh(WINDOW *win) { return wnoutrefresh(win) == ERR ? ERR : doupdate(); }
int mc_measure(const WINDOW *win, int which) { return mc_ask("measure", "wd", win, which); }

int
pnoutrefresh(WINDOW *pad, int from_y, int from_x, int y, int x, int last_y, int last_x)
{
	return mc_ask("pad", "wdddddd", pad, from_y, from_x, y, x, last_y, last_x);
}

int
prefresh(WINDOW *pad, int from_y, int from_x, int y, int x, int last_y, int last_x)
{
	return pnoutrefresh(pad, from_y, from_x, y, x, last_y, last_x) == ERR ? ERR : doupdate();
}

int
copywin(const WINDOW *from, WINDOW *to, int from_y, int from_x, int y, int x, int last_y, int last_x, int overlays)
{
	return mc_ask("copy", "wwddddddd", from, to, from_y, from_x, y, x, last_y, last_x, overlays);
}

/* Copy where the two windows are on the same part of the screen. */
int
mc_overlap(const WINDOW *from, WINDOW *to, int overlays)
{
	int from_y = getbegy(from), from_x = getbegx(from), to_y = getbegy(to), to_x = getbegx(to);
	int y = most(from_y, to_y), last_y = least(from_y + getmaxy(from), to_y + getmaxy(to)) - 1;
	int x = most(from_x, to_x), last_x = least(from_x + getmaxx(from), to_x + getmaxx(to)) - 1;

	return copywin(from, to, y - from_y, x - from_x, y - to_y, x - to_x, last_y - to_y, last_x - to_x, overlays);
}

/* Writing and editing */

int wmove(WINDOW *win, int y, int x) { return mc_ask("move", "wdd", win, y, x); }
int wdelch(WINDOW *win) { return mc_ask("delch", "w", win); }
int winsdelln(WINDOW *win, int count) { return mc_ask("insdelln", "wd", win, count); }
int werase(WINDOW *win) { return mc_ask("erase", "w", win); }
int wclrtoeol(WINDOW *win) { return mc_ask("clrtoeol", "w", win); }
int wclrtobot(WINDOW *win) { return mc_ask("clrtobot", "w", win); }
int scrollok(WINDOW *win, bool on) { return mc_ask("scrollok", "wd", win, on); }
int wscrl(WINDOW *win, int count) { return mc_ask("scrl", "wd", win, count); }
int wsetscrreg(WINDOW *win, int top, int bottom) { return mc_ask("setscrreg", "wdd", win, top, bottom); }
int whline(WINDOW *win, chtype ch, int n) { return mc_ask("hline", "wddd", win, NARROW(ch), n); }
int wvline(WINDOW *win, chtype ch, int n) { return mc_ask("vline", "wddd", win, NARROW(ch), n); }
int whline_set(WINDOW *win, const cchar_t *ch, int n) { return mc_ask("hline", "wddd", win, WIDE(ch), n); }
int wvline_set(WINDOW *win, const cchar_t *ch, int n) { return mc_ask("vline", "wddd", win, WIDE(ch), n); }

#define SIDES(type) type a, type b, type c, type d, type e, type f, type g, type h
#define BORDER(as) mc_ask("border", "wdddddddddddddddd", win, as(a), as(b), as(c), as(d), as(e), as(f), as(g), as(h))
int wborder(WINDOW *win, SIDES(chtype)) { return BORDER(NARROW); }
int wborder_set(WINDOW *win, SIDES(const cchar_t *)) { return BORDER(WIDE); }

/* `how` is "add" or "insert". A negative n takes the whole text. */
static int
write_text(const char *how, WINDOW *win, const char *text, int n, attr_t bits)
{
	char *part = text == NULL ? NULL : n < 0 ? strdup(text) : strndup(text, n);
	int result = part != NULL ? mc_ask(how, "wsd", win, part, bits) : ERR;

	free(part);
	return result;
}

static int
write_char(const char *how, WINDOW *win, chtype ch)
{
	char text[] = { ch & A_CHARTEXT, '\0' };

	return write_text(how, win, text[0] != '\0' ? text : "^@", -1, ch & A_ATTRIBUTES);
}

int waddch(WINDOW *win, chtype ch) { return write_char("add", win, ch); }
int winsch(WINDOW *win, chtype ch) { return write_char("insert", win, ch); }
int waddnstr(WINDOW *win, const char *text, int n) { return write_text("add", win, text, n, 0); }
int winsnstr(WINDOW *win, const char *text, int n) { write_text("insert", win, text, n > 0 ? n : -1, 0); return text ? OK : ERR; }

int
waddchnstr(WINDOW *win, const chtype *text, int n)
{
	int i, x = getcurx(win);

	for (i = 0; text != NULL && (n < 0 || i < n) && (text[i] & A_CHARTEXT) != 0; i++)
		mc_ask("put", "wddd", win, x + i, NARROW(text[i]));
	return x == ERR || text == NULL ? ERR : OK;
}

int
vw_printw(WINDOW *win, const char *format, va_list arguments)
{
	va_list again;
	char *text;
	int length, result;

	va_copy(again, arguments);
	length = vsnprintf(NULL, 0, format, again);
	va_end(again);
	if (length < 0 || (text = malloc(length + 1)) == NULL)
		return ERR;
	vsnprintf(text, length + 1, format, arguments);
	result = waddstr(win, text);
	free(text);
	return result;
}

int wprintw(WINDOW *win, const char *format, ...) { MC_FORMATTED(vw_printw, win, OK); }
int printw(const char *format, ...) { MC_FORMATTED(vw_printw, stdscr, OK); }
int mvwprintw(WINDOW *win, int y, int x, const char *format, ...) { MC_FORMATTED(vw_printw, win, wmove(win, y, x)); }
int mvprintw(int y, int x, const char *format, ...) { MC_FORMATTED(vw_printw, stdscr, move(y, x)); }

/* Attributes */

int wattron(WINDOW *win, int bits) { return mc_ask("attron", "wd", win, bits & A_ATTRIBUTES); }
int wattroff(WINDOW *win, int bits) { return mc_ask("attroff", "wd", win, bits & A_ATTRIBUTES); }
int wattrset(WINDOW *win, int bits) { return mc_ask("attrset", "wd", win, bits & A_ATTRIBUTES); }
int wbkgd(WINDOW *win, chtype ch) { return mc_ask("bkgd", "wdd", win, NARROW(ch)); }
void wbkgdset(WINDOW *win, chtype ch) { mc_ask("bkgdset", "wdd", win, NARROW(ch)); }
int wbkgrnd(WINDOW *win, const cchar_t *ch) { return mc_ask("bkgd", "wdd", win, WIDE(ch)); }
void wbkgrndset(WINDOW *win, const cchar_t *ch) { mc_ask("bkgdset", "wdd", win, WIDE(ch)); }

int
wchgat(WINDOW *win, int count, attr_t bits, short pair, const void *unused)
{
	return mc_ask("chgat", "wdd", win, count, (bits & A_ATTRIBUTES & ~A_COLOR) | COLOR_PAIR(pair));
}

int
wattr_get(WINDOW *win, attr_t *bits, short *pair, void *unused)
{
	if (bits != NULL)
		*bits = getattrs(win);
	if (pair != NULL)
		*pair = PAIR_NUMBER(getattrs(win));
	return win != NULL ? OK : ERR;
}

/* Reading cells. Past the row's end, the code is negative. */

/* The cell so far after the cursor. They are fetched three at a time, so they must be asked for in order. */
static int
cell_at(WINDOW *win, int ahead, attr_t *bits)
{
	if (ahead % 3 == 0 && mc_ask("cells", "wd", win, ahead) == ERR)
		return ERR;
	*bits = mc_reply[ahead % 3 * 2 + 1];
	return mc_reply[ahead % 3 * 2];
}

chtype
winch(WINDOW *win)
{
	attr_t bits;
	int code = cell_at(win, 0, &bits);

	return code == ERR ? (chtype)ERR : (code & A_CHARTEXT) | bits;
}

int
winchnstr(WINDOW *win, chtype *text, int n)
{
	attr_t bits;
	int i, code;

	for (i = 0; (n < 0 || i < n) && (code = cell_at(win, i, &bits)) >= 0; i++)
		text[i] = (code & A_CHARTEXT) | bits;
	text[i] = 0;
	return i;
}

int
winnstr(WINDOW *win, char *text, int n)
{
	attr_t bits;
	int i, length = 0, code;
	char bytes[5];

	for (i = 0; (code = cell_at(win, i, &bits)) >= 0 && (n < 0 || length + mc_encode(code, bytes) <= n); i++)
		if (code != 0)
			length += mc_encode(code, text + length);
	text[length] = '\0';
	return length;
}

/* Wide characters. They go to the application as UTF-8, whatever the locale. */

int
mc_encode(unsigned code, char *into)
{
	int i, length = code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;

	for (i = length - 1; i > 0; i--, code >>= 6)
		into[i] = 0x80 | (code & 0x3f);
	into[0] = length == 1 ? code : (0xff00 >> length) | code;
	into[length] = '\0';
	return length;
}

static int
write_wide(const char *how, WINDOW *win, const wchar_t *text, int n, attr_t bits)
{
	int i, length = 0, result;
	char *bytes = text != NULL ? calloc(4 * (n < 0 ? wcslen(text) : (size_t)n) + 1, 1) : NULL;

	for (i = 0; bytes != NULL && (n < 0 || i < n) && text[i] != 0; i++)
		length += mc_encode(text[i], bytes + length);
	result = write_text(how, win, bytes, -1, bits);
	free(bytes);
	return result;
}

int wadd_wch(WINDOW *win, const cchar_t *ch) { return write_wide("add", win, ch->chars, CCHARW_MAX, ch->attr); }
int wins_wch(WINDOW *win, const cchar_t *ch) { return write_wide("insert", win, ch->chars, CCHARW_MAX, ch->attr); }
int waddnwstr(WINDOW *win, const wchar_t *text, int n) { return write_wide("add", win, text, n, 0); }
int wins_nwstr(WINDOW *win, const wchar_t *text, int n) { return write_wide("insert", win, text, n > 0 ? n : -1, 0); }

int
setcchar(cchar_t *ch, const wchar_t *text, attr_t bits, short pair, const void *unused)
{
	ch->attr = (bits & A_ATTRIBUTES & ~A_COLOR) | COLOR_PAIR(pair);
	wcsncpy(ch->chars, text, CCHARW_MAX);
	return OK;
}

int
getcchar(const cchar_t *ch, wchar_t *text, attr_t *bits, short *pair, void *unused)
{
	int length = 0;

	while (length < CCHARW_MAX && ch->chars[length] != 0)
		length++;
	if (text == NULL)
		return length + 1;
	wmemcpy(text, ch->chars, length);
	text[length] = 0;
	*bits = ch->attr;
	*pair = PAIR_NUMBER(ch->attr);
	return OK;
}

int
win_wch(WINDOW *win, cchar_t *ch)
{
	attr_t bits;
	int code = cell_at(win, 0, &bits);

	if (code == ERR)
		return ERR;
	*ch = (cchar_t){ bits, { code != 0 ? code : mc_ask("cells", "wd", win, -1) } };
	return OK;
}

int
winnwstr(WINDOW *win, wchar_t *text, int n)
{
	attr_t bits;
	int i, length = 0, code;

	for (i = 0; (n < 0 || length < n) && (code = cell_at(win, i, &bits)) >= 0; i++)
		if (code != 0)
			text[length++] = code;
	text[length] = 0;
	return length;
}
