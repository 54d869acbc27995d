/* Each curses call becomes a message. Only those that return something wait for an answer. */

#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "curses.h"
#include "wire.h"

#define TELL(...) (mc_tell(__VA_ARGS__), OK)
#define ASK(...) (mc_tell(__VA_ARGS__), mc_listen())
#define WINDOW_OF(number) ((WINDOW *)(intptr_t)(number))

static bool echoing;

WINDOW *initscr(void) { mc_resume(); return stdscr; }
WINDOW *newwin(int h, int w, int y, int x) { return WINDOW_OF(ASK("newwin", "dddd", h, w, y, x)); }
WINDOW *subwin(WINDOW *in, int h, int w, int y, int x) { return derwin(in, h, w, y - getbegy(in), x - getbegx(in)); }
WINDOW *derwin(WINDOW *in, int h, int w, int y, int x) { return WINDOW_OF(ASK("derwin", "wdddd", in, h, w, y, x)); }
int delwin(WINDOW *win) { return TELL("delwin", "w", win); }
int touchwin(WINDOW *win) { return TELL("touch", "w", win); }
int scrollok(WINDOW *win, bool on) { return TELL("scrollok", "wd", win, on); }
int wnoutrefresh(WINDOW *win) { return TELL("stage", "w", win); }
int doupdate(void) { mc_resume(); return TELL("update", ""); }
int wrefresh(WINDOW *win) { wnoutrefresh(win); return doupdate(); }
int wmove(WINDOW *win, int y, int x) { return ASK("move", "wdd", win, y, x); }
int waddch(WINDOW *win, chtype ch) { return TELL("addch", "wd", win, ch); }
int werase(WINDOW *win) { return TELL("erase", "w", win); }
int wclrtoeol(WINDOW *win) { return TELL("clrtoeol", "w", win); }
int wclrtobot(WINDOW *win) { return TELL("clrtobot", "w", win); }
int box(WINDOW *win, chtype vertical, chtype horizontal) { return TELL("box", "wdd", win, vertical, horizontal); }
int whline(WINDOW *win, chtype ch, int n) { return TELL("hline", "wdd", win, ch, n); }
int wvline(WINDOW *win, chtype ch, int n) { return TELL("vline", "wdd", win, ch, n); }
int wattron(WINDOW *win, int attr) { return TELL("attron", "wd", win, attr); }
int wattroff(WINDOW *win, int attr) { return TELL("attroff", "wd", win, attr); }
int wattrset(WINDOW *win, int attr) { return TELL("attrset", "wd", win, attr); }
int wbkgd(WINDOW *win, chtype ch) { return TELL("bkgd", "wd", win, ch); }
void wtimeout(WINDOW *win, int milliseconds) { mc_tell("timeout", "wd", win, milliseconds); }
int init_pair(short pair, short fg, short bg) { return TELL("pair", "ddd", pair, fg, bg); }
int beep(void) { return TELL("beep", ""); }
int curs_set(int visibility) { return ASK("cursor", "d", visibility); }
int mc_measure(const WINDOW *win, int which) { return ASK("measure", "wd", win, which); }
int mc_echo(int on) { echoing = on; return OK; }

int
copywin(const WINDOW *from, WINDOW *to, int from_y, int from_x, int y, int x, int last_y, int last_x, int overlay)
{
	return TELL("copy", "wwddddddd", from, to, from_y, from_x, y, x, last_y, last_x, overlay);
}

int
waddnstr(WINDOW *win, const char *text, int n)
{
	char *part = text == NULL ? NULL : n < 0 ? strdup(text) : strndup(text, n);

	if (part == NULL)
		return ERR;
	mc_tell("add", "ws", win, part);
	free(part);
	return OK;
}

int
vw_printw(WINDOW *win, const char *format, va_list arguments)
{
	va_list again;
	char *text;
	int length;

	va_copy(again, arguments);
	length = vsnprintf(NULL, 0, format, again);
	va_end(again);
	if (length < 0 || (text = malloc(length + 1)) == NULL)
		return ERR;
	vsnprintf(text, length + 1, format, arguments);
	mc_tell("add", "ws", win, text);
	free(text);
	return OK;
}

#define PRINT(win, placed) \
	va_list arguments; \
	int result; \
	va_start(arguments, format); \
	result = (placed) == ERR ? ERR : vw_printw(win, format, arguments); \
	va_end(arguments); \
	return result

int wprintw(WINDOW *win, const char *format, ...) { PRINT(win, OK); }
int printw(const char *format, ...) { PRINT(stdscr, OK); }
int mvwprintw(WINDOW *win, int y, int x, const char *format, ...) { PRINT(win, wmove(win, y, x)); }
int mvprintw(int y, int x, const char *format, ...) { PRINT(stdscr, wmove(stdscr, y, x)); }

int
wgetch(WINDOW *win)
{
	int key;

	wrefresh(win);
	key = ASK("getch", "w", win);
	if (echoing && key >= ' ' && key < 256)
		waddch(win, key);
	return key;
}

int
wgetnstr(WINDOW *win, char *text, int n)
{
	int length = 0, key, y = getcury(win), x = getcurx(win);

	text[0] = '\0';
	while ((key = wgetch(win)) != '\n' && key != ERR) {
		if (key == KEY_BACKSPACE) {
			while (length > 0 && (text[--length] & 0xc0) == 0x80)
				continue;
		} else if (key >= ' ' && key < 256 && length < n) {
			text[length++] = key;
		}
		text[length] = '\0';
		if (echoing && wmove(win, y, x) == OK) {
			wclrtoeol(win);
			waddstr(win, text);
		}
	}
	return key == ERR ? ERR : OK;
}

int
napms(int milliseconds)
{
	struct timespec span = { milliseconds / 1000, milliseconds % 1000 * 1000000L };

	nanosleep(&span, NULL);
	return OK;
}
