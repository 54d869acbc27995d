/* The msg_* calls, on top of curses: the real one in a standalone program, the interpreter's otherwise. */

enum { MC_CLEARS = 1, MC_FILLS = 2, MC_HIDES = 4 };

static WINDOW *mc_message_window;
static int mc_blanks_due;	/* before the next word */
static char mc_last_filled;	/* decides what a newline or tab means, even in the next message */

#define MC_SPACES " \t\n\r\f\v"

static WINDOW *
mc_msg_window(void)
{
#ifdef MENU_DEFS_H
	if (mc_message_window == NULL && menu_init() != 0)
		__menu_initerror();
#endif
	return mc_message_window != NULL ? mc_message_window : stdscr;
}

WINDOW *
msg_window(WINDOW *win)
{
	WINDOW *before = mc_message_window;

	if (win != NULL) {
		mc_message_window = win;
		mc_blanks_due = 0;
	}
	return before;
}

int msg_row(void) { return getbegy(mc_msg_window()) + getcury(mc_msg_window()); }
void msg_standout(void) { wattron(mc_msg_window(), A_REVERSE); }
void msg_standend(void) { wattroff(mc_msg_window(), A_REVERSE); }

void
msg_clear(void)
{
	mc_blanks_due = 0;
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

static void
mc_msg_break(WINDOW *win)
{
	if (getcurx(win) > 0)
		waddch(win, '\n');
	mc_blanks_due = 0;
}

static size_t
mc_msg_word(WINDOW *win, const char *text)
{
	size_t length = strcspn(text, MC_SPACES);
	int cells = mc_msg_cells(text, length);

	if (getcurx(win) + mc_blanks_due + cells >= getmaxx(win) && cells < getmaxx(win) / 3)
		mc_msg_break(win);
	wprintw(win, "%*s%.*s", mc_blanks_due, "", (int)length, text);
	mc_blanks_due = strchr(".?!", text[length - 1]) != NULL ? 2 : 1;
	return length;
}

/* Lines are joined, unless a blank ends one, a tab starts the next, or an empty one ends the paragraph. */
static void
mc_msg_fill(WINDOW *win, const char *text)
{
	for (; *text != '\0'; mc_last_filled = text[-1]) {
		char before = mc_last_filled;
		int after_gap = before != '\0' && strchr(MC_SPACES, before) != NULL;

		if (strchr(MC_SPACES, *text) == NULL) {
			text += mc_msg_word(win, text);
			continue;
		}
		if ((*text == '\n' && after_gap) || (*text == '\t' && before == '\n'))
			mc_msg_break(win);
		if (*text == '\t' || (*text == '\n' && before == '\n')) {
			waddch(win, *text);
			mc_blanks_due = 0;
		}
		text++;
	}
	if (mc_last_filled == '\n')
		mc_msg_break(win);
}

static void
mc_msg_show(WINDOW *win, int how, msg text, va_list arguments)
{
	char *formatted = mc_msg_format(text, arguments);

	if (how & MC_CLEARS) {
		werase(win);
		mc_blanks_due = 0;
	}
	if (how & MC_FILLS) {
		mc_msg_fill(win, formatted);
	} else {
		waddstr(win, formatted);
		mc_blanks_due = 0;
		mc_last_filled = '\n';	/* a table or a prompt counts as whole lines */
	}
	free(formatted);
	wrefresh(win);
}

/* The place one character of UTF-8 further, or back. */
static size_t
mc_msg_step(const char *text, size_t at, int direction)
{
	if (direction < 0 ? at > 0 : text[at] != '\0')
		do
			at += direction;
		while (at > 0 && (text[at] & 0xc0) == 0x80);
	return at;
}

/* What a key does to an answer, whose buffer has `size` bytes. Returns the cursor's new place. */
static size_t
mc_msg_edit(int key, char *text, size_t at, size_t size, const char *preset)
{
	size_t from = at;

	if (key == KEY_LEFT)
		return mc_msg_step(text, at, -1);
	if (key == KEY_RIGHT && *text == '\0') {
		snprintf(text, size, "%s", preset);
		return strlen(text);
	}
	if (key == KEY_RIGHT)
		return mc_msg_step(text, at, 1);
	if (key == ('u' & 31))
		return *text = '\0';
	if (key == KEY_BACKSPACE || key == '\b' || key == 127) {
		from = mc_msg_step(text, at, -1);
	} else if (key == ('w' & 31)) {
		while (from > 0 && text[from - 1] == ' ')
			from--;
		while (from > 0 && text[from - 1] != ' ')
			from--;
	} else if (key >= ' ' && key < 256 && strlen(text) + 1 < size) {
		memmove(text + at + 1, text + at, strlen(text + at) + 1);
		text[at] = key;
		return at + 1;
	} else {
		beep();
	}
	memmove(text + from, text + at, strlen(text + at) + 1);
	return from;
}

/* An answer that is too long scrolls, and a plus sign stands for its start. */
static void
mc_msg_echo(WINDOW *win, int y, int x, const char *text, size_t at)
{
	int room = getmaxx(win) - x - 1, shown;
	size_t start = 0, end;

	while (start < at && mc_msg_cells(text + start, at - start) + (start > 0) >= room)
		start = mc_msg_step(text, start, 1);
	for (end = start, shown = start > 0; shown < room; shown++)
		end = mc_msg_step(text, end, 1);
	mvwprintw(win, y, x, "%s%.*s", start > 0 ? "+" : "", (int)(end - start), text + start);
	wclrtoeol(win);
	wmove(win, y, x + (start > 0) + mc_msg_cells(text + start, at - start));
}

static void
mc_msg_ask(WINDOW *win, int how, const char *preset, char *answer, size_t size)
{
	char *typed = calloc(size + 1, 1);	/* the preset is often the answer's own buffer */
	size_t at = 0;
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
	keypad(win, TRUE);
	while ((key = wgetch(win)) != '\n' && key != '\r' && key != KEY_ENTER && key != ERR) {
		at = key == KEY_RESIZE ? at : mc_msg_edit(key, typed, at, size, preset);
		if (!(how & MC_HIDES))
			mc_msg_echo(win, y, x, typed, at);
	}
	wmove(win, y + 1, 0);
	if (*typed == '\0')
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

void (msg_display)(msg text, ...) { MC_SHOW(mc_msg_window(), MC_CLEARS | MC_FILLS, text, text); }
void (msg_display_add)(msg text, ...) { MC_SHOW(mc_msg_window(), MC_FILLS, text, text); }
void (msg_table_add)(msg text, ...) { MC_SHOW(mc_msg_window(), 0, text, text); }
void msg_printf(const char *format, ...) { MC_SHOW(mc_msg_window(), MC_FILLS, format, format); }

void
(msg_prompt)(msg text, const char *preset, char *answer, size_t size, ...)
{
	MC_SHOW(mc_msg_window(), MC_CLEARS, text, size);
	mc_msg_ask(mc_msg_window(), 0, preset, answer, size);
}

void
(msg_prompt_add)(msg text, const char *preset, char *answer, size_t size, ...)
{
	MC_SHOW(mc_msg_window(), 0, text, size);
	mc_msg_ask(mc_msg_window(), 0, preset, answer, size);
}

void
(msg_prompt_noecho)(msg text, const char *preset, char *answer, size_t size, ...)
{
	MC_SHOW(mc_msg_window(), MC_CLEARS, text, size);
	mc_msg_ask(mc_msg_window(), MC_HIDES, preset, answer, size);
}

/* An x or y of -1 centres the window, and a w or h of 0 fits it to the prompt. */
void
(msg_prompt_win)(msg text, int x, int y, int w, int h, const char *preset, char *answer, size_t size, ...)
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
		MC_SHOW(stdscr, MC_CLEARS, text, size);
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
	MC_SHOW(inside, 0, text, size);
	mc_msg_ask(inside, 0, preset, answer, size);
	touchwin(saved);
	wrefresh(saved);
	delwin(inside);
	delwin(frame);
	delwin(saved);
}
