/* The curses calls that read keys and lines. */

#include <signal.h>
#include <string.h>

#include "curses.h"
#include "wire.h"

enum { INTERRUPTED = -2, LONGEST_LINE = 1023 };

static bool modes[] = { [MC_MODE_ECHO] = true, [MC_MODE_NEWLINE] = true, [MC_MODE_RAW] = false };
static int pushed[128], pushed_count, half_delay;

int keypad(WINDOW *win, bool on) { return mc_ask("keypad", "wd", win, on); }
void wtimeout(WINDOW *win, int milliseconds) { mc_ask("timeout", "wd", win, milliseconds); }
int flushinp(void) { pushed_count = 0; return mc_ask("flushinp", ""); }

int
mc_mode(enum mc_mode mode, int on)
{
	modes[mode] = on;
	if (mode != MC_MODE_RAW)
		return OK;
	half_delay = 0;
	return mc_ask("raw", "d", on);
}

int
halfdelay(int tenths)
{
	if (tenths < 1 || tenths > 255)
		return ERR;
	half_delay = tenths;
	return OK;
}

int
ungetch(int key)
{
	if (pushed_count == sizeof pushed / sizeof *pushed)
		return ERR;
	pushed[pushed_count++] = key;
	return OK;
}

static int
next_key(WINDOW *win)
{
	struct sigaction handling;
	int key;

	mc_resume();
	if (pushed_count > 0)
		return pushed[--pushed_count];
	do {	/* a handler of Ctrl-C runs as the answer comes, and then the read goes on if a real one would */
		key = mc_ask("getch", "wd", win, half_delay);
	} while (key == INTERRUPTED && sigaction(SIGINT, NULL, &handling) == 0 &&
	    (handling.sa_handler == SIG_IGN || (handling.sa_flags & SA_RESTART)));
	return key == INTERRUPTED ? ERR : key == '\r' && modes[MC_MODE_NEWLINE] ? '\n' : key;
}

int
wgetch(WINDOW *win)
{
	int key = next_key(win);

	if (modes[MC_MODE_ECHO] && key > 0 && key < KEY_CODE_YES)
		wechochar(win, key);
	return key;
}

/* Take back the last character, or all of them, and blank the cells that they were echoed in. */
static int
take_back(WINDOW *win, char *text, int length, bool all, int y, int x)
{
	int columns = getmaxx(win), end = getcury(win) * columns + getcurx(win), kept_y, kept_x;

	while (length > 0 && ((text[--length] & 0xc0) == 0x80 || all))
		continue;
	text[length] = '\0';
	if (modes[MC_MODE_ECHO] && mvwaddstr(win, y, x, text) == OK) {
		getyx(win, kept_y, kept_x);
		wprintw(win, "%*s", end - kept_y * columns - kept_x, "");
		wmove(win, kept_y, kept_x);
	}
	return length;
}

int
wgetnstr(WINDOW *win, char *text, int n)
{
	int length = 0, key, y = getcury(win), x = getcurx(win);

	text[0] = '\0';
	while ((key = next_key(win)) != '\n' && key != '\r' && key != ERR) {
		if (key == KEY_BACKSPACE || key == KEY_LEFT || key == erasechar() || key == '\b' || key == killchar()) {
			length = take_back(win, text, length, key == killchar(), y, x);
		} else if (key > 0 && key < KEY_CODE_YES && length < (n < 0 ? LONGEST_LINE : n)) {
			text[length++] = key;
			text[length] = '\0';
			if (modes[MC_MODE_ECHO])
				waddch(win, key);
		} else if (key != KEY_RESIZE) {
			beep();
		}
	}
	if (key != ERR && wmove(win, getcury(win) + 1, 0) == ERR) {
		scroll(win);
		wmove(win, getcury(win), 0);
	}
	wrefresh(win);
	return key == ERR ? ERR : OK;
}

int
vw_scanw(WINDOW *win, const char *format, va_list arguments)
{
	char line[LONGEST_LINE + 1];

	return wgetnstr(win, line, LONGEST_LINE) == ERR ? ERR : vsscanf(line, format, arguments);
}

int wscanw(WINDOW *win, const char *format, ...) { MC_FORMATTED(vw_scanw, win, OK); }
int scanw(const char *format, ...) { MC_FORMATTED(vw_scanw, stdscr, OK); }
int mvwscanw(WINDOW *win, int y, int x, const char *format, ...) { MC_FORMATTED(vw_scanw, win, wmove(win, y, x)); }
int mvscanw(int y, int x, const char *format, ...) { MC_FORMATTED(vw_scanw, stdscr, move(y, x)); }

/* How many more bytes belong to a character of UTF-8 that starts so. */
static int followers(int byte) { return (byte >= 0xc0) + (byte >= 0xe0) + (byte >= 0xf0); }
static wint_t own_bits(int byte) { return byte < 0xc0 ? byte : byte & (0x3f >> followers(byte)); }

int
wget_wch(WINDOW *win, wint_t *result)
{
	int key = wgetch(win), more;

	if (key == ERR || key >= KEY_CODE_YES) {
		*result = key;
		return key == ERR ? ERR : KEY_CODE_YES;
	}
	for (*result = own_bits(key), more = followers(key); more > 0; more--)
		*result = *result << 6 | (wgetch(win) & 0x3f);
	return OK;
}

int
wgetn_wstr(WINDOW *win, wint_t *text, int n)
{
	char line[LONGEST_LINE + 1];
	const unsigned char *at = (const unsigned char *)line;
	int result = wgetnstr(win, line, LONGEST_LINE), length, more;

	for (length = 0; *at != '\0' && (n < 0 || length < n); length++)
		for (more = followers(*at), text[length] = own_bits(*at++); more > 0 && *at != '\0'; more--)
			text[length] = text[length] << 6 | (*at++ & 0x3f);
	text[length] = 0;
	return result;
}

const char *
unctrl(chtype ch)
{
	static char name[8];
	int byte = ch & 0x7f, is_control = byte < ' ' || byte == 127;

	snprintf(name, sizeof name, "%s%s%c", ch & 0x80 ? "M-" : "", is_control ? "^" : "", is_control ? byte ^ 64 : byte);
	return name;
}

const char *
keyname(int key)
{
	static char name[16];

#define NAMED(code) case code: return #code
	switch (key) {
	NAMED(KEY_DOWN); NAMED(KEY_UP); NAMED(KEY_LEFT); NAMED(KEY_RIGHT); NAMED(KEY_HOME); NAMED(KEY_BACKSPACE);
	NAMED(KEY_DC); NAMED(KEY_IC); NAMED(KEY_SF); NAMED(KEY_SR); NAMED(KEY_NPAGE); NAMED(KEY_PPAGE); NAMED(KEY_ENTER);
	NAMED(KEY_BTAB); NAMED(KEY_END); NAMED(KEY_SLEFT); NAMED(KEY_SRIGHT); NAMED(KEY_RESIZE);
	}
	if (key < KEY_F0 || key > KEY_F(63))
		return key >= 0 && key < KEY_CODE_YES ? unctrl(key) : NULL;
	snprintf(name, sizeof name, "KEY_F(%d)", key - KEY_F0);
	return name;
}
