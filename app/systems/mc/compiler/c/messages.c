/* The msg_* calls, on top of curses: the real one in a standalone program, the interpreter's otherwise. */

#include <stdarg.h>
#include <stdint.h>

enum { MC_CLEARS = 1, MC_FILLS = 2, MC_HIDES = 4 };

static WINDOW *mc_message_window;

static WINDOW *
mc_msg_window(void)
{
	if (mc_message_window == NULL && menu_init() != 0)
		__menu_initerror();
	return mc_message_window != NULL ? mc_message_window : stdscr;
}

const char *
msg_string(msg text)
{
	return (uintptr_t)text < sizeof mc_messages / sizeof *mc_messages ? mc_messages[(uintptr_t)text] : text;
}

WINDOW *
msg_window(WINDOW *win)
{
	WINDOW *before = mc_message_window;

	mc_message_window = win;
	return before;
}

int msg_row(void) { return getbegy(mc_msg_window()) + getcury(mc_msg_window()); }
void msg_standout(void) { wattron(mc_msg_window(), A_REVERSE); }
void msg_standend(void) { wattroff(mc_msg_window(), A_REVERSE); }

void
msg_clear(void)
{
	werase(mc_msg_window());
	wrefresh(mc_msg_window());
}

static char *
mc_msg_format(msg text, va_list arguments)
{
	const char *format = text != NULL ? msg_string(text) : "";
	va_list again;
	char *result;
	int length;

	va_copy(again, arguments);
	length = vsnprintf(NULL, 0, format, again);
	va_end(again);
	if (length < 0 || (result = malloc(length + 1)) == NULL)
		abort();
	vsnprintf(result, length + 1, format, arguments);
	return result;
}

static int
mc_msg_cells(const char *text, size_t length)
{
	int cells = 0;

	while (length-- > 0)
		cells += (*text++ & 0xc0) != 0x80;
	return cells;
}

/* Lines are joined, unless a blank ends one, a tab starts the next, or an empty one ends the paragraph. */
static void
mc_msg_fill(WINDOW *win, const char *text)
{
	while (*text != '\0') {
		size_t gap = strspn(text, " \t\n"), word = strcspn(text + gap, " \t\n"), i;
		int breaks = 0, kept = 0, tab = 0;

		for (i = 0; i < gap; i++) {
			breaks += text[i] == '\n';
			kept |= text[i] == '\n' && i > 0;
			tab = text[i] == '\t' && (i > 0 ? text[i - 1] == '\n' : getcurx(win) == 0);
		}
		if (breaks > 0 && (kept || tab || word == 0)) {
			while (breaks-- > 0)
				waddch(win, '\n');
		} else if (gap > 0 && getcurx(win) > 0) {
			waddch(win, getcurx(win) + 1 + mc_msg_cells(text + gap, word) < getmaxx(win) ? ' ' : '\n');
		}
		if (tab)
			waddch(win, '\t');
		if (word > 0)
			waddnstr(win, text + gap, word);
		text += gap + word;
	}
}

static void
mc_msg_show(WINDOW *win, int how, msg text, va_list arguments)
{
	char *formatted = mc_msg_format(text, arguments);

	if (how & MC_CLEARS)
		werase(win);
	if (how & MC_FILLS)
		mc_msg_fill(win, formatted);
	else
		waddstr(win, formatted);
	free(formatted);
	wrefresh(win);
}

