/* process_menu() under the interpreter: the application runs the menu, and asks this side for data and actions. */

#include <stdint.h>
#include <stdlib.h>

#include "menu_defs.h"
#include "wire.h"

/* The same order as Order in native.py. */
enum { RETURN, DESCRIBE, STORE, ATTACH, RESUME, ENDWIN, EXPAND, DISPLAY, ACTION, DRAW, FREE, EXIT, MESSAGE_ROW, NOTHING };

int
mc_start_screen(void)
{
	initscr();
	cbreak();
	noecho();
	keypad(stdscr, TRUE);
	mc_ask("menus", "");
	bkgd(COLOR_PAIR(1));
	wnoutrefresh(stdscr);
	return 1;
}

int
mc_made_at(int number, const char *file, int line)
{
	mc_tell("made", "dsd", number, file, line);
	return number;
}

static void
describe(const menudesc *m)
{
	int i, expands = 0;

#ifdef MENU_EXPANDS
	expands = m->expand_act != NULL;
#endif
	for (i = 0; i < m->numopts; i++)
		mc_tell("item", "sddd", mc_label(m, i), m->opts[i].opt_menu, m->opts[i].opt_flags,
		    m->opts[i].opt_action != NULL);
	mc_tell("menu", "sssddddddddddd", mc_title(m), MSG_XLAT(m->helpstr), MSG_XLAT(m->exitstr),
	    m->x, m->y, m->h, m->w, m->mopt, m->cursel, m->topline, expands, m->post_act != NULL, m->exit_act != NULL,
	    m->mw != NULL);
}

static int
obey(int order, menudesc *m, int first, int second, int third, void *arg)
{
	switch (order) {
	case DESCRIBE:
		describe(m);
		break;
	case STORE:
		m->cursel = first;
		m->topline = second;
		m->h = third;
		break;
	case ATTACH:
		m->mw = (WINDOW *)(intptr_t)first;
		break;
	case RESUME:
		mc_resume();
		break;
	case ENDWIN:
		endwin();
		break;
#ifdef MENU_EXPANDS
	case EXPAND:
		m->expand_act(m, arg);
		break;
#endif
	case DISPLAY:
		if (m->post_act != NULL)
			m->post_act(m, arg);
		break;
	case ACTION:
		return m->opts[first].opt_action(m, arg);
	case DRAW:
		if (m->draw_line != NULL)
			m->draw_line(m, first, arg);
		break;
	case FREE:
		mc_free_expanded(m);
		break;
	case EXIT:
		if (m->exit_act != NULL)
			m->exit_act(m, arg);
		break;
	case MESSAGE_ROW:
		return mc_message_row();
	}
	return 0;
}

void
process_menu(int number, void *arg)
{
	int result;

	if (menu_init()) {
		__menu_initerror();
		return;
	}
	for (mc_ask("process", "d", number); mc_reply[0] != RETURN; mc_ask("done", "d", result)) {
		menudesc *m = get_menudesc(mc_reply[1]);

		result = m != NULL ? obey(mc_reply[0], m, mc_reply[2], mc_reply[3], mc_reply[4], arg) : 0;
	}
}