static void
mc_msg_ask(WINDOW *win, int how, const char *preset, char *answer, size_t size)
{
	char *typed = calloc(size + 1, 1);	/* the preset is often the answer's own buffer */
	size_t length = 0, room;
	int key, y, x;

	if (typed == NULL)
		abort();
	preset = preset != NULL ? msg_string(preset) : "";
	if (*preset != '\0')
		wprintw(win, " [%s]", preset);
	waddstr(win, ": ");
	if (getcurx(win) > getmaxx(win) - 10)
		waddch(win, '\n');
	getyx(win, y, x);
	room = getmaxx(win) - x - 1;
	keypad(win, TRUE);
	while ((key = wgetch(win)) != '\n' && key != '\r' && key != KEY_ENTER && key != ERR) {
		if (key == KEY_BACKSPACE || key == '\b' || key == 127) {
			while (length > 0 && (typed[--length] & 0xc0) == 0x80)
				continue;
		} else if (key == ('u' & 31)) {
			length = 0;
		} else if (key >= ' ' && key < 256 && length + 1 < size) {
			typed[length++] = key;
		} else {
			beep();
		}
		typed[length] = '\0';
		if (!(how & MC_HIDES)) {
			wmove(win, y, x);
			wclrtoeol(win);
			waddstr(win, typed + (length > room ? length - room : 0));
		}
	}
	waddch(win, '\n');
	if (length == 0)
		snprintf(typed, size, "%s", preset);
	snprintf(answer, size, "%s", typed);
	free(typed);
}

#define MC_SHOW(win, how, text, last) do { \
	va_list arguments; \
	va_start(arguments, last); \
	mc_msg_show(win, how, text, arguments); \
	va_end(arguments); \
} while (0)

void msg_display(msg text, ...) { MC_SHOW(mc_msg_window(), MC_CLEARS | MC_FILLS, text, text); }
void msg_display_add(msg text, ...) { MC_SHOW(mc_msg_window(), MC_FILLS, text, text); }
void msg_table_add(msg text, ...) { MC_SHOW(mc_msg_window(), 0, text, text); }
void msg_printf(const char *format, ...) { MC_SHOW(mc_msg_window(), 0, format, format); }

void
msg_prompt(msg text, const char *preset, char *answer, size_t size, ...)
{
	MC_SHOW(mc_msg_window(), MC_CLEARS | MC_FILLS, text, size);
	mc_msg_ask(mc_msg_window(), 0, preset, answer, size);
}

void
msg_prompt_add(msg text, const char *preset, char *answer, size_t size, ...)
{
	MC_SHOW(mc_msg_window(), MC_FILLS, text, size);
	mc_msg_ask(mc_msg_window(), 0, preset, answer, size);
}

void
msg_prompt_noecho(msg text, const char *preset, char *answer, size_t size, ...)
{
	MC_SHOW(mc_msg_window(), MC_CLEARS | MC_FILLS, text, size);
	mc_msg_ask(mc_msg_window(), MC_HIDES, preset, answer, size);
}

/* An x or y of -1 centres the window, and a w or h of 0 fits it to the prompt. */
void
msg_prompt_win(msg text, int x, int y, int w, int h, const char *preset, char *answer, size_t size, ...)
{
	WINDOW *saved, *frame, *inside;
	int wanted = strlen(msg_string(text)) + (preset != NULL ? strlen(msg_string(preset)) : 0) + 32;

	mc_msg_window();
	w = w >= 5 ? w : wanted;
	w = w < COLS ? w : COLS;
	h = h >= 3 ? h : 3 + (wanted - 1) / w;
	h = h < LINES ? h : LINES;
	x = x < 0 ? (COLS - w) / 2 : x + w < COLS ? x : COLS - w;
	y = y < 0 ? (LINES - h) / 2 : y + h < LINES ? y : LINES - h;
	if (w < 5 || h < 3) {
		MC_SHOW(stdscr, MC_CLEARS | MC_FILLS, text, size);
		mc_msg_ask(stdscr, 0, preset, answer, size);
		return;
	}
	saved = newwin(h, w, y, x);
	frame = newwin(h, w, y, x);
	inside = newwin(h - 2, w - 4, y + 1, x + 2);
	doupdate();
	copywin(curscr, saved, y, x, 0, 0, h - 1, w - 1, FALSE);
	wbkgd(frame, getbkgd(stdscr));
	wbkgd(inside, getbkgd(stdscr));
	box(frame, 0, 0);
	wnoutrefresh(frame);
	MC_SHOW(inside, MC_FILLS, text, size);
	mc_msg_ask(inside, 0, preset, answer, size);
	touchwin(saved);
	wrefresh(saved);
	delwin(inside);
	delwin(frame);
	delwin(saved);
}
